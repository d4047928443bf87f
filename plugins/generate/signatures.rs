//! The functions that a host has for each operation.
//!
//! An operation gets one function, with its name and its parameters. That returns the whole result, or the value of its
//! only key. The operations in [`SHAPED`] get the functions listed there instead, whose arguments and results follow the
//! habits of the hosts. Programs rely on those shapes, so none of them changes.

use contact::operations::{Audience, Domain, Key, Kind, Operation, Parameter};

/// A host of the plugins.
#[derive(Clone, Copy, PartialEq)]
pub enum Host {
    Pari,
    Singular,
}

/// A function of both hosts, as [`SHAPED`] lists it.
struct Shaped {
    /// Its words, with hyphens between them.
    name: &'static str,
    operation: &'static str,
    /// Its arguments in gp and in Singular, with a `?` after each optional one.
    arguments: [&'static str; 2],
    /// The part of the result that it returns.
    selection: &'static str,
    /// That part in words.
    returns: &'static str,
    /// Whether gp gets the rows of a list as a matrix.
    is_matrix: bool,
}

const fn shaped(
    name: &'static str,
    operation: &'static str,
    arguments: [&'static str; 2],
    selection: &'static str,
    returns: &'static str,
) -> Shaped {
    Shaped { name, operation, arguments, selection, returns, is_matrix: false }
}

impl Shaped {
    const fn matrix(self) -> Self {
        Self { is_matrix: true, ..self }
    }
}

const AT_POINT: [&str; 2] = ["f point? y?"; 2];
const ON_SERIES: [&str; 2] = ["EXPR vars? define?", "EXPR define?"];
const UNARY: [&str; 2] = ["tower A"; 2];
const BINARY: [&str; 2] = ["tower A B"; 2];

const SHAPED: &[Shaped] = &[
    shaped(
        "factor",
        "factor",
        ["f at? prec?", "f prec? at? y?"],
        "factors.[poly, multiplicity]",
        "[poly, multiplicity] for each factor",
    )
    .matrix(),
    shaped(
        "branches",
        "factor",
        ["f at", "f at? y?"],
        "factors.[e, f, multiplicity, scaling, index, discriminant|-1]",
        "[e, f, multiplicity, scaling, index, discriminant] for each factor, with -1 for an unknown discriminant",
    )
    .matrix(),
    shaped(
        "slope-factor",
        "slope-factor",
        ["f at prec", "f prec at? y?"],
        "factors.[poly, valuation]",
        "[poly, valuation] for each factor",
    )
    .matrix(),
    shaped(
        "puiseux",
        "puiseux",
        ["f at? prec? point?", "f prec? at? y?"],
        "branches.[parameter, y, minpoly]",
        "[parameter, y, minpoly] for each branch",
    ),
    shaped("valuations", "valuation", ["f at g", "f g at? y?"], "factors.order", "the order on each branch"),
    shaped("integral-basis", "integral-basis", ["f at? y? algorithm?", "f y"], "basis.element", "the elements"),
    shaped("genus", "genus", ["f"; 2], "genus", "the genus"),
    shaped(
        "invariants",
        "invariants",
        AT_POINT,
        "[multiplicity, delta, milnor, branches.[characteristic_exponents, semigroup], branches.intersections]",
        "[multiplicity, delta, milnor, branches, intersections], where a branch is [characteristic_exponents, semigroup]",
    ),
    shaped("tjurina", "invariants", AT_POINT, "tjurina", "the Tjurina number"),
    shaped(
        "resolution",
        "invariants",
        AT_POINT,
        "[resolution.[multiplicity, order, self_intersection, neighbours, arrows], \
         branches.[puiseux_pairs, multiplicity_sequence]]",
        "[divisors, branches], where a divisor is [multiplicity, order, self_intersection, neighbours, arrows], and a \
         branch is [puiseux_pairs, multiplicity_sequence]",
    ),
    shaped(
        "singularities",
        "singularities",
        ["f y?"; 2],
        "points.[x, y, degree, [multiplicity, delta, milnor, branches.[characteristic_exponents, semigroup], \
         branches.intersections]]",
        "[x, y, degree, invariants] for each set of conjugate points, with invariants as for a single point",
    ),
    shaped(
        "places",
        "places",
        ["f degree? y?", "f degree y?"],
        "places.[x, y, e, branch]",
        "[x, y, e, branch] for each place",
    ),
    shaped("is-zero", "is-zero", ON_SERIES, "zero", "1 if the series is zero, and otherwise 0"),
    shaped(
        "first-term",
        "is-zero",
        ON_SERIES,
        "[coefficient, valuation]",
        "[coefficient, valuation], which is empty if the series is zero",
    ),
    shaped("expand", "expand", ["EXPR prec vars? define?", "EXPR prec define?"], "result", "the terms"),
    shaped(
        "uniformize",
        "uniformize",
        ["EXPR vars define?", "EXPR define?"],
        "regions.[steps.[kind, old, new, scale, parameter, center, series, equation, power, unknowns, equations], \
         coordinates, zero, nonzero, cone, equations, inequations, terms.[coefficient, exponents]]",
        "[steps, coordinates, zero, nonzero, cone, equations, inequations, terms] for each region. A step starts with its \
         kind. EXPR may be several series, each of which has a term [coefficient, exponents], or an empty one for 0",
    ),
    shaped("tower", "tower", ["tower coordinates slopes prec", "tower slopes prec"], "prepared", "the prepared tower"),
    shaped(
        "branch-tower",
        "branch-tower",
        ["f at branch coordinates prec", "f branch prec at? y?"],
        "prepared",
        "the prepared tower. Its z is the local parameter, and its phi1 is z^s*y for the scaling s of the branch",
    ),
    shaped("tower-data", "tower", ["tower"; 2], "[polynomials, slopes]", "[polynomials, slopes]"),
    shaped("mul", "mul", BINARY, "result", "the product"),
    shaped("div-rem", "div", BINARY, "[quotient, remainder]", "[quotient, remainder]"),
    shaped("pow", "pow", ["tower A exponent"; 2], "result", "the power"),
    shaped("inverse", "inverse", UNARY, "result", "the inverse"),
    shaped("pre-inverse", "preinverse", ["tower F"; 2], "result", "the pre-inverse"),
    shaped("tower-valuation", "tower-valuation", UNARY, "valuation", "the valuation"),
    shaped("to-plain", "to-plain", UNARY, "result", "the polynomial"),
    shaped("from-plain", "from-plain", UNARY, "result", "the series"),
];

/// One argument of a function.
pub struct Argument {
    pub name: &'static str,
    pub is_optional: bool,
    /// `None` for the names by which a host picks its variables.
    pub parameter: Option<&'static Parameter>,
}

/// One function of one host.
pub struct Signature {
    /// Its words, with hyphens between them.
    pub name: &'static str,
    pub operation: &'static Operation,
    pub arguments: Vec<Argument>,
    /// Empty for the whole result.
    pub selection: &'static str,
    /// Empty for the whole result.
    pub returns: &'static str,
    pub is_matrix: bool,
}

impl Argument {
    fn new(operation: &Operation, name: &'static str, is_optional: bool) -> Self {
        let parameter = operation.parameter(name).filter(|parameter| parameter.kind != Kind::Variables);
        Self { name, is_optional, parameter }
    }

    pub fn kind(&self) -> Option<Kind> {
        self.parameter.map(|parameter| parameter.kind)
    }
}

impl Signature {
    /// The function of an operation that has no shaped one. Its required arguments come first.
    fn plain(operation: &'static Operation, host: Host) -> Self {
        let mut arguments = Vec::new();
        for parameter in operation.parameters.iter().filter(|parameter| !parameter.prepares_tower) {
            let name = match parameter.kind {
                Kind::Variables if operation.domain == Domain::Plane => "y",
                Kind::Variables if host == Host::Singular => continue,
                _ => parameter.name,
            };
            arguments.push(Argument::new(operation, name, !parameter.is_required));
        }
        arguments.sort_by_key(|argument| argument.is_optional);
        let keys: Vec<_> = operation.keys.iter().filter(|key| key.audience != Audience::People).collect();
        let only = if let [only] = keys[..] { only.name } else { "" };
        Self { name: operation.name, operation, arguments, selection: only, returns: only, is_matrix: false }
    }

    fn shaped(operation: &'static Operation, shaped: &Shaped, host: Host) -> Self {
        let argument = |word: &'static str| Argument::new(operation, word.trim_end_matches('?'), word.ends_with('?'));
        let arguments = shaped.arguments[host as usize].split(' ').map(argument).collect();
        let Shaped { name, selection, returns, is_matrix, .. } = *shaped;
        Self { name, operation, arguments, selection, returns, is_matrix }
    }

    /// All functions of a host.
    pub fn all(host: Host) -> Vec<Self> {
        let mut all = Vec::new();
        for &operation in Operation::all() {
            let count = all.len();
            let own = SHAPED.iter().filter(|shaped| shaped.operation == operation.name);
            all.extend(own.map(|shaped| Self::shaped(operation, shaped, host)));
            if all.len() == count {
                all.push(Self::plain(operation, host));
            }
        }
        all
    }

    /// Whether it makes a tower from polynomials, where another takes a prepared one.
    pub fn takes_slopes(&self) -> bool {
        self.arguments.iter().any(|argument| argument.kind() == Some(Kind::Slopes))
    }

    /// A line of help for each argument. `spelling` says how the host writes one, where that is not plain.
    pub fn help_of_arguments(&self, spelling: impl Fn(&Argument) -> &'static str) -> Vec<String> {
        let line = |argument: &Argument| {
            let mut sentences = Vec::new();
            match argument.parameter {
                Some(parameter) if parameter.kind == Kind::Tower && !self.takes_slopes() => {
                    sentences.push("A tower that is prepared for the relative precision RHO".to_owned());
                }
                Some(parameter) => {
                    sentences.push(parameter.help.to_owned());
                    if let Kind::Choice(words) = parameter.kind {
                        sentences.push(format!("One of the strings {}, or its position from 0", words.join(", ")));
                    }
                    let default = parameter.default.filter(|_| argument.is_optional && parameter.kind != Kind::Place);
                    sentences.extend(default.map(|default| format!("By default {default}")));
                }
                None => {}
            }
            sentences.extend(Some(spelling(argument).to_owned()).filter(|spelling| !spelling.is_empty()));
            let placeholder = argument.parameter.map(|parameter| parameter.placeholder);
            let symbol = placeholder.filter(|symbol| ["N", "RHO", "D"].contains(symbol));
            format!(
                "{}{}: {}.",
                argument.name,
                symbol.map_or(String::new(), |symbol| format!(" ({symbol})")),
                sentences.join(". ")
            )
        };
        self.arguments.iter().map(line).collect()
    }

    /// A line of help for each key that the function returns.
    pub fn help_of_keys(&self) -> Vec<String> {
        let mut lines = Vec::new();
        self.add_keys(&mut lines, self.operation.keys, self.selection.is_empty());
        lines
    }

    /// Appends the keys that the selection names, or with `is_whole` all that a program gets.
    fn add_keys(&self, lines: &mut Vec<String>, keys: &[Key], is_whole: bool) {
        let is_named =
            |key: &Key| self.selection.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == key.name);
        for key in keys {
            if is_named(key) || is_whole && matches!(key.audience, Audience::All | Audience::Programs) {
                lines.push(format!("{}: {}.", key.name, key.help));
                self.add_keys(lines, key.parts, !self.selection.contains(&format!("{}.", key.name)));
            }
        }
    }
}
