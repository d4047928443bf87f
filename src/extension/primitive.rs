//! A generator t = Y + s over the prime field of `L = K[Y]/(psi)`, where s lies in K = P(a) and L has degree D.
//!
//! For a linear form l on L, the sum of the l(u t^k) / T^(k+1) is a fraction N_u / m, with m the minimal polynomial of
//! t. If m has degree D, then u = N_u(t) / N_1(t) for every u, which gives a in terms of t. Over Q the form is the
//! trace, and Newton's identities give m without large intermediate numbers. Over GF(p) it is the first coordinate, and
//! the algorithm of Berlekamp and Massey finds m. All of it takes O(D^2) operations, up to the cost of products in K.
//!
//! Over Q all but finitely many s = c a serve. Over GF(p) there may be too few of those, but the s that put t into one
//! maximal subfield form a coset of a proper subfield of K, and these cosets together miss half of K.

use crate::control;
use crate::field::{Element, Field, General};
use crate::poly::series::mul_span;
use crate::poly::{Univariate, modular};

/// The powers of Y + s modulo psi, one after the other.
pub struct Powers<'a> {
    base: &'a General,
    psi: &'a [Element],
    shift: &'a Element,
    power: Vec<Element>,
}

impl<'a> Powers<'a> {
    /// Starts at 1.
    pub fn new(base: &'a General, psi: &'a [Element], shift: &'a Element) -> Self {
        let mut power = base.zeros(psi.len() - 1);
        power[0] = base.one();
        Self { base, psi, shift, power }
    }

    pub fn current(&self) -> &[Element] {
        &self.power
    }

    pub fn advance(&mut self) {
        let base = self.base;
        let power = &mut self.power;
        let overflow = base.neg(&power[power.len() - 1]);
        for degree in (0..power.len()).rev() {
            let mut sum = Default::default();
            base.add_product(&mut sum, &overflow, &self.psi[degree]);
            base.add_product(&mut sum, self.shift, &power[degree]);
            power[degree] = base.reduce_sum(sum);
            if degree > 0 {
                power[degree] = base.add(&power[degree], &power[degree - 1]);
            }
            control::work(3 * base.effort(&power[degree]));
        }
    }
}

fn reversed<T: Clone>(items: &[T]) -> Vec<T> {
    items.iter().rev().cloned().collect()
}

/// The monic polynomial whose roots have these power sums, from the 0-th to that of its degree. In characteristic zero.
fn from_power_sums<F: Field>(field: &F, sums: &[F::Elem]) -> Vec<F::Elem> {
    let degree = sums.len() - 1;
    let mut f = field.zeros(degree + 1);
    f[degree] = field.one();
    for k in 1..=degree {
        let factor = field.inv(&field.integer(-(k as i64))).expect("the characteristic is zero");
        f[degree - k] = field.mul(&factor, &field.dot(&f[degree - k + 1..], &sums[1..]));
    }
    f
}

/// The monic polynomial of least degree whose recurrence the sequence obeys (Berlekamp and Massey).
fn recurrence<F: Field>(field: &F, sequence: &[F::Elem]) -> Vec<F::Elem> {
    let backwards = reversed(sequence);
    // Both are reversed. `previous` is the last one that failed and grew, divided by its error `gap` terms ago.
    let mut current = vec![field.one()];
    let mut previous = vec![field.one()];
    let mut gap = 1;
    for index in 0..sequence.len() {
        let error = field.dot(&current, &backwards[sequence.len() - 1 - index..]);
        if !field.is_zero(&error) {
            let len = gap + previous.len();
            let failed = (len > current.len()).then(|| {
                let unit = field.inv(&error).expect("the error is not zero");
                current.iter().map(|c| field.mul(c, &unit)).collect()
            });
            current.resize(len.max(current.len()), field.zero());
            field.add_scaled(&mut current[gap..], &previous, &field.neg(&error));
            if let Some(failed) = failed {
                previous = failed;
                gap = 0;
            }
        }
        gap += 1;
    }
    reversed(&current)
}

/// Whether the reduction modulo the `attempt`-th word prime proves that a monic polynomial over Q is squarefree.
fn is_proved_squarefree<P: Field>(rationals: &P, f: &[P::Elem], attempt: usize) -> bool {
    let field = modular::primes().nth(attempt).expect("there are enough primes");
    let image: Option<Vec<u64>> = f.iter().map(|c| field.embed(&rationals.lift(c))).collect();
    image.is_some_and(|image| Univariate::new(image).is_squarefree(&field))
}

/// The shifts to try: 0, a, -a, 2a, ... over Q. Over GF(p), the coordinates of a, a^2, ... are the digits of a counter.
fn shift(base: &General, attempt: usize) -> Element {
    let prime = base.prime_field();
    let attempt = attempt as i64;
    let digits = match i64::try_from(base.characteristic()).unwrap_or(i64::MAX) {
        0 => vec![if attempt % 2 == 1 { attempt / 2 + 1 } else { -attempt / 2 }],
        p => std::iter::successors(Some(attempt), |rest| Some(rest / p).filter(|&rest| rest > 0)).collect(),
    };
    assert!(digits.len() < base.degree(), "the polynomial is irreducible");
    base.element(&Vec::from_iter([0].into_iter().chain(digits).map(|digit| prime.integer(digit))))
}

/// A simple extension that is `K[Y]/(psi)`.
pub struct Primitive {
    /// P(t).
    pub field: General,
    /// s, in K.
    pub shift: Element,
    /// a, in P(t).
    pub image: Element,
}

/// A primitive element over a base of a degree of 2 or more.
pub fn primitive_element(base: &General, psi: &Univariate<General>) -> Primitive {
    let prime = base.prime_field();
    let degree = base.degree() * psi.degree();
    let by_traces = base.is_number_field();
    let len = if by_traces { degree + 1 } else { 2 * degree };
    // The form is one from L to K, followed by one from K to P.
    let form = |field: &General, modulus: &Univariate<General>| {
        if by_traces { modulus.power_sums(field, modulus.degree()) } else { vec![field.one()] }
    };
    let upper = form(base, psi);
    let lower = form(prime, &Univariate::new(base.modulus()));
    let in_prime_field = |value: &Element| prime.dot(&lower, &*base.coordinates(value));

    for attempt in 0.. {
        let shift = shift(base, attempt);
        let mut powers = Powers::new(base, psi, &shift);
        let mut values = control::with_capacity(len);
        for _ in 0..len {
            values.push(base.dot(&upper, powers.current()));
            powers.advance();
        }
        let of_one: Vec<_> = values.iter().map(in_prime_field).collect();
        let modulus = if by_traces { from_power_sums(prime, &of_one) } else { recurrence(prime, &of_one) };
        if modulus.len() != degree + 1 || (by_traces && !is_proved_squarefree(prime, &modulus, attempt)) {
            continue;
        }

        let generator = base.generator();
        let of_generator: Vec<_> = values.iter().map(|value| in_prime_field(&base.mul(value, &generator))).collect();
        let backwards = reversed(&modulus);
        let field = prime.extension(&modulus);
        let numerator = |sequence| field.element(&reversed(&mul_span(prime, &backwards, sequence, 0..degree)));
        let unit = field.inv(&numerator(&of_one)).expect("the form is not zero");
        let image = field.mul(&numerator(&of_generator), &unit);
        return Primitive { field, shift, image };
    }
    unreachable!("a separable extension has a primitive element")
}
