use petitpas_core::{Int, LongBits};
use petitpas_notation::Formula;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Int(Int),
    Bool(bool),
    Null,
    Address(Address),
}

/// What `var` can declare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Type {
    Int,
    Nat,
    Bool,
}

/// a1, a2, …, in the order of allocation. None is used twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Address(pub u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    First,
    Second,
}

impl Address {
    pub fn formula(self) -> Formula {
        Formula::indexed("a", self.0)
    }
}

impl Field {
    pub fn selector(self) -> &'static str {
        [".1", ".2"][self as usize]
    }
}

impl Value {
    pub fn parse(text: &str) -> Option<Self> {
        match text.trim().to_ascii_lowercase().as_str() {
            "true" | "tt" => Some(Self::Bool(true)),
            "false" | "ff" => Some(Self::Bool(false)),
            "null" => Some(Self::Null),
            number => Int::parse(number).map(Self::Int),
        }
    }

    pub fn formula(&self) -> Formula {
        match self {
            Self::Int(n) => Formula::integer(n),
            Self::Address(address) => address.formula(),
            Self::Bool(_) | Self::Null => Formula::keyword(&self.to_string()),
        }
    }

    /// Roughly the bytes that it keeps alive.
    pub fn weight(&self) -> usize {
        size_of::<Self>() + self.long_bits() / 8
    }

    #[inline(always)]
    pub fn long_bits(&self) -> usize {
        if let Self::Int(n) = self { n.long_bits() } else { 0 }
    }

    /// An address, or `null`.
    pub fn is_pointer(&self) -> bool {
        matches!(self, Self::Null | Self::Address(_))
    }
}

impl LongBits for Value {
    #[inline(always)]
    fn long_bits(&self) -> usize {
        Value::long_bits(self)
    }
}

impl Type {
    pub fn admits(self, value: &Value) -> bool {
        match (self, value) {
            (Self::Nat, Value::Int(n)) => !n.is_negative(),
            (Self::Int, Value::Int(_)) | (Self::Bool, Value::Bool(_)) => true,
            _ => false,
        }
    }

    pub fn keyword(self) -> &'static str {
        self.into()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(n) => n.fmt(f),
            Self::Bool(b) => b.fmt(f),
            Self::Null => f.write_str("null"),
            Self::Address(address) => write!(f, "a{}", address.0),
        }
    }
}
