"""The polynomials and numbers of python-flint.

Its polynomials in several variables lie over prime fields, so the generator of an extension is one more variable.
"""

import copy
from fractions import Fraction
from typing import Any

import flint

from .._field import RATIONALS, Field, are_same, field_of
from .._polynomial import Names, Polynomial, polynomial_of
from .._terms import Number, Terms
from .ring import Given, Ring, flat_terms, fraction, fresh_name, plain_name, without_poles

# The name that python-flint prints for the variable of a polynomial in one.
VARIABLE = "x"


def _number(number: Any) -> Number:
    """An `fmpz`, an `fmpq`, or a residue."""
    return fraction(int(number.p), int(number.q)) if isinstance(number, flint.fmpq) else int(number)


def _native_number(number: Number) -> Any:
    return number if isinstance(number, int) else flint.fmpq(number.numerator, number.denominator)


def _finite_field(context: Any) -> Field:
    """The field of an `fq_default_ctx`."""
    characteristic = int(context.characteristic())
    if context.degree() == 1:
        return field_of(characteristic)
    modulus = [int(coefficient) for coefficient in context.modulus().coeffs()]
    return field_of(characteristic, modulus, fresh_name(plain_name(str(context.gen())), (VARIABLE,)))


class FlintRing(Ring):
    """Results in the contexts of an input, or else in the plainest types for their field.

    context: that of the input's polynomials in several variables, if it has one.
    finite: the `fq_default_ctx` of the coefficients, if the caller has given one.
    is_univariate: whether results in one variable take the types for one variable.
    is_multiprecision: whether a modulus takes the types `fmpz_mod`, even if it fits a word.
    """

    def __init__(
        self,
        coefficients: Field,
        context: Any = None,
        *,
        finite: Any = None,
        is_univariate: bool = False,
        is_multiprecision: bool = False,
    ) -> None:
        self.coefficients = coefficients
        self.context = context
        self.finite = finite
        self.is_univariate = is_univariate
        self.is_multiprecision = is_multiprecision

    def shares_field(self, other: Ring) -> bool:
        return isinstance(other, FlintRing) and other.finite == self.finite

    def over_field_of(self, other: Ring) -> Ring:
        if not isinstance(other, FlintRing) or other.finite is None or self.finite is not None:
            return self
        ring = copy.copy(self)
        ring.coefficients = other.coefficients
        ring.finite = other.finite
        return ring

    def rational(self, number: Fraction) -> Any:
        return flint.fmpq(number.numerator, number.denominator)

    def _fits_word(self, characteristic: int) -> bool:
        return characteristic < 2**64 and not self.is_multiprecision

    def _finite_context(self, field: Field) -> Any:
        """The `fq_default_ctx` of the input if it is this field, or one for an extension, or None."""
        if self.finite is not None and are_same(field, self.coefficients):
            return self.finite
        if not (field.generator and field.characteristic):
            return None
        modulus = flint.fmpz_mod_poly_ctx(field.characteristic)(list(field.modulus))
        return flint.fq_default_ctx(modulus=modulus, var=field.generator, check_modulus=False)

    def polynomial(self, polynomial: Polynomial) -> Any:
        numerator, monomial = without_poles(polynomial)
        if monomial is not None:
            return self.quotient(numerator, monomial)
        if len(polynomial.variables) <= self.is_univariate:
            context = self._finite_context(polynomial.field)
            if context is not None:
                return _over_finite_field(polynomial, context)
            if not polynomial.field.generator:
                return self._over_prime_field(polynomial)
        return self._multivariate(polynomial._with_generator_as_variable())

    def _over_prime_field(self, polynomial: Polynomial) -> Any:
        """A number, or a polynomial in one variable."""
        p = polynomial.field.characteristic
        if not polynomial.variables:
            number = _native_number(polynomial._terms.get((), 0))
            if not p:
                return flint.fmpq(number)
            return flint.nmod(number, p) if self._fits_word(p) else flint.fmpz_mod_ctx(p)(number)
        coefficients = _dense({row: _native_number(c) for row, c in polynomial._terms.items()})
        if not p:
            return flint.fmpq_poly(coefficients)
        return flint.nmod_poly(coefficients, p) if self._fits_word(p) else flint.fmpz_mod_poly_ctx(p)(coefficients)

    def _multivariate(self, polynomial: Polynomial) -> Any:
        names = polynomial.variables
        ordering = "lex"
        if self.context is not None:
            ordering = self.context.ordering()
            own = tuple(map(plain_name, self.context.names()))
            if set(names) <= set(own):
                polynomial = polynomial._in_variables(own)
                names = self.context.names()
        p = polynomial.field.characteristic
        if not p:
            context = flint.fmpq_mpoly_ctx.get(names, ordering=ordering)
        else:
            contexts = flint.nmod_mpoly_ctx if self._fits_word(p) else flint.fmpz_mod_mpoly_ctx
            context = contexts.get(names, modulus=p, ordering=ordering)
        return context.from_dict({row: _native_number(c) for row, c in polynomial._terms.items()})


def _dense(terms: dict[tuple[int, ...], Any]) -> list[Any]:
    """The coefficients of a polynomial in one variable, from the degree 0."""
    return [terms.get((degree,), 0) for degree in range(max(terms, default=(-1,))[0] + 1)]


def _over_finite_field(polynomial: Polynomial, context: Any) -> Any:
    """An `fq_default`, or an `fq_default_poly`."""
    coordinates = polynomial._coordinates() if polynomial.field.generator else polynomial._terms
    terms = {row: context(coefficient) for row, coefficient in coordinates.items()}
    return flint.fq_default_poly_ctx(context)(_dense(terms)) if polynomial.variables else terms.get((), context(0))


def _finite_terms(field: Field, native: dict[tuple[int, ...], Any]) -> Terms:
    """The terms for some coefficients of the type `fq_default`."""
    if not field.generator:
        return {row: int(coefficient) for row, coefficient in native.items() if not coefficient.is_zero()}
    return flat_terms({row: [*map(int, coefficient.to_list())] for row, coefficient in native.items()})


def _modulus_of(value: Any) -> int:
    """The modulus of a number or a polynomial, or 0 over the integers and the rationals."""
    if isinstance(value, flint.fmpz_mod):
        # It does not show its context.
        return int(value * 0 - 1) + 1
    if isinstance(value, flint.nmod_mpoly | flint.fmpz_mod_mpoly):
        return int(value.context().modulus())
    return int(value.modulus()) if hasattr(value, "modulus") else 0


def read(value: Any, like: Ring) -> Given:
    """A number or a polynomial. An `fq_default` does not show its field, which must be that of `like`."""
    if isinstance(value, flint.fq_default_poly | flint.fq_default):
        return _read_finite(value, like)
    variables: Names = ()
    context = None
    if isinstance(value, flint.fmpz_mpoly | flint.fmpq_mpoly | flint.nmod_mpoly | flint.fmpz_mod_mpoly):
        context = value.context()
        variables = tuple(map(plain_name, context.names()))
        native = {tuple(map(int, row)): coefficient for row, coefficient in value.terms()}
    elif isinstance(value, flint.fmpz_poly | flint.fmpq_poly | flint.nmod_poly | flint.fmpz_mod_poly):
        variables = (VARIABLE,)
        native = {(degree,): coefficient for degree, coefficient in enumerate(value.coeffs())}
    elif isinstance(value, flint.fmpz | flint.fmpq | flint.nmod | flint.fmpz_mod):
        native = {(): value}
    else:
        raise TypeError(f"python-flint's {type(value).__name__} is no exact number or polynomial")
    characteristic = _modulus_of(value)
    field = field_of(characteristic) if characteristic else RATIONALS
    is_multiprecision = isinstance(value, flint.fmpz_mod | flint.fmpz_mod_poly | flint.fmpz_mod_mpoly)
    ring = FlintRing(field, context, is_univariate=context is None, is_multiprecision=is_multiprecision)
    terms = {row: _number(coefficient) for row, coefficient in native.items() if coefficient != 0}
    return Given(ring, polynomial_of(field, variables, terms))


def _read_finite(value: Any, like: Ring) -> Given:
    native: dict[tuple[int, ...], Any]
    if isinstance(value, flint.fq_default_poly):
        context = value.context().base_field()
        native = {(degree,): coefficient for degree, coefficient in enumerate(value.coeffs())}
        variables: Names = (VARIABLE,)
    else:
        context = like.finite if isinstance(like, FlintRing) else None
        if context is None:
            raise TypeError("an fq_default does not show its field: give its fq_default_ctx as the field")
        # The sum refuses an element of another field.
        native = {(): context(0) + value}
        variables = ()
    field = _finite_field(context)
    return Given(
        FlintRing(field, finite=context, is_univariate=True),
        polynomial_of(field, variables, _finite_terms(field, native)),
    )


def read_field(value: Any) -> tuple[Ring, Field, int | None]:
    """An `fq_default_ctx` or an `fmpz_mod_ctx`."""
    if isinstance(value, flint.fq_default_ctx):
        field = _finite_field(value)
        return FlintRing(field, finite=value), field, None
    if isinstance(value, flint.fmpz_mod_ctx):
        field = field_of(int(value.modulus()))
        return FlintRing(field, is_multiprecision=True), field, None
    raise TypeError(f"python-flint's {type(value).__name__} is no field")


def read_expression(value: Any) -> None:
    """python-flint has no symbolic expressions."""


def read_divisor(value: Any) -> None:
    """python-flint has no divisors."""


def read_point(value: Any) -> None:
    """python-flint has no points."""


def is_infinity(value: Any) -> bool:
    """python-flint has no exact infinity."""
    return False
