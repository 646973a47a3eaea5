//! Unbounded integers that stay in a machine word until they outgrow it.

use super::limits;
use dashu_int::{IBig, ops::BitTest, ops::UnsignedAbs};
use std::{borrow::Cow, cmp::Ordering, fmt, ops, rc::Rc};

/// `Big` never holds a value that fits in `Small`, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    Small(i64),
    Big(Rc<IBig>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arith {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Lt,
    Le,
    Eq,
    Ne,
    Ge,
    Gt,
}

impl Arith {
    /// `None` when the result is undefined, or does not fit in a word.
    #[inline(always)]
    pub fn on_words(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Self::Add => a.checked_add(b),
            Self::Sub => a.checked_sub(b),
            Self::Mul => a.checked_mul(b),
            Self::Div => a.checked_div(b),
            Self::Rem => a.checked_rem(b),
        }
    }
}

impl Relation {
    #[inline]
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Lt => order.is_lt(),
            Self::Le => order.is_le(),
            Self::Eq => order.is_eq(),
            Self::Ne => order.is_ne(),
            Self::Ge => order.is_ge(),
            Self::Gt => order.is_gt(),
        }
    }

    /// The one that holds with the two sides exchanged.
    pub fn flipped(self) -> Self {
        match self {
            Self::Lt => Self::Gt,
            Self::Le => Self::Ge,
            Self::Ge => Self::Le,
            Self::Gt => Self::Lt,
            Self::Eq | Self::Ne => self,
        }
    }

    pub fn symbol(self) -> &'static str {
        ["<", "≤", "=", "≠", "≥", ">"][self as usize]
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Lt => Self::Ge,
            Self::Le => Self::Gt,
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
            Self::Ge => Self::Lt,
            Self::Gt => Self::Le,
        }
    }
}

impl Int {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    /// Reads decimal digits with an optional sign. `None` for anything else, or past the limit.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let (negative, digits) = match text.strip_prefix(['-', '−']) {
            Some(digits) => (true, digits.trim_start()),
            None => (false, text.strip_prefix('+').unwrap_or(text)),
        };
        // A digit carries more than three bits, so longer text is refused before the slow conversion.
        let too_long = digits.trim_start_matches('0').len() > limits::INTEGER_BITS / 3;
        if too_long || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let magnitude = Self::from(digits.parse::<IBig>().ok()?);
        Some(if negative { -&magnitude } else { magnitude }).filter(Self::is_within_limit)
    }

    /// `None` past the limit.
    pub fn from_digits(digits: &str, radix: u32) -> Option<Self> {
        let is_short =
            digits.trim_start_matches('0').len() * radix.ilog2() as usize <= limits::INTEGER_BITS + 8;
        is_short
            .then(|| IBig::from_str_radix(digits, radix).ok())
            .flatten()
            .map(Self::from)
            .filter(Self::is_within_limit)
    }

    /// Bitwise and, in two's complement.
    pub fn common_bits(&self, other: &Self) -> Self {
        Self::from(&*self.big() & &*other.big())
    }

    pub fn power_of_two(exponent: usize) -> Self {
        Self::from(IBig::ONE << exponent)
    }

    /// The number of bits of the magnitude.
    pub fn bits(&self) -> usize {
        match self {
            Self::Small(n) => (u64::BITS - n.unsigned_abs().leading_zeros()) as usize,
            Self::Big(n) if **n >= IBig::ZERO => n.bit_len(),
            Self::Big(n) => (&**n).unsigned_abs().bit_len(),
        }
    }

    /// The same, or 0 if it fits in a word.
    #[inline]
    pub fn long_bits(&self) -> usize {
        if matches!(self, Self::Small(_)) { 0 } else { self.bits() }
    }

    #[inline]
    pub fn is_within_limit(&self) -> bool {
        matches!(self, Self::Small(_)) || self.bits() <= limits::INTEGER_BITS
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    pub fn magnitude(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.magnitude(), other.magnitude());
        while let Some(remainder) = a.apply(Arith::Rem, &b) {
            (a, b) = (b, remainder);
        }
        a
    }

    /// ⌊self / divisor⌋, for a positive divisor.
    pub fn floor_divided(&self, divisor: &Self) -> Self {
        let dividend = if self.is_negative() { &(self - divisor) + &Self::ONE } else { self.clone() };
        dividend.apply(Arith::Div, divisor).expect("the divisor is positive")
    }

    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Self::Small(n) => Some(*n),
            Self::Big(_) => None,
        }
    }

    pub fn to_f64(&self) -> f64 {
        self.big().to_f64().value()
    }

    /// The first six digits, the last four and how many there are, for an integer of at least 64 bits.
    /// Writing them all would take a tenth of a second at the limit, and a view may show hundreds.
    pub fn digits_in_brief(&self) -> (String, String, usize) {
        let (n, shift) = (IBig::from((&*self.big()).unsigned_abs()), self.bits() - 64);
        let logarithm = (&n >> shift).to_f64().value().log10() + shift as f64 * std::f64::consts::LOG10_2;
        let mut others = logarithm as usize - 5;
        let estimate = 10f64.powf(logarithm - others as f64);
        // Rounding could get a digit wrong only this close to a whole number.
        let first = if (estimate - estimate.round()).abs() > 1e-3 {
            (estimate as u64).to_string()
        } else {
            others -= 1;
            (&n / IBig::from(10).pow(others)).to_string()
        };
        (first[..6].into(), format!("{:04}", &n % 10_000i32), others + first.len())
    }

    /// Division truncates toward zero and the remainder has the dividend's sign.
    /// `None` when the divisor is zero.
    #[inline]
    pub fn apply(&self, op: Arith, other: &Self) -> Option<Self> {
        if let (Self::Small(a), Self::Small(b)) = (self, other)
            && let Some(n) = op.on_words(*a, *b)
        {
            return Some(Self::Small(n));
        }
        self.apply_big(op, other)
    }

    #[cold]
    fn apply_big(&self, op: Arith, other: &Self) -> Option<Self> {
        let (a, b) = (&*self.big(), &*other.big());
        Some(Self::from(match op {
            Arith::Add => a + b,
            Arith::Sub => a - b,
            Arith::Mul => a * b,
            Arith::Div | Arith::Rem if other.is_zero() => return None,
            Arith::Div => a / b,
            Arith::Rem => a % b,
        }))
    }

    #[cold]
    fn cmp_big(&self, other: &Self) -> Ordering {
        self.big().cmp(&other.big())
    }

    fn big(&self) -> Cow<'_, IBig> {
        match self {
            Self::Small(n) => Cow::Owned(IBig::from(*n)),
            Self::Big(n) => Cow::Borrowed(n),
        }
    }
}

impl From<i64> for Int {
    fn from(n: i64) -> Self {
        Self::Small(n)
    }
}

impl From<IBig> for Int {
    fn from(n: IBig) -> Self {
        i64::try_from(&n).map_or_else(|_| Self::Big(Rc::new(n)), Self::Small)
    }
}

macro_rules! total_operator {
    ($op:ident, $method:ident) => {
        impl ops::$op for &Int {
            type Output = Int;
            fn $method(self, other: Self) -> Int {
                self.apply(Arith::$op, other).expect("only division is partial")
            }
        }
    };
}
total_operator!(Add, add);
total_operator!(Sub, sub);
total_operator!(Mul, mul);

impl ops::Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => self.cmp_big(other),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(n) => n.fmt(f),
            Self::Big(n) => n.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_wide_machine_arithmetic_around_the_word_boundary() {
        let edges = [i64::MIN, i64::MIN + 1, -7, -2, -1, 0, 1, 2, 7, i64::MAX - 1, i64::MAX];
        for (a, b) in edges.into_iter().flat_map(|a| edges.map(|b| (a, b))) {
            let (x, y) = (i128::from(a), i128::from(b));
            let expected = [Some(x + y), Some(x - y), Some(x * y), x.checked_div(y), x.checked_rem(y)];
            for (op, want) in
                [Arith::Add, Arith::Sub, Arith::Mul, Arith::Div, Arith::Rem].iter().zip(expected)
            {
                let want = want.map(|n| Int::parse(&n.to_string()).unwrap());
                assert_eq!(Int::from(a).apply(*op, &b.into()), want, "{a} {op:?} {b}");
            }
        }
    }

    #[test]
    fn digits_in_brief_are_those_of_the_whole_number() {
        let powers = (20..400).step_by(7).flat_map(|k| [2, 3, 10].map(|base| IBig::from(base).pow(4 * k)));
        let longest = [IBig::from(10).pow(301_029), IBig::from(7).pow(356_000)];
        for n in powers.chain(longest).flat_map(|n| [&n - 1, -n]) {
            let digits = (&n).unsigned_abs().to_string();
            let expected = (digits[..6].into(), digits[digits.len() - 4..].into(), digits.len());
            assert_eq!(Int::from(n).digits_in_brief(), expected);
        }
    }

    #[test]
    fn reads_only_integers() {
        assert_eq!(Int::parse(" −007 "), Some(Int::from(-7)));
        for text in ["", "-", "1.5", "1_000", "0x10", "--1"] {
            assert_eq!(Int::parse(text), None, "{text}");
        }
    }

    #[test]
    fn the_limit_is_on_the_magnitude() {
        let first_too_large = Int::power_of_two(limits::INTEGER_BITS);
        let largest = &first_too_large - &Int::ONE;
        assert!(largest.is_within_limit() && (-&largest).is_within_limit());
        assert!(!first_too_large.is_within_limit() && !(-&first_too_large).is_within_limit());
    }
}
