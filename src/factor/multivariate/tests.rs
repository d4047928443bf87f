//! Products come back as their factors.

use fastrand::Rng;

use super::{factors, gcd};
use crate::field::{Rational, Rationals};
use crate::poly::multivariate::Multivariate;
use crate::text::parse_polynomial;

fn poly(text: &str) -> Multivariate {
    parse_polynomial(&Rationals, &["a", "b", "c", "d", "e", "f"], text).unwrap().into()
}

fn random(rng: &mut Rng, width: usize) -> Multivariate {
    let (size, degree) = if rng.u8(..8) == 0 { (1 << 60, 2) } else { (4, rng.i64(1..4)) };
    let term = |_| {
        let row: Vec<_> = (0..width).map(|_| rng.i64(-1..=degree).max(0)).collect();
        Multivariate::monomial(&row, Rational::from_parts(rng.i64(-size..size).into(), rng.u8(1..3).into()))
    };
    (0..5).map(term).fold(Rational::from(31).into(), |sum: Multivariate, term| &sum + &term)
}

fn listed(f: &Multivariate) -> Vec<String> {
    let all = factors(f);
    assert_eq!(
        all.iter().fold(Multivariate::one(), |product, (g, count)| &product * &g.pow(*count as u64)),
        f.primitive()
    );
    all.iter().flat_map(|(g, count)| vec![format!("{g:?}"); *count]).collect()
}

#[test]
fn factors_and_gcds_of_products() {
    for seed in 0..120 {
        let mut rng = Rng::with_seed(seed);
        let [a, b, c] = [(); 3].map(|()| random(&mut rng, 1 + seed as usize % 5));
        let ac = &a * &c;
        let bc = &b * &c;
        assert_eq!(gcd(&ac, &bc), (&gcd(&a, &b) * &c).primitive(), "seed {seed}");
        assert_eq!(
            (ac.quotient(&c), (&ac + &Multivariate::one()).quotient(&c).is_some()),
            (Some(a.clone()), c.width() == 0)
        );
        let last = if seed % 3 == 0 { &c } else { &b };
        let mut apart = [&a, &c, last].map(listed).concat();
        let mut together = listed(&(&ac * last));
        apart.sort();
        together.sort();
        assert_eq!(apart, together, "seed {seed}");
    }
}

#[test]
fn known_numbers_of_factors() {
    for (text, count) in [
        ("a^12 - b^12*c^12", 6),
        ("a^3 + b^3 + c^3 - 3*a*b*c", 2),
        ("a^4 + 4*b^4*c^8", 2),
        ("(a - b)*(a - c)*(a - d)*(b - c)*(b - d)*(c - d)*e^2", 8),
        ("a^2 - b^2*c", 1),
        ("(a + b + c + d)^4 + 1", 1),
        ("((2^62 - 57)*a*b + c + 1)*(a + (2^62 - 57)*(2^62 - 87)*b*c + c^2)", 2),
    ] {
        assert_eq!(listed(&poly(text)).len(), count, "{text}");
    }
    let common = poly("a*b + c + 2");
    assert_eq!(gcd(&(&common * &poly("d^1000000 + a")), &(&common * &poly("d^999999*b + 1"))), common);
}
