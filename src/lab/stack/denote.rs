//! The verb `denote`: the relation.

use super::{options, run};
use crate::lab::response::Report;
use crate::lab::{Request, Setting};
use petitpas_notation::{Diagnostic, Formula, Locale, Message, text};
use petitpas_stack::relation::{End, Relation};
use petitpas_stack::syntax::read_stack;
use petitpas_stack::views::relation::{self, Shown};
use petitpas_stack::views::{self, Printer};
use serde_json::{Value, json};

const MAX_LOOPS_AS_TEXT: usize = 20;

pub fn report(request: &Request, printer: Printer) -> Result<Report, Diagnostic> {
    let iterate = options::iterate(request.setting(Setting::Iterate))?;
    let relation = Relation::of(printer.program, printer.program.start(), relation::horizon(iterate));
    let cases = relation::shown(&relation.cases);
    let mut data = json!({ "complete": relation.is_complete() });
    data["cases"] = cases.iter().map(describer()).collect();
    let mut step_by_step = relation::step_by_step(&printer, &relation, None, false);
    // The legend comes once, after the cases.
    step_by_step.footer.clear();
    let mut blocks = [
        step_by_step.titled("view-symbolic"),
        relation::cases(&printer, &relation, None).titled("view-relation"),
    ]
    .concat();
    let mut is_good = true;
    if !request.setup.run.stack.trim().is_empty() {
        let initial = read_stack(&request.setup.run.stack)?;
        // The final stack, or `None` for Ω.
        let image = cases.iter().find(|case| case.holds_for(&initial)).and_then(|case| match case.end {
            End::Done => case.path.applied_to(&initial).map(Some),
            End::Omega => Some(None),
            End::Open => None,
        });
        // With no iterate asked for, the cases have only stopped short.
        data["defined"] = Some(image.is_some()).filter(|&is_defined| is_defined || iterate.is_some()).into();
        image.iter().for_each(|stack| data["stack"] = stack.as_deref().map(run::values).into());
        is_good = matches!(image, Some(Some(_)));
        let sentence = Message::new(if image.is_some() { "relation-image" } else { "relation-no-image" });
        let image = image.flatten().map_or(Formula::glyph("Ω"), |stack| views::stack(&stack));
        blocks.push(sentence.with("stack", views::stack(&initial)).with("image", image).into());
    }
    if request.text {
        let loops = printer.program.loops.iter().take(MAX_LOOPS_AS_TEXT);
        blocks.extend(loops.flat_map(|&id| relation::loop_iterates(&printer, id, iterate)));
    }
    Ok(Report { is_good, data, blocks, warnings: Vec::new() })
}

fn describer() -> impl Fn(&Shown) -> Value {
    let catalogue = crate::messages::catalogue(Locale::En);
    move |case| {
        let plain = |formula: &Formula| {
            text::formula(formula, &catalogue).split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let mut data = json!({ "sizes": case.sizes.to_string(), "when": case.conditions().iter().map(plain).collect::<Value>() });
        data["outcome"] = match case.end {
            End::Done => {
                (data["from"], data["to"]) = (plain(&case.from()).into(), plain(&case.to()).into());
                "done"
            }
            End::Omega => "omega",
            End::Open => "open",
        }
        .into();
        data
    }
}
