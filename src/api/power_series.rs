//! Power series that differential equations define, and their zero test.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::numbers::{export_rational, import_rational};
use super::{Field, Polynomial};
use crate::control::{Result, bail, guard};
use crate::dalgebraic::program::{Id, Program, ZERO};
use crate::dalgebraic::quotient::{Quotient, common_denominator};
use crate::dalgebraic::{self, Function, MAX_VARIABLES, Meromorphic, ZeroTest};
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
    /// The variables in order, and then the other names, each with its series. A derivative has primes in its name.
    names: Vec<(String, Quotient)>,
}

/// An exact power series over Q, or a quotient of two, which is expanded only on demand. It never changes, and a clone
/// shares its data.
///
/// Variables are positional. The operands of an operation need the same number of them, and may come from different
/// rings.
#[derive(Clone)]
pub struct PowerSeries(Arc<Meromorphic>);

/// A term of a [`PowerSeries`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SeriesTerm {
    /// One for each variable.
    pub exponents: Vec<u64>,
    /// It is not zero.
    pub coefficient: BigRational,
}

/// A term of a [`PowerSeries`] that may have a pole.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LaurentTerm {
    /// One for each variable.
    pub exponents: Vec<i64>,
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
            let nodes = program.all_variables().into_iter().map(Quotient::from);
            let names = variables.iter().map(|&name| name.to_owned()).zip(nodes).collect();
            Ok(Self(Arc::new(Definitions { program, names })))
        })
    }

    /// The variables that some expressions and their [definitions](Self::define) show, in alphabetical order, or x if
    /// they show none. A word that may mean something else, such as `pi`, is refused.
    ///
    /// ```
    /// assert_eq!(contact::SeriesRing::infer_variables(&["sin(t + a)/a"], &[])?, ["a", "t"]);
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn infer_variables(expressions: &[&str], definitions: &[&str]) -> Result<Vec<String>> {
        guard(|| text::infer_series_variables(expressions, definitions))
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.0.program.variables
    }

    /// The ring with more names, for the solution of equations such as `F(0) = 1; d/dx F = y*F; d/dy F = x*F`, or in one
    /// variable `S(0) = 0; C(0) = 1; S' = C; C' = -S` and `A(0) = 1; A'(0) = 0; A'' = x*A`.
    ///
    /// Each name has one equation in each variable. That is linear in the derivative, rational in the new names, and
    /// regular at the initial values, and may use functions of the earlier names. Equations without a common solution are
    /// refused.
    pub fn define(&self, definition: &str) -> Result<Self> {
        guard(|| {
            let Definitions { mut program, mut names } = (*self.0).clone();
            names.extend(text::parse_definition(&mut program, &names, definition)?);
            Ok(Self(Arc::new(Definitions { program, names })))
        })
    }

    /// The ring with one more name, for a series.
    pub fn with_name(&self, name: &str, series: &PowerSeries) -> Result<Self> {
        guard(|| {
            let Definitions { mut program, mut names } = (*self.0).clone();
            let words = names.iter().map(|(known, _)| known.as_str()).filter(|known| !known.ends_with('\''));
            text::check_names(&words.chain([name]).collect::<Vec<_>>())?;
            names.push((name.to_owned(), series.copied_to(&mut program)?));
            Ok(Self(Arc::new(Definitions { program, names })))
        })
    }

    /// Reads an expression in numbers, names, `+`, `-`, `*`, `/`, `^`, `sqrt`, `diff` and each [`Function`]. A divisor
    /// that is zero, and a function outside its domain, are refused even where they would cancel. Both may take a zero
    /// test.
    pub fn parse(&self, expression: &str) -> Result<PowerSeries> {
        PowerSeries::build(&self.0.program, |program| text::parse_series(program, &self.0.names, expression))
    }

    /// Cuts the neighbourhood of the origin into regions, on each of which every series is zero or a monomial times a
    /// unit. More regions than `limit`, which is 100,000 by default, are an error.
    ///
    /// On polynomials, fractions and roots it always ends, though it may take very long. A series with other functions
    /// is refused as unsupported where its terms keep cancelling and no zero test applies. So is a quotient by a series
    /// without a constant term that does not cancel, unless the divisor is a monomial times a unit, the quotient lies
    /// outside all functions, and the series has no defined name.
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
            let roots: Vec<_> = series.iter().map(|one| one.regular_node(&mut program)).collect::<Result<_>>()?;
            let charts = uniformize(program, &roots, limit.unwrap_or(MAX_REGIONS));
            let named = |(name, series): &(String, Quotient)| (name.clone(), series.node().unwrap_or(ZERO));
            let names: Vec<_> = self.0.names.iter().map(named).collect();
            Ok(charts.into_iter().map(|(chart, terms)| text::describe_region(&chart, &names, &terms)).collect())
        })
    }
}

impl PowerSeries {
    fn new(program: &Program, quotient: &Quotient) -> Self {
        Self(Arc::new(Meromorphic::new(program, quotient)))
    }

    fn build(start: &Program, body: impl FnOnce(&mut Program) -> Result<Quotient>) -> Result<Self> {
        guard(|| {
            let mut program = start.clone();
            let quotient = body(&mut program)?;
            Ok(Self::new(&program, &quotient))
        })
    }

    fn copied_to(&self, program: &mut Program) -> Result<Quotient> {
        check_same(program.variables, self.variables())?;
        Ok(self.0.quotient.copied(&self.0.program, program))
    }

    /// The series as a node of a program, which is what a uniformization takes.
    fn regular_node(&self, program: &mut Program) -> Result<Id> {
        let node = self.copied_to(program)?.power_series(program);
        node.map_err(|obstacle| obstacle.refusal("the input of a uniformization"))
    }

    fn combined(
        &self,
        other: &Self,
        operation: fn(&Quotient, &mut Program, &Quotient) -> Result<Quotient>,
    ) -> Result<Self> {
        Self::build(&self.0.program, |program| {
            let other = other.copied_to(program)?;
            operation(&self.0.quotient, program, &other)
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
            Ok(program.polynomial(&polynomial.multivariate()?, &variables).into())
        })
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.0.program.variables
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combined(other, |a, program, b| Quotient::sum(program, &[a.clone(), b.clone()]))
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.combined(other, Quotient::sub)
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.combined(other, |a, program, b| Ok(a.mul(program, b)))
    }

    /// The quotient by a series that is not zero. A divisor without a constant term takes a zero test.
    pub fn div(&self, other: &Self) -> Result<Self> {
        self.combined(other, Quotient::div)
    }

    /// A power. For an exponent a/b, the series must have a b-th root over Q that is positive wherever the series is, near
    /// 0. So x^3 has a cube root and x^4 a square root, but x^2 has none.
    pub fn pow(&self, exponent: &BigRational) -> Result<Self> {
        Self::build(&self.0.program, |program| {
            self.0.quotient.rational_power(program, &import_rational(&Rationals, exponent)?)
        })
    }

    /// The power u^v = exp(v log u). Unless v is a number, u needs the constant term 1, and v log u the constant term 0.
    pub fn pow_series(&self, exponent: &Self) -> Result<Self> {
        self.combined(exponent, Quotient::pow)
    }

    /// A function of the series, which must have no pole.
    pub fn apply(&self, function: Function) -> Result<Self> {
        Self::build(&self.0.program, |program| self.0.quotient.apply(program, function))
    }

    /// The partial derivative in a variable, which counts from 0.
    pub fn derivative(&self, variable: usize) -> Result<Self> {
        self.check_variable(variable)?;
        Self::build(&self.0.program, |program| self.0.quotient.derivative(program, variable))
    }

    /// The series with 0 in the place of a variable, unless it has a pole there. It keeps the number of variables.
    pub fn at_zero(&self, variable: usize) -> Result<Self> {
        self.check_variable(variable)?;
        guard(|| Ok(Self(Arc::new(self.0.at_zero(variable)?))))
    }

    /// The terms of a total degree below `order`, which is at most 2^22. A pole gives negative exponents. In several
    /// variables, the series must be a power series over a monomial.
    pub fn expand(&self, order: u64) -> Result<Polynomial> {
        guard(|| Ok(Polynomial::of_rationals(&self.0.expand(order)?)))
    }

    /// The expansion as a text for people, by ascending degree and with its O-term: `x^(-1) - 1/3*x + O(x^3)`.
    pub fn expansion_text(&self, names: &[&str], order: u64) -> Result<String> {
        guard(|| {
            check_same(self.variables(), names.len())?;
            text::check_names(names)?;
            Ok(text::print_power_series(&Rationals, names, &self.0.expand(order)?, order as i64))
        })
    }

    /// The coefficient of one monomial. It costs an expansion to its total degree.
    pub fn coefficient(&self, exponents: &[u64]) -> Result<BigRational> {
        guard(|| {
            check_same(self.variables(), exponents.len())?;
            let may_have_pole = self.0.quotient.node().is_none();
            let mut absent = (0..exponents.len()).filter(|&variable| exponents[variable] == 0 && !may_have_pole);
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
        guard(|| self.0.numerator().is_zero(method))
    }

    /// The least term, the last variable being the most significant, or `None` if the series is zero. That of a quotient
    /// is the quotient of the least terms.
    pub fn first_laurent_term(&self) -> Result<Option<LaurentTerm>> {
        let export = |term: dalgebraic::Term| LaurentTerm {
            coefficient: export_rational(&term.coefficient),
            exponents: term.exponents,
        };
        guard(|| Ok(self.0.first_term().map(export)))
    }

    /// The [least term](Self::first_laurent_term), which must have no negative exponent.
    pub fn first_term(&self) -> Result<Option<SeriesTerm>> {
        let Some(LaurentTerm { exponents, coefficient }) = self.first_laurent_term()? else { return Ok(None) };
        let Ok(exponents) = exponents.into_iter().map(u64::try_from).collect() else {
            bail!(Invalid, "the series has a pole: first_laurent_term gives its first term");
        };
        Ok(Some(SeriesTerm { exponents, coefficient }))
    }

    /// The logarithm to the base 2 of the witness bound: unless the series is zero, its numerator has a term of at most
    /// that total degree. It depends on the form of the expression. It is infinite past the range of an `f64`, and where
    /// none is known: for a system of equations, and for a function of a quotient such as sin(x)/x.
    pub fn log2_witness_bound(&self) -> Result<f64> {
        guard(|| Ok(self.0.numerator().log_witness_bound()))
    }

    /// A gcd of some polynomials in a further variable, over the fractions of the series, by Bareiss's elimination.
    /// Each is a list of coefficients from degree 0.
    pub fn gcd(polynomials: &[&[Self]]) -> Result<SeriesGcd> {
        guard(|| {
            let mut program = Program::new(polynomials.iter().find_map(|f| f.first()).map_or(1, Self::variables));
            // Each polynomial is cleared of its denominators, which its cofactor takes on.
            let mut nodes = Vec::new();
            let mut denominators = Vec::new();
            for f in polynomials {
                let quotients = f.iter().map(|c| c.copied_to(&mut program)).collect::<Result<Vec<_>>>()?;
                let common = common_denominator(&quotients);
                nodes.push(quotients.iter().map(|c| c.numerator_over(&mut program, &common)).collect());
                let denominator = program.product(&common);
                denominators.push(Self::new(&program, &denominator.into()));
            }
            let (gcd, cofactors) = dalgebraic::gcd(program, &nodes);
            let wrap = |c: &dalgebraic::DAlgebraicSeries| Self::new(&c.program, &c.root.into());
            let cofactor = |(f, denominator): (&Vec<_>, &Self)| f.iter().map(|c| wrap(c).mul(denominator)).collect();
            let cofactors = cofactors.iter().zip(&denominators).map(cofactor).collect::<Result<_>>()?;
            Ok(SeriesGcd { gcd: gcd.iter().map(wrap).collect(), cofactors })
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
