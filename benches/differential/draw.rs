//! Random fields, and random polynomials as texts. Most have close roots, and are wild in the characteristics 2 and 3.

use std::sync::LazyLock;

use contact::{BigUint, Curve, ErrorKind, Field, FieldElement, LocalField, Polynomial};

use crate::algebra::{XY, Y, degree, is_separable, widened};
use crate::case::{Case, Outcome, assume};

/// A field of each kind of arithmetic, with its weight in a draw.
const WEIGHTED_FIELDS: &[(&str, usize)] = &[
    ("Q", 12),
    ("Q[a]/(a^2+1)", 2),
    ("Q[a]/(2*a^3-a-3)", 1),
    ("GF(2)", 14),
    ("GF(3)", 12),
    ("GF(5)", 5),
    ("GF(7)", 4),
    ("GF(13)", 2),
    ("GF(101)", 2),
    ("GF(32003)", 3),
    ("GF(2^31-1)", 2),
    ("GF(2^61-1)", 1),
    ("GF(2^64-59)", 2),
    ("GF(2^127-1)", 1),
    ("GF(2^255-19)", 1),
    ("GF(4)", 5),
    ("GF(8)", 2),
    ("GF(2^8)", 2),
    ("GF(2^64)", 1),
    ("GF(2^67)", 1),
    ("GF(9)", 4),
    ("GF(25)", 2),
    ("GF(32003^2)", 1),
    ("GF(3^13)", 1),
    ("GF(2^61-1)[a]/(a^2+1)", 1),
];

/// The primes of Q_p. One that is repeated is drawn more often.
const PRIMES: &[u128] = &[2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 5, 5, 7, 13, 32003, (1 << 61) - 1, (1 << 89) - 1];

/// Each field as often as its weight.
static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let copies = |&(name, weight): &(&str, usize)| vec![name.parse::<Field>().expect("it names a field"); weight];
    WEIGHTED_FIELDS.iter().flat_map(copies).collect()
});

/// Makes the fields, so that the first case does not pay for them from its limit on work.
pub fn prepare_fields() {
    LazyLock::force(&FIELDS);
}

/// The number of elements of a finite field, unless it passes a word.
pub fn size(field: &Field) -> Option<u64> {
    u64::try_from(field.characteristic()).ok().filter(|&p| p > 0)?.checked_pow(field.degree() as u32)
}

pub fn field_where(case: &mut Case, is_wanted: impl Fn(&Field) -> bool) -> Field {
    loop {
        let field = case.choose(&FIELDS);
        if is_wanted(&field) {
            case.note(field.to_string());
            return field;
        }
    }
}

pub fn field(case: &mut Case) -> Field {
    field_where(case, |_| true)
}

pub fn finite_field(case: &mut Case, most_elements: u64) -> Field {
    field_where(case, |field| size(field).is_some_and(|size| size <= most_elements))
}

pub fn prime(case: &mut Case) -> BigUint {
    let p = case.choose(PRIMES);
    case.note(format!("p = {p}"));
    p.into()
}

pub fn small_prime(case: &mut Case) -> BigUint {
    let p = case.choose(&[2u8, 2, 2, 3, 3, 5, 7]);
    case.note(format!("p = {p}"));
    p.into()
}

/// A number in brackets. Most are small, so that coincidences happen in large fields too.
pub fn number(case: &mut Case, field: &Field) -> String {
    let is_large = case.one_in(4) && field.characteristic() != BigUint::ZERO;
    let integer = if is_large { case.rng.i64(..) } else { case.rng.i64(-3..=3) };
    match field.generator() {
        Some(a) if case.rng.bool() => format!("({integer} + {a}^{})", case.rng.usize(1..=field.degree())),
        _ => format!("({integer})"),
    }
}

/// A number other than zero.
pub fn unit(case: &mut Case, field: &Field) -> String {
    let text = number(case, field);
    if FieldElement::parse(field, &text).is_ok_and(|number| !number.is_zero()) { text } else { "(1)".into() }
}

/// A monic polynomial in one variable.
pub fn monic(case: &mut Case, field: &Field, name: &str, degree: usize) -> String {
    let lower: String = (0..degree).map(|power| format!(" + {}*{name}^{power}", number(case, field))).collect();
    format!("({name}^{degree}{lower})")
}

/// A sum of some terms, whose exponents are at most `most`.
pub fn sparse(case: &mut Case, field: &Field, names: &[&str], terms: usize, most: usize) -> String {
    let mut term = || {
        let monomial: String = names.iter().map(|name| format!("*{name}^{}", case.rng.usize(..=most))).collect();
        unit(case, field) + &monomial
    };
    format!("({})", (0..terms).map(|_| term()).collect::<Vec<_>>().join(" + "))
}

/// A monic polynomial in y of a degree up to `most`: a power of a key plus terms that the uniformizer `pi` divides, again
/// and again.
pub fn nested(case: &mut Case, field: &Field, pi: &str, most: usize) -> String {
    let mut degree = if most >= 2 && case.one_in(5) { 2 } else { 1 };
    let mut key = if degree == 2 { monic(case, field, "y", 2) } else { format!("(y + {}*{pi})", number(case, field)) };
    let mut earlier_keys = vec!["1".to_owned()];
    let mut order = 1;
    loop {
        let step = case.choose(&[2, 2, 2, 3, 3, 4, 5]);
        let step = if degree * step > most { 2 } else { step };
        if degree * step > most || (degree > 1 && case.one_in(5)) {
            return key;
        }
        earlier_keys.push(key.clone());
        order = order * step + case.rng.usize(..3);
        let exponent = case.rng.usize(order.div_ceil(3)..=order);
        let middle = format!("{}*{pi}^{exponent}*{}", unit(case, field), case.choose(&earlier_keys));
        key = format!("({key}^{step} + {middle} + {}*{pi}^{order})", number(case, field));
        degree *= step;
    }
}

/// A product of two [nested] polynomials of a degree up to `most`, which is usually disturbed.
pub fn clustered(case: &mut Case, field: &Field, pi: &str, most: usize) -> String {
    let first_most = case.rng.usize(most.div_ceil(2)..most);
    let product = format!("{}*{}", nested(case, field, pi, first_most), nested(case, field, pi, most - first_most));
    if case.one_in(4) {
        return format!("({product})");
    }
    format!("({product} + {}*{pi}^{}*y^{})", unit(case, field), case.rng.u32(2..14), case.rng.u32(..2))
}

/// A [clustered] polynomial, whose roots may have poles and whose leading coefficient need not be 1.
pub fn clustered_with_poles(case: &mut Case, field: &Field, pi: &str, most: usize) -> String {
    let text = clustered(case, field, pi, most);
    match case.rng.u32(..8) {
        0 => text.replace('y', &format!("({pi}^{}*y)", case.rng.u32(1..4))),
        1 => format!("({text} + {pi}^{}*(1 + {pi})*y^{})", case.rng.u32(1..5), most + 1),
        _ => text,
    }
}

/// A complete field, with what a text over it needs.
pub struct Local {
    pub field: LocalField,
    pub coefficients: Field,
    pub uniformizer: String,
    pub names: &'static [&'static str],
}

impl Local {
    /// Q_p in one of three cases, and otherwise K((x)).
    pub fn draw(case: &mut Case) -> Outcome<Self> {
        if case.one_in(3) {
            let p = prime(case);
            let field = LocalField::p_adic(&p)?;
            return Ok(Self { field, coefficients: Field::rationals(), uniformizer: p.to_string(), names: Y });
        }
        let coefficients = field(case);
        Ok(Self { field: LocalField::laurent(&coefficients), coefficients, uniformizer: "x".into(), names: XY })
    }

    pub fn polynomial(&self, case: &mut Case, most: usize) -> Outcome<Polynomial> {
        let text = clustered_with_poles(case, &self.coefficients, &self.uniformizer, most);
        case.read(&self.coefficients, self.names, &text)
    }
}

/// A separable polynomial over Q whose roots are close at p.
pub fn number_field(case: &mut Case, p: &BigUint, most: usize) -> Outcome<Polynomial> {
    let text = clustered_with_poles(case, &Field::rationals(), &p.to_string(), most);
    let f = case.read(&Field::rationals(), Y, &text)?;
    assume(is_separable(&f)?, "a separable polynomial")?;
    Ok(f)
}

/// A product of small powers of x, x + 1 and x^2 + x + 1.
fn powers_of_primes(case: &mut Case, most: u32) -> String {
    format!("x^{}*(x + 1)^{}*(x^2 + x + 1)^{}", case.rng.u32(..=most), case.rng.u32(..most), case.rng.u32(..most) / 2)
}

/// The equation of a singular curve of a degree up to `most` in y.
pub fn equation(case: &mut Case, field: &Field, most: usize) -> String {
    let n = case.rng.usize(2..=most);
    match case.rng.u32(..5) {
        // A tower of keys at one prime.
        0 | 1 => {
            let pi = case.choose(&["x", "x", "x", "(x + 1)", "(x^2 + x + 1)"]);
            let tower = nested(case, field, pi, n);
            format!("{tower} + {}*{}*y^{}", unit(case, field), powers_of_primes(case, 3), case.rng.u32(..2))
        }
        // A trinomial, which is of Artin and Schreier's kind if n is a power of the characteristic.
        2 => {
            let leading = powers_of_primes(case, 2);
            let middle = format!("{}*{}", unit(case, field), powers_of_primes(case, 2));
            format!("{leading}*y^{n} + {middle}*y + {}", sparse(case, field, &["x"], 2, 5))
        }
        // A Kummer cover, which is inseparable if the characteristic divides n.
        3 => format!("y^{n} + {}*{}*{}", unit(case, field), powers_of_primes(case, 4), monic(case, field, "x", 1)),
        _ => format!("y^{n} + {}*x^{} + {}", unit(case, field), case.rng.u32(..7), sparse(case, field, XY, 3, n)),
    }
}

/// An irreducible curve, with the degree c of its field of constants and its genus over that.
pub struct FunctionField {
    pub equation: Polynomial,
    pub curve: Curve,
    pub genus: i64,
    pub constant_degree: i64,
}

impl FunctionField {
    /// Drops the factors free of y. The library may refuse the rest only if its factors show that it is reducible.
    pub fn new(f: &Polynomial) -> Outcome<Self> {
        assume(degree(f, 1) > 0, "an equation with y")?;
        let equation = f.div_exact(&widened(&f.content()?, 2)?)?;
        let found = Curve::new(&equation).and_then(|curve| Ok((curve.genus()?, curve)));
        if found.as_ref().is_err_and(|error| error.kind() == ErrorKind::Invalid) {
            let factors = equation.factor()?.1;
            assume(factors.len() == 1 && factors[0].multiplicity == 1, "an irreducible curve")?;
        }
        let (genus, curve) = found?;
        Ok(Self { equation, genus: genus as i64, constant_degree: curve.constant_degree()? as i64, curve })
    }

    /// The field of a random [equation] that has both variables.
    pub fn draw(case: &mut Case, field: &Field, most: usize) -> Outcome<Self> {
        let text = equation(case, field, most);
        let drawn = Self::new(&case.read(field, XY, &text)?)?;
        assume(degree(&drawn.equation, 0) > 0, "an equation with x")?;
        Ok(drawn)
    }
}
