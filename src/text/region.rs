//! Gives names to the coordinates, parameters and series of a chart, and prints its steps and constraints.

use std::fmt;
use std::sync::Arc;

use super::expression::Names;
use super::printer::push_term;
use super::{borrowed, print_polynomial};
use crate::control::{Result, bail, guard};
use crate::dalgebraic::Kind;
use crate::dalgebraic::fraction::{Fraction, lowest_terms};
use crate::dalgebraic::program::Map;
use crate::field::{Rational, Rationals};
use crate::poly::Sparse;
use crate::poly::multivariate::Multivariate;
use crate::uniformize::chart::{Chart, Definition, Step};
use crate::uniformize::root_terms::MAX_LEN;
use crate::uniformize::symbols::{Germ, Symbol, occurring, variable};
use crate::uniformize::term::{Conical, Term, monomial};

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
    /// The `unknowns`, two or more, are the only infinitesimal solution of as many `equations`, and a simple one.
    System { unknowns: Vec<String>, equations: Vec<String> },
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
    roots: Roots,
}

/// The first terms of a series that a step of a region names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RootExpansion {
    /// The name of the series.
    pub series: String,
    /// The terms of a weight below `order`, in ascending order. They are Laurent monomials in the final coordinates,
    /// which are infinitesimal on the region, times fractions in the parameters.
    pub terms: String,
    /// The weight of each final coordinate, or 0 if the series does not depend on it. The others are valuations that the
    /// coordinates have at a point of the region, and are 1 where no constraint compares them.
    pub weights: Vec<i64>,
    /// Each term that is left out has at least this weight.
    pub order: u64,
}

/// What the expansion of the named series needs.
struct NamedRoots {
    chart: Chart,
    /// The final name of each coordinate and parameter.
    names: Vec<String>,
    series: Vec<(String, Conical)>,
}

/// The named series of a region, if it has any. The steps determine them, so they tell no two regions apart.
#[derive(Clone)]
struct Roots(Option<Arc<NamedRoots>>);

impl PartialEq for Roots {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Roots {}

impl fmt::Debug for Roots {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_list().entries(self.0.iter().flat_map(|all| &all.series).map(|(name, _)| name)).finish()
    }
}

impl Region {
    /// The names of the series that the steps introduce, in their order.
    pub fn series(&self) -> impl Iterator<Item = &str> {
        self.roots.0.iter().flat_map(|all| &all.series).map(|(name, _)| name.as_str())
    }

    /// The terms of a weight below `order`, which is at most 2^16, of a series that a step names.
    ///
    /// ```
    /// use contact::{Field, SeriesRing};
    ///
    /// let ring = SeriesRing::new(&Field::rationals(), &["x", "y"])?;
    /// let regions = ring.uniformize(&[ring.parse("exp(y) - 1 - x")?], None)?;
    /// let solution = regions.iter().find(|region| region.dominant[0].is_none()).unwrap();
    /// assert_eq!(solution.steps[1].to_string(), "y = x*s1 + x + x*y1");
    /// assert_eq!(solution.expand("s1", 3)?.terms, "-1/2*x + 1/3*x^2");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn expand(&self, series: &str, order: u64) -> Result<RootExpansion> {
        guard(|| {
            let found =
                self.roots.0.as_ref().and_then(|all| Some((all, all.series.iter().find(|own| own.0 == series)?)));
            let Some((all, (_, root))) = found else { bail!(Invalid, "no step of the region names a series {series}") };
            if order > MAX_LEN as u64 {
                bail!(Limit, "an expansion to the order {order} is past the limit of {MAX_LEN}");
            }
            let (weights, parts) = all.chart.root_terms(root, order as usize);
            let namer = Namer::new(&all.chart, &[], all.names.clone());
            let mut terms = String::new();
            for part in parts {
                push_term(&mut terms, &namer.fraction(&part));
            }
            let terms = if terms.is_empty() { "0".into() } else { terms };
            Ok(RootExpansion { series: series.into(), terms, weights, order })
        })
    }
}

/// The series, its terms, and the weight of those that are left out.
impl fmt::Display for RootExpansion {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { series, terms, weights, order } = self;
        if weights.iter().all(|&weight| weight <= 1) {
            return write!(out, "{series} = {terms} + (degree {order} and above)");
        }
        let weights: Vec<_> = weights.iter().map(i64::to_string).collect();
        write!(out, "{series} = {terms} + (weight {order} and above, for the weights {})", weights.join(", "))
    }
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
            Self::System { unknowns, equations } => {
                write!(out, "{} are the small solution of {} = 0", unknowns.join(", "), equations.join(" = 0, "))
            }
        }
    }
}

impl Region {
    /// The constraints on the final coordinates and on the parameters.
    fn constraints(&self) -> Vec<String> {
        let names = &self.coordinates;
        let signs = names.iter().zip(&self.is_zero).filter_map(|(name, is_zero)| {
            is_zero.map(|is_zero| format!("{name} {} 0", if is_zero { "=" } else { "!=" }))
        });
        let side = |row: &[i64], sign: i64| laurent(names, &row.iter().map(|a| (sign * a).max(0)).collect::<Vec<_>>());
        let cone = self.cone.iter().map(|row| format!("{} << {}", side(row, 1), side(row, -1)));
        let equations = self.equations.iter().map(|p| format!("{p} = 0"));
        let inequations = self.inequations.iter().map(|p| format!("{p} != 0"));
        signs.chain(cone).chain(equations).chain(inequations).collect()
    }

    /// For each series, that it is like its dominant term or that it is zero.
    fn estimates(&self) -> impl Iterator<Item = String> {
        self.dominant.iter().zip(1..).map(|(term, number)| {
            let name = if self.dominant.len() == 1 { "f".into() } else { format!("f{number}") };
            match term {
                Some(term) => {
                    format!("{name} ~ {}", times(&term.coefficient, &laurent(&self.coordinates, &term.exponents)))
                }
                None => format!("{name} = 0"),
            }
        })
    }

    /// The region as relations without words, for a paper: the set that has the name `name`, the steps, the first terms
    /// of some named series, and the estimates.
    pub(crate) fn relations(&self, name: &str, expansions: &[RootExpansion]) -> Vec<String> {
        let mut constraints = self.constraints();
        if constraints.is_empty() {
            constraints.extend(self.coordinates.iter().map(|coordinate| format!("{coordinate} << 1")));
        }
        let mut lines = vec![format!("{name} = {{{}}}", constraints.join(", "))];
        let root = |(series, equation): (&String, &String)| format!("0 = {equation}, {series} << 1");
        for step in &self.steps {
            match step {
                RegionStep::Series { series, equation } => lines.push(root((series, equation))),
                RegionStep::System { unknowns, equations } => lines.extend(unknowns.iter().zip(equations).map(root)),
                _ => lines.push(step.to_string()),
            }
        }
        lines.extend(expansions.iter().map(|RootExpansion { series, terms, .. }| format!("{series} = {terms} + ...")));
        lines.extend(self.estimates());
        lines
    }
}

/// One line for each step, one for the constraints, and one for each series. `a << b` says that a/b is infinitesimal.
impl fmt::Display for Region {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.steps.iter().try_for_each(|step| writeln!(out, "{step}"))?;
        let constraints = self.constraints();
        write!(out, "where {}", if constraints.is_empty() { "all are small".into() } else { constraints.join(", ") })?;
        self.estimates().try_for_each(|estimate| write!(out, "\n{estimate}"))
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
    series: Vec<(String, Conical)>,
}

impl<'a> Namer<'a> {
    fn new(chart: &'a Chart, given: &'a Names, names: Vec<String>) -> Self {
        Self { chart, given, names, taken: Vec::new(), levels: Map::default(), steps: Vec::new(), series: Vec::new() }
    }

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
        self.chart.stack.check();
        let at = arguments.iter().map(|argument| self.fraction(argument)).collect::<Vec<_>>().join(", ");
        match germ {
            Germ::BuiltIn(Kind::Exp) => format!("(exp({at}) - 1)"),
            Germ::BuiltIn(Kind::Log) => format!("log({at} + 1)"),
            Germ::BuiltIn(Kind::Power(exponent)) => format!("(({at} + 1)^({exponent}) - 1)"),
            Germ::BuiltIn(Kind::Lambert) => format!("(exp(-lambertw({at})) - 1)"),
            Germ::BuiltIn(kind) => format!("{}({at})", format!("{kind:?}").to_lowercase()),
            Germ::Implicit(_) => unreachable!("a system names each call of an implicit function"),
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
            if let Symbol::Call(germ, arguments) = &self.chart.symbols[symbol]
                && !matches!(germ, Germ::Implicit(_))
            {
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

    /// The step that names a root, or the unknowns of its system.
    fn define(&mut self, definition: &Definition) {
        for named in &definition.system {
            self.names[named.symbol] = self.fresh("s");
            self.series.push((self.names[named.symbol].clone(), named.series.clone()));
        }
        let mut unknowns: Vec<_> = definition.system.iter().map(|named| self.names[named.symbol].clone()).collect();
        let mut equations: Vec<_> = definition.system.iter().map(|named| self.polynomial(&named.equation)).collect();
        self.steps.push(match unknowns.len() {
            1 => RegionStep::Series { series: unknowns.remove(0), equation: equations.remove(0) },
            _ => RegionStep::System { unknowns, equations },
        });
        if let Some(value) = &definition.value {
            self.names[definition.root] = format!("({})", self.fraction(value));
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
        if let Some(Step::Shift { center: shift, definitions, .. }) = shift {
            let mut shift = shift;
            for definition in definitions {
                if self.levels.insert(definition.root, definition.level) != Some(definition.level) {
                    self.define(definition);
                    if *shift == variable(definition.root).into() {
                        shift = definition.value.as_ref().unwrap_or(shift);
                    }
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
    let mut namer = Namer::new(chart, given, names);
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
        roots: Roots((!namer.series.is_empty()).then(|| {
            NamedRoots { chart: chart.clone(), names: namer.names.clone(), series: namer.series.clone() }.into()
        })),
        steps: namer.steps,
    }
}

fn print_constraint(names: &[String], p: &Multivariate) -> String {
    let names = borrowed(&names[..p.width()]);
    print_polynomial(&Rationals, &names, &p.primitive().widened(p.width()))
}
