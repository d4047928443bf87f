//! Input as people bring it: each form gives what the clean one does, and one with two readings is refused.

use contact::ErrorKind::{Invalid, Syntax};
use contact::{Field, Polynomial, Result, SeriesRing, Shape};

use crate::support::{assert_refused, seeds};

fn read(names: &str, text: &str) -> Result<String> {
    let names: Vec<_> = names.split(',').collect();
    Polynomial::parse(&"Q[a]/(a^2 - 2)".parse()?, &names, text)?.to_text(&names)
}

const FORMS: &[[&str; 2]] = &[
    ["2x^6 - 3xy^2", "2*x^6 - 3*x*y^2"],
    ["x(x-1)^2(x+1)y", "x*(x-1)^2*(x+1)*y"],
    ["-x^4 y + 2 x == 0", "2*x - x^4*y"],
    ["x2y3-1/4x9+a3x", "x^2*y^3 - x^9/4 + 2*a*x"],
    ["y^2 = -x^5 + (1 - x) - 2", "y^2 + x^5 + x + 1"],
    ["y = x^3*y^3", "y - x^3*y^3"],
    ["xy = 1", "x*y - 1"],
    ["y2 = x3", "y^2 - x^3"],
    ["a = x", "a - x"],
    ["f = y - x", "y - x"],
    ["f(x, y) := y^2 = x:", "y^2 - x"],
    ["poly g = y5-x;", "y^5 - x"],
    ["poly = x^2 - y^2", "x^2 - y^2"],
    ["f2 = x^2 - y", "x^2 - y"],
    ["z4 := x4 + y4", "x^4 + y^4"],
    ["pol(x) = x^2 - 1", "x^2 - 1"],
    ["1//4*x^7 - (x + 1)//3 + y^2//5//2", "x^7/4 - (x + 1)/3 + y^2/10"],
    ["y - 1 // the line", "y - 1"],
    ["y - 1; // 2nd try", "y - 1"],
    ["y - 1 // - x^9", "y - 1"],
    ["x{y}^{2} + 0x^2", "x*y^2"],
    ["f = $x + y$;", "x + y"],
    ["Mod(a + 1, a^2 - 2)^2*x", "(2*a + 3)*x"],
    [".1x - 0.25", "x/10 - 1/4"],
    ["x*1/2y", "x*y/2"],
    ["12\\\n34*x^1\\\r\n  0", "1234*x^10"],
    ["y^{10} - \\frac{x + 1}{4}x\\,y", "y^10 - (x + 1)*x*y/4"],
    ["$\\frac12 x \\cdot \\left(y^{-1}\\right)^2$", "x/2/y^2"],
    ["x/\\frac{1}{\\frac{y}{3}}", "x*y/3"],
    ["y² − 2·x¹¹ × y⁻¹", "y^2 - 2*x^11/y"],
    ["x²y\u{a0}+\u{202f}1", "x^2*y + 1"],
    ["\u{feff}y\r\n\r\n - x # - 1\r\n", "y - x"],
    ["// x\ny + // 1\nx", "y + x"],
    ["# x\ry\r- 1", "y - 1"],
    ["(x\ny)", "x*y"],
    ["x**2y", "x^2*y"],
    ["2^3x", "8*x"],
    ["x--y - -1", "x + y + 1"],
    ["yy - 2xxx", "y^2 - 2*x^3"],
];

#[test]
fn each_form_gives_the_clean_polynomial() {
    for &[form, clean] in FORMS {
        assert_eq!(read("x,y", form), Ok(read("x,y", clean).unwrap()), "{form}");
    }
    assert_eq!(read("x1,x2", "x2^3 - 2x1x2 + x_{1}"), read("x1,x2", "x2^3 - 2*x1*x2 + x1"));
    assert_eq!(read("x1,x_2,u_1_2", "x(1)^2*x(2) - u(1,2)*u(1)(2)"), read("x1,x_2,u_1_2", "x1^2*x_2 - u_1_2^2"));
    assert_eq!(
        read("z,phi1,phi2", "φ₂ − zφ1² + \\varphi_{2}\\phi_1"),
        read("z,phi1,phi2", "phi2 - z*phi1^2 + phi2*phi1")
    );
}

#[test]
fn two_readings_are_refused_with_their_place() {
    for (names, text, words) in [
        ("x,y", "x/2y", "position 4: a/bc may mean (a/b)*c or a/(b*c)"),
        ("x,y", "x^2/3y", "may mean"),
        ("x,y", "x/3/2y", "may mean"),
        ("x,y", "1/xy", "position 4: a/bc"),
        ("x,y", "1/2(x + 1)", "may mean"),
        ("x,y", "(1)/2x", "may mean"),
        ("x,y", "1 000", "more digits"),
        ("x,y", "(x + 1)2", "an exponent"),
        ("x,y", "x²3", "an exponent"),
        ("x,y", "x2^3", "may mean"),
        ("e,y", "2e-3", "1*10^5"),
        ("u,v,uv", "uvu", "may hold the name u or the name uv"),
        ("x1,x2", "x12", "unknown variable 'x12'"),
        ("x,y", "y - x\ny + x", "line 2, column 1: syntax error: expected an operator. This line"),
        ("x,y", "x = y = 1", "position 7"),
        ("x,y", "f = f + 1", "position 1: unknown variable 'f'"),
        ("x,y", "f == x", "unknown variable 'f'"),
        ("x,y", "y² − x·w", "position 8: unknown variable 'w'"),
        ("x,y", "x^{2", "never closed"),
        ("x,y", "x}", "closes nothing"),
        ("x,y", "\\frac{x}", "two arguments"),
        ("x,y", "\\alpha", "unknown command"),
        ("x,y", "# x", "empty"),
        ("x,y", "x₂ + y", "unknown variable 'x_2'"),
        ("x,y", "x_{2}", "unknown variable 'x_2'"),
        ("x,y", "x0 + y", "unknown variable 'x0'"),
        ("x,y", "y2z = x3", "'y2z' may mean"),
        ("x,y", "x²⁺¹", "exponent"),
        ("x,y", "$x$ $y$", "second formula"),
        ("x,y", "2\\frac{1}{2}x", "a sum or a product"),
        ("x,y", "x\x0cy", "two inputs"),
        ("x,y", "y - 1 // 4*x", "position 7: '//' after a space may mean a division or a comment"),
        ("x,y", "y // x", "a division or a comment"),
        ("x,y", "y // a", "a division or a comment"),
        ("x,y", "(y + 1) //(2*x)", "a division or a comment"),
        ("x,y", "y // -4", "a division or a comment"),
        ("x,y", "y // ZZ(4)", "a division or a comment"),
        ("x,y", "y -- x is free", "two signs or a comment"),
        ("x,y", "y --x", "two signs or a comment"),
        ("x,y", "y^2 = x^3 \\quad (3)", "the number of the equation"),
        ("x,y", "y^2 - 1  (2.1)", "the number of the equation"),
        ("x,y", "x(-1)", "x(...) may mean an index"),
        ("x,_1", "x^{2}_{1}", "an index must follow its name"),
        ("x,y", "1//2x", "a/bc may mean"),
        ("x,y", "x/2//3", "a/b//c may mean"),
        ("x,y", "x(1)^4 + x(2)^4", "position 1: x(...) may mean an index"),
        ("x,y", "y(x)^2 - x", "y(...) may mean an index, an argument or a product"),
        ("x,y", "y{\\left(x \\right)}", "y(...) may mean"),
        ("x,x_2", "x(2)", "x(...) may mean"),
        ("x,y", "x1 + x2", "unknown variable 'x1'"),
        ("x,y", "z4 = x4 + y4", "'z4' may mean a name for the right side, or a term"),
        ("x,y", "f2 = x2 + y2", "'f2' may mean"),
        ("x,y", "bx = y^2", "'bx' may mean"),
        ("x2,x3", "x1 = x2^2", "'x1' may mean"),
        ("x,y", "y := x", "'y' has a meaning here"),
        ("x,y", "f := f + x", "'f' has a meaning here"),
        ("x,y", "abs(x) = y", "'abs' stands before a bracket"),
        ("x,y", "sqrt(x) = y", "'sqrt' stands before a bracket"),
        ("t,n", "tan(t + 1)", "'tan' stands before a bracket"),
        ("x,b", "x + 0x1b", "position 5: 0x1b"),
        ("x,b", "0b11", "another base"),
        ("x,_000", "1_000", "one number or a product"),
        ("x,E", "1.5 E-7*x", "1*10^5"),
        ("x,y", "y + $.1*x", "Magma"),
        ("x,y", "y + $x$", "around the whole formula"),
        ("x,y", "$x$ + y", "around the whole formula"),
        ("x,y", "$x", "never closed"),
        ("x,y", "({x)}", "position 4: mismatched brackets"),
        ("x,y", "\\frac{(x}{y)}", "mismatched brackets"),
        ("x,y", "x_{y}", "must be a number"),
        ("x1,y", "x_{1}2", "this number may be"),
        ("x,y", "Mod(x)", "the ',' of Mod(a, m)"),
        ("x,y", "x + \u{fffd}", "position 5: this byte is not valid text: save the input as UTF-8"),
    ] {
        assert_refused(read(names, text), Syntax, words);
    }
    assert_eq!(read("x,y", "1 +\ny² − w\n").unwrap_err().excerpt(), Some("y² − w\n     ^"));
}

#[test]
fn series_have_the_same_forms() {
    let ring = SeriesRing::new(&Field::rationals(), &["x", "y"]).unwrap();
    for text in [
        "2sin(x)cos(x) = \\sin(2x)",
        "f := x(1 + xy²) − x − x2y2;",
        "\\sqrt{1 + 2x + x^{2}} == 1 + 1/2x + \\frac{x}{2}",
    ] {
        assert!(ring.parse(text).unwrap().is_zero().unwrap(), "{text}");
    }
    assert_refused(ring.parse("1/2exp(x)/3y"), Syntax, "position 12: a/bc");
    assert_refused(ring.parse("x // cos(x)"), Syntax, "a division or a comment");
    assert!(ring.parse("(1 + x)^(1//2) = sqrt(1 + x) // a root").unwrap().is_zero().unwrap());
}

#[test]
fn the_left_side_of_an_identity_is_never_dropped() {
    let ring = SeriesRing::new(&Field::rationals(), &["x"]).unwrap().define("T(0) = 1; d/dx T = T").unwrap();
    let is_zero = |text: &str| ring.parse(text).and_then(|series| series.is_zero());
    for function in ["exp", "cos", "cosh", "sin", "tan", "atan", "arcsin", "lambertw", "sec", "T"] {
        assert_eq!(is_zero(&format!("{function}(x) = 0")), Ok(false), "{function}");
        assert_eq!(is_zero(&format!("{function}(x) = {function}(x)")), Ok(true), "{function}");
    }
    assert_eq!([is_zero("T = 0"), is_zero("T = exp(x)")], [Ok(false), Ok(true)]);
    assert_eq!([is_zero("f(x) = 0*x"), is_zero("error(x) := 0")], [Ok(true), Ok(true)]);
    for text in ["y = 0", "x1 = 0", "J0(x) = 0", "K(x) = 0.0;", "cosx = 1", "sin2x = 2*sin(x)*cos(x)"] {
        assert_refused(is_zero(text), Syntax, "may mean a name for the right side");
    }
    for text in ["erf(x) = 0", "besselj0(x) = 0", "W(x) = 0", "T(2*x) = 0"] {
        assert_refused(is_zero(text), Syntax, "unknown function");
    }
}

#[test]
fn a_quotient_is_any_rational_function() {
    let names = ["x", "y"];
    let read = |text: &str| {
        let (numerator, denominator) = Polynomial::parse_quotient(&"GF(7)".parse()?, &names, text)?;
        Result::Ok(format!("{} : {}", numerator.to_text(&names)?, denominator.to_text(&names)?))
    };
    for (text, expected) in [
        ("y + 1", "y + 1 : 1"),
        ("g = y²//(x + y); # a/b", "y^2 : y + x"),
        ("-\\frac{y}{x + y}", "6*y : y + x"),
        ("y/(x + y)·x", "x*y : y + x"),
        ("(y/(x + 1))^2/(x - 1)", "y^2 : x^3 + x^2 + 6*x + 6"),
        ("1/((y + 1)/(x + 1))", "x + 1 : y + 1"),
        ("1/((y + 1)/(x + 1))^-1", "y + 1 : x + 1"),
        ("y*(x + 1)^-1", "y : x + 1"),
        ("1 + y/(x + y)", "2*y + x : y + x"),
        ("(y/(x + y)) = 1", "6*x : y + x"),
        ("1/(x + 1) + 1/(x - 1)", "2*x : x^2 + 6"),
    ] {
        assert_eq!(read(text).as_deref(), Ok(expected), "{text}");
    }
    assert_refused(read("Mod(1/(x + y), 7)"), Invalid, "only a single term");
}

#[test]
fn a_residue_class_needs_its_field() {
    let read = |field: &str| Polynomial::parse(&field.parse()?, &["x"], "Mod(8, 7)*x - Mod(1, 7)")?.to_text(&["x"]);
    assert_eq!(read("GF(7)").as_deref(), Ok("x + 6"));
    for field in ["Q", "GF(5)"] {
        assert_refused(read(field), Invalid, "position 1: Mod(a, m) is an element only of a field in which m is zero");
    }
}

#[test]
fn names_come_without_their_assignment() {
    for (text, names) in [
        ("f := W² − Z·u2v;", "W Z u2v"),
        ("w = w^3 + t", "w t"),
        ("y = O(x)", "y x"),
        ("f(t) = t", "t"),
        ("x(1) - abs(y)", "x_1 y"),
    ] {
        assert_eq!(Polynomial::names_in(text).unwrap().join(" "), names);
    }
}

#[test]
fn spliced_forms_never_show_a_bug() {
    for mut rng in seeds(20_000) {
        let piece = |_| {
            let letters: Vec<_> = FORMS[rng.usize(..FORMS.len())][0].chars().collect();
            String::from_iter(letters.iter().skip(rng.usize(..letters.len())).take(rng.usize(1..6)))
        };
        let text: String = (0..4).map(piece).collect();
        let field = "GF(7)".parse().unwrap();
        let errors = [
            Polynomial::parse(&field, &["x", "y"], &text).err(),
            Polynomial::names_in(&text).err(),
            Polynomial::infer_variables(&field, &[&text], Shape::Any).err(),
            Polynomial::infer_variables(&field, &[&text], Shape::AffineOrProjective).err(),
        ];
        assert!(
            errors.iter().flatten().all(|error| error.kind() != contact::ErrorKind::Internal),
            "{text:?}: {errors:?}"
        );
    }
}
