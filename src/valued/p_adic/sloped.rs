//! Products of polynomials over sloped lines, for Q_p and its extensions.

use std::ops::Range;

use crate::control;
use crate::poly::dense::{Line, Quotient};

/// [`Quotient::mul_span`] from a plain `product`, where digits carry.
///
/// A product of two terms gains a factor pi if the amounts by which their lines were rounded up add up to 1 or more.
/// Given the degree, that is decided by how many of the two amounts reach 1/2. So those terms are set apart, as the
/// odd powers of a further variable.
pub fn mul_over_lines<Q: Quotient>(
    ring: &Q,
    product: impl Fn(&[Q::Residue], &[Q::Residue], Range<usize>) -> Vec<Q::Residue>,
    factors: [&[Q::Residue]; 2],
    lines: [Line; 2],
    span: Range<usize>,
) -> Vec<Q::Residue> {
    if lines[0].unit == 1 {
        return product(factors[0], factors[1], span);
    }
    let is_far = |line: Line, degree: usize| 2 * (-line.from(degree).offset).rem_euclid(line.unit) >= line.unit;
    let [a, b] = [0, 1].map(|index| {
        let mut image = control::filled(3 * factors[index].len() - 1, Q::Residue::default());
        for (degree, residue) in factors[index].iter().enumerate() {
            image[3 * degree + usize::from(is_far(lines[index], degree))] = residue.clone();
        }
        image
    });
    let parts = product(&a, &b, 3 * span.start..3 * span.end);
    let line = lines[0].plus(lines[1]);
    let sort = |(degree, parts): (usize, &[Q::Residue])| match is_far(line, degree) {
        true => (ring.add(&parts[0], &parts[1]), parts[2].clone()),
        false => (parts[0].clone(), ring.add(&parts[1], &parts[2])),
    };
    let (plain, gaining): (Vec<_>, Vec<_>) = span.zip(parts.chunks(3)).map(sort).unzip();
    plain.iter().zip(ring.shifted(&gaining, 1)).map(|(a, b)| ring.add(a, &b)).collect()
}
