"""Sage's objects in and out, checked by Sage's own arithmetic."""

import pytest
import sage.all
from sage.all import (
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    AffineSpace,
    CyclotomicField,
    FunctionField,
    Integer,
    LaurentPolynomialRing,
    LaurentSeriesRing,
    NumberField,
    PolynomialRing,
    PowerSeriesRing,
    PuiseuxSeriesRing,
    Qp,
    Qq,
    QQbar,
    QuadraticField,
    Zmod,
    Zp,
    ZpCA,
    arctan,
    exp,
    lambert_w,
    latex,
    oo,
    polygen,
    prod,
    sin,
    sqrt,
    tan,
    var,
)
from sage.repl.preparse import preparse
from support import run_examples

import libcontact as lc

t = polygen(QQ, "t")

FIELDS = [
    QQ,
    GF(5),
    Zmod(7),
    GF(2**127 - 1),
    GF(25, "a"),
    GF(2**20, "g"),
    GF(5**30, "z"),
    GF(49, "x"),
    QuadraticField(-3, "w"),
    NumberField(2 * t**3 - QQ(1) / 3, "c"),
    NumberField(t - 3, "d"),
    CyclotomicField(5),
    NumberField([t**2 - 2, t**2 + 1], "a, i"),
]


def generic(field):
    """An element outside every subfield that a conversion might fall back to."""
    return field.gen() + field.base_ring().gen() * 2 + 1


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_results_lie_in_the_ring_of_the_input(field):
    ring = PolynomialRing(field, "x, y")
    x, y = ring.gens()
    c = generic(field)
    f = y**3 - (x - c) ** 3 * (x**2 + x)
    curve = lc.Curve(f)
    assert curve.equation == f
    assert curve.equation.parent() is ring
    assert (curve.genus(), type(curve.genus()), curve.field) == (1, Integer, field)
    basis = curve.integral_basis()
    assert basis[1] * (x - c) == y
    assert basis[1].parent() is ring.fraction_field()
    assert curve.place(0, 0).value(c * x + c**2) == c**2
    assert curve.place(0, 0).value(c).parent() is field
    assert curve.invariants((c, 0)).multiplicity == 3
    unit, factors = lc.factor_list(c * (x - c) * (y - c * x) ** 2)
    assert unit * prod(factor**power for factor, power in factors) == c * (x - c) * (y - c * x) ** 2


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_series_solve_their_curve(field):
    x, y = PolynomialRing(field, "x, y").gens()
    f = (y**3 - generic(field) * x**3 - x**4) * (x * y**3 - 1) + x**6
    branches = lc.puiseux(f, 4)
    assert sum(branch.e * branch.f for branch in branches) == 6
    for branch in branches:
        ring = branch.y.parent()
        value = sum(
            ring.base_ring()(c) * ring(branch.x) ** i * branch.y**j for (i, j), c in f.monomial_coefficients().items()
        )
        assert value.is_zero()
        assert value.prec() >= 3 * branch.e
        assert branch.series.parent().base_ring() is ring.base_ring()
        assert branch.series.valuation() * branch.e == branch.y.valuation()
    product = prod(factor.poly for factor in lc.factor(f, 9))
    assert (product.base_ring().base_ring(), product.base_ring().variable_name()) == (field, "x")
    assert product == sum(
        c * product.base_ring().gen() ** (i - 1) * product.parent().gen() ** j
        for (i, j), c in f.monomial_coefficients().items()
    )


def test_a_zero_keeps_its_precision():
    x, y = PolynomialRing(GF(2**20, "g"), "x, y").gens()
    assert lc.puiseux(y - x**5, 3)[0].y.prec() == 3
    assert [c.prec() for c in lc.factor(y**2 - x**7, 3)[0].poly.list()] == [3, 3, oo]


def test_a_puiseux_series_is_in_x_where_it_can_be():
    x, y = PolynomialRing(QQ, "x, y").gens()
    root = PuiseuxSeriesRing(QQ, "x").gen() ** (QQ(1) / 4)
    (branch,) = lc.puiseux((y**2 - x**3) ** 2 - 4 * x**5 * y - x**7, 3)
    assert branch.series == root**6 + root**7
    assert branch.series.prec() == 3
    (factor,) = lc.factor(y**2 - x**2 - 1, 3, at=x**2 + 1)
    assert factor.poly.base_ring().base_ring().polynomial().list() == [1, 0, 1]


def layered_rings():
    line = PolynomialRing(QQ, "u")
    for inner in (
        line,
        line.fraction_field(),
        FunctionField(GF(7), "u"),
        GF(7)["u"].fraction_field(),
        ZZ["u"],
        LaurentPolynomialRing(QQ, "u"),
    ):
        yield inner["v"](inner.gen()), inner["v"].gen()
    yield ZZ["u, v"].gens()
    yield QQ["s, u, v, w"].gens()[1:3]
    yield QQ["u, v"].fraction_field().gens()
    yield LaurentPolynomialRing(QQ, "u, v").gens()
    yield var("u v")


@pytest.mark.parametrize(("u", "v"), list(layered_rings()), ids=lambda generator: str(generator.parent()))
def test_any_layers_make_a_curve(u, v):
    curve = lc.Curve(v**2 - u**2 * (u**3 + 1))
    assert (curve.variables, curve.genus()) == (("u", "v"), 1)
    assert curve.equation == v**2 - u**2 * (u**3 + 1)
    assert curve.integral_basis()[1] * u == v
    assert curve.place(oo).valuation(v / (u**2 + 1)) == -1
    assert lc.Curve(v**2 - 1 / (u**5 + 3) + 1 / u).genus() == 5


def test_a_projective_curve_and_the_curves_of_sage():
    x, y, z = PolynomialRing(GF(8, "a"), "x, y, z").gens()
    curve = lc.Curve(x**3 * y + y**3 * z + z**3 * x)
    assert len(curve.places()) == 24
    assert curve.principal_divisor(x / z) == curve.principal_divisor(x)
    plane = AffineSpace(QQ, 2, "s, t")
    s, t = plane.gens()
    assert lc.Curve(plane.curve(t**2 - s**5 - 1)).genus() == 2
    assert lc.Curve(t**2 - s**5 - 1, field=GF(5)).equation.base_ring() is GF(5)
    assert lc.Curve("y^2 - x^3 - a", field=GF(4, "a")).equation.base_ring() is GF(4, "a")


def test_sage_integers_multiply_divisors_and_classes():
    x, y = PolynomialRing(GF(101), "x, y").gens()
    curve = lc.Curve(y**2 + y - x**3 + x)
    divisor = curve.place(0, 0) - curve.place(oo)
    assert Integer(3) * divisor == divisor * Integer(3) == divisor + divisor + divisor
    assert not curve.class_number() * divisor.divisor_class()
    assert Integer(2) * curve.function(y) + x == curve.function(2 * y + x)
    assert curve.l_polynomial()(1) == curve.class_number()
    code = curve.code(Integer(4) * curve.place(oo))
    assert code.generator_matrix() * code.dual().generator_matrix().T == 0
    assert latex(divisor) == lc.latex(divisor)


@pytest.mark.parametrize("ring", [Qp(5, 12), Zp(5, 12), ZpCA(5, 12)], ids=str)
def test_p_adic_factors_are_those_of_sage(ring):
    f = ring["t"]((t**2 + 1) * (t**2 - 5) + 5**4)
    factors = [factor.poly for factor in lc.factor(f, 6)]
    assert {factor.base_ring() for factor in factors} == {ring.fraction_field()}
    assert {c.precision_absolute() for factor in factors for c in factor.list()[:-1]} == {6}
    assert all(factor in [own for own, _ in f.change_ring(ring.fraction_field()).factor()] for factor in factors)
    assert all(map(lc.is_irreducible, factors))
    with pytest.raises(lc.PrecisionError):
        lc.factor(f, 20)


def test_an_exact_polynomial_gets_all_its_digits():
    factors = [factor.poly for factor in lc.factor(25 * t**2 + 1, 40, prime=5)]
    assert [(factor[0].valuation(), factor[0].precision_absolute()) for factor in factors] == [(-1, 40)] * 2
    assert factors[0][0] ** 2 == -QQ(1) / 25
    assert lc.factor(t**2 + 1, 3, field=Qp(5, 9))[0].poly.base_ring() is Qp(5, 9)
    (factor,) = lc.factor(polygen(QuadraticField(2, "r"), "t") ** 2 - 3, 3, prime=3)
    assert (factor.e, factor.poly.terms.base_ring()) == (2, QuadraticField(2, "r"))


@pytest.mark.parametrize("ring", [PowerSeriesRing(GF(7), "x"), LaurentSeriesRing(QQ, "x")], ids=str)
def test_series_bring_their_precision(ring):
    x, y = ring.gen(), ring["y"].gen()
    f = y**2 - (x**2 + x**3).add_bigoh(6)
    assert prod(factor.poly for factor in lc.factor(f, 4)) == f
    with pytest.raises(lc.PrecisionError):
        lc.factor(f, 6)
    quotient, remainder = lc.local_divmod(f, y - x, 9)
    assert (quotient, remainder, remainder[0].prec()) == (y + x, -(x**3), 6)
    assert lc.Curve(y**2 - x**3 - 1).genus() == 1


@pytest.mark.parametrize("field", [NumberField(t**3 - t**2 - 2 * t - 8, "a"), *FIELDS[8:10], *FIELDS[11:]], ids=str)
def test_a_number_field_agrees_with_sage(field):
    ours = lc.NumberField(field)
    assert ours.discriminant() == field.absolute_discriminant()
    basis = ours.integral_basis()
    assert all(element.parent() is field and element.is_integral() for element in basis)
    assert (
        field.absolute_field("m").discriminant([*map(field.absolute_field("m").structure()[1], basis)])
        == ours.discriminant()
    )
    element = 12 * generic(field) / (field.gen() + 5)
    for p in (2, 3, 5):
        primes = ours.primes_above(p)
        assert {field.ideal(p, prime.generator) for prime in primes} == set(field.primes_above(p))
        assert all(prime.valuation(element) == element.valuation(field.ideal(p, prime.generator)) for prime in primes)
        assert all(prime.residue(7).parent().order() == p**prime.f for prime in primes)


def test_sage_factors_a_hard_discriminant():
    p, q = Integer(10**18).next_prime(), Integer(10**19).next_prime()
    assert lc.NumberField(t**2 - p * p * q).discriminant() == QuadraticField(q).discriminant()


def test_a_tower_computes_in_its_ring():
    z, u, v, w = PolynomialRing(GF(9, "a"), "z, u, v, w").gens()
    tower = lc.Tower([u**2 - z, v**2 - z**2 * u], 3, precision=QQ(1))
    product = tower(v + z * u) * v
    assert product.polynomial() == z**2 * u + z * u * v + w
    assert (product.valuation(), product.precision()) == (QQ(5) / 2, QQ(7) / 2)
    assert (tower(u) ** -1 * u).polynomial() == 1


def test_symbolic_power_series():
    x, y = var("x y")
    assert lc.is_zero(arctan(x) + arctan(y) == arctan((x + y) / (1 - x * y)))
    for series in (tan(sin(x)) / x**2, exp(x) * sqrt(1 + x / 3)):
        assert lc.expand(series, 6) == series.taylor(x, 0, 5)
    assert lc.is_zero(lambert_w(x) * exp(lambert_w(x)) - x)
    assert lc.expand(sin(x), 4).parent() is SR
    assert lc.expand(1 / (1 - t), 3) == 1 + t + t**2


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: lc.factor_list(polygen(RR) + 1), "Real Field"),
        (lambda: lc.factor_list(polygen(QQbar) + 1), "Algebraic Field"),
        (lambda: lc.factor_list(polygen(Zmod(6)) + 1), "prime"),
        (lambda: lc.factor(polygen(Qq(ZZ(9), names="a"), "t") + 1), "extension"),
        (lambda: lc.factor(polygen(Qp(5), "t") + 1, prime=3), "Qp.5."),
        (lambda: lc.factor(polygen(QQ) ** 2 - 2), "free of y"),
        (lambda: lc.factor(polygen(PuiseuxSeriesRing(QQ, "x"), "y") + 1), "Puiseux"),
        (lambda: lc.Curve(polygen(QQ[["x"]], "y") ** 2 - QQ[["x"]].gen().add_bigoh(3)), "exact"),
        (lambda: lc.Curve(QQ[["x"]]["u, v"].gen() + 1), "series may only"),
        (lambda: lc.Curve(var("y") ** 2 - 0.5 * var("x")), "no rational number"),
        (lambda: lc.Curve(var("y") ** 2 - sqrt(2) * var("x")), "no rational function over Q"),
        (
            lambda: lc.Curve("y - x", QuadraticField(2, "r")).function(QuadraticField(2, "s", embedding=None).gen()),
            "coerce",
        ),
        (lambda: lc.Curve("y - x", GF(5)).function(GF(7)(1)), "do not lie"),
    ],
)
def test_what_could_be_misread_is_refused(make, cause):
    with pytest.raises(lc.ContactError, match=cause):
        make()


def test_the_examples_of_the_manual_are_true():
    assert run_examples("docs/python.md", "sage", "sage: ", preparse, vars(sage.all)) > 0
