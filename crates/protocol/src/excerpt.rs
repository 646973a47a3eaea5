//! Which steps of a run the verbs `trace` and `export` list, and what they say of the others.

use crate::options::{COUNT, DERIVATIONS, FROM};
use crate::{Question, Report};
use petitpas_notation::{Atom, Block, Message};
use serde::Serialize;

/// How many steps `trace` lists unless told, as text and as JSON.
const TRACED: (u64, u64) = (200, 100_000);
/// `trace` stops listing states past this many bytes.
pub const MAX_TRACE_BYTES: usize = 32 << 20;
/// How many steps are exported unless told, and at most.
const EXPORTED: (u64, u64) = (200, 1_000);

/// The steps after `from`, up to and including `until`.
#[derive(Clone, Copy)]
pub struct Excerpt {
    pub from: u64,
    pub until: u64,
    total: u64,
}

impl Excerpt {
    pub fn new(question: &Question, total: u64) -> Self {
        let (from, count) =
            (question.options().number(FROM).unwrap_or(0).min(total), question.options().number(COUNT));
        let count = match &*question.verb {
            "export" => count.unwrap_or(EXPORTED.0).min(EXPORTED.1),
            _ => count.unwrap_or(if question.wants_text() { TRACED.0 } else { TRACED.1 }),
        };
        Self { from, until: from.saturating_add(count).min(total), total }
    }

    pub fn title(&self, step: u64, rule: &str) -> Message {
        Message::new("export-step")
            .count("step", step)
            .count("total", self.total)
            .with("rule", Atom::Rule(rule.into()))
    }

    /// The text of `trace`: the steps, then the summary of the run.
    pub fn traced(&self, question: &Question, steps: Vec<Block>, summary: Vec<Block>) -> Vec<Block> {
        let more = Message::new("trace-more")
            .count("count", self.total - self.until)
            .code("from", &self.until.to_string());
        let more = self.is_cut().then(|| more.into());
        let ending = question.options().is_on(DERIVATIONS).then(|| Block::heading("analysis-result"));
        steps.into_iter().chain(more).chain(ending).chain(summary).collect()
    }

    pub fn is_cut(&self) -> bool {
        self.until < self.total
    }

    fn cut(&self) -> Option<Message> {
        self.is_cut().then(|| Message::new("export-cut").count("step", self.until).count("total", self.total))
    }

    /// How the run ends, after a word on the steps left out.
    pub fn closing(&self, ending: Message) -> Block {
        Block::Paragraph(self.cut().into_iter().chain([ending]).collect())
    }

    /// The answer of `export`, given that of the run.
    pub fn exported(
        &self,
        question: &Question,
        run: Report,
        document: String,
        slides: Option<usize>,
    ) -> Report {
        #[derive(Serialize)]
        struct Exported {
            truncated: bool,
            #[serde(skip_serializing_if = "Option::is_none")]
            slides: Option<usize>,
        }
        // Whoever asked for so many steps and got them needs no warning.
        let warning = self
            .cut()
            .filter(|_| question.options().number(COUNT) != Some(self.until - self.from))
            .map(|cut| {
                let advice = Message::new("export-go-on")
                    .code("from", &self.until.to_string())
                    .count("most", EXPORTED.1);
                advice.with("cut", cut).into()
            });
        let report = Report { answer: run.answer, document: Some(document), ..Report::default() };
        report.and(Exported { truncated: self.is_cut(), slides }).warning(warning)
    }
}
