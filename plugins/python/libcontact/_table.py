"""Runs the operations of the library's table. It converts values by their kinds, and knows no operation."""

import functools
import math
import operator
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from . import _systems
from ._ambient import Ambient, Operand
from ._context import Context, Scope, c_text
from ._display import digits, integer_of
from ._errors import InvalidInputError
from ._field import RATIONALS
from ._library import CData, ffi, lib, text_at
from ._polynomial import Polynomial, polynomial_at
from ._records import Record
from ._terms import limbs_of
from ._values import LocalPolynomial, Quotient, local_polynomial_of, series_of

INT64_MAX = 2**63 - 1


class Parameter(NamedTuple):
    """What a parameter of an operation takes."""

    kind: str
    is_repeated: bool


class Row(NamedTuple):
    """What the table says of an operation's arguments."""

    domain: str
    parameters: dict[str, Parameter]


@functools.cache
def _rows() -> dict[str, Row]:
    selection = "operations.[name, domain, parameters.[name, kind, repeated]]"
    rows = Context().compute(lambda scope: _run(scope, "operations", [], selection, None))
    return {name: Row(domain, {p[0]: Parameter(*p[1:]) for p in parameters}) for name, domain, parameters in rows}


def row_of(operation: str) -> Row:
    """The row with a name."""
    if operation not in _rows():
        raise InvalidInputError(f"there is no operation {operation!r}")
    return _rows()[operation]


def rational_text(value: Any) -> str:
    """The text of a rational number or of infinity, of any kind."""
    if isinstance(value, str):
        return value
    if _systems.is_infinity(value):
        return "inf"
    number = Ambient(field=RATIONALS, variables=()).operand(value)
    if not isinstance(number, Polynomial):
        raise InvalidInputError(f"{value} is no rational number")
    return str(number)


def _text_of_list(value: Any) -> str:
    """The text of one rational number, or of several with commas between them."""
    is_several = isinstance(value, list | tuple)
    return ",".join(map(rational_text, value)) if is_several else rational_text(value)


def _argument(kind: str, value: Any, ambient: Ambient) -> Any:
    """An argument as a truth value, an integer, an operand, or a list of operands."""
    if isinstance(value, str):
        return value
    match kind:
        case "flag" | "picture":
            return bool(value)
        case "count" | "integer" | "digits":
            integer = operator.index(value)
            return integer if abs(integer) <= INT64_MAX else digits(integer)
        case "precision" | "slopes" | "bits":
            return _text_of_list(value)
        case "polynomial" | "inexact" | "function":
            return ambient.operand(value)
        case "place":
            return "inf" if _systems.is_infinity(value) else ambient.operand(value)
        case "point":
            return [_argument("place", coordinate, ambient) for coordinate in ambient.coordinates(value)]
        case "tower":
            return list(value)
    raise TypeError(f"an argument of the kind {kind} must be a text, and not of the type {type(value).__name__}")


class _Arguments:
    """The arguments of one call as structs, and the memory that they point to."""

    def __init__(self, scope: Scope, ambient: Ambient) -> None:
        self.scope = scope
        self.ambient = ambient
        self.memory: list[CData] = []

    def _held(self, kind: str, contents: Any) -> CData:
        self.memory.append(ffi.new(kind, contents))
        return self.memory[-1]

    def text(self, text: str) -> CData:
        return self._held("char[]", c_text(text))

    def _of_items(self, kind: int, items: Iterable[Any]) -> dict[str, Any]:
        structs = [self.struct(item) for item in items]
        return {"kind": kind, "items": self._held("contact_value[]", structs), "count": len(structs)}

    def local_field(self) -> CData:
        """A handle to Q_p, or else to K((x))."""
        if self.ambient.prime is None:
            return self.scope.call("local_field_laurent", self.ambient.field or RATIONALS)
        return p_adic_field(self.scope, self.ambient.prime)

    def struct(self, value: bool | int | Operand | list[Any]) -> dict[str, Any]:
        match value:
            case bool():
                return {"kind": lib.CONTACT_VALUE_BOOL, "number": [value, 1]}
            case int():
                return {"kind": lib.CONTACT_VALUE_INTEGER, "number": [value, 1]}
            case str():
                return {"kind": lib.CONTACT_VALUE_TEXT, "text": self.text(value)}
            case list():
                return self._of_items(lib.CONTACT_VALUE_LIST, value)
            case Polynomial():
                return {"kind": lib.CONTACT_VALUE_POLY, "handle": value._to_c(self.scope)}
            case Quotient():
                return self._of_items(lib.CONTACT_VALUE_QUOTIENT, [value.numerator, value.denominator])
            case LocalPolynomial():
                precisions = [INT64_MAX if precision is None else precision for precision in value.precisions]
                local = self.scope.call("local_poly_new", self.local_field(), value.terms, precisions, len(precisions))
                return {"kind": lib.CONTACT_VALUE_LOCAL_POLY, "handle": local}

    def field(self, is_text: bool) -> dict[str, Any]:
        """The argument `field`. An extension of Q_p has a name for a text, and for an object is that of its terms."""
        field = self.ambient.field
        if self.ambient.prime is not None and field is not None and field != RATIONALS:
            if field.characteristic:
                raise InvalidInputError(f"a polynomial over {field} is none over Qp({digits(self.ambient.prime)})")
            if is_text:
                return self.struct(f"Qp({digits(self.ambient.prime)}){str(field).removeprefix('Q')}")
        return {"kind": lib.CONTACT_VALUE_LOCAL_FIELD, "handle": self.local_field()}


def p_adic_field(scope: Scope, prime: int) -> CData:
    """A new handle to Q_p."""
    if prime < 2:
        raise InvalidInputError(f"{prime} is not a prime")
    limbs = limbs_of(prime)
    return scope.call("local_field_p_adic_limbs", limbs, len(limbs))


def _formula(scope: Scope, value: CData) -> Polynomial:
    """The terms of a value that is a polynomial, a factor or a series."""
    variables = [value.items[index] for index in range(value.count)]
    polynomial = polynomial_at(scope, value.handle, tuple(text_at(variable.text) for variable in variables))
    if variables and variables[0].kind == lib.CONTACT_VALUE_ROOT and variables[0].handle:
        polynomial._root = polynomial_at(scope, variables[0].handle, polynomial.variables[:1])
    return polynomial


def _result(scope: Scope, value: CData, prime: int | None) -> Any:
    """A value of a result, in the package's own types."""
    number = value.number
    match value.kind:
        case lib.CONTACT_VALUE_NONE:
            return None
        case lib.CONTACT_VALUE_BOOL:
            return bool(number.numerator)
        case lib.CONTACT_VALUE_INTEGER:
            return number.numerator
        case lib.CONTACT_VALUE_BIG_INTEGER:
            return integer_of(text_at(value.text))
        case lib.CONTACT_VALUE_RATIONAL:
            return Fraction(number.numerator, number.denominator)
        case lib.CONTACT_VALUE_INFINITY:
            return math.copysign(math.inf, number.numerator)
        case lib.CONTACT_VALUE_REAL:
            return value.real
        case lib.CONTACT_VALUE_TEXT:
            return text_at(value.text)
        case lib.CONTACT_VALUE_POLY | lib.CONTACT_VALUE_LAURENT:
            return _formula(scope, value)
        case lib.CONTACT_VALUE_SERIES:
            return series_of(_formula(scope, value), number.numerator)
        case lib.CONTACT_VALUE_FACTOR:
            monic = _formula(scope, value)
            return local_polynomial_of(monic, (number.numerator,) * monic.degree(monic.variables[-1]), prime)
        case lib.CONTACT_VALUE_TOWER:
            return scope.keep(ffi.cast("contact_arith *", value.handle))
    items = [_result(scope, value.items[index], prime) for index in range(value.count)]
    match value.kind:
        case lib.CONTACT_VALUE_RECORD:
            return Record(**{text_at(value.items[index].key): item for index, item in enumerate(items)})
        case lib.CONTACT_VALUE_QUOTIENT:
            return Quotient(*items)
        case lib.CONTACT_VALUE_PRODUCT:
            return [tuple(power) for power in items]
    return items


def _run(scope: Scope, operation: str, structs: list[dict[str, Any]], selection: str | None, prime: int | None) -> Any:
    _, value = scope.call("run", operation, ffi.new("contact_value[]", structs), len(structs), selection)
    return _result(scope, value, prime)


def _with_objects(ambient: Ambient, row: Row, arguments: Mapping[str, Any]) -> Ambient:
    """The ambient of a call, in which formulas of any kind may follow a text."""
    text = arguments.get(next(iter(row.parameters), ""))
    for name, value in arguments.items():
        is_formula = row.parameters[name].kind in ("polynomial", "inexact", "function")
        is_object = is_formula and not isinstance(value, str | list | tuple | None)
        if is_object and isinstance(text, str) and ambient.variables is None:
            ambient = ambient.beside_text(text, value)
    return ambient


def call(operation: str, ambient: Ambient, arguments: Mapping[str, Any], selection: str | None = None) -> Any:
    """The result of an operation in the package's own types. An argument that is None is left out.

    An argument may be of any kind, and a repeated one a list. The field and the variables are those of `ambient`.
    """
    row = row_of(operation)
    for name in arguments:
        if name not in row.parameters:
            raise InvalidInputError(f"the operation {operation} has no parameter {name!r}")
    ambient = _with_objects(ambient, row, arguments)
    named: list[tuple[str, Any]] = []
    for name, value in arguments.items():
        kind, is_repeated = row.parameters[name]
        values = value if is_repeated and isinstance(value, list | tuple) else [value]
        named += [(name, _argument(kind, item, ambient)) for item in values if item is not None]
    if ambient.variables is not None and "vars" in row.parameters:
        named.append(("vars", ",".join(ambient.variables)))

    def job(scope: Scope) -> Any:
        memory = _Arguments(scope, ambient)
        structs = [{"key": memory.text(name), **memory.struct(value)} for name, value in named]
        if ambient.field is not None or ambient.prime is not None:
            structs.append({"key": memory.text("field"), **memory.field(isinstance(arguments.get("f"), str))})
        return _run(scope, operation, structs, selection, ambient.prime)

    return Context().compute(job)


def answer(operation: str, ambient: Ambient, arguments: Mapping[str, Any], selection: str | None = None) -> Any:
    """The result of `call`, in the kind of the input."""
    return ambient.exported(call(operation, ambient, arguments, selection))
