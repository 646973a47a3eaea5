//! Each built-in predicate against SWI-Prolog.

use super::{answers, assert_as_in_swi_prolog, collected, compare, gives_up_on, random, search};
use crate::load::library;
use crate::search::{Builtin, Halt, Search};
use crate::syntax::Style;

const QUERIES: &str = include_str!("queries.txt");

const CLAUSES: &str = r#"
ab --> [] | "a", ab, [0'b].
look, [X] --> [X].
n(N) --> [_], !, n(M), {N is M + 1}.
n(0) --> \+ [_].
any(G) --> G, (call(ab) -> [] ; [x]).
age(ann, 9, girl). age(bob, 7, boy). age(cy, 9, boy). age(di, 7, girl). age(al, 9, boy).
loose(1, f(_)). loose(2, g). loose(3, f(_)).
by_size(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).
put(K, T0, T) :- put_assoc(K, T0, v, T).
none().
"#;

#[test]
fn built_in_predicates_behave_as_in_swi_prolog() {
    let sums = collected(500, random::arithmetic()).into_iter().map(|sum| format!("X is {sum}"));
    let trees = collected(60, proptest::collection::vec(0..30, 0..20))
        .into_iter()
        .map(|keys| format!("foldl(put, {keys:?}, t, T), assoc_to_list(T, _L), list_to_assoc(_L, U)"));
    let queries: Vec<String> = QUERIES.lines().map(String::from).chain(sums).chain(trees).collect();
    assert_eq!(assert_as_in_swi_prolog(&[(CLAUSES.into(), queries.clone())], 100_000), queries.len());
}

#[test]
fn every_predicate_is_in_a_query_that_is_compared() {
    let is_public = |name: &&str| Builtin::PRIVATE.iter().all(|row| row.0 != *name) && *name != "halt";
    let names = Builtin::all().map(|(name, ..)| name).filter(is_public).chain(library::names());
    let is_word = |name: &str| name.starts_with(char::is_alphabetic);
    let words: Vec<&str> = QUERIES.split(|next: char| next != '_' && !next.is_alphanumeric()).collect();
    let is_used = |name: &&str| if is_word(name) { words.contains(name) } else { QUERIES.contains(name) };
    assert_eq!(names.filter(|name| !is_used(name)).collect::<Vec<_>>(), [""; 0]);
}

/// Every way to fill the `#`s of a goal.
fn filled(goal: &str, values: &[&str]) -> Vec<String> {
    (0..goal.matches('#').count()).fold(vec![goal.into()], |goals: Vec<String>, position| {
        let fill = |goal: &String| {
            values
                .iter()
                .map(|value| goal.replacen('#', &value.replace('V', &format!("V{position}")), 1))
                .collect::<Vec<_>>()
        };
        goals.iter().flat_map(fill).collect()
    })
}

#[test]
fn on_odd_arguments_the_lab_gives_the_same_answers_or_a_fault() {
    let texts = [
        "V",
        "a",
        "'12'",
        "12",
        "\"a\"",
        "\"12\"",
        "[]",
        "''",
        "[a]",
        "`12`",
        "['1', '2']",
        "[a|V]",
        "f(a)",
        "' 1'",
    ];
    let few = ["V", "a", "ab", "1", "\"ab\"", "[]"];
    let lists = ["V", "[]", "[b, a]", "[a, V]", "[a|V]", "a"];
    let groups: [(&str, &str, &[&str]); 7] = [
        (
            "atom_codes atom_chars atom_string name number_codes number_chars string_codes string_chars string_to_atom \
             atom_number number_string atom_length string_length char_code upcase_atom string_lower succ",
            "(#, #)",
            &texts,
        ),
        ("atom_concat string_concat plus", "(#, #, #)", &few),
        ("sub_atom", "(aba, #, #, #, V)", &["V", "0", "1", "4", "-1"]),
        ("atomic_list_concat", "(#, #, #)", &["V", "[]", "[a, 1]", "[a, V]", "''", "b", "ab1", "\"ab1\""]),
        ("split_string", "(#, #, #, L)", &["\"\"", "\" \"", "\",\"", "\", \"", "\" a, ,b  c,\""]),
        (
            "last permutation flatten subset list_to_set msort sort keysort max_member min_member prefix \
             same_length term_variables ord_memberchk ord_subset",
            "(#, #)",
            &lists,
        ),
        (
            "delete subtract union intersection selectchk nth0 nth1 nextto ord_union ord_subtract",
            "(#, #, #)",
            &lists,
        ),
    ];
    let goals = groups.iter().flat_map(|(names, shape, values)| {
        names.split(' ').flat_map(move |name| filled(&format!("{name}{shape}"), values))
    });
    let queries: Vec<String> = goals.collect();
    let agree = |ours: &[String], theirs: &[String]| {
        ours == theirs || gives_up_on(ours, theirs) || theirs == [ours, &["endless".into()]].concat()
    };
    assert!(compare(&[(String::new(), queries.clone())], 5_000, agree) > queries.len() * 9 / 10);
}

#[test]
fn the_classes_of_characters_are_those_of_swi_prolog() {
    let classes = "alnum alpha csym csymf digit upper lower ascii white space end_of_line newline cntrl graph punct \
        period quote digit(W) xdigit(W) upper(W) lower(W)";
    let query =
        |class| format!("findall(C-W, ((between(1, 127, C) ; member(C, `éÉλΓ`)), code_type(C, {class})), L)");
    let queries: Vec<String> = classes.split(' ').map(query).collect();
    assert_eq!(assert_as_in_swi_prolog(&[(String::new(), queries.clone())], 100_000), queries.len());
}

#[test]
fn an_answer_has_the_constraints_that_values_could_still_break() {
    let constraints = |query| {
        let search = search("", query, 1_000);
        let answer = search.finish(|_, _| ()).0.answers[0].clone();
        let written = |&goal| search.program.writer(&answer.store, Style::WRITEQ).text(goal);
        answer.constraints.iter().map(written).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(constraints("dif(a, X), dif(X, Y), dif(X, a)"), "dif(_G1,a) dif(_G1,_G2)");
    assert_eq!(constraints("dif(g(X, Y), g(a, b))"), "dif(f(_G1,_G2),f(a,b))");
    assert_eq!(constraints("dif(g(X, Y), g(a, b)), X = a"), "dif(_G1,b)");
    assert_eq!(constraints("dif(g(X, Y), g(a, b)), Y = c"), "");
    assert_eq!(constraints("dif(X, _Hidden)"), "");
    assert_eq!(constraints("findall(_X, dif(_X, a), L)"), "dif(_G1,a)");
}

#[test]
fn long_lists_cost_a_linear_amount_of_fuel() {
    let source = ":- set_prolog_flag(occurs_check, true).\n\
        walk([], []). walk([X|Xs], [Y|Ys]) :- dif(X, Y), walk(Xs, Ys).";
    let query = "numlist(1, 5000, _L), walk(_L, _M), maplist(=(0), _M), msort(_L, _S), last(_S, N)";
    assert_eq!(answers(&search(source, query, 500_000)).unwrap(), ["5000 "]);
}

#[test]
fn endless_output_and_endless_collecting_meet_their_limits() {
    let end = |query| Search { wanted: 1, ..search("", query, 3_000_000) }.finish(|_, _| ()).1;
    assert_eq!(end("repeat, writeln(again), fail"), Halt::OutputFull);
    assert_eq!(end("tab(1000000000000)"), Halt::OutputFull);
    assert_eq!(end("format('~t~999999999999|')"), Halt::OutputFull);
    assert_eq!(end("findall(N, between(1, inf, N), _)"), Halt::OutOfFuel);
    assert_eq!(end("write(a), halt"), Halt::Stopped);
}
