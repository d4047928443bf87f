//! The value of a canonical polynomial at series in T, by baby steps and giant steps.
//!
//! A table holds the values of the first monomials. The other coordinates cut a polynomial into *blocks*, each of which is
//! a combination of shifted rows of the table. Horner's rule then joins the blocks, one coordinate at a time from the
//! lowest, so that the many early products are taken at large strides.
//!
//! Let a polynomial have N terms, and let all gaps be at least a fixed share of the precision. Each coordinate then costs a
//! fixed number of dense products of length N, and a small table serves. With gaps that shrink to nothing, the strides are 1:
//! then B rows leave N^2 / 2 products in K, and D / B dense products.

use std::ops::Range;

use num_integer::{div_ceil, gcd};

use super::algebra::{ResidueAlgebra, Twist};
use super::lattice::{Lattice, Term};
use super::strided::{FixedFactor, Strided};
use crate::control;
use crate::field::{COMBINED_AT_ONCE, Field};
use crate::flatten::elimination::Truncating;
use crate::poly::Univariate;
use crate::poly::weighted::Weight;

/// The sums of a block that are formed from one list of terms.
const TILE: usize = 64;

/// A table with more coefficients than this is read by tiles of columns, each for all the blocks while it is in the cache.
const CACHED_TABLE: usize = 1 << 16;

/// The monomials of a table: those of the levels before `level`, times the first `powers` powers of its coordinate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    pub level: usize,
    pub powers: usize,
}

/// A power of a coordinate, whose exponent is one digit in the index of a row or in the number of a block.
struct Digit<F: Field> {
    factor: FixedFactor<F>,
    radix: usize,
}

/// Values of the coordinates, prepared for evaluations to a relative precision.
pub struct Evaluation<F: Field> {
    pub precision: Weight,
    rows: usize,
    /// The monomials up to the level of the cut.
    below_giants: usize,
    /// The stride of all rows, which divides the differences of their weights.
    stride: Weight,
    /// The coefficients of a row, and the zeros before the first.
    row_len: usize,
    lead: usize,
    /// The twisted values of the monomials. A tile of zeros follows each.
    table: Vec<F::Elem>,
    giants: Vec<Digit<F>>,
}

/// The terms of a polynomial with one monomial in the giants.
struct Block {
    number: usize,
    /// Its least weight and the weight that it is needed below, without that monomial.
    start: Weight,
    bound: Weight,
    /// Its place in the list of all terms, where they ascend in weight.
    terms: Range<usize>,
}

/// A block or a sum of blocks, as a series.
struct Partial<F: Field> {
    number: usize,
    bound: Weight,
    value: Strided<F>,
}

/// The terms of all blocks.
struct Placed<F: Field> {
    blocks: Vec<Block>,
    /// Each coefficient, with the place in the table that goes to the first sum of its block.
    terms: Vec<(F::Elem, usize)>,
    /// The first sum that each term reaches.
    shifts: Vec<usize>,
}

impl<F: Field> Evaluation<F> {
    /// `values` are those of the scaled coordinates.
    pub fn new(
        algebra: &ResidueAlgebra<F>,
        lattice: &Lattice,
        values: &[Strided<F>],
        precision: Weight,
        cut: Cut,
    ) -> Self {
        let own = lattice.coordinates[cut.level];
        let tabled = cut.level + usize::from(cut.powers > 1);
        let of_value = |value: &Strided<F>| gcd(value.start, value.stride_within(precision));
        let stride = values[..tabled].iter().map(of_value).fold(lattice.ramification, gcd);
        let lead = div_ceil(precision, stride) as usize * algebra.degree;
        let is_constant = values[..tabled].iter().all(|value| value.stride_within(precision) == 0);

        let giant = |level: usize| {
            let exponent = if level == cut.level { cut.powers } else { 1 };
            let radix = lattice.coordinates[level].degree.div_ceil(exponent);
            let power = || algebra.pow(&values[level], exponent, precision);
            (radix > 1).then(|| Digit { factor: algebra.fixed_factor(power(), precision), radix })
        };
        let mut evaluation = Self {
            precision,
            rows: own.place * cut.powers,
            below_giants: own.place * own.degree,
            stride,
            row_len: if is_constant { algebra.degree } else { lead },
            lead,
            table: Vec::new(),
            giants: (cut.level..values.len()).filter_map(giant).collect(),
        };
        evaluation.table = algebra.field.zeros(evaluation.row_start(evaluation.rows) + COMBINED_AT_ONCE);
        let factor = |(level, value): (usize, &Strided<F>)| {
            let x = lattice.coordinates[level];
            let radix = if level == cut.level { cut.powers } else { x.degree };
            (x.place, Digit { factor: algebra.fixed_factor(value.clone(), precision), radix })
        };
        let babies: Vec<_> = values[..tabled].iter().enumerate().map(factor).collect();
        let one = algebra.term(&Univariate::one(&algebra.field), 0);
        evaluation.fill(algebra, &babies, 0, one);
        evaluation
    }

    fn row_start(&self, index: usize) -> usize {
        self.lead + TILE + index * (self.row_len + TILE)
    }

    /// The twisted value of a monomial of the table, from its weight on.
    pub fn row(&self, index: usize) -> &[F::Elem] {
        &self.table[self.row_start(index)..][..self.row_len]
    }

    /// Writes the rows of a monomial times all those in the `babies`, each of which comes with its index. The last
    /// coordinates are taken first, so that most products are by the first ones, which are the shortest.
    fn fill(&mut self, algebra: &ResidueAlgebra<F>, babies: &[(usize, Digit<F>)], index: usize, mut value: Strided<F>) {
        let Some(((place, last), earlier)) = babies.split_last() else {
            let coefficients = algebra.spread(&value, self.precision, self.stride, algebra.degree);
            let start = self.row_start(index);
            let row = &mut self.table[start..][..coefficients.len()];
            row.clone_from_slice(&coefficients);
            return algebra.twist(Twist::Forward, row, value.start, self.stride);
        };
        for exponent in 0..last.radix {
            let bound = value.start + last.factor.series.start + self.precision;
            let is_last = exponent + 1 == last.radix;
            let next = if is_last { Strided::ZERO } else { algebra.product_by_fixed(&value, &last.factor, bound) };
            self.fill(algebra, earlier, index + exponent * place, std::mem::replace(&mut value, next));
        }
    }

    /// The value below `bound` of terms that ascend in weight. The bound is within the precision of the first.
    pub fn evaluate(&self, algebra: &ResidueAlgebra<F>, terms: &[Term<F>], bound: Weight) -> Strided<F> {
        self.evaluate_all(algebra, &[(terms, bound)]).remove(0)
    }

    /// [`evaluate`](Self::evaluate) for several polynomials, with one pass over the table.
    pub fn evaluate_all(&self, algebra: &ResidueAlgebra<F>, polynomials: &[(&[Term<F>], Weight)]) -> Vec<Strided<F>> {
        let mut placed = Placed { blocks: Vec::new(), terms: Vec::new(), shifts: Vec::new() };
        // For each polynomial: the power of z that is taken out of it, and the number of its blocks.
        let mut parts = Vec::new();
        for &(terms, bound) in polynomials {
            let terms = &terms[..terms.partition_point(|term| term.weight < bound)];
            let of_z = terms.first().map_or(0, |first| first.weight.div_euclid(algebra.ramification));
            let earlier = placed.blocks.len();
            self.place(algebra, terms, of_z * algebra.ramification, bound, &mut placed);
            parts.push((of_z, placed.blocks.len() - earlier));
        }

        let mut blocks = placed.blocks.iter().zip(self.combinations(algebra, &placed));
        let untwisted = |(block, mut sums): (&Block, Vec<F::Elem>)| {
            algebra.twist(Twist::Back, &mut sums, block.start, self.stride);
            Partial { number: block.number, bound: block.bound, value: algebra.series(block.start, self.stride, sums) }
        };
        let value = |(of_z, count): (Weight, usize)| {
            let partials = control::collected(blocks.by_ref().take(count).map(untwisted));
            let mut whole = self.giants.iter().fold(partials, |partials, giant| Self::joined(algebra, giant, partials));
            whole.pop().map_or(Strided::ZERO, |whole| algebra.times_z(whole.value, of_z))
        };
        parts.into_iter().map(value).collect()
    }

    /// The weight of the monomial in the giants that a block has.
    fn weight_of_block(&self, mut number: usize) -> Weight {
        let mut weight = 0;
        for giant in &self.giants {
            weight += (number % giant.radix) as Weight * giant.factor.series.start;
            number /= giant.radix;
        }
        weight
    }

    /// Sorts terms into blocks, with their weights counted from `origin`.
    fn place(
        &self,
        algebra: &ResidueAlgebra<F>,
        terms: &[Term<F>],
        origin: Weight,
        bound: Weight,
        placed: &mut Placed<F>,
    ) {
        let first_radix = self.below_giants.div_ceil(self.rows);
        let number = |index: usize| index % self.below_giants / self.rows + index / self.below_giants * first_radix;
        let mut order = control::collected(terms.iter().enumerate().map(|(at, term)| (number(term.index), at)));
        control::work(30 * order.len());
        order.sort_unstable();

        control::grow(&mut placed.terms, terms.len());
        control::grow(&mut placed.shifts, terms.len());
        for alike in order.chunk_by(|a, b| a.0 == b.0) {
            let (number, first) = alike[0];
            let least = terms[first].weight;
            for term in alike.iter().map(|&(_, at)| &terms[at]) {
                let shift = ((term.weight - least) / self.stride) as usize * algebra.degree;
                let row = term.index % self.below_giants % self.rows;
                placed.terms.push((term.coefficient.clone(), self.row_start(row) - shift));
                placed.shifts.push(shift);
            }
            let offset = origin + self.weight_of_block(number);
            let terms = placed.terms.len() - alike.len()..placed.terms.len();
            control::push(&mut placed.blocks, Block { number, start: least - offset, bound: bound - offset, terms });
        }
    }

    /// The twisted value of each block, as a combination of rows.
    fn combinations(&self, algebra: &ResidueAlgebra<F>, placed: &Placed<F>) -> Vec<Vec<F::Elem>> {
        let field = &algebra.field;
        let mut sums = control::with_capacity(placed.blocks.len());
        let is_cached = self.table.len() <= CACHED_TABLE;
        let period = (algebra.ramification / self.stride) as usize * algebra.degree;
        let mut tiles = Vec::new();
        for (at, block) in placed.blocks.iter().enumerate() {
            let wanted = div_ceil(block.bound - block.start, self.stride) as usize * algebra.degree;
            let len = wanted.min(placed.shifts[block.terms.end - 1] + self.row_len);
            sums.push(field.zeros(len));
            // Sums whose weights agree modulo that of z read the same columns.
            let column = (block.start.rem_euclid(algebra.ramification) / self.stride) as usize * algebra.degree;
            let first_end = if is_cached { TILE } else { TILE - column % TILE };
            let starts = [0].into_iter().chain((first_end..len).step_by(TILE));
            control::grow(&mut tiles, len / TILE + 2);
            tiles.extend(starts.map(|start| ((column + start) % period / TILE, (at, start, first_end))));
        }
        if !is_cached {
            control::work(30 * tiles.len());
            tiles.sort_unstable_by_key(|&(columns, _)| columns);
        }
        for (_, (at, start, first_end)) in tiles {
            let own = placed.blocks[at].terms.clone();
            let shifts = &placed.shifts[own.clone()];
            let end = sums[at].len().min(if start == 0 { first_end } else { start + TILE });
            let first = shifts.partition_point(|shift| shift + self.row_len <= start);
            let reaching = &placed.terms[own][first..shifts.partition_point(|&shift| shift < end)];
            let effort = (reaching.len() + 16) * field.effort(&placed.terms[0].0);
            control::work((effort as f64 * field.combination_cost((end - start) as f64)) as usize);
            field.add_combination(&mut sums[at][start..end], &self.table[start..], reaching);
        }
        sums
    }

    /// Sums the partial values whose numbers differ in the last digit alone, by Horner's rule in its giant.
    fn joined(algebra: &ResidueAlgebra<F>, giant: &Digit<F>, mut partials: Vec<Partial<F>>) -> Vec<Partial<F>> {
        let mut sums = Vec::new();
        while let Some(Partial { mut number, mut bound, mut value }) = partials.pop() {
            while number % giant.radix > 0 {
                number -= 1;
                bound += giant.factor.series.start;
                value = algebra.product_by_fixed(&value, &giant.factor, bound);
                if let Some(lower) = partials.pop_if(|lower| lower.number == number) {
                    value = algebra.sum(&value, &lower.value, bound);
                }
            }
            control::push(&mut sums, Partial { number: number / giant.radix, bound, value });
        }
        sums.reverse();
        sums
    }
}
