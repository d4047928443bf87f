"""The rings that Sage builds on a field, layer by layer, such as K[x, y], K(x)[y] and K[[x]][y]."""

from typing import Any

from sage.rings.abc import pAdicField, pAdicRing
from sage.rings.fraction_field import FractionField_generic
from sage.rings.function_field.function_field_rational import RationalFunctionField
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.laurent_polynomial_ring_base import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.power_series_ring import PowerSeriesRing_generic

from .._polynomial import Names
from .sage_fields import NativeTerms


def is_p_adic(parent: Any) -> bool:
    """Whether a ring is Z_p, Q_p or an extension of one of them."""
    return isinstance(parent, pAdicField | pAdicRing)


def is_fractions(parent: Any) -> bool:
    """Whether a ring is a field of rational functions."""
    return isinstance(parent, FractionField_generic | RationalFunctionField)


def is_series(parent: Any) -> bool:
    """Whether a ring is K[[x]] or K((x))."""
    return isinstance(parent, PowerSeriesRing_generic | LaurentSeriesRing) and parent.ngens() == 1


def is_multivariate(parent: Any) -> bool:
    """Whether the monomials of a ring are rows of exponents."""
    if isinstance(parent, LaurentPolynomialRing_generic):
        return isinstance(parent.polynomial_ring(), MPolynomialRing_base)
    return isinstance(parent, MPolynomialRing_base)


def is_polynomials(parent: Any) -> bool:
    """Whether a ring has polynomials or Laurent polynomials."""
    return isinstance(parent, PolynomialRing_commutative | MPolynomialRing_base | LaurentPolynomialRing_generic)


def numerators_of(fractions: Any) -> Any:
    """The polynomials under a field of rational functions."""
    return (fractions.field() if isinstance(fractions, RationalFunctionField) else fractions).ring()


def layers(parent: Any) -> tuple[Any, list[Names]]:
    """The innermost ring of coefficients, and the variables of each layer on it, from the inside."""
    if is_fractions(parent):
        return layers(numerators_of(parent))
    if not (is_polynomials(parent) or is_series(parent)):
        return parent, []
    innermost, names = layers(parent.base_ring())
    return innermost, [*names, parent.variable_names()]


def terms_of(element: Any) -> NativeTerms:
    """The terms of an element of a ring that has no fractions in any layer."""
    parent = element.parent()
    outer: NativeTerms
    if is_series(parent):
        outer = {(int(n),): c for n, c in zip(element.exponents(), element.coefficients(), strict=True)}
    elif is_multivariate(parent):
        outer = {tuple(map(int, row)): c for row, c in element.monomial_coefficients().items()}
    elif is_polynomials(parent):
        outer = {(int(degree),): c for degree, c in element.monomial_coefficients().items()}
    else:
        return {(): element}
    if not (is_polynomials(parent.base_ring()) or is_series(parent.base_ring())):
        return outer
    return {inner + row: c for row, coefficient in outer.items() for inner, c in terms_of(coefficient).items()}


def without_inner_fractions(element: Any) -> tuple[Any, Any]:
    """A polynomial over rational functions as one over their numerators, and its denominator in the same ring."""
    numerators = numerators_of(element.base_ring())
    common = numerators.one()
    for coefficient in element.coefficients():
        common = common.lcm(coefficient.denominator())
    ring = element.parent().change_ring(numerators)
    terms = {row: c.numerator() * (common // c.denominator()) for row, c in element.monomial_coefficients().items()}
    return ring(terms), ring(common)


def parts_of(element: Any) -> tuple[Any, Any]:
    """A numerator and a denominator without fractions in any layer. The denominator may be None."""
    parent = element.parent()
    if is_fractions(parent):
        top, top_denominator = parts_of(element.numerator())
        bottom, bottom_denominator = parts_of(element.denominator())
        return (top, bottom) if top_denominator is None else (top * bottom_denominator, bottom * top_denominator)
    if is_polynomials(parent) and is_fractions(parent.base_ring()):
        return without_inner_fractions(element)
    return element, None


def built(parent: Any, terms: NativeTerms) -> Any:
    """The element of a ring with some terms, whose rows have an exponent for each variable of each layer."""
    if is_fractions(parent):
        return parent(built(numerators_of(parent), terms))
    if is_series(parent):
        return parent(built(parent.base_ring()[parent.variable_name()], terms))
    if not is_polynomials(parent):
        return terms.get((), parent.zero())
    if layers(parent.base_ring())[1]:
        count = parent.ngens()
        grouped: dict[tuple[int, ...], NativeTerms] = {}
        for row, coefficient in terms.items():
            grouped.setdefault(row[-count:], {})[row[:-count]] = coefficient
        terms = {row: built(parent.base_ring(), inner) for row, inner in grouped.items()}
    if is_multivariate(parent):
        return parent(terms)
    if isinstance(parent, LaurentPolynomialRing_generic) or parent.is_sparse():
        return parent({degree: coefficient for (degree,), coefficient in terms.items()})
    # Some dense rings take no dict.
    zero = parent.base_ring().zero()
    return parent([terms.get((degree,), zero) for degree in range(max(terms, default=(-1,))[0] + 1)])
