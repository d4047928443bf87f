//! Products and divisions of exact polynomials, right modulo a power of pi.

use super::newton::ceiling;
use super::{Newton, Quotient, Residue, Valued};
use crate::control;
use crate::poly::dense::{self, Line, Monic};
use crate::poly::series::product_len;

/// The most by which a product over a line of fractional slope is slower than one over a line of integer slope.
const FRACTIONAL_LINE_COST: i64 = 3;

/// A polynomial with exact coefficients, from degree 0.
pub type Coefficients<V> = Vec<<V as Valued>::Exact>;

pub fn newton_function<V: Valued>(field: &V, a: &[V::Exact]) -> Newton {
    Newton::of(a.iter().map(|coefficient| field.valuation(coefficient)))
}

pub fn least_valuation<V: Valued>(field: &V, a: &[V::Exact]) -> Option<i64> {
    a.iter().filter_map(|coefficient| field.valuation(coefficient)).min()
}

/// A polynomial over a line that none of its coefficients lies below.
pub fn residues<V: Valued>(field: &V, ring: &V::Quotient, a: &[V::Exact], line: Line) -> Vec<Residue<V>> {
    control::collected(a.iter().enumerate().map(|(degree, exact)| field.residue(ring, exact, line.at(degree))))
}

/// The inverse of [`residues`].
pub fn exacts<V: Valued>(field: &V, ring: &V::Quotient, a: &[Residue<V>], line: Line) -> Coefficients<V> {
    control::collected(a.iter().enumerate().map(|(degree, residue)| field.exact(ring, residue, line.at(degree))))
}

pub fn zeros<V: Valued>(len: usize) -> Coefficients<V> {
    control::filled(len, V::Exact::default())
}

/// The smallest representative of an element modulo pi^`precision`.
pub fn rounded<V: Valued>(field: &V, a: &V::Exact, precision: i64) -> V::Exact {
    let Some(valuation) = field.valuation(a).filter(|&valuation| valuation < precision) else {
        return V::Exact::default();
    };
    let ring = field.quotient(precision - valuation);
    field.exact(&ring, &field.residue(&ring, a, valuation), valuation)
}

/// The exact sum or difference.
pub fn combined<V: Valued>(field: &V, a: &[V::Exact], b: &[V::Exact], subtract: bool) -> Coefficients<V> {
    let mut sum = zeros::<V>(a.len().max(b.len()));
    sum[..a.len()].clone_from_slice(a);
    for (sum, b) in sum.iter_mut().zip(b) {
        control::work(20);
        *sum = if subtract { field.add(sum, &field.neg(b)) } else { field.add(sum, b) };
    }
    sum
}

/// The product modulo pi^`precision`.
pub fn mul<V: Valued>(field: &V, a: &[V::Exact], b: &[V::Exact], precision: i64) -> Coefficients<V> {
    match (least_valuation(field, a), least_valuation(field, b)) {
        (Some(of_a), Some(of_b)) if of_a + of_b < precision => {
            let ring = field.quotient(precision - of_a - of_b);
            let lines = [of_a, of_b].map(Line::level);
            let [a, b] = [residues(field, &ring, a, lines[0]), residues(field, &ring, b, lines[1])];
            exacts(field, &ring, &dense::mul(&ring, [&a, &b], lines), lines[0].plus(lines[1]))
        }
        _ => zeros::<V>(product_len(a.len(), b.len())),
    }
}

/// The parallel to `line` that touches a polynomial from below. `None` for zero.
fn supporting_line<V: Valued>(field: &V, a: &[V::Exact], line: Line) -> Option<Line> {
    let offset = |(degree, coefficient): (i64, &V::Exact)| {
        Some(i128::from(field.valuation(coefficient)?) * line.unit - line.step * i128::from(degree))
    };
    Some(Line { offset: (0..).zip(a).filter_map(offset).min()?, ..line })
}

/// The quotient and the remainder modulo pi^`precision`. The last coefficient of `b` is not zero.
///
/// Over a line that touches b at its leading term, dividing loses no digit. A steeper line than the last side needs
/// more digits, up to one for each degree, so its slope is rounded up only where that is cheaper.
pub fn div_rem<V: Valued>(
    field: &V,
    a: &[V::Exact],
    b: &[V::Exact],
    precision: i64,
) -> (Coefficients<V>, Coefficients<V>) {
    let degree = b.len() - 1;
    let function = newton_function(field, b);
    let length = a.len().saturating_sub(degree);
    let leading = field.valuation(&b[degree]).unwrap_or(0);
    // The slope of the last side of b, or 0 if that is less.
    let (rise, run) = match function.vertices() {
        [.., (at, value), _] => ((leading - ceiling(value)).max(0), degree as i64 - at),
        _ => (0, 1),
    };
    let plan = |(step, unit): (i64, i64)| {
        let of_b = Line::through((degree as i64, leading), step, unit);
        let of_a = supporting_line(field, a, of_b)?;
        Some((precision - of_a.at(0).min(of_a.at(degree) - leading), of_a, of_b))
    };
    let cost = |&(digits, line, _): &(i64, Line, Line)| digits * if line.unit == 1 { 1 } else { FRACTIONAL_LINE_COST };
    let cheapest = [(num_integer::div_ceil(rise, run), 1), (rise, run)].into_iter().filter_map(plan).min_by_key(cost);
    let Some((digits @ 1.., of_a, of_b)) = cheapest else { return (zeros::<V>(length), zeros::<V>(degree)) };

    // Divide by b made monic, and then scale the quotient.
    let ring = field.quotient(digits);
    let b = residues(field, &ring, b, of_b);
    let inverse = ring.inverse(&b[degree]);
    let monic = Monic::new(&ring, dense::scale(&ring, &b[..degree], &inverse), of_b, length);
    let (quotient, remainder) = monic.div_rem(&ring, &residues(field, &ring, a, of_a), of_a);
    let of_quotient = of_a.from(degree).plus(Line::through((0, -leading), 0, of_a.unit as i64));
    (
        exacts(field, &ring, &dense::scale(&ring, &quotient, &inverse), of_quotient),
        exacts(field, &ring, &remainder, of_a),
    )
}
