//! The plugin in Singular.

use std::process::Command;

use crate::host::{Host, LONG_SINGULAR_CALLS, delay, plugins};
use crate::programs::{ROOT, check_run, output_of, scratch};
use crate::{both_threads, cases, check_manual, check_release, fronts, installed, preloaded, signatures};

fn with_checks() -> Host {
    let mut singular = Host::singular(&plugins(), None, 'a');
    assert_eq!(singular.ask(&format!("< \"{ROOT}/tests/plugins/checks.sing\";")), "");
    singular
}

/// The last line of each answer is 1. Singular's own procedures print others.
fn assert_agreement(function: &str, question: impl Fn(&str) -> String) {
    let mut singular = with_checks();
    for [p, option, f] in cases(function) {
        let ring = match option.contains("a^") {
            true => format!("ring r = ({p}, a), (x, y), dp; minpoly = {option};"),
            false => format!("ring r = {p}, (x, y), dp;"),
        };
        let answer = singular.ask(&format!("{ring} poly f = {f}; {};", question(option)));
        assert_eq!(answer.lines().last(), Some("1"), "{function} {option} {p} {f}: {answer}");
        assert!(!answer.contains('?'), "{answer}");
    }
}

#[test]
fn genera_agree_with_those_of_singular() {
    assert_agreement("genus", |option| {
        format!("contactGenus(f) == genus(ideal(f){})", if option == "nor" { ", \"nor\"" } else { "" })
    });
}

#[test]
fn bases_agree_with_those_of_singular() {
    assert_agreement("integralBasis", |options| {
        format!("agreesWithIntegralBasis(f, \"{}\")", options.replace(',', "\", \""))
    });
    assert_agreement("normal", |_| "agreesWithNormal(f)".to_owned());
}

#[test]
fn each_operation_gives_what_it_gives_rust() {
    fronts::check_each_operation(&mut with_checks(), signatures::Host::Singular);
}

#[test]
fn every_kind_of_field_goes_in_and_comes_out() {
    let mut singular = with_checks();
    for (field, minpoly, generator) in [
        ("0", "", "(number(2)^70)/3"),
        ("7", "", "5"),
        ("2147483647", "", "-5"),
        ("(integer, bigint(2)^127 - 1)", "", "-3"),
        ("(512, a)", "", "a"),
        ("(125, a)", "", "a^7"),
        ("(0, a)", "minpoly = 3a3 - 2;", "a/5 + 1"),
        ("(7, a)", "minpoly = a2 + 1;", "a"),
    ] {
        for order in ["dp", "ds", "(lp(1), Dp(3))"] {
            let ring = format!("ring r = {field}, (x, y, v, w), {order}; {minpoly}");
            assert_eq!(singular.ask(&format!("{ring} checkAll({generator});")), "1", "{ring}");
        }
    }
}

#[test]
fn x_means_at_each_place_what_the_help_says() {
    assert_eq!(with_checks().ask("ring r = 0, (x, y, v), dp; checkMeaningsOfX();"), "1");
}

#[test]
fn curves_and_points_come_as_singular_writes_them() {
    let mut singular = with_checks();
    for ring in ["0, (x, y, z), dp", "0, (x(1..3)), lp"] {
        assert_eq!(singular.ask(&format!("ring r = {ring}; checkIdioms(); kill r;")), "1", "{ring}");
    }
}

#[test]
fn a_wild_branch_has_series_in_a_uniformizer() {
    let series = "ring r = 2, (x, y), dp; list P = contactPuiseux(y2 + xy + x, 5)[1];";
    assert_eq!(with_checks().ask(&format!("{series} isMultiple(P[2]^2 + P[1]*P[2] + P[1], 10) && P[1] != 0;")), "1");
}

#[test]
fn the_places_at_a_node_differ() {
    let mut singular = Host::singular(&plugins(), None, 'a');
    assert_eq!(singular.ask("ring r = 2, (x, y), dp; list P = contactPlaces(y2 + xy + x3, 1); size(P);"), "3");
    assert_eq!(singular.ask("string(P[1]), string(P[2]), string(P[3]);"), "x,y,1,1 x,y,1,2 infinity,infinity,2,1");
}

#[test]
fn a_tower_of_another_process_is_refused() {
    let directory = scratch("singular-written-tower").display().to_string();
    let mut writer = Host::singular(&plugins(), None, 'a');
    let towers = "ring r = 0, (x, y, w), dp; def T = contactTower(ideal(y2 - x), 2, 3); list L = T, 5;";
    let writing = format!("write(\"ssi:w {directory}/list\", L); dump(\"ssi:w {directory}/dump\");");
    assert_eq!(writer.ask(&format!("{towers} {writing}")), "");

    let from_list = format!("list L = read(\"ssi:r {directory}/list\"); def T = L[1];");
    let from_dump = format!("getdump(\"ssi:r {directory}/dump\");");
    let from_child = "link l = \"ssi:fork\"; open(l); write(l, quote(list(contactTower(ideal(y2 - x), 2, 3), 5))); \
                      list L = read(l); close(l); def T = L[1];";
    for reading in [&from_list, &from_dump, from_child] {
        let mut reader = Host::singular(&plugins(), None, 'a');
        assert_eq!(reader.ask("ring s = 0, (x, y, w), dp; def own = contactTower(ideal(y2 - 5x), 2, 3);"), "");
        reader.ask(reading);
        assert_eq!(reader.ask("L[2];"), "5", "{reading}");
        for call in ["contactMul(T, y, y);", "contactMul(L[1], y, y);"] {
            let message = reader.ask(call);
            assert!(message.contains("no value in this process"), "{reading} {call} {message}");
        }
        assert_eq!(reader.ask("contactMul(own, y, y);"), "5x+w");
    }
}

#[test]
fn a_forked_child_shares_the_towers_from_before() {
    let mut singular = Host::singular(&plugins(), None, 'a');
    assert_eq!(singular.ask("ring r = 0, (x, y, w), dp; def T = contactTower(ideal(y2 - x), 2, 3);"), "");
    assert_eq!(singular.ask("link l = \"ssi:fork\"; open(l); write(l, quote(contactMul(T, y, y)));"), "");
    assert_eq!(singular.ask("read(l); close(l);"), "x+w");
}

#[test]
fn bad_input_is_an_error_of_singular() {
    let mut singular = Host::singular(&plugins(), None, 'a');
    singular.ask("ring r = 0, (x, y, w), dp; def T = contactTower(ideal(y2 - x), 2, 3); contacttower empty;");
    for (call, words) in [
        ("ring s = real, (x, y), dp; contactGenus(y2 - x)", "coefficients"),
        ("ring s = integer, (x, y), dp; contactGenus(y2 - x)", "coefficients"),
        ("ring s = (0, t), (x, y), dp; contactGenus(y2 - t*x)", "coefficients"),
        ("ring s = (integer, 6), (x, y), dp; contactGenus(y2 - x)", "prime"),
        ("ring s = (0, a), (x, y), dp; minpoly = a2 - 1; contactGenus(y2 - x)", "reducible"),
        ("ring s = 0, x, dp; contactGenus(x)", "two variables"),
        ("qring s = std(x3); contactGenus(y2 - x)", "qring"),
        ("ring s = 7, (x, y, w), dp; contactMul(T, y, y)", "another field"),
        ("ring s = 0, (x, y), dp; contactMul(T, y, y)", "3 variables"),
        ("ring s = 7, (x, y, w), dp; contactTower(ideal(y2 - x), 3/2, 1)", "intvec"),
        ("ring s = 7, (x, y, v, w), dp; contactPuiseux(y2 - x - xy, 10^6)", "does not fit"),
        ("contactGenus(xyw - 1)", "not homogeneous"),
        ("contactGenus(ideal(y2 - x, x))", "one generator"),
        ("contactInvariants(y2 - x3, ideal(x2 - x, y))", "conjugate"),
        ("contactGenus(y2 - x2)", "reducible"),
        ("contactUniformize(list(x, ideal(y)))", "a poly"),
        ("ring s = 7, x, dp; contactIsZero(\"x\")", "characteristic"),
        ("contactIsZero(\"F\", \"F(0)=1; d/dx F = F\")", "missing"),
        ("contactGenus(0)", "zero"),
        ("contactFactor(y2 - x, 3, \"far\")", "a place"),
        ("contactFactor(y2 - x, 3, x2 + 1)", "larger field"),
        ("contactFactor(y2 - x, 3, x, 9)", "no variable 9"),
        ("contactFactor(y2 - x, 3, x, 2, 2)", "left over"),
        ("contactFactor(y2 - 2, 3, 4)", "prime"),
        ("contactIntegralBasis(y2 - x, 2, \"quick\")", "no option"),
        ("contactPlaces(y2 - x, 1)", "finite"),
        ("contactMul(3, y, y)", "contacttower"),
        ("contactMul(empty, y, y)", "no value"),
        (
            "link l = \"ssi:fork\"; open(l); write(l, quote(T)); def U = read(l); close(l); contactMul(U, y, y)",
            "no value",
        ),
        ("empty = 3", "contacttower"),
        ("contactDivRem(T, w, y)", "clustered"),
        ("contactInvariants(y2 - x3, ideal(1, y))", "no common zero"),
        ("contactCall(\"polygon\", \"f\", y2 - 2, \"at\", 2, \"at\", 3)", "twice"),
        ("contactCall(\"genius\")", "no operation"),
        ("contactCall(\"genus\", \"g\", y)", "no parameter g"),
        ("contactCall(\"tower\", \"tower\", T, \"prec\", 2, \"select\", \"prepared\")", "one tower"),
    ] {
        let message = singular.ask(&format!("{call};"));
        assert!(message.contains("? contact: ") && message.contains(words), "{call}: {message}");
        assert_eq!(singular.ask("setring r; contactGenus(y2 - x5 - 1), contactMul(T, y, y);"), "2 x+w");
    }
}

#[test]
fn a_second_thread_may_take_an_interrupt() {
    let (input, calls) = LONG_SINGULAR_CALLS;
    let mut singular = Host::singular(&plugins(), Some(&preloaded("second_thread", "singular-thread")), 'a');
    assert_eq!(singular.ask(input), "");
    for thread in both_threads(&singular) {
        singular.signalled_thread = thread;
        for (n, call) in calls.iter().enumerate() {
            singular.interrupt(call, delay(n), "? contact: ");
            assert_eq!(singular.ask("contactGenus(y2 - x7 - 1);"), "3");
        }
    }
}

#[test]
fn signals_are_deferred_unless_the_host_ignores_them() {
    let source = format!("{ROOT}/tests/plugins/signals.c");
    let program = scratch("signals").join("program");
    output_of(Command::new("cc").args(["-Wall", "-Wextra", "-Werror", &source, "-o"]).arg(&program));
    check_run(source.as_ref(), &mut Command::new(program));
}

#[test]
fn interrupts_and_errors_leak_nothing() {
    let (input, calls) = LONG_SINGULAR_CALLS;
    let gauge = preloaded("heap", "singular-heap");
    for (answer, count) in [('a', 20), ('c', 4)] {
        let mut singular = Host::singular(&plugins(), Some(&gauge), answer);
        let mut heap_after = |rounds: std::ops::Range<usize>| {
            assert_eq!(singular.ask(input), "");
            for n in rounds {
                singular.interrupt(calls[n % calls.len()], delay(n), "? contact: ");
                assert_eq!(singular.ask("contactGenus(y2 - x7 - 1);"), "3");
            }
            singular.ask("int i; for (i = 0; i < 500; i++) { def F = contactFactor(y2 - x2 - x3, 9); kill F; }");
            singular.ask("kill T, r, i; system(\"getenv\", \"HEAP_IN_USE\");").parse::<usize>().unwrap()
        };
        let before = heap_after(0..4);
        let after = heap_after(4..4 + count);
        assert!(after <= before + 100, "{before} bytes, and then {after}");
    }
}

#[test]
fn the_examples_of_the_release_print_what_they_did_or_what_the_changelog_says() {
    check_release("singular", "> ", || Host::singular(&plugins(), None, 'a'));
}

#[test]
fn the_manual_is_true_of_an_installed_plugin() {
    let directory = installed("singular-prefix").join("share/contact");
    check_manual("singular", "> ", || Host::singular(&directory, None, 'a'));
    for line in std::fs::read_to_string(directory.join("contact.lib")).unwrap().lines() {
        let Some((name, _)) = line.strip_prefix("proc ").and_then(|rest| rest.split_once('(')) else { continue };
        // Singular 4.3.1 crashes after the help of nine procedures, of any library.
        let shown = Host::singular(&plugins(), None, 'a').ask(&format!("example {name}; help {name};"));
        assert!(shown.contains("EXAMPLE:") && shown.contains("USAGE:") && !shown.contains('?'), "{shown}");
    }
}
