//! One fixpoint iterator, which keeps its history. It knows neither program nor domain.

use crate::Int;

pub trait Lattice: Clone + PartialEq {
    /// ⊑
    fn is_below(&self, other: &Self) -> bool;

    /// ⊔
    fn join(&self, other: &Self) -> Self;

    /// `self ∇ larger`. A lattice of finite height needs nothing but the join.
    fn widen(&self, larger: &Self, _thresholds: &[Int]) -> Self {
        self.join(larger)
    }

    /// `self △ smaller`: anything between their meet and `self`.
    fn narrow(&self, _smaller: &Self) -> Self {
        self.clone()
    }

    /// Whether it has grown so large that plain iteration is hopeless.
    fn is_oversized(&self) -> bool {
        false
    }
}

impl<A: Lattice, B: Lattice> Lattice for (A, B) {
    fn is_below(&self, other: &Self) -> bool {
        self.0.is_below(&other.0) && self.1.is_below(&other.1)
    }

    fn join(&self, other: &Self) -> Self {
        (self.0.join(&other.0), self.1.join(&other.1))
    }

    fn widen(&self, larger: &Self, thresholds: &[Int]) -> Self {
        (self.0.widen(&larger.0, thresholds), self.1.widen(&larger.1, thresholds))
    }

    fn narrow(&self, smaller: &Self) -> Self {
        (self.0.narrow(&smaller.0), self.1.narrow(&smaller.1))
    }

    fn is_oversized(&self) -> bool {
        self.0.is_oversized() || self.1.is_oversized()
    }
}

#[derive(Clone, Debug)]
pub struct Strategy {
    pub widening: bool,
    /// How many plain joins come before the first widening.
    pub delay: usize,
    /// In increasing order.
    pub thresholds: Vec<Int>,
    pub narrowing: bool,
    /// Without widening, the iteration gives up rather than compute more iterates than this.
    pub max_iterates: usize,
}

impl Default for Strategy {
    fn default() -> Self {
        Self { widening: true, delay: 0, thresholds: Vec::new(), narrowing: true, max_iterates: 1_000 }
    }
}

/// Narrowing may stop at any iterate, so a domain where it is slow loses only precision.
const MAX_NARROWINGS: usize = 100;

/// How an iterate came from the one before.
#[derive(Clone, Copy, Debug, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Op {
    Start,
    Join,
    Widen,
    Narrow,
}

impl Op {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Debug)]
pub struct Iterate<L> {
    pub op: Op,
    pub value: L,
    /// F(value), unless the iteration was cut short before it.
    pub image: Option<L>,
}

/// The successive distinct iterates.
#[derive(Clone, Debug)]
pub struct History<L> {
    pub iterates: Vec<Iterate<L>>,
    /// Whether the last iterate is above the least fixed point. If not, it means nothing.
    pub converged: bool,
}

/// One loop, solved both ways from the same start.
pub struct Comparison<L> {
    pub kleene: History<L>,
    pub widened: History<L>,
}

impl<L: Lattice> History<L> {
    pub fn starting_at(start: L) -> Self {
        Self { iterates: vec![Iterate { op: Op::Start, value: start, image: None }], converged: false }
    }

    pub fn last(&self) -> &L {
        &self.iterates[self.iterates.len() - 1].value
    }

    /// Iterates `f` from the start. On convergence, the last call of `f` was on the last iterate.
    pub fn iterate<E>(
        &mut self,
        strategy: &Strategy,
        mut f: impl FnMut(&L) -> Result<L, E>,
    ) -> Result<(), E> {
        let mut image = self.apply(&mut f)?;
        let mut has_widened = false;
        while !image.is_below(self.last()) {
            let joined = self.last().join(&image);
            if !strategy.widening && (self.iterates.len() >= strategy.max_iterates || joined.is_oversized()) {
                return Ok(());
            }
            has_widened = strategy.widening && self.iterates.len() > strategy.delay;
            if has_widened {
                // Xₙ₊₁ = Xₙ ∇ (Xₙ ⊔ F(Xₙ))
                self.push(Op::Widen, self.last().widen(&joined, &strategy.thresholds));
            } else {
                // Xₙ₊₁ = Xₙ ⊔ F(Xₙ)
                self.push(Op::Join, joined);
            }
            image = self.apply(&mut f)?;
        }
        for _ in 0..if strategy.narrowing && has_widened { MAX_NARROWINGS } else { 0 } {
            // Xₙ₊₁ = Xₙ △ F(Xₙ)
            let narrowed = self.last().narrow(&image);
            if narrowed == *self.last() {
                break;
            }
            self.push(Op::Narrow, narrowed);
            image = self.apply(&mut f)?;
        }
        self.converged = true;
        Ok(())
    }

    fn push(&mut self, op: Op, value: L) {
        self.iterates.push(Iterate { op, value, image: None });
    }

    fn apply<E>(&mut self, f: &mut impl FnMut(&L) -> Result<L, E>) -> Result<L, E> {
        let image = f(self.last())?;
        let last = self.iterates.len() - 1;
        self.iterates[last].image = Some(image.clone());
        Ok(image)
    }
}
