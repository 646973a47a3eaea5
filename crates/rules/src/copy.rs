//! Copies of terms, with fresh variables. The constraints on a variable are copied with it.

use crate::prelude::*;

/// What has been copied so far.
#[derive(Default)]
struct Copied {
    variables: SortedMap<u32, u32>,
    /// For each list of arguments: where its copy starts, and whether that is finished.
    arguments: SortedMap<Arguments, (u32, bool)>,
}

impl Store {
    /// Copies terms from another store, with their variables numbered in order. `None` if one is cyclic.
    pub fn import(&mut self, from: &Store, terms: &[Term]) -> Option<Vec<Term>> {
        let mut copied = Copied::default();
        let roots = self.import_more(from, terms, &mut copied)?;
        if from.differences.count() > 0 {
            let waiting = copied.variables.keys().flat_map(|&variable| from.differences.waiting_on(variable));
            let sides: Vec<Term> = waiting.flat_map(<[Term; 2]>::from).collect();
            for pair in self.import_more(from, &sides, &mut copied)?.chunks(2) {
                self.keep_apart(pair[0], pair[1]);
            }
        }
        Some(roots)
    }

    /// Copies terms to a store of their own. `None` if one is cyclic.
    pub fn export(&mut self, terms: &[Term]) -> Option<(Store, Vec<Term>)> {
        let mut copy = self.blank();
        let roots = copy.import(self, terms);
        self.work += copy.weight() as u64 / 4;
        Some((copy, roots?))
    }

    pub fn is_cyclic(&mut self, term: Term) -> bool {
        self.export(&[term]).is_none()
    }

    fn import_more(&mut self, from: &Store, terms: &[Term], copied: &mut Copied) -> Option<Vec<Term>> {
        enum Task {
            Fill(u32, Term),
            Close(Arguments),
        }
        let roots: Vec<Term> = terms.iter().map(|_| self.add(TermNode::Var(0))).collect();
        let mut tasks: Vec<Task> =
            roots.iter().zip(terms).rev().map(|(root, &term)| Task::Fill(root.node, term)).collect();
        let Copied { variables, arguments: copies } = copied;
        while let Some(task) = tasks.pop() {
            let (slot, term) = match task {
                Task::Fill(slot, term) => (slot, term),
                Task::Close(arguments) => {
                    copies.entry(arguments).and_modify(|copy| copy.1 = true);
                    continue;
                }
            };
            self.nodes[slot as usize] = match from.resolve(term) {
                (_, Shape::Var(number)) => {
                    TermNode::Var(*variables.entry(number).or_insert_with(|| self.fresh(1)))
                }
                (_, Shape::Compound(name, arguments)) => {
                    let first = match copies.get(&arguments) {
                        Some(&(first, is_finished)) => is_finished.then_some(first)?,
                        None => {
                            let first = self.nodes.len() as u32;
                            self.nodes.resize((first + arguments.arity) as usize, TermNode::Var(0));
                            copies.insert(arguments, (first, false));
                            tasks.push(Task::Close(arguments));
                            tasks.extend(
                                (0..arguments.arity).rev().map(|at| Task::Fill(first + at, arguments.at(at))),
                            );
                            first
                        }
                    };
                    TermNode::Compound { name, arity: arguments.arity, first }
                }
                (constant, shape) => {
                    self.long_bytes += if let Shape::Int(n) = shape { n.long_bits() / 8 } else { 0 };
                    from.nodes[constant.node as usize].clone()
                }
            };
        }
        Some(roots)
    }
}
