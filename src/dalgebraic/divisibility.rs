//! Decides whether a quotient is a power series, and makes it a node if it is.
//!
//! Each factor of the denominator is written as a unit times irreducible polynomials that vanish at 0. Such *primes* are
//! coprime as series too, so the quotient is a power series exactly if each divides the numerator often enough.
//!
//! In one variable the only prime is that variable, and the question is decided. In several, a prime that is linear in a
//! variable becomes the last coordinate, and a first term then shows its multiplicity. For another prime only the form
//! of the series can show it. A denominator such as y - sin(x) has no polynomial factors, and is left unproved.

use super::expansion::expand_directly;
use super::program::{Id, Map, Node, ONE, Powers, Program, ZERO, lowest_form, multiply, order};
use super::quotient::{Quotient, singular, vanishes};
use super::{DAlgebraicSeries, MAX_LEN, Stack, Term, inquiry};
use crate::control::{self, Error, ErrorKind, Result};
use crate::factor::multivariate;
use crate::field::Rational;
use crate::poly::multivariate::Multivariate;

/// The work that may go into the polynomial parts of a series, or into their factors.
const POLYNOMIAL_WORK: f64 = 1e8;

/// Why a quotient has not become a node.
#[derive(Clone, Copy, PartialEq)]
pub enum Obstacle {
    /// It is no power series.
    Pole,
    /// It may be one.
    Unproved,
}

impl Obstacle {
    /// The refusal of a `subject` that must be a power series.
    pub fn refusal(self, subject: &str) -> Error {
        match self {
            Self::Pole => Error::new(
                ErrorKind::Invalid,
                format!(
                    "{subject} must be a power series, and has a pole: a divisor is no unit, since its constant term is 0"
                ),
            ),
            Self::Unproved => Error::new(
                ErrorKind::Unsupported,
                format!(
                    "{subject} must be a power series, and no proof is known that its denominator divides its \
                     numerator: a denominator such as x*(y - x^2) times a unit is decided"
                ),
            ),
        }
    }
}

/// A product of series, in which as many as possible are written as a unit times primes.
#[derive(Default)]
pub(super) struct Factored {
    pub units: Powers,
    /// The primes, and the series that have not been split.
    pub factors: Powers,
    /// The polynomial of each prime.
    pub primes: Map<Id, Multivariate>,
}

fn first_term(program: &Program, id: Id) -> Option<Term> {
    inquiry::first_term(&DAlgebraicSeries::new(program, id), Stack::here())
}

fn cheap_polynomials(program: &Program, root: Id) -> Map<Id, Multivariate> {
    control::trial(POLYNOMIAL_WORK, || program.polynomials(root)).unwrap_or_default()
}

fn without_constant(p: &Multivariate) -> Multivariate {
    p.mapped(0, |row, c| row.iter().any(|&exponent| exponent > 0).then(|| c.clone()))
}

/// The last variable z in which a prime is c z + r, with a number c and an r that is free of z.
fn linear_variable(prime: &Multivariate) -> Option<usize> {
    (0..prime.width()).rfind(|&variable| prime.degree(variable) == 1 && prime.derivative(variable).width() == 0)
}

/// The multiplicity of a prime that is linear in a variable. `None` in the zero series.
fn linear_multiplicity(source: &Program, root: Id, prime: &Multivariate, variable: usize) -> Option<i64> {
    let last = source.variables - 1;
    let mut program = Program::new(source.variables);
    let mut images = program.all_variables();
    images.swap(variable, last);
    // The prime c z + r is the new last variable w, so that z = (w - r)/c.
    let [rest, scale] = prime.split(variable, 1);
    let rest = program.polynomial(&rest, &images);
    let difference = program.sub(images[variable], rest);
    images[variable] = program.scaled(difference, Rational::ONE / scale.leading_number());
    let root = program.compose(source, &[root], &images, &mut |_, _, _| None)[0];
    first_term(&program, root).map(|term| term.exponents[last])
}

/// Whether the form of a series shows it to be a multiple of a prime. Sums, products and functions keep congruences,
/// so each part that is a number modulo the prime may be replaced by that number. Exact quotients and integrals do
/// not keep them, so their parts stay.
fn is_evident_multiple(source: &Program, root: Id, prime: &Multivariate) -> bool {
    let breaks_congruence = |id: Id| matches!(source.node(id), Node::Exact(..) | Node::Defined(_));
    let mut opaque = source.needed(&[root], false);
    opaque.retain(|&id| breaks_congruence(id));
    let kept = source.needed(&opaque, false);
    let polynomials = cheap_polynomials(source, root);
    let mut reduce = |program: &mut Program, id: Id, _: &[Id]| {
        without_constant(polynomials.get(&id).filter(|_| kept.binary_search(&id).is_err())?).quotient(prime)?;
        Some(program.number(source.value(id).clone()))
    };
    let (program, roots) = source.rewritten(&[root], &mut reduce);
    match cheap_polynomials(&program, roots[0]).get(&roots[0]) {
        Some(rest) => rest.quotient(prime).is_some(),
        None => vanishes(&program, roots[0]),
    }
}

/// The multiplicity of a prime in a series, or `most` if it is larger. For a prime that is linear in no variable it is
/// only a lower bound: the number of derivatives that are evident multiples.
fn multiplicity(source: &Program, root: Id, prime: &Multivariate, most: i64) -> i64 {
    if let Some(variable) = linear_variable(prime) {
        return linear_multiplicity(source, root, prime, variable).map_or(most, |count| count.min(most));
    }
    let DAlgebraicSeries { mut program, mut root } = DAlgebraicSeries::new(source, root);
    let mut count = 0;
    while count < most && is_evident_multiple(&program, root, prime) {
        root = program.derivative(root, prime.width() - 1);
        count += 1;
    }
    count
}

/// The terms of the least total degree of a series that is not zero, if an expansion reaches them.
fn first_form(program: &Program, root: Id) -> Option<Multivariate> {
    let mut expansions = (1..=MAX_LEN.ilog2()).map(|bits| expand_directly(program, root, 1 << bits));
    expansions.find(|terms| !terms.is_empty()).map(|terms| lowest_form(&terms.into()))
}

/// The primes that may divide a series: those of its lowest form, and those of its polynomial parts.
fn candidates(program: &Program, root: Id, form: Multivariate) -> Vec<Multivariate> {
    let mut parts = Vec::from_iter(cheap_polynomials(program, root));
    control::sort_by_key(&mut parts, |(id, _)| std::cmp::Reverse(*id));
    let parts = parts.iter().map(|(_, part)| without_constant(part)).filter(|part| part.len() > 1);
    let mut primes = Vec::new();
    for multiple in [form].into_iter().chain(parts) {
        for (prime, _) in control::trial(POLYNOMIAL_WORK, || multivariate::factors(&multiple)).unwrap_or_default() {
            control::work(primes.len());
            if order(&prime) > 0 && !primes.contains(&prime) {
                primes.push(prime);
            }
        }
    }
    primes
}

/// Primes whose product differs by a unit from a series that is not zero, if they are found.
fn primes_of(program: &Program, root: Id) -> Option<Vec<(Multivariate, i64)>> {
    // A monomial times a unit has that monomial in its first term.
    let exponents = first_term(program, root)?.exponents;
    let powers = exponents.into_iter().enumerate().filter(|&(_, count)| count > 0);
    let monomial: Vec<_> = powers.map(|(variable, count)| (Multivariate::variable(variable, 1), count)).collect();
    if monomial.iter().all(|(prime, count)| multiplicity(program, root, prime, *count) == *count) {
        return Some(monomial);
    }
    // The cofactor is a unit once the primes account for the whole order.
    let form = first_form(program, root)?;
    let mut missing = order(&form) as i64;
    let mut primes = Vec::new();
    for prime in candidates(program, root, form) {
        let own = order(&prime) as i64;
        let count = multiplicity(program, root, &prime, missing / own);
        missing -= count * own;
        primes.extend((count > 0).then_some((prime, count)));
        if missing == 0 {
            return Some(primes);
        }
    }
    None
}

fn product_of<'a>(primes: impl IntoIterator<Item = (&'a Multivariate, i64)>) -> Multivariate {
    primes.into_iter().fold(Multivariate::one(), |product, (prime, count)| &product * &prime.pow(count as u64))
}

/// The quotient of a series by a polynomial that divides it. That of a polynomial is a polynomial where it can be.
fn divided(program: &mut Program, dividend: Id, divisor: &Multivariate) -> Id {
    let is_arithmetic =
        |id: Id| matches!(program.node(id), Node::Number(_) | Node::Variable(_) | Node::Sum(..) | Node::Product(..));
    if program.missing(dividend, |_| false).into_iter().all(is_arithmetic)
        && let Some(polynomial) = cheap_polynomials(program, dividend).get(&dividend)
        && let Some(quotient) = polynomial.quotient(divisor)
    {
        let variables = program.all_variables();
        return program.polynomial(&quotient, &variables);
    }
    let quotient = program.exact(dividend, divisor);
    program.check_nesting(quotient);
    quotient
}

impl Factored {
    /// Splits the factors of a product, none of which is zero.
    pub fn new(program: &mut Program, powers: &Powers) -> Self {
        let variables = program.all_variables();
        let mut factored = Self::default();
        for (&factor, &count) in powers {
            let Some(primes) = primes_of(program, factor) else {
                multiply(&mut factored.factors, factor, count.into());
                continue;
            };
            let unit = divided(program, factor, &product_of(primes.iter().map(|(prime, own)| (prime, *own))));
            multiply(&mut factored.units, unit, count.into());
            for (prime, own) in primes {
                let node = program.polynomial(&prime, &variables);
                multiply(&mut factored.factors, node, i128::from(own) * i128::from(count));
                factored.primes.insert(node, prime);
            }
        }
        factored
    }
}

impl Quotient {
    /// The same quotient without the evident factors that its two parts share.
    pub(super) fn cancelled(&self, program: &mut Program) -> Self {
        let factors = program.evident_factors(self.numerator);
        if factors.others.keys().all(|factor| !self.denominator.contains_key(factor)) {
            return self.clone();
        }
        let mut powers = factors.others;
        self.add_denominator(&mut powers, -1);
        let unit = program.product(&factors.units);
        Self::new(program, unit, &powers)
    }

    /// The first term, whose exponents may be negative. `None` for zero.
    pub(super) fn first_term(&self, program: &Program) -> Option<Term> {
        let mut term = first_term(program, self.numerator)?;
        for (&factor, &count) in &self.denominator {
            term = term.times(&first_term(program, factor).expect("a divisor is not zero"), -count);
        }
        Some(term)
    }

    /// A closed quotient as a power series over a monomial, with the exponents of that monomial.
    pub(super) fn over_monomial(&self, program: &mut Program) -> std::result::Result<(Id, Vec<i64>), Obstacle> {
        let Self { numerator, denominator } = self.cancelled(program);
        let mut exponents = vec![0; program.variables];
        let Factored { units, factors, primes } = Factored::new(program, &denominator);
        let mut divisors = Vec::new();
        let mut is_proved = true;
        for (&factor, &count) in &factors {
            match (program.node(factor), primes.get(&factor)) {
                (&Node::Variable(variable), _) => exponents[variable] = count,
                (_, Some(prime)) if multiplicity(program, numerator, prime, count) == count => {
                    divisors.push((prime, count))
                }
                (_, Some(prime)) if linear_variable(prime).is_some() => return Err(Obstacle::Pole),
                _ => is_proved = false,
            }
        }
        if !is_proved {
            return if vanishes(program, numerator) { Ok((ZERO, exponents)) } else { Err(Obstacle::Unproved) };
        }
        let dividend = if divisors.is_empty() { numerator } else { divided(program, numerator, &product_of(divisors)) };
        let unit = program.product(&units);
        Ok((program.over(dividend, unit), exponents))
    }

    /// A closed quotient as a node, if it is a power series.
    pub fn power_series(&self, program: &mut Program) -> std::result::Result<Id, Obstacle> {
        if let Some(node) = self.node() {
            return Ok(node);
        }
        let Some(term) = self.first_term(program) else { return Ok(ZERO) };
        if term.exponents.iter().any(|&exponent| exponent < 0) {
            return Err(Obstacle::Pole);
        }
        let (series, exponents) = self.over_monomial(program)?;
        if exponents.iter().all(|&count| count == 0) {
            return Ok(series);
        }
        // The first term has shown that the last variable divides.
        for (variable, &count) in exponents[..exponents.len() - 1].iter().enumerate() {
            if count > 0 && multiplicity(program, series, &Multivariate::variable(variable, 1), count) < count {
                return Err(Obstacle::Pole);
            }
        }
        Ok(divided(program, series, &Multivariate::monomial(&exponents, Rational::ONE)))
    }

    /// A term of an equation as a node. Its factors that have no name being defined must cancel the denominator.
    pub fn regular(&self, program: &mut Program) -> Result<Id> {
        if let Some(node) = self.node() {
            return Ok(node);
        }
        let factors = program.evident_factors(self.numerator);
        let (open, closed): (Powers, Powers) = factors.others.into_iter().partition(|&(id, _)| program.is_open(id));
        let closed = Self { numerator: program.product(&closed), denominator: self.denominator.clone() };
        let series = match closed.power_series(program) {
            Ok(series) => series,
            Err(Obstacle::Pole) => return singular(),
            Err(obstacle) => return Err(obstacle.refusal("a term of an equation")),
        };
        let parts = [program.product(&factors.units), program.product(&open), series];
        Ok(parts.into_iter().fold(ONE, |product, part| program.mul(product, part)))
    }
}
