//! Newton's polygon in the last coordinate u of a series p(u, s), whose roots s depend on u.
//!
//! At a fold, s is the root of the derivative of a series f in its last variable, and p is f at s. The zeros of p in u
//! have endless terms, so following s never reaches them. As [`nested`](super::nested) functions, the roots let p have
//! coefficients in u. What remains is the Newton degree: if p = m (c(u) + o(1)) for a monomial m in the
//! earlier coordinates, it is the valuation of c.

use super::attempt::attempt;
use super::blowup::Round;
use super::chart::{Chart, Dominant};
use super::cone::{axis, scaled};
use super::initial::FORM_WORK;
use super::parameters::Parameters;
use super::substitution::Dependencies;
use super::symbols::variable;
use super::tail::Bound;
use super::term::{Conical, Term};
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::program::Map;
use crate::poly::multivariate::Multivariate;

/// The terms in the earlier coordinate that are looked at after the first that is seen modulo a prime. Special values of
/// the parameters need some.
const SPARE_LENS: [usize; 3] = [1, 5, 16];

/// Parts of the parameters, each with the first term of m c(u). Its exponent of u is the Newton degree.
type Corners = Vec<(Parameters, Term)>;

impl Chart {
    /// The dominant terms of a current series with roots. The chart comes back if a constraint holds its last
    /// coordinate, or if the Newton degree is not found.
    #[inline(never)]
    pub fn dominant_at_fold(mut self, series: &Conical) -> Result<Dominant, Box<Self>> {
        let Some((level, corners)) = self.corners(&series.poly) else { return Err(self.into()) };
        let poly = self.with_roots_as_calls(&series.poly, level);
        let mut done = Vec::new();
        for (chart, mut corner) in self.with_parameters(corners) {
            let degree = std::mem::take(&mut corner.exponents[level]);
            let mut round = Round::new(Conical { poly: poly.clone(), ..series.clone() }, level, Bound::Known(degree));
            round.top = Some(series.term.times(&corner, 1));
            done.extend(chart.newton(round));
        }
        Ok(done)
    }

    /// The last coordinate of `p`, and the corners of the Newton polygons in it.
    fn corners(&mut self, p: &Multivariate) -> Option<(usize, Corners)> {
        let Dependencies { coordinates, roots } = self.dependencies(p);
        let (&level, earlier) = coordinates.split_last().filter(|(_, earlier)| !earlier.is_empty())?;
        // Only then are the roots power series in the coordinate, for all its small values.
        if !self.run.may_nest || self.is_nonzero[level] || self.cone.rows().iter().any(|row| row[level] != 0) {
            return None;
        }
        let by_forms = || self.scratch().corners_by_forms(p, &roots, level, earlier);
        let by_expansion = || if let &[first] = earlier { self.corners_by_expansion(p, first, level) } else { None };
        let corners = by_expansion().or_else(|| attempt(FORM_WORK, by_forms).ok().flatten())?;
        let is_nonzero = |(_, corner): &(Parameters, Term)| {
            earlier.iter().all(|&other| corner.exponents[other] == 0 || self.is_nonzero[other])
        };
        corners.iter().all(is_nonzero).then_some((level, corners))
    }

    /// The corners from the dominant coefficients of `p` and of the equations. Those define the limits s(0, u) of the
    /// roots, at which the coefficient of `p` is c(u).
    fn corners_by_forms(
        mut self,
        p: &Multivariate,
        roots: &[usize],
        level: usize,
        earlier: &[usize],
    ) -> Option<Corners> {
        let mut form = self.dominant_coefficient(p, earlier)?;
        // Each root with the symbol of its limit, unless that is 0.
        let mut limits = Map::default();
        for (root, equation) in self.reduced_equations(roots, &self.cone.projected_rays(earlier)) {
            if !self.dependencies(&variable(root)).coordinates.contains(&level) {
                limits.insert(root, Multivariate::default().into());
                continue;
            }
            let coefficient = self.dominant_coefficient(&equation, earlier)?.poly;
            let slope = self.derivative(&coefficient, root, 1);
            if !self.is_unit(&slope) {
                return None;
            }
            self.add_root(|chart, limit| {
                limits.insert(root, variable(limit).into());
                chart.composed(&coefficient, &mut limits.clone()).numerator
            });
        }
        form.poly = self.composed(&form.poly, &mut limits).numerator;
        self.is_nonzero[level] = true;
        // In one coordinate that is not zero, only the parameters are split.
        let corner = |(chart, term): (Self, Option<Term>)| Some(((*chart.parameters).clone(), term?));
        self.dominant(&form).into_iter().map(corner).collect()
    }

    /// The corners from an expansion in the only earlier coordinate. It needs roots that tend to 0 with that coordinate,
    /// as all do after a tie in the last one.
    fn corners_by_expansion(&self, p: &Multivariate, first: usize, level: usize) -> Option<Corners> {
        let weights = axis(self.len(), first);
        let needed = self.len_for_first_term(p, &weights)?;
        SPARE_LENS.into_iter().find_map(|spare| {
            let mut open = vec![(*self.parameters).clone()];
            let mut corners = Vec::new();
            // For each value of the parameters, the first coefficient that is not zero is c(u).
            for (order, Fraction { numerator, denominator }) in
                self.first_coefficients(p, &weights, &[level], needed + spare)?
            {
                for (degree, c) in numerator.coefficients(level) {
                    let mut exponents = scaled(order, &axis(self.len(), first));
                    exponents[level] = degree;
                    let corner = self.term(Fraction::new(c.clone(), &self.constant_term(&denominator)), exponents);
                    for part in std::mem::take(&mut open) {
                        let (nonzero, zeros) = part.split(&c);
                        corners.extend(nonzero.map(|part| (part, corner.clone())));
                        open.extend(zeros);
                    }
                }
            }
            open.is_empty().then_some(corners)
        })
    }
}
