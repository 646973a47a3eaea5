//! Each law of wp, and whether this program obeys it.

use super::{mark, state};
use crate::prelude::*;
use petitpas_imp_logic::laws::Law;
use petitpas_imp_syntax::alphabet::take_names;

pub fn sheet(program: &Program, (p, q): (&Prop, &Prop), answers: &[(Law, Answer)]) -> Sheet {
    let mut alphabet = program.alphabet();
    [p, q].into_iter().for_each(|post| take_names(post, &mut alphabet));
    let row = |(law, answer): &(Law, Answer)| -> Row {
        let holds = (*answer != Answer::Unknown).then_some(*answer == Answer::Unsat);
        vec![mark(holds), alphabet.textbook(law.statement())].into()
    };
    let failure = |(law, answer): &(Law, Answer)| {
        let Answer::Sat(values) = answer else { return None };
        let start =
            if values.is_empty() { Message::new("laws-any-state").into() } else { state(program, values) };
        Some(
            Message::new(if *law == Law::Strict { "laws-blocks" } else { "laws-chooses" })
                .with("state", start)
                .with("p", alphabet.letter('P'))
                .with("q", alphabet.letter('Q')),
        )
    };
    let doubt =
        answers.iter().any(|(_, answer)| *answer == Answer::Unknown).then(|| Message::new("laws-unknown"));
    let mut why: Vec<Message> = answers.iter().filter_map(failure).chain(doubt).collect();
    why.extend(why.is_empty().then(|| Message::new("laws-hold")));
    let given = Message::new("laws-given")
        .with("p", alphabet.letter('P').infix("≡", p.formula()))
        .with("q", alphabet.letter('Q').infix("≡", q.formula()));
    let table = Table::lines(answers.iter().map(row).collect());
    Sheet::of_table(table, vec![Block::Paragraph(why), Block::aside(given)])
}
