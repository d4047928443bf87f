"""The computer algebra systems whose objects the package takes and gives.

Each has a module with the functions of `System`. It is imported when the first object of that system arrives, so none
is a dependency.
"""

import functools
import importlib
import math
import numbers
from typing import Any, Protocol, cast

from .._errors import InvalidInputError
from .._field import Field, local_field_named
from .._polynomial import Polynomial, constant
from .._values import LocalPolynomial, Quotient
from .ring import OWN, Given, Ring, fraction, plain_name

_MODULES = {"sage": ".in_sage", "sympy": ".in_sympy", "flint": ".in_flint"}


class System(Protocol):
    """The module of a system."""

    def read(self, value: Any, like: Ring) -> Given:
        """An object. If `like` is a ring of this system, the coefficients are taken into its field."""

    def read_field(self, value: Any) -> tuple[Ring, Field, int | None]:
        """The ring of a field, its exact numbers, and the p if it is Q_p."""

    def read_expression(self, value: Any) -> tuple[Ring, str, set[str]] | None:
        """The ring, the text and the variables of a symbolic expression, or None for another object."""

    def read_divisor(self, value: Any) -> tuple[Any, list[tuple[int, Any, list[Any]]]] | None:
        """The function field of a divisor, and for each of its places: the multiplicity, the prime of K(x) under it,
        and generators of its ideal."""

    def read_point(self, value: Any) -> dict[str, Any] | list[Any] | None:
        """The coordinates of a point, by their names if they have any, or None for another object."""

    def is_infinity(self, value: Any) -> bool:
        """Whether an object is positive or unsigned infinity."""


@functools.lru_cache(maxsize=256)
def _system_of_type(kind: type) -> System | None:
    for base in kind.__mro__:
        module = _MODULES.get(str(base.__module__).partition(".")[0])
        if module is not None:
            return cast(System, importlib.import_module(module, __name__))
    return None


def system_of(value: object) -> System | None:
    """The system that an object belongs to."""
    return _system_of_type(cast(Any, type(value)))


def read(value: Any, like: Ring = OWN) -> Given:
    """A number, a polynomial or a quotient of any kind."""
    system = system_of(value)
    if system is not None:
        return system.read(value, like)
    if isinstance(value, Polynomial):
        return Given(OWN, value, order="nested")
    if isinstance(value, Quotient):
        return _read_quotient(value, like)
    if isinstance(value, LocalPolynomial):
        ring = read(value.terms, like).ring
        return Given(ring, value._polynomial, None, "nested", value.precisions, value.prime)
    if isinstance(value, numbers.Rational):
        return Given(OWN, constant(fraction(int(value.numerator), int(value.denominator))))
    if isinstance(value, numbers.Complex):
        raise InvalidInputError(f"{value!r} is not exact: give an integer or a Fraction")
    if hasattr(value, "_as_quotient"):
        return _read_quotient(value._as_quotient(), like)
    raise TypeError(
        f"{type(value).__name__} is no text, number or polynomial of libcontact, SymPy, python-flint or Sage"
    )


def _read_quotient(quotient: Quotient[Any], like: Ring) -> Given:
    numerator = read(quotient.numerator, like)
    denominator = read(quotient.denominator, numerator.ring)
    if numerator.denominator is not None or denominator.denominator is not None:
        raise InvalidInputError("the parts of a Quotient must be polynomials")
    if numerator.precisions or denominator.precisions:
        raise InvalidInputError("the parts of a Quotient must be exact")
    variables = tuple(dict.fromkeys(numerator.numerator.variables + denominator.numerator.variables))
    parts = [part.numerator._in_variables(variables) for part in (numerator, denominator)]
    return Given(numerator.ring, parts[0], parts[1], numerator.order)


def read_field(value: Any) -> tuple[Ring, Field, int | None]:
    """The ring of a field of any kind, its exact numbers, and the p if it is Q_p."""
    if isinstance(value, Field):
        return OWN, value, None
    if isinstance(value, str):
        return OWN, *local_field_named(value)
    system = system_of(value)
    if system is None:
        raise TypeError(f"{type(value).__name__} is no field: give a name such as 'GF(7)'")
    return system.read_field(value)


def is_infinity(value: object) -> bool:
    """Whether an object of any kind is positive or unsigned infinity."""
    system = system_of(value)
    return system.is_infinity(value) if system is not None else isinstance(value, float) and value == math.inf


def is_point(value: object) -> bool:
    """Whether an object lists the coordinates of a point."""
    system = system_of(value)
    return isinstance(value, tuple | list | dict) if system is None else system.read_point(value) is not None


def variable_name(variable: Any, like: Ring) -> str:
    """The library's name for a variable, which is a name or a generator of any kind."""
    if isinstance(variable, str):
        return plain_name(variable)
    given = read(variable, like)
    used = given.numerator._used()
    is_plain = given.denominator is None or given.denominator == 1
    if is_plain and len(used) == 1 and given.numerator == Polynomial(used[0], used, given.numerator.field):
        return used[0]
    raise InvalidInputError(f"{variable} is not a variable")
