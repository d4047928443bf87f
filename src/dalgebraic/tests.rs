//! The ways to an expansion and to a first term, against each other. The integration tests cover the rest.

use super::expansion::both_ways;
use super::program::Program;
use super::zero_test::Tester;
use super::{DAlgebraicSeries, FIRST_LEN, Stack};
use crate::text::parse_series;

fn series(variables: &[&str], text: &str) -> DAlgebraicSeries {
    let mut program = Program::new(variables.len());
    let nodes = program.all_variables().into_iter().map(Into::into);
    let names: Vec<_> = variables.iter().map(|&name| name.to_owned()).zip(nodes).collect();
    let root = parse_series(&mut program, &names, text).unwrap().numerator;
    DAlgebraicSeries::new(&program, root)
}

#[test]
fn primes_give_the_direct_expansion() {
    for (text, len) in [
        ("exp(sin(x))", 140),
        ("lambertw(x/6)^2/(10/7 - x^70) + x^100", 270),
        ("(9/4 + 1000003*x)^(3/2)*atan(x^2/(2^62 - 57))", 40),
        ("log(1 + x/(12 - 18*x))/(2^62 - 57 + x)", 40),
        ("(x/3 - 5)^7", 12),
        ("exp(x)*exp(-x) - 1", 9),
    ] {
        let DAlgebraicSeries { program, root } = series(&["x"], text);
        let [direct, by_primes] = both_ways(&program, root, len);
        assert!(direct == by_primes, "{text}");
    }
}

#[test]
fn the_algebra_finds_the_first_term_of_the_expansion() {
    for (variables, text) in [
        (&["x"][..], "sin(x) - x + x^3/6"),
        (&["x"], "x*exp(x + x^5) - x*exp(x)"),
        (&["x"], "(log(1 + x) - x)*(3*atan(x) - 3*x)^2/(2 + x)"),
        (&["x"], "sqrt(4 + x^3) - 2 - x^3/4"),
        (&["x", "y"], "tan(x + y^2) - tan(x) - tan(y^2)"),
        (&["x", "y"], "lambertw(x*y) - x*y*exp(-x*y)"),
        (&["x", "y", "z"], "exp(x*z + y^2) - (1 + x*z)*exp(y^2)"),
    ] {
        let series = series(variables, text);
        let (row, coefficient) =
            series.expand(16).unwrap().terms().next().map(|(row, c)| (row.to_vec(), c.clone())).unwrap();
        for has_probe in [false, true] {
            let mut tower = super::Tower::new(series.program.clone(), &[series.root]);
            let fraction = tower.fraction(series.root);
            let mut tester = Tester::new(tower, Stack::here());
            if has_probe {
                tester.set_probe(FIRST_LEN / 12, 0);
            }
            let term = tester.first_term(&fraction.numerator);
            assert_eq!(
                (&term.exponents, term.coefficient / tester.tower.constant_term(&fraction.denominator)),
                (&row, coefficient.clone()),
                "{text}"
            );
        }
    }
}

#[test]
fn sines_as_generators_give_the_same_expansion() {
    for text in ["sin(x)", "cos(x/3)*sinh(x^2)", "sin(sinh(x))/cosh(sin(x))", "exp(cos(x) - 1) + tanh(x)*tan(x/2)"] {
        let DAlgebraicSeries { program, root } = series(&["x"], text);
        let [expected, _] = both_ways(&program, root, 30);
        assert!(both_ways(&program.with_sines_as_generators(root), root, 30) == [expected.clone(), expected], "{text}");
    }
}
