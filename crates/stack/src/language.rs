//! The stack machine behind the one door.

use crate::cursor::frame;
use crate::options::{self, ASSUME, DOMAIN, STACK, WORKING};
use crate::panes;
use crate::prelude::*;
use crate::relation::Relation;
use crate::syntax;
use crate::verbs;
use crate::views::{Printer, relation};
use petitpas_protocol::options::TO;
use petitpas_protocol::options::{DELAY, MAX_ITERATES, THRESHOLDS, WIDENING};
use petitpas_protocol::{
    Clock, Description, InputField, Language, Memo, Outline, Refusal, Scene, Scope, Viewpoint,
};

pub struct StackLanguage;

pub(crate) struct Parsed {
    pub source: Source,
    pub program: Rc<Program>,
    /// Lasts as long as the text.
    pub memo: Memo,
}

pub(crate) struct Analysed {
    pub study: Study,
    pub domain: Domain,
    /// Lasts as long as the options of the analysis.
    pub memo: Memo,
}

/// For a text that another language has refused.
pub fn recognise(source: &Source) -> Option<Message> {
    syntax::parse(source)
        .is_ok_and(|program| program.ids().len() > 1)
        .then(|| Message::new("looks-like-stack"))
}

impl Parsed {
    fn new(text: &str) -> Result<Self, Diagnostic> {
        let source = Source::new(text);
        Ok(Self { program: syntax::parse(&source)?.into(), source, memo: Memo::default() })
    }

    pub fn printer(&self) -> Printer<'_> {
        Printer { program: &self.program, source: &self.source }
    }

    pub fn analysed(&self, options: &Options) -> Result<Rc<Analysed>, Message> {
        self.memo.try_get(options.about(Scope::Analysis, options::TABLE), || {
            let study = options::study(options, &self.program)?;
            Ok(Analysed { study, domain: options::domain(options)?, memo: Memo::default() })
        })
    }

    /// With the iterate that each loop is read as.
    pub fn relation(&self, options: &Options) -> Result<(Rc<Relation>, Option<usize>), Message> {
        let (program, iterate) = (&self.program, options::iterate(options)?);
        Ok((
            self.memo.get(iterate, || Relation::of(program, program.start(), relation::horizon(iterate))),
            iterate,
        ))
    }

    fn outline(&self, options: &Options) -> Outline {
        let of_other_domains = if options.choice(DOMAIN) == "relational" { WORKING } else { ASSUME };
        let idle = self.program.loops.is_empty().then_some(ITERATE).into_iter().chain([of_other_domains]);
        let mut outline = Outline {
            usual_input: Some("ε".into()),
            loop_lines: self.program.loops.iter().map(|&id| self.printer().line(id)).collect(),
            idle_options: idle.map(|row| row.name.into()).collect(),
            ..Outline::default()
        };
        if self.program.loops.is_empty() {
            outline.idle_panes =
                [panes::iterates::CHART, panes::iterates::TABLE].map(|pane| pane.name.into()).into();
            outline.note_no_effect(&[WIDENING, DELAY, THRESHOLDS, MAX_ITERATES], "no-effect-no-loop");
        } else if !options.is_on(WIDENING) {
            outline.note_no_effect(&[DELAY, THRESHOLDS], "no-effect-no-widening");
        }
        if options.choice(DOMAIN) != "relational" {
            outline.note_no_effect(&[ASSUME], "no-effect-not-relational");
        }
        outline
    }
}

impl Language for StackLanguage {
    fn name(&self) -> &'static str {
        "rpl"
    }

    fn describe(&self) -> Description {
        Description {
            name: self.name(),
            keywords: syntax::WORDS.into(),
            panes: panes::ALL.iter().map(Pane::info).collect(),
            usual_panes: "program stack steps relation effects",
            topics: panes::TOPICS.into(),
            phrases: crate::phrases::ALL.into(),
            verbs: verbs::ALL.iter().map(|verb| verb.info).collect(),
            options: options::TABLE.into(),
            input: Some(InputField { option: STACK.name, label: "stack-input", prompt: "" }),
            translation: None,
        }
    }

    fn scene(&self, viewpoint: &Viewpoint, memo: &Memo, clock: &Clock) -> Option<Scene> {
        let document = &viewpoint.document;
        let parsed = memo.try_get(document.text(options::TABLE), || Parsed::new(&document.source));
        let outline = |parsed: &Parsed| parsed.outline(&document.options);
        let scene = Scene::new(viewpoint, parsed, outline, |parsed| frame(parsed, viewpoint, clock));
        let formatted = |_| syntax::format(&Source::new(&document.source)).map_err(|error| *error.message);
        Some(Scene { text: viewpoint.wants_text_in.as_ref().map(formatted), ..scene })
    }

    fn answer(&self, question: &Question) -> Result<Report, Refusal> {
        let parsed = Parsed::new(&question.document.source)?;
        if let Some(key) = lack(question) {
            return Err(Message::new(key).into());
        }
        if let Some(verb) = verbs::ALL.iter().find(|verb| verb.info.name == question.verb) {
            return Ok((verb.answer)(&parsed, question)?);
        }
        options::timeline(question.options(), &parsed.program)?;
        parsed.analysed(question.options())?;
        Ok(Report::default())
    }
}

/// The sentence for a verb or an option that the stack machine does not have, and that would change the answer.
fn lack(question: &Question) -> Option<&'static str> {
    let given = |name: &str| question.options().0.get(name).map(String::as_str);
    Some(match (&*question.verb, given("semantics")) {
        _ if question.document.given().next().is_some() => "stack-has-no-variables",
        (_, Some("natural")) => "stack-has-no-tree",
        (_, semantics) if semantics == Some("denotational") || given("int-bits").is_some() => {
            "stack-lacks-option"
        }
        _ if ["partition", "from-requires", "backward", "against", "reach"]
            .into_iter()
            .any(|name| given(name).is_some()) =>
        {
            "stack-lacks-analysis"
        }
        ("export", _) if question.options().choice(TO) == "prolog" => "prolog-only-imp",
        ("query", _) => "query-needs-rules",
        ("paths" | "equiv", _) => "stack-has-no-paths",
        ("tree", _) => "stack-has-no-tree",
        ("types", _) => "stack-has-no-types",
        ("wp" | "verify", _) => "stack-has-no-logic",
        (verb, _) if question.is_for_page() || verbs::ALL.iter().any(|own| own.info.name == verb) => {
            return None;
        }
        _ => "verb-of-other-language",
    })
}
