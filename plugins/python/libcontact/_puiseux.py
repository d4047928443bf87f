"""Puiseux series, and the series of wild branches in a uniformizer."""

from typing import Any

from ._ambient import Ambient, FieldLike, Formula, Operand, Variables
from ._local import local_input
from ._polynomial import Polynomial, polynomial_of
from ._records import Listing, Record
from ._systems.ring import fresh_name
from ._table import call
from ._values import series_of
from ._variables import Shape


class Branch(Record):
    """A branch of a curve, over its residue field K(b), in a uniformizer T.

    e, f: the ramification index and the residue degree. The branch stands for e f roots.
    minpoly: the minimal polynomial of b.
    x, y: the coordinates in terms of T.
    scale: on a tame branch, the c for which the local parameter is c T^e.
    series: on a tame branch, y as a Puiseux series in T^e. That is called x where it is x, and otherwise s.
    uniformizer: on a wild branch, T in terms of the local parameter and y.
    """

    e: int
    f: int
    minpoly: Any
    x: Any
    y: Any
    scale: Any
    series: Any
    uniformizer: Any


def _tame(ambient: Ambient, abscissa: str, row: list[Any]) -> Branch:
    e, f, minpoly, x, y, parameter = row
    root = parameter.variables[0]
    terms = {exponents[:-1]: coefficient for exponents, coefficient in parameter._terms.items()}
    scale = polynomial_of(parameter.field, (root,), terms, parameter._root)
    is_abscissa = scale == 1 and isinstance(x, Polynomial) and x == parameter
    name = abscissa if is_abscissa else fresh_name("s", (root, parameter.field.generator, *(ambient.variables or ())))
    in_root = polynomial_of(y.terms.field, (root, name), y.terms._terms, y.terms._root)
    branch: Branch = ambient.exported(Branch(e=e, f=f, minpoly=minpoly, x=x, y=y, scale=scale))
    branch.series = ambient.ring.puiseux_series(series_of(in_root, y.precision), e)
    return branch


def branches(ambient: Ambient, operand: Operand, arguments: dict[str, Any]) -> Listing[Branch]:
    """The tame branches of an input, and then the wild ones."""
    selection = "[expansions.[e, f, minpoly, x, y, parameter], wild.[e, f, minpoly, x, y, uniformizer], variables]"
    tame, *rest = call("puiseux", ambient, {"f": operand, "wild": True, **arguments}, selection)
    # A selection leaves out what is absent: the wild branches, and the variables of a text if they are x and y.
    wild = next((part for part in rest if isinstance(part, list)), [])
    found = next((part.split(",") for part in rest if isinstance(part, str)), ["x"])
    abscissa = (ambient.variables or found)[0]
    keys = ("e", "f", "minpoly", "x", "y", "uniformizer")
    of_wild = [ambient.exported(Branch(**dict(zip(keys, row, strict=True)))) for row in wild]
    return Listing([_tame(ambient, abscissa, row) for row in tame] + of_wild)


def puiseux(
    f: Formula,
    precision: int | None = None,
    *,
    at: Formula = None,
    point: Any = None,
    field: FieldLike = None,
    variables: Variables | None = None,
) -> Listing[Branch]:
    """The branches of f above x = 0, with their series modulo x^precision. Tame ones come first.

    Without a precision it takes one that tells all roots apart.
    at: another place, as for `factor`.
    point: only the branches through a point, which has two coordinates or three homogeneous ones.
    """
    ambient, operand = local_input(f, field, variables, None, Shape.PLANE if point is None else Shape.CURVE)
    return branches(ambient, operand, {"prec": precision, "at": at, "point": point})
