//! The public prime ideal of a number field.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use super::factoring::dense;
use super::integral_basis::adic;
use super::numbers::{import_natural, narrow};
use super::{Field, FieldElement, Order, Polynomial};
use crate::control::{Result, bail, guard};
use crate::field::{Field as _, General, Rationals};
use crate::number::Primes;
use crate::poly::Univariate;

/// A prime above p of the ring of integers of `Q[y]/(f)`. Elements are quotients of polynomials in y over Q. The primes of one
/// call share their OM tree, which keeps the digits that a query has needed.
///
/// ```
/// use contact::{Field, Order, Polynomial};
///
/// let read = |text| Polynomial::parse(&Field::rationals(), &["y"], text);
/// let primes = read("y^2 + 1")?.primes_above(&2u8.into())?;
/// assert_eq!((primes.len(), primes[0].ramification()), (1, 2));
/// assert_eq!(primes[0].generator().to_text(&["y"])?, "y + 1");
/// assert_eq!(primes[0].valuation(&read("y - 1")?, &read("4")?)?, Order::Finite(-3));
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct PrimeIdeal {
    primes: Arc<Primes>,
    index: usize,
    generator: Polynomial,
}

/// A polynomial in y with its order at a prime, unless it is zero there.
type Ordered = (Univariate<Rationals>, Option<i128>);

impl Polynomial {
    /// For a squarefree polynomial in one variable over Q, the primes above p, by ascending residue degree and then
    /// ramification index. It computes no maximal order and no discriminant.
    pub fn primes_above(&self, p: &BigUint) -> Result<Vec<PrimeIdeal>> {
        guard(|| {
            let primes = Arc::new(Primes::new(adic(&import_natural(p))?, &self.algebra()?)?);
            let publish = |(index, generator): (usize, Univariate<Rationals>)| PrimeIdeal {
                primes: Arc::clone(&primes),
                index,
                generator: Self::univariate_over_q(&generator),
            };
            Ok(primes.generators()?.into_iter().enumerate().map(publish).collect())
        })
    }
}

impl PrimeIdeal {
    /// The ramification index e.
    pub fn ramification(&self) -> usize {
        self.primes.branch(self.index).ramification()
    }

    /// The degree f of the residue field over GF(p).
    pub fn residue_degree(&self) -> usize {
        self.primes.branch(self.index).residue_degree()
    }

    /// An algebraic integer that generates the prime together with p. Its degree is below that of the polynomial.
    pub fn generator(&self) -> &Polynomial {
        &self.generator
    }

    fn residues(&self) -> General {
        let field = self.primes.branch(self.index).keys.graded.field();
        if self.residue_degree() == 1 { field.clone() } else { field.named("b") }
    }

    /// The residue field. Unless it is GF(p), it has the generator `b`.
    pub fn residue_field(&self) -> Field {
        Field::wrap(&self.residues())
    }

    /// A polynomial in y whose residue is the generator of the residue field. That of GF(p) is zero.
    pub fn lift_of_generator(&self) -> Result<Polynomial> {
        guard(|| Ok(Polynomial::univariate_over_q(&self.primes.lift_of_generator(self.index))))
    }

    /// The two parts of a quotient in lowest terms, with their orders.
    fn ordered(&self, numerator: &Polynomial, denominator: &Polynomial) -> Result<[Ordered; 2]> {
        if let Some(part) = [numerator, denominator].into_iter().find(|part| part.variables() != 1) {
            bail!(Invalid, "an element of a number field has one variable, not {}", part.variables());
        }
        let mut parts = [numerator.clone(), denominator.clone()];
        Polynomial::clear_poles(&mut parts, 0)?;
        let numerator = dense(&Rationals, &parts[0].to_rationals()?)?;
        let denominator = dense(&Rationals, &parts[1].to_rationals()?)?;
        if denominator.is_zero() {
            bail!(Invalid, "the denominator is zero");
        }
        let common = denominator.gcd(&Rationals, &numerator);
        let ordered = |part: Univariate<Rationals>| {
            let part = part.divided_by(&Rationals, &common);
            self.primes.order(self.index, &part).map(|order| (part, order))
        };
        Ok([ordered(numerator)?, ordered(denominator)?])
    }

    /// The exponent of the prime in a quotient, so that p has the order e. It is infinite if the numerator or the denominator is
    /// zero in the field of the prime.
    pub fn valuation(&self, numerator: &Polynomial, denominator: &Polynomial) -> Result<Order> {
        guard(|| {
            Ok(match self.ordered(numerator, denominator)? {
                [(_, Some(top)), (_, Some(bottom))] => Order::Finite(narrow(top - bottom)),
                [(_, None), _] => Order::Infinity,
                _ => Order::MinusInfinity,
            })
        })
    }

    /// The class of a quotient in the [residue field](Self::residue_field). `None` at a pole.
    pub fn residue(&self, numerator: &Polynomial, denominator: &Polynomial) -> Result<Option<FieldElement>> {
        guard(|| {
            let field = self.residues();
            let value = match self.ordered(numerator, denominator)? {
                [(top, Some(order)), (bottom, Some(other))] if order == other => {
                    let [top, bottom] = [top, bottom].map(|part| self.primes.initial_residue(self.index, &part, order));
                    field.mul(&top, &field.inv(&bottom).expect("an initial residue is not zero"))
                }
                [(_, top), (_, Some(bottom))] if top.is_none_or(|top| top > bottom) => field.zero(),
                _ => return Ok(None),
            };
            Ok(Some(FieldElement::wrap(&field, value)))
        })
    }
}

impl fmt::Debug for PrimeIdeal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut parts = out.debug_struct("PrimeIdeal");
        parts
            .field("e", &self.ramification())
            .field("f", &self.residue_degree())
            .field("generator", &self.generator)
            .finish()
    }
}
