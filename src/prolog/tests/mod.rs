//! The rule lab against SWI-Prolog, and the theorems of its fair search.

mod messages;
mod random;

use super::program::Program;
use super::search::{Event, Halt, Search};
use super::syntax::Style;
use crate::base::{Sorting, Source, check_all};
use std::cell::RefCell;
use std::process::Command;

const WANTED: usize = 10;

fn search(source: &str, query: &str, fuel: u64) -> Search {
    let program = Program::load(&Source::new(source), query)
        .unwrap_or_else(|error| panic!("{error:?} in {source} {query}"));
    Search {
        query: program.query.unwrap(),
        program: program.into(),
        given: None,
        is_fair: false,
        wanted: WANTED,
        fuel,
    }
}

/// A line for each answer, then `error` if it ends so. `None` if it does not end, or has a cyclic answer.
fn answers(search: &Search) -> Option<Vec<String>> {
    let (last, halt) = search.finish(|_, _| ());
    let mut lines: Vec<String> = last
        .answers
        .iter()
        .map(|answer| {
            answer
                .values
                .iter()
                .map(|&value| search.program.writer(&answer.store, Style::WRITEQ).text(value) + " ")
                .collect()
        })
        .collect();
    match halt {
        Halt::OutOfFuel | Halt::OutOfMemory | Halt::Fault(super::search::Fault::Cyclic) => return None,
        Halt::Fault(_) => lines.push("error".into()),
        Halt::Enough | Halt::Exhausted => {}
    }
    Some(lines)
}

/// Reads each query from a string, and prints its answers as `answers` does.
const DRIVER: &str = r#"
ask(Module, Text) :-
    catch(( term_string(Goal, Text, [variable_names(Names), module(Module)]),
            forall(limit(10, Module:Goal), show(Module, Names)) ), _, writeln(error)),
    writeln('====').
show(Module, Names) :-
    exclude([Name=_]>>sub_atom(Name, 0, 1, _, '_'), Names, Shown),
    term_variables(Shown, Variables),
    foldl([V, N, M]>>(M is N + 1, atom_concat('_G', N, A), V = '$VAR'(A)), Variables, 1, _),
    forall(member(_=Value, Shown), (write_term(Value, [quoted(true), numbervars(true), module(Module)]), write(' '))),
    nl.
"#;

/// Each file goes into a module of its own, with its queries. Gives how many queries were compared.
fn assert_as_in_swi_prolog(files: &[(String, Vec<String>)], fuel: u64) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let (mut script, mut expected) = (format!(":- style_check(-singleton).{DRIVER}"), Vec::new());
    for (number, (source, queries)) in files.iter().enumerate() {
        let path = folder.path().join(format!("m{number}.pl"));
        std::fs::write(&path, format!(":- module(m{number}, []).\n{source}")).unwrap();
        script += &format!(":- use_module({path:?}).\n");
        for (query, lines) in
            queries.iter().filter_map(|query| Some((query, answers(&search(source, query, fuel))?)))
        {
            script +=
                &format!(":- ask(m{number}, \"{}\").\n", query.replace('\\', "\\\\").replace('"', "\\\""));
            expected.push((source, query, lines));
        }
    }
    let path = folder.path().join("main.pl");
    std::fs::write(&path, script).unwrap();
    let output = Command::new("swipl")
        .args(["-g", "halt"])
        .arg(path)
        .env("LC_ALL", "C.UTF-8")
        .output()
        .expect("scripts/test installs SWI-Prolog");
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(
        printed.matches("====\n").count(),
        expected.len(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let differences: Vec<String> = expected
        .iter()
        .zip(printed.split("====\n"))
        .filter(|((_, _, ours), theirs)| theirs.lines().ne(ours.iter().map(String::as_str)))
        .map(|((source, query, ours), theirs)| {
            format!("{}\n?- {query}\nours {ours:?}\ntheirs {theirs:?}", &source[..source.len().min(600)])
        })
        .collect();
    assert!(
        differences.is_empty(),
        "{} differ:\n{}",
        differences.len(),
        differences[..differences.len().min(12)].join("\n\n")
    );
    expected.len()
}

fn collected<T: Clone + std::fmt::Debug>(
    count: u32,
    cases: impl proptest::strategy::Strategy<Value = T>,
) -> Vec<T> {
    let all = RefCell::new(Vec::new());
    check_all(count, cases, |case| all.borrow_mut().push(case));
    all.into_inner()
}

#[test]
fn every_query_of_every_example_has_the_answers_of_swi_prolog() {
    let paths = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/static/examples"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let with_queries = |source: String| {
        let program = Program::load(&Source::new(&source), "").unwrap();
        assert!(program.warnings.is_empty(), "{:?}", program.warnings);
        (source, program.listed.into_iter().map(|(text, _)| text).collect::<Vec<_>>())
    };
    let files: Vec<_> = paths
        .filter(|path| path.extension().unwrap() == "pl")
        .map(|path| with_queries(std::fs::read_to_string(path).unwrap()))
        .collect();
    let count: usize = files.iter().map(|(_, queries)| queries.len()).sum();
    assert!(count >= 24 && assert_as_in_swi_prolog(&files, 10_000_000) == count);
}

#[test]
fn random_programs_have_the_answers_of_swi_prolog_in_its_order() {
    let files = [collected(300, random::program(false)), collected(400, random::program(true))].concat();
    let files: Vec<_> =
        files.into_iter().map(|source| (source, random::QUERIES.map(String::from).into())).collect();
    assert!(assert_as_in_swi_prolog(&files, 3_000) > 2 * files.len());
}

#[test]
fn operator_terms_are_read_and_written_as_in_swi_prolog() {
    let canonical: Vec<String> =
        collected(1_500, random::operator_term()).iter().map(|term| format!("X = {term}")).collect();
    assert_eq!(
        assert_as_in_swi_prolog(&[(random::OPERATORS.into(), canonical.clone())], 100),
        canonical.len()
    );
    // What was written with operators is read back as the same term, here and there.
    let read_back = |query: &String| {
        format!("{query}, X == ({})", answers(&search(random::OPERATORS, query, 100)).unwrap()[0])
    };
    let round_trips: Vec<String> = canonical.iter().map(read_back).collect();
    for query in &round_trips {
        assert_eq!(answers(&search(random::OPERATORS, query, 100)).unwrap().len(), 1, "{query}");
    }
    assert_as_in_swi_prolog(&[(random::OPERATORS.into(), round_trips)], 100);
}

#[test]
fn built_in_predicates_behave_as_in_swi_prolog() {
    let grammar = "ab --> [] | \"a\", ab, [0'b].\nlook, [X] --> [X].\nn(N) --> [_], !, n(M), {N is M + 1}.\nn(0) --> \\+ [_].\nany(G) --> G, (call(ab) -> [] ; [x]).";
    let fixed = include_str!("queries.txt").lines().map(String::from);
    let queries: Vec<String> =
        fixed.chain(collected(500, random::arithmetic()).iter().map(|sum| format!("X is {sum}"))).collect();
    assert_eq!(assert_as_in_swi_prolog(&[(grammar.into(), queries.clone())], 100_000), queries.len());
}

#[test]
fn the_fair_search_gives_each_derivation_once_by_height_then_in_depth_first_order() {
    let compared = RefCell::new(0);
    check_all(400, random::program(false), |source| {
        let depth = Search { wanted: 200, ..search(&source, random::QUERIES[0], 3_000) };
        let mut heights = Vec::new();
        let (_, halt) = depth.finish(|event, config| {
            heights
                .extend((event == Event::Answer).then(|| config.frames.iter().map(|frame| frame.depth).max()))
        });
        if halt == Halt::Exhausted {
            let mut expected: Vec<_> = heights.into_iter().zip(answers(&depth).unwrap()).collect();
            expected.order_by_key(|(height, _)| *height);
            let fair = answers(&Search { is_fair: true, fuel: 1_000_000, ..depth }).unwrap();
            *compared.borrow_mut() += usize::from(fair.len() > 1);
            assert_eq!(fair, expected.into_iter().map(|(_, line)| line).collect::<Vec<_>>(), "{source}");
        }
    });
    assert!(compared.into_inner() > 20);
}

#[test]
fn with_cuts_and_negation_the_fair_search_still_has_the_same_answers() {
    check_all(600, random::program(true), |source| {
        let depth = Search { wanted: 200, ..search(&source, random::QUERIES[0], 3_000) };
        if depth.finish(|_, _| ()).1 == Halt::Exhausted {
            let [mut expected, mut fair] = [false, true]
                .map(|is_fair| answers(&Search { is_fair, fuel: 1_000_000, ..depth.clone() }).unwrap());
            expected.order();
            fair.order();
            assert_eq!(fair, expected, "{source}");
        }
    });
}
