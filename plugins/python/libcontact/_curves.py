"""Plane curves and their function fields."""

import operator
from collections.abc import Iterable
from typing import Any, Literal

from . import _systems
from ._ambient import FieldLike, Formula, Variables, ambient_of
from ._calls import ask, ask_array
from ._codes import Code
from ._context import Scope
from ._display import Displayed, latex
from ._divisors import Divisor, Place
from ._errors import InvalidInputError
from ._field import RATIONALS
from ._functions import Function, FunctionSpace, function_result
from ._local import rows_as
from ._plane import Plane
from ._polynomial import Names, Polynomial
from ._puiseux import Branch, branches
from ._records import Listing, Record
from ._systems.ring import fresh_name
from ._table import answer, call
from ._values import Quotient
from ._variables import Shape

Algorithm = Literal["contact", "van-hoeij", "trager", "boehm"]


class Curve(Displayed):
    """The plane curve f = 0, with its function field K(x)[y]/(f).

    equation: a text, or a polynomial, a rational function or an equation of SymPy, python-flint or Sage. It has two
        variables, or is homogeneous in three. Sage's function fields and plane curves serve too.
    field: K, if the equation does not show it, as in "GF(7)" or "Q[a]/(a^2 - 2)".
    variables: x and y in this order, and a third for a projective curve, if the equation does not show their roles.

    Results come in the kind and the ring of the equation. The curve keeps what it has computed, and may be shared by
    threads, which take turns on it. Places and divisors belong to the `Curve` that they came from.
    """

    def __init__(self, equation: Formula, field: FieldLike = None, variables: Variables | None = None) -> None:
        self._arguments = (equation, field, variables)
        ambient, operand = ambient_of(equation, Shape.CURVE, field, variables)
        if not isinstance(operand, Polynomial) or min(map(min, operand._terms), default=0) < 0:
            operand = call("singularities", ambient, {"f": operand}, "equation")
        assert isinstance(operand, Polynomial)
        self._plane = Plane(ambient, operand)
        self._handle = self._plane.handle
        self._ambient = self._plane.ambient

    def _answer(self, operation: str, selection: str | None = None, **arguments: Any) -> Any:
        return answer(operation, self._ambient, {"f": self._plane.equation, **arguments}, selection)

    def _integer(self, integer: int) -> int:
        """A count, which in Sage is an `Integer`."""
        native: int = self._ambient.exported(integer)
        return native

    def __repr__(self) -> str:
        field = "" if self._plane.field == RATIONALS else f", field='{self._plane.field}'"
        variables = "" if self.variables == ("x", "y") else f", variables='{','.join(self.variables)}'"
        return f"Curve('{self._plane.equation}'{field}{variables})"

    def _latex_(self) -> str:
        return f"{latex(self._plane.equation)} = 0 \\text{{ over }} {latex(self._plane.field)}"

    def __reduce__(self) -> tuple[Any, ...]:
        return Curve, self._arguments

    @property
    def equation(self) -> Any:
        """The polynomial f, without denominators."""
        return self._ambient.exported(self._plane.equation)

    @property
    def field(self) -> Any:
        """The field K."""
        return self._ambient.ring.field(self._plane.field)

    @property
    def variables(self) -> Names:
        """The names of x and y, and of the third variable of a projective curve."""
        return self._plane.equation.variables

    # The curve as a whole.

    def genus(self) -> int:
        """The genus of the function field, over its full field of constants. The curve must be irreducible over K."""
        return self._integer(ask(self._handle, "curve_genus")[0])

    def constant_degree(self) -> int:
        """The degree over K of the full field of constants. It is 1 for an absolutely irreducible curve."""
        return self._integer(ask(self._handle, "curve_genus")[1])

    def discriminant(self) -> Any:
        """The discriminant of f in y."""
        return self._answer("discriminant", "discriminant")

    def integral_basis(
        self, at: Formula = None, *, hermite: bool = False, algorithm: Algorithm = "contact"
    ) -> Listing[Any]:
        """A basis of the integral closure of K[x], by ascending degree in y. `about` has `index` and `multiplier`.

        at: only the local basis at a value of x, or at an irreducible polynomial. At infinity it is in t = 1/x.
        hermite: reduce it to its Hermite form, which is unique.
        algorithm: all give the same ring, and the default is the fastest.
        """
        arguments = {"f": self._plane.equation, "at": at, "hermite": hermite, "algorithm": algorithm}
        result = call("integral-basis", self._ambient, arguments)
        quotients = [Quotient(row.numerator, row.denominator) for row in vars(result).pop("basis")]
        if quotients[0].numerator.variables == self._plane.affine:
            basis = [function_result(self._plane, quotient.numerator, quotient.denominator) for quotient in quotients]
        else:
            basis = self._ambient.exported(quotients)
        return Listing(basis, self._ambient.exported(result))

    def singularities(self) -> Listing[Record]:
        """The conjugate singular points of the projective curve, with their equations `x`, `y` and invariants."""
        points = call("singularities", self._ambient, {"f": self._plane.equation}).points
        return Listing(self._ambient.exported(rows_as(Record, points)))

    def invariants(self, point: Any = (0, 0), *, svg: bool = False) -> Record:
        """The `multiplicity`, `delta`, `milnor`, `tjurina`, `branches` and `resolution` of a point.

        A point has two coordinates, each a value or an irreducible equation, or three homogeneous ones. A dict by the
        variables and a point of Sage serve too. With `svg`, a notebook draws the dual graph of the resolution.
        """
        invariants: Record = self._answer("invariants", point=point, full=True, svg=svg)
        return invariants

    def puiseux(self, point: Any = (0, 0), precision: int | None = None) -> Listing[Branch]:
        """The branches through a point, with their series. The function `puiseux` gives all above a value of x."""
        return branches(self._ambient, self._plane.equation, {"point": point, "prec": precision})

    def adjoints(self, degree: int | None = None) -> list[Any]:
        """A basis of the adjoint polynomials modulo f up to a total degree, by default 3 less than that of f."""
        if degree is not None and degree < 0:
            return []
        adjoints = ask_array(self._handle, "curve_adjoints", -1 if degree is None else operator.index(degree))
        return [self._plane.exported(adjoint) for adjoint in adjoints]

    def parametrize(self, place: Place | None = None) -> Record:
        """For the genus 0, `x` and `y` as rational functions of T over K(b), where b has the polynomial `minpoly`.

        T is the sum of the c_i b^i, for the functions c_i in `parameter`. With a place of an odd degree, K(b) is K.
        """
        parametrization: Record = self._answer("parametrize", point=None if place is None else repr(self.place(place)))
        return parametrization

    # Places, functions and divisors.

    def _places(self, function: str, *arguments: object) -> list[Place]:
        return [Place(self._plane, handle) for handle in ask_array(self._handle, function, *arguments)]

    def _equation_of(self, coordinate: int, value: Formula) -> Polynomial:
        """The equation of x or y: the value itself if it has that variable, and otherwise the variable less it."""
        name = self._plane.affine[coordinate]
        polynomial = self._plane.polynomial(value)
        if name in polynomial._used():
            return polynomial
        return Polynomial(name, self._plane.affine, self._plane.field) - polynomial

    def places(self, degree: int = 1) -> list[Place]:
        """All places of a degree, over a finite field."""

        def job(scope: Scope) -> list[Place]:
            names, count = scope.call("curve_places", self._handle, operator.index(degree))
            places = (
                scope.call("curve_place_new", self._handle, names + i, operator.index(degree)) for i in range(count)
            )
            return [Place(self._plane, scope.keep(place)) for place in places]

        return self._plane.context.compute(job)

    def places_above(self, x: Formula) -> list[Place]:
        """The places above a value of x, above an irreducible polynomial in x, or at the poles of x for infinity."""
        is_pole = _systems.is_infinity(x) or (isinstance(x, str) and x.strip() in ("inf", "infinity", "oo"))
        return self._places("curve_places_above", None if is_pole else self._equation_of(0, x))

    def places_at(self, x: Formula, y: Formula) -> list[Place]:
        """The places at an affine point, of which a singular one may have several. A coordinate may be an equation."""
        return self._places("curve_places_at", self._equation_of(0, x), self._equation_of(1, y))

    def place(self, name: Any, y: Formula = None) -> Place:
        """One place: `place(0, 1)` or `place(point)` at a point, `place("inf")` by its text, or a place of Sage."""
        if isinstance(name, Place) and name._plane is self._plane and y is None:
            return name
        if y is not None:
            places = self.places_at(name, y)
        elif _systems.is_point(name):
            return self._place_at(self._ambient.coordinates(name))
        elif _systems.is_infinity(name):
            places = self.places_above(name)
        else:
            terms = list(self.divisor(name))
            if len(terms) != 1 or terms[0][1] != 1:
                raise InvalidInputError(f"{name} is a divisor, and not one place")
            return terms[0][0]
        if len(places) != 1:
            raise InvalidInputError(f"the curve has {len(places)} places there: {places}")
        return places[0]

    def _place_at(self, coordinates: list[Formula]) -> Place:
        """The one place at a point with two coordinates, or with three homogeneous ones."""
        if len(coordinates) == 2:
            return self.place(*coordinates)
        if len(coordinates) != 3:
            raise InvalidInputError(f"a point has two or three coordinates, and not {len(coordinates)}")
        return self.place(f"({' : '.join(str(self._plane.polynomial(value)) for value in coordinates)})")

    def function(self, function: Formula) -> Function:
        """A rational function of any kind, as an element of the function field."""
        return Function(self._plane, self._plane.function(function))

    def divisor(self, divisor: Any = "0") -> Divisor:
        """The divisor of a text such as "3*(0, 1) - inf + div(x/y)", or of a place or a divisor, also of Sage."""
        if isinstance(divisor, str):
            return Divisor(self._plane, ask(self._handle, "divisor_from_text", ",".join(self.variables), divisor))
        if isinstance(divisor, Place | Divisor):
            return self.divisor() + divisor
        system = _systems.system_of(divisor)
        read = system.read_divisor(divisor) if system is not None else None
        if read is None:
            raise TypeError(f"{type(divisor).__name__} is no divisor: for that of a function, take principal_divisor")
        function_field, terms = read
        if self.function(function_field):
            raise InvalidInputError(f"{divisor} lies in another function field")
        return sum((multiplicity * self._place_of_ideal(*ideal) for multiplicity, *ideal in terms), self.divisor())

    def _place_of_ideal(self, below: Formula, generators: list[Formula]) -> Place:
        """The place above a prime of K(x) at which some functions vanish."""
        functions = [self.function(generator) for generator in generators]
        places = [place for place in self.places_above(below) if all(place.valuation(g) > 0 for g in functions)]
        if len(places) != 1:
            raise InvalidInputError("the place is one of another function field")
        return places[0]

    def principal_divisor(self, function: Formula) -> Divisor:
        """The zeros of a function, less its poles."""
        return Divisor(self._plane, ask(self._plane.function(function), "divisor_of_function"))

    def canonical_divisor(self) -> Divisor:
        """The divisor of dx/f_y."""
        return Divisor(self._plane, ask(self._handle, "divisor_canonical"))

    def riemann_roch(self, divisor: Any) -> FunctionSpace:
        """A basis of the space L(D), for anything that `divisor` takes."""
        return self.divisor(divisor).riemann_roch()

    def differentials(self) -> FunctionSpace:
        """A basis of the h for which h dx/f_y is holomorphic."""
        return self.divisor().differentials()

    def gaps(self) -> list[int]:
        """The Weierstrass gaps at almost all points."""
        return [self._integer(gap) for gap in ask_array(self._handle, "curve_gaps")]

    def weierstrass_divisor(self) -> Divisor:
        """The Weierstrass places, each with its weight."""
        return Divisor(self._plane, ask(self._handle, "curve_weierstrass"))

    def code(self, divisor: Any, places: Iterable[Any] | None = None) -> Code:
        """The code of the values of L(divisor) at some rational places, by default all that lie outside the divisor.

        Each of `places` is anything that `place` takes. The columns have the order of `Code.places`.
        """
        support = None if places is None else sum(map(self.place, places), self.divisor())._handle
        return Code(self._plane, ask(self.divisor(divisor)._handle, "code_new", support))

    # Over a finite field.

    def count_points(self, degree: int = 1) -> int:
        """The number of points of the smooth model over the extension of K of a degree."""
        return self._integer(ask(self._handle, "curve_count_points", operator.index(degree)))

    def l_polynomial(self) -> Any:
        """The numerator of the zeta function over the full field of constants, as a polynomial in T over Q."""
        return self._ambient.exported(ask(self._handle, "curve_zeta")[0]._renamed((fresh_name("T", self.variables),)))

    def class_number(self) -> int:
        """The number of divisor classes of the degree 0."""
        return self._integer(ask(self._handle, "curve_zeta")[1]._number())
