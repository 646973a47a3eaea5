//! A verb, a program and options by name, as JSON and the command line give them.

use petitpas_core::SortedMap;
use petitpas_notation::{Locale, Message};
use petitpas_protocol::{Catalogues, Document, OptionRow, Question, stored};
use serde::Deserialize;
use serde_json::Value;

/// A verb of the command line, with a program and options. It is read from JSON, as the
/// manual's page on the command line describes.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Fields")]
pub struct Request {
    #[doc(hidden)]
    pub verb: String,
    /// Without its options.
    #[doc(hidden)]
    pub document: Document,
    /// Each with its value as typed.
    #[doc(hidden)]
    pub options: Vec<(OptionRow, String)>,
    #[doc(hidden)]
    pub locale: Locale,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Fields {
    verb: Option<String>,
    language: Option<String>,
    source: String,
    input: SortedMap<String, String>,
    picks: Vec<(u64, String)>,
    /// The first choices of the run, in order.
    choices: Vec<String>,
    locale: Locale,
    #[serde(flatten)]
    options: SortedMap<String, Value>,
}

impl Default for Request {
    fn default() -> Self {
        Fields::default().try_into().expect("every field has a default")
    }
}

impl TryFrom<Fields> for Request {
    type Error = String;

    fn try_from(
        Fields { verb, language, source, input, mut picks, choices, locale, options }: Fields,
    ) -> Result<Self, String> {
        let registry = crate::registry();
        let (verb, language) = (verb.unwrap_or("run".into()), language.unwrap_or(registry.0[0].name.into()));
        if crate::verbs(&registry).iter().all(|known| known.name != verb) {
            return Err(format!("unknown verb `{verb}`"));
        } else if registry.0.iter().all(|known| known.name != language) {
            return Err(format!("unknown language `{language}`"));
        }
        let given = |row: OptionRow| {
            let (field, value) = options.get_key_value(&row.name.replace('-', "_"))?;
            let typed = stored::typed(value).filter(|typed| row.read(typed).is_some());
            Some(typed.map(|typed| (row, typed)).ok_or_else(|| format!("`{field}` cannot be {value}")))
        };
        let options = registry.options(&language).into_iter().filter_map(given).collect::<Result<_, _>>()?;
        picks.extend((0..).zip(choices));
        Ok(Self {
            verb,
            document: Document { language, source, input, picks, ..Document::default() },
            options,
            locale,
        })
    }
}

impl Request {
    pub(crate) fn question(&self, catalogues: Catalogues) -> Result<Question, Message> {
        let mut document = self.document.clone();
        self.options.iter().try_for_each(|(row, value)| document.set(*row, value))?;
        Ok(Question { verb: self.verb.clone(), document, locale: self.locale, catalogues })
    }
}
