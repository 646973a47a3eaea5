//! `static/js/answers.ts` is made from the structs of the answers. `INSTA_UPDATE=always` writes it again.

use petitpas_core::SortedMap;
use petitpas_imp_panes::verbs as imp;
use petitpas_rules::verbs as rules;
use petitpas_stack::verbs as stack;
use ts_rs::{Config, TS, TypeVisitor};

const HEAD: &str = "// The answers of the engines, which are those of the command line with `--format json`.
// A test of crates/lab writes this file from their structs.

import type { Domain, Outcome, Value, Verdict } from \"./requests\";
";

/// By the name of the type.
struct Declarations(SortedMap<String, String>, Config);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if T::output_path().is_some() {
            let declaration = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.1));
            match self.0.insert(T::ident(&self.1), declaration.clone()) {
                Some(known) => assert_eq!(known, declaration, "two types have one name"),
                None => T::visit_dependencies(self),
            }
        }
    }
}

impl Declarations {
    /// `more` is what the door adds to it.
    fn answer<T: TS + 'static>(&mut self, more: &str) {
        T::visit_dependencies(self);
        let name = T::ident(&self.1);
        self.0.insert(
            name.clone(),
            format!("export type {name} = {}{more} & {{ warnings: Array<Problem> }};\n", T::inline(&self.1)),
        );
    }
}

#[test]
fn the_types_of_the_javascript_api_are_those_of_the_answers() {
    let mut all = Declarations(SortedMap::new(), Config::new().with_large_int("number"));
    all.visit::<crate::Placed>();
    all.visit::<rules::LeftOut>();
    all.answer::<imp::Run>("");
    all.answer::<imp::Trace>("");
    all.answer::<imp::Tree>("");
    all.answer::<imp::Denotation>("");
    all.answer::<imp::Analysis>("");
    all.answer::<imp::Types>("");
    all.answer::<imp::Precondition>("");
    all.answer::<imp::Verification>("");
    all.answer::<imp::Paths>("");
    all.answer::<imp::Equivalence>("");
    all.answer::<stack::StackRun>("");
    all.answer::<stack::StackTrace>("");
    all.answer::<stack::Relation>("");
    all.answer::<stack::StackAnalysis>("");
    all.answer::<rules::Answers>(" & LeftOut");
    let text = all
        .0
        .values()
        .fold(HEAD.to_string(), |text, declaration| text + "\n" + declaration)
        .replace(" \n", "\n");
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        std::fs::write(petitpas_trials::path("static/js/answers.ts"), &text).unwrap();
    }
    assert!(petitpas_trials::read("static/js/answers.ts") == text, "run the tests with INSTA_UPDATE=always");
}
