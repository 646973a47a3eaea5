//! The rule lab against SWI-Prolog, and the theorems of its fair search.

mod builtins;
mod loading;
mod panes;
mod random;

use super::program::Program;
use super::search::{Event, Fault, Halt, Search};
use super::syntax::Style;
use petitpas_core::{Sorting, Source};
use petitpas_trials::check_all;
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

/// What it writes, with a line after each answer, then `error` if it ends so. `None` if it does not end, or has a cyclic answer.
fn answers(search: &Search) -> Option<Vec<String>> {
    let (last, halt) = search.finish(|_, _| ());
    let (mut all, mut written) = (String::new(), 0);
    for answer in &last.answers {
        all += &last.output.text()[std::mem::replace(&mut written, answer.written)..answer.written];
        all.extend(
            answer
                .values
                .iter()
                .map(|&value| search.program.writer(&answer.store, Style::WRITEQ).text(value) + " "),
        );
        all += "\n";
    }
    all += &last.output.text()[written..];
    match halt {
        Halt::Fault(Fault::Cyclic) => return None,
        Halt::Fault(_) => all += "error\n",
        Halt::Enough | Halt::Exhausted => {}
        _ => return None,
    }
    Some(all.lines().map(String::from).collect())
}

/// Reads each query from a string, and prints its answers as `answers` does.
const DRIVER: &str = r#"
ask(Module, Text, Limit) :-
    catch(( term_string(Goal, Text, [variable_names(Names), module(Module)]),
            call_with_inference_limit(forall(limit(10, Module:Goal), show(Module, Names)), Limit, End),
            ( End == inference_limit_exceeded -> writeln(endless) ; true ) ), _, writeln(error)),
    writeln('====').
show(Module, Constrained) :-
    copy_term_nat(Constrained, Names),
    exclude([Name=_]>>sub_atom(Name, 0, 1, _, '_'), Names, Shown),
    term_variables(Shown, Variables),
    foldl([V, N, M]>>(M is N + 1, atom_concat('_G', N, A), V = '$VAR'(A)), Variables, 1, _),
    forall(member(_=Value, Shown), (write_term(Value, [quoted(true), numbervars(true), module(Module)]), write(' '))),
    nl.
"#;

/// What it prints as it loads the script, and its complaints.
fn swi_prolog(script: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("main.pl");
    std::fs::write(&path, script).unwrap();
    let output = Command::new("swipl").args(["-g", "halt"]).arg(path).env("LC_ALL", "C.UTF-8").output();
    let output = output.expect("scripts/test installs SWI-Prolog");
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

/// Gives how many queries were compared.
fn assert_as_in_swi_prolog(files: &[(String, Vec<String>)], fuel: u64) -> usize {
    compare(files, fuel, |ours, theirs| ours == theirs)
}

/// Each file goes into a module of its own, with its queries.
fn compare(
    files: &[(String, Vec<String>)],
    fuel: u64,
    agree: impl Fn(&[String], &[String]) -> bool,
) -> usize {
    let folder = tempfile::tempdir().unwrap();
    let (mut script, mut expected) = (format!(":- style_check(-singleton).{DRIVER}"), Vec::new());
    for (number, (source, queries)) in files.iter().enumerate() {
        let path = folder.path().join(format!("m{number}.pl"));
        std::fs::write(&path, format!(":- module(m{number}, []).\n{source}")).unwrap();
        script += &format!(":- set_prolog_flag(occurs_check, false), use_module({path:?}).\n");
        for (query, lines) in
            queries.iter().filter_map(|query| Some((query, answers(&search(source, query, fuel))?)))
        {
            script += &format!(
                ":- ask(m{number}, \"{}\", {}).\n",
                query.replace('\\', "\\\\").replace('"', "\\\""),
                500_000 + 10 * fuel
            );
            expected.push((source, query, lines));
        }
    }
    let (printed, complaints) = swi_prolog(&script);
    assert_eq!(printed.matches("====\n").count(), expected.len(), "{complaints}");
    let differences: Vec<String> = expected
        .iter()
        .zip(printed.split("====\n"))
        .filter(|((_, _, ours), theirs)| !agree(ours, &theirs.lines().map(String::from).collect::<Vec<_>>()))
        .map(|((source, query, ours), theirs)| {
            format!("{}\n?- {query}\nours {ours:?}\ntheirs {theirs:?}", &source[..source.len().min(600)])
        })
        .collect();
    assert!(
        differences.is_empty(),
        "{} differ:\n{}",
        differences.len(),
        differences[..differences.len().min(4000)].join("\n\n")
    );
    expected.len()
}

/// Whether the first ends in an error, having agreed with the second so far.
fn gives_up_on(first: &[String], second: &[String]) -> bool {
    first.split_last().is_some_and(|(last, before)| last == "error" && second.starts_with(before))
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
    let paths = std::fs::read_dir(petitpas_trials::path("static/examples"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let with_queries = |source: String| {
        let program = Program::load(&Source::new(&source), "").unwrap();
        assert!(program.warnings.is_empty(), "{:?}", program.warnings);
        assert_eq!(swi_prolog(&format!(":- encoding(utf8).\n{source}")).1, "");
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
fn random_programs_have_the_same_answers_with_the_occurs_check() {
    for value in ["true", "error"] {
        let with_flag = |source| {
            (
                format!(":- set_prolog_flag(occurs_check, {value}).\n{source}"),
                random::QUERIES.map(String::from).into(),
            )
        };
        let files: Vec<_> = collected(300, random::program(true)).into_iter().map(with_flag).collect();
        // Under `error`, which of a clash and a cycle is met first depends on how clauses are indexed.
        let agree = |ours: &[String], theirs: &[String]| {
            ours == theirs || value == "error" && (gives_up_on(ours, theirs) || gives_up_on(theirs, ours))
        };
        assert!(compare(&files, 3_000, agree) > 2 * files.len());
    }
}

/// The constraints are put to the test by values, also in copies.
#[test]
fn random_programs_with_dif_and_findall_have_the_answers_of_swi_prolog() {
    let values = "member(X, [a, f(a), Y]), member(Y, [a, b, [], X])";
    let queries = [
        "p(X, Y)".into(),
        format!("q(X, Y), {values}"),
        format!("dif(X, Y), p(X, Y), {values}"),
        format!("p(_A, _B), copy_term(_A-_B, X-Y), {values}"),
        format!("findall(_A-_B, q(_A, _B), _L), member(X-Y, _L), {values}"),
    ];
    let changed = |source: String| {
        let source = source.replace("\\==", "apart").replace("\\=", "apart").replace("call(", "all(Z, Y, ");
        let prelude = ":- set_prolog_flag(occurs_check, true), op(700, xfx, apart).\nA apart B :- dif(A, B).\nall(T, L, G) :- findall(T, G, M), L = M.\n";
        (format!("{prelude}{source}"), queries.to_vec())
    };
    let files: Vec<_> = collected(300, random::program(true)).into_iter().map(changed).collect();
    assert!(assert_as_in_swi_prolog(&files, 3_000) > 2 * files.len());
}

#[test]
fn random_programs_with_exceptions_have_the_answers_of_swi_prolog() {
    let changed = |source: String| {
        let source = source.replace("\\==", "throws").replace("call(", "try(Y, ").replace("\\+ ", "none ");
        let prelude = ":- set_prolog_flag(occurs_check, true), op(700, xfx, throws), op(900, fy, none).\n\
            A throws B :- write(t), ( A == B -> true ; throw(f(A)) ).\n\
            try(X, G) :- catch(G, f(X), write(c)).\nnone G :- findall(x, G, []).\n";
        (format!("{prelude}{source}"), random::QUERIES.map(|query| format!("try(_, ({query}))")).to_vec())
    };
    let files: Vec<_> = collected(300, random::program(true)).into_iter().map(changed).collect();
    assert!(assert_as_in_swi_prolog(&files, 3_000) > 2 * files.len());
    // The goal to blame is found across exceptions too.
    let is_blamed =
        |(source, queries): &&(String, Vec<String>)| search(source, &queries[2], 3_000).blame().is_some();
    assert!(files.iter().filter(is_blamed).count() > 10);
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
