//! What has been worked out of a program's logic, and its views. Each part is computed when first asked for.

use crate::prelude::*;
use crate::views;
use crate::views::logic::Commands;
use crate::views::logic::conditions::Report;
use crate::views::logic::iterates::Iterates;
use crate::views::logic::proof::{Checked, Form, Shown};
use crate::views::logic::wp::Backwards;
use petitpas_imp_logic::checker::{self, Objection};
use petitpas_imp_logic::proof::build;
use petitpas_imp_logic::wp::{self, Transformed};
use petitpas_imp_logic::{Procedure, Verdict, laws};
use petitpas_imp_syntax as syntax;
use petitpas_imp_syntax::alphabet::take_names;
use petitpas_imp_syntax::contracts::conjunction;

const MAX_PROCEDURES: usize = 20;
/// Nobody has asked for the hint, and it is sought at each keystroke.
const HINT_WORK: usize = wp::WORK / 16;

pub struct Logic {
    program: Rc<Program>,
    /// By whether total correctness is asked for.
    verified: [OnceCell<Result<Verified, Diagnostic>>; 2],
    memo: Memo,
    inlined: OnceCell<Result<Code, Diagnostic>>,
}

/// For one postcondition.
pub struct Preconditions {
    pub post: Prop,
    /// wp, then wlp.
    sides: [OnceCell<Transformed>; 2],
    memo: Memo,
}

pub struct Verified {
    pub verification: Verification,
    /// For each procedure, unless its derivation is too long.
    proofs: OnceCell<Vec<Option<Checked>>>,
    hint: OnceCell<Option<Prop>>,
}

/// How a proof is to be shown.
pub struct Showing<'a> {
    pub form: &'a str,
    pub next: Option<StmtId>,
    pub opened: &'a [u64],
    pub room: (usize, usize),
}

impl Logic {
    pub fn new(program: Rc<Program>) -> Self {
        Self { program, verified: Default::default(), memo: Memo::default(), inlined: OnceCell::new() }
    }

    /// With its verification already done.
    pub fn knowing(program: Rc<Program>, asks_total: bool, verification: Verification) -> Self {
        let mut own = Self::new(program);
        own.verified[usize::from(asks_total)] = Ok(verification.into()).into();
        own
    }

    pub fn verified(&self, asks_total: bool) -> Result<&Verified, Diagnostic> {
        let verify = || Verification::of(&self.program, asks_total).map(Verified::from);
        self.verified[usize::from(asks_total)].get_or_init(verify).as_ref().map_err(Clone::clone)
    }

    fn code(&self) -> Result<&Code, Diagnostic> {
        self.inlined.get_or_init(|| wp::code_of(&self.program)).as_ref().map_err(Clone::clone)
    }

    fn formula(&self, text: &str) -> Result<Option<Prop>, Diagnostic> {
        let read = || {
            syntax::parse_formula(text, &self.program)
                .map_err(|reason| Message::new("formula-unreadable").with("reason", reason).into())
        };
        (!text.trim().is_empty()).then(read).transpose()
    }

    /// With no text, for the contract's postcondition.
    pub fn preconditions(&self, post: &str) -> Result<Rc<Preconditions>, Diagnostic> {
        self.memo.try_get(post.to_string(), || self.new_preconditions(post))
    }

    fn new_preconditions(&self, post: &str) -> Result<Preconditions, Diagnostic> {
        let code = self.code()?;
        let post = self.formula(post)?.unwrap_or_else(|| conjunction(&code.procedures[0].ensures));
        Ok(Preconditions { post, sides: Default::default(), memo: Memo::default() })
    }

    pub fn backwards<'a>(
        &'a self,
        printer: Printer<'a>,
        of: &'a Preconditions,
        is_liberal: bool,
    ) -> Result<Backwards<'a>, Diagnostic> {
        let code = self.code()?;
        let result = of.sides[usize::from(is_liberal)]
            .get_or_init(|| wp::transform(code, &of.post, is_liberal, wp::WORK));
        Ok(Backwards { commands: Commands { printer, code }, post: &of.post, is_liberal, result })
    }

    /// `None` for a loop that no run reaches, or that has been written out.
    pub fn iterates<'a>(
        &'a self,
        printer: Printer<'a>,
        of: &'a Preconditions,
        id: StmtId,
        cursor: Option<usize>,
    ) -> Result<Option<Iterates<'a>>, Diagnostic> {
        let (code, sides) =
            (self.code()?, [self.backwards(printer, of, false)?, self.backwards(printer, of, true)?]);
        let [least, greatest] = sides.map(|side| {
            side.result.loops.iter().find(|(own, _)| code.nodes[own.0].origin == id).map(|(_, found)| found)
        });
        let mut alphabet = printer.alphabet;
        take_names(&of.post, &mut alphabet);
        Ok(least.zip(greatest).map(|(least, greatest)| Iterates {
            sides: [&least.0, &greatest.0],
            is_exact: least.1 && greatest.1,
            logic: &code.logic,
            alphabet,
            cursor,
        }))
    }

    /// With no text, the `other` postcondition is the negation of the first.
    pub fn laws(&self, of: &Preconditions, other: &str) -> Result<Sheet, Diagnostic> {
        let (code, q) = (self.code()?, self.formula(other)?.unwrap_or_else(|| of.post.negated()));
        Ok(views::logic::laws::sheet(
            &self.program,
            (&of.post, &q),
            &of.memo.get(q.clone(), || laws::try_all(code, &of.post, &q)),
        ))
    }

    pub fn conditions(&self, printer: Printer, verified: &Verified, cursor_line: Option<usize>) -> Sheet {
        let report = Report { printer, verification: &verified.verification };
        let hint = verified.hint.get_or_init(|| self.weakest_invariant(report.suspect()?));
        let mut sheet = report.sheet(cursor_line, hint.as_ref());
        // An exercise shows the same sheet, but has no run to load.
        sheet
            .footer
            .splice(1..1, verified.verification.refutation.iter().map(|run| report.button(run).into()));
        sheet
    }

    /// The loop's wlp, if that is exact and can be typed as its invariant.
    fn weakest_invariant(&self, id: StmtId) -> Option<Prop> {
        let (of, code) = (
            self.new_preconditions("").ok().filter(|_| self.program.scope(id).is_none())?,
            self.code().ok()?,
        );
        let result = wp::transform(code, &of.post, true, HINT_WORK);
        let (_, (iteration, _)) =
            result.loops.iter().find(|(own, _)| code.nodes[own.0].origin == id && result.are_steps_exact)?;
        let is_typable = |formula: &&Prop| {
            formula.names().iter().all(|name| !syntax::contracts::stem(name).0.contains('#'))
                && !formula.has_quantifier()
        };
        iteration.fixed_point().filter(is_typable).cloned()
    }
}

impl From<Verification> for Verified {
    fn from(verification: Verification) -> Self {
        Self { verification, proofs: OnceCell::new(), hint: OnceCell::new() }
    }
}

impl Verified {
    pub fn proof(&self, printer: Printer, showing: &Showing) -> Sheet {
        let report = Report { printer, verification: &self.verification };
        let Ok(code) = &self.verification.code else { return Sheet::new(Vec::new(), vec![report.verdict()]) };
        let is_valid = self.verification.verdict() == Verdict::Valid;
        let check = |procedure: &Procedure| {
            build(code, procedure, self.verification.proves(procedure.scope))
                .map(|lines| Checked { objections: checker::check(code, procedure, &lines), lines })
        };
        let proofs =
            self.proofs.get_or_init(|| code.procedures.iter().take(MAX_PROCEDURES).map(check).collect());
        let form = Form::ALL.into_iter().find(|form| form.name() == showing.form).unwrap_or(Form::Annotated);
        let (commands, mut body, mut why, mut names) =
            (Commands { printer, code }, Vec::new(), Vec::new(), Vec::new());
        for (procedure, checked) in code.procedures.iter().zip(proofs) {
            let title = procedure.scope.map_or(Message::new("proof-of-main"), |id| {
                Message::new("proof-of-function").code("name", &printer.program[id].name)
            });
            body.extend((proofs.len() > 1).then_some(Block::Heading(title)));
            let Some(checked) = checked else {
                body.push(Message::new("proof-too-long").into());
                continue;
            };
            let next = showing.next.and_then(|id| commands.first_of(procedure.body, id));
            let shown = Shown { commands, checked, next, opened: showing.opened, room: showing.room };
            body.extend(shown.blocks(form, &mut names));
            why.extend(shown.current().map(|line| {
                Message::new("proof-why")
                    .with("rule", Atom::Rule(checked.lines[line].rule.schema().name.into()))
            }));
        }
        let objection = proofs
            .iter()
            .flatten()
            .flat_map(|checked| checked.objections.values())
            .min_by_key(|objection| objection.name());
        let standing = match objection {
            // The conditions may have settled what the checker cannot.
            Some(Objection::Undecided) if !is_valid && self.verification.verdict() != Verdict::Unknown => {
                report.verdict()
            }
            Some(objection) if !is_valid => Block::alert(Message::new(format!("proof-{}", objection.name()))),
            None if is_valid && proofs.iter().flatten().count() == code.procedures.len() => {
                Message::new("proof-checked")
                    .count("count", proofs.iter().flatten().map(|checked| checked.lines.len()).sum::<usize>())
                    .into()
            }
            _ if is_valid => Message::new("proof-unconfirmed").into(),
            _ => report.verdict(),
        };
        why.truncate(1);
        let added = Some(views::logic::added_variables(code, |_| true)).filter(|added| !added.is_empty());
        let asides = added.map(Block::Aside);
        Sheet::new(
            body,
            [standing].into_iter().chain(why.into_iter().map(Block::from)).chain(asides).collect(),
        )
    }
}
