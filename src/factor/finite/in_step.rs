//! The factors of one degree in each of many polynomials of one degree, such as the fibres of a curve.
//!
//! They divide the gcd with y^(q^k) - y. Most of the time goes into that power, which several polynomials compute in step,
//! each in a *lane*: the coefficient of y^j of the i-th of w polynomials lies at j w + i.

use crate::control;
use crate::factor::rank;
use crate::field::{BitTest, Field, LANES, Natural};
use crate::poly::{ResidueRing, Univariate};

/// Up to this degree, classical products in lanes beat fast ones.
const HIGHEST_IN_LANES: usize = 150;

/// The rings modulo some monic polynomials of the degree n, one in each lane.
struct Rings<'a, F: Field> {
    field: &'a F,
    degree: usize,
    /// The residues of y^n, after one coefficient that is zero.
    tails: Vec<F::Elem>,
    ones: Vec<F::Elem>,
    zeros: Vec<F::Elem>,
}

impl<'a, F: Field> Rings<'a, F> {
    fn new(field: &'a F, moduli: &[Univariate<F>]) -> Self {
        let degree = moduli[0].degree();
        let zeros = field.zeros(moduli.len());
        let mut tails = zeros.clone();
        for exponent in 0..degree {
            tails.extend(moduli.iter().map(|modulus| field.neg(&modulus[exponent])));
        }
        Self { field, degree, tails, ones: vec![field.one(); moduli.len()], zeros }
    }

    /// The squares of some residues, times y to a power up to 1. It has 2 n + 2 coefficients.
    fn square(&self, a: &[F::Elem], shift: usize) -> Vec<F::Elem> {
        let field = self.field;
        let width = self.ones.len();
        let mut square = field.zeros((2 * self.degree + 2) * width);
        // Each pass adds the products of two coefficients with all higher ones, which count twice.
        let padded = [a, &self.zeros, &self.zeros].concat();
        let doubled = if field.is_zero(&field.integer(2)) { 0 } else { self.degree - 1 };
        for exponent in (0..doubled).step_by(2) {
            let [first, second] = [exponent, exponent + 1].map(|at| &padded[at * width..][..width]);
            let target = &mut square[(2 * exponent + 1 + shift) * width..(exponent + self.degree + 1 + shift) * width];
            let (head, rest) = target.split_at_mut(2 * width);
            field.combine_lanes(head, [&padded[(exponent + 1) * width..], &padded], [&self.ones, first, &self.zeros]);
            let higher = [&padded[(exponent + 3) * width..], &padded[(exponent + 2) * width..]];
            field.combine_lanes(rest, higher, [&self.ones, first, second]);
        }
        let twos = vec![field.integer(2); width];
        for (exponent, own) in a.chunks(width).enumerate() {
            let target = &mut square[(2 * exponent + shift) * width..][..2 * width];
            let others = [own, &self.zeros].concat();
            field.combine_lanes(target, [&others, &others], [&twos, own, &self.zeros]);
        }
        square
    }

    /// The residues of some polynomials, whose coefficients from 2 n on are zero. Each pass removes two of the others.
    fn reduce(&self, mut a: Vec<F::Elem>) -> Vec<F::Elem> {
        let field = self.field;
        let width = self.ones.len();
        let top_tail = &self.tails[self.degree * width..];
        a.truncate((self.degree + self.degree.next_multiple_of(2)) * width);
        while a.len() > self.degree * width {
            let len = a.len() - 2 * width;
            let (rest, top) = a.split_at_mut(len);
            let (lower, upper) = top.split_at_mut(width);
            field.combine_lanes(lower, [top_tail, top_tail], [&self.ones, upper, &self.zeros]);
            let target = &mut rest[len - self.degree * width..];
            field.combine_lanes(target, [&self.tails[width..], &self.tails], [&self.ones, lower, upper]);
            a.truncate(len);
        }
        a
    }

    /// y to a positive power, modulo each polynomial.
    fn powers(&self, exponent: &Natural) -> Vec<Univariate<F>> {
        let width = self.ones.len();
        // The leading bits give a monomial of a degree below n.
        let mut bits = exponent.bit_len();
        let mut start = 0;
        while bits > 0 && 2 * start + usize::from(exponent.bit(bits - 1)) < self.degree {
            bits -= 1;
            start = 2 * start + usize::from(exponent.bit(bits));
        }
        let mut power = self.field.zeros(self.degree * width);
        power[start * width..][..width].clone_from_slice(&self.ones);
        for bit in (0..bits).rev() {
            control::work(width * self.degree * (self.degree + 10) * self.field.effort(&self.ones[0]));
            power = self.reduce(self.square(&power, usize::from(exponent.bit(bit))));
        }
        (0..width).map(|lane| power[lane..].iter().step_by(width).cloned().collect()).collect()
    }
}

/// For each of some monic polynomials of one positive degree, its irreducible factors of a degree in their canonical order.
/// `None` for one with a repeated factor whose degree divides that.
pub fn factors_of_degree<F: Field>(
    field: &F,
    polynomials: &[Univariate<F>],
    degree: usize,
) -> Vec<Option<Vec<Univariate<F>>>> {
    let exponent = super::order(field).pow(degree);
    let y = Univariate::monomial(field, 1);
    let powers = |moduli: &[Univariate<F>]| match moduli {
        [first, _, ..] if (2..=HIGHEST_IN_LANES).contains(&first.degree()) => {
            Rings::new(field, moduli).powers(&exponent)
        }
        _ => moduli.iter().map(|modulus| ResidueRing::new(field, modulus.clone()).pow(&y, &exponent)).collect(),
    };
    let factors = |(f, power): (&Univariate<F>, Univariate<F>)| {
        let product = f.gcd(field, &power.sub(field, &y));
        if !product.is_constant() && !product.is_coprime_to(field, &f.derivative(field)) {
            return None;
        }
        let mut factors = if product.degree() > 1 { super::split(field, &product) } else { vec![product] };
        factors.retain(|factor| factor.degree() == degree);
        control::sort_by_key(&mut factors, |factor| rank(field, factor));
        Some(factors)
    };
    polynomials.iter().zip(polynomials.chunks(LANES).flat_map(powers)).map(factors).collect()
}
