use super::{Problem, Request};
use petitpas_core::Source;
use petitpas_export::Format;
use petitpas_notation::{Block, Diagnostic, Locale, text};
use serde_json::{Value, json};

/// What a verb found.
pub(super) struct Report {
    pub is_good: bool,
    pub data: Value,
    pub blocks: Vec<Block>,
    pub warnings: Vec<Diagnostic>,
}

/// The answer to a [`Request`].
#[derive(Debug)]
pub struct Response {
    is_good: bool,
    data: Value,
    locale: Locale,
    format: Format,
    pub(crate) blocks: Vec<Block>,
    pub(crate) warnings: Vec<Problem>,
    pub(crate) refusal: Option<Problem>,
    /// Whether the refusal is of the second of two programs.
    pub(crate) is_about_second: bool,
}

impl Response {
    pub(super) fn new(report: Result<Report, Diagnostic>, source: &Source, request: &Request) -> Self {
        let &Request { locale, format, .. } = request;
        match report {
            Ok(Report { is_good, data, blocks, warnings }) => Self {
                is_good,
                data,
                locale,
                format,
                blocks,
                warnings: Problem::list(warnings, source),
                refusal: None,
                is_about_second: false,
            },
            Err(diagnostic) => Self::refused(Problem::new(diagnostic, source), locale),
        }
    }

    pub(crate) fn refused(problem: Problem, locale: Locale) -> Self {
        Self {
            is_good: false,
            data: Value::Null,
            locale,
            format: Format::Text,
            blocks: Vec::new(),
            warnings: Vec::new(),
            refusal: Some(problem),
            is_about_second: false,
        }
    }

    /// For a verb that writes its own `document`.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn of_document(is_good: bool, data: Value, warnings: Vec<Problem>, locale: Locale) -> Self {
        Self {
            is_good,
            data,
            locale,
            format: Format::Text,
            blocks: Vec::new(),
            warnings,
            refusal: None,
            is_about_second: false,
        }
    }

    pub(super) fn about_second(self) -> Self {
        Self { is_about_second: true, ..self }
    }

    /// Whether the run is done, the analysis converged with no alarm, or the export is made.
    pub fn is_good(&self) -> bool {
        self.is_good
    }

    /// Whether the program or an option was refused.
    pub fn is_refused(&self) -> bool {
        self.refusal.is_some()
    }

    /// What `--format json` prints.
    pub fn json(&self) -> Value {
        let (name, problems) = self.problems();
        let mut data = self.data.clone();
        data[name] = problems;
        data
    }

    /// The same with no copy, since a state may have hundreds of megabytes of digits.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn write_json(&self, out: impl std::io::Write) -> std::io::Result<()> {
        let (name, problems) = self.problems();
        let fields = self.data.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value));
        let fields: petitpas_core::SortedMap<&str, &Value> = fields.chain([(name, &problems)]).collect();
        Ok(serde_json::to_writer(out, &fields)?)
    }

    /// The field of the JSON that has the refusal, or else the warnings.
    fn problems(&self) -> (&'static str, Value) {
        let catalogue = crate::messages::catalogue(self.locale);
        let described = |problem: &Problem| {
            let (line, column) = problem.place.map(|place| (place.line, place.column)).unzip();
            json!({ "message": text::message(&problem.message, &catalogue), "line": line, "column": column })
        };
        let Some(problem) = &self.refusal else {
            return ("warnings", self.warnings.iter().map(described).collect());
        };
        let mut error = described(problem);
        if self.is_about_second {
            error["second"] = true.into();
        }
        ("error", error)
    }

    /// The document in the `format` of a request with `"text": true`, or the one that `export` wrote.
    pub fn text(&self) -> String {
        let catalogue = crate::messages::catalogue(self.locale);
        match (&self.refusal, self.data["document"].as_str()) {
            (Some(problem), _) => text::message(&problem.message, &catalogue),
            (None, Some(document)) => document.into(),
            (None, None) => petitpas_export::render(&self.blocks, self.format, &catalogue),
        }
    }
}
