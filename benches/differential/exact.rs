//! Exact polynomials: products, factors, gcds, resultants, discriminants and the fields of roots.

use contact::{BigUint, Embedding, Field, FieldElement, Polynomial};

use crate::algebra::{
    XY, Y, coefficient, degree, derivative, integer, is_zero, leading_coefficient, substituted, substituted_texts,
    truncated, widened,
};
use crate::case::{Case, Outcome, assume, equal, require};
use crate::draw;

/// A polynomial in y of a degree from 1 to `most`, which need not be monic.
fn univariate(case: &mut Case, field: &Field, most: usize) -> Outcome<Polynomial> {
    let degree = case.rng.usize(1..=most);
    let text = format!("{}*{}", draw::unit(case, field), draw::monic(case, field, "y", degree));
    case.read(field, Y, &text)
}

/// A product is the sum of the products by single terms. Division and the inverse of a series undo it.
pub fn products(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let most = if draw::size(&field).is_some() { case.choose(&[8, 8, 30, 120]) } else { 16 };
    let a = univariate(case, &field, most)?;
    let b = univariate(case, &field, most)?;
    let y = Polynomial::parse(&field, Y, "y")?;
    let mut expected = integer(&a, 0)?;
    for power in (0..=degree(&b, 0)).rev() {
        expected = expected.mul(&y)?.add(&a.mul(&widened(&coefficient(&b, power)?, 1)?)?)?;
    }
    equal(&case.answer(a.mul(&b)?)?, &expected, "the product")?;
    let remainder = truncated(&a, degree(&b, 0))?;
    equal(expected.add(&remainder)?.div_rem(&b)?, (a.clone(), remainder), "the quotient and the remainder")?;
    let len = case.rng.u64(1..2 * most as u64);
    equal(a.mul_truncated(&b, &[len])?, truncated(&expected, len as i64)?, "the truncated product")?;
    let one = integer(&a, 1)?;
    let unit = a.mul(&y)?.add(&one)?;
    let inverse = case.answer(unit.inverse_truncated(&[len])?)?;
    equal(truncated(&inverse.mul(&unit)?, len as i64)?, one, "a series times its inverse")
}

/// The irreducible factors, each as often as it divides, after a check of their product.
fn checked_factors(case: &mut Case, f: &Polynomial) -> Outcome<Vec<Polynomial>> {
    let (mut product, factors) = f.factor()?;
    let mut listed = Vec::new();
    for factor in factors {
        let polynomial = case.answer(factor.polynomial)?;
        product = widened(&product, f.variables())?.mul(&polynomial.pow(factor.multiplicity as u64)?)?;
        listed.extend(vec![polynomial; factor.multiplicity]);
    }
    equal(&widened(&product, f.variables())?, f, "the product of the factors")?;
    Ok(listed)
}

/// A random polynomial in one or two variables, or over Q in three.
fn multivariate(case: &mut Case, field: &Field, variables: usize) -> Outcome<Polynomial> {
    let names = &["x", "y", "z"][..variables];
    let text = match variables {
        1 if case.one_in(4) => format!("x^{} + {}", case.rng.u32(2..13), draw::unit(case, field)),
        1 => return univariate(case, field, 8),
        2 if case.rng.bool() => draw::equation(case, field, 3),
        _ => draw::sparse(case, field, names, 4, 5 - variables),
    };
    let f = case.read(field, names, &text)?;
    assume(!is_zero(&f), "a polynomial other than zero")?;
    Ok(f)
}

/// Factors multiply back, and those of a product are those of its two parts.
pub fn factors(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let variables = case.rng.usize(1..=if field == Field::rationals() { 3 } else { 2 });
    let a = multivariate(case, &field, variables)?;
    let b = multivariate(case, &field, variables)?;
    let exponent = case.choose(&[1, 1, 1, 2, 3]);
    case.note(format!("the second to the power {exponent}"));
    let mut expected = checked_factors(case, &a)?;
    for factor in checked_factors(case, &b)? {
        expected.extend(vec![factor; exponent]);
    }
    let found = checked_factors(case, &a.mul(&b.pow(exponent as u64)?)?)?;
    let count = |list: &[Polynomial], factor| list.iter().filter(|&own| own == factor).count();
    let agree = expected.iter().all(|factor| count(&found, factor) == count(&expected, factor));
    require(agree, "the factors of a product are those of its parts")
}

fn leading(f: &Polynomial) -> Outcome<FieldElement> {
    Ok(FieldElement::new(&leading_coefficient(f)?)?)
}

/// The monic gcd and the resultant of two polynomials other than zero, by Euclid's algorithm.
fn euclid(mut a: Polynomial, mut b: Polynomial) -> Outcome<(Polynomial, FieldElement)> {
    let minus_one = FieldElement::parse(&a.field(), "-1")?;
    let mut resultant = minus_one.neg()?;
    while degree(&b, 0) > 0 {
        let remainder = a.div_rem(&b)?.1;
        if is_zero(&remainder) {
            return Ok((b.div_exact(&leading_coefficient(&b)?)?, FieldElement::new(&remainder)?));
        }
        let sign = minus_one.pow(degree(&a, 0) * degree(&b, 0))?;
        resultant = resultant.mul(&sign)?.mul(&leading(&b)?.pow(degree(&a, 0) - degree(&remainder, 0))?)?;
        a = std::mem::replace(&mut b, remainder);
    }
    Ok((integer(&a, 1)?, resultant.mul(&leading(&b)?.pow(degree(&a, 0))?)?))
}

/// Gcds and resultants are those of Euclid's algorithm.
pub fn gcds(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let most = if draw::size(&field).is_some() { case.choose(&[6, 12, 40]) } else { 6 };
    let mut a = univariate(case, &field, most)?;
    let mut b = univariate(case, &field, most)?;
    if case.one_in(3) {
        let common = univariate(case, &field, most)?;
        a = a.mul(&common)?;
        b = b.mul(&common)?;
    }
    let (gcd, resultant) = euclid(a.clone(), b.clone())?;
    equal(case.answer(a.gcd(&b)?)?, gcd, "the gcd")?;
    equal(FieldElement::new(&case.answer(a.resultant(&b)?)?)?, resultant, "the resultant")
}

/// The discriminant in y commutes with a value of x that keeps the degree.
pub fn discriminants(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let text = draw::equation(case, &field, 8);
    let f = case.read(&field, XY, &text)?;
    let point = [draw::number(case, &field), "y".into()];
    case.note(format!("x = {}", point[0]));
    let fibre = substituted_texts(&f, Y, &point)?;
    let n = degree(&f, 1);
    assume(n > 0 && degree(&fibre, 0) == n, "a fibre of the full degree")?;
    let found = FieldElement::new(&substituted_texts(&case.answer(f.discriminant()?)?, Y, &point)?)?;
    let slope = derivative(&fibre, 0)?;
    if is_zero(&slope) {
        return require(found.is_zero(), "an inseparable fibre has the discriminant zero");
    }
    let sign = FieldElement::parse(&field, "-1")?.pow(n * (n - 1) / 2)?;
    let scale = leading(&fibre)?.pow(n - 2 - degree(&slope, 0))?;
    equal(found, euclid(fibre, slope)?.1.mul(&sign)?.mul(&scale)?, "the discriminant of the fibre")
}

/// The field of a root has the right degree, K embeds in it, and the polynomial has the root and splits off its factor.
pub fn extensions(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let most = if field.degree() > 8 { 2 } else { 4 };
    let drawn = univariate(case, &field, most)?;
    let f = drawn.factor()?.1.pop().expect("the degree is positive").polynomial;
    assume(degree(&f, 0) > 1, "a factor that is not linear")?;
    let embedding = Embedding::adjoin_root(&f, "b")?;
    equal(embedding.field().degree(), field.degree() * degree(&f, 0) as usize, "the degree of the extension")?;
    let mapped = embedding.map(&f)?;
    let root = case.answer(embedding.root())?;
    require(is_zero(&substituted(&mapped, std::slice::from_ref(&root))?), "the root is one")?;
    let other = univariate(case, &field, 3)?;
    equal(embedding.map(&f.mul(&other)?)?, mapped.mul(&embedding.map(&other)?)?, "the image of a product")?;
    let generator = substituted(&embedding.map(&embedding.primitive_element())?, &[root])?;
    equal(generator, Polynomial::parse(&embedding.field(), &[], "b")?, "the primitive element")?;
    // An extension of a finite field is normal.
    let expected = if field.characteristic() == BigUint::ZERO { 1 } else { degree(&f, 0) as usize };
    let linear = checked_factors(case, &mapped)?.iter().filter(|factor| degree(factor, 0) == 1).count();
    require(linear >= expected, "the polynomial has its linear factors over the extension")
}
