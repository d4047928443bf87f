//! A region in the making: its coordinates, its constraints and the steps that led to it.
//!
//! A question that a chart does not settle turns it into several, none of them empty.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use num_integer::Integer;

use super::cone::{Cone, Row, axis, combined, opposite, primitive, scaled};
use super::parameters::Parameters;
use super::symbols::{Germ, Symbol};
use super::term::{Conical, Term};
use crate::control::{self, ErrorKind, Stack};
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::program::Program;
use crate::poly::multivariate::Multivariate;

/// Disjoint charts that cover one, each with its result.
pub type Cases<T> = Vec<(Chart, T)>;

/// The dominant term of a series on each part of a chart. `None` where the series is zero.
pub type Dominant = Cases<Option<Term>>;

/// A symbol that gets a name, with its equation.
pub struct Named {
    pub symbol: usize,
    pub equation: Multivariate,
    /// The symbol as a series, which later steps rewrite.
    pub series: Conical,
}

/// A root that a center needs.
pub struct Definition {
    pub root: usize,
    /// How many coordinates the root may depend on.
    pub level: usize,
    /// The unknowns of a system that has one small solution. The root is the first, unless it has a `value`.
    pub system: Vec<Named>,
    /// The root as a fraction in the only unknown of the system.
    pub value: Option<Fraction>,
}

/// A change of the coordinate u of one level to a new u'.
pub enum Step {
    /// u = u'^order.
    Power { level: usize, order: i64 },
    /// u = scale (parameter + u').
    Tie { level: usize, scale: Row, parameter: usize },
    /// u = center + u', just after a tie. `denominator_term` is the dominant term of the center's denominator, and
    /// `definitions` are those of the roots that the center needs, each after those that its equation needs.
    Shift { level: usize, center: Fraction, denominator_term: Term, definitions: Vec<Definition> },
    /// u = 0.
    Zero { level: usize },
}

/// What the charts of one call share.
pub struct Run {
    pub program: Program,
    /// Whether an implicit series may lie inside the equation of another.
    pub may_nest: bool,
    /// The expansions of functions so far, each with the total degree below which it is complete.
    pub germ_terms: Mutex<Vec<(Germ, usize, Multivariate)>>,
    limit: usize,
}

#[derive(Clone)]
pub struct Chart {
    pub run: Arc<Run>,
    pub stack: Stack,
    /// The number of charts that the first one has turned into.
    count: Arc<AtomicUsize>,
    /// The coordinates come first.
    pub symbols: Vec<Symbol>,
    pub steps: Vec<Arc<Step>>,
    pub parameters: Arc<Parameters>,
    /// Only coordinates that are not zero have negative exponents in its rows.
    pub cone: Arc<Cone>,
    pub is_nonzero: Vec<bool>,
    /// How often the largest terms of a series that is not ordinary have cancelled.
    pub detours: usize,
}

impl Chart {
    /// The chart of all points. `limit` bounds the number of charts that it may turn into.
    pub fn new(program: Program, limit: usize, may_nest: bool) -> Self {
        let len = program.variables;
        Self {
            run: Run { program, may_nest, germ_terms: Mutex::default(), limit }.into(),
            stack: Stack::here(),
            count: Arc::new(1.into()),
            symbols: vec![Symbol::Coordinate; len],
            steps: Vec::new(),
            parameters: Arc::default(),
            cone: Cone::new(len, []).into(),
            is_nonzero: vec![false; len],
            detours: 0,
        }
    }

    /// A copy for work on the side, whose parts do not count as regions.
    pub fn scratch(&self) -> Self {
        control::work(1000);
        Self { count: Arc::new(1.into()), ..self.clone() }
    }

    /// A copy for a later call, which has a stack of its own and shares no expansions.
    pub fn reopened(&self) -> Self {
        let Self { run, stack, count, .. } = Self::new(self.run.program.clone(), self.run.limit, self.run.may_nest);
        Self { run, stack, count, ..self.clone() }
    }

    /// The number of coordinates.
    pub fn len(&self) -> usize {
        self.is_nonzero.len()
    }

    /// A copy that becomes a region of its own. No chart is ever dropped, so the limit is known to fail early.
    fn fork(&self) -> Self {
        let limit = self.run.limit;
        control::work(1000);
        if self.count.fetch_add(1, Ordering::Relaxed) >= limit {
            control::stop(ErrorKind::Limit, format!("there are more regions than the limit of {limit}"));
        }
        self.clone()
    }

    /// Rebuilds the cone from the images of its rows, and of one more.
    fn map_rows(&mut self, change: impl Fn(Row) -> Option<Row>, more: Option<Row>) {
        self.cone = Cone::new(self.len(), self.cone.rows().into_iter().chain(more).filter_map(change)).into();
    }

    /// Whether a polynomial in the parameters is zero.
    pub fn split_parameters(self, p: &Multivariate) -> Cases<bool> {
        if p.width() == 0 {
            return vec![(self, p.is_zero())];
        }
        let (nonzero, zeros) = self.parameters.split(p);
        let parts = nonzero.map(|part| (part, false)).into_iter().chain(zeros.into_iter().map(|part| (part, true)));
        self.with_parameters(parts)
    }

    /// A chart for each of some constraints, which split those on the parameters.
    pub fn with_parameters<T>(self, parts: impl IntoIterator<Item = (Parameters, T)>) -> Cases<T> {
        let case = |(index, (part, result)): (usize, (Parameters, T))| {
            (Self { parameters: part.into(), ..if index == 0 { self.clone() } else { self.fork() } }, result)
        };
        parts.into_iter().enumerate().map(case).collect()
    }

    /// Whether a coordinate is zero.
    pub fn split_coordinate(mut self, level: usize) -> Cases<bool> {
        if self.is_nonzero[level] {
            return vec![(self, false)];
        }
        let mut zero = self.fork();
        zero.steps.push(Step::Zero { level }.into());
        zero.map_rows(|row| (row[level] == 0).then_some(row), None);
        self.is_nonzero[level] = true;
        vec![(self, false), (zero, true)]
    }

    /// The part on which a monomial is small.
    fn impose(mut self, row: &[i64]) -> Self {
        self.is_nonzero.iter_mut().zip(row).for_each(|(is_nonzero, &exponent)| *is_nonzero |= exponent < 0);
        self.cone = self.cone.cut(row).into();
        self
    }

    /// Replaces a coordinate by a power of a new one.
    fn ramify(&mut self, level: usize, order: i64) {
        self.steps.push(Step::Power { level, order }.into());
        self.map_rows(|row| Some(combined(1, &row, order - 1, &scaled(row[level], &axis(row.len(), level)))), None);
    }

    /// The part on which a monomial, in which the last coordinate has a positive exponent, ties with 1.
    fn tie(mut self, row: &[i64], level: usize) -> Self {
        // Solve for the last coordinate. An earlier one is ramified where its exponent would be a fraction.
        let mut scale = vec![0; self.len()];
        for earlier in (0..level).filter(|&earlier| row[earlier] != 0) {
            let common = row[earlier].gcd(&row[level]);
            scale[earlier] = -row[earlier] / common;
            if common < row[level] {
                self.ramify(earlier, row[level] / common);
            }
        }
        // In the constraints, the scale takes the place of the old coordinate. The new one is small.
        let own = axis(self.len(), level);
        let change = combined(1, &scale, -1, &own);
        self.map_rows(|row| Some(combined(1, &row, row[level], &change)), Some(own));
        let parameter = self.add_symbol(Symbol::Parameter);
        Arc::make_mut(&mut self.parameters).introduce(parameter);
        self.steps.push(Step::Tie { level, scale, parameter }.into());
        self.is_nonzero[level] = false;
        self
    }

    /// The `polarize` of vdH: the charts on which a monomial is small, ties with 1, and is large. Its last coordinate
    /// alone may be zero.
    pub fn polarize(self, row: &[i64]) -> Vec<Self> {
        let level = row.iter().rposition(|&exponent| exponent != 0).unwrap_or(0);
        let row = primitive(&if row[level] < 0 { opposite(row) } else { row.to_vec() });
        if self.cone.bounds(&row) || self.cone.bounds(&opposite(&row)) {
            return vec![self];
        }
        vec![self.fork().impose(&row), self.fork().tie(&row, level), self.impose(&opposite(&row))]
    }

    /// Moves the origin of a coordinate that a tie has just made, to a center in earlier ones.
    pub fn shift(&mut self, level: usize, center: Fraction, denominator_term: Term) {
        let mut definitions = Vec::<Definition>::new();
        for root in [&center.numerator, &center.denominator].map(|p| self.dependencies(p).roots).concat() {
            if definitions.iter().all(|known| known.root != root) {
                definitions.push(self.definition(root));
            }
        }
        self.steps.push(Step::Shift { level, center, denominator_term, definitions }.into());
    }
}
