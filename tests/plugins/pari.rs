//! The plugin in gp.

use crate::host::{Host, LONG_GP_CALLS, delay, plugins};
use crate::programs::{ROOT, scratch};
use crate::{both_threads, cases, check_manual, check_release, fronts, installed, preloaded, signatures};

fn with_checks() -> Host {
    let mut gp = Host::gp(&plugins(), None);
    assert_eq!(gp.ask(&format!("read(\"{ROOT}/tests/plugins/checks.gp\");")), "");
    gp
}

#[test]
fn results_agree_with_those_of_pari() {
    let mut gp = with_checks();
    for function in ["factorpadic", "slopes", "nfbasis"] {
        for [p, precision, f] in cases(function) {
            let precision = precision.replace('-', "0");
            assert_eq!(gp.ask(&format!("agrees_with_{function}({f}, {p}, {precision})")), "1", "{function} {f}");
        }
    }
}

#[test]
fn each_operation_gives_what_it_gives_rust() {
    fronts::check_each_operation(&mut with_checks(), signatures::Host::Pari);
}

#[test]
fn native_objects_go_in_and_come_out() {
    let mut gp = with_checks();
    let checks = [
        "round_trips",
        "local_factors",
        "puiseux_series",
        "bases",
        "meanings_of_x",
        "places",
        "equations",
        "singular_points",
        "function_fields",
        "number_fields",
        "local_fields",
        "towers",
        "printed_towers",
        "power_series",
        "threads",
        "calls_by_name",
    ];
    for check in checks {
        assert_eq!(gp.ask(&format!("check_{check}(); 1")), "1", "{check}");
    }
}

#[test]
fn bad_input_is_an_error_of_gp() {
    let mut gp = Host::gp(&plugins(), None);
    gp.ask(
        "T = contact_tower([y^2 - x], [x, y, w], 2, 3); U = contact_tower([], [x, y], 1, 3); contact_tower_free(U);",
    );
    for (call, words) in [
        ("contact_genus(y^2 - 1.5*x)", "t_REAL"),
        ("contact_genus(\"y\")", "t_STR"),
        ("contact_genus([x, y])", "t_VEC"),
        ("contact_genus(x*y*w - 1)", "not homogeneous"),
        ("contact_genus(y^2 - x^3 - t*x)", "no parameter"),
        ("contact_genus(x*y - z*w)", "more than two variables"),
        ("contact_genus(y^2 - I*x^3 - quadgen(8))", "fields"),
        ("contact_integral_basis(x^3 - 2)", "give the prime"),
        ("contact_genus(y^2 - x^2)", "reducible"),
        ("contact_genus(0)", "zero"),
        ("contact_genus(y^2 - x + O(x^5))", "exact"),
        ("contact_genus(Mod(1, 6)*y^2 - x)", "prime"),
        ("contact_genus(Pol([Mod(1, 5), Mod(1, 7)*y]))", "two moduli"),
        ("contact_genus(Mod(a, a^2 - 1)*y^2 - x)", "reducible"),
        ("contact_genus(x^2 - Mod(1, y^2 + 1)*(t^5 + 1))", "lower priority"),
        ("contact_factor(y^2 - x^2 - 2, x - Mod(y, y^2 + 1), 3)", "lower priority"),
        ("Y = varhigher(\"Y\"); contact_factor(Mod(1, 7)*(Y^2 - 1 + x) + O(x^3)*Y, x, 4)", "precision"),
        ("contact_valuations(y^2 - 2, 7, 1/(y + 1 + O(7^3)))", "exact"),
        ("contact_valuations(Y^2 - x, x, 1/(Y + x + O(x^3)))", "exact"),
        ("contact_factor(y^2 - 2, 4, 5)", "prime"),
        ("contact_factor(y^2 - 2 + O(3^5), 5, 5)", "another prime"),
        ("contact_factor(y^2 - 7 + O(3^2), 3, 9)", "precision"),
        ("contact_factor(y^2 - x, x, 2^60)", "limit"),
        ("contact_factor(y^2 - x, x^2 - 1, 2)", "reducible"),
        ("contact_integral_basis(y^2 - x, , , 7)", "algorithm"),
        ("contact_is_zero(sin(x))", "a string"),
        ("contact_uniformize(Mod(1, 5)*(y^2 - x), [x, y])", "characteristic"),
        ("contact_uniformize(y - x + O(x^3), [x, y])", "exact"),
        ("contact_is_zero(\"log(x)\")", "constant term"),
        ("contact_is_zero(\"x\", [x, x])", "differ"),
        ("contact_places(y^2 - x)", "finite"),
        ("contact_tower([y^2 - x], [x, y, w], 1/2, 3)", "slope"),
        ("contact_mul(T, y, t)", "not expected"),
        ("contact_mul(T, Mod(1, 5)*y, y)", "field of the tower"),
        ("contact_mul(U, y, y)", "freed"),
        ("contact_mul(3, y, y)", "a tower"),
        ("contact_divrem(T, w, y)", "clustered"),
        ("contact_factor(Mod(1, 3)*(y^2 - x), 3*x + 1, 2)", "a place"),
        ("contact_invariants(Mod(1, 3)*(y^2 - (x - 1)^3), [3*x + 1, 0])", "constant"),
        ("contact_polygon(x^2 + 2, 2, , y)", "not expected"),
        ("contact_call(\"genius\")", "no operation"),
        ("contact_call(\"genus\", [\"g\", y])", "no parameter g"),
        ("contact_call(\"genus\", [\"f\"])", "in turn"),
        ("contact_call(\"tower\", [\"tower\", T, \"prec\", 2, \"select\", \"prepared\"])", "one tower"),
        ("alarm(1, contact_factor(y^40 + x*y^3 + x^2*y + x^5 + x^7, x, 100000))", "alarm"),
    ] {
        let message = gp.ask(call);
        assert!(message.contains(words) && (message.contains("***") || words == "alarm"), "{call}: {message}");
        assert_eq!(gp.ask("[contact_genus(y^2 - x^5 - 1), contact_mul(T, y, y)]"), "[2, x + w]");
    }
}

#[test]
fn a_tower_of_another_process_is_refused() {
    let directory = scratch("gp-written-tower");
    let text = directory.join("text");
    let binary = directory.join("binary");
    let mut writer = Host::gp(&plugins(), None);
    assert_eq!(writer.ask("T = contact_tower([u^2 - z], [z, u, v], 2, 3);"), "");
    assert_eq!(writer.ask(&format!("write({text:?}, T); writebin({binary:?}, T);")), "");

    let mut reader = Host::gp(&plugins(), None);
    assert_eq!(reader.ask("own = contact_tower([u^2 - 5*z], [z, u, v], 2, 3);"), "");
    for file in [text, binary] {
        assert_eq!(writer.ask(&format!("contact_mul(read({file:?}), u, u) == z + v")), "1");
        assert_eq!(reader.ask(&format!("T = read({file:?});")), "");
        for call in ["contact_mul(T, u, u)", "contact_tower_data(T)"] {
            let message = reader.ask(call);
            assert!(message.contains("made by another process"), "{call}: {message}");
        }
        assert_eq!(reader.ask("contact_tower_free(T); contact_mul(own, u, u) == 5*z + v"), "1");
    }
}

#[test]
fn a_forked_child_shares_only_the_towers_from_before() {
    let file = scratch("gp-forked-tower").join("tower");
    let mut gp = Host::gp(&plugins(), None);
    assert_eq!(gp.ask("install(fork, \"i\"); install(\"_exit\", \"vL\", leave); install(waitpid, \"iLLL\");"), "");
    assert_eq!(gp.ask("tower(c) = contact_tower([u^2 - c*z], [z, u, v], 2, 3);\nbefore = tower(1);"), "");
    let child = format!("write({file:?}, [contact_mul(before, u, u), tower(2)]); leave(0)");
    assert_eq!(gp.ask(&format!("child = fork(); if(child == 0, {child}); waitpid(child, 0, 0) == child")), "1");
    assert_eq!(gp.ask(&format!("after = tower(3); [product, T] = read({file:?}); product == z + v")), "1");
    let message = gp.ask("contact_mul(T, u, u)");
    assert!(message.contains("made by another process"), "{message}");
}

#[test]
fn a_second_thread_may_take_an_interrupt() {
    let (input, calls) = LONG_GP_CALLS;
    let mut gp = Host::gp(&plugins(), Some(&preloaded("second_thread", "gp-thread")));
    assert_eq!(gp.ask(input), "");
    for thread in both_threads(&gp) {
        gp.signalled_thread = thread;
        for (n, call) in calls.iter().enumerate() {
            gp.interrupt(call, delay(n), "user interrupt");
            assert_eq!(gp.ask("contact_genus(y^2 - x^7 - 1)"), "3");
        }
    }
}

#[test]
fn interrupts_and_errors_leak_nothing() {
    let (input, calls) = LONG_GP_CALLS;
    let mut gp = Host::gp(&plugins(), Some(&preloaded("heap", "gp-heap")));
    assert_eq!(gp.ask(&format!("default(histsize, 1); {input}")), "");
    let mut heap_after = |rounds: std::ops::Range<usize>| {
        gp.ask("contact_tower_free(T); T = contact_tower([u^2 - z], [z, u, w], oo, 300000);");
        for n in rounds {
            gp.interrupt(calls[n % calls.len()], delay(n), "user interrupt");
            assert_eq!(gp.ask("contact_genus(y^2 - x^7 - 1)"), "3");
        }
        // The second result overflows the stack while it is converted.
        gp.ask("for(i = 1, 1000, contact_factor(y^2 - x^2 - x^3, x, 9); iferr(contact_genus(y^2 - x^2), e, 0));");
        assert!(gp.ask("contact_factor(y - x, x, 5 * 10^7)").contains("stack overflows"));
        gp.ask("contact_tower_free(T); print(getenv(\"HEAP_IN_USE\"))").parse::<usize>().unwrap()
    };
    let before = heap_after(0..5);
    let after = heap_after(5..105);
    // gp 2.17 itself keeps 528 bytes of a round. A block that an interrupt lost would have 32 at least.
    assert!(after < before + 100 * 16, "{before} bytes, and then {after}");
}

#[test]
fn the_examples_of_the_release_print_what_they_did_or_what_the_changelog_says() {
    check_release("gp", "? ", || Host::gp(&plugins(), None));
}

#[test]
fn the_manual_is_true_of_an_installed_plugin() {
    let directory = installed("gp-prefix").join("share/contact");
    check_manual("gp", "? ", || Host::gp(&directory, None));
    let mut gp = Host::gp(&directory, None);
    let script = std::fs::read_to_string(directory.join("contact.gp")).unwrap();
    let names = script.lines().filter(|line| line.starts_with("install")).map(|line| line.split('"').nth(5).unwrap());
    for name in names.filter(|name| !script.contains(&format!("kill({name})"))) {
        assert!(gp.ask(&format!("?{name}")).starts_with(&format!("{name}(")), "{name}");
    }
}
