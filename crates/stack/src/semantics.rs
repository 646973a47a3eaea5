//! The machine: one step runs one instruction, or pops one condition.

use crate::prelude::*;
use petitpas_core::timeline::Machine;

pub struct StackMachine {
    pub program: Rc<Program>,
    /// With the top last, like every stack here.
    pub initial: Vec<Int>,
}

#[derive(Clone, Debug)]
pub struct Config {
    pub code: Code,
    /// In the state Ω, the stack that was not enough for the first instruction of the code.
    pub stack: Vec<Int>,
    pub is_omega: bool,
    /// The bits of those elements that do not fit in a word.
    long_bits: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Halt {
    Done,
    Omega(Id),
    Limit(Limit, Id),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    IntegerBits,
    Cells,
    StackBits,
}

/// Why an instruction gives Ω.
#[derive(Clone, Debug, PartialEq)]
pub enum Lack {
    /// It needs this many elements.
    Elements(usize),
    /// The index that it popped is no depth in what is left.
    Depth(Int),
}

// In general form: c is the rest of the code, and q a part of the stack.
petitpas_notation::rules! {
    Push("push", "⟨n` `c, p⟩ → ⟨c, n : p⟩"),
    Neg("neg", "⟨`neg `c, a : p⟩ → ⟨c, (−a) : p⟩"),
    Add("add", "⟨`+ `c, a : b : p⟩ → ⟨c, (b + a) : p⟩"),
    Sub("sub", "⟨`- `c, a : b : p⟩ → ⟨c, (b − a) : p⟩"),
    Mul("mul", "⟨`* `c, a : b : p⟩ → ⟨c, (b × a) : p⟩"),
    Depth("depth", "⟨`depth `c, p⟩ → ⟨c, |p| : p⟩"),
    Dup("dup", "⟨`dup `c, a : p⟩ → ⟨c, a : a : p⟩"),
    Drop("drop", "⟨`drop `c, a : p⟩ → ⟨c, p⟩"),
    Swap("swap", "⟨`swap `c, a : b : p⟩ → ⟨c, b : a : p⟩"),
    Pick("pick", "⟨`pick `c, n : q : a : p⟩ → ⟨c, a : q : a : p⟩").when(&["|q| = n − 1"]),
    Roll("roll", "⟨`roll `c, n : q : a : p⟩ → ⟨c, a : q : p⟩").when(&["|q| = n − 1"]),
    IfTrue("if-true", "⟨`if [ `f` | `g` ] `c, n : p⟩ → ⟨f` `c, p⟩").when(&["n > 0"]),
    IfFalse("if-false", "⟨`if [ `f` | `g` ] `c, n : p⟩ → ⟨g` `c, p⟩").when(&["n ≤ 0"]),
    WhileTrue("while-true", "⟨`while [ `f` ] `c, n : p⟩ → ⟨f` while [ `f` ] `c, p⟩").when(&["n > 0"]),
    WhileFalse("while-false", "⟨`while [ `f` ] `c, n : p⟩ → ⟨c, p⟩").when(&["n ≤ 0"]),
    Omega("omega", "⟨i` `c, p⟩ → Ω"),
}

impl Rule {
    pub fn name(self) -> &'static str {
        self.schema().name
    }
}

impl Op {
    /// How many elements it takes from the top.
    pub fn operands(&self) -> usize {
        match self {
            Self::Push(_) | Self::Depth => 0,
            Self::Arith(_) | Self::Swap => 2,
            Self::Neg | Self::Dup | Self::Drop | Self::Pick | Self::Roll | Self::If(..) | Self::While(_) => 1,
        }
    }
}

impl Config {
    pub fn new(code: Code, stack: Vec<Int>) -> Self {
        Self { code, long_bits: stack.iter().map(Int::long_bits).sum(), stack, is_omega: false }
    }

    /// What the stack lacks for this instruction, if anything.
    pub fn lack(&self, op: &Op) -> Option<Lack> {
        let is_depth = |n: &Int| n.to_i64().is_some_and(|n| (1..self.stack.len() as i64).contains(&n));
        match (op, self.stack.last()) {
            _ if self.stack.len() < op.operands() => Some(Lack::Elements(op.operands())),
            (Op::Pick | Op::Roll, Some(n)) if !is_depth(n) => Some(Lack::Depth(n.clone())),
            _ => None,
        }
    }

    /// Takes one step, and says by which rule.
    pub fn step(&mut self, program: &Program) -> Result<Rule, Halt> {
        let id = self.code.ok_or(Halt::Done)?;
        let op = &program[id].op;
        if self.is_omega {
            return Err(Halt::Omega(id));
        }
        if self.lack(op).is_some() {
            self.is_omega = true;
            return Ok(Rule::Omega);
        }
        self.code = program[id].next;
        self.apply(id, op).map_err(|limit| Halt::Limit(limit, id))
    }

    fn apply(&mut self, id: Id, op: &Op) -> Result<Rule, Limit> {
        Ok(match op {
            // p → n : p
            Op::Push(n) => self.push(n.clone()).and(Ok(Rule::Push))?,
            // a : p → −a : p
            Op::Neg => {
                let a = self.pop();
                self.push(-&a).and(Ok(Rule::Neg))?
            }
            // a : b : p → (b op a) : p
            Op::Arith(op) => {
                let (a, b) = (self.pop(), self.pop());
                let (rule, result) = match op {
                    Arith::Add => (Rule::Add, &b + &a),
                    Arith::Sub => (Rule::Sub, &b - &a),
                    _ => (Rule::Mul, &b * &a),
                };
                self.push(result).and(Ok(rule))?
            }
            // p → |p| : p
            Op::Depth => self.push(Int::from(self.stack.len() as i64)).and(Ok(Rule::Depth))?,
            // a : p → a : a : p
            Op::Dup => self.push(self.stack[self.stack.len() - 1].clone()).and(Ok(Rule::Dup))?,
            // a : p → p
            Op::Drop => {
                self.pop();
                Rule::Drop
            }
            // a : b : p → b : a : p
            Op::Swap => {
                let top = self.stack.len() - 1;
                self.stack.swap(top, top - 1);
                Rule::Swap
            }
            // n : q : a : p → a : q : a : p, where a is at depth n
            Op::Pick => {
                let a = self.pop_position();
                self.push(self.stack[a].clone()).and(Ok(Rule::Pick))?
            }
            // n : q : a : p → a : q : p, where a is at depth n
            Op::Roll => {
                let a = self.pop_position();
                self.stack[a..].rotate_left(1);
                Rule::Roll
            }
            // Pop n; run f if n > 0, else g.
            &Op::If(f, g) => {
                let (rule, branch) =
                    if self.pop() > Int::ZERO { (Rule::IfTrue, f) } else { (Rule::IfFalse, g) };
                self.code = branch.or(self.code);
                rule
            }
            // Pop n; if n > 0, run f and start again.
            Op::While(f) => {
                if self.pop() > Int::ZERO {
                    self.code = f.or(Some(id));
                    Rule::WhileTrue
                } else {
                    Rule::WhileFalse
                }
            }
        })
    }

    fn pop(&mut self) -> Int {
        let top = self.stack.pop().expect("a lack of operands gives Ω first");
        self.long_bits -= top.long_bits();
        top
    }

    /// Pops a depth, and gives the position from the bottom that it names.
    fn pop_position(&mut self) -> usize {
        let depth = self.pop().to_i64().expect("a bad index gives Ω first");
        self.stack.len() - depth as usize
    }

    fn push(&mut self, n: Int) -> Result<(), Limit> {
        self.long_bits += n.long_bits();
        match () {
            () if !n.is_within_limit() => Err(Limit::IntegerBits),
            () if self.stack.len() == limits::CELLS => Err(Limit::Cells),
            () if self.long_bits > limits::HELD_BITS => Err(Limit::StackBits),
            () => {
                self.stack.push(n);
                Ok(())
            }
        }
    }

    pub fn has_long_integers(&self, bits: usize) -> bool {
        self.long_bits > bits
    }
}

/// From the top down, since that is where two stacks of one run differ.
impl PartialEq for Config {
    fn eq(&self, other: &Self) -> bool {
        (self.code, self.is_omega, self.stack.len()) == (other.code, other.is_omega, other.stack.len())
            && self.stack.iter().rev().eq(other.stack.iter().rev())
    }
}

impl Machine for StackMachine {
    type Config = Config;
    type Halt = Halt;

    fn initial(&self) -> Config {
        Config::new(self.program.start(), self.initial.clone())
    }

    fn step(&self, config: &mut Config) -> Result<(), Halt> {
        config.step(&self.program).map(drop)
    }

    fn weight(config: &Config) -> usize {
        size_of::<Config>() + size_of_val(&config.stack[..]) + config.long_bits / 8
    }
}
