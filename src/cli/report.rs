//! Errors and warnings on standard error, with the line at fault.

use crate::lab::Response;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use petitpas_core::{Place, Source};
use petitpas_notation::{Catalogue, Fix, Message, text};
use petitpas_protocol::Problem;
use std::io::{IsTerminal, Write};
use std::ops::Range;
use std::path::Path;

pub fn problems(out: &mut dyn Write, response: &Response, path: &Path, source: &str, catalogue: &Catalogue) {
    let source = Source::new(source);
    let is_coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let renderer = if is_coloured { Renderer::styled() } else { Renderer::plain() };
    let say = |message: &Message| text::message(message, catalogue);
    let mut print = |level: Level, key: &str, problem: &Problem| {
        let mut group =
            Group::with_title(level.with_name(say(&Message::new(key))).primary_title(say(&problem.message)));
        if let Some(place) = problem.place {
            let related = problem
                .related
                .iter()
                .map(|(place, note)| AnnotationKind::Context.span(bytes(&source, *place)).label(say(note)));
            let snippet = Snippet::source(source.text()).path(path.to_string_lossy());
            group = group.element(
                snippet.annotation(AnnotationKind::Primary.span(bytes(&source, place))).annotations(related),
            );
        }
        let advice = |fix: &Fix<Place>| {
            say(&if fix.ignores_case { Message::new("cli-fix-ignore-case") } else { fix.label.clone() })
        };
        group = group.elements(
            problem
                .fixes
                .iter()
                .map(|fix| Level::HELP.with_name(say(&Message::new("cli-fix"))).message(advice(fix))),
        );
        _ = writeln!(out, "{}", renderer.render(&[group]));
    };
    response.warnings.iter().for_each(|problem| print(Level::WARNING, "cli-warning", problem));
    response.refusal.iter().for_each(|problem| print(Level::ERROR, "cli-error", problem));
}

fn bytes(source: &Source, place: Place) -> Range<usize> {
    let offset = |units: usize| {
        let mut passed = 0;
        let is_there = |character: char| {
            passed += character.len_utf16();
            passed > units
        };
        source.text().find(is_there).unwrap_or(source.text().len())
    };
    offset(place.from)..offset(place.to)
}
