"""Any operation of the table by its name."""

from typing import Any

from ._ambient import Ambient, FieldLike, Variables, ambient_of, ambient_of_series, ambient_of_tower
from ._records import Listing, Record
from ._table import answer, call, row_of
from ._towers import polynomials_of, with_tower_variables
from ._variables import Shape


def operations() -> Listing[Record]:
    """The operations of the table, each with its `name`, `summary`, `parameters`, `keys` and `examples`."""
    return Listing(answer("operations", Ambient(), {}).operations)


def run(
    operation: str,
    /,
    *,
    field: FieldLike = None,
    variables: Variables | None = None,
    prime: int | None = None,
    select: str | None = None,
    **arguments: Any,
) -> Any:
    """Runs an operation with the names and the keys of the command, as in `run("genus", f="y^2 - x^5 - 1").genus`.

    A formula may be of any kind, and the first decides that of the result. A name with a hyphen takes `_`, and `and`
    is `and_`. A repeated argument is a list. `select` asks for a part of the result, such as "factors.[e, f]".
    """
    row = row_of(operation)
    arguments = {name.rstrip("_").replace("_", "-"): value for name, value in arguments.items()}
    variables = arguments.pop("vars", variables)
    if row.domain == "tower" and "tower" in arguments:
        ambient, polynomials = ambient_of_tower(arguments["tower"], field, variables)
        arguments["tower"] = polynomials_of(ambient, polynomials)
        for name, parameter in row.parameters.items():
            if parameter.kind == "polynomial" and name in arguments:
                arguments[name] = polynomials_of(ambient, [ambient.operand(arguments[name])])[0]
        return ambient.exported(with_tower_variables(call(operation, ambient, arguments, select), ambient))
    if row.domain == "series" and "EXPR" in arguments:
        further = arguments.get("and", [])
        series = [arguments["EXPR"], *(further if isinstance(further, list | tuple) else [further])]
        ambient, texts = ambient_of_series(series, variables, has_definitions="define" in arguments)
        arguments.update({"EXPR": texts[0], "and": texts[1:]} if "and" in arguments else {"EXPR": texts[0]})
        ambient = Ambient(ambient.ring, ambient_of("", Shape.ANY, field)[0].field, ambient.variables)
        return answer(operation, ambient, arguments, select)
    first, parameter = next(iter(row.parameters.items()))
    if row.domain == "polynomials":
        shape = Shape.ANY
    else:
        shape = Shape.PLANE if parameter.kind == "inexact" and "point" not in arguments else Shape.CURVE
    is_given = row.domain != "none" and first in arguments
    ambient, operand = ambient_of(arguments[first] if is_given else "", shape, field, variables, prime)
    return answer(operation, ambient, {**arguments, first: operand} if is_given else arguments, select)
