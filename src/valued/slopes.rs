//! The slope factors of an exact polynomial P, by the iteration of Caruso, Roe and Vaccon.
//!
//! Let F be the Newton function of P, d a vertex with a_d = 1, and kappa the jump of the slope there. Start from
//! A = a_0 + ... + a_d y^d and V = 1, and repeat
//!
//! ```text
//! A += V P mod A,    V = (2 V - V^2 (P div A)) mod A.
//! ```
//!
//! After i steps A is within F + 2^i kappa of the factor that holds the sides left of d, and the precision of the work
//! doubles with it. All polynomials are stored over the line L of the side left of d. Where F rises far above L, the
//! early steps would spend most of their time on the digits up there. They then keep A within L + 2^i kappa only, and
//! the steps go on for longer.
//!
//! Many sides are split at a middle vertex, and so on in both factors. A side to the relative precision delta depends
//! only on the terms within delta of its line, so the others are dropped. Where the polygon bends by more than
//! delta, that alone separates two groups of sides, and the digits between their lines are never formed.

use std::ops::Range;

use super::approximate::{Coefficients, exacts, newton_function, residues};
use super::newton::ceiling;
use super::{Newton, Quotient, Residue, Valued};
use crate::control;
use crate::field::Rational;
use crate::poly::dense::{self, Line, Monic};

/// The line through a side of the Newton function of a polynomial.
fn line_of(function: &Newton, side: usize) -> Line {
    let [(start, first), (end, last)] = [side, side + 1].map(|index| {
        let (at, value) = &function.vertices()[index];
        (*at, ceiling(value))
    });
    let common = num_integer::gcd(end - start, last - first);
    Line::through((start, first), (last - first) / common, (end - start) / common)
}

/// By how much the line of one side lies above that of another at a degree, rounded up.
fn height_above(function: &Newton, side: usize, other: usize, at: usize) -> i64 {
    ceiling(&(function.line(side, at as i64) - function.line(other, at as i64)))
}

/// `p` over its coefficient of a degree at which it touches `line`. The result lies over `line.zero_at(degree)`.
fn normalized<V: Valued>(field: &V, ring: &V::Quotient, p: &[V::Exact], line: Line, degree: usize) -> Vec<Residue<V>> {
    let p = residues(field, ring, p, line);
    dense::scale(ring, &p, &ring.inverse(&p[degree]))
}

/// A fractional precision, rounded both ways.
struct Rounded {
    floor: i64,
    ceiling: i64,
}

/// The iteration at one vertex.
pub struct Splitting<'a, V: Valued> {
    field: &'a V,
    /// L, moved to be 0 at the vertex. P and A lie over it, and V over its parallel through the origin.
    line: Line,
    polynomial: Vec<Residue<V>>,
    /// A without its leading 1.
    tail: Vec<Residue<V>>,
    inverse: Vec<Residue<V>>,
    /// The digits that A has beyond its relative precision: how far F rises above L, or 0.
    height: i64,
    /// The relative precision at the end. So far, delta / 2^`halvings` is reached.
    pub delta: i64,
    pub halvings: u32,
    is_first_step: bool,
}

impl<'a, V: Valued> Splitting<'a, V> {
    /// `vertex` indexes an inner vertex of `function`, the Newton function of `p`, whose constant term is not zero.
    /// The sides from the index `wanted` on come out to the relative precision `delta`.
    pub fn new(field: &'a V, p: &[V::Exact], function: &Newton, (wanted, vertex): (usize, usize), delta: i64) -> Self {
        let degree = function.vertices()[vertex].0 as usize;
        let kappa = function.slope(vertex) - function.slope(vertex - 1);
        let steps = |delta: i64| {
            (0..).find(|&steps| Rational::from(delta) <= &kappa * Rational::from(1u128 << steps)).unwrap_or(0)
        };
        // Carry the digits between F and L, unless they would cost more over all steps than a larger delta does.
        let (height, delta) = match height_above(function, 0, vertex - 1, 0) {
            height if height.saturating_mul(steps(delta).into()) <= delta => (height, delta),
            _ => (0, delta + height_above(function, wanted.min(vertex - 1), vertex - 1, 0)),
        };
        let line = line_of(function, vertex - 1);
        let halvings = steps(delta);
        let ring = field.quotient(height + delta);
        let polynomial = normalized(field, &ring, p, line, degree);
        let line = line.zero_at(degree);
        let inverse = vec![ring.one()];
        let mut splitting =
            Self { field, line, polynomial, tail: Vec::new(), inverse, height, delta, halvings, is_first_step: true };
        splitting.tail =
            field.quotient(height + splitting.reached(halvings).ceiling).shifted(&splitting.polynomial[..degree], 0);
        splitting
    }

    /// delta / 2^`halvings`, rounded down and up.
    fn reached(&self, halvings: u32) -> Rounded {
        Rounded { floor: self.delta >> halvings.min(62), ceiling: ((self.delta - 1) >> halvings.min(62)) + 1 }
    }

    /// Brings V up to the precision of A, and then doubles that.
    pub fn step(&mut self) {
        let known = self.reached(self.halvings).floor;
        let digits = self.height + self.reached(self.halvings - 1).ceiling;
        let ring = self.field.quotient(digits);
        let degree = self.tail.len();
        let polynomial = ring.shifted(&self.polynomial, 0);
        let polynomial = dense::trimmed(&ring, &polynomial);
        let monic = Monic::new(&ring, self.tail.clone(), self.line, (polynomial.len() - degree).max(degree - 1));
        // One division of P by A serves both formulas.
        let (quotient, remainder) = monic.div_rem(&ring, polynomial, self.line);
        if !std::mem::take(&mut self.is_first_step) {
            self.improve_inverse(&monic, &quotient);
        }
        self.tail = dense::add(&ring, &self.tail, &self.times_inverse(&monic, &remainder, self.line, known..digits));
        self.halvings -= 1;
        self.tail = self.trimmed(&self.tail, self.line, self.height);
    }

    /// A polynomial over a line, without its terms from `height` plus the reached precision on. They are wrong, and over a
    /// number field each step would double their length.
    fn trimmed(&self, polynomial: &[Residue<V>], line: Line, height: i64) -> Vec<Residue<V>> {
        let digits = height + self.reached(self.halvings).ceiling;
        let shorter = (digits > 1).then(|| self.field.quotient(digits - 1));
        let scale = 1i128 << self.halvings.min(62);
        let trim = |(degree, coefficient): (usize, &Residue<V>)| {
            // How far the last digit lies above the line moved up by `height`, times its unit.
            let last = i128::from(digits - 1 - height + line.at(degree)) * line.unit - line.from(degree).offset;
            match &shorter {
                _ if last.saturating_mul(scale) < i128::from(self.delta) * line.unit => coefficient.clone(),
                Some(ring) => ring.shifted(std::slice::from_ref(coefficient), 0).remove(0),
                None => Default::default(),
            }
        };
        control::collected(polynomial.iter().enumerate().map(trim))
    }

    /// V += V (1 - V B) mod A.
    fn improve_inverse(&mut self, monic: &Monic<V::Quotient>, cofactor: &[Residue<V>]) {
        let known = self.reached(self.halvings + 1).floor;
        let digits = self.reached(self.halvings).ceiling;
        let ring = self.field.quotient(digits);
        let line = self.line.zero_at(0);
        let monic = monic.reduced(&ring, usize::MAX);
        let cofactor = ring.shifted(cofactor, 0);
        let cofactor = monic.div_rem(&ring, dense::trimmed(&ring, &cofactor), line).1;
        let error = dense::sub(&ring, &[ring.one()], &monic.mul_mod(&ring, [&self.inverse, &cofactor], [line; 2]));
        let inverse = dense::add(&ring, &self.inverse, &self.times_inverse(&monic, &error, line, known..digits));
        self.inverse = self.trimmed(&inverse, line, 0);
    }

    /// A range of digits of V times a polynomial modulo A. The digits of the polynomial below the range vanish.
    fn times_inverse(
        &self,
        monic: &Monic<V::Quotient>,
        small: &[Residue<V>],
        line: Line,
        digits: Range<i64>,
    ) -> Vec<Residue<V>> {
        let ring = self.field.quotient(digits.end - digits.start);
        let inverse = ring.shifted(&self.inverse, 0);
        let small = ring.shifted(small, -digits.start);
        let product = monic.reduced(&ring, self.tail.len()).mul_mod(&ring, [&inverse, &small], [line.zero_at(0), line]);
        self.field.quotient(digits.end).shifted(&product, digits.start)
    }

    /// A, with its leading 1.
    pub fn factor(&self) -> Coefficients<V> {
        let ring = self.field.quotient(self.height + self.reached(self.halvings).ceiling);
        let mut factor = exacts(self.field, &ring, &self.tail, self.line);
        factor.push(self.field.power(0));
        factor
    }
}

/// The quotient of `p` by a monic `factor`, to some digits over a line that both lie above.
fn cofactor<V: Valued>(field: &V, p: &[V::Exact], factor: &[V::Exact], line: Line, digits: i64) -> Coefficients<V> {
    let ring = field.quotient(digits);
    let degree = factor.len() - 1;
    let monic =
        Monic::new(&ring, residues(field, &ring, &factor[..degree], line.zero_at(degree)), line, p.len() - degree);
    exacts(field, &ring, &monic.quotient(&ring, &residues(field, &ring, p, line), line), line.from(degree))
}

/// The monic factors of some sides of `p`, from left to right, each to its relative precision in `deltas`.
/// `first` is the degree at which the first of them starts. A side with the precision 0 gets no coefficients.
pub fn side_factors<V: Valued>(
    field: &V,
    p: &[V::Exact],
    first: i64,
    deltas: &[i64],
    factors: &mut Vec<Coefficients<V>>,
) {
    let index_of = |function: &Newton, at: i64| function.vertices().partition_point(|vertex| vertex.0 < at);
    let function = newton_function(field, p);
    let delta = deltas.iter().copied().max().unwrap_or(1);
    let start = index_of(&function, first);
    if deltas[0] == 0 || deltas[deltas.len() - 1] == 0 {
        let count = factors.len() + deltas.len();
        let skipped = deltas.iter().take_while(|&&delta| delta == 0).count();
        factors.resize_with(factors.len() + skipped, Vec::new);
        if let Some(last) = deltas.iter().rposition(|&delta| delta != 0) {
            side_factors(field, p, function.vertices()[start + skipped].0, &deltas[skipped..=last], factors);
        }
        return factors.resize_with(count, Vec::new);
    }
    // Drop the terms at both ends that are too far above the lines of the sides to matter.
    let near = near_terms(field, p, [start, start + deltas.len() - 1].map(|side| line_of(&function, side)), delta);
    let p = &p[near.clone()];
    let first = first - near.start as i64;
    let function = newton_function(field, p);
    let vertices = function.vertices();
    let start = index_of(&function, first);
    let degree = p.len() - 1;
    let end = start + deltas.len();
    // A polynomial with one side is its own factor.
    if vertices.len() == 2 {
        let ring = field.quotient(delta);
        let line = line_of(&function, 0);
        return factors.push(exacts(field, &ring, &normalized(field, &ring, p, line, degree), line.zero_at(degree)));
    }

    // Take the vertex nearest to the middle. If the polygon bends enough, the two groups need no splitting.
    let middle =
        (start + 1..end).min_by_key(|&index| (2 * vertices[index].0 - vertices[start].0 - vertices[end].0).abs());
    let bend = |middle: usize| {
        height_above(&function, start, middle - 1, 0).max(height_above(&function, end - 1, middle, degree))
    };
    if let Some(middle) = middle.filter(|&middle| bend(middle) > delta) {
        side_factors(field, p, first, &deltas[..middle - start], factors);
        return side_factors(field, p, vertices[middle].0, &deltas[middle - start..], factors);
    }

    // Split at that vertex, or at an end of the only side that is wanted, and go on in both factors.
    let vertex = middle.unwrap_or(if end + 1 < vertices.len() { end } else { start });
    let factor = {
        let mut splitting = Splitting::new(field, p, &function, (start, vertex), delta);
        while splitting.halvings > 0 {
            splitting.step();
        }
        splitting.factor()
    };
    let (left, right) = deltas.split_at(vertex - start);
    if !left.is_empty() {
        side_factors(field, &factor, first, left, factors);
    }
    if !right.is_empty() {
        let digits = delta + height_above(&function, end - 1, vertex, degree);
        side_factors(field, &cofactor(field, p, &factor, line_of(&function, vertex), digits), 0, right, factors);
    }
}

/// The degrees from the first term that lies less than `delta` above one line, to the last that does so for another.
fn near_terms<V: Valued>(field: &V, p: &[V::Exact], [first, last]: [Line; 2], delta: i64) -> Range<usize> {
    let is_near =
        |line: Line, at: usize| field.valuation(&p[at]).is_some_and(|valuation| valuation - delta < line.at(at));
    control::work(20 * p.len());
    (0..p.len()).find(|&at| is_near(first, at)).unwrap_or(0)
        ..(0..p.len()).rfind(|&at| is_near(last, at)).map_or(0, |at| at + 1)
}
