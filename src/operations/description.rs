//! What a row of the table says of its operation.

use super::arguments::Arguments;
use super::reply::Reply;
use crate::control::Result;

/// One row of the table.
#[derive(Debug)]
#[non_exhaustive]
pub struct Operation {
    /// Lower-case words with hyphens between them.
    pub name: &'static str,
    /// One line of help.
    pub summary: &'static str,
    /// The variables of its polynomials.
    pub domain: Domain,
    /// Its parameters. Each operation also takes [`Parameter::FIELD`].
    pub parameters: &'static [Parameter],
    /// The keys of its result. Any result may also have those of [`Key::CONTEXT`].
    pub keys: &'static [Key],
    /// Calls that succeed. The first is over Q, GF(p) or Q_p, and is spelled so that gp and Singular read it too.
    pub examples: &'static [Example],
    pub(super) run: fn(&Arguments, &mut Reply) -> Result<()>,
}

/// The name and the text of each argument of a call. The text of a flag is empty.
pub type Example = &'static [(&'static str, &'static str)];

/// The variables of the polynomials of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    /// It takes no polynomial.
    None,
    /// x and y, or over Q_p the one variable y.
    Plane,
    /// Any number of variables.
    Polynomials,
    /// The variables of power series, which texts name.
    Series,
    /// z, phi1, ..., phi(t+1), for a tower of the height t.
    Tower,
}

/// What an argument is. Each kind can be given as a text, and most also as the objects that are named here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A truth value, which is false by default.
    Flag,
    /// A flag that asks for an SVG picture, which the result has under the name of the parameter.
    Picture,
    /// An integer of at least this value.
    Count(u64),
    /// An integer.
    Integer,
    /// A precision that counts digits or terms: an integer.
    Digits,
    /// A relative precision: a positive rational number.
    Precision,
    /// A list of rational numbers, of which the last may be infinite.
    Slopes,
    /// A list of zeros and ones.
    Bits,
    /// One of some words, or its position from 0.
    Choice(&'static [&'static str]),
    /// A text that is no formula.
    Word,
    /// A field, or Q_p.
    Field,
    /// Names with commas between them.
    Variables,
    /// An exact polynomial.
    Polynomial,
    /// A polynomial over a local field, which may be inexact.
    Inexact,
    /// A polynomial, or a quotient of two.
    Function,
    /// A value of x, an irreducible polynomial in x, or infinity.
    Place,
    /// A list of two coordinates, each a value or an irreducible equation in its own variable; of infinity and a form
    /// that vanishes on directions; or of three homogeneous coordinates.
    Point,
    /// The text of a divisor, or of one place.
    Divisor,
    /// A prepared tower, or the list of the polynomials of one.
    Tower,
    /// The expression of a power series, or a polynomial.
    Series,
    /// The text that defines a power series.
    Definition,
}

/// One parameter of an [`Operation`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// The name by which a call gives the argument.
    pub name: &'static str,
    /// What the argument is.
    pub kind: Kind,
    /// One line of help.
    pub help: &'static str,
    /// What stands for the argument in a line of usage.
    pub placeholder: &'static str,
    /// Whether the command takes it by its position, and not as an option.
    pub is_positional: bool,
    /// Whether the whole result needs it.
    pub is_required: bool,
    /// Whether it may be given several times.
    pub is_repeated: bool,
    /// Whether it says how to prepare a tower, so that a prepared one leaves no room for it.
    pub prepares_tower: bool,
    /// The text that stands for a missing argument.
    pub default: Option<&'static str>,
    /// Another name of the command's option.
    pub alias: Option<&'static str>,
}

/// Who gets a key of a result without asking for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Audience {
    /// Programs and people.
    All,
    /// Programs. People get the same in another form.
    Programs,
    /// People.
    People,
    /// No one: a [selection](super::Call::select) must name the key.
    OnRequest,
}

/// One key of the result of an [`Operation`]. A result leaves out a key that does not apply.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Key {
    /// Lower-case words with `_` between them.
    pub name: &'static str,
    /// One line of help.
    pub help: &'static str,
    /// The keys of the record that is its value, or of each record in a list.
    pub parts: &'static [Key],
    /// Who gets it.
    pub audience: Audience,
    /// Whether its values are too long for a column of a table.
    pub is_long: bool,
}

impl Operation {
    /// The parameter with a name, which may be `field`.
    pub fn parameter(&self, name: &str) -> Option<&'static Parameter> {
        self.parameters.iter().chain([&Parameter::FIELD]).find(|parameter| parameter.name == name)
    }

    /// The key of the result with a name, which may be one of [`Key::CONTEXT`].
    pub fn key(&self, name: &str) -> Option<&'static Key> {
        Key::among(self.keys, name).or_else(|| Key::among(Key::CONTEXT, name))
    }
}

impl Domain {
    /// One word for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Plane => "plane",
            Self::Polynomials => "polynomials",
            Self::Series => "series",
            Self::Tower => "tower",
        }
    }
}

impl Kind {
    /// One word for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Flag => "flag",
            Self::Picture => "picture",
            Self::Count(_) => "count",
            Self::Integer => "integer",
            Self::Digits => "digits",
            Self::Precision => "precision",
            Self::Slopes => "slopes",
            Self::Bits => "bits",
            Self::Choice(_) => "choice",
            Self::Word => "word",
            Self::Field => "field",
            Self::Variables => "variables",
            Self::Polynomial => "polynomial",
            Self::Inexact => "inexact",
            Self::Function => "function",
            Self::Place => "place",
            Self::Point => "point",
            Self::Divisor => "divisor",
            Self::Tower => "tower",
            Self::Series => "series",
            Self::Definition => "definition",
        }
    }

    /// Whether its text may be long enough for a file.
    pub fn is_input(self) -> bool {
        matches!(
            self,
            Self::Polynomial
                | Self::Inexact
                | Self::Function
                | Self::Divisor
                | Self::Tower
                | Self::Series
                | Self::Definition
        )
    }
}

impl Parameter {
    /// The field. Without it, that is the field of the first argument that is an object, or else Q with the square roots
    /// that the texts of a curve or a polynomial have.
    pub const FIELD: Self = Self::option(
        "field",
        "FIELD",
        Kind::Field,
        "The field of coefficients: Q, GF(p), GF(p^k) or one such as Q[a]/(a^2+1); or Qp(p) for polynomials over Q_p. \
         Without it, Q with the I and the sqrt(n) that the input has",
    );

    pub(super) const fn option(name: &'static str, placeholder: &'static str, kind: Kind, help: &'static str) -> Self {
        Self {
            name,
            kind,
            help,
            placeholder,
            is_positional: false,
            is_required: false,
            is_repeated: false,
            prepares_tower: false,
            default: None,
            alias: None,
        }
    }

    pub(super) const fn input(name: &'static str, kind: Kind, help: &'static str) -> Self {
        Self { is_positional: true, ..Self::option(name, name, kind, help).required() }
    }

    pub(super) const fn flag(name: &'static str, help: &'static str) -> Self {
        Self::option(name, "", Kind::Flag, help)
    }

    pub(super) const fn required(self) -> Self {
        Self { is_required: true, ..self }
    }

    pub(super) const fn optional(self) -> Self {
        Self { is_required: false, ..self }
    }

    pub(super) const fn repeated(self) -> Self {
        Self { is_repeated: true, ..self }
    }

    pub(super) const fn preparing(self) -> Self {
        Self { prepares_tower: true, ..self }
    }

    pub(super) const fn or(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    pub(super) const fn alias(self, alias: &'static str) -> Self {
        Self { alias: Some(alias), ..self }
    }
}

impl Key {
    /// The keys by which any result says how its arguments were read.
    pub const CONTEXT: &[Self] = &[
        Self::new("field", "The field, if it is an extension that a text has named or a place has made"),
        Self::new("radicals", "The square roots in the texts, as elements of the field that they generate"),
        Self::new("embedding", "The generator of the given field, in the field of the place"),
        Self::new("variables", "The variables that a text has shown, unless they are the usual ones"),
        Self::new("at", "x in terms of the local parameter"),
        Self::new("content", "The factor of f that is free of y, and plays no part"),
        Self::new("content_unknown", "Whether that factor is past the limit of the gcd"),
    ];

    /// The key with a name among some.
    pub fn among(keys: &'static [Self], name: &str) -> Option<&'static Self> {
        keys.iter().find(|key| key.name == name)
    }

    pub(super) const fn new(name: &'static str, help: &'static str) -> Self {
        Self { name, help, parts: &[], audience: Audience::All, is_long: false }
    }

    pub(super) const fn with(self, parts: &'static [Self]) -> Self {
        Self { parts, ..self }
    }

    pub(super) const fn long(self) -> Self {
        Self { is_long: true, ..self }
    }

    pub(super) const fn for_programs(self) -> Self {
        Self { audience: Audience::Programs, ..self }
    }

    pub(super) const fn for_people(self) -> Self {
        Self { audience: Audience::People, ..self }
    }

    pub(super) const fn on_request(self) -> Self {
        Self { audience: Audience::OnRequest, ..self }
    }
}
