//! Zeta functions, class numbers, torsion and the group law of Jacobians.

use contact::{BigInt, BigUint, DivisorClass};

use crate::algebra::XY;
use crate::case::{Case, Outcome, assume, equal, require};
use crate::draw::{self, FunctionField};
use crate::function_fields::{divisor_of_degree_zero, function};

/// Whether q^`exponent` is at most a bound.
fn power_is_at_most(q: u64, exponent: i64, bound: u64) -> bool {
    q.checked_pow(exponent as u32).is_some_and(|power| power <= bound)
}

/// The sums of the first powers of the inverse roots of a polynomial with the constant term 1, by Newton's identities.
fn power_sums(coefficients: &[BigInt], count: usize) -> Vec<BigInt> {
    let coefficient = |index: usize| coefficients.get(index).cloned().unwrap_or_default();
    let mut sums: Vec<BigInt> = Vec::new();
    for k in 1..=count {
        let earlier: BigInt = (1..k).map(|index| coefficient(index) * &sums[k - index - 1]).sum();
        sums.push(-(earlier + coefficient(k) * k));
    }
    sums
}

/// The L-polynomial has its functional equation and Weil's bounds, and predicts the points and the places up to the degree
/// g + 1, which is past those that it is made from.
pub fn zeta(case: &mut Case) -> Outcome {
    let field = draw::finite_field(case, 101);
    let size = draw::size(&field).expect("the field is small");
    let FunctionField { curve, genus, constant_degree, .. } = FunctionField::draw(case, &field, 4)?;
    assume(power_is_at_most(size, constant_degree * (genus + 1), 1 << 14), "a small field for the last count")?;
    let g = genus as usize;
    let c = constant_degree as usize;
    let q = BigInt::from(size).pow(c as u32);
    let l = curve.l_polynomial()?.into_iter().map(|own| case.answer(own)).collect::<Outcome<Vec<_>>>()?;
    equal(l.len(), 2 * g + 1, "the number of coefficients")?;
    for index in 0..=g {
        equal(&l[2 * g - index], &(&l[index] * q.pow((g - index) as u32)), "the functional equation")?;
    }
    for (k, sum) in (1..).zip(power_sums(&l, g + 1)) {
        require(sum.pow(2) <= q.pow(k) * 4 * g * g, "Weil's bound holds")?;
        let expected = (q.pow(k) + 1 - sum) * c;
        let degree = k as usize * c;
        equal(&case.answer(curve.count_points(degree)?)?.into(), &expected, "the number of points")?;
        if power_is_at_most(size, degree as i64, 32) {
            let mut points = 0;
            for divisor in (1..=degree).filter(|&divisor| degree.is_multiple_of(divisor)) {
                points += divisor * case.answer(curve.places(divisor)?.len())?;
            }
            equal(points.into(), expected, "the number of points on places")?;
        }
    }
    Ok(())
}

/// The class number kills each class, and the order of a class is the least number that does.
pub fn class_numbers(case: &mut Case) -> Outcome {
    let field = draw::finite_field(case, 32003);
    let size = draw::size(&field).expect("the field is small");
    let FunctionField { curve, genus, constant_degree, .. } = FunctionField::draw(case, &field, 4)?;
    assume(genus > 0 && power_is_at_most(size, constant_degree * genus, 1 << 15), "a small class group")?;
    let class = divisor_of_degree_zero(case, &curve)?.class()?;
    assume(!class.is_zero(), "a class other than zero")?;
    let class_number = case.answer(BigInt::from(curve.class_number()?))?;
    require(class.mul(&class_number)?.is_zero(), "the class number kills a class")?;
    let order = case.answer(BigInt::from(class.order()?.unwrap_or(BigUint::ZERO)))?;
    require(order > BigInt::ZERO && class.mul(&order)?.is_zero(), "the order kills its class")?;
    for prime in [2, 3, 5, 7].into_iter().filter(|&prime| &order % prime == BigInt::ZERO) {
        require(!class.mul(&(&order / prime))?.is_zero(), "no proper divisor of the order kills the class")?;
    }
    Ok(())
}

fn same_class(case: &mut Case, a: &DivisorClass, b: &DivisorClass, law: &str) -> Outcome {
    require(case.answer(a.sub(b)?.is_zero())?, law)
}

/// Classes form a group, onto which the divisors of the degree 0 map with the principal ones as the kernel.
pub fn group_laws(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let FunctionField { curve, genus, .. } = FunctionField::draw(case, &field, 3)?;
    assume(genus > 0, "a positive genus")?;
    let d = divisor_of_degree_zero(case, &curve)?;
    let e = divisor_of_degree_zero(case, &curve)?;
    let a = d.class()?;
    let b = e.class()?;
    let sum = a.add(&b)?;
    let has_function = d.add(&e)?.riemann_roch()?.dimension() > 0;
    equal(case.answer(sum.is_zero())?, has_function, "whether a sum is principal")?;
    match case.rng.u32(..4) {
        0 => same_class(case, &sum, &d.add(&e)?.class()?, "the class of a sum is the sum"),
        1 => same_class(case, &sum.add(&a)?, &b.add(&a.mul(&2.into())?)?, "(a + b) + a = b + 2 a"),
        2 => {
            let moved = d.add(&function(case, &curve)?.divisor()?)?;
            same_class(case, &moved.class()?, &a, "a principal divisor leaves the class as it is")
        }
        _ => {
            let difference = sum.divisor()?.sub(&d)?.sub(&e)?;
            require(difference.riemann_roch()?.dimension() > 0, "the divisor of a class lies in it")
        }
    }
}

/// On y^2 + h(x) y + c x^n, for an odd prime n above twice the degree of h, the divisor of y is n (P - inf) for the origin P.
/// So that class has the order n over every field, and k P is reduced up to the genus.
pub fn torsion(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let n: usize = case.choose(&[3, 3, 5, 5, 7]);
    let degree = case.rng.usize(..n / 2);
    let h = format!("({} + x*{})", draw::unit(case, &field), draw::monic(case, &field, "x", degree));
    let text = format!("y^2 + {h}*y + {}*x^{n}", draw::unit(case, &field));
    let FunctionField { curve, genus, .. } = FunctionField::new(&case.read(&field, XY, &text)?)?;
    assume(genus > 0, "a positive genus")?;
    let origin = curve.parse_divisor(XY, "(0, 0)")?;
    let infinity = curve.parse_divisor(XY, "inf")?;
    let class = origin.sub(&infinity)?.class()?;
    let k = case.rng.i64(1..=genus);
    let multiple = BigInt::from(case.rng.u32(..)) * n + case.answer(k)?;
    case.note(format!("times {multiple}"));
    let reduced = class.mul(&multiple)?.reduced(&infinity.to_place()?)?;
    equal(reduced, origin.mul(&k.into())?, "the reduced divisor of a multiple")?;
    equal(class.order()?, Some(case.answer(n)?.into()), "the order")
}
