//! Which steps of a run the verbs `trace` and `export` list, and what they say of the others.

use super::Request;
use super::response::Report;
use petitpas_notation::{Atom, Block, Message};
use serde_json::Value;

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
    fn new(request: &Request, count: u64, total: u64) -> Self {
        let from = request.from.min(total);
        Self { from, until: from.saturating_add(count).min(total), total }
    }

    pub fn to_trace(request: &Request, total: u64) -> Self {
        Self::new(request, request.count.unwrap_or(if request.text { TRACED.0 } else { TRACED.1 }), total)
    }

    pub fn to_export(request: &Request, total: u64) -> Self {
        Self::new(request, request.count.unwrap_or(EXPORTED.0).min(EXPORTED.1), total)
    }

    pub fn title(&self, step: u64, rule: &str) -> Message {
        Message::new("export-step")
            .count("step", step)
            .count("total", self.total)
            .with("rule", Atom::Rule(rule.into()))
    }

    /// The text of `trace`: the steps, then the summary of the run.
    pub fn traced(&self, request: &Request, steps: Vec<Block>, summary: Vec<Block>) -> Vec<Block> {
        let more = Message::new("trace-more")
            .count("count", self.total - self.until)
            .code("from", &self.until.to_string());
        let more = (self.until < self.total).then(|| more.into());
        let ending = request.derivations.then(|| Block::Heading(Message::new("analysis-result")));
        steps.into_iter().chain(more).chain(ending).chain(summary).collect()
    }

    fn cut(&self) -> Option<Message> {
        (self.until < self.total)
            .then(|| Message::new("export-cut").count("step", self.until).count("total", self.total))
    }

    /// How the run ends, after a word on the steps left out.
    pub fn closing(&self, ending: Message) -> Block {
        Block::Paragraph(self.cut().into_iter().chain([ending]).collect())
    }

    /// The answer of `export`, given the `data` of the run.
    pub fn exported(&self, request: &Request, mut data: Value, document: String) -> Report {
        data["truncated"] = self.cut().is_some().into();
        data["document"] = document.into();
        // Whoever asked for so many steps and got them needs no warning.
        let warning = self.cut().filter(|_| request.count != Some(self.until - self.from)).map(|cut| {
            let advice =
                Message::new("export-go-on").code("from", &self.until.to_string()).count("most", EXPORTED.1);
            advice.with("cut", cut).into()
        });
        Report { is_good: true, data, blocks: Vec::new(), warnings: Vec::from_iter(warning) }
    }
}
