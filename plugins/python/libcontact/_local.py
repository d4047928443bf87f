"""Polynomials over K((x)) and Q_p: their factors, slopes and clusters. The package states their common keywords."""

import operator
from dataclasses import replace
from typing import Any, Literal

from ._ambient import Ambient, FieldLike, Formula, Operand, Variables, ambient_of
from ._errors import InvalidInputError
from ._number_fields import defining_polynomial
from ._polynomial import Polynomial
from ._records import Listing, Record, listing
from ._table import answer, call
from ._values import LocalPolynomial, local_polynomial_of
from ._variables import Shape

Model = Literal["flat", "newton", "jagged", "lattice"]


class LocalFactor(Record):
    """An irreducible factor over K((x)) or Q_p, whose root generates a field L.

    poly: the monic factor, with its precision.
    e, f: the ramification index and the residue degree of L.
    scaling: the least s >= 0 for which pi^s y is integral at its roots.
    index: the valuation of the index of the ring of pi^s y.
    discriminant: the valuation of the discriminant of L, or None if that is inseparable or not known.
    """

    poly: Any
    degree: int
    e: int
    f: int
    multiplicity: int
    scaling: int
    index: int
    discriminant: int | None
    residue_field: str


def local_input(
    f: Formula, field: FieldLike, variables: Variables | None, prime: int | None, shape: Shape = Shape.PLANE
) -> tuple[Ambient, Operand]:
    """The ambient of a polynomial in y, and that polynomial. One that is free of y has no roots to ask about."""
    ambient, operand = ambient_of(f, shape, field, variables, prime)
    terms = operand.terms if isinstance(operand, LocalPolynomial) else operand
    if isinstance(terms, Polynomial) and ambient.prime is None and len(terms.variables) == 2:
        x, y = terms.variables
        if terms._used() == (x,):
            raise InvalidInputError(
                f"the polynomial is free of {y}: give a prime for Q_p, or give {x} as the last variable"
            )
    return ambient, operand


def rows_as(kind: type[Record], rows: list[Record]) -> list[Record]:
    """The rows of a table as records of a type, without the number that the command prints in front."""
    return [kind(**dict(list(vars(row).items())[1:])) for row in rows]


def factor(
    f: Formula,
    precision: int | None = None,
    *,
    at: Formula = None,
    prime: int | None = None,
    field: FieldLike = None,
    variables: Variables | None = None,
) -> Listing[LocalFactor]:
    """The irreducible factors of f in y over K((x)) or Q_p, modulo x or p to the power `precision`.

    Without a precision it takes one that tells the factors apart. With a prime, f may also lie over a number field in
    which that prime does not split: the factors are then those over the extension of Q_p.
    """
    ambient, operand = local_input(f, field, variables, prime)
    result = call("factor", ambient, {"f": operand, "prec": precision, "at": at})
    result.factors = rows_as(LocalFactor, result.factors)
    return listing(ambient.exported(result), "factors")


def is_irreducible(
    f: Formula,
    *,
    at: Formula = None,
    prime: int | None = None,
    field: FieldLike = None,
    variables: Variables | None = None,
) -> bool:
    """Whether f is irreducible in y over K((x)) or Q_p. The work stops at the first split."""
    ambient, operand = local_input(f, field, variables, prime)
    return bool(call("irreducible", ambient, {"f": operand, "at": at}, "irreducible"))


def valuations(
    f: Formula,
    g: Formula,
    precision: int | None = None,
    *,
    at: Formula = None,
    prime: int | None = None,
    field: FieldLike = None,
    variables: Variables | None = None,
) -> Listing[Record]:
    """For each irreducible factor of f, the `order` of the rational function g at its roots.

    The orders are exact, and count in the uniformizer. A tame branch also has the `expansion` of g to the precision.
    """
    ambient, operand = local_input(f, field, variables, prime)
    result = call("valuation", ambient, {"f": operand, "g": g, "prec": precision, "at": at})
    result.factors = rows_as(Record, result.factors)
    return listing(ambient.exported(result), "factors")


def slope_factors(
    f: Formula,
    precision: int,
    *,
    partial: bool = False,
    model: Model = "newton",
    at: Formula = None,
    prime: int | None = None,
    field: FieldLike = None,
    variables: Variables | None = None,
) -> Listing[Record]:
    """One monic factor `poly` of f for each `valuation` of its roots, the largest first.

    partial: where an inexact f does not prove the precision, give the factors as far as it does.
    model: how the precision is carried. "lattice" is optimal, and slowest.
    """
    ambient, operand = local_input(f, field, variables, prime)
    arguments = {"f": operand, "prec": precision, "partial": partial, "model": model, "at": at}
    result = call("slope-factor", ambient, arguments)
    result.factors = rows_as(Record, result.factors)
    for row in result.factors:
        if partial:
            row.poly = local_polynomial_of(row.poly, tuple(row.precision[:-1]), ambient.prime)
    return listing(ambient.exported(result), "factors")


def local_divmod(
    a: Formula,
    b: Formula,
    precision: int,
    *,
    model: Model = "newton",
    at: Formula = None,
    prime: int | None = None,
    field: FieldLike = None,
    variables: Variables | None = None,
) -> tuple[Any, Any]:
    """The quotient and the remainder of a by b in y. Each coefficient has its proved precision, up to `precision`."""
    ambient, operand = ambient_of(a, Shape.PLANE, field, variables, prime)
    result = call("poly-div", ambient, {"A": operand, "B": b, "prec": precision, "model": model, "at": at})
    quotient = local_polynomial_of(result.quotient, tuple(result.quotient_precision), ambient.prime)
    remainder = local_polynomial_of(result.remainder, tuple(result.remainder_precision), ambient.prime)
    return ambient.exported(quotient), ambient.exported(remainder)


def newton_polygon(
    f: Formula,
    *,
    svg: bool = False,
    at: Formula = None,
    prime: int | None = None,
    field: FieldLike = None,
    variables: Variables | None = None,
) -> Record:
    """The `sides` of the Newton polygon of f, from left to right. With `svg`, a notebook draws it."""
    ambient, operand = local_input(f, field, variables, prime)
    polygon: Record = answer("polygon", ambient, {"f": operand, "svg": svg, "at": at})
    return polygon


def clusters(
    f: Formula,
    *,
    svg: bool = False,
    at: Formula = None,
    prime: int | None = None,
    field: FieldLike = None,
    variables: Variables | None = None,
) -> Record:
    """The `cluster` of all roots of a separable f, with its `size`, `depth` and `children`. `svg` draws the picture."""
    ambient, operand = local_input(f, field, variables, prime)
    picture: Record = answer("clusters", ambient, {"f": operand, "svg": svg, "at": at})
    return picture


def local_fields(f: Formula, prime: int, precision: int) -> Listing[Record]:
    """For each factor over Q_p of a polynomial over Q, the model of its field by an `unramified` and an `eisenstein`
    polynomial, its `different`, its `ramification_polygon`, and the `keys` of an Okutsu frame."""
    ambient, operand = ambient_of(f, Shape.LINE, prime=prime)
    result = call("local-field", ambient, {"f": operand, "prec": precision})
    result.factors = rows_as(Record, result.factors)
    return listing(ambient.exported(result), "factors")


def local_isomorphism(f: Formula, g: Formula, prime: int, precision: int) -> Any:
    """A root of g in Q_p[y]/(f) modulo p^precision, or None unless the fields of f and g are isomorphic.

    The two polynomials lie over Q, and their variables may differ.
    """
    ambient, first = defining_polynomial(f)
    second = defining_polynomial(g)[1]._renamed(first.variables)
    over_p = replace(ambient, prime=operator.index(prime))
    result = answer("isomorphic", over_p, {"f": first, "g": second, "prec": precision})
    return result.root if result.isomorphic else None
