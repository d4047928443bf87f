//! Proofs that a series is zero on a whole chart, which leave the chart as it is.

use super::attempt::attempt;
use super::chart::Chart;
use super::expansion::Expansion;
use super::jet::Jet;
use super::scalars::Residues;
use super::symbols::{Substitution, Symbol, occurring, variable};
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::poly::multivariate::Multivariate;

/// The work that one proof may take.
const PROOF_WORK: f64 = 1e8;

/// The terms that are looked at modulo a prime in turn, and the work that they may take.
const PROBE_LENS: [usize; 2] = [20, 64];
const PROBE_WORK: f64 = 2e7;

impl Chart {
    /// Whether a series is proved to be zero, by the zero test or by its uniformization.
    pub fn vanishes(&self, p: &Multivariate) -> bool {
        let is_zero_on_all_parts =
            || self.scratch().dominant(&self.conical(p.clone())).iter().all(|case| case.1.is_none());
        p.is_zero() || self.is_proved_zero(p, PROOF_WORK) || attempt(PROOF_WORK, is_zero_on_all_parts) == Ok(true)
    }

    /// The first terms of a series on one arc modulo a prime.
    fn probe(&self, p: &Multivariate, weights: &[i64], len: usize) -> Option<Jet<Residues>> {
        let expand = || Expansion::new(self, Residues::new(self)?, weights, len).of(p);
        Some(control::trial(PROBE_WORK, expand)??.1)
    }

    /// The length at which an exact expansion is likely to show a first term.
    pub fn len_for_first_term(&self, p: &Multivariate, weights: &[i64]) -> Option<usize> {
        PROBE_LENS.into_iter().find_map(|len| {
            let jet = self.probe(p, weights, len).filter(|jet| !jet.coefficients().is_empty())?;
            Some(jet.valuation() + len - jet.precision() + 1)
        })
    }

    /// Whether the first terms of a series vanish on one arc modulo a prime, so that a proof is worth a try.
    pub fn seems_zero(&mut self, p: &Multivariate) -> bool {
        let coordinates = self.dependencies(p).coordinates;
        self.probe(p, &self.cone.inner_weights(&coordinates), PROBE_LENS[1])
            .is_some_and(|jet| jet.coefficients().is_empty())
    }

    /// Whether the zero test proves `p` zero at a root. It needs an equation that gives a coordinate or a call in terms
    /// of the argument of a call, as x = tan(y) does.
    pub fn vanishes_at_root(&mut self, p: &Multivariate, root: usize) -> bool {
        let equation = &self.equation(root);
        self.calls_of(equation, root).into_iter().any(|call| {
            let proof = || self.scratch().vanishes_on_graph(p, root, equation, call);
            control::trial(PROOF_WORK, proof).flatten() == Some(true)
        })
    }

    fn vanishes_on_graph(
        mut self,
        p: &Multivariate,
        root: usize,
        equation: &Multivariate,
        call: usize,
    ) -> Option<bool> {
        let Symbol::Call(_, arguments) = self.symbols[call].clone() else { return None };
        let Fraction { numerator, denominator } = arguments.iter().find(|at| at.numerator.degree(root) == 1)?;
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
            let degree = equation.degree(symbol);
            let [tail, leading] = equation.split(symbol, degree);
            if self.is_parameter(symbol) || !self.is_unit(&leading) {
                continue;
            }
            let rest = if symbol < self.len() && degree == 1 && self.calls_of(&equation, symbol).is_empty() {
                self.substituted(&p, &mut Substitution::new(Some((symbol, &Fraction::new(-&tail, &leading))))).0
            } else {
                self.remainder(&p, symbol, &equation).0
            };
            if self.is_proved_zero(&rest, PROOF_WORK) {
                return Some(true);
            }
        }
        None
    }
}
