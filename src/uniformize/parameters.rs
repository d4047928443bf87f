//! Equations and inequations on the parameters, which range over an algebraic closure of Q.

use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::factor::multivariate;
use crate::poly::groebner;
use crate::poly::multivariate::Multivariate;

/// The work that the removal of a denominator may take.
const RATIONALIZE_WORK: f64 = 2e7;

/// Constraints on the parameters, which some point satisfies.
#[derive(Clone, Default)]
pub struct Parameters {
    /// A reduced lexicographic Gröbner basis, with no component on which an inequation fails.
    pub equations: Vec<Multivariate>,
    /// Primitive normal forms.
    inequations: Vec<Multivariate>,
    /// More polynomials that vanish nowhere, by the constraints above.
    units: Vec<Multivariate>,
}

/// Whether a reduced basis generates the whole ring, so that it has no zero.
fn is_whole(basis: &[Multivariate]) -> bool {
    basis.first().is_some_and(|first| first.width() == 0)
}

fn irreducible_factors(p: &Multivariate) -> Vec<Multivariate> {
    if p.terms().all(|(row, _)| row.iter().sum::<i64>() < 2) {
        return (p.width() > 0).then(|| p.primitive()).into_iter().collect();
    }
    multivariate::factors(p).into_iter().map(|factor| factor.0).collect()
}

impl Parameters {
    /// The normal form of a polynomial in any symbols.
    pub fn reduced(&self, p: &Multivariate) -> Multivariate {
        groebner::normal_form(p, &self.equations)
    }

    /// An equal fraction, which has no denominator if the equations allow that and it is quickly seen.
    pub fn rationalized(&self, value: &Fraction) -> Fraction {
        let own = self
            .equations
            .iter()
            .chain([&value.numerator, &value.denominator])
            .map(Multivariate::width)
            .max()
            .unwrap_or(0);
        // Adjoin the inverse of the denominator and the quotient, and look for a normal form without the two.
        let [quotient, inverse] = [own, own + 1].map(|variable| Multivariate::variable(variable, 1));
        let relations =
            [&(&inverse * &value.denominator) - &Multivariate::one(), &quotient - &(&inverse * &value.numerator)];
        let find = || groebner::normal_form(&quotient, &groebner::extended(&self.equations, &relations));
        let is_worth = value.denominator.width() > 0 && !self.equations.is_empty();
        let found = is_worth.then(|| control::trial(RATIONALIZE_WORK, find)).flatten();
        found.filter(|p| p.width() <= own).map_or_else(|| value.clone(), Fraction::from)
    }

    /// A new parameter, which is not zero.
    pub fn introduce(&mut self, parameter: usize) {
        self.inequations.push(Multivariate::variable(parameter, 1));
    }

    /// The inequations that the equations alone do not imply.
    pub fn inequations(&self) -> impl Iterator<Item = &Multivariate> {
        self.inequations.iter().filter(|&p| !is_whole(&groebner::extended(&self.equations, std::slice::from_ref(p))))
    }

    /// The constraints with a new basis, by which the inequations are reduced. `None` if it has no zero.
    fn with_equations(&self, equations: Vec<Multivariate>) -> Option<Self> {
        if is_whole(&equations) {
            return None;
        }
        let mut next = Self { equations, inequations: Vec::new(), units: self.units.clone() };
        for old in &self.inequations {
            let new = next.reduced(old);
            for factor in if new == *old { vec![new] } else { irreducible_factors(&new) } {
                if !next.inequations.contains(&factor) {
                    next.inequations.push(factor);
                }
            }
        }
        Some(next)
    }

    /// The part on which `p` is zero, unless it is empty.
    fn where_zero(&self, p: &Multivariate) -> Option<Self> {
        let mut equations = groebner::extended(&self.equations, std::slice::from_ref(p));
        for inequation in &self.inequations {
            let rest = groebner::normal_form(inequation, &equations);
            let is_free = |variable| rest.degree(variable) == 0 || equations.iter().all(|p| p.degree(variable) == 0);
            if rest.is_zero() {
                return None;
            } else if !(0..rest.width()).all(is_free) {
                equations = groebner::saturated(&equations, &rest);
            }
        }
        self.with_equations(equations)
    }

    /// The part on which `p` is not zero, unless it is empty.
    fn where_nonzero(mut self, p: Multivariate) -> Option<Self> {
        let equations = if self.equations.is_empty() { Vec::new() } else { groebner::saturated(&self.equations, &p) };
        self.inequations.push(p);
        self.with_equations(equations)
    }

    /// The part on which a polynomial is not zero, and disjoint parts on which it reduces to zero. None is empty.
    pub fn split(&self, p: &Multivariate) -> (Option<Self>, Vec<Self>) {
        let p = self.reduced(p);
        let mut rest = self.clone();
        let mut zeros = Vec::new();
        if p.is_zero() {
            return (None, vec![rest]);
        }
        let is_known = |own: &Self, p: &Multivariate| own.inequations.contains(p) || own.units.contains(p);
        let p = p.primitive();
        if is_known(self, &p) {
            return (Some(rest), zeros);
        }
        // Each factor takes the part where it is zero and those before it are not.
        for factor in irreducible_factors(&p) {
            if is_known(&rest, &factor) {
                continue;
            }
            let Some(zero) = rest.where_zero(&factor) else {
                rest.units.push(factor);
                continue;
            };
            zeros.push(zero);
            let Some(nonzero) = rest.where_nonzero(factor) else { return (None, zeros) };
            rest = nonzero;
        }
        rest.units.push(p);
        (Some(rest), zeros)
    }
}
