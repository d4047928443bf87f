//! The equations by which a region names a root: one of its own, or a coupled system.

use super::attempt::attempt;
use super::chart::{Chart, Definition, Named};
use super::euclid::remainders;
use super::substitution::Substitution;
use super::symbols::{Symbol, variable};
use crate::dalgebraic::fraction::{Fraction, lowest_terms};
use crate::poly::multivariate::Multivariate;

/// The work that the elimination of a root from a system may take.
const ELIMINATION_WORK: f64 = 2e7;

impl Chart {
    fn named(&self, symbol: usize, equation: Multivariate) -> Named {
        Named { symbol, equation, series: self.conical(variable(symbol)) }
    }

    /// The definition of a root in the current coordinates. Each implicit function in its equation adds an unknown.
    pub fn definition(&mut self, root: usize) -> Definition {
        let level = self.rank(root, &mut Default::default()).level;
        let equation = self.equation(root);
        let mut system = vec![self.named(root, equation)];
        let mut next = 0;
        while let Some(Named { equation, .. }) = system.get(next) {
            next += 1;
            for call in self.implicit_calls(equation) {
                if system.iter().all(|known| known.symbol != call) {
                    let equation = self.equation_of_call(call);
                    system.push(self.named(call, equation));
                }
            }
        }
        if let [outer, inner] = &system[..]
            && let Ok(Some((single, value))) = attempt(ELIMINATION_WORK, || self.eliminated(outer, inner))
        {
            return Definition { root, level, system: vec![single], value: Some(value) };
        }
        Definition { root, level, system, value: None }
    }

    /// An equation for the inner unknown of a system alone, and the outer one as a fraction in it. The outer one must
    /// be linear in an equation or in one of their remainders.
    fn eliminated(&mut self, outer: &Named, inner: &Named) -> Option<(Named, Fraction)> {
        let unknown = outer.symbol;
        let coordinates = self.dependencies(&outer.equation).coordinates;
        let root = self.add_root(|_, root| variable(root));
        let renaming = &mut Substitution::renaming(&[(inner.symbol, root)]);
        let equations = [inner, outer].map(|named| self.substituted(&named.equation, renaming).0);
        let mut candidates = equations.to_vec();
        if equations.iter().all(|p| p.degree(unknown) > 1 && self.calls_of(p, unknown).is_empty()) {
            let rests = remainders(&equations[0], &equations[1], unknown);
            candidates.extend(rests.into_iter().map(|[rest, _]| self.parameters.reduced(&rest)));
        }
        candidates.retain(|p| p.degree(unknown) == 1 && self.calls_of(p, unknown).is_empty());
        for linear in candidates {
            let [constant, slope] = linear.split(unknown, 1);
            let mut scratch = self.scratch();
            if !scratch.dominant_coefficient(&slope, &coordinates).is_some_and(|c| scratch.is_unit(&c.poly)) {
                continue;
            }
            let value = lowest_terms(&-&constant, &slope);
            for other in equations.iter().filter(|&other| *other != linear) {
                let equation = self.substituted(other, &mut Substitution::new(Some((unknown, &value)))).0;
                let equation = self.stripped(self.one(), &equation).poly;
                if self.has_newton_degree_one(&equation, root, &coordinates) {
                    self.symbols[root] = Symbol::Root(self.conical(equation.clone()).into());
                    return Some((self.named(root, equation), value));
                }
            }
        }
        None
    }

    /// Whether an equation that has a small root evidently has no other.
    fn has_newton_degree_one(&self, equation: &Multivariate, root: usize, coordinates: &[usize]) -> bool {
        let mut scratch = self.scratch();
        scratch.dominant_coefficient(equation, coordinates).is_some_and(|coefficient| {
            let slope = scratch.derivative(&coefficient.poly, root, 1);
            scratch.is_unit(&slope)
        })
    }
}
