//! Gives names to the coordinates, parameters and series of a chart, and prints its steps and constraints.

use std::fmt;

use super::expression::Names;
use super::{borrowed, print_polynomial};
use crate::dalgebraic::Kind;
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::fraction::lowest_terms;
use crate::dalgebraic::program::Map;
use crate::field::{Rational, Rationals};
use crate::poly::Sparse;
use crate::poly::multivariate::Multivariate;
use crate::uniformize::chart::{Chart, Step};
use crate::uniformize::conical::{Term, monomial};
use crate::uniformize::symbols::{Germ, Symbol, occurring, variable};

/// A change of one coordinate, or a name for an implicit series. Each name that it introduces is new in its region.
///
/// A scale is a Laurent monomial in the current coordinates before `old`, and is not zero. A center has only
/// parameters, earlier coordinates and series in them. The texts may divide, and may call functions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum RegionStep {
    /// old = new^power. It covers each point `power` times.
    Power { old: String, new: String, power: u64 },
    /// old = scale (parameter + new), for a new parameter that is not zero.
    Parameter { old: String, new: String, scale: String, parameter: String },
    /// old = center + scale new.
    Center { old: String, new: String, scale: String, center: String },
    /// `series` is the only infinitesimal root of `equation`, and is a simple root.
    Series { series: String, equation: String },
}

/// The c u^a of a series c u^a (1 + o(1)). Neither factor is zero anywhere on the region.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DominantTerm {
    /// One for each final coordinate.
    pub exponents: Vec<i64>,
    /// A fraction in the parameters.
    pub coefficient: String,
}

/// A set of points, with coordinates in which each series is zero or a monomial times a unit. It is never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// The steps that lead from the variables to the final coordinates.
    pub steps: Vec<RegionStep>,
    /// The final names, in the order of the variables. Each is infinitesimal.
    pub coordinates: Vec<String>,
    /// Whether each final coordinate is zero. `None` allows both.
    pub is_zero: Vec<Option<bool>>,
    /// The exponents of monomials in the final coordinates that are infinitesimal.
    pub cone: Vec<Vec<i64>>,
    /// Polynomials in the parameters that are zero: a lexicographic Gröbner basis, later parameters being larger.
    pub equations: Vec<String>,
    /// Polynomials in the parameters that are not zero.
    pub inequations: Vec<String>,
    /// For each series its dominant term, or `None` if it vanishes on the region.
    pub dominant: Vec<Option<DominantTerm>>,
}

fn bracketed(text: &str) -> String {
    let is_atom = text.chars().all(|letter| letter.is_alphanumeric() || "_^".contains(letter));
    if is_atom { text.into() } else { format!("({text})") }
}

fn laurent(names: &[String], row: &[i64]) -> String {
    let names = borrowed(names);
    print_polynomial(&Rationals, &names[..row.len()], &Sparse::monomial(&Rationals, row, Rational::ONE))
}

fn times(factor: &str, rest: &str) -> String {
    match (factor, rest) {
        ("1", other) | (other, "1") => other.into(),
        ("-1", other) => format!("-{other}"),
        _ if factor.contains(' ') => format!("({factor})*{rest}"),
        _ => format!("{factor}*{rest}"),
    }
}

impl fmt::Display for RegionStep {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Power { old, new, power } => write!(out, "{old} = {new}^{power}"),
            Self::Parameter { old, new, scale, parameter } => write!(out, "{old} = {scale}*({parameter} + {new})"),
            Self::Center { old, new, scale, center } => write!(out, "{old} = {center} + {}", times(scale, new)),
            Self::Series { series, equation } => write!(out, "{series} is the small root of {equation}"),
        }
    }
}

/// One line for each step, one for the constraints, and one for each series. `a << b` says that a/b is infinitesimal.
impl fmt::Display for Region {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.steps.iter().try_for_each(|step| writeln!(out, "{step}"))?;
        let names = &self.coordinates;
        let signs = names.iter().zip(&self.is_zero).filter_map(|(name, is_zero)| {
            is_zero.map(|is_zero| format!("{name} {} 0", if is_zero { "=" } else { "!=" }))
        });
        let side = |row: &[i64], sign: i64| laurent(names, &row.iter().map(|a| (sign * a).max(0)).collect::<Vec<_>>());
        let cone = self.cone.iter().map(|row| format!("{} << {}", side(row, 1), side(row, -1)));
        let equations = self.equations.iter().map(|p| format!("{p} = 0"));
        let inequations = self.inequations.iter().map(|p| format!("{p} != 0"));
        let constraints: Vec<_> = signs.chain(cone).chain(equations).chain(inequations).collect();
        write!(out, "where {}", if constraints.is_empty() { "all are small".into() } else { constraints.join(", ") })?;
        self.dominant.iter().zip(1..).try_for_each(|(term, number)| {
            let name = if self.dominant.len() == 1 { "f".into() } else { format!("f{number}") };
            match term {
                Some(term) => write!(out, "\n{name} ~ {}", times(&term.coefficient, &laurent(names, &term.exponents))),
                None => write!(out, "\n{name} = 0"),
            }
        })
    }
}

struct Namer<'a> {
    chart: &'a Chart,
    given: &'a Names,
    /// The name of each symbol so far. That of a call is its text, and is made on demand.
    names: Vec<String>,
    taken: Vec<String>,
    /// The level of each series at the time that it was named.
    levels: Map<usize, usize>,
    steps: Vec<RegionStep>,
}

impl Namer<'_> {
    fn fresh(&mut self, stem: &str) -> String {
        let is_free = |name: &String| !self.taken.contains(name) && self.given.iter().all(|(known, _)| known != name);
        let name = (1..).map(|number| format!("{stem}{number}")).find(is_free).expect("the numbers never end");
        self.taken.push(name.clone());
        name
    }

    /// The old and the new name of a level.
    fn renamed(&mut self, level: usize) -> (String, String) {
        let stem = &self.given[level].0;
        let new =
            self.fresh(&format!("{stem}{}", if stem.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" }));
        (std::mem::replace(&mut self.names[level], new.clone()), new)
    }

    fn call(&self, germ: &Germ, arguments: &[Fraction]) -> String {
        self.chart.run.stack.check();
        let at = arguments.iter().map(|argument| self.fraction(argument)).collect::<Vec<_>>().join(", ");
        match germ {
            Germ::BuiltIn(Kind::Exp) => format!("(exp({at}) - 1)"),
            Germ::BuiltIn(Kind::Log) => format!("log({at} + 1)"),
            Germ::BuiltIn(Kind::Power(exponent)) => format!("(({at} + 1)^({exponent}) - 1)"),
            Germ::BuiltIn(Kind::Lambert) => format!("(exp(-lambertw({at})) - 1)"),
            Germ::BuiltIn(kind) => format!("{}({at})", format!("{kind:?}").to_lowercase()),
            Germ::Defined(id) => {
                let name =
                    self.given.iter().find(|(_, node)| node == id).map_or(format!("f_{id}"), |(name, _)| name.clone());
                match self.chart.run.program.value(*id) {
                    value if value.is_zero() => format!("{name}({at})"),
                    value => format!("({name}({at}) - {})", bracketed(&value.to_string())),
                }
            }
        }
    }

    fn polynomial(&self, p: &Multivariate) -> String {
        let p = self.chart.parameters.reduced(p);
        let mut names = self.names.clone();
        for symbol in occurring(&p) {
            if let Symbol::Call(germ, arguments) = &self.chart.symbols[symbol] {
                names[symbol] = self.call(germ, arguments);
            }
        }
        let names = borrowed(&names);
        print_polynomial(&Rationals, &names[..p.width()], &p.widened(p.width()))
    }

    fn fraction(&self, value: &Fraction) -> String {
        let [numerator, denominator] = [&value.numerator, &value.denominator].map(|p| self.chart.parameters.reduced(p));
        let value = lowest_terms(&numerator, &denominator);
        let [numerator, denominator] = [&value.numerator, &value.denominator].map(|p| self.polynomial(p));
        if denominator == "1" {
            numerator
        } else {
            format!(
                "{}/{}",
                if numerator.contains(' ') { bracketed(&numerator) } else { numerator },
                bracketed(&denominator)
            )
        }
    }

    /// A tie and the shift that may follow it. They are one step if earlier parameters give the new one.
    fn tie(&mut self, level: usize, row: &[i64], parameter: usize, shift: Option<&Step>) {
        let value = self.chart.parameters.reduced(&variable(parameter));
        let mut scale = laurent(&self.names, row);
        let mut factor = monomial(row);
        let mut center = Fraction::from(value.clone());
        if value == variable(parameter) {
            self.names[parameter] = self.fresh("l");
            let (old, new) = self.renamed(level);
            let parameter = self.names[parameter].clone();
            self.steps.push(RegionStep::Parameter { old, new, scale, parameter });
            scale = "1".into();
            factor = Multivariate::one().into();
            center = Multivariate::default().into();
        }
        if let Some(Step::Shift { center: shift, roots, .. }) = shift {
            for (root, equation, level) in roots {
                if self.levels.insert(*root, *level) != Some(*level) {
                    self.names[*root] = self.fresh("s");
                    let series = self.names[*root].clone();
                    let equation = self.polynomial(equation);
                    self.steps.push(RegionStep::Series { series, equation });
                }
            }
            center = center.add(shift);
        }
        if !center.numerator.is_zero() {
            // The center is written in the names from before the step.
            let center = self.fraction(&center.times(&factor));
            let (old, new) = self.renamed(level);
            self.steps.push(RegionStep::Center { old, new, scale, center });
        }
    }
}

/// A chart as a region, with names for its symbols. `given` has the variables first.
pub fn describe_region(chart: &Chart, given: &Names, terms: &[Option<Term>]) -> Region {
    let mut names: Vec<_> = given[..chart.len()].iter().map(|(name, _)| name.clone()).collect();
    names.resize(chart.symbols.len(), String::new());
    let mut namer = Namer { chart, given, names, taken: Vec::new(), levels: Map::default(), steps: Vec::new() };
    // Replay the steps, which names the coordinates and the parameters as they appear.
    let mut is_zero: Vec<_> = chart.is_nonzero.iter().map(|is_nonzero| is_nonzero.then_some(false)).collect();
    for (index, step) in chart.steps.iter().enumerate() {
        match **step {
            Step::Power { level, order } => {
                let (old, new) = namer.renamed(level);
                namer.steps.push(RegionStep::Power { old, new, power: order as u64 });
            }
            Step::Tie { level, ref scale, parameter } => {
                namer.tie(level, scale, parameter, chart.steps.get(index + 1).map(|step| &**step))
            }
            Step::Zero { level } => is_zero[level] = Some(true),
            Step::Shift { .. } => {}
        }
    }
    let constraint = |p: &Multivariate| print_constraint(&namer.names, p);
    let is_kept = |p: &&Multivariate| !namer.names[p.width() - 1].is_empty();
    let dominant = |term: &Term| DominantTerm {
        exponents: term.exponents.clone(),
        coefficient: namer.fraction(&chart.parameters.rationalized(&term.coefficient)),
    };
    Region {
        coordinates: namer.names[..chart.len()].to_vec(),
        is_zero,
        cone: chart.cone.rows(),
        equations: chart.parameters.equations.iter().filter(is_kept).map(constraint).collect(),
        inequations: chart.parameters.inequations().map(constraint).collect(),
        dominant: terms.iter().map(|term| term.as_ref().map(dominant)).collect(),
        steps: namer.steps,
    }
}

fn print_constraint(names: &[String], p: &Multivariate) -> String {
    let names = borrowed(&names[..p.width()]);
    print_polynomial(&Rationals, &names, &p.primitive().widened(p.width()))
}
