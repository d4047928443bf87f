//! The coefficients of an expansion in t: functions of the coordinates and the parameters, or their values at one point
//! modulo a prime.

use fastrand::Rng;

use super::chart::Chart;
use super::cone::Row;
use super::symbols::{sum, variable};
use crate::control;
use crate::dalgebraic::fraction::{Fraction, lowest_terms};
use crate::factor::irreducible_factors;
use crate::field::{Field, Natural, Rational, Rationals, WordField};
use crate::poly::multivariate::Multivariate;
use crate::poly::{Sparse, Univariate, groebner, modular};

/// The primes at which a solution of the equations on the parameters is sought.
const PRIMES: usize = 40;

/// A ring that the coordinates and the parameters map to. The default element is zero.
pub trait Scalars {
    type Elem: Clone + Default;

    fn is_zero(a: &Self::Elem) -> bool;
    /// The image of a sum of terms in the symbols, of which only the coordinates and the parameters count.
    fn image(&self, terms: &[(Row, &Rational)]) -> Option<Self::Elem>;
    fn one(&self) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// The sum of the products of the first of one list with the last of another, and so on. They have one length.
    fn convolution(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem;
    /// The inverse of an element that vanishes nowhere.
    fn inverse(&mut self, a: &Self::Elem) -> Option<Self::Elem>;

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.convolution(std::slice::from_ref(a), std::slice::from_ref(b))
    }
}

/// Polynomials in the coordinates, the parameters and the inverses of some polynomials in those, in normal form.
pub struct Functions<'a> {
    chart: &'a Chart,
    /// The symbol that each of the first variables stands for.
    symbols: Vec<usize>,
    /// What the further variables are the inverses of.
    inverted: Vec<Multivariate>,
    /// The equations on the parameters and on those inverses.
    basis: Vec<Multivariate>,
}

impl<'a> Functions<'a> {
    /// The coordinates that are not listed map to 1.
    pub fn new(chart: &'a Chart, coordinates: &[usize]) -> Self {
        let parameters = (chart.len()..chart.symbols.len()).filter(|&symbol| chart.is_parameter(symbol));
        let symbols = coordinates.iter().copied().chain(parameters).collect();
        let mut own = Self { chart, symbols, inverted: Vec::new(), basis: Vec::new() };
        own.basis = chart.parameters.equations.iter().map(|p| own.renumbered(p.terms())).collect();
        own
    }

    fn renumbered<'b>(&self, terms: impl Iterator<Item = (&'b [i64], &'b Rational)>) -> Multivariate {
        let mut rows = Vec::new();
        let mut coefficients = Vec::new();
        for (row, c) in terms {
            control::work(30 + Rationals.effort(c));
            rows.extend(self.symbols.iter().map(|&symbol| row.get(symbol).copied().unwrap_or(0)));
            coefficients.push(c.clone());
        }
        Sparse::new(&Rationals, self.symbols.len(), rows, coefficients).into()
    }

    /// An element as a fraction in the symbols of the chart.
    pub fn as_fraction(&self, p: &Multivariate) -> Fraction {
        // Clear the inverses, from the last one down.
        let mut numerator = p.clone();
        let mut denominator = Multivariate::one();
        for (index, inverted) in self.inverted.iter().enumerate().rev() {
            let inverse = self.symbols.len() + index;
            let top = numerator.degree(inverse).max(denominator.degree(inverse));
            [numerator, denominator] = [numerator, denominator].map(|p| {
                let term = |(degree, part): &(i64, Multivariate)| part * &inverted.pow((top - degree) as u64);
                sum(p.coefficients(inverse).iter().map(term).collect())
            });
        }
        let [numerator, denominator] = [numerator, denominator].map(|p| {
            p.mapped(self.symbols.last().map_or(0, |last| last + 1), |row, c| {
                for (local, &symbol) in self.symbols.iter().enumerate().rev() {
                    row.swap(local, symbol);
                }
                Some(c.clone())
            })
        });
        lowest_terms(&numerator, &denominator)
    }
}

impl Scalars for Functions<'_> {
    type Elem = Multivariate;

    fn is_zero(a: &Multivariate) -> bool {
        a.is_zero()
    }

    fn image(&self, terms: &[(Row, &Rational)]) -> Option<Multivariate> {
        Some(groebner::normal_form(&self.renumbered(terms.iter().map(|(row, c)| (&row[..], *c))), &self.basis))
    }

    fn one(&self) -> Multivariate {
        Multivariate::one()
    }

    fn add(&self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        match [a, b] {
            [zero, other] | [other, zero] if zero.is_zero() => other.clone(),
            _ => a + b,
        }
    }

    fn sub(&self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        if b.is_zero() { a.clone() } else { a - b }
    }

    fn convolution(&self, a: &[Multivariate], b: &[Multivariate]) -> Multivariate {
        let width = self.symbols.len() + self.inverted.len();
        let mut rows = Vec::new();
        let mut coefficients = Vec::new();
        control::work(100 + 5 * a.len());
        for (a, b) in a.iter().zip(b.iter().rev()) {
            control::grow(&mut rows, a.len() * b.len() * width);
            control::grow(&mut coefficients, a.len() * b.len());
            for (left, c) in a.terms() {
                for (right, d) in b.terms() {
                    control::work(40 + 2 * (Rationals.effort(c) + Rationals.effort(d)));
                    rows.extend((0..width).map(|at| left.get(at).unwrap_or(&0) + right.get(at).unwrap_or(&0)));
                    coefficients.push(Rationals.mul(c, d));
                }
            }
        }
        groebner::normal_form(&Sparse::new(&Rationals, width, rows, coefficients).into(), &self.basis)
    }

    fn inverse(&mut self, a: &Multivariate) -> Option<Multivariate> {
        if a.width() == 0 {
            return Multivariate::one().quotient(a);
        }
        let index = self.inverted.iter().position(|known| known == a).unwrap_or(self.inverted.len());
        let inverse = variable(self.symbols.len() + index);
        if index == self.inverted.len() {
            self.chart.uniform_at_sight(&self.as_fraction(a).numerator)?;
            self.basis = groebner::extended(&self.basis, &[&(&inverse * a) - &Multivariate::one()]);
            self.inverted.push(a.clone());
        }
        Some(groebner::normal_form(&inverse, &self.basis))
    }
}

/// The values at one seeded point of a chart modulo a prime. They guide a guess, and prove nothing.
pub struct Residues {
    field: WordField,
    /// The value of each symbol, which is 1 for those that are no coordinates or parameters.
    point: Vec<u64>,
}

impl Residues {
    /// `None` if the equations on the parameters have no solution at the first few primes.
    pub fn new(chart: &Chart) -> Option<Self> {
        let mut rng = Rng::with_seed(1);
        modular::small_primes().take(PRIMES).find_map(|field| {
            let mut own = Self { field, point: vec![1; chart.symbols.len()] };
            for symbol in (0..chart.symbols.len()).filter(|&symbol| symbol < chart.len() || chart.is_parameter(symbol))
            {
                own.point[symbol] = own.solution(chart, symbol, &mut rng)?;
            }
            Some(own)
        })
    }

    /// A value of a symbol that solves the equations in which it is the last, given the values of the earlier ones.
    fn solution(&self, chart: &Chart, symbol: usize, rng: &mut Rng) -> Option<u64> {
        let mut common = Univariate::new(Vec::new());
        for equation in chart.parameters.equations.iter().filter(|p| p.width() == symbol + 1) {
            let mut coefficients = control::filled(equation.degree(symbol) as usize + 1, 0);
            for (row, c) in equation.terms() {
                let slot = &mut coefficients[row[symbol] as usize];
                *slot = self.field.add(slot, &self.term(row, c)?);
            }
            common = common.gcd(&self.field, &Univariate::new(coefficients));
        }
        if common.is_zero() {
            return Some(rng.u64(1..self.field.prime()));
        }
        let factors = irreducible_factors(&self.field, &common);
        let linear = factors.iter().find(|factor| factor.polynomial.degree() == 1)?;
        Some(self.field.neg(&linear.polynomial.coefficient(0)))
    }

    fn term(&self, row: &[i64], c: &Rational) -> Option<u64> {
        control::work(100 + row.len());
        let mut product = self.field.embed(c)?;
        for (&exponent, value) in row.iter().zip(&self.point).filter(|factor| *factor.0 != 0) {
            product = self.field.mul(&product, &Field::pow(&self.field, value, &Natural::from(exponent as u64)));
        }
        Some(product)
    }
}

impl Scalars for Residues {
    type Elem = u64;

    fn is_zero(a: &u64) -> bool {
        *a == 0
    }

    fn image(&self, terms: &[(Row, &Rational)]) -> Option<u64> {
        terms.iter().try_fold(0, |sum, (row, c)| Some(self.field.add(&sum, &self.term(row, c)?)))
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.field.add(a, b)
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.field.sub(a, b)
    }

    fn convolution(&self, a: &[u64], b: &[u64]) -> u64 {
        self.field.dot(a, b.iter().rev())
    }

    fn inverse(&mut self, a: &u64) -> Option<u64> {
        self.field.inv(a)
    }
}
