//! The exercises of the stack machine: a step, a (D, E), and a program with a given relation.

use super::step::{ask_result, ask_rule, is_nothing};
use crate::prelude::*;
use crate::task::FUEL;
use petitpas_core::fixpoint::{Lattice, Strategy};
use petitpas_stack::abstraction::{self, Domain, Study, read_claim};
use petitpas_stack::relation::{Horizon, Relation};
use petitpas_stack::semantics::{Rule, StackMachine};
use petitpas_stack::syntax::{self, read_stack};
use petitpas_stack::views::effects::Effects;
use petitpas_stack::views::steps::{self, Transition};
use petitpas_stack::views::{self, Printer, galois, relation};
use petitpas_stack::{Comparison, compare};

const ROOM: steps::Room = (60, 40);
const ON_SHOW: Horizon = Horizon { iterate: None, reach: 4, cases: 40, work: 20_000, snapshots: 0 };

pub fn predict(task: &Task, form: &mut Form) -> Set {
    let (program, from) = (Rc::new(task.stack_program()?), task.count("step")?.unwrap_or(0).min(FUEL));
    let initial = read_stack(&task.get("stack")).map_err(|error| task.mistake("stack", error))?;
    let (printer, mut run) = (
        Printer { program: &program, source: &task.source },
        Timeline::new(StackMachine { program: program.clone(), initial }, from + 1),
    );
    run.explore(|| true);
    let step = Transition::to(&run, from + 1)
        .filter(|step| from < run.last_step() && step.before.stack.len() <= ROOM.1);
    let step = step.ok_or_else(|| task.no_such_step())?;
    task.show_program(form);
    form.ask(
        Message::new("ask-stack-step")
            .with("configuration", steps::configuration(&printer, &step.before, None, true, ROOM)),
    );
    ask_rule(form, Rule::ALL.map(Rule::name), step.rule.name());
    let (line, text) = ask_result(form, "blank-stack", "1 4 8");
    form.write(&line, Message::new("blank-or-omega"));
    let right = Some(&step.after.stack[..]).filter(|_| !step.after.is_omega);
    if let Some(mistake) = text.and_then(|text| form.read(&line, difference(&text, right))).flatten() {
        form.wrong(&line, mistake);
    }
    form.explain(step.why(&printer));
    form.suggest("result".into(), written(right));
    Ok(())
}

/// `None` is Ω.
pub fn written(stack: Option<&[Int]>) -> String {
    stack.map_or("Ω".into(), |stack| if stack.is_empty() { "ε".into() } else { stack.iter().rev().join(" ") })
}

/// How the stack that was typed differs from the right one. `Err` if it cannot be read.
pub fn difference(text: &str, right: Option<&[Int]>) -> Result<Option<Message>, Message> {
    let given = match text.to_lowercase().as_str() {
        "ω" | "omega" | "oméga" => None,
        _ if is_nothing(text) => Some(Vec::new()),
        _ => Some(read_stack(text)?),
    };
    Ok(Some(match (given.as_deref(), right) {
        (given, right) if given == right => return Ok(None),
        (Some(given), Some(right)) if given.len() == right.len() => Message::new("exercise-stack-differs")
            .count("position", given.iter().zip(right).rev().take_while(|(a, b)| a == b).count() + 1),
        (Some(given), Some(_)) => Message::new("exercise-stack-size").count("count", given.len()),
        (Some(_), None) => Message::new("exercise-stack-lacks"),
        (None, _) => Message::new("exercise-stack-suffices"),
    }))
}

pub fn ask_effect(form: &mut Form, are_sets: bool) -> (FormNode, Option<String>) {
    let line = form.line(Formula::textbook("(D, E)").infix("=", Formula::new()));
    let text = form.field(
        &line,
        "effect",
        Message::new("blank-effect"),
        if are_sets { "({-1, 2}, {0, 1})" } else { "([-1, 2], [0, +inf])" },
    );
    (line, text)
}

pub fn effect(task: &Task, form: &mut Form) -> Set {
    let (program, domain) = (Rc::new(task.stack_program()?), task.choice("domain")?);
    task.show_program(form);
    form.ask(Message::new(format!("ask-effect-{domain}")));
    let (line, text) = ask_effect(form, domain == "sets");
    if form.effort == Effort::Blanks {
        return Ok(());
    }
    let (study, is_convex) = (Study::new(program.clone(), Strategy::default()), domain == "intervals");
    let best = study.best(program.start());
    let [at_least, at_most] = [best.at_least, best.at_most].map(|bound| bound.hull_if(is_convex));
    if at_most.is_below(&at_least) {
        form.suggest("effect".into(), format!("({})", at_most.texts().join(", ")));
    }
    let Some(claim) = text.and_then(|text| form.read(&line, read_claim(&text))) else { return Ok(()) };
    let (verdict, printer) = (study.judge(&claim), Printer { program: &program, source: &task.source });
    let sentence = || {
        galois::judgement(
            &Effects { printer, study: &study, domain: Domain::Best, assumed: None },
            &claim,
            &verdict,
        )
    };
    match verdict {
        abstraction::Verdict::Unsound(_) => form.wrong(&line, sentence()),
        abstraction::Verdict::Unknown => form.find(Verdict::Undecided, None, sentence()),
        _ if claim.is_below(&at_least) => {}
        _ if claim.is_below(&at_most) => {
            form.find(Verdict::Undecided, None, Message::new("exercise-effect-unsure"))
        }
        _ => form.imprecise(
            &line,
            Message::new("exercise-imprecise").with(
                "name",
                Formula::letter(if claim.change.is_below(&at_most.change) { "E" } else { "D" }),
            ),
        ),
    }
    Ok(())
}

pub fn relation(task: &Task, form: &mut Form) -> Set {
    let (model, forbidden) = (task.stack_program()?, task.get("forbids"));
    let forbidden: Vec<&str> = forbidden.split([',', ' ']).filter(|word| !word.is_empty()).collect();
    form.ask(Message::new("ask-relation"));
    form.question.extend(
        relation::cases(
            &Printer { program: &model, source: &task.source },
            &Relation::of(&model, model.start(), ON_SHOW),
            None,
        )
        .body,
    );
    form.question.extend(
        (!forbidden.is_empty())
            .then(|| Message::new("ask-without").code("words", &forbidden.join(", ")).into()),
    );
    let line = form.line(Formula::new());
    let text = form.blank(&line, "program", Message::new("view-program"), Control::Area);
    let uses_forbidden = |program: &syntax::Program| {
        program.ids().map(|id| program[id].op.word()).find(|word| forbidden.contains(&word.as_str()))
    };
    if uses_forbidden(&model).is_none() {
        form.suggest("program".into(), task.source.text().trim());
    }
    let Some(source) = text.filter(|_| form.is_open()).map(|text| Source::new(&text)) else { return Ok(()) };
    let Some(own) =
        form.read(&line, syntax::parse(&source).map_err(|error| super::program::at_line(&source, error)))
    else {
        return Ok(());
    };
    if let Some(word) = uses_forbidden(&own) {
        form.wrong(&line, Message::new("ask-without").code("words", &word));
        return Ok(());
    }
    let ending = |last: Option<Vec<Int>>| last.map_or(Formula::glyph("Ω"), |stack| views::stack(&stack));
    match compare(&own, &model) {
        Comparison::Same => {}
        Comparison::Unknown => form.find(Verdict::Undecided, None, Message::new("exercise-relation-unsure")),
        Comparison::Different(initial, [given, wanted]) => form.wrong(
            &line,
            Message::new("exercise-relation-differs")
                .with("stack", views::stack(&initial))
                .with("given", ending(given))
                .with("wanted", ending(wanted)),
        ),
    }
    Ok(())
}
