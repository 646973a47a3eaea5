//! The letters that a view makes up, kept apart from the names in the user's program.

use super::{Atom, Formula};

/// Each letter that some view makes up, then its likeliest substitutes.
const USUAL: [&str; 37] = [
    "σθ", "s", "xyz", "nm", "kj", "ij", "al", "bβ", "cd", "ed", "fgh", "vuw", "rq", "pq", "t", "ρ", "μν",
    "ε", "τ", "αβ", "XYZ", "ST", "WL", "FH", "GH", "PU", "QV", "IJ", "A", "B", "C", "D", "E", "K", "R", "Γ",
    "Δ",
];
/// The small letters and the capitals that no view needs for itself.
const SPARE: [&str; 2] = ["yzuwmjhgdqlθβκλνξπφχψω", "YZUVTLMNHJΘΛΞΦΨΩ"];

/// The Latin and Greek letters that a program has taken.
#[derive(Clone, Copy, Debug, Default)]
pub struct Alphabet([u64; 2]);

/// Its word and its bit in the set.
fn place(letter: char) -> Option<(usize, u64)> {
    match letter {
        'A'..='z' => Some((0, 1 << (letter as u32 - 'A' as u32))),
        'Α'..='ω' => Some((1, 1 << (letter as u32 - 'Α' as u32))),
        _ => None,
    }
}

impl Alphabet {
    /// A name such as `s`, `s1` or `s_1` takes the letter s, since a view may give that an index.
    pub fn take(&mut self, name: &str) {
        let mut rest = name.chars();
        let first = rest.next().filter(|_| rest.all(|next| next.is_numeric() || "_′".contains(next)));
        if let Some((word, bit)) = first.and_then(place) {
            self.0[word] |= bit;
        }
    }

    fn is_taken(self, letter: char) -> bool {
        place(letter).is_some_and(|(word, bit)| self.0[word] & bit != 0)
    }

    /// What to write for the `usual` letter. Two letters never get the same, but for s and σ, which are both states.
    pub fn name(self, usual: char) -> String {
        if !self.is_taken(usual) {
            return usual.into();
        } else if usual == 's' {
            return self.name('σ');
        }
        let mut used = self;
        for entry in USUAL {
            let mut letters = entry.chars();
            let Some(own) = letters.next().filter(|&own| own != 's' && self.is_taken(own)) else { continue };
            let spare = SPARE[usize::from(own.is_uppercase())].chars();
            let substitute = letters.chain(spare).find(|&other| !used.is_taken(other)).map(String::from);
            match substitute {
                Some(substitute) if own == usual => return substitute,
                Some(substitute) => used.take(&substitute),
                None => {}
            }
        }
        // No name has a star.
        format!("{usual}*")
    }

    pub fn letter(self, usual: char) -> Formula {
        Formula::letter(&self.name(usual))
    }

    pub fn indexed(self, usual: char, index: impl ToString) -> Formula {
        Formula::indexed(&self.name(usual), index)
    }

    /// As [`Formula::textbook`], where every letter is made up, in indices too.
    pub fn textbook(self, text: &str) -> Formula {
        let mut formula = Formula::textbook(text);
        for atom in &mut formula.0 {
            if let Atom::Letter(name, index) = atom {
                for part in [name, index] {
                    *part = part.chars().map(|usual| self.name(usual)).collect();
                }
            }
        }
        formula
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use petitpas_core::SortedSet;
    use petitpas_trials::check_all;
    use proptest::sample::subsequence;

    #[test]
    fn no_letter_is_one_of_the_names_and_no_two_are_the_same() {
        let usual: Vec<char> = USUAL.iter().filter_map(|entry| entry.chars().next()).collect();
        let all: Vec<char> = usual.iter().copied().chain(SPARE.concat().chars()).collect();
        check_all(300, subsequence(all.clone(), 0..=all.len()), |names| {
            let mut alphabet = Alphabet::default();
            names.iter().for_each(|name| alphabet.take(&name.to_string()));
            let mut seen: SortedSet<String> = names.iter().map(char::to_string).collect();
            assert!(!seen.contains(&alphabet.name('s')));
            for &letter in usual.iter().filter(|&&letter| letter != 's') {
                assert!(seen.insert(alphabet.name(letter)), "{letter}");
                assert!(names.contains(&letter) || alphabet.name(letter) == letter.to_string());
            }
        });
    }
}
