//! Products of sparse polynomials.
//!
//! In each variable the exponents of a product lie in an arithmetic progression, so its monomials lie on a grid.
//! Numbering the points in mixed radix keeps their order and turns products of monomials into sums of numbers. When the
//! grid is well filled the numbers are degrees, and one dense product does the job (Kronecker substitution). Otherwise
//! a heap merges the rows `a_i * b` (Johnson's method), in O(mn log m) operations and O(m + n) scratch for m <= n
//! terms.

use num_integer::Integer;

use super::{Sparse, checked_exponent};
use crate::control::{self, Result};
use crate::field::Field;

/// The time that one pair of terms takes in the heap, in calls of [`Field::add_product`].
const HEAP_PAIR_COST: f64 = 8.0;

/// Exponents `least + step * k` for `0 <= k <= steps`. The step is zero when there is only one.
#[derive(Clone, Copy)]
pub struct Progression {
    pub least: i64,
    pub step: i64,
    pub steps: i64,
}

impl Progression {
    /// The shortest progression that holds the exponents of a variable in a polynomial other than zero.
    pub fn of<F: Field>(polynomial: &Sparse<F>, variable: usize) -> Self {
        let column = polynomial.column(variable);
        control::work(4 * polynomial.len());
        let (least, most) = column.clone().fold((i64::MAX, i64::MIN), |(least, most), e| (least.min(e), most.max(e)));
        let step = column.fold(0, |step: i64, e| if step == 1 { 1 } else { step.gcd(&(e - least)) });
        Self { least, step, steps: (most - least) / step.max(1) }
    }

    pub fn most(&self) -> i64 {
        self.least + self.step * self.steps
    }
}

/// One variable's digit in the number of a grid point.
struct Axis {
    /// The least exponent in each factor.
    least: [i64; 2],
    step: u64,
    radix: u64,
    /// The digit counts `unit` times in this word of the number.
    word: usize,
    unit: u64,
}

/// The grid of a product. A point's number has `words` words, the least significant first, and no carry between them.
struct Grid {
    axes: Vec<Axis>,
    words: usize,
    points: f64,
}

impl Grid {
    fn new<F: Field>(a: &Sparse<F>, b: &Sparse<F>) -> Result<Self> {
        let mut grid = Self { axes: control::with_capacity(a.variables()), words: 1, points: 1.0 };
        let mut unit = 1u64;
        for variable in 0..a.variables() {
            let a = Progression::of(a, variable);
            let b = Progression::of(b, variable);
            let least = checked_exponent((a.least + b.least).into())?;
            let most = checked_exponent((a.most() + b.most()).into())?;
            let step = a.step.gcd(&b.step).max(1) as u64;
            let radix = (most - least) as u64 / step + 1;
            if unit.checked_mul(radix).is_none() {
                grid.words += 1;
                unit = 1;
            }
            grid.axes.push(Axis { least: [a.least, b.least], step, radix, word: grid.words - 1, unit });
            unit *= radix;
            grid.points *= radix as f64;
        }
        Ok(grid)
    }

    /// The numbers of the terms of the first or the second factor.
    fn encode<F: Field>(&self, factor: &Sparse<F>, which: usize) -> Vec<u64> {
        let mut numbers = control::filled(factor.len() * self.words, 0);
        for ((row, _), number) in factor.terms().zip(numbers.chunks_exact_mut(self.words)) {
            control::work(4 * row.len());
            for (exponent, axis) in row.iter().zip(&self.axes) {
                number[axis.word] += (exponent - axis.least[which]) as u64 / axis.step * axis.unit;
            }
        }
        numbers
    }

    /// The exponents of a point of the product.
    fn decode(&self, number: &[u64], row: &mut [i64]) {
        for (exponent, axis) in row.iter_mut().zip(&self.axes) {
            let digit = number[axis.word] / axis.unit % axis.radix;
            *exponent = axis.least[0] + axis.least[1] + (digit * axis.step) as i64;
        }
    }
}

impl<F: Field> Sparse<F> {
    /// The product, unless one of its exponents is past the limit.
    pub fn mul(&self, field: &F, other: &Self) -> Result<Self> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_empty() {
            return Ok(Self::zero(self.variables()));
        }
        let grid = Grid::new(short, long)?;
        let by_heap = HEAP_PAIR_COST * short.len() as f64 * long.len() as f64;
        let is_dense = grid.words == 1 && grid.points < by_heap && field.product_cost(grid.points as usize) < by_heap;
        Ok(if is_dense { mul_kronecker(field, &grid, short, long) } else { mul_heap(field, &grid, short, long) })
    }

    /// A bound on the number of terms of a product.
    pub(super) fn product_terms(&self, other: &Self) -> Result<f64> {
        let pairs = self.len() as f64 * other.len() as f64;
        Ok(if pairs == 0.0 { 0.0 } else { pairs.min(Grid::new(self, other)?.points) })
    }
}

fn mul_kronecker<F: Field>(field: &F, grid: &Grid, a: &Sparse<F>, b: &Sparse<F>) -> Sparse<F> {
    let substitute = |factor: &Sparse<F>, which| {
        let degrees = grid.encode(factor, which);
        let mut dense = field.zeros(degrees[degrees.len() - 1] as usize + 1);
        for (&degree, coefficient) in degrees.iter().zip(factor.coefficients()) {
            control::work(field.effort(coefficient));
            dense[degree as usize] = coefficient.clone();
        }
        dense
    };
    let mut dense = Vec::new();
    {
        let a = substitute(a, 0);
        let b = substitute(b, 1);
        field.mul_spans(&a, &b, std::slice::from_ref(&(0..a.len() + b.len() - 1)), &mut dense);
    }
    let mut product = Sparse::with_capacity(a.variables(), dense.iter().filter(|c| !field.is_zero(c)).count());
    let mut row = control::filled(a.variables(), 0);
    for (degree, coefficient) in dense.into_iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
        grid.decode(&[degree as u64], &mut row);
        product.push(field, &row, coefficient);
    }
    product
}

/// The rows `a_i * b` that have terms left, in a heap by the number of their next term.
struct Rows {
    words: usize,
    heap: Vec<usize>,
    next: Vec<u64>,
}

impl Rows {
    fn next_of(&self, row: usize) -> &[u64] {
        &self.next[row * self.words..][..self.words]
    }

    fn precedes(&self, i: usize, j: usize) -> bool {
        self.next_of(self.heap[i]).iter().rev().lt(self.next_of(self.heap[j]).iter().rev())
    }

    fn set_next(&mut self, row: usize, a: &[u64], b: &[u64]) {
        self.next[row * self.words..][..self.words].iter_mut().zip(a.iter().zip(b)).for_each(|(n, (a, b))| *n = a + b);
    }

    /// Restores the heap after its top has changed.
    fn sift(&mut self) {
        let mut parent = 0;
        loop {
            let mut child = 2 * parent + 1;
            if child + 1 < self.heap.len() && self.precedes(child + 1, child) {
                child += 1;
            }
            if child >= self.heap.len() || !self.precedes(child, parent) {
                return;
            }
            self.heap.swap(parent, child);
            parent = child;
        }
    }
}

fn mul_heap<F: Field>(field: &F, grid: &Grid, a: &Sparse<F>, b: &Sparse<F>) -> Sparse<F> {
    let words = grid.words;
    let a_numbers = grid.encode(a, 0);
    let b_numbers = grid.encode(b, 1);
    let mut rows = Rows { words, heap: control::with_capacity(a.len()), next: control::filled(a_numbers.len(), 0) };
    // The rows start in ascending order, which is a heap.
    for i in 0..a.len() {
        rows.heap.push(i);
        rows.set_next(i, &a_numbers[i * words..], &b_numbers);
    }
    let mut taken = control::filled(a.len(), 0);
    let mut number = control::filled(words, 0);
    let mut exponents = control::filled(a.variables(), 0);
    let mut product = Sparse::with_capacity(a.variables(), b.len());
    let sift_effort = 4 * words * (a.len().ilog2() as usize + 1);
    while let Some(&first) = rows.heap.first() {
        number.copy_from_slice(rows.next_of(first));
        let mut sum = F::Sum::default();
        while let Some(&i) = rows.heap.first().filter(|&&i| rows.next_of(i) == number) {
            let left = &a.coefficients()[i];
            let right = &b.coefficients()[taken[i]];
            field.add_product(&mut sum, left, right);
            control::work(sift_effort + field.effort(left).max(field.effort(right)));
            taken[i] += 1;
            if taken[i] == b.len() {
                rows.heap.swap_remove(0);
            } else {
                rows.set_next(i, &a_numbers[i * words..], &b_numbers[taken[i] * words..]);
            }
            rows.sift();
        }
        grid.decode(&number, &mut exponents);
        product.push(field, &exponents, field.reduce_sum(sum));
    }
    product
}
