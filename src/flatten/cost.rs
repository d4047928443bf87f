//! A model of the time that a product takes by each method, and the search for the cheapest cuts.
//!
//! The model follows the algorithms step by step on dense data, and counts calls, rows, coefficients and products.
//! Its constants are in nanoseconds, fitted with the benchmark `methods`. It decides times, and never results.

use std::cell::Cell;
use std::ops::{Add, Mul};

use crate::field::Field;
use crate::poly::weighted::{Style, Weight};
use crate::tower::Tower;

/// One product of series, with the sums and copies around it, whatever its size.
const CALL: f64 = 700.0;
/// One block of a batch.
const BLOCK: f64 = 70.0;
/// Handling one row of a factor or a product.
const ROW: f64 = 19.0;
/// Handling one coefficient, in operations of the field.
const COEFFICIENT: f64 = 1.0;
/// One pair of terms in a classical product, and in a long division, in operations of the field.
const PAIR: f64 = 1.6;
const DIVISION_PAIR: f64 = 0.7;
/// A fast product with a kept factor, of which a part is read, over a whole one.
const KEPT: f64 = 0.5;
/// The calls of a sparse computation, most of which are skipped, cost at most this many times its other work.
const CALLS_PER_WORK: f64 = 3.0;
/// The search for cuts, over the square of the height. Work of less than ten times that is not worth a search.
const SEARCH: f64 = 1500.0;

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
    is_ground: bool,
}

impl Base {
    fn ground(style: Style) -> Self {
        Self { monomials: 1.0, unreduced: 1.0, carry: 0.0, reduction: Batch::default(), style, is_ground: true }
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
    /// The least difference of two weights.
    grain: f64,
    /// The operations of the field for each coefficient of a fast product, by the bits of its length. 0 if not asked
    /// yet.
    rates: [Cell<f64>; 64],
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
            grain: tower.weight_step(tower.height()) as f64 / unit,
            rates: [const { Cell::new(0.0) }; 64],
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

    fn fast_product(&self, len: f64) -> f64 {
        let rate = |bits: u32| {
            let rate = &self.rates[bits as usize];
            if rate.get() == 0.0 {
                rate.set(self.field.product_cost(1 << bits) / (1u64 << bits) as f64);
            }
            rate.get()
        };
        let bits = (len as u64).clamp(1, 1 << 40).ilog2();
        let (power, next) = ((1u64 << bits) as f64, rate(bits + 1));
        len.max(1.0) * (rate(bits) + (next - rate(bits)) * (len / power - 1.0).clamp(0.0, 1.0))
    }

    fn handling(&self, monomials: f64, span: f64) -> f64 {
        monomials * (ROW * span.min(1.0) + COEFFICIENT * self.operation * span)
    }

    /// The part of the terms of a product that a pair of terms reaches. It falls below 1 at a very low precision.
    fn filled(&self, base: &Base, a: f64, b: f64, span: f64) -> f64 {
        (a * b * base.monomials.powi(2) * (span + self.grain) / ((a + b - 1.0) * base.unreduced)).min(1.0)
    }

    /// An unreduced product of polynomials with `a` and `b` coefficients over `base`, of which `wanted` are read.
    fn product(&self, base: &Base, (a, b, wanted): (f64, f64, f64), span: f64) -> Batch {
        let monomials = (a + b - 1.0) * base.unreduced;
        let row_pairs = a * b * base.monomials * base.monomials;
        let classical = PAIR * row_pairs * span * (span + self.grain) / 2.0 + 3.0 * monomials * span;
        let fast = match base.style {
            Style::Fast => KEPT * self.fast_product(monomials * (2.0 * span - self.grain).max(span)),
            Style::Classical => row_pairs * (25.0 + KEPT * self.fast_product(2.0 * span)),
        };
        let handling =
            self.handling(a * base.monomials + self.filled(base, a, b, span) * wanted * base.unreduced, span);
        let blocks = (a * base.monomials * span).min(1.0);
        Batch { fixed: CALL, per_block: BLOCK * blocks + handling + self.operation * classical.min(fast) }
    }

    fn mul(&self, base: &Base, sizes: (f64, f64, f64), span: f64) -> Batch {
        self.product(base, sizes, span) + base.reduction * (sizes.2 * self.filled(base, sizes.0, sizes.1, span))
    }

    /// The division of a reduced polynomial with a quotient of `length` coefficients, and the time of the pre-inverse
    /// for it. The spans are those of the dividend and of the divisor.
    fn division(&self, base: &Base, degree: f64, length: f64, (span, divisor_span): (f64, f64)) -> (Batch, f64) {
        let wanted = length - 1.0 + base.carry;
        let (mut division, mut preparation) = (self.mul(base, (length, degree, degree), span), 0.0);
        if base.style == Style::Classical {
            let head = base.reduction * (1.0 + base.carry) + self.mul(base, (1.0, 1.0, 1.0), span).repeated(base.carry);
            division =
                (head + self.product(base, (1.0, degree, degree), span)).repeated(length) + base.reduction * degree;
        } else if wanted > 0.0 {
            division = division + self.mul(base, (length, length, wanted), span);
            // Newton's iteration, whose steps halve in size.
            let step = self.mul(base, (length, length / 2.0, length / 2.0), span);
            preparation = 4.0 * step.per_block + (2.0 * length.log2() + 4.0 * base.carry) * step.fixed;
        }
        let pairs = DIVISION_PAIR * length * self.field.combination_cost(span) * degree * divisor_span
            + 3.0 * (length + degree) * span;
        let long_division = self.operation * pairs + self.handling(length + degree, span) + length + degree;
        match base.is_ground && long_division < division.per_block {
            true => (Batch { fixed: CALL / 2.0, per_block: long_division }, 0.0),
            false => (division, preparation),
        }
    }

    /// The ring with one more flat level, and the time to prepare it.
    fn extended(&self, base: &Base, degree: f64, carries: bool, spans: (f64, f64)) -> (Base, f64) {
        let length = degree - 1.0 + base.carry;
        let (division, preparation) =
            if length == 0.0 { (base.reduction, 0.0) } else { self.division(base, degree, length, spans) };
        let head = if base.style == Style::Fast && length > 0.0 {
            base.reduction * (length + base.carry)
        } else {
            Batch::default()
        };
        let (monomials, unreduced) = (base.monomials * degree, base.unreduced * (2.0 * degree - 1.0));
        let carry = f64::from(u8::from(carries));
        (
            Base { monomials, unreduced, carry, reduction: head + division, is_ground: false, ..*base },
            preparation + CALL,
        )
    }

    /// The ring of the levels in a range as they are, over `base`, and the time to prepare it.
    fn unmerged(&self, base: &Base, start: usize, end: usize, span: f64) -> (Base, f64) {
        self.levels[start..end].iter().fold((*base, 0.0), |(base, time), level| {
            let (base, preparation) = self.extended(&base, level.degree, level.carries, (span, span));
            (base, time + preparation)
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
        let (degree, levels) = (self.degree(run.start, run.end), (run.end - run.start) as f64);
        let conversion = self.product(base, (1.0, degree, degree), span).repeated(degree) + base.reduction * degree;
        total.operation += 3.0 * conversion.fixed + blocks * conversion.per_block;

        let flat = self.mul(&self.extended(base, degree, false, (span, span)).0, (1.0, 1.0, 1.0), span);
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
        if runs.len() == self.levels.len() {
            return self.unflattened(Style::Fast);
        }
        let (len, mut total) = (self.workload.len as f64, Estimate::default());
        let defect: f64 = runs.iter().map(|run| self.loss(run)).sum();
        // The conversions of later runs reduce series that span less than a product does.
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
            let (extended, preparation) = self.extended(&base, degree, carries, (self.precision + 1.8 * defect, span));
            narrow = self.extended(&narrow, degree, carries, (span + 0.5 * defect, span)).0;
            base = extended;
            // The polynomials of the later levels, which are as large as an operand together, pass through this run.
            total.preparation += preparation + CALL * (self.levels.len() - run.start) as f64;
        }
        total.preparation += 0.3 * total.operation / len;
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

    pub fn elementary(&self) -> Estimate {
        self.unflattened(Style::Classical)
    }

    /// With nothing merged, sparse operands stay sparse: only the part of a product that can fill in is charged.
    fn unflattened(&self, style: Style) -> Estimate {
        let (len, span) = (self.workload.len as f64, self.precision);
        let (base, preparation) = self.unmerged(&Base::ground(style), 0, self.levels.len(), span);
        let growth: f64 = self.levels.iter().map(|level| 1.0 + level.terms * level.degree / 4.0).product();
        let filled = (self.workload.pairs * growth / (2.0 * len * base.unreduced * span)).min(1.0);
        let product = self.product(&base, (len, len, 2.0 * len - 1.0), span).per_block;
        let product = product.min(self.workload.pairs * (25.0 + self.operation));
        let work = base.reduction.per_block * (2.0 * len - 1.0) * filled;
        let calls = base.reduction.fixed.min(CALLS_PER_WORK * work);
        let used = calls / base.reduction.fixed.max(1.0);
        Estimate { preparation: preparation * filled * used, operation: CALL + product + work + calls }
    }

    /// Whether the operands lack most of the terms that the precision allows.
    pub fn is_sparse(&self) -> bool {
        8.0 * self.workload.pairs.sqrt() < self.workload.len as f64 * self.degree(0, self.levels.len()) * self.precision
    }

    /// Whether work of this time for each use could repay a search for cuts.
    pub fn worth_searching(&self, time: f64) -> bool {
        time * self.workload.uses > 10.0 * SEARCH * (self.levels.len() as f64).powi(2)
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
    fn improved(&self, mut runs: Vec<Sketch>) -> (Vec<Sketch>, f64) {
        let mut least = self.flattened(&runs).per_use(self.workload.uses);
        loop {
            let mut best = None;
            let mut consider = |at: usize, count: usize, replacement: &[Sketch]| {
                let other = [&runs[..at], replacement, &runs[at + count..]].concat();
                let cost = self.flattened(&other).per_use(self.workload.uses);
                if cost < 0.999 * least {
                    (least, best) = (cost, Some(other));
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
                None => return (runs, least),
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
        let cost = |runs: &[Sketch]| self.flattened(runs).per_use(self.workload.uses);
        let (few, many) = (cut_at(&|end| !self.crossing && !self.levels[end - 1].carries), cut_at(&|_| true));
        let (of_few, of_many) = (cost(&few), cost(&many));
        if !self.worth_searching(of_few.min(of_many)) {
            return if of_few < of_many { few } else { many };
        }
        let (few, of_few) = self.improved(few);
        if few == many || of_many > 2.0 * of_few {
            return few;
        }
        let (many, of_many) = self.improved(many);
        if of_many < of_few { many } else { few }
    }
}
