//! Removes the evident redundancy among exponentials, and among tangents.
//!
//! If an argument is a combination of earlier ones with small rational coefficients, its generator is a rational
//! function of those of their fractions. The zero test would find that too, but the degrees explode when several such
//! relations meet.

use std::collections::BTreeMap;

use super::program::{Id, Kind, Map, Node, ONE, Program, ZERO};
use crate::control;
use crate::field::{Rational, UnsignedAbs};

/// The most times that the argument of a new generator may go into another.
const LARGEST_MULTIPLE: u64 = 128;

/// A linear combination of nodes.
type Form = BTreeMap<Id, Rational>;

fn add_scaled(sum: &mut Form, other: &Form, factor: &Rational) {
    control::work(300 * (other.len() + 1));
    other.iter().for_each(|(&id, c)| *sum.entry(id).or_default() += c * factor);
    sum.retain(|_, c| !c.is_zero());
}

/// A node as a combination of some that are no sums or multiples.
fn form_of(program: &Program, root: Id) -> Form {
    let mut waiting = Form::from([(root, Rational::ONE)]);
    let mut form = Form::new();
    while let Some((id, c)) = waiting.pop_last() {
        control::work(300);
        let parts = match *program.node(id) {
            Node::Sum(a, b) => vec![(a, c.clone()), (b, c)],
            Node::Product(a, b) if program.is_number(a) => vec![(b, c * program.value(a))],
            Node::Product(a, b) if program.is_number(b) => vec![(a, c * program.value(b))],
            Node::Number(ref number) if id != ONE => vec![(ONE, c * number)],
            _ => {
                form.extend((!c.is_zero()).then_some((id, c)));
                continue;
            }
        };
        // ONE comes after every other number.
        parts.into_iter().for_each(|(id, c)| *waiting.entry(id).or_default() += c);
    }
    form
}

/// For each generator of a kind, its argument as a combination of independent ones. For each of those, the parts to cut
/// it in.
fn combinations(program: &Program, calls: &[(Id, Id)]) -> (Map<Id, Form>, Map<Id, Rational>) {
    let mut echelon = Vec::<(Form, Form)>::new();
    let mut found = Map::<Id, Form>::default();
    let mut parts = Map::default();
    for &(generator, argument) in calls {
        // Reduce the argument by the independent ones so far. Each row comes with its combination of them.
        let mut rest = form_of(program, argument);
        let mut combination = Form::new();
        for (row, origin) in &echelon {
            let (pivot, leading) = row.last_key_value().expect("a row is not zero");
            if let Some(factor) = rest.get(pivot).map(|c| c / leading) {
                add_scaled(&mut rest, row, &-&factor);
                add_scaled(&mut combination, origin, &factor);
            }
        }
        // What does not reduce to zero is independent.
        if !rest.is_empty() {
            let own = Form::from([(argument, Rational::ONE)]);
            let mut origin = own.clone();
            add_scaled(&mut origin, &combination, &Rational::NEG_ONE);
            echelon.push((rest, origin));
            parts.insert(argument, Rational::ONE);
            found.insert(generator, own);
            continue;
        }
        // Cut the independent arguments finer, until this one has integer coefficients in their parts. The relation is
        // used only if all multiples stay small.
        let mut finer: Map<Id, Rational> = parts.clone();
        for (id, c) in &combination {
            let missing = Rational::from((c * &finer[id]).denominator().clone());
            finer.entry(*id).and_modify(|count| *count *= missing);
        }
        control::work(300 * found.len());
        let is_small =
            |(id, c): (&Id, &Rational)| (c * &finer[id]).numerator().unsigned_abs() <= LARGEST_MULTIPLE.into();
        if found.values().chain([&combination]).flatten().all(is_small) {
            parts = finer;
            found.insert(generator, combination);
        }
    }
    (found, parts)
}

/// The generator at a sum, from those at its two terms.
fn at_sum(program: &mut Program, kind: &Kind, a: Id, b: Id) -> Id {
    let product = program.mul(a, b);
    if *kind == Kind::Exp {
        return product;
    }
    let numerator = program.add(a, b);
    let denominator = program.sub(ONE, product);
    program.over(numerator, denominator)
}

/// A program for the same series, with fewer generators.
pub fn untangled(source: &Program, roots: &[Id]) -> (Program, Vec<Id>) {
    let needed = source.needed(roots, false);
    let families = [(Kind::Exp, ONE), (Kind::Tan, ZERO)].map(|(kind, neutral)| {
        let call = |&id: &Id| match source.node(id) {
            Node::Call(own, argument) if *own == kind => Some((id, *argument)),
            _ => None,
        };
        (combinations(source, &needed.iter().filter_map(call).collect::<Vec<_>>()), kind, neutral)
    });
    // A generator is rebuilt by the addition formula, from those at the parts of the independent arguments.
    let mut rewriting = |program: &mut Program, generator: Id, copies: &[Id]| {
        let ((found, parts), kind, neutral) =
            families.iter().find(|((found, _), ..)| found.contains_key(&generator))?;
        let mut total = *neutral;
        for (argument, c) in &found[&generator] {
            let part = program.scaled(copies[*argument], Rational::ONE / &parts[argument]);
            let mut base = program.call(kind, part, program.value(*neutral).clone());
            let multiple = c * &parts[argument];
            if multiple < Rational::ZERO {
                base = if *kind == Kind::Exp { program.over(ONE, base) } else { program.sub(ZERO, base) };
            }
            for _ in 0..u64::try_from(multiple.numerator().unsigned_abs()).ok()? {
                total = at_sum(program, kind, total, base);
            }
        }
        Some(total)
    };
    source.rewritten(roots, &mut rewriting)
}
