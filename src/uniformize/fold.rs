//! Newton's polygon in the last coordinate u of a series p(u, s), whose roots s depend on u.
//!
//! At a fold, s is the root of the derivative of a series f in its last variable, and p is f at s. The zeros of p in u
//! have endless terms, so following s never reaches them. As [`nested`](super::nested) functions, the roots let p have
//! coefficients in u. What remains is a bound on the Newton degree: if p = m (c(u) + o(1)) for a monomial m in the
//! earlier coordinates, the valuation of c is one.

use super::attempt::attempt;
use super::chart::Chart;
use super::conical::Conical;
use super::newton::Dominant;
use super::symbols::{Dependencies, Substitution};
use crate::poly::multivariate::Multivariate;

/// The work that the initial forms may take.
pub const FORM_WORK: f64 = 5e7;

/// The terms in the earlier coordinate that are looked at.
const LENS: [usize; 3] = [6, 14, 32];

impl Chart {
    /// The dominant terms of a current series with roots. The chart comes back if a constraint holds its last
    /// coordinate, or if no bound on the Newton degree is found.
    #[inline(never)]
    pub fn dominant_at_fold(mut self, series: &Conical) -> Result<Dominant, Box<Self>> {
        let Some((level, bound)) = self.fold_bound(&series.poly) else { return Err(self.into()) };
        let poly = self.with_roots_as_calls(&series.poly, level);
        Ok(self.newton(Conical { poly, term: series.term.clone() }, level, bound))
    }

    /// The last coordinate of `p`, and a bound on the Newton degree in it.
    fn fold_bound(&mut self, p: &Multivariate) -> Option<(usize, i64)> {
        let Dependencies { coordinates, roots } = self.dependencies(p);
        let (&level, earlier) = coordinates.split_last().filter(|(_, earlier)| !earlier.is_empty())?;
        // Only then are the roots power series in the coordinate, for all its small values.
        if !self.run.may_nest || self.is_nonzero[level] || self.cone.rows().iter().any(|row| row[level] != 0) {
            return None;
        }
        let by_forms = || self.scratch().bound_by_forms(p, &roots, level, earlier);
        let by_expansion = || if let &[first] = earlier { self.bound_by_expansion(p, first, level) } else { None };
        Some((level, attempt(FORM_WORK, by_forms).ok().flatten().or_else(by_expansion)?))
    }

    /// The bound from the dominant coefficients of `p` and of the equations. Those define the limits s(0, u) of the
    /// roots, at which the coefficient of `p` is c(u).
    fn bound_by_forms(mut self, p: &Multivariate, roots: &[usize], level: usize, earlier: &[usize]) -> Option<i64> {
        let mut limits = Vec::new();
        let mut form = self.dominant_coefficient(p, earlier)?;
        let mut constant = Vec::new();
        let at_limits = |chart: &mut Self, form: &Multivariate, limits: &[(usize, usize)], constant: &[usize]| {
            let form = constant.iter().fold(form.clone(), |form, &root| chart.at(&form, root, Multivariate::default()));
            chart.substituted(&form, &mut Substitution::renaming(limits)).0
        };
        for &root in roots {
            let equation = self.equation(root);
            // A root in the earlier coordinates alone tends to 0.
            if !self.dependencies(&equation).coordinates.contains(&level) {
                constant.push(root);
                continue;
            }
            let coefficient = self.dominant_coefficient(&equation, earlier)?;
            let slope = self.derivative(&coefficient, root, 1);
            if !self.is_unit(&slope) {
                return None;
            }
            self.add_root(|chart, limit| {
                limits.push((root, limit));
                at_limits(chart, &coefficient, &limits, &constant)
            });
        }
        form = at_limits(&mut self, &form, &limits, &constant);
        self.is_nonzero[level] = true;
        let form = self.conical(form);
        self.dominant(&form).into_iter().try_fold(0, |bound, (_, term)| Some(term?.exponents[level].max(bound)))
    }

    /// The bound from an expansion in the only earlier coordinate. It needs roots that tend to 0 with that coordinate,
    /// as all do after a tie in the last one.
    fn bound_by_expansion(&self, p: &Multivariate, first: usize, level: usize) -> Option<i64> {
        LENS.into_iter().find_map(|len| {
            let mut open = vec![(*self.parameters).clone()];
            let mut bound = 0;
            // For each value of the parameters, the first coefficient that is not zero is c(u).
            for (_, coefficient) in self.first_coefficients(p, first, &[level], len)? {
                for (degree, c) in coefficient.numerator.coefficients(level) {
                    let mut rest = Vec::new();
                    for (nonzero, zeros) in open.iter().map(|part| part.split(&c)) {
                        bound = if nonzero.is_some() { bound.max(degree) } else { bound };
                        rest.extend(zeros);
                    }
                    open = rest;
                }
            }
            open.is_empty().then_some(bound)
        })
    }
}
