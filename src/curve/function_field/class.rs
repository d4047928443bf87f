//! Divisor classes, which add and double without growing.
//!
//! Let H be the divisor of the poles of x. A class of the degree 0 is determined by its image modulo H, so it is held as an
//! effective divisor S, less as many H as it takes. The shortest function h that vanishes on S has the divisor S + R - k H with
//! the least k. So R is the *opposite* class, its degree is below g + n for one field of constants, and it is zero only if S is
//! a multiple of H. No rational place is needed.
//!
//! Nearly all of S has [Mumford's form](super::mumford), and is one congruence on the reduced basis of the rest. The norm of h
//! shows where R lies, and nothing is factored unless that is in a special fibre, or in one where h has several zeros.

use std::sync::{Arc, Mutex, PoisonError};

use super::Divisor;
use super::lattice::Lattice;
use super::mumford::{Mumford, coprime_part};
use super::zeros::primes_of;
use crate::control::{self, Result, bail};
use crate::curve::{Curve, Place};
use crate::field::{BitTest, Field, Integer, UnsignedAbs};
use crate::poly::{Bivariate, PolynomialMatrix, Univariate};

/// The lattices that a curve keeps for its classes. The places outside Mumford's form are mostly the same few.
const KEPT_LATTICES: usize = 16;

/// A divisor of up to this many times g + n places is reduced at once.
const DIRECT: usize = 4;

/// A divisor modulo H. It is effective, once it is reduced.
#[derive(Clone)]
pub struct Class<F: Field> {
    simple: Mumford<F>,
    rest: Divisor<F>,
}

/// The functions that vanish on a divisor at the finite places.
struct Vanishing<F: Field> {
    divisor: Divisor<F>,
    lattice: Lattice<F>,
    /// The product of the special primes and of those of the divisor.
    avoided: Univariate<F>,
    /// The norm of a combination of the rows is that of its further zeros, times the quotient of these two.
    excess_numerator: Univariate<F>,
    excess_denominator: Univariate<F>,
}

/// The lattices that were used last.
pub struct Lattices<F: Field>(Mutex<Vec<Arc<Vanishing<F>>>>);

impl<F: Field> Default for Lattices<F> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

/// A reduced basis of the functions that vanish on the finite part of a class.
struct Ideal<F: Field> {
    class: Class<F>,
    vanishing: Arc<Vanishing<F>>,
    /// Each element with its count, as a combination of the rows of the lattice.
    elements: Vec<(i64, Bivariate<F>)>,
}

impl<F: Field> Class<F> {
    pub fn zero(field: &F) -> Self {
        Self::of_divisor(field, Divisor::default())
    }

    fn of_divisor(field: &F, rest: Divisor<F>) -> Self {
        Self { simple: Mumford::zero(field), rest }
    }

    /// Whether a reduced class is zero.
    pub fn is_zero(&self) -> bool {
        self.simple.u.is_constant() && self.rest.is_zero()
    }

    fn degree(&self) -> i64 {
        self.simple.u.degree() as i64 + i64::try_from(self.rest.degree()).expect("a class has a lattice")
    }

    /// The norm of the finite part of an effective divisor.
    pub(super) fn norm(&self, field: &F) -> Univariate<F> {
        self.simple.u.mul(field, &finite_norm(field, &self.rest))
    }
}

/// The norm of the finite places with a positive multiplicity.
fn finite_norm<F: Field>(field: &F, divisor: &Divisor<F>) -> Univariate<F> {
    let mut norm = Univariate::one(field);
    for (place, multiplicity) in divisor.terms() {
        if let (Some(prime), Ok(multiplicity)) = (&place.abscissa, u64::try_from(multiplicity)) {
            norm = norm.mul(field, &prime.pow(field, multiplicity * (place.degree / prime.degree()) as u64));
        }
    }
    norm
}

impl<F: Field> Curve<F> {
    /// The functions that vanish on a divisor. The last few answers are kept.
    fn vanishing(&self, divisor: &Divisor<F>) -> Result<Arc<Vanishing<F>>> {
        let field = &self.field;
        let lock = || self.kept.lattices.0.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = lock().clone();
        let found = match kept.into_iter().find(|own| own.divisor == *divisor) {
            Some(found) => found,
            None => {
                let lattice = self.lattice(&divisor.neg())?;
                let special = self.special_primes()?.product.clone();
                let avoided = divisor.primes().into_iter().fold(special, |product, prime| product.mul(field, prime));
                let degree = self.degree() as u64;
                let numerator = lattice.denominator.pow(field, degree).mul(field, &finite_norm(field, divisor));
                let denominator = lattice.factor.pow(field, degree).mul(field, &finite_norm(field, &divisor.neg()));
                let common = numerator.gcd(field, &denominator);
                let [excess_numerator, excess_denominator] =
                    [numerator, denominator].map(|part| part.divided_by(field, &common));
                Arc::new(Vanishing { divisor: divisor.clone(), lattice, avoided, excess_numerator, excess_denominator })
            }
        };
        let mut kept = lock();
        kept.retain(|own| !Arc::ptr_eq(own, &found));
        kept.truncate(KEPT_LATTICES - 1);
        kept.insert(0, Arc::clone(&found));
        Ok(found)
    }

    /// Moves the part of a class above the primes of a polynomial out of Mumford's form.
    fn spill(&self, class: &mut Class<F>, polynomial: &Univariate<F>) -> Result<()> {
        let part = class.simple.split_off(&self.field, polynomial);
        class.rest.add_multiple(&self.places_of(&part)?, &Integer::ONE);
        Ok(())
    }

    /// The ideal of a class: the congruence of Mumford's form, on the lattice of the rest.
    fn ideal(&self, mut class: Class<F>) -> Result<Ideal<F>> {
        let field = &self.field;
        for prime in class.rest.clone().primes() {
            self.spill(&mut class, prime)?;
        }
        let vanishing = self.vanishing(&class.rest)?;
        let Lattice { rows, counts, .. } = &vanishing.lattice;
        let values = rows.iter().map(|row| class.simple.value(field, row)).collect();
        let shift: Vec<_> = counts.iter().map(|count| -count).collect();
        let form = PolynomialMatrix::congruence_basis(field, values, &class.simple.u).weak_popov(field, &shift);
        let element = |(index, row): (usize, Bivariate<F>)| (counts[index] - row[index].degree() as i64, row);
        let elements = form.into_rows().into_iter().enumerate().map(element).collect();
        Ok(Ideal { class, vanishing, elements })
    }

    /// For the shortest element h of the ideal of S, the effective divisor div(h) - S + `poles` H.
    fn residual(&self, ideal: &Ideal<F>, poles: i64) -> Result<Class<F>> {
        let field = &self.field;
        let Ideal { class, vanishing, elements } = ideal;
        let Vanishing { lattice, avoided, excess_numerator, excess_denominator, .. } = &**vanishing;
        let degree = poles * self.degree() as i64 - class.degree();
        if degree == 0 {
            return Ok(Class::zero(field));
        }

        // The shortest element h has the largest count.
        let (_, combination) = elements.iter().rev().max_by_key(|(count, _)| count).expect("the curve has y in it");
        let mut row = Bivariate::default();
        for (factor, own) in combination.iter().zip(&lattice.rows) {
            row.sub_multiple(field, own, factor, 0);
        }

        // The norm of h, without what S and the lattice explain, is that of the finite part of the answer.
        let known =
            self.leading().pow(field, row.degree() as u64).mul(field, excess_numerator).mul(field, &class.simple.u);
        let norm = self.resultant_with(&row).mul(field, excess_denominator).divided_by(field, &known).monic(field);

        let simple = match row.degree() {
            0 => self.conjugate(&class.simple, &coprime_part(field, &norm, avoided)),
            _ => self.simple_zeros(&row, &norm, avoided),
        };

        // Above its primes that Mumford's form has missed, the places give their orders.
        let mut rest = Divisor::default();
        if simple.u.degree() < norm.degree() {
            let function = lattice.function(field, &row);
            for prime in primes_of(field, &norm.divided_by(field, &simple.u)) {
                let of_simple = self.places_of(&class.simple.clone().split_off(field, &prime))?;
                let own = class.rest.above(Some(&prime)).plus(&of_simple, 1);
                rest = rest.plus(&self.divisor_above(&function, Some(&prime))?, 1).plus(&own, -1);
            }
        }

        // What is left of the degree lies at infinity.
        let at_infinity = degree - norm.degree() as i64;
        if at_infinity > 0 {
            rest = match &self.places_above(None)?[..] {
                [only] => rest.plus(&Divisor::of_place(field, only), at_infinity / only.degree as i64),
                _ => {
                    let of_function = self.divisor_above(&lattice.function(field, &row), None)?;
                    rest.plus(&of_function, 1).plus(&class.rest.above(None), -1).plus(&self.poles_of_abscissa()?, poles)
                }
            };
        }
        let residual = Class { simple, rest };
        assert!(residual.degree() == degree, "a function has as many zeros as poles");
        Ok(residual)
    }

    /// The reduced opposite of a class.
    pub fn opposite(&self, class: Class<F>) -> Result<Class<F>> {
        control::work(1000);
        let ideal = self.ideal(class)?;
        let highest = ideal.elements.iter().map(|(count, _)| count).max().expect("the curve has y in it");
        self.residual(&ideal, 1 - highest)
    }

    /// The sum of two divisors, which is not reduced.
    pub(super) fn joined(&self, a: &Class<F>, b: &Class<F>) -> Result<Class<F>> {
        let field = &self.field;
        let mut sum = Class { simple: a.simple.clone(), rest: a.rest.clone().plus(&b.rest, 1) };
        if a.simple == b.simple {
            let [f, by_y] = [&self.f, &self.partials().by_y].map(|own| Bivariate::of_sparse(field, own));
            if let Some(simple) = a.simple.doubled(field, &f, &by_y) {
                return Ok(Class { simple, ..sum });
            }
        }
        if let Some(simple) = a.simple.add(field, &b.simple) {
            return Ok(Class { simple, ..sum });
        }
        self.spill(&mut sum, &b.simple.u)?;
        sum.simple = sum.simple.add(field, &b.simple).expect("the common primes are removed");
        Ok(sum)
    }

    /// The sum of two classes.
    pub fn class_sum(&self, a: &Class<F>, b: &Class<F>) -> Result<Class<F>> {
        self.opposite(self.opposite(self.joined(a, b)?)?)
    }

    /// Horner's rule in base 2. For each of some bits from the highest, it doubles a class and adds one that `digit` gives,
    /// beside its opposite.
    fn horner(
        &self,
        mut class: Class<F>,
        bits: usize,
        digit: &mut dyn FnMut(usize) -> Result<Option<[Class<F>; 2]>>,
    ) -> Result<Class<F>> {
        // Each reduction changes the sign.
        let mut is_negated = false;
        for bit in (0..bits).rev() {
            let mut sum = self.joined(&class, &class)?;
            if let Some(both) = digit(bit)? {
                sum = self.joined(&sum, &both[usize::from(is_negated)])?;
            }
            class = self.opposite(sum)?;
            is_negated = !is_negated;
        }
        if is_negated { self.opposite(class) } else { Ok(class) }
    }

    /// A multiple of a class.
    pub fn class_multiple(&self, class: &Class<F>, factor: &Integer) -> Result<Class<F>> {
        let size = factor.unsigned_abs();
        let Some(bits) = size.bit_len().checked_sub(1) else { return Ok(Class::zero(&self.field)) };
        let mut both = [class.clone(), self.opposite(class.clone())?];
        if *factor < Integer::ZERO {
            both.reverse();
        }
        self.horner(both[0].clone(), bits, &mut |bit| Ok(size.bit(bit).then(|| both.clone())))
    }

    /// The class of a divisor of the degree 0, whose multiplicities may be huge.
    pub fn class_of(&self, divisor: &Divisor<F>) -> Result<Class<F>> {
        let genus = self.function_field()?;
        let degree = divisor.degree();
        if !degree.is_zero() {
            bail!(Invalid, "the divisor has the degree {degree}, and a class of the Jacobian has the degree 0");
        }
        control::stage("reducing the class");
        let with_opposite = |part: Divisor<F>| {
            let opposite = self.opposite(Class::of_divisor(&self.field, part))?;
            Result::Ok([self.opposite(opposite.clone())?, opposite])
        };

        // The leading bits of the multiplicities make a small divisor.
        let allowed = DIRECT * ((genus.genus * genus.constant_degree) as usize + self.degree());
        let size = divisor.map(|_, own| own.unsigned_abs().into()).degree().unsigned_abs();
        let longest = divisor.terms().map(|(_, own)| own.unsigned_abs().bit_len()).max().unwrap_or(0);
        let bits = (size / allowed).bit_len().min(longest.saturating_sub(1));
        let [first, _] = with_opposite(divisor.map(|_, own| own.signum() * Integer::from(own.unsigned_abs() >> bits)))?;

        let mut digits: Vec<(Divisor<F>, [Class<F>; 2])> = Vec::new();
        self.horner(first, bits, &mut |bit| {
            let digit = divisor.map(|_, own| if own.unsigned_abs().bit(bit) { own.signum() } else { Integer::ZERO });
            if digit.is_zero() {
                return Ok(None);
            } else if let Some((_, known)) = digits.iter().find(|(own, _)| *own == digit) {
                return Ok(Some(known.clone()));
            }
            let both = with_opposite(digit.clone())?;
            digits.push((digit, both.clone()));
            Ok(Some(both))
        })
    }

    /// For the opposite of a class D and a rational place A, the effective E of least degree with D ~ E - deg(E) A.
    pub(super) fn least_effective(&self, opposite: &Class<F>, base: &Place<F>) -> Result<Class<F>> {
        let field = &self.field;
        let poles = opposite.degree() / self.degree() as i64;
        let at_base = Divisor::of_place(field, base);
        let mut multiple = self.genus()?.genus as i64;
        loop {
            let ideal =
                self.ideal(Class { rest: opposite.rest.clone().plus(&at_base, -multiple), ..opposite.clone() })?;
            // Each place less takes at most one dimension from L(D + m A).
            let dimension: i64 = ideal.elements.iter().map(|(count, _)| (count + poles).max(0)).sum();
            if dimension == 1 {
                let mut found = self.residual(&ideal, poles)?;
                if let Some(prime) = &base.abscissa {
                    self.spill(&mut found, prime)?;
                }
                found.rest = found.rest.map(|place, own| if place == base { Integer::ZERO } else { own.clone() });
                return Ok(found);
            }
            assert!(dimension > 1, "a divisor of the degree g is equivalent to an effective one");
            multiple -= dimension - 1;
        }
    }

    /// The effective E of least degree for which a class is that of E - deg(E) A. Fails unless the place A is rational.
    pub fn reduced_divisor(&self, class: &Class<F>, base: &Place<F>) -> Result<Divisor<F>> {
        if base.degree > 1 {
            bail!(
                Invalid,
                "the base of a reduced divisor is a rational place, and this one has the degree {}",
                base.degree
            );
        }
        let Class { simple, rest } = self.least_effective(&self.opposite(class.clone())?, base)?;
        Ok(rest.plus(&self.places_of(&simple)?, 1))
    }

    /// The divisor S - k H of the degree 0 by which a class is held.
    pub fn representative(&self, class: &Class<F>) -> Result<Divisor<F>> {
        let effective = class.rest.clone().plus(&self.places_of(&class.simple)?, 1);
        Ok(effective.plus(&self.poles_of_abscissa()?, -class.degree() / self.degree() as i64))
    }
}
