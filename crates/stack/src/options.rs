//! The table of the stack machine's options, and those that the engines take, in their types. A blank one is its default.

use crate::abstraction::Assumption;
use crate::abstraction::read_claim;
use crate::prelude::*;
use crate::syntax::read_stack;
use crate::views::effects::Assumed;
use crate::views::frame::{Neighbours, USUAL_ELEMENTS};
use crate::views::relation::MAX_ITERATE;
use petitpas_protocol::Kind::*;
use petitpas_protocol::OptionRow;
use petitpas_protocol::Scope::{Analysis, Pane, Run};
use petitpas_protocol::options::{ANALYSING, DELAY, FUEL, MAX_ITERATES, RUNNING, THRESHOLDS, WIDENING};

petitpas_protocol::options! {
    STACK = Run.option("stack", Text("1 4 8")).verbs(RUNNING).exercises("step result"),
    FUEL,
    DOMAIN = Analysis.option("domain", Domains("best sets intervals relational literals"))
        .verbs(ANALYSING).exercises("analysis").group("analysis"),
    WIDENING,
    ASSUME = Pane.option("assume", Text("depth >= 2")).verbs(ANALYSING).group("analysis"),
    DELAY,
    THRESHOLDS,
    MAX_ITERATES,
    BELOW = Pane.option("below", Text(USUAL_ELEMENTS)).verbs(RUNNING),
    CLAIM = Pane.option("claim", Text("({0}, {0, 1})")).verbs(ANALYSING),
    WORKING = Pane.option("working", Switch(false)),
}

fn given(options: &Options, row: OptionRow) -> Option<&str> {
    Some(options.text(row).trim()).filter(|text| !text.is_empty())
}

pub(crate) fn timeline(options: &Options, program: &Rc<Program>) -> Result<Timeline<StackMachine>, Message> {
    Ok(Timeline::new(
        StackMachine { program: program.clone(), initial: read_stack(options.text(STACK))? },
        options.fuel(),
    ))
}

pub(crate) fn neighbours(run: &Timeline<StackMachine>, options: &Options) -> Result<Neighbours, Message> {
    Ok(Neighbours::new(
        run.machine(),
        read_stack(given(options, BELOW).unwrap_or(USUAL_ELEMENTS))?,
        options.fuel(),
    ))
}

pub fn study(options: &Options, program: &Rc<Program>) -> Result<Study, Message> {
    let literals = || {
        program
            .ids()
            .filter_map(|id| if let Op::Push(n) = &program[id].op { Some(n.clone()) } else { None })
            .collect()
    };
    Ok(Study::new(program.clone(), options.iteration(literals, 0)?))
}

pub fn domain(options: &Options) -> Result<Domain, Message> {
    let name = options.domain(DOMAIN)?;
    Ok(Domain::ALL.into_iter().find(|domain| domain.name() == name).unwrap_or_default())
}

pub(crate) fn iterate(options: &Options) -> Result<Option<usize>, Message> {
    let bad = || Message::new("relation-bad-iterate").count("limit", MAX_ITERATE);
    given(options, ITERATE)
        .map(|text| text.parse().ok().filter(|&rank| rank <= MAX_ITERATE).ok_or_else(bad))
        .transpose()
}

pub(crate) fn claim(options: &Options, study: &Study) -> Result<Option<(Effect, Verdict)>, Message> {
    Ok(given(options, CLAIM).map(read_claim).transpose()?.map(|claim| (claim.clone(), study.judge(&claim))))
}

pub(crate) fn assumption(
    options: &Options,
    study: &Study,
    domain: Domain,
) -> Result<Option<Assumed>, Message> {
    Ok(given(options, ASSUME).map(Assumption::read).transpose()?.map(|assumption| Assumed {
        sizes: assumption.sizes(),
        relational: (domain == Domain::Relational)
            .then(|| study.relational_from(assumption.states()))
            .flatten(),
    }))
}
