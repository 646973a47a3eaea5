//! A document in the fragment of a link: `p1.`, then its JSON, compressed by zlib and in URL-safe
//! Base64. Zlib's checksum is what tells a cut or damaged link. The text of a sheet (`s1.`), of a lecture (`l1.`)
//! or of a student's work (`w1.`) is packed alike.

use crate::options::{FUEL, SEED};
use crate::{Document, stored};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use petitpas_core::{SortedSet, limits};
use petitpas_notation::Message;

const VERSION: u32 = 1;
/// JSON may take six bytes for one of the source.
const MAX_JSON_BYTES: usize = 7 * limits::SOURCE_BYTES;

fn packed(letter: char, bytes: &[u8]) -> String {
    format!("{letter}{VERSION}.{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(bytes, 9)))
}

fn is_marked(letter: char, fragment: &str) -> bool {
    let version = fragment.split('.').next().and_then(|head| head.strip_prefix(letter));
    version.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

fn unpacked(letter: char, fragment: &str) -> Result<Vec<u8>, Message> {
    let damaged = || Message::new("link-damaged");
    let (version, payload) =
        fragment.strip_prefix(letter).and_then(|rest| rest.split_once('.')).ok_or_else(damaged)?;
    match version.parse() {
        Ok(VERSION) => {}
        Ok(later) if later > VERSION => return Err(Message::new("link-too-new")),
        _ => return Err(damaged()),
    }
    // A link at the end of a sentence often takes the punctuation with it.
    let packed =
        URL_SAFE_NO_PAD.decode(payload.trim_end_matches(['.', ',', ';', ')', '='])).map_err(|_| damaged())?;
    decompress_to_vec_zlib_with_limit(&packed, MAX_JSON_BYTES).map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput { Message::new("link-too-large") } else { damaged() }
    })
}

/// Whether a link with this text would open.
pub fn fits(text: &str) -> bool {
    text.len() <= MAX_JSON_BYTES
}

/// What a packed text is.
#[derive(Clone, Copy)]
pub struct Packed(char);

pub const SHEET: Packed = Packed('s');
pub const LECTURE: Packed = Packed('l');
pub const WORK: Packed = Packed('w');

impl Packed {
    pub fn fragment(self, text: &str) -> String {
        packed(self.0, text.as_bytes())
    }

    /// Whether the fragment is meant as one of these.
    pub fn marks(self, fragment: &str) -> bool {
        is_marked(self.0, fragment)
    }

    /// `None` unless the fragment is meant as one of these.
    pub fn text(self, fragment: &str) -> Option<Result<String, Message>> {
        let text =
            || String::from_utf8(unpacked(self.0, fragment)?).map_err(|_| Message::new("link-damaged"));
        self.marks(fragment).then(text)
    }
}

impl Document {
    /// What follows the `#`.
    pub fn to_fragment(&self) -> String {
        let mut json = Vec::new();
        stored::serialize(self, &mut serde_json::Serializer::new(&mut json))
            .expect("a document is plain data");
        packed('p', &json)
    }

    /// Whether a fragment is meant as a document, even if it is cut short.
    pub fn is_fragment(fragment: &str) -> bool {
        is_marked('p', fragment)
    }

    pub fn from_fragment(fragment: &str) -> Result<Self, Message> {
        let json = unpacked('p', fragment)?;
        let document = stored::deserialize(&mut serde_json::Deserializer::from_slice(&json))
            .map_err(|_| Message::new("link-damaged"))?;
        document.check().map(|()| document)
    }

    /// Refuses what the page could not have written.
    pub(crate) fn check(&self) -> Result<(), Message> {
        let is_layout = |panes: &[String]| panes.iter().collect::<SortedSet<_>>().len() == panes.len();
        if self.source.len() > limits::SOURCE_BYTES {
            Err(Message::new("link-too-large"))
        } else if self.panes.is_empty()
            || !is_layout(&self.panes)
            || !is_layout(&self.presented)
            || self.largest_count() > limits::MAX_EXACT
        {
            Err(Message::new("link-damaged"))
        } else {
            Ok(())
        }
    }

    /// A link holds none that the page cannot count exactly.
    pub fn largest_count(&self) -> u64 {
        let positions = self.picks.iter().map(|pick| pick.0).chain(self.selection.opened.iter().copied());
        let cursors = self.selection.cursors.values().map(|&index| index as u64);
        let options = [SEED, FUEL].into_iter().filter_map(|row| self.options.number(row));
        positions.chain(cursors).chain(options).fold(self.step, u64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stored() -> Document {
        let shelf: serde_json::Value =
            serde_json::from_str(&petitpas_trials::read("tests/stored/shelf-1.json")).unwrap();
        stored::deserialize(&shelf["drafts"][0]["document"]).unwrap()
    }

    #[test]
    fn a_link_in_format_1_opens_whole() {
        assert_eq!(
            Document::from_fragment(petitpas_trials::read("tests/stored/link-1.txt").trim()),
            Ok(stored())
        );
        assert_eq!(Document::from_fragment(&(stored().to_fragment() + ").")), Ok(stored()));
    }

    #[test]
    fn every_cut_and_every_changed_character_is_noticed() {
        let fragment = stored().to_fragment();
        for length in 1..fragment.len() {
            assert!(Document::is_fragment(&fragment[..length]));
            assert_eq!(
                Document::from_fragment(&fragment[..length]),
                Err(Message::new("link-damaged")),
                "{length}"
            );
        }
        for position in 3..fragment.len() {
            let mut changed = fragment.clone();
            changed.replace_range(
                position..=position,
                if &fragment[position..=position] == "A" { "B" } else { "A" },
            );
            assert!(
                Document::from_fragment(&changed).ok().is_none_or(|document| document == stored()),
                "{position}"
            );
        }
    }

    #[test]
    fn a_link_that_inflates_past_the_source_limit_is_refused() {
        let reopened = |bytes| {
            let document = Document { source: "\u{1}".repeat(bytes), ..stored() };
            Document::from_fragment(&document.to_fragment()).map(|document| document.source.len())
        };
        assert_eq!(reopened(limits::SOURCE_BYTES), Ok(limits::SOURCE_BYTES));
        assert_eq!(reopened(limits::SOURCE_BYTES + 1), Err(Message::new("link-too-large")));
        assert_eq!(reopened(2 * limits::SOURCE_BYTES), Err(Message::new("link-too-large")));
    }

    #[test]
    fn a_pane_named_twice_is_noticed_among_any_number() {
        let mut document = Document { panes: (0..200_000).map(|n| n.to_string()).collect(), ..stored() };
        assert!(Document::from_fragment(&document.to_fragment()).is_ok());
        document.panes.push("7".into());
        assert_eq!(Document::from_fragment(&document.to_fragment()), Err(Message::new("link-damaged")));
    }

    #[test]
    fn a_later_format_says_so() {
        assert_eq!(Document::from_fragment("p2.abc"), Err(Message::new("link-too-new")));
    }
}
