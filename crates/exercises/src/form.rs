//! An exercise as the student sees it: a question, lines with blanks, and a verdict on what is in them.

use crate::prelude::*;
use petitpas_protocol::worksheet::{Line, Part};

/// Of one blank, in bytes.
const MAX_ANSWER: usize = 10_000;
/// Of a derivation.
const MAX_DEPTH: usize = 64;
const MAX_LINES: usize = 400;
/// On one answer.
const MAX_WARNINGS: usize = 10;

/// How much is wanted. Each includes the one before.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Effort {
    Blanks,
    Verdict,
    /// Also a right value for one blank.
    Remedy,
}

#[derive(Clone, Debug)]
pub struct Form {
    answers: Answers,
    pub effort: Effort,
    pub listing: Option<Block>,
    /// The rules that the question is about.
    pub reference: Vec<Block>,
    pub question: Vec<Block>,
    pub lines: Vec<Line>,
    /// The derivation, as far as the student has built it.
    pub tree: Option<Derivation>,
    pub verdict: Verdict,
    pub feedback: Vec<Block>,
    /// The line that the feedback is about.
    pub culprit: Option<usize>,
    /// A blank, and a value that takes the answer nearer to a right one.
    pub remedy: Option<(String, String)>,
    /// For the student: where an answer may not say what was meant.
    pub warnings: Vec<Message>,
    /// For the sheet's author: the same, of the exercise.
    pub sheet_warnings: Vec<Mistake>,
    /// Why the exercise has no sure reading. No answer to it gets a mark.
    pub ambiguity: Option<Message>,
}

/// A line of the form. In a derivation it has the number of its node, such as 1.2.
#[derive(Clone)]
pub struct FormNode {
    line: usize,
    pub path: String,
}

impl FormNode {
    pub fn premise(&self, position: usize) -> String {
        format!("{}.{}", self.path, position + 1)
    }

    pub fn id(&self, name: &str) -> String {
        if self.path.is_empty() { name.into() } else { format!("{}.{name}", self.path) }
    }
}

impl Form {
    pub fn new(answers: Answers, effort: Effort) -> Self {
        let (listing, reference, question, lines, tree, feedback, culprit, remedy) = Default::default();
        Self {
            answers,
            effort,
            listing,
            reference,
            question,
            lines,
            tree,
            verdict: Verdict::Right,
            feedback,
            culprit,
            remedy,
            warnings: Vec::new(),
            sheet_warnings: Vec::new(),
            ambiguity: None,
        }
    }

    pub fn ask(&mut self, question: Message) {
        self.question.push(question.into());
    }

    pub fn line(&mut self, text: impl Into<Formula>) -> FormNode {
        self.lines.push(Line { path: String::new(), parts: vec![Part::Text(text.into())] });
        FormNode { line: self.lines.len() - 1, path: String::new() }
    }

    /// `None` past the limits of a derivation.
    pub fn node(&mut self, path: &str, judgement: Formula) -> Option<FormNode> {
        let depth = path.matches('.').count();
        if depth > MAX_DEPTH || self.lines.len() > MAX_LINES {
            self.find(Verdict::Undecided, None, Message::new("exercise-too-large"));
            return None;
        }
        let node = FormNode { path: path.into(), ..self.line(judgement) };
        self.lines[node.line].path = path.into();
        Some(node)
    }

    pub fn write(&mut self, node: &FormNode, text: impl Into<Formula>) {
        self.lines[node.line].parts.push(Part::Text(text.into()));
    }

    /// Writes a line's first text again, once more is known of it.
    pub fn rewrite(&mut self, node: &FormNode, text: Formula) {
        self.lines[node.line].parts[0] = Part::Text(text);
    }

    /// Moves the latest blank up to the judgement that it completes.
    pub fn put_last_first(&mut self, node: &FormNode) {
        self.lines[node.line].parts[1..].rotate_right(1);
    }

    pub fn typed(&self, id: &str) -> &str {
        self.answers.get(id).map_or("", |text| text.trim())
    }

    /// Adds a blank to the line, and gives what is in it. An empty one makes the answer incomplete.
    pub fn blank(&mut self, node: &FormNode, name: &str, label: Message, control: Control) -> Option<String> {
        let label = if node.path.is_empty() {
            label
        } else {
            Message::new("blank-of-node").with("label", label).code("node", &node.path)
        };
        let text = self.typed(&node.id(name)).to_string();
        let key = if text.is_empty() { "exercise-missing" } else { "exercise-not-in-menu" };
        let missing = Message::new(key).with("label", label.clone());
        let is_known =
            if let Control::Menu(options) = &control { options.contains(&text) } else { !text.is_empty() };
        self.lines[node.line].parts.push(Part::Blank { id: node.id(name), label, control });
        match () {
            () if !is_known => self.find(Verdict::Incomplete, Some(node), missing),
            () if text.len() > MAX_ANSWER => {
                self.find(Verdict::Undecided, Some(node), Message::new("exercise-too-large"))
            }
            () => return Some(text),
        }
        None
    }

    pub fn field(&mut self, node: &FormNode, name: &str, label: Message, example: &str) -> Option<String> {
        self.blank(node, name, label, Control::Field(example.into()))
    }

    pub fn rule<T: ToString>(
        &mut self,
        node: &FormNode,
        names: impl IntoIterator<Item = T>,
    ) -> Option<String> {
        let mut options: Vec<String> = Vec::new();
        for name in names.into_iter().map(|name| name.to_string()) {
            options.extend((!options.contains(&name)).then_some(name));
        }
        self.blank(node, "rule", Message::new("blank-rule"), Control::Menu(options))
    }

    /// Whether it is worth judging on: a verdict is wanted, and nothing is missing or wrong so far.
    pub fn is_open(&self) -> bool {
        self.effort >= Effort::Verdict && self.verdict < Verdict::Incomplete
    }

    /// The first finding of the gravest kind is the one reported.
    pub fn report(&mut self, verdict: Verdict, node: Option<&FormNode>, feedback: Vec<Block>) {
        if verdict > self.verdict {
            (self.verdict, self.feedback, self.culprit) = (verdict, feedback, node.map(|node| node.line));
        }
    }

    pub fn find(&mut self, verdict: Verdict, node: Option<&FormNode>, sentence: Message) {
        let numbered = node.filter(|node| !node.path.is_empty() && verdict != Verdict::Incomplete);
        let sentence = numbered.map_or(sentence.clone(), |node| {
            Message::new("exercise-at-node").code("node", &node.path).with("finding", sentence)
        });
        self.report(verdict, node, vec![sentence.into()]);
    }

    pub fn warn(&mut self, node: &FormNode, warnings: impl IntoIterator<Item = Message>) {
        let placed = |warning| match node.path.is_empty() {
            true => warning,
            false => Message::new("exercise-at-node").code("node", &node.path).with("finding", warning),
        };
        self.warnings.extend(warnings.into_iter().map(placed).take(MAX_WARNINGS - self.warnings.len()));
    }

    /// Once the answer is judged, the warnings join the feedback.
    pub fn close(&mut self) {
        if let Some(ambiguity) = self.ambiguity.clone().filter(|_| self.verdict != Verdict::Incomplete) {
            (self.verdict, self.feedback, self.culprit) = (Verdict::Undecided, vec![ambiguity.into()], None);
        }
        let shown =
            |warning: &Message| Message::new("exercise-warning").with("finding", warning.clone()).into();
        self.feedback.extend(self.warnings.iter().map(shown));
    }

    /// Says why a right answer is right.
    pub fn explain(&mut self, sentence: Message) {
        self.feedback.extend((self.verdict == Verdict::Right).then(|| sentence.into()));
    }

    /// The rule's conclusion has another shape than the node's.
    pub fn misapplied(&mut self, node: &FormNode, rule: petitpas_notation::Schema) {
        let message = Message::new("exercise-other-shape").with("rule", Atom::Rule(rule.name.into()));
        self.wrong(node, message.with("conclusion", rule.derivation().conclusion));
    }

    pub fn wrong(&mut self, node: &FormNode, sentence: Message) {
        self.find(Verdict::Wrong, Some(node), sentence);
    }

    /// The value, unless it could not be read: then the answer is wrong, for that reason.
    pub fn read<T>(&mut self, node: &FormNode, value: Result<T, Message>) -> Option<T> {
        value
            .map_err(|reason| self.wrong(node, Message::new("exercise-unreadable").with("reason", reason)))
            .ok()
    }

    /// The first suggestion that would change a blank is the remedy.
    pub fn suggest(&mut self, id: String, value: impl ToString) {
        if self.remedy.is_none() && self.typed(&id) != value.to_string() {
            self.remedy = Some((id, value.to_string()));
        }
    }
}
