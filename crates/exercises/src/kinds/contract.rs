//! The contract that a student writes a program for, and what that program may do with each of its names.

use super::case::{differ_by_case, refuse_merged};
use super::formulas::Logic;
use crate::prelude::*;
use crate::task::is_about_case;
use petitpas_core::Relation;
use petitpas_imp_syntax as syntax;
use petitpas_imp_syntax::contracts::{Clause, at_start};

/// A later one is more restricted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Written,
    /// It may be read.
    Input,
    /// An input or a logical name: the sheet does not say.
    Doubtful,
    /// It stands for a value, as X does in `x = X`, and is no variable of the program.
    Logical,
}

pub struct Contract {
    pub requires: Prop,
    pub ensures: Prop,
    /// The two, as they stand before a program.
    pub header: String,
    pub writes: Vec<String>,
    pub roles: SortedMap<Name, Role>,
    /// A program with no name, for formulas to be read and compared in.
    blank: Program,
    ignores_case: bool,
}

/// The contract and the program are read apart, so where case is ignored they get the same one.
fn spelled(text: &str, ignores_case: bool) -> String {
    if ignores_case { text.to_lowercase() } else { text.into() }
}

impl Contract {
    pub fn of(task: &Task, form: &mut Form) -> Set<Self> {
        let blank = syntax::parse(&Source::new("skip"), false).map_err(|error| task.in_program(error))?;
        let ignores_case = task.is_on("ignore-case")?;
        for key in ["requires", "ensures"].into_iter().filter(|_| ignores_case) {
            syntax::parse_formula(&task.get(key), &blank)
                .map_or(Ok(()), |own| refuse_merged(task, key, &own))?;
        }
        let names = |key| task.words(key).iter().map(|name| spelled(name, ignores_case)).collect_vec();
        let texts = [
            Some(task.get("requires")).filter(|text| !text.trim().is_empty()).unwrap_or("true".into()),
            task.required("ensures")?,
        ]
        .map(|text| spelled(&text.replace('\n', " "), ignores_case));
        let mut read = |key, text: &str| {
            // The roles tell apart the names that differ by case.
            let warnings =
                syntax::formula_warnings(text, &blank).into_iter().filter(|own| !is_about_case(own));
            task.warn(form, warnings.map(|warning| task.mistake(key, warning)));
            syntax::parse_formula(text, &blank).map_err(|error| task.mistake(key, error))
        };
        let (requires, ensures) = (read("requires", &texts[0])?, read("ensures", &texts[1])?);
        task.required("writes")?;
        let (writes, inputs) = (names("writes"), names("inputs"));
        let role = |name: &str| match () {
            () if writes.iter().any(|own| own == name) => Role::Written,
            () if inputs.iter().any(|own| own == name) => Role::Input,
            () if task.has("inputs") => Role::Logical,
            () => usual_role(name, &at_start(&requires), &writes),
        };
        let names = requires.names().into_iter().chain(ensures.names());
        let roles = names.map(|name| (stem(&name).0.into(), role(stem(&name).0))).collect();
        let header = format!("requires ({}) ensures ({})", texts[0], texts[1]);
        let bare = syntax::parse(&Source::new(&header), false).ok();
        let contract = Self { requires, ensures, header, writes, roles, blank, ignores_case };
        // A comment in it would swallow what follows.
        if !bare.is_some_and(|bare| contract.is_that_of(&bare)) {
            task.warn(form, [task.mistake("ensures", Message::new("sheet-contract-not-bare"))]);
            form.ambiguity = Some(Message::new("sheet-contract-not-bare"));
        }
        contract.check(task, form).map(|()| contract)
    }

    /// Whether the program's first clauses are read as this contract.
    pub fn is_that_of(&self, program: &Program) -> bool {
        let starts =
            |clauses: &[Clause], own: &Prop| clauses.first().is_some_and(|first| first.formula == *own);
        starts(program.contracts.requires(None), &self.requires)
            && starts(program.contracts.ensures(None), &self.ensures)
    }

    pub fn spelled(&self, text: &str) -> String {
        spelled(text, self.ignores_case)
    }

    pub fn names(&self, role: Role) -> impl Iterator<Item = &str> {
        self.roles.iter().filter(move |(_, own)| **own == role).map(|(name, _)| &**name)
    }

    /// Whether the precondition is known to give this.
    pub fn promises(&self, claim: &Prop) -> bool {
        Logic::new(&self.blank).refute(&at_start(&self.requires).implies(claim)) == Ok(None)
    }

    /// What the sheet's author should know.
    fn check(&self, task: &Task, form: &mut Form) -> Set {
        let about = |key, name: &str| Message::new(key).code("name", name);
        let stranger = |key| {
            task.words(key).into_iter().find(|name| !self.roles.contains_key(self.spelled(name).as_str()))
        };
        if let Some(name) = stranger("inputs") {
            return Err(task.mistake("inputs", about("sheet-not-in-contract", &name)));
        }
        let unused =
            stranger("writes").map(|name| task.mistake("writes", about("sheet-not-in-contract", &name)));
        let doubts = self.names(Role::Doubtful).map(|name| about("sheet-input-or-logical", name));
        let is_vacuous = self.promises(&Prop::FALSE);
        let of_requires = doubts.chain(is_vacuous.then(|| Message::new("sheet-never-required")));
        task.warn(form, unused.into_iter().chain(of_requires.map(|own| task.mistake("requires", own))));
        Ok(())
    }
}

/// The role of a name that is not written, where the sheet lists no inputs. It is an input, unless the
/// precondition gives a variable's value in terms of it, or has the same name in another case.
fn usual_role(name: &str, requires: &Prop, writes: &[String]) -> Role {
    let is_capital = |name: &str| name.starts_with(char::is_uppercase);
    let is_written = |name: &str| writes.iter().any(|own| own == name);
    // How much a name looks like a variable: it is one, or it is spelt as they are.
    let likeness =
        |name: &str| (is_written(name), writes.iter().any(|own| is_capital(own) == is_capital(name)));
    let tie = |variable: &str| {
        let is_named_after = name.to_lowercase().starts_with(&variable.to_lowercase());
        if is_named_after || is_capital(name) != is_capital(variable) {
            Role::Logical
        } else {
            Role::Doubtful
        }
    };
    let by_equation = |(a, b): (&Term, &Term)| {
        let names = &a.names() | &b.names();
        let variable = match (a, b) {
            _ if !names.contains(name) => return Role::Input,
            (Term::Var(a), Term::Var(b)) => {
                let is_reversed =
                    likeness(b) > likeness(a) || (likeness(b) == likeness(a) && a.starts_with(&**b));
                let variable = if is_reversed { b } else { a };
                return if **variable == *name { Role::Input } else { tie(variable) };
            }
            _ if names.iter().any(|own| is_written(own)) => return Role::Doubtful,
            (Term::Var(variable), _) | (_, Term::Var(variable)) => variable,
            _ => return Role::Input,
        };
        if **variable == *name { Role::Input } else { Role::Doubtful }
    };
    let names = requires.names();
    let is_twin = |other: &Name| differ_by_case(name, other) && likeness(other) > likeness(name);
    let by_case = (names.contains(name) && names.iter().any(is_twin)).then_some(Role::Doubtful);
    let equations = requires.comparisons().filter(|(relation, ..)| *relation == Relation::Eq);
    equations.map(|(_, a, b)| by_equation((a, b))).chain(by_case).max().unwrap_or(Role::Input)
}
