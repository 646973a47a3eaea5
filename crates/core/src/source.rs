//! Program text, and positions in it.

use serde::{Deserialize, Serialize};

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub fn contains(self, inner: Self) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The edit that puts this text at this place.
pub fn insertion(at: u32, text: impl Into<String>) -> (Span, String) {
    (Span { start: at, end: at }, text.into())
}

/// The start of a text, on one line and cut to so many characters.
pub fn excerpt(text: &str, length: usize) -> String {
    let text = text.split_whitespace().take(length).collect::<Vec<_>>().join(" ");
    text.char_indices().nth(length).map(|(cut, _)| format!("{}…", &text[..cut])).unwrap_or(text)
}

/// A span as people and editors count: lines and characters from 1, and UTF-16 offsets from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub line: usize,
    pub column: usize,
    pub from: usize,
    pub to: usize,
}

#[derive(Debug)]
pub struct Source {
    text: String,
    line_starts: Vec<u32>,
    is_ascii: bool,
}

impl Source {
    /// Line ends become `\n` and a byte-order mark goes, as in the page's editor.
    pub fn new(text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let later_lines = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        Self { line_starts: std::iter::once(0).chain(later_lines).collect(), is_ascii: text.is_ascii(), text }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn line_at(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    pub fn line(&self, span: Span) -> usize {
        self.line_at(span.start)
    }

    pub fn place(&self, span: Span) -> Place {
        let line = self.line(span);
        let (line_start, start, end) =
            (self.line_starts[line - 1] as usize, span.start as usize, span.end as usize);
        if self.is_ascii {
            return Place { line, column: start - line_start + 1, from: start, to: end };
        }
        let from = self.text[..start].encode_utf16().count();
        let to = from + self.text[start..end].encode_utf16().count();
        Place { line, column: self.text[line_start..start].chars().count() + 1, from, to }
    }
}
