//! Triangular bases over `K[x]`, in a variable z that is integral, and their gluing by Chinese remainders.

use super::rows;
use crate::field::Field;
use crate::poly::euclid;
use crate::poly::forms::{self, Row};

#[derive(Clone)]
pub struct Element<F: Field> {
    /// Monic in z.
    pub numerator: Row<F>,
    pub denominator: Vec<F::Elem>,
}

/// Some elements of a basis, by ascending degree. Each other one is z times the one before it, or 1.
#[derive(Clone)]
pub struct Triangular<F: Field>(pub Vec<Element<F>>);

impl<F: Field> Triangular<F> {
    /// The last listed element up to a degree, and the power of z that brings it there.
    pub fn source(&self, degree: usize) -> Option<(&Element<F>, usize)> {
        let element = self.0[..self.0.partition_point(|element| element.numerator.len() <= degree + 1)].last()?;
        Some((element, degree + 1 - element.numerator.len()))
    }

    pub fn element(&self, field: &F, degree: usize) -> Element<F> {
        match self.source(degree) {
            Some((of, shift)) => {
                Element { numerator: rows::shifted(&of.numerator, shift), denominator: of.denominator.clone() }
            }
            None => Element { numerator: rows::monomial(field, degree), denominator: vec![field.one()] },
        }
    }

    /// The sum of the modules of bases whose denominators are coprime.
    pub fn glued(field: &F, mut bases: Vec<Self>) -> Self {
        bases.retain(|basis| !basis.0.is_empty());
        if bases.len() < 2 {
            return bases.pop().unwrap_or(Self(Vec::new()));
        }
        let halves = [bases.split_off(bases.len() / 2), bases].map(|half| Self::glued(field, half));
        let mut degrees: Vec<_> =
            halves.iter().flat_map(|half| &half.0).map(|element| element.numerator.len() - 1).collect();
        degrees.sort_unstable();
        degrees.dedup();
        let element = |degree: usize| {
            let [mut short, mut long] = halves.each_ref().map(|half| half.element(field, degree));
            if short.denominator.len() > long.denominator.len() {
                std::mem::swap(&mut short, &mut long);
            }
            if short.denominator.len() > 1 {
                let reduced = |a| forms::rem(field, a, &short.denominator);
                let inverse =
                    euclid::inverse_mod(field, &long.denominator, &short.denominator).expect("they are coprime");
                for (mine, other) in long.numerator.iter_mut().zip(std::mem::take(&mut short.numerator)) {
                    let step = reduced(euclid::mul(field, &reduced(euclid::sub(field, other, mine)), &inverse));
                    *mine = euclid::add(field, euclid::mul(field, &step, &long.denominator), mine);
                }
                long.denominator = euclid::mul(field, &long.denominator, &short.denominator);
            }
            long
        };
        Self(degrees.into_iter().map(element).collect())
    }

    /// The first `count` elements as the rows of a matrix over their common denominator, and that.
    pub fn matrix(&self, field: &F, count: usize) -> (Vec<Row<F>>, Vec<F::Elem>) {
        let common = self.element(field, count - 1).denominator;
        let row = |degree| {
            let Element { numerator, denominator } = self.element(field, degree);
            forms::times(field, &numerator, &euclid::quotient(field, &common, &denominator))
        };
        ((0..count).map(row).collect(), common)
    }

    /// The inverse of [`matrix`](Self::matrix), for a module that z maps into itself. Its diagonal then divides its
    /// rows.
    pub fn of_matrix(field: &F, matrix: &[Row<F>], common: &[F::Elem]) -> Self {
        let element = |row: &Row<F>| {
            let over_diagonal = |entry: &[F::Elem]| euclid::quotient(field, entry, &row[row.len() - 1]);
            Element {
                numerator: row.iter().map(|entry| over_diagonal(entry)).collect(),
                denominator: over_diagonal(common),
            }
        };
        Self(matrix.iter().map(element).filter(|element| element.denominator.len() > 1).collect())
    }

    /// The basis of the same module in which each coefficient is reduced as far as the earlier elements allow.
    pub fn hermite(&self, field: &F, count: usize) -> Self {
        let (mut matrix, common) = self.matrix(field, count);
        forms::reduce_triangular(field, &mut matrix);
        Self::of_matrix(field, &matrix, &common)
    }
}
