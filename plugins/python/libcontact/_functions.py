"""Rational functions on a curve, and spaces of them."""

import bisect
import itertools
import operator
from collections.abc import Iterator, Sequence
from typing import Any, overload

from ._ambient import Formula
from ._calls import ask
from ._context import Handle
from ._display import Displayed, latex
from ._errors import InvalidInputError
from ._plane import Plane
from ._polynomial import Polynomial
from ._systems.ring import OWN
from ._values import Quotient

# The most elements of a basis that are shown in full.
SHOWN = 12


class Function(Displayed):
    """An element of the function field of a curve, from `Curve.function`. It has `+`, `-`, `*`, `/` and `**`.

    Its normal form has a numerator of a lower degree in y than the curve, and a monic denominator in x.
    """

    def __init__(self, plane: Plane, handle: Handle) -> None:
        self._plane = plane
        self._function_handle = handle

    def _as_quotient(self) -> Quotient[Polynomial]:
        return Quotient(*self._plane.parts(self._function_handle))

    @property
    def numerator(self) -> Any:
        """The numerator of the normal form."""
        return self._plane.exported(self._as_quotient().numerator)

    @property
    def denominator(self) -> Any:
        """The denominator of the normal form."""
        return self._plane.exported(self._as_quotient().denominator)

    def native(self) -> Any:
        """The normal form in the kind of the curve's equation."""
        return self._plane.ambient.exported(self._as_quotient())

    def _combined(self, function: str, left: Formula, right: Formula) -> "Function":
        return Function(self._plane, ask(self._plane.function(left), function, self._plane.function(right)))

    def __add__(self, other: Formula) -> "Function":
        return self._combined("curve_function_add", self, other)

    def __sub__(self, other: Formula) -> "Function":
        return self._combined("curve_function_sub", self, other)

    def __rsub__(self, other: Formula) -> "Function":
        return self._combined("curve_function_sub", other, self)

    def __mul__(self, other: Formula) -> "Function":
        return self._combined("curve_function_mul", self, other)

    def __truediv__(self, other: Formula) -> "Function":
        return self._combined("curve_function_div", self, other)

    def __rtruediv__(self, other: Formula) -> "Function":
        return self._combined("curve_function_div", other, self)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Function":
        return 0 - self

    def __pow__(self, exponent: int) -> "Function":
        return Function(self._plane, ask(self._function_handle, "curve_function_pow", operator.index(exponent)))

    def __bool__(self) -> bool:
        return bool(self._as_quotient().numerator)

    def __eq__(self, other: object) -> bool:
        try:
            return bool(ask(self._function_handle, "curve_function_equal", self._plane.function(other)))
        except (TypeError, InvalidInputError):
            return NotImplemented

    def __hash__(self) -> int:
        quotient = self._as_quotient()
        return hash(quotient.numerator if quotient.denominator == 1 else quotient)

    def __repr__(self) -> str:
        return repr(self._as_quotient())

    def _latex_(self) -> str:
        return self._as_quotient()._latex_()


def function_result(plane: Plane, numerator: Polynomial, denominator: Polynomial) -> Any:
    """A function in the kind of the curve's equation. For a text that is a `Function`."""
    quotient = Quotient(numerator, denominator)
    return Function(plane, plane.function(quotient)) if plane.ambient.ring is OWN else plane.ambient.exported(quotient)


class FunctionSpace(Sequence[Any], Displayed):
    """A basis over K of a space of functions. Its length is the dimension.

    The basis is made of runs h, x h, x^2 h, ..., and an element is made when it is asked for.
    """

    def __init__(self, plane: Plane, spans: list[Any]) -> None:
        self._plane = plane
        self._firsts = [plane.parts(span.function) for span in spans]
        # The index at which each run starts, and the dimension.
        self._starts = [0, *itertools.accumulate(int(span.count) for span in spans)]

    @property
    def dimension(self) -> int:
        """The dimension over K."""
        return self._starts[-1]

    def __len__(self) -> int:
        return self._starts[-1]

    def _quotient(self, index: int) -> Quotient[Polynomial]:
        run = bisect.bisect_right(self._starts, index) - 1
        numerator, denominator = self._firsts[run]
        x = self._plane.affine[0]
        power = index - self._starts[run]
        cancelled = min(power, denominator._least_exponent(x))
        return Quotient(numerator._shifted(x, power - cancelled), denominator._shifted(x, -cancelled))

    @overload
    def __getitem__(self, index: int) -> Any: ...

    @overload
    def __getitem__(self, index: slice) -> list[Any]: ...

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        if not -len(self) <= index < len(self):
            raise IndexError(f"the basis has {len(self)} elements, and none with the index {index}")
        quotient = self._quotient(operator.index(index) % len(self))
        return function_result(self._plane, quotient.numerator, quotient.denominator)

    def __iter__(self) -> Iterator[Any]:
        return map(self.__getitem__, range(len(self)))

    def _shown(self) -> list[Quotient[Polynomial]]:
        return [self._quotient(index) for index in range(min(len(self), SHOWN))]

    def __repr__(self) -> str:
        rest = [f"... {len(self) - SHOWN} more"] if len(self) > SHOWN else []
        return f"[{', '.join([*map(repr, self._shown()), *rest])}]"

    def _latex_(self) -> str:
        rest = ["\\ldots"] if len(self) > SHOWN else []
        return f"\\left\\langle {', '.join([*map(latex, self._shown()), *rest])} \\right\\rangle"
