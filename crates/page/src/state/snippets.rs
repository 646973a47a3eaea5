//! The HTML that the Embed dialog writes. `home` is the folder where Petitpas is served.

use crate::state::attributes::Attributes;
use crate::state::languages;
use petitpas_protocol::options::{CHOICES, INPUT, PANES, STEP};
use petitpas_protocol::{Document, Layout, Sizes};

/// Where an embed will go.
#[derive(Clone, Copy, PartialEq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Site {
    Same,
    Other,
    /// It strips scripts.
    Strict,
    /// It strips scripts, and Petitpas's files are behind a login.
    Login,
}

pub struct Embedding<'a> {
    pub home: &'a str,
    pub site: Site,
    pub locale: &'a str,
    pub theme: &'a str,
    /// Stays in sight if the script does not load.
    pub failure: &'a str,
}

impl Site {
    pub fn takes_frame(self) -> bool {
        matches!(self, Self::Strict | Self::Login)
    }
}

impl Embedding<'_> {
    pub fn element(&self, document: &Document) -> String {
        // A blank line would end the HTML block in Markdown.
        let source = escaped(&document.source);
        let lines: Vec<_> =
            source.lines().map(|line| if line.trim().is_empty() { "&#32;" } else { line }).collect();
        self.tag(&attributes(document), &format!("\n{}\n", lines.join("\n")))
    }

    pub fn linked_element(&self, fragment: &str) -> String {
        self.tag(&format!(" link=\"{fragment}\""), "")
    }

    /// Without the `div`, a paragraph of Markdown would push the `pre` out.
    fn tag(&self, attributes: &str, text: &str) -> String {
        let Self { locale, theme, .. } = self;
        let (home, failure) = (escaped(self.home), escaped(self.failure));
        // A module from another origin needs CORS, and a classic script does not.
        let script = match self.site {
            Site::Other => format!("<script defer src=\"{home}petitpas-inline.js\"></script>"),
            _ => format!("<script type=\"module\" src=\"{home}petitpas.js\"></script>"),
        };
        format!(
            "{script}\n<div><petit-pas{attributes} lang=\"{locale}\" theme=\"{theme}\"><pre>{text}</pre><p>{failure}</p></petit-pas></div>"
        )
    }

    pub fn frame(&self, fragment: &str, height: u32) -> String {
        let address =
            escaped(&format!("{}embed.html?lang={}&theme={}#{fragment}", self.home, self.locale, self.theme));
        // A frame with no origin sends no cookie when it asks for its script.
        let origin = if self.site == Site::Login { " allow-same-origin" } else { "" };
        let sandbox =
            format!("allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox{origin}");
        format!(
            "<iframe title=\"Petitpas\" sandbox=\"{sandbox}\" allow=\"clipboard-write *\" width=\"100%\" height=\"{height}\" style=\"border: 0\" src=\"{address}\"></iframe>"
        )
    }
}

fn attributes(document: &Document) -> String {
    // An embed keeps the panes that it is given.
    let layout =
        Layout { topic: None, follows_text: false, presented: Sizes::default(), ..document.layout.clone() };
    let document = &Document { layout, ..document.clone() };
    let mut attributes = readable_attributes(document);
    let source = &document.source;
    let read_back =
        Attributes(attributes.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect())
            .document(source.clone())
            .0;
    // Bookmarks and the like have no attribute of their own.
    if read_back != (Document { presented: Vec::new(), ..document.clone() }) {
        let mut rest = document.clone();
        rest.source.clear();
        attributes.retain(|(name, _)| matches!(*name, "panes" | "step"));
        attributes.push(("link", rest.to_fragment()));
    }
    attributes.iter().map(|(name, value)| format!(" {name}=\"{}\"", escaped(value))).collect()
}

/// Those that differ from their default.
fn readable_attributes(document: &Document) -> Vec<(&str, String)> {
    let input: Vec<String> = document.given().map(|(name, value)| format!("{name}={value}")).collect();
    let picks: Vec<&str> = document.picks.iter().map(|(_, pick)| pick.as_str()).collect();
    let parts = [
        (
            "language",
            Some(document.language.clone()).filter(|name| name != languages().0[0].name).unwrap_or_default(),
        ),
        (PANES.name, document.panes.join(",")),
        (INPUT.name, input.join(",")),
        (CHOICES.name, picks.join(",")),
        (STEP.name, if document.step > 0 { document.step.to_string() } else { String::new() }),
    ];
    let options = document.options.0.iter().map(|(name, value)| (name.as_str(), value.clone()));
    parts.into_iter().chain(options).filter(|(_, value)| !value.is_empty()).collect()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
