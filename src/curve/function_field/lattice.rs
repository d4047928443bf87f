//! The lattice of a divisor D, and its Riemann-Roch space, by the method of Hess.
//!
//! The functions with the poles that D allows at the finite places are a free module over `K[x]`. Above each prime MaxMin
//! gives a triangular basis, and these are glued as for an integral basis. The same above infinity gives a degree to each
//! function. In a *reduced* basis b_i, which is a weak Popov form in the coordinates at infinity, the degree of a combination is
//! that of its largest summand. So the x^j b_i with j below some counts are a basis of L(D).

use super::Divisor;
use crate::control::{self, Error, ErrorKind, Result};
use crate::curve::prime::Prime;
use crate::curve::triangular::OverDenominator;
use crate::curve::{Curve, Function, Genus};
use crate::field::{Field, Integer};
use crate::poly::{Bivariate, PolynomialMatrix, Univariate, checked_len};

/// A multiplicity of a divisor whose lattice is wanted has at most this many bits.
const MULTIPLICITY_BITS: u32 = 32;

/// The products of a function with 1, x, ..., x^(`count` - 1).
pub struct Span<F: Field> {
    pub function: Function<F>,
    pub count: u64,
}

/// The elements of a basis, one by one.
pub fn elements<F: Field>(field: &F, basis: &[Span<F>]) -> Vec<Function<F>> {
    basis
        .iter()
        .flat_map(|span| (0..span.count as usize).map(|exponent| span.function.shifted(field, exponent)))
        .collect()
}

/// A reduced basis. Its element b_i is `factor` times the row i, over `denominator`.
pub struct Lattice<F: Field> {
    pub rows: Vec<Bivariate<F>>,
    pub factor: Univariate<F>,
    pub denominator: Univariate<F>,
    /// x^j b_i has no pole at infinity beyond those of D exactly if j is below the count i. A count may be negative.
    pub counts: Vec<i64>,
}

/// The part of a divisor above one prime, as a multiple of the whole fibre and a least effective rest.
#[derive(Default)]
struct InFibre {
    multiple: i64,
    /// The multiplicity of the rest at each place, or none if that is zero.
    poles: Vec<i64>,
}

/// The coordinates at infinity, as a triangular matrix over `K[x]` that is applied to the coefficients in y.
struct AtInfinity<F: Field> {
    /// For each column, its entries below the diagonal.
    columns: Vec<Vec<Univariate<F>>>,
    /// The exponents of the powers of x on the diagonal.
    diagonal: Vec<usize>,
    /// What each coordinate adds to its degree.
    shift: Vec<i64>,
}

impl<F: Field> AtInfinity<F> {
    /// The part of a coordinate that the later coefficients of a row give.
    fn of_later(&self, field: &F, row: &[Univariate<F>], column: usize) -> Univariate<F> {
        let mut sum = Univariate::ZERO;
        for (coefficient, entry) in row.iter().skip(column + 1).zip(&self.columns[column]) {
            sum.add_assign(field, &coefficient.mul(field, entry));
        }
        sum
    }

    fn coordinates(&self, field: &F, row: &Bivariate<F>) -> Bivariate<F> {
        let coordinate =
            |column| self.of_later(field, row, column).add(field, &row[column].shifted(self.diagonal[column]));
        (0..row.len()).map(coordinate).collect()
    }

    /// The inverse of [`coordinates`](Self::coordinates).
    fn coefficients(&self, field: &F, coordinates: Bivariate<F>) -> Bivariate<F> {
        let mut row = coordinates.into_coefficients();
        for column in (0..row.len()).rev() {
            let later = self.of_later(field, &row, column);
            row[column] = std::mem::take(&mut row[column]).sub(field, &later).shifted_down(self.diagonal[column]);
        }
        Bivariate::new(row)
    }
}

impl<F: Field> Lattice<F> {
    /// The dimension of the Riemann-Roch space.
    pub fn dimension(&self) -> i64 {
        self.counts.iter().map(|&count| count.max(0)).sum()
    }

    /// The function of a combination of the rows.
    pub fn function(&self, field: &F, row: &Bivariate<F>) -> Function<F> {
        Function::cancelled(field, row.scaled(field, &self.factor), &self.denominator)
    }
}

impl<F: Field> Curve<F> {
    /// The part of a divisor above a prime, or above infinity.
    fn in_fibre(&self, divisor: &Divisor<F>, prime: Option<&Univariate<F>>) -> Result<InFibre> {
        if divisor.is_zero() {
            return Ok(InFibre::default());
        }
        let places = self.places_above(prime)?;
        let too_large = || Error::new(ErrorKind::Limit, "a multiplicity of the divisor is past the limit of 2^32");
        let mut poles = Vec::new();
        for place in &places {
            let pole = i64::try_from(divisor.multiplicity(&self.field, place)).ok();
            poles.push(pole.filter(|pole| pole.unsigned_abs() <= 1 << MULTIPLICITY_BITS).ok_or_else(too_large)?);
        }
        let indices = || places.iter().map(|place| place.ramification as i64);
        let multiple = poles.iter().zip(indices()).map(|(pole, index)| pole.div_euclid(index)).min().unwrap_or(0);
        poles.iter_mut().zip(indices()).for_each(|(pole, index)| *pole -= multiple * index);
        if poles.iter().all(|&pole| pole == 0) {
            poles.clear();
        }
        Ok(InFibre { multiple, poles })
    }

    /// The coordinates in a basis of the fractional ideal at infinity that allows some poles.
    fn coordinates_at_infinity(&self, poles: &[i64]) -> Result<AtInfinity<F>> {
        let field = &self.field;
        let degree = self.degree();

        // In t = 1 / x and z = t^scaling y, the element of each degree is a monic polynomial in z over a power of t.
        let ideal = self.infinity.fractional_ideal(&self.f, poles)?;
        let scaling = ideal.scaling() as usize;
        let jumps = ideal.basis(&vec![(ideal.scaling(), field.one())]);
        let jump_at = |column: usize| jumps.iter().rfind(|jump| jump.numerator.len() <= column + 1);
        let exponent = |column: usize| jump_at(column).map_or(0, |jump| jump.exponent as usize);

        // The powers of z in terms of those polynomials. A coordinate matters only modulo a power of t.
        let mut powers: Vec<Vec<Univariate<F>>> = Vec::new();
        for row in 0..degree {
            let mut power = control::filled(row + 1, Univariate::ZERO);
            power[row] = Univariate::one(field);
            let lower = jump_at(row).into_iter().flat_map(|jump| jump.numerator.iter().rev().skip(1));
            for (coefficient, earlier) in lower.zip(powers.iter().rev()).filter(|(own, _)| !own.is_zero()) {
                for (column, entry) in earlier.iter().enumerate() {
                    let digits = exponent(degree - 1) - exponent(column);
                    power[column].sub_assign(field, &coefficient.mul_truncated(field, entry, digits));
                }
            }
            powers.push(power);
        }

        // Back in x and y, a power of x clears the denominators of each column.
        let mut coordinates = AtInfinity { columns: Vec::new(), diagonal: Vec::new(), shift: Vec::new() };
        for column in 0..degree {
            let entries = || powers[column + 1..].iter().map(|power| &power[column]).zip(1..);
            let pole = |(entry, distance): (&Univariate<F>, usize)| entry.degree().saturating_sub(scaling * distance);
            let cleared = entries().map(pole).max().unwrap_or(0);
            let in_x = |(entry, distance): (&Univariate<F>, usize)| entry.reversed(cleared + scaling * distance);
            coordinates.columns.push(entries().map(in_x).collect());
            coordinates.diagonal.push(cleared);
            coordinates.shift.push((scaling * column) as i64 - (cleared + exponent(column)) as i64);
        }
        Ok(coordinates)
    }

    /// The lattice of a divisor.
    pub(in crate::curve) fn lattice(&self, divisor: &Divisor<F>) -> Result<Lattice<F>> {
        let field = &self.field;
        let degree = self.degree();

        // A multiple of a whole fibre is a power of its prime. Only the rest needs a fractional ideal.
        let mut primes = self.index_primes()?.to_vec();
        let mut factor = Univariate::one(field);
        let mut of_fibres = Univariate::one(field);
        let mut size = 0;
        for prime in divisor.primes() {
            let InFibre { multiple, poles } = self.in_fibre(divisor, Some(prime))?;
            size += i128::from(multiple.abs() + poles.iter().max().unwrap_or(&0)) * prime.degree() as i128;
            checked_len(size * (degree * degree) as i128, "the basis of the divisor");
            let part = if multiple < 0 { &mut factor } else { &mut of_fibres };
            *part = part.mul(field, &prime.pow(field, multiple.unsigned_abs()));
            if !poles.is_empty() {
                primes.retain(|other| other.polynomial() != prime);
                let mut with_poles = Prime::new(prime.clone(), None);
                with_poles.poles = poles;
                primes.push(with_poles);
            }
        }
        let at_infinity = self.in_fibre(&divisor.above(None), None)?;
        let highest = at_infinity.poles.iter().max().unwrap_or(&0);
        checked_len((size + i128::from(*highest)) * (degree * degree) as i128, "the basis of the divisor");
        let OverDenominator { matrix, denominator } = self.ideal_basis(&primes)?;
        let denominator = denominator.mul(field, &of_fibres);

        control::stage("reducing the basis at infinity");
        let chart = self.coordinates_at_infinity(&at_infinity.poles)?;
        let coordinates = PolynomialMatrix::new(degree, matrix.rows().iter().map(|row| chart.coordinates(field, row)));
        let form = coordinates.reduced_basis(field, &chart.shift);

        // The degree of each row at infinity leaves room for so many powers of x.
        let bound = at_infinity.multiple + denominator.degree() as i64 - factor.degree() as i64;
        let counts =
            (0..degree).map(|row| bound + 1 - form.entry(row, row).degree() as i64 - chart.shift[row]).collect();
        let rows = form.into_rows().into_iter().map(|row| chart.coefficients(field, row)).collect();
        Ok(Lattice { rows, factor, denominator, counts })
    }

    /// A basis of the Riemann-Roch space of a divisor.
    pub fn riemann_roch(&self, divisor: &Divisor<F>) -> Result<Vec<Span<F>>> {
        let Genus { genus, constant_degree } = self.function_field()?;
        let degree = divisor.degree();
        if degree < Integer::ZERO {
            return Ok(Vec::new());
        }
        let lattice = self.lattice(divisor)?;
        let characteristic = degree + Integer::from(constant_degree) * (Integer::ONE - Integer::from(genus));
        assert!(Integer::from(lattice.counts.iter().sum::<i64>()) == characteristic, "the Riemann-Roch theorem holds");
        let rows = lattice.rows.iter().zip(&lattice.counts).filter(|(_, count)| **count > 0);
        let span = |(row, &count): (&Bivariate<F>, &i64)| {
            let unit = self.field.inv(row.leading().leading()).expect("a row of a basis is not zero");
            let row = row.map(|entry| entry.scaled(&self.field, &unit));
            Span { function: lattice.function(&self.field, &row), count: count as u64 }
        };
        let mut basis: Vec<_> = rows.map(span).collect();
        basis.sort_by_key(|span| std::cmp::Reverse(span.count));
        Ok(basis)
    }
}
