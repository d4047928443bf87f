//! Riemann-Roch spaces, classes and zeta functions beside Sage and PARI, their growth, and a long code.
//!
//!     cargo bench --bench function_fields [-- peers|growth|code]
//!
//! Each of our times is the least of three runs, from the text of the curve to the answer. A peer that is not on the PATH is
//! left out. Its clock starts once it has read the curve.

mod support;

use std::time::Instant;

use contact::{Curve, Divisor, Polynomial, Result};

const NAMES: [&str; 2] = ["x", "y"];
const QUINTIC: &str = "y^4 + 2*x*y^2 + x^3*y - x^5 + x^2 - y";
const SEXTIC: &str = "y^6 + 3*x*y^4 + 7*x^3*y^2 + x^6 + 5*x^2*y - x - y";

/// Points, each with its multiplicity.
type Points = &'static [([i64; 2], i128)];

fn curve(field: &str, text: &str) -> Result<Curve> {
    Curve::new(&Polynomial::parse(&field.parse()?, &NAMES, text)?)
}

fn divisor(field: &str, text: &str, points: &[([i64; 2], i128)]) -> Result<Divisor> {
    let terms: String = points.iter().map(|([a, b], multiplicity)| format!("{multiplicity:+}*({a}, {b})")).collect();
    curve(field, text)?.parse_divisor(&NAMES, &terms)
}

fn seconds<T>(body: impl Fn() -> Result<T>) -> f64 {
    let once = |_| {
        let start = Instant::now();
        body().unwrap();
        start.elapsed().as_secs_f64()
    };
    (0..3).map(once).fold(f64::INFINITY, f64::min)
}

/// The seconds that Sage takes for some statements on the function field F, in which `place` gives the place of a point.
fn sage(field: &str, text: &str, statements: &str) -> Option<f64> {
    let field = if field == "Q" { "QQ" } else { field };
    let script = format!(
        "from sage.all import *\nimport time\nK = FunctionField({field}, 'x')\nx = K.gen()\ny = K['y'].gen()\nf = {}\n\
         start = time.process_time()\nF = K.extension(f, 'y')\n\
         place = lambda a, b: F.maximal_order().ideal(x - a, F.gen() - b).place()\n{statements}\n\
         print(time.process_time() - start)\n",
        text.replace('^', "**")
    );
    support::last_line(&["sage", "-c", "import sys; exec(sys.stdin.read())"], &script)?.parse().ok()
}

fn report(name: &str, ours: f64, peer: Option<f64>) {
    let beside = peer.map_or(String::new(), |peer| format!("{:12.1}{:8.0}", 1e3 * peer, peer / ours));
    println!("{name:52}{:10.2}{beside}", 1e3 * ours);
}

fn peers() {
    println!("{:52}{:>10}{:>12}{:>8}", "ms", "ours", "peer", "ratio");
    let spaces: [(&str, &str, Points); 3] = [
        ("GF(32003)", SEXTIC, &[([0, 0], 70), ([0, 1], 50), ([1, 0], -10)]),
        ("GF(2)", "y^8 + y - x^10 - x^3", &[([0, 0], 60), ([1, 1], 40), ([0, 1], -10)]),
        ("Q", QUINTIC, &[([0, 0], 25), ([0, 1], 20), ([1, 0], -5)]),
    ];
    for (field, text, points) in spaces {
        let sum: String = points.iter().map(|([a, b], own)| format!(" + place({a}, {b}).divisor({own})")).collect();
        let ours = seconds(|| divisor(field, text, points)?.riemann_roch());
        let peer = sage(field, text, &format!("(F.divisor_group().zero(){sum}).basis_function_space()"));
        report(&format!("Riemann-Roch space over {field}, Sage"), ours, peer);
    }
    for (field, factor) in [("GF(32003)", 3i128.pow(70)), ("GF(7)", 3i128.pow(70))] {
        let ours = seconds(|| divisor(field, QUINTIC, &[([0, 0], factor), ([0, 1], -factor)])?.class());
        let group = "G = F.jacobian(model='hess', base_div=F.genus()*place(0, 1)).group()";
        let peer = sage(field, QUINTIC, &format!("{group}\n{factor}*G.point(place(0, 0) - place(0, 1))"));
        report(&format!("multiple of a class over {field}, Sage"), ours, peer);
    }
    for (p, f) in [(4001, "x^5 + 2*x^3 + 7*x + 11"), (211, "x^7 + 2*x^3 + 7*x + 11")] {
        let ours = seconds(|| curve(&format!("GF({p})"), &format!("y^2 = {f}"))?.l_polynomial());
        let peer = support::pari(&format!("Mod(1, {p})*({f})"), "hyperellcharpoly(f)");
        report(&format!("L-polynomial of y^2 = {} + ... over GF({p}), PARI", &f[..3]), ours, peer);
    }
}

fn growth() {
    println!("ms for L(D), with the factor from the last       m = 1,000          10,000         100,000");
    let shapes: [(&str, Points); 2] =
        [("m P", &[([0, 0], 4)]), ("m (P + Q/2 - R/4)", &[([1, 0], 4), ([0, 1], 2), ([0, 0], -1)])];
    for field in ["GF(32003)", "GF(2^61-1)"] {
        for (name, quarters) in shapes {
            let times = [1_000, 10_000, 100_000].map(|m| {
                let points: Vec<_> = quarters.iter().map(|&(point, own)| (point, own * m / 4)).collect();
                1e3 * seconds(|| divisor(field, QUINTIC, &points)?.riemann_roch())
            });
            let later: String =
                times.windows(2).map(|pair| format!("{:9.0} ({:4.1})", pair[1], pair[1] / pair[0])).collect();
            println!("{field:12}{name:36}{:10.1}{later}", times[0]);
        }
    }
}

fn code() {
    let ours =
        seconds(|| curve("GF(256)", "y^16 + y - x^17")?.parse_divisor(&NAMES, "2119*inf")?.code(None)?.to_words());
    report("Hermitian code [4096, 2000], as words", ours, None);
}

fn main() {
    support::run_wanted(&[("peers", peers), ("growth", growth), ("code", code)]);
}
