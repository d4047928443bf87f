//! Zassenhaus's round 2 modulo a number N that may be composite, after Buchmann and Lenstra.
//!
//! No prime of N is as small as the degree. The *radical* I of an order is the kernel modulo N of its trace form. The u in I for
//! which u I lies in N I are again a kernel, and the u / N enlarge the order. Where an elimination meets a number that is no unit,
//! it has found a divisor of N. Once nothing is gained, the order is maximal at each prime that divides N exactly once.

use super::basis::{BasisElement, IntegerBasis, inverse, modulo};
use crate::control;
use crate::field::{self, Integer, integer_product};

/// The value of a step, or else the proper divisor of N that it has met.
pub type OrDivisor<T> = Result<T, Integer>;

type Row = Vec<Integer>;

fn add_multiple(sum: &mut [Integer], row: &[Integer], factor: &Integer) {
    if !factor.is_zero() {
        for (own, entry) in sum.iter_mut().zip(row) {
            field::report(entry, factor);
            *own += entry * factor;
        }
    }
}

/// For each row that depends modulo N on the earlier ones, the coefficients of a relation, whose last is 1.
fn relations(rows: impl Iterator<Item = Row>, modulus: &Integer) -> OrDivisor<Vec<Row>> {
    let mut independent: Vec<(usize, Row)> = Vec::new();
    let mut found = Vec::new();
    for (index, mut row) in rows.enumerate() {
        let width = row.len();
        row.resize(width + index, Integer::ZERO);
        row.push(Integer::ONE);
        for (pivot, earlier) in &independent {
            let factor = -modulo(row[*pivot].clone(), modulus);
            add_multiple(&mut row, earlier, &factor);
        }
        let mut row: Row = row.into_iter().map(|entry| modulo(entry, modulus)).collect();
        match row[..width].iter().position(|entry| !entry.is_zero()) {
            Some(pivot) => {
                let unit = inverse(&row[pivot], modulus)?;
                independent.push((pivot, row.into_iter().map(|entry| modulo(entry * &unit, modulus)).collect()));
            }
            None => found.push(row.split_off(width)),
        }
    }
    Ok(found)
}

/// A module of full rank, by the numerators in z of a triangular basis over one denominator.
struct Module {
    rows: Vec<Row>,
    denominator: Integer,
}

impl Module {
    fn of_order(order: &IntegerBasis) -> Self {
        let denominator = order.elements[order.elements.len() - 1].denominator.clone();
        let row =
            |own: &BasisElement| own.numerator.iter().map(|entry| entry * (&denominator / &own.denominator)).collect();
        Self { rows: order.elements.iter().map(row).collect(), denominator }
    }

    fn combination(&self, factors: &[Integer]) -> Row {
        let mut sum = control::filled(factors.len(), Integer::ZERO);
        self.rows.iter().zip(factors).for_each(|(row, factor)| add_multiple(&mut sum, row, factor));
        sum
    }

    /// The submodule of some elements of distinct degrees, and of N times this one.
    fn submodule(&self, elements: &[Row], modulus: &Integer) -> Self {
        let mut rows: Vec<Row> =
            self.rows.iter().map(|row| row.iter().map(|entry| entry * modulus).collect()).collect();
        elements.iter().for_each(|element| rows[element.len() - 1].clone_from(element));
        Self { rows, denominator: self.denominator.clone() }
    }

    /// The coordinates of the element of the module that has a numerator.
    fn coordinates(&self, mut numerator: Row) -> Row {
        for (degree, row) in self.rows.iter().enumerate().rev() {
            let coordinate = &numerator[degree] / &row[degree];
            add_multiple(&mut numerator[..degree], row, &-&coordinate);
            numerator[degree] = coordinate;
        }
        numerator
    }

    /// The numerator of the product of two elements of an order, modulo the monic g.
    fn product(&self, a: &[Integer], b: &[Integer], g: &[Integer]) -> Row {
        let degree = g.len() - 1;
        let mut product = integer_product(a, b, std::slice::from_ref(&(0..a.len() + b.len() - 1)));
        while product.len() > degree {
            let leading = product.pop().expect("there is a term");
            let start = product.len() - degree;
            add_multiple(&mut product[start..], g, &-leading);
        }
        product.resize(degree, Integer::ZERO);
        product.into_iter().map(|entry| entry / &self.denominator).collect()
    }
}

/// The traces of the powers of z up to twice the degree of g, by Newton's identities.
fn traces(g: &[Integer]) -> Row {
    let degree = g.len() - 1;
    let mut traces = vec![Integer::from(degree)];
    for k in 1..2 * degree - 1 {
        let first = degree.checked_sub(k).map_or(Integer::ZERO, |at| &g[at] * Integer::from(k));
        traces.push(-(first + dot(g[..degree].iter().rev(), traces[1..].iter().rev())));
    }
    traces
}

fn dot<'a>(a: impl Iterator<Item = &'a Integer>, b: impl Iterator<Item = &'a Integer>) -> Integer {
    a.zip(b).inspect(|(a, b)| field::report(a, b)).map(|(a, b)| a * b).sum()
}

/// The elements that span the radical of an order together with its multiples by N.
fn radical(order: &Module, g: &[Integer], modulus: &Integer) -> OrDivisor<Vec<Row>> {
    let traces = traces(g);
    let square = order.denominator.pow(2);
    let row = |own: &Row| {
        let with_powers: Row =
            (0..order.rows.len()).map(|exponent| dot(own.iter(), traces[exponent..].iter())).collect();
        order.rows.iter().map(|other| dot(other.iter(), with_powers.iter()) / &square).collect()
    };
    Ok(relations(order.rows.iter().map(row), modulus)?.iter().map(|factors| order.combination(factors)).collect())
}

/// Enlarges an order of the algebra of g at N, as long as the square of N divides its discriminant. `exponent` is the power of N
/// in that. Returns the power that is left.
pub fn enlarge(order: &mut IntegerBasis, g: &[Integer], modulus: &Integer, mut exponent: usize) -> OrDivisor<usize> {
    control::stage("enlarging the order modulo a composite number");
    while exponent > 0 {
        let module = Module::of_order(order);
        let generators = radical(&module, g, modulus)?;
        if exponent == 1 {
            break;
        }
        let ideal = module.submodule(&generators, modulus);
        let action = |u: &Row| ideal.rows.iter().flat_map(|row| ideal.coordinates(module.product(u, row, g))).collect();
        let multipliers = relations(generators.iter().map(action), modulus)?;
        if multipliers.is_empty() {
            break;
        }
        for factors in &multipliers {
            let mut numerator = control::filled(generators[factors.len() - 1].len(), Integer::ZERO);
            generators.iter().zip(factors).for_each(|(row, factor)| add_multiple(&mut numerator, row, factor));
            // In an order that holds z, the leading coefficient of an element of a triangular basis divides the others.
            let leading = numerator[numerator.len() - 1].clone();
            let element = &mut order.elements[numerator.len() - 1];
            element.numerator = numerator.into_iter().map(|entry| entry / &leading).collect();
            element.denominator *= modulus;
        }
        *order = order.clone().hermite();
        exponent -= 2 * multipliers.len();
    }
    Ok(exponent)
}
