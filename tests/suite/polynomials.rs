//! Arithmetic of polynomials, against sums of products of terms.

use contact::ErrorKind::{Invalid, Limit};
use contact::{BigInt, BigRational, Field, Polynomial};
use fastrand::Rng;

use crate::support::{assert_refused, fields};

fn random(rng: &mut Rng, field: &Field, variables: usize, exponent: impl Fn(&mut Rng) -> i64) -> Polynomial {
    let terms = (0..rng.usize(..40)).map(|_| {
        let row: Vec<i64> = (0..variables).map(|_| exponent(rng)).collect();
        (row, BigRational::new(rng.i128(..).into(), [1, 5, 7][rng.usize(..3)].into()))
    });
    Polynomial::from_terms(field, variables, terms).unwrap()
}

fn product_by_terms(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let terms = a.terms().flat_map(|(left, c)| {
        b.terms().map(move |(right, d)| (left.iter().zip(right).map(|(i, j)| i + j).collect::<Vec<_>>(), &c * d))
    });
    Polynomial::from_terms(&a.field(), a.variables(), terms).unwrap()
}

#[test]
fn operations_agree_with_their_definitions() {
    let shapes: [fn(&mut Rng) -> i64; 4] = [
        |rng| rng.i64(-2..4),
        |rng| rng.i64(0..20),
        |rng| 7 - 1_000_000_007 * rng.i64(0..5),
        |rng| (rng.i64(-2..=2) << 58) + rng.i64(-1..=1) * rng.i64(0..2) * rng.i64(0..2),
    ];
    let mut rng = Rng::with_seed(1);
    for field in fields() {
        for (variables, shape) in (0..4).flat_map(|variables| shapes.map(|shape| (variables, shape))) {
            let [a, b] = [(); 2].map(|()| random(&mut rng, &field, variables, |rng| shape(rng) / 2));
            assert_eq!(a.mul(&b).unwrap(), product_by_terms(&a, &b));
            let sum = a.add(&b).unwrap();
            assert_eq!(Polynomial::from_terms(&field, variables, a.terms().chain(b.terms())).unwrap(), sum);
            assert_eq!(sum.sub(&a).unwrap(), b);
            assert_eq!(a.pow(3).unwrap(), a.mul(&a).unwrap().mul(&a).unwrap());
            let names = &["x", "y1", "_w"][..variables];
            assert_eq!(Polynomial::parse(&field, names, &a.to_text(names).unwrap()).unwrap(), a);
        }
    }
}

#[test]
fn bad_operands_are_refused() {
    let parse = |field: &str, names, text| Polynomial::parse(&field.parse().unwrap(), names, text).unwrap();
    let x = parse("GF(5)", &["x"], "x");
    assert_refused(x.add(&parse("GF(7)", &["x"], "x")), Invalid, "GF(7), not over GF(5)");
    assert_refused(x.mul(&parse("Q", &["x"], "x")), Invalid, "Q, not over GF(5)");
    assert_refused(x.sub(&parse("GF(5)", &["x", "y"], "x")), Invalid, "1 and 2 variables");
    assert_refused(x.pow(1 << 60).unwrap().mul(&x), Limit, "exponent");
    assert_refused(x.pow(u64::MAX), Limit, "exponent");

    let term = |row: &[i64], denominator: i32| {
        Polynomial::from_terms(&x.field(), 1, [(row, BigRational::new_raw(BigInt::from(1), denominator.into()))])
    };
    assert_refused(term(&[1, 2], 1), Invalid, "term 0: 2 exponents");
    assert_refused(term(&[i64::MIN], 1), Limit, "exponent");
    assert_refused(term(&[1], 0), Invalid, "denominator");
    assert_refused(term(&[1], -10), Invalid, "denominator");
}
