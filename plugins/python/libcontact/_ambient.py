"""The field, the variables and the kind in which the arguments of a call are read, and its results are written."""

import math
import operator
import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, TypeAlias

from . import _systems
from ._errors import InvalidInputError, UnsupportedError
from ._field import RATIONALS, Field, are_same
from ._polynomial import Names, Polynomial, names_in
from ._records import Listing, Record
from ._systems.ring import OWN, Given, Order, Ring, fresh_name
from ._values import LocalPolynomial, Quotient, Series, local_polynomial_of
from ._variables import Shape, variables_of, with_roles

# A text, a number, or a polynomial or a rational function of libcontact, SymPy, python-flint or Sage.
Formula: TypeAlias = Any

# A name such as "GF(7)", a `Field`, or a field of SymPy, python-flint or Sage.
FieldLike: TypeAlias = Any

# A text such as "x, y", or a list of names or of generators of any kind.
Variables: TypeAlias = str | Sequence[Any]

# An argument as the library takes it.
Operand: TypeAlias = str | Polynomial | Quotient[Polynomial] | LocalPolynomial[Polynomial]


@dataclass(frozen=True)
class Ambient:
    """Where the objects of a call lie. What is None is left to the library, which finds it in a text.

    ring: the kind of the results.
    prime: the p, over Q_p.
    """

    ring: Ring = OWN
    field: Field | None = None
    variables: Names | None = None
    prime: int | None = None

    def knowing(self, polynomial: Polynomial) -> "Ambient":
        """The same, with the field and the variables that the library has found for a text."""
        return replace(self, field=polynomial.field, variables=polynomial.variables)

    def beside_text(self, text: str, value: Formula) -> "Ambient":
        """The ambient for an object that follows a text whose variables are not known.

        An inexact polynomial brings its variables. Any other object will be passed as a text, in which the library
        would read an unknown name such as `x2` or `xy` as a product.
        """
        given = self._read(value)
        if given.precisions:
            return replace(self, variables=given.numerator.variables)
        for part in (given.numerator, given.denominator):
            for name in part._used() if part is not None else ():
                is_generator = self.field is not None and name == self.field.generator
                if len(name) > 1 and not is_generator and name not in re.findall(r"[A-Za-z]\w*", text):
                    raise InvalidInputError(f"{name} is no name in the text of the first input: give the variables")
        return self

    def coordinates(self, point: Any) -> list[Formula]:
        """The coordinates of a point in the order of the variables. A dict and a point of Sage have names for them."""
        if isinstance(point, Set):
            raise TypeError("a set has no order: give the coordinates of a point in a tuple")
        system = _systems.system_of(point)
        native = system.read_point(point) if system is not None else None
        listed = point if native is None else native
        if not isinstance(listed, Mapping):
            return list(listed)
        named = {_systems.variable_name(key, self.ring): value for key, value in listed.items()}
        variables = (self.variables or with_roles(tuple(named)))[: max(len(named), 2)]
        if set(variables) == set(named) or (native is not None and set(variables) < set(named)):
            # Beside an affine curve, the third homogeneous coordinate of a point comes last.
            return [named[name] for name in dict.fromkeys((*variables, *named))]
        if native is not None and set(variables).isdisjoint(named):
            return list(named.values())
        raise InvalidInputError(f"the point has the coordinates {', '.join(named)}, and needs {', '.join(variables)}")

    def operand(self, value: Formula) -> Operand:
        """An argument in this field and these variables. A text stays one."""
        return value if isinstance(value, str) else self.placed(self._read(value))

    def _read(self, value: Formula) -> Given:
        given = _systems.read(value, self.ring)
        # Isomorphic fields have several isomorphisms, so only the library's own abstract roots go by their modulus.
        if given.numerator.field.generator and given.ring is not OWN and not self.ring.shares_field(given.ring):
            raise InvalidInputError(
                f"{value} does not lie in the field of the first input: give a field that holds both"
            )
        return given

    def placed(self, given: Given) -> Operand:
        """An object in this field and these variables. Beside a text whose variables are not known, it is a text."""
        if given.prime not in (None, self.prime):
            raise InvalidInputError(f"a polynomial over Qp({given.prime}) has no place in this call")
        parts = [
            part._over(self.field or RATIONALS) for part in (given.numerator, given.denominator) if part is not None
        ]
        if given.precisions:
            if parts[0].variables != self.variables:
                raise InvalidInputError(
                    f"an inexact polynomial in {', '.join(parts[0].variables)} has no other variables"
                )
            return local_polynomial_of(parts[0], given.precisions, given.prime)
        if self.variables is None:
            return "/".join(f"({part})" for part in parts)
        numerator, *denominators = (part._in_variables(self.variables) for part in parts)
        if not denominators or denominators[0] == 1:
            return numerator
        is_monomial = len(denominators[0]._terms) == 1
        return numerator / denominators[0] if is_monomial else Quotient(numerator, denominators[0])

    def exported(self, value: Any) -> Any:
        """A result in the package's own types, as one in the kind of the input."""
        ring = self.ring
        match value:
            case bool() | str() | None:
                return value
            case int():
                return ring.integer(value)
            case Fraction():
                return ring.rational(value)
            case float() if math.isinf(value):
                return ring.infinity(1 if value > 0 else -1)
            case Polynomial():
                return ring.polynomial(value)
            case Quotient():
                return ring.quotient(value.numerator, value.denominator)
            case Series():
                return ring.series(value)
            case LocalPolynomial():
                return ring.local_polynomial(value)
            case Record():
                return type(value)(**{key: self.exported(part) for key, part in vars(value).items()})
            case tuple():
                return tuple(map(self.exported, value))
            case list():
                items = [self.exported(item) for item in value]
                return Listing(items) if items and isinstance(items[0], Record) else items
        return value


def _names(variables: Variables | None, ring: Ring) -> Names | None:
    if variables is None:
        return None
    if isinstance(variables, Set):
        raise TypeError("a set has no order: give the variables in a list")
    if isinstance(variables, str):
        variables = names_in(variables)
    return tuple(_systems.variable_name(variable, ring) for variable in variables)


def _of_field(field: FieldLike, prime: int | None) -> Ambient:
    """The ambient for the arguments `field` and `prime` alone."""
    ring, coefficients, own_prime = (OWN, None, None) if field is None else _systems.read_field(field)
    if prime is not None and own_prime not in (None, prime):
        raise InvalidInputError(f"the field is Qp({own_prime}), and the prime is {prime}")
    return Ambient(ring, coefficients, None, own_prime if prime is None else operator.index(prime))


def _of_object(outer: Ambient, given: Given) -> Ambient:
    """The ambient for a first input, without its variables. Its terms are then taken into the field."""
    field = outer.field or given.numerator.field
    if given.numerator.field.generator and are_same(field, given.numerator.field):
        field = given.numerator.field if field.generator in given.numerator.variables else field
    given.numerator = given.numerator._over(field)
    if given.denominator is not None:
        given.denominator = given.denominator._over(field)
    ring = outer.ring if given.ring is OWN else given.ring.over_field_of(outer.ring)
    return Ambient(ring, field, None, given.prime if outer.prime is None else outer.prime)


def ambient_of(
    value: Formula, shape: Shape, field: FieldLike = None, variables: Variables | None = None, prime: int | None = None
) -> tuple[Ambient, Operand]:
    """The ambient of a call whose first input is a polynomial, and that input."""
    outer = _of_field(field, prime)
    if isinstance(value, str):
        return replace(outer, variables=_names(variables, outer.ring)), value
    given = _systems.read(value, outer.ring)
    ambient = _of_object(outer, given)
    if ambient.prime is not None:
        shape = Shape.LINE
    ambient = replace(ambient, variables=_names(variables, ambient.ring) or variables_of(given, shape))
    return ambient, ambient.placed(given)


def tower_names(height: int) -> Names:
    """The library's names for the variables of a tower."""
    return ("z", *(f"phi{level}" for level in range(1, height + 2)))


def ambient_of_tower(
    polynomials: str | Iterable[Formula], field: FieldLike, variables: Variables | None
) -> tuple[Ambient, list[Operand]]:
    """The ambient of a tower, with z and all t + 1 coordinates as its variables, and its polynomials."""
    values = polynomials.split(";") if isinstance(polynomials, str) else list(polynomials)
    ambient = _of_field(field, None)
    standard = tower_names(len(values))
    names: Names | None = standard
    first = next((value for value in values if not isinstance(value, str)), None)
    if first is not None:
        given = _systems.read(first, ambient.ring)
        ambient = _of_object(ambient, given)
        if not set(given.numerator.variables) <= set(standard):
            names = None if given.order == "none" else given.numerator.variables
    names = _names(variables, ambient.ring) or names
    if names is None or len(standard) - len(names) not in (0, 1):
        raise InvalidInputError(
            f"a tower of the height {len(values)} has z and {len(values) + 1} coordinates: give them as variables"
        )
    if len(names) < len(standard):
        names = (*names, fresh_name(standard[-1], names))
    ambient = replace(ambient, field=ambient.field or RATIONALS, variables=names)
    return ambient, [ambient.operand(value) for value in values]


def ambient_of_series(
    values: Sequence[Formula], variables: Variables | None, *, has_definitions: bool
) -> tuple[Ambient, list[str]]:
    """The ambient of some power series, and their texts."""
    rings: list[Ring] = []
    texts = []
    found: dict[str, None] = {}
    is_symbolic = True
    for value in values:
        if not isinstance(value, str):
            ring, value, names, order = _series_text(value, rings[0] if rings else OWN)
            is_symbolic &= order == "none"
            rings.append(ring)
            found.update(dict.fromkeys(names))
        texts.append(value)
    ring = next((ring for ring in rings if ring is not OWN), OWN)
    # A symbol may be the name of a defined series, and a text has names of its own. The library tells those apart.
    is_known = len(rings) == len(values) and not has_definitions
    names = tuple(sorted(found, key=lambda name: (name.lower(), name)) if is_symbolic else found)
    return Ambient(ring, None, _names(variables, ring) or (names if is_known and names else None)), texts


def _series_text(value: Formula, like: Ring) -> tuple[Ring, str, Names, Order]:
    """The ring, the text, the variables and their order, of a symbolic expression or a rational function over Q."""
    system = _systems.system_of(value)
    expression = system.read_expression(value) if system is not None else None
    if expression is not None:
        ring, text, names = expression
        return ring, text, tuple(sorted(names)), "none"
    given = _systems.read(value, like)
    if given.precisions or given.numerator.field != RATIONALS:
        raise UnsupportedError("a power series must be exact, and lie over Q")
    return given.ring, str(Ambient().placed(given)), given.numerator.variables, given.order
