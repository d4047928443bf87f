//! The change from the coordinates of the first levels to theta and T, and back.

use std::fmt;

use num_integer::div_ceil;

use super::algebra::ResidueAlgebra;
use super::evaluation::{Cut, Evaluation};
use super::initial::InitialTerms;
use super::interpolation::Interpolation;
use super::lattice::{Equation, Lattice, Term, sort_by_weight};
use super::newton::Newton;
use super::strided::Strided;
use crate::control;
use crate::field::Field;
use crate::poly::Sparse;
use crate::poly::weighted::{Grading, Monomial, Row, Shift, UNBOUNDED, Variable, Weight, Weighted};
use crate::tower::{Level, Tower};

/// One of the precisions that the values of the coordinates pass through, in powers of T, with the tables made there.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    pub precision: Weight,
    /// The table for the residuals of the step that reaches the precision.
    pub rough: Cut,
    /// The table for the derivatives of the next step, and for conversions.
    pub exact: Cut,
}

/// How to find the series of the coordinates, and the tables for conversions.
#[derive(Clone, Debug)]
pub struct Schedule {
    /// From the precision 1 to the whole, each at most twice the one before.
    pub stages: Vec<Stage>,
    /// The first stage that conversions use. Its exact table has every monomial.
    pub base: usize,
}

/// The first levels of a tower as R((T)), to one relative precision.
pub struct Uniformized<F: Field> {
    lattice: Lattice,
    /// The canonical monomials by their indices, with their weights once they are scaled.
    monomials: Vec<(Monomial, Weight)>,
    algebra: ResidueAlgebra<F>,
    interpolation: Interpolation<F>,
    /// Theta, in the bits of these levels.
    theta: Variable,
    /// The later coordinates.
    above: Vec<Variable>,
    /// The weight of z in the tower.
    unit: Weight,
}

impl<F: Field> fmt::Debug for Uniformized<F> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Uniformized").field("lattice", &self.lattice).finish_non_exhaustive()
    }
}

impl<F: Field> Uniformized<F> {
    pub fn new(tower: &Tower<F>, precision: Weight, initial: &InitialTerms<F>, schedule: &Schedule) -> Self {
        control::stage("finding the uniformizer");
        let height = initial.leading.len();
        let lattice = Lattice::new(tower, height);
        let degrees: Weight = tower.levels[..height].iter().map(|level| level.degree as Weight).sum();
        let reach = degrees + div_ceil(precision, tower.unit) + 2;
        let algebra = ResidueAlgebra::new(&tower.field, &initial.modulus, lattice.ramification, reach);
        let equation = |(level, carries)| Equation::new(tower, &lattice, level, carries, precision);
        let equations = tower.epsilons(precision).into_iter().take(height).enumerate().map(equation).collect();

        let mut newton = Newton::new(&algebra, &lattice, equations, &initial.leading);
        let mut evaluations: Vec<Evaluation<F>> = Vec::new();
        for (index, stage) in schedule.stages.iter().enumerate() {
            let at = |values: &[Strided<F>], cut| Evaluation::new(&algebra, &lattice, values, stage.precision, cut);
            if let Some(known) = evaluations.last() {
                newton.step(known, &at(&newton.values, stage.rough));
            }
            if index <= schedule.base {
                evaluations.clear();
            }
            evaluations.push(at(&newton.values, stage.exact));
        }

        let monomials = lattice.monomials();
        Self {
            interpolation: Interpolation::new(&algebra, &monomials, evaluations),
            lattice,
            monomials,
            algebra,
            theta: Variable { shift: 0, bits: tower.variable(height).shift, weight: 0 },
            above: tower.variables().skip(height).collect(),
            unit: tower.unit,
        }
    }

    /// The tower over K((T)) of theta, unless that lies in K, and of the later levels.
    pub fn tower_above(&self, tower: &Tower<F>, precision: Weight) -> Tower<F> {
        let modulus = self.algebra.ring.modulus();
        let terms = (0..).map(|exponent| self.theta.power(exponent)).zip(modulus.iter());
        let polynomial = self.grading().collect_terms(terms.collect());
        let residues = Level { variable: self.theta, degree: modulus.degree() as u64, polynomial, carries: false };
        let entered = |level: &Level<F>| Level {
            polynomial: self.enter(&level.polynomial, level.weight() + precision),
            ..*level
        };
        let later = tower.levels[self.height()..].iter().map(entered);
        let levels = (residues.degree > 1).then_some(residues).into_iter().chain(later).collect();
        Tower { field: tower.field.clone(), unit: self.slope(), levels, precision: Some(precision), ..*tower }
    }

    /// The grading in which T takes the place of z.
    fn grading(&self) -> Grading<'_, F> {
        Grading { field: &self.algebra.field, unit: self.lattice.step }
    }

    /// The grading of the tower.
    fn contact_grading(&self) -> Grading<'_, F> {
        Grading { field: &self.algebra.field, unit: self.unit }
    }

    /// The weight of T.
    pub fn slope(&self) -> Weight {
        self.lattice.step
    }

    /// The number of levels that T and theta stand for.
    pub fn height(&self) -> usize {
        self.lattice.coordinates.len()
    }

    /// Each monomial in the later coordinates that a series has, with the rows of its coefficient.
    fn coefficients<'a>(&self, series: &'a Weighted<F>) -> Vec<(Shift, Vec<Row<'a, F>>)> {
        let rows = control::collected(series.rows());
        let coefficient = |rows: &[Row<'a, F>]| {
            let powers = self.above.iter().map(|x| x.power(x.exponent(rows[0].monomial)));
            let power = powers.fold(Shift::default(), |product, power| product + power);
            (power, control::collected(rows.iter().map(|row| row.over(power))))
        };
        rows.chunk_by(|a, b| (a.monomial ^ b.monomial) >> self.theta.bits == 0).map(coefficient).collect()
    }

    /// The value below an exponent of T of some rows in the coordinates of these levels.
    fn value(&self, rows: &[Row<F>], bound: Weight) -> Strided<F> {
        let lattice = &self.lattice;
        let mut terms = Vec::new();
        for row in rows {
            let index = lattice.index(row.monomial);
            let weights = (row.weight / lattice.step..bound).step_by(lattice.ramification as usize);
            control::grow(&mut terms, row.coefficients.len());
            terms.extend(weights.zip(row.coefficients.iter().cloned()).map(|(weight, coefficient)| Term {
                index,
                weight,
                coefficient,
            }));
        }
        terms.retain(|term| !self.algebra.field.is_zero(&term.coefficient));
        sort_by_weight(&mut terms);
        let Some(first) = terms.first() else { return Strided::ZERO };
        self.interpolation.evaluation_for(bound - first.weight).evaluate(&self.algebra, &terms, bound)
    }

    /// Some rows in theta and T as one series.
    fn interleaved(&self, rows: &[Row<F>]) -> Strided<F> {
        let degree = self.algebra.degree;
        let start = rows.iter().map(|row| row.weight / self.slope()).min().unwrap_or(0);
        let offset = |row: &Row<F>| (row.weight / self.slope() - start) as usize;
        let len = rows.iter().map(|row| offset(row) + row.coefficients.len()).max().unwrap_or(0);
        let mut coefficients = self.algebra.field.zeros(len * degree);
        for row in rows {
            let places = coefficients[offset(row) * degree + row.monomial as usize..].iter_mut().step_by(degree);
            places.zip(row.coefficients).for_each(|(place, coefficient)| *place = coefficient.clone());
        }
        self.algebra.series(start, 1, coefficients)
    }

    /// The polynomial chi of T, in z and T: the minimal polynomial of theta at T^E / z, times z^f.
    pub fn polynomial(&self) -> Sparse<F> {
        let modulus = self.algebra.ring.modulus();
        let exponents = |power: i64| [modulus.degree() as i64 - power, power * self.lattice.ramification];
        let exponents = (0..modulus.len() as i64).flat_map(exponents).collect();
        Sparse::new(&self.algebra.field, 2, exponents, modulus.to_vec())
    }

    /// A series of the tower in T, theta and the later coordinates.
    pub fn enter(&self, series: &Weighted<F>, bound: Weight) -> Weighted<F> {
        let degree = self.algebra.degree;
        // One row for each power of theta and each later monomial.
        let mut planes = Vec::new();
        for (power, rows) in self.coefficients(series) {
            let bound = div_ceil(bound - power.weight, self.slope());
            let value = self.value(&rows, bound);
            if value.is_zero() {
                continue;
            }
            let coefficients = self.algebra.spread(&value, bound - value.start, 1, degree);
            for exponent in 0..degree {
                let at = power + self.theta.power(exponent as u64) + Shift::by(value.start * self.slope());
                let plane = control::collected(coefficients[exponent..].iter().step_by(degree).cloned());
                control::push(&mut planes, (at, plane));
            }
        }
        let rows =
            planes.iter().map(|(at, plane)| Row { monomial: at.monomial, weight: at.weight, coefficients: plane });
        self.grading().collect(rows, UNBOUNDED)
    }

    /// The inverse of [`enter`](Self::enter).
    pub fn leave(&self, series: &Weighted<F>, bound: Weight) -> Weighted<F> {
        let mut terms = Vec::new();
        for (power, rows) in self.coefficients(series) {
            let bound = div_ceil(bound - power.weight, self.slope());
            let own = self.interpolation.terms(&self.algebra, self.interleaved(&rows), bound);
            let placed = |Term { index, weight, coefficient }: Term<F>| {
                (power + Shift { monomial: self.monomials[index].0, weight: weight * self.slope() }, coefficient)
            };
            control::extend(&mut terms, own.into_iter().map(placed));
        }
        self.contact_grading().collect_terms(control::collected(terms.iter().map(|(at, term)| (*at, term))))
    }
}
