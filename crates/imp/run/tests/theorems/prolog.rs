//! SWI-Prolog runs an exported program to the same final state as the small steps.

use petitpas_core::SortedMap;
use petitpas_core::timeline::{Ending, Timeline};
use petitpas_imp_run::prolog::export;
use petitpas_imp_run::small::SmallSteps;
use petitpas_imp_run::{Choices, Halt, World};
use petitpas_imp_trials::{self as programs, Case, Subject};
use petitpas_trials::check_all;
use std::cell::Cell;
use std::process::Command;
use std::rc::Rc;

/// Each start of SWI-Prolog takes a tenth of a second.
const MAX_FINISHED: u32 = 70;
const MAX_FAILED: u32 = 30;

#[derive(Debug, PartialEq)]
enum Outcome {
    State(String),
    Failure,
}

/// `None` for a run that meets a choice or does not end.
fn in_small_steps(subject: &Subject) -> Option<Outcome> {
    let world = World { choices: Choices::default(), ..(*subject.world).clone() };
    let mut timeline = Timeline::new(SmallSteps::new(Rc::new(world)), subject.fuel);
    timeline.explore(|| true);
    let Ending::Halted(halt) = timeline.ending()? else { return None };
    match **halt {
        Halt::Done => {
            let (program, last) = (subject.program(), timeline.at(u64::MAX));
            let binding = |var| Some((program.name(var), last.config.store.get(var)?));
            let state: SortedMap<_, _> = program.variables(None).filter_map(binding).collect();
            Some(Outcome::State(state.iter().map(|(name, value)| format!("{name} = {value}\n")).collect()))
        }
        Halt::Fault(..) | Halt::Blocked(_) => Some(Outcome::Failure),
        Halt::Limit(..) | Halt::Waiting(_) => None,
    }
}

fn in_prolog(subject: &Subject) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("program.pl");
    std::fs::write(&file, export(&subject.world, true).unwrap()).unwrap();
    // The file must not rely on a UTF-8 locale.
    let output =
        Command::new("swipl").args(["-g", "main", "-t", "halt"]).arg(file).env("LC_ALL", "C").output();
    let output = output.expect("SWI-Prolog is installed");
    match (output.status.code(), &*String::from_utf8_lossy(&output.stderr)) {
        (Some(0), "") => Outcome::State(String::from_utf8(output.stdout).unwrap()),
        (Some(1), "The run faults or blocks.\n") => Outcome::Failure,
        (status, errors) => panic!("swipl ended with {status:?}: {errors}"),
    }
}

/// Most random programs hold an `any` somewhere, and would be refused for it.
fn exportable(case: Case) -> Case {
    let source = case.source.replace("any(", "mix(").replace("any", "1");
    Case { source: format!("func mix(z, b) do return z - b od\n{source}"), integers: None, ..case }
}

#[test]
fn an_exported_program_ends_in_the_same_state() {
    let (finished, failed) = (Cell::new(0), Cell::new(0));
    check_all(400, programs::case(), |case| {
        let subject = Subject::new(exportable(case));
        let Some(expected) = in_small_steps(&subject) else { return };
        let (count, most) =
            if expected == Outcome::Failure { (&failed, MAX_FAILED) } else { (&finished, MAX_FINISHED) };
        if count.get() < most {
            assert_eq!(in_prolog(&subject), expected);
            count.set(count.get() + 1);
        }
    });
    assert!(finished.get() >= 40 && failed.get() >= 10, "{finished:?} finished and {failed:?} failed");
}

#[test]
fn awkward_names_stay_plain_data() {
    let source = "
        var table : nat
        global dynamic, Été
        func is(dynamic, _) do table := -1; Été := dynamic - _ - table; return -(-dynamic) od
        func call() do dynamic := dynamic + 1; return null od
        mod := 7; X := -mod / 2; _ := -mod % 2; λ := 1 - -(-(-1)); TRUE := X < _ <= 0 < λ;
        rem := is(mod, X) - (1 - 2); const := call(); local := (X < 0) = TRUE; xor := -table - n";
    let subject = Subject::new(Case { inputs: vec![("n", -4)], ..Case::plain(source.into()) });
    let state = "TRUE = true\nX = -3\n_ = -1\nconst = null\ndynamic = 1\nlocal = true\nmod = 7\nn = -4\n\
        rem = 8\nxor = 4\nÉté = 11\nλ = 2\n";
    assert_eq!(in_small_steps(&subject), Some(Outcome::State(state.into())));
    assert_eq!(in_prolog(&subject), Outcome::State(state.into()));
}
