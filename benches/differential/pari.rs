//! The families that PARI answers too.

use contact::{Curve, Field, LocalField, Polynomial};

use crate::algebra::{XY, Y, degree, finite, integer, is_separable};
use crate::case::{Case, Outcome, assume, equal};
use crate::draw;
use crate::local::exact;
use crate::number_fields::{element, ring_of_integers};
use crate::peer::PARI;

/// A monic polynomial over Z whose roots are close at p.
fn monic(case: &mut Case, p: &str, most: usize) -> Outcome<Polynomial> {
    let text = draw::clustered(case, &Field::rationals(), p, most);
    case.read(&Field::rationals(), Y, &text)
}

/// e and f of each factor over Q_p, and the exponent of the discriminant.
pub fn p_adic_types(case: &mut Case) -> Outcome {
    let p = draw::small_prime(case);
    let f = monic(case, &p.to_string(), 12)?;
    assume(is_separable(&f)?, "a separable polynomial")?;
    let factors = exact(&LocalField::p_adic(&p)?, &f)?.factor(1)?;
    let mut types = Vec::new();
    for factor in factors.factors() {
        types.push([case.answer(factor.ramification)?, factor.residue_degree]);
    }
    types.sort_unstable();
    let exponent: u64 = case.answer(factors.discriminants()?.into_iter().flatten().sum())?;
    let script = format!(
        "K = [nfinit([g, [{p}]], 4) | g <- factor({})[, 1]]; \
         print(vecsort(concat([[[P.e, P.f] | P <- idealprimedec(k, {p})] | k <- K])), \" \", \
         vecsum([valuation(k.disc, {p}) | k <- K]));",
        f.to_text(Y)?
    );
    equal(format!("{types:?} {exponent}"), PARI.ask(case, &script)?, "the types and the exponent")
}

/// The ring of integers with its discriminant, and the primes above p with their e, f and orders of an element.
pub fn number_fields(case: &mut Case) -> Outcome {
    let p = draw::small_prime(case);
    let most = case.rng.usize(3..=7);
    let f = monic(case, &p.to_string(), most)?.factor()?.1.pop().expect("the degree is positive").polynomial;
    let g = element(case, &p)?.div_rem(&f)?.1;
    assume(degree(&f, 0) > 1 && degree(&g, 0) >= 0, "a proper extension, and an element other than zero")?;
    let order = ring_of_integers(&f)?;
    let mut basis = Vec::new();
    for element in order.elements() {
        basis.push(case.answer(element.numerator.clone())?.div_exact(&element.denominator)?.to_text(Y)?);
    }
    let mut primes = Vec::new();
    for prime in f.primes_above(&p)? {
        let ideal = format!("idealhnf(K, {p}, {})", case.answer(prime.generator().clone())?.to_text(Y)?);
        let order = case.answer(finite(prime.valuation(&g, &integer(&g, 1)?)?)?)?;
        primes.push(format!("[{ideal}, {}, {}, {order}]", prime.ramification(), prime.residue_degree()));
    }
    let script = format!(
        "K = nfinit({}); B = matconcat([nfalgtobasis(K, b) | b <- [{}]]); \
         print([K.disc, denominator(B), abs(matdet(B)), \
         Set([{}]) == Set([[idealhnf(K, P), P.e, P.f, nfeltval(K, {}, P)] | P <- idealprimedec(K, {p})])]);",
        f.to_text(Y)?,
        basis.join(", "),
        primes.join(", "),
        g.to_text(Y)?
    );
    let discriminant = case.answer(order.discriminant()?)?;
    let ours = format!("[{}, 1, 1, 1]", discriminant.to_text(&Y[..discriminant.variables()])?);
    equal(ours, PARI.ask(case, &script)?, "the discriminant, the denominator and index of the basis, and the primes")
}

/// The L-polynomial of a hyperelliptic curve y^2 = f(x), of which the library gets a singular model.
pub fn l_polynomials(case: &mut Case) -> Outcome {
    let (p, most_genus) = case.choose(&[(3, 4), (5, 3), (7, 3), (11, 3), (13, 2), (31, 2), (101, 2), (1009, 1)]);
    let field: Field = format!("GF({p})").parse()?;
    let degree = case.rng.usize(3..=2 * most_genus + 2);
    let text = format!("{}*{}", draw::unit(case, &field), draw::monic(case, &field, "x", degree));
    assume(is_separable(&case.read(&field, &["x"], &text)?)?, "a separable polynomial")?;
    let square_degree = case.rng.usize(..3);
    let equation = format!("y^2 - {}^2*{text}", draw::monic(case, &field, "x", square_degree));
    let coefficients = Curve::new(&case.read(&field, XY, &equation)?)?.l_polynomial()?;
    let coefficients = coefficients.into_iter().map(|own| case.answer(own)).collect::<Outcome<Vec<_>>>()?;
    let script = format!("print(Vec(hyperellcharpoly(Mod(1, {p})*{text})));");
    equal(format!("{coefficients:?}"), PARI.ask(case, &script)?, "the L-polynomial")
}
