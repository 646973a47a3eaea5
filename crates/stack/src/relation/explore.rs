//! The symbolic run: one arm per instruction, and a split wherever the initial stack decides.

use super::symbolic::tracked;
use super::*;

/// A deeper index is not followed, so that sizes stay in a word.
const MAX_DEPTH: i64 = 1 << 40;

impl Relation {
    /// Of the code from this instruction to the end of its sequence.
    pub fn of(program: &Program, code: Code, horizon: Horizon) -> Self {
        let mut explorer = Explorer::new(program, horizon);
        explorer.run(vec![Path { code, ..Path::default() }], program.exit_of(code));
        explorer.relation
    }

    /// The pairs that each iterate of Y ↦ Id ∪ (Y ; filter⁺ ; ⟦f⟧) adds to the one before, from Y₁ = Id.
    pub fn iterates(program: &Program, id: Id, count: usize, horizon: Horizon) -> Vec<Vec<Case>> {
        let mut explorer = Explorer::new(program, horizon);
        let mut added = vec![vec![(Path::default(), End::Done)]];
        while let Some(last) = added.last().filter(|last| added.len() < count && !last.is_empty()) {
            let mut entered = Vec::new();
            for (path, _) in last.iter().filter(|(_, end)| *end == End::Done) {
                let Some(mut path) = explorer.require(path.clone(), 1) else { continue };
                let condition = path.stack.pop();
                path.code = program[id].op.parts()[0].or(Some(id));
                entered.extend(filter(path, &condition, true));
            }
            entered.reverse();
            explorer.run(entered, Some(id));
            added.push(std::mem::take(&mut explorer.relation.cases));
        }
        added.truncate(count);
        added
    }
}

impl Path {
    fn restricted(mut self, value: &Polynomial, range: &Interval) -> Option<Self> {
        self.guards = self.guards.and(value, range)?;
        Some(self)
    }

    fn weight(&self) -> usize {
        1 + self.stack.pieces.len() + self.guards.count().pow(2)
    }
}

/// filter⁺ or filter⁻, once the condition is popped.
fn filter(mut path: Path, condition: &Value, is_positive: bool) -> Option<Path> {
    let range = if is_positive { Interval::at_least(1.into()) } else { Interval::at_most(0.into()) };
    path.guards.is_blurred |= condition.is_none();
    match condition {
        Some(condition) => path.restricted(condition, &range),
        None => Some(path),
    }
}

struct Explorer<'a> {
    program: &'a Program,
    horizon: Horizon,
    budget: Budget,
    /// Once this runs out, values are lost but paths go on, since sizes seldom depend on values.
    algebra: Budget,
    /// What the step under way has cost.
    work: usize,
    relation: Relation,
}

impl<'a> Explorer<'a> {
    fn new(program: &'a Program, horizon: Horizon) -> Self {
        let budget = Budget::new(horizon.work);
        Self { program, horizon, algebra: budget.clone(), budget, work: 0, relation: Relation::default() }
    }

    /// Takes each path to `until`, the last one first.
    fn run(&mut self, paths: Vec<Path>, until: Code) {
        let mut pending: Vec<(Code, Path)> = paths.into_iter().map(|path| (None, path)).collect();
        while let Some((after, path)) = pending.pop() {
            if self.relation.snapshots.len() < self.horizon.snapshots {
                self.relation.snapshots.extend(after.map(|id| (id, path.clone())));
            }
            let is_affordable = self.relation.cases.len() + pending.len() < self.horizon.cases
                && self.budget.spend(1 + std::mem::take(&mut self.work)).is_ok();
            match path.code {
                _ if path.code == until => self.end(path, End::Done),
                Some(id) if is_affordable => {
                    let next = self.step(Path { failed: Set::EMPTY, ..path }, id).into_iter().rev();
                    pending.extend(next.map(|path| (Some(id), Path { steps: path.steps + 1, ..path })));
                }
                _ => self.end(path, End::Open),
            }
        }
    }

    fn end(&mut self, path: Path, end: End) {
        self.relation.cases.push((path, end));
    }

    /// The stacks that have so many elements here go on. The others reach Ω.
    fn require(&mut self, mut path: Path, elements: i64) -> Option<Path> {
        if path.stack.height >= elements {
            return Some(path);
        }
        let (size, least) = (Polynomial::unknown(Unknown::Size), elements - path.stack.change());
        self.work += path.guards.count();
        // Its stack is of no use, and copying it would make a long program quadratic.
        let short =
            Path { guards: path.guards.clone(), code: path.code, steps: path.steps, ..Path::default() };
        let short = short.restricted(&size, &Interval::at_most((least - 1).into()));
        if let Some(short) = short {
            path.failed = path.failed.join(&short.guards.range(Unknown::Size).into());
            self.end(short, End::Omega);
        }
        path.stack.uncover(elements);
        path.restricted(&size, &Interval::at_least(least.into()))
    }

    /// The paths after one instruction.
    fn step(&mut self, path: Path, id: Id) -> Vec<Path> {
        let instruction = &self.program[id];
        if matches!(instruction.op, Op::While(_)) && self.horizon.iterate == Some(0) {
            self.end(path, End::Open);
            return Vec::new();
        }
        let Some(mut path) = self.require(path, instruction.op.operands() as i64) else { return Vec::new() };
        let stack = &mut path.stack;
        match &instruction.op {
            Op::Push(n) => stack.push(tracked(Polynomial::constant(n.clone()))),
            Op::Neg => {
                let a = stack.pop();
                stack.push(a.and_then(|a| self.arithmetic(Arith::Sub, &Polynomial::constant(Int::ZERO), &a)));
            }
            Op::Arith(op) => {
                let (a, b) = (stack.pop(), stack.pop());
                stack.push(b.zip(a).and_then(|(b, a)| self.arithmetic(*op, &b, &a)));
            }
            Op::Depth => {
                let change = Polynomial::constant(stack.change().into());
                stack.push(tracked(Polynomial::unknown(Unknown::Size).plus(&change)));
            }
            Op::Dup => stack.push(stack.get(1)),
            Op::Drop => drop(stack.pop()),
            Op::Swap => {
                let b = stack.remove(2);
                stack.push(b);
            }
            Op::Pick | Op::Roll => return self.reach(path, id),
            // (filter⁺ ; ⟦f⟧) ∪ (filter⁻ ; ⟦g⟧)
            Op::If(f, g) => {
                let (positive, other) = self.test(path, f.or(instruction.next), g.or(instruction.next));
                return positive.into_iter().chain(other).collect();
            }
            Op::While(f) => return self.repeat(path, id, *f),
        }
        path.code = instruction.next;
        vec![path]
    }

    fn arithmetic(&mut self, op: Arith, b: &Polynomial, a: &Polynomial) -> Value {
        let work =
            (b.weight() + a.weight()) * if op == Arith::Mul { b.weight().min(a.weight()).min(40) } else { 1 };
        if b.unknowns().chain(a.unknowns()).next().is_some() {
            self.algebra.spend(work).ok()?;
        } else {
            self.work += work / 16;
        }
        tracked(match op {
            Arith::Add => b.plus(a),
            Arith::Sub => b.minus(a),
            _ => b.times(a),
        })
    }

    /// Pops a condition, and gives the paths where it is positive and where it is not.
    fn test(&mut self, mut path: Path, if_positive: Code, otherwise: Code) -> (Option<Path>, Option<Path>) {
        let condition = path.stack.pop();
        match condition.as_ref().and_then(|condition| condition.as_constant()) {
            Some(n) if n > Int::ZERO => (Some(Path { code: if_positive, ..path }), None),
            Some(_) => (None, Some(Path { code: otherwise, ..path })),
            None => {
                self.work += path.weight() + condition.as_ref().map_or(0, |condition| condition.weight());
                let positive = filter(Path { code: if_positive, ..path.clone() }, &condition, true);
                let other = filter(Path { code: otherwise, ..path }, &condition, false);
                let splits = usize::from(positive.is_some() && other.is_some());
                let counted = |path: Path| Path { splits: path.splits + splits, ..path };
                (positive.map(counted), other.map(counted))
            }
        }
    }

    /// One test of a loop: the stacks that leave it come first.
    fn repeat(&mut self, mut path: Path, id: Id, body: Code) -> Vec<Path> {
        let (_, turns, splits) =
            path.turns.pop_if(|(innermost, ..)| *innermost == id).unwrap_or((id, 0, path.splits));
        // A test in the body may have settled the condition, and the turn must count all the same.
        let is_settled_by_body = path.splits > splits
            && path.stack.get(1).is_none_or(|condition| condition.as_constant().is_none());
        let (staying, leaving) = self.test(path, body.or(Some(id)), self.program[id].next);
        let turns =
            turns + usize::from(leaving.is_some() || is_settled_by_body || self.horizon.iterate.is_some());
        let mut paths = Vec::from_iter(leaving);
        if let Some(mut path) = staying {
            path.turns.push((id, turns, path.splits));
            match turns < self.horizon.iterate.unwrap_or(self.horizon.reach + 1) {
                true => paths.push(path),
                false => self.end(Path { steps: path.steps + 1, ..path }, End::Open),
            }
        }
        paths
    }

    /// `pick` or `roll`, with a case for each of the first values that the index can have.
    fn reach(&mut self, path: Path, id: Id) -> Vec<Path> {
        let Some(index) = path.stack.get(1) else {
            self.end(path, End::Open);
            return Vec::new();
        };
        let is_followed = |n: Int| n.to_i64().filter(|n| (1..MAX_DEPTH).contains(n));
        if let Some(depth) = index.as_constant().and_then(is_followed) {
            return Vec::from_iter(self.reach_depth(path, id, depth));
        }
        self.work += (self.horizon.reach + 2) * (path.weight() + index.weight());
        let lowest = path.guards.bounds(&index).low().clone().max(1.into());
        let first = lowest.finite().cloned().and_then(is_followed);
        let depths = first.map_or(1..1, |first| first..first + self.horizon.reach as i64);
        let within = |range| path.clone().restricted(&index, &range);
        let ends = [
            (Interval::at_most(0.into()), End::Omega),
            (Interval::at_least(Bound::from(depths.end)), End::Open),
        ];
        self.relation.cases.extend(ends.into_iter().filter_map(|(range, end)| Some((within(range)?, end))));
        depths.filter_map(|depth| self.reach_depth(within(Interval::point(depth))?, id, depth)).collect()
    }

    fn reach_depth(&mut self, mut path: Path, id: Id, depth: i64) -> Option<Path> {
        path.stack.pop();
        let mut path = self.require(path, depth)?;
        self.work += path.stack.pieces.len().min(depth.try_into().unwrap_or(usize::MAX)) / 8;
        let value =
            if self.program[id].op == Op::Pick { path.stack.get(depth) } else { path.stack.remove(depth) };
        path.stack.push(value);
        Some(Path { code: self.program[id].next, ..path })
    }
}
