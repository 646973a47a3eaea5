//! The verbs `sheet` and `grade`.

use super::{arguments, file, progress};
use crate::base::{Catalogue, Locale, Place, Sorting, Source};
use crate::lab::exercises::{self, Grader, Mistake, Reviewer, Sheet, Submission, Work};
use crate::lab::{Problem, Response, link};
use crate::notation::{Format, Message, render};
use clap::ArgMatches;
use serde_json::{Value, json};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

pub fn answer(verb: &str, matches: &ArgMatches, text: &str, locale: Locale) -> Response {
    let response = Sheet::read(text).and_then(|sheet| {
        if verb == "grade" {
            grade(&sheet, matches, text, locale)
        } else {
            show(&sheet, matches, text, locale)
        }
    });
    response.unwrap_or_else(|Mistake { line, message }| {
        let source = Source::new(text);
        let length = |line: &str| line.encode_utf16().count();
        let from = source.text().split_inclusive('\n').take(line - 1).map(length).sum();
        let place =
            Place { line, column: 1, from, to: from + source.text().lines().nth(line - 1).map_or(0, length) };
        Response::refused(Problem { place: Some(place), ..message.into() }, locale)
    })
}

fn show(sheet: &Sheet, matches: &ArgMatches, text: &str, locale: Locale) -> Result<Response, Mistake> {
    let (word, mut work) =
        (|name| matches.get_one::<String>(name).map(String::as_str), Work::on(Source::new(text).text()));
    work.student = word("student").unwrap_or_default().into();
    let review = Reviewer::default().review(&Submission { work: work.clone(), locale })?;
    let unsolved = sheet.check()?;
    let format =
        Format::ALL.into_iter().find(|format| word("format") == Some(format.name())).unwrap_or_default();
    let url = word("base").map(|base| {
        format!("{}#{}", base.split('#').next().unwrap_or_default(), link::sheet_fragment(&work.sheet))
    });
    let document = url.as_ref().map_or_else(
        || render(&review.blocks(&work), format, &Catalogue::new(locale)),
        |url| format!("{url}\n"),
    );
    let names: Vec<&str> = sheet.exercises.iter().map(|exercise| exercise.name.as_str()).collect();
    let data = json!({ "document": document, "url": url, "exercises": names, "total": review.score().1, "unsolved": unsolved });
    let warning =
        (!unsolved.is_empty()).then(|| Message::new("sheet-unsolved").code("names", &unsolved.join(", ")));
    Ok(Response::of_document(true, data, warning, locale))
}

/// A folder stands for the answer files in it.
fn answer_files(matches: &ArgMatches) -> Vec<PathBuf> {
    let within = |path: &PathBuf| match std::fs::read_dir(path) {
        Ok(entries) => {
            let all = entries.filter_map(|entry| Some(entry.ok()?.path()));
            let mut files: Vec<PathBuf> = all
                .filter(|file| file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json")))
                .collect();
            files.order();
            files
        }
        Err(_) => vec![path.clone()],
    };
    matches.get_many::<PathBuf>("answer-files").into_iter().flatten().flat_map(within).collect()
}

fn grade(sheet: &Sheet, matches: &ArgMatches, text: &str, locale: Locale) -> Result<Response, Mistake> {
    Reviewer::default().review(&Submission { work: Work::on(text), locale })?;
    let (files, next, done) = (answer_files(matches), AtomicUsize::new(0), AtomicUsize::new(0));
    let real = |path: &std::path::Path| path.canonicalize().ok();
    if let Some(output) = arguments::path(matches, "output")
        .filter(|output| real(output).is_some() && files.iter().any(|file| real(file) == real(output)))
    {
        return Ok(Response::refused(
            Message::new("file-is-the-program").code("path", &output.to_string_lossy()).into(),
            locale,
        ));
    }
    let work = || {
        let mut grader = Grader::new(sheet, text, locale);
        let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&position| position < files.len());
        let graded = |position: usize| {
            let row = grader.grade(&files[position].to_string_lossy(), file::read(&files[position]));
            progress::bar(done.fetch_add(1, Ordering::Relaxed) + 1, files.len());
            (position, row)
        };
        positions.map(graded).collect::<Vec<_>>()
    };
    let mut rows: Vec<(usize, Value)> = std::thread::scope(|scope| {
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
    let rows: Vec<Value> = rows.into_iter().map(|(_, row)| row).collect();
    let damaged = rows.iter().filter(|row| row["damaged"] == true).count();
    let data = json!({ "document": exercises::csv(sheet, &rows, locale), "students": rows });
    Ok(Response::of_document(
        damaged == 0,
        data,
        (damaged > 0).then(|| Message::new("answers-some-damaged").count("count", damaged)),
        locale,
    ))
}
