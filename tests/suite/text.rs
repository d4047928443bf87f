//! The reader and the printer.

use contact::ErrorKind::{Invalid, Limit, Syntax};
use contact::{Field, Polynomial, Result};

use crate::support::assert_refused;

const NAMES: &[&str] = &["z", "phi1"];

fn expand(field: &str, text: &str) -> Result<String> {
    Polynomial::parse(&field.parse()?, NAMES, text)?.to_text(NAMES)
}

#[test]
fn texts_expand() {
    for (text, expanded) in [
        ("z^(-17) + z^-17", "2*z^(-17)"),
        ("phi1/z^4", "z^(-4)*phi1"),
        ("1/(2*z^2)", "1/2*z^(-2)"),
        ("1/3*z", "1/3*z"),
        ("-z^2 - -2**3*-z", "-z^2 - 8*z"),
        ("-(z - phi1)^2*3", "-3*phi1^2 + 6*z*phi1 - 3*z^2"),
        ("(z + 1)*z*(z - 1)/2", "1/2*z^3 - 1/2*z"),
        ("(2*z/3)^-2/z^-1", "9/4*z^(-1)"),
        ("1/(z + phi1 - z)", "phi1^(-1)"),
        ("(1 + z^5000000000)^2", "z^10000000000 + 2*z^5000000000 + 1"),
        ("(-1)^1000000000001 + 0^0 + (z - z)^0", "1"),
        ("z +\r\n 1 - (1\n + z)", "0"),
        ("18446744073709551616/2^63*0.25", "1/2"),
    ] {
        assert_eq!(expand("Q", text).as_deref(), Ok(expanded), "{text}");
    }
    assert_eq!(expand("GF(7)", "-z/2 + 7*phi1 + 3^1000000000000000000").as_deref(), Ok("3*z + 4"));
}

#[test]
fn errors_give_position_and_cause() {
    for (text, kind, words) in [
        (" \n", Syntax, "empty"),
        ("z + w", Syntax, "position 5: unknown variable 'w'"),
        ("z +\n  phi2", Syntax, "line 2, column 3: unknown variable"),
        ("z*(1 + (z)", Syntax, "position 3: unbalanced bracket"),
        ("z)", Syntax, "position 2: unbalanced bracket"),
        ("z +", Syntax, "position 4: syntax error"),
        ("()", Syntax, "position 2: syntax error"),
        ("z\nz", Syntax, "line 2, column 1: syntax error: expected an operator"),
        ("z; z", Syntax, "position 2"),
        ("z + é", Syntax, "position 5: unexpected character 'é'"),
        ("z^(1/2)", Syntax, "integer exponent"),
        ("z^2^3", Syntax, "may mean"),
        ("z/14", Invalid, "position 3: the denominator is zero"),
        ("z/(z - z)", Invalid, "denominator is zero"),
        ("1/0^-1", Invalid, "denominator is zero"),
        ("1/(1 + z)", Invalid, "position 3: only a single term"),
        ("(1 + z)^-1", Invalid, "single term"),
        ("z^1152921504606846977", Limit, "exponent"),
        ("z^1152921504606846976*z", Limit, "exponent"),
        ("z^1152921504606846976*(1 + z)", Limit, "exponent"),
        ("(1 + z^1000000000000)^1000000000", Limit, "exponent"),
        ("(1 + z)^1000000000000", Limit, "too large"),
        ("(1 + z)^10000*(1 + phi1)^10000", Limit, "too large"),
    ] {
        assert_refused(expand(if words == "too large" { "GF(1000003)" } else { "GF(7)" }, text), kind, words);
    }
    assert_refused(expand("Q", "2^1000000000"), Limit, "bits");
    assert_refused(expand("Q", "2^3000000*(2^3000000)"), Limit, "position 11: the product is too large");
    assert_refused(expand("Q", "(1 + z)^1000000"), Limit, "too large");
    assert_refused(expand("Q", &"9".repeat(1_000_001)), Limit, "digits");
}

#[test]
fn names_must_be_distinct_words() {
    assert_refused(Polynomial::parse(&Field::rationals(), &["x", "x"], "x"), Invalid, "two variables");
    assert_refused(Polynomial::parse(&Field::rationals(), &["2x"], "1"), Invalid, "cannot name");
    assert_refused(Polynomial::parse(&Field::rationals(), &["x"], "1").unwrap().to_text(NAMES), Invalid, "2 names");
}

#[test]
fn lists_are_separated_by_semicolons() {
    let count = |text| Polynomial::parse_list(&Field::rationals(), NAMES, text).map(|list| list.len());
    assert_eq!([count(" \n"), count("z"), count("z;\nphi1;\n")], [Ok(0), Ok(1), Ok(2)]);
    assert_refused(count("z; 1; w"), Syntax, "position 7");
    assert_refused(count("z;; 1"), Syntax, "position 3");
    assert_refused(count("(z; 1)"), Syntax, "unbalanced");
}

#[test]
fn nesting_needs_no_stack() {
    let nested = |depth| expand("GF(7)", &format!("{}1{}", "z*(".repeat(depth), ")".repeat(depth)));
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(move || (nested(10_000), nested(10_001)));
    let (deepest, too_deep) = thread.unwrap().join().unwrap();
    assert_eq!(deepest.as_deref(), Ok("z^10000"));
    assert_refused(too_deep, Limit, "nested");
}
