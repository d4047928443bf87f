"""Factors of exact polynomials."""

from typing import Any

from ._ambient import FieldLike, Formula, Variables, ambient_of
from ._table import answer
from ._variables import Shape


def factor_list(
    f: Formula, *, field: FieldLike = None, variables: Variables | None = None
) -> tuple[Any, list[tuple[Any, int]]]:
    """The leading coefficient of f, and its monic irreducible factors over its field with their multiplicities.

    It takes one or two variables over any field, and more over Q.
    """
    ambient, operand = ambient_of(f, Shape.ANY, field, variables)
    unit, factors = answer("poly-factor", ambient, {"f": operand}, "[unit, factors.[poly, multiplicity]]")
    return unit, [(factor, multiplicity) for factor, multiplicity in factors]
