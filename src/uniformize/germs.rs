//! From the nodes of a program to polynomials in the symbols, and back.

use std::sync::PoisonError;

use super::chart::Chart;
use super::symbols::{Germ, Symbol, variable};
use crate::control::{self, or_stop};
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::program::{Id, Map, Node, ONE, Program, ZERO};
use crate::dalgebraic::{DAlgebraicSeries, Kind, MAX_VARIABLES, ZeroTest};
use crate::field::Rational;
use crate::poly::multivariate::Multivariate;

/// The index of a root.
fn index(kind: &Kind) -> Option<u64> {
    let Kind::Power(exponent) = kind else { return None };
    u64::try_from(exponent.denominator()).ok().filter(|_| exponent.numerator().is_one())
}

/// Whether a node is made of rational operations and roots.
pub fn is_algebraic(program: &Program, root: Id) -> bool {
    program.needed(&[root], false).into_iter().all(|id| match program.node(id) {
        Node::Call(kind, _) => index(kind).is_some(),
        node => !matches!(node, Node::Defined(_)),
    })
}

/// Whether a node has a root in it.
pub fn has_radical(program: &Program, root: Id) -> bool {
    program
        .needed(&[root], false)
        .into_iter()
        .any(|id| matches!(program.node(id), Node::Call(kind, _) if index(kind).is_some()))
}

/// The generator of a kind, at 1 plus the argument if it needs a unit.
fn generator(program: &mut Program, kind: &Kind, argument: Id) -> Id {
    let start = if matches!(kind, Kind::Log | Kind::Power(_)) { ONE } else { ZERO };
    let at = program.add(start, argument);
    program.call(kind, at, u8::from(matches!(kind, Kind::Exp | Kind::Power(_) | Kind::Lambert)).into())
}

/// The generator of a function, in the input's program or in an empty one with one variable.
fn node_of<'a>(germ: &Germ, input: &'a Program, own: &'a mut Program) -> (&'a Program, Id) {
    match germ {
        &Germ::Defined(id) => (input, id),
        Germ::BuiltIn(kind) => {
            let argument = own.variable(0);
            let id = generator(own, kind, argument);
            (own, id)
        }
        Germ::Implicit(_) => unreachable!("an implicit function has no generator"),
    }
}

impl Chart {
    /// Some nodes at a point. The roots of an algebraic series are implicit series, and those of others are calls.
    /// The divisors of exact quotients must vanish nowhere on the chart.
    pub fn import(&mut self, program: &Program, roots: &[Id], point: &[Fraction], is_algebraic: bool) -> Vec<Fraction> {
        let mut values = Map::<Id, Fraction>::default();
        let mut waiting = roots.to_vec();
        // A defined generator is a leaf here.
        let mut needed = std::collections::BTreeSet::new();
        while let Some(id) = waiting.pop() {
            if needed.insert(id) {
                waiting.extend(program.operands(id).into_iter().flatten());
                waiting.extend(if let &Node::Call(_, argument) = program.node(id) { Some(argument) } else { None });
            }
        }
        for id in needed {
            let constant = Multivariate::from(program.value(id).clone());
            let symbol = |symbol: Option<usize>| symbol.map(variable).unwrap_or_default();
            let value = match *program.node(id) {
                Node::Number(_) => constant.into(),
                Node::Variable(variable) => point[variable].clone(),
                Node::Sum(a, b) => values[&a].add(&values[&b]),
                Node::Product(a, b) => values[&a].times(&values[&b]),
                Node::Quotient(a, b) | Node::Exact([a, b], _) => values[&a].times(&values[&b].pow(-1)),
                Node::Defined(_) => {
                    let is_used = program.variables_of(id);
                    let argument = |(at, value): (usize, &Fraction)| {
                        if is_used.contains(&at) { value.clone() } else { Multivariate::default().into() }
                    };
                    let arguments = point.iter().enumerate().map(argument).collect();
                    (&constant + &symbol(self.call(&Germ::Defined(id), arguments))).into()
                }
                Node::Call(ref kind, at) => {
                    // A germ takes the argument less its constant term, and over that term unless it is 0.
                    let start = program.value(at);
                    let mut argument = values[&at].add(&Multivariate::from(-start.clone()).into());
                    if !start.is_zero() {
                        argument = argument.scaled(&(Rational::ONE / start));
                    }
                    let small = symbol(match index(kind).filter(|_| is_algebraic) {
                        Some(index) => self.radical(&argument, index),
                        None => self.call(&Germ::BuiltIn(kind.clone()), vec![argument]),
                    });
                    (&constant + &if constant.is_zero() { small } else { &constant * &small }).into()
                }
            };
            values.insert(id, value);
        }
        roots.iter().map(|root| values[root].clone()).collect()
    }

    /// The s with (1 + s)^index = 1 + argument, unless it is 0.
    fn radical(&mut self, argument: &Fraction, index: u64) -> Option<usize> {
        let equation = |_: &mut Self, root| {
            let power = &(&Multivariate::one() + &variable(root)).pow(index) - &Multivariate::one();
            &(&power * &argument.denominator) - &argument.numerator
        };
        (!argument.numerator.is_zero()).then(|| self.add_root(equation))
    }

    /// The partial derivative of a call by one of its arguments.
    pub fn slope(&mut self, call: usize, index: usize) -> Fraction {
        let Symbol::Call(germ, arguments) = self.symbols[call].clone() else { unreachable!("only a call has slopes") };
        if matches!(germ, Germ::Implicit(_)) {
            return self.implicit_slope(call, index);
        }
        let run = self.run.clone();
        let mut own = Program::new(1);
        let (program, id) = node_of(&germ, &run.program, &mut own);
        let slope = program.slopes(id).nth(index).expect("a generator has a slope for each variable");
        self.import(program, &[slope], &arguments, false).remove(0)
    }

    /// The terms of a function that has a generator, of a total degree below `len`.
    pub fn germ_terms(&self, germ: &Germ, len: usize) -> Multivariate {
        let known = || self.run.germ_terms.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, _, terms)) = known().iter().find(|own| own.1 == len && own.0 == *germ) {
            return terms.clone();
        }
        let mut own = Program::new(1);
        let (program, id) = node_of(germ, &self.run.program, &mut own);
        let terms = Multivariate::from(or_stop(DAlgebraicSeries::new(program, id).expand(len as u64)));
        control::stage(super::STAGE);
        let terms = &terms - &program.value(id).clone().into();
        known().push((germ.clone(), len, terms.clone()));
        terms
    }

    /// If a polynomial is one call of a built-in function, the multiple of the argument that it is like.
    pub fn as_argument(&self, p: &Multivariate) -> Option<Fraction> {
        let symbol = p.width().checked_sub(1).filter(|&symbol| *p == variable(symbol))?;
        let Symbol::Call(germ @ Germ::BuiltIn(_), arguments) = &self.symbols[symbol] else { return None };
        Some(arguments[0].scaled(&self.germ_terms(germ, 2).leading_number()))
    }

    /// Whether the zero test proves a polynomial zero within some work, whatever its parameters and roots are.
    pub fn is_proved_zero(&self, p: &Multivariate, work: f64) -> bool {
        let reach = self.reach(p);
        let count = reach.len() - self.calls(p).len();
        if count > MAX_VARIABLES || !self.implicit_calls(p).is_empty() {
            return false;
        }
        // Each symbol that is no call becomes a free variable, and each call a generator less its constant term.
        let mut program = Program::new(count);
        let mut nodes = vec![ZERO; self.symbols.len()];
        let free = reach.iter().filter(|&&symbol| !matches!(self.symbols[symbol], Symbol::Call(..)));
        free.zip(program.all_variables()).for_each(|(&symbol, node)| nodes[symbol] = node);
        let test = || {
            for &symbol in &reach {
                let Symbol::Call(germ, arguments) = &self.symbols[symbol] else { continue };
                let argument = |argument: &Fraction| {
                    let [numerator, denominator] =
                        [&argument.numerator, &argument.denominator].map(|p| program.polynomial(p, &nodes));
                    program.div(numerator, denominator).ok().filter(|&id| program.value(id).is_zero())
                };
                let images: Vec<_> = arguments.iter().map(argument).collect::<Option<_>>()?;
                let id = match germ {
                    Germ::BuiltIn(kind) => generator(&mut program, kind, images[0]),
                    &Germ::Defined(id) => program.compose(&self.run.program, &[id], &images, &mut |_, _, _| None)[0],
                    Germ::Implicit(_) => return None,
                };
                let constant = program.number(program.value(id).clone());
                nodes[symbol] = program.sub(id, constant);
            }
            let root = program.polynomial(p, &nodes);
            DAlgebraicSeries::new(&program, root).is_zero(ZeroTest::Auto).ok()
        };
        let verdict = control::trial(work, test);
        control::stage(super::STAGE);
        verdict == Some(Some(true))
    }
}
