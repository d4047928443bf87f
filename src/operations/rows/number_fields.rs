//! The operations on number fields: their primes, and their rings of integers.

use num_bigint::BigUint;

use super::bases;
use super::common::{AT, FORMULA, OM_METHOD, READABLE, VARS};
use crate::api::{Field, Polynomial, PrimeIdeal};
use crate::control::{ErrorKind, Result};
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::names;
use crate::operations::plane::Plane;
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Record, Role, Value, Variables, record};
use crate::text::{Shape, borrowed};

pub const PRIME: Parameter =
    Parameter { help: "In a host, the prime p. The command takes it as the field Qp(p)", ..AT };
pub const POLYNOMIAL: Parameter =
    Parameter::input("f", Kind::Polynomial, "A squarefree polynomial in one variable over Q");

pub static PRIMES: Operation = Operation {
    name: "primes",
    summary: "List the primes above p of a number field, with two generators, and the orders and residues of elements",
    domain: Domain::Plane,
    parameters: &[
        POLYNOMIAL,
        PRIME,
        Parameter::input("g", Kind::Function, "Elements of the field, as polynomials or quotients")
            .optional()
            .repeated(),
        VARS,
    ],
    keys: &[Key::new("primes", "The primes, by ascending residue degree and then ramification index").with(&[
        Key::new("prime", "Its number, from 1"),
        Key::new("e", "Its ramification index"),
        Key::new("f", "Its residue degree"),
        Key::new("generator", "An algebraic integer that generates it together with p").long(),
        Key::new("orders", "The exponent of the prime in each element"),
        Key::new("minpoly", "The minimal polynomial modulo p of b, which generates the residue field").long(),
        Key::new("lift", "A polynomial whose residue is b").long(),
        Key::new("residues", "The residue of each element as a polynomial in b, or none at a pole").long(),
    ])],
    examples: &[
        &[("field", "Qp(2)"), ("f", "y^3 - y^2 - 2*y - 8")],
        &[("field", "Qp(3)"), ("f", "y^4 + 9"), ("g", "y^2/3")],
    ],
    run: primes,
};

pub static MAXIMAL_ORDER: Operation = Operation {
    name: "maximal-order",
    summary: "Give a basis of the ring of integers of a number field, and its discriminant",
    domain: Domain::Polynomials,
    parameters: &[
        POLYNOMIAL,
        Parameter::option(
            "primes",
            "P,...",
            Kind::Word,
            "Primes that may divide the discriminant, with commas between them",
        ),
        Parameter::flag("hermite", "Give the Hermite form, which is unique"),
        Parameter { help: "The name of the variable. Without it the text decides", ..VARS },
    ],
    keys: &[
        Key::new("discriminant", "That of the ring of integers, with its sign"),
        Key::new("multiplier", "An integer A for which A y is integral"),
        Key::new("index", "The index of the ring of A y, as a product of powers of coprime integers"),
        Key::new("basis", "The elements, by ascending degree").for_programs().with(bases::OF_ELEMENT),
        READABLE,
        FORMULA,
    ],
    examples: &[&[("vars", "y"), ("f", "y^3 - y^2 - 2*y - 8")]],
    run: maximal_order,
};

/// A polynomial over GF(p) as one over Q, whose coefficients lie between 0 and p - 1.
fn lifted(polynomial: &Polynomial) -> Result<Polynomial> {
    let term = |(exponents, coefficient): (std::borrow::Cow<[i64]>, _)| {
        ([exponents.first().copied().unwrap_or(0)], coefficient)
    };
    Polynomial::from_terms(&Field::rationals(), 1, polynomial.terms().map(term))
}

/// Adds the orders and the residues of some elements at a prime.
fn add_elements(row: &mut Record, plane: &Plane, prime: &PrimeIdeal, elements: &[[Polynomial; 2]]) -> Result<()> {
    let in_root = Variables::new([(plane.fresh("b").as_str(), Role::Root(None))]);
    let residue = |[numerator, denominator]: &[Polynomial; 2]| {
        let residue = prime.residue(numerator, denominator)?;
        residue.map(|own| Ok(in_root.exact(&lifted(&own.to_polynomial()?)?))).transpose()
    };
    row.add(
        "orders",
        Value::try_list(elements.iter().map(|[numerator, denominator]| prime.valuation(numerator, denominator)))?,
    );
    row.add("minpoly", in_root.exact(&lifted(&prime.residue_field().modulus()?)?));
    row.add("lift", plane.variables().exact(&prime.lift_of_generator()?));
    row.add("residues", Value::try_list(elements.iter().map(residue))?);
    Ok(())
}

/// The plane of the arguments `inputs` of an operation that needs Q_p, and its p.
pub fn over_p_adics(arguments: &Arguments, inputs: &[&str], reply: &mut Reply) -> Result<(Plane, BigUint)> {
    let field = arguments.local_field()?;
    let Some(p) = field.prime() else {
        let label = arguments.label("field");
        let cause = format!("this needs a prime number: give {label} 'Qp(p)', or in a host p as the place");
        return Err(arguments.refusal("f", cause));
    };
    let plane = Plane::new(arguments, field, inputs, reply)?;
    plane.place(arguments)?;
    Ok((plane, p))
}

fn primes(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (plane, p) = over_p_adics(arguments, &["f"], reply)?;
    let f = plane.polynomial(arguments, "f")?;
    let elements = arguments.functions("g", &plane.coefficients(), &plane.names())?;
    reply.lap(Phase::Read);
    reply.method = Some(OM_METHOD.to_owned());
    let row = |(prime, number): (&PrimeIdeal, usize)| {
        let mut row = record! { "prime" => number, "e" => prime.ramification(), "f" => prime.residue_degree() };
        row.add("generator", plane.variables().exact(prime.generator()));
        if !elements.is_empty() {
            add_elements(&mut row, &plane, prime, &elements)?;
        }
        Ok(row)
    };
    let primes = arguments.about("f", f.primes_above(&p))?;
    reply.add("primes", Value::try_list(primes.iter().zip(1..).map(row))?);
    Ok(())
}

fn maximal_order(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let field = arguments.field()?;
    if field != Field::rationals() {
        return Err(arguments.refusal("field", "the polynomial of a number field lies over Q"));
    }
    let names = names::of_inputs(arguments, &["f"], &field, Shape::Univariate, reply)?;
    let f = arguments.polynomial("f", &field, &borrowed(&names))?;
    let listed = arguments.optional("primes", Arguments::text)?.into_iter().flat_map(|list| list.split(','));
    let hint = |text: &str| {
        text.trim()
            .parse::<BigUint>()
            .map_err(|_| arguments.refusal("primes", "give decimal primes, with commas between them"))
    };
    let hints = listed.map(hint).collect::<Result<Vec<_>>>()?;
    reply.lap(Phase::Read);
    let mut basis = f.maximal_order(&hints).map_err(|error| match error.kind() {
        ErrorKind::Limit if error.to_string().starts_with("cannot factor") => {
            error.with_advice(&format!("give its primes as {}", arguments.label("primes")))
        }
        _ => error,
    })?;
    if arguments.flag("hermite")? {
        basis = basis.hermite()?;
    }
    let discriminant = basis.discriminant()?.terms().next().expect("a discriminant is not zero").1;
    reply.add("discriminant", discriminant.to_integer());
    reply.method = Some(OM_METHOD.to_owned());
    bases::describe(&basis, &Variables::coordinates(&names, 0), reply)
}
