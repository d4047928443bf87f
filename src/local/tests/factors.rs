use fastrand::Rng;

use super::super::{Base, Branch, Exact, Factorization, OmTree, Order, Roots};
use super::branches::random_branches;
use super::{LARGE, Textual, adic, cases, series};
use crate::control::{self, Control, ErrorKind};
use crate::field::{Owner, Rationals, WordField};
use crate::fields::testing::extension;
use crate::valued::{Inexact, Laurent, Model, Valued, rounded};

/// For each factor its digits, e, f and multiplicity, in no order that the factorizer chooses.
type Summary = Vec<Row>;
type Row = (String, usize, usize, usize);

fn digits<B: Base>(base: &B, polynomial: &[Exact<B>], precision: i64) -> String {
    let tail = &polynomial[..polynomial.len() - 1];
    format!("{:?}", tail.iter().map(|c| rounded(base.valued(), c, precision)).collect::<Vec<_>>())
}

fn row<B: Base>(base: &B, branch: &Branch<B>, multiplicity: usize, precision: i64) -> Row {
    (digits(base, &branch.factor(precision), precision), branch.ramification(), branch.residue_degree(), multiplicity)
}

fn summary<B: Base>(base: &B, factors: &Factorization<B>, precision: i64) -> control::Result<Summary> {
    factors.lift(factors.addresses(), &|branch| branch.demand(precision))?;
    let of_factor = |&address| row(base, factors.branch(address), factors.multiplicity(address), precision);
    let mut rows: Vec<_> = factors.addresses().iter().map(of_factor).collect();
    rows.sort();
    Ok(rows)
}

fn known_branches_come_back(base: &impl Textual, count: u64, largest: i64) {
    for seed in cases(count) {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(1..5);
        let known = random_branches(base, &mut rng, size, largest);
        let product = known.iter().map(|known| format!("({})*", known.text)).collect::<String>() + "(1 + x)*x";
        let factors = base.factorize(&product);
        for precision in [rng.i64(1..4), rng.i64(20..60)] {
            let mut expected: Vec<_> = known.iter().map(|known| (base.read(&known.text), known, 1)).collect();
            for index in (0..expected.len()).rev() {
                if let Some(first) = (0..index).find(|&first| expected[first].0 == expected[index].0) {
                    expected[first].2 += expected.remove(index).2;
                }
            }
            let row = |(polynomial, known, copies): (Vec<_>, &super::branches::Known, usize)| {
                (digits(base, &polynomial, precision), known.ramification as usize, known.inertia as usize, copies)
            };
            let mut expected: Vec<_> = expected.into_iter().map(row).collect();
            expected.sort();
            assert_eq!(summary(base, &factors, precision).unwrap(), expected, "seed {seed}: {product}");
        }
        assert_eq!(Factorization::is_irreducible(base, &base.exact(&product)).unwrap(), size == 1, "{product}");
    }
}

#[test]
fn known_branches_come_back_in_small_characteristic() {
    known_branches_come_back(&series(2), 150, 16);
    known_branches_come_back(&series(3), 150, 18);
}

#[test]
fn known_branches_come_back_in_large_characteristic() {
    known_branches_come_back(&series(LARGE), 100, 18);
}

/// Their splits save enough digits to follow the slope.
#[test]
fn known_branches_of_high_degrees_come_back() {
    known_branches_come_back(&series(LARGE), 12, 64);
    known_branches_come_back(&series(2), 8, 48);
    known_branches_come_back(&adic(3), 8, 48);
}

#[test]
fn known_branches_come_back_in_characteristic_zero() {
    known_branches_come_back(&Laurent(Rationals.general()), 30, 4);
    known_branches_come_back(&Laurent(Rationals.general()), 12, 12);
}

#[test]
fn known_branches_come_back_over_extensions() {
    let field = extension(&WordField::new(2).unwrap(), &[1, 0, 1, 0, 0, 1]);
    known_branches_come_back(&Laurent(field.as_word().unwrap()), 30, 8);
    known_branches_come_back(&Laurent(field), 10, 8);
}

#[test]
fn known_branches_come_back_over_the_p_adic_numbers() {
    known_branches_come_back(&adic(2), 150, 16);
    known_branches_come_back(&adic(3), 100, 18);
}

/// An answer for an inexact polynomial is the answer for each exact one that it stands for.
fn inexact_input_is_answered_soundly<B: Textual>(base: &B) {
    let mut answered = 0;
    let mut refused = 0;
    for seed in cases(120) {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(1..4);
        let product = random_branches(base, &mut rng, size, 4)
            .iter()
            .map(|known| format!("({})*", known.text))
            .collect::<String>()
            + "1";
        let values = base.read(&product);
        let level = rng.i64(1..30);
        let precision = rng.i64(1..6);
        let exponents: Vec<_> = values.iter().map(|_| (rng.u32(..5) > 0).then(|| level + rng.i64(0..3))).collect();
        let inexact = Inexact::new(base.valued(), Model::Newton, values, exponents.clone());
        match Factorization::new(base, &inexact, Roots::All).and_then(|factors| summary(base, &factors, precision)) {
            Ok(answer) => (0..3).for_each(|_| {
                let error = |(degree, exponent): (usize, &Option<i64>)| {
                    Some(format!(" + {}*x^{}*y^{degree}", rng.u32(..4), (*exponent)?))
                };
                let moved =
                    exponents.iter().enumerate().filter_map(error).fold(product.clone(), |sum, term| sum + &term);
                assert_eq!(summary(base, &base.factorize(&moved), precision).unwrap(), answer, "{moved}");
                answered += 1;
            }),
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Precision);
                refused += 1;
            }
        }
    }
    assert!(answered > 90 && refused > 10, "{answered} answers and {refused} refusals");
}

#[test]
fn inexact_input_is_answered_soundly_or_refused() {
    inexact_input_is_answered_soundly(&series(2));
    inexact_input_is_answered_soundly(&series(5));
    inexact_input_is_answered_soundly(&adic(2));
}

#[test]
fn an_unknown_constant_term_leaves_one_small_root() {
    let base = adic(5);
    let inexact = Inexact::new(&base.field, Model::Newton, base.read("y^2 + x*y"), vec![Some(8)]);
    let factors = Factorization::new(&base, &inexact, Roots::All).unwrap();
    assert_eq!(summary(&base, &factors, 7).unwrap(), summary(&base, &base.factorize("y^2 + x*y"), 7).unwrap());
    assert_eq!(summary(&base, &factors, 8).unwrap_err().kind(), ErrorKind::Precision);
}

/// The index and the exponent of the discriminant, from PARI's `nfinit` for the fields over Q_p.
#[test]
fn indices_and_discriminants() {
    fn numbers(base: &impl Textual, text: &str) -> (i128, Option<i128>) {
        let factors = base.factorize(text);
        let [address] = factors.addresses()[..] else { panic!("{text} is reducible") };
        (factors.branch(address).index(), factors.discriminant(address))
    }
    assert_eq!(numbers(&adic(2), "y^2 + 1"), (0, Some(2)));
    assert_eq!(numbers(&adic(2), "y^2 - 5"), (1, Some(0)));
    assert_eq!(numbers(&adic(2), "y^2 - 32"), (2, Some(3)));
    assert_eq!(numbers(&adic(2), "y^8 + 1"), (0, Some(24)));
    assert_eq!(numbers(&adic(3), "y^6 + y^3 + 1"), (0, Some(9)));
    assert_eq!(numbers(&series(7), "(y^2 - x^3)^2 - 4*x^5*y - x^7"), (8, Some(3)));
    assert_eq!(numbers(&series(2), "y^2 + x^2*y + x"), (0, Some(4)));
    assert_eq!(numbers(&series(2), "y^2 + x^5"), (2, None));
}

/// The resultant of f and f' has twice the index plus the discriminant as its valuation.
fn index_and_discriminant_make_the_resultant<B: Textual>(base: &B) {
    for seed in cases(40) {
        let known = random_branches(base, &mut Rng::with_seed(seed), 1, 12).remove(0);
        let factors = base.factorize(&known.text);
        let field = base.valued();
        let address = factors.addresses()[0];
        let f = base.read(&known.text);
        let times = |(degree, c): (usize, &Exact<B>)| (0..degree).fold(Default::default(), |sum, _| field.add(&sum, c));
        let mut derivative: Vec<_> = f.iter().enumerate().skip(1).map(times).collect();
        derivative.truncate(derivative.iter().rposition(|c| field.valuation(c).is_some()).map_or(0, |last| last + 1));
        let order = factors.orders(factors.addresses(), &derivative, &base.read("1")).unwrap()[0].finite();
        let discriminant = factors.discriminant(address);
        let branch = factors.branch(address);
        let degree = f.len() as i128 - 1;
        let scaled = i128::from(branch.scaling()) * degree * (degree - 1);
        let expected = discriminant.map(|of| (of + 2 * branch.index() - scaled) / i128::from(known.inertia));
        assert_eq!(order, expected, "{}", known.text);
    }
}

#[test]
fn index_and_discriminant_add_up() {
    index_and_discriminant_make_the_resultant(&series(2));
    index_and_discriminant_make_the_resultant(&series(3));
    index_and_discriminant_make_the_resultant(&adic(2));
}

#[test]
fn orders_tell_a_deep_contact_from_a_common_branch() {
    let base = Laurent(Rationals.general());
    let factors = base.factorize("(y - x)*(y^2 - x^3)");
    let orders = |numerator: &str, denominator: &str| {
        factors.orders(factors.addresses(), &base.read(numerator), &base.read(denominator)).unwrap()
    };
    let finite = |numerator, denominator| Order::Finite { numerator, denominator };
    assert_eq!(orders("y - x - x^500", "x"), [finite(500, 1), finite(2, 2)]);
    assert_eq!(orders("(y - x)*(y^2 - x^3 + x^90)", "1"), [Order::Zero, finite(182, 0)]);
    assert_eq!(orders("y", "y^2 - x^3"), [finite(1, 2), Order::Pole]);
}

/// A tree that is refined on demand has the factors of one that is grown to the end.
fn refined_leaves_are_the_factors<B: Textual>(base: &B) {
    let mut refined = 0;
    for seed in cases(40) {
        let known = random_branches(base, &mut Rng::with_seed(seed), 2, 4);
        // The roots near those of the first branch are simple roots of one residual polynomial.
        let [near, other] = [0, 1].map(|index| format!("({})", known[index].text));
        let product = format!("({near} + x^40)*({near}^2 + x^40*{near} - x^80)*{other}");
        let expected = summary(base, &base.factorize(&product), 60).unwrap();
        let tree = OmTree::new(base, base.read(&product)).unwrap();
        let branches: Vec<_> = tree.positions().unwrap().into_iter().map(|position| tree.branch(position)).collect();
        tree.lift(&branches.iter().map(|&branch| (branch, branch.demand(60))).collect::<Vec<_>>()).unwrap();
        let mut rows: Vec<_> = branches.iter().map(|branch| row(base, branch, 1, 60)).collect();
        rows.sort();
        assert_eq!(rows, expected, "{product}");
        refined += usize::from(branches.len() > tree.leaves.len());
    }
    assert!(refined > 10, "few leaves had several factors");
}

#[test]
fn leaves_are_refined_into_the_factors() {
    refined_leaves_are_the_factors(&series(2));
    refined_leaves_are_the_factors(&series(7));
    refined_leaves_are_the_factors(&adic(3));
}

/// One term at a time, a run that is eight times as long would take some sixty times the work.
fn wild_runs_are_cut_short(base: &impl Textual, polynomial: impl Fn(&str, i64) -> String, times: &str) {
    let work = |len: i64| {
        let run: String = (0..len).map(|k| format!(" + x^{}*{times}", 4 + k)).collect();
        let f = base.exact(&polynomial(&run, len));
        let mut control = Control::new();
        let within = |limit: &u64| {
            control.set_work_limit(Some(*limit));
            let answer = control.run(|| Factorization::is_irreducible(base, &f)).map_err(|error| error.kind());
            assert!(matches!(answer, Ok(true) | Err(crate::ErrorKind::Timeout)), "{answer:?}");
            answer.is_ok()
        };
        (10..34).map(|bits| 1 << bits).find(within).unwrap()
    };
    let short = work(50);
    let long = work(400);
    assert!(long <= 16 * short, "{short} and {long}");
}

#[test]
fn newton_steps_cross_long_wild_runs() {
    let square = |key: &'static str| {
        move |run: &str, len: i64| format!("({key}{run})^2 + x^{}*({key}{run}) + x^{}*y", 2 * len, 2 * len + 20)
    };
    wild_runs_are_cut_short(&series(2), |run, len| format!("(y + 1{run})^4 + x^{}", 4 * len + 41), "1");
    wild_runs_are_cut_short(&series(2), square("y^2 + x^3"), "y");
    wild_runs_are_cut_short(&series(2), square("y^2 + x^2*y + x^3"), "y");
    wild_runs_are_cut_short(&series(3), |run, len| format!("(y^2 - x^3{run})^3 + x^{}", 3 * len + 31), "y");
    wild_runs_are_cut_short(&adic(2), |run, len| format!("(y^2 + x^3{run})^2 + x^{}*y", 2 * len + 20), "y");
}
