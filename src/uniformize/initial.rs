//! Initial forms of series with calls, along the rays of the cone. Roots count as variables of weight 0.

use super::chart::Chart;
use super::cone::{Row, dot};
use super::substitution::Dependencies;
use super::symbols::{Symbol, variable};
use super::term::Conical;
use crate::dalgebraic::fraction::{Fraction, cancelled};
use crate::poly::multivariate::Multivariate;

/// The work that the initial forms of one series may take.
pub const FORM_WORK: f64 = 5e7;

/// The weights up to which an initial form is sought in turn, above that of the first monomial.
const WEIGHTS: [i64; 9] = [0, 2, 4, 6, 9, 13, 20, 30, 48];

/// The most multiples of an equation that are taken from a series along one ray.
const MAX_REDUCTIONS: usize = 8;

impl Chart {
    /// Whether every function in a polynomial is a power series, at arguments that are small at sight.
    fn is_analytic(&self, p: &Multivariate) -> bool {
        let is_small = |call: usize| match &self.symbols[call] {
            Symbol::Call(_, arguments) => arguments.iter().all(|argument| self.is_small_at_sight(argument)),
            _ => true,
        };
        self.implicit_calls(p).is_empty() && self.calls(p).into_iter().all(is_small)
    }

    /// The least weight of the terms of an analytic series along a ray, and the sum of the terms of that weight.
    fn initial_form(&mut self, p: &Multivariate, ray: &[i64]) -> Option<(i64, Fraction)> {
        // The form is the first coefficient in t, where a power of t multiplies each coordinate.
        let t = self.add_symbol(Symbol::Coordinate);
        let image = |level: usize| (level, (&variable(level) * &Multivariate::variable(t, ray[level])).into());
        let scaled = self.composed(p, &mut (0..ray.len()).map(image).collect()).numerator;
        let is_regular = |call: usize| match &self.symbols[call] {
            Symbol::Call(_, arguments) => arguments.iter().all(|at| at.denominator.exponents(t).any(|e| e == 0)),
            _ => true,
        };
        if !self.calls(&scaled).into_iter().all(is_regular) {
            return None;
        }
        let least = scaled.exponents(t).min()?;
        let [_, scaled] = scaled.split(t, least);
        WEIGHTS.into_iter().find_map(|bound| {
            let (coefficients, denominator) = self.taylor(&scaled, t, bound);
            let (weight, numerator, power) = coefficients.into_iter().next()?;
            Some((least + weight, Fraction::new(numerator, &denominator.pow(power as u64))))
        })
    }

    /// A weight along a ray that no term of a series is below, whatever its roots are.
    pub fn least_weight(&mut self, p: &Multivariate, ray: &[i64]) -> Option<i128> {
        if !self.is_analytic(p) {
            return None;
        }
        Some(self.initial_form(p, ray)?.0.into())
    }

    /// The m and c with p = m (c + o(1)) (1 + o(1)), for a term m in some coordinates and a c without them. The first
    /// o(1) is a multiple of small monomials in those coordinates. All holds for all small values of the roots and of the
    /// other coordinates. `None` if there is no such monomial.
    pub fn dominant_coefficient(&mut self, p: &Multivariate, coordinates: &[usize]) -> Option<Conical> {
        if !self.is_analytic(p) {
            return None;
        }
        // The monomial is the one that has the least weight along every ray.
        let mut form = self.conical(p.clone());
        for (index, ray) in self.cone.projected_rays(coordinates).iter().enumerate() {
            let (weight, next) = self.initial_form(&form.poly, ray)?;
            let weight = i128::from(weight) + dot(ray, &form.term.exponents);
            if index > 0 && weight != self.initial_form(p, ray)?.0.into() {
                return None;
            }
            form =
                Conical { term: form.term.times(&self.uniform_at_sight(&next.denominator)?, -1), poly: next.numerator };
        }
        let least =
            |level| if coordinates.contains(&level) { form.poly.exponents(level).min().unwrap_or(0) } else { 0 };
        let common: Row = (0..self.len()).map(least).collect();
        let poly = form.poly.over_monomial(&common);
        let is_free = self.unknowns(&poly).iter().all(|unknown| !coordinates.contains(unknown));
        is_free.then(|| Conical { term: form.term.times(&self.monomial(common), 1), poly })
    }

    /// Whether a bounded series is not zero at the origin, for any value of the parameters.
    pub fn is_unit(&self, p: &Multivariate) -> bool {
        let constant = self.constant_term(p);
        self.parameters.split(&constant).1.is_empty()
    }

    /// Polynomials a and b with b p = a e, of which b is uniform at sight, if they are evident.
    fn cofactors(&self, p: &Multivariate, equation: &Multivariate, root: usize) -> Option<[Multivariate; 2]> {
        let [a, b] = cancelled(p, equation);
        if self.uniform_at_sight(&b).is_some() {
            return Some([a, b]);
        }
        // A gcd over Q does not see the equations on the parameters, and a division does.
        let degree = Some(equation.degree(root)).filter(|&degree| degree > 0)?;
        let [_, leading] = equation.split(root, degree);
        self.uniform_at_sight(&leading)?;
        let mut a = Multivariate::default();
        let mut b = Multivariate::one();
        let mut rest = p.clone();
        while let top = rest.degree(root)
            && top >= degree
        {
            let digit = &rest.split(root, top)[1] * &Multivariate::variable(root, top - degree);
            rest = self.parameters.reduced(&(&(&rest * &leading) - &(&digit * equation)));
            a = &(&a * &leading) + &digit;
            b = &b * &leading;
        }
        rest.is_zero().then(|| [a, b].map(|p| self.parameters.reduced(&p)))
    }

    /// Polynomials q and b with q = b p, where b is uniform at sight and no initial form of q along some rays is evidently
    /// a multiple of that of an equation, which comes with its root.
    fn reduced_along(
        &mut self,
        p: &Multivariate,
        equations: &[(usize, Multivariate)],
        rays: &[Row],
    ) -> Option<[Multivariate; 2]> {
        if !self.is_analytic(p) {
            return None;
        }
        let mut rest = p.clone();
        let mut factor = Multivariate::one();
        let equations: Vec<_> = equations.iter().rev().filter(|(_, equation)| self.is_analytic(equation)).collect();
        if !equations.is_empty() {
            for ray in rays.iter() {
                let divisors: Vec<_> = equations.iter().map(|(_, equation)| self.initial_form(equation, ray)).collect();
                for count in 0.. {
                    let (_, form) = self.initial_form(&rest, ray)?;
                    let found = equations.iter().zip(&divisors).find_map(|((root, equation), divisor)| {
                        let (_, divisor) = divisor.as_ref()?;
                        let [a, b] = self.cofactors(&form.numerator, &divisor.numerator, *root)?;
                        Some([&(&a * &divisor.denominator) * equation, &b * &form.denominator])
                    });
                    let Some([multiple, b]) = found else { break };
                    if count == MAX_REDUCTIONS {
                        return None;
                    }
                    rest = self.parameters.reduced(&(&(&b * &rest) - &multiple));
                    factor = self.parameters.reduced(&(&factor * &b));
                }
            }
        }
        Some([rest, factor])
    }

    /// Some roots by ascending rank, each with an equation that is reduced by the earlier ones along some rays.
    pub fn reduced_equations(&mut self, roots: &[usize], rays: &[Row]) -> Vec<(usize, Multivariate)> {
        let mut equations = Vec::new();
        for &root in roots {
            let equation = self.equation(root);
            let reduced = self.reduced_along(&equation, &equations, rays).map_or(equation, |[reduced, _]| reduced);
            equations.push((root, reduced));
        }
        equations
    }

    /// Polynomials q and b with q = b p, where b is uniform at sight and no initial form of q evidently vanishes at the
    /// roots. Such a form makes endless terms of p cancel.
    pub fn without_cancelling_forms(&mut self, p: &Multivariate) -> Option<[Multivariate; 2]> {
        let Dependencies { coordinates, roots } = self.dependencies(p);
        let rays = self.cone.projected_rays(&coordinates);
        let equations = self.reduced_equations(&roots, &rays);
        self.reduced_along(p, &equations, &rays)
    }
}
