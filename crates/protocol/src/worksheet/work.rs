//! A student's work, as the browser keeps it and as an answer file holds it. This is format 1: a field
//! may be added with a default, but none may go or change its meaning. It holds no score.

use petitpas_core::{SortedMap, SortedSet};
use petitpas_notation::Message;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const VERSION: u64 = 1;

/// What is typed in each blank of one exercise.
pub type Answers = SortedMap<String, String>;

/// Each map is by the name of the exercise.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Work {
    pub version: u64,
    #[serde(default)]
    pub student: String,
    pub answers: SortedMap<String, Answers>,
    /// The exercises whose verdict the student has asked for, since last changing them.
    #[serde(default)]
    pub checked: SortedSet<String>,
    #[serde(default)]
    pub hints: SortedMap<String, u16>,
    /// When each answer last changed, in milliseconds since 1970.
    #[serde(default)]
    pub edited: SortedMap<String, u64>,
    /// The keys that a correction has changed since the exercise was answered.
    #[serde(default)]
    pub changed: SortedMap<String, Vec<String>>,
    /// The name that an exercise had when its numbers were drawn, if it has another now.
    #[serde(default)]
    pub drawn_as: SortedMap<String, String>,
    /// The answers to exercises that a correction has removed.
    #[serde(default)]
    pub set_aside: SortedMap<String, Answers>,
    /// The text of the sheet, so that the file opens on its own.
    #[serde(default)]
    pub sheet: String,
}

impl Work {
    pub fn on(sheet: &str) -> Self {
        Self { version: VERSION, sheet: sheet.into(), ..Self::default() }
    }

    pub fn read(text: &str) -> Result<Self, Message> {
        read_versioned(text, VERSION, "answers")
    }

    pub fn answers_to(&self, exercise: &str) -> Answers {
        self.answers.get(exercise).cloned().unwrap_or_default()
    }

    /// Its blanks that hold something.
    pub fn filled(&self, exercise: &str) -> Vec<(&str, &str)> {
        let all = self.answers.get(exercise).into_iter().flatten();
        all.map(|(id, text)| (id.as_str(), text.trim())).filter(|(_, text)| !text.is_empty()).collect()
    }

    /// 0 if no answer is dated.
    pub fn last_edited(&self) -> u64 {
        self.edited.values().copied().max().unwrap_or(0)
    }

    pub fn is_begun(&self) -> bool {
        self.answers.keys().any(|name| !self.filled(name).is_empty()) || !self.set_aside.is_empty()
    }

    /// Makes all that `other` has for the exercise `theirs` its own, for the exercise `name`.
    pub fn take(&mut self, name: &str, other: &Self, theirs: &str) {
        fn copy<T: Clone>(own: &mut SortedMap<String, T>, name: &str, value: Option<&T>) {
            own.remove(name);
            own.extend(value.map(|value| (name.into(), value.clone())));
        }
        copy(&mut self.answers, name, other.answers.get(theirs));
        copy(&mut self.edited, name, other.edited.get(theirs));
        copy(&mut self.changed, name, other.changed.get(theirs));
        copy(&mut self.drawn_as, name, other.drawn_as.get(theirs));
        let hints = self.hints.get(name).max(other.hints.get(theirs)).copied();
        copy(&mut self.hints, name, hints.as_ref());
        self.checked.remove(name);
        self.checked.extend(other.checked.contains(theirs).then(|| name.into()));
    }

    /// Takes each answer that is newer in the same student's other work on this sheet.
    pub fn take_newer(&mut self, other: &Self) {
        for name in other.answers.keys() {
            let age = |work: &Self| (work.edited.get(name).copied(), !work.filled(name).is_empty());
            if age(other) > age(self) {
                self.take(name, other, name);
            }
        }
        self.take_the_rest(other);
    }

    /// Takes the file's answers where there are none, and names the exercises on which the two disagree.
    pub fn take_missing(&mut self, file: &Self, now: u64) -> Vec<String> {
        let mut disputed = Vec::new();
        for name in file.answers.keys().filter(|name| !file.filled(name).is_empty()) {
            if self.filled(name).is_empty() {
                self.take(name, file, name);
                self.edited.insert(name.clone(), now);
            } else if self.filled(name) != file.filled(name) {
                disputed.push(name.clone());
            }
        }
        self.take_the_rest(file);
        disputed
    }

    /// Versions of a sheet may give one exercise two names, and two exercises one.
    pub fn put_aside(&mut self, name: &str, answers: &Answers) {
        if self.set_aside.values().all(|own| own != answers) {
            let mut name = name.to_string();
            while self.set_aside.contains_key(&name) {
                name.push('′');
            }
            self.set_aside.insert(name, answers.clone());
        }
    }

    fn take_the_rest(&mut self, other: &Self) {
        other.set_aside.iter().for_each(|(name, answers)| self.put_aside(name, answers));
        if self.student.trim().is_empty() {
            self.student.clone_from(&other.student);
        }
    }
}

/// Reads JSON of this version. It is refused by the message `KIND-too-new` or `KIND-damaged`.
pub(crate) fn read_versioned<T: DeserializeOwned>(
    text: &str,
    version: u64,
    kind: &str,
) -> Result<T, Message> {
    #[derive(Deserialize)]
    struct Head {
        version: u64,
    }
    let (text, damaged) = (text.trim_start_matches('\u{feff}'), || Message::new(format!("{kind}-damaged")));
    match serde_json::from_str(text).map_err(|_| damaged())? {
        Head { version: own } if own == version => serde_json::from_str(text).map_err(|_| damaged()),
        Head { version: later } if later > version => Err(Message::new(format!("{kind}-too-new"))),
        _ => Err(damaged()),
    }
}

/// FNV-1a, whatever the line ends and the spaces around the text. Stored keys and drawn numbers depend on it.
pub fn fingerprint(text: &str) -> u64 {
    let bytes = text.trim_start_matches('\u{feff}').trim().bytes().filter(|&byte| byte != b'\r');
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// The fingerprint, as stored keys spell it.
pub fn digest(text: &str) -> String {
    format!("{:016x}", fingerprint(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn work(answers: &[(&str, &str, u64)]) -> Work {
        let mut work = Work::on("");
        for &(name, text, time) in answers {
            work.answers.insert(name.into(), [("formula".into(), text.into())].into());
            work.edited.extend((time > 0).then(|| (name.into(), time)));
        }
        work
    }

    #[test]
    fn the_newer_answer_wins_even_if_it_was_erased() {
        let mut own = work(&[("a", "old", 1), ("b", "new", 5), ("c", "", 5), ("d", "undated", 0)]);
        own.take_newer(&work(&[
            ("a", "new", 2),
            ("b", "old", 1),
            ("c", "old", 1),
            ("d", "other", 0),
            ("e", "only", 0),
        ]));
        assert_eq!(
            own,
            work(&[("a", "new", 2), ("b", "new", 5), ("c", "", 5), ("d", "undated", 0), ("e", "only", 0)])
        );
    }

    #[test]
    fn an_answer_is_set_aside_once_and_replaces_no_other() {
        let (mut own, given) = (work(&[]), work(&[("a", "one", 0), ("b", "two", 0)]));
        for (name, answers) in [("1", "a"), ("2", "a"), ("1", "b")] {
            own.put_aside(name, &given.answers[answers]);
        }
        assert_eq!(own.set_aside, work(&[("1", "one", 0), ("1′", "two", 0)]).answers);
    }

    #[test]
    fn a_file_fills_what_is_empty_and_overwrites_nothing() {
        let mut own = work(&[("a", "mine", 1), ("b", " same", 1), ("c", " ", 7), ("d", "mine", 1)]);
        let disputed = own.take_missing(
            &work(&[("a", "theirs", 2), ("b", "same", 2), ("c", "theirs", 2), ("d", "", 2)]),
            9,
        );
        assert_eq!(disputed, ["a"]);
        assert_eq!(own, work(&[("a", "mine", 1), ("b", " same", 1), ("c", "theirs", 9), ("d", "mine", 1)]));
    }
}
