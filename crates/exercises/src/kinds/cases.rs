//! A partial function that a student gives by cases, one on each line: `RESULT if CONDITION`.

use super::formulas::Logic;
use crate::prelude::*;
use petitpas_solver::Values;

const MAX_CASES: usize = 40;

pub struct Case<T> {
    pub guard: Prop,
    /// `None` where it is said to be undefined.
    pub result: Option<T>,
}

/// With a state that shows it. Each but the last has the line at fault.
pub enum Flaw {
    Undefined(usize, Values),
    Defined(usize, Values),
    Differs(usize, Values),
    Missing(Values),
}

pub fn is_undefined(text: &str) -> bool {
    ["⊥", "bot", "bottom", "undefined", "indéfini", "ω", "omega", "oméga"]
        .contains(&text.trim().to_lowercase().as_str())
}

pub fn typed_term(term: &Term) -> String {
    petitpas_notation::text::formula(&term.formula(), &petitpas_notation::Catalogue::wordless())
}

/// `case` reads what stands before the condition, and the condition. Each case comes with its line.
pub fn read<T>(
    text: &str,
    case: impl Fn(&str, &str) -> Result<Case<T>, Message>,
) -> Result<Vec<(usize, Case<T>)>, Message> {
    let lines = text.lines().map(|line| line.trim().trim_end_matches([',', ';', '.', ' ']));
    // What no case covers is undefined, so a line that says so adds nothing.
    let is_idle = |line: &str| line.is_empty() || otherwise(line).is_some_and(is_undefined);
    let lines = (1..).zip(lines).filter(|(_, line)| !is_idle(line)).collect_vec();
    if lines.len() > MAX_CASES {
        return Err(Message::new("exercise-too-many-cases").count("limit", MAX_CASES));
    }
    let mut cases: Vec<(usize, Case<T>)> = Vec::new();
    for (number, line) in lines {
        let split = [" if ", " si ", " when ", " quand "]
            .iter()
            .find_map(|word| line.rsplit_once(word).filter(|(_, rest)| !rest.contains(" then ")));
        let (result, condition) = split.unwrap_or((otherwise(line).unwrap_or(line), "true"));
        let placed =
            |finding| Message::new("exercise-at-line").count("line", number).with("finding", finding);
        let mut own = case(result.trim_end_matches([',', ' ']), condition).map_err(placed)?;
        if otherwise(line).is_some() {
            own.guard =
                own.guard.and(&Prop::any(cases.iter().map(|(_, above)| above.guard.clone())).negated());
        }
        cases.push((number, own));
    }
    Ok(cases)
}

/// The result, if the line is for what the lines above do not cover.
fn otherwise(line: &str) -> Option<&str> {
    let result = ["otherwise", "elsewhere", "sinon", "ailleurs"]
        .iter()
        .find_map(|word| line.strip_suffix(word).or(line.strip_prefix(word)))?;
    Some(result.trim_matches([',', ' ']))
}

/// `real` has every case in which the function is defined. `agree` says when two results are the same.
/// `Err` if no flaw was found, and the solver could not rule one out.
pub fn compare<T, R>(
    logic: &mut Logic,
    given: &[(usize, Case<T>)],
    real: &[(Prop, R)],
    agree: impl Fn(&T, &R) -> Prop,
) -> Result<Option<Flaw>, ()> {
    let (domain, mut is_sure) = (Prop::any(real.iter().map(|(guard, _)| guard.clone())), true);
    let mut refute = |claim: Prop| logic.refute(&claim).inspect_err(|()| is_sure = false).ok().flatten();
    let of_case = |&(line, Case { ref guard, ref result }): &(usize, Case<T>)| match result {
        None => refute(guard.implies(&domain.negated())).map(|state| Flaw::Defined(line, state)),
        Some(result) => {
            refute(guard.implies(&domain)).map(|state| Flaw::Undefined(line, state)).or_else(|| {
                let differing = real
                    .iter()
                    .find_map(|(own, right)| refute(guard.and(own).implies(&agree(result, right))));
                differing.map(|state| Flaw::Differs(line, state))
            })
        }
    };
    let flaw = given.iter().find_map(of_case);
    let covered =
        Prop::any(given.iter().filter(|(_, case)| case.result.is_some()).map(|(_, case)| case.guard.clone()));
    let flaw = flaw.or_else(|| refute(domain.implies(&covered)).map(Flaw::Missing));
    if flaw.is_some() || is_sure { Ok(flaw) } else { Err(()) }
}

/// `nothing` is the sign for no result, and `state` shows one.
pub fn report(
    form: &mut Form,
    node: &FormNode,
    flaw: Result<Option<Flaw>, ()>,
    nothing: &str,
    state: impl Fn(&Values) -> Formula,
) {
    let about = |key, line: usize, values| {
        Message::new(key)
            .count("line", line)
            .with("state", state(&values))
            .with("nothing", Formula::glyph(nothing))
    };
    match flaw {
        Ok(None) => {}
        Ok(Some(Flaw::Undefined(line, values))) => {
            form.wrong(node, about("exercise-case-undefined", line, values))
        }
        Ok(Some(Flaw::Defined(line, values))) => {
            form.wrong(node, about("exercise-case-defined", line, values))
        }
        Ok(Some(Flaw::Differs(line, values))) => {
            form.wrong(node, about("exercise-case-differs", line, values))
        }
        Ok(Some(Flaw::Missing(values))) => form.wrong(node, about("exercise-case-missing", 0, values)),
        Err(()) => form.find(Verdict::Undecided, None, Message::new("exercise-solver-unsure")),
    }
}
