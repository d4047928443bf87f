//! No text shows a bug in a reader, and what is printed reads back as the same.
//!
//! The first byte chooses the reader, and the second the field of the text after it.

#![no_main]

mod harness;

use contact::operations::{Call, Kind, Operation, Parameter, Value};
use contact::{
    Control, ErrorKind, Field, FieldElement, LocalField, LocalPolynomial, Polynomial, Result, Series, SeriesRing,
    Shape, Slope, Tower, to_latex,
};

const NAMES: &[&str] = &["x", "y"];
const FIELDS: &[&str] = &["Q", "GF(7)", "GF(9)", "GF(2)", "Q(i)", "GF(2^89-1)"];

const POLYNOMIALS: &[&str] = &[
    "(y^2 - x^3)^2 - x^5*y/2 + 0.25",
    "y² = \\frac{1}{4}x(x − 1)\\left(x^{3} + a\\right)",
    "f := x**-2*y - 3x2y; # a comment",
    "y^2 + y = x^5/(x + 1)",
    "y^2*z^3 = x^5",
    "y^2 = x*(x - sqrt(2))^2 + 3^(1/3)*I",
];
const INEXACT: &[&str] = &["(1 + O(5^10))*y^2 + y + 5", "(y + O(x^2))^2 - x^3"];
const FUNCTIONS: &[&str] = &["(y - x)/(y + x)", "1/(1 + 1/x)^-2 + y"];
const FIELD_NAMES: &[&str] =
    &["QQ", "F_9", "ZZ/7", "GF(2^61-1)", "GF(2)[a]/(a^2+a+1)", "Q[i]/(i^2+1)", "Q(sqrt(2))", "Q_3", "Qp(2)[a]/(a^2+1)"];
const TOWERS: &[&str] = &["phi1^2 - z; phi2^2 - z^2*phi1"];
const SERIES: &[&str] = &["exp(x)*cos(y) - sqrt(1 + x)/log(1 + y)", "diff(tan(x*y), x)^(1/2) = (1 + x)^y"];
const DEFINITIONS: &[&str] =
    &["F(0) = 1; d/dx F = y*F; d/dy F = x*F", "S(0) = 0; C(0) = 1; S' = C; C' = -S", "A(0) = 1; A'(0) = 0; A'' = x*A"];
const DIVISORS: &[&str] = &["2*(0, 0) - inf", "div(y/x) + K - place(x, y)"];

/// A reader, with texts that it takes.
struct Reader {
    read: fn(&Field, &str) -> Result<()>,
    samples: &'static [&'static str],
}

const READERS: &[Reader] = &[
    Reader { read: polynomial, samples: POLYNOMIALS },
    Reader { read: quotient, samples: FUNCTIONS },
    Reader { read: |field, text| Polynomial::parse_equation(field, NAMES, text).map(drop), samples: POLYNOMIALS },
    Reader { read: |field, text| Polynomial::parse_curve(field, NAMES, text).map(drop), samples: POLYNOMIALS },
    Reader { read: |field, text| infer(field, text, Shape::Any), samples: POLYNOMIALS },
    Reader { read: |field, text| infer(field, text, Shape::AffineOrProjective), samples: POLYNOMIALS },
    Reader { read: |_, text| Polynomial::names_in(text).map(drop), samples: POLYNOMIALS },
    Reader { read: element, samples: &["(a + 1)^-3/2", "i/(1 + i)"] },
    Reader { read: field_name, samples: FIELD_NAMES },
    Reader { read: local_field_name, samples: FIELD_NAMES },
    Reader { read: |_, text| LocalPolynomial::parse(&"Qp(5)".parse()?, &["y"], text).map(drop), samples: INEXACT },
    Reader {
        read: |field, text| LocalPolynomial::parse(&LocalField::laurent(field), NAMES, text).map(drop),
        samples: INEXACT,
    },
    Reader { read: |_, text| text.parse::<Slope>().map(drop), samples: &["-3/2", "inf"] },
    Reader { read: |field, text| Tower::parse(field, text, &["inf".parse()?]).map(drop), samples: TOWERS },
    Reader { read: tower_series, samples: &["phi1*phi2/z + O(z^(11/4))"] },
    Reader { read: power_series, samples: SERIES },
    Reader { read: definition, samples: DEFINITIONS },
    Reader { read: |_, text| to_latex(text).map(drop), samples: &["1/4*z^(-2)*phi1 + O(z^(7/2))", "2*(0, inf)"] },
    Reader { read: |_, text| operation(text), samples: &[] },
];

/// The result of reading what the library has printed.
fn read_back<T>(result: Result<T>) -> Result<T> {
    result.inspect_err(|error| {
        let kind = error.kind();
        assert!(!matches!(kind, ErrorKind::Syntax | ErrorKind::Invalid), "a printed text is refused with {kind:?}");
    })
}

fn round_trip(polynomial: &Polynomial) -> Result<()> {
    let printed = polynomial.to_text(NAMES)?;
    let again = read_back(Polynomial::parse(&polynomial.field(), NAMES, &printed))?;
    assert!(again.to_text(NAMES)? == printed, "another polynomial is read back");
    read_back(to_latex(&printed)).map(drop)
}

fn polynomial(field: &Field, text: &str) -> Result<()> {
    round_trip(&Polynomial::parse(field, NAMES, text)?)
}

fn quotient(field: &Field, text: &str) -> Result<()> {
    let (numerator, denominator) = Polynomial::parse_quotient(field, NAMES, text)?;
    assert!(denominator.terms().next().is_some(), "a quotient has the denominator 0");
    round_trip(&numerator)
}

fn infer(field: &Field, text: &str, shape: Shape) -> Result<()> {
    let names = Polynomial::infer_variables(field, &[text], shape)?;
    Polynomial::parse(field, &Vec::from_iter(names.iter().map(String::as_str)), text).map(drop)
}

fn element(field: &Field, text: &str) -> Result<()> {
    let element = FieldElement::parse(field, text)?;
    let again = read_back(FieldElement::parse(field, &element.to_text()?))?;
    assert!(again.sub(&element)?.is_zero(), "another element is read back");
    Ok(())
}

fn field_name(_: &Field, text: &str) -> Result<()> {
    let field: Field = text.parse()?;
    assert!(read_back(field.to_string().parse::<Field>())? == field, "another field is read back");
    Ok(())
}

fn local_field_name(_: &Field, text: &str) -> Result<()> {
    let printed = text.parse::<LocalField>()?.to_string();
    assert!(read_back(printed.parse::<LocalField>())?.to_string() == printed, "another local field is read back");
    Ok(())
}

fn tower_series(field: &Field, text: &str) -> Result<()> {
    let tower = Tower::parse(field, TOWERS[0], &["3".parse()?])?;
    let printed = Series::parse(&tower, text)?.to_text()?;
    assert!(read_back(Series::parse(&tower, &printed))?.to_text()? == printed, "another series is read back");
    Ok(())
}

fn inferred_ring(expressions: &[&str], definitions: &[&str]) -> Result<SeriesRing> {
    let names = SeriesRing::infer_variables(expressions, definitions)?;
    SeriesRing::new(&Field::rationals(), &Vec::from_iter(names.iter().map(String::as_str)))
}

fn power_series(_: &Field, text: &str) -> Result<()> {
    inferred_ring(&[text], &[])?.parse(text)?.expand(3).map(drop)
}

fn definition(_: &Field, text: &str) -> Result<()> {
    inferred_ring(&[], &[text])?.define(text).map(drop)
}

/// Runs the operation that the first line names. Each later line is a name, a space and an argument, or else `paper` or
/// `people` for that audience. The name `select` gives the selection.
fn operation(text: &str) -> Result<()> {
    let mut lines = text.split('\n');
    let operation = Operation::named(lines.next().unwrap_or_default())?;
    let mut call = Call::new(operation);
    for line in lines {
        call = match line.split_once(' ') {
            Some(("select", selection)) => call.select(selection),
            Some((name, argument)) => call.with(name, argument.to_owned()),
            None if line == "paper" => call.for_paper(),
            None if line == "people" => call.for_people(),
            None => call.with(line, true),
        };
    }
    print(&call.run()?.value)
}

fn print(value: &Value) -> Result<()> {
    match value {
        Value::List(items) => items.iter().try_for_each(print),
        Value::Record(entries) => entries.iter().try_for_each(|(_, item)| print(item)),
        _ => value.expression()?.map_or(Ok(()), |text| read_back(to_latex(&text)).map(drop)),
    }
}

fn samples_of(kind: Kind) -> &'static [&'static str] {
    match kind {
        Kind::Flag | Kind::Picture => &["true"],
        Kind::Precision | Kind::Slopes => &["3/2"],
        Kind::Bits => &["1,0"],
        Kind::Choice(words) => words,
        Kind::Field => &["GF(2)", "GF(9)", "Q(i)", "Qp(2)", "Qp(2)[a]/(a^2+1)"],
        Kind::Variables => &["x,y", "y,x,z"],
        Kind::Polynomial => &POLYNOMIALS[3..],
        Kind::Inexact => INEXACT,
        Kind::Function => FUNCTIONS,
        Kind::Place => &["inf", "x^2 + 1", "sqrt(2)"],
        Kind::Point => &["0,0", "(0 : 1 : 0)", "x^2 - 2, y", "inf, x"],
        Kind::Divisor => DIVISORS,
        Kind::Tower => TOWERS,
        Kind::Series => SERIES,
        Kind::Definition => DEFINITIONS,
        _ => &["2"],
    }
}

/// Each example of an operation for each audience, and the first one with each key, and each sample in each parameter.
fn calls_of(operation: &Operation) -> Vec<String> {
    let text = |example: &[(&str, &str)], omitted: &str, last: &str| {
        let kept = example.iter().filter(|(name, _)| *name != omitted);
        let arguments: String = kept.map(|(name, argument)| format!("\n{name} {argument}")).collect();
        format!("{}{arguments}\n{last}", operation.name)
    };
    let mut calls = Vec::new();
    for example in operation.examples {
        calls.extend(["people", "paper"].map(|audience| text(example, "", audience)));
    }
    let first = operation.examples.first().copied().unwrap_or_default();
    calls.extend(operation.keys.iter().map(|key| text(first, "", &format!("select {}", key.name))));
    for Parameter { name, kind, .. } in operation.parameters.iter().chain(operation.parameter("field")) {
        calls.extend(samples_of(*kind).iter().map(|sample| text(first, name, &format!("{name} {sample}"))));
    }
    calls
}

fn seeds() -> Vec<Vec<u8>> {
    let seed = |reader: usize, field: usize, text: &str| [&[reader as u8, field as u8], text.as_bytes()].concat();
    let calls = Operation::all().iter().flat_map(|operation| calls_of(operation));
    let mut seeds: Vec<_> = calls.map(|call| seed(READERS.len() - 1, 0, &call)).collect();
    for (index, reader) in READERS.iter().enumerate() {
        for field in 0..FIELDS.len() {
            seeds.extend(reader.samples.iter().map(|sample| seed(index, field, sample)));
        }
    }
    seeds
}

fn trial(bytes: &[u8]) -> Option<String> {
    let [reader, field, text @ ..] = bytes else { return None };
    let reader = &READERS[usize::from(*reader) % READERS.len()];
    let field = FIELDS[usize::from(*field) % FIELDS.len()];
    let mut control = Control::new();
    control.set_work_limit(Some(2_000_000));
    control.set_memory_limit(Some(100 << 20));
    let error = control.run(|| (reader.read)(&field.parse()?, &String::from_utf8_lossy(text))).err()?;
    (error.kind() == ErrorKind::Internal).then(|| error.to_string())
}

libfuzzer_sys::fuzz_target!(init: harness::prepare(seeds()), |bytes: &[u8]| harness::examine(bytes, || trial(bytes)));
