//! The table that `op/3` changes.

use crate::prelude::*;

/// Those of SWI-Prolog 9.
const STANDARD: &str = r"
    1200 xfx --> :- =>
    1200 fx :- ?-
    1150 fx discontiguous dynamic initialization meta_predicate module_transparent multifile public table
    1150 fx thread_initialization thread_local volatile
    1105 xfy |
    1100 xfy ;
    1050 xfy -> *->
    1000 xfy ,
    900 fy \+
    800 xfx :=
    700 xfx < = =.. =@= \=@= =:= =< == =\= > >= @< @=< @> @>= \= \== as is >:< :<
    600 xfy :
    500 yfx + - /\ \/
    400 yfx * / // << >> div mod rdiv rem xor
    200 xfx **
    200 xfy ^
    200 fy - + \
    1 fx $";

/// Its priority, and the highest that each operand may have.
#[derive(Clone, Copy)]
pub struct Operator {
    pub priority: u32,
    pub left: u32,
    pub right: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Roles {
    pub prefix: Option<Operator>,
    pub infix: Option<Operator>,
    pub postfix: Option<Operator>,
}

#[derive(Default)]
pub struct Operators(SortedMap<Name, Roles>);

impl Operators {
    pub fn standard(names: &Names) -> Self {
        let mut table = Self(SortedMap::new());
        for line in STANDARD.lines() {
            if let [priority, kind, ref all @ ..] = line.split_whitespace().collect_vec()[..] {
                all.iter().for_each(|text| {
                    _ = table.declare(priority.parse().unwrap_or(0), kind, names.name(text))
                });
            }
        }
        table
    }

    /// Priority 0 removes it. `None` if `kind` is not one such as `xfy`.
    pub fn declare(&mut self, priority: u32, kind: &str, name: Name) -> Option<()> {
        let roles = self.0.entry(name).or_default();
        let role = match kind {
            "fx" | "fy" => &mut roles.prefix,
            "xfx" | "xfy" | "yfx" => &mut roles.infix,
            "xf" | "yf" => &mut roles.postfix,
            _ => return None,
        };
        let side = |may_be_equal: bool| priority - u32::from(!may_be_equal);
        *role = (priority > 0).then(|| Operator {
            priority,
            left: side(kind.starts_with('y')),
            right: side(kind.ends_with('y')),
        });
        Some(())
    }

    pub fn of(&self, name: Name) -> Roles {
        self.0.get(&name).copied().unwrap_or_default()
    }
}

impl Roles {
    pub fn is_operator(self) -> bool {
        self.prefix.or(self.infix).or(self.postfix).is_some()
    }
}
