//! The operations on finite extensions of Q_p.

use super::branches::{E, F, NUMBER, POLY};
use super::common::{OM_METHOD, VARS};
use super::number_fields::{POLYNOMIAL, PRIME, over_p_adics};
use crate::api::{LocalFactor, LocalPolynomial};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Role, Value, Variables, record};

const PRECISION: Parameter = Parameter::option("prec", "N", Kind::Digits, "The precision: results are modulo p^N");

pub static LOCAL_FIELD: Operation = Operation {
    name: "local-field",
    summary: "Describe the field of each factor over Q_p: its keys, its Eisenstein model and its ramification polygon",
    domain: Domain::Plane,
    parameters: &[POLYNOMIAL, PRECISION, PRIME, VARS],
    keys: &[Key::new("factors", "The factors, by ascending degree").with(&[
        NUMBER,
        POLY,
        E,
        F,
        Key::new("different", "The order of the different of its field"),
        Key::new("keys", "An Okutsu frame").long(),
        Key::new("slopes", "The valuations of the keys").long(),
        Key::new("ramification_polygon", "Its vertices, in orders").long(),
        Key::new("unramified", "The polynomial U of b, which is irreducible modulo p").long(),
        Key::new("eisenstein", "The Eisenstein polynomial of T over the field of U").long(),
        Key::new("lift", "b as a polynomial in a root of the factor").long(),
        Key::new("uniformizer", "T as such a polynomial").long(),
    ])],
    examples: &[&[("field", "Qp(3)"), ("prec", "4"), ("f", "(y^2 + 1)^3 - 9*y")]],
    run: local_field,
};

pub static ISOMORPHIC: Operation = Operation {
    name: "isomorphic",
    summary: "Tell whether two irreducible polynomials over Q_p have isomorphic fields",
    domain: Domain::Plane,
    parameters: &[
        Parameter::input("f", Kind::Polynomial, "A polynomial over Q that is irreducible over Q_p"),
        Parameter::input("g", Kind::Polynomial, "Another one, in the same variable"),
        PRECISION,
        PRIME,
        VARS,
    ],
    keys: &[
        Key::new("isomorphic", "Whether the fields are isomorphic"),
        Key::new("root", "If so, a root of g as a polynomial in one of f"),
    ],
    examples: &[&[("field", "Qp(2)"), ("prec", "10"), ("f", "y^2 + 1"), ("g", "y^2 - 28")]],
    run: isomorphic,
};

fn local_field(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.digits("prec")?;
    let (plane, _) = over_p_adics(arguments, &["f"], reply)?;
    let f = plane.polynomial(arguments, "f")?;
    reply.lap(Phase::Read);
    reply.method = Some(OM_METHOD.to_owned());
    let factors =
        arguments.about("f", LocalPolynomial::new(&plane.field, &f, &[]).and_then(|f| f.factor(precision)))?;
    if factors.factors().is_empty() {
        return Err(arguments.refusal("f", "the polynomial is a constant, and defines no field"));
    }
    let in_y = plane.variables();
    let of_model = Variables::new([(&*plane.fresh("b"), Role::Root(None)), (&*plane.fresh("T"), Role::Uniformizer)]);
    let row = |(index, factor): (usize, &LocalFactor)| {
        let model = arguments.about("f", factors.model(index, precision))?;
        let frame = factors.okutsu_frame(index)?;
        Ok(record! {
            "factor" => index + 1,
            "poly" => in_y.value(&factor.polynomial, Form::Factor(precision)),
            "e" => factor.ramification,
            "f" => factor.residue_degree,
            "different" => model.different,
            "keys" => Value::list(frame.iter().map(|(key, _)| in_y.exact(key))),
            "slopes" => Value::list(frame.iter().map(|&(_, slope)| slope)),
            "ramification_polygon" => Value::list(model.ramification_polygon.iter().map(|&(at, order)| Value::list([at, order]))),
            "unramified" => of_model.exact(&model.unramified),
            "eisenstein" => of_model.exact(&model.eisenstein),
            "lift" => in_y.exact(&model.lift),
            "uniformizer" => in_y.exact(&model.uniformizer),
        })
    };
    reply.add("factors", Value::try_list(factors.factors().iter().enumerate().map(row))?);
    Ok(())
}

fn isomorphic(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.digits("prec")?;
    let (plane, p) = over_p_adics(arguments, &["f", "g"], reply)?;
    let f = plane.polynomial(arguments, "f")?;
    let g = plane.polynomial(arguments, "g")?;
    reply.lap(Phase::Read);
    reply.method = Some(OM_METHOD.to_owned());
    let root = f.p_adic_isomorphism(&g, &p, precision)?;
    reply.add("isomorphic", root.is_some());
    if let Some(root) = root {
        reply.add("root", plane.variables().exact(&root));
    }
    Ok(())
}
