//! The places of a curve: those above a prime, those at a point, and over a finite field all of one degree.
//!
//! A place is known by a short name, from which a call finds its [leaf](super::leaves). So a list of places needs no OM
//! tree for the smooth points of a fibre, each of which has one place. Only those of the wanted degree are found.

use super::completion::Completion;
use super::leaves::AtPlace;
pub use super::leaves::Place;
use super::prime::{AnyCompletion, with_completion};
use super::shape::degree_in;
use super::shortcuts::Shortcut;
use super::singularities::form_degree;
use super::{Curve, X, Y};
use crate::control::{self, Error, ErrorKind, Result, bail};
use crate::factor::{self, Factor, finite};
use crate::field::{Field, Natural};
use crate::poly::{Bivariate, Sparse, Univariate};

/// The residue field of the listed places has at most 2 to this power elements.
const MAX_ORDER_BITS: usize = 24;

/// The polynomials in x that one job tries.
const BATCH: usize = 256;

/// The valuations at a place of x, of y and of one more polynomial. Zero has the largest.
struct Orders {
    x: i128,
    y: i128,
    polynomial: i128,
}

/// The error for a name that no place has.
pub fn no_such_place() -> Error {
    Error::new(ErrorKind::Invalid, "the curve has no place with these equations, this degree and this branch")
}

/// Evaluates `$body` with `$completion` bound to the completion that a curve keeps for a prime, or for infinity if that
/// is `None`.
macro_rules! above {
    ($curve:expr, $prime:expr, $completion:ident => $body:expr) => {
        match $prime {
            Some(prime) => with_completion!($curve.completion(prime), $completion => $body),
            None => {
                let $completion = &$curve.infinity;
                $body
            }
        }
    };
}

/// The places of a degree over a prime whose fibre has repeated factors, as all have on an inseparable curve. A smooth point
/// has one place, whose ramification is its multiplicity in the fibre. `None` if a singular point may hold such a place.
fn of_smooth_fibre<F: Field, L: Field>(
    completion: &Completion<F, L>,
    fibre: &Univariate<L>,
    f: &Bivariate<F>,
    degree: usize,
) -> Option<Vec<Place<F>>> {
    let field = &completion.field;
    let by_x = completion.dense_fibre(&f.iter().map(|coefficient| coefficient.derivative(&completion.base)).collect());
    let mut places = Vec::new();
    for Factor { polynomial, multiplicity } in factor::irreducible_factors(field, fibre) {
        let may_hold = degree.is_multiple_of(polynomial.degree());
        if may_hold && multiplicity > 1 && by_x.clone().rem(field, &polynomial).is_zero() {
            return None;
        } else if polynomial.degree() == degree {
            places.push(completion.place(Some(&polynomial), degree, multiplicity));
        }
    }
    control::sort_by_key(&mut places, |place| place.ramification);
    Some(places)
}

/// The places of a degree above each of some primes of one degree, whose completions have one field. `None` for a prime whose
/// fibre has a lower degree than f, or a singular point that may hold such a place.
fn of_smooth_points<F: Field, L: Field>(
    completions: &[&Completion<F, L>],
    f: &Bivariate<F>,
    degree: usize,
) -> Vec<Option<Vec<Place<F>>>> {
    let Completion { field, prime, .. } = completions[0];
    let fibres: Vec<_> = completions.iter().map(|completion| completion.dense_fibre(f)).collect();
    let is_whole = |fibre: &Univariate<L>| fibre.degree() == f.degree() && Shortcut::SmoothFibre.is_tried(true);
    let whole: Vec<_> = fibres.iter().filter(|fibre| is_whole(fibre)).map(|fibre| fibre.clone().monic(field)).collect();
    let relative_degree = degree / prime.degree();
    let mut factors = finite::factors_of_degree(field, &whole, relative_degree).into_iter();
    let places = |(completion, fibre): (&&Completion<F, L>, &Univariate<L>)| {
        let places = match is_whole(fibre).then(|| factors.next().expect("each whole fibre has an entry"))? {
            Some(factors) => factors.iter().map(|factor| completion.place(Some(factor), relative_degree, 1)).collect(),
            None => of_smooth_fibre(completion, fibre, f, relative_degree)?,
        };
        Shortcut::SmoothFibre.note_use();
        Some(places)
    };
    completions.iter().zip(&fibres).map(places).collect()
}

/// The places at the smooth points above each of some primes of one degree. Linear ones share their field.
fn of_fibres<F: Field>(
    field: &F,
    primes: &[Univariate<F>],
    f: &Bivariate<F>,
    degree: usize,
) -> Vec<Option<Vec<Place<F>>>> {
    if primes.first().is_some_and(|prime| prime.degree() == 1) {
        let completions: Vec<_> =
            primes.iter().map(|prime| Completion::rational(field, field.neg(&prime[0]))).collect();
        return of_smooth_points(&completions.iter().collect::<Vec<_>>(), f, degree);
    }
    let alone = |prime| with_completion!(&AnyCompletion::new(field, prime), completion => of_smooth_points(&[completion], f, degree));
    primes.iter().flat_map(alone).collect()
}

/// The monic polynomial of a degree whose coordinates are the digits of `rank` in the base p.
pub(super) fn ranked_polynomial<F: Field>(field: &F, p: usize, degree: usize, mut rank: usize) -> Univariate<F> {
    let mut digits = Vec::new();
    for _ in 0..degree * field.degree() {
        digits.push(field.integer((rank % p) as i64));
        rank /= p;
    }
    digits.chunks(field.degree()).map(|coordinates| field.element(coordinates)).chain([field.one()]).collect()
}

impl<F: Field> Curve<F> {
    /// The places above a monic irreducible polynomial, or above infinity, in the canonical order.
    pub fn places_above(&self, prime: Option<&Univariate<F>>) -> Result<Vec<Place<F>>> {
        self.check_function_field()?;
        let leaves = above!(self, prime, completion => control::collected(completion.leaves(&self.f)?.iter().map(|leaf| leaf.place.clone())));
        Ok(leaves)
    }

    /// Runs a computation at a place. Its abscissa is monic and irreducible. Fails if the curve has no such place.
    fn at_place(&self, place: &Place<F>, compute: &mut dyn FnMut(&dyn AtPlace<F>) -> Result<()>) -> Result<()> {
        above!(self, place.abscissa.as_ref(), completion => {
            let leaves = completion.leaves(&self.f)?;
            control::work(10 * leaves.len());
            match leaves.iter().find(|leaf| leaf.place == *place) {
                Some(leaf) => compute(&completion.located(&self.f, leaf)?),
                None => Err(no_such_place()),
            }
        })
    }

    /// The result of a computation [at a place](Self::at_place).
    pub fn with_place<T>(&self, place: &Place<F>, compute: impl Fn(&dyn AtPlace<F>) -> Result<T>) -> Result<T> {
        let mut result = None;
        self.at_place(place, &mut |local| compute(local).map(|value| result = Some(value)))?;
        Ok(result.expect("the computation has run"))
    }

    /// Fails if the curve has no such place.
    pub fn check_place(&self, place: &Place<F>) -> Result<()> {
        self.at_place(place, &mut |_| Ok(()))
    }

    /// The valuations of the coordinates and of a polynomial at a place.
    fn orders(&self, place: &Place<F>, polynomial: &Sparse<F>) -> Result<Orders> {
        let field = &self.field;
        let [x, y] = [[1, 0], [0, 1]].map(|exponents| Sparse::monomial(field, &exponents, field.one()));
        self.with_place(place, |local| {
            let order = |polynomial| Result::Ok(local.order(polynomial)?.unwrap_or(i128::MAX));
            Ok(Orders { x: order(&x)?, y: order(&y)?, polynomial: order(polynomial)? })
        })
    }

    /// The places at the affine points above a monic irreducible polynomial at which another, in x and y, vanishes.
    pub fn places_at(&self, prime: &Univariate<F>, ordinate: &Sparse<F>) -> Result<Vec<Place<F>>> {
        let mut places = Vec::new();
        for place in self.places_above(Some(prime))? {
            if place.ordinate.is_some() && self.orders(&place, ordinate)?.polynomial > 0 {
                places.push(place);
            }
        }
        Ok(places)
    }

    /// The places at the points at infinity of the projective curve on which a form vanishes. Those with a finite x come
    /// first.
    pub fn places_at_infinity(&self, form: &Sparse<F>) -> Result<Vec<Place<F>>> {
        let degree = i128::from(form_degree(form)?);
        // The poles of y with a finite x lie above the leading coefficient, in the direction x = 0.
        let mut candidates = Vec::new();
        if degree_in(form, Y) < degree as usize {
            for factor in factor::irreducible_factors(&self.field, &self.leading()) {
                candidates.extend(self.places_above(Some(&factor.polynomial))?);
            }
        }
        candidates.extend(self.places_above(None)?);

        let mut places = Vec::new();
        for place in candidates {
            let orders = self.orders(&place, form)?;
            let pole = orders.x.min(orders.y);
            if pole < 0 && orders.polynomial > degree * pole {
                places.push(place);
            }
        }
        Ok(places)
    }

    /// The places of a degree above a prime, or above infinity. `quick` has them if the fibre was enough.
    fn places_of_degree(
        &self,
        prime: Option<&Univariate<F>>,
        degree: usize,
        quick: Option<Vec<Place<F>>>,
    ) -> Result<Vec<Place<F>>> {
        match quick {
            Some(places) => Ok(places),
            None => Ok(self.places_above(prime)?.into_iter().filter(|place| place.degree == degree).collect()),
        }
    }

    /// The places of a degree on the components that are not vertical. They ascend by the degree of their abscissa, with
    /// those above infinity last.
    pub fn places(&self, degree: usize) -> Result<Vec<Place<F>>> {
        let field = &self.field;
        let Some(order) = field.order() else {
            bail!(
                Unsupported,
                "places are listed over a finite field only: in characteristic 0 they may be infinitely many"
            );
        };
        if degree == 0 || self.degree() == 0 {
            bail!(Invalid, "the degree of a place, and that of the polynomial in y, must be at least 1");
        }
        if degree > MAX_ORDER_BITS || order.pow(degree) > Natural::ONE << MAX_ORDER_BITS {
            bail!(Limit, "the residue field of a place of the degree {degree} is past the limit of 2^24 elements");
        }
        control::stage("listing the places");
        let p = usize::try_from(field.characteristic()).expect("the field is small");

        let dense = Bivariate::of_sparse(field, &self.f);

        // The degree of the prime below a place divides its own.
        let mut places = Vec::new();
        for below in (1..=degree).filter(|&below| degree.is_multiple_of(below)) {
            let count = p.pow((below * field.degree()) as u32);
            let batch = |index: usize| -> Result<Vec<Place<F>>> {
                let ranks = index * BATCH..count.min((index + 1) * BATCH);
                control::work(100 * ranks.len());
                let candidates = ranks.map(|rank| ranked_polynomial(field, p, below, rank));
                let primes: Vec<_> = candidates.filter(|prime| factor::is_irreducible(field, prime)).collect();
                let mut found = Vec::new();
                for (prime, quick) in primes.iter().zip(of_fibres(field, &primes, &dense, degree)) {
                    found.extend(self.places_of_degree(Some(prime), degree, quick)?);
                }
                Ok(found)
            };
            for found in control::parallel(count.div_ceil(BATCH), &batch) {
                control::extend(&mut places, found?.into_iter());
            }
        }

        let top = degree_in(&self.f, X);
        let quick = of_smooth_points(&[&self.infinity], &dense.map(|row| row.reversed(top)), degree).remove(0);
        places.extend(self.places_of_degree(None, degree, quick)?);
        Ok(places)
    }
}
