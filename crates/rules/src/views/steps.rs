//! The steps of a search: the goal, the rule tried, the unifier, and where a failure goes back to.

use crate::prelude::*;
use crate::term::Refusal;
use petitpas_notation::Mark;

const MAX_BINDINGS: usize = 8;
const MAX_CANDIDATES: usize = 10;
const MAX_GOALS: usize = 5;
const STEPS_REPLAYED: usize = 200;

/// One step, in words and formulas.
pub struct Step {
    pub number: u64,
    pub event: Event,
    pub goal: Formula,
    /// Of the variables that were there before, and of those of the rule.
    pub unifier: [Formula; 2],
    /// It is a `dif` that is not decided yet.
    is_waiting: bool,
    /// Why terms with no clash did not unify.
    refusal: Option<Refusal>,
    /// The rule that is given up because this side condition of it fails.
    pub abandoned: Option<ClauseId>,
    /// What follows a failure.
    sequel: Option<Message>,
}

/// The goal that the next step works on.
pub fn next_goal(program: &Program, config: &Config, look: Look) -> Formula {
    Printer::of_search(program, config, look).judgement(config.goal(config.at))
}

impl Step {
    /// Takes the next step, if there is one.
    pub fn take(search: &Search, config: &mut Config, look: Look) -> Option<Self> {
        let (program, mark, bound) = (&*search.program, config.store.mark(), config.bound);
        let goal = next_goal(program, config, look);
        let op = config.op(config.at);
        let (frame, by) = (config.at.frame as usize, config.frame(config.at.frame).by);
        let event = search.advance(config).ok()?;
        let is_left = matches!(event, Event::Fails | Event::Refute)
            && (config.is_exhausted || config.frames.len() <= frame);
        let abandoned = if let By::Clause(id) = by { Some(id) } else { None };
        let abandoned = abandoned.filter(|&id| is_left && frame > 0 && program[id].origin == Origin::File);
        let printer = Printer::of_search(program, config, look);
        let unifier = [true, false].map(|is_older| {
            if event.is_failure() {
                return Formula::new();
            }
            let own = || {
                config.store.bound_since(mark).filter(|&(number, _)| (number < mark.variables) == is_older)
            };
            let shown = printer.substitution(
                own().take(MAX_BINDINGS).map(|(number, value)| (printer.variable(number), value)),
                "↦",
            );
            if own().nth(MAX_BINDINGS).is_some() {
                Formula::list([shown, Formula::glyph("…")])
            } else {
                shown
            }
        });
        let sequel = event.is_failure().then(|| match () {
            () if config.is_exhausted => Message::new("pl-back-nowhere"),
            () if matches!(event, Event::Throw) => {
                Message::new("pl-back-catch").with("goal", next_goal(program, config, look))
            }
            () if config.op(config.at) == Op::Gather && config.bound == bound => {
                Message::new("pl-back-gather")
            }
            () if config.bound > bound => Message::new("pl-back-deeper").count("height", config.bound),
            () => Message::new(if config.attempt > 0 { "pl-back-retry" } else { "pl-back-branch" })
                .with("goal", next_goal(program, config, look)),
        });
        let is_waiting = op == Op::Prove(Callee::Builtin(Builtin::Dif))
            && config.store.mark().has_more_constraints_than(mark);
        let refusal = config.store.refusal;
        Some(Self { number: config.steps, event, goal, unifier, is_waiting, refusal, abandoned, sequel })
    }

    pub fn clause(&self) -> Option<ClauseId> {
        if let Event::Apply(id) | Event::Mismatch(id) = self.event { Some(id) } else { None }
    }

    /// As in JSON.
    pub fn kind(&self) -> &'static str {
        match self.event {
            Event::Apply(_) => "apply",
            Event::Mismatch(_) => "mismatch",
            Event::NoRule => "no-rule",
            Event::TooHigh => "too-high",
            Event::Holds if self.is_waiting => "waits",
            Event::Holds => "holds",
            Event::Fails => "fails",
            Event::Call => "call",
            Event::Cut(_) => "cut",
            Event::Commit => "commit",
            Event::Refute => "refute",
            Event::Negate => "negate",
            Event::Collect => "collect",
            Event::Gather => "gather",
            Event::Write => "write",
            Event::Throw => "throw",
            Event::Catch => "catch",
            Event::Answer => "answer",
            Event::Repeat => "repeat",
            Event::More => "more",
        }
    }

    pub fn rule(&self, program: &Program) -> String {
        self.clause().map_or(self.kind().into(), |id| program[id].name.clone())
    }

    pub fn side_condition(&self, program: &Program) -> Option<Message> {
        let rule = Atom::Rule(program[self.abandoned?].name.clone());
        Some(Message::new("pl-side-condition").with("rule", rule).with("goal", self.goal.clone()))
    }

    pub fn why(&self, program: &Program) -> Message {
        let is_binding =
            matches!(self.event, Event::Apply(_) | Event::Holds) && !self.unifier[0].0.is_empty();
        let sentence =
            Message::new(format!("pl-why-{}{}", self.kind(), if is_binding { "-binding" } else { "" }))
                .with("goal", self.goal.clone())
                .with("rule", Atom::Rule(self.rule(program)))
                .with("unifier", self.unifier[0].clone().marked(Mark::Changed))
                .count("count", if let Event::Cut(count) = self.event { count } else { 0 });
        let sentence = self.side_condition(program).unwrap_or(sentence);
        let reason = self.refusal.map(|refusal| {
            Message::new(if refusal == Refusal::Occurs { "pl-refused-occurs" } else { "pl-refused-dif" })
        });
        reason.into_iter().chain(self.sequel.clone()).fold(sentence, Message::then)
    }

    pub fn row(&self, program: &Program, cursor: Option<u64>) -> Row {
        let sign = match self.event {
            Event::Answer => Formula::glyph("•").marked(Mark::Good),
            Event::More | Event::Repeat | Event::Collect => Formula::glyph("↺"),
            event if event.is_failure() => Formula::glyph("✗").marked(Mark::Bad),
            _ => Formula::glyph("✓").marked(Mark::Good),
        };
        let label = match self.clause() {
            Some(_) => Atom::Rule(self.rule(program)).into(),
            None => Formula::from(Message::new(format!("pl-step-{}", self.kind()))).marked(Mark::Faint),
        };
        let tense = Tense::against(self.number, cursor);
        Row::new(vec![Formula::count(self.number), sign, self.goal.clone(), label], tense)
            .on_press(Action::Seek(self.number))
    }
}

/// For a goal that no rule proves: each rule whose conclusion matches it, and whose own side condition fails.
pub fn near_misses(search: &Search, mut config: Config, look: Look) -> Vec<Message> {
    let (goal, frame, mut found) = (config.at, config.frames.len(), Vec::new());
    for _ in 0..STEPS_REPLAYED {
        let is_in_rule = config.at.frame as usize == frame;
        let is_past = config.frames.len() <= frame && config.at != goal;
        let Some(step) = Step::take(search, &mut config, look).filter(|_| !is_past) else { break };
        found.extend(step.side_condition(&search.program).filter(|_| is_in_rule && found.len() < MAX_GOALS));
    }
    found
}

pub fn why(search: &Search, last: Option<&Step>) -> Message {
    last.map_or(Message::new(if search.is_fair { "pl-why-start-fair" } else { "pl-why-start" }), |last| {
        last.why(&search.program)
    })
}

/// The first line of the list of steps.
pub fn query_row(search: &Search, tense: Tense, look: Look) -> Row {
    let query = &search.program[search.query];
    let goal = Printer::of_clause(&search.program, query, look).judgement(query.head);
    Row::new(vec![Formula::count(0), Formula::code("?-"), goal, Formula::new()], tense)
        .on_press(Action::Seek(0))
}

/// The rules for the next goal, each with whether its conclusion unifies with it.
fn candidates(program: &Program, config: &mut Config, is_asking: bool, look: Look) -> Vec<Row> {
    let (goal, attempt) = (config.goal(config.at), config.attempt as usize);
    let all = program.clauses_for(&config.store, goal);
    let first = attempt.saturating_sub(2).min(all.len().saturating_sub(MAX_CANDIDATES));
    let mut is_first_match = true;
    let row = |(position, &id): (usize, &ClauseId)| {
        let (clause, mark) = (&program[id], config.store.mark());
        let base = config.store.fresh(clause.variables.len());
        let does_match = clause.concludes(&mut config.store, base, goal);
        config.store.undo(mark);
        let is_next = does_match && position >= attempt && std::mem::take(&mut is_first_match);
        let (sign, mark, key) = match () {
            () if is_asking && position >= attempt => ("?", Mark::Faint, None),
            () if !does_match => ("✗", Mark::Faint, None),
            () if position < attempt => ("↺", Mark::Faint, Some("pl-candidate-tried")),
            () if is_next => ("✓", Mark::Good, Some("pl-candidate-next")),
            () => ("✓", Mark::Good, Some("pl-candidate-later")),
        };
        let conclusion = Printer::of_clause(program, clause, look)
            .judgement(clause.head)
            .marked_if(sign == "✗", Mark::Faint);
        let note = key.map(|key| Message::new(key).into()).unwrap_or_default();
        let tense = Tense::now_if(is_next && !is_asking);
        Row::new(
            vec![Formula::glyph(sign).marked(mark), Atom::Rule(clause.name.clone()).into(), conclusion, note],
            tense,
        )
    };
    let mut rows: Vec<Row> = all.iter().enumerate().skip(first).take(MAX_CANDIDATES).map(row).collect();
    rows.extend((all.len() > rows.len()).then(|| vec![Formula::glyph("⋮")].into()));
    rows
}

/// The last unifier, the next goal with its rules, and the goals that wait.
pub fn goals(
    search: &Search,
    config: &mut Config,
    last: Option<&Step>,
    is_asking: bool,
    look: Look,
) -> Sheet {
    let program = &*search.program;
    let bindings = last.into_iter().flat_map(|last| last.unifier.clone()).filter(|part| !part.0.is_empty());
    let unifier = Some(Formula::list(bindings)).filter(|all| !all.0.is_empty());
    let mut footer: Vec<Block> = Vec::from_iter(
        unifier.map(|all| Message::new("pl-unifier").with("unifier", all.fenced("{", "}")).into()),
    );
    if config.is_exhausted || config.op(config.at) == Op::Answer {
        return Sheet::new(
            vec![
                Message::new(if config.is_exhausted { "pl-back-nowhere" } else { "pl-no-goal-left" }).into(),
            ],
            footer,
        );
    }
    let mut body = vec![
        Message::new("pl-next-goal").with("goal", next_goal(program, config, look).marked(Mark::Now)).into(),
    ];
    let rows = candidates(program, config, is_asking, look);
    body.extend((!rows.is_empty()).then(|| Block::Table(Table::lines(rows))));
    let later = std::iter::successors(Some(config.at.following()), |place| {
        (place.frame > 0).then(|| config.frame(place.frame).next)
    });
    let printer = Printer::of_search(program, config, look);
    let waiting: Vec<Formula> = later
        .flat_map(|place| config.goals_from(place))
        .take(MAX_GOALS + 1)
        .enumerate()
        .map(|(position, goal)| {
            if position < MAX_GOALS {
                printer.judgement(goal).marked(Mark::Group)
            } else {
                Formula::glyph("…")
            }
        })
        .collect();
    if !waiting.is_empty() && !matches!(config.op(config.at), Op::Refute { .. } | Op::Collect { .. }) {
        body.push(Message::new("pl-waiting").with("goals", Formula::joined(waiting, "∧")).into());
    }
    let height = search.is_fair.then(|| Message::new("pl-height").count("height", config.bound));
    footer.push(Block::Aside(
        [Message::new("pl-choices").count("count", config.choices.len())].into_iter().chain(height).collect(),
    ));
    Sheet::new(body, footer)
}
