//! Trager's algorithm, after section 3 of Abe.
//!
//! Let V be an order, and Q the product of the primes at which it may still grow. Its radical J at Q is the kernel
//! modulo Q of the trace form, here in Popov form. The next order is U / Q, with U the u in J for which u J lies in Q
//! J. That too is a kernel modulo Q, of products that are known modulo Q^2. A prime is dropped once a round gains
//! nothing at it, or its square stops dividing the discriminant.
//!
//! An element is the row of its coefficients in z, over the common denominator D of V.

use super::triangular::{OverDenominator, PrimePower, Triangular};
use crate::field::Field;
use crate::poly::{Bivariate, PolynomialMatrix, Univariate};

/// The matrix of the traces of z^(i + j) modulo a polynomial, for the monic polynomial g of z, by Newton's identities.
fn trace_form<F: Field>(field: &F, g: &Bivariate<F>, modulus: &Univariate<F>) -> PolynomialMatrix<F> {
    let degree = g.degree();
    let mut sums = vec![Univariate::constant(field.integer(degree as i64))];
    for k in 1..2 * degree - 1 {
        let mut sum =
            degree.checked_sub(k).map_or(Univariate::ZERO, |at| g[at].scaled(field, &field.integer(-(k as i64))));
        for (coefficient, earlier) in g[..degree].iter().rev().zip(sums[1..].iter().rev()) {
            sum.sub_product(field, coefficient, earlier);
        }
        sums.push(sum.rem(field, modulus));
    }
    PolynomialMatrix::new(degree, sums.windows(degree).map(|row| Bivariate::new(row.to_vec())))
}

/// The coordinates modulo `modulus` of an element of the module of a triangular matrix.
fn coordinates<F: Field>(
    field: &F,
    mut element: Bivariate<F>,
    basis: &PolynomialMatrix<F>,
    modulus: &Univariate<F>,
) -> Bivariate<F> {
    let mut coordinates = vec![Univariate::ZERO; basis.height()];
    for (column, row) in basis.rows().iter().enumerate().rev() {
        let quotient = element.split_off(column).coefficient(0).divided_by(field, &row[column]);
        element.sub_multiple(field, &row[..column], &quotient, 0);
        coordinates[column] = quotient.rem(field, modulus);
    }
    Bivariate::new(coordinates)
}

/// One round of the algorithm.
struct Round<'a, F: Field> {
    field: &'a F,
    /// The monic polynomial of z.
    g: &'a Bivariate<F>,
    /// V.
    order: OverDenominator<F>,
    q: &'a Univariate<F>,
    /// (Q D)^2, modulo which the numerators of products are known.
    modulus: Univariate<F>,
}

impl<F: Field> Round<'_, F> {
    /// The Popov form of the radical, in the coordinates of V.
    fn radical(&self) -> PolynomialMatrix<F> {
        let field = self.field;
        let OverDenominator { matrix, denominator } = &self.order;
        let square = denominator.mul(field, denominator);
        let traces = matrix.mul(field, &trace_form(field, self.g, &self.modulus)).mul(field, &matrix.transposed());
        traces.map(|trace| trace.divided_by(field, &square)).relations(field, self.q)
    }

    /// Some elements of V modulo Q V, without those that vanish. The multiples of Q in V lie in U, and ask nothing of it.
    fn outside_multiples(&self, elements: PolynomialMatrix<F>) -> PolynomialMatrix<F> {
        let basis = &self.order.matrix;
        let classes = elements.into_rows().into_iter().map(|element| coordinates(self.field, element, basis, self.q));
        PolynomialMatrix::new(basis.height(), classes.filter(|class| !class.is_zero())).mul(self.field, basis)
    }

    /// The matrix of the products of an element with 1, z, z^2, ...
    fn multiplication(&self, element: &Bivariate<F>) -> PolynomialMatrix<F> {
        let degree = self.g.degree();
        let times_z = |row: &Bivariate<F>| {
            let mut next = row.shifted(1);
            let overflow = next.split_off(degree);
            next.sub_multiple(self.field, &self.g[..degree], overflow.coefficient(0), 0);
            next.reduce(self.field, &self.modulus);
            Some(next)
        };
        PolynomialMatrix::new(degree, std::iter::successors(Some(element.clone()), times_z).take(degree))
    }

    /// The idealizer of the radical.
    fn enlarged(&self) -> Triangular<F> {
        let field = self.field;
        let OverDenominator { matrix: basis, denominator } = &self.order;
        let radical = self.radical();
        let generators = self.outside_multiples(radical.mul(field, basis));
        let triangular = radical.hermite(field, self.q).mul(field, basis);

        // Each generator of J keeps the combinations of the candidates whose product with it lies in Q J.
        let mut candidates = self.outside_multiples(triangular.clone());
        for generator in generators.rows() {
            let products = candidates.mul(field, &self.multiplication(generator));
            let in_radical = |mut product: Bivariate<F>| {
                product.reduce(field, &self.modulus);
                coordinates(field, product.divided_by(field, denominator), &triangular, self.q)
            };
            let conditions = PolynomialMatrix::new(basis.height(), products.into_rows().into_iter().map(in_radical));
            candidates = self.outside_multiples(conditions.triangular_relations(field, self.q).mul(field, &candidates));
        }
        candidates.extend(basis.rows().iter().map(|element| element.scaled(field, self.q)));
        let denominator = denominator.mul(field, self.q);
        Triangular::of_matrix(field, &OverDenominator { matrix: candidates.hermite(field, &denominator), denominator })
    }
}

/// The basis for a monic polynomial g that is maximal at the primes of `index`, whose exponents it raises from 0 to those of
/// its index. `orders` has the valuation of the discriminant of g at each, where that is known.
pub fn basis<F: Field>(
    field: &F,
    g: &Bivariate<F>,
    orders: &[Option<i128>],
    index: &mut [PrimePower<F>],
) -> Triangular<F> {
    let mut basis = Triangular(Vec::new());
    let mut open: Vec<_> = index.iter_mut().zip(orders).collect();
    while !open.is_empty() {
        let q = open.iter().fold(Univariate::one(field), |product, (power, _)| product.mul(field, &power.base));
        let order = basis.over_denominator(field, g.degree());
        let modulus = order.denominator.mul(field, &q).pow(field, 2);
        let next = Round { field, g, order, q: &q, modulus }.enlarged();

        let gain = |degree| next.denominator(field, degree).divided_by(field, &basis.denominator(field, degree));
        let gains: Vec<_> = (0..g.degree()).map(gain).collect();
        open.retain_mut(|(power, order)| {
            let gained = gains.iter().filter(|gain| gain.exact_quotient(field, &power.base).is_some()).count();
            power.exponent += gained as i128;
            gained > 0 && order.is_none_or(|order| order - 2 * power.exponent > 1)
        });
        basis = next;
    }
    basis
}
