//! The equations, each with its phrase and with what solving it adds to the substitution.

use crate::prelude::*;
use petitpas_imp_analysis::types::Step;

const MAX_BINDINGS: usize = 12;

impl Typing<'_> {
    /// The equation that the user has stepped to, unless solving stops before it.
    fn reached(&self, cursor: Option<usize>) -> Option<usize> {
        Some(cursor?.min(self.inference.steps.len().checked_sub(1)?))
    }

    /// The places that the editor should point at.
    pub fn pointed(&self, cursor: Option<usize>) -> Vec<Span> {
        let solved = self.reached(cursor).filter(|&at| self.inference.steps[at].outcome.is_ok());
        solved.map_or_else(|| self.culprits(), |at| vec![self.span(at)])
    }

    /// Up to `length` equations. Without a `cursor` of its own, it marks those of the statement that runs `next`.
    pub fn equations(&self, cursor: Option<usize>, next: Option<StmtId>, length: usize) -> Sheet {
        let (all, steps, cursor) =
            (&self.inference.equations.all, &self.inference.steps, self.reached(cursor));
        let failed = self.inference.failure().map(|(equation, _)| equation);
        let is_next = |at: usize| next.is_some() && all[at].statement == next;
        let first =
            cursor.or(failed).or((0..all.len()).find(|&at| is_next(at))).unwrap_or(0) / length * length;
        let row = |at: usize| {
            let equation = all[at];
            let sides = match equation.is_condition {
                true => self.formula(equation.left).infix("∈", Formula::textbook("{`int`, `bool`}")),
                false => self.formula(equation.left).infix("=", self.formula(equation.right)),
            };
            let tense = cursor.or(failed).map_or(Tense::now_if(is_next(at)), |cursor| Tense::of(at, cursor));
            let outcome = steps.get(at).filter(|_| tense != Tense::Future).map(|step| self.outcome(step));
            let line =
                Formula::from(Message::new("line-number").count("line", self.printer.line(equation.span)));
            let cells = vec![
                Formula::count(at + 1),
                self.printer.quoted(equation.span).then(Formula::code(" ")).then(line.marked(Mark::Faint)),
                sides,
                outcome.unwrap_or_default(),
            ];
            Row::new(cells, tense).on_press(Action::Cursor(crate::options::EQUATION.name.into(), at))
        };
        let mut rows: Vec<Row> = (first..all.len().min(first + length)).map(row).collect();
        rows.extend((first + length < all.len()).then(|| vec![Formula::glyph("⋮")].into()));
        let head =
            ["equations-phrase", "equations-equation", "equations-adds"].map(|key| Message::new(key).into());
        let table = Table::new([&[Formula::new()], &head[..]].concat(), rows);
        let verdict = || self.verdict().map_or_else(Block::alert, Block::from);
        let footer = match cursor {
            None => {
                let [variable, other] = ['τ', 'α'].map(|usual| self.printer.alphabet.letter(usual));
                let legend = Message::new("equations-legend").with("variable", variable).with("other", other);
                vec![verdict(), Block::aside(legend)]
            }
            Some(at) if at + 1 == steps.len() => {
                self.why(at).map(Block::from).into_iter().chain([verdict(), self.substitution(at)]).collect()
            }
            Some(at) => self.why(at).map(Block::from).into_iter().chain([self.substitution(at)]).collect(),
        };
        Sheet::of_table(table, footer)
    }

    fn binding(&self, variable: usize, value: Type) -> Formula {
        self.formula(Type::variable(variable)).infix("↦", self.formula(value))
    }

    fn outcome(&self, step: &Step) -> Formula {
        match step.outcome {
            Ok(Some((variable, value))) => self.binding(variable, value).marked(Mark::Abstract),
            Ok(None) => Formula::from(Message::new("equations-nothing")).marked(Mark::Faint),
            Err(_) => Formula::glyph("✗\u{a0}")
                .then(self.formula(step.sides.0).infix("=", self.formula(step.sides.1)))
                .marked(Mark::Changed),
        }
    }

    /// `None` for the equation that fails, which the verdict explains.
    fn why(&self, at: usize) -> Option<Message> {
        let Step { sides: (left, right), outcome } = self.inference.steps[at];
        let key = match (outcome.ok()?, self.inference.equations.all[at].is_condition) {
            (None, true) => "equations-why-condition",
            (Some(_), true) => "equations-why-default",
            (None, _) => "equations-why-same",
            _ if left.lists.min(right.lists) > 0 => "equations-why-inside",
            _ => "equations-why-bind",
        };
        let binding =
            outcome.ok()?.map(|(variable, value)| self.binding(variable, value)).unwrap_or_default();
        Some(
            Message::new(key)
                .with("equation", self.formula(left).infix("=", self.formula(right)))
                .with("type", self.formula(left))
                .with("binding", binding),
        )
    }

    /// The latest bindings, up to this equation's, each with the later ones applied to it.
    fn substitution(&self, at: usize) -> Block {
        let solver = self.inference.solver_after(at + 1);
        let mut bound = self.inference.steps[..=at].iter().rev().filter_map(|step| step.outcome.ok()?);
        let binding = |(variable, _)| self.binding(variable, solver.apply(Type::variable(variable)));
        let latest: Vec<Formula> = bound.by_ref().take(MAX_BINDINGS).map(binding).collect();
        let bindings = Formula::list(
            bound.next().map(|_| Formula::glyph("…")).into_iter().chain(latest.into_iter().rev()),
        );
        Message::new("equations-so-far")
            .with("substitution", bindings.fenced("{", "}").marked(Mark::Abstract))
            .into()
    }
}
