//! Expansions of series that depend on one coordinate u. They find a first term far sooner than the algebra of implicit
//! series does, and can never prove that there is none.

use super::chart::Chart;
use super::cone::{axis, scaled};
use super::conical::Conical;
use super::newton::Dominant;
use super::symbols::{Symbol, occurring, sum, variable};
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::program::Map;
use crate::poly::groebner;
use crate::poly::multivariate::Multivariate;

/// The work that an expansion may take for the square of its length.
const WORK: f64 = 1e6;

/// Polynomials in u modulo a power of it, over the parameters and the inverses of some polynomials in them.
struct Expansion<'a> {
    chart: &'a Chart,
    level: usize,
    len: i64,
    /// The terms that divisions by u have cost.
    lost: i64,
    /// What the variables after the symbols are the inverses of, and the equations with these.
    inverted: Vec<Multivariate>,
    basis: Vec<Multivariate>,
    roots: Map<usize, Multivariate>,
}

impl Expansion<'_> {
    /// The product modulo u^`len`, reduced by the equations.
    fn mul(&self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        let mut product = Multivariate::default();
        for (degree, coefficient) in a.coefficients(self.level).into_iter().filter(|own| own.0 < self.len) {
            let [low, _] = b.split(self.level, self.len - degree);
            product = &product + &(&(&coefficient * &Multivariate::variable(self.level, degree)) * &low);
        }
        groebner::normal_form(&product, &self.basis)
    }

    /// `p` with values for some variables, by Horner's rule.
    fn composed(&self, p: &Multivariate, values: &[(usize, Multivariate)]) -> Multivariate {
        let Some(((symbol, value), rest)) = values.split_last() else { return self.mul(&Multivariate::one(), p) };
        let mut sum = Multivariate::default();
        let mut last = self.len;
        let parts = p.coefficients(*symbol).into_iter().filter(|own| own.0 < self.len).rev();
        for (degree, coefficient) in parts.chain([(0, Multivariate::default())]) {
            let higher = (degree..last).fold(sum, |sum, _| if sum.is_zero() { sum } else { self.mul(&sum, value) });
            sum = &higher + &self.composed(&coefficient, rest);
            last = degree;
        }
        sum
    }

    /// A coefficient as a fraction in the parameters, without the variables that stand for inverses.
    fn as_fraction(&self, p: &Multivariate) -> Fraction {
        self.inverted.iter().enumerate().rev().fold(Fraction::from(p.clone()), |value, (index, inverted)| {
            let [(numerator, i), (denominator, j)] = [&value.numerator, &value.denominator].map(|p| {
                let parts = p.coefficients(self.chart.symbols.len() + index);
                let top = parts.last().map_or(0, |last| last.0);
                let term = |(degree, part): &(i64, Multivariate)| part * &inverted.pow((top - degree) as u64);
                (sum(parts.iter().map(term).collect()), top)
            });
            Fraction::new(&numerator * &inverted.pow(j as u64), &(&denominator * &inverted.pow(i as u64)))
        })
    }

    /// The inverse of a coefficient, if it vanishes nowhere.
    fn inverse(&mut self, c: &Multivariate) -> Option<Multivariate> {
        if c.width() == 0 {
            return Multivariate::one().quotient(c);
        }
        if let Some(index) = self.inverted.iter().position(|known| known == c) {
            return Some(groebner::normal_form(&variable(self.chart.symbols.len() + index), &self.basis));
        }
        if !self.chart.parameters.split(&self.as_fraction(c).numerator).1.is_empty() {
            return None;
        }
        let inverse = variable(self.chart.symbols.len() + self.inverted.len());
        self.basis = groebner::extended(&self.basis, &[&(&inverse * c) - &Multivariate::one()]);
        self.inverted.push(c.clone());
        Some(groebner::normal_form(&inverse, &self.basis))
    }

    /// The small root of a function whose Newton degree is 1. Each round gains a term.
    fn solve(
        &mut self,
        function: &mut dyn FnMut(&mut Self, &Multivariate) -> Option<Multivariate>,
    ) -> Option<Multivariate> {
        let mut value = function(self, &Multivariate::default())?;
        let lost = self.lost;
        // The first term of f(u) - f(0) gives the slope, by which each round divides the error.
        let change = &function(self, &variable(self.level))? - &value;
        let (degree, slope) =
            change.coefficients(self.level).into_iter().next().filter(|own| own.0 + self.lost < self.len)?;
        let inverse = self.inverse(&slope)?;
        let mut root = Multivariate::default();
        for _ in 0..self.len {
            let [_, error] = value.split(self.level, self.len - lost)[0].split(self.level, degree - 1);
            if error.is_zero() {
                break;
            }
            root = &root - &self.mul(&error, &inverse);
            value = function(self, &root)?;
        }
        self.lost = lost + degree - 1;
        Some(root)
    }

    /// The expansion of a call or of a root.
    fn symbol(&mut self, symbol: usize) -> Option<Multivariate> {
        self.chart.run.stack.check();
        if let Some(known) = self.roots.get(&symbol) {
            return Some(known.clone());
        } else if let Symbol::Call(germ, arguments) = self.chart.symbols[symbol].clone() {
            let mut values = Vec::new();
            for Fraction { numerator, denominator } in arguments.iter() {
                // Divide by a geometric series. The constant term of the denominator must vanish nowhere.
                let [numerator, denominator] = [self.of(numerator)?, self.of(denominator)?];
                let (degree, first) = denominator.coefficients(self.level).into_iter().next()?;
                let inverse = self.inverse(&first).filter(|_| degree == 0)?;
                let error = self.mul(&inverse, &(&first - &denominator));
                let value = self.mul(&numerator, &inverse);
                let rounds = if error.is_zero() { 0 } else { self.len };
                values.push((0..rounds).fold(value.clone(), |sum, _| &value + &self.mul(&sum, &error)));
            }
            // The arguments take variables after all others.
            let start = self.chart.symbols.len() + self.inverted.len();
            let terms = self.chart.germ_terms(&germ, self.len).mapped(start + values.len(), |row, c| {
                row.rotate_right(start);
                Some(c.clone())
            });
            return Some(self.composed(&terms, &(start..).zip(values).collect::<Vec<_>>()));
        }
        let Symbol::Root(equation) = &self.chart.symbols[symbol] else { return None };
        let root = self.solve(&mut |own, value| {
            own.roots.insert(symbol, value.clone());
            own.of(&equation.poly)
        })?;
        self.roots.insert(symbol, root.clone());
        Some(root)
    }

    /// The expansion of a polynomial in the symbols.
    fn of(&mut self, p: &Multivariate) -> Option<Multivariate> {
        let mut symbols = occurring(p);
        symbols.retain(|&symbol| symbol != self.level && !self.chart.is_parameter(symbol));
        let values: Vec<_> =
            symbols.into_iter().map(|symbol| Some((symbol, self.symbol(symbol)?))).collect::<Option<_>>()?;
        Some(self.composed(p, &values))
    }
}

impl Chart {
    /// The coordinate on which a polynomial depends, if it is only one and is not zero. Its roots are then current.
    fn only_coordinate(&mut self, p: &Multivariate) -> Option<usize> {
        let mut found = self.unknowns(p);
        let mut next = 0;
        while let Some(&unknown) = found.get(next) {
            next += 1;
            if unknown >= self.len() {
                let equation = self.equation(unknown);
                let more: Vec<_> =
                    self.unknowns(&equation).into_iter().filter(|other| !found.contains(other)).collect();
                found.extend(more);
            }
        }
        found.retain(|&unknown| unknown < self.len());
        found.first().copied().filter(|&level| found.len() == 1 && self.is_nonzero[level])
    }

    /// The proved coefficients of `p` in one coordinate below `len`, with their degrees, unless the expansion fails or
    /// takes too much work.
    #[inline(never)]
    fn first_coefficients(&self, p: &Multivariate, level: usize, len: i64) -> Option<Vec<(i64, Fraction)>> {
        let basis = self.parameters.equations.clone();
        let mut expansion =
            Expansion { chart: self, level, len, lost: 0, inverted: Vec::new(), basis, roots: Map::default() };
        control::trial(WORK * (len * len) as f64, || {
            let all = expansion.of(p)?.coefficients(level);
            let proved = all.iter().filter(|own| own.0 + expansion.lost < len);
            Some(proved.map(|(degree, c)| (*degree, expansion.as_fraction(c))).collect())
        })?
    }

    /// Settles the parts on which an expansion of some length shows a term, and returns the others.
    pub fn expand(mut self, series: &Conical, len: i64, done: &mut Dominant) -> Vec<Self> {
        let series = self.current(series);
        let Some(level) = self.only_coordinate(&series.poly) else { return vec![self] };
        let coefficients = self.first_coefficients(&series.poly, level, len).unwrap_or_default();
        let mut open = vec![self];
        // A coefficient gives the dominant term where it is not zero and all before it are.
        for (degree, coefficient) in &coefficients {
            let mut rest = Vec::new();
            for (chart, is_zero) in open.into_iter().flat_map(|chart| chart.split_parameters(&coefficient.numerator)) {
                if is_zero {
                    rest.push(chart);
                } else {
                    let term = chart.term(coefficient.clone(), scaled(*degree, &axis(chart.len(), level)));
                    done.push((chart, Some(series.term.times(&term, 1))));
                }
            }
            open = rest;
        }
        open
    }
}
