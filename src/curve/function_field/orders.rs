//! The order of a class, by descent from a multiple of it.
//!
//! Over a finite field the class number is such a multiple. Over a number field the torsion maps injectively into the classes
//! modulo each odd unramified prime of good reduction. So its order divides the gcd of some class numbers, and one principal
//! test decides whether a class is torsion.

use super::Class;
use crate::control::{self, ErrorKind, Result};
use crate::curve::Curve;
use crate::curve::reduction::Reduction;
use crate::factor::integers::prime_divisors;
use crate::field::{Field, Gcd, Integer, Natural, UnsignedAbs, WordField};

/// The primes that must leave the bound on the torsion as it is.
const QUIET_PRIMES: usize = 3;

/// A bound on the torsion for which a principal test is cheaper than more primes.
const SMALL_BOUND: u8 = 4;

impl<F: Field> Curve<F> {
    /// A multiple of the order of the torsion, over a number field.
    fn torsion_bound(&self) -> Result<Natural> {
        control::stage("bounding the torsion");
        let mut bound = Natural::ZERO;
        let mut quiet = 0;
        for prime in control::paced(3.max(self.degree() as u64 + 1)..).filter_map(WordField::new) {
            let Some((reduction, [f])) = Reduction::keeping(&self.field, [&self.f], [prime].into_iter()).next() else {
                continue;
            };
            let Some(image) = self.image_if_good(&reduction, &f)? else { continue };
            // A component belongs to a prime of the field of constants.
            let number = match Curve::new(&image.field, &image.components()?[0].polynomial)?.class_number() {
                Err(error) if error.kind() == ErrorKind::Limit && !bound.is_zero() => break,
                number => number?,
            };
            let common = (&bound).gcd(number);
            quiet = if common == bound { quiet + 1 } else { 0 };
            bound = common;
            if quiet == QUIET_PRIMES || bound <= SMALL_BOUND.into() {
                break;
            }
        }
        Ok(bound)
    }

    /// The order of a reduced class. `None` if it is infinite.
    pub fn class_order(&self, class: &Class<F>) -> Result<Option<Natural>> {
        if class.is_zero() {
            return Ok(Some(Natural::ONE));
        }
        let mut order = if self.field.is_finite() { self.class_number()? } else { self.torsion_bound()? };
        let kills =
            |factor: &Natural| Result::Ok(self.class_multiple(class, &Integer::from(factor.clone()))?.is_zero());
        if !kills(&order)? {
            assert!(!self.field.is_finite(), "the class number kills each class");
            return Ok(None);
        }
        for prime in prime_divisors(&order) {
            while (&order % &prime).is_zero() && kills(&(&order / &prime))? {
                order /= &prime;
            }
        }
        Ok(Some(order))
    }

    /// The number of classes of the degree 0, over a finite field.
    pub fn class_number(&self) -> Result<Natural> {
        Ok(self.l_polynomial()?.iter().sum::<Integer>().unsigned_abs())
    }
}
