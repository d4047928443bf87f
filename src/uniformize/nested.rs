//! Implicit series as functions, so that one can stand inside the equation of another.
//!
//! A root s(x, u) is a fixed series of the coordinates. As a call S(x, u) of the function that its equation defines, it
//! has derivatives in u, and takes other arguments: 0, or a root r(x). If the equation of r has S(x, r) in it, r and
//! S(x, r) solve a coupled system.

use std::sync::Arc;

use super::chart::Chart;
use super::substitution::Substitution;
use super::symbols::{Germ, ImplicitFunction, Symbol, occurring, variable};
use super::taylor::Derivatives;
use crate::dalgebraic::fraction::{Fraction, lowest_terms};
use crate::dalgebraic::program::Map;
use crate::poly::multivariate::Multivariate;

/// The numerator of `p` at some values, for the denominator that has each of theirs to the given degree.
fn numerator_at(p: &Multivariate, values: &[(usize, Fraction, i64)]) -> Multivariate {
    let Some(((symbol, value, degree), rest)) = values.split_last() else { return p.clone() };
    let mut total = Multivariate::default();
    let mut last = *degree;
    for (exponent, coefficient) in p.coefficients(*symbol).into_iter().rev() {
        let cleared = &numerator_at(&coefficient, rest) * &value.denominator.pow((degree - exponent) as u64);
        total = if total.is_zero() {
            cleared
        } else {
            &(&total * &value.numerator.pow((last - exponent) as u64)) + &cleared
        };
        last = exponent;
    }
    &total * &value.numerator.pow(last as u64)
}

impl Chart {
    /// The function and the arguments of a symbol that calls an implicit function.
    fn as_implicit(&self, symbol: usize) -> Option<(Arc<ImplicitFunction>, Arc<[Fraction]>)> {
        let Symbol::Call(Germ::Implicit(function), arguments) = &self.symbols[symbol] else { return None };
        Some((function.clone(), arguments.clone()))
    }

    /// The calls of implicit functions in reach, in ascending order.
    pub fn implicit_calls(&self, p: &Multivariate) -> Vec<usize> {
        self.reach(p).into_iter().filter(|&symbol| self.as_implicit(symbol).is_some()).collect()
    }

    /// `p` with values for several symbols at once. `values` gains the images of the calls.
    pub fn composed(&mut self, p: &Multivariate, values: &mut Map<usize, Fraction>) -> Fraction {
        self.stack.check();
        let mut changed = Vec::new();
        let mut denominator = Multivariate::one();
        for symbol in occurring(p) {
            if let Symbol::Call(germ, arguments) = self.symbols[symbol].clone()
                && !values.contains_key(&symbol)
            {
                let arguments = arguments.iter().map(|argument| self.composed_fraction(argument, values)).collect();
                let image = self.call(&germ, arguments).map(variable).unwrap_or_default();
                values.insert(symbol, image.into());
            }
            if let Some(value) = values.get(&symbol).filter(|&value| *value != variable(symbol).into()) {
                let degree = p.degree(symbol);
                denominator = &denominator * &value.denominator.pow(degree as u64);
                changed.push((symbol, value.clone(), degree));
            }
        }
        Fraction::new(self.parameters.reduced(&numerator_at(p, &changed)), &self.parameters.reduced(&denominator))
    }

    fn composed_fraction(&mut self, value: &Fraction, values: &mut Map<usize, Fraction>) -> Fraction {
        let numerator = self.composed(&value.numerator, values);
        let denominator = self.composed(&value.denominator, values);
        let [numerator, denominator] =
            [&numerator.numerator * &denominator.denominator, &numerator.denominator * &denominator.numerator]
                .map(|p| self.parameters.reduced(&p));
        lowest_terms(&numerator, &denominator)
    }

    /// What the symbols of an implicit function stand for in one of its calls.
    fn bindings(function: &ImplicitFunction, arguments: &[Fraction], call: usize) -> Map<usize, Fraction> {
        let pairs = function.variables.iter().copied().zip(arguments.iter().cloned());
        pairs.chain([(function.root, variable(call).into())]).collect()
    }

    /// The equation that a call of an implicit function solves, in the symbol of that call.
    pub fn equation_of_call(&mut self, call: usize) -> Multivariate {
        let (function, arguments) = self.as_implicit(call).expect("the function is implicit");
        let equation = self.composed(&function.equation, &mut Self::bindings(&function, &arguments, call)).numerator;
        self.stripped(self.one(), &equation).poly
    }

    /// The partial derivative -e_v / e_s of a call of an implicit function, by one of its arguments.
    pub fn implicit_slope(&mut self, call: usize, index: usize) -> Fraction {
        let (function, arguments) = self.as_implicit(call).expect("the function is implicit");
        let [by_variable, by_root] = [function.variables[index], function.root].map(|unknown| {
            let mut derivatives = Derivatives::new(self, &function.equation, unknown);
            derivatives.advance(self);
            derivatives.value()
        });
        let slope = by_variable.mul(&-&by_root.denominator, &by_root.numerator);
        self.composed_fraction(&slope, &mut Self::bindings(&function, &arguments, call))
    }

    /// `p` with calls of implicit functions in the place of the roots that depend on a coordinate.
    pub fn with_roots_as_calls(&mut self, p: &Multivariate, level: usize) -> Multivariate {
        let mut calls = Vec::new();
        for root in self.dependencies(p).roots {
            let equation = self.equation(root);
            let equation = self.substituted(&equation, &mut Substitution::renaming(&calls)).0;
            let mut variables = self.unknowns(&equation);
            variables.retain(|&unknown| unknown != root);
            if variables.contains(&level) {
                let arguments = variables.iter().map(|&unknown| variable(unknown).into()).collect();
                let germ = Germ::Implicit(ImplicitFunction { equation, root, variables }.into());
                calls.push((root, self.call(&germ, arguments).expect("an argument is a coordinate")));
            }
        }
        self.substituted(p, &mut Substitution::renaming(&calls)).0
    }

    /// Whether a symbol is the root of an equation that applies an implicit function to it.
    fn is_coupled(&self, symbol: usize) -> bool {
        let (equation, root) = match &self.symbols[symbol] {
            Symbol::Root(equation) => (&equation.poly, symbol),
            Symbol::Call(Germ::Implicit(function), _) => (&function.equation, function.root),
            _ => return false,
        };
        self.calls_of(equation, root).into_iter().any(|call| self.as_implicit(call).is_some())
    }

    /// `p` with roots in the place of the calls of implicit functions, but for those at a coupled root. `roots` pairs
    /// the calls so far with their roots.
    pub fn with_calls_as_roots(&mut self, p: &Multivariate, roots: &mut Vec<(usize, usize)>) -> Multivariate {
        self.stack.check();
        for call in self.implicit_calls(p) {
            let is_held = self.reach(&variable(call)).into_iter().any(|inner| inner != call && self.is_coupled(inner));
            if !is_held && roots.iter().all(|known| known.0 != call) {
                self.add_root(|chart, root| {
                    roots.push((call, root));
                    let equation = chart.equation_of_call(call);
                    let equation = chart.with_calls_as_roots(&equation, roots);
                    chart.factor_with_root(&equation, root)
                });
            }
        }
        self.substituted(p, &mut Substitution::renaming(roots)).0
    }
}
