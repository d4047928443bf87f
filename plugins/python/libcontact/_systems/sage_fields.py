"""Sage's fields of coefficients: the rationals, finite fields and number fields."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sage.rings.abc import IntegerModRing, Order
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField
from sage.rings.number_field.number_field_base import NumberField as NumberFieldBase
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._errors import InvalidInputError
from .._field import RATIONALS, Field, field_of
from .._polynomial import Names, Polynomial
from .._terms import Number, Terms
from .ring import flat_terms, fraction, fresh_name

# Sage's coefficient of each row of exponents.
NativeTerms = dict[tuple[int, ...], Any]


def number_of(rational: Any) -> Number:
    """An element of ZZ or QQ."""
    return fraction(int(rational.numerator()), int(rational.denominator()))


def native_number(number: Number) -> Any:
    """An element of ZZ or QQ."""
    return ZZ(number) if isinstance(number, int) else QQ((number.numerator, number.denominator))


def _unchanged(element: Any) -> Any:
    return element


@dataclass(frozen=True)
class Coefficients:
    """A field of Sage, and the same as the library's.

    absolute: the simple extension whose generator is that of `field`. It is `parent` unless that is a relative number
    field, and the two maps lead to and from it.
    """

    parent: Any
    field: Field
    absolute: Any
    to_absolute: Callable[[Any], Any] = _unchanged
    from_absolute: Callable[[Any], Any] = _unchanged

    def own_terms(self, native: NativeTerms) -> Terms:
        """The library's terms for some coefficients that coerce into this field."""
        number: Callable[[Any], Number] = int if self.field.characteristic else number_of
        if not self.field.generator:
            return {row: number(self.absolute(coefficient)) for row, coefficient in native.items() if coefficient}
        absolute = {row: self.to_absolute(self.parent.coerce(coefficient)) for row, coefficient in native.items()}
        return flat_terms({row: [*map(number, element.polynomial().list())] for row, element in absolute.items()})

    def native_terms(self, polynomial: Polynomial) -> NativeTerms:
        """The terms of a polynomial over this field."""
        if not self.field.generator:
            return {row: self.parent(native_number(c)) for row, c in polynomial._terms.items()}
        coordinates = polynomial._coordinates()
        return {row: self.from_absolute(self.absolute([*map(native_number, cs)])) for row, cs in coordinates.items()}


def is_coefficient_ring(parent: Any) -> bool:
    """Whether a ring lies in a field that the library has."""
    return parent is ZZ or isinstance(parent, NumberFieldBase | FiniteField | IntegerModRing | Order)


@functools.lru_cache(maxsize=64)
def coefficients_of(parent: Any, taken: Names) -> Coefficients:
    """The field of fractions of a ring. The name of its generator is none that is taken."""
    if not is_coefficient_ring(parent):
        raise InvalidInputError(f"the coefficients lie in {parent}, and not in Q, a finite field or a number field")
    if isinstance(parent, FiniteField | IntegerModRing):
        characteristic = int(parent.characteristic())
        if parent.order() == characteristic:
            return Coefficients(parent, field_of(characteristic), parent)
        modulus = [int(coefficient) for coefficient in parent.modulus().list()]
        return Coefficients(
            parent, field_of(characteristic, modulus, fresh_name(parent.variable_name(), taken)), parent
        )
    field = parent.fraction_field()
    if field.absolute_degree() == 1:
        return Coefficients(field, RATIONALS, QQ)
    if field.is_absolute():
        return Coefficients(field, _number_field(field, taken), field)
    # A text that names a relative generator must not mean the absolute one.
    absolute = field.absolute_field(fresh_name("theta", taken + field.variable_names()))
    from_absolute, to_absolute = absolute.structure()
    return Coefficients(field, _number_field(absolute, taken), absolute, to_absolute, from_absolute)


def _number_field(absolute: Any, taken: Names) -> Field:
    modulus = [number_of(coefficient) for coefficient in absolute.polynomial().list()]
    return field_of(0, modulus, fresh_name(absolute.variable_name(), taken))


def _finite_field(characteristic: int, degree: int, **options: Any) -> Any:
    """Sage's usual field. A characteristic of many words is taken for a prime, since its proof may take hours."""
    return GF((characteristic, degree), proof=None if characteristic < 2**256 else False, **options)


@functools.lru_cache(maxsize=64)
def coefficients_for(field: Field) -> Coefficients:
    """A field of Sage for one of the library, whose modulus is known to be irreducible."""
    parent = _finite_field(field.characteristic, 1) if field.characteristic else QQ
    if field.generator:
        modulus = PolynomialRing(parent, "x")([*map(native_number, field.modulus)])
        parent = adjoined(parent, modulus, field.generator)
    return Coefficients(parent, field, parent)


def adjoined(parent: Any, minimal_polynomial: Any, name: str) -> Any:
    """A field with the root of an irreducible polynomial."""
    if parent is QQ:
        return NumberField(minimal_polynomial, name, check=False)
    if isinstance(parent, NumberFieldBase):
        return parent.extension(minimal_polynomial, name, check=False)
    if parent.order() == parent.characteristic():
        options = {"name": name, "modulus": minimal_polynomial, "check_irreducible": False}
        return _finite_field(parent.characteristic(), minimal_polynomial.degree(), **options)
    return minimal_polynomial.parent().quotient(minimal_polynomial, name)
