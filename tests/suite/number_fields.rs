//! Primes and rings of integers, against theorems and against the bases at single primes.

use contact::ErrorKind::{Invalid, Limit};
use contact::{BigInt, BigUint, Field, IntegralBasis, Order, Polynomial, PrimeIdeal};
use fastrand::Rng;

use crate::support::{assert_refused, seeds, unless_invalid};

fn read(text: &str) -> Polynomial {
    Polynomial::parse(&Field::rationals(), &["y"], text).unwrap()
}

/// A product of nearly repeated factors modulo p, slightly disturbed. It may not be monic.
fn clustered(p: u32, rng: &mut Rng) -> Polynomial {
    let mut factor = || {
        let key = format!(
            "(y^{} + {}*y + {})",
            rng.u32(2..4),
            rng.u32(..p) * p.pow(rng.u32(..2)),
            rng.u32(..p) * p.pow(rng.u32(..3))
        );
        format!("({key}^{} + {p}^{}*(y + {}))", rng.u32(1..4), rng.u32(1..6), rng.u32(..3))
    };
    let product = format!("{}*{}", factor(), factor());
    read(&format!("{product}*({}*y + 1) + {p}^{}", p.pow(rng.u32(..3)), rng.u32(3..14)))
}

fn order(prime: &PrimeIdeal, element: &Polynomial) -> i64 {
    match prime.valuation(element, &read("1")).unwrap() {
        Order::Finite(order) => order,
        _ => i64::MAX,
    }
}

#[test]
fn each_prime_has_two_generators_and_a_residue_map() {
    for mut rng in seeds(40) {
        for p in [2, 3, 5] {
            let f = clustered(p, &mut rng);
            let Some(primes) = unless_invalid(f.primes_above(&p.into())) else { continue };
            let degree = f.terms().map(|(exponents, _)| exponents[0]).max().unwrap() as usize;
            assert_eq!(primes.iter().map(|prime| prime.ramification() * prime.residue_degree()).sum::<usize>(), degree);
            for (index, prime) in primes.iter().enumerate() {
                for (at, other) in primes.iter().enumerate() {
                    let in_ideal = order(other, prime.generator()).min(other.ramification() as i64);
                    assert_eq!(in_ideal, i64::from(at == index), "{f:?} at {p}");
                }
                // The residue map is a homomorphism that takes the lift to b.
                let lift = prime.lift_of_generator().unwrap();
                let residue = |top: &Polynomial, bottom: &Polynomial| prime.residue(top, bottom).unwrap().unwrap();
                let one = read("1");
                let b = residue(&lift, &one);
                assert_eq!(b.to_text().unwrap(), if prime.residue_degree() == 1 { "0" } else { "b" }, "{f:?} at {p}");
                let power = prime.generator().pow(prime.ramification() as u64).unwrap();
                let unit = residue(&power, &read(&p.to_string()));
                let sum = power.mul(&lift).unwrap().add(&read(&p.to_string())).unwrap();
                let expected = unit.mul(&b).unwrap().add(&residue(&one, &one)).unwrap();
                assert_eq!(residue(&sum, &read(&p.to_string())), expected, "{f:?} at {p}");
            }
        }
    }
}

fn discriminant(basis: &IntegralBasis) -> BigInt {
    basis.discriminant().unwrap().terms().next().unwrap().1.to_integer()
}

#[test]
fn a_composite_modulus_gives_the_order_that_its_primes_give() {
    let primes = [(BigUint::from(1u8) << 89) - 1u8, (BigUint::from(1u8) << 107) - 1u8];
    let modulus = &primes[0] * &primes[1];
    for mut rng in seeds(12) {
        // The roots are c + N^k t for the roots t of a small polynomial, so N divides the index alone.
        let degree = rng.u32(2..6);
        let small = format!("({}*t^{degree} + {}*t + {})", rng.u32(1..7), rng.u32(1..5), rng.u32(1..20));
        let scaled = |exponent: u32| small.replace('t', &format!("((y - {})/{modulus}^{exponent})", exponent % 2));
        let f = read(&scaled(rng.u32(1..4)));
        let Some(by_primes) = unless_invalid(f.maximal_order(&primes)) else { continue };
        let basis = f.maximal_order(&[]).unwrap();
        assert_eq!(basis.hermite().unwrap().elements(), by_primes.hermite().unwrap().elements(), "{f:?}");
        assert_eq!(discriminant(&basis), discriminant(&by_primes));
    }
}

#[test]
fn known_fields_have_their_discriminants() {
    for (f, expected) in
        [("y^2 - 45", 5), ("y^3 - 28", -588), ("y^4 + 1", 256), ("6*y^3 - 1/2", -972), ("y^2 - 1", 1), ("7*y - 3", 1)]
    {
        assert_eq!(discriminant(&read(f).maximal_order(&[]).unwrap()), expected.into(), "{f}");
    }
}

#[test]
fn no_number_is_assumed_to_be_squarefree() {
    let f = read("y^2 - (2^127 - 1)^2*(2^107 - 1)");
    assert_refused(f.maximal_order(&[]), Limit, "cannot factor");
    assert_refused(f.maximal_order(&[91u8.into()]), Invalid, "no prime");
    assert_refused(read("(y^2 + 1)^2").maximal_order(&[]), Invalid, "repeated");
    assert_refused(read("y^2 + 1").primes_above(&6u8.into()), Invalid, "composite");
}

#[test]
fn an_element_has_one_variable() {
    let prime = &read("y^2 + 2").primes_above(&2u8.into()).unwrap()[0];
    for names in [&[][..], &["x", "y"]] {
        let other = Polynomial::parse(&Field::rationals(), names, "3").unwrap();
        assert_refused(prime.valuation(&other, &read("1/y")), Invalid, "has one variable");
        assert_refused(prime.residue(&read("1"), &other), Invalid, "has one variable");
    }
}
