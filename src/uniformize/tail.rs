//! How many coefficients of a series with calls matter on one chart, by a majorant of the others.
//!
//! A call is a sum of products of the monomials of its arguments. So finitely many monomials bound all terms of a
//! degree above d in an unknown. Where they lie off the Newton polytope of the terms up to d, those terms are enough.

use super::attempt::refuse;
use super::chart::{Cases, Chart};
use super::cone::{Row, combined, difference};
use super::polytope::Face;
use super::symbols::{Germ, Symbol, occurring};
use super::term::{Conical, Term};
use crate::control;
use crate::dalgebraic::program::Map;
use crate::poly::multivariate::Multivariate;

/// The work in which a bound for all points is sought first, since it spares the majorants.
const QUICK_WORK: f64 = 2e6;

/// The highest degree that is tried before such a bound is sought at any cost.
const MAX_DEGREE: i64 = 8;

/// What is known of the coefficients that matter.
#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    /// The Newton degree is nowhere above this.
    Known(i64),
    /// The series is ordinary in the unknown, and each chart shows how far to go.
    Open,
}

/// Monomials that bound the terms of a series. Each has a degree in the unknown, and bounds terms of that degree. The
/// highest degree stands for all from there on.
type Majorant = Vec<(i64, Row)>;

/// The majorants of the symbols of a chart.
struct Majorants<'a> {
    chart: &'a Chart,
    unknown: usize,
    /// The monomial of the unknown.
    size: &'a [i64],
    highest: i64,
    calls: Map<usize, Majorant>,
}

impl Majorants<'_> {
    /// Adds a monomial unless one of its degree bounds it, and tells whether it has.
    fn insert(&self, all: &mut Majorant, degree: i64, row: Row) -> bool {
        let degree = degree.min(self.highest);
        let bounds = |large: &[i64], small: &[i64]| self.chart.cone.bounds(&difference(small, large));
        control::work(50 * (all.len() + 1));
        if all.iter().any(|known| known.0 == degree && bounds(&known.1, &row)) {
            return false;
        }
        all.retain(|known| known.0 != degree || !bounds(&row, &known.1));
        all.push((degree, row));
        true
    }

    /// Adds the products of two majorants, and tells whether one was new.
    fn insert_products(&self, all: &mut Majorant, a: &Majorant, b: &Majorant) -> bool {
        let mut is_new = false;
        for (i, left) in a {
            for (j, right) in b {
                is_new |= self.insert(all, i + j, combined(1, left, 1, right));
            }
        }
        is_new
    }

    /// A majorant of the products of `first` with all powers of a bounded series.
    fn times_powers(&self, first: &Majorant, base: &Majorant) -> Majorant {
        let mut all = first.clone();
        loop {
            let known = all.clone();
            if !self.insert_products(&mut all, &known, base) {
                return all;
            }
        }
    }

    /// A majorant of `p` over a monomial. A root counts as 1.
    fn polynomial(&mut self, p: &Multivariate, divisor: &[i64]) -> Option<Majorant> {
        let is_call = |&symbol: &usize| matches!(self.chart.symbols[symbol], Symbol::Call(..));
        let calls: Vec<_> = occurring(p).into_iter().filter(is_call).collect();
        // Gather the monomials that multiply one product of calls.
        let mut groups = std::collections::BTreeMap::<Row, Majorant>::new();
        for (row, _) in p.terms() {
            let degree = row.get(self.unknown).copied().unwrap_or(0);
            let power = if self.unknown < self.chart.len() { 0 } else { degree };
            let monomial = combined(1, &difference(&self.chart.row_of(row), divisor), power, self.size);
            self.insert(groups.entry(calls.iter().map(|&call| row[call]).collect()).or_default(), degree, monomial);
        }
        let mut all = Majorant::new();
        for (exponents, mut product) in groups {
            for (&call, exponent) in calls.iter().zip(exponents) {
                let factor = self.call(call)?;
                for _ in 0..exponent {
                    let known = std::mem::take(&mut product);
                    self.insert_products(&mut product, &known, &factor);
                }
            }
            for (degree, row) in product {
                self.insert(&mut all, degree, row);
            }
        }
        Some(all)
    }

    /// A majorant of a call. `None` unless its arguments are power series in the unknown, with bounded terms.
    fn call(&mut self, call: usize) -> Option<Majorant> {
        if let Some(known) = self.calls.get(&call) {
            return Some(known.clone());
        }
        let chart = self.chart;
        chart.stack.check();
        let Symbol::Call(Germ::BuiltIn(_) | Germ::Defined(_), arguments) = &chart.symbols[call] else { return None };
        let mut terms = Majorant::new();
        for argument in arguments.iter() {
            let size = chart.leading_at_sight(&argument.denominator)?.exponents;
            let numerator = self.polynomial(&argument.numerator, &size)?;
            let denominator = self.polynomial(&argument.denominator, &size)?;
            let is_bounded = numerator.iter().chain(&denominator).all(|(_, row)| chart.cone.bounds(row));
            if !is_bounded || size.get(self.unknown).is_some_and(|&exponent| exponent != 0) {
                return None;
            }
            for (degree, row) in self.times_powers(&numerator, &denominator) {
                self.insert(&mut terms, degree, row);
            }
        }
        let all = self.times_powers(&terms, &terms);
        self.calls.insert(call, all.clone());
        Some(all)
    }
}

impl Chart {
    /// The monomials that bound the terms of `p` above a degree in an unknown, whose monomial is `size`.
    fn tail(&self, p: &Multivariate, unknown: usize, size: &[i64], degree: i64) -> Option<Vec<Row>> {
        let mut majorants = Majorants { chart: self, unknown, size, highest: degree + 1, calls: Map::default() };
        let all = majorants.polynomial(p, &vec![0; self.len()])?;
        Some(all.into_iter().filter(|own| own.0 > degree).map(|own| own.1).collect())
    }

    /// What is quickly known of the Newton degree in an unknown. `None` if the series is not ordinary in it.
    pub fn first_bound(&self, p: &Multivariate, unknown: usize) -> Option<Bound> {
        if self.calls_of(p, unknown).is_empty() {
            return Some(Bound::Known(p.degree(unknown)));
        }
        match control::trial(QUICK_WORK, || self.degree_bound(p, unknown)) {
            Some(bound) => bound.map(Bound::Known),
            None => self.is_ordinary(p, unknown).then_some(Bound::Open),
        }
    }

    /// The faces of the summands c_j w^j of a series that is ordinary in an unknown w, whose dominant term is `size`.
    /// Coefficients are added until the others are negligible.
    #[inline(never)]
    pub fn prepare_open(self, series: &Conical, unknown: usize, size: &Term) -> Cases<Face> {
        let mut waiting = vec![(self, Face::new(), None::<i64>)];
        let mut done = Vec::new();
        while let Some((mut chart, face, reached)) = waiting.pop() {
            let series = chart.current(series);
            let face = chart.current_face(&face);
            // Rewriting has moved the power of a coordinate that is not zero to the term.
            let held = series.term.exponents.get(unknown).copied().unwrap_or(0);
            let known = reached.map_or(-1, |reached| reached - held);
            let tail = chart.tail(&series.poly, unknown, &chart.current_term(size).exponents, known.max(0));
            let is_visible = |row: &Row| {
                let row = combined(1, row, 1, &series.term.exponents);
                chart.cone.is_visible(&row, face.iter().map(|known| &known.1.exponents))
            };
            if known >= 0 && tail.as_ref().is_some_and(|rows| !rows.iter().any(is_visible)) {
                done.push((chart, face));
                continue;
            }
            let is_last = tail.is_none() || known >= MAX_DEGREE;
            let degree = match is_last {
                true => chart.degree_bound(&series.poly, unknown).unwrap_or_else(|| refuse()),
                false => (known + 1).max(2),
            };
            let faces = chart.coefficients(&series, unknown, degree, |chart, summands| {
                let new: Vec<_> = summands.iter().filter(|own| own.0 - held > known).cloned().collect();
                chart.prepare_further(face.clone(), &new, size)
            });
            if is_last {
                done.extend(faces);
            } else {
                waiting.extend(faces.into_iter().rev().map(|(chart, face)| (chart, face, Some(degree + held))));
            }
        }
        done
    }
}
