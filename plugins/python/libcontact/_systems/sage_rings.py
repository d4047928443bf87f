"""Results as Sage's elements."""

from fractions import Fraction
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_ntl_gf2e import FiniteField_ntl_gf2e
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.padics.factory import Qp
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.puiseux_series_ring import PuiseuxSeriesRing
from sage.rings.rational_field import QQ

from .._field import Field, are_same
from .._polynomial import Names, Polynomial
from .._values import LocalPolynomial, Series
from .ring import Ring, without_poles
from .sage_fields import Coefficients, NativeTerms, adjoined, coefficients_for
from .sage_layers import built, is_fractions, is_polynomials, numerators_of


def _laurent_ring(field: Any, name: str) -> Any:
    """K((x)). Over NTL's binary fields, Sage cannot make a zero of the dense ring, nor polynomials over it."""
    return LaurentSeriesRing(field, name, sparse=isinstance(field, FiniteField_ntl_gf2e))


def _laurent_series(ring: Any, terms: dict[int, Any], precision: int | None) -> Any:
    """The element of a ring of Laurent series with some terms."""
    least = min(terms, default=precision or 0)
    polynomial = built(ring.base_ring()[ring.variable_name()], {(n - least,): c for n, c in terms.items()})
    return ring(ring.power_series_ring()(polynomial, infinity if precision is None else precision - least), least)


class SageRing(Ring):
    """Results in the ring of an input. Those that need other variables or another field get rings of their own.

    parent: the ring of the input, or None if that had no variable. Its variables are `names`, from the inside.
    p_adics: the Q_p of the input, if it had one.
    """

    def __init__(self, coefficients: Coefficients, parent: Any = None, names: Names = (), p_adics: Any = None) -> None:
        self.coefficients = coefficients
        self.parent = numerators_of(parent) if is_fractions(parent) else parent
        self.fractions = parent if is_fractions(parent) else None
        self.names = names
        self.p_adics = p_adics

    def shares_field(self, other: Ring) -> bool:
        return isinstance(other, SageRing) and other.coefficients.parent is self.coefficients.parent

    def over_field_of(self, other: Ring) -> Ring:
        if not isinstance(other, SageRing):
            return self
        if other.coefficients.parent is self.coefficients.parent and other.p_adics is None:
            return self
        parent = PolynomialRing(other.coefficients.parent, self.names) if self.names else None
        return SageRing(other.coefficients, parent, self.names, other.p_adics)

    def integer(self, integer: int) -> Any:
        return ZZ(integer)

    def rational(self, number: Fraction) -> Any:
        return QQ((number.numerator, number.denominator))

    def infinity(self, sign: int) -> Any:
        return infinity if sign > 0 else -infinity

    def _coefficients(self, field: Field) -> Coefficients:
        return self.coefficients if are_same(field, self.coefficients.field) else coefficients_for(field)

    def field(self, field: Field) -> Any:
        return self._coefficients(field).parent

    def _holds(self, polynomial: Polynomial) -> bool:
        """Whether a polynomial lies in the ring of the input, or in its fractions."""
        if self.parent is None or polynomial._root is not None or not polynomial.variables:
            return False
        return are_same(polynomial.field, self.coefficients.field) and set(polynomial.variables) <= set(self.names)

    def _native(self, polynomial: Polynomial) -> tuple[Any, Names, NativeTerms]:
        """The field, the variables and the terms of a polynomial. The generator of a residue field joins the field."""
        coefficients = self._coefficients(polynomial.field)
        terms = coefficients.native_terms(polynomial)
        if polynomial._root is None:
            return coefficients.parent, polynomial.variables, terms
        name, *others = polynomial.variables
        line = PolynomialRing(coefficients.parent, "x")
        minimal = built(line, coefficients.native_terms(polynomial._root))
        is_linear = minimal.degree() == 1
        residues = coefficients.parent if is_linear else adjoined(coefficients.parent, minimal, name)
        grouped: dict[tuple[int, ...], NativeTerms] = {}
        for row, coefficient in terms.items():
            grouped.setdefault(row[1:], {})[row[:1]] = coefficient
        root = -minimal[0] / minimal[1] if is_linear else residues.gen()
        return residues, tuple(others), {row: residues(built(line, powers)(root)) for row, powers in grouped.items()}

    def _without_poles(self, polynomial: Polynomial) -> Any:
        if self._holds(polynomial):
            return built(self.parent, self.coefficients.native_terms(polynomial._in_variables(self.names)))
        field, names, terms = self._native(polynomial)
        return built(PolynomialRing(field, names) if names else field, terms)

    def polynomial(self, polynomial: Polynomial) -> Any:
        numerator, monomial = without_poles(polynomial)
        return self._without_poles(polynomial) if monomial is None else SageRing.quotient(self, numerator, monomial)

    def quotient(self, numerator: Polynomial, denominator: Polynomial) -> Any:
        top = self._without_poles(numerator)
        bottom = self._without_poles(denominator)
        parent = top.parent()
        if self.fractions is not None and parent is self.parent:
            return self.fractions(top) / self.fractions(bottom)
        if isinstance(parent, MPolynomialRing_base):
            # The parts have no common factor, and Sage's search for one would take longer than the whole call.
            return FractionFieldElement(parent.fraction_field(), top, bottom, coerce=False, reduce=False)
        return top * bottom.inverse_of_unit() if is_polynomials(parent) and bottom.is_unit() else top / bottom

    def series(self, series: Series[Polynomial]) -> Any:
        field, (name,), terms = self._native(series.terms)
        return _laurent_series(_laurent_ring(field, name), {row[0]: c for row, c in terms.items()}, series.precision)

    def puiseux_series(self, series: Series[Polynomial], ramification: int) -> Any:
        laurent = self.series(series)
        return PuiseuxSeriesRing(laurent.parent())(laurent, e=ramification)

    def local_polynomial(self, local: LocalPolynomial[Polynomial]) -> Any:
        if local.prime is not None and local.terms.field.generator:
            return super().local_polynomial(local)
        field, names, terms = self._native(local.terms)
        length = max(len(local.precisions), local.terms.degree(names[-1]) + 1)
        precisions = [*local.precisions, *[None] * (length - len(local.precisions))]
        if local.prime is not None:
            numbers = [terms.get((degree,), QQ.zero()) for degree in range(length)]
            ring = self._p_adics(local.prime, numbers, precisions)
            coefficients = [
                ring(c) if n is None else ring(c).add_bigoh(n) for c, n in zip(numbers, precisions, strict=True)
            ]
        else:
            ring = _laurent_ring(field, names[0])
            rows: list[dict[int, Any]] = [{} for _ in range(length)]
            for (exponent, degree), coefficient in terms.items():
                rows[degree][exponent] = coefficient
            coefficients = [_laurent_series(ring, row, n) for row, n in zip(rows, precisions, strict=True)]
        return PolynomialRing(ring, names[-1])(coefficients)

    def _p_adics(self, prime: int, numbers: list[Any], precisions: list[int | None]) -> Any:
        """The Q_p of the input if it tracks precisions, or else one that holds all digits of some numbers."""
        if self.p_adics is not None and self.p_adics.is_capped_relative():
            return self.p_adics
        digits = [n - c.valuation(prime) for c, n in zip(numbers, precisions, strict=True) if n is not None and c]
        return Qp(prime, max(1, *digits, *(n or 1 for n in precisions)), check=False)

    def matrix(self, field: Field, rows: list[list[Any]], columns: int) -> Any:
        return matrix(self.field(field), len(rows), columns, rows)

    def prime_divisors(self, integer: int) -> list[int]:
        return [int(prime) for prime in ZZ(integer).prime_divisors()]


class FunctionFieldRing(SageRing):
    """Results for K(x)[y]/(f): functions lie in that field, and equations in K(x)[y]."""

    def __init__(self, coefficients: Coefficients, function_field: Any, names: Names) -> None:
        super().__init__(coefficients, PolynomialRing(function_field.base_field(), names[-1]), names)
        self.function_field = function_field

    def quotient(self, numerator: Polynomial, denominator: Polynomial) -> Any:
        if not self._holds(numerator):
            return super().quotient(numerator, denominator)
        top = self._without_poles(numerator)
        bottom = self._without_poles(denominator)
        if bottom.degree() == 0:
            return self.function_field(top * ~bottom[0])
        return self.function_field(top) / self.function_field(bottom)


class NumberFieldRing(SageRing):
    """Results for a number field, whose generator is the one variable."""

    def __init__(self, rationals: Coefficients, number_field: Coefficients) -> None:
        name = number_field.field.generator
        super().__init__(rationals, PolynomialRing(QQ, name), (name,))
        self.number_field = number_field

    def element(self, polynomial: Polynomial) -> Any:
        return self.number_field.from_absolute(self.number_field.absolute(self.polynomial(polynomial)))

    def quotient(self, numerator: Polynomial, denominator: Polynomial) -> Any:
        return self.element(numerator) / self.element(denominator)


class SymbolicRing(SageRing):
    """Results as symbolic expressions where they are exact and rational. Others are those of a ring of polynomials."""

    def __init__(self, rationals: Coefficients, symbolic: Any) -> None:
        super().__init__(rationals)
        self.symbolic = symbolic

    def _is_rational(self, polynomial: Polynomial) -> bool:
        has_root = polynomial._root is not None and max(polynomial._root._terms)[-1] > 1
        return are_same(polynomial.field, self.coefficients.field) and not has_root

    def polynomial(self, polynomial: Polynomial) -> Any:
        native = super().polynomial(polynomial)
        return self.symbolic(native) if self._is_rational(polynomial) else native

    def quotient(self, numerator: Polynomial, denominator: Polynomial) -> Any:
        if self._is_rational(numerator):
            return self.polynomial(numerator) / self.polynomial(denominator)
        return super().quotient(numerator, denominator)
