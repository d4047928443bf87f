//! A program as a tower of regular D-algebraic extensions: its nodes become fractions of formal polynomials.
//!
//! The variables of a polynomial are those of the series, and then one for each level. A denominator is not zero as
//! a series. It is a unit unless it comes from an exact quotient.

use std::ops::Range;

use super::fraction::Fraction;
use super::program::{Id, Kind, Map, Node, Program, ZERO};
use crate::field::{Field, Rational, Rationals};
use crate::poly::multivariate::{Multivariate, power};

/// A root of a larger index has no use for its relation.
const LARGEST_INDEX: i64 = 64;

/// A generator, with its partial derivatives as fractions.
pub struct Level {
    pub node: Id,
    pub slopes: Vec<Fraction>,
    /// A polynomial in this level that is zero as a series, and whose initial is not.
    pub relation: Option<Multivariate>,
    /// The variables of the generators whose slopes use each other, with its own. Most often it is alone.
    pub system: Range<usize>,
}

pub struct Tower {
    pub program: Program,
    pub levels: Vec<Level>,
    fractions: Map<Id, Fraction>,
}

impl Tower {
    /// The tower with the levels that the roots need. A generator that is evidently constant, or the same as another,
    /// gets none.
    pub fn new(program: Program, roots: &[Id]) -> Self {
        let needed = program.needed(roots, true);
        let mut generators = program.generators().to_vec();
        generators.retain(|id| needed.binary_search(id).is_ok());
        let mut tower = Self { program, levels: Vec::new(), fractions: Map::default() };
        for node in generators {
            while !tower.fractions.contains_key(&node) {
                // The smallest part of a system that uses no other is taken first.
                let parts = tower.system_of(node).into_iter().map(|member| tower.system_of(member));
                match parts.min_by_key(Vec::len).expect("a system has a member")[..] {
                    [single] => tower.add_single(single, &needed),
                    ref system => tower.add_system(system),
                }
            }
        }
        tower
    }

    /// Adds a level for a generator whose slopes use only itself and the levels so far.
    fn add_single(&mut self, node: Id, needed: &[Id]) {
        let variables = self.variables();
        // The generator takes the next variable, which its own slopes may use.
        let own = variables + self.levels.len();
        self.fractions.insert(node, Multivariate::variable(own, 1).into());
        let slopes = self.slopes(node);
        let value = self.program.value(node).clone();
        // An earlier generator is the same if it has the same constant term and the same equations.
        let is_same = |(variable, level): &(usize, &Level)| {
            let images: Vec<_> = (0..own).chain([*variable]).map(|at| Multivariate::variable(at, 1)).collect();
            let renamed = |slope: &Fraction| {
                Fraction::new(substituted(&slope.numerator, &images), &substituted(&slope.denominator, &images))
            };
            slopes.iter().map(renamed).eq(level.slopes.iter().cloned())
        };
        let is_alike =
            |(_, level): &(usize, &Level)| {
                *self.program.value(level.node) == value
                    && level.slopes.iter().zip(&slopes).all(|(a, b)| {
                        (a.numerator.len(), a.denominator.len()) == (b.numerator.len(), b.denominator.len())
                    })
            };
        let same =
            (variables..).zip(&self.levels).filter(is_alike).find(is_same).map(|(at, _)| Multivariate::variable(at, 1));
        let is_constant = slopes.iter().all(|slope| slope.numerator.is_zero());
        let image = if is_constant { Some(value.into()) } else { same };
        if let Some(image) = image {
            // The variable `own` is free again, so the fractions that have it are forgotten.
            self.fractions.retain(|_, fraction| fraction.numerator.width().max(fraction.denominator.width()) <= own);
            self.fractions.insert(node, image.into());
        } else {
            let relation = self.relation_of_root(node, own, needed);
            self.levels.push(Level { node, slopes, relation, system: own..own + 1 });
        }
    }

    /// The slopes of a generator, as fractions.
    fn slopes(&mut self, generator: Id) -> Vec<Fraction> {
        let slopes: Vec<_> = self.program.slopes(generator).collect();
        slopes.into_iter().map(|slope| self.fraction(slope)).collect()
    }

    /// A generator, and those without a level yet to which its slopes lead.
    fn system_of(&self, generator: Id) -> Vec<Id> {
        let mut system = vec![generator];
        let mut next = 0;
        while let Some(&member) = system.get(next).filter(|&&id| matches!(self.program.node(id), Node::Defined(_))) {
            for slope in self.program.slopes(member) {
                for id in self.program.missing(slope, |id| self.fractions.contains_key(&id)) {
                    if matches!(self.program.node(id), Node::Defined(_)) && !system.contains(&id) {
                        system.push(id);
                    }
                }
            }
            next += 1;
        }
        system
    }

    /// Adds a level for each generator of a system.
    fn add_system(&mut self, members: &[Id]) {
        let start = self.variables() + self.levels.len();
        let system = start..start + members.len();
        for (variable, &node) in system.clone().zip(members) {
            self.fractions.insert(node, Multivariate::variable(variable, 1).into());
        }
        for &node in members {
            let slopes = self.slopes(node);
            self.levels.push(Level { node, slopes, relation: None, system: system.clone() });
        }
    }

    /// The polynomial f^n - u without its denominator, if the generator f is an n-th root of u.
    fn relation_of_root(&mut self, node: Id, own: usize, needed: &[Id]) -> Option<Multivariate> {
        let Node::Call(Kind::Power(exponent), argument) = self.program.node(node) else { return None };
        let index = i64::try_from(exponent.denominator()).ok().filter(|&index| index <= LARGEST_INDEX)?;
        let argument =
            (exponent.numerator().is_one() && needed.binary_search(argument).is_ok()).then_some(*argument)?;
        let base = self.fraction(argument);
        Some(&(&Multivariate::variable(own, index) * &base.denominator) - &base.numerator)
    }

    /// The fraction of a node under the roots.
    pub fn fraction(&mut self, root: Id) -> Fraction {
        for id in self.program.missing(root, |id| self.fractions.contains_key(&id)) {
            let of = |operand: &Id| &self.fractions[operand];
            let fraction = match self.program.node(id) {
                Node::Number(number) => Multivariate::from(number.clone()).into(),
                Node::Variable(variable) => Multivariate::variable(*variable, 1).into(),
                Node::Sum(a, b) => of(a).add(of(b)),
                Node::Product(a, b) if a == b => {
                    Fraction { numerator: of(a).numerator.pow(2), denominator: of(a).denominator.pow(2) }
                }
                Node::Product(a, b) => of(a).mul(&of(b).numerator, &of(b).denominator),
                Node::Quotient(a, b) | Node::Exact([a, b], _) => of(a).mul(&of(b).denominator, &of(b).numerator),
                Node::Call(..) | Node::Defined(_) => unreachable!("a generator comes after those that its slopes use"),
            };
            self.fractions.insert(id, fraction);
        }
        self.fractions[&root].clone()
    }

    pub fn variables(&self) -> usize {
        self.program.variables
    }

    /// The relations that are known, from the last level down.
    pub fn relations(&self) -> impl Iterator<Item = &Multivariate> {
        self.levels.iter().rev().filter_map(|level| level.relation.as_ref())
    }

    /// The node of each level.
    pub fn generators(&self) -> Vec<Id> {
        self.levels.iter().map(|level| level.node).collect()
    }

    /// The constant term of a variable of the polynomials.
    pub fn start(&self, variable: usize) -> Rational {
        variable
            .checked_sub(self.variables())
            .map_or(Rational::ZERO, |level| self.program.value(self.levels[level].node).clone())
    }

    /// The constant term of a polynomial as a series.
    pub fn constant_term(&self, p: &Multivariate) -> Rational {
        substituted(p, &(0..p.width()).map(|variable| self.start(variable).into()).collect::<Vec<_>>()).leading_number()
    }

    /// The derivative of a polynomial as a series, by a variable of the program.
    pub fn derivative(&self, p: &Multivariate, variable: usize) -> Fraction {
        let levels = (self.variables()..p.width()).zip(&self.levels).filter(|(at, _)| p.degree(*at) > 0);
        levels.fold(p.derivative(variable).into(), |sum: Fraction, (at, level)| {
            let Fraction { numerator, denominator } = &level.slopes[variable];
            sum.add_uncancelled(&Fraction::new(&p.derivative(at) * numerator, denominator))
        })
    }

    /// A node for a polynomial.
    pub fn node_of(&mut self, p: &Multivariate) -> Id {
        let mut nodes = self.program.all_variables();
        nodes.extend(self.generators());
        self.program.polynomial(p, &nodes)
    }

    /// The tower at which a variable is 0, and the images there of the variables of the polynomials.
    pub fn restricted(&self, variable: usize) -> (Self, Vec<Multivariate>) {
        let (mut program, copies) = self.program.at_zero(&self.generators(), variable);
        let mut images = program.all_variables();
        images[variable] = ZERO;
        let mut tower = Self::new(program, &copies);
        let images = images.into_iter().chain(copies).map(|id| tower.fraction(id).numerator).collect();
        (tower, images)
    }
}

/// `p` with a number or a variable in the place of each variable.
pub fn substituted(p: &Multivariate, images: &[Multivariate]) -> Multivariate {
    let numbers: Vec<_> = images.iter().map(Multivariate::leading_number).collect();
    p.mapped(images.iter().map(Multivariate::width).max().unwrap_or(0), |row, c| {
        let old = row.to_vec();
        let mut c = c.clone();
        row.fill(0);
        for ((exponent, image), number) in
            old.into_iter().zip(images).zip(&numbers).filter(|((exponent, _), _)| *exponent > 0)
        {
            match image.width().checked_sub(1) {
                Some(variable) => row[variable] += exponent,
                None => c = Rationals.mul(&c, &power(number, exponent)),
            }
        }
        (!c.is_zero()).then_some(c)
    })
}
