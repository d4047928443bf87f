//! Rational points on conics over Q, by Lagrange's descent.
//!
//! A conic is z^2 = a x^2 + b y^2 in some coordinates, with squarefree a and b and |a| <= |b|. It has a point only if a is a square
//! r^2 modulo b. Then r^2 - a = b c with |c| < |b|, and since that is a norm, the conic of a and c has a point if and only if this one
//! has. Each step factors an integer.

use crate::factor::{self, integers::prime_divisors};
use crate::field::{Field, Integer, Natural, Rational, UnsignedAbs, WordField};
use crate::poly::Univariate;

/// A point of the plane.
pub type Point = [Rational; 3];

/// The s and the squarefree c for which a number that is not zero is c s^2.
fn without_squares(number: &Rational) -> (Rational, Integer) {
    let (numerator, denominator) = number.clone().into_parts();
    let mut rest = numerator * Integer::from(denominator.clone());
    let mut root = Integer::ONE;
    for prime in prime_divisors(&(&rest).unsigned_abs()).into_iter().map(Integer::from) {
        while (&rest % prime.pow(2)).is_zero() {
            rest /= prime.pow(2);
            root *= &prime;
        }
    }
    (Rational::from_parts_signed(root, denominator.into()), rest)
}

/// The least square root of `a` modulo a squarefree number. `None` if there is none, or if a prime is longer than a word.
fn square_root(a: &Integer, modulus: &Natural) -> Option<Integer> {
    let mut root = Integer::ZERO;
    let mut product = Integer::ONE;
    for prime in prime_divisors(modulus) {
        let field = WordField::new(u64::try_from(&prime).ok()?)?;
        let equation = Univariate::new(vec![field.of_integer(-a), 0, field.one()]);
        let linear =
            factor::irreducible_factors(&field, &equation).into_iter().find(|own| own.polynomial.degree() == 1)?;
        let missing = field.sub(&linear.polynomial[0], &field.of_integer(root.clone()));
        root +=
            &product * field.lift(&field.mul(&missing, &field.inv(&field.of_integer(product.clone()))?)).into_parts().0;
        product *= Integer::from(prime);
    }
    Some(root.clone().min(product - root))
}

/// A point (x, y, z) with z^2 = a x^2 + b y^2, for a and b other than zero.
fn descend(a: &Rational, b: &Rational) -> Option<Point> {
    let (a_root, a) = without_squares(a);
    let (b_root, b) = without_squares(b);
    let [x, y, z] = if a.is_one() {
        [Rational::ONE, Rational::ZERO, Rational::ONE]
    } else if b.is_one() || (&a).unsigned_abs() > (&b).unsigned_abs() {
        let [y, x, z] = descend(&b.into(), &a.into())?;
        [x, y, z]
    } else if a < Integer::ZERO && b < Integer::ZERO {
        return None;
    } else {
        let root = square_root(&a, &(&b).unsigned_abs())?;
        let smaller = Rational::from((root.pow(2) - &a) / b);
        let [root, a] = [root, a].map(Rational::from);
        let [x, y, z] = descend(&a, &smaller)?;
        [&z + &(&root * &x), &smaller * &y, &root * &z + &a * &x]
    };
    Some([x / a_root, y / b_root, z])
}

/// A point on the smooth conic of a symmetric matrix. `None` if there is none, or if the descent meets a prime that is longer than
/// a word.
pub fn rational_point(form: &[Point; 3]) -> Option<Point> {
    let dot = |a: &Point, b: &Point| (0..3).fold(Rational::ZERO, |sum, index| sum + &a[index] * &b[index]);
    let product = |a: &Point, b: &Point| dot(a, &form.each_ref().map(|row| dot(row, b)));
    let add_multiple =
        |a: &Point, factor: &Rational, b: &Point| [0, 1, 2].map(|index| &a[index] + &(factor * &b[index]));

    // An orthogonal basis, unless one of its vectors is a point already.
    let mut basis: Vec<(Point, Rational)> = Vec::new();
    for axis in 0..3 {
        let mut vector = [0, 1, 2].map(|index| if index == axis { Rational::ONE } else { Rational::ZERO });
        for (earlier, square) in &basis {
            vector = add_multiple(&vector, &-(product(&vector, earlier) / square.clone()), earlier);
        }
        let square = product(&vector, &vector);
        if square.is_zero() {
            return Some(vector);
        }
        basis.push((vector, square));
    }
    let [a, b] = [0, 1].map(|index| -(basis[index].1.clone() / basis[2].1.clone()));
    let zero = [Rational::ZERO; 3];
    Some(
        descend(&a, &b)?.iter().zip(&basis).fold(zero, |sum, (factor, (vector, _))| add_multiple(&sum, factor, vector)),
    )
}
