//! The picture of the heap, and the two collectors on one run.

use crate::options::{HIDE_GARBAGE, ONLY, TYPING};
use crate::prelude::*;
use crate::views::heap::collectors::{self, Census, Runs};
use crate::views::heap::marking;
use crate::views::heap::{Moment, Picture};
use crate::{Drawn, Pane};
use petitpas_imp_analysis::types::{MemoryTyping, Misfit};

pub const HEAP: Pane = Pane::new("heap", |cursor| Ok(picture(cursor)))
    .with(&[HIDE_GARBAGE, TYPING, ONLY])
    .under("heap")
    .wide(11)
    .discreet();
pub const COLLECTORS: Pane = Pane::new("collectors", |cursor| {
    under_both(cursor, |runs| collectors::side_by_side(&cursor.printer, runs, cursor.step))
})
.under("heap")
.wide(20);
pub const CELLS: Pane = Pane::new("cells", |cursor| under_both(cursor, |runs| census(cursor, runs)))
    .under("heap")
    .wide(15)
    .discreet();

/// The configuration that the last step has collected, or else the present one.
fn pictured<'a>(cursor: &'a Cursor) -> &'a Config {
    cursor
        .last
        .as_ref()
        .filter(|last| last.rule.in_sos() == Rule::Gc)
        .map_or(&cursor.config, |last| &last.before)
}

pub fn reachable(cursor: &Cursor) -> Option<Rc<Marking>> {
    let (config, program) = (pictured(cursor), cursor.printer.program);
    program
        .uses_heap
        .then(|| cursor.of_step.get((), || Marking::of(&config.store.memory, config.roots(program))))
}

fn has_collected(cursor: &Cursor) -> bool {
    !std::ptr::eq(pictured(cursor), &cursor.config)
}

/// The iterates of the collection that has just been made, or that comes next.
pub fn marking<'a>(cursor: &'a Cursor, reachable: &'a Marking) -> Option<marking::Iterates<'a>> {
    let is_next =
        cursor.config.focus.origin().is_some_and(|id| matches!(cursor.printer.program[id], Stmt::Gc));
    (is_next || has_collected(cursor)).then(|| marking::Iterates {
        memory: &pictured(cursor).store.memory,
        marking: reachable,
        collector: cursor.world().collector,
        alphabet: cursor.printer.alphabet,
        cursor: cursor.iterate().filter(|_| !has_collected(cursor)),
    })
}

/// Once the sweep is made, there is nothing left to step through.
pub fn stepping(cursor: &Cursor, sheet: Sheet, iterates: Option<&marking::Iterates>) -> Content {
    let count = iterates.filter(|_| !has_collected(cursor)).map_or(0, |own| own.marking.last() + 1);
    Content::from(sheet).with_stepper(ITERATE, count)
}

pub fn picture(cursor: &Cursor) -> Content {
    let (program, config) = (cursor.printer.program, pictured(cursor));
    let Some(reachable) = &reachable(cursor) else { return Message::new("heap-unused").into() };
    let (memory, marking, types) =
        (&config.store.memory, marking(cursor, reachable), || cursor.parsed.types());
    let (moment, why) = match &marking {
        _ if has_collected(cursor) => (Moment::Swept(&cursor.config.store.memory), vec![cursor.why()]),
        Some(iterates) => (Moment::Marking(iterates.rank()), iterates.why().into_iter().collect()),
        None if cursor.is_asking() => (Moment::Asking, vec![Message::new("heap-ask")]),
        None => {
            let why = Message::new("heap-why").count("count", memory.len());
            (Moment::Running, vec![why.count("garbage", memory.len() - reachable.live())])
        }
    };
    let (only, complaint) =
        chosen_cells(cursor).map_or_else(|complaint| (None, Some(complaint)), |only| (only, None));
    let hides_garbage = cursor.options.is_on(HIDE_GARBAGE);
    let (typed, judgement) =
        if cursor.options.is_on(TYPING) { memory_typing(cursor, &types()) } else { (None, None) };
    let letters = typed.as_ref().map(|_| Typing { printer: cursor.printer, inference: &types() }.letters());
    let type_of = |position| {
        typed
            .as_ref()
            .zip(letters.as_ref())
            .map(|(typed, letters)| letters.formula(typed.cell(position)))
            .unwrap_or_default()
    };
    let picture = Picture {
        printer: &cursor.printer,
        config,
        reachable,
        moment,
        change: cursor
            .last
            .as_ref()
            .filter(|_| marking.is_none())
            .map(|last| last.change(program))
            .unwrap_or_default(),
        chosen: only.as_ref().or(hides_garbage.then_some(&**reachable)),
        types: typed.is_some().then_some(&type_of),
    };
    let (diagram, left_out) = picture.diagram(Message::new("view-heap"));
    let has_operands = config.operands(program).any(|value| memory.get(value).is_some());
    let notes = [
        (left_out > 0).then(|| Message::new("heap-left-out").count("count", left_out)),
        only.as_ref().filter(|only| only.live() == 0).map(|_| Message::new("heap-none-chosen")),
        has_operands.then(|| Message::new("heap-operand")),
    ];
    let notes: Vec<Message> = notes.into_iter().flatten().collect();
    let footer = [
        Some(Block::Paragraph(why)),
        judgement,
        complaint.map(Block::alert),
        (!notes.is_empty()).then_some(Block::Aside(notes)),
    ];
    let sheet = Sheet::new(vec![Block::Diagrams(vec![diagram])], footer.into_iter().flatten().collect());
    stepping(cursor, sheet, marking.as_ref())
}

/// What the variables that the user has listed reach, in any frame.
fn chosen_cells(cursor: &Cursor) -> Result<Option<Marking>, Message> {
    let (program, config) = (cursor.printer.program, pictured(cursor));
    let names: Vec<&str> =
        cursor.options.text(ONLY).split([',', ';', ' ']).filter(|name| !name.is_empty()).take(100).collect();
    let scopes = || program.functions().map(Some).chain([None]);
    if let Some(name) =
        names.iter().find(|name| scopes().all(|scope| program.variable_named(scope, name).is_none()))
    {
        return Err(Message::new("heap-unknown-variable").code("name", name));
    }
    let held = |depth| {
        names.iter().filter_map(move |name| {
            config.store.get_at(depth, program.variable_named(config.scope_at(depth), name)?)
        })
    };
    Ok((!names.is_empty())
        .then(|| Marking::of(&config.store.memory, (0..=config.frames.len()).flat_map(held))))
}

/// Δ if there is one, and whether Δ, Γ ⊨ ρ, μ.
fn memory_typing(cursor: &Cursor, inference: &types::Inference) -> (Option<MemoryTyping>, Option<Block>) {
    let (program, config) = (cursor.printer.program, pictured(cursor));
    let alert = |message| (None, Some(Block::alert(message)));
    let alphabet = cursor.printer.alphabet;
    let judgement = |key| {
        Message::new(key)
            .with("judgement", alphabet.textbook("Δ, Γ ⊨ ρ, μ"))
            .with("cells", alphabet.letter('Δ'))
            .with("context", alphabet.letter('Γ'))
    };
    if inference.failure().is_some() {
        return alert(judgement("heap-untyped"));
    }
    match types::type_memory(inference, &config.store.memory, config.variables(program)) {
        Err(Misfit::Variable(var)) => {
            alert(judgement("heap-misfit-variable").with("variable", cursor.printer.variable(var)))
        }
        Err(Misfit::Field(address, field)) => alert(
            judgement("heap-misfit-field")
                .with("field", address.formula().then(Formula::code(field.selector()))),
        ),
        Ok(typed) => {
            let is_kept = |(var, _)| {
                let general = inference.solver.apply(Equations::variable(var));
                typed.solver.apply(general) == general
            };
            let key =
                if config.variables(program).all(is_kept) { "heap-typed" } else { "heap-typed-instance" };
            (Some(typed), Some(judgement(key).into()))
        }
    }
}

fn under_both(cursor: &Cursor, draw: impl FnOnce(Runs) -> Sheet) -> Drawn {
    if !cursor.printer.program.uses_heap {
        return Ok(Message::new("heap-unused").into());
    }
    let (world, collector) = (cursor.world(), cursor.world().collector);
    let other = cursor.of_run.get((), || {
        let machine = SmallSteps::new(World { collector: collector.other(), ..(**world).clone() }.into());
        RefCell::new(Timeline::new(machine, cursor.options.fuel()))
    });
    let other = cursor.clock.explore(&other);
    Ok(draw(if collector == Collector::Max { [&other, cursor.run] } else { [cursor.run, &other] }).into())
}

fn census(cursor: &Cursor, runs: Runs) -> Sheet {
    if runs.iter().any(|run| run.ending().is_none()) {
        return Sheet::saying(Message::new("exploring"));
    }
    let census = cursor.of_run.get((), || Census::of(&cursor.printer, runs, cursor.run.last_step()));
    census.sheet(&cursor.printer, runs, cursor.step, cursor.is_asking())
}
