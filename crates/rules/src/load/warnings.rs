//! Likely mistakes, which do not stop a file from loading.

use super::*;

const MAX_UNKNOWN: usize = 100;

impl Loader<'_> {
    pub(super) fn warn_of_singletons(&mut self, sentence: &Sentence) {
        for variable in sentence
            .variables
            .iter()
            .filter(|variable| !variable.is_repeated && !variable.name.starts_with('_'))
        {
            let warning =
                Diagnostic::at(variable.first, Message::new("pl-singleton").code("name", &variable.name));
            self.program
                .warnings
                .push(warning.fixed_by(Fix::replace(variable.first, &format!("_{}", variable.name))));
        }
    }

    /// Among the instructions from this one on.
    pub(super) fn warn_of_unknown_goals(&mut self, first: usize, are_in_file: bool) {
        let program = &self.program;
        let warnings = program.code[first..].iter().filter_map(|instruction| {
            let signature = Program::signature(&program.store, instruction.goal)?;
            let message = match instruction.op {
                Op::Prove(Callee::Unknown) => program.unknown(signature),
                _ => return None,
            };
            Some(Diagnostic {
                span: are_in_file.then(|| program.store.span(instruction.goal)),
                ..message.into()
            })
        });
        let warnings: Vec<Diagnostic> = warnings.take(MAX_UNKNOWN).collect();
        self.program.warnings.extend(warnings);
    }
}

impl Program {
    /// It says that the lab lacks the predicate, or names one that the user may have meant.
    pub fn unknown(&self, signature @ (name, arity): Signature) -> Message {
        if let Some(key) = self.lacking(signature) {
            return Message::new(key).code("name", &self.spelled(signature));
        }
        let text = self.names.text(name);
        let is_near = |&(other, count): &Signature| {
            other == name
                || count == arity
                    && (4..40).contains(&text.len())
                    && self.names.text(other).len() < 40
                    && strsim::osa_distance(&text, &self.names.text(other)) == 1
        };
        let key = |near: Option<_>| if near.is_some() { "pl-unknown-near" } else { "pl-unknown" };
        let own = self.rules.iter().filter_map(|&id| Self::signature(&self.store, self[id].head));
        let near = own.chain(self.callees.keys().copied()).find(is_near);
        Message::new(key(near))
            .code("name", &self.spelled(signature))
            .code("near", &near.map(|near| self.spelled(near)).unwrap_or_default())
    }
}
