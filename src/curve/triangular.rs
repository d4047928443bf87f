//! Triangular bases over `K[x]`, in a variable z that is integral, and their gluing by Chinese remainders.

use crate::field::Field;
use crate::poly::{Bivariate, PolynomialMatrix, Univariate};

/// An element of a basis.
#[derive(Clone)]
pub struct BasisElement<F: Field> {
    /// Monic in z.
    pub numerator: Bivariate<F>,
    pub denominator: Univariate<F>,
}

/// A power of a monic polynomial, as a factor of the index of a basis.
#[derive(Clone)]
pub struct PrimePower<F: Field> {
    pub base: Univariate<F>,
    pub exponent: i128,
}

impl<F: Field> PrimePower<F> {
    /// The power, expanded. Stops the call past the limit on lengths.
    pub fn expanded(&self, field: &F) -> Univariate<F> {
        self.base.pow(field, self.exponent.try_into().unwrap_or(u64::MAX))
    }
}

/// Some elements of a basis, by ascending degree. Each other one is z times the one before it, or 1.
#[derive(Clone)]
pub struct Triangular<F: Field>(pub Vec<BasisElement<F>>);

/// A basis as the rows of a matrix, over one denominator.
pub struct OverDenominator<F: Field> {
    pub matrix: PolynomialMatrix<F>,
    pub denominator: Univariate<F>,
}

impl<F: Field> BasisElement<F> {
    /// The element of the same degree that is like each of two, whose denominators are coprime, where that has a pole.
    fn glued(self, field: &F, other: Self) -> Self {
        let (short, mut long) =
            if self.denominator.degree() > other.denominator.degree() { (other, self) } else { (self, other) };
        if short.denominator.is_constant() {
            return long;
        }
        let reduced = |a: Univariate<F>| a.rem(field, &short.denominator);
        let inverse = long.denominator.inverse_mod(field, &short.denominator).expect("the denominators are coprime");
        long.numerator.update(0, |coefficients| {
            for (own, target) in coefficients.iter_mut().zip(short.numerator.iter()) {
                let step = reduced(reduced(target.clone().sub(field, own)).mul(field, &inverse));
                own.add_assign(field, &step.mul(field, &long.denominator));
            }
        });
        Self { numerator: long.numerator, denominator: long.denominator.mul(field, &short.denominator) }
    }
}

impl<F: Field> Triangular<F> {
    /// The last listed element up to a degree.
    pub fn source(&self, degree: usize) -> Option<&BasisElement<F>> {
        self.0[..self.0.partition_point(|element| element.numerator.degree() <= degree)].last()
    }

    /// The denominator of the element of a degree.
    pub fn denominator(&self, field: &F, degree: usize) -> Univariate<F> {
        self.source(degree).map_or_else(|| Univariate::one(field), |source| source.denominator.clone())
    }

    /// The element of a degree.
    pub fn element(&self, field: &F, degree: usize) -> BasisElement<F> {
        let numerator = match self.source(degree) {
            Some(source) => source.numerator.shifted(degree - source.numerator.degree()),
            None => Bivariate::monomial(field, degree),
        };
        BasisElement { numerator, denominator: self.denominator(field, degree) }
    }

    /// The sum of the modules of bases whose denominators are coprime.
    pub fn glued(field: &F, mut bases: Vec<Self>) -> Self {
        bases.retain(|basis| !basis.0.is_empty());
        if bases.len() < 2 {
            return bases.pop().unwrap_or(Self(Vec::new()));
        }
        let second = Self::glued(field, bases.split_off(bases.len() / 2));
        let first = Self::glued(field, bases);
        let mut degrees: Vec<_> = first.0.iter().chain(&second.0).map(|element| element.numerator.degree()).collect();
        degrees.sort_unstable();
        degrees.dedup();
        Self(
            degrees
                .into_iter()
                .map(|degree| second.element(field, degree).glued(field, first.element(field, degree)))
                .collect(),
        )
    }

    /// The first `count` elements over their common denominator.
    pub fn over_denominator(&self, field: &F, count: usize) -> OverDenominator<F> {
        let denominator = self.denominator(field, count - 1);
        let row = |degree| {
            let element = self.element(field, degree);
            element.numerator.scaled(field, &denominator.divided_by(field, &element.denominator))
        };
        OverDenominator { matrix: PolynomialMatrix::new(count, (0..count).map(row)), denominator }
    }

    /// The inverse of [`over_denominator`](Self::over_denominator), for a module that z maps into itself. The diagonal of
    /// its matrix then divides the rows.
    pub fn of_matrix(field: &F, basis: &OverDenominator<F>) -> Self {
        let element = |row: &Bivariate<F>| BasisElement {
            numerator: row.divided_by(field, row.leading()),
            denominator: basis.denominator.divided_by(field, row.leading()),
        };
        Self(basis.matrix.rows().iter().map(element).filter(|element| !element.denominator.is_constant()).collect())
    }

    /// The basis of the same module in which each coefficient is reduced as far as the earlier elements allow.
    pub fn hermite(&self, field: &F, count: usize) -> Self {
        let mut basis = self.over_denominator(field, count);
        basis.matrix.reduce_triangular(field);
        Self::of_matrix(field, &basis)
    }
}
