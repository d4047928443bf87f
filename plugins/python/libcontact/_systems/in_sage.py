"""Reads Sage's polynomials, rational functions, function fields, number fields and symbolic expressions."""

from typing import Any

from sage.rings.function_field.divisor import FunctionFieldDivisor
from sage.rings.function_field.function_field_polymod import FunctionField_polymod
from sage.rings.function_field.function_field_rational import RationalFunctionField
from sage.rings.function_field.place import FunctionFieldPlace
from sage.rings.infinity import PlusInfinity, UnsignedInfinity, infinity
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.schemes.generic.morphism import SchemeMorphism_point
from sage.structure.element import Element, Expression
from sage.structure.element import parent as parent_of
from sage.structure.parent import Parent

from .._calls import ask
from .._context import Context
from .._errors import InvalidInputError, ParseError, UnsupportedError
from .._field import RATIONALS, Field
from .._polynomial import Names, polynomial_of
from .._terms import Terms
from .expressions import call_text, joined, number_text
from .ring import Given, Order, Ring, fresh_name
from .sage_fields import Coefficients, NativeTerms, coefficients_of, is_coefficient_ring, number_of
from .sage_layers import is_fractions, is_p_adic, is_polynomials, is_series, layers, numerators_of, parts_of, terms_of
from .sage_rings import FunctionFieldRing, NumberFieldRing, SageRing, SymbolicRing


def _rationals() -> Coefficients:
    return coefficients_of(QQ, ())


def read(value: Any, like: Ring) -> Given:
    """An element, or a function field or a number field for its defining polynomial."""
    if isinstance(value, FunctionField_polymod):
        return _read_in_function_field(value.polynomial(), value, like)
    if isinstance(value, NumberField) and value is not QQ:
        return _read_number_field(value)
    if isinstance(value, Parent) and hasattr(value, "defining_polynomials"):
        return read(_equation_of(value), like)
    if not isinstance(value, Element):
        raise TypeError(f"{value} is no polynomial, plane curve, function field or number field")
    if isinstance(value, Expression):
        return _read_symbolic(value)
    parent = value.parent()
    if isinstance(parent, FunctionField_polymod):
        if isinstance(like, FunctionFieldRing) and parent is not like.function_field:
            raise InvalidInputError(f"{value} lies in {parent}, and not in {like.function_field}")
        return _read_in_function_field(value.element(), parent, like)
    if isinstance(like, NumberFieldRing) and like.number_field.parent.has_coerce_map_from(parent):
        terms = like.number_field.own_terms({(): value})
        return Given(like, polynomial_of(RATIONALS, like.names, terms))
    if is_polynomials(parent) and is_p_adic(parent.base_ring()):
        return _read_p_adic(value)
    return _read_layered(value, like)


def _is_weighted(space: Any) -> bool:
    """Whether the coordinates of an ambient space have weights, as those of a hyperelliptic curve do."""
    return hasattr(space, "weights")


def _equation_of(scheme: Any) -> Any:
    """The equation of a plane curve. That of a hyperelliptic curve in a weighted plane is the affine one."""
    space = scheme.ambient_space()
    if _is_weighted(space) and hasattr(scheme, "hyperelliptic_polynomials"):
        f, h = scheme.hyperelliptic_polynomials()
        return PolynomialRing(f.parent(), fresh_name("y", f.parent().variable_names()))([-f, h, 1])
    equations = scheme.defining_polynomials()
    is_plane = space.dimension_relative() == 2 and space.ngens() <= 3 and not _is_weighted(space)
    if not is_plane or len(equations) != 1:
        raise InvalidInputError(f"a plane curve has one equation in an affine or projective plane, unlike {scheme}")
    return equations[0]


def _coefficients_like(innermost: Any, names: Names, like: Ring) -> Coefficients:
    """The field in which some coefficients are read: that of an earlier input, if they coerce into it."""
    own = coefficients_of(innermost, names)
    if not isinstance(like, SageRing) or not like.coefficients.field.generator:
        return own
    if like.coefficients.parent.has_coerce_map_from(innermost):
        return like.coefficients
    if own.field.generator:
        raise InvalidInputError(
            f"the coefficients lie in {innermost}, which does not coerce into {like.coefficients.parent}"
        )
    return own


def _read_layered(element: Any, like: Ring) -> Given:
    """An element of a ring of polynomials, series or rational functions over a field, in any layers."""
    parent = element.parent()
    innermost, groups = layers(parent)
    names = tuple(name for group in groups for name in group)
    if len(set(names)) < len(names):
        raise InvalidInputError(f"two variables of {parent} have one name")
    coefficients = _coefficients_like(innermost, names, like)
    parts = [part for part in parts_of(element) if part is not None]
    own = [polynomial_of(coefficients.field, names, coefficients.own_terms(terms_of(part))) for part in parts]
    ring = SageRing(coefficients, _ring_over(parent, innermost, coefficients, names), names)
    order: Order = "nested" if len(groups) > 1 else "listed"
    return Given(ring, own[0], own[1] if len(own) > 1 else None, order, _precisions(element))


def _ring_over(parent: Any, innermost: Any, coefficients: Coefficients, names: Names) -> Any:
    """The ring of the results for an input: its own, unless its coefficients are not the whole field."""
    if not names:
        return None
    return parent if innermost is coefficients.parent else PolynomialRing(coefficients.parent, names)


def _precisions(element: Any) -> tuple[int | None, ...]:
    """The precisions of the coefficients of a polynomial over K[[x]] or K((x)). Series may stand nowhere else."""
    parent = element.parent()
    is_over_series = isinstance(parent, PolynomialRing_commutative) and is_series(parent.base_ring())
    if is_over_series and sum(map(len, layers(parent)[1])) == 2:
        precisions = tuple(None if c.prec() == infinity else int(c.prec()) for c in element.list())
        return () if set(precisions) <= {None} else precisions
    while is_polynomials(parent) or is_fractions(parent):
        parent = parent.base_ring() if is_polynomials(parent) else numerators_of(parent)
    if is_series(parent) and (parent is not element.parent() or element.prec() != infinity):
        raise UnsupportedError(
            f"series may only be the coefficients of a polynomial in one variable, unlike in {element.parent()}"
        )
    return ()


def _read_p_adic(polynomial: Any) -> Given:
    """A polynomial in one variable over Z_p or Q_p."""
    ring = polynomial.base_ring()
    names = polynomial.parent().variable_names()
    if ring.absolute_degree() != 1 or not isinstance(polynomial.parent(), PolynomialRing_commutative):
        raise UnsupportedError(
            "a p-adic polynomial must lie in a univariate polynomial ring over Q_p. For an extension, give one over a "
            "number field, and the prime"
        )
    coefficients = polynomial.list()
    native: NativeTerms = {(degree,): QQ(c.lift()) for degree, c in enumerate(coefficients)}
    precisions = [c.precision_absolute() for c in coefficients]
    own = polynomial_of(RATIONALS, names, _rationals().own_terms(native))
    results = SageRing(_rationals(), PolynomialRing(QQ, names), names, ring.fraction_field())
    return Given(
        results, own, None, "nested", tuple(None if n == infinity else int(n) for n in precisions), int(ring.prime())
    )


def _read_in_function_field(polynomial: Any, function_field: Any, like: Ring) -> Given:
    """A polynomial over K(x), in the generator of a function field."""
    if not isinstance(function_field.base_field(), RationalFunctionField):
        raise UnsupportedError("a function field must be a simple extension of K(x): take its simple_model()")
    given = _read_layered(polynomial.change_variable_name(function_field.variable_name()), like)
    assert isinstance(given.ring, SageRing)
    given.ring = FunctionFieldRing(given.ring.coefficients, function_field, given.numerator.variables)
    return given


def _read_number_field(number_field: Any) -> Given:
    """The minimal polynomial of the generator of a number field, or of an absolute generator."""
    coefficients = coefficients_of(number_field, ())
    if not coefficients.field.generator:
        raise UnsupportedError("the number field has the degree 1")
    ring = NumberFieldRing(_rationals(), coefficients)
    terms: Terms = {(degree,): c for degree, c in enumerate(coefficients.field.modulus) if c}
    return Given(ring, polynomial_of(RATIONALS, ring.names, terms))


def _read_symbolic(expression: Any) -> Given:
    """A symbolic expression that is a rational function over Q."""
    ring, text, variables = _symbolic(expression)
    names = tuple(sorted(variables))
    try:
        parts = ask(Context(), "poly_quotient_from_text", RATIONALS, ",".join(names), text)
    except ParseError:
        raise InvalidInputError(f"{expression} is no rational function over Q: take a polynomial ring") from None
    return Given(ring, parts[0]._renamed(names), parts[1]._renamed(names), "none")


def read_field(value: Any) -> tuple[Ring, Field, int | None]:
    """The rationals, a finite field, a number field or Q_p."""
    if is_p_adic(value) and value.absolute_degree() == 1:
        return SageRing(_rationals(), p_adics=value.fraction_field()), RATIONALS, int(value.prime())
    if not is_coefficient_ring(value):
        raise InvalidInputError(f"{value} is not Q, a finite field, a number field or Q_p")
    coefficients = coefficients_of(value, ())
    return SageRing(coefficients), coefficients.field, None


def _text(expression: Any) -> str:
    """The text of a symbolic expression over Q."""
    if expression.is_symbol():
        return str(expression)
    head = expression.operator()
    if head is None:
        constant = expression.pyobject()
        if not QQ.has_coerce_map_from(parent_of(constant)):
            raise UnsupportedError(
                f"{expression} in a symbolic expression is no rational number: take a polynomial ring"
            )
        number = number_of(QQ(constant))
        return number_text(number.numerator, number.denominator)
    operands = [_text(operand) for operand in expression.operands()]
    if all(operand.is_symbol() for operand in expression.operands()) and len(set(operands)) == len(operands):
        named = _named_series_text(head, operands)
        if named is not None:
            return named
    signs = {"add_vararg": " + ", "mul_vararg": "*", "pow": "^", "eq": " - "}
    name = head.name() if hasattr(head, "name") else getattr(head, "__name__", str(head))
    if name == "lambert_w" and operands[0] == number_text(0, 1):
        del operands[0]
    return joined(signs[name], operands) if name in signs else call_text(name, operands)


def _named_series_text(head: Any, variables: list[str]) -> str | None:
    """The text of a function that `function` has made, or of a derivative of one. None for any other operator."""
    from sage.symbolic.function import SymbolicFunction
    from sage.symbolic.operators import FDerivativeOperator

    is_derivative = isinstance(head, FDerivativeOperator)
    function = head.function() if is_derivative else head
    if not isinstance(function, SymbolicFunction):
        return None
    text = f"{function.name()}({', '.join(variables)})"
    for position in head.parameter_set() if is_derivative else ():
        text = f"diff({text}, {variables[position]})"
    return text


def _symbolic(expression: Any) -> tuple[Ring, str, set[str]]:
    from sage.symbolic.ring import SR

    variables = {str(variable) for variable in expression.variables()}
    return SymbolicRing(_rationals(), SR), _text(expression), variables


def read_expression(value: Any) -> tuple[Ring, str, set[str]] | None:
    """A symbolic expression or equation, as a power series."""
    return _symbolic(value) if isinstance(value, Expression) else None


def read_divisor(value: Any) -> tuple[Any, list[tuple[int, Any, list[Any]]]] | None:
    """A place or a divisor of a function field."""
    if not isinstance(value, FunctionFieldPlace | FunctionFieldDivisor):
        return None
    function_field = value.parent().function_field()
    if not isinstance(function_field, FunctionField_polymod):
        raise InvalidInputError(f"{value} lies in K(x): for the places above its prime, take places_above")
    terms = [(value, 1)] if isinstance(value, FunctionFieldPlace) else value.list()
    return function_field, [(int(m), _prime_under(place), list(place.prime_ideal().gens())) for place, m in terms]


def read_point(value: Any) -> dict[str, Any] | list[Any] | None:
    """A point of a scheme. One of a weighted plane is taken into the chart where the last coordinate is 1."""
    if not isinstance(value, SchemeMorphism_point):
        return None
    space = value.codomain().ambient_space()
    coordinates = list(value)
    if not _is_weighted(space):
        return dict(zip(space.variable_names(), coordinates, strict=True))
    *affine, last = coordinates
    *weights, last_weight = space.weights()
    if not last or last_weight != 1:
        raise InvalidInputError(f"{value} lies outside the affine chart: take places_above(oo)")
    return [coordinate / last**weight for coordinate, weight in zip(affine, weights, strict=True)]


def _prime_under(place: Any) -> Any:
    return infinity if place.is_infinite_place() else place.prime_ideal().prime_below().gen().numerator()


def is_infinity(value: Any) -> bool:
    """Whether an object is `oo` or `unsigned_infinity`."""
    return isinstance(value, PlusInfinity | UnsignedInfinity)
