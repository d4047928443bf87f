"""What the package needs of a computer algebra system. The base class is the package's own kind."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from .._field import Field
from .._polynomial import Names, Polynomial, polynomial_of
from .._terms import Number, Terms
from .._values import LocalPolynomial, Quotient, Series

# What orders some variables: layers of polynomials, one list of generators, or nothing.
Order = Literal["nested", "listed", "none"]


class Ring:
    """The kind of an input, which turns results into objects of that kind."""

    def shares_field(self, other: "Ring") -> bool:
        """Whether the extension field of another ring is the very same object, and not only isomorphic."""
        return False

    def over_field_of(self, other: "Ring") -> "Ring":
        """The ring for an input that is taken into a field which the caller has given, and whose ring is `other`."""
        return self

    def integer(self, integer: int) -> Any:
        """A count, a degree or an order."""
        return integer

    def rational(self, number: Fraction) -> Any:
        """A slope or a valuation."""
        return number

    def infinity(self, sign: int) -> Any:
        """Plus or minus infinity."""
        return sign * math.inf

    def field(self, field: Field) -> Any:
        """A field of coefficients."""
        return field

    def polynomial(self, polynomial: Polynomial) -> Any:
        """An exact polynomial, or an element of a field."""
        if polynomial.variables or polynomial.field.generator:
            return polynomial
        return polynomial._terms.get((), 0)

    def quotient(self, numerator: Polynomial, denominator: Polynomial) -> Any:
        """A rational function in lowest terms."""
        return Quotient(self.polynomial(numerator), self.polynomial(denominator))

    def element(self, polynomial: Polynomial) -> Any:
        """The element of a number field that a polynomial in its generator stands for."""
        return self.polynomial(polynomial)

    def series(self, series: Series[Polynomial]) -> Any:
        """A Laurent series."""
        return Series(self.polynomial(series.terms), series.precision, series.terms)

    def puiseux_series(self, series: Series[Polynomial], ramification: int) -> Any:
        """A Laurent series at a root of its variable."""
        return Series(self.polynomial(series.terms), series.precision, series.terms, ramification)

    def local_polynomial(self, local: LocalPolynomial[Polynomial]) -> Any:
        """A polynomial whose coefficients are known to a precision."""
        return LocalPolynomial(self.polynomial(local.terms), local.precisions, local.prime, local.terms)

    def matrix(self, field: Field, rows: list[list[Any]], columns: int) -> Any:
        """A matrix of elements that `polynomial` has made."""
        return rows

    def prime_divisors(self, integer: int) -> list[int] | None:
        """The primes of an integer, if the system factors integers and can be interrupted meanwhile."""
        return None


OWN = Ring()


@dataclass
class Given:
    """An object of some system, as it is read.

    numerator, denominator: its terms, in all the variables of its ring.
    precisions: for a polynomial in its last variable over K((x)) or Q_p, those of its coefficients.
    prime: the p of Q_p.
    """

    ring: Ring
    numerator: Polynomial
    denominator: Polynomial | None = None
    order: Order = "listed"
    precisions: tuple[int | None, ...] = ()
    prime: int | None = None


def plain_name(name: str) -> str:
    """A name that the library takes for a variable. Different names stay different."""
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) and not name.startswith("U_"):
        return name
    return f"U_{name.encode().hex()}"


def fresh_name(wanted: str, taken: Names) -> str:
    """A name that is not taken: the wanted one, or that with a number."""
    candidates = [wanted, *(f"{wanted}{number}" for number in range(1, len(taken) + 1))]
    return next(name for name in candidates if name not in taken)


def fraction(numerator: int, denominator: int) -> Number:
    """A quotient of integers, which is an integer if its denominator is 1."""
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def flat_terms(coordinates: dict[tuple[int, ...], list[Number]]) -> Terms:
    """Over an extension: the terms for the coefficients of the powers of the generator at each monomial."""
    return {(power, *row): c for row, numbers in coordinates.items() for power, c in enumerate(numbers) if c}


def without_poles(polynomial: Polynomial) -> tuple[Polynomial, Polynomial | None]:
    """A polynomial as a numerator over a monomial, which is None unless it has a negative exponent."""
    if all(min(row, default=0) >= 0 for row in polynomial._terms):
        return polynomial, None
    shifts = [max(-min(column), 0) for column in zip(*polynomial._terms, strict=True)]
    terms = {tuple(map(sum, zip(row, shifts, strict=True))): c for row, c in polynomial._terms.items()}
    numerator = polynomial_of(polynomial.field, polynomial.variables, terms, polynomial._root)
    return numerator, polynomial_of(polynomial.field, polynomial.variables, {tuple(shifts): 1}, polynomial._root)
