//! Reads a program from a file or from standard input, and writes an answer to a file.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use petitpas_core::limits;
use petitpas_notation::Message;
use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;

pub fn about(key: &str, path: &Path) -> Message {
    Message::new(key).code("path", &path.to_string_lossy())
}

pub fn unreadable(path: &Path, reason: impl ToString) -> Message {
    about("file-unreadable", path).code("reason", &reason.to_string())
}

/// Whether the two paths lead to one file, which exists.
pub fn is_same(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

pub fn read(path: &Path) -> Result<String, Message> {
    let unreadable = |error: std::io::Error| unreadable(path, error);
    let stream: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        Box::new(File::open(path).map_err(unreadable)?)
    };
    // UTF-16 takes up to twice the bytes. Past that, the text is over the limit whatever follows.
    let most = 2 * limits::SOURCE_BYTES + 2;
    let mut bytes = Vec::new();
    stream.take(most as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > most {
        return Err(Message::new("limit-source"));
    }
    let unmarked = if std::str::from_utf8(&bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let (text, _, is_damaged) = Encoding::decode(unmarked, &bytes);
    if is_damaged || text.contains('\0') { Err(about("file-not-text", path)) } else { Ok(text.into_owned()) }
}

pub fn write(
    path: &Path,
    program: Option<&Path>,
    fill: impl FnOnce(File) -> std::io::Result<()>,
) -> Result<(), Message> {
    if program.is_some_and(|program| is_same(program, path)) {
        return Err(about("file-is-the-program", path));
    }
    File::create(path)
        .and_then(fill)
        .map_err(|error| about("file-unwritable", path).code("reason", &error.to_string()))
}

/// Writes a copy beside the file and renames it, so that a crash or a full disk leaves the old text whole.
pub fn replace(path: &Path, old: &str, new: &str) -> Result<(), Message> {
    if path == Path::new("-") {
        return Err(Message::new("fmt-no-file"));
    }
    let attempt = || {
        // Through a symbolic link, it is the real file that changes.
        let real = path.canonicalize()?;
        let permissions = real.metadata()?.permissions();
        if permissions.readonly() {
            return Err(std::io::ErrorKind::PermissionDenied.into());
        }
        let mut copy = tempfile::NamedTempFile::new_in(real.parent().unwrap_or(&real))?;
        copy.write_all(new.as_bytes())?;
        copy.as_file().set_permissions(permissions)?;
        copy.as_file().sync_all()?;
        copy.persist(real)?;
        Ok(())
    };
    let unwritable =
        |error: std::io::Error| about("file-unwritable", path).code("reason", &error.to_string());
    if old == new { Ok(()) } else { attempt().map_err(unwritable) }
}
