//! The rule lab behind the one door.

use crate::cursor::frame;
use crate::options::{self, QUERY};
use crate::panes;
use crate::prelude::*;
use crate::verbs;
use petitpas_protocol::{
    Clock, Description, InputField, Language, Memo, Outline, Problem, Refusal, Scene, Viewpoint,
};

pub struct RuleLab;

pub(crate) struct Loaded {
    pub source: Source,
    pub program: Rc<Program>,
    /// Lasts as long as the text and the query.
    pub memo: Memo,
}

impl Loaded {
    fn new(document: &Document) -> Result<Self, Diagnostic> {
        let source = Source::new(&document.source);
        Ok(Self {
            program: Program::load(&source, document.options.text(QUERY))?.into(),
            source,
            memo: Memo::default(),
        })
    }
}

impl Language for RuleLab {
    fn name(&self) -> &'static str {
        "pl"
    }

    fn describe(&self) -> Description {
        Description {
            name: self.name(),
            keywords: Vec::new(),
            panes: panes::ALL.iter().map(Pane::info).collect(),
            usual_panes: "program answers rules deduction",
            topics: panes::TOPICS.into(),
            phrases: crate::phrases::ALL.into(),
            verbs: verbs::ALL.iter().map(|verb| verb.info).collect(),
            options: options::TABLE.into(),
            input: Some(InputField { option: QUERY.name, label: "pl-query", prompt: "?-" }),
            translation: None,
        }
    }

    fn scene(&self, viewpoint: &Viewpoint, memo: &Memo, clock: &Clock) -> Option<Scene> {
        let loaded =
            memo.try_get(viewpoint.document.text(options::TABLE), || Loaded::new(&viewpoint.document));
        let outline = |Loaded { program, source, .. }: &Loaded| Outline {
            warnings: Problem::list(program.warnings.iter().cloned(), source),
            usual_input: program.listed.first().map(|(text, _)| text.clone()),
            ..Outline::default()
        };
        Some(Scene::new(viewpoint, loaded, outline, |loaded| frame(loaded, viewpoint, clock)))
    }

    fn answer(&self, question: &Question) -> Result<Report, Refusal> {
        let loaded @ Loaded { program, .. } = &Loaded::new(&question.document)?;
        let report = match verbs::ALL.iter().find(|verb| verb.info.name == question.verb) {
            Some(verb) => (verb.answer)(loaded, question)?,
            None if question.is_for_page() => {
                options::search(question.options(), program).map(|_| Report::default())?
            }
            None => return Err(Message::new("pl-other-verb").into()),
        };
        Ok(report.and(verbs::LeftOut::of(program, question)).warning(program.warnings.clone()))
    }
}
