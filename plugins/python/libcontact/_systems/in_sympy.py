"""SymPy's expressions and polynomials.

SymPy has no extensions of finite fields, and no fields by an abstract root. Their generators are symbols.
"""

from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.polys.domains.domain import Domain
from sympy.polys.fields import FracElement
from sympy.polys.polyerrors import BasePolynomialError
from sympy.polys.rings import PolyElement

from .._errors import InvalidInputError, UnsupportedError
from .._field import RATIONALS, Field, are_same, field_of
from .._polynomial import Names, Polynomial, polynomial_of
from .._terms import Number
from .._values import LocalPolynomial, Quotient, Series
from .expressions import call_text, joined, number_text
from .ring import Given, Order, Ring, flat_terms, fraction, fresh_name, plain_name, without_poles


def _number(element: Any) -> Number:
    """An element of ZZ or QQ."""
    return fraction(int(element.numerator), int(element.denominator))


def _rational(number: Number) -> Any:
    return sympy.QQ(number.numerator, number.denominator)


def _exact_domain(domain: Any) -> Any:
    """The field of an exact domain."""
    if domain.is_ZZ or domain.is_QQ:
        return sympy.QQ
    if domain.is_GaussianRing or domain.is_GaussianField:
        return sympy.QQ.algebraic_field(sympy.I)
    if domain.is_FiniteField or (domain.is_AlgebraicField and domain.dom.is_QQ):
        return domain
    raise InvalidInputError(f"the coefficients lie in {domain}, and must be rational, algebraic or in GF(p)")


def _field_of_domain(domain: Any, taken: Names) -> Field:
    if domain.is_AlgebraicField:
        return field_of(0, [_number(c) for c in reversed(domain.mod.to_list())], fresh_name("a", taken))
    return field_of(int(domain.characteristic()))


class SympyRing(Ring):
    """Results as expressions, or as `Poly`s, in the symbols and the domain of an input."""

    def __init__(self, domain: Any, coefficients: Field, *, is_poly: bool) -> None:
        self.domain = domain
        self.coefficients = coefficients
        self.is_poly = is_poly
        # The symbols that inputs have had, by the library's names. They keep their assumptions.
        self.symbols: dict[str, Any] = {}

    def symbol(self, name: str) -> Any:
        return self.symbols[name] if name in self.symbols else sympy.Symbol(name)

    def shares_field(self, other: Ring) -> bool:
        return isinstance(other, SympyRing) and other.domain == self.domain

    def rational(self, number: Fraction) -> Any:
        return sympy.Rational(number.numerator, number.denominator)

    def infinity(self, sign: int) -> Any:
        return sign * sympy.oo

    def _native_terms(self, polynomial: Polynomial) -> tuple[Any, list[Any], dict[tuple[int, ...], Any]]:
        """The domain, the symbols and the terms of a polynomial."""
        field = polynomial.field
        if field.generator and self.domain.is_AlgebraicField and are_same(field, self.coefficients):
            domain = self.domain
            terms = {row: domain([*map(_rational, cs[::-1])]) for row, cs in polynomial._coordinates().items()}
        else:
            polynomial = polynomial._with_generator_as_variable()
            domain = self._prime_domain(field.characteristic)
            element = domain if field.characteristic else _rational
            terms = {row: element(coefficient) for row, coefficient in polynomial._terms.items()}
        return domain, [self.symbol(name) for name in polynomial.variables], terms

    def _prime_domain(self, characteristic: int) -> Any:
        if not characteristic:
            return sympy.QQ
        return self.domain if characteristic == self.domain.characteristic() else sympy.GF(characteristic)

    def expression(self, polynomial: Polynomial, ramification: int = 1) -> Any:
        """A polynomial as an expression, with a root of its last variable in the place of that."""
        domain, symbols, terms = self._native_terms(polynomial)
        if ramification > 1:
            symbols[-1] **= sympy.Rational(1, ramification)
        return sympy.Add(*(sympy.Mul(domain.to_sympy(c), *map(pow, symbols, row)) for row, c in terms.items()))

    def polynomial(self, polynomial: Polynomial) -> Any:
        if not self.is_poly or not polynomial.variables:
            return self.expression(polynomial)
        numerator, monomial = without_poles(polynomial)
        if monomial is not None:
            return self.quotient(numerator, monomial)
        domain, symbols, terms = self._native_terms(polynomial)
        return sympy.Poly.from_dict(terms, *symbols, domain=domain)

    def quotient(self, numerator: Polynomial, denominator: Polynomial) -> Any:
        if self.is_poly:
            return Quotient(self.polynomial(numerator), self.polynomial(denominator))
        return self.expression(numerator) / self.expression(denominator)

    def series(self, series: Series[Polynomial]) -> Any:
        return self.puiseux_series(series, 1)

    def puiseux_series(self, series: Series[Polynomial], ramification: int) -> Any:
        variable = self.symbol(series.terms.variables[-1])
        order = sympy.Order(variable ** sympy.Rational(series.precision, ramification), variable)
        return self.expression(series.terms, ramification) + order

    def local_polynomial(self, local: LocalPolynomial[Polynomial]) -> Any:
        precision = local._common_precision()
        # SymPy's O-term is in a symbol, holds for every power of y, and at an order below 1 would absorb y itself.
        if self.is_poly or local.prime is not None or precision is None or precision < 1:
            return super().local_polynomial(local)
        return self.expression(local.terms) + sympy.Order(self.symbol(local.terms.variables[0]) ** precision)

    def matrix(self, field: Field, rows: list[list[Any]], columns: int) -> Any:
        return sympy.Matrix(len(rows), columns, [entry for row in rows for entry in row])

    def prime_divisors(self, integer: int) -> list[int]:
        return [int(prime) for prime in sympy.primefactors(integer)]


def _names(symbols: list[Any]) -> dict[str, Any]:
    """Some symbols, by the library's names."""
    for symbol in symbols:
        if not symbol.is_Symbol:
            raise InvalidInputError(f"the generator {symbol} is not a symbol")
    names = {plain_name(symbol.name): symbol for symbol in symbols}
    if len(names) < len(symbols):
        raise InvalidInputError(f"two different symbols have one name among {symbols}")
    return names


def _number_field(ring: Ring) -> Any:
    """The domain of a ring of SymPy over a number field, and otherwise None."""
    return ring.domain if isinstance(ring, SympyRing) and ring.domain.is_AlgebraicField else None


def _polys(expression: Any, symbols: list[Any], like: Ring) -> list[Any]:
    """An expression as a `Poly`, or as a numerator and a denominator, over the number field of `like` if any."""
    if expression.has(sympy.Float):
        raise InvalidInputError(f"{min(expression.atoms(sympy.Float))} is not exact: give a Rational")
    parts = [expression] if expression.is_polynomial(*symbols) else sympy.together(expression).as_numer_denom()
    domain = _number_field(like)
    options = {"extension": True} if domain is None else {"domain": domain}
    try:
        return list(sympy.parallel_poly_from_expr(parts, *(symbols or [sympy.Dummy()]), **options)[0])
    except BasePolynomialError as error:
        where = "with exact numbers" if domain is None else f"over {domain}"
        raise InvalidInputError(f"the expression is no rational function {where}: {error}") from None


def _order_of(expression: Any) -> tuple[Any, int]:
    """The x and the N of the O-term of an expression, which must be O(x^N) at zero."""
    order = expression.getO()
    base, exponent = order.expr.as_base_exp()
    if order.variables != (base,) or order.point != (0,) or not exponent.is_Integer:
        raise UnsupportedError(f"the order term must be an integral power of one symbol at 0, and {order} is not")
    return base, int(exponent)


def _read_poly(poly: Any, like: Ring) -> Given:
    """A `Poly`. The symbols of its domain come before its generators."""
    domain = poly.domain
    symbols = [*sorted(poly.free_symbols_in_domain, key=str), *poly.gens]
    order: Order = "nested" if len(symbols) > len(poly.gens) else "listed"
    is_subfield = _number_field(like) not in (None, domain) and domain.characteristic() == 0
    if domain.is_PolynomialRing and domain.dom.is_FiniteField:
        polys = [poly.inject().reorder(*symbols)]
    elif domain.is_FractionField and domain.dom.is_FiniteField:
        raise UnsupportedError(f"a Poly over {domain} is not read: clear its denominators")
    elif domain.is_EX or domain.is_Composite or is_subfield:
        polys = _polys(poly.as_expr(), symbols, like)
    else:
        polys = [poly]
    return _given(polys, symbols, like, order, is_poly=True)


def read(value: Any, like: Ring) -> Given:
    """An expression, an equation, a `Poly`, or an element of a `ring` or a `field`, which is read as `Poly`s."""
    if isinstance(value, FracElement):
        given = read(value.numer, like)
        denominator = read(value.denom, given.ring)
        if given.denominator is not None or denominator.denominator is not None:
            raise UnsupportedError(f"an element of {value.field} is not read: take one field with all its symbols")
        given.denominator = denominator.numerator._over(given.numerator.field)
        return given
    if isinstance(value, PolyElement):
        value = sympy.Poly.from_dict(dict(value), *value.ring.symbols, domain=value.ring.domain)
    if isinstance(value, sympy.Poly):
        return _read_poly(value, like)
    if isinstance(value, sympy.Equality):
        value = value.lhs - value.rhs
    if not isinstance(value, sympy.Expr):
        raise TypeError(f"SymPy's {type(value).__name__} is no expression, equation or Poly")
    if value.getO() is not None:
        return _read_inexact(value, like)
    symbols = sorted(value.free_symbols, key=str)
    return _given(_polys(value, symbols, like), symbols, like, "none", is_poly=False)


def _read_inexact(expression: Any, like: Ring) -> Given:
    """A polynomial with an O-term, which in SymPy holds for each coefficient. A leading 1 counts as exact."""
    x, precision = _order_of(expression)
    symbols = [x, *(expression.free_symbols - {x})]
    if len(symbols) != 2:
        raise InvalidInputError(f"a polynomial with an order term in {x} needs one further symbol")
    known = _given(_polys(expression.removeO(), symbols, like), symbols, like, "nested", is_poly=False)
    terms = known.numerator if known.denominator is None else known.numerator / known.denominator
    degree = terms.degree(terms.variables[1])
    leading = {row: coefficient for row, coefficient in terms._terms.items() if row[-1] == degree}
    is_monic = list(leading.values()) == [1] and not any(next(iter(leading))[:-1])
    return Given(known.ring, terms, None, "nested", (precision,) * (degree if is_monic else degree + 1))


def _given(polys: list[Any], symbols: list[Any], like: Ring, order: Order, *, is_poly: bool) -> Given:
    """A numerator, and perhaps a denominator, that are `Poly`s in some symbols."""
    names = _names(symbols)
    domain = _exact_domain(polys[0].domain)
    field = _field_of_domain(domain, tuple(names))
    ring = SympyRing(domain, field, is_poly=is_poly)
    if isinstance(like, SympyRing):
        ring.symbols = like.symbols
    for name, symbol in names.items():
        ring.symbols.setdefault(name, symbol)
    parts = [_own(poly.set_domain(domain), field, tuple(names)) for poly in polys]
    return Given(ring, parts[0], parts[1] if len(parts) > 1 else None, order)


def _own(poly: Any, field: Field, variables: Names) -> Polynomial:
    """A `Poly` over its field. Without variables, its one generator is a dummy."""
    native = {row[: len(variables)]: c for row, c in poly.as_dict(native=True).items()}
    if field.generator:
        terms = flat_terms({row: [*map(_number, reversed(c.to_list()))] for row, c in native.items()})
    elif field.characteristic:
        terms = {row: int(c) % field.characteristic for row, c in native.items()}
    else:
        terms = {row: _number(c) for row, c in native.items()}
    return polynomial_of(field, variables, terms)


def read_field(value: Any) -> tuple[Ring, Field, int | None]:
    """A domain such as `QQ`, `GF(7)` or `QQ.algebraic_field(sqrt(2))`."""
    if not isinstance(value, Domain):
        raise TypeError(f"SymPy's {type(value).__name__} is no domain")
    domain = _exact_domain(value)
    field = _field_of_domain(domain, ())
    return SympyRing(domain, field, is_poly=False), field, None


def _text(expression: Any) -> str:
    """The text of a power series."""
    if expression.is_Rational:
        return number_text(int(expression.p), int(expression.q))
    if expression.is_Symbol:
        return plain_name(expression.name)
    if isinstance(expression, sympy.Derivative):
        text = _text(expression.expr)
        for symbol in expression.variables:
            text = f"diff({text}, {_text(symbol)})"
        return text
    if isinstance(expression, AppliedUndef) and all(argument.is_Symbol for argument in expression.args):
        return f"{plain_name(expression.name)}({', '.join(map(_text, expression.args))})"
    if expression.is_Add or expression.is_Mul or expression.is_Pow:
        sign = " + " if expression.is_Add else "*" if expression.is_Mul else "^"
        return joined(sign, [_text(operand) for operand in expression.args])
    if expression.is_Function and not isinstance(expression, AppliedUndef):
        return call_text(type(expression).__name__, [_text(operand) for operand in expression.args])
    raise UnsupportedError(f"{expression} is no rational number, symbol or function of a power series over Q")


def read_expression(value: Any) -> tuple[Ring, str, set[str]] | None:
    """An expression or an equation, as a power series."""
    if isinstance(value, sympy.Equality):
        value = value.lhs - value.rhs
    if not isinstance(value, sympy.Expr):
        return None
    ring = SympyRing(sympy.QQ, RATIONALS, is_poly=False)
    ring.symbols = _names(sorted(value.free_symbols, key=str))
    return ring, _text(value), set(ring.symbols)


def read_divisor(value: Any) -> None:
    """SymPy has no divisors."""


def read_point(value: Any) -> list[Any] | None:
    """A `Point`, or a `Tuple`."""
    return list(value) if isinstance(value, sympy.Point | sympy.Tuple) else None


def is_infinity(value: Any) -> bool:
    """Whether an object is `oo` or `zoo`."""
    return value is sympy.oo or value is sympy.zoo
