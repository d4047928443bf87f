//! Gcds, exact quotients and squarefree parts of polynomials in y over K(x), given in `K[x, y]` as [`Sparse`].
//!
//! Most inputs are coprime or squarefree, which one value of x proves ([`points`]). For the others, put y = x^s with s
//! past the degree in x of the gcd g (Kronecker). The gcd of the images is the image of g times a stray factor h(x)
//! of the resultant of the cofactors. If s leaves room for h too, this reads back as g h, whose primitive part is g.
//! What is read back never has a lower degree in y than g, so it is g as soon as it divides both inputs. This costs
//! O(M(N) log N) for N coefficients in the dense form, and needs no points, so it is the same in the smallest fields.

mod grid;
mod points;
mod squarefree;
#[cfg(test)]
mod tests;

use grid::{Grid, Shape};
pub use squarefree::{Part, squarefree};

use crate::control;
use crate::field::Field;
use crate::poly::{Sparse, Univariate};

const X: usize = 0;
const Y: usize = 1;

/// The degree of the stray factor for which the first substitution leaves room.
const FIRST_ROOM: u64 = 8;

/// The greatest common divisor over K(x): primitive over `K[x]`, with the leading coefficient 1. That of two zeros is
/// zero. Stops the call if it needs a dense form of more than 2^28 coefficients.
pub fn gcd<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> Sparse<F> {
    let [common, ..] = cofactors(field, a, b, || points::are_coprime(field, a, b));
    common
}

/// `a / b`, where `b` is primitive and divides `a`. The limit is that of [`gcd`].
pub fn exact_quotient<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> Sparse<F> {
    quotient(field, a, b).expect("the division is exact")
}

/// The degree in y, or 0 for zero.
fn degree<F: Field>(f: &Sparse<F>) -> i64 {
    f.exponents().last().copied().unwrap_or(0)
}

fn power_of_y<F: Field>(field: &F, exponent: i64) -> Sparse<F> {
    Sparse::monomial(field, &[0, exponent], field.one())
}

/// The polynomial with each term changed. The terms keep their order.
fn mapped<F: Field>(field: &F, f: &Sparse<F>, map: impl Fn([i64; 2], &F::Elem) -> ([i64; 2], F::Elem)) -> Sparse<F> {
    let mut image = Sparse::with_capacity(2, f.len());
    for (exponents, coefficient) in f.terms() {
        let (exponents, coefficient) = map([exponents[X], exponents[Y]], coefficient);
        image.push(field, &exponents, coefficient);
    }
    image
}

/// `f` over the term `coefficient` x^i y^j.
fn over_term<F: Field>(field: &F, f: &Sparse<F>, [i, j]: [i64; 2], coefficient: &F::Elem) -> Sparse<F> {
    let unit = field.inv(coefficient).filter(|unit| *unit != field.one());
    mapped(field, f, |[x, y], c| ([x - i, y - j], unit.as_ref().map_or_else(|| c.clone(), |unit| field.mul(c, unit))))
}

/// The quotient in `K[x, y]`, if there is one. `b` is not zero.
pub fn quotient<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> Option<Sparse<F>> {
    if a.is_empty() {
        return Some(a.clone());
    }
    let [of_a, of_b] = [a, b].map(Shape::of);
    let least = [X, Y].map(|axis| of_a.least(axis) - of_b.least(axis));
    if [X, Y].into_iter().any(|axis| least[axis] < 0 || of_a.span(axis) < of_b.span(axis)) {
        return None;
    } else if let [coefficient] = b.coefficients() {
        return Some(over_term(field, a, [of_b.least(X), of_b.least(Y)], coefficient));
    }
    let grid = Grid::of([&of_a, &of_b]);
    let stride = grid.len(&of_a, X);
    let [a, b] = [&of_a, &of_b].map(|shape| grid.image(field, shape, stride));
    let quotient = grid.preimage(field, a.exact_quotient(field, &b)?, stride, least);
    // The images multiply as the polynomials do, unless rows of the product overlap.
    let most = of_a.least(X) + of_a.span(X) - of_b.least(X) - of_b.span(X);
    let fits = quotient.column(X).all(|exponent| exponent <= most);
    fits.then_some(quotient)
}

/// `f` without its factors free of y, and with the leading coefficient 1.
fn primitive<F: Field>(field: &F, f: &Sparse<F>) -> Sparse<F> {
    let Some(leading) = f.coefficients().last() else { return f.clone() };
    let shape = Shape::of(f);
    let grid = Grid::of([&shape]);
    let mut rows = control::with_capacity(f.len());
    rows.extend(f.rows().map(|row| row.terms));
    control::sort_by_key(&mut rows, |row| f.term(row.end - 1).0[X] - f.term(row.start).0[X]);
    // The content, apart from a power of x. The shortest rows usually show that it is 1.
    let mut content = Univariate::ZERO;
    for row in rows {
        content = content.gcd(field, &grid.row(field, f, row));
        if content.is_constant() {
            return over_term(field, f, [shape.least(X), 0], leading);
        }
    }
    let content = grid.preimage(field, content.scaled(field, leading), u64::MAX, [shape.least(X), 0]);
    exact_quotient(field, f, &content)
}

/// The [`gcd`], and both polynomials over it. `are_coprime` may prove that they share no factor but a power of y.
fn cofactors<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>, are_coprime: impl FnOnce() -> bool) -> [Sparse<F>; 3] {
    let divided = |common: Sparse<F>| {
        let a = quotient(field, a, &common)?;
        let b = quotient(field, b, &common)?;
        Some([common, a, b])
    };
    if a.is_empty() || b.is_empty() {
        return divided(primitive(field, if a.is_empty() { b } else { a })).expect("a primitive part divides");
    }
    let shapes = [Shape::of(a), Shape::of(b)];
    let shared = shapes[0].least(Y).min(shapes[1].least(Y));
    if shapes.iter().any(|shape| shape.span(Y) == 0) || are_coprime() {
        return divided(power_of_y(field, shared)).expect("the least power of y divides");
    }
    let grid = Grid::of(shapes.each_ref());
    let width = grid.len(&shapes[0], X).min(grid.len(&shapes[1], X));
    let mut room = FIRST_ROOM;
    loop {
        // Read the gcd of the images back, and take its primitive part. If that does not divide, leave more room.
        let stride = width + room;
        let [a, b] = shapes.each_ref().map(|shape| grid.image(field, shape, stride));
        let multiple = Grid { steps: [1, 1] }.preimage(field, a.gcd(field, &b), stride, [0, 0]);
        let candidate = primitive(field, &multiple);
        let spread = |[i, j]: [i64; 2], c: &F::Elem| ([i * grid.steps[X], j * grid.steps[Y] + shared], c.clone());
        if candidate.column(X).all(|exponent| exponent < width as i64)
            && let Some(found) = divided(mapped(field, &candidate, spread))
        {
            return found;
        }
        // An odd change also moves the curve y = x^s off the common zeros of the cofactors.
        room = 4 * room + 1 + room % 2;
    }
}
