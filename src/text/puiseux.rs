//! Prints the series of a branch for people: in ascending powers of its uniformizer T, or in fractional powers of x.
//!
//! With x = T^e / s, a term A T^j is A s^(j/e) x^(j/e). All these coefficients are multiples of the powers of one radical
//! R^(1/e). If a term A T^k has k prime to e, then R = A^e s^k makes that term R^(1/e) x^(k/e), as the equation of the
//! curve would suggest. A radical of a rational number is then split into those of its small primes.

use std::collections::BTreeMap;

use num_integer::Integer as _;
use num_rational::Rational64;

use super::order::{power, with_order};
use super::print_polynomial;
use super::printer::push_term;
use crate::control;
use crate::field::{Field, Natural, Rational};
use crate::poly::multivariate;
use crate::poly::{ResidueRing, Sparse, Univariate};

/// The primes below this bound are taken out of a radical.
const SMALL_PRIMES: u32 = 1000;

/// Each exponent of T in a series in b and T, with its coefficient.
fn coefficients<F: Field>(field: &F, series: &Sparse<F>) -> Vec<(i64, Univariate<F>)> {
    let mut coefficients: Vec<(i64, Univariate<F>)> = Vec::new();
    for (at, number) in control::paced(series.terms()) {
        if coefficients.last().is_none_or(|last| last.0 != at[1]) {
            control::push(&mut coefficients, (at[1], Univariate::ZERO));
        }
        let (_, coefficient) = coefficients.last_mut().expect("there is a coefficient");
        coefficient.add_multiple(field, &Univariate::one(field), number, at[0] as usize);
    }
    coefficients
}

fn print_coefficient<F: Field>(field: &F, b: &str, coefficient: &Univariate<F>) -> String {
    print_polynomial(field, &[b], &Sparse::in_x(field, coefficient).resized(1))
}

/// Appends the product of a coefficient and of some powers to a sum.
pub(super) fn append(sum: &mut String, coefficient: &str, powers: &[&str]) {
    let monomial = Vec::from_iter(powers.iter().copied().filter(|&power| power != "1")).join("*");
    let term = match coefficient {
        _ if monomial.is_empty() => coefficient.to_owned(),
        "1" => monomial,
        "-1" => format!("-{monomial}"),
        _ if coefficient.contains(' ') => format!("({coefficient})*{monomial}"),
        _ => format!("{coefficient}*{monomial}"),
    };
    control::work(20 + term.len());
    push_term(sum, &term);
}

/// The text of a series in b and T, modulo T^`precision`.
pub fn print_series<F: Field>(field: &F, [b, t]: [&str; 2], series: &Sparse<F>, precision: i64) -> String {
    let mut sum = String::new();
    for (exponent, coefficient) in coefficients(field, series) {
        append(&mut sum, &print_coefficient(field, b, &coefficient), &[&power(t, exponent.into())]);
    }
    with_order(&sum, t, precision.into())
}

/// A positive rational number as a product of powers of small primes, and of what these leave of its two parts.
fn small_factors(number: &Rational) -> Vec<(Natural, i64)> {
    let (numerator, denominator) = number.clone().into_parts();
    let mut factors = Vec::new();
    for (mut rest, sign) in [(numerator.into_parts().1, 1), (denominator, -1)] {
        for prime in (2..SMALL_PRIMES).map(Natural::from) {
            control::work(10 + rest.as_words().len());
            if let Some(exponent @ 1..) = rest.remove(&prime) {
                factors.push((prime, sign * exponent as i64));
            }
        }
        factors.extend((!rest.is_one()).then_some((rest, sign)));
    }
    factors
}

/// The number R whose e-th root the coefficients of a series hold.
enum Radicand {
    /// The factors of a positive rational number.
    Rational(Vec<(Natural, i64)>),
    /// The text of any other, as the base of a power.
    Other(String),
}

impl Radicand {
    /// The power with an exponent in [0, 1), as a rational number and the text of a product of radicals.
    fn power(&self, exponent: Rational64) -> (Rational, String) {
        let factors = match self {
            Self::Other(base) if base == "1" => return (Rational::ONE, base.clone()),
            Self::Other(base) => return (Rational::ONE, power(base, exponent)),
            Self::Rational(factors) => factors,
        };
        let mut number = Rational::ONE;
        let mut radicals = BTreeMap::<Rational64, Natural>::new();
        for (factor, multiplicity) in factors {
            let total = exponent * multiplicity;
            let base = Rational::from_coprime(factor.clone().into(), Natural::ONE);
            let whole = total.floor().to_integer();
            let base = if whole < 0 { Rational::ONE / base } else { base };
            number *= multivariate::power(&base, whole.abs());
            if !total.is_integer() {
                *radicals.entry(total - total.floor()).or_insert(Natural::ONE) *= factor;
            }
        }
        let texts: Vec<_> = radicals.iter().map(|(&exponent, base)| power(&base.to_string(), exponent)).collect();
        (number, if texts.is_empty() { "1".to_owned() } else { texts.join("*") })
    }
}

/// A branch with x = T^`ramification` / `inverse_scale`, over the residue field `K[b]`.
pub struct PuiseuxBranch<F: Field> {
    pub residues: ResidueRing<F>,
    pub inverse_scale: Univariate<F>,
    pub ramification: i64,
}

impl<F: Field> PuiseuxBranch<F> {
    /// An element as a rational number, if it is one in characteristic 0.
    fn rational(&self, a: &Univariate<F>) -> Option<Rational> {
        let field = &self.residues.field;
        let constant = a.coefficient(0);
        let coordinates = field.coordinates(&constant);
        let prime = field.prime_field();
        let is_rational = a.is_constant() && coordinates.iter().skip(1).all(|number| prime.is_zero(number));
        (is_rational && field.characteristic().is_zero()).then(|| prime.lift(&coordinates[0]))
    }

    /// The product of powers of two units of the residue field.
    fn product_of_powers(&self, powers: [(&Univariate<F>, i64); 2]) -> Univariate<F> {
        let [a, b] = powers.map(|(unit, exponent)| self.residues.signed_pow(unit, exponent).expect("it is a unit"));
        self.residues.mul(&a, &b)
    }

    /// The term A T^k that gives the radical. Where s is 1, or is simpler than A, that term is T.
    fn leading_radical(&self, terms: &[(i64, Univariate<F>)]) -> (i64, Univariate<F>) {
        let one = Univariate::one(&self.residues.field);
        let is_simple = |a: &Univariate<F>| self.rational(a).is_some() || self.rational(&self.inverse_scale).is_none();
        let first = terms.iter().find(|(exponent, _)| exponent.gcd(&self.ramification) == 1);
        let is_needed = self.ramification > 1 && self.inverse_scale != one;
        first.filter(|(_, a)| is_needed && is_simple(a)).cloned().unwrap_or((1, one))
    }

    /// The text of a series in b and T, in powers of x and modulo x^`precision`.
    pub fn print(mut self, [b, x]: [&str; 2], series: &Sparse<F>, precision: i64) -> String {
        let field = &self.residues.field.clone();
        let e = self.ramification;
        let terms = coefficients(field, series);
        let (k, mut a) = self.leading_radical(&terms);
        let mut radicand = self.product_of_powers([(&a, e), (&self.inverse_scale, k)]);

        // A negative rational radicand gives its sign to its odd root, or else to x.
        let is_negative = self.rational(&radicand).is_some_and(|number| number < Rational::ZERO);
        let negates_x = is_negative && e.is_even();
        if is_negative {
            radicand = radicand.neg(field);
            let signed = if negates_x { &mut self.inverse_scale } else { &mut a };
            *signed = signed.neg(field);
        }
        let radicand = match (self.rational(&radicand), print_coefficient(field, b, &radicand)) {
            (Some(number), _) => Radicand::Rational(small_factors(&number)),
            (None, text) if text.chars().all(char::is_alphanumeric) => Radicand::Other(text),
            (None, text) => Radicand::Other(format!("({text})")),
        };

        // With j = m k + q e, the number s^(j/e) is R^(m/e) s^q / A^m.
        let inverse = i128::from(k.extended_gcd(&e).x);
        let mut sum = String::new();
        for (j, coefficient) in terms {
            let m = (i128::from(j) * inverse).rem_euclid(e.into()) as i64;
            let q = ((i128::from(j) - i128::from(m) * i128::from(k)) / i128::from(e)) as i64;
            let (mut number, radical) = radicand.power(Rational64::new(m, e));
            let exponent = Rational64::new(j, e);
            let base = if negates_x && !exponent.is_integer() { &format!("(-{x})") } else { x };
            if negates_x && exponent.is_integer() && exponent.to_integer().is_odd() {
                number = -number;
            }
            let unit = self.product_of_powers([(&self.inverse_scale, q), (&a, -m)]);
            let number = field.embed(&number).expect("the number is 1 in positive characteristic");
            let coefficient = self.residues.mul(&coefficient, &unit).scaled(field, &number);
            append(&mut sum, &print_coefficient(field, b, &coefficient), &[&radical, &power(base, exponent)]);
        }
        with_order(&sum, x, precision.into())
    }
}
