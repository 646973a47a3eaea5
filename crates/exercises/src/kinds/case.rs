//! Some courses write X for a variable and x for its value. In others, `x = X` names an initial value.

use crate::prelude::*;
use crate::task::is_about_case;

pub fn differ_by_case(a: &str, b: &str) -> bool {
    a != b && a.to_lowercase() == b.to_lowercase()
}

/// Where the formulas have only x and the statements only X, the author almost surely meant one name, and
/// the engines see two. Either reading could mark a right answer wrong, so the sheet has to say which.
pub fn check(task: &Task, form: &mut Form, program: &Program, post: &Prop) -> Set {
    if task.is_on("ignore-case")? {
        refuse_merged_precondition(task, program)?;
    }
    let post = post.names().into_iter().map(|name| Name::from(stem(&name).0));
    let in_formulas: SortedSet<Name> = post.chain(program.contracts.names.iter().cloned()).collect();
    let scopes = || [None].into_iter().chain(program.functions().map(Some));
    let in_statements: SortedSet<&str> =
        scopes().flat_map(|scope| program.variables(scope)).map(|var| program.name(var)).collect();
    let pair = in_formulas.iter().filter(|&name| !in_statements.contains(&**name)).find_map(|name| {
        let is_twin = |other: &&&str| differ_by_case(name, other) && !in_formulas.contains(**other);
        Some((name, in_statements.iter().find(is_twin)?))
    });
    if let Some((name, variable)) = pair.filter(|_| !task.has("ignore-case")) {
        let about = |key| Message::new(key).code("name", name).code("variable", variable);
        let key = if task.has("post") { "post" } else { "program" };
        let mistake = task.mistake(key, about("sheet-two-cases"));
        // It says all that the general warning does.
        form.sheet_warnings.retain(|other| other.line != mistake.line || !is_about_case(&other.message));
        task.warn(form, [mistake]);
        form.ambiguity = Some(about("exercise-two-cases"));
    }
    Ok(())
}

/// Where case is ignored, `x = X` no longer names an initial value.
pub fn refuse_merged(task: &Task, key: &str, formula: &Prop) -> Set {
    let names = formula.names();
    match names.iter().tuple_combinations().find(|(a, b)| differ_by_case(a, b)) {
        Some((name, _)) => Err(task.mistake(key, Message::new("sheet-merged-names").code("name", name))),
        None => Ok(()),
    }
}

/// The same, for a program that has been read with its names merged.
fn refuse_merged_precondition(task: &Task, program: &Program) -> Set {
    for conjunct in program.contracts.precondition().conjuncts() {
        if let Prop::Compare(petitpas_core::Relation::Eq, Term::Var(name), Term::Var(other)) = conjunct
            && name == other
        {
            return Err(task.mistake("program", Message::new("sheet-merged-names").code("name", name)));
        }
    }
    Ok(())
}
