"""Sage's curves, points and places as arguments."""

import pytest
from sage.all import (
    GF,
    QQ,
    SR,
    AffineSpace,
    Curve,
    EllipticCurve,
    FunctionField,
    HyperellipticCurve,
    LaurentPolynomialRing,
    PolynomialRing,
    PowerSeriesRing,
    ProjectiveSpace,
    Qp,
    QuadraticField,
    function,
    polygen,
)

import libcontact as lc


def test_a_point_keeps_the_names_of_its_coordinates():
    y, x = PolynomialRing(QQ, "y, x").gens()
    cusp = Curve(x**3 - (y - 1) ** 2)
    assert lc.Curve(cusp).invariants(cusp(1, 0)).multiplicity == cusp.multiplicity(cusp(1, 0)) == 2
    z, y, x = PolynomialRing(QQ, "z, y, x").gens()
    cusp = Curve(x**3 - y**2 * z)
    assert lc.Curve(cusp).invariants(cusp(1, 0, 0)).multiplicity == 2


def test_the_points_of_an_elliptic_curve_add_as_classes():
    elliptic = EllipticCurve(GF(11), [1, 3])
    for curve in (lc.Curve(elliptic), lc.Curve("v^2 - u^3 - u - 3", field=GF(11))):
        origin = curve.place(elliptic(0))
        for P in elliptic.points():
            assert (curve.place(P) - origin).divisor_class().order() == P.order()


@pytest.mark.parametrize("f, h", [("x^5 + x + 3", "0"), ("x^6 + x + 3", "x"), ("3*x^8 + x + 1", "0")])
def test_a_hyperelliptic_curve(f, h):
    line = PolynomialRing(GF(7), "x")
    native = HyperellipticCurve(line(f), line(h))
    curve = lc.Curve(native)
    assert (curve.genus(), [curve.count_points()]) == (native.genus(), native.count_points(1))
    for point in native.points():
        if point[2]:
            assert curve.place(point).value("y") == point[1]


def test_other_schemes_are_no_curves():
    for space in (AffineSpace(QQ, 3, "x, y, z"), ProjectiveSpace(QQ, 3, "x, y, z, w"), ProjectiveSpace(QQ, 1, "x, y")):
        with pytest.raises(lc.InvalidInputError, match="plane curve"):
            lc.Curve(space.subscheme(sum(variable**3 for variable in space.gens()[:3])))


def test_places_must_lie_in_the_function_field():
    rational = FunctionField(GF(5), "x")
    x, Y = rational.gen(), polygen(rational, "Y")
    field = rational.extension(Y**2 - x**3 - 1, "y")
    curve = lc.Curve("y^2 - x^3 - 1", field=GF(5))
    code = curve.code(2 * field.places_infinite()[0].divisor(), field.places_finite())
    assert (code.length, code.dimension) == (5, 2)
    with pytest.raises(lc.InvalidInputError, match="another function field"):
        curve.place(rational.extension(Y**2 - x**3 - x - 1, "y").places_infinite()[0])
    with pytest.raises(lc.InvalidInputError, match="places_above"):
        curve.place(rational.places()[1])


def test_named_series_and_their_derivatives():
    x = SR.var("x")
    airy = function("A")(x)
    define = "A(0) = 1; A'(0) = 0; A'' = x*A"
    assert lc.is_zero(airy.diff(x, 2) - x * airy, define=define)
    assert not lc.is_zero(airy.diff(x) - x * airy, define=define)


def test_number_fields_with_different_generators_are_isomorphic():
    root = lc.local_isomorphism(QuadraticField(2, "a"), QuadraticField(-7, "c"), 3, 4)
    assert (2 * root[1] ** 2 + 7) % 3**4 == 0


def test_rings_that_are_not_read():
    for base in (Qp(5, 4), PowerSeriesRing(QQ, "x")):
        for ring in (LaurentPolynomialRing(base, "y"), PolynomialRing(base, 1, "y")):
            with pytest.raises(lc.UnsupportedError):
                lc.factor(ring.gen() ** 2 + 1, 2)
