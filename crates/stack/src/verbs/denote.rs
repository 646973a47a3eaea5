//! The verb `denote`: the relation.

use super::values;
use crate::options::STACK;
use crate::prelude::*;
use crate::syntax::read_stack;
use crate::views;
use crate::views::relation::{self, Shown};
use petitpas_notation::{Catalogue, text};

const MAX_LOOPS_AS_TEXT: usize = 20;

#[derive(Serialize, TS)]
#[ts(optional_fields)]
pub struct Relation {
    complete: bool,
    cases: Vec<Case>,
    /// Given an initial stack, whether it has an image.
    #[serde(skip_serializing_if = "Option::is_none")]
    defined: Option<Option<bool>>,
    /// That image, and `null` for Ω.
    #[serde(skip_serializing_if = "Option::is_none")]
    stack: Option<Option<Vec<String>>>,
}

#[derive(Serialize, TS)]
#[ts(optional_fields)]
struct Case {
    #[ts(type = r#""done" | "omega" | "open""#)]
    outcome: &'static str,
    sizes: String,
    when: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<String>,
}

pub fn answer(parsed: &Parsed, question: &Question, wants_text: bool) -> Result<Report, Diagnostic> {
    let (printer, options, english) = (parsed.printer(), question.options(), question.english());
    let (relation, iterate) = parsed.relation(options)?;
    let cases = relation::shown(&relation.cases);
    let described = cases.iter().map(|case| described(case, &english)).collect();
    let mut answer =
        Relation { complete: relation.is_complete(), cases: described, defined: None, stack: None };
    let mut step_by_step = relation::step_by_step(&printer, &relation, None, false);
    // The legend comes once, after the cases.
    step_by_step.footer.clear();
    let mut blocks = [
        step_by_step.titled("view-symbolic"),
        relation::cases(&printer, &relation, None).titled("view-relation"),
    ]
    .concat();
    let mut is_good = true;
    if !options.text(STACK).trim().is_empty() {
        let initial = read_stack(options.text(STACK))?;
        // The final stack, or `None` for Ω.
        let image = cases.iter().find(|case| case.holds_for(&initial)).and_then(|case| match case.end {
            End::Done => case.path.applied_to(&initial).map(Some),
            End::Omega => Some(None),
            End::Open => None,
        });
        // With no iterate asked for, the cases have only stopped short.
        answer.defined = Some(Some(image.is_some()).filter(|&is_defined| is_defined || iterate.is_some()));
        answer.stack = image.as_ref().map(|stack| stack.as_deref().map(values));
        is_good = matches!(image, Some(Some(_)));
        let sentence = Message::new(if image.is_some() { "relation-image" } else { "relation-no-image" });
        let image = image.flatten().map_or(Formula::glyph("Ω"), |stack| views::stack(&stack));
        blocks.push(sentence.with("stack", views::stack(&initial)).with("image", image).into());
    }
    if wants_text {
        let loops = printer.program.loops.iter().take(MAX_LOOPS_AS_TEXT);
        blocks.extend(loops.flat_map(|&id| relation::loop_iterates(&printer, id, iterate)));
    }
    Ok(Report::new(is_good, answer, blocks))
}

fn described(case: &Shown, english: &Catalogue) -> Case {
    let plain = |formula: &Formula| text::formula(formula, english).split_whitespace().join(" ");
    let (outcome, sides) = match case.end {
        End::Done => ("done", Some((plain(&case.from()), plain(&case.to())))),
        End::Omega => ("omega", None),
        End::Open => ("open", None),
    };
    let (from, to) = sides.unzip();
    Case {
        outcome,
        sizes: case.sizes.to_string(),
        when: case.conditions().iter().map(plain).collect(),
        from,
        to,
    }
}
