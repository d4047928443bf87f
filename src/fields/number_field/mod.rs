//! A number field `Q[a]/(m)`. An element is a list of integers on one denominator.
//!
//! A product is one of polynomials over Z, followed by a division by the integral multiple of m. What cancels in all
//! coordinates is then found by one or two gcds. A polynomial is multiplied on one denominator as well, by Kronecker
//! substitution. Numbers of Q are stored as there, and cost what they cost there.

mod inverse;

use std::ops::{Range, RangeInclusive};

use once_cell::race::OnceBox;

use super::characteristic_zero::{CharacteristicZero, share};
use crate::control;
use crate::field::{
    Algorithms, Arithmetic, Cleared, Element, Field, Fraction, Fractions, Gcd, General, Integer, Natural,
};
use crate::field::{
    Rational, Rationals, Stored, Sum, cancelling_multiple, common_multiple, integer_product, remove_content, report,
    report_words, size,
};
use crate::kernel::Request;
use crate::poly::series::{padded, product_len};
use crate::poly::{ResidueRing, Univariate};

/// From this many terms of the modulus and of a quotient on, a remainder takes two products.
const RECIPROCAL_CROSSOVER: usize = 48;

/// Elements of which one has fewer coordinates are multiplied term by term.
const SHORTEST_BULK_PRODUCT: usize = 8;

/// Up to this many terms in all, a product of polynomials goes by the definition.
const TINY_PRODUCT: usize = 12;

/// From a denominator of this many words, this many coefficients share their gcds.
const SHORTEST_SHARED_GCD: usize = 8;
const SHARING_GCDS: RangeInclusive<usize> = 4..=16;

/// The field `Q[a]/(m)`.
pub struct NumberField {
    base: General,
    modulus: Univariate<General>,
    /// The least integer c for which c m is integral.
    leading: Natural,
    /// The exponents and the coefficients of the other terms of c m.
    tail: Vec<(usize, Integer)>,
    /// The ring that takes the remainders modulo a long dense modulus.
    ring: OnceBox<ResidueRing<General>>,
}

/// The element with these coordinates, which have no factor in common with the denominator.
fn of_coprime(mut numerators: Vec<Integer>, denominator: Natural) -> Element {
    numerators.truncate(numerators.iter().rposition(|numerator| !numerator.is_zero()).map_or(0, |last| last + 1));
    match numerators.len() {
        0 => Element::Zero,
        1 => Element::Rational(Rational::from_coprime(numerators.remove(0), denominator)),
        _ => Element::Algebraic(numerators.into_boxed_slice(), denominator),
    }
}

/// The element with these coordinates, of which there are at most as many as the degree.
fn of_coordinates(mut numerators: Vec<Integer>, mut denominator: Natural) -> Element {
    remove_content(&mut numerators, &mut denominator);
    of_coprime(numerators, denominator)
}

/// Appends the elements whose coordinates, `degree` for each, lie on one denominator.
fn push_lowest_terms(mut coordinates: Vec<Integer>, mut denominator: Natural, degree: usize, out: &mut Vec<Element>) {
    remove_content(&mut coordinates, &mut denominator);
    let firsts = coordinates.chunks(degree).filter_map(|own| own.iter().find(|number| !number.is_zero()));
    let multiple = cancelling_multiple(firsts, &denominator);
    let others = &denominator / &multiple;
    for own in coordinates.chunks_mut(degree) {
        let mut left = multiple.clone();
        remove_content(own, &mut left);
        out.push(of_coprime(own.iter_mut().map(std::mem::take).collect(), left * &others));
    }
}

/// The words of the denominators of some elements, if the first and the last that are not zero have nearly the same.
fn shared_words(elements: &[Element]) -> Option<usize> {
    let mut denominators = elements.iter().filter(|element| !element.is_zero()).map(Fractions::denominator);
    let Some(first) = denominators.next() else { return Some(0) };
    let last = denominators.next_back().unwrap_or(first);
    let words = common_multiple(first.clone(), last).as_words().len();
    [first, last].iter().all(|own| 4 * words <= 5 * own.as_words().len() + 4).then_some(words)
}

/// Multiplies each number by a factor.
fn scale(numbers: &mut [Integer], factor: &Natural) {
    if !factor.is_one() {
        for number in numbers {
            report_words(size(number), factor.as_words().len());
            *number *= factor;
        }
    }
}

/// Adds the product of two polynomials over Z to a sum that is long enough.
fn add_integer_product(sum: &mut [Integer], a: &[Integer], b: &[Integer]) {
    if a.len().min(b.len()) >= SHORTEST_BULK_PRODUCT {
        let whole = 0..product_len(a.len(), b.len());
        return sum.iter_mut().zip(integer_product(a, b, &[whole])).for_each(|(sum, term)| *sum += term);
    }
    for (shift, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (sum, b) in sum[shift..].iter_mut().zip(b) {
            report(a, b);
            *sum += a * b;
        }
    }
}

/// The most coordinates in a coefficient, and at least 1.
fn width(a: &[Element]) -> usize {
    a.iter().map(|coefficient| coefficient.numerators().len()).max().unwrap_or(0).max(1)
}

impl NumberField {
    /// The extension of `base`, which is Q, by a monic polynomial in lowest terms.
    pub fn new(base: &General, modulus: &[Element]) -> Self {
        let Cleared { mut numerators, denominator, .. } = Cleared::new(modulus, 1);
        numerators.pop();
        let tail = numerators.into_iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero()).collect();
        Self { base: base.clone(), modulus: Univariate::of(modulus), leading: denominator, tail, ring: OnceBox::new() }
    }

    fn ring(&self) -> &ResidueRing<General> {
        self.ring.get_or_init(|| Box::new(ResidueRing::new(&self.base, self.modulus.clone())))
    }

    /// The remainder of a polynomial over Z, as numerators and their denominator.
    fn remainder(&self, mut numerators: Vec<Integer>) -> (Vec<Integer>, Natural) {
        while numerators.last().is_some_and(Integer::is_zero) {
            numerators.pop();
        }
        let excess = numerators.len().saturating_sub(self.degree());
        if excess.min(self.tail.len()) >= RECIPROCAL_CROSSOVER {
            let mut polynomial = Vec::new();
            share(numerators, Natural::ONE, &mut polynomial);
            let remainder = Cleared::new(&self.ring().reduce(Univariate::new(polynomial)), 1);
            return (remainder.numerators, remainder.denominator);
        }
        // After this, each digit of the quotient by c m is an integer.
        let power = if self.leading.is_one() { Natural::ONE } else { self.leading.pow(excess) };
        scale(&mut numerators, &power);
        for shift in (0..excess).rev() {
            let mut digit = numerators.pop().unwrap_or_default();
            if !self.leading.is_one() {
                digit /= &self.leading;
            }
            if !digit.is_zero() {
                for (exponent, coefficient) in &self.tail {
                    report(&digit, coefficient);
                    numerators[shift + exponent] -= &digit * coefficient;
                }
            }
        }
        (numerators, power)
    }

    /// The class of a polynomial over Z of any degree, over a denominator.
    fn class(&self, numerators: Vec<Integer>, denominator: Natural) -> Element {
        let (numerators, own) = self.remainder(numerators);
        of_coordinates(numerators, if own.is_one() { denominator } else { denominator * own })
    }

    /// Appends the classes of the coefficients of a polynomial. On a long denominator, several share their gcds.
    fn push_classes(&self, polynomial: Cleared, out: &mut Vec<Element>) {
        let Cleared { mut numerators, denominator, width } = polynomial;
        let taken = |coordinates: &mut [Integer]| coordinates.iter_mut().map(std::mem::take).collect();
        control::grow(out, numerators.len() / width);
        for batch in numerators.chunks_mut(SHARING_GCDS.end() * width) {
            if denominator.as_words().len() < SHORTEST_SHARED_GCD || batch.len() < SHARING_GCDS.start() * width {
                out.extend(batch.chunks_mut(width).map(|own| self.class(taken(own), denominator.clone())));
                continue;
            }
            let remainders: Vec<_> = batch.chunks_mut(width).map(|own| self.remainder(taken(own))).collect();
            let multiple = remainders.iter().fold(Natural::ONE, |multiple, (_, own)| common_multiple(multiple, own));
            let mut coordinates = Vec::new();
            for (mut own, of_own) in remainders {
                scale(&mut own, &(&multiple / of_own));
                coordinates.extend(padded(own, self.degree()));
            }
            push_lowest_terms(coordinates, &denominator * multiple, self.degree(), out);
        }
    }

    /// [`add_scaled`](Arithmetic::add_scaled) on one denominator.
    fn add_cleared(&self, a: &mut [Element], b: &[Element], factor: &Element) {
        let stride = width(a).max(width(b) + factor.numerators().len() - 1);
        let of_factor = Cleared::new(std::slice::from_ref(factor), stride);
        let mut product = Cleared::new(b, stride).mul_spans(&of_factor, std::slice::from_ref(&(0..b.len())));
        let mut sum = Cleared::new(a, stride);
        let denominator = common_multiple(product.denominator.clone(), &sum.denominator);
        for Cleared { numerators, denominator: own, .. } in [&mut sum, &mut product] {
            scale(numerators, &(&denominator / &*own));
        }
        sum.numerators.iter_mut().zip(product.numerators).for_each(|(sum, term)| *sum += term);
        let mut sums = Vec::new();
        self.push_classes(Cleared { denominator, ..sum }, &mut sums);
        a.swap_with_slice(&mut sums);
    }

    /// The sum or the difference. Of coprime forms, only a common factor of the denominators can cancel (Henrici).
    fn combined(&self, a: &Element, b: &Element, combine: fn(&mut Integer, Integer)) -> Element {
        let mut common = a.denominator().gcd(b.denominator());
        let rest_of_a = a.denominator() / &common;
        let rest_of_b = b.denominator() / &common;
        let mut numerators = padded(a.numerators().to_vec(), b.numerators().len());
        scale(&mut numerators, &rest_of_b);
        for (own, other) in numerators.iter_mut().zip(b.numerators()) {
            report_words(size(other), rest_of_a.as_words().len());
            combine(own, other * &rest_of_a);
        }
        if matches!(a, Element::Shared(..)) || matches!(b, Element::Shared(..)) {
            return of_coordinates(numerators, common * rest_of_a * rest_of_b);
        }
        remove_content(&mut numerators, &mut common);
        of_coprime(numerators, common * rest_of_a * rest_of_b)
    }

    fn are_numbers(&self, elements: &[Element]) -> bool {
        elements.iter().all(|element| self.is_number(element))
    }
}

impl std::fmt::Debug for NumberField {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Q modulo {:?}", &self.modulus[..])
    }
}

impl Arithmetic for NumberField {
    fn algorithms(&self) -> &'static dyn Algorithms<General> {
        &CharacteristicZero
    }

    fn base(&self) -> Option<&General> {
        Some(&self.base)
    }

    fn degree(&self) -> usize {
        self.modulus.degree()
    }

    fn modulus(&self) -> Vec<Element> {
        self.modulus.to_vec()
    }

    fn coordinates(&self, a: &Element) -> Vec<Element> {
        let mut coordinates = Vec::new();
        share(a.numerators().to_vec(), a.denominator().clone(), &mut coordinates);
        coordinates
    }

    fn residue(&self, polynomial: &[Element]) -> Element {
        let Cleared { numerators, denominator, .. } = Cleared::new(polynomial, 1);
        self.class(numerators, denominator)
    }

    fn prepare(&self) {
        if self.tail.len() >= RECIPROCAL_CROSSOVER {
            self.ring();
        }
    }

    fn normalize(&self, elements: &mut [Element]) {
        self.base.normalize(elements);
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (Element::Zero, other) | (other, Element::Zero) => other.clone(),
            _ if self.is_number(a) && self.is_number(b) => self.base.add(a, b),
            _ => self.combined(a, b, |own, other| *own += other),
        }
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        match (a, b) {
            (_, Element::Zero) => a.clone(),
            _ if self.is_number(a) && self.is_number(b) => self.base.sub(a, b),
            _ => self.combined(a, b, |own, other| *own -= other),
        }
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        if self.is_number(a) && self.is_number(b) {
            return self.base.mul(a, b);
        }
        let mut sum = Sum::Zero;
        if !a.is_zero() && !b.is_zero() {
            self.add_product(&mut sum, a, b);
        }
        self.reduce_sum(sum)
    }

    fn inv(&self, a: &Element) -> Option<Element> {
        if self.is_number(a) { self.base.inv(a) } else { Some(self.inverse(a)) }
    }

    fn add_product(&self, sum: &mut Sum, a: &Element, b: &Element) {
        // A sum stays one of Q for as long as its terms lie there.
        match sum {
            Sum::Zero | Sum::Rational(_) if self.is_number(a) && self.is_number(b) => {
                return self.base.add_product(sum, a, b);
            }
            Sum::Zero => *sum = Sum::Algebraic(Vec::new(), Natural::ONE),
            Sum::Rational(fraction) => {
                let Fraction { numerator, denominator } = std::mem::take(fraction);
                *sum = Sum::Algebraic(vec![numerator], denominator);
            }
            _ => {}
        }
        let Sum::Algebraic(numerators, denominator) = sum else { Element::foreign() };
        let of_product = a.denominator() * b.denominator();
        let (short, long) = if a.numerators().len() <= b.numerators().len() { (a, b) } else { (b, a) };
        let mut factor = std::borrow::Cow::Borrowed(short.numerators());
        if *denominator != of_product {
            let multiple = common_multiple(denominator.clone(), &of_product);
            scale(numerators, &(&multiple / &*denominator));
            if multiple != of_product {
                scale(factor.to_mut(), &(&multiple / of_product));
            }
            *denominator = multiple;
        }
        *numerators = padded(std::mem::take(numerators), product_len(factor.len(), long.numerators().len()));
        add_integer_product(numerators, &factor, long.numerators());
    }

    fn reduce_sum(&self, sum: Sum) -> Element {
        match sum {
            Sum::Algebraic(numerators, denominator) => self.class(numerators, denominator),
            _ => self.base.reduce_sum(sum),
        }
    }

    fn mul_spans(&self, a: &[Element], b: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>) {
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(request.hull.end)]);
        let stride = width(a) + width(b) - 1;
        if stride == 1 {
            return self.base.mul_spans(a, b, spans, out);
        }
        if a.len().min(b.len()) <= 1 || request.count.saturating_mul(a.len().min(b.len())) <= TINY_PRODUCT {
            return self.mul_classical(a, b, spans, out);
        }
        let first = Cleared::new(a, stride);
        let second = (!std::ptr::eq(a, b)).then(|| Cleared::new(b, stride));
        self.push_classes(first.mul_spans(second.as_ref().unwrap_or(&first), spans), out);
    }

    fn product_cost(&self, len: usize) -> f64 {
        let degree = self.degree();
        let of_elements = self.base.product_cost(2 * degree - 1).min((degree * degree) as f64);
        // Packing, reducing and storing a coefficient cost about as much as a few terms.
        self.base.product_cost(len.saturating_mul(2 * degree - 1)) / of_elements + 3.0 * len as f64
    }

    fn add_slice(&self, a: &mut [Element], b: &[Element]) {
        self.add_scaled(a, b, &self.integer(1));
    }

    fn sub_slice(&self, a: &mut [Element], b: &[Element]) {
        self.add_scaled(a, b, &self.integer(-1));
    }

    fn add_scaled(&self, a: &mut [Element], b: &[Element], factor: &Element) {
        if self.is_number(factor) && self.are_numbers(b) && self.are_numbers(&a[..a.len().min(b.len())]) {
            return self.base.add_scaled(a, b, factor);
        }
        let len = a.len().min(b.len());
        let words =
            || Some(shared_words(&a[..len])?.max(shared_words(&b[..len])? + factor.denominator().as_words().len()));
        if len >= *SHARING_GCDS.start() && !factor.is_zero() && words() > Some(SHORTEST_SHARED_GCD) {
            return self.add_cleared(&mut a[..len], &b[..len], factor);
        }
        let [one, minus_one] = [1, -1].map(|sign| self.integer(sign));
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero() && !factor.is_zero()) {
            control::work(self.effort(b));
            *a = if *factor == one {
                self.add(a, b)
            } else if *factor == minus_one {
                self.sub(a, b)
            } else {
                let mut sum = Sum::Zero;
                self.add_product(&mut sum, b, factor);
                if !a.is_zero() {
                    self.add_product(&mut sum, a, &one);
                }
                self.reduce_sum(sum)
            };
        }
    }

    fn effort(&self, a: &Element) -> usize {
        let numerators = a.numerators();
        let each = Rationals::effort_of(numerators.last().unwrap_or(&Integer::ZERO), a.denominator());
        // The products of coordinates report their own work.
        each.saturating_mul(numerators.len().max(1))
    }
}
