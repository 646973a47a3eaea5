//! Finds the answer files in what a learning platform gives: a folder, often with a subfolder for each student.

use super::file;
use petitpas_core::SortedSet;
use petitpas_notation::Message;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

/// What systems leave in folders and archives, besides names that start with a dot.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];

/// It gets a row of the marks.
pub struct Entry {
    pub path: PathBuf,
    /// Why there is nothing to read.
    flaw: Option<Message>,
}

#[derive(Default)]
pub struct AnswerFiles {
    pub entries: Vec<Entry>,
    /// The other files in the folders.
    pub unread: Vec<PathBuf>,
    /// The folders that were given, and have no answer file at any depth.
    pub empty: Vec<PathBuf>,
}

impl Entry {
    pub fn read(&self) -> Result<String, Message> {
        self.flaw.clone().map_or_else(|| file::read(&self.path), Err)
    }
}

fn is_litter(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    name.starts_with('.') || LITTER.iter().any(|litter| name.eq_ignore_ascii_case(litter))
}

fn is_answer_file(entry: &DirEntry) -> bool {
    entry.file_type().is_file()
        && entry.path().extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json"))
}

impl AnswerFiles {
    /// A file is taken whatever its name.
    pub fn of<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Self {
        let mut found = Self::default();
        for path in paths {
            if path.is_dir() {
                found.walk(path);
            } else {
                found.entries.push(Entry { path: path.clone(), flaw: None });
            }
        }
        found
    }

    fn walk(&mut self, root: &Path) {
        let walk = WalkDir::new(root).min_depth(1).follow_links(true).sort_by_file_name();
        let all: Vec<_> = walk.into_iter().filter_entry(|entry| !is_litter(entry)).collect();
        let answers = || all.iter().flatten().filter(|entry| is_answer_file(entry)).map(DirEntry::path);
        let with_answers: SortedSet<&Path> = answers().flat_map(Path::ancestors).collect();
        let of_students: SortedSet<&Path> =
            answers().filter_map(Path::parent).filter(|&own| own != root).collect();
        // A student who handed in something else must not be missing from the marks.
        let is_missing = |folder: &Path| {
            let is_beside_others = |parent| with_answers.contains(parent) && !of_students.contains(parent);
            !with_answers.contains(folder) && folder.parent().is_some_and(is_beside_others)
        };
        self.empty.extend(with_answers.is_empty().then(|| root.into()));
        for entry in &all {
            let (path, flaw) = match entry {
                Err(error) => {
                    let path = error.path().unwrap_or(root);
                    (path, Some(file::unreadable(path, error)))
                }
                Ok(entry) if is_answer_file(entry) => (entry.path(), None),
                Ok(entry) if !entry.file_type().is_dir() => {
                    self.unread.push(entry.path().into());
                    continue;
                }
                Ok(folder) if is_missing(folder.path()) => {
                    (folder.path(), Some(Message::new("answers-none-here")))
                }
                Ok(_) => continue,
            };
            self.entries.push(Entry { path: path.into(), flaw });
        }
    }
}
