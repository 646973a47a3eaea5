//! The user's options, read for the stack machine. A blank one is its default.

use crate::lab::{AnalysisOptions, Language, RunOptions};
use petitpas_core::timeline::Timeline;
use petitpas_notation::Message;
use petitpas_stack::abstraction::{Assumption, Domain, Effect, Study, Verdict, read_claim};
use petitpas_stack::semantics::StackMachine;
use petitpas_stack::syntax::{Op, Program, read_stack};
use petitpas_stack::views::effects::Assumed;
use petitpas_stack::views::frame::{Neighbours, USUAL_ELEMENTS};
use petitpas_stack::views::relation::MAX_ITERATE;
use std::rc::Rc;

fn given(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

pub fn timeline(options: &RunOptions, program: &Rc<Program>) -> Result<Timeline<StackMachine>, Message> {
    Ok(Timeline::new(
        StackMachine { program: program.clone(), initial: read_stack(&options.stack)? },
        options.fuel(),
    ))
}

pub fn neighbours(
    below: &str,
    run: &Timeline<StackMachine>,
    options: &RunOptions,
) -> Result<Neighbours, Message> {
    Ok(Neighbours::new(run.machine(), read_stack(given(below).unwrap_or(USUAL_ELEMENTS))?, options.fuel()))
}

pub fn study(options: &AnalysisOptions, program: &Rc<Program>) -> Result<Study, Message> {
    let literals = || {
        program
            .ids()
            .filter_map(|id| if let Op::Push(n) = &program[id].op { Some(n.clone()) } else { None })
            .collect()
    };
    Ok(Study::new(program.clone(), options.strategy(literals)?))
}

pub fn domain(options: &AnalysisOptions) -> Result<Domain, Message> {
    let name = options.domain_in(Language::Rpl)?;
    Ok(Domain::ALL.into_iter().find(|domain| domain.name() == name).unwrap_or_default())
}

pub fn iterate(text: &str) -> Result<Option<usize>, Message> {
    let bad = || Message::new("relation-bad-iterate").count("limit", MAX_ITERATE);
    given(text).map(|text| text.parse().ok().filter(|&rank| rank <= MAX_ITERATE).ok_or_else(bad)).transpose()
}

pub fn claim(text: &str, study: &Study) -> Result<Option<(Effect, Verdict)>, Message> {
    Ok(given(text).map(read_claim).transpose()?.map(|claim| (claim.clone(), study.judge(&claim))))
}

pub fn assumption(text: &str, study: &Study, domain: Domain) -> Result<Option<Assumed>, Message> {
    Ok(given(text).map(Assumption::read).transpose()?.map(|assumption| Assumed {
        sizes: assumption.sizes(),
        relational: (domain == Domain::Relational)
            .then(|| study.relational_from(assumption.states()))
            .flatten(),
    }))
}
