"""Places, divisors and their classes."""

import functools
import operator
from collections.abc import Iterator
from types import SimpleNamespace
from typing import Any

from ._ambient import Formula
from ._calls import ask, ask_array
from ._context import Handle
from ._display import Displayed, latex_of_text
from ._errors import InvalidInputError
from ._functions import FunctionSpace, function_result
from ._plane import Plane
from ._polynomial import Polynomial
from ._systems.ring import fresh_name
from ._table import INT64_MAX
from ._terms import limbs_of
from ._values import series_of

# The bits of a factor that one call of the C API takes.
FACTOR_BITS = 62


class _DivisorArithmetic(Displayed):
    """The operators that places and divisors share. Their results are divisors."""

    _plane: Plane

    def divisor(self) -> "Divisor":
        """The same as a divisor."""
        raise NotImplementedError

    def _plus_multiple(self, factor: int, other: object) -> "Divisor":
        if isinstance(other, _DivisorArithmetic):
            total = ask(self.divisor()._handle, "divisor_add_multiple", factor, other.divisor()._handle)
            return Divisor(self._plane, total)
        # `sum` starts from the integer 0.
        return self.divisor() if hasattr(other, "__index__") and other == 0 else NotImplemented

    def __add__(self, other: "Divisor | Place") -> "Divisor":
        return self._plus_multiple(1, other)

    def __radd__(self, other: int) -> "Divisor":
        return self._plus_multiple(1, other)

    def __sub__(self, other: "Divisor | Place") -> "Divisor":
        return self._plus_multiple(-1, other)

    def __neg__(self) -> "Divisor":
        return self * -1

    def __mul__(self, factor: int) -> "Divisor":
        if not hasattr(factor, "__index__"):
            return NotImplemented
        factor = operator.index(factor)
        context = self._plane.context
        own = self.divisor()._handle
        # Horner's rule, on the digits of the factor from the leading one, which has its sign.
        leading, *shifts = range(factor.bit_length() // FACTOR_BITS * FACTOR_BITS, -1, -FACTOR_BITS)
        product = ask(context, "divisor_add_multiple", None, factor >> leading, own)
        for shift in shifts:
            shifted = ask(context, "divisor_add_multiple", None, 2**FACTOR_BITS, product)
            product = ask(shifted, "divisor_add_multiple", (factor >> shift) % 2**FACTOR_BITS, own)
        return Divisor(self._plane, product)

    __rmul__ = __mul__


class Place(_DivisorArithmetic):
    """A place of the function field of a curve. Sums and multiples of places are divisors."""

    def __init__(self, plane: Plane, handle: Handle) -> None:
        self._plane = plane
        self._handle = handle

    @functools.cached_property
    def _name(self) -> SimpleNamespace:
        name, degree = ask(self._handle, "curve_place_name")
        return SimpleNamespace(degree=degree, **vars(name))

    @property
    def degree(self) -> int:
        """The degree of the residue field over K."""
        return int(self._name.degree)

    @property
    def e(self) -> int:
        """The ramification index over K(x)."""
        return int(self._name.ramification)

    @property
    def equations(self) -> tuple[Any, Any]:
        """The irreducible equation of the value of x, and that of y once x is known. Infinity stands for a pole."""
        return self._plane.exported(self._name.abscissa), self._plane.exported(self._name.ordinate)

    def residue_field(self) -> Any:
        """The field of the values at the place. It is K for the degree 1.

        Otherwise its generator over the prime field is b, or b1 if the curve has a b. `value` embeds K in it.
        """
        field = ask(ask(self._handle, "curve_place_residue_field"), "embedding_field")
        return self._plane.ambient.ring.field(self._plane.residue_field(field))

    def _in_residue_field(self, polynomial: Polynomial) -> Polynomial:
        """A polynomial over the residue field, with the name that `residue_field` has for the generator."""
        return polynomial._over(self._plane.residue_field(polynomial.field))

    def uniformizer(self) -> Any:
        """A function of the valuation 1."""
        return function_result(self._plane, *self._plane.parts(ask(self._handle, "curve_place_uniformizer")))

    def valuation(self, function: Formula) -> Any:
        """The order of the zero of a function, or minus that of its pole. That of zero is infinite."""
        valuation = ask(self._handle, "curve_place_valuation", self._plane.function(function))
        return self._plane.exported(None) if valuation == INT64_MAX else self._plane.ambient.exported(valuation)

    def value(self, function: Formula) -> Any:
        """The value of a function in the residue field, or infinity at a pole."""
        value = ask(self._handle, "curve_place_value", self._plane.function(function))
        return self._plane.exported(None if value is None else self._in_residue_field(value))

    def expansion(self, function: Formula, precision: int, parameter: Formula = None) -> Any:
        """The Laurent series of a function modulo T^precision, where T is `uniformizer()` or `parameter`."""
        arguments = (self._plane.function(function), operator.index(precision))
        if parameter is None:
            terms = ask(self._handle, "curve_place_expansion", *arguments)
        else:
            terms = ask(self._handle, "curve_place_expansion_in", self._plane.function(parameter), *arguments)
        terms = self._in_residue_field(terms)
        name = fresh_name("T", (terms.field.generator, *self._plane.equation.variables))
        return self._plane.ambient.exported(series_of(terms._renamed((name,)), operator.index(precision)))

    def residue(self, function: Formula) -> Any:
        """The trace to K of the residue of h dx, for a function h."""
        return self._plane.exported(ask(self._handle, "curve_place_residue", self._plane.function(function)))

    def gaps(self) -> list[int]:
        """The Weierstrass gaps at a place of the degree 1."""
        return [self._plane.ambient.exported(gap) for gap in ask_array(self._handle, "curve_place_gaps")]

    def divisor(self) -> "Divisor":
        return Divisor(self._plane, ask(self._handle, "divisor_of_place"))

    def _key(self) -> tuple[object, ...]:
        return self._plane, self._name.abscissa, self._name.ordinate, self.degree, self._name.branch

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Place) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        try:
            return repr(self.divisor())
        except InvalidInputError:
            # A reducible curve has places, and no divisors.
            return f"place({self.equations[0]}, {self.equations[1]}), branch {self._name.branch}"


class Divisor(_DivisorArithmetic):
    """A divisor on an irreducible curve, from `Curve.divisor` or from places.

    It has `+`, `-`, multiples and the comparisons of its partial order. `D[P]` is the multiplicity of a place, and
    iteration gives each place with its multiplicity. Its `repr` is a text that `Curve.divisor` reads.
    """

    def __init__(self, plane: Plane, handle: Handle) -> None:
        self._plane = plane
        self._handle = handle

    def divisor(self) -> "Divisor":
        return self

    @property
    def degree(self) -> int:
        """The degree over K."""
        return int(self._plane.context.compute(lambda scope: scope.call("divisor_terms", self._handle)[2]))

    @property
    def support(self) -> list[Place]:
        """The places whose multiplicity is not zero."""
        return [place for place, _ in self]

    def __iter__(self) -> Iterator[tuple[Place, int]]:
        terms = ask_array(self._handle, "divisor_terms")
        return iter([(Place(self._plane, term.place), term.multiplicity) for term in terms])

    def __getitem__(self, place: Place) -> int:
        if not isinstance(place, Place) or place._plane is not self._plane:
            raise KeyError(f"{place} is no place of the divisor's curve")
        return dict(iter(self)).get(place, 0)

    def __contains__(self, place: object) -> bool:
        return place in self.support

    def gcd(self, other: "Divisor | Place") -> "Divisor":
        """The lesser multiplicity at each place."""
        return Divisor(self._plane, ask(self._handle, "divisor_gcd_lcm", other.divisor()._handle)[0])

    def lcm(self, other: "Divisor | Place") -> "Divisor":
        """The greater multiplicity at each place."""
        return Divisor(self._plane, ask(self._handle, "divisor_gcd_lcm", other.divisor()._handle)[1])

    def zeros(self) -> "Divisor":
        """The positive part."""
        return self.lcm(0 * self)

    def poles(self) -> "Divisor":
        """The negative part, as an effective divisor."""
        return (-self).zeros()

    def riemann_roch(self) -> FunctionSpace:
        """A basis of the space L(D) of the functions h with div(h) + D >= 0."""
        return FunctionSpace(self._plane, ask_array(self._handle, "divisor_riemann_roch"))

    def differentials(self) -> FunctionSpace:
        """A basis of the h for which the divisor of h dx/f_y is at least this one."""
        return FunctionSpace(self._plane, ask_array(self._handle, "divisor_differentials"))

    def divisor_class(self) -> "DivisorClass":
        """The class in the Jacobian, of a divisor of the degree 0."""
        return DivisorClass(self._plane, ask(self._handle, "class_new"))

    def is_principal(self) -> bool:
        """Whether this is the divisor of a function."""
        return self.degree == 0 and not self.divisor_class()

    def _comparable(self, other: object) -> "Divisor | None":
        """A divisor, a place or the integer 0, as a divisor."""
        if isinstance(other, _DivisorArithmetic):
            return other.divisor()
        return 0 * self if hasattr(other, "__index__") and other == 0 else None

    def __eq__(self, other: object) -> bool:
        divisor = self._comparable(other)
        if divisor is None:
            return NotImplemented
        return divisor._plane is self._plane and bool(ask(self._handle, "divisor_equal", divisor._handle))

    def __le__(self, other: "Divisor | Place | int") -> bool:
        divisor = self._comparable(other)
        return NotImplemented if divisor is None else self.gcd(divisor) == self

    def __ge__(self, other: "Divisor | Place | int") -> bool:
        divisor = self._comparable(other)
        return NotImplemented if divisor is None else self.lcm(divisor) == self

    def __lt__(self, other: "Divisor | Place | int") -> bool:
        return self <= other and self != other

    def __gt__(self, other: "Divisor | Place | int") -> bool:
        return self >= other and self != other

    def __bool__(self) -> bool:
        return self != 0

    def __hash__(self) -> int:
        # A divisor may equal a place, or the integer 0.
        terms = list(self)
        if len(terms) == 1 and terms[0][1] == 1:
            return hash(terms[0][0])
        return hash(frozenset(terms) or 0)

    def __repr__(self) -> str:
        return str(ask(self._handle, "divisor_to_text", ",".join(self._plane.affine)))


class DivisorClass(Displayed):
    """A point of the Jacobian, from `Divisor.divisor_class`. It has `+`, `-`, `==` and multiples by any integer.

    The zero class is false. A class has no canonical form without a rational place, so it has no hash.
    """

    def __init__(self, plane: Plane, handle: Handle) -> None:
        self._plane = plane
        self._handle = handle

    def order(self) -> Any:
        """The order, which may be infinite. It takes class numbers."""
        order = ask(self._handle, "class_order")
        return self._plane.exported(None) if order is None else self._plane.ambient.exported(order._number())

    def reduced(self, base: Place) -> Divisor:
        """The one effective divisor E of least degree for which this is the class of E - deg(E) base."""
        return Divisor(self._plane, ask(self._handle, "class_reduced", base._handle))

    def __add__(self, other: "DivisorClass") -> "DivisorClass":
        if not isinstance(other, DivisorClass):
            return NotImplemented
        return DivisorClass(self._plane, ask(self._handle, "class_add", other._handle))

    def __radd__(self, other: int) -> "DivisorClass":
        # `sum` starts from the integer 0.
        return self if hasattr(other, "__index__") and other == 0 else NotImplemented

    def __neg__(self) -> "DivisorClass":
        return DivisorClass(self._plane, ask(self._handle, "class_mul", -1))

    def __sub__(self, other: "DivisorClass") -> "DivisorClass":
        return self + -other if isinstance(other, DivisorClass) else NotImplemented

    def __mul__(self, factor: int) -> "DivisorClass":
        if not hasattr(factor, "__index__"):
            return NotImplemented
        limbs = limbs_of(abs(operator.index(factor)))
        multiple = DivisorClass(self._plane, ask(self._handle, "class_mul_limbs", limbs, len(limbs)))
        return -multiple if factor < 0 else multiple

    __rmul__ = __mul__

    def __bool__(self) -> bool:
        return not ask(self._handle, "class_is_zero")

    def __eq__(self, other: object) -> bool:
        if isinstance(other, DivisorClass):
            return other._plane is self._plane and not self - other
        return not self if hasattr(other, "__index__") and other == 0 else NotImplemented

    __hash__ = None  # type: ignore[assignment]

    def _representative(self) -> Divisor:
        return Divisor(self._plane, ask(self._handle, "class_divisor"))

    def __repr__(self) -> str:
        return f"[{self._representative()}]"

    def _latex_(self) -> str:
        return f"\\left[{latex_of_text(repr(self._representative()))}\\right]"
