//! A model of the time that a product takes by each method.
//!
//! The model follows the algorithms step by step on dense data, and counts calls, rows, coefficients and products.
//! Its constants are in nanoseconds, fitted with the benchmark `methods`. It decides times, and never results.

mod cuts;
mod dense;
mod steps;

use std::cell::Cell;

pub use dense::DensePlan;
use steps::Base;

use crate::field::Field;
use crate::poly::weighted::{Style, Weight, transformed_field};
use crate::tower::Tower;

/// One product of series, with the sums and copies around it, whatever its size.
const CALL: f64 = 700.0;
/// The calls of a sparse computation, most of which are skipped, cost at most this many times its other work.
const CALLS_PER_WORK: f64 = 3.0;
/// One pair of rows, or of sparse terms, in a classical product.
const ROW_PAIR: f64 = 25.0;
/// Operands are sparse if they have less than one in this many of the terms that the precision allows.
const SPARSENESS: f64 = 8.0;

/// What the model asks of a field, so that it is compiled once for all.
trait FieldCosts {
    fn product(&self, len: usize) -> f64;
    fn combination(&self, len: f64) -> f64;
}

impl<F: Field> FieldCosts for F {
    fn product(&self, len: usize) -> f64 {
        self.product_cost(len)
    }

    fn combination(&self, len: f64) -> f64 {
        self.combination_cost(len)
    }
}

/// What is to be computed.
#[derive(Clone, Copy, Debug)]
pub struct Workload {
    /// The coefficients of an operand in the last coordinate.
    pub len: u64,
    /// The number of pairs of terms of the operands.
    pub pairs: f64,
    /// The operations that will share the preparation.
    pub uses: f64,
    /// The products of one operation, between which nothing is converted.
    pub products: f64,
}

impl Workload {
    /// Whether all the work is one product of elements without the last coordinate.
    pub fn is_one_product(self) -> bool {
        self.uses == 1.0 && self.products == 1.0 && self.len == 1
    }
}

/// A run, before any work is done on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sketch {
    pub start: usize,
    pub end: usize,
    pub first_type: bool,
}

/// The time of a method.
#[derive(Clone, Copy, Debug, Default)]
pub struct Estimate {
    preparation: f64,
    operation: f64,
}

impl Estimate {
    pub fn per_use(self, uses: f64) -> f64 {
        self.operation + self.preparation / uses
    }
}

/// The numbers of one level. Weights are in powers of z.
#[derive(Clone, Copy)]
struct Shape {
    degree: f64,
    gap: f64,
    carries: bool,
    /// The terms of the polynomial within the precision.
    terms: f64,
    /// The common denominator of the slopes up to here.
    denominator: f64,
}

/// The model for one tower, precision and workload.
#[derive(Clone)]
pub struct CostModel<'a> {
    field: &'a dyn FieldCosts,
    levels: Vec<Shape>,
    precision: f64,
    /// The least difference of two weights.
    grain: f64,
    /// The precision and z, as weights of the tower.
    weights: Weight,
    unit: f64,
    /// The operations of the field for each coefficient of a fast product, by the bits of its length. 0 if not asked
    /// yet.
    rates: [Cell<f64>; 64],
    /// The doublings from one homogeneous component to the precision.
    doublings: f64,
    pub workload: Workload,
    /// The time of one operation of the field.
    operation: f64,
    /// Whether long rows are divided by transforms.
    transforms_rows: bool,
    /// The most levels of a dense flattening.
    tame_height: usize,
    /// Whether the second type may cross a level that does not carry, whose gap is then narrowed.
    crossing: bool,
    /// Runs of the first type must end before this.
    first_type_limit: usize,
}

impl<'a> CostModel<'a> {
    pub fn new<F: Field>(tower: &'a Tower<F>, precision: Weight, workload: Workload, crossing: bool) -> Self {
        let unit = tower.unit as f64;
        let shape = |(index, carries): (usize, bool)| {
            let level = &tower.levels[index];
            let terms = level.polynomial.size() as f64 - 1.0;
            let gap = tower.narrowed_gap(index, precision) as f64 / unit;
            Shape {
                degree: level.degree as f64,
                gap,
                carries,
                terms,
                denominator: unit / tower.weight_step(index + 1) as f64,
            }
        };
        let field = &tower.field;
        // Over Q the entries of a generator's matrices grow with its degree, which the model does not follow.
        let first_type_limit = if field.characteristic().is_zero() && crossing { 0 } else { usize::MAX };
        Self {
            field,
            levels: tower.epsilons(precision).into_iter().enumerate().map(shape).collect(),
            precision: precision as f64 / unit,
            grain: tower.weight_step(tower.height()) as f64 / unit,
            weights: precision,
            unit,
            rates: [const { Cell::new(0.0) }; 64],
            doublings: (precision as f64).log2().ceil(),
            workload,
            operation: field.effort(&field.integer(-1)) as f64,
            transforms_rows: transformed_field(field).is_some(),
            tame_height: Self::tame_height(tower),
            crossing,
            first_type_limit,
        }
    }

    pub fn forbid_first_type_from(&mut self, end: usize) {
        self.first_type_limit = end;
    }

    fn degree(&self, start: usize, end: usize) -> f64 {
        self.levels[start..end].iter().map(|level| level.degree).product()
    }

    /// Adds the conversions by halving of two operands and their product, each with `blocks` polynomials in the merged
    /// variable. `degrees` are the limits on the later coordinates, for an operand and for the product. Returns the
    /// loss of an operand.
    fn add_halving(
        &self,
        total: &mut Estimate,
        base: &Base,
        start: usize,
        degrees: impl Iterator<Item = (f64, f64)> + Clone,
        (blocks, product_blocks): (f64, f64),
        span: f64,
    ) -> f64 {
        let of_operand: f64 = degrees.clone().map(|(limit, _)| limit).product();
        let of_product: f64 = degrees.clone().map(|(_, limit)| limit).product();
        let mut degree = self.levels[start].degree;
        let mut of_coordinate = 0.0;
        let mut loss = 0.0;
        let operand = blocks * degree * of_operand;
        let product = product_blocks * degree * of_product;
        for (level, (operand_limit, limit)) in self.levels[start..].iter().zip(degrees) {
            of_coordinate = of_coordinate * level.degree + level.gap;
            // Each key costs a product in each operand that has it, and a division in their product.
            let mut exponent = 1.0;
            while exponent < limit {
                let key = degree * exponent;
                let reach = limit.min(2.0 * exponent);
                let length = degree * (reach - exponent);
                let span = span + loss + (reach - 1.0) * of_coordinate;
                let merging = self.mul(base, (length, key, length + key), span);
                if exponent < operand_limit {
                    total.operation += 2.0 * merging.of(operand / (key + length));
                }
                let (division, pre_inverse) = self.division(base, key, length, (span, span));
                total.operation += division.of(product / (key + length));
                total.preparation += merging.of(2.0) + pre_inverse;
                exponent *= 2.0;
            }
            loss += (operand_limit - 1.0) * of_coordinate;
            degree *= limit;
        }
        loss
    }

    /// Adds the matrices of a run of the first type, and the conversions by them.
    fn add_matrices(&self, total: &mut Estimate, base: &Base, run: &Sketch, blocks: f64, span: f64) {
        let degree = self.degree(run.start, run.end);
        let levels = (run.end - run.start) as f64;
        let conversion = self.product(base, (1.0, degree, degree), span).repeated(degree) + base.reduction * degree;
        total.operation += 3.0 * conversion.fixed + blocks * conversion.per_block;

        let flat = self.mul(&self.extended(base, degree, false, (span, span)).0, (1.0, 1.0, 1.0), span);
        let (unmerged, relations) = self.unmerged(base, run.start, run.end, span);
        let products = 2.0 * degree + levels * (levels + 2.0 * self.doublings);
        let conversions = 2.0 + levels * levels / 2.0;
        let step = flat.repeated(products) + conversion.repeated(conversions);
        let lifting = self.doublings * step.fixed + 2.5 * step.per_block;
        let residues = self.degree(0, run.end) / self.levels[run.end - 1].denominator;
        let systems = (levels + 1.0) * residues.powi(3) * self.operation;
        let powers = degree * (flat.of(1.0) + 1.5 * self.mul(&unmerged, (1.0, 1.0, 1.0), span).of(1.0));
        total.preparation += relations + lifting + systems + powers;
    }

    fn loss(&self, run: &Sketch) -> f64 {
        let inner = self.levels[run.start..run.end].windows(2).filter(|_| !run.first_type);
        let step = |(of_coordinate, loss): (f64, f64), pair: &[Shape]| {
            let of_next = of_coordinate * pair[0].degree + pair[0].gap;
            (of_next, loss + (pair[1].degree - 1.0) * of_next)
        };
        inner.fold((0.0, 0.0), step).1
    }

    pub fn flattened(&self, runs: &[Sketch]) -> Estimate {
        if runs.len() == self.levels.len() {
            return self.unflattened(Style::Fast);
        }
        let len = self.workload.len as f64;
        let mut total = Estimate::default();
        let defect: f64 = runs.iter().map(|run| self.loss(run)).sum();
        // The conversions of later runs reduce series that span less than a product does.
        let mut base = Base::ground(Style::Fast);
        let mut narrow = Base::ground(Style::Fast);
        let mut span = self.precision;
        for run in runs {
            let degree = self.degree(run.start, run.end);
            let above = self.degree(run.end, self.levels.len());
            let carries = self.levels[run.end - 1].carries;
            let blocks = (above * len, above * (2.0 * len - f64::from(u8::from(!self.last_carries()))));
            if run.first_type {
                self.add_matrices(&mut total, &narrow, run, 2.0 * blocks.0 + blocks.1, span);
            } else {
                let degrees = self.levels[run.start + 1..run.end].iter().map(|level| (level.degree, level.degree));
                span += self.add_halving(&mut total, &narrow, run.start, degrees, blocks, span);
            }
            let (extended, preparation) = self.extended(&base, degree, carries, (self.precision + 1.8 * defect, span));
            narrow = self.extended(&narrow, degree, carries, (span + 0.5 * defect, span)).0;
            base = extended;
            // The polynomials of the later levels, which are as large as an operand together, pass through this run.
            total.preparation += preparation + CALL * (self.levels.len() - run.start) as f64;
        }
        total.preparation += 0.3 * total.operation / len;
        let product = self.product(&base, (len, len, 2.0 * len - 1.0), span).of(1.0);
        total.operation += self.workload.products * (product + base.reduction.of(2.0 * len - 1.0));
        total
    }

    fn last_carries(&self) -> bool {
        self.levels.last().is_some_and(|level| level.carries)
    }

    pub fn plain(&self) -> Estimate {
        let len = self.workload.len as f64;
        let base = Base::ground(Style::Fast);
        let mut total = Estimate::default();
        let degrees = self.levels.iter().skip(1).map(|level| (level.degree, level.degree)).chain([(len, 2.0 * len)]);
        let loss = match self.levels.is_empty() {
            true => 0.0,
            false => self.add_halving(&mut total, &base, 0, degrees, (1.0, 1.0), self.precision),
        };
        let size = len * self.degree(0, self.levels.len());
        total.operation += self.product(&base, (size, size, 2.0 * size), self.precision + loss).of(1.0);
        // Nothing reduces a product in x, so each is converted.
        total.operation *= self.workload.products;
        total
    }

    pub fn elementary(&self) -> Estimate {
        self.unflattened(Style::Classical)
    }

    /// With nothing merged, sparse operands stay sparse: only the part of a product that can fill in is charged.
    fn unflattened(&self, style: Style) -> Estimate {
        let len = self.workload.len as f64;
        let span = self.precision;
        let (base, preparation) = self.unmerged(&Base::ground(style), 0, self.levels.len(), span);
        let growth: f64 = self.levels.iter().map(|level| 1.0 + level.terms * level.degree / 4.0).product();
        let filled = (self.workload.pairs * growth / (2.0 * len * base.unreduced * span)).min(1.0);
        let product = self.product(&base, (len, len, 2.0 * len - 1.0), span).per_block;
        let product = product.min(self.workload.pairs * (ROW_PAIR + self.operation));
        let work = base.reduction.per_block * (2.0 * len - 1.0) * filled;
        let calls = base.reduction.fixed.min(CALLS_PER_WORK * work);
        let used = calls / base.reduction.fixed.max(1.0);
        let operation = self.workload.products * (CALL + product + work + calls);
        Estimate { preparation: preparation * filled * used, operation }
    }

    /// Whether the operands lack most of the terms that the precision allows.
    pub fn is_sparse(&self) -> bool {
        SPARSENESS * self.workload.pairs.sqrt()
            < self.workload.len as f64 * self.degree(0, self.levels.len()) * self.precision
    }
}
