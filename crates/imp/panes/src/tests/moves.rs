//! Where each move takes the cursor.

use super::panes::{RECURSION, SUM};
use super::{trial, with};
use crate::Imp;
use petitpas_protocol::{Clock, Frame, Go, Session, Viewpoint};

fn viewpoint(source: &str, step: u64) -> Viewpoint {
    with(super::viewpoint(source, step, &["program"]), &[("input", "n=3, x=3, a=3, b=2, c=1")])
}

fn frame(viewpoint: &Viewpoint) -> Frame {
    trial().frame(viewpoint)
}

fn after(source: &str, step: u64, moves: &[Go]) -> u64 {
    frame(&Viewpoint { moves: moves.into(), ..viewpoint(source, step) }).step
}

#[test]
fn moves_through_a_loop() {
    assert_eq!(after(SUM, 0, &[Go::NextTurn]), 2);
    assert_eq!(after(SUM, 4, &[Go::NextTurn, Go::NextTurn]), 10);
    assert_eq!(after(SUM, 42, &[Go::NextTurn]), 45);
    assert_eq!(after(SUM, 0, &[Go::Line(4), Go::Line(4)]), 9);
    assert_eq!(after(SUM, 6, &[Go::NextChange("s".into())]), 10);
    assert_eq!(after(SUM, 9, &[Go::PreviousChange("i".into())]), 5);
    assert_eq!(after(SUM, 0, &[Go::Back, Go::End, Go::Forward, Go::Back]), 44);
    let stuck = frame(&Viewpoint { moves: vec![Go::Line(1)], ..viewpoint(SUM, 9) });
    assert!(stuck.step == 9 && stuck.notice.is_some());
}

#[test]
fn moves_over_and_out_of_calls() {
    let last = frame(&viewpoint(RECURSION, 0)).last_step;
    assert_eq!(after(RECURSION, 1, &[Go::Over]), last - 1);
    assert_eq!(after(RECURSION, 2, &[Go::Over]), 3);
    assert_eq!(after(RECURSION, 10, &[Go::Out]), 13);
}

#[test]
fn bookkeeping_steps_can_be_hidden() {
    let hidden = |step, go| {
        frame(&Viewpoint { moves: vec![go], ..with(viewpoint(SUM, step), &[("hide-bookkeeping", "on")]) })
            .step
    };
    assert_eq!(
        [hidden(2, Go::Forward), hidden(4, Go::Back), hidden(44, Go::Forward), hidden(45, Go::Back)],
        [4, 2, 45, 44]
    );
    assert_eq!(hidden(2, Go::Over), 4);
}

#[test]
fn a_move_waits_until_enough_of_the_run_is_known() {
    let session = Session::default();
    let asked =
        Viewpoint { moves: vec![Go::Forward, Go::End], ..viewpoint("while x < 300 do x := x + 1 od", 0) };
    let slice = |length| session.scene(&[&Imp::whole(|_| None)], &asked, Clock::new(|| 0.0, length)).unwrap();
    let first = slice(0.0).frame.unwrap();
    assert_eq!((first.step, first.moves_made, first.is_partial, first.ending), (1, 1, true, None));
    let last = slice(f64::INFINITY).frame.unwrap();
    assert_eq!((last.step, last.moves_made, last.is_partial), (297 * 3 + 3, 2, false));
}
