"""Arguments that come from another call, have another variable, or have no order."""

import pickle

import pytest

import libcontact as lc


def test_a_function_belongs_to_its_curve():
    function = lc.Curve("y^2 - x^3 - 1").function("y")
    other = lc.Curve("y^2 - x^5 - 1")
    for use in (other.principal_divisor, other.function, other.place("inf").valuation, other.function("x").__mul__):
        with pytest.raises(lc.InvalidInputError, match="different curves"):
            use(function)
    assert function != other.function("y")
    assert other.principal_divisor(function.native()).poles().degree == 5


def test_points_go_by_order_or_by_names():
    curve = lc.Curve("y^2 - (x - 1)^2*x")
    assert curve.invariants({"y": 0, "x": 1}).multiplicity == 2
    assert curve.invariants({"x": 4, "y": 6}).multiplicity == 1
    assert len(lc.puiseux("y^2 - (x - 1)^2*x", 2, point={"y": 0, "x": 1})) == 2
    for point in ((4, 6), [8, 12, 2], {"y": 6, "x": 4}):
        assert curve.place(point) == curve.place(4, 6)
    assert curve.place((0, 1, 0)) == curve.place("inf")
    for point in ({"x": 1}, {"x": 1, "t": 0}, {"x": 1, "y": 0, "t": 2}):
        with pytest.raises(lc.InvalidInputError, match="needs x, y"):
            curve.invariants(point)


def test_a_set_is_no_point_and_no_list_of_variables():
    with pytest.raises(TypeError, match="no order"):
        lc.Curve("y^2 - x^3").invariants({0, 1})
    with pytest.raises(TypeError, match="no order"):
        lc.Curve("v^2 - u^3", variables={"u", "v"})


def test_a_factor_divides_the_text_that_it_came_from():
    quotient, remainder = lc.local_divmod("v^2 - 1 - u", lc.factor("v^2 - 1 - u", 3)[0].poly, 5)
    assert quotient.terms == lc.factor("v^2 - 1 - u", 3)[1].poly.terms
    assert (remainder.terms, remainder.precisions) == (0, (3,))
    _, remainder = lc.local_divmod("y^2 + 1", lc.factor("y^2 + 1", 3, prime=5)[0].poly, 5, prime=5)
    assert (remainder.terms, remainder.precisions) == (0, (3,))


@pytest.mark.parametrize("name", ["x2", "xy"])
def test_a_name_after_a_text_is_no_product(name):
    with pytest.raises(lc.InvalidInputError, match=name):
        lc.valuations("y^2 - x^3", lc.Polynomial(name, [name]))
    assert lc.valuations("x2^2 - x1^3", lc.Polynomial("x2", ["x2"]))[0].order == 3


def test_isomorphic_fields_may_have_different_variables():
    root = lc.local_isomorphism("x^2 - 2", "t^2 + 7", 3, 4)
    assert (2 * root.terms()[(1,)] ** 2 + 7) % 3**4 == 0
    assert lc.local_isomorphism("x^2 - 2", "t^2 - 3", 3, 4) is None


def test_a_residue_field_has_a_generator_of_its_own():
    place = lc.Curve("y^2 - x^3 - x - b", field="GF(3)[b]/(b^2 + 1)").places(2)[0]
    assert place.residue_field().generator == place.value("b").field.generator == "b1"
    assert place.value("b") ** 2 == -1
    place = lc.Curve("y^2 - b^3 - 2", variables="b, y").places_above(0)[0]
    assert repr(place.expansion("y", 4)) == "b1 + 1/4*b1*T^3 + O(T^4)"
    (prime,) = lc.NumberField("b^2 - 5").primes_above(2)
    assert prime.residue_field().generator == prime.residue("(1 + b)/2").field.generator == "b1"


def test_equal_objects_have_one_hash():
    curve = lc.Curve("y^2 - x^3 - 1")
    P, Q = curve.place(0, 1), curve.place(2, 3)
    assert len({P, P.divisor(), P + Q - Q}) == len({P + Q, Q + P}) == len({0, P - P}) == 1
    field = lc.NumberField("y^2 - 2")
    assert field.primes_above(7) == field.primes_above(7)
    assert len({*field.primes_above(7), *field.primes_above(7), *field.primes_above(2)}) == 3


def test_the_repr_of_a_tower_reads_back():
    tower = lc.Tower("u^2; v^2 - t^3", "1/2, 3/2, 4", precision=2, epsilons=[0, 1], variables="t, u, v, w")
    again = eval(repr(tower), vars(lc))
    assert (repr(again), again("u^2"), again("v^2")) == (repr(tower), 0, "w + t^3")
    assert tower("u") != 0.5


def test_refusals():
    with pytest.raises(lc.InvalidInputError, match="0 is not a prime"):
        lc.factor(lc.Polynomial("y^2 + 1", "y"), 2, prime=0)
    with pytest.raises(lc.InvalidInputError, match="exact polynomial"):
        lc.NumberField(lc.Polynomial("y + 1/y", "y"))
    with pytest.raises(TypeError, match="memory of the library"):
        pickle.dumps(lc.Curve("y^2 - x^3").place("inf"))
