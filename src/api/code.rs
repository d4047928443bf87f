//! The public algebraic geometry code.

use std::fmt;
use std::sync::Arc;

use super::{Any, Curve, Divisor, Family, FieldElement, Offered, Place, dispatch};
use crate::control::{self, Result, bail, guard};
use crate::curve;
use crate::field::{self, Element, Owner, Stored};

/// The stored elements whose numbers are remembered. It is a prime.
const KNOWN: usize = 8191;

struct Codes;

impl Family for Codes {
    type Of<F: field::Field> = curve::Code<F>;
}

/// A linear code over K, by a generator matrix with independent rows. Each column belongs to a rational place.
///
/// ```
/// use contact::{Curve, Polynomial};
///
/// let names = ["x", "y"];
/// let hermitian = Curve::new(&Polynomial::parse(&"GF(4)".parse()?, &names, "y^2 + y - x^3")?)?;
/// let code = hermitian.parse_divisor(&names, "3*inf")?.code(None)?;
/// assert_eq!((code.length(), code.dimension(), code.dual()?.dimension()), (8, 3, 5));
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct Code {
    curve: Curve,
    code: Arc<Any<Codes>>,
}

impl Divisor {
    /// The code of the values of the Riemann-Roch space at a sum of distinct rational places outside this divisor. Without
    /// that sum, over a finite field, it has all of them.
    pub fn code(&self, support: Option<&Self>) -> Result<Code> {
        guard(|| {
            support.iter().try_for_each(|support| self.curve().check_same(support.curve(), "sum of places"))?;
            dispatch!(&*self.curve().0, curve => {
                Ok(Code::wrap(self.curve(), curve.code(self.on(curve), support.map(|support| support.on(curve)))?))
            })
        })
    }
}

/// The entries of a generator matrix as numbers, row by row.
fn numbered<F: field::Field>(field: &F, code: &curve::Code<F>) -> Result<Vec<u64>> {
    if field.order().is_none_or(|order| u64::try_from(order).is_err()) {
        bail!(Unsupported, "the entries are words only over a finite field of fewer than 2^64 elements");
    }
    let p = u64::try_from(field.characteristic()).expect("it divides the order");
    let digit = |coordinate: &F::Elem| u64::try_from(field.lift(coordinate).into_parts().0).expect("it is below p");
    let number = |entry: &F::Elem| field.coordinates(entry).iter().rev().fold(0, |sum, own| sum * p + digit(own));
    let mut numbers = control::with_capacity(code.generator.len() * code.places.len());
    let mut known = control::filled(KNOWN, (0, 0));
    for row in &code.generator {
        control::work(20 * row.len());
        numbers.extend(row.iter().map(|entry| match entry.clone().into_element() {
            Element::Word(word) => {
                let slot = &mut known[(word % KNOWN as u64) as usize];
                if slot.0 != word {
                    *slot = (word, number(entry));
                }
                slot.1
            }
            _ => number(entry),
        }));
    }
    Ok(numbers)
}

impl Code {
    fn wrap<F: Offered>(curve: &Curve, code: curve::Code<F>) -> Self {
        Self { curve: curve.clone(), code: Arc::new(F::wrap::<Codes>(code)) }
    }

    fn on<F: Offered>(&self, _: &curve::Curve<F>) -> &curve::Code<F> {
        F::peel(&self.code).expect("a code has the field of its curve")
    }

    /// The number of columns.
    pub fn length(&self) -> usize {
        dispatch!(&*self.code, code => code.places.len())
    }

    /// The number of rows.
    pub fn dimension(&self) -> usize {
        dispatch!(&*self.code, code => code.generator.len())
    }

    /// The place of each column.
    pub fn places(&self) -> Result<Vec<Place>> {
        guard(|| {
            Ok(dispatch!(&*self.curve.0, curve => self.curve.published(&curve.field, self.on(curve).places.clone())))
        })
    }

    /// The orthogonal code, with the same columns.
    pub fn dual(&self) -> Result<Self> {
        guard(|| Ok(dispatch!(&*self.curve.0, curve => Self::wrap(&self.curve, self.on(curve).dual(&curve.field)))))
    }

    /// One entry of the generator matrix. Fails outside the matrix.
    pub fn entry(&self, row: usize, column: usize) -> Result<FieldElement> {
        guard(|| {
            dispatch!(&*self.curve.0, curve => {
                let Some(entry) = self.on(curve).generator.get(row).and_then(|row| row.get(column)) else {
                    bail!(Invalid, "the matrix has {} rows and {} columns, counted from 0", self.dimension(), self.length());
                };
                Ok(FieldElement::wrap(&curve.field.general(), Stored::into_element(Clone::clone(entry))))
            })
        })
    }

    /// The generator matrix row by row, over a finite field of fewer than 2^64 elements. The digits of an entry in the base p
    /// are its coordinates, so in GF(4) the generator is 2.
    pub fn to_words(&self) -> Result<Vec<u64>> {
        guard(|| dispatch!(&*self.curve.0, curve => numbered(&curve.field, self.on(curve))))
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Code").field("length", &self.length()).field("dimension", &self.dimension()).finish()
    }
}
