//! The operation on integral bases.

use super::common::{FORMULA, READABLE, VARS};
use crate::api::{BasisElement, Curve, Field, IntegralBasis, Polynomial};
use crate::control::Result;
use crate::curve::Algorithm;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::plane::is_infinity;
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Value, Variables, record};
use crate::operations::whole_curve::{ThirdName, WholeCurve};

const ALGORITHMS: [Algorithm; 4] = [Algorithm::Contact, Algorithm::VanHoeij, Algorithm::Trager, Algorithm::Boehm];

/// The keys of an element of a basis.
pub const OF_ELEMENT: &[Key] = &[
    Key::new("numerator", "Its numerator in lowest terms"),
    Key::new("denominator", "Its denominator: a monic polynomial in x, or a positive integer"),
    Key::new("element", "Their quotient").on_request(),
];

pub static INTEGRAL_BASIS: Operation = Operation {
    name: "integral-basis",
    summary: "Give a basis over K[x] of the integral closure of a curve, or a p-maximal basis of a number field",
    domain: Domain::Plane,
    parameters: &[
        Parameter::input("f", Kind::Polynomial, "The curve, which may be projective, or over Q_p a polynomial in y"),
        Parameter::option(
            "at",
            "PLACE",
            Kind::Place,
            "Only the local basis at a place. At a finite one it is in the x of the curve, and at infinity in 1/x",
        ),
        Parameter::option(
            "algorithm",
            "ALGORITHM",
            Kind::Choice(&["contact", "van-hoeij", "trager", "boehm"]),
            "All give the same ring. Only contact serves Q_p, and a characteristic up to the degree in y",
        )
        .or("contact"),
        Parameter::flag("hermite", "Reduce the basis to its Hermite form, which is unique"),
        Parameter::flag("discriminant", "Add the discriminant of the integral closure"),
        VARS,
    ],
    keys: &[
        Key::new("discriminant", "The discriminant of the closure, or at one prime its power of that"),
        Key::new("multiplier", "An A for which A y is integral"),
        Key::new("index", "The index of the ring of A y in the ring of the basis"),
        Key::new("basis", "The elements, by ascending degree in y").for_programs().with(OF_ELEMENT),
        Key::new("common_denominator", "The least common denominator of the basis").on_request(),
        Key::new("numerators", "The elements times that denominator").on_request(),
        READABLE,
        FORMULA,
    ],
    examples: &[
        &[("hermite", ""), ("f", "(y^2 - x^3)^2 - x^5*y")],
        &[("field", "Qp(2)"), ("discriminant", ""), ("f", "t^3 - t^2 - 2*t - 8")],
    ],
    run: integral_basis,
};

/// Why a polynomial in x alone is refused.
fn without_prime(arguments: &Arguments, [x, y]: [&str; 2]) -> String {
    if arguments.is_text("f") {
        let [field, vars] = ["field", "vars"].map(|name| arguments.label(name));
        format!(
            "the input is free of {y}. For the number field of a polynomial in {x}, give the prime of the basis as \
             {field} 'Qp(p)'. For a curve, name its main variable last in {vars}"
        )
    } else {
        "the polynomial has one variable: for its number field, give the prime p of the basis as the place".to_owned()
    }
}

fn integral_basis(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let algorithm = ALGORITHMS[arguments.choice("algorithm")?];
    let given = WholeCurve::over(arguments, arguments.local_field()?, ThirdName::Usual, reply)?;
    let plane = &given.plane;
    if let [x, y] = plane.names()[..]
        && given.equation.has_variable(0)
        && plane.coefficients() == Field::rationals()
        && !given.in_plane(&given.equation).has_variable(1)
    {
        return Err(arguments.refusal("f", without_prime(arguments, [x, y])));
    }
    let f = given.over_line(arguments, reply)?;
    let mut variables = plane.variables();
    let mut basis = match (plane.field.prime(), plane.place(arguments)?) {
        (Some(_), _) if algorithm != Algorithm::Contact => {
            let cause = format!("{algorithm} serves curves only: over {} use contact", plane.field);
            return Err(arguments.refusal("algorithm", cause));
        }
        (Some(p), _) => f.p_maximal_basis(&p)?,
        (None, None) => arguments.about("f", Curve::new(&f))?.integral_basis(algorithm)?,
        (None, Some(at)) if is_infinity(at) => {
            let parameter = plane.fresh("t");
            reply.add("at", format!("{} = {parameter}^(-1)", plane.names()[0]));
            variables = plane.variables_with(&parameter);
            let curve = arguments.about("f", f.at_infinity().and_then(|f| Curve::new(&f)))?;
            curve.local_basis(&Polynomial::variable(&plane.coefficients(), 1, 0), algorithm)?
        }
        (None, Some(at)) => {
            let curve = arguments.about("f", Curve::new(&f))?;
            curve.local_basis(&arguments.about("at", plane.equation(0, at))?, algorithm)?
        }
    };
    if arguments.flag("hermite")? {
        basis = basis.hermite()?;
    }
    if arguments.flag("discriminant")? {
        reply.add("discriminant", variables.exact(&basis.discriminant()?));
    }
    reply.method = Some(algorithm.to_string());
    describe(&basis, &variables, reply)
}

pub fn describe(basis: &IntegralBasis, variables: &Variables, reply: &mut Reply) -> Result<()> {
    if !reply.is_for_people() || !basis.multiplier().is_one() {
        reply.add("multiplier", variables.exact(basis.multiplier()));
    }
    let power = |(base, exponent): &(Polynomial, u64)| (variables.formula(base, Form::Exact), *exponent);
    reply.add("index", Value::Product(basis.index().iter().map(power).collect()));
    let quotient = |element: &BasisElement| variables.quotient(&element.numerator, &element.denominator);
    if reply.is_for_paper {
        let mut lines = vec![Value::list(basis.elements().iter().map(quotient))];
        if let Some((_, discriminant)) = reply.record.0.iter().find(|(key, _)| *key == "discriminant") {
            lines.push(format!("Delta = {}", discriminant.expression()?.unwrap_or_default()).into());
        }
        reply.add("formula", Value::list(lines));
        return Ok(());
    } else if reply.is_for_people() {
        reply.lap(Phase::Compute);
        let line = |element| Ok(quotient(element).expression()?.unwrap_or_default());
        reply.add("result", basis.elements().iter().map(line).collect::<Result<Vec<_>>>()?.join("\n"));
        reply.lap(Phase::Print);
        return Ok(());
    }
    let with_quotients = reply.wants("element");
    let row = |element: &BasisElement| {
        let mut row = record! {
            "numerator" => variables.exact(&element.numerator),
            "denominator" => variables.exact(&element.denominator),
        };
        if with_quotients {
            row.add("element", quotient(element));
        }
        row
    };
    reply.add("basis", Value::list(basis.elements().iter().map(row)));
    if reply.wants("common_denominator") || reply.wants("numerators") {
        let (numerators, denominator) = basis.over_one_denominator()?;
        reply.add("common_denominator", variables.exact(&denominator));
        reply.add("numerators", Value::list(numerators.iter().map(|numerator| variables.exact(numerator))));
    }
    Ok(())
}
