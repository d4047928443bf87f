//! The slope factors of an exact polynomial P, by the iteration of Caruso, Roe and Vaccon.
//!
//! Let F be the Newton function of P, d a vertex with a_d = 1, and kappa the jump of the slope there. Start from
//! A = a_0 + ... + a_d y^d and V = 1, and repeat
//!
//! ```text
//! A += V P mod A,    V = (2 V - V^2 (P div A)) mod A.
//! ```
//!
//! After i steps A is within F + 2^i kappa of the factor that holds the sides left of d. The precision of the work
//! doubles with it. The paper rounds each coefficient to this function; here y is first scaled by a power of pi that
//! makes the side left of d nearly level, and all are kept to the largest of those precisions.
//!
//! Many sides are split at a middle vertex, and so on in both factors. A side to the relative precision delta depends
//! only on the terms within delta of its line, so the others are dropped. Where the polygon is far steeper than delta,
//! that alone separates two groups of sides, and the digits between their levels are never formed.

use std::ops::Range;

use super::approximate::{Coefficients, exacts, least_valuation, newton_function, residues};
use super::dense::{self, Monic};
use super::newton::ceiling;
use super::{Newton, Quotient, Residue, Valued};
use crate::control;
use crate::field::Rational;

/// Sides are split by the iteration unless their polygon sags by more than this many times the precision.
const SAG: i64 = 1;

/// The iteration at one vertex. y is scaled so that A is integral, and P so that its coefficient there is 1.
pub struct Splitting<'a, V: Valued> {
    field: &'a V,
    /// pi^`lift` P, which is integral.
    polynomial: Vec<Residue<V>>,
    lift: i64,
    shear: i64,
    /// The valuation of the constant term of A, the largest on its polygon.
    height: i64,
    /// pi^`inverse_lift` V, which is integral.
    inverse: Vec<Residue<V>>,
    inverse_lift: i64,
    /// A without its leading 1.
    tail: Vec<Residue<V>>,
    /// The relative precision that is asked for. Once `halvings` is 0 it is reached; before, delta / 2^halvings is.
    delta: i64,
    pub halvings: u32,
    is_first_step: bool,
    /// The digits of `polynomial`.
    digits: i64,
}

impl<'a, V: Valued> Splitting<'a, V> {
    /// `vertex` indexes an inner vertex of `function`, the Newton function of `p`, whose constant term is not zero.
    pub fn new(field: &'a V, p: &[V::Exact], function: &Newton, vertex: usize, delta: i64) -> Self {
        let (degree, left) = (function.vertices()[vertex].0, function.slope(vertex - 1));
        let (shear, kappa) = (-ceiling(&left), function.slope(vertex) - &left);
        let level = |at: usize| field.valuation(&p[at]).unwrap_or(0) + shear * at as i64;
        let (base, least) = (level(degree as usize), least_valuation(field, p, shear).unwrap_or(0));
        let inverse_lift = ceiling(&((-left - Rational::from(shear)) * Rational::from(degree - 1)));
        let (lift, height) = (base - least, level(0) - base);
        let digits = lift + delta + (height + 2 * inverse_lift).max(level(p.len() - 1) - base);

        let ring = field.quotient(digits);
        let unit = field.residue(&ring, &p[degree as usize], base - shear * degree);
        let polynomial = dense::scale(&ring, &residues(field, &ring, p, shear, least), &ring.inverse(&unit));
        let halvings =
            (0..).find(|&halvings| Rational::from(delta) <= &kappa * Rational::from(1u128 << halvings)).unwrap_or(0);
        Self {
            field,
            tail: field
                .quotient(height + ((delta - 1) >> halvings.min(62)) + 1)
                .shifted(&polynomial[..degree as usize], -lift),
            polynomial,
            lift,
            shear,
            height,
            inverse: ring.shifted(&[ring.one()], inverse_lift),
            inverse_lift,
            delta,
            halvings,
            is_first_step: true,
            digits,
        }
    }

    /// delta / 2^`halvings`, rounded down and up.
    fn reached(&self, halvings: u32) -> (i64, i64) {
        (self.delta >> halvings.min(62), ((self.delta - 1) >> halvings.min(62)) + 1)
    }

    /// Brings V up to the precision of A, and then doubles that.
    pub fn step(&mut self) {
        let (field, lift, inverse_lift, degree) = (self.field, self.lift, self.inverse_lift, self.tail.len());
        let ((known, _), (_, next)) = (self.reached(self.halvings), self.reached(self.halvings - 1));
        let ring = field
            .quotient(lift + inverse_lift + (self.height + next).max(2 * inverse_lift + self.reached(self.halvings).1));
        let monic = Monic::new(&ring, self.tail.clone(), (self.polynomial.len() - degree).max(degree - 1));
        let (quotient, remainder) = monic.div_rem(&ring, &ring.shifted(&self.polynomial, 0));

        if !std::mem::take(&mut self.is_first_step) {
            self.improve_inverse(&monic, &quotient);
        }
        // The leading digits of the remainder are known to vanish, and are left out.
        let ring = field.quotient(self.height + inverse_lift + next - known);
        let [inverse, remainder] = [ring.shifted(&self.inverse, 0), ring.shifted(&remainder, -lift - known)];
        let correction = monic.reduced(&ring, degree - 1).mul_mod(&ring, &inverse, &remainder);
        let ring = field.quotient(self.height + next);
        self.tail = dense::add(&ring, &self.tail, &ring.shifted(&correction, known - inverse_lift));
        self.halvings -= 1;
    }

    /// V += V (1 - V B) mod A, from pi^`lift` B. Modulo A each of V, B and 1 - V B is integral once it is lifted as V is.
    fn improve_inverse(&mut self, monic: &Monic<V::Quotient>, cofactor: &[Residue<V>]) {
        let (field, lift, degree) = (self.field, self.inverse_lift, self.tail.len());
        let ((known, _), (_, next)) = (self.reached(self.halvings + 1), self.reached(self.halvings));
        let ring = field.quotient(self.lift + 2 * lift + next);
        let cofactor = monic.reduced(&ring, cofactor.len()).div_rem(&ring, &ring.shifted(cofactor, 0)).1;

        let ring = field.quotient(3 * lift + next);
        let product =
            monic.reduced(&ring, degree - 1).mul_mod(&ring, &self.inverse, &ring.shifted(&cofactor, lift - self.lift));
        let error = dense::sub(&ring, &ring.shifted(&[ring.one()], 2 * lift), &product);

        let ring = field.quotient(2 * lift + next - known);
        let [inverse, error] = [ring.shifted(&self.inverse, 0), ring.shifted(&error, -lift - known)];
        let correction = monic.reduced(&ring, degree - 1).mul_mod(&ring, &inverse, &error);
        let ring = field.quotient(lift + next);
        self.inverse = dense::add(&ring, &self.inverse, &ring.shifted(&correction, known - lift));
    }

    /// A, with its leading 1.
    pub fn factor(&self) -> Coefficients<V> {
        let (ring, degree) = (self.field.quotient(self.height + self.reached(self.halvings).1), self.tail.len() as i64);
        let mut factor = exacts(self.field, &ring, &self.tail, self.shear, self.shear * degree);
        factor.push(self.field.power(0));
        factor
    }

    /// P div A, up to a constant factor.
    fn cofactor(&self) -> Coefficients<V> {
        let ring = self.field.quotient(self.digits);
        let monic = Monic::new(&ring, self.tail.clone(), self.polynomial.len() - self.tail.len());
        exacts(self.field, &ring, &monic.quotient(&ring, &self.polynomial), self.shear, 0)
    }
}

/// The monic factors of some sides of `p`, from left to right, each to its relative precision in `deltas`.
/// `first` is the degree at which the first of them starts.
pub fn side_factors<V: Valued>(
    field: &V,
    p: &[V::Exact],
    first: i64,
    deltas: &[i64],
    factors: &mut Vec<Coefficients<V>>,
) {
    let index_of = |function: &Newton, at: i64| function.vertices().partition_point(|vertex| vertex.0 < at);
    let (function, delta) = (newton_function(field, p), deltas.iter().copied().max().unwrap_or(1));
    let start = index_of(&function, first);
    let near = near_terms(field, p, &function, start..start + deltas.len(), delta);
    let (p, first) = (&p[near.clone()], first - near.start as i64);
    let function = newton_function(field, p);
    let (vertices, start) = (function.vertices(), index_of(&function, first));
    let (end, last_vertex) = (start + deltas.len(), vertices.len() - 1);
    if last_vertex == 1 {
        return factors.push(monic(field, p, &function, delta));
    }

    let chord = |at: i64| {
        let (from, to) = (&vertices[start], &vertices[end]);
        &from.1 + (&to.1 - &from.1) * Rational::from(at - from.0) / Rational::from(to.0 - from.0)
    };
    let middle =
        (start + 1..end).min_by_key(|&index| (2 * vertices[index].0 - vertices[start].0 - vertices[end].0).abs());
    if let Some(middle) =
        middle.filter(|&middle| chord(vertices[middle].0) - &vertices[middle].1 > Rational::from(SAG * delta))
    {
        side_factors(field, p, first, &deltas[..middle - start], factors);
        return side_factors(field, p, vertices[middle].0, &deltas[middle - start..], factors);
    }

    let vertex = middle.unwrap_or(if end < last_vertex { end } else { start });
    let mut splitting = Splitting::new(field, p, &function, vertex, delta);
    while splitting.halvings > 0 {
        splitting.step();
    }
    let (left, right) = deltas.split_at(vertex - start);
    let cofactor = (!right.is_empty()).then(|| splitting.cofactor());
    let factor = splitting.factor();
    drop(splitting);
    if !left.is_empty() {
        side_factors(field, &factor, first, left, factors);
    }
    cofactor.inspect(|cofactor| side_factors(field, cofactor, 0, right, factors));
}

/// The degrees from the first to the last term that lies less than `delta` above the line of one of the sides.
fn near_terms<V: Valued>(
    field: &V,
    p: &[V::Exact],
    function: &Newton,
    sides: Range<usize>,
    delta: i64,
) -> Range<usize> {
    let (first, last) = (function.vertices()[sides.start].0 as usize, function.vertices()[sides.end].0 as usize);
    let is_near = |side: usize, at: usize| {
        field
            .valuation(&p[at])
            .is_some_and(|valuation| Rational::from(valuation - delta) < function.line(side, at as i64))
    };
    control::work(p.len());
    let start = (0..first).find(|&at| is_near(sides.start, at)).unwrap_or(first);
    start..(last + 1..p.len()).rfind(|&at| is_near(sides.end - 1, at)).unwrap_or(last) + 1
}

/// A polynomial with one side over its leading coefficient, to a relative precision.
fn monic<V: Valued>(field: &V, p: &[V::Exact], function: &Newton, delta: i64) -> Coefficients<V> {
    let (degree, shear) = (p.len() - 1, -ceiling(&function.slope(0)));
    let base = field.valuation(&p[degree]).unwrap_or(0) + shear * degree as i64;
    let ring = field.quotient(field.valuation(&p[0]).unwrap_or(0) - base + delta);
    let p = residues(field, &ring, p, shear, base);
    exacts(field, &ring, &dense::scale(&ring, &p, &ring.inverse(&p[degree])), shear, shear * degree as i64)
}
