//! Divisors on random singular curves: the Riemann-Roch theorem, residues, gaps and codes.

use contact::ErrorKind::{Invalid, Limit, Syntax};
use contact::{BigInt, Code, Curve, Divisor, Field, FieldElement, Order, Place};
use fastrand::Rng;

use crate::plane_curves::{NAMES, curve, number, plane, random_function, reduced_curve, singular_curve};
use crate::support::{assert_refused, seeds, unless_invalid};

/// Each field, with the number of its curves and their largest degree in y.
const FIELDS: [(&str, u64, usize); 7] = [
    ("GF(2)", 40, 6),
    ("GF(3)", 30, 6),
    ("GF(4)", 12, 4),
    ("GF(101)", 15, 5),
    ("GF(2^89-1)", 3, 3),
    ("Q", 6, 3),
    ("Q(i)", 2, 2),
];

/// Curves that are inseparable in y, not monic, or have a larger field of constants.
const UNUSUAL: [(&str, &str); 6] = [
    ("GF(2)", "y^4 + x*y^2 + x^5 + x^2 + 1"),
    ("GF(3)", "x*y^6 + y^3 + x^5 + x^2 + 1"),
    ("GF(3)", "(y^2 - x^3 - x)^2 + x^2"),
    ("GF(7)", "x^2*(x - 1)*y^3 + (x^2 + 1)*y + x^4 + 3"),
    ("GF(5)", "x*y - x^3 - 1"),
    ("Q", "(y^2 - x^3 - 1)^2 - 2*x^2"),
];

/// Runs a check on irreducible curves of a genus up to `most`, over the fields that `is_wanted`.
pub fn on_function_fields(is_wanted: fn(&Field) -> bool, most: u64, mut check: impl FnMut(&Curve, &mut Rng)) {
    let mut count = 0;
    let mut check = |curve: Curve, rng: &mut Rng| {
        if is_wanted(&curve.field()) && unless_invalid(curve.zero_divisor()).is_some() && curve.genus().unwrap() <= most
        {
            check(&curve, rng);
            count += 1;
        }
    };
    for (name, curves, largest) in FIELDS {
        let field: Field = name.parse().unwrap();
        for mut rng in seeds(curves) {
            let text = singular_curve(&field, &mut rng, largest);
            reduced_curve(&plane(&field, &text)).into_iter().for_each(|curve| check(curve, &mut rng));
        }
    }
    UNUSUAL.iter().for_each(|(field, text)| check(curve(field, text), &mut Rng::with_seed(1)));
    assert!(count > 20, "only {count} curves were checked");
}

/// The places above infinity and above some primes, among which are those of the singular points.
pub fn some_places(curve: &Curve, rng: &mut Rng) -> Vec<Place> {
    let field = curve.field();
    let product = plane(&field, &format!("x*(x - 1)*(x^2 + x + 1)*(x - {})", number(&field, rng)));
    let primes = product.factor().unwrap().1.into_iter().map(|factor| Some(factor.polynomial));
    primes.chain([None]).flat_map(|prime| curve.places_above(prime.as_ref()).unwrap()).collect()
}

pub fn random_divisor(curve: &Curve, rng: &mut Rng) -> Divisor {
    let places = some_places(curve, rng);
    let term = |_| places[rng.usize(..places.len())].divisor().unwrap().mul(&rng.i64(-3..7).into()).unwrap();
    (0..4).map(term).reduce(|a, b| a.add(&b).unwrap()).unwrap()
}

fn is_effective(divisor: &Divisor) -> bool {
    divisor.terms().unwrap().iter().all(|(_, multiplicity)| *multiplicity > BigInt::ZERO)
}

#[test]
fn the_riemann_roch_theorem_holds_with_functions_that_keep_their_bounds() {
    on_function_fields(
        |_| true,
        25,
        |curve, rng| {
            let [genus, constants] = [curve.genus(), curve.constant_degree()].map(|number| number.unwrap() as i64);
            assert_eq!(
                curve.canonical_divisor().unwrap().degree().unwrap(),
                (constants * (2 * genus - 2)).into(),
                "{curve:?}"
            );
            let divisor = random_divisor(curve, rng);
            let space = divisor.riemann_roch().unwrap();
            let index = divisor.differentials().unwrap().dimension() as i64;
            let expected = divisor.degree().unwrap() + constants * (1 - genus) + index;
            assert_eq!(BigInt::from(space.dimension()), expected, "{divisor:?} on {curve:?}");

            let x = curve.parse_function(&NAMES, "x").unwrap();
            let places = some_places(curve, rng);
            let terms = divisor.terms().unwrap();
            for span in space.spans() {
                for function in
                    [span.function.clone(), span.function.mul(&x.pow(span.count as i64 - 1).unwrap()).unwrap()]
                {
                    for place in places.iter().chain(terms.iter().map(|term| &term.0)) {
                        let allowed =
                            terms.iter().find(|term| term.0 == *place).map_or(BigInt::ZERO, |term| term.1.clone());
                        let Order::Finite(order) = place.valuation(&function).unwrap() else { panic!("{function:?}") };
                        assert!(allowed + order >= BigInt::ZERO, "{function:?} at {place:?} on {curve:?}");
                    }
                    if curve.field().characteristic() > 0u8.into() {
                        assert!(
                            is_effective(&function.divisor().unwrap().add(&divisor).unwrap()),
                            "{divisor:?} on {curve:?}"
                        );
                    }
                }
            }
        },
    );
}

#[test]
fn a_function_has_as_many_zeros_as_poles_and_its_residues_sum_to_zero() {
    on_function_fields(
        |field| field.characteristic() > 0u8.into(),
        25,
        |curve, rng| {
            let function = random_function(curve, rng);
            let Some(divisor) = unless_invalid(function.divisor()) else { return assert!(function.is_zero()) };
            assert_eq!(divisor.degree().unwrap(), BigInt::ZERO, "{function:?} on {curve:?}");
            assert!(divisor.class().unwrap().is_zero());
            let mut poles: Vec<_> =
                divisor.terms().unwrap().into_iter().filter(|term| term.1 < BigInt::ZERO).map(|term| term.0).collect();
            poles.retain(|place| place.abscissa.is_some());
            poles.extend(curve.places_above(None).unwrap());
            let sum = poles.iter().map(|place| place.residue(&function).unwrap()).reduce(|a, b| a.add(&b).unwrap());
            assert!(sum.unwrap().is_zero(), "{function:?} on {curve:?}");
        },
    );
}

#[test]
fn residues_over_the_rationals_are_traces() {
    let curve = curve("Q", "y^2 - x^3 - x - 3");
    let function = curve.parse_function(&NAMES, "(x + y + 3)/((x - 1)^2*(x^2 + 1))").unwrap();
    let residue = |text| curve.parse_divisor(&NAMES, text).unwrap().to_place().unwrap().residue(&function).unwrap();
    let residues = ["place(x - 1)", "place(x^2 + 1)", "inf"].map(|text| residue(text).to_text().unwrap());
    assert_eq!(residues, ["-3", "3", "0"]);
}

#[test]
fn the_name_of_a_place_reads_back() {
    let mut shared = 0;
    on_function_fields(
        |_| true,
        25,
        |curve, rng| {
            for place in some_places(curve, rng) {
                let name = place.to_text(&NAMES).unwrap();
                assert_eq!(
                    curve.parse_divisor(&NAMES, &name).unwrap().to_place().unwrap(),
                    place,
                    "{name} on {curve:?}"
                );
                shared += usize::from(name.matches(',').count() > 1);
            }
        },
    );
    assert!(shared > 10);
}

#[test]
fn the_gaps_are_the_orders_of_no_pole() {
    on_function_fields(
        |_| true,
        8,
        |curve, rng| {
            let generic = curve.gaps().unwrap();
            for place in some_places(curve, rng).into_iter().filter(|place| place.degree() == 1).take(2) {
                let dimension = |order: u64| {
                    place.divisor().unwrap().mul(&order.into()).unwrap().riemann_roch().unwrap().dimension()
                };
                let dimensions: Vec<_> = (0..=2 * curve.genus().unwrap()).map(dimension).collect();
                let expected: Vec<_> =
                    (1..).zip(dimensions.windows(2)).filter(|(_, pair)| pair[0] == pair[1]).map(|own| own.0).collect();
                assert_eq!(place.gaps().unwrap(), expected, "{place:?} on {curve:?}");
                assert!(generic.iter().zip(&expected).all(|(a, b)| a <= b));
            }
        },
    );
}

#[test]
fn the_weierstrass_places_are_those_with_other_gaps() {
    on_function_fields(
        |field| field.characteristic() > 0u8.into(),
        4,
        |curve, rng| {
            let generic = curve.gaps().unwrap();
            let divisor = curve.weierstrass_divisor().unwrap();
            let canonical = curve.canonical_divisor().unwrap().degree().unwrap();
            assert_eq!(divisor.degree().unwrap(), canonical * generic.iter().sum::<u64>(), "{curve:?}");
            assert!(is_effective(&divisor));
            for place in some_places(curve, rng).into_iter().filter(|place| place.degree() == 1) {
                let is_listed = divisor.terms().unwrap().iter().any(|term| term.0 == place);
                assert_eq!(is_listed, place.gaps().unwrap() != generic, "{place:?} on {curve:?}");
            }
        },
    );
    // The Hermitian curve is not classical, and its Weierstrass places are its rational ones.
    let hermitian = curve("GF(16)", "y^4 + y - x^5");
    assert_eq!(hermitian.gaps().unwrap(), [1, 2, 3, 5, 6, 9]);
    assert_eq!(hermitian.weierstrass_divisor().unwrap().terms().unwrap().len(), 65);
}

fn product_of_rows(a: (&Code, usize), b: (&Code, usize)) -> Option<FieldElement> {
    let term = |column| a.0.entry(a.1, column).unwrap().mul(&b.0.entry(b.1, column).unwrap()).unwrap();
    (0..a.0.length()).map(term).reduce(|a, b| a.add(&b).unwrap())
}

#[test]
fn a_code_has_the_dimension_of_the_theory_and_is_orthogonal_to_its_dual() {
    on_function_fields(
        |field| (2u8.into()..8u8.into()).contains(&field.characteristic()),
        25,
        |curve, rng| {
            let divisor = random_divisor(curve, rng);
            let code = divisor.code(None).unwrap();
            let dual = code.dual().unwrap();
            let places = code.places().unwrap();
            let kernel =
                places.iter().fold(divisor.clone(), |rest, place| rest.sub(&place.divisor().unwrap()).unwrap());
            let space = divisor.riemann_roch().unwrap();
            assert_eq!(
                code.dimension() as u64,
                space.dimension() - kernel.riemann_roch().unwrap().dimension(),
                "{curve:?}"
            );
            assert_eq!(code.dimension() + dual.dimension(), code.length());
            for row in 0..dual.dimension() {
                assert!(
                    (0..code.dimension()).all(|own| product_of_rows((&code, own), (&dual, row)).unwrap().is_zero())
                );
                // The values of a function of the space are a word of the code.
                for function in space.spans().iter().map(|span| &span.function) {
                    let value = |column: usize| places[column].value(function).unwrap().unwrap();
                    let terms =
                        (0..code.length()).map(|column| value(column).mul(&dual.entry(row, column).unwrap()).unwrap());
                    assert!(terms.reduce(|a, b| a.add(&b).unwrap()).unwrap().is_zero(), "{divisor:?} on {curve:?}");
                }
            }
        },
    );
}

#[test]
fn a_divisor_has_several_spellings() {
    let curve = curve("Q", "y^2 - x^3 - 1");
    let read = |text: &str| curve.parse_divisor(&NAMES, text);
    let expected = read("3*(0, 1) - 3*inf").unwrap();
    for text in
        ["3(0,1) − 3 oo", "div(y - 1)", "((0 : 2 : 2) - (0 : 1 : 0))*(2^2 - 1)", "0 + zeros(y - 1) - poles(y) + 2^80*K"]
    {
        assert_eq!(read(text).unwrap(), expected, "{text}");
    }
    assert_eq!(read("gcd(div(x), div(y - 1))").unwrap(), read("(0, 1) - 3*inf").unwrap());
    assert_eq!(read("Inf + (∞, Infinity)").unwrap(), read("2*inf").unwrap());
    for text in [
        "",
        "3",
        "(0, 1) + 1",
        "(0, 1)(0, -1)",
        "inf*inf",
        "2 3*inf",
        "inf 2",
        "inf^2",
        "2^3^2*inf",
        "P",
        "(0, 1",
        "inf/2",
        "(x, 1)",
    ] {
        assert_refused(read(text), Syntax, "");
    }
    assert_refused(read("2^(2^30)*inf"), Limit, "2^20 bits");
    assert_refused(read(&format!("{}inf{}", "(".repeat(200), ")".repeat(200))), Limit, "deep");
    let projective = |text| curve.parse_divisor(&["x", "y", "z"], text);
    assert_eq!(projective("div((y - z)/z) + -0*inf").unwrap(), expected);
    assert_refused(projective("zeros(z)"), Invalid, "forms of one degree");
    assert_refused(read("(1, 1)"), Invalid, "no place");
    assert_refused(read("place(x)"), Invalid, "several places there: (0, 1), (0, -1)");
    assert_refused(read("div(y^2 - x^3 - 1)"), Invalid, "zero");
    assert_refused(read("2^40*(0, 1)").unwrap().riemann_roch(), Limit, "2^32");
    assert_refused(read("inf").unwrap().code(Some(&read("inf + (0, 1)").unwrap())), Invalid, "lies in its divisor");
    assert_refused(self::curve("Q", "y^2 - x^2").parse_divisor(&NAMES, "0"), Invalid, "reducible");
}
