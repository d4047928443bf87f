//! A model of the time that a product takes by each method, and the search for the cheapest cuts.
//!
//! The model follows the algorithms step by step on dense data, and counts calls, rows, coefficients and products.
//! Its constants are in nanoseconds, fitted with the benchmark `methods`. It decides times, and never results.

use std::ops::{Add, Mul};

use crate::field::Field;
use crate::poly::weighted::{Style, Weight};
use crate::tower::Tower;

/// One product of series, with the sums and copies around it, whatever its size.
const CALL: f64 = 550.0;
/// One block of a batch.
const BLOCK: f64 = 70.0;
/// Handling one row of a factor or a product.
const ROW: f64 = 13.0;
/// Handling one coefficient, in operations of the field.
const COEFFICIENT: f64 = 1.0;
/// One pair of terms in a classical product, in operations of the field. Half of the pairs are beyond the precision.
const PAIR: f64 = 0.5;

/// What is to be computed.
#[derive(Clone, Copy, Debug)]
pub struct Workload {
    /// The coefficients of an operand in the last coordinate.
    pub len: u64,
    /// The number of pairs of terms of the operands.
    pub pairs: f64,
    /// The operations that will share the preparation.
    pub uses: f64,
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
    pub preparation: f64,
    pub operation: f64,
}

impl Estimate {
    pub fn per_use(self, uses: f64) -> f64 {
        self.operation + self.preparation / uses
    }
}

/// The time of a step on a batch.
#[derive(Clone, Copy, Default)]
struct Batch {
    fixed: f64,
    per_block: f64,
}

impl Batch {
    fn of(self, blocks: f64) -> f64 {
        self.fixed + blocks * self.per_block
    }

    fn repeated(self, times: f64) -> Self {
        Self { fixed: self.fixed * times, per_block: self.per_block * times }
    }
}

impl Add for Batch {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { fixed: self.fixed + other.fixed, per_block: self.per_block + other.per_block }
    }
}

/// The same step on blocks that each hold this many of its own.
impl Mul<f64> for Batch {
    type Output = Self;

    fn mul(self, blocks: f64) -> Self {
        Self { per_block: self.per_block * blocks, ..self }
    }
}

/// The ring of coefficients that some flat levels make.
#[derive(Clone, Copy)]
struct Base {
    monomials: f64,
    /// The monomials of an unreduced product.
    unreduced: f64,
    /// 1 if its reduction carries.
    carry: f64,
    /// Reducing one coefficient.
    reduction: Batch,
    style: Style,
}

impl Base {
    fn ground(style: Style) -> Self {
        Self { monomials: 1.0, unreduced: 1.0, carry: 0.0, reduction: Batch::default(), style }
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
pub struct CostModel<'a, F: Field> {
    field: &'a F,
    levels: Vec<Shape>,
    precision: f64,
    /// The doublings from one homogeneous component to the precision.
    doublings: f64,
    pub workload: Workload,
    /// The time of one operation of the field.
    operation: f64,
    /// Whether the second type may cross a level that does not carry, whose gap is then narrowed.
    crossing: bool,
    /// Runs of the first type must end before this.
    first_type_limit: usize,
}

impl<'a, F: Field> CostModel<'a, F> {
    pub fn new(tower: &'a Tower<F>, precision: Weight, workload: Workload, crossing: bool) -> Self {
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
            doublings: (precision as f64).log2().ceil(),
            workload,
            operation: field.effort(&field.integer(-1)) as f64,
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

    /// An unreduced product of polynomials with `a` and `b` coefficients over `base`, of which `wanted` are read.
    fn product(&self, base: &Base, (a, b, wanted): (f64, f64, f64), span: f64) -> Batch {
        let len = (a + b - 1.0) * base.unreduced * (2.0 * span + 0.3 * span.min(1.0));
        let monomials = a * base.monomials + wanted * base.unreduced;
        let handling = monomials * (ROW * span.min(1.0) + COEFFICIENT * self.operation * span);
        let row_pairs = a * b * base.monomials * base.monomials;
        let classical = PAIR * row_pairs * span * span + len;
        let fast = match base.style {
            Style::Fast => self.field.product_cost(len as usize + 1),
            Style::Classical => row_pairs * (25.0 + self.field.product_cost(2 * span as usize + 1)),
        };
        let blocks = (a * base.monomials * span).min(1.0);
        Batch { fixed: CALL, per_block: BLOCK * blocks + handling + self.operation * classical.min(0.8 * fast) }
    }

    fn mul(&self, base: &Base, sizes: (f64, f64, f64), span: f64) -> Batch {
        self.product(base, sizes, span) + base.reduction * sizes.2
    }

    /// The division of a reduced polynomial, with a quotient of `length` coefficients.
    fn division(&self, base: &Base, degree: f64, length: f64, span: f64) -> Batch {
        let wanted = length - 1.0 + base.carry;
        let quotient = if wanted > 0.0 { self.mul(base, (length, length, wanted), span) } else { Batch::default() };
        quotient + self.mul(base, (length, degree, degree), span)
    }

    /// Newton's iteration, whose steps halve in size.
    fn pre_inverse(&self, base: &Base, degree: f64, span: f64) -> f64 {
        let step = self.mul(base, (degree, degree / 2.0, degree / 2.0), span);
        2.5 * step.per_block + (2.0 * degree.log2() + 1.0 + 3.0 * base.carry) * step.fixed
    }

    /// The ring with one more flat level.
    fn extended(&self, base: &Base, degree: f64, carries: bool, span: f64) -> Base {
        let length = degree - 1.0 + base.carry;
        let reduction = match base.style {
            _ if length == 0.0 => base.reduction,
            Style::Fast => base.reduction * (length + base.carry) + self.division(base, degree, length, span),
            Style::Classical => {
                let head =
                    base.reduction * (1.0 + base.carry) + self.mul(base, (1.0, 1.0, 1.0), span).repeated(base.carry);
                (head + self.product(base, (1.0, degree, degree), span)).repeated(length) + base.reduction * degree
            }
        };
        let (monomials, unreduced) = (base.monomials * degree, base.unreduced * (2.0 * degree - 1.0));
        Base { monomials, unreduced, carry: f64::from(u8::from(carries)), reduction, style: base.style }
    }

    /// The ring of the levels in a range as they are, over `base`, and the time to prepare it.
    fn unmerged(&self, base: &Base, start: usize, end: usize, span: f64) -> (Base, f64) {
        self.levels[start..end].iter().fold((*base, 0.0), |(base, time), level| {
            let length = if base.style == Style::Fast { level.degree } else { 1.0 };
            (self.extended(&base, level.degree, level.carries, span), time + self.pre_inverse(&base, length, span))
        })
    }

    /// Adds the conversions by halving of two operands and their product, each with `blocks` polynomials in the merged
    /// variable. `degrees` are the limits on the later coordinates, for an operand and for the product.
    fn add_halving(
        &self,
        total: &mut Estimate,
        base: &Base,
        start: usize,
        degrees: impl Iterator<Item = (f64, f64)> + Clone,
        (blocks, product_blocks): (f64, f64),
        span: f64,
    ) -> f64 {
        let sizes = degrees.clone().fold((1.0, 1.0), |sizes, limits| (sizes.0 * limits.0, sizes.1 * limits.1));
        let (mut degree, mut of_coordinate, mut loss) = (self.levels[start].degree, 0.0, 0.0);
        let (operand, product) = (blocks * degree * sizes.0, product_blocks * degree * sizes.1);
        for (level, (operand_limit, limit)) in self.levels[start..].iter().zip(degrees) {
            of_coordinate = of_coordinate * level.degree + level.gap;
            let mut exponent = 1.0;
            while exponent < limit {
                let (key, reach) = (degree * exponent, limit.min(2.0 * exponent));
                let (length, span) = (degree * (reach - exponent), span + loss + (reach - 1.0) * of_coordinate);
                let merging = self.mul(base, (length, key, length + key), span);
                if exponent < operand_limit {
                    total.operation += 2.0 * merging.of(operand / (key + length));
                }
                total.operation += self.division(base, key, length, span).of(product / (key + length));
                total.preparation += merging.of(1.0) + self.pre_inverse(base, length, span);
                exponent *= 2.0;
            }
            loss += (operand_limit - 1.0) * of_coordinate;
            degree *= limit;
        }
        loss
    }

    /// Adds the matrices of a run of the first type, and the conversions by them.
    fn add_matrices(&self, total: &mut Estimate, base: &Base, run: &Sketch, blocks: f64, span: f64) {
        let (degree, levels) = (self.degree(run.start, run.end), (run.end - run.start) as f64);
        let conversion = self.product(base, (1.0, degree, degree), span).repeated(degree) + base.reduction * degree;
        total.operation += 3.0 * conversion.fixed + blocks * conversion.per_block;

        let flat = self.mul(&self.extended(base, degree, false, span), (1.0, 1.0, 1.0), span);
        let (unmerged, relations) = self.unmerged(base, run.start, run.end, span);
        let (products, conversions) =
            (2.0 * degree + levels * (levels + 2.0 * self.doublings), 2.0 + levels * levels / 2.0);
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
        let (len, mut total) = (self.workload.len as f64, Estimate::default());
        let defect: f64 = runs.iter().map(|run| self.loss(run)).sum();
        let (mut base, mut narrow) = (Base::ground(Style::Fast), Base::ground(Style::Fast));
        let mut span = self.precision;
        for run in runs {
            let (degree, above) = (self.degree(run.start, run.end), self.degree(run.end, self.levels.len()));
            let carries = self.levels[run.end - 1].carries;
            let blocks = (above * len, above * (2.0 * len - f64::from(u8::from(!self.last_carries()))));
            if run.first_type {
                self.add_matrices(&mut total, &narrow, run, 2.0 * blocks.0 + blocks.1, span);
            } else {
                let degrees = self.levels[run.start + 1..run.end].iter().map(|level| (level.degree, level.degree));
                span += self.add_halving(&mut total, &narrow, run.start, degrees, blocks, span);
            }
            total.preparation += self.pre_inverse(&base, degree, self.precision + 2.0 * defect);
            base = self.extended(&base, degree, carries, self.precision + 1.7 * defect);
            narrow = self.extended(&narrow, degree, carries, span + defect);
        }
        total.operation +=
            self.product(&base, (len, len, 2.0 * len - 1.0), span).of(1.0) + base.reduction.of(2.0 * len - 1.0);
        total
    }

    fn last_carries(&self) -> bool {
        self.levels.last().is_some_and(|level| level.carries)
    }

    pub fn plain(&self) -> Estimate {
        let (len, base, mut total) = (self.workload.len as f64, Base::ground(Style::Fast), Estimate::default());
        let degrees = self.levels.iter().skip(1).map(|level| (level.degree, level.degree)).chain([(len, 2.0 * len)]);
        let loss = match self.levels.is_empty() {
            true => 0.0,
            false => self.add_halving(&mut total, &base, 0, degrees, (1.0, 1.0), self.precision),
        };
        let size = len * self.degree(0, self.levels.len());
        total.operation += self.product(&base, (size, size, 2.0 * size), self.precision + loss).of(1.0);
        total
    }

    /// This method alone gains from sparse operands: it is charged for the part of a product that can fill in.
    pub fn elementary(&self) -> Estimate {
        let (len, span) = (self.workload.len as f64, self.precision);
        let (base, preparation) = self.unmerged(&Base::ground(Style::Classical), 0, self.levels.len(), span);
        let dense = len * base.monomials * span.max(1.0 / (len * base.monomials));
        let growth: f64 = self.levels.iter().map(|level| 1.0 + level.terms * level.degree / 4.0).product();
        let filled = (self.workload.pairs * growth / (2.0 * len * base.unreduced * span)).min(1.0);
        let product = self.product(&base, (len, len, 2.0 * len - 1.0), span).per_block
            * (self.workload.pairs / (dense * dense)).min(1.0);
        let reduction = base.reduction.fixed * filled.sqrt() + base.reduction.per_block * (2.0 * len - 1.0) * filled;
        Estimate { preparation: preparation * filled.sqrt(), operation: CALL + product + reduction }
    }

    /// The ways to make one run of these levels.
    fn sketches(&self, start: usize, end: usize) -> impl Iterator<Item = Sketch> + Clone + use<F> {
        let closed = |end: usize| end == 0 || !self.levels[end - 1].carries;
        let second = self.crossing || !(start + 1..end).any(closed);
        let first = end > start + 1 && end < self.first_type_limit && closed(start) && closed(end);
        let allowed = [(false, second), (true, first)].into_iter().filter(|&(_, allowed)| allowed);
        allowed.map(move |(first_type, _)| Sketch { start, end, first_type })
    }

    /// Recuts one run or two neighbours into one or two, as long as that helps.
    fn improved(&self, mut runs: Vec<Sketch>) -> (Vec<Sketch>, Estimate) {
        let mut estimate = self.flattened(&runs);
        loop {
            let mut best = None;
            let mut consider = |at: usize, count: usize, replacement: &[Sketch]| {
                let other = [&runs[..at], replacement, &runs[at + count..]].concat();
                let cost = self.flattened(&other);
                if cost.per_use(self.workload.uses) < 0.999 * estimate.per_use(self.workload.uses) {
                    (estimate, best) = (cost, Some(other));
                }
            };
            for (at, count) in
                (0..runs.len()).flat_map(|at| [(at, 1), (at, 2)]).filter(|(at, count)| at + count <= runs.len())
            {
                let (start, end) = (runs[at].start, runs[at + count - 1].end);
                self.sketches(start, end).for_each(|whole| consider(at, count, &[whole]));
                for cut in (start + 1..end).filter(|cut| count == 1 || cut.abs_diff(runs[at].end) == 1) {
                    for lower in self.sketches(start, cut) {
                        self.sketches(cut, end).for_each(|upper| consider(at, count, &[lower, upper]));
                    }
                }
            }
            match best {
                Some(better) => runs = better,
                None => return (runs, estimate),
            }
        }
    }

    /// The cheapest runs that a local search finds, from the fewest runs and from the most.
    pub fn best_sketch(&self) -> Vec<Sketch> {
        let height = self.levels.len();
        let cut_at = |is_cut: &dyn Fn(usize) -> bool| {
            let cuts: Vec<_> = (0..=height).filter(|&end| end == 0 || end == height || is_cut(end)).collect();
            cuts.windows(2).map(|ends| Sketch { start: ends[0], end: ends[1], first_type: false }).collect::<Vec<_>>()
        };
        let few = self.improved(cut_at(&|end| !self.crossing && !self.levels[end - 1].carries));
        let unmerged = cut_at(&|_| true);
        let cost = |estimate: Estimate| estimate.per_use(self.workload.uses);
        if few.0 == unmerged || cost(self.flattened(&unmerged)) > 2.0 * cost(few.1) {
            return few.0;
        }
        let many = self.improved(unmerged);
        if cost(many.1) < cost(few.1) { many.0 } else { few.0 }
    }
}
