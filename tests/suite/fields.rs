//! Fields and their names.

use contact::ErrorKind::{Invalid, Limit, Syntax, Unsupported};
use contact::{BigUint, Field};

use crate::support::{assert_refused, fields};

#[test]
fn spellings_name_the_same_field() {
    for name in ["GF(7)", "gf(7)", "F_7", "Z/7", "ZZ/7", " GF( 2^3 - 1 ) ", "GF(7^1)"] {
        assert_eq!(name.parse(), Field::prime(&7u8.into()), "{name}");
    }
    assert_eq!("QQ".parse(), Ok(Field::rationals()));
}

#[test]
fn a_field_equals_only_itself() {
    for (i, field) in fields().iter().enumerate() {
        for (j, other) in fields().iter().enumerate() {
            assert_eq!(field.to_string().parse::<Field>().unwrap() == *other, i == j);
            assert_eq!(field.characteristic() == other.characteristic(), i == j);
        }
    }
}

#[test]
fn bad_names_are_refused() {
    for (name, kind, words) in [
        ("GF(0)", Invalid, "not a prime"),
        ("GF(1)", Invalid, "not a prime"),
        ("GF(-7)", Invalid, "prime"),
        ("GF(7/2)", Invalid, "prime"),
        ("Qp(5)", Unsupported, "p-adic"),
        ("GF(2^9689-1)", Limit, "8192"),
        ("GF(p)", Syntax, "position 4"),
        ("GF(7", Syntax, "unknown field"),
        ("", Syntax, "unknown field"),
    ] {
        assert_refused(name.parse::<Field>(), kind, words);
    }
    assert_refused(Field::prime(&(BigUint::from(1u8) << 9000)), Limit, "9001 bits");
}
