//! Factors, gcds and resultants in one variable. The engine's own tests cover the methods.

use contact::ErrorKind::{Invalid, Limit, Unsupported};
use contact::{Field, Polynomial};

use crate::support::{assert_refused, fields};

fn parse(field: &Field, text: &str) -> Polynomial {
    Polynomial::parse(field, &["x"], text).unwrap()
}

fn all_fields() -> impl Iterator<Item = Field> {
    let extensions = ["GF(8)", "GF(9)", "GF(2^127-1)[a]/(a^2+1)", "Q[a]/(2*a^3-3)", "Q[a]/(a-3)"];
    fields().into_iter().chain(extensions.map(|name| name.parse().unwrap()))
}

#[test]
fn factors_multiply_back_and_split_no_further() {
    for field in all_fields() {
        let c = field.generator().unwrap_or("7");
        let f = parse(&field, &format!("-5*x^2*({c}*x + 1)^6*(x^6 - {c})*(x^3 + x/5 + {c})^3"));
        let (mut product, factors) = f.factor().unwrap();
        for factor in &factors {
            product = product.mul(&factor.polynomial.pow(factor.multiplicity as u64).unwrap()).unwrap();
            let (unit, again) = factor.polynomial.factor().unwrap();
            assert_eq!((unit, again.len(), again[0].multiplicity), (parse(&field, "1"), 1, 1));
            assert_eq!(factors.iter().filter(|other| other.polynomial == factor.polynomial).count(), 1);
        }
        assert!(product == f && factors.is_sorted_by_key(|factor| factor.degree), "{factors:?}");
    }
}

#[test]
fn gcds_and_resultants_follow_the_roots() {
    for field in all_fields() {
        let c = field.generator().unwrap_or("7");
        let [a, b, zero] = [&format!("5*(x - {c})^5"), "7*x^5 + x - 1", "0"].map(|text| parse(&field, text));
        let element = |text: &str| Polynomial::parse(&field, &[], text);
        assert_eq!(a.resultant(&b), element(&format!("(5*(7*{c}^5 + {c} - 1))^5")));
        assert_eq!(b.resultant(&a), element(&format!("-(5*(7*{c}^5 + {c} - 1))^5")));
        assert_eq!(a.resultant(&zero), element("0"));
        let [left, right] = ["x^12 - 1", "x^8 - 1"].map(|text| parse(&field, text).mul(&a).unwrap());
        assert_eq!(left.gcd(&right), Ok(parse(&field, &format!("(x^4 - 1)*(x - {c})^5"))));
        assert_eq!(zero.gcd(&a), Ok(parse(&field, &format!("(x - {c})^5"))));
        assert_eq!(zero.gcd(&zero), Ok(zero));
    }
}

#[test]
fn exact_quotients_undo_products() {
    for field in crate::support::fields() {
        let [a, b] = ["(x + y/z + 1)^4 - x^1000000", "x*y - z^2 + 1/x"]
            .map(|text| Polynomial::parse(&field, &["x", "y", "z"], text).unwrap());
        assert_eq!(a.mul(&b).unwrap().div_exact(&b).unwrap(), a);
    }
}

#[test]
fn bad_operands_are_refused() {
    let q = &Field::rationals();
    assert_refused(parse(q, "0").factor(), Invalid, "zero");
    assert_refused(parse(q, "x + 1/x").factor(), Invalid, "exponent -1");
    assert_refused(parse(q, "x^4194305").factor(), Limit, "2^22");
    let in_space = |field: &str, text| Polynomial::parse(&field.parse().unwrap(), &["x", "y", "z"], text).unwrap();
    assert_refused(in_space("GF(7)", "x").factor(), Unsupported, "field Q");
    assert_refused(in_space("Q", "x + 1/z").factor(), Invalid, "exponent -1");
    assert_refused(in_space("Q", "x^2 + z").div_exact(&in_space("Q", "x + z")), Invalid, "remainder");
    assert_refused(in_space("Q", "x").div_exact(&in_space("Q", "0")), Invalid, "zero");
    assert_refused(parse(q, "x").gcd(&parse(&"GF(2)".parse().unwrap(), "x")), Invalid, "GF(2)");
    assert_refused(parse(q, "x").resultant(&parse(q, "1/x")), Invalid, "negative");
}
