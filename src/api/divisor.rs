//! The public divisor of a curve, and its Riemann-Roch space.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;

use super::numbers::{export_integer, import_integer};
use super::{Any, Curve, CurveFunction, Family, Offered, Place, dispatch};
use crate::control::{self, Result, bail, guard};
use crate::curve::{self, Function, Span};
use crate::field::{self, Integer};
use crate::poly::checked_len;

struct Divisors;

impl Family for Divisors {
    type Of<F: field::Field> = curve::Divisor<F>;
}

/// A divisor of the function field of an irreducible [`Curve`]: places, with multiplicities of any size. Degrees and
/// dimensions are over K, also if the field of constants is larger. A clone shares everything.
///
/// ```
/// use contact::{Curve, Field, Polynomial};
///
/// let names = ["x", "y"];
/// let curve = Curve::new(&Polynomial::parse(&Field::rationals(), &names, "y^2 + y - x^3 + x")?)?;
/// let divisor = curve.parse_divisor(&names, "zeros(x) + 2*inf")?;
/// assert_eq!(divisor.to_text(&names)?, "(0, 0) + (0, -1) + 2*(inf, inf)");
/// assert_eq!(divisor.riemann_roch()?.dimension(), 4);
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct Divisor {
    curve: Curve,
    divisor: Arc<Any<Divisors>>,
}

/// Some elements of a basis: the products of a function with 1, x, ..., x^(`count` - 1).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FunctionSpan {
    /// The first element.
    pub function: CurveFunction,
    /// The number of elements, which is positive.
    pub count: u64,
}

/// A space of functions over K, by a basis in compact form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionSpace(Vec<FunctionSpan>);

impl FunctionSpace {
    pub(super) fn wrap<F: Offered>(curve: &Curve, basis: Vec<Span<F>>) -> Self {
        let publish = |Span { function, count }| FunctionSpan { function: CurveFunction::wrap(curve, function), count };
        Self(basis.into_iter().map(publish).collect())
    }

    /// The dimension over K.
    pub fn dimension(&self) -> u64 {
        self.0.iter().map(|span| span.count).sum()
    }

    /// The basis. It has at most as many spans as the degree of the curve in y, and the longest come first.
    pub fn spans(&self) -> &[FunctionSpan] {
        &self.0
    }

    /// The elements of the basis, one by one.
    pub fn elements(&self) -> Result<Vec<CurveFunction>> {
        guard(|| {
            checked_len(i128::from(self.dimension()).pow(2), "the expanded basis");
            let mut elements = Vec::new();
            for FunctionSpan { function, count } in &self.0 {
                dispatch!(&*function.curve().0, curve => {
                    let first: &Function<_> = function.on(curve);
                    let element = |exponent| CurveFunction::wrap(function.curve(), first.shifted(&curve.field, exponent));
                    control::extend(&mut elements, (0..*count as usize).map(element));
                });
            }
            Ok(elements)
        })
    }
}

impl Curve {
    /// The divisor without places. Fails if the curve is reducible or free of y, as all that make a divisor do.
    pub fn zero_divisor(&self) -> Result<Divisor> {
        self.divisor([])
    }

    /// The sum of some multiples of divisors on this curve.
    pub fn divisor<'a>(&self, terms: impl IntoIterator<Item = (&'a BigInt, &'a Divisor)>) -> Result<Divisor> {
        let terms: Vec<_> = terms.into_iter().collect();
        guard(|| self.combination(terms.iter().map(|&(factor, divisor)| Ok((import_integer(factor), divisor.clone())))))
    }

    pub(super) fn combination(&self, terms: impl Iterator<Item = Result<(Integer, Divisor)>>) -> Result<Divisor> {
        dispatch!(&*self.0, curve => {
            curve.function_field()?;
            let mut sum = curve::Divisor::default();
            for term in terms {
                let (factor, divisor) = term?;
                self.check_same(&divisor.curve, "divisor")?;
                sum.add_multiple(divisor.on(curve), &factor);
            }
            Ok(Divisor::wrap(self, sum))
        })
    }

    /// The divisor K of the differential w = dx / f_y = -dy / f_x.
    pub fn canonical_divisor(&self) -> Result<Divisor> {
        guard(|| dispatch!(&*self.0, curve => Ok(Divisor::wrap(self, curve.canonical_divisor()?.clone()))))
    }
}

impl Place {
    /// The divisor of this place alone.
    pub fn divisor(&self) -> Result<Divisor> {
        guard(|| {
            dispatch!(&*self.curve().0, curve => {
                curve.function_field()?;
                let place = self.engine_name(&curve.field)?;
                curve.check_place(&place)?;
                Ok(Divisor::wrap(self.curve(), curve::Divisor::of_place(&curve.field, &place)))
            })
        })
    }
}

impl CurveFunction {
    /// The zeros less the poles. Fails if the function is zero.
    pub fn divisor(&self) -> Result<Divisor> {
        guard(
            || dispatch!(&*self.curve().0, curve => Ok(Divisor::wrap(self.curve(), curve.divisor_of(self.on(curve))?))),
        )
    }
}

impl Divisor {
    pub(super) fn wrap<F: Offered>(curve: &Curve, divisor: curve::Divisor<F>) -> Self {
        Self { curve: curve.clone(), divisor: Arc::new(F::wrap::<Divisors>(divisor)) }
    }

    /// The engine's divisor, for the engine of this divisor's curve or of an equal one.
    pub(super) fn on<F: Offered>(&self, _: &curve::Curve<F>) -> &curve::Divisor<F> {
        F::peel(&self.divisor).expect("a divisor has the field of its curve")
    }

    /// The curve of the divisor.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The degree over K.
    pub fn degree(&self) -> Result<BigInt> {
        guard(|| Ok(export_integer(&dispatch!(&*self.divisor, divisor => divisor.degree()))))
    }

    /// The places with their multiplicities, none of which is zero. They ascend by their primes with infinity last, and then
    /// as [`Curve::places_above`] gives them.
    pub fn terms(&self) -> Result<Vec<(Place, BigInt)>> {
        guard(|| {
            dispatch!(&*self.curve.0, curve => {
                let terms = self.on(curve).terms();
                let places = self.curve.published(&curve.field, terms.clone().map(|(place, _)| place.clone()).collect());
                Ok(places.into_iter().zip(terms.map(|(_, multiplicity)| export_integer(multiplicity))).collect())
            })
        })
    }

    /// The place of a divisor that is one place. Fails for any other.
    pub fn to_place(&self) -> Result<Place> {
        match &self.terms()?[..] {
            [(place, multiplicity)] if *multiplicity == BigInt::from(1) => Ok(place.clone()),
            _ => bail!(Invalid, "the divisor is not one place"),
        }
    }

    /// The sum with a divisor on the same curve.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.curve.divisor([(&1.into(), self), (&1.into(), other)])
    }

    /// The difference with a divisor on the same curve.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.curve.divisor([(&1.into(), self), (&(-1).into(), other)])
    }

    /// The negative.
    pub fn neg(&self) -> Result<Self> {
        self.mul(&(-1).into())
    }

    /// A multiple.
    pub fn mul(&self, factor: &BigInt) -> Result<Self> {
        self.curve.divisor([(factor, self)])
    }

    /// The greater multiplicity at each place. With the zero divisor, it is the positive part.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        guard(|| {
            self.curve.check_same(&other.curve, "divisor")?;
            Ok(dispatch!(&*self.curve.0, curve => Self::wrap(&self.curve, self.on(curve).lcm(other.on(curve)))))
        })
    }

    /// The lesser multiplicity at each place.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        self.add(other)?.sub(&self.lcm(other)?)
    }

    /// The Riemann-Roch space L(D) of the functions h with div(h) + D >= 0.
    pub fn riemann_roch(&self) -> Result<FunctionSpace> {
        guard(
            || dispatch!(&*self.curve.0, curve => Ok(FunctionSpace::wrap(&self.curve, curve.riemann_roch(self.on(curve))?))),
        )
    }
}

impl PartialEq for Divisor {
    fn eq(&self, other: &Self) -> bool {
        self.curve.check_same(&other.curve, "divisor").is_ok()
            && dispatch!(&*self.curve.0, curve => self.on(curve) == other.on(curve))
    }
}

impl Eq for Divisor {}

impl fmt::Debug for Divisor {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.to_text(&["x0", "x1"]).unwrap_or_else(|error| format!("<{error}>")))
    }
}
