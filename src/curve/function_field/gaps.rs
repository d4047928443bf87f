//! Gaps, and the Weierstrass places, by the theory of Stöhr and Voloch.
//!
//! The gaps at a rational place are 1 more than the *orders* there of the holomorphic differentials. The generic orders are
//! the least k for which the k-th Hasse derivatives of a basis are independent, and they are at most those at any place. Their
//! determinant, the Wronskian, is a holomorphic section of m K, where m is the sum of the generic gaps. Its divisor has the
//! degree m (2 g - 2). So that many terms of the series at one place prove which minors vanish, and determine the Wronskian.

use super::series::{SeriesAtPlace, window};
use super::{Divisor, Span};
use crate::control::{self, Result, bail};
use crate::curve::{AtPlace, Curve, Function, Place};
use crate::field::{Field, General, Natural, converted};
use crate::local::LaurentSeries;
use crate::poly::{Bivariate, Echelon, Univariate, checked_len, series::padded};

/// The fibres in which a place with low orders is sought.
const FIBRES: usize = 5;

type Series = Univariate<General>;

/// The holomorphic differentials at a place.
struct Holomorphic {
    /// A basis over the field of constants, over dT.
    series: Vec<Series>,
    orders: Vec<usize>,
}

/// The generic orders, with the Wronskian.
struct Wronskian {
    orders: Vec<usize>,
    series: Series,
}

/// One step of an elimination over the power series: a row, and its multiple that each other row loses.
struct Step {
    row: usize,
    multipliers: Vec<(usize, Series)>,
}

/// Whether k may be an order after some others. In characteristic p, orders are closed under lowering a digit.
fn may_be_order(p: &Natural, orders: &[usize], k: usize) -> bool {
    let base = usize::try_from(p).ok().filter(|&p| p > 0).unwrap_or(usize::MAX);
    let powers =
        std::iter::successors(Some(1), |power: &usize| power.checked_mul(base)).take_while(|&power| power <= k);
    powers.filter(|power| !(k / power).is_multiple_of(base)).all(|power| orders.contains(&(k - power)))
}

/// The Wronskian modulo T^`len` of series that have `len` + 2 g terms. A minor that vanishes that far is zero.
fn wronskian(field: &General, series: &[Series], mut len: usize) -> Wronskian {
    let mut found = Wronskian { orders: Vec::new(), series: Series::one(field) };
    let whole = len;
    let mut steps: Vec<Step> = Vec::new();
    let mut remaining: Vec<_> = (0..series.len()).collect();
    // The binomial coefficients of k + i over k.
    let mut binomials = control::filled(len, field.one());
    for k in 0..2 * series.len() {
        if !remaining.is_empty() && may_be_order(&field.characteristic(), &found.orders, k) {
            let derivative = |own: &Series| -> Series {
                control::paced(own.iter().skip(k).zip(&binomials[..len])).map(|(a, b)| field.mul(a, b)).collect()
            };
            let mut column: Vec<_> = series.iter().map(derivative).collect();
            for Step { row, multipliers } in &steps {
                for (other, multiplier) in multipliers {
                    let multiple = multiplier.mul_truncated(field, &column[*row], len);
                    column[*other].sub_assign(field, &multiple);
                }
            }
            if let Some((zeros, row)) = remaining.iter().filter_map(|&row| Some((column[row].valuation()?, row))).min()
            {
                remaining.retain(|&other| other != row);
                len -= zeros;
                let inverse = column[row].shifted_down(zeros).inverse_series(field, len).expect("it is a unit");
                let multiplier = |other: usize| column[other].shifted_down(zeros).mul_truncated(field, &inverse, len);
                steps.push(Step {
                    row,
                    multipliers: remaining.iter().map(|&other| (other, multiplier(other))).collect(),
                });
                found.series = found.series.mul_truncated(field, &column[row], whole);
                found.orders.push(k);
            }
        }
        for index in control::paced(1..binomials.len()) {
            binomials[index] = field.add(&binomials[index], &binomials[index - 1]);
        }
    }
    assert!(remaining.is_empty(), "the differentials are independent");
    found
}

/// The sum of the gaps that belong to some orders.
fn weight(orders: &[usize]) -> usize {
    orders.iter().map(|order| order + 1).sum()
}

impl<F: Field> Curve<F> {
    /// The holomorphic differentials of a positive genus at a place, to at least 2 g - 1 terms.
    fn holomorphic(&self, basis: &[Span<F>], terms: &SeriesAtPlace<F>) -> Result<Holomorphic> {
        let differential = self.series_of_differential(terms)?;
        let width = 2 * self.genus()?.genus as usize - 1;
        let mut echelon = Echelon::new(terms.field(), width);
        let mut series = Vec::new();
        for own in terms.of_basis(self, basis)? {
            let own = window(&terms.mul(&own, &differential), 0, terms.len);
            if echelon.insert(padded(own.truncated(width).into_coefficients(), width)).is_none() {
                series.push(own);
            }
        }
        Ok(Holomorphic { series, orders: echelon.pivots() })
    }

    fn orders_at(&self, basis: &[Span<F>], place: &Place<F>) -> Result<Vec<usize>> {
        let len = checked_len(2 * i128::from(self.genus()?.genus), "the series of the differentials");
        if len == 0 {
            return Ok(Vec::new());
        }
        self.with_place(place, |local| Ok(self.holomorphic(basis, &SeriesAtPlace { local, len })?.orders))
    }

    /// The gaps at a place of the degree 1.
    pub fn gaps_at(&self, place: &Place<F>) -> Result<Vec<u64>> {
        if place.degree > 1 {
            bail!(Invalid, "gaps belong to a rational place, and this one has the degree {}", place.degree);
        }
        let orders = self.orders_at(&self.differentials(&Divisor::default())?, place)?;
        Ok(orders.into_iter().map(|order| order as u64 + 1).collect())
    }

    /// A place whose series are cheap, and in a finite field one whose orders are low, with those orders.
    fn convenient_place(&self, basis: &[Span<F>]) -> Result<(Place<F>, Vec<usize>)> {
        let mut places = self.places_above(None)?;
        for prime in self.small_primes().take(FIBRES) {
            places.extend(self.places_above(Some(&prime))?);
        }
        places.sort_by_key(|place| (place.degree, place.ramification));
        places.truncate(if self.field.is_finite() { FIBRES } else { 1 });
        let mut found: Vec<(Place<F>, Vec<usize>)> = Vec::new();
        for place in places {
            let orders = self.orders_at(basis, &place)?;
            let is_classical = orders.iter().copied().eq(0..orders.len());
            found.push((place, orders));
            if is_classical {
                break;
            }
        }
        Ok(found.into_iter().min_by_key(|(_, orders)| weight(orders)).expect("a curve has places"))
    }

    /// Whether the characteristic makes the generic gaps 1, ..., g.
    fn is_plainly_classical(&self, genus: u64) -> bool {
        let p = self.field.characteristic();
        p.is_zero() || p + 2u8 > Natural::from(2 * genus)
    }

    /// The Wronskian at a place, if the sum of the generic gaps is at most `weight`.
    fn wronskian_at(&self, basis: &[Span<F>], local: &dyn AtPlace<F>, weight: usize) -> Result<Wronskian> {
        let genus = self.genus()?.genus as usize;
        let len = checked_len(weight as i128 * (2 * genus as i128 - 2) + 1, "the series of the Wronskian");
        let terms = SeriesAtPlace { local, len: len + 2 * genus };
        Ok(wronskian(terms.field(), &self.holomorphic(basis, &terms)?.series, len))
    }

    /// The gaps at almost all places over the algebraic closure.
    pub fn generic_gaps(&self) -> Result<Vec<u64>> {
        let genus = self.function_field()?.genus;
        let classical = || control::collected((0..genus as usize).map(|order| order as u64 + 1));
        if genus < 2 || self.is_plainly_classical(genus) {
            return Ok(classical());
        }
        let basis = self.differentials(&Divisor::default())?;
        let (place, orders) = self.convenient_place(&basis)?;
        if orders.iter().copied().eq(0..orders.len()) {
            return Ok(classical());
        }
        let found = self.with_place(&place, |local| self.wronskian_at(&basis, local, weight(&orders)))?;
        Ok(found.orders.into_iter().map(|order| order as u64 + 1).collect())
    }

    /// The function of a Riemann-Roch space that has a series. `len` terms from the exponent `first` determine it.
    fn with_series(
        &self,
        basis: &[Span<F>],
        terms: &SeriesAtPlace<F>,
        first: i64,
        series: &LaurentSeries,
    ) -> Result<Function<F>> {
        let field = &self.field;
        let residues = terms.local.residue_field();
        let over_base = |series: &LaurentSeries| -> Vec<F::Elem> {
            let coefficients = padded(window(series, first, terms.len).into_coefficients(), terms.len);
            coefficients.iter().flat_map(|coefficient| converted(&residues.split(coefficient))).collect()
        };
        let target = over_base(series);
        let mut echelon = Echelon::new(field, target.len());
        for own in terms.of_basis(self, basis)? {
            assert!(echelon.insert_or_relate(over_base(&own)).is_none(), "the terms determine a function");
        }
        let mut coordinates = echelon.insert_or_relate(target).expect("the series is that of a function").into_iter();
        let mut sum = Function { numerator: Bivariate::default(), denominator: Univariate::one(field) };
        for Span { function, count } in basis {
            let factor: Univariate<F> = coordinates.by_ref().take(*count as usize).collect();
            sum =
                sum.sub(field, &Function { numerator: function.numerator.scaled(field, &factor), ..function.clone() });
        }
        Ok(sum)
    }

    /// The ramification divisor of the canonical system, whose places are the Weierstrass places.
    pub fn weierstrass_divisor(&self) -> Result<Divisor<F>> {
        let genus = self.function_field()?.genus;
        if genus < 2 {
            return Ok(Divisor::default());
        }
        let weight: u64 = self.generic_gaps()?.iter().sum();
        let len = checked_len(i128::from(weight) * (2 * i128::from(genus) - 2) + 1, "the series of the Wronskian");
        checked_len((len as i128).pow(2), "the linear system of the Wronskian");
        let multiple = self.canonical_divisor()?.map(|_, own| own * crate::field::Integer::from(weight));
        let basis = self.differentials(&Divisor::default())?;
        let sections = self.riemann_roch(&multiple)?;
        let function = self.with_place(&self.convenient_place(&basis)?.0, |local| {
            let terms = SeriesAtPlace { local, len };
            let inverse = terms.inverse(&self.series_of_differential(&terms)?);
            let power = inverse.coefficients.pow_truncated(terms.field(), weight, len);
            let wronskian = self.wronskian_at(&basis, local, weight as usize)?.series;
            let order = inverse.order * weight as i64;
            let series = LaurentSeries { order, coefficients: wronskian.mul_truncated(terms.field(), &power, len) };
            self.with_series(&sections, &terms, order, &series)
        })?;
        Ok(self.divisor_of(&function)?.plus(&multiple, 1))
    }
}
