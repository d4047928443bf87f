"""Power series over Q that are given by expressions and by differential equations."""

from collections.abc import Sequence
from typing import Any, Literal

from ._ambient import Formula, Variables, ambient_of_series
from ._records import Listing, Record, listing
from ._table import answer, call

Definitions = str | Sequence[str]


def _answer(operation: str, expression: Formula, variables: Variables | None, selection: str, **arguments: Any) -> Any:
    ambient, (text,) = ambient_of_series([expression], variables, has_definitions=bool(arguments["define"]))
    return answer(operation, ambient, {"EXPR": text, **arguments}, selection)


def is_zero(
    expression: Formula,
    *,
    variables: Variables | None = None,
    define: Definitions = (),
    method: Literal["auto", "bareiss", "witness"] = "auto",
) -> bool:
    """Whether a power series is zero. The verdict is proved, and is the same with each method.

    expression: a text, a symbolic expression of SymPy or Sage, or a rational function of any kind. It may have
        derivatives, exp, log, roots, trigonometric and hyperbolic functions, asin, atan, asinh, atanh and lambertw.
    variables: the last is the most significant. By default they are alphabetical, or those of a ring.
    define: texts that name further series, such as "A(0) = 1; A'(0) = 0; A'' = x*A".
    """
    return bool(_answer("is-zero", expression, variables, "zero", define=define, method=method))


def first_term(
    expression: Formula, *, variables: Variables | None = None, define: Definitions = ()
) -> tuple[Any, tuple[int, ...]] | None:
    """The coefficient and the exponents of the least term of a power series, or None if the series is zero."""
    is_zero, *term = _answer("is-zero", expression, variables, "[zero, coefficient, valuation]", define=define)
    return None if is_zero else (term[0], tuple(term[1]))


def expand(
    expression: Formula, precision: int = 10, *, variables: Variables | None = None, define: Definitions = ()
) -> Any:
    """The terms of a total degree below `precision`, as a polynomial. A pole gives negative exponents."""
    return _answer("expand", expression, variables, "result", define=define, prec=precision)


def uniformize(
    *expressions: Formula,
    variables: Variables | None = None,
    define: Definitions = (),
    solutions: bool = False,
    expand: int | None = None,
    max_regions: int | None = None,
) -> Listing[Record]:
    """Regions around the origin, on each of which every expression is zero or a monomial times a unit.

    A region has the `steps` that lead to its `coordinates`, and the `dominant` term of the first expression. It names
    new coordinates, parameters and implicit series, so its formulas are texts for every kind of input.
    solutions: list only the regions on which all expressions vanish.
    expand: add the terms below this weight of each implicit series.
    """
    if not expressions:
        raise TypeError("uniformize needs an expression")
    ambient, (first, *further) = ambient_of_series(expressions, variables, has_definitions=bool(define))
    arguments = {"EXPR": first, "and": further, "define": define, "solutions": solutions, "expand": expand}
    return listing(call("uniformize", ambient, {**arguments, "max-regions": max_regions}), "regions")
