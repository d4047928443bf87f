//! The factors of each degree, by baby steps x^(q^j) for j below l, and giant steps x^(q^(i l)).
//!
//! The product of the differences of one giant step and all baby steps holds the factors of an *interval* of l degrees.

use std::mem::take;
use std::ops::ControlFlow;

use super::{Block, Endomorphism, order};
use crate::field::Field;
use crate::poly::{ResidueRing, Univariate};

/// From this degree on, several intervals share a gcd.
const SHARED_GCD_CROSSOVER: usize = 100;
const INTERVALS_TO_A_GCD: usize = 4;

/// Takes the product of the factors of one degree, which may be 1, and that degree.
type Receiver<'a, F> = &'a mut dyn FnMut(Univariate<F>, usize) -> ControlFlow<()>;

/// The degrees from `start` + 1 to `start` + l.
struct Interval<F: Field> {
    start: usize,
    giant: Univariate<F>,
    product: Univariate<F>,
}

struct Steps<F: Field> {
    ring: ResidueRing<F>,
    babies: Vec<Univariate<F>>,
    /// x^(q^l), and the map that takes x there.
    stride: Univariate<F>,
    advance: Option<Endomorphism<F>>,
    /// The degree that the intervals have reached, and the last giant step.
    done: usize,
    giant: Univariate<F>,
}

impl<F: Field> Steps<F> {
    /// The baby steps in a ring, from x^q.
    fn new(ring: ResidueRing<F>, frobenius: Univariate<F>) -> Self {
        let count = (ring.degree() / 2).isqrt().max(2);
        let mut babies = vec![Univariate::monomial(&ring.field, 1), ring.reduce(frobenius)];
        let map = Endomorphism::frobenius(&ring, &babies[1], count - 1);
        (1..count).for_each(|index| babies.push(map.apply(&ring, &babies[index])));
        let stride = babies.remove(count);
        Self { ring, babies, stride, advance: None, done: 0, giant: Univariate::ZERO }
    }

    /// Goes on modulo a factor of the modulus.
    fn restrict(&mut self, factor: &Univariate<F>) {
        self.ring = ResidueRing::new(&self.ring.field, factor.clone());
        self.advance = None;
        for power in self.babies.iter_mut().chain([&mut self.stride, &mut self.giant]) {
            *power = self.ring.reduce(take(power));
        }
    }

    /// The next interval, of about so many that are `left`.
    fn next_interval(&mut self, left: usize) -> Interval<F> {
        let ring = &self.ring;
        self.giant = match self.done {
            0 => self.stride.clone(),
            _ => self
                .advance
                .get_or_insert_with(|| Endomorphism::substitution(ring, &self.stride, left))
                .apply(ring, &self.giant),
        };
        let mut product = Univariate::one(&ring.field);
        for baby in &self.babies {
            product = ring.mul(&product, &self.giant.clone().sub(&ring.field, baby));
        }
        let start = self.done;
        self.done += self.babies.len();
        Interval { start, giant: self.giant.clone(), product }
    }

    /// Hands out the blocks of a polynomial whose factors have their degrees in an interval.
    fn refine(&self, interval: &Interval<F>, mut rest: Univariate<F>, receive: Receiver<F>) -> ControlFlow<()> {
        let field = &self.ring.field;
        for (degree, baby) in (interval.start + 1..).zip(self.babies.iter().rev()) {
            if rest.degree() < 2 * degree {
                break;
            }
            let block = rest.gcd(field, &interval.giant.clone().sub(field, baby));
            rest = rest.divided_by(field, &block);
            receive(block, degree)?;
        }
        let degree = rest.degree();
        receive(rest, degree)
    }
}

/// Hands out the blocks of a monic squarefree polynomial, by ascending degree.
pub fn by_degree<F: Field>(
    field: &F,
    f: &Univariate<F>,
    receive: &mut dyn FnMut(Block<F>) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let x = Univariate::monomial(field, 1);
    let ring = ResidueRing::new(field, f.clone());
    let frobenius = ring.pow(&x, &order(field));
    let mut emit = |product: Univariate<F>, degree: usize| {
        if product.is_constant() {
            return ControlFlow::Continue(());
        }
        let frobenius = if degree > 1 && product.degree() > degree { frobenius.clone() } else { Univariate::ZERO };
        receive(Block { product, degree, frobenius })
    };

    // The linear factors are those of x^q - x.
    let linear = f.gcd(field, &frobenius.clone().sub(field, &x));
    let mut rest = f.divided_by(field, &linear);
    emit(linear, 1)?;
    if rest.degree() > 3 {
        let ring = if rest.degree() < f.degree() { ResidueRing::new(field, rest.clone()) } else { ring };
        let mut steps = Steps::new(ring, frobenius.clone());
        while 2 * (steps.done + 1) <= rest.degree() {
            if 4 * rest.degree() < 3 * steps.ring.degree() {
                steps.restrict(&rest);
            }
            let left = (rest.degree() / 2 - steps.done).div_ceil(steps.babies.len());
            let count = if rest.degree() < SHARED_GCD_CROSSOVER { 1 } else { left.min(INTERVALS_TO_A_GCD) };
            let intervals: Vec<_> = (0..count).map(|_| steps.next_interval(left)).collect();
            let all =
                intervals.iter().fold(Univariate::one(field), |all, interval| steps.ring.mul(&all, &interval.product));

            // One gcd finds the factors of all these intervals. They are then sorted by interval, and by degree.
            let mut found = rest.gcd(field, &all);
            rest = rest.divided_by(field, &found);
            for interval in &intervals {
                let inside = found.gcd(field, &interval.product);
                found = found.divided_by(field, &inside);
                steps.refine(interval, inside, &mut emit)?;
            }
        }
    }
    let degree = rest.degree();
    emit(rest, degree)
}
