"""Which variables of an object play which roles, where the caller has not said."""

from enum import Enum, auto

from ._errors import InvalidInputError
from ._polynomial import Names
from ._systems.ring import Given, fresh_name

# The names that a homogenizing variable usually has beside x and y. Any other may be a parameter.
HOMOGENIZING = ("z", "w", "h")


class Shape(Enum):
    """The variables that an operation takes."""

    # x and y, or the three variables of a projective curve.
    CURVE = auto()
    # x and y, for a polynomial in y.
    PLANE = auto()
    # The one variable of a number field, or of a polynomial over Q_p.
    LINE = auto()
    ANY = auto()


def _in_doubt(cause: str) -> InvalidInputError:
    return InvalidInputError(f"{cause}: give the variables")


def _used(given: Given) -> Names:
    """The variables that occur, in the order of their ring."""
    used = {*given.numerator._used(), *(given.denominator._used() if given.denominator is not None else ())}
    return tuple(name for name in given.numerator.variables if name in used)


def _is_homogeneous(given: Given) -> bool:
    start = bool(given.numerator.field.generator)
    return len({sum(row[start:]) for row in given.numerator._terms}) == 1


def with_roles(names: Names) -> Names:
    """Names in no order, as a text has them: x and y keep their roles, and the others are alphabetical."""
    others = sorted((name for name in names if name.lower() not in ("x", "y")), key=str.lower)
    ordered = []
    for role in "xy":
        own = [name for name in names if name.lower() == role]
        if len(own) > 1:
            raise _in_doubt(f"both {own[0]} and {own[1]} may be {role}")
        ordered.append(own[0] if own else others.pop(0) if others else fresh_name(role, names))
    return (*ordered, *others)


def _of_curve(given: Given, shape: Shape) -> Names:
    names = given.numerator.variables
    is_projective = len(names) == 3 and shape is Shape.CURVE and _is_homogeneous(given)
    if len(names) != 2 and not is_projective:
        names = _used(given)
    letters = [name.lower() for name in names]
    if len(names) > (3 if shape is Shape.CURVE else 2):
        raise InvalidInputError(f"the polynomial has too many variables: {', '.join(names)}")
    if len(names) < 2 and letters not in (["x"], ["y"]):
        raise _in_doubt(f"the one variable {names[0]} may be x or y" if names else "the polynomial is constant")
    has_both = "x" in letters and "y" in letters
    if len(names) < 2 or given.order == "none" or (given.order == "listed" and has_both):
        names = with_roles(names)
    if len(names) == 3 and has_both and given.order != "nested" and names[2].lower() not in HOMOGENIZING:
        raise _in_doubt(f"{names[2]} may be a parameter, which a curve cannot have, or a third homogeneous coordinate")
    return names


def variables_of(given: Given, shape: Shape) -> Names:
    """The variables of an object in their roles. The last of two is the main one."""
    names = given.numerator.variables
    if given.precisions:
        return names
    if shape is Shape.ANY:
        return (names if len(names) <= 2 else _used(given)) or (fresh_name("x", (given.numerator.field.generator,)),)
    if shape is not Shape.LINE:
        return _of_curve(given, shape)
    used = _used(given)
    if len(used) > 1:
        raise InvalidInputError(f"the polynomial must have one variable, and has {', '.join(used)}")
    return used or names[-1:] or ("y",)
