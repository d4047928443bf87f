//! The elements of a [`General`](super::General) field.
//!
//! An element of a prime field is stored in one way, in that field and in all its extensions. So it needs no
//! conversion between them, and costs in each what it costs in the prime field.

use std::fmt::{self, Debug};
use std::sync::Arc;

use smallvec::SmallVec;

use super::{Fraction, Fractions, Integer, Natural, Rational};
use crate::kernel::WideSum;

/// A list of words that needs no allocation while it is short.
pub type Words = SmallVec<[u64; 4]>;

/// An element of a general field. No number here is zero, and a list has at least two entries and does not end in zero.
/// So each element has one form, except that a rational number may be [`Shared`](Self::Shared).
#[derive(Default)]
pub enum Element {
    /// The zero of every field.
    #[default]
    Zero,
    /// An element that fits in a word.
    Word(u64),
    /// A residue modulo a big prime.
    Natural(Natural),
    /// A rational number in lowest terms.
    Rational(Rational),
    /// A rational number on the denominator of its polynomial, with which it may have a common factor.
    Shared(Integer, Arc<Natural>),
    /// The coordinates in an extension of a word prime field, or over GF(2) the words of their bits.
    Words(Words),
    /// The coordinates in an extension of any other finite prime field.
    Coordinates(Vec<Element>),
    /// The coordinates in a number field, on their least common denominator.
    Algebraic(Box<[Integer]>, Natural),
}

/// A sum of products of [`Element`]s whose reduction is put off. In an extension it has one sum for each coordinate.
#[derive(Clone, Default)]
pub enum Sum {
    #[default]
    Zero,
    Word(WideSum),
    Natural(Natural),
    /// A number of a fixed width, from its lowest word up.
    Limbs(Vec<u64>),
    Rational(Fraction),
    Words(SmallVec<[WideSum; 3]>),
    /// A polynomial over GF(2), packed.
    Bits(Vec<u64>),
    Coordinates(Vec<Sum>),
    /// Numerators on one denominator.
    Algebraic(Vec<Integer>, Natural),
}

/// Dense polynomials are full of zeros, whose copy takes no call.
impl Clone for Element {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn copy(element: &Element) -> Element {
            match element {
                Element::Zero => Element::Zero,
                Element::Word(word) => Element::Word(*word),
                Element::Natural(number) => Element::Natural(number.clone()),
                Element::Rational(number) => Element::Rational(number.clone()),
                Element::Shared(numerator, denominator) => Element::Shared(numerator.clone(), denominator.clone()),
                Element::Words(words) => Element::Words(Words::from_slice(words)),
                Element::Coordinates(coordinates) => Element::Coordinates(coordinates.clone()),
                Element::Algebraic(numerators, denominator) => {
                    Element::Algebraic(numerators.clone(), denominator.clone())
                }
            }
        }
        if let Self::Zero = self { Self::Zero } else { copy(self) }
    }
}

impl PartialEq for Element {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Zero, Self::Zero) => true,
            (Self::Word(a), Self::Word(b)) => a == b,
            (Self::Natural(a), Self::Natural(b)) => a == b,
            (Self::Rational(a), Self::Rational(b)) => a == b,
            (Self::Rational(_) | Self::Shared(..), Self::Rational(_) | Self::Shared(..)) => {
                are_equal_fractions(self, other)
            }
            (Self::Words(a), Self::Words(b)) => a == b,
            (Self::Coordinates(a), Self::Coordinates(b)) => a == b,
            (Self::Algebraic(a, of_a), Self::Algebraic(b, of_b)) => of_a == of_b && a == b,
            _ => false,
        }
    }
}

/// Equal elements look the same.
impl Debug for Element {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Zero | Self::Word(_) => self.word().fmt(out),
            Self::Natural(number) => write!(out, "{number}"),
            Self::Rational(_) | Self::Shared(..) => Rational::from_element(self.clone()).fmt(out),
            Self::Words(words) => words.fmt(out),
            Self::Coordinates(coordinates) => coordinates.fmt(out),
            Self::Algebraic(numerators, denominator) => write!(out, "{numerators:?}/{denominator}"),
        }
    }
}

fn are_equal_fractions(a: &Element, b: &Element) -> bool {
    if a.denominator() == b.denominator() {
        return a.numerators() == b.numerators();
    }
    &a.numerators()[0] * b.denominator() == &b.numerators()[0] * a.denominator()
}

impl Element {
    /// Stops at an element that the field at hand does not have.
    #[cold]
    pub fn foreign() -> ! {
        panic!("the element belongs to another field")
    }

    /// The word of an element that fits in one.
    #[inline]
    pub fn word(&self) -> u64 {
        match self {
            Self::Word(word) => *word,
            Self::Zero => 0,
            _ => Self::foreign(),
        }
    }

    /// The words of an element, without zeros at the end.
    #[inline]
    pub fn words(&self) -> &[u64] {
        match self {
            Self::Words(words) => words,
            Self::Word(word) => std::slice::from_ref(word),
            Self::Zero => &[],
            _ => Self::foreign(),
        }
    }

    /// The element with these words, which may end in zeros.
    #[inline]
    pub fn of_words(mut words: Words) -> Self {
        while words.last() == Some(&0) {
            words.pop();
        }
        match words[..] {
            [] => Self::Zero,
            [word] => Self::Word(word),
            _ => Self::Words(words),
        }
    }

    /// The number of a residue modulo a big prime.
    #[inline]
    pub fn natural(&self) -> &Natural {
        static ZERO: Natural = Natural::ZERO;
        match self {
            Self::Natural(number) => number,
            Self::Zero => &ZERO,
            _ => Self::foreign(),
        }
    }
}

/// For an element of Q or of a number field.
impl Fractions for Element {
    #[inline]
    fn numerators(&self) -> &[Integer] {
        match self {
            Self::Rational(number) => std::slice::from_ref(number.numerator()),
            Self::Shared(numerator, _) => std::slice::from_ref(numerator),
            Self::Algebraic(numerators, _) => numerators,
            Self::Zero => &[],
            _ => Self::foreign(),
        }
    }

    #[inline]
    fn denominator(&self) -> &Natural {
        static ONE: Natural = Natural::ONE;
        match self {
            Self::Rational(number) => number.denominator(),
            Self::Shared(_, denominator) => denominator,
            Self::Algebraic(_, denominator) => denominator,
            _ => &ONE,
        }
    }
}

/// A type of elements, with its place in an [`Element`].
pub trait Stored: Clone + Debug + Default + PartialEq + Send + Sync + 'static {
    /// Whether this is the default.
    fn is_zero(&self) -> bool;
    /// The same element of the general form of its field.
    fn into_element(self) -> Element;
    /// The inverse of [`into_element`](Self::into_element).
    fn from_element(element: Element) -> Self;
}

/// The same elements, in another type for their field.
pub fn converted<A: Stored, B: Stored>(elements: &[A]) -> Vec<B> {
    crate::control::collected(elements.iter().map(|element| B::from_element(element.clone().into_element())))
}

impl Stored for Element {
    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self, Self::Zero)
    }

    #[inline]
    fn into_element(self) -> Element {
        self
    }

    #[inline]
    fn from_element(element: Element) -> Self {
        element
    }
}

impl Stored for u64 {
    #[inline]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    #[inline]
    fn into_element(self) -> Element {
        if self == 0 { Element::Zero } else { Element::Word(self) }
    }

    #[inline]
    fn from_element(element: Element) -> Self {
        element.word()
    }
}

impl Stored for Rational {
    #[inline]
    fn is_zero(&self) -> bool {
        self.numerator().is_zero()
    }

    #[inline]
    fn into_element(self) -> Element {
        if self.numerator().is_zero() { Element::Zero } else { Element::Rational(self) }
    }

    #[inline]
    fn from_element(element: Element) -> Self {
        match element {
            Element::Rational(number) => number,
            Element::Shared(numerator, denominator) => {
                Fraction { numerator, denominator: Arc::unwrap_or_clone(denominator) }.lowest_terms()
            }
            Element::Zero => Self::ZERO,
            _ => Element::foreign(),
        }
    }
}
