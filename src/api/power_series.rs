//! Power series that differential equations define, and their zero test.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::numbers::{export_rational, import_rational};
use super::{Field, Polynomial};
use crate::control::{Result, bail, guard};
use crate::dalgebraic::program::{Id, Program};
use crate::dalgebraic::{self, Function, MAX_VARIABLES, ZeroTest};
use crate::field::Rationals;
use crate::text::{self, Region};
use crate::uniformize::uniformize;

/// The most regions, unless the caller sets a limit.
const MAX_REGIONS: usize = 100_000;

/// The power series over Q in some named variables, and names for some of them. It never changes: a definition gives
/// another.
///
/// ```
/// use contact::{Field, SeriesRing};
///
/// let ring = SeriesRing::new(&Field::rationals(), &["x"])?.define("T(0) = 0; d/dx T = 1 + T^2")?;
/// assert!(ring.parse("T*cos(x) - sin(x)")?.is_zero()?);
/// let term = ring.parse("sin(T) - tan(sin(x))")?.first_term()?.unwrap();
/// assert_eq!((term.exponents, term.coefficient.to_string()), (vec![7], "-1/30".into()));
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct SeriesRing(Arc<Definitions>);

#[derive(Clone)]
struct Definitions {
    program: Program,
    /// The variables in order, and then the other names, each with its node.
    names: Vec<(String, Id)>,
}

/// An exact power series over Q, which is expanded only on demand. It never changes, and a clone shares its data.
///
/// Variables are positional. The operands of an operation need the same number of them, and may come from different
/// rings.
#[derive(Clone)]
pub struct PowerSeries(Arc<dalgebraic::DAlgebraicSeries>);

/// A term of a [`PowerSeries`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SeriesTerm {
    /// One for each variable.
    pub exponents: Vec<u64>,
    /// It is not zero.
    pub coefficient: BigRational,
}

/// A gcd G of polynomials P_i over the series, with G = Q_1 P_1 + Q_2 P_2 + .... Each is a list of coefficients from
/// degree 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SeriesGcd {
    /// G, up to a factor that is a series. Its last coefficient is not zero, and it is empty if all P_i are zero.
    pub gcd: Vec<PowerSeries>,
    /// The Q_i.
    pub cofactors: Vec<Vec<PowerSeries>>,
}

fn check_same(own: usize, other: usize) -> Result<()> {
    if own != other {
        bail!(Invalid, "the operands have {own} and {other} variables");
    }
    Ok(())
}

fn check_field(field: &Field) -> Result<()> {
    if field.characteristic() != 0u8.into() {
        bail!(Unsupported, "power series need the characteristic 0, and {field} has a positive characteristic");
    } else if field.generator().is_some() {
        bail!(Unsupported, "power series have their coefficients in Q, not in {field}");
    }
    Ok(())
}

impl SeriesRing {
    /// For 1 to 32 variables. The field must be Q.
    pub fn new(field: &Field, variables: &[&str]) -> Result<Self> {
        guard(|| {
            check_field(field)?;
            match variables.len() {
                0 => bail!(Invalid, "a ring of power series needs a variable"),
                count if count > MAX_VARIABLES => {
                    bail!(Limit, "{count} variables are past the limit of {MAX_VARIABLES}")
                }
                _ => text::check_names(variables)?,
            }
            let mut program = Program::new(variables.len());
            let names = variables.iter().map(|&name| name.to_owned()).zip(program.all_variables()).collect();
            Ok(Self(Arc::new(Definitions { program, names })))
        })
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.0.program.variables
    }

    /// The ring with one more name, for the solution of equations such as `F(0) = 1; d/dx F = y*F; d/dy F = x*F`.
    ///
    /// Each variable has one equation. Its right side is rational in the new name, with units as divisors, and may use
    /// functions of the earlier names. Equations without a common solution are refused.
    pub fn define(&self, definition: &str) -> Result<Self> {
        guard(|| {
            let Definitions { mut program, mut names } = (*self.0).clone();
            names.push(text::parse_definition(&mut program, &names, definition)?);
            Ok(Self(Arc::new(Definitions { program, names })))
        })
    }

    /// The ring with one more name, for a series.
    pub fn with_name(&self, name: &str, series: &PowerSeries) -> Result<Self> {
        guard(|| {
            let Definitions { mut program, mut names } = (*self.0).clone();
            text::check_names(&names.iter().map(|(known, _)| known.as_str()).chain([name]).collect::<Vec<_>>())?;
            names.push((name.to_owned(), series.copied_to(&mut program)?));
            Ok(Self(Arc::new(Definitions { program, names })))
        })
    }

    /// Reads an expression in numbers, names, `+`, `-`, `*`, `/`, `^` with a rational constant, `sqrt` and each
    /// [`Function`]. A divisor that is no unit, and a function outside its domain, are refused even where they would
    /// cancel.
    pub fn parse(&self, expression: &str) -> Result<PowerSeries> {
        PowerSeries::build(&self.0.program, |program| text::parse_series(program, &self.0.names, expression))
    }

    /// Cuts the neighbourhood of the origin into regions, on each of which every series is zero or a monomial times a
    /// unit. More regions than `limit`, which is 100,000 by default, are an error.
    ///
    /// On polynomials, fractions and roots it always ends, though it may take very long. A series with other functions
    /// is refused as unsupported where its terms keep cancelling and no zero test applies.
    ///
    /// ```
    /// use contact::{Field, SeriesRing};
    ///
    /// let ring = SeriesRing::new(&Field::rationals(), &["x", "y"])?;
    /// let regions = ring.uniformize(&[ring.parse("(y - x/(1 - x))^2")?], None)?;
    /// let solution = regions.iter().find(|region| region.dominant[0].is_none()).unwrap();
    /// assert_eq!(solution.steps[0].to_string(), "y = -x/(x - 1) + x*y1");
    /// assert_eq!(solution.is_zero, [Some(false), Some(true)]);
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn uniformize(&self, series: &[PowerSeries], limit: Option<usize>) -> Result<Vec<Region>> {
        guard(|| {
            let mut program = self.0.program.clone();
            let roots: Vec<_> = series.iter().map(|one| one.copied_to(&mut program)).collect::<Result<_>>()?;
            let charts = uniformize(program, &roots, limit.unwrap_or(MAX_REGIONS));
            Ok(charts.into_iter().map(|(chart, terms)| text::describe_region(&chart, &self.0.names, &terms)).collect())
        })
    }
}

impl PowerSeries {
    fn build(start: &Program, body: impl FnOnce(&mut Program) -> Result<Id>) -> Result<Self> {
        guard(|| {
            let mut program = start.clone();
            let root = body(&mut program)?;
            Ok(Self(Arc::new(dalgebraic::DAlgebraicSeries::new(&program, root))))
        })
    }

    fn copied_to(&self, program: &mut Program) -> Result<Id> {
        check_same(program.variables, self.variables())?;
        Ok(program.copy(&self.0.program, &[self.0.root])[0])
    }

    fn combined(&self, other: &Self, operation: fn(&mut Program, Id, Id) -> Result<Id>) -> Result<Self> {
        Self::build(&self.0.program, |program| {
            let other = other.copied_to(program)?;
            operation(program, self.0.root, other)
        })
    }

    fn check_variable(&self, variable: usize) -> Result<()> {
        if variable >= self.variables() {
            bail!(Invalid, "the series has no variable {variable}: its {} variables count from 0", self.variables());
        }
        Ok(())
    }

    /// A polynomial over Q in the variables of a ring, without a negative exponent.
    pub fn from_polynomial(ring: &SeriesRing, polynomial: &Polynomial) -> Result<Self> {
        Self::build(&Program::new(ring.variables()), |program| {
            check_field(&polynomial.field())?;
            check_same(ring.variables(), polynomial.variables())?;
            let variables = program.all_variables();
            Ok(program.polynomial(&polynomial.multivariate()?, &variables))
        })
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.0.program.variables
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combined(other, |program, a, b| Ok(program.add(a, b)))
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.combined(other, |program, a, b| Ok(program.sub(a, b)))
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.combined(other, |program, a, b| Ok(program.mul(a, b)))
    }

    /// The quotient by a series whose constant term is not zero.
    pub fn div(&self, other: &Self) -> Result<Self> {
        self.combined(other, Program::div)
    }

    /// A power. For an exponent a/b, the constant term must be the b-th power of a positive number, and the root is
    /// positive.
    pub fn pow(&self, exponent: &BigRational) -> Result<Self> {
        Self::build(&self.0.program, |program| program.power(self.0.root, &import_rational(&Rationals, exponent)?))
    }

    /// A function of the series.
    pub fn apply(&self, function: Function) -> Result<Self> {
        Self::build(&self.0.program, |program| program.apply(function, self.0.root))
    }

    /// The partial derivative in a variable, which counts from 0.
    pub fn derivative(&self, variable: usize) -> Result<Self> {
        self.check_variable(variable)?;
        Self::build(&self.0.program, |program| Ok(program.derivative(self.0.root, variable)))
    }

    /// The series with 0 in the place of a variable. It keeps the number of variables.
    pub fn at_zero(&self, variable: usize) -> Result<Self> {
        self.check_variable(variable)?;
        guard(|| Ok(Self(Arc::new(dalgebraic::DAlgebraicSeries::at_zero(&self.0.program, self.0.root, variable)))))
    }

    /// The terms of a total degree below `order`, which is at most 2^22.
    pub fn expand(&self, order: u64) -> Result<Polynomial> {
        guard(|| Ok(Polynomial::of_rationals(&self.0.expand(order)?)))
    }

    /// The coefficient of one monomial. It costs an expansion to its total degree.
    pub fn coefficient(&self, exponents: &[u64]) -> Result<BigRational> {
        guard(|| {
            check_same(self.variables(), exponents.len())?;
            let mut absent = (0..exponents.len()).filter(|&variable| exponents[variable] == 0);
            let series = absent.try_fold(self.clone(), |series, variable| series.at_zero(variable))?;
            let order = exponents.iter().fold(1, |sum: u64, &exponent| sum.saturating_add(exponent));
            let terms = series.0.expand(order)?;
            let term = terms
                .terms()
                .find(|(row, _)| row.iter().map(|&exponent| exponent as u64).eq(exponents.iter().copied()));
            Ok(term.map(|(_, coefficient)| export_rational(coefficient)).unwrap_or_default())
        })
    }

    /// Whether the series is zero. The worst case is doubly exponential, and a [`Control`](crate::Control) can stop it.
    pub fn is_zero(&self) -> Result<bool> {
        self.is_zero_by(ZeroTest::Auto)
    }

    /// Whether the series is zero, by a named method.
    pub fn is_zero_by(&self, method: ZeroTest) -> Result<bool> {
        guard(|| self.0.is_zero(method))
    }

    /// The least term, the last variable being the most significant, or `None` if the series is zero.
    pub fn first_term(&self) -> Result<Option<SeriesTerm>> {
        let export = |term: dalgebraic::Term| SeriesTerm {
            exponents: term.exponents.iter().map(|&exponent| exponent as u64).collect(),
            coefficient: export_rational(&term.coefficient),
        };
        guard(|| Ok(self.0.first_term().map(export)))
    }

    /// The logarithm to the base 2 of the witness bound: unless the series is zero, it has a term of at most that total
    /// degree. It depends on the form of the expression, and is infinite past the range of an `f64`.
    pub fn log2_witness_bound(&self) -> Result<f64> {
        guard(|| Ok(self.0.log_witness_bound()))
    }

    /// A gcd of some polynomials in a further variable, over the fractions of the series, by Bareiss's elimination.
    /// Each is a list of coefficients from degree 0.
    pub fn gcd(polynomials: &[&[Self]]) -> Result<SeriesGcd> {
        guard(|| {
            let mut program = Program::new(polynomials.iter().find_map(|f| f.first()).map_or(1, Self::variables));
            let copy = |f: &&[Self]| f.iter().map(|c| c.copied_to(&mut program)).collect();
            let nodes: Vec<_> = polynomials.iter().map(copy).collect::<Result<_>>()?;
            let (gcd, cofactors) = dalgebraic::gcd(program, &nodes);
            let wrap = |f: Vec<_>| f.into_iter().map(|c| Self(Arc::new(c))).collect();
            Ok(SeriesGcd { gcd: wrap(gcd), cofactors: cofactors.into_iter().map(wrap).collect() })
        })
    }
}

impl fmt::Debug for SeriesRing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_list().entries(self.0.names.iter().map(|(name, _)| name)).finish()
    }
}

impl fmt::Debug for PowerSeries {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "a power series in {} variables", self.variables())
    }
}
