//! Precision lattices: O-modules of errors in K^n, of full rank and in Hermite form.

use super::approximate::{Coefficients, exacts, least_valuation, residues, zeros};
use super::{Residue, Valued};
use crate::control;
use crate::poly::dense::{self, Line, Quotient};

/// Generator i starts with i zeros and a power of pi.
#[derive(Clone, Debug)]
pub struct Lattice<V: Valued> {
    pub generators: Vec<Coefficients<V>>,
}

/// pi^`exponent` y^`degree`, with `len` coefficients.
pub fn monomial<V: Valued>(field: &V, len: usize, degree: usize, exponent: i64) -> Coefficients<V> {
    control::work(10 * len);
    let mut monomial = zeros::<V>(len);
    monomial[degree] = field.power(exponent);
    monomial
}

impl<V: Valued> Lattice<V> {
    /// The lattice spanned by `generators` and by each pi^`diagonal[i]` y^i.
    pub fn new(field: &V, generators: &[Coefficients<V>], diagonal: &[i64]) -> Self {
        let len = diagonal.len();
        let most = diagonal.iter().copied().max().unwrap_or(0);
        let valuations = generators.iter().filter_map(|generator| least_valuation(field, generator));
        let least = valuations.chain(diagonal.iter().copied()).fold(most - 1, i64::min);
        // The lattice holds pi^most O^n, so its generators matter only modulo that.
        let digits = most - least;
        let ring = field.quotient(most - least);
        let diagonal = diagonal.iter().enumerate().filter(|&(_, &exponent)| exponent < most);
        let diagonal: Vec<_> = diagonal.map(|(degree, &exponent)| monomial(field, len, degree, exponent)).collect();
        let padded = |generator: &Coefficients<V>| {
            let mut row = residues(field, &ring, generator, Line::level(least));
            row.resize(len, Residue::<V>::default());
            row
        };
        let mut rows: Vec<_> = generators.iter().chain(&diagonal).map(padded).collect();

        // Each row holds the columns from the current one on.
        let mut lattice = Self { generators: control::with_capacity(len) };
        for column in 0..len {
            control::work(10 * rows.len() * (len - column));
            let leading = rows.iter().enumerate().filter_map(|(index, row)| Some((ring.valuation(&row[0])?, index)));
            let mut generator = monomial(field, len, column, most);
            if let Some((valuation, index)) = leading.min() {
                // The entry of the least valuation is the pivot. It is made a power of pi, and clears its column.
                let pivot = rows.swap_remove(index);
                let pivot = dense::scale(&ring, &pivot[1..], &ring.inverse(&ring.shifted(&pivot[..1], -valuation)[0]));
                for row in rows.iter_mut().filter(|row| ring.valuation(&row[0]).is_some()) {
                    let multiple = dense::scale(&ring, &pivot, &ring.shifted(&row[..1], -valuation)[0]);
                    let rest = dense::sub(&ring, &row[1..], &multiple);
                    row.splice(1.., rest);
                }
                // The multiple of the pivot that vanishes in this column still counts in the later ones.
                rows.push([vec![Residue::<V>::default()], ring.shifted(&pivot, digits - valuation)].concat());
                generator[column] = field.power(least + valuation);
                generator.splice(column + 1.., exacts(field, &ring, &pivot, Line::level(least)));
            }
            lattice.generators.push(generator);
            rows.iter_mut().for_each(|row| _ = row.remove(0));
            rows.retain(|row| row.iter().any(|entry| ring.valuation(entry).is_some()));
        }
        lattice
    }

    /// The exponents of the smallest diagonal lattice that holds this one. (CRV takes the largest inside it.)
    pub fn visible(&self, field: &V) -> Vec<Option<i64>> {
        control::work(self.generators.len().pow(2));
        let column = |index: usize| self.generators.iter().filter_map(|row| field.valuation(&row[index])).min();
        (0..self.generators.len()).map(column).collect()
    }

    /// The digits that no single coefficient shows: the length of that diagonal lattice over this one.
    pub fn diffused(&self, field: &V) -> u64 {
        let pivots = self.generators.iter().enumerate().map(|(index, row)| field.valuation(&row[index]));
        pivots.zip(self.visible(field)).filter_map(|(pivot, visible)| Some((pivot? - visible?) as u64)).sum()
    }
}
