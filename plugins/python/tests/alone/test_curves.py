"""Curves from texts, against theorems and known values."""

import itertools
import math
import pickle
from fractions import Fraction

import pytest

from libcontact import Curve, Field, InvalidInputError, Polynomial, UnsupportedError

KLEIN = "x^3*y + y^3 + x"


@pytest.mark.parametrize(
    ("equation", "field", "genus"),
    [
        (KLEIN, None, 3),
        (KLEIN, "GF(7)", 0),
        ("x^3*y + y^3*z + z^3*x", "GF(8)", 3),
        ("y^2 = (x^5 + sqrt(2))/(x + 2)", None, 2),
        ("y^4 + y - x^5", "GF(16)", 6),
        ("v^2 - u^7 - 1", "GF(2^255 - 19)", 3),
        ("y^2 - x^5 - a", Field("Q[a]/(3*a^2 - 2)"), 2),
        ("y + 1/y - x^3", None, 2),
    ],
)
def test_the_genus_and_the_canonical_divisor(equation, field, genus):
    curve = Curve(equation, field)
    canonical = curve.canonical_divisor()
    assert curve.genus() == genus
    assert canonical.degree == 2 * genus - 2
    assert len(canonical.riemann_roch()) == len(curve.differentials()) == len(curve.gaps()) == genus
    assert eval(repr(curve)).equation == curve.equation
    assert pickle.loads(pickle.dumps(curve)).equation == curve.equation


@pytest.mark.parametrize("field", ["Q", "GF(2)", "GF(9)"])
def test_a_riemann_roch_space_has_its_dimension_and_its_poles(field):
    curve = Curve(KLEIN, field)
    origin = curve.place(0, 0)
    divisor = 9 * origin + sum(curve.places_above(math.inf)) - curve.places_above(1)[0]
    space = divisor.riemann_roch()
    assert len(space) - len(divisor.differentials()) == divisor.degree + 1 - 3
    assert all(curve.principal_divisor(function) + divisor >= 0 for function in space)
    assert not all(curve.principal_divisor(function) + divisor >= origin for function in space)
    assert len(set(space)) == len(space)
    assert space[-1] == space[len(space) - 1 :][0]
    with pytest.raises(IndexError):
        space[len(space)]


def test_a_large_space_is_made_on_demand():
    space = Curve("y^2 + y - x^3 + x").riemann_roch("1000000*inf")
    assert space.dimension == 10**6
    assert repr(space[499_999]) == "x^499999"
    assert repr(space).endswith("... 999988 more]")


def test_divisors_form_an_ordered_group():
    curve = Curve("y^2 + y - x^3 + x")
    p, q, o = curve.place(0, 0), curve.place("(1, 0)"), curve.place(math.inf)
    divisor = 3 * p - 2 * q + o
    assert dict(iter(divisor)) == {p: 3, q: -2, o: 1}
    assert (divisor[p], divisor[curve.place(0, -1)], divisor.degree) == (3, 0, 2)
    assert divisor == curve.divisor(repr(divisor)) == divisor.zeros() - divisor.poles()
    assert hash(divisor) == hash(o + 3 * p - q * 2)
    assert divisor.gcd(p) == p - 2 * q < divisor < divisor.lcm(4 * p)
    assert not divisor >= 0
    assert not divisor - divisor
    for factor in (2**62, -(2**62), 2**124, -(3**100), 2**63 - 1):
        assert (
            factor * divisor
            == curve.divisor(f"({divisor})") * factor
            == curve.divisor(f"0 + {abs(factor)}*({divisor})") * (factor // abs(factor))
        )


def test_objects_of_two_curves_do_not_mix():
    first, second = Curve(KLEIN), Curve("y^2 - x^3 - x")
    assert first.place(0, 0) != second.place(0, 0)
    assert first.function("x") != second.function("x")
    with pytest.raises(InvalidInputError, match="different curves"):
        first.place(0, 0) + second.place(0, 0)
    with pytest.raises(InvalidInputError, match="different curves"):
        first.riemann_roch(second.place(0, 0))
    with pytest.raises(InvalidInputError, match="different curves"):
        first.place(0, 0).valuation(second.function("x"))


def test_classes_follow_the_group_law():
    curve = Curve("y^2 + y - x^3 + x")
    o = curve.place("inf")
    point = (curve.place(0, 0) - o).divisor_class()
    assert (5 * point).reduced(o) == curve.place(Fraction(1, 4), Fraction(-5, 8))
    assert point + point - 2 * point == 0
    assert -3 * point == -sum([point] * 3) != point
    assert point.order() == math.inf
    assert curve.divisor(repr(4 * point)[1:-1]).divisor_class() == 4 * point
    assert curve.principal_divisor("y/(x - 7)").is_principal()
    torsion = Curve(KLEIN).divisor("(0, 0) - (inf, 0)").divisor_class()
    assert torsion.order() == 7
    assert not 7**40 * torsion


def test_functions_form_a_field():
    curve = Curve("y^2 - x^3 - 1", "GF(5)")
    x, y = curve.function("x"), curve.function("y")
    assert y**2 == x**3 + 1
    assert 1 / (y - 1) == (y + 1) / x**3 == "(y + 1)/x^3"
    assert (2 - y) * y**-1 + 1 == 2 / y
    assert repr(1 / y) == "y/(x^3 + 1)"
    assert (1 / y).denominator == Polynomial("x^3 + 1", "x", "GF(5)")
    with pytest.raises(InvalidInputError):
        x / (y**2 - x**3 - 1)


def test_a_projective_curve_takes_quotients_of_forms():
    curve = Curve("x^3*y + y^3*z + z^3*x")
    assert curve.function("x*z/y^2") == curve.function("x/y^2")
    assert curve.invariants((0, 1, 0)).multiplicity == 1
    with pytest.raises(InvalidInputError, match="forms of one degree"):
        curve.function("x*z/y")


def test_a_place_gives_orders_values_and_series():
    curve = Curve("y^2 - x^2 - x^3")
    assert sorted(place.value("y/x") for place in curve.places_at(0, 0)) == [-1, 1]
    with pytest.raises(InvalidInputError, match="2 places"):
        curve.place(0, 0)
    pole = curve.place("inf")
    assert (pole.e, pole.degree, pole.equations) == (2, 1, (math.inf, math.inf))
    assert (pole.valuation("y"), pole.valuation(0), pole.value("x")) == (-3, math.inf, math.inf)
    assert pole.valuation(pole.uniformizer()) == 1
    assert repr(pole.expansion("x", 3, parameter="x/y")) == "T^(-2) - 1 + O(T^3)"
    assert pole.residue("1/x") == -2
    (conjugate,) = curve.places_above(1)
    assert conjugate.value("y") ** 2 == 2
    assert conjugate.residue_field().degree == 2


def test_the_places_of_a_reducible_curve_show_themselves():
    places = Curve("(y - x)*(y + x)").places_at(0, 0)
    assert len(set(places)) == len(set(map(repr, places))) == 2


def test_counts_agree_with_the_zeta_function():
    curve = Curve(KLEIN, "GF(2)")
    assert curve.l_polynomial() == Polynomial("8*T^6 + 5*T^3 + 1", "T")
    assert curve.class_number() == 14
    assert curve.count_points(3) == len(curve.places(1)) + 3 * len(curve.places(3)) == 24
    with pytest.raises(UnsupportedError):
        Curve(KLEIN).places()


@pytest.mark.parametrize("field", ["GF(4)", "GF(13)"])
def test_a_code_is_orthogonal_to_its_dual(field):
    code = Curve("y^2 + y - x^3", field).code("3*inf")
    zero = Polynomial("0", "", field)
    assert (code.dimension, code.dual().dimension) == (3, len(code.places) - 3)
    for row, other in itertools.product(code.generator_matrix(), code.dual().generator_matrix()):
        assert sum((a * b for a, b in zip(row, other, strict=True)), zero) == 0


def test_a_code_over_the_rationals_has_the_values_of_its_functions():
    curve = Curve("y^2 + y - x^3 + x")
    code = curve.code("2*inf", [curve.place(0, 0), curve.place(2, 2), curve.place(6, 14)])
    assert code.generator_matrix() == [[1, 1, 1], [place.value("x") for place in code.places]]


def test_the_singular_points_account_for_the_genus():
    curve = Curve("(x^2 + y^2 - 1)^3 + 27*x^2*y^2")
    assert sum(point.degree * point.delta for point in curve.singularities()) == 10 - curve.genus()
    cusp = curve.invariants((1, 0), svg=True)
    assert (cusp.milnor, cusp.tjurina, cusp.branches[0].semigroup) == (2, 2, [2, 3])
    assert cusp._repr_svg_().startswith("<svg")
    assert [branch.e for branch in curve.puiseux((1, 0))] == [2]
    assert len(curve.adjoints(5)) > len(curve.adjoints(4)) > len(curve.adjoints()) == 0


def test_an_integral_basis_has_no_finite_pole():
    curve = Curve("y^3 - x^2*(x - 1)^4")
    basis = curve.integral_basis()
    assert basis == [curve.function(text) for text in ("1", "y/(x - 1)", "y^2/(x*(x - 1)^2)")]
    assert curve.integral_basis(algorithm="trager", hermite=True) == basis
    assert curve.integral_basis(at=0)[2] == "y^2/x"
    assert repr(curve.integral_basis(at=math.inf)[1]) == "t^2*y"
    assert curve.discriminant() == Polynomial("-27*x^4*(x - 1)^8", "x")


def test_a_parametrization_lies_on_its_curve():
    curve = Curve("x^2 + y^2 - 2")
    found = curve.parametrize(curve.place(1, 1))
    x, y = found.x, found.y
    assert (x.numerator * y.denominator) ** 2 + (y.numerator * x.denominator) ** 2 == 2 * (
        x.denominator * y.denominator
    ) ** 2
    assert curve.principal_divisor(found.parameter[0]).poles().degree == 1


def test_the_weierstrass_places_have_their_gaps():
    curve = Curve("y^2 - x^5 + x")
    assert curve.weierstrass_divisor().degree == 6
    assert curve.place("inf").gaps() == [1, 3]
