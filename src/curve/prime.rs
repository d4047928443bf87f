//! A prime P of `K[x]`, and the integral closure of a curve above it.
//!
//! Most primes need no OM tree. Let h be the gcd of f and its two derivatives at a root alpha of P, where the leading
//! coefficient does not vanish. If h is squarefree, f(alpha, y) / (h P) is integral and gains the index deg h (Dedekind).
//! That is all if the discriminant leaves no room for more. A fibre with one double root, outside characteristic 2, has
//! half the discriminant's order as index.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::completion::{Completion, LocalBasis};
use super::double_points::Ordinate;
use super::shape::stripped_coefficient;
use super::shortcuts::Shortcut;
use super::{Curve, Partials, X};
use crate::control::Result;
use crate::extension::Adjoined;
use crate::factor;
use crate::field::{Field, General, Integer, Natural, Rational, Stored};
use crate::local::Jump;
use crate::poly::{Sparse, Univariate};

/// The completion at a prime, in the instance that suits the field of its root.
pub enum AnyCompletion<F: Field> {
    Same(Completion<F, F>),
    General(Completion<F, General>),
}

/// Evaluates `$body` with `$completion` bound to the [`Completion`] that an [`AnyCompletion`] holds.
macro_rules! with_completion {
    ($any:expr, $completion:ident => $body:expr) => {
        match &*$any {
            $crate::curve::prime::AnyCompletion::Same($completion) => $body,
            $crate::curve::prime::AnyCompletion::General($completion) => $body,
        }
    };
}
pub(super) use with_completion;

/// A monic irreducible polynomial at which Dedekind's order may not be maximal.
#[derive(Clone)]
pub struct Prime<F: Field> {
    polynomial: Univariate<F>,
    /// The valuation of the curve's discriminant, if that is known and not zero.
    pub(super) order: Option<i128>,
    /// The ordinate of its singular point, if the fibre is known to have [one double point](super::double_points).
    pub(super) double_point: Option<Arc<Ordinate<F>>>,
    /// For the basis of a [fractional ideal](Completion::fractional_ideal), the poles that it allows at the places above.
    pub(super) poles: Vec<i64>,
}

/// The finite completions that a curve keeps, one for each prime that a call has asked about.
pub struct Completions<F: Field>(Mutex<BTreeMap<Coordinates, Arc<AnyCompletion<F>>>>);

/// The numerator and the denominator of each coordinate of a prime. They compare without a poll.
type Coordinates = Vec<(Integer, Natural)>;

impl<F: Field> Completions<F> {
    /// No completion.
    pub fn new() -> Self {
        Self(Mutex::default())
    }

    /// The completion at a monic irreducible polynomial.
    pub fn get(&self, field: &F, polynomial: &Univariate<F>) -> Arc<AnyCompletion<F>> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let key: Coordinates = factor::rank(field, polynomial).numbers.into_iter().map(Rational::into_parts).collect();
        if let Some(completion) = lock().get(&key) {
            return Arc::clone(completion);
        }
        let completion = Arc::new(AnyCompletion::new(field, polynomial));
        Arc::clone(lock().entry(key).or_insert(completion))
    }
}

/// The completion at a monic irreducible polynomial, with its root in a general field.
pub fn general_completion<F: Field>(field: &F, polynomial: &Univariate<F>) -> Completion<F, General> {
    let adjoined = Adjoined::unprepared(&field.general(), &polynomial.converted());
    Completion::algebraic(field, adjoined.field.clone(), adjoined)
}

/// The valuation at a prime of the coefficient of y^`degree`, or `most` if that is less.
pub fn valuation<F: Field>(field: &F, prime: &Univariate<F>, f: &Sparse<F>, degree: usize, most: i64) -> i64 {
    if prime[0].is_zero() {
        return f.rows().find(|row| row.degree == degree).map_or(most, |row| f.term(row.terms.start).0[X].min(most));
    }
    let mut rest = stripped_coefficient(field, f, degree).rest;
    for count in 0..most {
        match rest.exact_quotient(field, prime) {
            Some(quotient) => rest = quotient,
            None => return count,
        }
    }
    most
}

impl<F: Field> AnyCompletion<F> {
    /// A new completion at a monic irreducible polynomial.
    pub fn new(field: &F, polynomial: &Univariate<F>) -> Self {
        if polynomial.degree() == 1 {
            return Self::Same(Completion::rational(field, field.neg(&polynomial[0])));
        }
        let adjoined = Adjoined::unprepared(&field.general(), &polynomial.converted());
        match F::of_general(&adjoined.field) {
            Some(residues) => Self::Same(Completion::algebraic(field, residues, adjoined)),
            None => Self::General(Completion::algebraic(field, adjoined.field.clone(), adjoined)),
        }
    }
}

impl<F: Field> Prime<F> {
    /// The prime of a monic irreducible polynomial. `order` is that of the discriminant at it, if it is known.
    pub fn new(polynomial: Univariate<F>, order: Option<i128>) -> Self {
        Self { polynomial, order, double_point: None, poles: Vec::new() }
    }

    /// The polynomial P.
    pub fn polynomial(&self) -> &Univariate<F> {
        &self.polynomial
    }

    pub(super) fn degree(&self) -> usize {
        self.polynomial().degree()
    }

    /// The valuation of the index of Dedekind's order.
    pub(super) fn index(&self, curve: &Curve<F>, partials: &Partials<F>) -> Result<i128> {
        if let (Some(_), Some(order)) = (&self.double_point, self.order) {
            return Ok(order / 2);
        }
        with_completion!(curve.completion(&self.polynomial), completion => Search { completion, curve, partials, order: self.order }.index())
    }

    /// The basis of the algorithm `contact`, in z = `multiplier` y.
    pub(super) fn basis(
        &self,
        curve: &Curve<F>,
        partials: &Partials<F>,
        multiplier: &Univariate<F>,
    ) -> Result<LocalBasis<F>> {
        if !self.poles.is_empty() {
            return with_completion!(curve.completion(&self.polynomial), completion => completion.basis(curve, &self.poles, multiplier));
        }
        if let (Some(ordinate), Some(order)) = (&self.double_point, self.order) {
            return Ok(ordinate.basis(curve, &self.polynomial, order / 2, multiplier));
        }
        with_completion!(curve.completion(&self.polynomial), completion => Search { completion, curve, partials, order: self.order }.basis(multiplier))
    }
}

impl<F: Field, L: Field> Completion<F, L> {
    /// The basis of a [fractional ideal](Self::fractional_ideal) by MaxMin, in z = `multiplier` y.
    fn basis(&self, curve: &Curve<F>, poles: &[i64], multiplier: &Univariate<F>) -> Result<LocalBasis<F>> {
        let multiplier = self.localized(&Sparse::in_x(&self.base, multiplier))?;
        self.descend(self.fractional_ideal(&curve.f, poles)?.basis(&multiplier[0]), curve.degree())
    }
}

/// The fibres of a polynomial and of its derivative by y.
pub struct Fibres<L: Field> {
    pub f: Univariate<L>,
    pub by_y: Univariate<L>,
}

impl<L: Field> Fibres<L> {
    /// Whether these and the fibre of the derivative by x are seen to have no common root, without an exact gcd.
    pub fn are_plainly_smooth(&self, field: &L, by_x: &Univariate<L>) -> bool {
        let polar = self.by_y.clone().add(field, by_x);
        !self.f.is_zero() && !polar.is_zero() && self.f.gcd_degree_bound(field, &polar) == 0
    }

    /// At least the degree of the gcd of the two fibres.
    fn multiple_roots(&self, field: &L) -> i128 {
        self.f.gcd_degree_bound(field, &self.by_y) as i128
    }
}

/// The search for the closure of a curve at one completion.
struct Search<'a, F: Field, L: Field> {
    completion: &'a Completion<F, L>,
    curve: &'a Curve<F>,
    partials: &'a Partials<F>,
    /// The valuation of the discriminant, if it is known.
    order: Option<i128>,
}

impl<F: Field, L: Field> Search<'_, F, L> {
    /// The fibres, unless the leading coefficient vanishes or the tree is as cheap.
    fn plain_fibres(&self) -> Option<Fibres<L>> {
        if !Shortcut::Nodes.is_tried(!self.completion.root.is_zero()) {
            return None;
        }
        let f = self.completion.fibre(&self.curve.f);
        (f.degree() == self.curve.degree()).then(|| Fibres { f, by_y: self.completion.fibre(&self.partials.by_y) })
    }

    /// The order, if it makes one double root a singular point whose index is half of it.
    fn order_of_double_root(&self) -> Option<i128> {
        self.order.filter(|&order| order > 1 && self.completion.field.characteristic() != 2u8.into())
    }

    /// The gcd h, if it settles the closure.
    fn settling_gcd(&self, fibres: &Fibres<L>) -> Option<Univariate<L>> {
        let field = &self.completion.field;
        let by_x = self.completion.fibre(&self.partials.by_x);
        if field.is_number_field() && self.completion.prime.degree() > 1 && fibres.are_plainly_smooth(field, &by_x) {
            return Some(Univariate::one(field));
        }
        // No h has a high enough degree for such an order.
        if self.order_of_double_root().is_some_and(|order| order > 2 * fibres.multiple_roots(field) + 1) {
            return None;
        }
        let mut h = fibres.f.gcd(field, &fibres.by_y);
        // A lone double root with an order above 1 is a singular point, so f_x vanishes there too.
        if h.degree() > 1 || self.order_of_double_root().is_none() {
            h = h.gcd(field, &by_x);
        }
        // An index of deg h takes 2 deg h from the order, and any more index would take another 2.
        let leaves_no_room = self.order.is_some_and(|order| order <= 2 * h.degree() as i128 + 1);
        (h.is_constant() || leaves_no_room && h.is_squarefree(field)).then_some(h)
    }

    /// The valuation of the index of Dedekind's order.
    fn index(&self) -> Result<i128> {
        let Self { completion, curve, .. } = self;
        if let Some(fibres) = self.plain_fibres() {
            if let Some(order) = self.order_of_double_root().filter(|_| fibres.multiple_roots(&completion.field) == 1) {
                Shortcut::Nodes.note_use();
                return Ok(order / 2);
            }
            if let Some(h) = self.settling_gcd(&fibres) {
                Shortcut::Nodes.note_use();
                return Ok(h.degree() as i128);
            }
        }
        let of_leading = valuation(&completion.base, &completion.prime, &curve.f, curve.degree(), i64::MAX);
        Ok(completion.tree(&curve.f)?.closure().index() + (curve.degree() as i128 - 1) * i128::from(of_leading))
    }

    /// A basis of the closure in z = `multiplier` y.
    fn basis(&self, multiplier: &Univariate<F>) -> Result<LocalBasis<F>> {
        let Self { completion, curve, .. } = self;
        let field = &completion.field;
        let Some((h, fibres)) = self.plain_fibres().and_then(|fibres| Some((self.settling_gcd(&fibres)?, fibres)))
        else {
            return completion.basis(curve, &[], multiplier);
        };
        if h.is_constant() {
            return completion.descend(Vec::new(), curve.degree());
        }
        // Dedekind's element, as a monic polynomial in z.
        let unit = completion.value(multiplier.clone());
        let mut power = field.one();
        let mut numerator = Vec::new();
        for coefficient in fibres.f.divided_by(field, &h).monic(field).iter().rev() {
            numerator.push(Univariate::constant(field.mul(coefficient, &power)));
            power = field.mul(&power, &unit);
        }
        numerator.reverse();
        completion.descend(vec![Jump { numerator, exponent: 1 }], curve.degree())
    }
}
