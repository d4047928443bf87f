//! The value of a text with `O(...)` in it: its known terms, and a bound on the rest.
//!
//! Every unknown is independent of the others, so bounds combine by `min` in a sum and by `+` in a product.

use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::{Sparse, binary_digits, checked_exponent};

/// The most pairs of degrees in a product of bounds.
const MAX_PAIRS: usize = 1 << 26;

/// Pairs of a degree in the last variable and a lower bound on the valuation of its coefficient.
pub type Bounds = Vec<(i64, i64)>;

/// The valuation of a term that is not zero, from its exponents and its coefficient.
pub type Valuation<'a, F> = &'a dyn Fn(&[i64], &<F as Field>::Elem) -> i64;

/// What `O(...)` means in a valued field.
pub struct Valued<'a, F: Field> {
    pub valuation: Valuation<'a, F>,
    pub is_modulus: &'a dyn Fn(&F::Elem) -> bool,
}

pub struct Inexact<F: Field> {
    pub known: Sparse<F>,
    /// Ascending, with one bound for each degree.
    pub unknown: Bounds,
}

/// Sorts by degree, and keeps the least bound of each.
pub(super) fn keep_least(bounds: &mut Bounds) {
    bounds.sort_unstable_by(|a, b| {
        control::work(2);
        a.cmp(b)
    });
    bounds.dedup_by_key(|&mut (degree, _)| degree);
}

/// Appends the bounds of a product to `pile`.
pub(super) fn pile_product(pile: &mut Bounds, a: &[(i64, i64)], b: &[(i64, i64)]) -> Result<()> {
    if a.len().saturating_mul(b.len()) > MAX_PAIRS {
        bail!(Limit, "the product is too large: with O(...), its pairs of degrees pass the limit of {MAX_PAIRS}");
    }
    let sum = |a: i64, b: i64| checked_exponent(i128::from(a) + i128::from(b));
    let mut settled = pile.len() + b.len();
    for &(shift, gain) in a {
        if pile.len() > 2 * settled {
            keep_least(pile);
            settled = pile.len();
        }
        control::work(1 + b.len());
        control::grow(pile, b.len());
        for &(degree, bound) in b {
            pile.push((sum(degree, shift)?, sum(bound, gain)?));
        }
    }
    Ok(())
}

impl<F: Field> Valued<'_, F> {
    /// The degree and the valuation of a term that is not zero.
    pub fn point(&self, exponents: &[i64], coefficient: &F::Elem) -> (i64, i64) {
        (exponents.last().copied().unwrap_or(0), (self.valuation)(exponents, coefficient))
    }

    /// The value of `O(argument)`.
    pub fn big_o(&self, argument: Inexact<F>) -> Result<Inexact<F>> {
        if argument.known.len() != 1 || !argument.unknown.is_empty() {
            bail!(Invalid, "O(...) takes a single exact term that is not zero");
        }
        let (exponents, coefficient) = argument.known.term(0);
        if !(self.is_modulus)(coefficient) {
            bail!(Invalid, "the number in O(...) must be a power of the prime of the field");
        }
        Ok(Inexact { known: Sparse::zero(exponents.len()), unknown: vec![self.point(exponents, coefficient)] })
    }

    /// The unknown part of a product, with its terms of second order.
    fn unknown_product(&self, field: &F, a: &Inexact<F>, b: &Inexact<F>) -> Result<Bounds> {
        let mut pile = Vec::new();
        for (a, b) in [(a, b), (b, a)].into_iter().filter(|(a, _)| !a.unknown.is_empty()) {
            let mut whole = control::with_capacity(b.known.len() + b.unknown.len());
            whole.extend_from_slice(&b.unknown);
            for (exponents, coefficient) in b.known.terms() {
                control::work(field.effort(coefficient));
                whole.push(self.point(exponents, coefficient));
            }
            keep_least(&mut whole);
            pile_product(&mut pile, &a.unknown, &whole)?;
        }
        keep_least(&mut pile);
        Ok(pile)
    }

    pub fn mul(&self, field: &F, a: &Inexact<F>, b: &Inexact<F>) -> Result<Inexact<F>> {
        Ok(Inexact { unknown: self.unknown_product(field, a, b)?, known: a.known.mul_limited(field, &b.known)? })
    }

    pub fn pow(&self, field: &F, base: &Inexact<F>, exponent: u64) -> Result<Inexact<F>> {
        let one = Sparse::monomial(field, &control::filled(base.known.variables(), 0), field.one());
        let mut power = Inexact { known: one, unknown: Vec::new() };
        for is_set in binary_digits(exponent) {
            power = self.mul(field, &power, &power)?;
            if is_set {
                power = self.mul(field, &power, base)?;
            }
        }
        Ok(power)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind::{Invalid, Limit, Syntax};
    use crate::field::WordField;
    use crate::text::{parse_inexact, parse_polynomial, print_polynomial};

    const NAMES: &[&str] = &["x", "y"];

    fn read(text: &str) -> Result<(String, Bounds)> {
        let field = WordField::new(7).unwrap();
        let (known, unknown) = parse_inexact(&field, NAMES, text, &|exponents, _| exponents[0], &|_| true)?;
        Ok((print_polynomial(&field, NAMES, &known), unknown))
    }

    #[test]
    fn unknown_parts_follow_the_arithmetic() {
        for (text, known, unknown) in [
            ("y + x", "y + x", &[][..]),
            ("O(x) - O(x)", "0", &[(0, 1)]),
            ("y*O(x^5) + O (3*x^2*y) + O(1/x) + 1", "1", &[(0, -1), (1, 2)]),
            ("-(1 + O(x^4))*y^2/x", "6*x^(-1)*y^2", &[(2, 3)]),
            ("(x*y + O(x^3))*(y + x + O(x^5))", "x*y^2 + x^2*y", &[(0, 4), (1, 3)]),
            ("(x^9 + O(x))*(x^9 + O(x^2))", "x^18", &[(0, 3)]),
            ("(y + O(x^2))^3", "y^3", &[(0, 6), (1, 4), (2, 2)]),
            ("O(x)^1000000000000*(x + x^2*y)", "0", &[(0, 1_000_000_000_001), (1, 1_000_000_000_002)]),
            ("7*O(x) + (y - y)*O(x) + O(x)^0", "1", &[]),
        ] {
            assert_eq!(read(text), Ok((known.to_owned(), unknown.to_vec())), "{text}");
        }
    }

    #[test]
    fn what_has_no_bound_is_refused() {
        for (text, kind, words) in [
            ("y + O(0)", Invalid, "position 5: O(...) takes a single exact term"),
            ("O(x + x^2)", Invalid, "single exact term"),
            ("O(x + O(x^2))", Invalid, "single exact term"),
            ("y/(1 + O(x))", Invalid, "position 3: a divisor"),
            ("O(x)^-1", Invalid, "must be exact"),
            ("O(x", Syntax, "never closed"),
            ("O*x", Syntax, "unknown variable 'O'"),
            ("O(x^1152921504606846976)*x", Limit, "exponent"),
        ] {
            let error = read(text).unwrap_err();
            assert!(error.kind() == kind && error.to_string().contains(words), "{text}: {error}");
        }
        let exact = |names, text| parse_polynomial(&WordField::new(7).unwrap(), names, text);
        assert!(exact(NAMES, "y + O(x)").unwrap_err().to_string().contains("position 5: O(...) is not allowed"));
        assert_eq!(exact(&["O"], "O*(O)").unwrap().exponents(), [2]);
    }
}
