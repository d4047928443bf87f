"""Algebraic-geometry codes."""

import functools
from typing import Any

from ._calls import ask, ask_array
from ._context import Handle
from ._display import Displayed, latex
from ._divisors import Place
from ._library import ffi
from ._plane import Plane
from ._polynomial import polynomial_of
from ._terms import Terms


class Code(Displayed):
    """A linear code over the field of a curve, from `Curve.code`."""

    def __init__(self, plane: Plane, handle: Handle) -> None:
        self._plane = plane
        self._handle = handle
        self._length, self._dimension = map(int, ask(handle, "code_size"))

    @property
    def length(self) -> int:
        """The number of columns of the generator matrix."""
        return self._length

    @property
    def dimension(self) -> int:
        """The number of its rows, which are independent."""
        return self._dimension

    @property
    def places(self) -> list[Place]:
        """The place of each column."""
        return [Place(self._plane, handle) for handle in ask_array(self._handle, "code_places")]

    def dual(self) -> "Code":
        """The orthogonal code, with the same columns."""
        return Code(self._plane, ask(self._handle, "code_dual"))

    def generator_matrix(self) -> Any:
        """The generator matrix: a matrix of Sage or SymPy, and otherwise a list of rows."""
        field = self._plane.field
        if not 0 < field.characteristic**field.degree < 2**64:
            rows = [[self._entry(row, column) for column in range(self._length)] for row in range(self._dimension)]
        elif self._length * self._dimension:
            size = self._length * self._dimension
            words = self._plane.context.compute(
                lambda scope: ffi.unpack(scope.call("code_generator", self._handle), size)
            )
            entries = list(map(functools.cache(self._element), words))
            rows = [entries[start : start + self._length] for start in range(0, size, self._length)]
        else:
            rows = [[] for _ in range(self._dimension)]
        return self._plane.ambient.ring.matrix(field, rows, self._length)

    def _entry(self, row: int, column: int) -> Any:
        return self._plane.exported(ask(self._handle, "code_entry", row, column))

    def _element(self, word: int) -> Any:
        """The element whose coordinates are the digits of a word in the base p."""
        field = self._plane.field
        terms: Terms = {}
        for power in range(field.degree):
            word, digit = divmod(word, field.characteristic)
            if digit:
                terms[(power,) if field.generator else ()] = digit
        return self._plane.exported(polynomial_of(field, (), terms))

    def __repr__(self) -> str:
        return f"[{self._length}, {self._dimension}] code over {self._plane.field}"

    def _latex_(self) -> str:
        return f"[{self._length}, {self._dimension}]_{{{latex(self._plane.field)}}}"
