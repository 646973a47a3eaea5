//! Carries a student's work from one version of a sheet to another.

use crate::prelude::*;
use crate::sheet::Words;
use crate::task::student_key;
use petitpas_core::Sorting;
use strsim::sorensen_dice as likeness;

/// From 0 to 1: how alike two texts are once a slip in one is mended, and at least after any correction.
const CLOSE: f64 = 0.75;
const ALIKE: f64 = 0.5;

/// What has become of the exercises of an earlier version.
pub struct Correction {
    /// For each exercise, the position that it had.
    pub origins: Vec<Option<usize>>,
    /// Whether the two are versions of one sheet at all.
    pub is_same_sheet: bool,
}

impl Exercise {
    /// The keys that decide which answers are right, and that differ.
    fn changes_since(&self, old: &Self) -> Vec<String> {
        let value = |exercise: &Self, key: &str| {
            exercise.values.get(key).map(|(text, _)| text.trim_end().lines().map(str::trim_end).join("\n"))
        };
        let keys = self.values.keys().chain(old.values.keys()).map(String::as_str);
        let is_in_words = matches!(self.kind, Kind::Choice | Kind::FreeText);
        let others = [
            (self.kind != old.kind, "kind"),
            (self.ranges != old.ranges, "vary"),
            (self.options != old.options, "options"),
            (is_in_words && self.text != old.text, "text"),
            (is_in_words && self.question != old.question, "question"),
        ];
        let others = others.into_iter().filter(|(has_changed, _)| *has_changed).map(|(_, key)| key);
        let changed: SortedSet<&str> =
            keys.filter(|key| value(self, key) != value(old, key)).chain(others).collect();
        changed.into_iter().map(String::from).collect()
    }

    fn content(&self) -> String {
        let words = [&self.title, &self.text, &self.question].into_iter().chain(&self.options);
        self.values.values().map(|(text, _)| text).chain(words.map(|words| &words.0[0])).join("\n")
    }

    /// A tick stays with its words when the boxes of a choice are put in another order.
    fn moved_ticks(&self, old: &Self, answers: &Answers) -> Answers {
        let id = |position: usize| format!("choice.{}", position + 1);
        let is_new = |words: &Words| !old.options.contains(words);
        let moved = |(position, words): (usize, &Words)| {
            let in_place = self.options.get(position).filter(|own| is_new(own)).map(|_| position);
            Some((
                id(self.options.iter().position(|own| own == words).or(in_place)?),
                answers.get(&id(position))?.clone(),
            ))
        };
        old.options.iter().enumerate().filter_map(moved).collect()
    }
}

impl Sheet {
    /// Exercises are matched by name, then by content.
    pub(crate) fn correction_of(&self, old: &Self) -> Correction {
        let [contents, old_contents] =
            [self, old].map(|sheet| sheet.exercises.iter().map(Exercise::content).collect_vec());
        // Each pair that could match, the surest first.
        let mut pairs = Vec::new();
        for ((new, own), (earlier, theirs)) in
            self.exercises.iter().enumerate().cartesian_product(old.exercises.iter().enumerate())
        {
            let (has_name, has_kind) = (own.name == theirs.name, own.kind == theirs.kind);
            let alike = if has_kind { likeness(&contents[new], &old_contents[earlier]) } else { 0.0 };
            let rank = match () {
                () if has_name && own.is_named && theirs.is_named => 0,
                () if has_kind && own.changes_since(theirs).is_empty() => 1,
                () if alike >= ALIKE => 2,
                () if has_name && has_kind => 3,
                () => continue,
            };
            pairs.push(((rank, (1e3 * (1.0 - alike)) as u32, new.abs_diff(earlier)), new, earlier, alike));
        }
        pairs.order_by_key(|pair| pair.0);
        let (mut origins, mut same, mut close) = (vec![None; self.exercises.len()], 0, 0);
        for (_, new, earlier, alike) in pairs {
            if origins[new].is_none() && !origins.contains(&Some(earlier)) {
                origins[new] = Some(earlier);
                let is_unchanged = self.exercises[new].changes_since(&old.exercises[earlier]).is_empty();
                (same, close) =
                    (same + usize::from(is_unchanged), close + usize::from(is_unchanged || alike >= CLOSE));
            }
        }
        let (fewer, titles) =
            (self.exercises.len().min(old.exercises.len()), [self, old].map(|sheet| &sheet.title.0[0]));
        // "Week 3" is not a correction of "Week 4".
        let digits = titles.map(|title| title.replace(|letter: char| !letter.is_numeric(), ""));
        let has_title = digits[0] == digits[1] && likeness(titles[0], titles[1]) >= ALIKE;
        let is_same_sheet = self.identity() == old.identity()
            || (self.id.is_none() || old.id.is_none())
                && (2 * same > fewer || has_title && 2 * close >= fewer);
        Correction { origins, is_same_sheet }
    }

    /// The work that was done on `old`, as it stands on this version. It has no text of a sheet.
    pub(crate) fn carry(&self, old: &Self, origins: &[Option<usize>], work: &Work) -> Work {
        let mut carried =
            Work { student: work.student.clone(), set_aside: work.set_aside.clone(), ..Work::on("") };
        for (own, theirs) in self
            .exercises
            .iter()
            .zip(origins)
            .filter_map(|(own, &origin)| Some((own, &old.exercises[origin?])))
        {
            let name = &own.name;
            carried.take(name, work, &theirs.name);
            if work.filled(&theirs.name).is_empty() {
                carried.drawn_as.remove(name);
                continue;
            }
            let mut changes = own.changes_since(theirs);
            changes.extend((!own.ranges.is_empty() && self.seed != old.seed).then(|| "seed".into()));
            if !changes.is_empty() {
                let earlier = carried.changed.remove(name).into_iter().flatten();
                carried.changed.insert(
                    name.clone(),
                    earlier.chain(changes).collect::<SortedSet<_>>().into_iter().collect(),
                );
                carried.checked.insert(name.clone());
            }
            if !own.ranges.is_empty() && *name != theirs.name {
                carried.drawn_as.entry(name.clone()).or_insert(theirs.name.clone());
            }
            if own.kind == Kind::Choice {
                carried.answers.insert(name.clone(), own.moved_ticks(theirs, &work.answers_to(&theirs.name)));
            }
        }
        let removed = (0..old.exercises.len()).filter(|&position| !origins.contains(&Some(position)));
        for name in
            removed.map(|position| &old.exercises[position].name).filter(|name| !work.filled(name).is_empty())
        {
            carried.put_aside(name, &work.answers_to(name));
        }
        carried
    }

    /// Those of the works that are on a version of this sheet, each with its position. One that names no sheet is on this one.
    pub fn carry_all(&self, works: &[Work], student: Option<&str>) -> Vec<(usize, Work)> {
        let carry = |(position, work): (usize, &Work)| {
            student.is_none_or(|name| student_key(name) == student_key(&work.student)).then_some(())?;
            let old = Some(&work.sheet)
                .filter(|text| !text.is_empty())
                .map(|text| Self::read(text))
                .transpose()
                .ok()?;
            let old = old.as_ref().unwrap_or(self);
            let Correction { origins, is_same_sheet } = self.correction_of(old);
            is_same_sheet.then(|| (position, self.carry(old, &origins, work)))
        };
        works.iter().enumerate().filter_map(carry).collect()
    }
}
