//! Divisors, as lists of places with multiplicities of any size.

use std::collections::BTreeMap;

use crate::control;
use crate::curve::Place;
use crate::factor::{Rank, rank};
use crate::field::{Field, Integer};
use crate::poly::{Bivariate, Univariate};

/// What orders the places of a curve: their primes with infinity last, and then their order above one prime.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    is_infinite: bool,
    abscissa: Option<Rank>,
    degree: usize,
    ramification: usize,
    is_pole: bool,
    ordinate: Vec<Rank>,
    branch: usize,
}

impl Key {
    fn new<F: Field>(field: &F, place: &Place<F>) -> Self {
        control::work(500);
        let ordinate =
            place.ordinate.as_ref().map(|equation| Bivariate::of_sparse(field, equation)).unwrap_or_default();
        Self {
            is_infinite: place.abscissa.is_none(),
            abscissa: place.abscissa.as_ref().map(|prime| rank(field, prime)),
            degree: place.degree,
            ramification: place.ramification,
            is_pole: place.ordinate.is_none(),
            ordinate: ordinate.iter().rev().map(|coefficient| rank(field, coefficient)).collect(),
            branch: place.branch,
        }
    }
}

/// A divisor. The default is zero.
#[derive(Clone)]
pub struct Divisor<F: Field>(BTreeMap<Key, (Place<F>, Integer)>);

impl<F: Field> Default for Divisor<F> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<F: Field> PartialEq for Divisor<F> {
    fn eq(&self, other: &Self) -> bool {
        self.0.keys().eq(other.0.keys()) && self.terms().zip(other.terms()).all(|(a, b)| a.1 == b.1)
    }
}

impl<F: Field> Divisor<F> {
    /// The sum of some multiples of places.
    pub fn new(field: &F, terms: impl IntoIterator<Item = (Place<F>, Integer)>) -> Self {
        let mut sum = Self::default();
        for (place, multiplicity) in terms {
            sum.add_term(&Key::new(field, &place), &place, multiplicity);
        }
        sum
    }

    /// The divisor of one place.
    pub fn of_place(field: &F, place: &Place<F>) -> Self {
        Self::new(field, [(place.clone(), Integer::ONE)])
    }

    fn add_term(&mut self, key: &Key, place: &Place<F>, multiplicity: Integer) {
        control::work(300 + multiplicity.as_sign_words().1.len());
        let sum = self.0.remove(key).map_or(Integer::ZERO, |(_, own)| own) + multiplicity;
        if !sum.is_zero() {
            self.0.insert(key.clone(), (place.clone(), sum));
        }
    }

    /// The places with their multiplicities, none of which is zero.
    pub fn terms(&self) -> impl Iterator<Item = (&Place<F>, &Integer)> + Clone {
        self.0.values().map(|(place, multiplicity)| (place, multiplicity))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree over K.
    pub fn degree(&self) -> Integer {
        control::paced(self.terms()).map(|(place, multiplicity)| multiplicity * Integer::from(place.degree)).sum()
    }

    pub fn multiplicity(&self, field: &F, place: &Place<F>) -> Integer {
        self.0.get(&Key::new(field, place)).map_or(Integer::ZERO, |term| term.1.clone())
    }

    /// Adds a multiple of another divisor.
    pub fn add_multiple(&mut self, other: &Self, factor: &Integer) {
        for (key, (place, multiplicity)) in &other.0 {
            self.add_term(key, place, multiplicity * factor);
        }
    }

    /// The sum with a small multiple of another divisor.
    pub fn plus(mut self, other: &Self, factor: i64) -> Self {
        self.add_multiple(other, &factor.into());
        self
    }

    /// The divisor with each multiplicity changed.
    pub fn map(&self, change: impl Fn(&Place<F>, &Integer) -> Integer) -> Self {
        let mut changed = Self::default();
        for (key, (place, multiplicity)) in &self.0 {
            changed.add_term(key, place, change(place, multiplicity));
        }
        changed
    }

    pub fn neg(&self) -> Self {
        self.map(|_, multiplicity| -multiplicity)
    }

    /// The places with positive multiplicities.
    pub fn positive_part(&self) -> Self {
        self.map(|_, multiplicity| multiplicity.clone().max(Integer::ZERO))
    }

    /// The greater multiplicity at each place.
    pub fn lcm(&self, other: &Self) -> Self {
        self.clone().plus(other, -1).positive_part().plus(other, 1)
    }

    /// The part above a prime, or above infinity.
    pub(super) fn above(&self, prime: Option<&Univariate<F>>) -> Self {
        self.map(|place, own| if place.abscissa.as_ref() == prime { own.clone() } else { Integer::ZERO })
    }

    /// The distinct finite primes below the places.
    pub(super) fn primes(&self) -> Vec<&Univariate<F>> {
        let mut primes: Vec<_> = self.terms().filter_map(|(place, _)| place.abscissa.as_ref()).collect();
        primes.dedup();
        primes
    }
}
