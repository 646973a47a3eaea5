//! SMT-LIB 2, whose `div` and `mod` are Euclidean where ours truncate.

use crate::prelude::*;

/// Even between bars, these would still be the standard's own symbols.
const RESERVED: &str = "_ abs as distinct div ite let match mod par rem xor min max select store not and or true false exists forall";

fn symbol(name: &str) -> String {
    let name = if RESERVED.split(' ').any(|word| word == name) {
        format!("{name}!")
    } else {
        name.replace('#', "!")
    };
    let is_simple =
        name.chars().all(|character| character.is_ascii_alphanumeric() || "_.!".contains(character));
    if is_simple { name } else { format!("|{name}|") }
}

fn applied(head: &str, arguments: impl Iterator<Item = String>) -> String {
    format!("({head}{})", arguments.map(|argument| format!(" {argument}")).collect::<String>())
}

/// A Boolean term.
pub fn prop(whole: &Prop) -> String {
    match whole {
        Prop::Bool(holds) => holds.to_string(),
        Prop::Compare(relation, a, b) => {
            let left = match (a, relation, b) {
                // The two remainders are zero together.
                (Term::Arith(Arith::Rem, a, by), Relation::Eq | Relation::Ne, Term::Int(Int::ZERO))
                    if is_non_zero(by) =>
                {
                    format!("(mod {} {})", term(a), term(by))
                }
                _ => term(a),
            };
            format!("({} {left} {})", ["<", "<=", "=", "distinct", ">=", ">"][*relation as usize], term(b))
        }
        Prop::Not(a) => format!("(not {})", prop(a)),
        Prop::And(parts) => applied("and", parts.iter().map(prop)),
        Prop::Or(parts) => applied("or", parts.iter().map(prop)),
        Prop::Implies(a, b) => format!("(=> {} {})", prop(a), prop(b)),
        Prop::Forall(name, body) => format!("(forall (({} Int)) {})", symbol(name), prop(body)),
        Prop::Exists(name, body) => format!("(exists (({} Int)) {})", symbol(name), prop(body)),
    }
}

fn is_non_zero(divisor: &Term) -> bool {
    matches!(divisor, Term::Int(n) if !n.is_zero())
}

fn term(whole: &Term) -> String {
    match whole {
        Term::Int(n) if n.is_negative() => format!("(- {})", n.magnitude()),
        Term::Int(n) => n.to_string(),
        Term::Var(name) => symbol(name),
        Term::Negate(a) => format!("(- {})", term(a)),
        Term::Arith(op @ (Arith::Div | Arith::Rem), a, b) => {
            // An operand is written several times, so a long one gets a name.
            let (mut bindings, operands) = (String::new(), [(a, "dividend!"), (b, "divisor!")]);
            let [x, y] = operands.map(|(operand, name)| match **operand {
                Term::Int(_) | Term::Var(_) => term(operand),
                _ => {
                    bindings += &format!("({name} {})", term(operand));
                    name.into()
                }
            });
            let (word, by_zero) = if *op == Arith::Div { ("div", "0") } else { ("mod", x.as_str()) };
            let value = format!("(ite (>= {x} 0) ({word} {x} {y}) (- ({word} (- {x}) {y})))");
            let value = if is_non_zero(b) { value } else { format!("(ite (= {y} 0) {by_zero} {value})") };
            if bindings.is_empty() { value } else { format!("(let ({bindings}) {value})") }
        }
        Term::Arith(op, a, b) => format!("({} {} {})", ["+", "-", "*"][*op as usize], term(a), term(b)),
        Term::If(condition, a, b) => format!("(ite {} {} {})", prop(condition), term(a), term(b)),
        Term::Apply(name, arguments) if arguments.is_empty() => function(name),
        Term::Apply(name, arguments) => applied(&function(name), arguments.iter().map(term)),
    }
}

/// A function may have the name of a variable.
fn function(name: &str) -> String {
    symbol(&format!("{name}!fn"))
}

/// Empty if there are none.
pub fn definitions(functions: &Functions) -> String {
    let (mut heads, mut bodies) = (String::new(), String::new());
    for (name, definition) in &functions.0 {
        let parameters: String =
            definition.parameters.iter().map(|parameter| format!("({} Int)", symbol(parameter))).collect();
        heads += &format!("({} ({parameters}) Int)", function(name));
        bodies += &format!(" {}", term(&definition.body));
    }
    if heads.is_empty() { heads } else { format!("(define-funs-rec ({heads}) ({}))\n", bodies.trim_start()) }
}

pub fn declarations(problem: &Problem) -> String {
    problem.free_names().iter().map(|name| format!("(declare-const {} Int)\n", symbol(name))).collect()
}

/// Commands that ask the question and then forget it.
pub fn question(problem: &Problem) -> String {
    // As constants and not as macros, which a solver may expand to an exponential size.
    let lets = problem.lets.iter().map(|(name, value)| {
        format!("(declare-const {0} Int)\n(assert (= {0} {1}))\n", symbol(name), term(value))
    });
    let facts = problem.facts.iter().map(|fact| format!("(assert {})\n", prop(fact)));
    format!("(push)\n{}{}(check-sat)\n(pop)\n", declarations(problem), lets.chain(facts).collect::<String>())
}
