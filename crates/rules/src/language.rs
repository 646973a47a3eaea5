//! The rule lab behind the one door.

use crate::options::{self, QUERY};
use crate::panes::{self, Pane};
use crate::program::Program;
use crate::verbs;
use petitpas_core::Source;
use petitpas_notation::{Diagnostic, Message};
use petitpas_protocol::{
    Clock, Description, Document, InputField, Language, Memo, Outline, Problem, Question, Refusal, Report,
    Scene, Viewpoint,
};
use std::rc::Rc;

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
            verbs: verbs::ALL.iter().map(|verb| verb.info).collect(),
            options: options::TABLE.into(),
            input: Some(InputField { option: QUERY.name, label: "pl-query", prompt: "?-" }),
            translation: None,
        }
    }

    fn scene(
        &self,
        viewpoint @ Viewpoint { document, .. }: &Viewpoint,
        memo: &Memo,
        clock: &Clock,
    ) -> Option<Scene> {
        let key = (document.source.clone(), document.options.text(QUERY).to_string());
        let loaded = match memo.try_get(key, || Loaded::new(document)) {
            Ok(loaded) => loaded,
            Err(error) => return Some(Scene::new(None, Err(error), &Source::new(&document.source))),
        };
        let outline = viewpoint.wants_outline.then(|| Outline {
            warnings: Problem::list(loaded.program.warnings.iter().cloned(), &loaded.source),
            usual_input: loaded.program.listed.first().map(|(text, _)| text.clone()),
            ..Outline::default()
        });
        Some(Scene::new(outline, crate::cursor::frame(&loaded, viewpoint, clock), &loaded.source))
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
