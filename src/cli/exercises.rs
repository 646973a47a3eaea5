//! The verbs `sheet`, `grade` and `lecture`.

use super::file::{self, about};
use super::{answer_files, arguments, progress};
use crate::lab::Response;
use crate::messages::catalogue;
use clap::ArgMatches;
use petitpas_core::{Place, SortedMap, Sorting, Source};
use petitpas_exercises::{Grader, Reviewer, Sheet, student_key};
use petitpas_export::{Format, render};
use petitpas_notation::{Locale, Message};
use petitpas_protocol::lecture::Lecture;
use petitpas_protocol::worksheet::marks::{Class, HandMarks, Row};
use petitpas_protocol::worksheet::{Audience, Mistake, Review, Submission, Work};
use petitpas_protocol::{Problem, Report, link};
use serde::Serialize;
use std::io::Write;
use std::path::{Path, PathBuf};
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
    unread: Vec<String>,
}

pub const VERBS: [&str; 3] = ["sheet", "grade", "lecture"];

/// A mistake in the sheet, or any other reason to stop.
enum Refusal {
    InSheet(Mistake),
    Other(Message),
}

impl From<Mistake> for Refusal {
    fn from(mistake: Mistake) -> Self {
        Self::InSheet(mistake)
    }
}

impl From<Message> for Refusal {
    fn from(reason: Message) -> Self {
        Self::Other(reason)
    }
}

pub fn answer(verb: &str, matches: &ArgMatches, text: &str, locale: Locale) -> Response {
    let of_sheet = if verb == "grade" { grade } else { show };
    let response = match verb {
        "lecture" => lecture(matches, text, locale).map_err(Refusal::from),
        _ => Sheet::read(Source::new(text).text())
            .map_err(Refusal::from)
            .and_then(|sheet| of_sheet(&sheet, matches, locale)),
    };
    let problem = |refusal| match refusal {
        Refusal::InSheet(mistake) => placed(mistake, &Source::new(text)),
        Refusal::Other(reason) => reason.into(),
    };
    response.unwrap_or_else(|refusal| Response::refused(problem(refusal), locale, catalogue))
}

fn url(matches: &ArgMatches, fragment: impl FnOnce() -> String) -> Option<String> {
    let base = matches.get_one::<String>("base")?;
    Some(format!("{}#{}", base.split('#').next().unwrap_or_default(), fragment()))
}

fn lecture(matches: &ArgMatches, text: &str, locale: Locale) -> Result<Response, Message> {
    #[derive(Serialize)]
    struct Given {
        url: Option<String>,
        views: usize,
    }
    let lecture = Lecture::read(text, &petitpas_lab::registry())?;
    let url = url(matches, || link::LECTURE.fragment(&lecture.text()));
    let document = match &url {
        Some(url) => format!("{url}\n"),
        None => {
            petitpas_lab::lecture(text, arguments::given(matches, "to") != "handout", &catalogue(locale))?
        }
    };
    let report = Report {
        document: Some(document),
        ..Report::new(true, Given { url, views: lecture.views.len() }, Vec::new())
    };
    Ok(Response::of(report, Vec::new(), locale, catalogue))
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

fn show(sheet: &Sheet, matches: &ArgMatches, locale: Locale) -> Result<Response, Refusal> {
    let work = Work { student: arguments::given(matches, "student"), ..Work::on(&sheet.text) };
    let audience = if matches.get_flag("solutions") { Audience::Solutions } else { Audience::Student };
    let review = Reviewer::default().review(&Submission { work, locale, audience })?;
    let unsolved = sheet.check()?;
    if let [Some(package), Some(script)] = ["scorm", "script"].map(|name| arguments::path(matches, name)) {
        let script = std::fs::read_to_string(script).map_err(|error| file::unreadable(script, error))?;
        let bytes = petitpas_exercises::scorm(sheet, script, &catalogue(locale));
        file::write(package, arguments::path(matches, "file"), |mut out| out.write_all(&bytes))?;
    }
    let url = url(matches, || link::SHEET.fragment(review.for_students.as_ref().unwrap_or(&sheet.text)));
    let format = Format::named(&arguments::given(matches, "format"));
    let document = url
        .as_ref()
        .map_or_else(|| render(&review.blocks(), format, &catalogue(locale)), |url| format!("{url}\n"));
    let names: Vec<&str> = sheet.exercises.iter().map(|exercise| exercise.name.as_str()).collect();
    let checked = Checked { url, exercises: names, total: sheet.total(), unsolved: &unsolved };
    let report =
        Report { document: Some(document), ..Report::new(!review.is_ambiguous, checked, Vec::new()) };
    let warning =
        (!unsolved.is_empty()).then(|| Message::new("sheet-unsolved").code("names", &unsolved.join(", ")));
    Ok(Response::of(report, warnings(&review, &sheet.text, warning), locale, catalogue))
}

fn grade(sheet: &Sheet, matches: &ArgMatches, locale: Locale) -> Result<Response, Refusal> {
    let review = Reviewer::default().review(&Submission {
        work: Work::on(&sheet.text),
        locale,
        audience: Audience::Student,
    })?;
    let [own, marks, output, feedback] =
        ["file", "marks", "output", "feedback"].map(|name| arguments::path(matches, name));
    let by_hand = marks.map(|path| HandMarks::read(&file::read(path)?)).transpose()?.unwrap_or_default();
    let (known, mut class) = ([own, marks].into_iter().flatten().collect::<Vec<_>>(), Class::default());
    for path in matches.get_many::<PathBuf>("answer-files").into_iter().flatten() {
        let Class { files, unread } = answer_files::at(path, &known);
        if files.is_empty() {
            return Err(about("answers-none", path).into());
        }
        class.files.extend(files);
        class.unread.extend(unread);
    }
    if let Some(output) = output {
        if class.files.iter().any(|(path, _)| file::is_same(Path::new(path), output))
            || marks.is_some_and(|path| file::is_same(path, output))
        {
            return Err(about("file-is-the-program", output).into());
        }
        class.unread.retain(|path| !file::is_same(Path::new(path), output));
    }
    let (mut rows, words) = (rows(&class.files, &sheet.text, locale), catalogue(locale));
    rows.iter_mut().for_each(|row| by_hand.apply(row));
    if let Some(folder) = feedback {
        std::fs::create_dir_all(folder)
            .map_err(|error| about("file-unwritable", folder).code("reason", &error.to_string()))?;
        for (position, row) in rows.iter().enumerate() {
            let (name, page) = petitpas_exercises::feedback(sheet, position, row, &words);
            file::write(&folder.join(name), own, |mut out| out.write_all(page.as_bytes()))?;
        }
    }
    let damaged = rows.iter().filter(|row| row.flaw.is_some()).count();
    let others = (class.unread.iter().map(|path| about("answers-unread", Path::new(path))))
        .chain(namesakes(&rows))
        .chain((damaged > 0).then(|| Message::new("answers-some-damaged").count("count", damaged)));
    let warnings = warnings(&review, &sheet.text, others);
    let report = Report::new(damaged == 0, petitpas_exercises::json(sheet, &rows, &words), Vec::new())
        .and(Graded { unread: class.unread });
    Ok(Response::of(
        Report { document: Some(petitpas_exercises::csv(sheet, &rows, &words)), ..report },
        warnings,
        locale,
        catalogue,
    ))
}

/// The name in a file is only what was typed, so two rows may have the same.
fn namesakes(rows: &[Row]) -> Vec<Message> {
    let mut named = SortedMap::<String, Vec<&Row>>::new();
    for row in rows.iter().filter(|row| !row.work.student.trim().is_empty()) {
        named.entry(student_key(&row.work.student)).or_default().push(row);
    }
    let warning = |rows: Vec<&Row>| {
        let files: Vec<&str> = rows.iter().map(|row| row.file.as_str()).collect();
        Message::new("answers-same-student").code("student", rows[0].label()).code("files", &files.join(", "))
    };
    named.into_values().filter(|rows| rows.len() > 1).map(warning).collect()
}

/// In the order of the files, which are graded on every core.
fn rows(files: &[(String, Result<String, Message>)], text: &str, locale: Locale) -> Vec<Row> {
    let (next, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let work = || {
        let grader = Grader::new(Sheet::read(text).expect("it was read before").into(), locale);
        let positions = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&position| position < files.len());
        let graded = |position: usize| {
            let row = grader.grade(&files[position].0, files[position].1.clone());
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
