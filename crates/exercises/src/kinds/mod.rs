//! The kinds of exercise. Each is a function that fills in a form.

mod big_step;
mod case;
mod contract;
mod formulas;
mod hoare;
mod inputs;
mod iterate;
mod program;
mod rules;
mod stack;
mod step;
mod typing;

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Step,
    Gc,
    BigStep,
    Typing,
    Hoare,
    Rules,
    Iterate,
    Effect,
    Wp,
    Invariant,
    Variant,
    Input,
    Cover,
    Program,
    Relation,
}

type Filler = fn(&Task, &mut Form) -> Set;

impl Kind {
    #[rustfmt::skip]
    pub const ALL: [Self; 15] = {
        use Kind::*;
        [Step, Gc, BigStep, Typing, Hoare, Rules, Iterate, Effect, Wp, Invariant, Variant, Input, Cover, Program, Relation]
    };

    /// Its name, and its own keys in a sheet.
    fn spelling(self) -> (&'static str, &'static str) {
        match self {
            Self::Step => ("step", "language step input choices program"),
            Self::Gc => ("gc", "step input choices program"),
            Self::BigStep => ("big-step", "input program"),
            Self::Typing => ("typing", "program"),
            Self::Hoare => ("hoare", "program"),
            Self::Rules => ("rules", "program"),
            Self::Iterate => ("iterate", "method iterate line program"),
            Self::Effect => ("effect", "domain program"),
            Self::Wp => ("wp", "program"),
            Self::Invariant => ("invariant", "program"),
            Self::Variant => ("variant", "program"),
            Self::Input => ("input", "line fault program"),
            Self::Cover => ("cover", "goal program"),
            Self::Program => ("program", "requires ensures writes inputs"),
            Self::Relation => ("relation", "forbids program"),
        }
    }

    pub fn name(self) -> &'static str {
        self.spelling().0
    }

    /// Its own, and the options whose rows name it. The program comes last.
    pub fn keys(self) -> Vec<&'static str> {
        let tables = [
            petitpas_imp_panes::options::TABLE,
            petitpas_stack::options::TABLE,
            petitpas_rules::options::TABLE,
        ];
        let options = tables.into_iter().flat_map(|table| self.options(table)).map(|row| row.name);
        let (program, own): (Vec<_>, Vec<_>) =
            self.spelling().1.split(' ').partition(|&key| key == "program");
        own.into_iter().chain(options).chain(program).collect()
    }

    pub fn options(self, table: &[OptionRow]) -> impl Iterator<Item = OptionRow> {
        table.iter().copied().filter(move |row| row.exercises.split(' ').any(|kind| kind == self.name()))
    }

    pub fn fill(self, task: &Task, form: &mut Form) -> Set {
        let fill: Filler = match self {
            Self::Step => match task.one_of("language", &["imp", "rpl", "pl"])? {
                "imp" => step::predict,
                "rpl" => stack::predict,
                _ => rules::predict,
            },
            Self::Gc => step::collect,
            Self::BigStep => big_step::derive,
            Self::Typing => typing::derive,
            Self::Hoare => hoare::derive,
            Self::Rules => rules::derive,
            Self::Iterate => iterate::next,
            Self::Effect => stack::effect,
            Self::Wp => formulas::precondition,
            Self::Invariant | Self::Variant => formulas::for_loops,
            Self::Input => inputs::reach,
            Self::Cover => inputs::cover,
            Self::Program => program::write,
            Self::Relation => stack::relation,
        };
        fill(task, form).map(|()| form.close()).map_err(|mistake| task.with_numbers(mistake))
    }
}
