//! The public divisor class, and the counts of points and of classes.

use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::numbers::{export_integer, export_natural, import_integer};
use super::{Any, Curve, Divisor, Family, Offered, Place, dispatch};
use crate::control::{Result, guard};
use crate::{curve, field};

struct Classes;

impl Family for Classes {
    type Of<F: field::Field> = curve::Class<F>;
}

/// A class of divisors of the degree 0: a point of the Jacobian. It is held by a small divisor, so over a finite field no
/// sum or multiple grows. The curve needs no rational place.
///
/// ```
/// use contact::{Curve, Field, Polynomial};
///
/// let names = ["x", "y"];
/// let klein = Curve::new(&Polynomial::parse(&Field::rationals(), &names, "x^3*y + y^3 + x")?)?;
/// let class = klein.parse_divisor(&names, "(0, 0) - (inf, 0)")?.class()?;
/// assert_eq!(class.order()?, Some(7u8.into()));
/// assert!(class.mul(&700.into())?.is_zero());
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct DivisorClass {
    curve: Curve,
    class: Arc<Any<Classes>>,
}

impl Divisor {
    /// The class of a divisor of the degree 0. Huge multiplicities are reached by doubling.
    pub fn class(&self) -> Result<DivisorClass> {
        guard(
            || dispatch!(&*self.curve().0, curve => Ok(DivisorClass::wrap(self.curve(), curve.class_of(self.on(curve))?))),
        )
    }

    /// Whether a divisor of the degree 0 is that of a function. Over a number field, this does not expand a high multiple.
    pub fn is_principal(&self) -> Result<bool> {
        guard(|| dispatch!(&*self.curve().0, curve => curve.is_principal(self.on(curve))))
    }

    /// The [order](DivisorClass::order) of the class of a divisor of the degree 0. Over a number field, this does not expand a
    /// high multiple.
    pub fn order(&self) -> Result<Option<BigUint>> {
        guard(|| {
            Ok(dispatch!(&*self.curve().0, curve => curve.divisor_order(self.on(curve)))?.as_ref().map(export_natural))
        })
    }
}

impl DivisorClass {
    fn wrap<F: Offered>(curve: &Curve, class: curve::Class<F>) -> Self {
        Self { curve: curve.clone(), class: Arc::new(F::wrap::<Classes>(class)) }
    }

    fn on<F: Offered>(&self, _: &curve::Curve<F>) -> &curve::Class<F> {
        F::peel(&self.class).expect("a class has the field of its curve")
    }

    /// The curve of the class.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// Whether its divisors are principal.
    pub fn is_zero(&self) -> bool {
        dispatch!(&*self.class, class => class.is_zero())
    }

    /// The sum with a class on the same curve.
    pub fn add(&self, other: &Self) -> Result<Self> {
        guard(|| {
            self.curve.check_same(&other.curve, "second class")?;
            dispatch!(&*self.curve.0, curve => Ok(Self::wrap(&self.curve, curve.class_sum(self.on(curve), other.on(curve))?)))
        })
    }

    /// The negative.
    pub fn neg(&self) -> Result<Self> {
        guard(
            || dispatch!(&*self.curve.0, curve => Ok(Self::wrap(&self.curve, curve.opposite(self.on(curve).clone())?))),
        )
    }

    /// The difference with a class on the same curve. Two classes are equal if it is zero.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.neg()?)
    }

    /// A multiple.
    pub fn mul(&self, factor: &BigInt) -> Result<Self> {
        guard(|| {
            let factor = import_integer(factor);
            dispatch!(&*self.curve.0, curve => Ok(Self::wrap(&self.curve, curve.class_multiple(self.on(curve), &factor)?)))
        })
    }

    /// A small divisor in the class. Equal classes may give different ones.
    pub fn divisor(&self) -> Result<Divisor> {
        guard(
            || dispatch!(&*self.curve.0, curve => Ok(Divisor::wrap(&self.curve, curve.representative(self.on(curve))?))),
        )
    }

    /// The effective divisor E of least degree for which this is the class of E - deg(E) `base`. It is unique. Fails unless the
    /// place has the degree 1.
    pub fn reduced(&self, base: &Place) -> Result<Divisor> {
        guard(|| {
            self.curve.check_same(base.curve(), "place")?;
            dispatch!(&*self.curve.0, curve => {
                let base = base.engine_name(&curve.field)?;
                curve.check_place(&base)?;
                Ok(Divisor::wrap(&self.curve, curve.reduced_divisor(self.on(curve), &base)?))
            })
        })
    }

    /// The order, or `None` if it is infinite. It takes [class numbers](Curve::class_number), and has their limits.
    pub fn order(&self) -> Result<Option<BigUint>> {
        guard(|| {
            Ok(dispatch!(&*self.curve.0, curve => curve.class_order(self.on(curve)))?.as_ref().map(export_natural))
        })
    }
}

impl fmt::Debug for DivisorClass {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("DivisorClass").field("is_zero", &self.is_zero()).finish_non_exhaustive()
    }
}

impl Curve {
    /// The number of points of the smooth model over the extension of a degree of the finite field K. That extension has up to
    /// 2^24 elements.
    pub fn count_points(&self, degree: usize) -> Result<u64> {
        guard(|| dispatch!(&*self.0, curve => curve.points(degree)))
    }

    /// The 2 g + 1 coefficients of the L-polynomial over the full field of constants, from the constant term 1 on. If that field
    /// has q elements, it needs q^g <= 2^24, or as a rule only q^(g - 1) <= 2^24 and q^g < 2^68.
    pub fn l_polynomial(&self) -> Result<Vec<BigInt>> {
        guard(|| Ok(dispatch!(&*self.0, curve => curve.l_polynomial())?.iter().map(export_integer).collect()))
    }

    /// The number of classes of the degree 0: the value of the [L-polynomial](Self::l_polynomial) at 1.
    pub fn class_number(&self) -> Result<BigUint> {
        guard(|| Ok(export_natural(&dispatch!(&*self.0, curve => curve.class_number())?)))
    }
}
