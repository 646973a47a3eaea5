//! What the lab says of a file, against what SWI-Prolog does with it.

use super::{answers, assert_as_in_swi_prolog, collected, search, swi_prolog};
use crate::load::library;
use crate::program::Program;
use crate::search::Builtin;
use crate::standard::{LACKING, PROTECTED, signatures};
use crate::syntax::Style;
use petitpas_core::{SortedSet, Source};
use proptest::collection::vec;
use proptest::sample::select;

fn load(source: &str) -> Option<Program> {
    Program::load(&Source::new(source), "").ok()
}

fn goal((name, arity): (&str, u32)) -> String {
    let arguments = vec!["_"; arity as usize].join(", ");
    let name = format!("'{}'", name.replace('\\', "\\\\"));
    if arity == 0 { name } else { format!("{name}({arguments})") }
}

#[test]
fn a_definition_gets_a_warning_or_an_error_exactly_if_swi_prolog_refuses_it() {
    let listing =
        ":- forall((predicate_property(system:G, iso), functor(G, N, A)), format('~w/~w ', [N, A])).";
    let refused = swi_prolog(listing).0;
    let refused: SortedSet<_> = signatures(&refused).collect();
    let ours = Builtin::all().map(|(name, arity, _)| (name, arity));
    let library = library::names().flat_map(|name| (0..5).map(move |arity| (name, arity)));
    assert!(refused.contains(&("compare", 3)));
    for signature in refused.iter().copied().chain(ours).chain(library).chain(signatures(PROTECTED)) {
        let is_silent =
            load(&format!("{}.", goal(signature))).is_some_and(|program| program.warnings.is_empty());
        assert_eq!(is_silent, !refused.contains(&signature), "{signature:?}");
    }
    // Each of them is either there or named as standard.
    for signature in refused {
        let program = load(&format!("p :- {}.", goal(signature))).unwrap();
        assert!(
            program.warnings.iter().all(|warning| !warning.message.key().starts_with("pl-unknown")),
            "{signature:?}"
        );
    }
}

#[test]
fn what_is_said_to_be_lacking_is_in_swi_prolog_and_not_here() {
    let mut script = String::new();
    for (key, list) in LACKING {
        for goal in signatures(list).map(goal) {
            assert_eq!(
                load(&format!("p :- {goal}."))
                    .unwrap()
                    .warnings
                    .iter()
                    .map(|warning| warning.message.key())
                    .collect::<Vec<_>>(),
                [key],
                "{goal}"
            );
            if !goal.starts_with("':'") {
                script += &format!(":- predicate_property({goal}, defined) -> true ; writeq({goal}).\n");
            }
        }
    }
    assert_eq!(swi_prolog(&script).0, "");
}

#[test]
fn a_file_keeps_its_own_definitions_and_the_library_keeps_ours() {
    let source = "write(mine). sort(_, mine). findall(_, _, mine). append(_, _, mine). mapped(mine, _).";
    let query =
        "write(A), sort([], B), findall(x, fail, C), setof(_X, member(_X, [b, a]), D), maplist(=(a), [E])";
    assert_eq!(answers(&search(source, query, 1_000)).unwrap(), ["mine mine mine [a,b] a "]);
}

#[test]
fn exactly_what_may_change_an_answer_is_named() {
    let named =
        |source| load(source).unwrap().ignored.into_iter().map(|ignored| ignored.text).collect::<Vec<_>>();
    for (source, text) in [
        (":- table p/1.", "table p/1"),
        (":- set_prolog_flag(unknown, fail).", "set_prolog_flag(unknown, fail)"),
        (":- set_prolog_flag(occurs_check, yes).", "set_prolog_flag(occurs_check, yes)"),
        (":- [other].", "[other]"),
        (":- include(other).", "include(other)"),
        (":- use_module(other).", "use_module(other)"),
        (":- use_module(library(clpfd)).", "use_module(library(clpfd))"),
        (":- if(fail).", "if(fail)"),
        ("?- assertz(p(1)).", "assertz(p(1))"),
        (":- initialization(go). go :- maplist(add, [1]). add(X) :- assertz(p(X)).", "initialization(go)"),
        ("term_expansion(a, b).", "term_expansion/2"),
        ("true : bool.", ":/2"),
        ("p(X) => X = 1.", "=>/2"),
    ] {
        assert_eq!(named(source), [text]);
    }
    let harmless = ":- use_module(library(lists)), style_check(-singleton), set_prolog_flag(verbose, silent).\n\
        ?- set_prolog_flag(occurs_check, true).\n:- initialization(main).\n:- main, nl.\n:- halt.\nmain :- run(op(+, 1, 2)). run(op(_, _, _)).\n% ?- true.";
    assert_eq!(named(harmless), [""; 0]);
    let listed: Vec<String> = load(harmless).unwrap().listed.into_iter().map(|(text, _)| text).collect();
    assert_eq!(listed, ["true", "main", "main, nl"]);
    assert_eq!(answers(&search(harmless, "X = f(X)", 100)).unwrap(), [""; 0]);
}

#[test]
fn brackets_are_operators_as_in_swi_prolog() {
    let files = [
        (
            ":- op(100, xf, {}), op(100, yf, []).",
            "w(b) {c ; d}|a {c}|a + b {c}|(a + b) {c}|- {c}|{a}|a {}|a[1, 2][3]|f(x)[i] + g {j}|[a] - [b]",
        ),
        (":- op(700, xfx, {}).", "p {s} q|p + 1 {s, t} f(q)|{a}"),
        (":- op(800, fx, {}), op(700, xf, {}).", "{p} x = 1|{p} s {q}|{p}|({p}) = 1"),
    ];
    let files = files.map(|(source, terms)| {
        (
            source.to_string(),
            terms.split('|').map(|term| format!("X = ({term}), X =.. L")).collect::<Vec<_>>(),
        )
    });
    assert_eq!(assert_as_in_swi_prolog(&files, 100), 17);
    assert_eq!(load(":- op(800, fx, {}). t({p} = 1).").unwrap().warnings.len(), 1);
}

/// The manual promises that a file with no warning loads in SWI-Prolog.
#[test]
fn a_text_that_is_read_with_no_warning_is_the_same_term_in_swi_prolog() {
    let tokens = "a a b 1 f( ( ) ) [ ] { } {a} [b] , | - + * = := :- -> ; \\+ '+' 'to' to ! neg dynamic \"s\" . ⊢ → ⟨ ⟩ ⟦ λ x₁ e′ ² ¬ · _ _ _";
    let tokens: Vec<&str> =
        tokens.split(' ').map(|token| if token == "_" { " " } else { token }).chain([" "; 12]).collect();
    let operators = ":- op(200, xfy, to), op(150, xf, !), op(300, fy, neg), op(700, xfx, ⊢), op(600, xfy, →), op(100, xf, {}).";
    let is_silent = |text: &String| {
        load(&format!("{operators}\nt(({text}))."))
            .is_some_and(|program| program.warnings.is_empty() && program.rules.len() == 1)
    };
    let texts: SortedSet<String> =
        collected(8_000, vec(select(tokens), 1..7)).into_iter().map(|tokens| tokens.concat()).collect();
    let texts: Vec<String> = texts.into_iter().filter(is_silent).collect();
    // With no operator, the term is written in one way only.
    let same = |text: &String| {
        let mut program = load(&format!("{operators}\nt(({text})).")).unwrap();
        program.operators = Default::default();
        format!(
            "t(({text})) == {}",
            program.writer(&program.store, Style::WRITEQ).text(program[program.rules[0]].head)
        )
    };
    assert!(assert_as_in_swi_prolog(&[(operators.into(), texts.iter().map(same).collect())], 100) > 300);
}
