//! What the command makes of texts that people paste, and what it says about the reading that it took.

use std::process::Command;

use serde_json::{Value, json};

/// The JSON of the answer, or else the first line of the refusal.
fn answer(arguments: &[&str]) -> Result<Value, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_contact")).args(arguments).arg("--json").output().unwrap();
    match output.status.code() {
        Some(0) => Ok(serde_json::from_slice(&output.stdout).unwrap()),
        Some(1) => Err(String::from_utf8(output.stderr).unwrap().lines().next().unwrap().to_owned()),
        _ => panic!("{arguments:?}: {output:?}"),
    }
}

fn formatted(format: &str, arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_contact"));
    crate::programs::output_of(command.args(arguments).args(["--format", format]))
}

#[test]
fn pasted_texts_get_the_meant_answer() {
    let cases: [(&[&str], &str, Value); 13] = [
        (&["is-zero", "cos(x) = 0"], "/zero", json!(false)),
        (&["genus", "y^2 - x^3 - 1//4*x^7 - 1"], "/genus", json!(3)),
        (&["genus", "x(1)^4+x(2)^4+1"], "/genus", json!(3)),
        (&["genus", "--vars", "x(1),x(2)", "x(1)^4+x(2)^4+1"], "/genus", json!(3)),
        (&["genus", "--vars", "x,y,z", "z4 = x4+y4"], "/genus", json!(3)),
        (&["poly-factor", "poly = x^2-y^2"], "/factors/1/poly", json!("y - x")),
        (&["puiseux", "--prec", "3", "Y^2 - x^3 - x^4"], "/expansions/0/y", json!("1/2*T^5 + T^3")),
        (&["places", "--field", "GF(9)", "y^2-x^3-a*x"], "/count", json!(10)),
        (&["valuation", "y^2 - x^3", "g = \\frac{y}{x+y}"], "/factors/0/order", json!(1)),
        (&["irreducible", "--at", "$x=1$", "y^2 - x"], "/at", json!("x = t + 1")),
        (&["irreducible", "--at", "1 # x=1", "y^2 - x"], "/at", json!("x = t + 1")),
        (&["invariants", "--field", "GF(7)", "--point", "Mod(1,7),Mod(0,7)", "y^2 - (x-1)^3"], "/delta", json!(1)),
        (&["tower", "--tower", "phi1^2 - z", "--slopes", "1//2,3//2"], "/last_slope", json!("3/2")),
    ];
    for (arguments, pointer, expected) in cases {
        assert_eq!(answer(arguments).unwrap().pointer(pointer), Some(&expected), "{arguments:?}");
    }
}

#[test]
fn inferred_variables_are_stated() {
    let cases: [(&[&str], Value); 7] = [
        (&["irreducible", "Y^2 - x"], json!("x,Y")),
        (&["irreducible", "--field", "Qp(2)", "x^2 - 2"], json!("x")),
        (&["poly-factor", "t^2 - x^2"], json!("t,x")),
        (&["poly-div", "--prec", "2", "A = t^2", "B = t + x"], json!("x,t")),
        (&["irreducible", "y^2 - x"], Value::Null),
        (&["irreducible", "--vars", "t,u", "u^2 - t"], Value::Null),
        (&["poly-factor", "x^2 - 1"], Value::Null),
    ];
    for (arguments, expected) in cases {
        assert_eq!(answer(arguments).unwrap()["variables"], expected, "{arguments:?}");
    }
}

/// The commands that drop a factor free of y, each without its curve.
const IN_Y: [&[&str]; 7] = [
    &["factor", "--prec", "3"],
    &["factor", "--prec", "3", "--at", "1"],
    &["irreducible"],
    &["puiseux", "--prec", "3"],
    &["slope-factor", "--prec", "3"],
    &["integral-basis"],
    &["places"],
];

#[test]
fn a_polynomial_free_of_y_is_refused_with_advice() {
    let others: [&[&str]; 2] = [&["polygon"], &["poly-div", "--prec", "3", "x^3"]];
    for command in IN_Y.into_iter().chain(others) {
        for text in ["x^2 + 1", "3"] {
            let refusal = answer(&[command, &["--field", "GF(7)", text]].concat()).unwrap_err();
            assert!(["free of y", "--vars", "poly-factor"].iter().all(|words| refusal.contains(words)), "{refusal}");
        }
    }
    assert!(answer(&["valuation", "x^2 + 1", "y"]).unwrap_err().contains("free of y"));
    assert!(answer(&["irreducible", "t^2 + 1"]).unwrap_err().contains("--vars, or see poly-factor"));
    assert!(answer(&["irreducible", "--at", "2 = 1", "y"]).unwrap_err().contains("free of x"));
}

#[test]
fn a_dropped_factor_is_shown() {
    for command in IN_Y {
        let content = |text| answer(&[command, &["--field", "GF(7)", text]].concat()).unwrap()["content"].clone();
        assert_eq!(content("3*x*(x + 1)*(x*y^2 - 1)"), "x^2 + x", "{command:?}");
        assert_eq!([content("3*x*y^2 - 1"), content("y^2 - 1/x")], [Value::Null, Value::Null], "{command:?}");
    }
    assert_eq!(answer(&["irreducible", "x^2*(1 + x)*y + O(x^3)"]).unwrap()["content"], "x^2");
    assert_eq!(answer(&["irreducible", "(x + 1)*y + x^1000000000 + 1"]).unwrap()["content_unknown"], true);
}

#[test]
fn names_survive_each_format() {
    assert!(
        formatted("latex", &["poly-factor", "u_a^2 - x_12*ab_c_d"])
            .contains(r"\mathrm{ab}_{\mathrm{c\_d}} x_{12} - u_{a}^{2}")
    );
    assert!(formatted("singular", &["poly-factor", "x(1)^2 - x(2)^2"]).contains("x(2) - x(1)"));
    assert!(formatted("gp", &["poly-factor", "--vars", "I,quit", "I - quit"]).contains("'quit - 'I"));
    assert!(formatted("singular", &["poly-factor", "--vars", "x1,x2", "x(1)^2 - x(2)^2"]).contains("x(2) - x(1)"));
    assert!(formatted("gp", &["poly-factor", "--field", "Q[I]/(I^2+2)", "x - I"]).contains("x - 'I"));
    assert!(formatted("gp", &["poly-factor", "--field", "Q(I)", "x - I"]).contains("x - I"));
    assert!(formatted("sage", &["poly-factor", "x - lambda"]).contains("x - lambda_"));
    assert!(formatted("sage", &["poly-factor", "--vars", "inf", "inf"]).contains("\"poly\": inf}"));
}

#[test]
fn singular_gets_no_quotient_of_polynomials() {
    let reply =
        formatted("singular", &["puiseux", "--prec", "1", "--at", "inf", "--field", "Q(i)", "y^2 - (1 + i)*x^3"]);
    assert!(reply.contains("list(\"x\", \""), "{reply}");
}

#[test]
fn a_quotient_and_a_basis_keep_their_meaning_in_each_format() {
    assert!(formatted("singular", &["laurent", "y^2 - x^3 - 1", "inf", "x"]).contains("\"uniformizer\", \"y/x^2\""));
    assert!(formatted("latex", &["riemann-roch", "y^2 - x^3 - 1", "2*inf"]).contains("x^{j}, \\quad 0 \\le j < 2"));
    assert!(formatted("latex", &["code", "y^2 - x^3 - 1", "2*inf", "(0, 1) + (2, 3)"]).contains("1 & 1 \\\\\n2 & 0"));
}
