//! Every view of a file of rules at one cursor.

use crate::lab::navigate::Arrival;
use crate::lab::scene::{Choice, Ending, Frame, View, Viewpoint};
use petitpas_core::Source;
use petitpas_core::timeline::{self, Machine, Timeline};
use petitpas_notation::{Block, Formula, Message, Sheet, Table, Tense};
use petitpas_rules::program::{ClauseId, Origin, Program};
use petitpas_rules::search::{Config, Event, Halt, Search};
use petitpas_rules::transitions::{Successor, Transitions};
use petitpas_rules::views::answers::{self, Findings};
use petitpas_rules::views::derivation::{self, Focus, Unfolding};
use petitpas_rules::views::graph::Graph;
use petitpas_rules::views::queries::Coverage;
use petitpas_rules::views::steps::{self, Step};
use petitpas_rules::views::{Look, output, rules, trace};
use std::cell::OnceCell;
use std::rc::Rc;

const EARLIER_STEPS: u64 = 16;
const ANSWERS_LISTED: usize = 50;
const NODES: usize = 8;
const NODES_IN_WHOLE_TREE: usize = 200;
const ROOM_OF_ANSWER: usize = 200;
const ROOM_OF_CONFIGURATION: usize = 70;

/// What depends on the run, and not on the cursor.
#[derive(Default)]
pub struct Kept {
    findings: OnceCell<Findings>,
    coverage: OnceCell<Coverage>,
    graph: OnceCell<Option<(Transitions, Graph)>>,
}

pub struct Stage<'a> {
    pub program: &'a Rc<Program>,
    pub source: &'a Source,
    pub viewpoint: &'a Viewpoint,
    pub look: Look,
    pub kept: &'a Kept,
}

impl Stage<'_> {
    pub fn without_query(&self) -> Frame {
        let sentence = Message::new("pl-type-a-query");
        let ending = Ending { outcome: "waiting".into(), sentence: sentence.clone(), place: None };
        let arrival = Arrival { step: 0, moves_made: self.viewpoint.moves.len(), notice: None };
        let sheets = self.sheets(None, None, |_| Some(Sheet::saying(sentence.clone())));
        Frame { ending: Some(ending), sheets, ..Frame::new(arrival, 0, sentence) }
    }

    pub fn of_search(&self, timeline: &Timeline<Search>, arrival: Arrival) -> Frame {
        let (search, program, step, look) = (timeline.machine(), &**self.program, arrival.step, self.look);
        let findings = timeline.ending().map(|ending| {
            let halt = if let timeline::Ending::Halted(halt) = ending { *halt } else { Halt::OutOfFuel };
            self.kept.findings.get_or_init(|| {
                Findings::of(
                    search,
                    &timeline.at(u64::MAX).config,
                    halt,
                    |step| timeline.at(step).config,
                    look,
                )
            })
        });
        let is_asking =
            self.viewpoint.lens.ask_the_room && !(findings.is_some() && step == timeline.last_step());
        let mut config = timeline.at(step.saturating_sub(EARLIER_STEPS)).config;
        let taken: Vec<Step> =
            (config.steps..step).map_while(|_| Step::take(search, &mut config, look)).collect();
        let (last, why) = (taken.last(), steps::why(search, taken.last()));
        let sheets = self.sheets(Some(search), last.and_then(Step::clause), |view| {
            Some(match view {
                View::Steps => {
                    let query =
                        (step <= EARLIER_STEPS).then(|| steps::query_row(search, Tense::of(0, step), look));
                    let rows = query
                        .into_iter()
                        .chain(taken.iter().map(|taken| taken.row(program, Some(step))))
                        .collect();
                    Sheet::new(
                        vec![Block::Table(Table { rows, ..Table::default() })],
                        vec![why.clone().into()],
                    )
                }
                View::Goals => steps::goals(search, &mut config, last, is_asking, look),
                View::Answers => {
                    let known = findings.filter(|_| !is_asking);
                    let all = known.map_or(&config.answers, |findings| &findings.answers);
                    let table = answers::table(
                        search,
                        all,
                        Some(step),
                        ANSWERS_LISTED,
                        look.with_room(ROOM_OF_ANSWER),
                    );
                    let mut said = known.map_or(
                        vec![Message::new("pl-answers-so-far").count("count", all.len()).into()],
                        |findings| findings.blocks(true),
                    );
                    let has_output =
                        !known.map_or(&config.output, |findings| &findings.output).text().is_empty();
                    let is_hidden = has_output && !self.viewpoint.views.contains(&View::Output);
                    said.extend(is_hidden.then(|| Block::Aside(vec![Message::new("pl-output-hidden")])));
                    if all.is_empty() {
                        Sheet::new(said, Vec::new())
                    } else {
                        Sheet::new(vec![Block::Table(table)], said)
                    }
                }
                View::Deduction => {
                    self.derivation_in_search(timeline, &config, last, findings.filter(|_| !is_asking))
                }
                View::Reachable => self.graph(search, None),
                View::Output => {
                    let last_write =
                        findings.filter(|_| !is_asking).and_then(|findings| findings.output.last_write());
                    let goal = last.map(|last| last.goal.clone()).unwrap_or_default();
                    let is_going_back = last.is_some_and(|last| last.event.is_failure());
                    let mut sheet = output::sheet(
                        &config.output,
                        step,
                        goal,
                        is_going_back,
                        last_write.map(|(step, _)| step),
                    );
                    let is_full = findings.is_some_and(|findings| findings.halt == Halt::OutputFull);
                    sheet.footer.extend(is_full.then(|| Block::Alert(vec![answers::output_full()])));
                    let is_repeated = search.is_fair && config.output.last_write().is_some();
                    sheet
                        .footer
                        .extend(is_repeated.then(|| Block::Aside(vec![Message::new("pl-output-fair")])));
                    sheet
                }
                _ => return None,
            })
        });
        let place = |span| self.source.place(span);
        let applied = last
            .and_then(Step::clause)
            .filter(|&id| program[id].origin == Origin::File)
            .and_then(|id| program.span(program[id].head));
        let latest = config.answers.last().filter(|_| self.viewpoint.wants_state);
        let written = |store, value| program.writer(store, petitpas_rules::syntax::Style::WRITEQ).text(value);
        let state = latest.into_iter().flat_map(|answer| {
            program[search.query]
                .reported()
                .zip(&answer.values)
                .map(|((_, name), &value)| (name.to_string(), written(&answer.store, value)))
        });
        Frame {
            is_partial: findings.is_none(),
            is_search: true,
            place: answers::place(program, &config).map(place),
            pointed: Vec::from_iter(applied.map(place)),
            rule: last.map(|last| last.rule(program)),
            state: state.collect(),
            ending: findings.map(|found| Ending {
                outcome: found.halt.name().into(),
                sentence: found.ending.clone(),
                place: found.place.map(place),
            }),
            sheets,
            ..Frame::new(arrival, timeline.last_step(), why)
        }
    }

    /// Before the first step and after the last, there is none under way: an answer's stands in, or the one that failed.
    fn derivation_in_search(
        &self,
        timeline: &Timeline<Search>,
        config: &Config,
        last: Option<&Step>,
        findings: Option<&Findings>,
    ) -> Sheet {
        let of_answer = |config: &Config| {
            let answer =
                config.answers.last().map(|answer| answers::bindings(timeline.machine(), answer, self.look));
            Message::new("pl-tree-answer")
                .count("number", config.answers.len())
                .with("answer", answer.unwrap_or_default())
        };
        let at_rest = findings.filter(|_| last.is_none() || config.is_exhausted);
        let answer =
            at_rest.and_then(
                |findings| if last.is_none() { findings.answers.first() } else { findings.answers.last() },
            );
        match (answer, at_rest.and_then(|findings| findings.blame.as_ref()), last.map(|last| last.event)) {
            (Some(answer), ..) => {
                let config = timeline.at(answer.step).config;
                self.derivation(&config, Focus::Whole, of_answer(&config))
            }
            (_, Some((step, goal)), _) => self.derivation(
                &timeline.at(*step).config,
                Focus::Stuck,
                Message::new("pl-blame").with("goal", goal.clone()),
            ),
            _ if config.is_exhausted => Sheet::saying(Message::new("pl-back-nowhere")),
            (.., Some(Event::Answer)) => self.derivation(config, Focus::Whole, of_answer(config)),
            (.., Some(Event::Apply(_) | Event::Holds | Event::Negate | Event::Gather | Event::Write)) => {
                self.derivation(config, Focus::Newest, Message::new("pl-tree-growing"))
            }
            _ => self.derivation(config, Focus::NextGoal, Message::new("pl-tree-growing")),
        }
    }

    fn derivation(&self, config: &Config, focus: Focus, sentence: Message) -> Sheet {
        let lens = &self.viewpoint.lens;
        let unfolding = Unfolding {
            nodes: if lens.whole_tree { NODES_IN_WHOLE_TREE } else { NODES },
            opened: &lens.opened,
            focus,
        };
        Sheet::new(
            vec![Block::Derivations(derivation::trees(self.program, config, &unfolding, self.look))],
            vec![sentence.into()],
        )
    }

    pub fn of_trace(&self, search: &Search, timeline: &Timeline<Transitions>, arrival: Arrival) -> Frame {
        let (machine, step, look) =
            (timeline.machine(), arrival.step, self.look.with_room(ROOM_OF_CONFIGURATION));
        let mut config = if step == 0 { machine.initial() } else { timeline.at(step - 1).config };
        let before = config.state.clone();
        let last = (step > 0).then(|| machine.advance(&mut config).ok()).flatten();
        let next = machine.successors(&config.state).map(|(all, _)| all).unwrap_or_default();
        let why = last.as_ref().map_or(Message::new("pl-trace-start"), |last| {
            Message::new("pl-trace-step").with("rule", trace::rule(machine, last.rule))
        });
        let (ending, is_asking) = (trace::ending(timeline, self.look), self.viewpoint.lens.ask_the_room);
        let sheets = self.sheets(Some(search), last.as_ref().map(|last| last.rule), |view| {
            let mut table = Table::default();
            Some(match view {
                View::Steps => {
                    table.rows = trace::rows(
                        timeline,
                        step.saturating_sub(EARLIER_STEPS)..=step + 1,
                        Some(step),
                        look,
                    );
                    if is_asking {
                        table.conceal_future(2);
                    }
                    Sheet::new(vec![Block::Table(table)], vec![why.clone().into()])
                }
                View::Answers | View::Goals => {
                    let row = |next: &Successor| {
                        vec![
                            Formula::glyph("→"),
                            trace::configuration(machine, &next.state, look),
                            trace::rule(machine, next.rule),
                        ]
                        .into()
                    };
                    table.rows = next.iter().filter(|_| !is_asking).map(row).collect();
                    Sheet::new(
                        vec![Block::Table(table)],
                        vec![Message::new("pl-trace-next").count("count", next.len()).into()],
                    )
                }
                View::Deduction => match last
                    .as_ref()
                    .or(next.get(machine.pick(&config, next.len())).filter(|_| !is_asking))
                {
                    Some(shown) => {
                        let sentence = Message::new("pl-tree-transition").count("step", step.max(1));
                        self.derivation(&machine.search(&before).replay(shown.found), Focus::Whole, sentence)
                    }
                    None => Sheet::saying(why.clone()),
                },
                View::Reachable => self.graph(search, Some(&config)),
                View::Output => {
                    let rule = last.as_ref().map(|last| trace::rule(machine, last.rule)).unwrap_or_default();
                    let last_write = (!is_asking).then(|| timeline.at(u64::MAX).config.output.last_write());
                    output::sheet(
                        &config.output,
                        step,
                        rule,
                        false,
                        last_write.flatten().map(|(step, _)| step),
                    )
                }
                _ => return None,
            })
        });
        let option = |(position, next): (usize, &Successor)| {
            (
                position.to_string(),
                Formula::keyword(&self.program[next.rule].name)
                    .infix("→", trace::configuration(machine, &next.state, self.look)),
            )
        };
        let choice = (next.len() > 1).then(|| Choice {
            position: config.choices_made,
            prompt: Message::new("pl-trace-choose"),
            options: next.iter().enumerate().map(option).collect(),
            picked: Some(machine.pick(&config, next.len()).to_string()),
        });
        let head = last.as_ref().and_then(|last| self.program.span(self.program[last.rule].head));
        Frame {
            is_partial: ending.is_none(),
            pointed: Vec::from_iter(head.map(|span| self.source.place(span))),
            rule: last.map(|last| self.program[last.rule].name.clone()),
            ending: ending.map(|(outcome, sentence)| Ending {
                outcome: outcome.into(),
                sentence,
                place: None,
            }),
            choices: Vec::from_iter(choice),
            sheets,
            ..Frame::new(arrival, timeline.last_step(), why)
        }
    }

    fn graph(&self, search: &Search, now: Option<&petitpas_rules::transitions::Config>) -> Sheet {
        let graph = self.kept.graph.get_or_init(|| {
            Transitions::of(self.program, search.query, search.fuel, Default::default())
                .map(|machine| (machine.clone(), Graph::of(&machine)))
        });
        let Some((machine, graph)) = graph else { return Sheet::saying(Message::new("pl-no-transition")) };
        graph.sheet(machine, now.map_or(&machine.start, |now| &now.state), self.look)
    }

    /// `own` gives the views that depend on the kind of run.
    fn sheets(
        &self,
        search: Option<&Search>,
        rule: Option<ClauseId>,
        mut own: impl FnMut(View) -> Option<Sheet>,
    ) -> Vec<(View, Sheet)> {
        let Viewpoint { views, lens, setup, .. } = self.viewpoint;
        let sheet = |&view: &View| {
            let mut sheet = match (view, search) {
                (View::Program, _) => Sheet::default(),
                (View::Rules, _) => Sheet::new(rules::all(self.program, rule, self.look), Vec::new()),
                (View::Queries, Some(search)) => self
                    .kept
                    .coverage
                    .get_or_init(|| Coverage::of(search))
                    .sheet(self.program, &setup.run.query),
                _ => own(view).unwrap_or(Sheet::saying(Message::new("view-of-other-language"))),
            };
            // The rules have them already.
            let has_results = search.is_some() && !matches!(view, View::Program | View::Rules);
            sheet.footer.extend(answers::caveats(self.program).filter(|_| has_results));
            let opened = lens
                .rule
                .as_ref()
                .filter(|(owner, _)| *owner == view)
                .and_then(|(_, name)| self.program.rule_named(name));
            (
                view,
                Sheet {
                    general_form: opened.map(|id| rules::general_form(self.program, id, self.look)),
                    ..sheet
                },
            )
        };
        views.iter().map(sheet).collect()
    }
}
