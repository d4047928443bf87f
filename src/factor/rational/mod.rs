//! Factors of a squarefree polynomial over Q.
//!
//! It is made primitive over Z, and factored modulo a few primes, whose [degrees](super::degrees) often prove it
//! irreducible. The shortest of these factorizations is [lifted](hensel) to a doubling precision, and a [`knapsack`]
//! sorts its factors into classes that no true factor separates. So a class whose product divides the polynomial is
//! an irreducible factor. No bound on coefficients decides the precision: small factors are found early.

mod hensel;
mod knapsack;
mod lattice;

use hensel::Lifting;
use knapsack::{FED_BITS, Knapsack};

use super::degrees::{Degrees, primes_from};
use super::finite::Block;
use crate::control;
use crate::field::{self, Integer, Natural, Rational, SquareRoot, WordField, bits};
use crate::poly::Univariate;
use crate::poly::integral::{exact_quotient, over, primitive};
use crate::poly::modular::{self, balanced};

/// The primes start at the square of the degree, where roots seldom meet, but within these bounds.
const FIRST_PRIME: [u64; 2] = [1 << 7, 1 << 16];

/// The primes to compare. One more is tried for every so many factors that the best has.
const PRIMES: usize = 3;
const FACTORS_FOR_A_PRIME: usize = 16;

/// The bits of a coefficient that make it worth a column, at the least.
const SHORTEST_COLUMN: usize = 30;

/// The monic irreducible factors of a squarefree polynomial of positive degree.
pub fn split(f: &[Rational]) -> Vec<Vec<Rational>> {
    let monic = |factor: Vec<Integer>| {
        let leading = factor[factor.len() - 1].clone();
        over(factor, &leading)
    };
    split_primitive(primitive(field::cleared(f).0)).into_iter().map(monic).collect()
}

/// The primitive irreducible factors of a primitive squarefree polynomial over Z.
pub fn split_primitive(mut f: Vec<Integer>) -> Vec<Vec<Integer>> {
    let reversed = |f: Vec<Integer>| primitive(f.into_iter().rev().collect());
    match &f[..] {
        [_, _] => vec![f],
        [constant, ..] if constant.is_zero() => {
            let mut factors = split_primitive(f.split_off(1));
            factors.push(vec![Integer::ZERO, Integer::ONE]);
            factors
        }
        [c, b, a] => match Natural::try_from(b * b - 4 * a * c).ok().map(|square| (square.sqrt(), square)) {
            Some((root, square)) if root.sqr() == square => {
                [b - &root, b + &root].map(|c| primitive(vec![c, 2 * a])).into()
            }
            _ => vec![f],
        },
        // The precision that is needed grows with the leading coefficient.
        [constant, .., leading] if bits(constant) < bits(leading) => {
            split_primitive(reversed(f)).into_iter().map(reversed).collect()
        }
        _ => {
            let mut degrees = Degrees::new(f.len() - 1);
            match choose_prime(&f, &mut degrees) {
                Some((field, factors)) => Search { rest: f, found: Vec::new(), degrees }.run(&field, factors),
                None => vec![f],
            }
        }
    }
}

/// A prime with few factors, and those. `None` if the polynomial turns out to be irreducible.
fn choose_prime(f: &[Integer], degrees: &mut Degrees) -> Option<(WordField, Vec<Univariate<WordField>>)> {
    let count = |blocks: &[Block<WordField>]| blocks.iter().map(Block::count).sum::<usize>();
    let mut tried = Vec::new();
    let mut fewest = usize::MAX;
    for field in primes_from((f.len() as u64).saturating_pow(2).clamp(FIRST_PRIME[0], FIRST_PRIME[1])) {
        let Some(blocks) = degrees.restrict(&field, Univariate::new(modular::residues(&field, f))) else { continue };
        if degrees.prove_irreducible() {
            return None;
        }
        fewest = fewest.min(count(&blocks));
        tried.push((field, blocks));
        if tried.len() >= PRIMES + fewest / FACTORS_FOR_A_PRIME {
            break;
        }
    }
    let (field, blocks) = tried.into_iter().find(|(_, blocks)| count(blocks) == fewest)?;
    let factors = blocks.into_iter().flat_map(|block| block.split(&field)).collect();
    Some((field, factors))
}

/// The irreducible factors found so far, and their cofactor.
struct Search {
    rest: Vec<Integer>,
    found: Vec<Vec<Integer>>,
    degrees: Degrees,
}

impl Search {
    /// All irreducible factors, from the factors modulo a prime.
    fn run(mut self, field: &WordField, mut factors: Vec<Univariate<WordField>>) -> Vec<Vec<Integer>> {
        let p = Integer::from(field.prime());
        // A factor with small coefficients shows modulo p already.
        factors.retain(|factor| !self.take(&factor.iter().map(|&c| c.into()).collect::<Vec<_>>(), &p));
        if factors.len() > 1 {
            self.recombine(Lifting::new(field, factors));
        }
        self.found.extend(Some(self.rest).filter(|rest| rest.len() > 1));
        self.found
    }

    /// Goes on until the rest is irreducible.
    fn recombine(&mut self, mut lifting: Lifting) {
        let f = self.rest.clone();
        let count = lifting.count();
        let bounds = knapsack::coefficient_bounds(&f);
        let mut knapsack = Knapsack::new(count);
        let mut taken = control::filled(count, false);
        let shortest = SHORTEST_COLUMN.max(count / 2);
        let mut digits = (bounds[bounds.len() - 2] + shortest).div_ceil(bits(&lifting.modulus()) - 1) as i64 + 1;
        loop {
            lifting.lift(&f, digits);
            digits *= 2;
            let modulus = lifting.modulus();
            let mut refused = Vec::new();
            let mut is_done = |knapsack: &Knapsack| {
                let Some(classes) = knapsack.classes().filter(|classes| *classes != refused) else { return false };
                refused.clone_from(&classes);
                self.take_classes(&lifting, classes, &mut taken)
            };
            if is_done(&knapsack) {
                return;
            }
            // Feed the lattice each coefficient whose bound leaves enough bits of the modulus, from the top down.
            let usable = bounds.iter().rev().take_while(|&bound| bound + shortest < bits(&modulus));
            let factors: Vec<_> = (0..count).map(|index| lifting.product(&[index])).collect();
            for (&bound, mut numbers) in usable.zip(knapsack::columns(&f, &factors, &modulus)) {
                if !knapsack.is_informed_by(&numbers, &modulus, bound) {
                    continue;
                }
                knapsack.open_column();
                let mut left = bits(&modulus) - 1 - bound;
                while left > 0 && knapsack.feed(&mut numbers, &modulus, left.min(FED_BITS)) {
                    left = left.saturating_sub(FED_BITS);
                    if is_done(&knapsack) {
                        return;
                    }
                }
            }
        }
    }

    /// Takes out the classes that are factors. True if one is left, which is then a factor too.
    fn take_classes(&mut self, lifting: &Lifting, mut classes: Vec<Vec<usize>>, taken: &mut [bool]) -> bool {
        let modulus = lifting.modulus();
        let degree = |class: &Vec<usize>| class.iter().map(|&index| lifting.degree(index)).sum::<usize>();
        classes.retain(|class| !taken[class[0]]);
        control::sort_by_key(&mut classes, degree);
        let mut left = classes.len();
        for class in &classes {
            if left > 1 && self.degrees.allow(degree(class)) && self.take(&lifting.product(class), &modulus) {
                class.iter().for_each(|&index| taken[index] = true);
                left -= 1;
            }
        }
        left <= 1
    }

    /// Takes out the factor with this monic image, if the modulus is large enough to show one.
    fn take(&mut self, image: &[Natural], modulus: &Integer) -> bool {
        let leading = &self.rest[self.rest.len() - 1];
        let scaled = |c: &Natural| balanced(leading * c, modulus);
        let constant = scaled(&image[0]);
        if constant.is_zero() || !(leading * &self.rest[0] % constant).is_zero() {
            return false;
        }
        let factor = primitive(image.iter().map(scaled).collect());
        let Some(quotient) = exact_quotient(&self.rest, &factor) else { return false };
        self.rest = quotient;
        self.found.push(factor);
        true
    }
}
