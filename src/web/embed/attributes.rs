//! The element's attributes, read as a document.

use crate::lab::scene::View;
use crate::lab::settings::Control;
use crate::lab::{Document, Language, Setting, Unset, link, read_input};
use petitpas_core::{SortedMap, limits};
use petitpas_notation::Message;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes(pub SortedMap<String, String>);

impl Attributes {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|value| value.trim())
    }

    fn linked_sheet(&self) -> Option<Result<String, Message>> {
        link::sheet_of_fragment(self.get("link")?.rsplit('#').next()?)
    }

    /// By the `language`, or else by the ending of `src`.
    fn named_language(&self) -> Option<&str> {
        self.get("language")
            .or(self.get("src").and_then(|address| address.split(['?', '#']).next()?.rsplit('.').next()))
    }

    pub fn is_of_sheet(&self) -> bool {
        matches!(self.named_language(), Some("sheet" | "toml")) || self.linked_sheet().is_some()
    }

    /// The text of the sheet, and why it could not be had, if so.
    pub fn sheet(&self, source: String) -> (String, Option<Message>) {
        let unfetched = self
            .get("unreadable-src")
            .map(|address| Message::new("attribute-unreadable-src").code("address", address));
        match self.linked_sheet() {
            Some(Ok(text)) => (text, None),
            linked => (source, linked.and_then(Result::err).or(unfetched)),
        }
    }

    /// An attribute that cannot be read is left out, and named in the complaint.
    /// Any attribute overrides the same thing in a `link`.
    pub fn document(&self, source: String) -> (Document, Option<Message>) {
        let linked =
            self.get("link").map(|link| Document::from_fragment(link.rsplit('#').next().unwrap_or(link)));
        let mut complaint = linked.clone().and_then(Result::err);
        let language = self.named_language().and_then(Language::named);
        let unlinked = Document { panes: vec![View::Program, View::Steps], ..Document::default() };
        let mut document = linked.and_then(Result::ok).unwrap_or(unlinked);
        document.setup.language = language.unwrap_or(document.setup.language);
        if !source.is_empty() {
            document.setup.source = source;
        }
        for (name, value) in &self.0 {
            let Err(own) = apply(&mut document, name, value.trim()) else { continue };
            complaint = Some(complaint.map_or(own.clone(), |earlier| {
                Message::new("attribute-complaints").with("first", earlier).with("second", own)
            }));
        }
        (document, complaint)
    }
}

fn apply(document: &mut Document, name: &str, value: &str) -> Result<(), Message> {
    let bad = || Message::new("attribute-bad-value").code("name", name).code("value", value);
    let number = || value.parse::<u64>().ok().filter(|&n| n <= limits::MAX_EXACT).ok_or_else(bad);
    let size = || value.parse::<usize>().map_err(|_| bad());
    let switch = || match value {
        "" | "on" | "true" => Ok(true),
        "off" | "false" => Ok(false),
        _ => Err(bad()),
    };
    let Document { setup, panes, step, lens, .. } = document;
    let (run, analysis) = (&mut setup.run, &mut setup.analysis);
    match name {
        "panes" => *panes = Some(View::list(value)?).filter(|views| !views.is_empty()).ok_or_else(bad)?,
        "step" if value == "end" => *step = limits::MAX_FUEL,
        "step" => *step = number()?,
        "input" => run.input = read_input(value)?,
        "choices" => {
            run.picks = (0..)
                .zip(value.split(',').map(str::trim).filter(|pick| !pick.is_empty()).map(String::from))
                .collect()
        }
        "seed" => run.seed = Some(number()?),
        "fuel" => run.fuel = number()?,
        "unset" if value == "error" => run.unset = Unset::Error,
        "unset" if value == "zero" => run.unset = Unset::Zero,
        "widening" => analysis.widening = switch()?,
        "narrowing" => analysis.narrowing = switch()?,
        "delay" => analysis.delay = size()?,
        "unroll" => analysis.unroll = size()?,
        "max-iterates" => analysis.max_iterates = size()?,
        "thresholds" => analysis.thresholds = value.into(),
        "hide-bookkeeping" => lens.hide_bookkeeping = switch()?,
        "ignore-case" => setup.ignore_case = switch()?,
        "expressions" => lens.expressions = switch()?,
        "ask-the-room" => lens.ask_the_room = switch()?,
        "second" => setup.second = value.into(),
        "stack" => run.stack = value.into(),
        "language" if Language::named(value).is_some() => {}
        "unset" | "language" => return Err(bad()),
        // Not an attribute that authors write: the element sets it when `src` cannot be fetched.
        "unreadable-src" => return Err(Message::new("attribute-unreadable-src").code("address", value)),
        _ => {
            let Some(setting) = Setting::all().find(|setting| setting.name() == name) else {
                return Ok(());
            };
            let value = match setting.control(setup.language) {
                Control::Menu(names) if !names.contains(&value) => {
                    return Err(Message::new("attribute-one-of")
                        .with("complaint", bad())
                        .code("known", &names.join(", ")));
                }
                Control::Switch => switch().map(|is_on| if is_on { "on" } else { "" })?,
                Control::Menu(_) | Control::Field(_) | Control::Formula => value,
            };
            document.set(setting, value.into());
        }
    }
    Ok(())
}
