"""Our genus, maximal order and Riemann-Roch spaces beside Sage's own."""

import pytest
from function_fields import CURVES, function_field
from sage.all import matrix

import libcontact as lc


def coordinates(functions):
    """The matrix over K(x) of some functions, in the powers of y."""
    return matrix([function.list() for function in functions])


@pytest.mark.parametrize(("field", "equation"), CURVES)
def test_a_function_field_agrees_with_sage(field, equation):
    F = function_field(field, equation)
    x, y = F(F.base_field().gen()), F.gen()
    curve = lc.Curve(F)
    assert curve.genus() == F.genus()

    basis = curve.integral_basis()
    assert {element.parent() for element in basis} == {F}
    change = coordinates(basis) * coordinates(F.maximal_order().basis()).inverse()
    assert all(entry.denominator().degree() == 0 for entry in change.list())
    assert change.det().numerator().degree() == 0

    divisor = (curve.genus() + 1) * x.divisor_of_poles() + 2 * y.divisor_of_zeros() - x.zeros()[0]
    space = curve.riemann_roch(divisor)
    vectors, _, to_vector = divisor.function_space()
    assert len(space) == vectors.dimension() > 0
    # Sage's map refuses a function that is not in its space.
    assert matrix([to_vector(function) for function in space]).rank() == len(space)
    assert curve.divisor(y.divisor()) == curve.principal_divisor(y)
