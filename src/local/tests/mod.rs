//! The factorizer against products of branches that are known by construction, and against theorems.

mod branches;
mod factors;
mod ideals;
mod points;
mod series;

use super::{Adic, Exact, ExactGcds, Factorization, Roots};
use crate::control;
use crate::field::{Field, Owner, Rationals, WordField};
use crate::poly::Sparse;
use crate::text::parse_polynomial;
use crate::valued::{Inexact, Laurent, Model, PAdic};

const LARGE: u64 = (1 << 61) - 1;

/// A base whose exact polynomials can be written as texts in x and y, where x stands for pi.
trait Textual: ExactGcds {
    fn read(&self, text: &str) -> Vec<Exact<Self>>;

    fn exact(&self, text: &str) -> Inexact<Self::Valued> {
        Inexact::new(self.valued(), Model::Newton, self.read(text), Vec::new())
    }

    fn factorize(&self, text: &str) -> Factorization<Self> {
        control::guard(|| Factorization::new(self, &self.exact(text), Roots::All)).unwrap()
    }
}

fn sparse<F: Field>(field: &F, text: &str) -> Sparse<F> {
    parse_polynomial(field, &["x", "y"], text).unwrap()
}

impl<F: Field> Textual for Laurent<F> {
    fn read(&self, text: &str) -> Vec<Exact<Self>> {
        self.of_sparse(&sparse(&self.0, text), 0)
    }
}

impl Textual for Adic {
    fn read(&self, text: &str) -> Vec<Exact<Self>> {
        let polynomial = sparse(&Rationals, &text.replace('x', &self.residues.characteristic().to_string()));
        let mut coefficients = vec![Default::default(); polynomial.column(1).max().map_or(0, |most| most as usize + 1)];
        polynomial.terms().for_each(|(at, number)| coefficients[at[1] as usize] = self.field.scaled(number, 0));
        coefficients
    }
}

fn series(p: u64) -> Laurent<WordField> {
    Laurent(WordField::new(p).unwrap())
}

fn adic(p: u64) -> Adic {
    Adic { field: PAdic::new(p.into()), residues: WordField::new(p).unwrap().general() }
}

/// The number of random cases, which `CONTACT_TEST_SCALE` multiplies.
fn cases(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("CONTACT_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}
