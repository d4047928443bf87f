//! The algorithms that a field owns. They are built on polynomials, so the module `fields` implements them.

use super::{Field, General};

/// What a type of fields takes from the later layers.
pub trait Owner {
    /// The algorithms that suit this field.
    fn algorithms(&self) -> &'static dyn Algorithms<Self>
    where
        Self: Field;

    /// The same field in the instance that serves all. [`Stored`](super::Stored) converts the elements.
    fn general(&self) -> General;
}

/// The algorithms on polynomials in one variable that depend on their field. `poly::Univariate` calls them, and has the
/// contracts. No polynomial here ends in a zero, and no argument is zero.
pub trait Algorithms<F: Field>: Sync {
    /// The monic greatest common divisor.
    fn gcd(&self, field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem>;

    /// An upper bound on the degree of the gcd, which is nearly always sharp.
    fn gcd_degree_bound(&self, field: &F, a: &[F::Elem], b: &[F::Elem]) -> usize {
        self.gcd(field, a, b).len() - 1
    }

    /// The inverse of `a` modulo a polynomial of positive degree, unless they have a common factor.
    fn inverse_mod(&self, field: &F, a: &[F::Elem], modulus: &[F::Elem]) -> Option<Vec<F::Elem>>;

    /// The determinant of Sylvester's matrix.
    fn resultant(&self, field: &F, a: &[F::Elem], b: &[F::Elem]) -> F::Elem;

    /// `a / b`, if that is a polynomial.
    fn exact_quotient(&self, field: &F, a: &[F::Elem], b: &[F::Elem]) -> Option<Vec<F::Elem>>;

    /// The monic irreducible factors of a monic squarefree polynomial of a degree above 1.
    fn split(&self, field: &F, f: &[F::Elem]) -> Vec<Vec<F::Elem>>;

    /// Whether a monic squarefree polynomial of a degree above 1 is irreducible.
    fn is_irreducible(&self, field: &F, f: &[F::Elem]) -> bool {
        self.split(field, f).len() == 1
    }
}
