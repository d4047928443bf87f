//! The symbols of a chart: new ones, substitutions for them, and the unknowns on which they depend.

use super::chart::Chart;
use super::symbols::{Germ, Symbol, occurring, renamed, variable};
use crate::control::{self, or_stop};
use crate::dalgebraic::fraction::{Fraction, lowest_terms};
use crate::dalgebraic::program::Map;
use crate::poly::checked_exponent;
use crate::poly::multivariate::Multivariate;

/// The place of an unknown among the others. It is higher than that of each unknown on which it depends.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// How many coordinates the unknown may depend on.
    pub level: usize,
    /// The length of the chain of roots from the last of those coordinates.
    pub depth: usize,
}

/// The unknowns that a series depends on, through its calls and the equations of its roots.
pub struct Dependencies {
    /// In ascending order.
    pub coordinates: Vec<usize>,
    /// By ascending [`Rank`].
    pub roots: Vec<usize>,
}

/// A value for one symbol, or for none, and what it has made of the calls so far.
pub struct Substitution<'a> {
    target: Option<(usize, &'a Fraction)>,
    calls: Map<usize, Option<usize>>,
}

impl<'a> Substitution<'a> {
    pub fn new(target: Option<(usize, &'a Fraction)>) -> Self {
        Self { target, calls: Map::default() }
    }

    /// The second symbol of each pair in the place of the first.
    pub fn renaming(pairs: &[(usize, usize)]) -> Self {
        Self { target: None, calls: pairs.iter().map(|&(old, new)| (old, Some(new))).collect() }
    }
}

impl Chart {
    pub fn add_symbol(&mut self, symbol: Symbol) -> usize {
        self.symbols.push(symbol);
        self.symbols.len() - 1
    }

    pub fn is_parameter(&self, symbol: usize) -> bool {
        matches!(self.symbols[symbol], Symbol::Parameter)
    }

    /// The symbol of a call, unless its arguments are 0.
    pub fn call(&mut self, germ: &Germ, arguments: Vec<Fraction>) -> Option<usize> {
        if arguments.iter().all(|argument| argument.numerator.is_zero()) {
            return None;
        }
        control::work(20 * self.symbols.len());
        let is_same = |symbol: &Symbol| matches!(symbol, Symbol::Call(own, at) if own == germ && **at == *arguments);
        let known = self.symbols.iter().position(is_same);
        Some(known.unwrap_or_else(|| self.add_symbol(Symbol::Call(germ.clone(), arguments.into()))))
    }

    /// The symbols of a polynomial and of the arguments of its calls, in ascending order.
    pub fn reach(&self, p: &Multivariate) -> Vec<usize> {
        let mut found = std::collections::BTreeSet::new();
        let mut waiting = occurring(p);
        while let Some(symbol) = waiting.pop() {
            if let (true, Symbol::Call(_, arguments)) = (found.insert(symbol), &self.symbols[symbol]) {
                waiting.extend(arguments.iter().flat_map(|at| [&at.numerator, &at.denominator]).flat_map(occurring));
            }
        }
        found.into_iter().collect()
    }

    pub fn calls(&self, p: &Multivariate) -> Vec<usize> {
        self.reach(p).into_iter().filter(|&symbol| matches!(self.symbols[symbol], Symbol::Call(..))).collect()
    }

    /// The calls in reach whose arguments depend on a symbol.
    pub fn calls_of(&self, p: &Multivariate, symbol: usize) -> Vec<usize> {
        self.calls(p).into_iter().filter(|&call| self.reach(&variable(call)).contains(&symbol)).collect()
    }

    /// The symbol of a call after a substitution in its arguments, unless they become 0. Any other symbol stays.
    fn substituted_call(&mut self, symbol: usize, substitution: &mut Substitution) -> Option<usize> {
        if let Some(&known) = substitution.calls.get(&symbol) {
            return known;
        }
        let Symbol::Call(germ, arguments) = self.symbols[symbol].clone() else { return Some(symbol) };
        self.stack.check();
        let argument = |argument: &Fraction| {
            let [(numerator, i), (denominator, j)] =
                [&argument.numerator, &argument.denominator].map(|p| self.substituted(p, substitution));
            let excess =
                substitution.target.map_or_else(Multivariate::one, |(_, value)| value.denominator.pow(i.abs_diff(j)));
            let [numerator, denominator] =
                if i < j { [&numerator * &excess, denominator] } else { [numerator, &denominator * &excess] };
            lowest_terms(&self.parameters.reduced(&numerator), &self.parameters.reduced(&denominator))
        };
        let arguments = arguments.iter().map(argument).collect();
        let image = self.call(&germ, arguments);
        substitution.calls.insert(symbol, image);
        image
    }

    /// The image, reduced, times the returned power of the value's denominator.
    pub fn substituted(&mut self, p: &Multivariate, substitution: &mut Substitution) -> (Multivariate, i64) {
        // First the calls, whose arguments change.
        let images = occurring(p).into_iter().map(|symbol| (symbol, self.substituted_call(symbol, substitution)));
        let images: Vec<_> = images.filter(|image| image.1 != Some(image.0)).collect();
        let p = if images.is_empty() { p.clone() } else { renamed(p, &images) };
        let Some((symbol, value)) = substitution.target.filter(|target| p.degree(target.0) > 0) else {
            return (self.parameters.reduced(&p), 0);
        };
        let degree = p.degree(symbol);
        let times_power = |p: &Multivariate, base: &Multivariate, exponent: i64| {
            or_stop(checked_exponent(i128::from(exponent) * i128::from(base.degree(symbol))));
            if exponent == 0 || p.is_zero() { p.clone() } else { p * &base.pow(exponent as u64) }
        };
        // Then the symbol itself, by Horner's rule with the denominator cleared.
        let mut image = Multivariate::default();
        let mut last = degree;
        for (exponent, coefficient) in p.coefficients(symbol).into_iter().rev() {
            let higher = times_power(&image, &value.numerator, last - exponent);
            image =
                self.parameters.reduced(&(&higher + &times_power(&coefficient, &value.denominator, degree - exponent)));
            last = exponent;
        }
        (self.parameters.reduced(&times_power(&image, &value.numerator, last)), degree)
    }

    /// `p` with a polynomial in the place of a symbol.
    pub fn at(&mut self, p: &Multivariate, symbol: usize, value: Multivariate) -> Multivariate {
        self.substituted(p, &mut Substitution::new(Some((symbol, &value.into())))).0
    }

    /// A new root, whose equation is made from its symbol.
    pub fn add_root(&mut self, equation: impl FnOnce(&mut Self, usize) -> Multivariate) -> usize {
        let root = self.add_symbol(Symbol::Root(self.conical(Multivariate::one()).into()));
        let equation = equation(self, root);
        self.symbols[root] = Symbol::Root(self.conical(equation).into());
        root
    }

    /// The equation of a root, in the current coordinates.
    pub fn equation(&mut self, root: usize) -> Multivariate {
        let Symbol::Root(stored) = self.symbols[root].clone() else { unreachable!("only a root has an equation") };
        let equation = self.current(&stored).poly;
        self.symbols[root] = Symbol::Root(self.conical(equation.clone()).into());
        equation
    }

    /// The coordinates and roots in reach.
    pub fn unknowns(&self, p: &Multivariate) -> Vec<usize> {
        let is_unknown = |&symbol: &usize| matches!(self.symbols[symbol], Symbol::Coordinate | Symbol::Root(_));
        self.reach(p).into_iter().filter(is_unknown).collect()
    }

    /// The rank of an unknown. `known` holds those of the roots so far.
    pub fn rank(&mut self, unknown: usize, known: &mut Map<usize, Rank>) -> Rank {
        if unknown < self.len() {
            return Rank { level: unknown + 1, depth: 0 };
        } else if let Some(&rank) = known.get(&unknown) {
            return rank;
        }
        self.stack.check();
        let equation = self.equation(unknown);
        let lower = self.unknowns(&equation).into_iter().filter(|&other| other != unknown);
        let highest = lower.map(|other| self.rank(other, known)).max().unwrap_or_default();
        let rank = Rank { depth: highest.depth + 1, ..highest };
        known.insert(unknown, rank);
        rank
    }

    /// The unknowns that a polynomial depends on. The equations of its roots are then current.
    pub fn dependencies(&mut self, p: &Multivariate) -> Dependencies {
        let known = &mut Map::default();
        let mut coordinates = self.unknowns(p);
        for &unknown in &coordinates {
            self.rank(unknown, known);
        }
        let mut roots: Vec<_> = known.keys().copied().collect();
        control::sort_by_key(&mut roots, |root| (known[root], *root));
        for &root in &roots {
            let Symbol::Root(equation) = &self.symbols[root] else { continue };
            coordinates.extend(self.unknowns(&equation.poly));
        }
        Dependencies { coordinates: (0..self.len()).filter(|level| coordinates.contains(level)).collect(), roots }
    }

    /// An unknown of a polynomial on which no other depends.
    pub fn last_unknown(&mut self, p: &Multivariate) -> Option<usize> {
        let known = &mut Map::default();
        self.unknowns(p).into_iter().max_by_key(|&unknown| self.rank(unknown, known))
    }
}
