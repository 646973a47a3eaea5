//! Finds the answer files in what a learning platform gives: a folder or an archive, often with a subfolder for each
//! student. They are other people's files, so each has a limit.

use crate::prelude::*;
use petitpas_core::Sorting;
use petitpas_protocol::worksheet::marks::{AnswerFile, Class, Handed, MAX_FILE_BYTES};
use std::io::{Cursor, Read, Write};
use std::path::Path;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

/// What systems leave in folders and archives, besides names that start with a dot.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];
/// Of all that is unpacked.
const MAX_UNPACKED_BYTES: usize = 200 << 20;
const MAX_MEMBERS: usize = 20_000;
/// A student may hand in an archive, which the platform puts in its own.
const MAX_NESTING: usize = 2;

pub fn is_litter(name: &str) -> bool {
    name.starts_with('.') && !matches!(name, "." | "..")
        || LITTER.iter().any(|litter| name.eq_ignore_ascii_case(litter))
}

/// What was found under the folder `root`, each by its path.
pub fn class(root: &str, handed: Vec<(String, Handed)>) -> Class {
    let mut sorter = Sorter { class: Class::default(), room: MAX_UNPACKED_BYTES };
    sorter.sort(Path::new(root), handed, 0);
    sorter.class
}

struct Sorter {
    class: Class,
    /// How many more bytes may be unpacked.
    room: usize,
}

impl Sorter {
    fn sort(&mut self, root: &Path, mut handed: Vec<(String, Handed)>, nesting: usize) {
        let is_kept = |path: &Path| {
            !path.strip_prefix(root).unwrap_or(path).iter().any(|name| is_litter(&name.to_string_lossy()))
        };
        handed.retain(|(path, _)| is_kept(Path::new(path)));
        let plain = folders_of(
            handed.iter().filter(|(_, found)| matches!(found, Handed::Answers(_))).map(|(path, _)| path),
        );
        let (mut files, mut folders) = (Vec::new(), SortedSet::new());
        for (path, found) in handed {
            let parent = Path::new(&path).parent().unwrap_or(root);
            folders.extend(
                parent.ancestors().filter(|own| own.starts_with(root) && *own != root).map(Path::to_path_buf),
            );
            // An archive may lie beside what was extracted from it, but one that is given by itself is always read.
            let is_given = nesting == 0 && parent == Path::new("");
            match found {
                Handed::Folder => _ = folders.insert(path.into()),
                Handed::Answers(content) => files.push((path, content)),
                Handed::Archive(bytes) if is_given || nesting < MAX_NESTING && !plain.contains(parent) => {
                    match self.unpack(&path, &bytes, nesting) {
                        Ok(own) if !own.is_empty() => files.extend(own),
                        Ok(_) if is_given => files.push((path, Err(Message::new("answers-none-inside")))),
                        Err(flaw) if is_given => files.push((path, Err(flaw))),
                        _ => self.class.unread.push(path),
                    }
                }
                Handed::Archive(_) | Handed::Other => self.class.unread.push(path),
            }
        }
        // A student who handed in something else must not be missing from the marks.
        let with_answers = folders_of(files.iter().map(|(path, _)| path));
        let of_students: SortedSet<&Path> = files
            .iter()
            .filter_map(|(path, _)| Path::new(path).parent())
            .filter(|&own| own != root)
            .collect();
        let is_beside_others = |parent: &Path| with_answers.contains(parent) && !of_students.contains(parent);
        let missing = folders.iter().filter(|folder| {
            !with_answers.contains(*folder) && folder.parent().is_some_and(is_beside_others)
        });
        let missing = missing
            .map(|folder| (folder.to_string_lossy().into(), Err(Message::new("answers-none-here"))))
            .collect_vec();
        files.extend(missing);
        files.order_by(|(one, _), (other, _)| Path::new(one).cmp(Path::new(other)));
        self.class.files.extend(files);
    }

    /// The rows of an archive, whose paths start with its own.
    fn unpack(&mut self, path: &str, bytes: &[u8], nesting: usize) -> Result<Vec<AnswerFile>, Message> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| Message::new("archive-damaged"))?;
        if archive.len() > MAX_MEMBERS {
            return Err(Message::new("archive-too-many").count("limit", MAX_MEMBERS));
        }
        let mut handed = Vec::new();
        for position in 0..archive.len() {
            let name = archive.name_for_index(position).unwrap_or_default().replace('\\', "/");
            let mut read = |most: usize| {
                let (member, mut bytes) = (
                    archive.by_index(position).map_err(|_| Message::new("archive-member-damaged"))?,
                    Vec::new(),
                );
                let most = most.min(self.room);
                let outcome = member.take(most as u64 + 1).read_to_end(&mut bytes);
                self.room = self.room.saturating_sub(bytes.len());
                outcome.map_err(|_| Message::new("archive-member-damaged"))?;
                if bytes.len() > most { Err(Message::new("answers-too-large")) } else { Ok(bytes) }
            };
            let as_text = |bytes| String::from_utf8(bytes).map_err(|_| Message::new("answers-damaged"));
            let found = match name.to_lowercase().rsplit_once('.') {
                _ if name.ends_with('/') => Handed::Folder,
                Some((_, "json")) => Handed::Answers(read(MAX_FILE_BYTES).and_then(as_text)),
                Some((_, "zip")) => read(MAX_FILE_BYTES).map_or(Handed::Other, Handed::Archive),
                _ => Handed::Other,
            };
            handed.push((format!("{path}/{}", name.trim_matches('/')), found));
        }
        let before = self.class.files.len();
        self.sort(Path::new(path), handed, nesting + 1);
        Ok(self.class.files.split_off(before))
    }
}

/// Every folder that one of the files is under.
fn folders_of<'a>(files: impl Iterator<Item = &'a String>) -> SortedSet<std::path::PathBuf> {
    files.flat_map(|path| Path::new(path).ancestors().skip(1)).map(Path::to_path_buf).collect()
}

/// A zip of these names and texts.
pub fn archive(files: &[(String, String)]) -> Vec<u8> {
    let write = || {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, text) in files {
            zip.start_file(name, SimpleFileOptions::default())?;
            zip.write_all(text.as_bytes())?;
        }
        zip.finish()
    };
    write().expect("the names differ, and it is written to memory").into_inner()
}
