//! Singular fibres with one double root, which hold a node, a cusp or a higher double point.
//!
//! Let s1 y + s0 be a combination of f and f_y, and P a prime that divides neither s1 nor the leading coefficient. Outside
//! characteristic 2, f is then a unit times (y - c)^2 - D at P, where D has the order k of the discriminant. The ideal of f
//! and f_y is that of y - c and D, so c = -s0 / s1 modulo P^k. The index is k / 2 rounded down, and f / (y - c) over that
//! power of P is integral. So all is found in `K[x]` modulo a power of P, with no residue field and no tree.
//!
//! In characteristic 2, s1 y + s0 is a combination of f and f_x, and the point is singular if f_y vanishes there too. The
//! discriminant is a square, and only its order 2 is served: that is a node, with the same index and the same element.

use super::completion::LocalBasis;
use super::reduction::Reduction;
use super::resultant::linear_combination;
use super::shape::degree_in;
use super::triangular::{BasisElement, Triangular};
use super::{Curve, Partials, X, Y};
use crate::factor::{self, Factor};
use crate::field::{Field, WordField};
use crate::local::place::derivative;
use crate::poly::{Bivariate, ResidueRing, Sparse, Univariate, multimodular};

/// Where the primes start at which the tangents are compared. Small ones factor fast.
pub(super) const FIRST_PRIME: u64 = 1 << 12;

/// The residue fields in which a number is a square before the components are asked, and before the search ends.
const WITNESSES: [usize; 2] = [6, 24];

/// From this degree of a modulus, the ordinate over a number field is found from its product with the derivative.
const SHORTEST_BY_DERIVATIVE: usize = 6;

/// The ordinate -s0 / s1 of the double points of a curve.
pub struct Ordinate<F: Field> {
    constant: Univariate<F>,
    slope: Univariate<F>,
}

/// The quotient of a polynomial by y - `root` from its leading coefficient down, and last its value at `root`.
fn horner<F: Field>(ring: &ResidueRing<F>, f: &Sparse<F>, root: &Univariate<F>) -> Vec<Univariate<F>> {
    let mut value = Univariate::ZERO;
    let next = |coefficient: &Univariate<F>| {
        value = ring.reduce(value.mul(&ring.field, root).add(&ring.field, coefficient));
        value.clone()
    };
    Bivariate::of_sparse(&ring.field, f).iter().rev().map(next).collect()
}

fn value<F: Field>(ring: &ResidueRing<F>, f: &Sparse<F>, root: &Univariate<F>) -> Univariate<F> {
    horner(ring, f, root).pop().unwrap_or_default()
}

/// The coefficient of t^2 in f with t added to a variable, in characteristic 2.
fn second_hasse_derivative<F: Field>(field: &F, f: &Sparse<F>, variable: usize) -> Sparse<F> {
    let terms = f.terms().filter(|(exponents, _)| exponents[variable] & 2 != 0);
    let lowered = terms.clone().flat_map(|(at, _)| [X, Y].map(|index| at[index] - 2 * i64::from(index == variable)));
    Sparse::new(field, 2, lowered.collect(), terms.map(|(_, coefficient)| coefficient.clone()).collect())
}

/// Whether a polynomial is a square modulo an irreducible one, over a finite field of odd order. Zero counts as one.
fn is_square<F: Field>(field: &F, element: &Univariate<F>, prime: &Univariate<F>) -> bool {
    let norm = prime.resultant(field, element);
    let half = field.order().expect("the field is finite") >> 1;
    field.is_zero(&norm) || field.pow(&norm, &half) == field.one()
}

impl<F: Field> Ordinate<F> {
    /// The ordinate of a curve, unless the polar is free of y.
    pub fn new(curve: &Curve<F>, partials: &Partials<F>) -> Option<Self> {
        let polar = if curve.field.characteristic() == 2u8.into() { &partials.by_x } else { &partials.by_y };
        let [constant, slope] = (degree_in(polar, Y) > 0).then(|| linear_combination(&curve.field, &curve.f, polar))?;
        (!slope.is_zero()).then_some(Self { constant, slope })
    }

    /// The ordinate modulo a polynomial. `None` if that is not prime to s1.
    pub fn modulo(&self, field: &F, modulus: &Univariate<F>) -> Option<Univariate<F>> {
        if field.is_number_field() && modulus.degree() >= SHORTEST_BY_DERIVATIVE && modulus.is_squarefree(field) {
            return self.by_derivative(field, modulus);
        }
        let slope = self.slope.clone().rem(field, modulus);
        let inverse = (!slope.is_zero()).then(|| slope.inverse_mod(field, modulus))??;
        Some(inverse.mul(field, &self.constant.clone().rem(field, modulus).neg(field)).rem(field, modulus))
    }

    /// The ordinate modulo a squarefree polynomial P over a number field, as N / P'. The numbers of N are about as long as
    /// those of P, and the inverse of P' is far smaller than that of s1.
    fn by_derivative(&self, field: &F, modulus: &Univariate<F>) -> Option<Univariate<F>> {
        if !modulus.is_coprime_to(field, &self.slope) {
            return None;
        }
        let derivative = modulus.derivative(field);
        let dividend = self.constant.mul(field, &derivative).neg(field);
        let [dividend, divisor, general] = [&dividend, &self.slope, modulus].map(Univariate::converted);
        let numerator = multimodular::quotient_mod(&field.general(), &dividend, &divisor, &general).converted();
        Some(derivative.inverse_mod(field, modulus)?.mul(field, &numerator).rem(field, modulus))
    }

    /// Takes the fibres with one double point out of a repeated part of the discriminant, and returns their polynomial.
    /// In characteristic 2, f and f_x have a common root in each fibre of the part, and the smooth ones are dropped.
    pub fn take(&self, curve: &Curve<F>, partials: &Partials<F>, part: &mut Factor<F>) -> Univariate<F> {
        let field = &curve.field;
        let is_binary = field.characteristic() == 2u8.into();
        let others = part.polynomial.gcd(field, &self.slope.mul(field, &curve.leading()));
        let mut double = part.polynomial.divided_by(field, &others);
        if is_binary && !double.is_constant() {
            let ordinate = self.modulo(field, &double).expect("s1 is a unit");
            double = double.gcd(field, &value(&ResidueRing::new(field, double.clone()), &partials.by_y, &ordinate));
        }
        if is_binary && part.multiplicity > 3 {
            part.polynomial = others.mul(field, &double);
            return Univariate::one(field);
        }
        part.polynomial = others;
        double
    }

    /// A basis that is maximal at a prime with one double point and an index above 0, in z = `multiplier` y.
    pub fn basis(
        &self,
        curve: &Curve<F>,
        prime: &Univariate<F>,
        index: i128,
        multiplier: &Univariate<F>,
    ) -> LocalBasis<F> {
        let field = &curve.field;
        let denominator = prime.pow(field, index as u64);
        let ring = ResidueRing::new(field, denominator.clone());

        // The quotient of f by y - c, without the remainder.
        let mut numerator = horner(&ring, &curve.f, &self.modulo(field, &denominator).expect("s1 is a unit"));
        numerator.pop();
        // The quotient, as a monic polynomial in z.
        let mut factor = numerator[0].inverse_mod(field, &denominator).expect("the leading coefficient is a unit");
        for coefficient in &mut numerator {
            *coefficient = ring.mul(coefficient, &factor);
            factor = ring.reduce(factor.mul(field, multiplier));
        }
        numerator.reverse();
        LocalBasis {
            triangular: Triangular(vec![BasisElement { numerator: Bivariate::new(numerator), denominator }]),
            index,
        }
    }

    /// The leading coefficient of D at each root of a squarefree polynomial, up to squares. `order` is that of D, and even.
    fn leading_coefficient(
        &self,
        field: &F,
        f: &Sparse<F>,
        roots: &Univariate<F>,
        order: u64,
    ) -> Option<Univariate<F>> {
        let power = roots.pow(field, order);
        let modulus = power.mul(field, roots);
        let ordinate = self.modulo(field, &modulus)?;
        // With u the unit, f is -u D at the ordinate, and f_yy is 2 u.
        let leading = value(&ResidueRing::new(field, modulus), f, &ordinate).divided_by(field, &power);
        let ring = ResidueRing::new(field, roots.clone());
        let second = derivative(field, &derivative(field, f, Y), Y);
        Some(ring.mul(&leading, &value(&ring, &second, &ring.reduce(ordinate))).scaled(field, &field.integer(-2)))
    }

    /// The images of the curve, of this ordinate and of a prime that stays squarefree, under each reduction.
    fn images<'a>(&'a self, curve: &'a Curve<F>, prime: &'a Univariate<F>) -> impl Iterator<Item = Image> + 'a {
        let field = &curve.field;
        Reduction::all(field, &curve.f, FIRST_PRIME).filter_map(move |(reduction, f)| {
            let image = |polynomial: &Univariate<F>| reduction.images(field, polynomial).map(Univariate::new);
            let ordinate = Ordinate { constant: image(&self.constant)?, slope: image(&self.slope)? };
            let roots = image(prime).filter(|roots| roots.is_squarefree(&reduction.field))?;
            roots.is_coprime_to(&reduction.field, &ordinate.slope).then_some(Image { reduction, f, ordinate, roots })
        })
    }

    /// Whether one image shows that no component over K is singular above a prime. Then the two branches there lie on two
    /// components. Any other answer proves nothing.
    fn lies_on_two_components(&self, curve: &Curve<F>, prime: &Univariate<F>) -> Option<bool> {
        let components = curve.components().ok().filter(|components| components.len() > 1)?;
        let Image { reduction, ordinate, roots, .. } = self.images(curve, prime).next()?;
        let field = &reduction.field;
        let ordinate = ordinate.modulo(field, &roots)?;
        let ring = ResidueRing::new(field, roots);
        for component in components {
            let g = reduction.image_of(&curve.field, &component.polynomial)?;
            if value(&ring, &g, &ordinate).is_zero() && value(&ring, &derivative(field, &g, Y), &ordinate).is_zero() {
                return Some(false);
            }
        }
        Some(true)
    }

    /// Whether the tangents a y^2 + b x y + c x^2 of a node in characteristic 2 are conjugate: a c / b^2 has the trace 1.
    fn has_conjugate_tangents(&self, curve: &Curve<F>, prime: &Univariate<F>) -> Option<bool> {
        let field = &curve.field;
        let ring = ResidueRing::new(field, prime.clone());
        let ordinate = self.modulo(field, prime)?;
        let [a, c] =
            [Y, X].map(|variable| value(&ring, &second_hasse_derivative(field, &curve.f, variable), &ordinate));
        let b = value(&ring, &derivative(field, &derivative(field, &curve.f, X), Y), &ordinate);
        let quotient = ring.mul(&ring.mul(&a, &c), &ring.mul(&b, &b).inverse_mod(field, prime)?);
        // The trace down to K is the leading coefficient of the product with P' (Euler).
        let relative = ring.mul(&quotient, &prime.derivative(field)).coefficient(prime.degree() - 1);
        let conjugates = std::iter::successors(Some(relative), |conjugate| Some(field.mul(conjugate, conjugate)));
        Some(!field.is_zero(&conjugates.take(field.degree()).fold(field.zero(), |sum, term| field.add(&sum, &term))))
    }

    /// Whether the two branches of a double point of an even order are conjugate over its residue field. `None` if that
    /// needs a square root in a number field.
    pub fn has_conjugate_branches(&self, curve: &Curve<F>, prime: &Univariate<F>, order: u64) -> Option<bool> {
        if curve.field.characteristic() == 2u8.into() {
            return self.has_conjugate_tangents(curve, prime);
        }
        if curve.field.is_finite() {
            let leading = self.leading_coefficient(&curve.field, &curve.f, prime, order)?;
            return Some(!is_square(&curve.field, &leading, prime));
        }
        // A square of the number field is one in each of its residue fields.
        let mut images = self.images(curve, prime);
        let mut witnesses = 0;
        for enough in WITNESSES {
            while witnesses < enough {
                let Image { reduction: Reduction { field, .. }, f, ordinate, roots } = images.next()?;
                let leading = ordinate.leading_coefficient(&field, &f, &roots, order)?;
                for factor in factor::irreducible_factors(&field, &roots) {
                    if !is_square(&field, &leading, &factor.polynomial) {
                        return Some(true);
                    }
                    witnesses += 1;
                }
            }
            if self.lies_on_two_components(curve, prime) == Some(true) {
                return Some(false);
            }
        }
        None
    }
}

/// A curve with its ordinate and one of its primes, modulo a prime number.
struct Image {
    reduction: Reduction,
    f: Sparse<WordField>,
    ordinate: Ordinate<WordField>,
    roots: Univariate<WordField>,
}
