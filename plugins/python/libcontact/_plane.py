"""What the objects on one curve share."""

from typing import Any

from ._ambient import Ambient, Formula
from ._calls import ask
from ._context import Context, Handle
from ._errors import InvalidInputError
from ._field import Field, are_same, field_of
from ._polynomial import Names, Polynomial, constant
from ._systems.ring import fresh_name
from ._values import Quotient


def quotient_in(ambient: Ambient, context: Context, value: Formula) -> tuple[Polynomial, Polynomial]:
    """The numerator and the denominator of an exact rational function of any kind."""
    assert ambient.field is not None and ambient.variables is not None
    operand = ambient.operand(value)
    if isinstance(operand, str):
        numerator, denominator = ask(
            context, "poly_quotient_from_text", ambient.field, ",".join(ambient.variables), operand
        )
        return numerator, denominator
    if isinstance(operand, Polynomial):
        return operand, constant(1)._over(ambient.field)._in_variables(ambient.variables)
    if isinstance(operand, Quotient):
        return operand.numerator, operand.denominator
    raise InvalidInputError("a function must be exact")


def field_apart_from(field: Field, taken: Names) -> Field:
    """The same field, with a generator whose name is not taken."""
    if not field.generator:
        return field
    return field_of(field.characteristic, field.modulus, fresh_name(field.generator, taken))


class Plane:
    """The handle of a curve, and the ambient of its equation."""

    def __init__(self, ambient: Ambient, equation: Polynomial) -> None:
        self.ambient = ambient.knowing(equation)
        self.equation = equation
        self.field = equation.field
        # x and y, which on a projective curve are those of the chart where the third variable is 1.
        self.affine = equation.variables[:2]
        self.context = Context()
        self.handle: Handle = ask(self.context, "curve_new", equation)

    def function(self, value: Formula) -> Handle:
        """A handle to a rational function of any kind."""
        if hasattr(value, "_function_handle"):
            handle: Handle = value._function_handle
            if handle.context is not self.context:
                raise InvalidInputError("the objects belong to different curves: native() gives a formula")
        else:
            handle = ask(self.handle, "curve_function_new", *quotient_in(self.ambient, self.context, value))
        return handle

    def polynomial(self, value: Formula) -> Polynomial:
        """A polynomial of any kind in x and y."""
        numerator, denominator = (
            part._renamed(self.equation.variables) for part in quotient_in(self.ambient, self.context, value)
        )
        return (numerator if denominator == 1 else numerator / denominator)._in_variables(self.affine)

    def residue_field(self, field: Field) -> Field:
        """A residue field. Unless it is K, its generator gets a name that the curve does not have."""
        if are_same(field, self.field):
            return self.field
        return field_apart_from(field, (self.field.generator, *self.equation.variables))

    def parts(self, function: Handle) -> tuple[Polynomial, Polynomial]:
        """The numerator and the denominator of a function, in lowest terms."""
        numerator, denominator = ask(function, "curve_function_parts")
        return numerator._renamed(self.affine), denominator._renamed(self.affine)

    def exported(self, polynomial: Polynomial | None) -> Any:
        """A polynomial that the library gives in x and y, or infinity for the equation of a pole."""
        if polynomial is None:
            return self.ambient.ring.infinity(1)
        return self.ambient.exported(polynomial._renamed(self.affine[: len(polynomial.variables)]))
