//! Terms and judgements as formulas.

use crate::prelude::*;
use crate::program::{Clause, Notation};
use crate::syntax::Piece;
use petitpas_notation::Mark;

/// How much of a term that was cut short is shown on hover.
const ROOM_IN_FULL: usize = 500;
const MAX_CONSTRAINTS: usize = 20;

#[derive(Clone, Copy)]
pub struct Look {
    pub numerals: bool,
    /// About how many characters one term may take.
    pub room: usize,
}

/// Where variables get their names.
#[derive(Clone, Copy)]
enum Scope<'a> {
    Clause(&'a Clause),
    Search(&'a Config),
    /// A store of its own, whose variables are numbered in order.
    Copy,
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    program: &'a Program,
    store: &'a Store,
    scope: Scope<'a>,
    look: Look,
}

impl Look {
    pub fn with_room(self, room: usize) -> Self {
        Self { room, ..self }
    }
}

impl<'a> Printer<'a> {
    pub fn of_clause(program: &'a Program, clause: &'a Clause, look: Look) -> Self {
        Self { program, store: &program.store, scope: Scope::Clause(clause), look }
    }

    pub fn of_search(program: &'a Program, config: &'a Config, look: Look) -> Self {
        Self { program, store: &config.store, scope: Scope::Search(config), look }
    }

    pub fn of_copy(program: &'a Program, store: &'a Store, look: Look) -> Self {
        Self { program, store, scope: Scope::Copy, look }
    }

    /// In a search, the subscript tells the uses of a clause apart.
    pub fn variable(&self, number: u32) -> Formula {
        match self.scope {
            Scope::Clause(clause) => {
                // In a rule, `_N` only tells Prolog that N is used once.
                let name = clause.variables[number as usize].as_str();
                let name = name
                    .strip_prefix('_')
                    .filter(|rest| {
                        rest.starts_with(char::is_uppercase)
                            && !clause.variables.iter().any(|other| other == rest)
                    })
                    .unwrap_or(name);
                let stem = name.trim_end_matches(|last: char| last.is_ascii_digit());
                Formula::indexed(stem, &name[stem.len()..])
            }
            Scope::Search(config) => match config.variable(self.program, number) {
                None | Some(("_", _)) => Formula::indexed("_G", number),
                Some((name, 0)) => Formula::letter(name),
                Some((name, frame)) => Formula::indexed(name, frame),
            },
            Scope::Copy => Formula::indexed("G", number + 1),
        }
    }

    fn written(&self, term: Term, highest: u32, depth: usize, room: usize) -> (Formula, bool) {
        let style = Style { is_spaced: true, is_quoted: true, numerals: self.look.numerals, depth, room };
        let (pieces, fits) = self.program.writer(self.store, style).pieces(term, highest);
        let add = |formula: Formula, piece| match piece {
            Piece::Text(text) => formula.then(Formula::code(text)),
            Piece::Variable(number) => formula.then(self.variable(number)),
        };
        (pieces.into_iter().fold(Formula::new(), add), fits)
    }

    /// One that is too long loses its deepest parts, and opens on hover.
    fn within(&self, term: Term, highest: u32, room: usize) -> Formula {
        if let (whole, true) = self.written(term, highest, usize::MAX, room) {
            return whole;
        }
        let short =
            (1..=6).rev().map(|depth| self.written(term, highest, depth, room)).find(|(_, fits)| *fits);
        let short = short.unwrap_or_else(|| self.written(term, highest, 1, room)).0;
        short.naming(self.written(term, highest, usize::MAX, ROOM_IN_FULL.max(room)).0)
    }

    pub fn term(&self, term: Term) -> Formula {
        self.within(term, 1200, self.look.room)
    }

    /// A goal, in the notation of its predicate if it has one.
    pub fn judgement(&self, goal: Term) -> Formula {
        let notations =
            Program::signature(self.store, goal).and_then(|signature| self.program.notations.get(&signature));
        let drawn = notations
            .into_iter()
            .flatten()
            .find_map(|notation| Some(self.filled(notation, &self.matched(notation, goal)?)));
        drawn.unwrap_or_else(|| self.within(goal, 999, self.look.room.saturating_mul(2)))
    }

    /// `X ↦ 3, Y ↦ a`
    pub fn substitution(&self, pairs: impl Iterator<Item = (Formula, Term)>, arrow: &str) -> Formula {
        Formula::list(pairs.map(|(name, value)| {
            name.infix(arrow, self.within(value, 999, self.look.room)).marked(Mark::Group)
        }))
    }

    /// `, dif(X, a)` after what those goals constrain.
    pub fn constrained(&self, subject: Formula, constraints: &[Term]) -> Formula {
        let shown = constraints.iter().take(MAX_CONSTRAINTS).map(|&goal| self.term(goal).marked(Mark::Group));
        let more = constraints.len().saturating_sub(MAX_CONSTRAINTS);
        let more = (more > 0).then(|| Message::new("pl-more").count("count", more).into());
        Formula::list([subject].into_iter().chain(shown).chain(more))
    }

    /// What each variable of the pattern stands for.
    fn matched<'n>(&self, notation: &'n Notation, goal: Term) -> Option<SortedMap<&'n str, Term>> {
        let (mut values, mut pairs) = (SortedMap::new(), vec![(notation.pattern, goal)]);
        while let Some((pattern, term)) = pairs.pop() {
            match (self.program.store.shape(pattern), self.store.shape(term)) {
                (Shape::Var(number), _) => {
                    let name = notation.variables[number as usize].as_str();
                    // Whether the two terms are the same is not looked into, so such a pattern is never used.
                    if values.insert(name, term).is_some() && name != "_" {
                        return None;
                    }
                }
                (Shape::Compound(f, xs), Shape::Compound(g, ys)) if (f, xs.arity) == (g, ys.arity) => {
                    pairs.extend(xs.all().zip(ys.all()))
                }
                (one, other) if one == other => {}
                _ => return None,
            }
        }
        Some(values)
    }

    fn filled(&self, notation: &Notation, values: &SortedMap<&str, Term>) -> Formula {
        let class = |character: char| {
            (character.is_ascii_alphanumeric() || character == '_', character == ' ', character == ',')
        };
        let characters: Vec<char> = notation.template.chars().take(200).collect();
        let words: Vec<String> =
            characters.chunk_by(|&a, &b| class(a) == class(b)).map(String::from_iter).collect();
        let is_gap = |position: usize| words.get(position).is_some_and(|word| word.starts_with(' '));
        let is_infix = |position: usize| {
            is_gap(position.wrapping_sub(1))
                && is_gap(position + 1)
                && !words[position].starts_with(|first| class(first).0 || first == ',')
        };
        let part = |(position, word): (usize, &String)| match values.get(word.as_str()) {
            Some(&term) => self.within(term, 999, self.look.room),
            None if word == "," => Atom::Comma.into(),
            None if is_gap(position) => {
                let is_implied = position == 0
                    || words[position - 1] == ","
                    || is_infix(position - 1)
                    || is_infix(position + 1);
                if is_implied { Formula::new() } else { Formula::code(" ") }
            }
            None if is_infix(position) => Atom::Infix(word.clone()).into(),
            None if word.starts_with(|first| class(first).0) => Formula::keyword(word),
            None => {
                word.chars().fold(Formula::new(), |all, glyph| all.then(Formula::glyph(&glyph.to_string())))
            }
        };
        words.iter().enumerate().map(part).fold(Formula::new(), Formula::then)
    }
}
