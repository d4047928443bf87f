//! Initial inverses, and with them whether a level is regular or separable.
//!
//! Initial forms multiply in the graded algebra, where no level carries. It may have zero divisors and nilpotents.
//! A homogeneous element is inverted level by level with Euclid's algorithm. Where that meets a leading coefficient
//! that is a zero divisor, a linear system over K decides instead.

use super::{Elementary, Tower, TriangularRing};
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::Matrix;
use crate::poly::weighted::{Monomial, Shift, UNBOUNDED, Weight, Weighted};

/// The graded algebra of a tower. Its methods take and return homogeneous elements.
pub struct Graded<F: Field>(Elementary<F>);

/// The product of two homogeneous elements.
fn homogeneous_product<F: Field>(ring: TriangularRing<F>, a: &Weighted<F>, b: &Weighted<F>) -> Weighted<F> {
    match (a.valuation(), b.valuation()) {
        (Some(weight_a), Some(weight_b)) => ring.mul(a, b, weight_a + weight_b + 1),
        _ => Weighted::zero(),
    }
}

/// The coefficient of a power of the top variable.
fn coefficient<F: Field>(ring: TriangularRing<F>, series: &Weighted<F>, degree: u64) -> Weighted<F> {
    let power = ring.top.power(degree);
    let rows = series.rows().filter(|row| ring.top.exponent(row.monomial) == degree);
    ring.grading.collect(rows.map(|row| row.over(power)), UNBOUNDED)
}

impl<F: Field> Tower<F> {
    /// The canonical monomials in the first `levels` coordinates that have a multiple by a power of z of this weight,
    /// in ascending order.
    pub fn monomials_of_weight(&self, levels: usize, weight: Weight) -> Vec<Monomial> {
        // Choose the exponents from the top level down. The weight that is left must be one that the levels below have.
        let mut partial = if weight % self.weight_step(levels) == 0 { vec![(0, weight)] } else { Vec::new() };
        for (index, level) in self.levels[..levels].iter().enumerate().rev() {
            let step = self.weight_step(index);
            let mut longer = Vec::new();
            for (monomial, rest) in partial {
                let powers =
                    (0..level.degree).inspect(|_| control::work(8)).map(|exponent| level.variable.power(exponent));
                for power in powers.filter(|power| (rest - power.weight) % step == 0) {
                    control::grow(&mut longer, 1);
                    longer.push((monomial + power.monomial, (rest - power.weight) % self.unit));
                }
            }
            partial = longer;
        }
        partial.into_iter().map(|(monomial, _)| monomial).collect()
    }

    /// Whether the derivative of PHI_i by phi_i is initially invertible.
    pub fn is_separable(&self, index: usize) -> Result<bool> {
        let derivative = self.grading().derivative(&self.levels[index].polynomial, self.variable(index));
        let Some(least) = derivative.valuation() else {
            if self.precision.is_some() {
                bail!(Precision, "level {}: the derivative is zero up to the precision of the tower", index + 1);
            }
            return Ok(false);
        };
        let initial = self.grading().collect(derivative.rows(), least + 1);
        Ok(Graded::new(self).inverse_below(index + 1, &initial).is_some())
    }

    /// The inverse of a homogeneous element in the graded algebra.
    pub fn initial_inverse(&self, element: &Weighted<F>) -> Option<Weighted<F>> {
        Graded::new(self).inverse(element)
    }
}

impl<F: Field> Graded<F> {
    pub fn new(tower: &Tower<F>) -> Self {
        Self(Elementary::new(tower, 1))
    }

    /// The tower of the initial forms, in scaled coordinates.
    pub fn tower(&self) -> &Tower<F> {
        &self.0.tower
    }

    pub fn ring_at(&self, level: usize) -> TriangularRing<'_, F> {
        self.0.ring_at(level)
    }

    /// Whether PHI_i at phi_i = 0 has the weight of PHI_i, and is initially invertible.
    pub fn is_regular(&self, index: usize) -> bool {
        self.inverse_below(index, &coefficient(self.ring_at(index), &self.tower().levels[index].polynomial, 0))
            .is_some()
    }

    /// The inverse of a polynomial in the last coordinate, which is a unit if its constant coefficient is one and the
    /// others are nilpotent.
    fn inverse(&self, element: &Weighted<F>) -> Option<Weighted<F>> {
        let tower = self.tower();
        let ring = self.ring_at(tower.height());
        let grading = tower.grading();
        let mut inverse = self.inverse_below(tower.height(), &coefficient(ring, element, 0))?;
        let one = grading.monomial(Shift::default());
        let mut error = grading.sub(one.rows(), homogeneous_product(ring, &inverse, element).rows(), UNBOUNDED);

        let mut degrees: Vec<_> = error.monomials().map(|monomial| ring.top.exponent(monomial)).collect();
        degrees.dedup();
        if !degrees.into_iter().all(|degree| self.is_nilpotent(coefficient(ring, &error, degree))) {
            return None;
        }
        // Newton's iteration squares the error, which is nilpotent.
        while !error.is_zero() {
            inverse = grading.add(inverse.rows(), homogeneous_product(ring, &inverse, &error).rows(), UNBOUNDED);
            error = homogeneous_product(ring, &error, &error);
        }
        Some(inverse)
    }

    /// Whether a power of an element is zero. An algebra of dimension D has no nilpotent of an index above D.
    fn is_nilpotent(&self, mut element: Weighted<F>) -> bool {
        let tower = self.tower();
        for _ in 0..=tower.degree().ilog2() {
            let Some(weight) = element.valuation() else { break };
            element = element.times(Shift::by(weight % tower.unit - weight));
            element = homogeneous_product(self.ring_at(tower.height()), &element, &element);
        }
        element.is_zero()
    }

    /// The inverse of a canonical element in the first `levels` coordinates.
    pub fn inverse_below(&self, levels: usize, element: &Weighted<F>) -> Option<Weighted<F>> {
        let tower = self.tower();
        let last = element.rows().next_back()?;
        let grading = tower.grading();
        // Find the last coordinate that occurs. Without one, the element is a term in z.
        let Some(index) = (0..levels).rfind(|&index| tower.variable(index).exponent(last.monomial) > 0) else {
            let inverse = tower.field.inv(&last.coefficients[0])?;
            return Some(Weighted::term(Shift::by(-last.weight), inverse));
        };

        // Each remainder is its cofactor times the element, modulo the polynomial of the level.
        let ring = self.ring_at(index);
        let mut previous = tower.levels[index].polynomial.clone();
        let mut previous_cofactor = Weighted::zero();
        let mut remainder = element.clone();
        let mut cofactor = grading.monomial(Shift::default());
        loop {
            // A remainder of zero leaves a common factor that is monic, and not constant.
            let degree = remainder.degree(ring.top)?;
            let Some(scale) = self.inverse_below(index, &coefficient(ring, &remainder, degree)) else {
                return if degree == 0 { None } else { self.inverse_by_elimination(index + 1, element) };
            };
            cofactor = homogeneous_product(ring, &cofactor, &scale);
            if degree == 0 {
                return Some(cofactor);
            }
            let monic = homogeneous_product(ring, &remainder, &scale);
            let bound = previous.valuation()? + 1;
            let (quotient, next) = ring.divide(previous, &ring.divisor(&monic, 1, 1), bound);
            let multiple = homogeneous_product(ring, &quotient, &cofactor);
            let next_cofactor = grading.sub(previous_cofactor.rows(), multiple.rows(), UNBOUNDED);
            previous = monic;
            previous_cofactor = cofactor;
            remainder = next;
            cofactor = next_cofactor;
        }
    }

    /// Solves element * u = 1 for the coefficients of u. A unit maps its component one to one onto that of weight 0.
    fn inverse_by_elimination(&self, levels: usize, element: &Weighted<F>) -> Option<Weighted<F>> {
        let ring = self.ring_at(levels);
        let weight = -element.valuation()?;
        let monomials = self.tower().monomials_of_weight(levels, weight);
        let unknowns: Vec<_> = monomials.into_iter().map(|monomial| Shift { monomial, weight }).collect();
        let columns: Vec<_> = unknowns.iter().map(|&at| ring.mul(element, &ring.grading.monomial(at), 1)).collect();
        self.solve(levels, &unknowns, &columns, &ring.grading.monomial(Shift::default()), 0)
    }

    /// The combination of the monomials `unknowns` that goes to `target` when each goes to its column.
    /// `None` unless the columns are a basis of the component of this weight in the first `levels` coordinates.
    pub fn solve(
        &self,
        levels: usize,
        unknowns: &[Shift],
        columns: &[Weighted<F>],
        target: &Weighted<F>,
        weight: Weight,
    ) -> Option<Weighted<F>> {
        let tower = self.tower();
        let size = unknowns.len();
        let equations = Some(tower.monomials_of_weight(levels, weight)).filter(|equations| equations.len() == size)?;
        let mut system = Matrix::zero(&tower.field, size, size + 1);
        for (index, column) in columns.iter().chain([target]).enumerate() {
            for row in column.rows() {
                let equation = equations.partition_point(|&monomial| monomial < row.monomial);
                system.row_mut(equation)[index] = row.coefficients[0].clone();
            }
        }
        let solution = system.solve(&tower.field)?;
        let terms = unknowns.iter().zip(solution.rows()).map(|(&monomial, row)| (monomial, &row[0]));
        Some(tower.grading().collect_terms(terms.collect()))
    }
}
