//! What the lemmas of one loop are made of. Each word has a cost, and cheap lemmas are tried first.

use super::atoms::{self, Origin};
use crate::prelude::*;
use petitpas_core::fixpoint::Strategy;
use petitpas_domains::{self as domains, Fact, Kind};
use petitpas_imp_analysis::{Analysis, Point, Settings};
use petitpas_imp_syntax::contracts::conjunction;

pub type Polynomial = petitpas_core::Polynomial<usize>;

const ANALYSING: usize = 150_000;
const MAX_WEIGHT: usize = 60;
/// With more variables than this, only the program and the domains suggest forms of three, or slopes.
const FEW_VARIABLES: usize = 8;

/// A case that a lemma may be limited to.
pub struct Guard {
    pub formula: Prop,
    pub cost: usize,
}

/// A sum of variables that a lemma may bound from below.
pub struct Form {
    pub sum: Linear,
    pub cost: usize,
    /// The bounds that the program or a domain suggests for it.
    pub bounds: SortedSet<Int>,
}

pub struct Vocabulary {
    /// The cheapest first.
    pub guards: Vec<Guard>,
    pub forms: Vec<Form>,
    /// Bounds that suit any form.
    pub bounds: SortedSet<Int>,
    pub atoms: Vec<(Origin, Prop)>,
    /// The positions of the variables that are no booleans.
    pub numbers: Vec<usize>,
}

/// `None` if it divides, chooses, applies a function, or has another name.
pub fn polynomial(term: &Term, names: &[Name]) -> Option<Polynomial> {
    let found = match term {
        Term::Int(n) => Polynomial::constant(n.clone()),
        Term::Var(name) => Polynomial::unknown(names.iter().position(|own| own == name)?),
        Term::Negate(a) => polynomial(a, names)?.negate(),
        Term::Arith(Arith::Add, a, b) => polynomial(a, names)?.plus(&polynomial(b, names)?),
        Term::Arith(Arith::Sub, a, b) => polynomial(a, names)?.minus(&polynomial(b, names)?),
        Term::Arith(Arith::Mul, a, b) => polynomial(a, names)?.times(&polynomial(b, names)?),
        _ => return None,
    };
    (found.weight() <= MAX_WEIGHT).then_some(found)
}

pub fn linear(polynomial: &Polynomial) -> Option<Linear> {
    polynomial.terms().iter().try_fold(Linear::constant(Int::ZERO), |sum, (monomial, n)| match monomial[..] {
        [] => Some(sum.shifted(n)),
        [variable] => Some(sum.combined(&Int::ONE, &Linear::variable(variable), n)),
        _ => None,
    })
}

pub fn expanded(form: &Linear) -> Polynomial {
    let terms = form.terms.iter().map(|(variable, n)| (vec![*variable], n.clone()));
    Polynomial::sum_of(terms.chain([(Vec::new(), form.constant.clone())]))
}

/// a ⋈ b as a − b ⋈ 0
pub fn difference(atom: &Prop, names: &[Name]) -> Option<(Linear, Relation)> {
    let Prop::Compare(relation, a, b) = atom else { return None };
    Some((linear(&polynomial(a, names)?.minus(&polynomial(b, names)?))?, *relation))
}

pub fn term(polynomial: &Polynomial, unknowns: &[Term]) -> Term {
    let sum = polynomial.terms_to_write().into_iter().fold(None, |sum: Option<Term>, (monomial, n)| {
        let factor = (n.magnitude() != Int::ONE || monomial.is_empty()).then(|| Term::Int(n.magnitude()));
        let factors = factor.into_iter().chain(monomial.iter().map(|&at| unknowns[at].clone()));
        let product = factors.reduce(|a, b| a.arith(Arith::Mul, b))?;
        Some(match (sum, n.is_negative()) {
            (Some(sum), is_negative) => sum.arith(if is_negative { Arith::Sub } else { Arith::Add }, product),
            (None, true) => product.opposite(),
            (None, false) => product,
        })
    });
    sum.unwrap_or(Term::int(0))
}

/// polynomial ⋈ 0, with each unknown on the side where it needs no minus sign.
pub fn comparison(polynomial: &Polynomial, relation: Relation, unknowns: &[Term]) -> Prop {
    let side = |is_negative: bool| {
        Polynomial::sum_of(
            polynomial
                .terms()
                .iter()
                .filter(|(own, n)| !own.is_empty() && n.is_negative() == is_negative)
                .cloned(),
        )
    };
    let count = |is_negative| side(is_negative).terms().len();
    let is_reversed = match relation {
        _ if count(false) == 0 || count(true) == 0 => count(false) == 0,
        Relation::Ge | Relation::Gt => true,
        Relation::Eq | Relation::Ne => count(true) < count(false),
        Relation::Le | Relation::Lt => false,
    };
    if is_reversed {
        return comparison(&polynomial.negate(), relation.flipped(), unknowns);
    }
    let (left, right) = (side(false), side(false).minus(polynomial));
    match right.terms().last() {
        Some((own, n))
            if relation == Relation::Le && count(true) > 0 && own.is_empty() && *n == (-1).into() =>
        {
            term(&left, unknowns)
                .is(Relation::Lt, term(&right.plus(&Polynomial::constant(Int::ONE)), unknowns))
        }
        _ => term(&left, unknowns).is(relation, term(&right, unknowns)),
    }
}

/// The same comparison, with ≥, = or ≠ and no common factor, so that it has one spelling.
fn normal(form: &Linear, relation: Relation) -> Option<(Linear, Relation)> {
    let (less, gcd) = (|form: &Linear| form.shifted(&(-1).into()), form.gcd());
    match relation {
        _ if gcd.is_zero() => None,
        Relation::Ge => Some((form.divided(&gcd), relation)),
        Relation::Gt => normal(&less(form), Relation::Ge),
        Relation::Le | Relation::Lt => normal(&form.negated(), relation.flipped()),
        _ if form.terms[0].1.is_negative() => normal(&form.negated(), relation),
        _ => Some((form.divided(&gcd.gcd(&form.constant)), relation)),
    }
}

/// What polyhedra say at each loop's head, with and without partitioning. Each form is at least 0.
pub fn from_domains(system: &System, partition: bool) -> Vec<Vec<Linear>> {
    let program = &system.program;
    let names = |scope| program.variables(scope).map(|var| Name::from(program.name(var))).collect::<Vec<_>>();
    let required = conjunction(program.contracts.requires(None));
    let start = required
        .conjuncts()
        .iter()
        .filter_map(|atom| difference(atom, &names(None)))
        .fold(Kind::Polyhedra.top(), |state, (form, relation)| {
            state.assume(&domains::Term::from(&form), relation, &domains::Term::ZERO)
        });
    let settings = Settings {
        domain: Kind::Polyhedra,
        strategy: Strategy { delay: 2, ..Strategy::default() },
        partition,
        ..Settings::default()
    };
    let analysis = Analysis::from(&start, ANALYSING, program.clone(), settings);
    let forms = |hole: &Hole| {
        let names = names(program.scope(hole.id));
        let position = |slot: usize| hole.variables.iter().position(|own| names.get(slot) == Some(own));
        let state = analysis
            .as_ref()
            .and_then(|own| own.at(Point::Head(hole.id)))
            .unwrap_or_default()
            .renamed(&position);
        let all = Vec::from_iter(0..hole.variables.len());
        state.parts().flat_map(|part| part.facts(&all)).flat_map(|fact| Fact::half_planes(&fact)).collect()
    };
    system.holes.iter().map(forms).collect()
}

impl Vocabulary {
    /// `suggested` are forms that a domain finds to be at least 0.
    pub fn new(system: &System, hole: usize, suggested: &[Linear]) -> Self {
        let (Hole { variables, booleans, .. }, atoms) = (&system.holes[hole], atoms::of(system, hole));
        let numbers: Vec<usize> =
            (0..variables.len()).filter(|&at| !booleans.contains(stem(&variables[at]).0)).collect();
        let is_numeric = |form: &Linear| form.terms.iter().all(|(at, _)| numbers.contains(at));
        let olds = |form: &Linear| form.terms.iter().filter(|(at, _)| stem(&variables[*at]).1).count();
        let mut forms: SortedMap<Linear, (usize, SortedSet<Int>)> = SortedMap::new();
        let mut add_form = |form: &Linear, cost: usize, has_bound: bool| {
            let Some((form, _)) = normal(form, Relation::Ge).filter(|_| is_numeric(form)) else { return };
            let own = forms.entry(form.shifted(&-&form.constant)).or_insert((usize::MAX, SortedSet::new()));
            own.0 = own.0.min(cost + olds(&form));
            own.1.extend((-2..=2).filter(|_| has_bound).map(|by| &Int::from(by) - &form.constant));
        };
        let mut cases: SortedMap<(Linear, Relation), usize> = SortedMap::new();
        let mut add_case = |form: &Linear, relation: Relation, cost: usize| {
            for case in
                [relation, relation.negated()].into_iter().filter_map(|relation| normal(form, relation))
            {
                let own = cases.entry(case).or_insert(usize::MAX);
                *own = (cost + olds(form)).min(*own);
            }
        };
        let mut guards = Vec::new();
        for (origin, atom) in &atoms {
            let rank = *origin as usize;
            match difference(atom, variables) {
                Some((form, relation)) if is_numeric(&form) => {
                    [&form, &form.negated()].into_iter().for_each(|form| add_form(form, 1 + rank, true));
                    add_case(&form, relation, 3 + rank / 2);
                    [Relation::Ge, Relation::Le, Relation::Eq]
                        .into_iter()
                        .for_each(|other| add_case(&form, other, 5 + rank / 2));
                }
                Some(_) => {}
                None => guards
                    .extend([atom.clone(), atom.negated()].map(|formula| Guard { formula, cost: 3 + rank })),
            }
        }
        // A goal that one phase wears down is often kept by adding a multiple of that phase's counter.
        let goals = atoms
            .iter()
            .filter(|(origin, _)| *origin == Origin::Goal)
            .filter_map(|(_, atom)| difference(atom, variables));
        for (goal, _) in goals.filter(|(goal, _)| goal.terms.len() > 1).take(4) {
            let total = goal.terms.iter().fold(Int::ZERO, |sum, (_, n)| &sum + n);
            for n in [Int::ONE, total]
                .into_iter()
                .chain(goal.terms.iter().map(|(_, n)| n.clone()))
                .flat_map(|n| [-&n, n])
            {
                for form in numbers.iter().map(|&at| goal.combined(&Int::ONE, &Linear::variable(at), &n)) {
                    [&form, &form.negated()].into_iter().for_each(|form| add_form(form, 5, true));
                }
            }
        }
        for (at, name) in variables.iter().enumerate().filter(|(at, _)| !numbers.contains(at)) {
            let (truth, cost) = (Term::var(name).truth(), 2 + 3 * olds(&Linear::variable(at)));
            guards.extend([truth.negated(), truth].map(|formula| Guard { formula, cost }));
        }
        suggested.iter().for_each(|form| add_form(form, 1 + form.terms.len(), true));
        let signed: Vec<Linear> =
            numbers.iter().map(|&at| Linear::variable(at)).flat_map(|x| [x.negated(), x]).collect();
        let slopes = system.constants.iter().filter(|n| (Int::from(2)..=Int::from(10)).contains(n)).take(4);
        let slopes: Vec<&Int> = slopes.filter(|_| numbers.len() <= FEW_VARIABLES).collect();
        for (at, x) in signed.iter().enumerate() {
            add_form(x, 2, false);
            add_case(x, Relation::Gt, 7);
            for (next, y) in signed.iter().enumerate().skip(at / 2 * 2 + 2) {
                let sum = x.combined(&Int::ONE, y, &Int::ONE);
                add_form(&sum, 4, false);
                if at % 2 != next % 2 {
                    add_case(&sum, Relation::Gt, 9);
                }
                for slope in &slopes {
                    [x.combined(slope, y, &Int::ONE), x.combined(&Int::ONE, y, slope)]
                        .iter()
                        .for_each(|form| add_form(form, 8, false));
                }
                for z in signed.iter().skip(next / 2 * 2 + 2).filter(|_| numbers.len() <= FEW_VARIABLES) {
                    add_form(&sum.combined(&Int::ONE, z, &Int::ONE), 7, false);
                }
            }
        }
        let unknowns: Vec<Term> = variables.iter().map(Term::var).collect();
        guards.extend(cases.into_iter().map(|((form, relation), cost)| Guard {
            formula: comparison(&expanded(&form), relation, &unknowns),
            cost,
        }));
        guards.order_by_key(|guard| guard.cost);
        let mut forms: Vec<Form> =
            forms.into_iter().map(|(sum, (cost, bounds))| Form { sum, cost, bounds }).collect();
        forms.order_by_key(|form| form.cost);
        let bounds = system.constants.iter().flat_map(|n| [n.clone(), -n]).collect();
        Self { guards, forms, bounds, atoms, numbers }
    }
}
