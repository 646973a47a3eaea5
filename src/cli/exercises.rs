//! The verbs `sheet` and `grade`.

use super::answer_files::{AnswerFiles, Entry};
use super::file::{self, about};
use super::{arguments, progress};
use crate::lab::Response;
use crate::messages::catalogue;
use clap::ArgMatches;
use petitpas_core::{Place, SortedMap, Sorting, Source};
use petitpas_exercises::{Grader, Reviewer, Row, Sheet};
use petitpas_export::{Format, render};
use petitpas_notation::{Locale, Message};
use petitpas_protocol::worksheet::{Mistake, Review, Submission, Work};
use petitpas_protocol::{Problem, Report, link};
use serde::Serialize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Serialize)]
struct Checked<'a> {
    url: Option<String>,
    exercises: Vec<&'a str>,
    total: u32,
    unsolved: &'a [&'a str],
}

#[derive(Serialize)]
struct Graded {
    students: Vec<Row>,
    unread: Vec<String>,
}

pub fn answer(verb: &str, matches: &ArgMatches, text: &str, locale: Locale) -> Response {
    let response = Sheet::read(text).and_then(|sheet| {
        if verb == "grade" {
            grade(&sheet, matches, text, locale)
        } else {
            show(&sheet, matches, text, locale)
        }
    });
    response
        .unwrap_or_else(|mistake| Response::refused(placed(mistake, &Source::new(text)), locale, catalogue))
}

/// At its whole line of the sheet.
fn placed(Mistake { line, message }: Mistake, source: &Source) -> Problem {
    let length = |line: &str| line.encode_utf16().count();
    let from = source.text().split_inclusive('\n').take(line - 1).map(length).sum();
    let to = from + source.text().lines().nth(line - 1).map_or(0, length);
    Problem { place: Some(Place { line, column: 1, from, to }), ..message.into() }
}

fn warnings(review: &Review, text: &str, others: impl IntoIterator<Item = Message>) -> Vec<Problem> {
    let source = Source::new(text);
    let own = review.warnings.iter().map(|warning| placed(warning.clone(), &source));
    own.chain(others.into_iter().map(Problem::from)).collect()
}

fn show(sheet: &Sheet, matches: &ArgMatches, text: &str, locale: Locale) -> Result<Response, Mistake> {
    let (word, mut work) =
        (|name| matches.get_one::<String>(name).map(String::as_str), Work::on(Source::new(text).text()));
    work.student = word("student").unwrap_or_default().into();
    let review = Reviewer::default().review(&Submission { work: work.clone(), locale })?;
    let unsolved = sheet.check()?;
    let format = Format::named(word("format").unwrap_or_default());
    let url = word("base").map(|base| {
        format!("{}#{}", base.split('#').next().unwrap_or_default(), link::sheet_fragment(&work.sheet))
    });
    let document = url
        .as_ref()
        .map_or_else(|| render(&review.blocks(&work), format, &catalogue(locale)), |url| format!("{url}\n"));
    let names: Vec<&str> = sheet.exercises.iter().map(|exercise| exercise.name.as_str()).collect();
    let checked = Checked { url, exercises: names, total: review.score().1, unsolved: &unsolved };
    let report =
        Report { document: Some(document), ..Report::new(!review.is_ambiguous, checked, Vec::new()) };
    let warning =
        (!unsolved.is_empty()).then(|| Message::new("sheet-unsolved").code("names", &unsolved.join(", ")));
    Ok(Response::of(report, warnings(&review, text, warning), locale, catalogue))
}

fn grade(sheet: &Sheet, matches: &ArgMatches, text: &str, locale: Locale) -> Result<Response, Mistake> {
    let review = Reviewer::default().review(&Submission { work: Work::on(text), locale })?;
    let AnswerFiles { entries, mut unread, empty } =
        AnswerFiles::of(matches.get_many::<PathBuf>("answer-files").into_iter().flatten());
    let [own, output] = ["file", "output"].map(|name| arguments::path(matches, name));
    if let Some(folder) = empty.first() {
        return Ok(Response::refused(about("answers-none", folder).into(), locale, catalogue));
    }
    if let Some(output) =
        output.filter(|output| entries.iter().any(|entry| file::is_same(&entry.path, output)))
    {
        return Ok(Response::refused(about("file-is-the-program", output).into(), locale, catalogue));
    }
    unread.retain(|path| ![own, output].into_iter().flatten().any(|known| file::is_same(known, path)));
    let rows = rows(sheet, &entries, text, locale);
    let damaged = rows.iter().filter(|row| row.damaged).count();
    let others = (unread.iter().map(|path| about("answers-unread", path)))
        .chain(namesakes(&rows))
        .chain((damaged > 0).then(|| Message::new("answers-some-damaged").count("count", damaged)));
    let warnings = warnings(&review, text, others);
    let unread = unread.iter().map(|path| path.to_string_lossy().into()).collect();
    let document = Some(petitpas_exercises::csv(sheet, &rows, locale));
    let report =
        Report { document, ..Report::new(damaged == 0, Graded { students: rows, unread }, Vec::new()) };
    Ok(Response::of(report, warnings, locale, catalogue))
}

/// The name in a file is only what was typed, so two rows may have the same.
fn namesakes(rows: &[Row]) -> Vec<Message> {
    let mut files = SortedMap::<&str, Vec<&str>>::new();
    for row in rows {
        if let Some(student) =
            row.marks.as_ref().map(|marks| marks.student.trim()).filter(|name| !name.is_empty())
        {
            files.entry(student).or_default().push(&row.file);
        }
    }
    let warning = |(student, files): (&str, Vec<&str>)| {
        Message::new("answers-same-student").code("student", student).code("files", &files.join(", "))
    };
    files.into_iter().filter(|(_, files)| files.len() > 1).map(warning).collect()
}

/// In the order of the files, which are graded on every core.
fn rows(sheet: &Sheet, files: &[Entry], text: &str, locale: Locale) -> Vec<Row> {
    let (next, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let work = || {
        let mut grader = Grader::new(sheet, text, catalogue(locale));
        let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&position| position < files.len());
        let graded = |position: usize| {
            let row = grader.grade(&files[position].path.to_string_lossy(), files[position].read());
            progress::bar(done.fetch_add(1, Ordering::Relaxed) + 1, files.len());
            (position, row)
        };
        positions.map(graded).collect::<Vec<_>>()
    };
    let mut rows: Vec<(usize, Row)> = std::thread::scope(|scope| {
        let helpers = 1..std::thread::available_parallelism().map_or(1, usize::from).min(files.len());
        let helpers: Vec<_> = helpers
            .filter_map(|_| {
                std::thread::Builder::new().stack_size(super::STACK_BYTES).spawn_scoped(scope, work).ok()
            })
            .collect();
        work()
            .into_iter()
            .chain(helpers.into_iter().flat_map(|helper| helper.join().expect("grading does not panic")))
            .collect()
    });
    rows.order_by_key(|(position, _)| *position);
    rows.into_iter().map(|(_, row)| row).collect()
}
