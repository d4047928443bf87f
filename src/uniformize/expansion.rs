//! Expansions of the symbols on the arc that multiplies each coordinate by a power of t.
//!
//! An expansion finds a first term far sooner than the algebra of implicit series does, and can never prove that there
//! is none. The precision of a root s of an equation e is proved: e has the Newton degree 1, so e(a) is like the slope
//! of e times a - s, for each small a.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::chart::Chart;
use super::cone::{Row, dot};
use super::jet::Jet;
use super::scalars::Scalars;
use super::symbols::{Germ, Symbol, occurring};
use crate::control::{self, or_stop};
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::program::Map;
use crate::field::Rational;
use crate::poly::checked_exponent;
use crate::poly::multivariate::Multivariate;

/// t^shift times a polynomial in some symbols, whose coefficients are series in t.
struct Grouped<S: Scalars> {
    shift: i64,
    symbols: Vec<usize>,
    /// The exponents of the symbols with their coefficient, in lexicographic order.
    terms: Vec<(Row, Jet<S>)>,
}

/// The values of symbols that are known so far.
struct Scope<S: Scalars> {
    values: Map<usize, Jet<S>>,
    /// Whether the coordinates are variables of a function, which take the values of its arguments.
    is_function: bool,
}

impl<S: Scalars> Scope<S> {
    fn new(is_function: bool) -> Self {
        Self { values: Map::default(), is_function }
    }
}

/// An arc of a chart whose roots have current equations, and the number of terms to work with.
pub struct Expansion<'a, S: Scalars> {
    chart: &'a Chart,
    pub scalars: S,
    /// The power of t that multiplies each coordinate.
    weights: &'a [i64],
    full_len: usize,
    /// The terms that are wanted at present. The early steps towards a root need fewer.
    len: usize,
    grouped: Map<(Multivariate, bool), Rc<Grouped<S>>>,
}

impl<'a, S: Scalars> Expansion<'a, S> {
    pub fn new(chart: &'a Chart, scalars: S, weights: &'a [i64], len: usize) -> Self {
        Self { chart, scalars, weights, full_len: len, len, grouped: Map::default() }
    }

    /// A polynomial in the symbols as t^shift times a jet, with that shift. `None` where a divisor is not seen to be a
    /// unit, or a symbol to be small, within the terms at hand.
    pub fn of(&mut self, p: &Multivariate) -> Option<(i64, Jet<S>)> {
        self.polynomial(p, &mut Scope::new(false))
    }

    fn group(&mut self, p: &Multivariate, is_function: bool) -> Option<Rc<Grouped<S>>> {
        let key = (p.clone(), is_function);
        if let Some(known) = self.grouped.get(&key) {
            return Some(known.clone());
        }
        let mut symbols = occurring(p);
        symbols.retain(|&symbol| !self.chart.is_parameter(symbol) && (is_function || symbol >= self.chart.len()));
        let weight = |row: &[i64]| if is_function { 0 } else { dot(row, self.weights) };
        let shift = p.terms().map(|(row, _)| weight(row)).min().unwrap_or(0);
        let mut groups = BTreeMap::<Row, BTreeMap<usize, Vec<(Row, &Rational)>>>::new();
        for (row, c) in p.terms().filter(|(row, _)| weight(row) - shift < self.full_len as i128) {
            control::work(150 + row.len());
            let degree = (weight(row) - shift) as usize;
            let mut rest = row.to_vec();
            let exponents = symbols.iter().map(|&symbol| std::mem::take(&mut rest[symbol])).collect();
            groups.entry(exponents).or_default().entry(degree).or_default().push((rest, c));
        }
        let mut terms = Vec::new();
        for (exponents, parts) in groups {
            let mut coefficients = Vec::new();
            for (degree, part) in parts {
                control::resize(&mut coefficients, degree, S::Elem::default());
                coefficients.push(self.scalars.image(&part)?);
            }
            terms.push((exponents, Jet::new(coefficients, self.full_len)));
        }
        let grouped = Rc::new(Grouped { shift: or_stop(checked_exponent(shift)), symbols, terms });
        self.grouped.insert(key, grouped.clone());
        Some(grouped)
    }

    /// The sum of some terms modulo t^len by Horner's rule, where `values` are those of the last symbols.
    fn horner(&self, terms: &[(Row, Jet<S>)], values: &[Jet<S>], len: usize) -> Jet<S> {
        let Some((value, rest)) = values.split_first() else {
            return terms.first().map_or(Jet::zero(len), |term| term.1.truncated(len));
        };
        let degree_of = |term: &(Row, Jet<S>)| term.0[term.0.len() - values.len()] as usize;
        // The coefficient of a power of the value needs fewer terms.
        let valuation = value.valuation();
        let needed = |degree: usize| len.saturating_sub(degree.saturating_mul(valuation));
        let mut parts = terms.chunk_by(|a, b| degree_of(a) == degree_of(b)).rev().peekable();
        let mut sum = None::<Jet<S>>;
        while let Some(part) = parts.next() {
            let degree = degree_of(&part[0]);
            if needed(degree) == 0 {
                continue;
            }
            let coefficient = self.horner(part, rest, needed(degree));
            let mut total = sum.map_or_else(|| coefficient.clone(), |sum| sum.add(&self.scalars, &coefficient));
            for lower in (parts.peek().map_or(0, |next| degree_of(&next[0]))..degree).rev() {
                total = total.mul(&self.scalars, value, needed(lower));
            }
            sum = Some(total);
        }
        sum.unwrap_or(Jet::zero(len))
    }

    fn polynomial(&mut self, p: &Multivariate, scope: &mut Scope<S>) -> Option<(i64, Jet<S>)> {
        let grouped = self.group(p, scope.is_function)?;
        let values: Vec<_> = grouped.symbols.iter().map(|&symbol| self.symbol(symbol, scope)).collect::<Option<_>>()?;
        Some((grouped.shift, self.horner(&grouped.terms, &values, self.len)))
    }

    /// A fraction that is bounded.
    fn fraction(&mut self, value: &Fraction, scope: &mut Scope<S>) -> Option<Jet<S>> {
        if value.numerator.is_zero() {
            return Some(Jet::zero(self.len));
        }
        let (i, numerator) = self.polynomial(&value.numerator, scope)?;
        let (j, denominator) = self.polynomial(&value.denominator, scope)?;
        let valuation = denominator.valuation();
        let quotient = numerator.over(&mut self.scalars, &denominator.shifted_down(valuation))?;
        let shift = i - j - valuation as i64;
        let size = usize::try_from(shift.unsigned_abs()).unwrap_or(usize::MAX);
        if shift >= 0 {
            return Some(quotient.shifted_up(size, self.len));
        }
        (size <= quotient.valuation()).then(|| quotient.shifted_down(size))
    }

    /// The value of a call, of a root, or of a variable of a function.
    fn symbol(&mut self, symbol: usize, scope: &mut Scope<S>) -> Option<Jet<S>> {
        if let Some(known) = scope.values.get(&symbol) {
            return Some(known.clone());
        }
        let chart = self.chart;
        chart.stack.check();
        let value = match &chart.symbols[symbol] {
            Symbol::Root(equation) => self.root(&equation.poly, symbol, scope)?,
            Symbol::Call(germ, arguments) => {
                let values = arguments.iter().map(|argument| self.fraction(argument, scope)).collect::<Option<_>>()?;
                self.call(germ, values)?
            }
            Symbol::Coordinate | Symbol::Parameter => return None,
        };
        scope.values.insert(symbol, value.clone());
        Some(value)
    }

    fn call(&mut self, germ: &Germ, arguments: Vec<Jet<S>>) -> Option<Jet<S>> {
        let mut scope = Scope::new(true);
        if let Germ::Implicit(function) = germ {
            scope.values.extend(function.variables.iter().copied().zip(arguments));
            return self.root(&function.equation, function.root, &mut scope);
        }
        let least = arguments.iter().map(Jet::valuation).min().filter(|&least| least > 0)?;
        let terms = self.chart.germ_terms(germ, self.len.div_ceil(least).next_power_of_two().min(self.full_len));
        scope.values.extend(arguments.into_iter().enumerate());
        Some(self.polynomial(&terms, &mut scope)?.1)
    }

    /// The small root of an equation in an unknown, by Newton's iteration with difference quotients.
    fn root(&mut self, equation: &Multivariate, unknown: usize, scope: &mut Scope<S>) -> Option<Jet<S>> {
        let len = self.len;
        let moving = self.chart.calls_of(equation, unknown);
        let mut at = |own: &mut Self, value: &Jet<S>, wanted: usize| {
            scope.values.insert(unknown, value.clone());
            own.len = wanted.min(len);
            let result = own.polynomial(equation, scope);
            own.len = len;
            for symbol in moving.iter().chain([&unknown]) {
                scope.values.remove(symbol);
            }
            Some(result?.1)
        };
        let one = Jet::new(vec![self.scalars.one()], len);
        let mut root = Jet::zero(len);
        // This first value has all terms, and so have the symbols that it leaves in the scope.
        let mut error = at(self, &root, len)?;
        let lost = len - error.precision();
        // The first term of e(t) - e(0) is t times that of the slope.
        let mut wanted = lost + 4;
        let mut change = Jet::zero(0);
        while change.coefficients().is_empty() && wanted < 2 * (len + 4) {
            change = at(self, &one.shifted_up(1, len), wanted)?.sub(&self.scalars, &error);
            wanted *= 2;
        }
        let order = change.valuation().checked_sub(1)?;
        self.scalars.inverse(change.coefficients().get(order + 1)?)?;
        let mut known = 0;
        wanted = len;
        loop {
            // The root is right modulo t^proved.
            let proved = error.valuation().checked_sub(order).filter(|&proved| proved > 0)?;
            if error.coefficients().is_empty() && wanted < len {
                wanted *= 2;
                error = at(self, &root, wanted)?;
                continue;
            } else if error.coefficients().is_empty() || proved <= known {
                return Some(root.with_precision(proved));
            }
            // A step of the size t^proved gives that many terms of the slope, and so doubles the terms of the root.
            if proved > 1 {
                let moved = root.add(&self.scalars, &one.shifted_up(proved, len));
                change = at(self, &moved, 2 * proved + order + lost)?.sub(&self.scalars, &error);
            }
            if change.valuation() != order + proved || change.coefficients().is_empty() {
                return Some(root.with_precision(proved));
            }
            let slope = change.shifted_down(order + proved).truncated(proved);
            let correction = error.shifted_down(order).over(&mut self.scalars, &slope)?;
            root = root.sub(&self.scalars, &correction.with_precision(len));
            wanted = 4 * proved + order + lost;
            error = at(self, &root, wanted)?;
            known = proved;
        }
    }
}
