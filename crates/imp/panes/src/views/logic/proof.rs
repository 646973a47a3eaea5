//! One derivation, three ways: a tree, a numbered list, and the program with its assertions.

use super::commands::{Commands, Layout, Listing};
use super::mark;
use crate::prelude::*;
use petitpas_imp_logic::checker::Objection;
use petitpas_imp_logic::proof::{Claim, Line, Rule, Triple};

/// Above the numbers of the other trees' nodes, since one list holds all that the user has opened.
const FIRST_NUMBER: u64 = 1 << 51;
/// In a tree, a wider assertion gets a name.
const ROOM: usize = 14;
const MAX_DEPTH: usize = 60;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Tree,
    List,
    Annotated,
}

/// A procedure's derivation, and what the checker says of it.
pub struct Checked {
    pub lines: Vec<Line>,
    pub objections: SortedMap<usize, Objection>,
}

pub struct Shown<'a> {
    pub commands: Commands<'a>,
    pub checked: &'a Checked,
    /// The command that the run is about to do.
    pub next: Option<Id>,
    pub opened: &'a [u64],
    /// How deep the tree is open, and how many rows the others have.
    pub room: (usize, usize),
}

impl Form {
    pub const ALL: [Self; 3] = [Self::Tree, Self::List, Self::Annotated];

    pub fn name(self) -> &'static str {
        ["tree", "list", "annotated"][self as usize]
    }
}

impl Shown<'_> {
    /// The line whose rule is that of the next command.
    pub fn current(&self) -> Option<usize> {
        let is_next = |line: &Line| {
            line.rule != Rule::Consequence
                && line.triple().is_some_and(|triple| Some(triple.command) == self.next)
        };
        self.checked.lines.iter().position(is_next)
    }

    /// The proof, and what the names in it stand for.
    pub fn blocks(&self, form: Form, names: &mut Vec<Prop>) -> Vec<Block> {
        let (root, mut listing) = (self.checked.lines.len() - 1, Listing::default());
        match form {
            Form::Tree => return vec![Block::Derivations(vec![self.node(root, 0, names)])],
            Form::List => listing.0.extend((0..=root).map(|number| self.row(number))),
            Form::Annotated => self.annotate(root, 0, &mut (&mut listing, None, None)),
        }
        listing.blocks(self.room.1)
    }

    fn assertion(&self, formula: Formula) -> Formula {
        let (open, close) = if self.commands.code.is_total { ("[", "]") } else { ("{", "}") };
        formula.fenced(open, close).marked(Mark::Abstract)
    }

    fn claim(&self, number: usize, write: &mut dyn FnMut(&Prop) -> Formula) -> Formula {
        match &self.checked.lines[number].claim {
            Claim::Implication(a, b) => {
                let mut side = |side: &Prop| {
                    Some(write(side))
                        .map(|own| if is_loose(side) && own.0.len() > 1 { own.fenced("(", ")") } else { own })
                        .unwrap_or_default()
                };
                side(a).infix("⇒", side(b))
            }
            Claim::Triple(Triple { pre, command, post }) => {
                let (pre, post, gap) =
                    (self.assertion(write(pre)), self.assertion(write(post)), || Formula::code(" "));
                pre.then(gap()).then(self.commands.inline(*command, 3)).then(gap()).then(post)
            }
        }
    }

    fn rule(&self, number: usize) -> &'static str {
        self.checked.lines[number].rule.schema().name
    }

    fn objection(&self, number: usize) -> Option<Formula> {
        self.checked.objections.get(&number).map(|&objection| {
            mark((objection != Objection::Undecided).then_some(false)).then(Formula::glyph("\u{a0}"))
        })
    }

    fn row(&self, number: usize) -> Row {
        let cited = Formula::list(
            self.checked.lines[number].premises.iter().map(|premise| Formula::count(premise + 1)),
        );
        let reason = self
            .objection(number)
            .unwrap_or_default()
            .then(Atom::Rule(self.rule(number).into()))
            .then(Formula::glyph("\u{a0}"))
            .then(cited);
        let tense = Tense::now_if(self.current() == Some(number));
        Row::new(vec![Formula::count(number + 1), self.claim(number, &mut Prop::formula), reason], tense)
    }

    fn leads_to(&self, number: usize, wanted: usize) -> bool {
        number == wanted
            || (number > wanted
                && self.checked.lines[number].premises.iter().any(|&premise| self.leads_to(premise, wanted)))
    }

    fn node(&self, number: usize, depth: usize, names: &mut Vec<Prop>) -> Derivation {
        let (premises, id) = (&self.checked.lines[number].premises, FIRST_NUMBER + number as u64);
        let wanted = self.current().or(self.checked.objections.keys().next().copied());
        let is_near = depth < self.room.0 || wanted.is_some_and(|wanted| self.leads_to(number, wanted));
        let extent = match self.checked.objections.get(&number) {
            Some(objection) => Extent::Stuck(Message::new(format!("objection-{}", objection.name()))),
            None if is_near && depth < MAX_DEPTH => Extent::Whole,
            None if self.opened.contains(&id) && depth < 2 * MAX_DEPTH => Extent::Opened,
            None => Extent::Folded(None),
        };
        let is_open = !matches!(extent, Extent::Folded(_));
        let conclusion = if is_open {
            self.claim(number, &mut |formula| named(formula, names, self.commands.printer.alphabet))
        } else {
            self.claim(number, &mut Prop::formula)
        };
        Derivation {
            rule: Some(self.rule(number).into()),
            conclusion,
            conditions: Vec::new(),
            premises: premises
                .iter()
                .filter(|_| is_open)
                .map(|&premise| self.node(premise, depth + 1, names))
                .collect(),
            extent,
            is_current: self.current() == Some(number),
            id: Some(id),
        }
    }

    /// `out` also has the assertion on its last row, if any, and the objection to the implication from it.
    fn annotate(&self, number: usize, depth: usize, out: &mut (&mut Listing, Option<Prop>, Option<Formula>)) {
        let Line { rule, claim, premises } = &self.checked.lines[number];
        let Claim::Triple(Triple { pre, command, post }) = claim else {
            return out.2 = self.objection(number);
        };
        let assert = |formula: &Prop, out: &mut (&mut Listing, Option<Prop>, Option<Formula>)| match out
            .1
            .replace(formula.clone())
        {
            Some(last) if last == *formula => {}
            last => {
                let arrow = last
                    .map(|_| out.2.take().unwrap_or_default().then(Formula::glyph("⇒\u{a0}")))
                    .unwrap_or_default();
                out.0.add(None, depth, arrow.then(self.assertion(formula.formula())), false);
            }
        };
        assert(pre, out);
        if matches!(rule, Rule::Seq | Rule::Consequence) {
            premises.iter().for_each(|&premise| self.annotate(premise, depth, out));
        } else {
            let (Layout { parts, last }, mut line) =
                (self.commands.layout(*command), Some(self.commands.line(*command)));
            let (is_now, count, mut objection) =
                (self.current() == Some(number), parts.len(), self.objection(number));
            for ((opener, _), &premise) in parts.into_iter().zip(premises) {
                out.0.add(
                    line,
                    depth,
                    objection.take().unwrap_or_default().then(opener),
                    line.take().is_some() && is_now,
                );
                self.annotate(premise, depth + 1, &mut (out.0, None, None));
            }
            out.0.add(line, depth, last, line.is_some() && is_now);
            for &side in &premises[count..] {
                let claim = Message::new("proof-side").with("claim", self.claim(side, &mut Prop::formula));
                out.0.add(
                    None,
                    depth,
                    self.objection(side).unwrap_or_default().then(Formula::from(claim).marked(Mark::Faint)),
                    false,
                );
            }
            out.1 = None;
        }
        assert(post, out);
    }
}

fn is_loose(formula: &Prop) -> bool {
    matches!(formula, Prop::Implies(..) | Prop::Forall(..) | Prop::Exists(..))
}

fn named(formula: &Prop, names: &mut Vec<Prop>, alphabet: Alphabet) -> Formula {
    let written = formula.formula();
    if written.width() <= ROOM {
        return written;
    }
    names.extend((!names.contains(formula)).then(|| formula.clone()));
    name(names.iter().position(|known| known == formula).unwrap_or(0), alphabet).naming(written)
}

fn name(position: usize, alphabet: Alphabet) -> Formula {
    alphabet.indexed('A', position + 1)
}
