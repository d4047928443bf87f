//! The small root of an equation of Newton degree 1: a fraction where it is one, and otherwise a new symbol.
//!
//! A linear factor shows a fraction at once. Other fractions are guessed from an expansion, by the algorithm of
//! Berlekamp and Massey, and count only once the equation is proved to vanish at them.

use super::attempt::attempt;
use super::chart::Chart;
use super::expansion::Expansion;
use super::jet::Jet;
use super::newton::cheap_factors;
use super::scalars::{Functions, Residues, Scalars};
use super::substitution::Substitution;
use super::symbols::{sum, variable};
use super::term::Term;
use crate::control;
use crate::dalgebraic::fraction::{Fraction, common_denominator, lowest_terms};
use crate::poly::multivariate::Multivariate;

/// The terms of a root that are looked at modulo a prime. The second try follows a guess that was wrong.
const LENS: [usize; 2] = [48, 256];

/// The terms that must confirm a guess modulo the prime.
const SPARE_TERMS: usize = 8;

/// The work that the expansion modulo the prime may take, and that of the exact guess.
const RESIDUE_WORK: f64 = 3e7;
const GUESS_WORK: f64 = 3e8;

/// The shortest linear recurrence of a sequence, up to a factor: its length, and the denominator of the generating
/// function.
fn recurrence<S: Scalars>(scalars: &S, sequence: &[S::Elem]) -> (usize, Vec<S::Elem>) {
    let mut len = 0;
    let mut current = vec![scalars.one()];
    // The denominator before the last change of the length, shifted to the present term, and its discrepancy.
    let mut former = current.clone();
    let mut former_error = scalars.one();
    for count in 1..=sequence.len() {
        former.insert(0, S::Elem::default());
        let used = current.len().min(count);
        let error = scalars.convolution(&current[..used], &sequence[count - used..count]);
        if S::is_zero(&error) {
            continue;
        }
        let zero = S::Elem::default();
        let entry = |at| {
            let own = scalars.mul(&former_error, current.get(at).unwrap_or(&zero));
            scalars.sub(&own, &scalars.mul(&error, former.get(at).unwrap_or(&zero)))
        };
        let next = (0..current.len().max(former.len())).map(entry).collect();
        let previous = std::mem::replace(&mut current, next);
        if 2 * len < count {
            len = count - len;
            former = previous;
            former_error = error;
        }
    }
    (len, current)
}

/// The shape of a fraction in t.
struct Shape {
    /// The number of terms of the numerator, which is at least the degree of the denominator.
    numerator_len: usize,
    denominator_degree: usize,
}

/// The shape of a fraction that has the terms of a jet, with some to spare.
fn shape(scalars: &Residues, jet: &Jet<Residues>) -> Option<Shape> {
    let mut terms = jet.coefficients().to_vec();
    if 2 * terms.len() + SPARE_TERMS <= jet.precision() {
        return Some(Shape { numerator_len: terms.len(), denominator_degree: 0 });
    }
    let count = terms.len();
    terms.resize(jet.precision(), 0);
    let (len, denominator) = recurrence(scalars, &terms);
    if 2 * len + SPARE_TERMS <= terms.len() {
        return Some(Shape { numerator_len: len, denominator_degree: denominator.iter().rposition(|&c| c != 0)? });
    }
    (count + SPARE_TERMS <= terms.len()).then_some(Shape { numerator_len: count, denominator_degree: 0 })
}

impl Chart {
    /// The infinitesimal root of an equation whose Newton degree in an unknown is 1, and the dominant term of its
    /// denominator. The equation is a coefficient in all later coordinates, so the root is vdH's
    /// pseudo-coefficient of itself.
    #[inline(never)]
    pub fn solution(&mut self, equation: &Multivariate, unknown: usize) -> (Fraction, Term) {
        let one = self.one();
        if self.at(equation, unknown, Multivariate::default()).is_zero() {
            return (Multivariate::default().into(), one);
        }
        let equation = self.factor_with_root(equation, unknown);
        let is_plain = self.calls_of(&equation, unknown).is_empty() && self.implicit_calls(&equation).is_empty();
        if is_plain && equation.degree(unknown) == 1 {
            let [constant, slope] = equation.split(unknown, 1);
            let root = lowest_terms(&-&constant, &slope);
            if let Some(denominator_term) = self.uniform_at_sight(&root.denominator) {
                return (root, denominator_term);
            }
        }
        let root = self.add_root(|chart, root| chart.at(&equation, unknown, variable(root)));
        self.rational_value(root).unwrap_or((variable(root).into(), one))
    }

    /// The product of the factors of an equation that may have its small root in an unknown.
    pub fn factor_with_root(&self, equation: &Multivariate, unknown: usize) -> Multivariate {
        // A call of a built-in function vanishes with its argument.
        let inner = |(factor, _)| self.as_argument(&factor).map_or(factor, |argument| argument.numerator);
        let mut factors: Vec<_> = cheap_factors(equation).into_iter().map(inner).collect();
        factors.retain(|factor| self.reach(factor).contains(&unknown) && self.uniform_at_sight(factor).is_none());
        factors.iter().fold(Multivariate::one(), |product, factor| &product * factor)
    }

    /// A root as a fraction in the coordinates and the parameters, with the dominant term of its denominator.
    #[inline(never)]
    pub fn rational_value(&mut self, root: usize) -> Option<(Fraction, Term)> {
        let equation = self.equation(root);
        // Over the rational functions in free symbols, the factors of the equation have told all.
        let is_constrained = |symbol| self.parameters.equations.iter().any(|p| p.degree(symbol) > 0);
        let is_free =
            |symbol| symbol < self.len() || symbol == root || self.is_parameter(symbol) && !is_constrained(symbol);
        if self.reach(&equation).into_iter().all(is_free) {
            return None;
        }
        let coordinates = self.dependencies(&equation).coordinates;
        let weights = self.cone.inner_weights(&coordinates);
        for len in LENS {
            let (shape, lost) = control::trial(RESIDUE_WORK, || {
                let mut expansion = Expansion::new(self, Residues::new(self)?, &weights, len);
                let (_, jet) = expansion.of(&variable(root))?;
                Some((shape(&expansion.scalars, &jet)?, len - jet.precision()))
            })??;
            let value = control::trial(GUESS_WORK, || self.guess(root, &coordinates, &weights, &shape, lost))??;
            if self.is_small_at_sight(&value) {
                let mut scratch = self.scratch();
                let check = || {
                    let rest = scratch.substituted(&equation, &mut Substitution::new(Some((root, &value)))).0;
                    scratch.vanishes(&rest)
                };
                if attempt(GUESS_WORK, check).is_ok_and(|is_root| is_root) {
                    let denominator_term = self.uniform_at_sight(&value.denominator)?;
                    return Some((value, denominator_term));
                }
            }
        }
        None
    }

    /// The fraction of a shape that has the first terms of a root, whose expansion loses `lost` terms.
    fn guess(
        &self,
        root: usize,
        coordinates: &[usize],
        weights: &[i64],
        shape: &Shape,
        lost: usize,
    ) -> Option<Fraction> {
        let &Shape { numerator_len, denominator_degree } = shape;
        if numerator_len == 0 {
            return Some(Multivariate::default().into());
        }
        let len = numerator_len + denominator_degree;
        let mut expansion = Expansion::new(self, Functions::new(self, coordinates), weights, len + lost + 1);
        let (_, jet) = expansion.of(&variable(root))?;
        let scalars = &expansion.scalars;
        let mut terms = jet.coefficients().to_vec();
        terms.resize(len, Multivariate::default());
        let (_, denominator) = recurrence(scalars, &terms[numerator_len - denominator_degree..]);
        let numerator = jet.mul(scalars, &Jet::new(denominator.clone(), len), numerator_len);
        // The coefficients hold the coordinates, so t = 1 gives the fraction.
        let parts = [numerator.coefficients(), &denominator].map(|all| scalars.as_fraction(&sum(all.to_vec())));
        let common = common_denominator(&parts);
        let [numerator, denominator] = parts.map(|part| self.parameters.reduced(&part.numerator_over(&common)));
        (!denominator.is_zero()).then(|| lowest_terms(&numerator, &denominator))
    }
}
