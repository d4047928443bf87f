"""Calls of the typed C functions, with Python data in and out."""

from types import SimpleNamespace
from typing import Any

from ._context import Context, Handle, Scope
from ._field import field_at
from ._library import CData, ffi, text_at
from ._polynomial import polynomial_at


def _converted(scope: Scope, output: CData) -> Any:
    """An output as data: a number, a text, a polynomial, a field, the members of a struct, or else a kept handle."""
    if not isinstance(output, ffi.CData):
        return output
    kind = ffi.typeof(output)
    if kind.kind == "struct":
        return SimpleNamespace(**{name: _converted(scope, getattr(output, name)) for name, _ in kind.fields})
    if not output:
        return None
    match kind.item.cname.removeprefix("struct "):
        case "char":
            return text_at(output)
        case "contact_poly":
            return polynomial_at(scope, output)
        case "contact_element":
            return polynomial_at(scope, scope.call("element_to_poly", output), ())
        case "contact_field":
            return field_at(scope, output)
    return scope.keep(output)


def ask(owner: Context | Handle, name: str, *inputs: object) -> Any:
    """The output of `contact_` and a name, or the list of its outputs. A handle is the first input."""
    context, inputs = _with_owner(owner, inputs)

    def job(scope: Scope) -> Any:
        outputs = scope.call(name, *inputs)
        if isinstance(outputs, list):
            return [_converted(scope, output) for output in outputs]
        return _converted(scope, outputs)

    return context.compute(job)


def ask_array(owner: Context | Handle, name: str, *inputs: object) -> list[Any]:
    """The items of the array that a function gives, with its length, as its first outputs."""
    context, inputs = _with_owner(owner, inputs)

    def job(scope: Scope) -> list[Any]:
        array, count, *_ = scope.call(name, *inputs)
        return [_converted(scope, array[index]) for index in range(count)]

    return context.compute(job)


def _with_owner(owner: Context | Handle, inputs: tuple[object, ...]) -> tuple[Context, tuple[object, ...]]:
    """The context of a call, and all its inputs."""
    return (owner.context, (owner, *inputs)) if isinstance(owner, Handle) else (owner, inputs)
