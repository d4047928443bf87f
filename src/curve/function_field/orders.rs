//! The order of a class, by descent from a multiple of it.
//!
//! Over a finite field the class number is such a multiple. Over a number field the torsion maps injectively into the classes
//! modulo each odd unramified prime of good reduction. So its order divides the gcd of some class numbers, and one principal
//! test decides whether a class is torsion.

use super::{Class, Divisor};
use crate::control::{self, ErrorKind, Result};
use crate::curve::Curve;
use crate::curve::reduction::Reduction;
use crate::factor::integers::prime_divisors;
use crate::field::{Field, Gcd, Integer, Natural, UnsignedAbs, WordField};

/// The primes that must leave the bound on the torsion as it is.
const QUIET_PRIMES: usize = 3;

/// The work of a count, for each point of the extension.
const POINT_WORK: f64 = 1000.0;

/// The largest order that is sought by sums where no class number is known, over a finite field and over a number field.
const SMALL_ORDER: u32 = 1024;
const SMALL_TORSION: u32 = 64;

/// Over a field with more elements, a class number costs more than [`SMALL_TORSION`] sums, so those come first.
const LARGE_FIELD: u32 = 1 << 20;

/// The work that those sums may take over a number field.
const SMALL_TORSION_WORK: f64 = 2e9;

impl<F: Field> Curve<F> {
    fn kills(&self, factor: &Natural, class: &Class<F>) -> Result<bool> {
        Ok(self.class_multiple(class, &Integer::from(factor.clone()))?.is_zero())
    }

    /// Over a number field, the reduction at a prime of the field of constants above a prime, if it is seen to be good.
    fn reduction_at(&self, prime: WordField) -> Result<Option<Curve<WordField>>> {
        let genus = self.genus()?;
        let is_tame = prime.prime() > self.degree() as u64;
        let Some((reduction, [f])) = Reduction::keeping(&self.field, [&self.f], [prime].into_iter()).next() else {
            return Ok(None);
        };
        if genus.constant_degree > 1 {
            let image = if is_tame { self.image_if_good(&reduction, &f)? } else { None };
            return image.map(|image| Curve::new(&image.field, &image.components()?[0].polynomial)).transpose();
        }
        // An absolutely irreducible image of the same genus is a good reduction (Deuring).
        match Curve::new(&reduction.field, &f).and_then(|image| Ok((image.genus()?, image))) {
            Ok((own, image)) => Ok((own.genus == genus.genus && own.constant_degree == 1).then_some(image)),
            Err(error) if error.kind() == ErrorKind::Invalid => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Over a number field, a multiple of the order of a class. `None` if that is infinite.
    fn torsion_multiple(&self, class: &Class<F>) -> Result<Option<Natural>> {
        let genus = self.genus()?.genus as f64;
        let mut bound = Natural::ZERO;
        let mut quiet = 0;
        for prime in control::paced(3..).filter_map(WordField::new) {
            // The multiples of a class grow, unless it is torsion. So the test gets as long as another prime would take.
            let work = POINT_WORK * (prime.prime() as f64).powf(genus - 1.0);
            let Some(image) = self.reduction_at(prime)? else { continue };
            if !bound.is_zero()
                && let Some(is_killed) = control::trial(work, || self.kills(&bound, class))
            {
                return Ok(is_killed?.then_some(bound));
            }
            let number = match image.class_number() {
                Err(error) if error.kind() == ErrorKind::Limit && !bound.is_zero() => break,
                number => number?,
            };
            let common = (&bound).gcd(number);
            quiet = if common == bound { quiet + 1 } else { 0 };
            bound = common;
            if quiet == QUIET_PRIMES || bound.is_one() {
                break;
            }
        }
        Ok(self.kills(&bound, class)?.then_some(bound))
    }

    /// The order of a class that is not zero, if that is at most `most`.
    fn order_by_sums(&self, class: &Class<F>, most: u32) -> Result<Option<Natural>> {
        let mut multiple = class.clone();
        for order in 2..=most {
            multiple = self.class_sum(&multiple, class)?;
            if multiple.is_zero() {
                return Ok(Some(order.into()));
            }
        }
        Ok(None)
    }

    /// The order of a class that is not zero, if a few sums show it.
    fn small_order(&self, class: &Class<F>) -> Result<Option<Natural>> {
        if self.field.is_finite() {
            return self.order_by_sums(class, SMALL_ORDER);
        }
        control::trial(SMALL_TORSION_WORK, || self.order_by_sums(class, SMALL_TORSION)).unwrap_or(Ok(None))
    }

    /// Whether a divisor of the degree 0 is principal. Over a number field the multiples of a class grow unless it is torsion,
    /// so a high multiple is settled by the order of what it is a multiple of.
    pub fn is_principal(&self, divisor: &Divisor<F>) -> Result<bool> {
        if self.as_high_multiple(divisor).is_some() {
            match self.divisor_order(divisor) {
                Err(error) if error.kind() == ErrorKind::Limit => {}
                order => return Ok(order?.is_some_and(|order| order.is_one())),
            }
        }
        Ok(self.class_of(divisor)?.is_zero())
    }

    /// Over a number field, a large common factor of the multiplicities of a divisor of the degree 0, with the quotient.
    fn as_high_multiple(&self, divisor: &Divisor<F>) -> Option<(Natural, Divisor<F>)> {
        let common = divisor.terms().map(|(_, own)| own.unsigned_abs()).reduce(|a, b| a.gcd(b))?;
        let is_high = !self.field.is_finite() && common > SMALL_TORSION.into() && divisor.degree().is_zero();
        is_high.then(|| (common.clone(), divisor.map(|_, own| own / Integer::from(common.clone()))))
    }

    /// The order of the class of a divisor of the degree 0. `None` if it is infinite.
    pub fn divisor_order(&self, divisor: &Divisor<F>) -> Result<Option<Natural>> {
        let (factor, rest) = self.as_high_multiple(divisor).unwrap_or((Natural::ONE, divisor.clone()));
        Ok(self.class_order(&self.class_of(&rest)?)?.map(|order| &order / (&order).gcd(factor)))
    }

    /// The order of a reduced class. `None` if it is infinite.
    pub fn class_order(&self, class: &Class<F>) -> Result<Option<Natural>> {
        if class.is_zero() {
            return Ok(Some(Natural::ONE));
        }
        if self.field.order().is_some_and(|size| size > LARGE_FIELD.into())
            && let Some(order) = self.order_by_sums(class, SMALL_TORSION)?
        {
            return Ok(Some(order));
        }
        let multiple =
            if self.field.is_finite() { self.class_number().map(Some) } else { self.torsion_multiple(class) };
        let multiple = match multiple {
            Err(error) if error.kind() == ErrorKind::Limit => return self.small_order(class)?.map(Some).ok_or(error),
            multiple => multiple?,
        };
        let Some(mut order) = multiple else { return Ok(None) };
        assert!(!self.field.is_finite() || self.kills(&order, class)?, "the class number kills each class");
        for prime in prime_divisors(&order) {
            while (&order % &prime).is_zero() && self.kills(&(&order / &prime), class)? {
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
