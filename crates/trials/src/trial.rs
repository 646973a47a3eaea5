//! How a language's tests look at a program.

use petitpas_protocol::{Clock, Document, Frame, Language, Registry, Scene, Session, Viewpoint};

pub struct Trial {
    language: &'static dyn Language,
    session: Session,
}

impl Trial {
    pub fn new(language: &'static dyn Language) -> Self {
        Self { language, session: Session::default() }
    }

    /// With every pane but the editor, unless the options name some.
    pub fn viewpoint(&self, source: &str, step: u64, options: &[(&str, &str)]) -> Viewpoint {
        let (language, source) = (self.language.name().into(), source.into());
        let panes = self.language.describe().panes[1..].iter().map(|pane| pane.name.into()).collect();
        let document = Document { language, source, step, panes, ..Document::default() };
        self.with(Viewpoint { document, wants_outline: true, ..Viewpoint::default() }, options)
    }

    pub fn with(&self, mut viewpoint: Viewpoint, options: &[(&str, &str)]) -> Viewpoint {
        let registry = Registry(vec![self.language.describe()]);
        for (name, value) in options {
            viewpoint.document.set(registry.option("", name).expect(name), value).expect(value);
        }
        viewpoint
    }

    pub fn scene(&self, viewpoint: &Viewpoint) -> Scene {
        self.session.scene(&[self.language], viewpoint, Clock::unlimited()).expect("the language can show it")
    }

    pub fn frame(&self, viewpoint: &Viewpoint) -> Frame {
        let Scene { frame, problem, .. } = self.scene(viewpoint);
        frame.ok_or(problem).expect("the program is accepted")
    }
}
