//! Models of extensions of Q_p, factors over them and isomorphisms, against valuations in number fields and against norms.

use contact::ErrorKind::{Invalid, Unsupported};
use contact::{BigUint, Field, LocalFactor, LocalField, LocalPolynomial, Order, Polynomial};
use fastrand::Rng;

use crate::operations::call;
use crate::support::{assert_refused, seeds};

fn read(text: &str) -> Polynomial {
    Polynomial::parse(&Field::rationals(), &["y"], text).unwrap()
}

fn in_y(polynomial: &Polynomial) -> String {
    format!("({})", polynomial.to_text(&["y"]).unwrap())
}

fn local(p: u32, text: &str) -> LocalPolynomial {
    LocalPolynomial::parse(&LocalField::p_adic(&p.into()).unwrap(), &["y"], text).unwrap()
}

/// A polynomial in y of a degree up to 6 that is irreducible over Q_p. Its root may be no integer, or no generator of the integers.
fn irreducible(p: u32, rng: &mut Rng) -> String {
    loop {
        let key = format!("(y^{} + {}*y + {})", rng.u32(2..4), rng.u32(..p) * p.pow(rng.u32(..2)), rng.u32(..p * p));
        let text = format!("{key}^{} + {p}^{}*(y + {})", rng.u32(1..3), rng.u32(1..5), rng.u32(..3));
        let text = text.replace('y', &format!("((y - {})*{p}^({}))", rng.u32(..3), rng.i32(-2..2)));
        if local(p, &text).is_irreducible().unwrap() {
            return text;
        }
    }
}

/// The order of a polynomial in y in the field of an irreducible one.
fn order(p: u32, modulus: &str, element: &str) -> Order {
    local(p, modulus).factor(0).unwrap().valuations(&read(element), &read("1")).unwrap()[0]
}

#[test]
fn a_model_holds_in_its_field() {
    for mut rng in seeds(20) {
        for p in [2, 3, 5] {
            let f = irreducible(p, &mut rng);
            let factors = local(p, &f).factor(0).unwrap();
            let LocalFactor { ramification, residue_degree, .. } = factors.factors()[0];
            let e = ramification as i64;
            let model = factors.model(0, 9).unwrap();
            let lift = in_y(&model.lift);
            let uniformizer = in_y(&model.uniformizer);
            assert_eq!(order(p, &f, &uniformizer), Order::Finite(1), "{f}");
            for equation in [model.unramified.to_text(&["b"]), model.eisenstein.to_text(&["b", "T"])] {
                let value = equation.unwrap().replace('b', &lift).replace('T', &uniformizer);
                assert!(order(p, &f, &value) >= Order::Finite(9 * e), "{f}");
            }
            assert_eq!(Some(model.different * residue_degree as u64), factors.discriminants().unwrap()[0]);
            assert_eq!(model.ramification_polygon[0], (1, model.different as i64 - e + 1), "{f}");
            assert_eq!(model.ramification_polygon.last(), Some(&(e, 0)));
            for (key, slope) in factors.okutsu_frame(0).unwrap() {
                assert_eq!(order(p, &f, &in_y(&key)), Order::Finite((slope * e).to_integer()), "{f}");
            }
        }
    }
}

#[test]
fn two_polynomials_split_alike_over_the_field_of_each_other() {
    for mut rng in seeds(20) {
        for p in [2, 3] {
            let pair = [irreducible(p, &mut rng), irreducible(p, &mut rng)];
            // The absolute e and f of each field in the tensor product.
            let composites = |modulus: &str, f: &str| {
                let field: Field = format!("Q[a]/({})", modulus.replace('y', "a")).parse().unwrap();
                let base = local(p, modulus).factor(0).unwrap().factors()[0].clone();
                let factors = Polynomial::parse(&field, &["y"], f).unwrap().p_adic_factors(&p.into(), 5).unwrap();
                let absolute = |own: &LocalFactor| {
                    (own.ramification * base.ramification, own.residue_degree * base.residue_degree)
                };
                let mut composites: Vec<_> = factors.iter().map(absolute).collect();
                composites.sort_unstable();
                composites
            };
            assert_eq!(composites(&pair[0], &pair[1]), composites(&pair[1], &pair[0]), "{pair:?}");
        }
    }
}

#[test]
fn known_factors_come_back_to_their_precision() {
    const PRECISION: i64 = 12;
    for mut rng in seeds(20) {
        for p in [2, 3] {
            let modulus = irreducible(p, &mut rng);
            let field: Field = format!("Q[a]/({})", modulus.replace('y', "a")).parse().unwrap();
            let near = format!("a + {p}^{}*(a + {})", rng.u32(1..8), rng.u32(1..5));
            let roots = ["a".to_owned(), near, format!("a^2/{p} + 1/7")];
            let f = format!("(y - ({}))*(y - ({}))*(y - ({}))^2", roots[0], roots[1], roots[2]);
            let factors = Polynomial::parse(&field, &["y"], &f).unwrap().p_adic_factors(&p.into(), PRECISION).unwrap();
            let e = local(p, &modulus).factor(0).unwrap().factors()[0].ramification as i64;
            for (root, multiplicity) in roots.iter().zip([1, 1, 2]) {
                let has_root = |factor: &&LocalFactor| {
                    let value = in_y(&factor.polynomial).replace('y', &format!("({root})")).replace('a', "y");
                    order(p, &modulus, &value) >= Order::Finite(PRECISION * e)
                };
                assert!(
                    factors.iter().filter(has_root).any(|own| own.multiplicity == multiplicity),
                    "{modulus}, {root}"
                );
            }
            assert_eq!(factors.len(), 3);
        }
    }
}

#[test]
fn an_isomorphism_is_a_root_and_equal_invariants_prove_none() {
    for mut rng in seeds(12) {
        for p in [2, 3] {
            let f = irreducible(p, &mut rng);
            let g = f.replace('y', &format!("({p}*y + 1)")) + &format!(" + {p}^60");
            let root = read(&f).p_adic_isomorphism(&read(&g), &p.into(), 70).unwrap().unwrap();
            let e = local(p, &f).factor(0).unwrap().factors()[0].ramification as i64;
            assert!(order(p, &f, &g.replace('y', &in_y(&root))) > Order::Finite(61 * e), "{f}");
        }
    }
    assert_eq!(read("y^8 + 2").p_adic_isomorphism(&read("y^8 + 18"), &2u8.into(), 5).unwrap(), None);
}

#[test]
fn a_precision_below_one_keeps_the_poles() {
    let field: Field = "Q[a]/(a^2-2)".parse().unwrap();
    let f = Polynomial::parse(&field, &["y"], "(y - 1/8)*(y^2 - a)").unwrap();
    for (precision, expected) in [(0, ["y - 1/8", "y^2"]), (-3, ["y", "y^2"])] {
        let factors = f.p_adic_factors(&2u8.into(), precision).unwrap();
        assert_eq!(factors.iter().map(|own| own.polynomial.to_text(&["y"]).unwrap()).collect::<Vec<_>>(), expected);
    }
}

/// The roots have the orders 7/2, -3/2 and 4/3. The index is the sum of the integer parts of the orders of the powers of pi^s y.
#[test]
fn the_scaling_and_the_index_count_powers_of_the_uniformizer() {
    for (modulus, f, expected) in
        [("a^2 - 3", "y^2 - 27*a", (0, 3)), ("a^2 - 3", "9*y^2 - a", (2, 0)), ("a^2 + 1", "y^3 - 81*a", (0, 3))]
    {
        let field: Field = format!("Q[a]/({modulus})").parse().unwrap();
        let factors = Polynomial::parse(&field, &["y"], f).unwrap().p_adic_factors(&3u8.into(), 6).unwrap();
        assert_eq!((factors[0].scaling, factors[0].index), expected, "{f}");
    }
}

#[test]
fn what_is_no_extension_is_refused() {
    let five = BigUint::from(5u8);
    let over = |field: &str| Polynomial::parse(&field.parse().unwrap(), &["y"], "y^2 - 2").unwrap();
    assert_refused(over("Q[a]/(a^2+1)").p_adic_factors(&five, 3), Invalid, "reducible");
    assert_refused(over("GF(25)").p_adic_factors(&five, 3), Invalid, "lies over");
    assert_refused(read("y^2 - 2").p_adic_isomorphism(&read("y^2 + 1"), &five, 3), Invalid, "reducible");
    assert_refused(local(5, "(y^2 - 2)^2").factor(0).unwrap().model(0, 3), Invalid, "repeated");
    assert_refused("Qp(5)[a]/(a^2-2)".parse::<LocalField>(), Unsupported, "extension of Q_p");
    let without_precision = call("factor", &[("field", "Qp(5)[a]/(a^2-2)"), ("f", "y^2 - a")]);
    assert_refused(without_precision.run(), Invalid, "need a precision");
}
