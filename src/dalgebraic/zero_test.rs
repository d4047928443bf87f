//! Decides whether a polynomial P in a tower is zero as a series (section 5 of SH).
//!
//! Let F be the last generator in P. If P(f) = 0, the derivatives of P vanish at f too, and so does their gcd G with P.
//! Once G divides its own derivatives, all its roots solve the equations of f. Then f is one of them exactly if one
//! starts like f, which the first terms of the coefficients of G show. Each leading coefficient on the way is tested
//! one level down.
//!
//! [`Tester::by_bareiss`] follows SH. [`Tester::by_remainders`] takes the gcd one remainder at a time, and tests
//! each in turn: so each is factored, and reduced by the relations found so far. It needs no squarefree part, since a
//! multiple root that does not solve the equations loses one order in each gcd.
//!
//! The slopes of a generator may have a denominator that is no unit, as those of exp(sin(x)/x - 1) do. They are power
//! series all the same, so the equations have only one solution that starts like f. Generators whose equations use each
//! other are left to [`systems`](super::systems).

use super::bareiss::{self, Dense};
use super::expansion::expand;
use super::line::Probe;
use super::program::Map;
use super::tower::Tower;
use super::{Stack, Term};
use crate::control;
use crate::factor::multivariate;
use crate::field::Rational;
use crate::poly::multivariate::{Multivariate, power};

/// The work that a factorization may take for each term, and in any case.
const FACTOR_WORK_PER_TERM: f64 = 3e5;
const LEAST_FACTOR_WORK: f64 = 1e7;

/// A gap in the exponents of a variable is wide from here on.
const WIDE_GAP: i64 = 4;

/// The zero test in one tower, with the verdicts and the relations that it has found.
pub struct Tester {
    pub tower: Tower,
    /// Proves many polynomials non-zero. The method of SH goes without it, and without the other shortcuts.
    pub(super) probe: Option<Probe>,
    known: Map<Multivariate, bool>,
    /// The variables from here on are 0.
    pub(super) kept: usize,
    /// The tester with one variable less, and the images there of the variables of the polynomials.
    pub(super) restricted: Option<Box<(Self, Vec<Multivariate>)>>,
    pub(super) stack: Stack,
}

/// The exponents that follow the wide gaps of a variable.
pub(super) fn gaps(p: &Multivariate, variable: usize) -> Vec<i64> {
    let mut exponents: Vec<_> = p.exponents(variable).collect();
    exponents.sort_unstable();
    exponents.windows(2).filter(|pair| pair[1] - pair[0] >= WIDE_GAP).map(|pair| pair[1]).collect()
}

/// The irreducible factors, if they come cheaply and are not far larger.
pub(super) fn cheap_factors(p: &Multivariate) -> Option<Vec<(Multivariate, usize)>> {
    let patience = FACTOR_WORK_PER_TERM * p.len() as f64 + LEAST_FACTOR_WORK;
    let factors = control::trial(patience, || multivariate::factors(p))?;
    let is_small = factors.iter().all(|factor| factor.0.len() <= 4 * p.len() + 20);
    (is_small && !matches!(factors[..], [(_, 1)])).then_some(factors)
}

impl Tester {
    pub fn new(tower: Tower, stack: Stack) -> Self {
        Self { kept: tower.variables(), tower, probe: None, known: Map::default(), restricted: None, stack }
    }

    /// Lets the tester expand to `len` terms on a line.
    pub fn set_probe(&mut self, len: usize, seed: usize) {
        self.probe = Some(Probe::new(&self.tower.program, &self.tower.generators(), len, seed));
    }

    /// A bound on the least total degree of `p`, if there is a probe and it shows a term.
    pub(super) fn order(&mut self, p: &Multivariate) -> Option<usize> {
        self.probe.as_mut()?.order(p)
    }

    pub fn is_zero(&mut self, p: &Multivariate) -> bool {
        self.decide(p, true)
    }

    /// Whether `p` is zero as a series. `may_factor` is false where it is known to be irreducible.
    fn decide(&mut self, p: &Multivariate, may_factor: bool) -> bool {
        if p.width() <= self.tower.variables() {
            return p.is_zero();
        }
        self.stack.check();
        let p = p.stripped(self.tower.variables()).1.primitive();
        if let Some(&known) = self.known.get(&p) {
            return known;
        }
        let is_zero = match self.probe {
            Some(_) => self.order(&p).is_none() && self.simplify(&p, may_factor),
            None => self.in_system(&p).unwrap_or_else(|| self.by_bareiss(&p)),
        };
        self.known.insert(p, is_zero);
        is_zero
    }

    /// Whether `p` is zero, by smaller polynomials that settle the question where there are any.
    fn simplify(&mut self, p: &Multivariate, may_factor: bool) -> bool {
        // If the terms below a wide gap add up to zero, the others decide.
        for variable in 0..self.kept {
            for gap in gaps(p, variable) {
                let [low, high] = p.split(variable, gap);
                if self.is_zero(&low) {
                    return self.is_zero(&high);
                }
            }
        }
        // A pseudo-remainder by known relations is zero exactly if p is, since their initials are not.
        let reducing = self.tower.relations().find(|relation| is_reducible(p, relation));
        if let Some(width) = reducing.map(Multivariate::width) {
            let lower = self.tower.relations().filter(|other| other.width() <= width);
            let rest = lower.fold(p.clone(), |rest, relation| rest.pseudo_remainder(relation).0);
            return self.is_zero(&rest);
        }
        // A product is zero if a factor is. The simplest are tested first.
        match may_factor.then(|| cheap_factors(p)).flatten() {
            Some(mut factors) => {
                control::sort_by_key(&mut factors, |(factor, _)| (factor.width(), factor.len()));
                factors.iter().any(|(factor, _)| self.decide(factor, false))
            }
            None => self.in_system(p).unwrap_or_else(|| self.by_remainders(p)),
        }
    }

    /// Whether `p` is zero, if its last generator belongs to a system of several.
    fn in_system(&mut self, p: &Multivariate) -> Option<bool> {
        let system = self.tower.levels[p.width() - 1 - self.tower.variables()].system.clone();
        (system.len() > 1).then(|| self.by_chains(p, &system))
    }

    /// `p` without the leading coefficients in a variable that are zero as series.
    fn trimmed(&mut self, mut p: Multivariate, variable: usize) -> Multivariate {
        while !p.is_zero() {
            let [lower, leading] = p.split(variable, p.degree(variable));
            if !self.is_zero(&leading) {
                break;
            }
            p = lower;
        }
        p
    }

    /// Records a polynomial that is zero as a series, unless its level has a relation of no higher degree.
    pub(super) fn learn(&mut self, relation: Multivariate) {
        let top = relation.width() - 1;
        let variables = self.tower.variables();
        let known = &mut self.tower.levels[top - variables].relation;
        if known.as_ref().is_none_or(|known| known.degree(top) > relation.degree(top)) {
            *known = Some(relation);
        }
    }

    /// Whether `p` is zero, by the remainders of its derivatives in its last generator.
    fn by_remainders(&mut self, p: &Multivariate) -> bool {
        let top = p.width() - 1;
        let trimmed = self.trimmed(p.clone(), top);
        if trimmed != *p {
            return self.is_zero(&trimmed);
        }
        for variable in 0..self.kept {
            // If p is zero, so is this remainder. One that is zero as a series, but not as a polynomial in the
            // generator, is a relation of a lower degree.
            let rest = self.tower.derivative(p, variable).numerator.pseudo_remainder(p).0;
            let rest = self.trimmed(rest, top);
            if !rest.is_zero() {
                if !self.is_zero(&rest) {
                    return false;
                }
                self.learn(rest.primitive());
                return self.simplify(p, true);
            }
        }
        // p divides its derivatives, so all its roots solve the equations of the generator.
        let is_zero = self.has_root_like(&p.coefficients(top), top);
        if is_zero {
            self.learn(p.clone());
        }
        is_zero
    }

    /// Whether `p` is zero, by the algorithm of SH.
    fn by_bareiss(&mut self, p: &Multivariate) -> bool {
        let top = p.width() - 1;
        let dense = |p: &Multivariate| {
            let mut dense = control::filled(p.degree(top) as usize + 1, Multivariate::default());
            p.coefficients(top).into_iter().for_each(|(degree, c)| dense[degree as usize] = c);
            dense
        };
        let sparse = |f: &Dense| {
            (0..)
                .zip(f)
                .fold(Multivariate::default(), |sum, (degree, c)| &sum + &(c * &Multivariate::variable(top, degree)))
        };
        let p = self.trimmed(p.clone(), top);
        if p.width() <= top {
            return p.is_zero();
        }
        // The squarefree part in the last generator.
        let repeated = bareiss::gcd(&[dense(&p), dense(&p.derivative(top))], false, &mut |c| self.is_zero(c)).0;
        let p = if repeated.len() > 1 { pseudo_quotient(&p, &sparse(&repeated)) } else { p };
        // Its gcd with its derivatives as a series must have a root that starts as the generator does.
        let derivatives = (0..self.kept).map(|variable| dense(&self.tower.derivative(&p, variable).numerator));
        let all: Vec<_> = [dense(&p)].into_iter().chain(derivatives).collect();
        let common = bareiss::gcd(&all, false, &mut |c| self.is_zero(c)).0;
        common.len() > 1 && self.has_root_like(&(0..).zip(common).collect::<Vec<_>>(), top)
    }

    /// Whether a polynomial with these coefficients has a root that starts as the generator does. Any order of the
    /// monomials serves, and that by the total degree needs only an expansion.
    fn has_root_like(&mut self, coefficients: &[(i64, Multivariate)], generator: usize) -> bool {
        let order = coefficients.iter().filter_map(|(_, c)| self.order(c)).min();
        // The first term of each coefficient, unless that is zero or the probe shows it to come too late.
        let first = |(degree, c): &(i64, Multivariate)| {
            let term = match order {
                Some(0) => Term { exponents: Vec::new(), coefficient: self.tower.constant_term(c) },
                Some(order) => {
                    let node = self.tower.node_of(c);
                    let terms = expand(&self.tower.program, node, order + 1);
                    let (row, c) = terms.terms().min_by_key(|term| term.0.iter().sum::<i64>())?;
                    Term { exponents: row.iter().copied().chain([row.iter().sum()]).collect(), coefficient: c.clone() }
                }
                None => (!self.is_zero(c)).then(|| self.first_term(c))?,
            };
            Some((*degree, term))
        };
        let terms: Vec<_> = coefficients.iter().filter_map(first).collect();
        // The coefficients that have the least monomial make a polynomial over Q, which must vanish at the start.
        let least = terms.iter().map(|(_, term)| &term.exponents).min_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        let leading = terms.iter().filter(|(_, term)| Some(&term.exponents) == least);
        let start = self.tower.start(generator);
        leading.fold(Rational::ZERO, |sum, (degree, term)| sum + &term.coefficient * power(&start, *degree)).is_zero()
    }
}

/// Whether `p` has at least the degree of a relation, in the relation's last variable.
fn is_reducible(p: &Multivariate, relation: &Multivariate) -> bool {
    p.degree(relation.width() - 1) >= relation.degree(relation.width() - 1)
}

/// The pseudo-quotient of `p`, in the last variable of the divisor.
pub(super) fn pseudo_quotient(p: &Multivariate, divisor: &Multivariate) -> Multivariate {
    let (rest, steps) = p.pseudo_remainder(divisor);
    (&(p * &divisor.initial().pow(steps as u64)) - &rest).quotient(divisor).expect("the remainder is taken off")
}
