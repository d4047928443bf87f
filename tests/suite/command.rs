//! The command: its inputs, its JSON and its exit statuses. The manual's examples cover what it prints for people.

use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

const SETTING: &str = "--tower phi1^2-z --slopes 3/2 --prec 2";

fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_contact"));
    command.current_dir(env!("CARGO_TARGET_TMPDIR")).args(line.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(line: &str, stdin: &str) -> Output {
    let mut child = command(line).spawn().unwrap();
    child.stdin.take().unwrap().write_all(stdin.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

fn reply(line: &str, stdin: &str) -> Value {
    let output = run(&format!("{line} --json"), stdin);
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn every_method_and_kernel_gives_the_answer() {
    for choice in [
        "",
        "--uses 1000",
        "--method elementary",
        "--method plain --kernel portable",
        "--method plain --kernel avx2",
        "--method flattened",
        "--method flattened --delta 2",
    ] {
        let answer = |name, operands| reply(&format!("{name} {SETTING} {choice} {operands}"), "");
        assert_eq!(answer("mul", "-phi1 -1/2*phi1"), json!({"result": "1/2*phi2 + 1/2*z"}));
        assert_eq!(answer("preinverse", "phi2+z*phi1"), json!({"result": "phi2 - z*phi1 + z^2"}));
        assert_eq!(
            answer("div", "--field GF(7) phi2^2 phi2+z*phi1"),
            json!({"quotient": "phi2 + 6*z*phi1 + z^2", "remainder": "6*z^3*phi1 + z^3"})
        );
    }
    assert_eq!(reply(&format!("mul {SETTING} --epsilons 0 phi1 phi1"), ""), json!({"result": "z"}));
}

#[test]
fn inputs_come_from_files_and_standard_input() {
    fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/tower.txt"), "-z +\nphi1^2;\n").unwrap();
    let answer = reply("mul --tower @tower.txt --slopes 0.5,inf --prec 0.25 - phi1", "3*phi1\n");
    assert_eq!(answer, json!({"result": "3*z"}));
}

#[test]
fn stats_name_the_method_and_the_phases() {
    let answer = reply(&format!("mul {SETTING} --stats --method plain phi1 phi1"), "");
    assert_eq!(answer["method"], "plain");
    assert!(answer["longest_gap"].is_f64());
    assert!(["read", "prepare", "compute", "print"].iter().all(|phase| answer["seconds"][phase].is_f64()));
    assert_ne!(reply(&format!("mul {SETTING} --stats phi1 phi1"), "")["method"], "auto");
}

#[test]
fn a_tower_is_described() {
    let answer = reply("tower --field GF(2) --tower phi1^2-z;phi2^3-z^7 --slopes 15/2 --prec 1", "");
    let levels = json!([
        {"level": 1, "degree": 2, "slope": "1/2", "ramification": 2, "gap": "4/3", "epsilon": 0,
         "regular": true, "separable": false},
        {"level": 2, "degree": 3, "slope": "7/3", "ramification": 3, "gap": "1/2", "epsilon": 1,
         "regular": true, "separable": true},
    ]);
    assert_eq!(answer, json!({"field": "GF(2)", "degree": 6, "last_slope": "15/2", "levels": levels}));
}

#[test]
fn a_flattening_is_described() {
    let line = "flatten --tower phi1^2-z;phi2^2-z^2*phi1;phi3^2-z^4*phi2 --slopes inf --prec 1";
    let levels = json!([
        {"level": 1, "type": "trivial", "first_level": 1, "last_level": 1, "degree": 2, "slope": "1/2", "loss": "0",
         "epsilon": 1, "coordinate": "phi1", "polynomial": "phi1^2 - z"},
        {"level": 2, "type": "second", "first_level": 2, "last_level": 3, "degree": 4, "slope": "5/4", "loss": "1/8",
         "epsilon": 0, "coordinate": "phi2", "polynomial": "phi2^4 - 2*z^2*phi1*phi2^2 + z^5"},
    ]);
    assert_eq!(reply(&format!("{line} --delta 4"), ""), json!({"defect": "1/8", "levels": levels}));
    assert_eq!(reply(&format!("{line} --delta 3"), "")["levels"][2]["type"], "trivial");
}

#[test]
fn slope_factors_carry_their_precision() {
    let factors = json!([
        {"factor": 1, "degree": 1, "valuation": "inf", "poly": "x", "precision": [3, 3]},
        {"factor": 2, "degree": 2, "valuation": "1/2", "poly": "x^2 - z", "precision": [3, 3, 3]},
        {"factor": 3, "degree": 1, "valuation": "-1", "poly": "x + z^(-1)", "precision": [3, 3]},
    ]);
    assert_eq!(reply("slope-factor --vars z,x --prec 3 -x*(x^2-z)*(z*x+1)", ""), json!({"factors": factors}));

    let line = "slope-factor --field Qp(5) --vars t --prec 9 --partial --stats --model lattice -";
    let answer = reply(line, "(t - 5)*(t - 1) + O(5^4)");
    let first =
        json!({"factor": 1, "degree": 1, "valuation": "1", "poly": "t - 5", "precision": [4, 9], "diffused": 0});
    assert_eq!((&answer["factors"][0], &answer["method"]), (&first, &json!("lattice")));
}

#[test]
fn a_polynomial_is_factored_in_its_own_variable() {
    let factors = json!([{"factor": 1, "degree": 1, "multiplicity": 2, "poly": "t_1 + a"}]);
    let expected = json!({"field": "GF(2)[a]/(a^2 + a + 1)", "variables": "t_1", "unit": "a", "factors": factors});
    assert_eq!(reply("poly-factor --field GF(4) a*t_1^2+1", ""), expected);
    assert_eq!(reply("poly-factor --field Q[x]/(x^2+1) -", "-x/2")["unit"], "-1/2*x");
    assert_eq!(reply("poly-factor -3", ""), json!({"unit": "-3", "factors": []}));
}

#[test]
fn a_curve_is_described() {
    let basis = json!([{"numerator": "1", "denominator": "1"}, {"numerator": "x*y", "denominator": "x - 1"}]);
    let expected = json!({"discriminant": "x", "multiplier": "x", "index": "(x - 1)", "basis": basis});
    assert_eq!(reply("integral-basis --discriminant --threads 2 x*y^2-(x-1)^2", ""), expected);
    assert_eq!(
        reply("integral-basis --at inf --vars u,v v^2-u", "")["basis"][1],
        json!({"numerator": "t*v", "denominator": "1"})
    );
    assert_eq!(reply("genus x^2+y^2", ""), json!({"genus": 0, "constant_degree": 2}));
    let point = &reply("singularities y^2-x^3", "")["points"][0];
    assert_eq!(
        [&point["x"], &point["y"], &point["branches"][0]["semigroup"]],
        [&json!("x"), &json!("y"), &json!([2, 3])]
    );
    let places = reply("places --field GF(2) y^2+x*y+x^3", "");
    assert_eq!(
        (&places["count"], &places["places"][1]),
        (&json!(3), &json!({"place": 2, "x": "x", "y": "y", "e": 1, "branch": 2}))
    );
}

#[test]
fn branches_are_described() {
    let factor = &reply("factor --field GF(2) --prec 3 --towers y^2+x*y+x", "")["factors"][0];
    assert_eq!([&factor["e"], &factor["discriminant"], &factor["slopes"]], [&json!(2), &json!(2), &json!("1/2,inf")]);
    assert_eq!(
        reply("factor --field GF(2) --prec 3 y^1024+x^999999*y+x", "")["factors"][0]["discriminant"],
        Value::Null
    );
    assert_eq!(reply("valuation y^2-x^3 y^400000/x", "")["factors"][0]["order"], 1_199_998);
    assert_eq!(reply("puiseux --prec 2 y^2-4*x^3", "")["expansions"][0]["y"], "2*T^3");
}

#[test]
fn a_division_follows_the_model() {
    let operands = "--field Qp(5) --prec 10 y^3+y+1+O(5^10)*(1+y)^3 5*y^2+y+5+O(5^10)*(1+y)^2";
    for (model, best) in [("", 8), ("--model flat", 7), ("--model jagged", 8), ("--model lattice", 8)] {
        let mut expected = json!({
            "quotient": "1/5*y - 1/25", "remainder": "1/25*y + 6/5",
            "quotient_precision": [7, best], "remainder_precision": [best, 7],
        });
        if model.ends_with("lattice") {
            expected["diffused"] = 1.into();
        }
        assert_eq!(reply(&format!("poly-div {model} {operands}"), ""), expected, "{model}");
    }
}

/// The picture of a polygon, after a check that its tags nest and that its circles lie inside it.
fn picture(name: &str, polynomial: &str) -> String {
    reply(&format!("polygon --field GF(7) --svg {name} -"), polynomial);
    let svg = fs::read_to_string(format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))).unwrap();
    let mut open = Vec::new();
    for tag in svg.split('<').skip(1).map(|rest| rest.split_once('>').unwrap().0) {
        let parts: Vec<_> = tag.split('"').collect();
        assert!(parts.len() % 2 == 1, "{tag}");
        if tag.starts_with("circle") {
            let inside = |part: usize, size: f64| (4.0..size - 4.0).contains(&parts[part].parse().unwrap());
            assert!(inside(1, 720.0) && inside(3, 480.0), "{tag}");
        }
        match tag.strip_prefix('/') {
            Some(name) => assert_eq!(open.pop(), Some(name)),
            None if tag.ends_with('/') => {}
            None => open.extend(tag.split(' ').next()),
        }
    }
    assert!(svg.starts_with("<svg ") && open.is_empty());
    svg
}

#[test]
fn a_polygon_is_listed_and_drawn() {
    let sides = json!([
        {"side": 1, "start": [1, 3], "end": [3, 0], "length": 2, "slope": "-3/2", "valuation": "3/2"},
        {"side": 2, "start": [3, 0], "end": [5, 2], "length": 2, "slope": "1", "valuation": "-1"},
    ]);
    let f = "x^2*y^5+x^4*y^4+y^3+O(x^2)*y^2+x^3*y";
    assert_eq!(reply(&format!("polygon {f}"), ""), json!({"degree": 5, "zero_roots": 1, "sides": sides}));

    let svg = picture("small.svg", f);
    let group = |class: &str| svg.split_once(&format!("class=\"{class}\"")).unwrap().1.split_once("</g>").unwrap().0;
    // The legend has an unknown coefficient of its own.
    assert_eq!(["known", "vertices", "unknown"].map(|class| group(class).matches("<circle").count()), [4, 3, 2]);
    assert!(group("slopes").contains(">-3/2<"));
    assert!(!picture("point.svg", "x*y").contains("unknown"));
    let cropped = picture("cropped.svg", "y^3+x^1000000*y^2+O(x^1000000)*y+x");
    assert!(cropped.contains("above the picture") && !cropped.contains(">1000000<"));

    let terms: Vec<_> = (0..20_000i64).map(|i| format!("x^{}*y^{}", (i - 9000).pow(2) * 400, 10 * i)).collect();
    let large = picture("large.svg", &terms.join("+"));
    assert!(large.len() < 100_000 && large.matches("<text").count() < 60);
}

#[test]
fn a_refusal_is_one_line_and_status_1() {
    for (line, words) in [
        (format!("mul {SETTING} --field GF(15) 1 1"), "--field: the modulus 15 is composite"),
        (format!("mul {SETTING} 1 z+w"), "B: position 3: unknown variable"),
        (format!("mul {SETTING} - 1"), "A: position 1: the input is empty"),
        (format!("mul {SETTING} @missing 1"), "cannot read the file \"missing\""),
        (format!("mul {SETTING} --epsilons 1,1 1 1"), "--epsilons: a tower of height 1"),
        (format!("div {SETTING} phi2 phi2+z"), "not clustered"),
        ("mul --tower - --slopes 1 --prec 1 - 1".into(), "only one input"),
        ("mul --tower phi1-z --slopes 2 --prec -1 1 1".into(), "--prec: the precision must be positive"),
        ("flatten --tower phi1-z --slopes 2 --prec 0".into(), "--prec: the precision must be positive"),
        ("tower --tower 2*phi1-z --slopes 2".into(), "--tower: level 1"),
        ("tower --tower phi1-z --slopes 1,2/0".into(), "--slopes, value 2: position 3: the denominator is zero"),
        (format!("mul {SETTING} 1 1+O(z)"), "B: the series is known to relative precision 1"),
        (format!("mul {SETTING} --field Qp(5) 1 1"), "--field: the p-adic field"),
        ("slope-factor --prec 1/2 y".into(), "--prec: the precision must be an integer"),
        ("slope-factor --prec 0 y".into(), "--prec: the precision must be positive"),
        ("slope-factor --prec 5 y^2+y+x+O(x^3)".into(), "too little precision"),
        ("poly-div --prec 5 y O(x)*y+1".into(), "degree of the divisor"),
        ("poly-div --prec 5 --field Qp(5) --vars y y y+x".into(), "B: position 3: unknown variable"),
        ("factor --max-memory 1 --field GF(7) --prec 1000000 y^2+y+x".into(), "memory"),
        ("poly-factor x-x".into(), "f: the polynomial is zero"),
        ("poly-factor --field GF(2) x+y+z".into(), "f: in 3 variables"),
        ("is-zero --field GF(2) x".into(), "--field: power series need the characteristic 0"),
        ("is-zero --define F(0)=1 F".into(), "--define 1: the equation"),
        ("expand --timeout 0.01 --prec 99999 exp(sin(x))".into(), "the time limit"),
        ("poly-factor --field Q[a]/(a^4+4) x".into(), "--field: the modulus is reducible"),
        ("polygon --field Qp(6) y".into(), "--field: the modulus 6 is composite"),
        ("polygon --field Qp(5) --vars x,y y".into(), "--vars: a polynomial over Qp(5) takes one name"),
        ("polygon --vars y,y y".into(), "--vars: two variables"),
        ("polygon y^2+O(x)*y+x^5".into(), "coefficient of degree 1"),
        ("polygon --svg missing/polygon.svg y".into(), "cannot write the file"),
    ] {
        let output = run(&line, "");
        let errors = String::from_utf8(output.stderr).unwrap();
        // A place in a text gets an excerpt and a caret.
        let lines = if errors.contains("position") { 3 } else { 1 };
        assert_eq!((output.status.code(), output.stdout.len(), errors.lines().count()), (Some(1), 0, lines), "{line}");
        assert!(errors.contains(words), "{errors}");
    }
}

#[test]
fn wrong_usage_is_status_2() {
    for rest in ["1", "1 1 1", "--jsn 1", "--method quick 1 1", "--epsilons 2 1 1", "--delta 0 1 1", "--uses 0 1 1"] {
        assert_eq!(run(&format!("mul {SETTING} {rest}"), "").status.code(), Some(2), "{rest}");
    }
    for line in ["", "slope-factor y", "poly-div --prec 1 --model best y y"] {
        assert_eq!(run(line, "").status.code(), Some(2), "{line}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut child = command(&format!("mul {SETTING} - 1")).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"z").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn a_reply_over_an_extension_states_the_modulus() {
    let line = |field| format!("mul {SETTING} --field {field} a*phi1 a+1");
    let expected = json!({"field": "GF(3)[a]/(a^2 + 2*a + 2)", "result": "(2*a + 1)*phi1"});
    assert_eq!([reply(&line("GF(9)"), ""), reply(&line("GF(3)[a]/(a^2-a-1)"), "")], [expected.clone(), expected]);
    assert_eq!(reply("polygon --field GF(4) y+a*x", "")["field"], "GF(2)[a]/(a^2 + a + 1)");
}
