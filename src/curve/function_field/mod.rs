//! The function field of an irreducible curve: its divisors, and what is built on their Riemann-Roch spaces.
//!
//! A [`divisor`] is a list of places. Those of a function come from its [norm](zeros), and the [`canonical`] one lies above
//! the singular points and infinity. The functions that a divisor allows are a [`lattice`] over `K[x]`, whose reduced basis
//! gives the Riemann-Roch space. Its [`series`] at a place give [`gaps`] and a [`code`], and its shortest element reduces a
//! [`class`]. Degrees and dimensions are over K, whatever the field of constants is.
//!
//! A fibre is *special* if it lies at infinity, or above an index prime or a factor of the leading coefficient. Each point in
//! any other fibre is smooth and affine, so it has one place, and most need no OM tree.

mod adjoints;
mod canonical;
mod class;
mod code;
mod conic;
mod counting;
mod divisor;
mod gaps;
mod lattice;
mod logarithms;
mod mumford;
mod names;
mod orders;
mod parametrization;
mod series;
mod zeros;
mod zeta;

pub use class::Class;
use class::Lattices;
pub use code::Code;
pub use divisor::Divisor;
pub use lattice::Span;
use once_cell::race::OnceBox;
pub use parametrization::Parametrized;
use zeros::primes_of;

use super::places::ranked_polynomial;
use super::{Curve, Function, Genus, cached};
use crate::control::{self, Result};
use crate::factor;
use crate::field::{Field, Integer};
use crate::poly::{Bivariate, Univariate};

/// The most values of a coordinate of a coefficient among the small primes of `K[x]`.
const SMALL_DIGITS: usize = 1000;

/// What a curve keeps of its function field.
pub struct Kept<F: Field> {
    special_primes: OnceBox<SpecialPrimes<F>>,
    canonical: OnceBox<Divisor<F>>,
    l_polynomial: OnceBox<Vec<Integer>>,
    lattices: Lattices<F>,
}

/// The primes below the special fibres other than that at infinity.
struct SpecialPrimes<F: Field> {
    primes: Vec<Univariate<F>>,
    product: Univariate<F>,
}

impl<F: Field> Default for Kept<F> {
    fn default() -> Self {
        Self {
            special_primes: OnceBox::new(),
            canonical: OnceBox::new(),
            l_polynomial: OnceBox::new(),
            lattices: Lattices::default(),
        }
    }
}

impl<F: Field> Curve<F> {
    /// The genus of the function field. Fails unless the curve is irreducible, and has y in its equation.
    pub fn function_field(&self) -> Result<Genus> {
        self.check_function_field()?;
        self.genus()
    }

    fn special_primes(&self) -> Result<&SpecialPrimes<F>> {
        cached(&self.kept.special_primes, || {
            let field = &self.field;
            let mut primes: Vec<_> = primes_of(field, &self.leading()).collect();
            let of_index = self.index_primes()?.iter().map(|prime| prime.polynomial().clone());
            let others: Vec<_> = of_index.filter(|prime| !primes.contains(prime)).collect();
            primes.extend(others);
            let product = primes.iter().fold(Univariate::one(field), |product, prime| product.mul(field, prime));
            Ok(SpecialPrimes { primes, product })
        })
    }

    /// The primes of the special fibres, with `None` for infinity.
    fn special_fibres(&self) -> Result<impl Iterator<Item = Option<&Univariate<F>>>> {
        Ok([None].into_iter().chain(self.special_primes()?.primes.iter().map(Some)))
    }

    /// Endless primes of `K[x]`, the simplest first.
    fn small_primes(&self) -> Box<dyn Iterator<Item = Univariate<F>> + '_> {
        let field = &self.field;
        if !field.is_finite() {
            let roots = (1..).map(|rank: i64| if rank % 2 == 0 { rank / 2 } else { -(rank / 2) });
            return Box::new(roots.map(|root| Univariate::with_root(field, &field.integer(root))));
        }
        let base = usize::try_from(field.characteristic()).map_or(SMALL_DIGITS, |p| p.min(SMALL_DIGITS));
        let of_degree = move |degree: usize| {
            let count = base.saturating_pow((degree * field.degree()) as u32);
            control::paced(0..count).map(move |rank| ranked_polynomial(field, base, degree, rank))
        };
        Box::new((1..).flat_map(of_degree).filter(|prime| factor::is_irreducible(field, prime)))
    }

    /// The function x.
    fn abscissa(&self) -> Function<F> {
        self.reduced(Bivariate::term(Univariate::monomial(&self.field, 1), 0), Univariate::one(&self.field))
    }

    /// The function y.
    fn ordinate(&self) -> Function<F> {
        self.reduced(Bivariate::monomial(&self.field, 1), Univariate::one(&self.field))
    }
}
