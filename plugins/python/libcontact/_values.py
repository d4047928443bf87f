"""Quotients, series and inexact polynomials, for the systems that have none of their own."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Generic, TypeVar

from ._display import Displayed, as_formula, digits, latex
from ._polynomial import Polynomial

Part = TypeVar("Part")

# A weight for y that puts its powers in descending order, whatever the exponents of x.
_DOMINANT_WEIGHT = -(2**62)


def power_text(base: str, exponent: int | Fraction) -> str:
    """The text of a power, as the library prints it."""
    if exponent == 0:
        return "1"
    if exponent == 1:
        return base
    return f"{base}^{exponent}" if exponent > 0 and exponent.denominator == 1 else f"{base}^({exponent})"


def with_orders(terms: str, orders: list[str]) -> str:
    """The text of some terms, followed by some O-terms."""
    return " + ".join([terms, *orders] if terms != "0" or not orders else orders)


@dataclass(frozen=True, repr=False)
class Quotient(Displayed, Generic[Part]):
    """A numerator and a denominator, in the kind of the input."""

    numerator: Part
    denominator: Part

    def __repr__(self) -> str:
        numerator = str(as_formula(self.numerator))
        denominator = str(as_formula(self.denominator))
        if denominator == "1":
            return numerator
        numerator = f"({numerator})" if " " in numerator else numerator
        return f"{numerator}/{denominator}" if re.fullmatch(r"[\w^]+", denominator) else f"{numerator}/({denominator})"

    def _latex_(self) -> str:
        if self.denominator == 1:
            return latex(self.numerator)
        return f"\\frac{{{latex(self.numerator)}}}{{{latex(self.denominator)}}}"


@dataclass(frozen=True, repr=False)
class Series(Displayed, Generic[Part]):
    """A Laurent series, or a Puiseux series.

    terms: the known terms, in the kind of the input. The last variable is that of the series.
    precision: the terms are right below this power of it.
    ramification: the e for which that variable stands for its own e-th root. It is 1 for a Laurent series.
    """

    terms: Part
    precision: int
    _polynomial: Polynomial = field(compare=False)
    ramification: int = 1

    def __repr__(self) -> str:
        *others, variable = self._polynomial.variables
        terms = self._polynomial._text_by_weights([0] * len(others) + [1])
        text = with_orders(terms, [f"O({power_text(variable, self.precision)})"])

        def root(power: re.Match[str]) -> str:
            return power_text(variable, Fraction(int((power[1] or "1").strip("()")), self.ramification))

        return re.sub(rf"\b{variable}\b(?:\^(\d+|\(-\d+\)))?", root, text)


@dataclass(frozen=True, repr=False)
class LocalPolynomial(Displayed, Generic[Part]):
    """A polynomial in y over K((x)) or Q_p, whose coefficients are known to some powers of x or p.

    terms: the known digits, in the kind of the input.
    precisions: that power for each coefficient from the degree 0, or None for an exact one. Later ones are exact.
    prime: p, or None over K((x)).
    """

    terms: Part
    precisions: tuple[int | None, ...]
    prime: int | None
    _polynomial: Polynomial = field(compare=False)

    def _common_precision(self) -> int | None:
        """The precision of a polynomial whose leading coefficient is exact, and whose others share one."""
        degree = self._polynomial.degree(self._polynomial.variables[-1])
        is_common = len(self.precisions) == degree and len(set(self.precisions)) == 1
        return self.precisions[0] if is_common else None

    def __repr__(self) -> str:
        *others, y = self._polynomial.variables
        terms = self._polynomial._text_by_weights([1] * len(others) + [_DOMINANT_WEIGHT])
        base = others[0] if self.prime is None else digits(self.prime)
        common = self._common_precision()
        orders = []
        for degree, precision in enumerate(self.precisions if common is None else [common]):
            if precision is not None:
                order = f"O({power_text(base, precision)})"
                orders.append(f"{order}*{power_text(y, degree)}" if degree else order)
        return with_orders(terms, orders)


def series_of(polynomial: Polynomial, precision: int) -> Series[Polynomial]:
    """The series with some known terms."""
    return Series(polynomial, precision, polynomial)


def local_polynomial_of(
    polynomial: Polynomial, precisions: tuple[int | None, ...], prime: int | None
) -> LocalPolynomial[Polynomial]:
    """The local polynomial with some known digits."""
    return LocalPolynomial(polynomial, precisions, prime, polynomial)
