//! The time of the dense flattening, and the sizes of its tables that make it least.

use super::{CALL, CostModel, Estimate, Shape, Sketch, Workload};
use crate::field::{Field, TERM_COST};
use crate::flatten::dense::{Cut, Schedule, Stage};
use crate::poly::weighted::Weight;
use crate::tower::{Tower, doublings};

/// One operation on series in T, whatever its size.
const SERIES_CALL: f64 = 150.0;
/// Sorting and placing one term of a polynomial.
const TERM: f64 = 30.0;
/// One pass over a coefficient, with its share of fresh memory, in operations of the field.
const PASS: f64 = 1.5;
/// A product with a kept transform, over a whole one.
const KEPT: f64 = 0.72;
/// One product in a combination of rows, over the time of one in a long division.
const COMBINED: f64 = 0.5;
/// The factor on that time once the rows that a tile of sums reads are more than so many, and leave the cache.
const UNCACHED: f64 = 3.0;
const CACHED_ROWS: f64 = 512.0;
/// The inverse of the first coefficient of one monomial, in operations of the field.
const INVERSE: f64 = 120.0;

/// The model of the other methods counts less of their true time than this one does. This factor makes the two comparable.
const SHARE: f64 = 0.68;

/// The most coefficients of a table, unless it has no more than `FEW_ROWS` rows.
const LARGEST_TABLE: f64 = (1 << 23) as f64;
const FEW_ROWS: f64 = 16.0;
/// The coefficients that are solved one weight at a time are at most this many.
const LONGEST_BASE: f64 = 96.0;

/// A dense flattening, before any work is done on it.
#[derive(Debug)]
pub struct DensePlan {
    /// The number of levels that are written in the uniformizer.
    pub height: usize,
    pub schedule: Schedule,
    /// The runs of the tower over K((T)).
    pub runs: Vec<Sketch>,
    estimate: Estimate,
    /// What it was planned for.
    workload: Workload,
}

impl DensePlan {
    /// Its time for some workload, taken as proportional to the length of the operands.
    pub fn estimate(&self, workload: Workload) -> Estimate {
        Estimate {
            operation: self.estimate.operation * workload.len as f64 / self.workload.len as f64,
            ..self.estimate
        }
    }
}

/// The series in T at one precision.
struct Sizes {
    /// The precision, in powers of z.
    span: f64,
    /// For each level, the coefficients of its coordinate at its stride, and the time of a product by it.
    lengths: Vec<f64>,
    products: Vec<f64>,
}

impl CostModel<'_> {
    /// The degree of the residue algebra.
    fn residue_degree(&self) -> f64 {
        (self.degree(0, self.levels.len()) * self.grain).round().max(1.0)
    }

    /// The time of a whole product in T, of series with `len` coefficients in K.
    fn dense_product(&self, len: f64) -> f64 {
        let degree = self.residue_degree();
        let transforms = TERM_COST * self.fast_product(2.0 * len * (2.0 - 1.0 / degree));
        SERIES_CALL + self.operation * (transforms + len * (PASS + 3.0 * (degree - 1.0).sqrt() + degree - 1.0))
    }

    fn sizes(&self, precision: f64) -> Sizes {
        let span = precision * self.grain;
        let length = |level: usize| {
            // A coordinate has the exponents of the levels that it reaches by carries.
            let mut last = level;
            let mut gaps = self.levels[last].gap;
            while self.levels[last].carries && gaps < span {
                last += 1;
                gaps += self.levels[last].gap;
            }
            (span * self.levels[last].denominator).ceil() * self.residue_degree()
        };
        let lengths: Vec<_> = (0..self.levels.len()).map(length).collect();
        let products = lengths.iter().map(|&len| KEPT * self.dense_product(len)).collect();
        Sizes { span, lengths, products }
    }

    /// The time to make a table, and that of evaluating a polynomial with so many terms. `None` for too large a table.
    fn evaluation(&self, sizes: &Sizes, cut: Cut, terms: f64) -> Option<Estimate> {
        let height = self.levels.len();
        let rows = self.degree(0, cut.level) * cut.powers as f64;
        let len = if cut.powers > 1 { sizes.lengths[cut.level] } else { (sizes.span * self.residue_degree()).ceil() };
        if rows > FEW_ROWS && rows * len > LARGEST_TABLE {
            return None;
        }
        let pass = SERIES_CALL + self.operation * len * (PASS + self.residue_degree());
        let mut preparation = rows * pass;
        for level in 0..=cut.level {
            let radix = if level == cut.level { cut.powers as f64 } else { self.levels[level].degree };
            let is_constant = sizes.lengths[level] == self.residue_degree();
            let product = if is_constant { pass } else { sizes.products[cut.level] };
            preparation += rows / self.degree(0, level) * (1.0 - 1.0 / radix) * product;
        }

        let first_radix = (self.levels[cut.level].degree / cut.powers as f64).ceil();
        let blocks = terms.min(first_radix * self.degree(cut.level + 1, height));
        let row = if cut.powers > 1 { len / 2.0 + 32.0 } else { 64.0 };
        let combination = self.operation * self.field.combination(row).min(row);
        let scale = if combination < self.operation * row { COMBINED } else { TERM_COST };
        let scale = if rows * sizes.span >= CACHED_ROWS && len > 64.0 { UNCACHED * COMBINED } else { scale };
        let streamed = if cut.powers > 1 { PASS / 4.0 * terms.min(rows) * len } else { 0.0 };
        let mut operation = terms * (TERM + scale * combination) + streamed + 2.0 * blocks * pass;
        for level in cut.level..height {
            let radix = if level == cut.level { first_radix } else { self.levels[level].degree };
            operation += blocks.min(self.degree(level + 1, height)) * (radix - 1.0) * sizes.products[level];
            preparation += 0.5 * sizes.products[level];
        }
        Some(Estimate { preparation, operation })
    }

    /// The cut that is fastest for so many evaluations, with its times.
    fn best_cut(&self, sizes: &Sizes, terms: f64, uses: f64) -> (Cut, Estimate) {
        let none = Cut { level: 0, powers: 1 };
        let mut best = (none, self.evaluation(sizes, none, terms).expect("one row is few"));
        for (level, shape) in self.levels.iter().enumerate() {
            let degree = shape.degree as usize;
            for powers in (1..=degree.next_power_of_two().ilog2()).map(|bits| degree.min(1 << bits)) {
                let cut = Cut { level, powers };
                match self.evaluation(sizes, cut, terms) {
                    Some(estimate) if estimate.per_use(uses) < best.1.per_use(uses) => best = (cut, estimate),
                    Some(estimate) if estimate.preparation < best.1.per_use(uses) * uses => {}
                    _ => return best,
                }
            }
        }
        best
    }

    /// The schedule for writing all levels in a uniformizer, with the times of that and of the conversions. `later` is the
    /// number of further series that enter once.
    fn uniformized(&self, later: f64) -> Option<(Schedule, Estimate)> {
        let height = self.levels.len();
        let last = self.levels.last()?;
        let degree = self.degree(0, height);
        let residues = self.residue_degree();
        let Workload { len, uses, .. } = self.workload;
        let len = len as f64;
        let exponents = num_integer::div_ceil(self.weights, (self.unit / last.denominator).round() as Weight);
        let whole = exponents as f64;
        let precisions: Vec<_> = [1].into_iter().chain(doublings(exponents).map(|(_, next)| next)).collect();
        let base = precisions.iter().rposition(|&precision| precision as f64 * residues <= LONGEST_BASE).unwrap_or(0);

        // The relations cost as much as some copies of the last, and so do their derivatives.
        let copies: f64 = (0..height).map(|level| 1.0 / self.degree(level + 1, height)).sum();
        let derivatives = copies * height as f64;
        let mut total = Estimate::default();
        let mut stages = Vec::new();
        for (index, &precision) in precisions.iter().enumerate() {
            let sizes = self.sizes(precision as f64);
            let is_last = index + 1 == precisions.len();
            let dense_terms = precision as f64 * residues;
            let terms = dense_terms.min(last.terms.max(1.0));
            let (rough, of_residuals) = self.best_cut(&sizes, terms, copies);
            if index > 0 {
                let eliminations: f64 =
                    (0..height).map(|level| (1.3 * level as f64 + 6.0) * sizes.products[level]).sum();
                total.preparation += of_residuals.preparation + copies * of_residuals.operation + eliminations;
                total.preparation += SERIES_CALL * (3 * height * height) as f64;
            }

            // Each use enters two operands at the last stage, and leaves with their product by all stages.
            let windows = if index > base { (2.0 * len - 1.0) * whole / precision as f64 } else { 0.0 };
            let conversions = 0.8 * windows + if is_last { 2.0 * len } else { 0.0 };
            let in_preparation = if is_last { later } else { 0.75 * derivatives };
            let terms = if conversions > 0.0 { dense_terms } else { terms };
            let (exact, estimate) = if index == base {
                let all = Cut { level: height - 1, powers: last.degree as usize };
                (all, self.evaluation(&sizes, all, terms)?)
            } else {
                self.best_cut(&sizes, terms, in_preparation + uses * conversions)
            };
            total.preparation += estimate.preparation + in_preparation * estimate.operation;
            total.operation += conversions * estimate.operation;
            stages.push(Stage { precision, rough, exact });
        }

        let size = whole * residues;
        let of_diagonal = degree * self.operation * (INVERSE + 10.0 * (residues - 1.0) * residues);
        let of_scaling = height as f64 * (8.0 * CALL + self.operation * residues.powi(3));
        let of_twists =
            SERIES_CALL * 2.0 * (self.precision + self.levels.iter().map(|level| level.degree).sum::<f64>());
        total.preparation += of_diagonal + of_scaling + of_twists + copies * last.terms.min(size) * TERM;
        total.operation += (4.0 * len - 1.0) * (2.0 * size * TERM + CALL);
        total.preparation += later * (size * TERM + CALL);
        Some((Schedule { stages, base }, total))
    }

    /// The model of the first levels alone. Each monomial in the later ones counts as a coefficient.
    fn below(&self, height: usize) -> Self {
        let len = self.workload.len * self.degree(height, self.levels.len()) as u64;
        Self {
            levels: self.levels[..height].to_vec(),
            grain: 1.0 / self.levels[height - 1].denominator,
            workload: Workload { len, ..self.workload },
            ..self.clone()
        }
    }

    /// The model of the tower over the series in the uniformizer of the first levels.
    fn above(&self, height: usize) -> Self {
        let ramification = self.levels[height - 1].denominator;
        let precision = self.precision * ramification;
        let degree = self.below(height).residue_degree();
        let residues = Shape { degree, gap: precision, carries: false, terms: degree, denominator: 1.0 };
        // The polynomial of a later level fills in.
        let later = (height..self.levels.len()).map(|index| Shape {
            gap: self.levels[index].gap * ramification,
            terms: self.degree(0, index + 1) * self.precision,
            denominator: self.levels[index].denominator / ramification,
            ..self.levels[index]
        });
        let levels = (degree > 1.0).then_some(residues).into_iter().chain(later).collect();
        Self { levels, precision, grain: self.grain * ramification, ..self.clone() }
    }

    /// The number of levels that may have a uniformizer, as far as their slopes show. In characteristic 0 none is used: the
    /// coefficients of a series in T grow with its length, and those of the other methods do not.
    pub(super) fn tame_height<F: Field>(tower: &Tower<F>) -> usize {
        let is_tame = |&level: &usize| {
            let ramification = tower.ramification(level);
            tower.levels[level].degree.is_multiple_of(ramification)
                && !tower.field.is_zero(&tower.field.integer(ramification as i64))
        };
        if tower.field.is_finite() { (0..tower.height()).take_while(is_tame).count() } else { 0 }
    }

    /// The fastest dense flattening, if the gaps allow one. Another method takes the time `rival` for each use.
    pub fn dense(&self, mut rival: f64) -> Option<DensePlan> {
        let uses = self.workload.uses;
        let mut best: Option<DensePlan> = None;
        // A flattening that a user inspects crosses no gap. It can be described only if it is dense to the last level.
        let least_height = if self.crossing { 1 } else { self.levels.len().max(1) };
        for height in (least_height..=self.tame_height).rev().filter(|&height| !self.levels[height - 1].carries) {
            let later = (height..self.levels.len()).map(|level| self.degree(height, level + 1)).sum();
            let Some((schedule, lower)) = self.below(height).uniformized(later) else { continue };
            if best.as_ref().is_some_and(|best| SHARE * lower.per_use(uses) > best.estimate.per_use(uses)) {
                continue;
            }
            let above = self.above(height);
            let runs = above.best_sketch(rival);
            let upper = above.flattened(&runs);
            let estimate = Estimate {
                preparation: SHARE * lower.preparation + upper.preparation,
                operation: SHARE * lower.operation + upper.operation,
            };
            if best.as_ref().is_none_or(|best| estimate.per_use(uses) < best.estimate.per_use(uses)) {
                rival = rival.min(estimate.per_use(uses));
                best = Some(DensePlan { height, schedule, runs, estimate, workload: self.workload });
            }
        }
        best
    }
}
