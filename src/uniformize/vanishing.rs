//! Proofs that a series is zero on a whole chart, which leave the chart as it is.

use super::attempt::attempt;
use super::chart::Chart;
use super::expansion::Expansion;
use super::jet::Jet;
use super::scalars::Residues;
use super::substitution::Substitution;
use super::symbols::{Symbol, occurring, variable};
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::poly::multivariate::Multivariate;

/// The work that one proof may take.
const PROOF_WORK: f64 = 1e8;

/// The terms that are looked at modulo a prime in turn, and the work that they may take.
const PROBE_LENS: [usize; 2] = [20, 64];
const PROBE_WORK: f64 = 2e7;

/// The budget of the last look at a series that seems to be zero, but has no proof.
const LONG_PROBE_LEN: usize = 128;
const LONG_PROBE_WORK: f64 = 3e8;

impl Chart {
    /// Whether a series is proved to be zero, by the zero test or by its uniformization.
    pub fn vanishes(&mut self, p: &Multivariate) -> bool {
        if p.is_zero() {
            return true;
        }
        // A term modulo a prime shows that no proof is worth a try.
        let coordinates = self.dependencies(p).coordinates;
        if self.len_for_first_term(p, &self.cone.inner_weights(&coordinates)).is_some() {
            return false;
        }
        let is_zero_on_all_parts =
            || self.scratch().dominant(&self.conical(p.clone())).iter().all(|case| case.1.is_none());
        self.is_proved_zero(p, PROOF_WORK) || attempt(PROOF_WORK, is_zero_on_all_parts) == Ok(true)
    }

    /// The first terms of a series on one arc modulo a prime.
    fn probe(&self, p: &Multivariate, weights: &[i64], len: usize) -> Option<Jet<Residues>> {
        let expand = || Expansion::new(self, Residues::new(self)?, weights, len).of(p);
        Some(control::trial(if len < LONG_PROBE_LEN { PROBE_WORK } else { LONG_PROBE_WORK }, expand)??.1)
    }

    /// The length at which an exact expansion is likely to show a first term.
    pub fn len_for_first_term(&self, p: &Multivariate, weights: &[i64]) -> Option<usize> {
        PROBE_LENS.into_iter().find_map(|len| self.len_by_probe(p, weights, len))
    }

    /// The length for a first term from a longer probe, for a series that [seems zero](Self::seems_zero).
    pub fn len_for_late_term(&self, p: &Multivariate, weights: &[i64]) -> Option<usize> {
        self.len_by_probe(p, weights, LONG_PROBE_LEN)
    }

    fn len_by_probe(&self, p: &Multivariate, weights: &[i64], len: usize) -> Option<usize> {
        let jet = self.probe(p, weights, len).filter(|jet| !jet.coefficients().is_empty())?;
        Some(jet.valuation() + len - jet.precision() + 1)
    }

    /// Whether the first terms of a series vanish on one arc modulo a prime, so that a proof is worth a try.
    pub fn seems_zero(&mut self, p: &Multivariate) -> bool {
        let coordinates = self.dependencies(p).coordinates;
        self.probe(p, &self.cone.inner_weights(&coordinates), PROBE_LENS[1])
            .is_some_and(|jet| jet.coefficients().is_empty())
    }

    /// Whether the zero test proves `p` zero at a root. It needs an equation that ties a coordinate or a call to the
    /// argument of a call, as x = tan(y) does, and that argument must be linear in the root.
    pub fn vanishes_at_root(&mut self, p: &Multivariate, root: usize) -> bool {
        let equation = &self.equation(root);
        self.calls_of(equation, root).into_iter().any(|call| {
            let proof = || self.scratch().vanishes_on_graph(p, root, equation, call);
            control::trial(PROOF_WORK, proof).flatten() == Some(true)
        })
    }

    /// Whether the zero test proves `p` zero, once an argument of `call` is a free variable and the equation of the
    /// root has eliminated one symbol.
    fn vanishes_on_graph(
        mut self,
        p: &Multivariate,
        root: usize,
        equation: &Multivariate,
        call: usize,
    ) -> Option<bool> {
        let Symbol::Call(_, arguments) = self.symbols[call].clone() else { return None };
        let argument = arguments.iter().find(|at| at.numerator.degree(root) == 1)?;
        let Fraction { numerator, denominator } = argument;
        if denominator.degree(root) > 0 || [numerator, denominator].iter().any(|p| !self.calls_of(p, root).is_empty()) {
            return None;
        }
        // The argument takes the place of the root, and keeps its symbol.
        let [constant, slope] = numerator.split(root, 1);
        self.uniform_at_sight(&slope)?;
        let value = Fraction::new(&(denominator * &variable(root)) - &constant, &slope);
        let substitution = &mut Substitution::new(Some((root, &value)));
        let [p, equation] = [p, equation].map(|p| {
            let image = self.substituted(p, substitution).0;
            self.stripped(self.one(), &image).poly
        });
        for symbol in occurring(&equation) {
            if self.is_parameter(symbol) {
                continue;
            }
            let degree = equation.degree(symbol);
            let [tail, leading] = equation.split(symbol, degree);
            let is_solved = degree == 1
                && self.calls_of(&equation, symbol).iter().all(|&call| call == symbol)
                && self.uniform_at_sight(&leading).is_some();
            // Where the equation gives the symbol, its value goes into the arguments of calls too.
            let rest = if is_solved {
                self.composed(&p, &mut [(symbol, Fraction::new(-&tail, &leading))].into_iter().collect()).numerator
            } else {
                self.remainder(&p, symbol, &equation).0
            };
            if !self.is_proved_zero(&rest, PROOF_WORK) {
                continue;
            }
            // The rest is p times a power of the leading coefficient, which is read in the root itself again.
            let leading = self.substituted(&leading, &mut Substitution::new(Some((root, argument)))).0;
            if self.is_nowhere_zero(&leading) {
                return Some(true);
            }
        }
        None
    }

    /// Whether the uniformization of a series shows, within some work, that it vanishes nowhere.
    fn is_nowhere_zero(&self, p: &Multivariate) -> bool {
        let has_terms = || self.scratch().dominant(&self.conical(p.clone())).iter().all(|case| case.1.is_some());
        attempt(PROOF_WORK, has_terms) == Ok(true)
    }
}
