//! Shows that long work is going on. On a terminal only, so that a log stays clean.

use petitpas_core::timeline;
use petitpas_notation::{Locale, Message, text};
use std::io::{IsTerminal, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

const BAR: usize = 30;
const SILENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);

/// Once the `work` has taken a second, a line gives the time and the steps so far. It goes when the work ends.
pub fn watched<T>(locale: Locale, work: impl FnOnce() -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work();
    }
    std::thread::scope(|scope| {
        let (_working, ended) = channel();
        scope.spawn(move || watch(locale, &ended));
        work()
    })
}

fn watch(locale: Locale, ended: &Receiver<()>) {
    let (start, mut width) = (Instant::now(), 0);
    if ended.recv_timeout(SILENCE) != Err(RecvTimeoutError::Timeout) {
        return;
    }
    let catalogue = crate::messages::catalogue(locale);
    while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
        let sentence = Message::new("cli-progress")
            .count("seconds", start.elapsed().as_secs())
            .count("steps", timeline::steps_explored());
        let line = text::message(&sentence, &catalogue);
        width = width.max(line.chars().count());
        _ = write!(std::io::stderr(), "\r{line:width$}");
    }
    _ = write!(std::io::stderr(), "\r{:width$}\r", "");
}

pub fn bar(done: usize, total: usize) {
    let (filled, mut terminal) = (BAR * done / total, std::io::stderr().lock());
    if terminal.is_terminal() {
        let end = if done == total { "\n" } else { "" };
        _ = write!(terminal, "\r{}{} {done}/{total}{end}", "█".repeat(filled), "░".repeat(BAR - filled));
    }
}
