//! How far a series with calls must be expanded, with proof.
//!
//! The derivatives of p in an unknown w lie in a Noetherian ring of bounded series. Once that of the order d + 1 lies
//! in the ideal of those before it, all later ones do. Then at each point the coefficients of p up to w^d bound all
//! others: d bounds the Newton degree, and p is zero if they are.

use super::attempt::refuse;
use super::chart::{Chart, Dominant};
use super::cone::{Row, difference, with_weights};
use super::implicit::MAX_ROUNDS;
use super::parameters::Parameters;
use super::polytope::face_derivative;
use super::symbols::{Symbol, renamed, sum, variable};
use super::taylor::Derivatives;
use super::term::{Conical, Term, monomial};
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::field::Rational;
use crate::poly::groebner;
use crate::poly::multivariate::Multivariate;

/// The work that the algebra may take at first, for the square of the order of the last derivative.
const ALGEBRA_WORK: f64 = 1e6;

/// A polynomial whose calls have power series as arguments, in a copy of a chart that has a further symbol for each
/// small monomial that is not ordinary.
struct Cartesian {
    chart: Chart,
    poly: Multivariate,
    monomials: Vec<(usize, Row)>,
}

impl Cartesian {
    /// The coordinate `ordinary` stays out of the further symbols. `None` if the cone does not allow that.
    fn new(chart: &Chart, p: &Multivariate, ordinary: Option<usize>) -> Option<Self> {
        if !chart.implicit_calls(p).is_empty() {
            return None;
        }
        let mut own = Self { chart: chart.clone(), poly: Multivariate::default(), monomials: Vec::new() };
        let mut images = Vec::new();
        for call in chart.calls(p) {
            let Symbol::Call(germ, arguments) = &chart.symbols[call] else { continue };
            let argument = |argument: &Fraction| {
                let size = chart.leading_at_sight(&argument.denominator)?.exponents;
                let [numerator, denominator] =
                    [&argument.numerator, &argument.denominator].map(|p| own.over(p, &size, ordinary));
                Some(Fraction::new(renamed(&numerator?, &images), &renamed(&denominator?, &images)))
            };
            let arguments = arguments.iter().map(argument).collect::<Option<_>>()?;
            images.push((call, own.chart.call(germ, arguments)));
        }
        Some(Self { poly: renamed(p, &images), ..own })
    }

    /// Summands without calls, whose sum is `p` if each gets a factor 1 + o(1). They may cancel, since a Laurent monomial
    /// has a symbol of its own only inside the calls.
    fn summands(chart: &Chart, p: &Multivariate) -> Option<Vec<Fraction>> {
        let mut own = Self::new(chart, p, None)?;
        let skeleton = own.skeleton(&own.poly.clone());
        // Put the Laurent monomials back in the place of their symbols.
        let summand = |value: Fraction| {
            own.monomials.iter().fold(value, |value, (symbol, row)| {
                let degree = value.numerator.degree(*symbol);
                let [_, numerator] = value.numerator.split(*symbol, degree);
                Fraction { numerator, ..value }.times(&monomial(row).pow(degree))
            })
        };
        Some(skeleton.into_iter().map(summand).collect())
    }

    /// Such summands with distinct monomials: the faithful representation of vdH. Each ray r of the cone gets a symbol,
    /// whose exponent in the image of u^a is a·r. So bounded monomials become ordinary ones, and distinct ones stay so.
    fn faithful_summands(chart: &Chart, p: &Multivariate) -> Option<Vec<Fraction>> {
        if !chart.implicit_calls(p).is_empty() {
            return None;
        }
        let len = chart.len();
        let coordinates: Vec<_> = chart.unknowns(p).into_iter().filter(|&unknown| unknown < len).collect();
        let rays = chart.cone.projected_rays(&coordinates);
        let mut own = Self { chart: chart.clone(), poly: Multivariate::default(), monomials: Vec::new() };
        let first = chart.symbols.len();
        let symbols = first..first + rays.len();
        own.chart.symbols.resize(symbols.end, Symbol::Coordinate);
        let image = |&level: &usize| {
            let row: Row = std::iter::repeat_n(0, first).chain(rays.iter().map(|ray| ray[level])).collect();
            (level, Multivariate::monomial(&row, Rational::ONE).into())
        };
        own.poly = own.chart.composed(p, &mut coordinates.iter().map(image).collect()).numerator;
        let is_ordinary = |call: usize| match &own.chart.symbols[call] {
            Symbol::Call(_, arguments) => arguments.iter().all(|at| own.chart.is_unit(&at.denominator)),
            _ => true,
        };
        if !own.chart.calls(&own.poly).into_iter().all(is_ordinary) {
            return None;
        }
        let summand = |Fraction { numerator, denominator }: Fraction| {
            let weights: Row = symbols.clone().map(|symbol| numerator.degree(symbol)).collect();
            let rest = numerator.mapped(symbols.end, |row, c| {
                row[symbols.clone()].fill(0);
                Some(c.clone())
            });
            Some(Fraction::new(rest, &denominator).times(&monomial(&with_weights(len, &rays, &weights)?)))
        };
        own.skeleton(&own.poly.clone()).into_iter().map(summand).collect()
    }

    /// The quotient by a monomial that bounds each term.
    fn over(&mut self, p: &Multivariate, size: &[i64], ordinary: Option<usize>) -> Option<Multivariate> {
        let len = self.chart.len();
        let mut terms = Vec::new();
        if size.iter().all(|&exponent| exponent == 0) {
            return Some(p.clone());
        }
        for (row, c) in p.terms() {
            let mut small = difference(&self.chart.row_of(row), size);
            let mut row: Row = small.iter().chain(row.iter().skip(len)).copied().collect();
            if small.iter().all(|&exponent| exponent >= 0) {
                terms.push(Multivariate::monomial(&row, c.clone()));
                continue;
            }
            row[..len].fill(0);
            if let Some(level) = ordinary.filter(|&level| level < len) {
                row[level] = Some(std::mem::take(&mut small[level])).filter(|&exponent| exponent >= 0)?;
            }
            if !self.chart.cone.bounds(&small) {
                return None;
            }
            let known = self.monomials.iter().find(|known| known.1 == small).map(|known| known.0);
            let symbol = known.unwrap_or_else(|| {
                self.monomials.push((self.chart.add_symbol(Symbol::Coordinate), small));
                self.chart.symbols.len() - 1
            });
            terms.push(&Multivariate::monomial(&row, c.clone()) * &variable(symbol));
        }
        Some(sum(terms))
    }

    /// The d of the module's comment, and -1 for zero.
    fn bound(&mut self, p: &Multivariate, unknown: usize) -> i64 {
        let moving = self.chart.calls_of(p, unknown);
        if moving.is_empty() {
            return p.degree(unknown);
        }
        let mut derivatives = Derivatives::new(&mut self.chart, p, unknown);
        let mut chain = Vec::new();
        let mut open = vec![Parameters::clone(&self.chart.parameters)];
        loop {
            let order = chain.len();
            // A unit times a factor that is free of the unknown generates the ideal of all later derivatives.
            let (common, rest) = derivatives.numerator.stripped(derivatives.numerator.width());
            let moves =
                |symbol: usize| symbol == unknown || !self.chart.calls_of(&variable(symbol), unknown).is_empty();
            if !(0..common.len()).any(|symbol| common[symbol] > 0 && moves(symbol)) {
                open = open.iter().flat_map(|part| part.split(&self.chart.constant_term(&rest)).1).collect();
            }
            if open.is_empty() || rest.is_zero() {
                return order as i64 - i64::from(rest.is_zero());
            }
            chain.push(derivatives.numerator.clone());
            // At powers of 2, try within a budget to prove p zero, or a derivative dependent on those before it.
            if order >= 4 && order.is_power_of_two() {
                let work = ALGEBRA_WORK * (order * order) as f64;
                if self.chart.is_proved_zero(p, work) {
                    return -1;
                }
                let relations = &self.chart.parameters.equations;
                if let Some(Some(first)) = control::trial(work, || groebner::first_dependent(relations, &chain)) {
                    return first as i64 - 1;
                }
            }
            derivatives.advance(&self.chart);
        }
    }

    /// Polynomials without calls over polynomials in the parameters, whose sum is p if each gets a factor 1 + o(1).
    fn skeleton(&mut self, p: &Multivariate) -> Vec<Fraction> {
        self.chart.stack.check();
        let Some(&call) = self.chart.calls(p).first() else {
            return p.terms().map(|(row, c)| Multivariate::monomial(row, c.clone()).into()).collect();
        };
        // Expand in the last unknown of the first call, as far as the bound, and go on in each coefficient.
        let unknown = *self.chart.unknowns(&variable(call)).last().expect("an argument is small");
        let bound = self.bound(p, unknown);
        let (coefficients, denominator) = self.chart.taylor(p, unknown, bound);
        let denominator = self.chart.constant_term(&denominator);
        let mut all = Vec::new();
        for (degree, coefficient, power) in coefficients {
            let factor = Fraction::new(Multivariate::variable(unknown, degree), &denominator.pow(power as u64));
            all.extend(self.skeleton(&coefficient).iter().map(|term| term.times(&factor)));
        }
        all
    }
}

impl Chart {
    /// Whether a polynomial with calls is a power series in an unknown, with bounded coefficients.
    pub fn is_ordinary(&self, p: &Multivariate, unknown: usize) -> bool {
        Cartesian::new(self, p, Some(unknown)).is_some()
    }

    /// A bound on the Newton degree in an unknown, and -1 for zero. `None` if the series is not ordinary in it.
    #[inline(never)]
    pub fn degree_bound(&self, p: &Multivariate, unknown: usize) -> Option<i64> {
        if self.calls_of(p, unknown).is_empty() {
            return Some(p.degree(unknown));
        }
        let mut cartesian = Cartesian::new(self, p, Some(unknown))?;
        Some(cartesian.bound(&cartesian.poly.clone(), unknown))
    }

    /// The dominant terms of a series that is not ordinary in its last coordinate. Its Newton polytope is polarized,
    /// until one monomial is left or a tie has made the coordinate ordinary.
    #[inline(never)]
    pub fn dominant_by_support(self, series: &Conical) -> Dominant {
        let found = match self.detours {
            0 => Cartesian::summands(&self, &series.poly),
            1..MAX_ROUNDS => Cartesian::faithful_summands(&self, &series.poly),
            _ => None,
        };
        let summand = |Fraction { numerator, denominator }: Fraction| {
            let size = self.leading_at_sight(&denominator).expect("it has one monomial");
            (0, Conical { term: series.term.times(&size, -1), poly: numerator })
        };
        let summands: Vec<_> = found.unwrap_or_else(|| refuse()).into_iter().map(summand).collect();
        let one = self.one();
        let mut done = Vec::new();
        for (chart, face) in
            self.prepare(&summands, &one).into_iter().flat_map(|(chart, face)| chart.largest(face, false))
        {
            // The sum of the largest terms is dominant. Where it vanishes, start again in the new coordinates.
            let total = face_derivative(&face, 0);
            for (mut chart, is_zero) in chart.split_parameters(&total.numerator) {
                if is_zero && !face.is_empty() {
                    chart.detours += 1;
                    done.extend(chart.dominant(series));
                } else {
                    let term: Option<Term> = face.first().map(|own| chart.term(total.clone(), own.1.exponents.clone()));
                    done.push((chart, term));
                }
            }
        }
        done
    }
}
