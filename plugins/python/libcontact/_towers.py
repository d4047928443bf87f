"""Contact towers, and the arithmetic of their series."""

import math
import operator
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, Literal

from ._ambient import Ambient, FieldLike, Formula, Operand, Variables, ambient_of_tower, tower_names
from ._calls import ask
from ._context import Handle
from ._display import Displayed, latex, words
from ._errors import InvalidInputError
from ._library import ffi, lib
from ._local import local_input
from ._polynomial import Polynomial
from ._records import Listing, Record
from ._systems.ring import fresh_name
from ._table import call, rational_text
from ._values import power_text, with_orders

Method = Literal["auto", "elementary", "plain", "flattened"]


def polynomials_of(ambient: Ambient, operands: Iterable[Operand]) -> list[Polynomial]:
    """Some operands in the variables of a tower, as polynomials."""
    assert ambient.field is not None and ambient.variables is not None
    polynomials = []
    for operand in operands:
        if isinstance(operand, str):
            operand = Polynomial(operand, ambient.variables, ambient.field)
        if not isinstance(operand, Polynomial):
            raise InvalidInputError("a series of a tower is an exact polynomial, which may have negative powers of z")
        polynomials.append(operand)
    return polynomials


def with_tower_variables(value: Any, ambient: Ambient) -> Any:
    """A result in z, phi1, phi2, ..., with the names that the caller has for them."""
    assert ambient.variables is not None
    if isinstance(value, Polynomial):
        return value._renamed(ambient.variables[: len(value.variables)])
    if isinstance(value, Record):
        return Record(**{key: with_tower_variables(part, ambient) for key, part in vars(value).items()})
    return [with_tower_variables(item, ambient) for item in value] if isinstance(value, list) else value


def _weight(rational: Any) -> Fraction | float:
    """The number in a `contact_rational`."""
    return Fraction(rational.numerator, rational.denominator) if rational.denominator else math.inf


class Tower(Displayed):
    """A contact tower over K((z)), prepared for one relative precision. Calling it makes a series: `T("phi1 + z")`.

    polynomials: PHI_1, ..., PHI_t in a list, or in a text with semicolons. The relations are PHI_i = phi(i+1).
    slopes: the weights of all t + 1 coordinates, or of the last alone. Infinity there makes phi(t+1) zero.
    precision: the relative precision rho of products, a positive rational number.
    variables: z and the coordinates, in order. By default they are z, phi1, phi2, ..., or the generators of a ring.
    epsilons: a 0 or a 1 for each level. With 0 the relation is PHI_i = 0.
    method: the algorithm, which never changes a result.
    """

    def __init__(
        self,
        polynomials: str | Iterable[Formula],
        slopes: Any = math.inf,
        *,
        precision: Any,
        field: FieldLike = None,
        variables: Variables | None = None,
        epsilons: Sequence[int] | None = None,
        method: Method = "auto",
    ) -> None:
        ambient, operands = ambient_of_tower(polynomials, field, variables)
        arguments = {"tower": polynomials_of(ambient, operands), "slopes": slopes, "prec": precision}
        arithmetic = call("tower", ambient, {**arguments, "epsilons": epsilons}, "prepared")
        self._prepare(ambient, arithmetic, precision, method)

    def _prepare(self, ambient: Ambient, arithmetic: Handle, precision: Any, method: Method) -> None:
        self._ambient = ambient
        self._precision = Fraction(rational_text(precision))
        self._tower: Handle = ask(arithmetic, "arith_tower")
        self._arithmetic = arithmetic
        if method != "auto":
            self._arithmetic = ask(self._tower, "arith_new", self._precision.as_integer_ratio(), _method_number(method))
        height = ask(self._tower, "tower_height")
        self._levels = [ask(self._tower, "tower_level", level) for level in range(1, height + 1)]
        self._slopes = [_weight(level.slope) for level in self._levels]
        self._slopes.append(_weight(ask(self._tower, "tower_last_slope")))

    def _named(self, polynomial: Polynomial) -> Polynomial:
        named: Polynomial = with_tower_variables(polynomial, self._ambient)
        return named

    def _relations(self) -> list[Polynomial]:
        return [self._named(ask(self._tower, "tower_poly", level)) for level in range(1, self.height + 1)]

    def _describe(self, operation: str, selection: str | None, **arguments: Any) -> Any:
        epsilons = [level.epsilon for level in self._levels]
        tower = {"tower": self._relations(), "slopes": self._slopes, "epsilons": epsilons, "prec": self._precision}
        result = call(operation, self._ambient, {**tower, **arguments}, selection)
        return self._ambient.exported(with_tower_variables(result, self._ambient))

    @property
    def height(self) -> int:
        """The number t of levels."""
        return len(self._levels)

    @property
    def degree(self) -> int:
        """The product of the degrees of the levels."""
        return math.prod(int(level.degree) for level in self._levels)

    @property
    def polynomials(self) -> list[Any]:
        """PHI_1, ..., PHI_t."""
        return [self._ambient.exported(relation) for relation in self._relations()]

    @property
    def slopes(self) -> list[Any]:
        """The weights of the t + 1 coordinates, beside z of the weight 1."""
        return [self._ambient.exported(slope) for slope in self._slopes]

    @property
    def precision(self) -> Any:
        """The relative precision rho."""
        return self._ambient.exported(self._precision)

    def gens(self) -> tuple["TowerSeries", ...]:
        """z and the t + 1 coordinates, as series."""
        return tuple(map(self, self._ambient.variables or ()))

    def levels(self) -> Listing[Record]:
        """The `degree`, `slope`, `ramification` and `gap` of each level, and if it is `regular` and `separable`."""
        return Listing(self._describe("tower", None).levels)

    def flatten(self, delta: int | None = None) -> Record:
        """The tower with fewer `levels`, and the `defect` of that. No merged run has a degree above `delta`."""
        flattening: Record = self._describe("flatten", None, delta=delta)
        return flattening

    def __call__(self, value: Formula) -> "TowerSeries":
        """The exact series of a polynomial in z and the coordinates."""
        if isinstance(value, TowerSeries):
            if value.tower is not self:
                raise InvalidInputError("the series belongs to another tower")
            return value
        (polynomial,) = polynomials_of(self._ambient, [self._ambient.operand(value)])
        return TowerSeries(self, ask(self._tower, "series_from_poly", polynomial))

    def from_plain(self, value: Formula) -> "TowerSeries":
        """The series of a polynomial in z and phi1, to the relative precision. For a large degree it beats a call."""
        (polynomial,) = polynomials_of(self._ambient, [self._ambient.operand(value)])
        return TowerSeries(
            self, ask(self._arithmetic, "arith_from_plain", polynomial._in_variables(polynomial.variables[:2]))
        )

    def __repr__(self) -> str:
        relations = "; ".join(map(str, self._relations()))
        slopes = ",".join(map(str, self._slopes))
        options = "" if str(self._ambient.field) == "Q" else f", field='{self._ambient.field}'"
        if self._ambient.variables != tower_names(self.height):
            options += f", variables='{','.join(self._ambient.variables or ())}'"
        epsilons = [int(level.epsilon) for level in self._levels]
        if not all(epsilons):
            options += f", epsilons={epsilons}"
        return f"Tower('{relations}', slopes='{slopes}', precision='{self._precision}'{options})"

    def _latex_(self) -> str:
        rows = [
            f"{latex(relation)} & {latex(slope)}"
            for relation, slope in zip(self._relations(), self._slopes[1:], strict=True)
        ]
        return (
            "\\begin{array}{lc}"
            + f"\\Phi_i & {words('next slope')} \\\\ \\hline "
            + " \\\\ ".join(rows)
            + "\\end{array}"
        )


def _method_number(method: Method) -> int:
    names = ffi.typeof("contact_method").relements
    if f"CONTACT_METHOD_{method.upper()}" not in names:
        raise InvalidInputError(f"the method must be auto, elementary, plain or flattened, and not {method!r}")
    return int(getattr(lib, f"CONTACT_METHOD_{method.upper()}"))


class TowerSeries(Displayed):
    """An element of a `Tower`, which is exact or known below a weight.

    Sums keep the precision of their terms. `*`, `/`, `**` and `divmod` give the relative precision of the tower, and
    raise `PrecisionError` if a cancellation has left an operand with less. `divmod` divides in the last coordinate, by
    a clustered series.
    """

    def __init__(self, tower: Tower, handle: Handle) -> None:
        self.tower = tower
        self._handle = handle

    def _terms(self) -> Polynomial:
        return self.tower._named(ask(self._handle, "series_to_poly"))

    def _precision(self) -> Fraction | float:
        return _weight(ask(self._handle, "series_precision"))

    def _computed(self, function: str, *others: object) -> "TowerSeries":
        return TowerSeries(self.tower, ask(self.tower._arithmetic, function, self._handle, *others))

    def polynomial(self) -> Any:
        """The known terms in canonical form, in the kind of the tower's polynomials."""
        return self.tower._ambient.exported(self._terms())

    def precision(self) -> Any:
        """The least weight that an unknown term can have. It is infinite for an exact series."""
        return self.tower._ambient.exported(self._precision())

    def valuation(self) -> Any:
        """The least weight of a term."""
        return self.tower._ambient.exported(_weight(ask(self._handle, "series_valuation")))

    def inverse(self) -> "TowerSeries":
        """The inverse, which exists if the initial form has one."""
        return self._computed("arith_inverse")

    def pre_inverse(self) -> "TowerSeries":
        """For a clustered series of the degree l, the quotient of phi(t+1)^(2l) by it."""
        return self._computed("arith_pre_inverse")

    def to_plain(self) -> Any:
        """A polynomial in z and phi1 that agrees with the series to the relative precision."""
        plain = ask(self.tower._arithmetic, "arith_to_plain", self._handle)
        return self.tower._ambient.exported(self.tower._named(plain))

    def __add__(self, other: Formula) -> "TowerSeries":
        return TowerSeries(self.tower, ask(self._handle, "series_add", self.tower(other)._handle))

    def __sub__(self, other: Formula) -> "TowerSeries":
        return TowerSeries(self.tower, ask(self._handle, "series_sub", self.tower(other)._handle))

    def __rsub__(self, other: Formula) -> "TowerSeries":
        return self.tower(other) - self

    def __neg__(self) -> "TowerSeries":
        return 0 - self

    def __mul__(self, other: Formula) -> "TowerSeries":
        return self._computed("arith_mul", self.tower(other)._handle)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Formula) -> "TowerSeries":
        return self * self.tower(other).inverse()

    def __rtruediv__(self, other: Formula) -> "TowerSeries":
        return self.tower(other) / self

    def __pow__(self, exponent: int) -> "TowerSeries":
        return self._computed("arith_pow", operator.index(exponent))

    def __divmod__(self, other: Formula) -> tuple["TowerSeries", "TowerSeries"]:
        quotient, remainder = ask(self.tower._arithmetic, "arith_div_rem", self._handle, self.tower(other)._handle)
        return TowerSeries(self.tower, quotient), TowerSeries(self.tower, remainder)

    def __floordiv__(self, other: Formula) -> "TowerSeries":
        return self.__divmod__(other)[0]

    def __mod__(self, other: Formula) -> "TowerSeries":
        return self.__divmod__(other)[1]

    def __eq__(self, other: object) -> bool:
        """Whether two series agree as far as both are known."""
        if isinstance(other, TowerSeries) and other.tower is not self.tower:
            return False
        try:
            return not (self - other)._terms()
        except (TypeError, InvalidInputError):
            return NotImplemented

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        terms = self._terms()
        # No term has a coordinate of an infinite weight.
        slopes = [Fraction(1), *(slope if isinstance(slope, Fraction) else Fraction(0) for slope in self.tower._slopes)]
        unit = math.lcm(*(slope.denominator for slope in slopes))
        text = terms._text_by_weights([int(slope * unit) for slope in slopes])
        precision = self._precision()
        return with_orders(
            text, [f"O({power_text(terms.variables[0], precision)})"] if isinstance(precision, Fraction) else []
        )


class BranchTower(Tower):
    """The field of one branch of a curve, as a tower. Its z is the local parameter, and its phi1 is z^scaling y.

    branch: the index of the branch among the results of `factor`, from 0.
    The other arguments are as for `factor` and `Tower`.
    """

    scaling: int

    def __init__(
        self,
        f: Formula,
        branch: int = 0,
        *,
        precision: Any,
        at: Formula = None,
        field: FieldLike = None,
        variables: Variables | None = None,
    ) -> None:
        if branch < 0:
            raise InvalidInputError(f"branches count from 0, so there is no branch {branch}")
        ambient, operand = local_input(f, field, variables, None)
        arguments = {"f": operand, "branch": branch + 1, "prec": precision, "at": at}
        arithmetic, self.scaling = call("branch-tower", ambient, arguments, "[prepared, scaling]")
        tower = ask(arithmetic, "arith_tower")
        coefficients = ask(tower, "tower_field")
        names = tuple(fresh_name(name, (coefficients.generator,)) for name in tower_names(ask(tower, "tower_height")))
        self._prepare(replace(ambient, field=coefficients, variables=names), arithmetic, precision, "auto")
