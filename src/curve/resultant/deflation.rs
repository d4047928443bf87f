//! Resultants of symmetric polynomials, which are a power of x times a polynomial in x^m.
//!
//! If i + t j is constant modulo m on the terms x^i y^j of each polynomial, then y = x^t Y makes each a power of x times
//! a polynomial in x^m and Y.

use num_integer::Integer as _;

use crate::control;
use crate::curve::shape::degree_in;
use crate::curve::{X, Y};
use crate::field::Field;
use crate::local::place::with_exponents;
use crate::poly::Sparse;

/// Two polynomials whose resultant at x^`stride`, times x^`order`, is that of two others.
pub struct Deflation<F: Field> {
    pub pair: [Sparse<F>; 2],
    pub stride: usize,
    pub order: i128,
}

/// The lattice with the basis (`period`, 0) and (`offset`, `step`).
#[derive(Default)]
struct ExponentLattice {
    period: i128,
    offset: i128,
    step: i128,
}

impl ExponentLattice {
    fn insert(&mut self, [i, j]: [i128; 2]) {
        let bezout = self.step.extended_gcd(&j);
        if bezout.gcd == 0 {
            self.period = self.period.gcd(&i);
            return;
        }
        self.period = self.period.gcd(&(j / bezout.gcd * self.offset - self.step / bezout.gcd * i));
        let offset = bezout.x * self.offset + bezout.y * i;
        self.offset = if self.period == 0 { offset } else { offset % self.period };
        self.step = bezout.gcd;
    }

    /// A large m, and the t for which m divides i + t j on the whole lattice.
    fn stride_and_shear(&self) -> (i128, i128) {
        let mut coprime = self.period;
        while let common @ 2.. = coprime.gcd(&self.step) {
            coprime /= common;
        }
        let unsheared = self.period.gcd(&self.offset);
        if unsheared >= coprime {
            return (unsheared, 0);
        }
        let shear = (-self.offset * self.step.extended_gcd(&coprime).x).rem_euclid(coprime);
        (coprime, if 2 * shear > coprime { shear - coprime } else { shear })
    }
}

/// The deflation of two polynomials that are not zero, if they have a symmetry.
pub fn deflated<F: Field>(field: &F, pair: [&Sparse<F>; 2]) -> Option<Deflation<F>> {
    // With these degrees, no number here passes 2^127.
    if pair.iter().any(|f| degree_in(f, X) >> 31 != 0 || degree_in(f, Y) >> 22 != 0) {
        return None;
    }
    let mut lattice = ExponentLattice::default();
    for f in pair {
        let (first, _) = f.term(0);
        for (row, _) in f.terms() {
            control::work(100);
            lattice.insert([X, Y].map(|axis| (row[axis] - first[axis]).into()));
            if lattice.period == 1 {
                return None;
            }
        }
    }
    let (stride, shear) = (lattice.period > 0 && lattice.step > 0).then(|| lattice.stride_and_shear())?;
    let stride = i64::try_from(stride).ok().filter(|stride| (2..1 << 31).contains(stride))?;
    let shear = shear as i64;
    let least = pair.map(|f| f.terms().map(|(row, _)| row[X] + shear * row[Y]).min().unwrap_or(0));
    let [m, n] = pair.map(|f| degree_in(f, Y) as i128);
    Some(Deflation {
        pair: [0, 1]
            .map(|index| with_exponents(field, pair[index], |[i, j]| [(i + shear * j - least[index]) / stride, j])),
        stride: stride as usize,
        order: i128::from(least[0]) * n + i128::from(least[1]) * m - i128::from(shear) * m * n,
    })
}
