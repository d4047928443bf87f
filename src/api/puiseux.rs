//! The public rational Puiseux expansion.

use std::fmt;

use super::factoring::dense;
use super::{Offered, Polynomial, dispatch};
use crate::control::{Result, bail, guard};
use crate::local::BranchSeries;
use crate::poly::ResidueRing;
use crate::text::{self, PuiseuxBranch};

/// A tame branch over K((x)) as x = c T^e and a Laurent series y in T, over its residue field `K[b]`.
///
/// The conjugates of b, and T times the e-th roots of unity, give the e f roots of the factor. No root of c is
/// adjoined, so the coefficients lie in the smallest possible field.
///
/// ```
/// use contact::LocalPolynomial;
///
/// let f = LocalPolynomial::parse(&"Q".parse()?, &["x", "y"], "y^2 - 2*x^2 - x^3")?;
/// let series = &f.puiseux(3)?[0];
/// assert_eq!(series.minimal_polynomial().to_text(&["b"])?, "b^2 - 2");
/// assert_eq!(series.y().to_text(&["b", "T"])?, "1/4*b*T^2 + b*T");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct PuiseuxSeries {
    minimal_polynomial: Polynomial,
    x: Polynomial,
    y: Polynomial,
    /// 1 / c, in the variable b.
    inverse_scale: Polynomial,
    ramification: usize,
    precision: i64,
}

impl PuiseuxSeries {
    pub(super) fn new<F: Offered>(field: &F, series: BranchSeries<F>, precision: i64) -> Self {
        Self {
            minimal_polynomial: Polynomial::univariate(field, series.minimal_polynomial),
            x: Polynomial::wrap(field, series.x),
            y: Polynomial::wrap(field, series.terms),
            inverse_scale: Polynomial::wrap(field, series.inverse_scale),
            ramification: series.ramification,
            precision,
        }
    }

    /// The minimal polynomial of b over K, monic and in one variable. It is b itself if the residue field is K.
    pub fn minimal_polynomial(&self) -> &Polynomial {
        &self.minimal_polynomial
    }

    /// c T^e, in the variables b and T over K.
    pub fn x(&self) -> &Polynomial {
        &self.x
    }

    /// The series modulo T^(e precision), in the variables b and T over K.
    pub fn y(&self) -> &Polynomial {
        &self.y
    }

    /// The ramification index e.
    pub fn ramification(&self) -> usize {
        self.ramification
    }

    /// The degree f of b over K.
    pub fn residue_degree(&self) -> usize {
        dispatch!(&*self.minimal_polynomial.0, (_, sparse) => sparse.column(0).max().unwrap_or(1) as usize)
    }

    /// The series is right modulo x to this power.
    pub fn precision(&self) -> i64 {
        self.precision
    }

    /// For people, the series in ascending fractional powers of x, such as `2^(1/2)*x^(1/2) - b*x + O(x^2)`. A radical of
    /// a positive number is positive. All powers of another base stand for powers of one of its roots.
    /// `names` are those of b and x.
    pub fn to_text(&self, names: &[&str]) -> Result<String> {
        guard(|| {
            let &[b, x] = names else { bail!(Invalid, "{} names are given for the 2 variables b and x", names.len()) };
            text::check_names(names)?;
            text::check_generator(self.y.field().generator(), names)?;
            dispatch!(&*self.y.0, (field, y) => {
                let branch = PuiseuxBranch {
                    residues: ResidueRing::new(field, dense(field, self.minimal_polynomial.over(field)?)?),
                    inverse_scale: dense(field, self.inverse_scale.over(field)?)?,
                    ramification: self.ramification as i64,
                };
                Ok(branch.print([b, x], y, self.precision))
            })
        })
    }
}

impl fmt::Debug for PuiseuxSeries {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut parts = out.debug_struct("PuiseuxSeries");
        parts.field("minimal_polynomial", &self.minimal_polynomial).field("x", &self.x).field("y", &self.y);
        parts.field("precision", &self.precision).finish()
    }
}
