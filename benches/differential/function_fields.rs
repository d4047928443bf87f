//! Function fields: expansions at places, divisors, residues, Riemann-Roch spaces, gaps and codes.

use contact::{BigInt, Code, Curve, CurveFunction, Divisor, FieldElement, Order, Place, Polynomial};

use crate::algebra::{
    XY, Y, coefficient, finite, leading_coefficient, order, rank, substituted_with, support, truncated, widened,
};
use crate::case::{Case, Outcome, assume, equal, require};
use crate::draw::{self, FunctionField};

/// The places above the irreducible factors of a polynomial in x and y that is free of y.
pub fn places_above_factors(curve: &Curve, f: &Polynomial) -> Outcome<Vec<Place>> {
    let mut places = Vec::new();
    for factor in coefficient(f, 0)?.factor()?.1 {
        places.extend(curve.places_above(Some(&widened(&factor.polynomial, 2)?))?);
    }
    Ok(places)
}

/// The places at which a function can have a pole: above infinity, its denominator, and the poles of y.
fn possible_poles(equation: &Polynomial, function: &CurveFunction) -> Outcome<Vec<Place>> {
    let curve = function.curve();
    let mut places = places_above_factors(curve, &function.denominator()?.mul(&leading_coefficient(equation)?)?)?;
    places.extend(curve.places_above(None)?);
    Ok(places)
}

/// A random place, most often above a prime at which the curves are singular.
fn place(case: &mut Case, curve: &Curve) -> Outcome<Place> {
    let places = if case.one_in(4) {
        curve.places_above(None)?
    } else {
        let other = draw::monic(case, &curve.field(), "x", 1);
        let prime = case.choose(&["x", "x", "x", "x + 1", "x + 1", "x^2 + x + 1", &other, &other]);
        places_above_factors(curve, &Polynomial::parse(&curve.field(), XY, prime)?)?
    };
    let index = case.rng.usize(..places.len());
    let Place { abscissa, .. } = &places[index];
    case.note(format!("the place {index} above {abscissa:?}"));
    Ok(places[index].clone())
}

/// A sum of small multiples of a few places.
fn divisor(case: &mut Case, curve: &Curve) -> Outcome<Divisor> {
    let mut sum = curve.zero_divisor()?;
    for _ in 0..case.rng.u32(1..4) {
        let place = place(case, curve)?;
        let multiplicity = case.rng.i32(-2..6);
        case.note(format!("times {multiplicity}"));
        sum = sum.add(&place.divisor()?.mul(&multiplicity.into())?)?;
    }
    Ok(sum)
}

/// A divisor of the degree 0 on two places.
pub fn divisor_of_degree_zero(case: &mut Case, curve: &Curve) -> Outcome<Divisor> {
    let first = place(case, curve)?.divisor()?;
    let second = place(case, curve)?.divisor()?;
    Ok(first.mul(&second.degree()?)?.sub(&second.mul(&first.degree()?)?)?)
}

/// A function other than zero.
pub fn function(case: &mut Case, curve: &Curve) -> Outcome<CurveFunction> {
    let field = curve.field();
    let numerator = draw::sparse(case, &field, XY, 2, 2);
    let numerator = curve.parse_function(XY, &numerator).inspect(|_| case.note(numerator))?;
    let denominator = case.choose(&["1", "x", "x^2*(x + 1)", "x^2 + x + 1", "y", "y + x"]);
    case.note(format!("over {denominator}"));
    let denominator = curve.parse_function(XY, denominator)?;
    assume(!numerator.is_zero() && !denominator.is_zero(), "a function other than zero")?;
    Ok(numerator.div(&denominator)?)
}

/// At any place, wild or not, the series of x and y lie on the curve, have their valuations, and make the uniformizer T.
pub fn expansions(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let FunctionField { equation, curve, .. } = FunctionField::draw(case, &field, 6)?;
    let place = place(case, &curve)?;
    let coordinates = [curve.parse_function(XY, "x")?, curve.parse_function(XY, "y")?];
    let orders = [finite(place.valuation(&coordinates[0])?)?, finite(place.valuation(&coordinates[1])?)?];
    let relative_precision = case.rng.i64(2..24);
    let mut series = Vec::new();
    for (coordinate, expected) in coordinates.iter().zip(orders) {
        let own = case.answer(place.expansion(coordinate, expected + relative_precision)?)?;
        equal(order(&own, 0), expected, "the order of a series")?;
        series.push(own);
    }
    // Each term of the equation is known to the relative precision. An error in Horner's rule is multiplied by at most a pole.
    let least = |orders: [i64; 2]| support(&equation).iter().map(|own| own[0] * orders[0] + own[1] * orders[1]).min();
    let precision = least(orders).unwrap_or(0) + relative_precision;
    let pole = -least(orders.map(|order| order.min(0))).unwrap_or(0);
    let equation = place.residue_field()?.map(&equation)?;
    let value = substituted_with(&equation, &series, &|value| truncated(&value, precision + pole))?;
    require(order(&value, 0) >= precision, "the series lie on the curve")?;
    let t = Polynomial::parse(&equation.field(), &["T"], "T")?;
    equal(place.expansion(&place.uniformizer()?, 4)?, t, "the series of the uniformizer")
}

/// The divisor of a function has the degree 0 and its valuations, and reads back. That of a product is the sum.
pub fn principal_divisors(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let curve = FunctionField::draw(case, &field, 4)?.curve;
    let g = function(case, &curve)?;
    let divisor = g.divisor()?;
    let mut degree = BigInt::ZERO;
    for (place, multiplicity) in divisor.terms()? {
        equal(&multiplicity, &case.answer(finite(place.valuation(&g)?)?)?.into(), "a multiplicity")?;
        degree += multiplicity * case.answer(place.degree())?;
    }
    equal(degree, BigInt::ZERO, "the degree")?;
    if case.one_in(3) {
        return equal(&curve.parse_divisor(XY, &divisor.to_text(XY)?)?, &divisor, "the divisor of its text");
    }
    let h = function(case, &curve)?;
    equal(g.mul(&h)?.divisor()?, divisor.add(&h.divisor()?)?, "the divisor of a product")
}

/// The residues of h dx add up to zero.
pub fn residues(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let FunctionField { equation, curve, .. } = FunctionField::draw(case, &field, 4)?;
    let pole = draw::monic(case, &field, "x", 1);
    case.note(format!("over {pole}"));
    let h = function(case, &curve)?.div(&curve.parse_function(XY, &pole)?)?;
    let mut sum = FieldElement::parse(&field, "0")?;
    let mut has_residue = false;
    for place in possible_poles(&equation, &h)? {
        let residue = case.answer(place.residue(&h)?)?;
        has_residue |= !residue.is_zero();
        sum = sum.add(&residue)?;
    }
    assume(has_residue, "a residue other than zero")?;
    require(sum.is_zero(), "the residues add up to zero")
}

/// The numerators of some functions over one denominator.
fn over_one_denominator(functions: &[CurveFunction]) -> Outcome<Vec<Polynomial>> {
    let mut denominators = Vec::new();
    for function in functions {
        let denominator = function.denominator()?;
        if !denominators.contains(&denominator) {
            denominators.push(denominator);
        }
    }
    let numerator = |function: &CurveFunction| {
        let product = denominators.iter().try_fold(function.numerator()?, |product, own| product.mul(own))?;
        Ok(product.div_exact(&function.denominator()?)?)
    };
    functions.iter().map(numerator).collect()
}

/// The theorem of Riemann and Roch holds, and the basis of L(D) is independent and has only the poles that D allows.
pub fn riemann_roch(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let FunctionField { equation, curve, genus, constant_degree } = FunctionField::draw(case, &field, 5)?;
    let divisor = divisor(case, &curve)?;
    let space = divisor.riemann_roch()?;
    let speciality = case.answer(divisor.differentials()?.dimension())?;
    let expected = divisor.degree()? + constant_degree * (1 - genus) + speciality;
    equal(case.answer(space.dimension())?.into(), expected, "the dimension")?;
    let canonical = curve.canonical_divisor()?;
    equal(canonical.degree()?, (constant_degree * (2 * genus - 2)).into(), "the degree of K")?;
    equal(canonical.sub(&divisor)?.riemann_roch()?.dimension(), speciality, "the dimension of L(K - D)")?;

    let terms = divisor.terms()?;
    let x = curve.parse_function(XY, "x")?;
    for span in space.spans() {
        let function = case.answer(span.function.clone())?;
        let mut places = possible_poles(&equation, &function)?;
        places.extend(terms.iter().map(|(place, _)| place.clone()));
        for place in places {
            let allowed = terms.iter().find(|term| term.0 == place).map_or(BigInt::ZERO, |term| term.1.clone());
            let of_power = finite(place.valuation(&x)?)?.min(0) * (span.count as i64 - 1);
            let least = finite(place.valuation(&function)?)? + of_power;
            require(allowed + least >= BigInt::ZERO, "the basis has only the poles that are allowed")?;
        }
    }
    equal(rank(over_one_denominator(&space.elements()?)?)? as u64, space.dimension(), "the rank of the basis")
}

/// The gaps at a place are the n with l(n P) = l((n - 1) P). They differ from the generic ones on the Weierstrass divisor,
/// whose degree is that of Stöhr and Voloch.
pub fn gaps(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let FunctionField { curve, genus, .. } = FunctionField::draw(case, &field, 4)?;
    assume((1..=4).contains(&genus), "a genus from 1 to 4")?;
    let place = place(case, &curve)?;
    assume(place.degree() == 1, "a rational place")?;
    let mut expected = Vec::new();
    for n in 1..2 * genus as u64 {
        let dimension = case.answer(place.divisor()?.mul(&n.into())?.riemann_roch()?.dimension())?;
        if dimension + expected.len() as u64 == n {
            expected.push(n);
        }
    }
    equal(expected.len() as i64, genus, "the number of gaps")?;
    equal(&place.gaps()?, &expected, "the gaps")?;
    // In large fields, factoring the Wronskian takes most of the time.
    if draw::size(&field).is_some_and(|size| size < 1000) {
        let generic = curve.gaps()?;
        let weierstrass = curve.weierstrass_divisor()?;
        let degree = (2 * genus - 2) * generic.iter().sum::<u64>() as i64;
        equal(case.answer(weierstrass.degree()?)?, degree.into(), "the degree of the Weierstrass divisor")?;
        let is_on_it = weierstrass.terms()?.iter().any(|term| term.0 == place);
        equal(is_on_it, generic != expected, "whether the place is a Weierstrass place")?;
    }
    Ok(())
}

/// A word as the polynomial with its entries as coefficients.
fn word(entries: impl DoubleEndedIterator<Item = Outcome<FieldElement>>, y: &Polynomial) -> Outcome<Polynomial> {
    entries.rev().try_fold(y.sub(y)?, |sum, entry| Ok(sum.mul(y)?.add(&widened(&entry?.to_polynomial()?, 1)?)?))
}

fn rows(code: &Code, y: &Polynomial) -> Outcome<Vec<Polynomial>> {
    let row = |row| word((0..code.length()).map(|column| Ok(code.entry(row, column)?)), y);
    (0..code.dimension()).map(row).collect()
}

/// A code is the span of the values of L(G), has the dimension l(G) - l(G - D), and is the orthogonal space of its dual.
pub fn codes(case: &mut Case) -> Outcome {
    let field = draw::finite_field(case, 13);
    let curve = FunctionField::draw(case, &field, 4)?.curve;
    let divisor = divisor(case, &curve)?;
    let terms = divisor.terms()?;
    let mut places = curve.places(1)?;
    places.retain(|place| terms.iter().all(|term| term.0 != *place));
    assume(places.len() > 1, "two rational places outside the divisor")?;
    let code = divisor.code(None)?;
    let dual = code.dual()?;
    equal(code.length(), places.len(), "the length")?;
    let places = code.places()?;
    let kernel = places.iter().try_fold(divisor.clone(), |rest, place| rest.sub(&place.divisor()?))?;
    let space = divisor.riemann_roch()?;
    let dimension = case.answer(code.dimension())?;
    equal(dimension as u64, space.dimension() - kernel.riemann_roch()?.dimension(), "the dimension")?;

    let y = Polynomial::parse(&field, Y, "y")?;
    let mut words = rows(&code, &y)?;
    equal(rank(words.clone())?, dimension, "the rank")?;
    equal(rank(rows(&dual, &y)?)? + dimension, code.length(), "the ranks of the code and its dual")?;
    for function in space.elements()? {
        let value = |place: &Place| {
            require(place.valuation(&function)? >= Order::Finite(0), "a function of L(G) is regular outside G")?;
            Ok(place.value(&function)?.expect("a regular function has a value"))
        };
        words.push(word(places.iter().map(value), &y)?);
    }
    equal(rank(words)?, dimension, "the rank with the values of L(G)")?;
    for row in 0..dimension {
        for other in 0..dual.dimension() {
            let mut sum = FieldElement::parse(&field, "0")?;
            for column in 0..code.length() {
                sum = sum.add(&case.answer(code.entry(row, column)?)?.mul(&dual.entry(other, column)?)?)?;
            }
            require(sum.is_zero(), "the dual is orthogonal")?;
        }
    }
    Ok(())
}
