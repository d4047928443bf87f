//! The algorithm of Böhm, Decker, Laplagne and Pfister at one prime, after section 4 of Abe.
//!
//! Write g = g_0 g_1 ... g_r, where g_0 has the simple roots of the fibre and the others are branches. The basis of a
//! branch is the products p_d of the norms of its expansion, cut before each characteristic term, over t^(e_d). With h
//! the product of the other branches and b h = t^c modulo this one, the b h p_d / t^(c + e_d) of all branches span the
//! closure for g_1 ... g_r. Their Hermite form, times g_0, follows the first powers of y.

use num_rational::Rational64;

use super::expansions::{Branches, Expansion};
use crate::control::Result;
use crate::field::{Field, General};
use crate::local::{Branch, Jump, TruncatedRing};
use crate::poly::{Bivariate, PolynomialMatrix, Sparse, Univariate};
use crate::valued::{Laurent, Valued};

type LaurentField = Laurent<General>;

/// A polynomial in y over the power series in t.
type Polynomial = Vec<Univariate<General>>;

/// A numerator p_d, with its value on the branch.
struct Numerator {
    polynomial: Polynomial,
    value: Rational64,
}

/// The relation b h = t^c modulo a branch, with the least c.
struct Relation {
    cofactor: Bivariate<General>,
    exponent: i64,
}

/// The monic polynomial modulo t^`digits` whose roots are the `degree` conjugates of the terms of an expansion below
/// T^`order`, by Newton's identities.
fn norm(expansion: &Expansion, order: usize, degree: usize, digits: usize) -> Polynomial {
    let residues = &expansion.residues;
    let base = residues.base();
    let psi = residues.minimal_polynomial();
    let over = |number: i64| base.inv(&base.integer(number)).expect("g is tame");

    // The traces of the powers of the generator, over the number of times that each root occurs among the conjugates.
    let share = base.mul(&base.integer(degree as i64), &over(psi.degree() as i64));
    let traces = Univariate::new(psi.power_sums(base, psi.degree())).scaled(base, &share);
    // Only the powers of t = c T^e have a trace.
    let trace = |series: &Univariate<General>| {
        let mut scale = residues.field.one();
        let mut terms = Vec::new();
        for coefficient in series.iter().step_by(expansion.ramification) {
            terms.push(base.dot(&residues.split(&residues.field.mul(coefficient, &scale)), traces.iter()));
            scale = residues.field.mul(&scale, &expansion.inverse_scale);
        }
        Univariate::new(terms)
    };

    let root = expansion.y.truncated(order);
    let mut power = Univariate::one(&residues.field);
    let mut sums = Vec::new();
    let mut from_top = vec![Univariate::one(base)];
    for k in 1..=degree as i64 {
        power = power.mul_truncated(&residues.field, &root, digits * expansion.ramification);
        sums.push(trace(&power));
        let mut sum = Univariate::ZERO;
        for (coefficient, power_sum) in from_top.iter().rev().zip(&sums) {
            sum.add_assign(base, &coefficient.mul_truncated(base, power_sum, digits));
        }
        from_top.push(sum.scaled(base, &over(-k)));
    }
    from_top.into_iter().rev().collect()
}

/// The p_d of a branch.
fn numerators(
    ring: &TruncatedRing<LaurentField>,
    branch: &Branch<LaurentField>,
    expansion: &Expansion,
    digits: usize,
) -> Vec<Numerator> {
    let graded = &branch.keys.graded;
    let total_scale = branch.chart.total_scale();
    let mut all = vec![Numerator { polynomial: ring.monomial(0), value: Rational64::ZERO }];
    // The conjugates that have parted before a characteristic term make up this part of the value of its norm.
    let mut parted = Rational64::ZERO;
    for (level, slope) in graded.slopes().into_iter().enumerate() {
        let degree = all.len();
        let radix = graded.radix(level);
        let value = slope + total_scale * degree as i64;
        let order = ((value - parted) * expansion.ramification as i64).to_integer();
        let key = ring.reduced(&norm(expansion, order as usize, degree, digits));
        for lower in 0..degree * (radix - 1) {
            all.push(Numerator { polynomial: ring.mul(&all[lower].polynomial, &key), value: all[lower].value + value });
        }
        parted += value * (radix as i64 - 1);
    }
    all
}

/// The relation for h modulo `factor` and t^`digits`: a row of the Hermite form of the (y^k, y^k h).
fn relation(base: &LaurentField, factor: &Polynomial, h: &Polynomial, digits: i64) -> Relation {
    let field = &base.0;
    let ring = TruncatedRing::new(base, digits);
    let degree = factor.len() - 1;
    let divisor = ring.divisor(factor, h.len());
    let times_y = |multiple: &Bivariate<General>| Some(Bivariate::new(ring.rem(&multiple.shifted(1), &divisor)));
    let multiples = std::iter::successors(Some(Bivariate::new(ring.rem(h, &divisor))), times_y);
    let beside_power = |(exponent, multiple): (usize, Bivariate<General>)| {
        let mut row = multiple.shifted(degree);
        row.update(exponent + 1, |entries| entries[exponent] = Univariate::one(field));
        row
    };
    let matrix = PolynomialMatrix::new(2 * degree, (0..degree).zip(multiples).map(beside_power));
    let mut cofactor =
        matrix.hermite(field, &Univariate::monomial(field, digits as usize)).into_rows().swap_remove(degree);
    let exponent = cofactor.split_off(degree).leading().degree() as i64;
    Relation { cofactor, exponent }
}

/// The basis at t = 0 for a monic polynomial in t and y.
pub fn local_basis(field: &General, g: &Sparse<General>) -> Result<Vec<Jump<LaurentField>>> {
    let branches = Branches::new(field, g)?;
    let largest = branches.largest_exponent();
    if largest == 0 {
        return Ok(Vec::new());
    }
    // c is at most E rounded up, and c + e_d at most twice that.
    let digits = 2 * largest + 2;
    let addresses = branches.multiple_in_fibre();
    let expansions = branches.expansions(&addresses, largest + 1)?;
    let Branches { base, factorization, .. } = &branches;
    factorization.lift(&addresses, &|branch| branch.demand(digits))?;

    let ring = TruncatedRing::new(base, digits);
    let dense =
        |exact: Vec<_>| -> Polynomial { exact.iter().map(|series| base.residue(&ring.integers, series, 0)).collect() };
    let factors: Vec<_> =
        addresses.iter().map(|&address| dense(factorization.branch(address).factor(digits))).collect();
    let product = factors.iter().fold(ring.monomial(0), |product, factor| ring.mul(&product, factor));
    let g = dense(base.of_sparse(g, 0));
    let divisor = ring.divisor(&product, g.len());

    // The generators, over the common denominator t^largest.
    let mut generators = PolynomialMatrix::new(product.len() - 1, []);
    for ((&address, factor), expansion) in addresses.iter().zip(&factors).zip(&expansions) {
        let others = ring.quotient(&product, &ring.divisor(factor, product.len()));
        let Relation { cofactor, exponent } = relation(base, factor, &others, digits);
        let projector = ring.mul(&cofactor, &others);
        let generator = |Numerator { polynomial, value }| {
            let numerator = ring.mul_mod(&projector, &polynomial, &divisor);
            Bivariate::new(ring.shifted(&numerator, largest - exponent - value.to_integer()))
        };
        generators.extend(
            numerators(&ring, factorization.branch(address), expansion, digits as usize).into_iter().map(generator),
        );
    }

    let simple = ring.quotient(&g, &divisor);
    let mut jumps = Vec::<Jump<_>>::new();
    for row in generators.hermite(field, &Univariate::monomial(field, largest as usize)).rows() {
        let diagonal = row.leading().degree() as i64;
        let exponent = largest - diagonal;
        if exponent > jumps.last().map_or(0, |jump| jump.exponent) {
            let ring = TruncatedRing::new(base, exponent);
            jumps.push(Jump { numerator: ring.mul(&ring.shifted(row, -diagonal), &ring.reduced(&simple)), exponent });
        }
    }
    Ok(jumps)
}
