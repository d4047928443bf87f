//! The first level of a factorization: one monic factor for each side of the Newton polygon, with y scaled by a power
//! of pi so that its roots have a valuation in [0, 1).

use num_rational::Rational64;

use super::base::{Base, Exact, Poly};
use super::branch::Chart;
use super::keys::translated;
use super::ring::TruncatedRing;
use crate::control::{self, Result};
use crate::valued::{Inexact, Valued, ceiling, side_factors};

/// The most digits of all coefficients of a polynomial that is moved exactly.
const MOST_MOVED_DIGITS: i128 = 1 << 16;

/// A side of the Newton polygon.
#[derive(Clone, Copy, Debug)]
pub struct Side {
    pub degree: usize,
    /// The valuation of the roots, rounded down.
    pub scale: i64,
    /// The value of the scaled factor.
    pub value: i64,
    /// The relative precision that the input allows.
    pub limit: i64,
}

/// The roots to the left of all sides.
#[derive(Clone, Copy, Debug)]
pub enum Least {
    /// The root 0, so many times.
    Zero(usize),
    /// One root, of which only a bound on the valuation is known.
    Small(i64),
}

/// A polynomial with the sides of its Newton polygon.
pub struct Sides<B: Base> {
    pub coefficients: Vec<Exact<B>>,
    pub least: Least,
    /// By descending valuation.
    pub sides: Vec<Side>,
    /// The degree at which the first side starts.
    first: i64,
    is_exact: bool,
}

/// The valuation that the first root has at least, if the constant term is unknown and it alone depends on that.
fn small_root<V: Valued>(polynomial: &Inexact<V>) -> Option<i64> {
    let field = &polynomial.field;
    let exponent = (*polynomial.exponents.first()?)?;
    let (None, Some(next)) = (field.valuation(&polynomial.values[0]), field.valuation(polynomial.values.get(1)?))
    else {
        return None;
    };
    let mut largest = polynomial.clone();
    largest.values[0] = field.power(exponent);
    largest.exponents[0] = None;
    (largest.polygon().ok()?.vertices()[1].0 == 1).then_some(exponent - next)
}

impl<B: Base> Sides<B> {
    /// With `vanishing`, only the sides whose roots have a positive valuation.
    pub fn new(polynomial: &Inexact<B::Valued>, vanishing: bool) -> Result<Self> {
        let small = small_root(polynomial);
        let function = if small.is_some() { polynomial.newton_function() } else { polynomial.polygon()? };
        let vertices = function.vertices();
        let errors = polynomial.error_function();
        let side = |index: usize| {
            let degree = vertices[index + 1].0 - vertices[index].0;
            let drop = ceiling(&(&vertices[index].1 - &vertices[index + 1].1));
            let margins = errors.vertices().iter().map(|(at, error)| -ceiling(&(function.line(index, *at) - error)));
            let side = Side {
                degree: degree as usize,
                scale: Rational64::new(drop, degree).floor().to_integer(),
                value: drop.rem_euclid(degree),
                limit: margins.min().unwrap_or(i64::MAX / 4),
            };
            (drop > 0 || !vanishing).then_some(side)
        };
        Ok(Self {
            coefficients: control::copied(&polynomial.values),
            least: small.map_or(Least::Zero(vertices[0].0 as usize), Least::Small),
            sides: (0..vertices.len() - 1).map_while(side).collect(),
            first: vertices[0].0,
            is_exact: polynomial.is_exact(),
        })
    }

    /// The sides of the same polynomial in the variable of a chart, whose roots vanish there. `None` if it is inexact, would
    /// be too long, or has the center as a root.
    pub fn in_chart(&self, base: &B, chart: &Chart<B>) -> Option<Self> {
        let field = base.valued();
        let degree = self.coefficients.len() as i128 - 1;
        let mut least = i128::MAX;
        let mut most = i128::MIN;
        for (at, coefficient) in control::paced((0..).zip(&self.coefficients)) {
            let Some(valuation) = field.valuation(coefficient) else { continue };
            least = least.min(i128::from(valuation) + i128::from(chart.scale) * at);
            most = most.max(i128::from(base.last_exponent(coefficient)?) + i128::from(chart.scale) * at);
        }
        // So many digits hold all of the moved polynomial.
        let digits = most - least + degree * i128::from(base.last_exponent(&chart.center)?) + 1;
        if !self.is_exact || digits * (degree + 1) > MOST_MOVED_DIGITS {
            return None;
        }
        let ring = field.quotient(digits as i64);
        let scaled = |(at, coefficient)| field.residue(&ring, coefficient, least as i64 - chart.scale * at as i64);
        let scaled = control::collected(self.coefficients.iter().enumerate().map(scaled));
        let moved = translated(base, &scaled, &chart.center, digits as i64);
        let exact = |(at, coefficient)| field.exact(&ring, coefficient, chart.inner_scale * at as i64);
        let values = control::collected(moved.iter().enumerate().map(exact));
        let sides = Self::new(&Inexact::exact(field, values), true).ok()?;
        matches!(sides.least, Least::Zero(0)).then_some(sides)
    }

    /// The factor of each side of the approximation, to its relative precision. One whose precision is 0 is left out.
    pub fn factors(&self, base: &B, precisions: &[i64]) -> Vec<Vec<Exact<B>>> {
        let mut factors = Vec::new();
        side_factors(base.valued(), &self.coefficients, self.first, precisions, &mut factors);
        factors
    }
}

impl Side {
    /// The factor of this side in the scaled variable, to a value that it is known to.
    pub fn scaled<B: Base>(&self, base: &B, factor: &[Exact<B>], precision: i64) -> Poly<B> {
        let ring = TruncatedRing::new(base, precision);
        let scaled = |(exponent, coefficient)| {
            base.valued().residue(&ring.integers, coefficient, self.scale * (self.degree - exponent) as i64)
        };
        control::collected(factor.iter().enumerate().map(scaled))
    }
}
