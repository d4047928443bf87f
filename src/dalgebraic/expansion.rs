//! Exact expansions up to a total degree.
//!
//! The direct way has homogeneous polynomials over Q as coefficients, and suits sparse series and short recurrences. A
//! long series in one variable goes modulo primes. Two more runs of the same program then prove how many are enough:
//! one on logarithms of absolute values, a majorant, and one on the exponent of a base b in the denominator of n! f_n.

use super::line::Line;
use super::program::{Id, Node, Program};
use super::relaxed::{self, Coefficients};
use crate::control;
use crate::field::{self, BitTest, Field, Gcd, Integer, Natural, Rational, Rationals, UnsignedAbs, log2};
use crate::poly::Sparse;
use crate::poly::modular::{self, Images};
use crate::poly::multivariate::Multivariate;

/// The direct way is given up after this much work for each node and each pair of degrees. Primes take several times as
/// much.
const DIRECT_WORK: f64 = 1.0;

/// Work that the direct way is always granted.
const LEAST_DIRECT_WORK: f64 = 1e6;

/// A recurrence of at most this many terms is never slower than primes by much, however long its numbers.
const LONGEST_RECURRENCE: usize = 16;

/// The coefficients are recovered in this many stretches, each from the primes that its last one needs.
const RECONSTRUCTED_PARTS: usize = 16;

/// Homogeneous polynomials, with 1 in the place of the `last` variable.
struct Forms {
    last: usize,
}

impl Coefficients for Forms {
    type Elem = Multivariate;

    fn number(&self, number: &Rational) -> Multivariate {
        number.clone().into()
    }

    fn variable(&self, variable: usize) -> Multivariate {
        Multivariate::variable(variable, i64::from(variable != self.last))
    }

    fn is_zero(&self, a: &Multivariate) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        if b.is_zero() { a.clone() } else { a + b }
    }

    fn over(&self, a: &Multivariate, n: usize) -> Multivariate {
        a.scaled(&Rational::from_parts(Integer::ONE, n.into()))
    }

    fn divide(&self, a: &Multivariate, first: &Multivariate, _: &Multivariate) -> Multivariate {
        a.quotient(first).expect("the quotient is a power series")
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = [&'a Multivariate; 2]>) -> Multivariate {
        let mut numbers = Default::default();
        let mut sum = Multivariate::default();
        for [a, b] in pairs.filter(|[a, b]| !a.is_zero() && !b.is_zero()) {
            match [a, b].map(|f| f.terms().next().filter(|_| f.width() == 0)) {
                [Some((_, a)), Some((_, b))] => {
                    control::work(100 + Rationals.effort(a) + Rationals.effort(b));
                    Rationals.add_product(&mut numbers, a, b);
                }
                _ => sum = &sum + &(a * b),
            }
        }
        self.add(&Rationals.reduce_sum(numbers).into(), &sum)
    }
}

/// Upper bounds on logarithms to the base 2, with minus infinity for zero.
struct Majorant;

/// Covers the rounding of one operation, even a sum of 2^22 terms.
fn rounded_up(logarithm: f64) -> f64 {
    if logarithm.is_finite() { logarithm + 1e-8 + 1e-14 * logarithm.abs() } else { logarithm }
}

fn largest_product<'a>(pairs: impl Iterator<Item = [&'a f64; 2]>) -> f64 {
    pairs.map(|[a, b]| a + b).fold(f64::NEG_INFINITY, f64::max)
}

impl Coefficients for Majorant {
    type Elem = f64;

    fn number(&self, number: &Rational) -> f64 {
        rounded_up(rounded_up(log2(&number.numerator().unsigned_abs())) + rounded_up(-log2(number.denominator())))
    }

    fn variable(&self, _: usize) -> f64 {
        0.0
    }

    fn is_zero(&self, a: &f64) -> bool {
        *a == f64::NEG_INFINITY
    }

    fn add(&self, a: &f64, b: &f64) -> f64 {
        self.dot([[a, &0.0], [b, &0.0]].into_iter())
    }

    fn over(&self, a: &f64, n: usize) -> f64 {
        rounded_up(a - (n as f64).log2())
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = [&'a f64; 2]> + Clone) -> f64 {
        let largest = largest_product(pairs.clone());
        let shares = pairs.map(|[a, b]| a + b - largest).filter(|share| share.is_finite()).map(f64::exp2);
        if self.is_zero(&largest) { largest } else { rounded_up(largest + shares.sum::<f64>().log2()) }
    }
}

/// Exponents e for which base^e n! f_n has a denominator that is prime to the base. Binomials make them add up in a
/// product.
struct Denominators<'a>(&'a Natural);

impl Coefficients for Denominators<'_> {
    type Elem = f64;

    fn number(&self, number: &Rational) -> f64 {
        control::work(number.denominator().as_words().len().pow(2));
        if number.is_zero() {
            f64::NEG_INFINITY
        } else {
            number.denominator().clone().remove(self.0).unwrap_or(0) as f64
        }
    }

    fn variable(&self, _: usize) -> f64 {
        0.0
    }

    fn is_zero(&self, a: &f64) -> bool {
        *a == f64::NEG_INFINITY
    }

    fn add(&self, a: &f64, b: &f64) -> f64 {
        a.max(*b)
    }

    fn over(&self, a: &f64, _: usize) -> f64 {
        *a
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = [&'a f64; 2]>) -> f64 {
        largest_product(pairs)
    }
}

/// Coprime numbers, of whose powers each denominator that the expansion brings in is a product.
fn bases(program: &Program, root: Id) -> Vec<Natural> {
    let mut waiting = Vec::new();
    let mut bases = Vec::<Natural>::new();
    for id in program.needed(&[root], true) {
        waiting.push(program.value(id).denominator().clone());
        if let Node::Quotient(_, divisor) = *program.node(id) {
            waiting.push(program.value(divisor).numerator().unsigned_abs());
        }
    }
    while let Some(mut number) = waiting.pop() {
        control::work((1 + bases.len()) * (100 + 10 * number.as_words().len().pow(2)));
        // A number that shares a factor with a base is split with it, and all parts are looked at again.
        match bases.iter().position(|base| !base.gcd(&number).is_one()).map(|index| bases.swap_remove(index)) {
            Some(mut base) => {
                let common = (&base).gcd(&number);
                base.remove(&common);
                number.remove(&common);
                waiting.extend([common, base, number]);
            }
            None => bases.extend((!number.is_one()).then_some(number)),
        }
    }
    bases
}

/// The coefficients of a series that depends on one variable.
fn by_primes(program: &Program, root: Id, len: usize) -> Vec<Rational> {
    // Bound the size of each coefficient, and the exponent of each base in its denominator.
    let sizes = relaxed::expand(&Majorant, program, &[root], len).swap_remove(0);
    let len = sizes.len();
    let bases = bases(program, root);
    let exponents: Vec<_> =
        bases.iter().map(|base| relaxed::expand(&Denominators(base), program, &[root], len).swap_remove(0)).collect();

    // The denominators are the products of these steps.
    let mut steps = Vec::new();
    let mut reached = vec![0; bases.len()];
    let mut bits = 0.0;
    let mut counts = Vec::new();
    for (n, size) in sizes.iter().enumerate() {
        let mut step = Natural::from(n.max(1));
        for ((base, exponents), reached) in bases.iter().zip(&exponents).zip(&mut reached) {
            let more = (exponents[n] as usize).saturating_sub(*reached);
            control::check_memory(more.saturating_mul(base.bit_len()) / 8);
            control::work((more * base.bit_len() / 64).saturating_pow(2));
            step *= base.pow(more);
            *reached += more;
        }
        bits = rounded_up(bits + log2(&step));
        let count = ((size + bits + 2.0) / modular::PRIME_BITS as f64) as usize + 1;
        let count = count.max(counts.last().copied().unwrap_or(1));
        control::work(50);
        control::push(&mut counts, count);
        control::push(&mut steps, Integer::from(step));
    }

    let mut rows = Vec::new();
    // Expand modulo each prime, and clear the denominators.
    for line in Line::all(program, vec![1; program.variables], len).take(counts.last().copied().unwrap_or(0)) {
        let field = &line.field;
        let mut denominator = 1;
        let mut row = relaxed::expand(&line, program, &[root], len).swap_remove(0);
        control::grow(&mut row, len);
        row.resize(len, 0);
        for (c, step) in row.iter_mut().zip(&steps) {
            denominator = field.mul(&denominator, &modular::residue(field, step));
            *c = field.mul(c, &denominator);
        }
        row.shrink_to_fit();
        rows.push((line.field, row));
    }

    // The early coefficients need few of the primes.
    let mut coefficients = control::with_capacity(len);
    let mut denominator = Integer::ONE;
    let part = len.div_ceil(RECONSTRUCTED_PARTS).max(1);
    for range in (0..len).step_by(part).map(|start| start..len.min(start + part)) {
        let mut images = Images::default();
        rows[..counts[range.end - 1]].iter().for_each(|(field, row)| images.push(field, row[range.clone()].to_vec()));
        for (numerator, step) in images.integers().into_iter().zip(&steps[range]) {
            denominator *= step;
            field::report(&numerator, &denominator);
            coefficients.push(Rational::from_parts_signed(numerator, denominator.clone()));
        }
    }
    coefficients
}

/// The terms of a total degree below `len`, in all the variables of the program.
pub fn expand(program: &Program, root: Id, len: usize) -> Sparse<Rationals> {
    let program = &program.with_sines_as_generators(root);
    let used = program.variables_of(root);
    let last = used.last().copied().unwrap_or(0);
    let direct = || relaxed::expand(&Forms { last }, program, &[root], len).swap_remove(0);
    let patience = LEAST_DIRECT_WORK + DIRECT_WORK * program.needed(&[root], true).len() as f64 * (len as f64).powi(2);
    // The bound on the denominators does not survive an exact quotient.
    let is_direct = used.len() != 1
        || relaxed::terms_of_recurrence(program, root) <= LONGEST_RECURRENCE
        || program.has_exact_quotient(root);
    let forms = control::trial(if is_direct { f64::INFINITY } else { patience }, direct)
        .unwrap_or_else(|| control::collected(by_primes(program, root, len).into_iter().map(Multivariate::from)));
    terms_of_forms(program.variables, last, forms)
}

/// The terms of a total degree below `len`, by the direct way and with no change to the program.
pub fn expand_directly(program: &Program, root: Id, len: usize) -> Sparse<Rationals> {
    let last = program.variables.saturating_sub(1);
    terms_of_forms(program.variables, last, relaxed::expand(&Forms { last }, program, &[root], len).swap_remove(0))
}

/// The sum of homogeneous polynomials of the degrees 0, 1, 2 and so on, which have 1 in the place of a variable.
fn terms_of_forms(variables: usize, last: usize, forms: Vec<Multivariate>) -> Sparse<Rationals> {
    let mut rows = Vec::new();
    let mut coefficients = Vec::new();
    for (degree, form) in (0..).zip(forms) {
        control::work((1 + form.len()) * (30 + 2 * variables));
        control::grow(&mut rows, form.len() * variables);
        control::grow(&mut coefficients, form.len());
        for (row, c) in form.terms() {
            let rest = degree - row.iter().sum::<i64>();
            rows.extend((0..variables).map(|at| if at == last { rest } else { row.get(at).copied().unwrap_or(0) }));
            coefficients.push(c.clone());
        }
    }
    Sparse::new(&Rationals, variables, rows, coefficients)
}

#[cfg(test)]
pub fn both_ways(program: &Program, root: Id, len: usize) -> [Vec<Rational>; 2] {
    let direct = relaxed::expand(&Forms { last: 0 }, program, &[root], len).swap_remove(0);
    let all = [direct.iter().map(Multivariate::leading_number).collect(), by_primes(program, root, len)];
    all.map(|coefficients| crate::poly::series::significant(&coefficients).to_vec())
}
