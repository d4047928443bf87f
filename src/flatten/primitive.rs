//! Primitive-valued elements, and the initial univariate-valued representation of a run: section 4 of HL.
//!
//! Let I_a and I_b be the graded algebras below a run and with it, and n the run's degree. A homogeneous unit w of the
//! least positive weight is *primitive-valued* if 1, w, ..., w^(n-1) is a basis of I_b over I_a. Its representation is
//! its minimal polynomial chi(T) and the polynomials in T that equal the coordinates of the run.
//!
//! HL builds w through a tower of residue algebras. Here w is drawn at random, and chi and the coordinates are
//! read off linear systems over K, one for each weight. If all of them are solved, the span of the powers of w is a
//! ring that holds every coordinate, which proves w primitive. Nothing is factored, so zero divisors do no harm.

use std::ops::Range;

use crate::field::Field;
use crate::poly::weighted::{Shift, UNBOUNDED, Variable, Weight, Weighted};
use crate::tower::{Graded, Tower};

/// The draws after which a field counts as too small. Small systems are cheap, and get more.
fn draws(system_size: usize) -> usize {
    if system_size <= 32 { 400 } else { 40 }
}

/// An initial univariate-valued representation. Everything is homogeneous, in contact coordinates below the run.
#[derive(Clone, Debug)]
pub struct Generator<F: Field> {
    /// T, in the fields of the whole run.
    pub variable: Variable,
    /// w, in the contact coordinates.
    pub element: Weighted<F>,
    pub polynomial: Weighted<F>,
    /// The coordinates of the run as polynomials in T, each up to a power of z.
    pub coordinates: Vec<Weighted<F>>,
    /// The initial inverse of the derivative of each polynomial of the run, up to a power of z.
    pub derivative_inverses: Vec<Weighted<F>>,
}

/// Finds generators for the runs of one tower.
pub struct Search<F: Field> {
    graded: Graded<F>,
    /// The inverses of the derivatives, for the levels that are known to be good.
    derivative_inverses: Vec<Weighted<F>>,
    /// The first level that is irregular, or whose initial form is inseparable, once it is found.
    first_bad: usize,
    rng: fastrand::Rng,
}

impl<F: Field> Search<F> {
    pub fn new(tower: &Tower<F>) -> Self {
        let rng = fastrand::Rng::with_seed(0);
        Self { graded: Graded::new(tower), derivative_inverses: Vec::new(), first_bad: tower.height(), rng }
    }

    /// Whether the first `count` levels meet the hypotheses of HL.
    pub fn good_below(&mut self, count: usize) -> bool {
        while self.derivative_inverses.len() < count.min(self.first_bad) {
            let index = self.derivative_inverses.len();
            let tower = self.graded.tower();
            let level = &self.graded.tower().levels[index];
            let derivative = tower.grading().derivative(&level.polynomial, level.variable);
            match self.graded.is_regular(index).then(|| self.graded.inverse_below(index + 1, &derivative)).flatten() {
                Some(inverse) => self.derivative_inverses.push(inverse),
                None => self.first_bad = index,
            }
        }
        count <= self.first_bad
    }

    /// A representation of a run by a random element. `None` if a hypothesis fails, or if no draw succeeds.
    pub fn generator(&mut self, run: Range<usize>) -> Option<Generator<F>> {
        if !self.good_below(run.end) {
            return None;
        }
        let tower = self.graded.tower();
        let weight = tower.weight_step(run.end);
        let monomials = tower.monomials_of_weight(run.end, weight);
        let mut rng = self.rng.fork();
        (0..draws(monomials.len())).find_map(|_| {
            let coefficients: Vec<_> = monomials.iter().map(|_| tower.field.random(&mut rng)).collect();
            let terms = monomials.iter().map(|&monomial| Shift { monomial, weight }).zip(&coefficients);
            self.representation(run.clone(), tower.grading().collect_terms(terms.collect()))
        })
    }

    /// The representation by a homogeneous element of the right weight, if it is primitive-valued. The levels up to
    /// the end of the run must be good.
    pub fn representation(&self, run: Range<usize>, element: Weighted<F>) -> Option<Generator<F>> {
        // w must be a unit.
        self.graded.inverse_below(run.end, &element)?;
        let tower = self.graded.tower();
        let ring = self.graded.ring_at(run.end);
        let grading = tower.grading();
        let shift = tower.variable(run.start).shift;
        let variable =
            Variable { shift, bits: tower.variable(run.end).shift - shift, weight: tower.weight_step(run.end) };
        let degree = tower.degree_of(run.clone());

        // The powers of w up to w^n.
        let mut powers = vec![grading.monomial(Shift::default())];
        for exponent in 1..=degree {
            powers.push(ring.mul(&powers[powers.len() - 1], &element, variable.weight_of(exponent) + 1));
        }
        let highest = powers.pop()?;
        // w^n in the lower powers gives chi, and each coordinate in them gives its value.
        let in_powers = |target: &Weighted<F>, weight| self.in_powers(&run, variable, &powers, target, weight);
        let leading = variable.power(degree);
        let polynomial =
            grading.sub(grading.monomial(leading).rows(), in_powers(&highest, leading.weight)?.rows(), UNBOUNDED);
        let coordinate = |level: usize| {
            let once = tower.variable(level).power(1);
            in_powers(&ring.reduce(grading.monomial(once), once.weight + 1), once.weight)
        };
        let coordinates = run.clone().map(coordinate).collect::<Option<_>>()?;
        let derivative_inverses = self.derivative_inverses[run].to_vec();
        Some(Generator { variable, element, polynomial, coordinates, derivative_inverses })
    }

    /// A homogeneous element as a polynomial in T, if the powers are a basis in its weight.
    fn in_powers(
        &self,
        run: &Range<usize>,
        variable: Variable,
        powers: &[Weighted<F>],
        target: &Weighted<F>,
        weight: Weight,
    ) -> Option<Weighted<F>> {
        let tower = self.graded.tower();
        let ring = self.graded.ring_at(run.end);
        let mut unknowns = Vec::new();
        let mut columns = Vec::new();
        for (exponent, power) in (0..).zip(powers) {
            let of_power = variable.power(exponent);
            for monomial in tower.monomials_of_weight(run.start, weight - of_power.weight) {
                let factor = Shift { monomial, weight: weight - of_power.weight };
                unknowns.push(factor + of_power);
                columns.push(ring.mul(power, &ring.grading.monomial(factor), weight + 1));
            }
        }
        self.graded.solve(run.end, &unknowns, &columns, target, weight)
    }
}
