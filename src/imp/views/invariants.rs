//! The analysis line by line: invariants for the margin, alarms and dead code.

use super::Printer;
use crate::domains::{Domain, Interval};
use crate::imp::analysis::{Alarm, Analysis, Point, Standing, bounds_of};
use crate::imp::syntax::{Expr, ExprId, Stmt, StmtId, Var};
use crate::notation::{Formula, Message};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const MAX_IN_MARGIN: usize = 2;
const MAX_IN_FULL: usize = 12;

/// What holds at the end of a line; on a loop's first line, at the head of each turn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LineInvariant {
    pub line: usize,
    /// The variables that the line is about. Empty if nothing is known of them.
    pub brief: Formula,
    /// All that is known there.
    pub facts: Formula,
    /// The same in a sentence, which says where it holds.
    pub full: Message,
    /// In place of an invariant, the conditions of a proof: whether they hold, if that is known.
    pub holds: Option<bool>,
}

/// A point that may stand for its line.
struct Candidate {
    offset: u32,
    point: Point,
    statement: StmtId,
    key: &'static str,
}

pub fn by_line<D: Domain>(printer: &Printer, analysis: &Analysis<D>) -> Vec<LineInvariant> {
    let program = printer.program;
    let mut candidates: Vec<Candidate> =
        program.statements().flat_map(|id| candidates(printer, id)).collect();
    candidates.sort_by_key(|candidate| candidate.offset);
    let mut lines: BTreeMap<usize, (Candidate, Vec<Var>)> = BTreeMap::new();
    for candidate in candidates {
        let line = printer.source.line_at(candidate.offset);
        let earlier = lines
            .remove(&line)
            .filter(|(earlier, _)| program.scope(earlier.statement) == program.scope(candidate.statement));
        let mut variables = earlier.map(|(_, variables)| variables).unwrap_or_default();
        for var in subjects(printer, candidate.statement) {
            if variables.len() < MAX_IN_FULL && !variables.contains(&var) {
                variables.push(var);
            }
        }
        lines.insert(line, (candidate, variables));
    }
    let invariant = |(line, (candidate, subjects)): (usize, (Candidate, Vec<Var>))| {
        let state = analysis.at(candidate.point)?;
        // What holds in a branch is not true of every run that passes its condition, so the margin says so.
        let is_branch = candidate.key == "invariant-branch";
        let qualified = |facts: Formula| {
            if is_branch && !facts.0.is_empty() {
                Message::new("margin-branch").with("facts", facts).into()
            } else {
                facts
            }
        };
        if state.is_bottom() {
            let (none, key) = (
                qualified(Formula::glyph("⊥")),
                if is_branch { "invariant-branch-unreachable" } else { "invariant-unreachable" },
            );
            return Some(LineInvariant {
                line,
                brief: none.clone(),
                facts: none,
                full: Message::new(key),
                holds: None,
            });
        }
        let known = |var| {
            Some(bounds_of(&state, var))
                .filter(|range| *range != Interval::ALL)
                .map(|range| fact(printer.variable(var), &range))
        };
        let others = program
            .visible_variables(program.scope(candidate.statement))
            .take(4 * MAX_IN_FULL)
            .filter(|var| !subjects.contains(var));
        let all = Formula::list(subjects.iter().copied().chain(others).filter_map(known).take(MAX_IN_FULL));
        let facts = if all.0.is_empty() { Message::new("invariant-nothing").into() } else { all.clone() };
        let brief = Formula::list(subjects.iter().copied().filter_map(known).take(MAX_IN_MARGIN));
        Some(LineInvariant {
            line,
            brief: qualified(brief),
            facts: qualified(all),
            full: Message::new(candidate.key).with("facts", facts),
            holds: None,
        })
    };
    lines.into_iter().filter_map(invariant).collect()
}

fn candidates(printer: &Printer, id: StmtId) -> Vec<Candidate> {
    let program = printer.program;
    let span = program.span(id);
    let at = |offset, point, key| Candidate { offset, point, statement: id, key };
    let after = at(span.end, Point::After(id), "invariant-after");
    let entering = |b: ExprId, body| at(program.expr_span(b).end, Point::Before(body), "invariant-branch");
    // With no closer, the statement ends on its body's last line, which speaks of the body.
    let closed = |mut inside: Vec<Candidate>, after| {
        inside.extend((!program.closer(id).range().is_empty()).then_some(after));
        inside
    };
    match program[id] {
        Stmt::Seq(..) => Vec::new(),
        Stmt::Skip if program.is_implicit(id) => Vec::new(),
        Stmt::Return(_) => vec![at(span.end, Point::Before(id), "invariant-return")],
        Stmt::If(b, then_branch, _) => closed(vec![entering(b, then_branch)], after),
        Stmt::While(..) | Stmt::For(..) => {
            closed(vec![at(span.start, Point::Head(id), "invariant-head")], after)
        }
        Stmt::GuardedIf(ref guards) | Stmt::GuardedDo(ref guards) => {
            let head = program[id].is_loop().then(|| at(span.start, Point::Head(id), "invariant-head"));
            head.into_iter()
                .chain(guards.iter().map(|guard| entering(guard.condition, guard.body)))
                .chain([after])
                .collect()
        }
        Stmt::Skip | Stmt::Assign(..) | Stmt::Assume(_) | Stmt::Assert(_) => vec![after],
        Stmt::New(_) | Stmt::Update(..) | Stmt::Gc => vec![after],
    }
}

/// The variable that a statement assigns, or else those that it reads, then those that its parts assign.
pub fn subjects(printer: &Printer, id: StmtId) -> Vec<Var> {
    let program = printer.program;
    let assigned = |id: StmtId| program[id].target();
    if let Some(x) = assigned(id) {
        return vec![x];
    }
    let expressions = program[id].expressions().into_iter().flat_map(|e| program.expressions_in(e));
    let read = expressions.filter_map(|e| if let Expr::Var(x) = program[e] { Some(x) } else { None });
    read.chain(program.statements_in(id).take(100).filter_map(assigned)).collect()
}

/// x = 3, or x ∈ [0, 9]
pub fn fact(variable: Formula, range: &Interval) -> Formula {
    match range.single() {
        Some(only) => variable.infix("=", Formula::integer(only)),
        None => variable.infix("∈", range.formula()),
    }
}

pub fn alarm(printer: &Printer, alarm: Alarm) -> Message {
    Message::new(format!("alarm-{}", alarm.kind)).count("line", printer.line(alarm.span))
}

/// How far the analysis can be relied on.
pub fn standing<D: Domain>(printer: &Printer, analysis: &Analysis<D>) -> Message {
    match analysis.standing {
        Standing::Complete => Message::new("analysis-complete").count("alarms", analysis.alarms().count()),
        Standing::Coarse => Message::new("analysis-coarse"),
        Standing::Unconverged(None) => Message::new("analysis-out-of-work"),
        Standing::Unconverged(Some(id)) => Message::new("analysis-unconverged")
            .count("line", printer.line(printer.program.span(id)))
            .count("count", analysis.history(id).map_or(0, |history| history.iterates.len())),
    }
}
