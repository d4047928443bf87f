"""How objects show themselves in LaTeX."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._context import Context
from ._library import text_at


class Displayed:
    """An object that notebooks and Sage's `latex` show as a formula."""

    __slots__ = ()

    def _latex_(self) -> str:
        return latex_of_text(str(self))

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._latex_()}$"


def digits(integer: int) -> str:
    """The decimal text of an integer, also past the length at which `str` refuses it."""
    return str(Decimal(integer))


def integer_of(text: str) -> int:
    """The integer with some decimal digits, also past the length at which `int` refuses them."""
    return int(Decimal(text))


def latex_of_text(text: str) -> str:
    """The formula for a text that the library has printed."""
    return Context().compute(lambda scope: text_at(scope.call("text_to_latex", text)[1]))


def words(text: str) -> str:
    """Plain words inside a formula."""
    return f"\\text{{{text.replace('_', ' ')}}}"


def as_formula(value: Any) -> Any:
    """A `Poly` of SymPy as its expression, which prints without generators and a domain. Any other value stays."""
    return value.as_expr() if getattr(value, "is_Poly", False) is True else value


def latex(value: Any) -> str:
    """The formula of any result, in LaTeX. It needs the package amsmath."""
    value = as_formula(value)
    if value is None or isinstance(value, bool):
        return words({None: "none", True: "yes", False: "no"}[value])
    if isinstance(value, float):
        return latex_of_text(str(value) if math.isinf(value) else f"{value:.6f}")
    if isinstance(value, int):
        return digits(value)
    if isinstance(value, Fraction | str):
        return latex_of_text(str(value))
    if hasattr(value, "_latex_"):
        return str(value._latex_())
    if isinstance(value, list | tuple):
        return f"\\left({', '.join(map(latex, value))}\\right)"
    if hasattr(value, "_repr_latex_"):
        return str(value._repr_latex_()).strip("$").removeprefix("\\displaystyle ")
    return latex_of_text(str(value))
