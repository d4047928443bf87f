//! Triangular bases over Z, in the integral variable z, and their gluing by Chinese remainders.

use crate::control;
use crate::field::{self, Gcd, Integer, Rational, UnsignedAbs};
use crate::poly::integral;

/// A monic polynomial in z over a positive integer.
#[derive(Clone)]
pub struct BasisElement {
    pub numerator: Vec<Integer>,
    pub denominator: Integer,
}

/// A basis of an order that holds z, by ascending degree. Each denominator divides the next.
#[derive(Clone)]
pub struct IntegerBasis {
    /// The a in z = a y.
    pub multiplier: Integer,
    pub(super) elements: Vec<BasisElement>,
}

/// The least residue that is not negative.
pub fn modulo(number: Integer, modulus: &Integer) -> Integer {
    field::report(&number, modulus);
    let remainder = number % modulus;
    if remainder < Integer::ZERO { remainder + modulus } else { remainder }
}

/// The inverse modulo a number above 1, or else the gcd with that number.
pub fn inverse(number: &Integer, modulus: &Integer) -> Result<Integer, Integer> {
    // Each remainder is its factor times the number, modulo the modulus.
    let mut remainders = [modulus.clone(), modulo(number.clone(), modulus)];
    let mut factors = [Integer::ZERO, Integer::ONE];
    while !remainders[1].is_zero() {
        let quotient = &remainders[0] / &remainders[1];
        control::work(50 + 10 * field::size(modulus) * field::size(&quotient));
        for pair in [&mut remainders, &mut factors] {
            pair[0] -= &quotient * &pair[1];
            pair.swap(0, 1);
        }
    }
    let [common, _] = remainders;
    let [factor, _] = factors;
    if common.is_one() { Ok(modulo(factor, modulus)) } else { Err(common) }
}

impl IntegerBasis {
    /// The powers of z below a degree.
    pub(super) fn of_powers(multiplier: &Integer, degree: usize) -> Self {
        let power = |exponent: usize| {
            let mut numerator = control::filled(exponent + 1, Integer::ZERO);
            numerator[exponent] = Integer::ONE;
            BasisElement { numerator, denominator: Integer::ONE }
        };
        Self { multiplier: multiplier.clone(), elements: (0..degree).map(power).collect() }
    }

    /// Adds an order whose denominators are prime to those of this one.
    pub(super) fn glue(&mut self, other: &Self) {
        for (own, other) in self.elements.iter_mut().zip(&other.elements).filter(|pair| !pair.1.denominator.is_one()) {
            let unit = inverse(&own.denominator, &other.denominator).expect("the denominators are coprime");
            for (coefficient, target) in own.numerator.iter_mut().zip(&other.numerator) {
                let step = modulo(modulo(target - &*coefficient, &other.denominator) * &unit, &other.denominator);
                field::report(&step, &own.denominator);
                *coefficient += step * &own.denominator;
            }
            own.denominator *= &other.denominator;
        }
    }

    /// The numerator in y and the denominator of each element, in lowest terms.
    pub fn elements(&self) -> Vec<(Vec<Rational>, Integer)> {
        let element = |BasisElement { numerator, denominator }: &BasisElement| {
            let mut power = Integer::ONE;
            let mut common = denominator.unsigned_abs();
            let mut in_y = control::with_capacity(numerator.len());
            for coefficient in numerator {
                field::report(coefficient, &power);
                in_y.push(coefficient * &power);
                power *= &self.multiplier;
            }
            for coefficient in in_y.iter().rev() {
                if common.is_one() {
                    break;
                }
                field::report(coefficient, denominator);
                common = common.gcd(coefficient.unsigned_abs());
            }
            let common = Integer::from(common);
            (integral::over(in_y, &common), denominator / &common)
        };
        self.elements.iter().map(element).collect()
    }

    /// The numerators of the elements over their least common denominator, and that.
    pub fn over_one_denominator(&self) -> (Vec<Vec<Rational>>, Integer) {
        let elements = self.elements();
        let lcm = |a: Integer, b: &Integer| b / Integer::from((&a).gcd(b)) * a;
        let common = elements.iter().map(|(_, denominator)| denominator).fold(Integer::ONE, lcm);
        let widened = |(numerator, denominator): (Vec<Rational>, Integer)| {
            let cofactor = Rational::from(&common / denominator);
            control::collected(numerator.iter().map(|coefficient| coefficient * &cofactor))
        };
        (elements.into_iter().map(widened).collect(), common)
    }

    /// The basis whose coefficients are the least that are not negative.
    pub fn hermite(mut self) -> Self {
        for degree in 1..self.elements.len() {
            let (earlier, later) = self.elements.split_at_mut(degree);
            let BasisElement { numerator, denominator } = &mut later[0];
            for (column, other) in earlier.iter().enumerate().rev() {
                let modulus = &*denominator / &other.denominator;
                let excess = &numerator[column] - modulo(numerator[column].clone(), &modulus);
                if !excess.is_zero() {
                    for (own, coefficient) in numerator.iter_mut().zip(&other.numerator) {
                        field::report(&excess, coefficient);
                        *own -= &excess * coefficient;
                    }
                }
            }
        }
        self
    }
}
