//! The abstract effect (D, E) of each instruction, in one domain and in all, and α beside γ.

use crate::options::{self, ASSUME, CLAIM, DOMAIN, WORKING};
use crate::panes::Drawn;
use crate::prelude::*;
use crate::views::{domains, galois};

const INSTRUCTIONS_LISTED: usize = 60;

pub const EFFECTS: Pane = Pane::new("effects", |cursor| with_safety(cursor, composed))
    .with(&[DOMAIN, WORKING, ASSUME])
    .showing(Shows::Analysis)
    .under("analyse")
    .wide(15);
pub const DOMAINS: Pane =
    Pane::new("domains", |cursor| with_safety(cursor, compared)).under("analyse").wide(20);
pub const GALOIS: Pane = Pane::new("galois", |cursor| with_safety(cursor, connection))
    .with(&[DOMAIN, CLAIM])
    .under("analyse")
    .wide(15);

/// `draw` also hears why the assumption cannot be read, if it cannot.
pub fn assuming<T>(cursor: &Cursor, draw: impl FnOnce(&Effects, Option<&Message>) -> T) -> T {
    let (&Analysed { ref study, domain, ref memo }, options) = (cursor.analysed, cursor.options);
    let assumed = memo.get(options.text(ASSUME).to_string(), || options::assumption(options, study, domain));
    let effects =
        Effects { printer: cursor.printer, study, domain, assumed: assumed.iter().flatten().next() };
    draw(&effects, Result::as_ref(&assumed).err())
}

fn with_safety(cursor: &Cursor, draw: fn(&Cursor, &Effects) -> Sheet) -> Drawn {
    assuming(cursor, |effects, error| {
        let (mut sheet, error) = (draw(cursor, effects), error.map(|error| Block::alert(error.clone())));
        sheet.footer.splice(..0, error.or(effects.safety().map(|(_, sentence)| sentence.into())));
        Ok(sheet.into())
    })
}

fn composed(Cursor { printer, config, options, .. }: &Cursor, effects: &Effects) -> Sheet {
    effects.sheet(printer.page(config.code, INSTRUCTIONS_LISTED), config.code, options.is_on(WORKING))
}

fn compared(Cursor { printer, config, .. }: &Cursor, effects: &Effects) -> Sheet {
    domains::sheet(*printer, effects.study, printer.page(config.code, INSTRUCTIONS_LISTED), config.code)
}

fn connection(cursor @ Cursor { options, analysed, .. }: &Cursor, effects: &Effects) -> Sheet {
    let claim =
        &*analysed.memo.get(options.text(CLAIM).to_string(), || options::claim(options, effects.study));
    let size = |config: &Config| (!config.is_omega).then_some(config.stack.len());
    let has_end = matches!(cursor.run.ending(), Some(Ending::Halted(Halt::Done | Halt::Omega(_))));
    let last = has_end.then(|| size(&cursor.run.at(u64::MAX).config));
    let run = galois::Run { initial: cursor.run.machine().initial.len(), now: size(&cursor.config), last };
    // While a claim is half typed, the picture stays.
    let mut sheet = galois::sheet(effects, claim.as_ref().ok().and_then(Option::as_ref), Some(run));
    if let Err(error) = claim {
        sheet.footer.splice(..sheet.footer.len().min(1), [Block::alert(error.clone())]);
    }
    sheet
}
