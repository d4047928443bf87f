//! Q as a general field, whose polynomials lie on one denominator.
//!
//! The coefficients of a product are left [`Shared`](Element::Shared): on the least denominator of them all, which takes
//! one or two gcds in place of one for each. Sums and multiples keep a run of coefficients so. A number is brought to
//! lowest terms when it is a factor of a single product, and when it leaves the library.

use std::marker::PhantomData;
use std::mem::take;
use std::ops::Range;
use std::sync::Arc;

use super::characteristic_zero::{CharacteristicZero, over, share};
use super::converted::AsIn;
use super::number_field::NumberField;
use crate::control;
use crate::field::{
    Algorithms, Arithmetic, Cleared, DivRem, Element, Field, Fraction, Fractions, General, Integer, Precomputed,
};
use crate::field::{Natural, Owner, Rational, Rationals, Stored, Sum, common_multiple, lowest_terms, precomputed_as};
use crate::field::{remove_content, report, report_words, size};
use crate::kernel::Request;

/// Fewer numbers gain nothing by a common denominator.
const SHORTEST_SHARED: usize = 4;

impl Owner for Rationals {
    fn algorithms(&self) -> &'static dyn Algorithms<Self> {
        &AsIn::<General>(PhantomData)
    }

    fn general(&self) -> General {
        General::new(OnOneDenominator)
    }
}

/// The arithmetic of Q.
#[derive(Debug)]
struct OnOneDenominator;

/// The numerator of a number that is not zero.
fn numerator(a: &Element) -> &Integer {
    &a.numerators()[0]
}

/// The numerator of any number, which is left zero.
fn take_numerator(a: &mut Element) -> Integer {
    match take(a) {
        Element::Rational(number) => number.into_parts().0,
        Element::Shared(numerator, _) => numerator,
        _ => Integer::ZERO,
    }
}

fn is_same(a: &Natural, b: &Natural) -> bool {
    std::ptr::eq(a, b) || a == b
}

/// The number of pairs at the start of two slices in which each slice has one denominator. The first of `b` is not zero.
fn run_len(a: &[Element], b: &[Element]) -> usize {
    let mut of_a = None;
    let of_b = b[0].denominator();
    let continues = |&(a, b): &(&Element, &Element)| {
        (b.is_zero() || is_same(b.denominator(), of_b))
            && (a.is_zero() || is_same(a.denominator(), of_a.get_or_insert_with(|| a.denominator().clone())))
    };
    a.iter().zip(b).take_while(continues).count()
}

impl OnOneDenominator {
    /// Adds `factor * b` to `a`, one run at a time.
    fn add_multiple(&self, a: &mut [Element], b: &[Element], factor: &Rational) {
        let b = &b[..b.len().min(a.len())];
        let mut start = 0;
        while let Some(zeros) = b[start..].iter().position(|b| !b.is_zero()) {
            start += zeros;
            let end = start + run_len(&a[start..], &b[start..]);
            self.add_run(&mut a[start..end], &b[start..end], factor);
            start = end;
        }
    }

    /// Adds `factor * b` to `a`, where each has one denominator.
    fn add_run(&self, a: &mut [Element], b: &[Element], factor: &Rational) {
        let of_a = a.iter().find(|a| !a.is_zero()).unwrap_or(&a[0]).denominator();
        if of_a.is_one() && b[0].denominator().is_one() && factor.is_int() {
            for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
                *a = Rational::from(plus_multiple(take_numerator(a), b, factor.numerator())).into_element();
            }
            return;
        }
        if b.len() < SHORTEST_SHARED {
            let factor = factor.clone().into_element();
            for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
                *a = self.add(a, &self.mul(b, &factor));
                control::work(self.effort(a) + self.effort(b));
            }
            return;
        }
        // Bring both runs to one denominator. If that is a new one, cancel what all the sums share with it.
        let of_multiple = b[0].denominator() * factor.denominator();
        let mut denominator = common_multiple(of_a.clone(), &of_multiple);
        let has_grown = denominator != *of_a && denominator != *b[0].denominator();
        let scale_of_a = &denominator / of_a;
        let scale_of_b = factor.numerator() * (&denominator / of_multiple);
        let sum = |(a, b): (&mut Element, &Element)| {
            let mut own = take_numerator(a);
            if !scale_of_a.is_one() {
                report_words(size(&own), scale_of_a.as_words().len());
                own *= &scale_of_a;
            }
            if b.is_zero() { own } else { plus_multiple(own, b, &scale_of_b) }
        };
        let mut numerators = control::collected(a.iter_mut().zip(b).map(sum));
        if has_grown {
            remove_content(&mut numerators, &mut denominator);
        }
        let denominator = Arc::new(denominator);
        a.iter_mut().zip(numerators).for_each(|(a, numerator)| *a = over(numerator, &denominator));
    }

    /// Appends the coefficients in `spans` of the product of `a` and a polynomial that is on one denominator.
    fn mul_cleared(&self, a: &[Element], b: &Cleared, spans: &[Range<usize>], out: &mut Vec<Element>) {
        let Cleared { numerators, denominator, .. } = Cleared::new(a, 1).mul_spans(b, spans);
        share(numerators, denominator, out);
    }
}

/// `sum`, plus the numerator of `b` times `scale`.
#[inline]
fn plus_multiple(sum: Integer, b: &Element, scale: &Integer) -> Integer {
    report(numerator(b), scale);
    match scale {
        _ if scale.is_one() => sum + numerator(b),
        _ if *scale == Integer::NEG_ONE => sum - numerator(b),
        _ => sum + numerator(b) * scale,
    }
}

impl Arithmetic for OnOneDenominator {
    fn algorithms(&self) -> &'static dyn Algorithms<General> {
        &CharacteristicZero
    }

    fn extension(&self, prime: &General, modulus: &[Element]) -> General {
        General::new(NumberField::new(prime, modulus))
    }

    fn characteristic(&self) -> Natural {
        Natural::ZERO
    }

    fn is_number_field(&self) -> bool {
        true
    }

    fn embed(&self, number: &Rational) -> Option<Element> {
        Some(number.clone().into_element())
    }

    fn of_integer(&self, number: Integer) -> Element {
        Rational::from(number).into_element()
    }

    fn integer(&self, number: i64) -> Element {
        Rational::from(number).into_element()
    }

    fn lift(&self, a: &Element) -> Rational {
        Rational::from_element(a.clone())
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Element {
        Rationals.random(rng).into_element()
    }

    fn normalize(&self, elements: &mut [Element]) {
        let mut shared = Vec::new();
        for element in control::paced(elements).filter(|element| matches!(element, Element::Shared(..))) {
            control::push(&mut shared, element);
        }
        let fraction = |element: &&mut Element| Fraction {
            numerator: numerator(element).clone(),
            denominator: element.denominator().clone(),
        };
        let reduced = lowest_terms(shared.iter().map(fraction));
        shared.into_iter().zip(reduced).for_each(|(element, number)| *element = number.into_element());
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        let (shared, denominator, other) = match (a, b) {
            (Element::Rational(a), Element::Rational(b)) => return (a + b).into_element(),
            (Element::Zero, other) | (other, Element::Zero) => return other.clone(),
            (Element::Shared(shared, denominator), other) if **denominator >= *other.denominator() => {
                (shared, denominator, other)
            }
            (other, Element::Shared(shared, denominator)) | (Element::Shared(shared, denominator), other) => {
                (shared, denominator, other)
            }
            _ => Element::foreign(),
        };
        let (scale, rest) = (&**denominator).div_rem(other.denominator());
        if rest.is_zero() {
            return over(plus_multiple(shared.clone(), other, &scale.into()), denominator);
        }
        let mut sum = Fraction { numerator: shared.clone(), denominator: Natural::clone(denominator) };
        sum.add(numerator(other).clone(), other.denominator().clone());
        sum.lowest_terms().into_element()
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (Element::Rational(a), Element::Rational(b)) => (a - b).into_element(),
            _ => self.add(a, &self.neg(b)),
        }
    }

    fn neg(&self, a: &Element) -> Element {
        match a {
            Element::Rational(number) => Element::Rational(-number),
            Element::Shared(numerator, denominator) => Element::Shared(-numerator, denominator.clone()),
            _ => Element::Zero,
        }
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (Element::Rational(a), Element::Rational(b)) => (a * b).into_element(),
            (Element::Zero, _) | (_, Element::Zero) => Element::Zero,
            (Element::Shared(shared, denominator), Element::Rational(factor))
            | (Element::Rational(factor), Element::Shared(shared, denominator))
                if factor.is_int() =>
            {
                over(shared * factor.numerator(), denominator)
            }
            _ => {
                let mut product = Fraction::default();
                product.add_product(a, b);
                product.lowest_terms().into_element()
            }
        }
    }

    fn inv(&self, a: &Element) -> Option<Element> {
        (!a.is_zero()).then(|| self.lift(a).inverse().into_element())
    }

    fn add_product(&self, sum: &mut Sum, a: &Element, b: &Element) {
        if let Sum::Zero = sum {
            *sum = Sum::Rational(Fraction::default());
        }
        let Sum::Rational(sum) = sum else { Element::foreign() };
        sum.add_product(a, b);
    }

    fn reduce_sum(&self, sum: Sum) -> Element {
        if let Sum::Rational(sum) = sum { sum.lowest_terms().into_element() } else { Element::Zero }
    }

    fn reduce_sums(&self, sums: &mut dyn ExactSizeIterator<Item = Sum>) -> Vec<Element> {
        let fractions = sums.map(|sum| if let Sum::Rational(sum) = sum { sum } else { Fraction::default() });
        control::collected(lowest_terms(fractions).into_iter().map(Stored::into_element))
    }

    fn mul_spans(&self, a: &[Element], b: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>) {
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        // Coefficients past the spans would only swell the denominator.
        let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(request.hull.end)]);
        let is_shared = |factor: &[Element]| {
            factor.len() >= SHORTEST_SHARED && matches!(factor[factor.len() / 2], Element::Shared(..))
        };
        if a.len().min(b.len()) < Rationals::SHORTEST_CLEARED && !is_shared(a) && !is_shared(b) {
            return self.mul_classical(a, b, spans, out);
        }
        let second = Cleared::new(b, 1);
        if !std::ptr::eq(a, b) {
            return self.mul_cleared(a, &second, spans, out);
        }
        let Cleared { numerators, denominator, .. } = second.mul_spans(&second, spans);
        share(numerators, denominator, out);
    }

    /// The digits of a transform depend on the other factor too, so only the common denominator is precomputed.
    fn precompute(&self, b: &[Element], _: usize) -> Precomputed {
        Box::new(Cleared::new(b, 1))
    }

    fn mul_precomputed_spans(&self, a: &[Element], b: &Precomputed, spans: &[Range<usize>], out: &mut Vec<Element>) {
        let b: &Cleared = precomputed_as(b);
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        self.mul_cleared(&a[..a.len().min(request.hull.end)], b, spans, out);
    }

    fn product_cost(&self, len: usize) -> f64 {
        Rationals.product_cost(len)
    }

    fn add_slice(&self, a: &mut [Element], b: &[Element]) {
        self.add_multiple(a, b, &Rational::ONE);
    }

    fn sub_slice(&self, a: &mut [Element], b: &[Element]) {
        self.add_multiple(a, b, &Rational::NEG_ONE);
    }

    fn add_scaled(&self, a: &mut [Element], b: &[Element], factor: &Element) {
        if !factor.is_zero() {
            self.add_multiple(a, b, &self.lift(factor));
        }
    }

    fn effort(&self, a: &Element) -> usize {
        Rationals::effort_of(a.numerators().first().unwrap_or(&Integer::ZERO), a.denominator())
    }
}
