//! Factors, slope factors, Puiseux series, clusters and bases over K((x)) and Q_p, from exact and inexact input.

use contact::{
    Algorithm, BasisElement, BigInt, BigRational, BigUint, ClusterOrbit, Curve, Embedding, ErrorKind, LocalFactor,
    LocalField, LocalPolynomial, Model, Order, Polynomial, Rational64,
};

use crate::algebra::{
    XY, coefficient, degree, derivative, gauss_valuation, is_zero, leading_coefficient, order, substituted,
    substituted_texts, widened,
};
use crate::case::{Case, Outcome, assume, assume_no, equal, require};
use crate::draw::{self, Local};

pub fn exact(field: &LocalField, f: &Polynomial) -> Outcome<LocalPolynomial> {
    Ok(LocalPolynomial::new(field, f, &[])?)
}

/// Checks that monic factors, each right modulo pi^`precision`, multiply to f over its leading coefficient. By Gauss's lemma
/// the error of the product has at least the valuation of f plus the precision.
fn check_product(field: &LocalField, f: &Polynomial, factors: &[Polynomial], precision: i64) -> Outcome {
    let product = factors.iter().try_fold(leading_coefficient(f)?, |product, factor| product.mul(factor))?;
    let error = gauss_valuation(field, &product.sub(f)?);
    require(error >= gauss_valuation(field, f) + precision, "the factors multiply back")
}

/// The pairs (e, f) of some factors, each as often as its factor divides, in ascending order.
fn types(factors: &[LocalFactor]) -> Vec<(usize, usize)> {
    let copies = |factor: &LocalFactor| vec![(factor.ramification, factor.residue_degree); factor.multiplicity];
    let mut types: Vec<_> = factors.iter().flat_map(copies).collect();
    types.sort_unstable();
    types
}

/// Irreducible factors multiply back before and after a lift. Their e and f stay when the roots are moved and inverted.
pub fn factors(case: &mut Case) -> Outcome {
    let local = Local::draw(case)?;
    let most = case.choose(&[4, 6, 8, 12]);
    let mut f = local.polynomial(case, most)?;
    if case.one_in(8) {
        case.note("times the square of");
        f = f.mul(&local.polynomial(case, 3)?.pow(2)?)?;
    }
    let first = exact(&local.field, &f)?.factor(case.rng.i64(1..5))?;
    for factors in [&first, &first.lift(case.rng.i64(5..16))?] {
        let mut powers = Vec::new();
        for factor in factors.factors() {
            let found = degree(&factor.polynomial, f.variables() - 1) as usize;
            equal(found, case.answer(factor.ramification)? * factor.residue_degree, "the degree of a factor")?;
            powers.push(case.answer(factor.polynomial.clone())?.pow(factor.multiplicity as u64)?);
        }
        check_product(&local.field, &f, &powers, factors.precision())?;
    }
    let expected = types(first.factors());
    equal(exact(&local.field, &f)?.is_irreducible()?, expected.len() == 1, "irreducibility")?;

    let center = format!("{}*{}^{}", draw::unit(case, &local.coefficients), local.uniformizer, case.rng.u32(..3));
    let image = format!("1/y + {center}");
    case.note(format!("y -> {image}"));
    let n = degree(&f, f.variables() - 1);
    let moved = substituted_texts(&f, local.names, &["x", &image][2 - f.variables()..])?;
    let moved = moved.mul(&Polynomial::parse(&local.coefficients, local.names, &format!("y^{n}"))?)?;
    assume(degree(&moved, f.variables() - 1) == n, "a center that is no root")?;
    equal(types(exact(&local.field, &moved)?.factor(1)?.factors()), expected, "e and f after the change")
}

/// A polynomial whose coefficients have random valuations.
fn with_many_slopes(case: &mut Case, local: &Local) -> Outcome<Polynomial> {
    let n = case.rng.u32(2..10);
    let pi = &local.uniformizer;
    let mut text = "0".to_owned();
    for power in 0..=n {
        if power == n || !case.one_in(4) {
            let unit = draw::unit(case, &local.coefficients);
            let tail = format!("{}*{pi}", draw::number(case, &local.coefficients));
            text += &format!(" + {unit}*(1 + {tail})*{pi}^({})*y^{power}", case.rng.i32(-2..7));
        }
    }
    case.read(&local.coefficients, local.names, &text)
}

/// Slope factors multiply back, and each has the one slope that it states.
pub fn slope_factors(case: &mut Case) -> Outcome {
    let local = Local::draw(case)?;
    let f = if case.one_in(3) { local.polynomial(case, 8)? } else { with_many_slopes(case, &local)? };
    // The precision shows the constant term of each factor.
    let valuations: Vec<_> = exact(&local.field, &f)?.valuations().into_iter().flatten().collect();
    let precision = valuations[0] - gauss_valuation(&local.field, &f) + case.rng.i64(1..12);
    let factors = exact(&local.field, &f)?.slope_factors(precision)?;
    let mut approximations = Vec::new();
    for factor in &factors {
        let approximation = case.answer(factor.polynomial.approximation()?)?;
        if let Some(valuation) = factor.valuation {
            let height = valuation * factor.degree as i64;
            let height = BigRational::new(BigInt::from(*height.numer()), BigInt::from(*height.denom()));
            let side = vec![(0, height), (factor.degree as u64, BigInt::ZERO.into())];
            equal(exact(&local.field, &approximation)?.polygon()?.vertices(), side, "the polygon of a slope factor")?;
        }
        approximations.push(approximation);
    }
    let slopes: Vec<_> = factors.iter().filter_map(|factor| factor.valuation).collect();
    require(slopes.is_sorted_by(|a, b| a > b), "the valuations descend")?;
    check_product(&local.field, &f, &approximations, precision)
}

/// An inexact polynomial, and one of the exact ones that it stands for.
struct Blurred {
    inexact: LocalPolynomial,
    member: Polynomial,
}

impl Blurred {
    /// Gives most coefficients of f a precision a little above `least`.
    fn new(case: &mut Case, local: &Local, f: &Polynomial, least: i64, model: Model) -> Outcome<Self> {
        let mut precisions = Vec::new();
        let mut error = "0".to_owned();
        for power in 0..=degree(f, f.variables() - 1) {
            let precision = (!case.one_in(4)).then(|| least + case.rng.i64(0..6));
            if let Some(precision) = precision {
                let number = draw::number(case, &local.coefficients);
                error += &format!(" + {number}*{}^{precision}*y^{power}", local.uniformizer);
            }
            precisions.push(precision);
        }
        case.note(format!("in the model {model} with the precisions {precisions:?} and the error"));
        let member = f.add(&case.read(&local.coefficients, local.names, &error)?)?;
        Ok(Self { inexact: LocalPolynomial::new(&local.field, f, &precisions)?.with_model(model)?, member })
    }
}

const MODELS: &[Model] = &[Model::Flat, Model::Newton, Model::Jagged, Model::Lattice];

/// Checks that an inexact result stands for a polynomial, which is itself right modulo pi^`known`.
fn check_digits(case: &mut Case, result: &LocalPolynomial, truth: &Polynomial, known: i64) -> Outcome {
    let field = result.field();
    let error = case.answer(result.approximation()?)?.sub(truth)?;
    for power in 0..=degree(&error, error.variables() - 1) {
        let claimed = result.precisions().get(power as usize).copied().flatten().unwrap_or(known).min(known);
        let found = gauss_valuation(&field, &coefficient(&error, power)?);
        require(found >= claimed, &format!("the coefficient of y^{power} is right to the precision {claimed}"))?;
    }
    Ok(())
}

/// The factors and the slope factors of an inexact polynomial hold for a random one that it stands for.
pub fn inexact_factors(case: &mut Case) -> Outcome {
    const CAP: i64 = 16;
    let local = Local::draw(case)?;
    let model = case.choose(MODELS);
    if case.rng.bool() {
        let f = with_many_slopes(case, &local)?;
        let least = case.rng.i64(3..10);
        let Blurred { inexact, member } = Blurred::new(case, &local, &f, least, model)?;
        let found = assume_no(ErrorKind::Precision, inexact.partial_slope_factors(CAP), "a known polygon")?;
        let expected = exact(&local.field, &member)?.slope_factors(CAP)?;
        equal(found.len(), expected.len(), "the number of slopes")?;
        for (own, other) in found.iter().zip(&expected) {
            check_digits(case, &own.polynomial, &other.polynomial.approximation()?, CAP)?;
        }
        return Ok(());
    }
    let f = local.polynomial(case, 6)?;
    let least = case.rng.i64(4..24);
    let Blurred { inexact, member } = Blurred::new(case, &local, &f, least, model)?;
    // The most digits that the library will give are the hardest to get right.
    let mut found = assume_no(ErrorKind::Precision, inexact.factor(1), "known factors")?;
    while found.precision() < least + 6 {
        match found.lift(found.precision() + 1) {
            Err(error) if error.kind() == ErrorKind::Precision => break,
            lifted => found = lifted?,
        }
    }
    let expected = exact(&local.field, &member)?.factor(found.precision())?;
    equal(types(found.factors()), types(expected.factors()), "e and f")?;
    for factor in found.factors() {
        let polynomial = case.answer(factor.polynomial.clone())?;
        let mut best = i64::MIN;
        for other in expected.factors() {
            best = best.max(gauss_valuation(&local.field, &other.polynomial.sub(&polynomial)?));
        }
        require(best >= found.precision(), "each factor is one of the exact polynomial")?;
    }
    Ok(())
}

/// The quotient and the remainder by a polynomial that is monic in y, by long division.
fn long_division(local: &Local, a: &Polynomial, b: &Polynomial) -> Outcome<(Polynomial, Polynomial)> {
    let y = a.variables() - 1;
    let mut quotient = a.sub(a)?;
    let mut remainder = a.clone();
    while degree(&remainder, y) >= degree(b, y) {
        let shift = format!("y^{}", degree(&remainder, y) - degree(b, y));
        let term = leading_coefficient(&remainder)?.mul(&Polynomial::parse(&a.field(), local.names, &shift)?)?;
        quotient = quotient.add(&term)?;
        remainder = remainder.sub(&term.mul(b)?)?;
    }
    Ok((quotient, remainder))
}

/// In each model, the digits of a b + a and of its division by a monic c hold for random members of a, b and c.
pub fn inexact_arithmetic(case: &mut Case) -> Outcome {
    const CAP: i64 = 20;
    let local = Local::draw(case)?;
    let model = case.choose(MODELS);
    let least = case.rng.i64(1..9);
    let a = with_many_slopes(case, &local)?;
    let a = Blurred::new(case, &local, &a, least, model)?;
    let b = local.polynomial(case, 3)?;
    let b = Blurred::new(case, &local, &b, least, model)?;
    let sum = a.inexact.mul(&b.inexact, CAP)?.add(&a.inexact, CAP)?;
    let true_sum = a.member.mul(&b.member)?.add(&a.member)?;
    check_digits(case, &sum, &true_sum, i64::MAX)?;

    let lower = draw::nested(case, &local.coefficients, &local.uniformizer, 3);
    let lower = case.read(&local.coefficients, local.names, &lower)?;
    let top = format!("y^{}", degree(&lower, lower.variables() - 1) + 1);
    let top = case.read(&local.coefficients, local.names, &top)?;
    let lower = Blurred::new(case, &local, &lower, least, model)?;
    let divisor = lower.inexact.add(&exact(&local.field, &top)?.with_model(model)?, CAP)?;
    let (quotient, remainder) = sum.div_rem(&divisor, CAP)?;
    let (true_quotient, true_remainder) = long_division(&local, &true_sum, &lower.member.add(&top)?)?;
    check_digits(case, &quotient, &true_quotient, i64::MAX)?;
    check_digits(case, &remainder, &true_remainder, i64::MAX)
}

/// Each Puiseux series s lies within its precision of a root: by the Newton polygon of f(c T^e, s + Y) in Y.
pub fn puiseux(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let most = case.choose(&[3, 4, 6]);
    let text = draw::clustered_with_poles(case, &field, "x", most);
    let f = case.read(&field, XY, &text)?;
    let precision = case.rng.i64(1..7);
    let factors = exact(&LocalField::laurent(&field), &f)?.factor(0)?;
    let p = field.characteristic();
    let is_tame = |factor: &LocalFactor| p == BigUint::ZERO || BigUint::from(factor.ramification) % &p != BigUint::ZERO;
    assume(factors.factors().iter().any(is_tame), "a tame branch")?;
    for (index, factor) in factors.factors().iter().enumerate().filter(|(_, factor)| is_tame(factor)) {
        let series = factors.puiseux(index, precision)?;
        equal(series.ramification() * series.residue_degree(), factor.degree, "the number of conjugates")?;
        let embedding = Embedding::adjoin_root(series.minimal_polynomial(), "b")?;
        let variable = |name| Polynomial::parse(&embedding.field(), &["T", "Y"], name);
        let b_and_t = [widened(&embedding.root(), 2)?, variable("T")?];
        let x = substituted(&embedding.map(series.x())?, &b_and_t)?;
        // The poles are cleared for the substitution, and put back.
        let pole = format!("T^{}", -order(series.y(), 1).min(0));
        let cleared = case.answer(series.y().clone())?.mul(&Polynomial::parse(&field, &["b", "T"], &pole)?)?;
        let y = substituted(&embedding.map(&cleared)?, &b_and_t)?.div_exact(&variable(&pole)?)?;
        let shifted = substituted(&embedding.map(&f)?, &[x, y.add(&variable("Y")?)?])?;
        let error = precision * series.ramification() as i64;
        let mut least = i64::MAX;
        for power in 1..=degree(&shifted, 1) {
            least = least.min(order(&coefficient(&shifted, power)?, 0).saturating_add(power * error));
        }
        require(least <= order(&coefficient(&shifted, 0)?, 0), "a root lies within the precision of the series")?;
    }
    Ok(())
}

/// The sum of the valuations of the differences of the ordered pairs of roots in a cluster.
fn sum_of_distances(case: &mut Case, orbits: &[ClusterOrbit], index: usize) -> Outcome<Rational64> {
    let mut sum = Rational64::from(0);
    let ClusterOrbit { size, depth: Some(depth), children, .. } = &orbits[index] else { return Ok(sum) };
    let mut roots = 0;
    for &child in children {
        let own = &orbits[child];
        require(own.depth.is_none_or(|inner| inner > *depth), "a child is deeper than its parent")?;
        let to_others = depth * case.answer(own.size * (size - own.size))? as i64;
        sum += (sum_of_distances(case, orbits, child)? + to_others) * own.copies as i64;
        roots += own.size * own.copies;
    }
    equal(roots, *size, "the roots of the children")?;
    Ok(sum)
}

/// The valuation of the discriminant of f over its leading coefficient, which must be separable.
fn valuation_of_distances(field: &LocalField, f: &Polynomial) -> Outcome<i64> {
    let leading = leading_coefficient(f)?;
    let discriminant = match field.prime() {
        Some(_) => widened(&f.resultant(&derivative(f, 0)?)?, 1)?.div_exact(&leading)?,
        None => f.discriminant()?,
    };
    assume(!is_zero(&discriminant), "a separable polynomial")?;
    let n = degree(f, f.variables() - 1);
    Ok(gauss_valuation(field, &discriminant) - (2 * n - 2) * gauss_valuation(field, &leading))
}

/// The distances of the roots in the cluster picture add up to the valuation of the discriminant.
pub fn clusters(case: &mut Case) -> Outcome {
    let local = Local::draw(case)?;
    let most = case.choose(&[4, 6, 9]);
    let f = local.polynomial(case, most)?;
    let expected = valuation_of_distances(&local.field, &f)?;
    let orbits = exact(&local.field, &f)?.factor(0)?.clusters()?;
    equal(sum_of_distances(case, &orbits, 0)?, expected.into(), "the sum of the distances")
}

/// The elements of a basis at one prime are integral, and their discriminant is that of the fields of the factors. So they
/// span the integral closure there.
pub fn bases(case: &mut Case) -> Outcome {
    let local = Local::draw(case)?;
    let most = case.choose(&[4, 6, 9]);
    let f = local.polynomial(case, most)?;
    let mut exponent = valuation_of_distances(&local.field, &f)?;
    let basis = match local.field.prime() {
        Some(p) => f.p_maximal_basis(&p)?,
        None => Curve::new(&f)?.local_basis(&Polynomial::parse(&f.field(), XY, "x")?, Algorithm::Contact)?,
    };
    let y = f.variables() - 1;
    equal(basis.elements().len() as i64, degree(&f, y), "the number of elements")?;
    let factors = exact(&local.field, &f)?.factor(0)?;
    for (power, BasisElement { numerator, denominator, .. }) in (0..).zip(basis.elements()) {
        equal(degree(numerator, y), power, "the degree of an element")?;
        let orders = factors.valuations(&case.answer(numerator.clone())?, denominator)?;
        require(orders.iter().all(|&order| order >= Order::Finite(0)), "each element is integral")?;
        let leading = gauss_valuation(&local.field, &leading_coefficient(numerator)?);
        exponent += 2 * (leading - gauss_valuation(&local.field, denominator));
    }
    let expected: u64 = case.answer(factors.discriminants()?.into_iter().flatten().sum())?;
    equal(exponent, expected as i64, "the valuation of the discriminant")
}
