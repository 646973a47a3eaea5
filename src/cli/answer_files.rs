//! Reads what a learning platform gives: files, folders and archives.

use super::file;
use petitpas_exercises::{class, is_litter};
use petitpas_notation::Message;
use petitpas_protocol::worksheet::marks::{Class, Handed, MAX_ARCHIVE_BYTES};
use std::path::Path;
use walkdir::WalkDir;

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

fn handed(path: &Path) -> Handed {
    match () {
        () if !has_ending(path, "zip") => Handed::Answers(file::read(path)),
        () if path.metadata().is_ok_and(|own| own.len() > MAX_ARCHIVE_BYTES as u64) => {
            Handed::Answers(Err(Message::new("archive-too-large").count("limit", MAX_ARCHIVE_BYTES >> 20)))
        }
        () => std::fs::read(path)
            .map_or_else(|error| Handed::Answers(Err(file::unreadable(path, error))), Handed::Archive),
    }
}

/// A file is taken whatever its name. A folder leaves out the files that are `known` to be something else.
pub fn at(root: &Path, known: &[&Path]) -> Class {
    let name = |path: &Path| path.to_string_lossy().to_string();
    if !root.is_dir() {
        return match handed(root) {
            Handed::Answers(content) => Class { files: vec![(name(root), content)], unread: Vec::new() },
            archive => class("", vec![(name(root.file_name().map_or(root, Path::new)), archive)]),
        };
    }
    let walk = WalkDir::new(root).min_depth(1).follow_links(true).sort_by_file_name().into_iter();
    let found =
        walk.filter_entry(|entry| !is_litter(&entry.file_name().to_string_lossy())).filter_map(|entry| {
            match entry {
                Err(error) => {
                    let path = error.path().unwrap_or(root);
                    Some((name(path), Handed::Answers(Err(file::unreadable(path, &error)))))
                }
                Ok(entry) if known.iter().any(|path| file::is_same(path, entry.path())) => None,
                Ok(entry) if entry.file_type().is_dir() => Some((name(entry.path()), Handed::Folder)),
                Ok(entry)
                    if entry.file_type().is_file()
                        && ["json", "zip"].iter().any(|ending| has_ending(entry.path(), ending)) =>
                {
                    Some((name(entry.path()), handed(entry.path())))
                }
                Ok(entry) => Some((name(entry.path()), Handed::Other)),
            }
        });
    class(&name(root), found.collect())
}
