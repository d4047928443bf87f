//! Puiseux expansions and towers, by substituting them into their polynomial.

use fastrand::Rng;
use num_rational::Rational64;

use super::super::puiseux::Terms;
use super::super::{Order, RationalPuiseux};
use super::branches::random_branches;
use super::{LARGE, Textual, cases, series};
use crate::field::{Field, General, Owner, Rationals, Stored};
use crate::poly::Sparse;
use crate::valued::Laurent;

fn in_t(field: &General, terms: Terms) -> Sparse<General> {
    let (exponents, coefficients) = terms.into_iter().unzip();
    Sparse::new(field, 1, exponents, coefficients)
}

fn expansions_are_roots<F: Field>(base: &Laurent<F>, count: u64, largest: i64) {
    let mut tame = 0;
    for seed in cases(count) {
        let mut rng = Rng::with_seed(seed);
        let known = random_branches(base, &mut rng, 2, largest);
        let factors = base.factorize(&format!("({})*({})", known[0].text, known[1].text));
        let numerator = base.read("y^2 + x*y - x^3");
        let denominator = base.read("y - x^2 + x^5*y^3");
        let orders = factors.orders(factors.addresses(), &numerator, &denominator).unwrap();
        for (address, order) in factors.addresses().iter().copied().zip(orders) {
            let branch = factors.branch(address);
            let precision = rng.i64(20..26);
            let Some(Order::Finite { numerator: of_numerator, denominator: of_denominator }) =
                branch.is_tame().then_some(order)
            else {
                continue;
            };
            let curve = RationalPuiseux::new(branch);
            let unit = branch.ramification() as i64;
            let parts = [(&numerator[..], of_numerator as i64), (&denominator[..], of_denominator as i64)];
            let demand = curve.demand(curve.root_len(precision).max(curve.quotient_len(parts, 2)));
            factors.lift_each(&[address], &[demand]).unwrap();
            let field = curve.field();
            let y = in_t(field, curve.root(precision));
            let x = Sparse::monomial(field, &[unit], curve.scale.clone());
            let value = |polynomial: &[Vec<(i64, F::Elem)>]| {
                polynomial.iter().rev().fold(Sparse::zero(1), |sum, coefficient| {
                    coefficient.iter().fold(sum.mul(field, &y).unwrap(), |sum, (exponent, c)| {
                        let c = branch.keys.graded.embed(&c.clone().into_element());
                        let x = if *exponent < 0 {
                            Sparse::monomial(field, &[-unit], field.inv(&curve.scale).unwrap())
                        } else {
                            x.clone()
                        };
                        let power = x.pow(field, exponent.unsigned_abs()).unwrap();
                        sum.add(field, &power.mul(field, &Sparse::monomial(field, &[0], c)).unwrap())
                    })
                })
            };
            let order = |series: &Sparse<_>| series.exponents().first().copied().unwrap_or(i64::MAX / 2);

            // By Newton's polygon, a root lies within f(y) / f'(y) of y once that is past the separation of the roots.
            let is_near = |known: &super::branches::Known| {
                let f = base.read(&known.text);
                let times = |(k, c): (usize, &Vec<(i64, F::Elem)>)| {
                    c.iter().map(|(at, c)| (*at, base.0.mul(c, &base.0.integer(k as i64)))).collect()
                };
                let derivative: Vec<_> = f.iter().enumerate().skip(1).map(times).collect();
                f.len() == branch.degree() + 1 && order(&value(&f)) - order(&value(&derivative)) >= unit * precision
            };
            assert!(known.iter().any(is_near), "seed {seed}");

            let quotient = in_t(field, curve.quotient(parts, 2));
            let rest = value(&numerator).sub(field, &quotient.mul(field, &value(&denominator)).unwrap());
            assert!(order(&rest) - of_denominator as i64 >= 2 * unit, "seed {seed}");
            assert_eq!(
                [order(&value(&numerator)), order(&value(&denominator))],
                parts.map(|part| part.1),
                "seed {seed}"
            );
            tame += 1;
        }
    }
    assert!(tame >= count / 2);
}

#[test]
fn puiseux_expansions_are_roots() {
    expansions_are_roots(&series(LARGE), 40, 12);
    expansions_are_roots(&series(2), 40, 9);
    expansions_are_roots(&Laurent(Rationals.general()), 12, 4);
}

/// The residue fields are larger than Q, and each term brings a long denominator.
#[test]
fn expansions_with_growing_denominators_are_roots() {
    let base = Laurent(Rationals.general());
    for text in ["y^3 + (10^15 + 37)*y + 7 + x*(y^2 + 1)", "(y^2 - 10^25 - 13)^2 - x^3*(y + 1) - x^4*y"] {
        let factors = base.factorize(text);
        let address = factors.addresses()[0];
        let branch = factors.branch(address);
        let curve = RationalPuiseux::new(branch);
        factors.lift_each(&[address], &[curve.demand(curve.root_len(14))]).unwrap();
        let field = curve.field();
        let unit = branch.ramification() as i64;
        let x = Sparse::monomial(field, &[unit], curve.scale.clone());
        let y = in_t(field, curve.root(14));
        let value = super::sparse(field, text).terms().fold(Sparse::zero(1), |sum, (at, coefficient)| {
            let [of_x, of_y] = [(&x, at[0]), (&y, at[1])].map(|(base, power)| base.pow(field, power as u64).unwrap());
            let term = of_x.mul(field, &of_y).unwrap().mul(field, &Sparse::monomial(field, &[0], coefficient.clone()));
            sum.add(field, &term.unwrap())
        });
        assert!(field.degree() > 1 && value.exponents()[0] >= 14 * unit, "{text}");
    }
}

/// Written out in its first coordinate, the last relation of a tower is the factor, to the tower's precision.
#[test]
fn the_tower_of_a_branch_has_its_polynomial_as_zero() {
    for (seed, base) in cases(60).map(|seed| (seed, series([2, 3, LARGE][seed as usize % 3]))) {
        let known = random_branches(&base, &mut Rng::with_seed(seed), 1, 12).remove(0);
        let factors = base.factorize(&known.text);
        let field = &base.0;
        let address = factors.addresses()[0];
        let precision = 400;
        factors.lift(factors.addresses(), &|branch| branch.demand_of_relations(precision)).unwrap();
        let branch = factors.branch(address);
        let tower = branch.tower(precision.into()).unwrap();
        assert_eq!((tower.degree() as usize, tower.unit), (branch.degree(), known.ramification), "{}", known.text);
        assert_eq!(tower.precision.map(|weight| tower.rational(weight)), Some(Rational64::from(precision)));

        let (variables, scaling): (Vec<_>, _) = (tower.variables().collect(), branch.scaling());
        let mut keys = vec![Sparse::monomial(field, &[scaling, 1], 1)];
        for level in &tower.levels {
            let term = |(at, c): (&[i64], &u64)| {
                let powers = keys.iter().zip(&at[1..]).map(|(key, &k)| key.pow(field, k as u64).unwrap());
                powers.fold(Sparse::monomial(field, &[at[0], 0], *c), |product, power| {
                    product.mul(field, &power).unwrap()
                })
            };
            let relation = tower.sparse(&level.polynomial, &variables).unwrap();
            keys.push(relation.terms().map(term).fold(Sparse::zero(2), |sum, term| sum.add(field, &term)));
        }
        let expected = base.to_sparse(&base.read(&known.text), scaling * branch.degree() as i64);
        assert_eq!(keys.last(), Some(&expected), "seed {seed}");
    }
}
