//! Plane curves as a whole: integral bases, the genus, components, singular points and places.
//!
//! Let f = a y^n + ... be primitive over `K[x]` and squarefree. The elements 1, a y, a y^2 + a_(n-1) y, ... span
//! *Dedekind's order*, whose discriminant is that of f. It is maximal at all but a few [`index_primes`], which
//! may divide its index. Each of those is a [`prime`] with its own OM tree, and is independent of the others. The curve
//! keeps a [`completion`] at each prime that it is asked about. The branches of its tree are the [`places`] above it,
//! at which a [`function`] has its valuations. On those stand the divisors of the [`function_field`].

mod basis;
mod boehm;
mod completion;
mod components;
mod constants;
mod double_points;
mod expansions;
mod function;
mod function_field;
mod genus;
mod good_reduction;
mod index_primes;
mod leaves;
mod numerator;
mod places;
mod point_ideal;
mod prime;
mod projective;
mod reduction;
mod resultant;
mod shape;
mod shortcuts;
mod sieve;
mod singularities;
#[cfg(test)]
mod tests;
mod trager;
mod triangular;
mod van_hoeij;

use std::sync::Arc;

pub use basis::{Algorithm, Basis, Quotient};
use completion::Completion;
pub use components::{Component, components};
pub use function::Function;
use function_field::Kept;
pub use function_field::{Class, Code, Divisor, Parametrized, Span};
pub use genus::Genus;
use index_primes::SingularFibres;
pub use leaves::AtPlace;
pub use numerator::numerator;
use once_cell::race::OnceBox;
pub use places::{Place, no_such_place};
pub use point_ideal::point_of_ideal;
use prime::{AnyCompletion, Completions, Prime};
pub use projective::{AffinePart, is_homogeneous};
pub use resultant::laurent_discriminant;
pub use shape::content;
use shape::{ContentSplit, degree_in, split_content};
pub use singularities::{ChartAtInfinity, invariants_at_infinity};

use crate::control::{self, Result, bail};
use crate::factor::{self, Factor, plane};
use crate::field::{Field, WordField};
use crate::local::OmTree;
use crate::local::place::{derivative, with_exponents};
use crate::poly::{Sparse, Univariate};
use crate::valued::{Laurent, MAX_DEGREE};

const X: usize = 0;
const Y: usize = 1;

/// A curve, with what has been found of it so far.
pub struct Curve<F: Field> {
    pub field: F,
    /// The equation as it was given, without a negative exponent.
    pub equation: Sparse<F>,
    /// The multiplicity of the line at infinity in the projective curve.
    lines_at_infinity: i64,
    /// The equation without its factors free of y, which make up `content`.
    f: Sparse<F>,
    content: Sparse<F>,
    discriminant: OnceBox<Univariate<F>>,
    discriminant_parts: OnceBox<Vec<Factor<F>>>,
    singular_fibres: OnceBox<SingularFibres<F>>,
    index_primes: OnceBox<Vec<Prime<F>>>,
    components: OnceBox<Vec<Component<F>>>,
    good_reduction: OnceBox<Curve<WordField>>,
    completions: Completions<F>,
    infinity: Completion<F, F>,
    genus: OnceBox<Genus>,
    kept: Kept<F>,
}

/// The derivatives of a polynomial.
struct Partials<F: Field> {
    by_x: Sparse<F>,
    by_y: Sparse<F>,
}

impl<F: Field> Partials<F> {
    fn new(field: &F, f: &Sparse<F>) -> Self {
        Self { by_x: derivative(field, f, X), by_y: derivative(field, f, Y) }
    }
}

/// The value of a cell, which is filled if `make` succeeds.
fn cached<T>(cell: &OnceBox<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    cell.get_or_try_init(|| make().map(Box::new))
}

impl<F: Field> Curve<F> {
    /// The curve of a polynomial in x and y. Negative powers of x are cleared.
    pub fn new(field: &F, equation: &Sparse<F>) -> Result<Self> {
        let Some(least) = equation.column(X).min() else {
            bail!(Invalid, "the polynomial is zero, and defines no curve")
        };
        if equation.column(Y).any(|exponent| exponent < 0) {
            bail!(Invalid, "the polynomial has a negative power of y: multiply it by a power of y");
        }
        let equation = with_exponents(field, equation, |[i, j]| [i - least.min(0), j]);
        match [X, Y].map(|variable| degree_in(&equation, variable)) {
            [0, 0] => bail!(Invalid, "the polynomial is a constant, and defines no curve"),
            [_, degree] if degree > MAX_DEGREE => bail!(Limit, "the degree {degree} in y is past the limit of 2^22"),
            _ => control::stage("looking for repeated factors"),
        }
        if let Some(part) = plane::squarefree(field, &equation).iter().find(|part| part.multiplicity > 1) {
            let degree = degree_in(&part.polynomial, Y);
            let multiplicity = part.multiplicity;
            bail!(
                Invalid,
                "the polynomial has a repeated factor, of the degree {degree} in y and the multiplicity {multiplicity}"
            );
        }
        let ContentSplit { content, primitive } = split_content(field, &equation);
        Ok(Self {
            field: field.clone(),
            equation,
            lines_at_infinity: 0,
            f: primitive,
            content,
            discriminant: OnceBox::new(),
            discriminant_parts: OnceBox::new(),
            singular_fibres: OnceBox::new(),
            index_primes: OnceBox::new(),
            components: OnceBox::new(),
            good_reduction: OnceBox::new(),
            completions: Completions::new(),
            infinity: Completion::infinite(field),
            genus: OnceBox::new(),
            kept: Kept::default(),
        })
    }

    /// The curve of a homogeneous polynomial in three variables.
    pub fn projective(field: &F, form: &Sparse<F>) -> Result<Self> {
        let AffinePart { equation, lines_at_infinity } = AffinePart::new(field, form)?;
        Ok(Self { lines_at_infinity, ..Self::new(field, &equation)? })
    }

    /// The degree of the curve in y.
    pub fn degree(&self) -> usize {
        degree_in(&self.f, Y)
    }

    /// The coefficient a of y^n.
    fn leading(&self) -> Univariate<F> {
        self.f.coefficient_in_y(&self.field, self.degree())
    }

    /// Whether the equation has a factor free of y.
    fn has_vertical_line(&self) -> bool {
        degree_in(&self.content, X) > 0
    }

    /// The discriminant of f in y. It is zero if a factor is inseparable.
    pub fn discriminant(&self) -> Result<&Univariate<F>> {
        if self.degree() == 0 {
            bail!(Invalid, "the polynomial is free of y, and has no discriminant");
        }
        Ok(self.discriminant.get_or_init(|| Box::new(resultant::discriminant(&self.field, &self.f))))
    }

    /// The squarefree parts of the discriminant, which is not zero.
    fn discriminant_parts(&self) -> Result<&[Factor<F>]> {
        Ok(cached(&self.discriminant_parts, || Ok(factor::squarefree(&self.field, self.discriminant()?)))?)
    }

    /// Fibres among which are all those where Dedekind's order is not maximal.
    fn singular_fibres(&self) -> Result<&SingularFibres<F>> {
        cached(&self.singular_fibres, || index_primes::find(self))
    }

    /// The primes of those fibres.
    fn index_primes(&self) -> Result<&[Prime<F>]> {
        Ok(cached(&self.index_primes, || Ok(self.singular_fibres()?.primes(&self.field)))?)
    }

    /// The irreducible factors of the equation.
    fn components(&self) -> Result<&[Component<F>]> {
        Ok(cached(&self.components, || components(&self.field, &self.equation))?)
    }

    /// The one completion at a monic irreducible polynomial.
    fn completion(&self, polynomial: &Univariate<F>) -> Arc<AnyCompletion<F>> {
        self.completions.get(&self.field, polynomial)
    }

    /// The OM tree in the parameter 1 / x.
    fn at_infinity(&self) -> Result<&OmTree<Laurent<F>>> {
        self.infinity.tree(&self.f)
    }

    /// The valuation of the index of Dedekind's order at each of some primes.
    fn indices(&self, primes: &[Prime<F>]) -> Result<Vec<i128>> {
        let partials = self.partials();
        control::stage("finding the local indices");
        control::parallel(primes.len(), &|index| primes[index].index(self, &partials)).into_iter().collect()
    }

    fn partials(&self) -> Partials<F> {
        Partials::new(&self.field, &self.f)
    }
}
