//! The order of monomials, in which the last variable is the most significant.

use std::cmp::Ordering;

use crate::control;

/// The bits of an exponent that one pass of the radix sort takes.
const DIGIT_BITS: u32 = 10;

/// Fewer rows than this are sorted by comparisons. Each doubling from here on pays for two passes of the radix sort.
const FEW_ROWS: usize = 64;

pub fn compare(a: &[i64], b: &[i64]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

/// The indices of `len` rows of exponents, by ascending monomial.
pub fn ascending(variables: usize, rows: &[i64], len: usize) -> Vec<usize> {
    let mut order = control::with_capacity(len);
    order.extend(0..len);
    let Some(digits) = few_digits(variables, rows, len) else {
        let row = |term: usize| &rows[term * variables..][..variables];
        order.sort_unstable_by(|&i, &j| {
            control::work(variables + 4);
            compare(row(i), row(j))
        });
        return order;
    };
    let mut next = control::filled(len, 0);
    for (variable, least, shift) in digits {
        let digit =
            |term: usize| (rows[term * variables + variable].abs_diff(least) >> shift) as usize % (1 << DIGIT_BITS);
        let mut starts = [0; 1 << DIGIT_BITS];
        (0..len).for_each(|term| starts[digit(term)] += 1);
        starts.iter_mut().fold(0, |sum, count| sum + std::mem::replace(count, sum));
        for terms in order.chunks(1 << 12) {
            control::work(6 * terms.len());
            for &term in terms {
                let start = &mut starts[digit(term)];
                (next[*start], *start) = (term, *start + 1);
            }
        }
        std::mem::swap(&mut order, &mut next);
    }
    order
}

/// The variable, its least exponent and a shift for each pass, unless comparisons are cheaper.
fn few_digits(variables: usize, rows: &[i64], len: usize) -> Option<Vec<(usize, i64, u32)>> {
    let most = len.checked_ilog2()?.checked_sub(FEW_ROWS.ilog2())? as usize * 2;
    let mut digits = Vec::new();
    for variable in 0..variables {
        control::work(len);
        let column = rows[variable..].iter().step_by(variables);
        let (least, largest) = column.fold((i64::MAX, i64::MIN), |(low, high), &at| (low.min(at), high.max(at)));
        let bits = u64::BITS - largest.abs_diff(least).leading_zeros();
        digits.extend((0..bits).step_by(DIGIT_BITS as usize).map(|shift| (variable, least, shift)));
        if digits.len() > most {
            return None;
        }
    }
    Some(digits)
}

#[test]
fn both_sorts_follow_the_order() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (variables, len, bits) in [(0, 300, 1), (2, 9, 3), (1, 700, 60), (2, 900, 4), (3, 5000, 14), (40, 500, 2)] {
        let rows: Vec<_> = (0..variables * len).map(|_| rng.i64(-1 << bits..1 << bits)).collect();
        let (mut order, row) = (ascending(variables, &rows, len), |term: usize| &rows[term * variables..][..variables]);
        assert!(order.is_sorted_by(|&i, &j| compare(row(i), row(j)).is_le()));
        order.sort_unstable();
        assert!(order.into_iter().eq(0..len));
    }
}
