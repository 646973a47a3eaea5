//! The mark phase, as the Kleene iterates of B ↦ A ∪ μ[B].

use crate::prelude::*;
use petitpas_notation::{Bar, RangeChart, Series};

const MAX_ELEMENTS: usize = 6;
const FIRST_ITERATES: usize = 8;

pub struct Iterates<'a> {
    pub memory: &'a Memory,
    pub marking: &'a Marking,
    pub collector: Collector,
    pub alphabet: Alphabet,
    /// The iterate that the user has stepped to. `None` shows them all.
    pub cursor: Option<usize>,
}

impl Iterates<'_> {
    fn name(&self, rank: usize) -> Formula {
        self.alphabet.indexed('B', rank)
    }

    /// The iterate on show.
    pub fn rank(&self) -> usize {
        self.cursor.unwrap_or(usize::MAX).min(self.marking.last())
    }

    /// What the iterates after `from` and up to `to` add.
    fn set(&self, from: usize, to: usize) -> Formula {
        let count = self.marking.count(to) - self.marking.count(from);
        let addresses = self
            .marking
            .added(from, to)
            .take(MAX_ELEMENTS)
            .map(|position| self.memory.at(position).address.formula());
        let more = (count > MAX_ELEMENTS)
            .then(|| Message::new("stack-more").count("count", count - MAX_ELEMENTS).into());
        let null = self
            .marking
            .null_rank
            .filter(|rank| (from + 1..=to).contains(rank))
            .map(|_| Formula::keyword("null"));
        let elements = Formula::list(addresses.chain(more).chain(null));
        if elements.0.is_empty() { Formula::glyph("∅") } else { elements.fenced("{", "}") }
    }

    /// The first ranks, the neighbours of the cursor and the last, with `None` for each gap.
    fn excerpt(&self) -> Vec<Option<usize>> {
        let last = self.marking.last();
        let mut ranks: Vec<usize> = (0..FIRST_ITERATES)
            .chain(self.rank().saturating_sub(1)..=self.rank() + 1)
            .chain([last])
            .collect();
        ranks.retain(|&rank| rank <= last);
        ranks.order();
        ranks.dedup();
        let runs = ranks
            .chunk_by(|a, b| a + 1 == *b)
            .flat_map(|run| [None].into_iter().chain(run.iter().copied().map(Some)));
        runs.skip(1).collect()
    }

    pub fn why(&self) -> Vec<Message> {
        let (rank, garbage) = (self.rank(), self.memory.len() - self.marking.live());
        let before = rank.saturating_sub(1);
        let progress = Message::new(["marking-start", "marking-roots", "marking-next"][rank.min(2)]);
        let progress = progress
            .with("name", self.name(rank))
            .with("before", self.name(before))
            .with("added", self.set(before, rank));
        let kind = if garbage == 0 { "none" } else { self.collector.name() };
        let sweep = Message::new(format!("marking-sweep-{kind}"))
            .with("name", self.name(rank))
            .count("count", garbage);
        self.cursor
            .map(|_| progress)
            .into_iter()
            .chain((rank == self.marking.last()).then_some(sweep))
            .collect()
    }

    fn footer(&self) -> Vec<Block> {
        let next = self.alphabet.indexed('B', self.alphabet.name('n') + "+1");
        let legend = Message::new("marking-legend")
            .with("equation", next.infix("=", self.alphabet.textbook("A ∪ μ[Bₙ]")))
            .with("roots", self.alphabet.letter('A'));
        vec![Block::Paragraph(self.why()), Block::aside(legend)]
    }

    pub fn table(&self) -> Sheet {
        let row = |rank: Option<usize>| {
            let Some(rank) = rank else { return Row::from(vec![Formula::glyph("⋮")]) };
            let added = self.set(rank.saturating_sub(1), rank).marked_if(rank > 0, Mark::Changed);
            let tense = self.cursor.map_or(Tense::Plain, |_| Tense::of(rank, self.rank()));
            Row::new(vec![self.name(rank), self.set(0, rank).marked(Mark::Abstract), added], tense)
                .on_press(Action::Iterate(rank))
        };
        let head =
            vec![Formula::new(), Message::new("marking-marked").into(), Message::new("marking-added").into()];
        Sheet::of_table(Table::new(head, self.excerpt().into_iter().map(row).collect()), self.footer())
    }

    pub fn chart(&self) -> Sheet {
        let bar = |rank: Option<usize>| Bar {
            range: rank.map(|rank| (0.0, self.marking.count(rank) as f64)),
            label: rank.map(|rank| self.name(rank)),
            ink: if rank == Some(self.rank()) { Ink::Abstract } else { Ink::Pale },
            is_hidden: rank > Some(self.rank()),
            ..Bar::default()
        };
        let caption = Message::new("marking-caption").count("count", self.memory.len());
        let series = vec![Series { caption, bars: self.excerpt().into_iter().map(bar).collect() }];
        let mut footer = self.footer();
        let marked = self.name(self.rank()).infix("=", self.set(0, self.rank()).marked(Mark::Abstract));
        footer.insert(0, Message::new("cli-verbatim").with("text", marked).into());
        Sheet::new(
            vec![Block::Picture(
                RangeChart { description: Message::new("marking-description"), series }.picture(),
            )],
            footer,
        )
    }
}
