//! Series on one line modulo a prime. A coefficient that is not zero there proves that the series is not zero.

use fastrand::Rng;

use super::program::{Id, Map, Node, Program, lowest_form};
use super::relaxed::{self, Coefficients};
use crate::control;
use crate::field::{Field, Rational, WordField};
use crate::poly::modular;
use crate::poly::multivariate::Multivariate;
use crate::poly::series::{mul_span, product_len, significant};

/// A line through the origin, modulo a prime.
pub struct Line {
    pub field: WordField,
    direction: Vec<u64>,
    /// The inverses of 0, 1, 2 and so on, where the first means nothing.
    inverses: Vec<u64>,
}

impl Coefficients for Line {
    type Elem = u64;
    const BLOCK: Option<usize> = Some(32);

    fn number(&self, number: &Rational) -> u64 {
        self.field.embed(number).expect("the prime divides no denominator")
    }

    fn variable(&self, variable: usize) -> u64 {
        self.direction[variable]
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.field.add(a, b)
    }

    fn over(&self, a: &u64, n: usize) -> u64 {
        // A node with a lead runs past the table.
        let inverse = self.inverses.get(n).copied().or_else(|| self.field.inv(&(n as u64)));
        self.field.mul(a, &inverse.expect("the prime is larger than an index"))
    }

    fn divide(&self, a: &u64, first: &u64, _: &Multivariate) -> u64 {
        self.field.mul(a, &self.field.inv(first).expect("a divisor keeps its order on the line"))
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = [&'a u64; 2]>) -> u64 {
        let mut sum = Default::default();
        pairs.for_each(|[a, b]| self.field.add_product(&mut sum, a, b));
        self.field.reduce_sum(sum)
    }

    fn add_block(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let [a, b] = [a, b].map(significant);
        let len = sum.len().min(product_len(a.len(), b.len()));
        self.field.add_slice(sum, &mul_span(&self.field, a, b, 0..len));
    }
}

impl Line {
    /// The lines for `len` terms, modulo each prime at which the program is defined.
    pub fn all(program: &Program, direction: Vec<u64>, len: usize) -> impl Iterator<Item = Self> + '_ {
        let is_good = |field: &WordField| {
            (0..program.len()).all(|id| match *program.node(id) {
                Node::Quotient(_, divisor) => field.embed(program.value(divisor)).is_some_and(|value| value != 0),
                _ => program.value(id).is_int() || field.embed(program.value(id)).is_some(),
            })
        };
        modular::primes().filter(is_good).map(move |field| {
            let p = field.prime();
            let mut inverses = control::filled(len.max(2), 1);
            control::work(20 * len + 10 * program.len());
            for n in 2..len {
                inverses[n] = field.mul(&(p - p / n as u64), &inverses[(p % n as u64) as usize]);
            }
            Self { field, direction: direction.clone(), inverses }
        })
    }

    /// A random line for `len` terms. Each `seed` gives another line and another prime.
    pub fn random(program: &Program, len: usize, seed: usize) -> Self {
        let mut rng = Rng::with_seed(seed as u64);
        let direction = (0..program.variables).map(|_| rng.u64(1..1 << modular::PRIME_BITS)).collect();
        // A prime is passed over if a divisor loses its order, and so is the direction, which may be at fault.
        let mut lines = Self::all(program, direction, len).skip(seed);
        let mut line = lines.next().expect("there are enough primes");
        while !line.keeps_orders(program) {
            line = lines.next().expect("there are enough primes");
            line.direction.fill_with(|| rng.u64(1..1 << modular::PRIME_BITS));
        }
        line
    }

    /// Whether the divisor of each exact quotient has its least total degree as its order on the line.
    fn keeps_orders(&self, program: &Program) -> bool {
        (0..program.len()).all(|id| {
            let Node::Exact(_, divisor) = program.node(id) else { return true };
            lowest_form(divisor).terms().fold(0, |sum, (row, c)| self.add(&sum, &self.term(row, self.number(c)))) != 0
        })
    }

    /// The value at the direction of a monomial with a coefficient.
    fn term(&self, row: &[i64], coefficient: u64) -> u64 {
        row.iter().zip(&self.direction).fold(coefficient, |product, (&exponent, z)| {
            control::work(exponent as usize);
            (0..exponent).fold(product, |product, _| self.field.mul(&product, z))
        })
    }

    /// A bound on the least total degree of a series, if one of its first `len` terms on a line is not zero.
    pub fn order(program: &Program, root: Id, len: usize, seed: usize) -> Option<usize> {
        relaxed::expand(&Self::random(program, len, seed), program, &[root], len)[0].iter().position(|&c| c != 0)
    }
}

/// Evaluates polynomials in the variables and some generators on a line.
pub struct Probe {
    line: Line,
    len: usize,
    /// The expansions of the powers so far, by generator and exponent.
    powers: Map<(usize, i64), Vec<u64>>,
}

impl Probe {
    pub fn new(program: &Program, generators: &[Id], len: usize, seed: usize) -> Self {
        let line = Line::random(program, len, seed);
        let powers = relaxed::expand(&line, program, generators, len).into_iter().enumerate();
        Self { powers: powers.map(|(generator, series)| ((generator, 1), series)).collect(), line, len }
    }

    /// A series times a power of a generator. The powers on the way are remembered.
    fn times_power(&mut self, series: &[u64], generator: usize, exponent: i64) -> Vec<u64> {
        let field = &self.line.field;
        let len = self.len;
        control::work(len * len);
        for part in (0..exponent.ilog2()).rev().map(|bit| exponent >> bit) {
            if !self.powers.contains_key(&(generator, part)) {
                let [half, base] = [part / 2, 1].map(|exponent| &self.powers[&(generator, exponent)]);
                let square = mul_span(field, half, half, 0..len);
                let power = if part % 2 == 1 { mul_span(field, &square, base, 0..len) } else { square };
                self.powers.insert((generator, part), power);
            }
        }
        mul_span(field, significant(series), &self.powers[&(generator, exponent)], 0..len)
    }

    /// [`Line::order`] for a polynomial. The terms with the same exponents in the later generators share their
    /// products.
    pub fn order(&mut self, p: &Multivariate) -> Option<usize> {
        let field = self.line.field.clone();
        let variables = self.line.direction.len().min(p.width());
        let mut sums = vec![field.zeros(self.len); p.width() - variables + 1];
        let mut terms = p.terms().peekable();
        while let Some((row, c)) = terms.next() {
            control::work(100 + 20 * row.len());
            // On the line, the monomial in the variables is a number times the power of t of its total degree.
            let (own, of_generators) = row.split_at(variables);
            if let Some(sum) = sums[0].get_mut(own.iter().fold(0, |sum: usize, &e| sum.saturating_add(e as usize))) {
                *sum = field.add(sum, &self.line.term(own, field.embed(c)?));
            }
            // Up to the last generator whose exponent changes next, each sum is complete and goes into the next one.
            let differs = |at: &usize| terms.peek().is_none_or(|next| next.0[variables + at] != of_generators[*at]);
            let finished = (0..of_generators.len()).rfind(differs).map_or(0, |last| last + 1);
            for (generator, &exponent) in of_generators[..finished].iter().enumerate() {
                let inner = std::mem::replace(&mut sums[generator], field.zeros(self.len));
                let inner = if exponent > 0 { self.times_power(&inner, generator, exponent) } else { inner };
                field.add_slice(&mut sums[generator + 1], &inner);
            }
        }
        sums.last()?.iter().position(|&c| c != 0)
    }
}
