//! Vectors of integers or fractions, from their images modulo primes of one word.
//!
//! With M the product of the primes, the number with residues r(p) is the sum of the (r(p) (M/p)^-1 mod p) M/p, which
//! a tree of products adds up. A fraction n/d with that residue shows in Euclid's algorithm on it and M, as a remainder
//! n with cofactor d before a quotient near M / |n d| (Monagan's maximal quotient). A fraction found so is a candidate:
//! its user proves it right.

use crate::control;
use crate::field::{BitTest, DivRem, Field, Integer, Rational, UnsignedAbs, WordField, bits, report, size, word_slice};
use crate::kernel::WideSum;

/// Every prime of [`primes`] has more bits than this.
pub const PRIME_BITS: usize = 61;

/// Every prime of [`small_primes`] has more bits than this.
pub const SMALL_PRIME_BITS: usize = 30;

/// A quotient of this many bits is taken as the sign of a fraction.
const TELLING_BITS: usize = 32;

/// The prime fields below 2^62, from the largest down.
pub fn primes() -> impl Iterator<Item = WordField> {
    primes_below(1 << PRIME_BITS)
}

/// The prime fields below 2^31, from the largest down. Their products fit the lanes of a vector.
pub fn small_primes() -> impl Iterator<Item = WordField> {
    (1 << (SMALL_PRIME_BITS - 1)..1 << SMALL_PRIME_BITS).rev().filter_map(|half: u64| {
        control::work(100);
        WordField::new(2 * half + 1)
    })
}

/// The primes from a random one down, so that no input is unlucky at every attempt.
pub fn random_primes(rng: &mut fastrand::Rng) -> impl Iterator<Item = WordField> + use<> {
    primes_below(rng.u64(3 << (PRIME_BITS - 2)..1 << PRIME_BITS))
}

fn primes_below(half: u64) -> impl Iterator<Item = WordField> {
    (1 << (PRIME_BITS - 1)..half).rev().filter_map(|half| {
        control::work(500);
        WordField::new(2 * half + 1)
    })
}

/// The residue of the magnitude of a number, with the sign of that number.
fn signed(field: &WordField, number: &Integer, magnitude: u64) -> u64 {
    if *number < Integer::ZERO { field.neg(&magnitude) } else { magnitude }
}

/// The image of an integer modulo a prime.
pub fn residue(field: &WordField, number: &Integer) -> u64 {
    control::work(10 + 3 * size(number));
    let modulus = field.word_modulus();
    let words = word_slice(number.as_sign_words().1);
    signed(field, number, words.iter().rev().fold(0, |upper, &word| modulus.reduce_pair(upper, word)))
}

/// The [`residue`] of each, as a sum of its words times the residues of their weights.
pub fn residues(field: &WordField, numbers: &[Integer]) -> Vec<u64> {
    let modulus = field.word_modulus();
    let mut weights = vec![1];
    let image = |number: &Integer| {
        let words = word_slice(number.as_sign_words().1);
        control::work(10 + words.len());
        while weights.len() < words.len() {
            let next = modulus.reduce_pair(weights[weights.len() - 1], 0);
            control::push(&mut weights, next);
        }
        let mut sum = WideSum::default();
        words.iter().zip(&weights).for_each(|(&word, &weight)| sum.add_product(word, weight));
        signed(field, number, modulus.reduce_sum(sum))
    };
    control::collected(numbers.iter().map(image))
}

/// The number of least absolute value in the class of `number`.
pub fn balanced(number: Integer, modulus: &Integer) -> Integer {
    report(&number, modulus);
    let rest = number % modulus;
    match &rest << 1 {
        twice if twice > *modulus => rest - modulus,
        twice if twice <= -modulus => rest + modulus,
        _ => rest,
    }
}

/// The images of one vector modulo distinct primes.
#[derive(Default)]
pub struct Images {
    fields: Vec<WordField>,
    rows: Vec<Vec<u64>>,
}

impl Images {
    /// Adds an image. One that is shorter than the others ends in zeros.
    pub fn push(&mut self, field: &WordField, image: Vec<u64>) {
        self.fields.push(field.clone());
        self.rows.push(image);
    }

    /// The number of images.
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// Whether to try a reconstruction now. The counts at which this holds grow geometrically.
    pub fn is_due(&self) -> bool {
        self.count() > 0 && self.count().ilog2() <= self.count().trailing_zeros() + 1
    }

    /// The integers of least absolute value with these images, of which there is at least one.
    pub fn integers(&self) -> Vec<Integer> {
        let tree = Tree::new(&self.fields);
        let mut numbers = control::with_capacity(self.len());
        numbers.extend((0..self.len()).map(|index| balanced(self.combined(&tree, index), tree.product())));
        numbers
    }

    /// The [`integers`](Self::integers), if all of them are clearly smaller than chance would make them.
    pub fn small_integers(&self) -> Option<Vec<Integer>> {
        let tree = Tree::new(&self.fields);
        let is_small = |number: &Integer| bits(number) + TELLING_BITS <= bits(tree.product());
        let number = |index| Some(balanced(self.combined(&tree, index), tree.product())).filter(is_small);
        // Either end is likely to be the largest.
        number(self.len().checked_sub(1)?)?;
        (0..self.len()).map(number).collect()
    }

    /// Fractions with these images, if all of them are clearly smaller than chance would make them.
    /// With enough right images they are the right ones.
    pub fn rationals(&self) -> Option<Vec<Rational>> {
        let tree = Tree::new(&self.fields);
        let modulus = tree.product();
        let mut common = Integer::ONE;
        let mut numbers = control::filled(self.len(), Rational::ZERO);
        // The denominators found so far are often all there are.
        for (index, number) in numbers.iter_mut().enumerate().rev() {
            let (numerator, denominator) = fraction(balanced(self.combined(&tree, index) * &common, modulus), modulus)?;
            common *= denominator;
            report(&common, modulus);
            *number = Rational::from_parts_signed(numerator, common.clone());
        }
        Some(numbers)
    }

    fn len(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// A number in the class of one entry.
    fn combined(&self, tree: &Tree, index: usize) -> Integer {
        let leaves = self.fields.iter().zip(&self.rows).zip(&tree.weights);
        let mut sums: Vec<Integer> =
            leaves.map(|((field, row), weight)| field.mul(row.get(index).unwrap_or(&0), weight).into()).collect();
        for products in &tree.levels[..tree.levels.len() - 1] {
            let join = |(sums, products): (&[Integer], &[Integer])| match (sums, products) {
                ([a, b], [p, q]) => {
                    report(p, q);
                    a * q + b * p
                }
                _ => sums[0].clone(),
            };
            sums = sums.chunks(2).zip(products.chunks(2)).map(join).collect();
        }
        sums.swap_remove(0)
    }
}

struct Tree {
    /// The primes, the products of their pairs, and so on up to M.
    levels: Vec<Vec<Integer>>,
    /// The inverse of M/p modulo each p.
    weights: Vec<u64>,
}

impl Tree {
    fn new(fields: &[WordField]) -> Self {
        let mut levels = vec![fields.iter().map(|field| Integer::from(field.prime())).collect::<Vec<_>>()];
        while let Some(top) = levels.last().filter(|top| top.len() > 1) {
            levels.push(top.chunks(2).map(|pair| pair.iter().inspect(|a| report(a, a)).product()).collect());
        }
        // Down the tree: the product of the primes outside each node, modulo those inside.
        let mut others = vec![Integer::ONE];
        for products in levels.iter().rev().skip(1) {
            let outside = |(index, product): (usize, &Integer)| {
                report(product, &others[index / 2]);
                &others[index / 2] * products.get(index ^ 1).unwrap_or(&Integer::ONE) % product
            };
            others = products.iter().enumerate().map(outside).collect();
        }
        let weight = |(field, other): (&WordField, _)| field.inv(&residue(field, other)).expect("distinct primes");
        Self { levels, weights: fields.iter().zip(&others).map(weight).collect() }
    }

    fn product(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }
}

/// The first `(n, d)` in Euclid's algorithm with n = d `residue` and |n d| far below the modulus.
pub fn fraction(residue: Integer, modulus: &Integer) -> Option<(Integer, Integer)> {
    // The margin grows, so that no accident can repeat for ever.
    let margin = TELLING_BITS + bits(modulus) / 64;
    let sign = if residue < Integer::ZERO { Integer::NEG_ONE } else { Integer::ONE };
    let mut rests = [modulus.clone(), residue.unsigned_abs().into()];
    let mut cofactors = [Integer::ZERO, sign];
    while bits(&rests[1]) + bits(&cofactors[1]) + margin > bits(modulus) {
        if rests[1].is_zero() {
            return None;
        }
        control::work(200 + 8 * size(modulus));
        if let Some(matrix) = leading_steps(&rests) {
            [rests, cofactors] = [&rests, &cofactors].map(|[a, b]| matrix.map(|[s, t]| a * s + b * t));
        } else {
            let (quotient, rest) = (&rests[0]).div_rem(&rests[1]);
            cofactors[0] -= quotient * &cofactors[1];
            rests[0] = rest;
            rests.swap(0, 1);
            cofactors.swap(0, 1);
        }
    }
    let [_, numerator] = rests;
    let [_, denominator] = cofactors;
    Some((numerator, denominator))
}

/// The matrix of the steps that the leading words decide (Lehmer), if any. No quotient among them is telling.
fn leading_steps(rests: &[Integer; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = rests[0].bit_len().saturating_sub(62);
    let [mut a, mut b] = rests.each_ref().map(|rest| i64::try_from(rest >> shift).expect("at most 62 bits"));
    let [mut upper, mut lower] = [[1, 0], [0, 1]];
    while b + lower[0] > 0 && b + lower[1] > 0 {
        let quotient = (a + upper[0]) / (b + lower[0]);
        if quotient != (a + upper[1]) / (b + lower[1]) || quotient >> (TELLING_BITS - 2) != 0 {
            break;
        }
        (a, b) = (b, a - quotient * b);
        (upper, lower) = (lower, [0, 1].map(|k| upper[k] - quotient * lower[k]));
    }
    (upper[1] != 0).then_some([upper, lower])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::cleared;

    #[test]
    fn numbers_come_back_from_their_images() {
        let mut rng = fastrand::Rng::with_seed(1);
        for words in (0..12).chain([30]) {
            let mut number = || (0..rng.usize(..=words)).fold(Integer::from(rng.i8(1..)), |a, _| a * rng.i64(..) + 1);
            let mut fractions: Vec<_> = (0..5).map(|_| Rational::from_parts_signed(number(), number())).collect();
            fractions.insert(2, Rational::ZERO);
            let (numerators, denominator) = cleared(&fractions);
            assert!(
                numerators
                    .iter()
                    .zip(&fractions)
                    .all(|(n, f)| Rational::from(n.clone()) == f * Rational::from(denominator.clone()))
            );
            let height = numerators.iter().map(bits).max().unwrap();
            let mut of_integers = Images::default();
            let mut of_fractions = Images::default();
            for field in primes().take((height + bits(&denominator)) / 60 + 2) {
                assert!(of_fractions.count() == 0 || of_fractions.rationals().is_none_or(|found| found == fractions));
                of_integers.push(&field, residues(&field, &numerators));
                of_fractions.push(&field, fractions.iter().map(|f| field.embed(f).unwrap()).collect());
            }
            assert_eq!(of_integers.integers(), numerators);
            assert_eq!(of_fractions.rationals(), Some(fractions));
        }
    }
}
