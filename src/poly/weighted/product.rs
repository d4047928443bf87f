//! The truncated product of weighted series, with no relation between the variables.
//!
//! The first factor may be a *batch*: the bits of its monomials above the last variable then number independent
//! blocks, each of which is multiplied by the second factor. Three algorithms serve, and the cheapest is taken:
//! Kronecker substitution into one fast product a block; all pairs of terms, summed in the same layout; and all pairs
//! of rows, sorted, for factors too sparse to lay out.

use std::ops::Range;

use super::layout::{Extent, Layout, Origin, Wanted};
use super::term_pairs::sum_of_term_pairs;
use super::{Builder, Entry, Grading, Monomial, Row, Rows, Variable, Weight, Weighted};
use crate::control::{self, ErrorKind};
use crate::field::Field;

/// With at most this many pairs of rows, choosing a layout costs more than it can save.
const FEW_PAIRS: usize = 12;

/// The pairs of rows that are sorted at once.
const SORTED_PAIRS: usize = 1 << 16;

/// In a sum of products, first factors with at most this many terms are multiplied term by term.
const SHORT_PIECE: usize = 48;

/// Which products may serve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Quadratic in the number of monomials. Only series in z are multiplied fast.
    Classical,
    Fast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Algorithm {
    Kronecker,
    TermPairs,
    RowPairs,
}

/// The rows of a factor.
pub struct Factor<'a, F: Field>(Vec<Row<'a, F>>);

impl<'a, F: Field> Factor<'a, F> {
    pub fn new(rows: impl Rows<'a, F>) -> Self {
        let mut all = control::with_capacity(rows.size_hint().1.unwrap_or(0));
        rows.for_each(|row| all.push(row));
        control::work(all.len());
        Self(all)
    }

    /// The least weight, and the least and largest exponent of a variable.
    fn reach(&self, variable: Variable) -> Option<(Weight, u64, u64)> {
        let of_row = |row: &Row<F>| (row.weight, variable.exponent(row.monomial), variable.exponent(row.monomial));
        self.0.iter().map(of_row).reduce(|a, b| (a.0.min(b.0), a.1.min(b.1), a.2.max(b.2)))
    }

    /// Drops the terms that cannot reach the wanted part of a product, given the reach of the other factor.
    fn prune(&mut self, (weight, least, largest): (Weight, u64, u64), goal: &Goal<F>) {
        let (top, bound) = (goal.top(), goal.bound - weight);
        let useful = goal.degrees.start.saturating_sub(largest)..goal.degrees.end.saturating_sub(least);
        self.0.retain_mut(|row| match row.below(bound, goal.grading.unit) {
            Some(clipped) if useful.contains(&top.exponent(row.monomial)) => {
                *row = clipped;
                true
            }
            _ => false,
        });
    }

    fn blocks(&self, top: Variable) -> impl Iterator<Item = &[Row<'a, F>]> {
        self.0.chunk_by(move |a, b| block_of(a.monomial, top) == block_of(b.monomial, top))
    }

    fn terms(&self) -> usize {
        self.0.iter().map(|row| row.coefficients.len()).sum()
    }

    /// An extent that holds each block, from its own least weight, and the number of blocks.
    fn extent(&self, goal: &Goal<F>) -> (Extent, usize) {
        let range = |variable: &Variable| {
            let exponents = self.0.iter().map(|row| variable.exponent(row.monomial));
            let (least, largest) = exponents.fold((u64::MAX, 0), |(low, high), k| (low.min(k), high.max(k)));
            (least, largest - least)
        };
        let spans = self.blocks(goal.top()).map(|block| weight_range(block, goal.grading.unit));
        let (weights, blocks) = spans.fold((0, 0), |(most, count), (low, high)| ((high - low).max(most), count + 1));
        (Extent { exponents: goal.variables.iter().map(range).collect(), weights }, blocks)
    }
}

impl<'a, F: Field> From<&'a Weighted<F>> for Factor<'a, F> {
    fn from(series: &'a Weighted<F>) -> Self {
        Self::new(series.rows())
    }
}

/// The bits of a monomial above the last variable.
#[inline]
pub fn block_of(monomial: Monomial, top: Variable) -> Monomial {
    monomial & !(u64::MAX >> (64 - top.end()))
}

pub fn weight_range<F: Field>(rows: &[Row<F>], unit: Weight) -> (Weight, Weight) {
    let widen = |(low, high): (Weight, Weight), row: &Row<F>| (low.min(row.weight), high.max(row.last_weight(unit)));
    rows.iter().fold((Weight::MAX, Weight::MIN), widen)
}

/// The part of a product that is asked for.
pub struct Goal<'a, F: Field> {
    pub grading: Grading<'a, F>,
    pub variables: &'a [Variable],
    pub degrees: Range<u64>,
    pub bound: Weight,
}

impl<F: Field> Goal<'_, F> {
    pub fn top(&self) -> Variable {
        self.variables[self.variables.len() - 1]
    }
}

impl<F: Field> Grading<'_, F> {
    /// The terms of `a * b` below `bound` whose exponent of the last variable is in `degrees`.
    ///
    /// The fields of the other variables must have room for the sums of exponents. `b` is no batch.
    pub fn product(
        self,
        variables: &[Variable],
        factors: (Factor<F>, Factor<F>),
        degrees: Range<u64>,
        bound: Weight,
        style: Style,
    ) -> Weighted<F> {
        let allowed = |algorithm| style == Style::Fast || algorithm != Algorithm::Kronecker;
        self.product_by(variables, factors, degrees, bound, &allowed)
    }

    /// The sum of each row of a batch times the factor whose index comes with it, below `bound`.
    /// The rows need to ascend only within one block and one factor, and in their blocks.
    pub fn sum_of_products(
        self,
        variables: &[Variable],
        mut rows: Vec<(Row<F>, usize)>,
        factors: &[&Weighted<F>],
        bound: Weight,
    ) -> Weighted<F> {
        let goal = Goal { grading: self, variables, degrees: 0..u64::MAX, bound };
        let factors: Vec<_> = factors.iter().map(|&factor| Factor::from(factor)).collect();
        rows.retain(|&(_, index)| !factors[index].0.is_empty());
        let a = Factor::new(rows.iter().map(|&(row, _)| row));
        let pieces = rows
            .chunk_by(|a, b| (block_of(a.0.monomial, goal.top()), a.1) == (block_of(b.0.monomial, goal.top()), b.1));
        if a.terms() <= SHORT_PIECE * pieces.count() && !a.0.is_empty() {
            let largest = |x: Variable, factor: &Factor<F>| factor.reach(x).map_or(0, |reach| reach.2);
            let extent = |&x: &Variable| (0, largest(x, &a) + factors.iter().map(|b| largest(x, b)).max().unwrap_or(0));
            // A factor that is zero is never chosen, and a row of another stands in for it.
            let stand_in = &factors[rows[0].1];
            let lists: Vec<_> =
                factors.iter().map(|b| if b.0.is_empty() { &stand_in.0[..] } else { &b.0[..] }).collect();
            let most_positions = 4 * SHORT_PIECE * factors.iter().map(Factor::terms).max().unwrap_or(0) + 1024;
            let exponents = variables.iter().map(extent).collect();
            if let Some(sum) = sum_of_term_pairs(&goal, &a.0, (&lists, |row| rows[row].1), exponents, most_positions) {
                return sum;
            }
        }
        rows.sort_by_key(|&(_, index)| index);
        let product = |alike: &[(Row<F>, usize)]| {
            let pair = (Factor::new(alike.iter().map(|&(row, _)| row)), Factor(factors[alike[0].1].0.clone()));
            self.product(variables, pair, 0..u64::MAX, bound, Style::Fast)
        };
        let products = rows.chunk_by(|a, b| a.1 == b.1).map(product);
        products.reduce(|sum, product| self.add(sum.rows(), product.rows(), bound)).unwrap_or_else(Weighted::zero)
    }

    pub(super) fn product_by(
        self,
        variables: &[Variable],
        (mut a, mut b): (Factor<F>, Factor<F>),
        degrees: Range<u64>,
        bound: Weight,
        allowed: &dyn Fn(Algorithm) -> bool,
    ) -> Weighted<F> {
        let mut goal = Goal { grading: self, variables, degrees, bound };
        let top = goal.top();
        let (Some(reach_a), Some(reach_b)) = (a.reach(top), b.reach(top)) else { return Weighted::zero() };
        goal.degrees.end = goal.degrees.end.min(reach_a.2 + reach_b.2 + 1);
        a.prune(reach_b, &goal);
        b.prune(reach_a, &goal);
        if a.0.is_empty() || b.0.is_empty() || goal.degrees.is_empty() {
            return Weighted::zero();
        }
        if goal.degrees.end > top.capacity() {
            control::stop(
                ErrorKind::Limit,
                format!("a degree is past the limit of {} in this tower", top.capacity() / 2 - 1),
            );
        }
        let row_pairs = a.0.len().saturating_mul(b.0.len());
        if row_pairs <= FEW_PAIRS && allowed(Algorithm::RowPairs) {
            return by_row_pairs(&goal, &a.0, &b.0);
        }

        let ((extent_a, blocks), (extent_b, _)) = (a.extent(&goal), b.extent(&goal));
        let extent = extent_a.plus(&extent_b);
        let Some(layout) = Layout::new(self.unit, variables, &extent) else { return by_row_pairs(&goal, &a.0, &b.0) };

        // Costs count products of coefficients. Handling a row or a position takes a fixed time, in nanoseconds.
        let nanosecond = 1.0 / self.field.effort(&b.0[0].coefficients[0]) as f64;
        let (len, terms_a, terms_b) = (layout.len(&extent), a.terms(), b.terms());
        let laid_out = blocks as f64 * (60.0 + 1.5 * layout.steps(&extent).max(len as f64)) * nanosecond;
        let row_product = self.field.product_cost(terms_a / a.0.len() + terms_b / b.0.len() - 1);
        let term_pairs = terms_a as f64 * terms_b as f64;
        let kept = if blocks > 1 { 0.75 } else { 1.0 };
        let costs = [
            (Algorithm::Kronecker, laid_out + blocks as f64 * kept * self.field.product_cost(len)),
            (Algorithm::TermPairs, laid_out + 1.2 * term_pairs),
            (
                Algorithm::RowPairs,
                row_pairs as f64 * 25.0 * nanosecond + term_pairs.min(row_pairs as f64 * row_product),
            ),
        ];
        let cheapest =
            costs.into_iter().filter(|&(algorithm, _)| allowed(algorithm)).min_by(|a, b| a.1.total_cmp(&b.1));
        let product = match cheapest {
            Some((Algorithm::Kronecker, _)) => {
                Some(Plan { goal: &goal, layout, extent_a, extent_b, extent }.by_kronecker(&a, &b.0, blocks))
            }
            Some((Algorithm::TermPairs, _)) => {
                sum_of_term_pairs(&goal, &a.0, (&[&b.0], |_| 0), extent.exponents, usize::MAX)
            }
            _ => None,
        };
        product.unwrap_or_else(|| by_row_pairs(&goal, &a.0, &b.0))
    }
}

fn by_row_pairs<F: Field>(goal: &Goal<F>, a: &[Row<F>], b: &[Row<F>]) -> Weighted<F> {
    let (grading, top) = (goal.grading, goal.top());
    if a.len() > 1 && a.len().saturating_mul(b.len()) > SORTED_PAIRS {
        let (first, second) = a.split_at(a.len() / 2);
        return grading.add(by_row_pairs(goal, first, b).rows(), by_row_pairs(goal, second, b).rows(), goal.bound);
    }
    let mut pairs = control::with_capacity(a.len() * b.len());
    for x in a {
        let wanted = |y: &&Row<F>| {
            x.weight + y.weight < goal.bound
                && goal.degrees.contains(&(top.exponent(x.monomial) + top.exponent(y.monomial)))
        };
        pairs.extend(b.iter().filter(wanted).map(|y| (x.monomial + y.monomial, x.weight + y.weight, x, y)));
    }
    control::work(a.len() * b.len() + 20 * pairs.len());
    pairs.sort_unstable_by_key(|&(monomial, weight, ..)| (monomial, weight));

    let mut sum = Builder::new(grading, goal.bound, pairs.len());
    let mut product = Vec::new();
    for (monomial, weight, x, y) in pairs {
        product.clear();
        if let ([x], [y]) = (x.coefficients, y.coefficients) {
            product.push(grading.field.mul(x, y));
        } else {
            let len = x.coefficients.len() + y.coefficients.len() - 1;
            let wanted = 0..len.min(((goal.bound - 1 - weight) / grading.unit) as usize + 1);
            grading.field.mul_spans(x.coefficients, y.coefficients, &[wanted], &mut product);
        }
        sum.add::<false>(Row { monomial, weight, coefficients: &product });
    }
    sum.finish()
}

/// A product that has a layout.
struct Plan<'a, F: Field> {
    goal: &'a Goal<'a, F>,
    layout: Layout,
    extent_a: Extent,
    extent_b: Extent,
    extent: Extent,
}

/// A block of a factor, placed in a layout.
#[derive(Clone, Copy)]
struct Placed<'a, F: Field> {
    rows: &'a [Row<'a, F>],
    extent: &'a Extent,
    origin: Origin,
    largest_weight: Weight,
}

impl<F: Field> Plan<'_, F> {
    fn place<'a>(&self, rows: &'a [Row<'a, F>], extent: &'a Extent) -> Placed<'a, F> {
        let (least, largest_weight) = weight_range(rows, self.goal.grading.unit);
        let origin = self.layout.origin(extent, least, rows[0].monomial, rows[0].weight);
        Placed { rows, extent, origin, largest_weight }
    }

    #[inline]
    fn position(&self, factor: &Placed<F>, row: &Row<F>) -> usize {
        self.layout.position(factor.extent, factor.origin, row.monomial, row.weight)
    }

    /// Writes the univariate image of a block into `image`.
    fn scatter(&self, factor: &Placed<F>, image: &mut Vec<F::Elem>) {
        let (len, stride) = (self.layout.len(factor.extent), self.layout.row_stride as usize);
        image.clear();
        control::grow(image, len);
        image.resize(len, self.goal.grading.field.zero());
        let mut last = 0;
        for row in factor.rows {
            let position = self.position(factor, row);
            match row.coefficients {
                [only] => image[position] = only.clone(),
                all if stride == 1 => image[position..][..all.len()].clone_from_slice(all),
                all => image[position..].iter_mut().step_by(stride).zip(all).for_each(|(at, c)| *at = c.clone()),
            }
            last = last.max(position + (row.coefficients.len() - 1) * stride);
        }
        image.truncate(last + 1);
        control::work(len + 4 * factor.rows.len());
    }

    /// Appends the wanted rows of the product of two blocks to `out`, still without their coefficients. Their first
    /// positions and lengths go to `spans`.
    fn list_rows(
        &self,
        a: &Placed<F>,
        b: &Placed<F>,
        len: usize,
        out: &mut Weighted<F>,
        spans: &mut Vec<Range<usize>>,
    ) {
        spans.clear();
        let origin = a.origin.plus(b.origin);
        let (least, extent) = self.extent.exponents[self.extent.exponents.len() - 1];
        let degrees = (self.goal.degrees.start.max(least), self.goal.degrees.end.min(least + extent + 1));
        let weights = self.goal.bound.min(a.largest_weight + b.largest_weight + 1) - origin.weight;
        if weights <= 0 || degrees.0 >= degrees.1 {
            return;
        }
        let block = block_of(a.rows[0].monomial, self.goal.top());
        let mut start = out.coefficients.len();
        let wanted = Wanted { extent: &self.extent, origin, degrees, weights, len: len as i64 };
        self.layout.for_each_row(&wanted, |monomial, weight, position, len| {
            control::grow(&mut out.entries, 1);
            control::grow(spans, 1);
            out.entries.push(Entry { monomial: block + monomial, weight, start, len });
            spans.push(position..position + len);
            start += len;
        });
        let missing = start - out.coefficients.len();
        control::grow(&mut out.coefficients, missing);
        control::work(50 + 4 * spans.len());
    }

    /// The positions of the terms of listed rows.
    fn positions(&self, spans: &[Range<usize>]) -> impl Iterator<Item = usize> {
        let stride = self.layout.row_stride as usize;
        spans.iter().flat_map(move |span| (0..span.len()).map(move |i| span.start + i * stride))
    }

    fn without_zeros(&self, mut product: Weighted<F>) -> Weighted<F> {
        let Weighted { entries, coefficients } = &mut product;
        entries.retain_mut(|entry| Weighted::trim(entry, coefficients, self.goal.grading));
        product
    }

    fn by_kronecker(&self, a: &Factor<F>, b: &[Row<F>], blocks: usize) -> Weighted<F> {
        let field = self.goal.grading.field;
        let b = self.place(b, &self.extent_b);
        let (mut image_a, mut image_b, mut hull, mut spans) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        self.scatter(&b, &mut image_b);
        let kept = (blocks > 1).then(|| field.keep(&image_b, self.layout.len(&self.extent_a)));
        let mut product = Weighted::zero();
        for rows in a.blocks(self.goal.top()) {
            let a = self.place(rows, &self.extent_a);
            self.scatter(&a, &mut image_a);
            self.list_rows(&a, &b, image_a.len() + image_b.len() - 1, &mut product, &mut spans);
            if spans.is_empty() {
                continue;
            }
            let multiply = |spans: &[Range<usize>], out: &mut Vec<F::Elem>| match &kept {
                Some(kept) => field.mul_kept_spans(&image_a, kept, spans, out),
                None if image_a == image_b => field.mul_spans(&image_a, &image_a, spans, out),
                None => field.mul_spans(&image_a, &image_b, spans, out),
            };
            if self.layout.ordered {
                multiply(&spans, &mut product.coefficients);
            } else {
                let (first, last) = self.positions(&spans).fold((usize::MAX, 0), |(a, b), at| (a.min(at), b.max(at)));
                hull.clear();
                multiply(std::slice::from_ref(&(first..last + 1)), &mut hull);
                self.positions(&spans).for_each(|at| product.coefficients.push(std::mem::take(&mut hull[at - first])));
            }
        }
        self.without_zeros(product)
    }
}
