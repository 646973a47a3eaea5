//! The relation: instruction by instruction, as guarded cases, and by the iterates of a loop.

use super::print::{Printer, omega};
use crate::prelude::*;
use crate::relation::polynomial;
use crate::relation::{Case, Piece, Relation, Unknown, Value, element};
use petitpas_core::Sorting;

const PIECES_SHOWN: usize = 12;
/// Iterates of a loop, from Y₁, unless the user asks for more.
const USUAL_ITERATES: usize = 4;
pub const MAX_ITERATE: usize = 50;

/// What a student can still read.
pub fn horizon(iterate: Option<usize>) -> Horizon {
    Horizon { iterate, reach: USUAL_ITERATES - 1, cases: 300, work: 200_000, snapshots: 300 }
}

/// The run that the cursor is in.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub initial: &'a [Int],
    pub step: u64,
    pub is_omega: bool,
}

/// The cases as they are shown: those that reach Ω under the same guards are one, with all their sizes.
pub struct Shown<'a> {
    pub path: &'a Path,
    pub end: End,
    pub guards: Guards,
    pub sizes: Set,
}

pub fn shown(cases: &[Case]) -> Vec<Shown<'_>> {
    let mut all: Vec<Shown> = Vec::new();
    for &(ref path, end) in cases {
        let sizes = path.guards.range(Unknown::Size).into();
        let guards = if end == End::Omega { path.guards.on_values() } else { path.guards.clone() };
        match all
            .iter_mut()
            .find(|other| (end, other.end) == (End::Omega, End::Omega) && other.guards == guards)
        {
            Some(same) => same.sizes = same.sizes.join(&sizes),
            None => all.push(Shown { path, end, guards, sizes }),
        }
    }
    all.order_by_key(|case| case.end as u8);
    all
}

impl Shown<'_> {
    pub fn holds_for(&self, stack: &[Int]) -> bool {
        self.sizes.contains(stack.len() as i64) && self.guards.hold_for(stack) && !self.guards.is_blurred
    }

    pub fn from(&self) -> Formula {
        match self.end {
            End::Omega => Message::new("relation-sizes").with("sizes", self.sizes.formula()).into(),
            _ => initial(self.path),
        }
    }

    pub fn to(&self) -> Formula {
        match self.end {
            End::Done => current(self.path),
            End::Omega => omega(),
            End::Open => Formula::from(Message::new("relation-open")).marked(Mark::Faint),
        }
    }

    pub fn conditions(&self) -> Vec<Formula> {
        self.guards.formulas(self.path.stack.taken)
    }

    fn cells(&self) -> Vec<Formula> {
        vec![maps(self.from(), self.to()), Formula::list(self.conditions())]
    }
}

fn maps(from: Formula, to: Formula) -> Formula {
    from.marked(Mark::Group).then(Formula::code(" ")).then(Formula::new().infix("↦", to).marked(Mark::Group))
}

fn value(value: &Value, guards: &Guards) -> Formula {
    let Some(value) = value.as_ref().map(|value| guards.simplify(value)) else { return Formula::glyph("?") };
    if value.is_tight() { polynomial::formula(&value) } else { polynomial::formula(&value).fenced("(", ")") }
}

fn elements(range: Range<i64>, guards: &Guards) -> Vec<Formula> {
    let one = |index| value(&element(index), guards);
    match range.end - range.start {
        ..=5 => range.map(one).collect(),
        _ => vec![one(range.start), one(range.start + 1), Formula::glyph("⋯"), one(range.end - 1)],
    }
}

fn initial(path: &Path) -> Formula {
    Formula::joined(
        elements(0..path.stack.taken, &Guards::default()).into_iter().chain([Formula::letter("p")]),
        ":",
    )
}

fn current(Path { stack, guards, .. }: &Path) -> Formula {
    let piece = |piece: &Piece| match piece {
        Piece::One(one) => vec![value(one, guards)],
        Piece::Initial(range) => elements(range.clone(), guards),
    };
    let more = (stack.pieces.len() > PIECES_SHOWN).then(|| Formula::glyph("⋯"));
    Formula::joined(
        stack.pieces.iter().take(PIECES_SHOWN).flat_map(piece).chain(more).chain([Formula::letter("p")]),
        ":",
    )
}

fn head<const N: usize>(keys: [&str; N]) -> Vec<Formula> {
    keys.map(|key| if key.is_empty() { Formula::new() } else { Message::new(key).into() }).into()
}

fn legend(printer: &Printer, relation: &Relation) -> Block {
    let has_lost_value = |(path, _): &Case| {
        path.guards.is_blurred || path.stack.pieces.iter().any(|piece| matches!(piece, Piece::One(None)))
    };
    let notes = [
        ("relation-legend", true),
        ("relation-legend-size", printer.program.uses_depth()),
        ("relation-legend-lost", relation.cases.iter().any(has_lost_value)),
    ];
    Block::Aside(
        notes.into_iter().filter(|(_, is_needed)| *is_needed).map(|(key, _)| Message::new(key)).collect(),
    )
}

/// The symbolic stack that stands for the run at the cursor, or just before it reached Ω.
fn snapshot_at(relation: &Relation, cursor: Cursor) -> Option<usize> {
    let is_here = |(_, path): &(Id, Path)| {
        path.steps == cursor.step - u64::from(cursor.is_omega)
            && !path.guards.is_blurred
            && path.guards.hold_for(cursor.initial)
    };
    relation.snapshots.iter().position(is_here)
}

fn why(relation: &Relation, cursor: Cursor) -> Message {
    let Some((_, path)) =
        snapshot_at(relation, cursor).filter(|_| !cursor.is_omega).map(|at| &relation.snapshots[at])
    else {
        return Message::new(match cursor {
            Cursor { step: 0, .. } => "relation-why-start",
            Cursor { is_omega: true, .. } => "relation-why-omega",
            _ => "relation-why-beyond",
        })
        .count("size", cursor.initial.len());
    };
    let binding = |unknown: Unknown| {
        Some(unknown.formula().infix("=", Formula::integer(&unknown.value_in(cursor.initial)?)))
    };
    let values = Formula::list((0..path.stack.taken.min(4)).map(Unknown::Element).filter_map(binding));
    Message::new(if values.0.is_empty() { "relation-why-untouched" } else { "relation-why" })
        .with("stack", current(path))
        .with("values", values)
}

/// One row for each instruction of each case.
pub fn step_by_step(
    printer: &Printer,
    relation: &Relation,
    cursor: Option<Cursor>,
    hides_future: bool,
) -> Sheet {
    let now = cursor.and_then(|cursor| snapshot_at(relation, cursor));
    let is_at_start = cursor.is_some_and(|cursor| cursor.step == u64::from(cursor.is_omega));
    let start = Path::default();
    let cells = vec![
        Formula::count(0),
        Formula::new(),
        maps(initial(&start), current(&start)),
        Formula::new(),
        Formula::new(),
    ];
    let mut rows = vec![Row::new(cells, Tense::now_if(is_at_start))];
    let mut said = Vec::new();
    for (position, (id, path)) in relation.snapshots.iter().enumerate() {
        if hides_future && cursor.is_some_and(|cursor| path.steps > cursor.step) {
            continue;
        }
        let guards = path.guards.formulas(path.stack.taken);
        let is_new = std::mem::replace(&mut said, guards.clone()) != guards;
        let failed = if path.failed.is_empty() { Formula::new() } else { path.failed.formula() };
        let when = Formula::list(guards.into_iter().filter(|_| is_new));
        let cells = vec![
            Formula::count(path.steps),
            printer.word(*id),
            maps(initial(path), current(path)),
            failed,
            when,
        ];
        let is_on_the_run = cursor.is_some_and(|cursor| path.guards.hold_for(cursor.initial));
        let tense = Tense::now_if(now == Some(position));
        rows.push(Row { cells, tense, action: is_on_the_run.then_some(Action::Seek(path.steps)) });
    }
    if !relation.is_complete() || relation.snapshots.len() == horizon(None).snapshots {
        rows.push(vec![Formula::glyph("⋮")].into());
    }
    let has_guards = rows.iter().any(|row| row.cells.get(4).is_some_and(|when| !when.0.is_empty()));
    let head = head([
        "",
        "relation-after",
        "relation-so-far",
        "relation-fails",
        if has_guards { "relation-when" } else { "" },
    ]);
    let footer =
        cursor.map(|cursor| why(relation, cursor).into()).into_iter().chain([legend(printer, relation)]);
    Sheet::of_table(Table::new(head, rows), footer.collect())
}

pub fn cases(printer: &Printer, relation: &Relation, cursor: Option<Cursor>) -> Sheet {
    let row = |case: Shown| {
        let is_now = cursor.is_some_and(|cursor| case.holds_for(cursor.initial));
        Row::new(case.cells(), Tense::now_if(is_now))
    };
    let rows: Vec<Row> = shown(&relation.cases).into_iter().map(row).collect();
    let has_guards = rows.iter().any(|row| !row.cells[1].0.is_empty());
    let head = head(["relation-whole", if has_guards { "relation-when" } else { "" }]);
    let footer =
        cursor.map(|cursor| why(relation, cursor).into()).into_iter().chain([legend(printer, relation)]);
    Sheet::of_table(Table::new(head, rows), footer.collect())
}

pub fn loop_iterates(printer: &Printer, id: Id, iterate: Option<usize>) -> Vec<Block> {
    let added =
        Relation::iterates(printer.program, id, iterate.unwrap_or(USUAL_ITERATES).max(1), horizon(None));
    let mut rows: Vec<Row> = Vec::new();
    for (cases, rank) in added.iter().zip(1..) {
        let name = |rank: usize| Formula::indexed("Y", rank);
        let mut title = match rank {
            1 => name(1).infix("=", Formula::letter("Id")),
            _ if cases.is_empty() => name(rank).infix("=", name(rank - 1)),
            _ => name(rank).infix("=", name(rank - 1)).infix("∪", Formula::new()),
        };
        rows.extend(
            cases
                .is_empty()
                .then(|| vec![title.clone(), Message::new("relation-stable").into(), Formula::new()].into()),
        );
        rows.extend(
            shown(cases).iter().map(|case| [vec![std::mem::take(&mut title)], case.cells()].concat().into()),
        );
    }
    vec![
        Block::Heading(Message::new("loop-on-line").count("line", printer.line(id))),
        Block::aside(Message::new("relation-loop").with("meaning", loop_meaning())),
        Block::Table(Table::new(head(["", "relation-turns", "relation-when"]), rows)),
    ]
}

/// ⟦while [ f ]⟧ = lfp(Y ↦ Id ∪ (Y ; filter⁺ ; ⟦f⟧)) ; filter⁻
fn loop_meaning() -> Formula {
    let filter = |sign| Formula::letter("filter").then(Formula::glyph(sign));
    let turn =
        Formula::joined([Formula::letter("Y"), filter("⁺"), Formula::textbook("⟦f⟧")], ";").fenced("(", ")");
    let functional = Formula::letter("Y").infix("↦", Formula::letter("Id").infix("∪", turn));
    Formula::textbook("⟦`while [ `f` ]`⟧")
        .infix("=", Formula::letter("lfp").then(functional.fenced("(", ")")))
        .infix(";", filter("⁻"))
}
