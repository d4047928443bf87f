//! Number fields and extensions of Q_p: primes, rings of integers, Eisenstein models, isomorphisms and relative factors.

use contact::{
    BigUint, ErrorKind, Field, FieldElement, IntegralBasis, LocalFactor, LocalFactors, LocalField, Order, Polynomial,
    Rational64,
};

use crate::algebra::{
    Y, coefficient, degree, finite, gauss_valuation, homogenized, integer, is_separable, is_zero, leading_coefficient,
    substituted_modulo, substituted_texts, widened,
};
use crate::case::{Case, Outcome, assume, assume_no, equal, require};
use crate::draw;
use crate::local::exact;

/// An element that is often close to zero at a prime above p.
pub fn element(case: &mut Case, p: &BigUint) -> Outcome<Polynomial> {
    let text = draw::nested(case, &Field::rationals(), &p.to_string(), 3);
    case.read(&Field::rationals(), Y, &text)
}

/// The e f of the primes above p add up to the degree, their orders give the valuation of a norm, and each has its generator.
pub fn primes(case: &mut Case) -> Outcome {
    let p = draw::prime(case);
    let field = LocalField::p_adic(&p)?;
    let most = case.choose(&[4, 6, 9]);
    let f = draw::number_field(case, &p, most)?;
    let g = element(case, &p)?;
    let resultant = f.resultant(&g)?;
    assume(!is_zero(&resultant), "an element that is no zero divisor")?;
    let one = integer(&f, 1)?;
    let primes = f.primes_above(&p)?;
    let mut local_degrees = 0;
    let mut of_norm = 0;
    for (index, prime) in primes.iter().enumerate() {
        local_degrees += case.answer(prime.ramification())? * prime.residue_degree();
        of_norm += case.answer(finite(prime.valuation(&g, &one)?)?)? * prime.residue_degree() as i64;
        for (other_index, other) in primes.iter().enumerate() {
            let of_p = Order::Finite(other.ramification() as i64);
            let of_ideal = other.valuation(prime.generator(), &one)?.min(of_p);
            equal(of_ideal, Order::Finite((index == other_index).into()), "the order of a prime at a prime")?;
        }
    }
    equal(local_degrees as i64, degree(&f, 0), "the sum of e f")?;
    let of_leading = gauss_valuation(&field, &leading_coefficient(&f)?);
    equal(of_norm, gauss_valuation(&field, &resultant) - degree(&g, 0) * of_leading, "the valuation of the norm")
}

/// The residue map of a prime is a homomorphism that takes the lift to b, and has the poles and the zeros of the valuation.
pub fn residue_maps(case: &mut Case) -> Outcome {
    let p = draw::prime(case);
    let f = draw::number_field(case, &p, 7)?;
    let g = element(case, &p)?;
    assume(!is_zero(&f.resultant(&g)?), "an element that is no zero divisor")?;
    let one = integer(&f, 1)?;
    for prime in f.primes_above(&p)? {
        let field = prime.residue_field();
        let b = FieldElement::parse(&field, field.generator().unwrap_or("0"))?;
        let lift = prime.lift_of_generator()?;
        equal(prime.residue(&lift, &one)?, Some(b.clone()), "the residue of the lift")?;
        let order = finite(prime.valuation(&g, &one)?)?;
        let residue = prime.residue(&g, &one)?;
        equal(residue.map(|own| own.is_zero()), (order >= 0).then_some(order > 0), "the zeros and the poles")?;
        // The quotient u of g^e by this power of p is a unit.
        let power = g.pow(prime.ramification() as u64)?;
        let scale = Polynomial::parse(&f.field(), Y, &format!("{p}^({order})"))?;
        let unit = prime.residue(&power, &scale)?.filter(|own| !own.is_zero());
        let Some(unit) = unit else { return require(false, "a unit has a residue other than zero") };
        let expected = case.answer(unit.clone())?.mul(&unit.add(&b)?)?;
        let product = power.mul(&power.add(&lift.mul(&scale)?)?)?;
        equal(prime.residue(&product, &scale.pow(2)?)?, Some(expected), "the residue of u (u + b)")?;
    }
    Ok(())
}

/// The polynomial of the image of a root of f under a random homography.
fn under_homography(case: &mut Case, f: &Polynomial, p: &BigUint) -> Outcome<Polynomial> {
    let shifted = format!("{p}^({})*y + {}", case.rng.i32(-1..3), case.rng.u32(..4));
    let images = if case.rng.bool() { [&shifted, "1"] } else { ["1", &shifted] };
    case.note(format!("(y : 1) -> {images:?}"));
    let image = substituted_texts(&homogenized(f)?, Y, &images)?;
    assume(degree(&image, 0) == degree(f, 0), "a homography without a pole at a root")?;
    Ok(image)
}

/// The polynomial of the squares of the roots of f, by Graeffe's method.
fn of_squares(f: &Polynomial) -> Outcome<Polynomial> {
    let even = f.mul(&substituted_texts(f, Y, &["-y"])?)?;
    let halved = even.terms().map(|(exponents, coefficient)| ([exponents[0] / 2], coefficient));
    Ok(Polynomial::from_terms(&f.field(), 1, halved)?)
}

/// The polynomial of another generator of the same algebra.
fn of_other_generator(case: &mut Case, f: &Polynomial, p: &BigUint) -> Outcome<Polynomial> {
    let image = under_homography(case, f, p)?;
    if !case.one_in(3) {
        return Ok(image);
    }
    case.note("squared");
    let squared = of_squares(&image)?;
    assume(is_separable(&squared)?, "a square that generates the algebra")?;
    Ok(squared)
}

/// A basis of the ring of integers, unless the library cannot factor a divisor of the discriminant.
pub fn ring_of_integers(f: &Polynomial) -> Outcome<IntegralBasis> {
    assume_no(ErrorKind::Limit, f.maximal_order(&[]), "a discriminant that can be factored")
}

/// The discriminant of the ring of integers does not depend on the generator, and is the product of the local ones. The
/// basis is integral at p.
pub fn maximal_orders(case: &mut Case) -> Outcome {
    let p = draw::small_prime(case);
    let field = LocalField::p_adic(&p)?;
    let most = case.choose(&[3, 4, 5]);
    let f = draw::number_field(case, &p, most)?;
    let basis = ring_of_integers(&f)?;
    let discriminant = case.answer(basis.discriminant()?)?;
    let other = of_other_generator(case, &f, &p)?;
    equal(&ring_of_integers(&other)?.discriminant()?, &discriminant, "the discriminant for another generator")?;
    let factors = exact(&field, &f)?.factor(0)?;
    let local: u64 = factors.discriminants()?.into_iter().flatten().sum();
    equal(case.answer(local)? as i64, gauss_valuation(&field, &discriminant), "the sum of the local discriminants")?;
    for element in basis.elements() {
        let orders = factors.valuations(&case.answer(element.numerator.clone())?, &element.denominator)?;
        require(orders.iter().all(|&order| order >= Order::Finite(0)), "each element is integral")?;
    }
    Ok(())
}

/// The field of an irreducible polynomial over Q_p.
struct Extension {
    modulus: Polynomial,
    factors: LocalFactors,
}

impl Extension {
    /// Draws polynomials until one is irreducible and not linear. Its root need be no integer.
    fn draw(case: &mut Case, p: &BigUint, most: usize) -> Outcome<Self> {
        let field = LocalField::p_adic(p)?;
        loop {
            let text = draw::nested(case, &Field::rationals(), &p.to_string(), most);
            let text = text.replace('y', &format!("({p}^({})*y)", case.choose(&[0, 0, 0, 1, -1])));
            let modulus = Polynomial::parse(&Field::rationals(), Y, &text)?;
            let local = exact(&field, &modulus)?;
            if degree(&modulus, 0) > 1 && local.is_irreducible()? {
                case.note(text);
                return Ok(Self { modulus, factors: local.factor(0)? });
            }
        }
    }

    fn factor(&self) -> &LocalFactor {
        &self.factors.factors()[0]
    }

    fn order(&self, element: &Polynomial) -> Outcome<Order> {
        Ok(self.factors.valuations(element, &integer(element, 1)?)?[0])
    }

    /// Whether an element is zero modulo p^`precision`.
    fn is_small(&self, element: &Polynomial, precision: i64) -> Outcome<bool> {
        Ok(self.order(element)? >= Order::Finite(precision * self.factor().ramification as i64))
    }
}

/// The two equations of an Eisenstein model hold in its field, and its different and its Okutsu frame are those of the field.
pub fn eisenstein_models(case: &mut Case) -> Outcome {
    let p = draw::prime(case);
    let extension = Extension::draw(case, &p, 6)?;
    let e = extension.factor().ramification as i64;
    let precision = case.rng.i64(2..9);
    let model = extension.factors.model(0, precision)?;
    equal(extension.order(&model.uniformizer)?, Order::Finite(1), "the order of the uniformizer")?;
    let generators = [model.lift.clone(), model.uniformizer.clone()];
    for equation in [widened(&model.unramified, 2)?, model.eisenstein.clone()] {
        let value = substituted_modulo(&case.answer(equation)?, &generators, &extension.modulus)?;
        require(extension.is_small(&value, precision)?, "the equations of the model hold")?;
    }
    let field = LocalField::p_adic(&p)?;
    equal(degree(&model.eisenstein, 1), e, "the degree of the Eisenstein polynomial")?;
    equal(gauss_valuation(&field, &coefficient(&model.eisenstein, 0)?), 1, "the valuation of its constant term")?;
    // The terms i a_i T^(i - 1) of the derivative have distinct orders, and the different is the least.
    let mut different = i64::MAX;
    for power in 1..=e {
        let own = coefficient(&model.eisenstein, power)?;
        let valuation = gauss_valuation(&field, &own.mul(&integer(&own, power)?)?);
        different = different.min(valuation.saturating_mul(e).saturating_add(power - 1));
    }
    equal(case.answer(model.different)? as i64, different, "the different")?;
    let discriminant = model.different * extension.factor().residue_degree as u64;
    equal(extension.factors.discriminants()?[0], Some(discriminant), "the discriminant")?;
    for (key, slope) in extension.factors.okutsu_frame(0)? {
        equal(Rational64::new(finite(extension.order(&key)?)?, e), slope, "the valuation of a key")?;
    }
    Ok(())
}

/// The field of another generator is isomorphic, by a root. For any other field, the verdict is symmetric.
pub fn isomorphisms(case: &mut Case) -> Outcome {
    const PRECISION: i64 = 12;
    let p = draw::small_prime(case);
    let extension = Extension::draw(case, &p, 4)?;
    let f = &extension.modulus;
    let is_related = case.rng.bool();
    let g = if is_related { of_other_generator(case, f, &p)? } else { Extension::draw(case, &p, 4)?.modulus };
    assume(degree(&g, 0) == degree(f, 0), "two fields of one degree")?;
    let root = f.p_adic_isomorphism(&g, &p, PRECISION)?;
    let expected = is_related || g.p_adic_isomorphism(f, &p, 1)?.is_some();
    equal(case.answer(root.is_some())?, expected, "whether the fields are isomorphic")?;
    let Some(root) = root else { return Ok(()) };
    // g has a root that near if its Newton polygon at the approximation has so steep a side.
    let root = [case.answer(root)?];
    let taylor = substituted_texts(&g, &["y", "h"], &["y + h"])?;
    let order_of = |power| extension.order(&substituted_modulo(&coefficient(&taylor, power)?, &root, f)?);
    let error = PRECISION * extension.factor().ramification as i64;
    let mut least = i64::MAX;
    for power in 1..=degree(&g, 0) {
        if let Order::Finite(order) = order_of(power)? {
            least = least.min(order + power * error);
        }
    }
    require(Order::Finite(least) <= order_of(0)?, "the isomorphism is a root to its precision")
}

/// The absolute e and f of the factors of g over an extension, after a check of their product.
fn composites(case: &mut Case, p: &BigUint, base: &Extension, g: &Polynomial) -> Outcome<Vec<(usize, usize)>> {
    const PRECISION: i64 = 6;
    let monic = g.div_exact(&leading_coefficient(g)?)?;
    let mapped = Polynomial::parse(&Field::extension(&base.modulus, "a")?, Y, &monic.to_text(Y)?)?;
    let mut product = integer(&mapped, 1)?;
    let mut types = Vec::new();
    for factor in mapped.p_adic_factors(p, PRECISION)? {
        product = product.mul(&case.answer(factor.polynomial)?)?;
        let e = case.answer(factor.ramification)? * base.factor().ramification;
        types.push((e, factor.residue_degree * base.factor().residue_degree));
    }
    let error = product.sub(&mapped)?;
    let precision = PRECISION + gauss_valuation(&LocalField::p_adic(p)?, &monic);
    for power in 0..=degree(&error, 0) {
        let coordinates = Polynomial::from_terms(&Field::rationals(), 1, coefficient(&error, power)?.terms())?;
        require(base.is_small(&coordinates, precision)?, "the factors multiply back")?;
    }
    types.sort_unstable();
    Ok(types)
}

/// Two polynomials split alike over the field of each other: into the fields of their tensor product.
pub fn relative_factors(case: &mut Case) -> Outcome {
    let p = draw::small_prime(case);
    let first = Extension::draw(case, &p, 4)?;
    let second = Extension::draw(case, &p, 4)?;
    let over_first = composites(case, &p, &first, &second.modulus)?;
    equal(composites(case, &p, &second, &first.modulus)?, over_first, "e and f of the composites")
}
