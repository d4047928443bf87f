"""The objects of python-flint in and out, checked by FLINT's own arithmetic."""

import math

import flint
import pytest

import libcontact as lc

NAMES = ("u", "v")

CONTEXTS = [
    flint.fmpq_mpoly_ctx.get(NAMES),
    flint.fmpq_mpoly_ctx.get(("u", "s", "v"), ordering="degrevlex"),
    flint.nmod_mpoly_ctx.get(NAMES, modulus=2**61 - 1),
    flint.fmpz_mod_mpoly_ctx.get(NAMES, modulus=101),
    flint.fmpz_mod_mpoly_ctx.get(NAMES, modulus=2**127 - 1),
]


@pytest.mark.parametrize("context", CONTEXTS, ids=str)
def test_results_lie_in_the_context_of_the_input(context):
    u, *_, v = context.gens()
    f = v**2 - (u - 3) ** 2 * (u**3 + 1) / 7
    curve = lc.Curve(f)
    assert (curve.genus(), curve.equation) == (1, f)
    assert curve.discriminant() == f.discriminant("v")
    assert curve.integral_basis()[1] == lc.Quotient(v, u - 3)
    assert curve.place("inf").valuation(lc.Quotient(v, u - 3)) == -3
    assert curve.place(-1, 0).value(u) == -1
    product = math.prod(factor.poly.terms for factor in lc.factor(v**2 - u**2 - u**3, 5))
    assert min(exponents[0] for exponents, _ in (product - (v**2 - u**2 - u**3)).terms()) == 6


def univariate_polynomials():
    coefficients = [4, 0, 0, 0, 2, 0, 0, 6]
    yield flint.fmpq_poly(coefficients, 5)
    yield flint.nmod_poly(coefficients, 7)
    yield flint.fmpz_mod_poly_ctx(7)(coefficients)
    yield flint.fmpz_mod_poly_ctx(2**89 - 1)(coefficients)
    for p, degree in [(7, 1), (7, 2), (5, 30), (2**89 - 1, 2)]:
        field = flint.fq_default_ctx(p, degree)
        yield flint.fq_default_poly_ctx(field)([field.gen() + 3, *coefficients])


@pytest.mark.parametrize("f", list(univariate_polynomials()), ids=lambda f: type(f).__name__)
def test_factors_in_one_variable_are_those_of_flint(f):
    f *= f + 1
    unit, factors = lc.factor_list(f)
    assert {type(factor) for factor, _ in factors} == {type(f)}
    assert sorted(factor.degree() for factor, _ in factors) == sorted(factor.degree() for factor, _ in f.factor()[1])
    assert math.prod(factor**power for factor, power in factors) * unit == f


def test_integers_become_rationals():
    field = lc.NumberField(flint.fmpz_poly([-5, 0, 1]))
    assert field.integral_basis(hermite=True) == [flint.fmpq_poly([1]), flint.fmpq_poly([1, 1], 2)]
    assert field.primes_above(5)[0].valuation(flint.fmpq(1, 25)) == -4
    assert lc.newton_polygon(flint.fmpz_poly([-5, 0, 1]), prime=5).sides[0].valuation == flint.fmpq(1, 2)


def test_the_generator_of_a_finite_field_is_a_variable():
    field = flint.fq_default_ctx(2, 2, "a")
    x, y, a = flint.nmod_mpoly_ctx.get(("x", "y", "a"), modulus=2).gens()
    curve = lc.Curve(y**2 + y + a * x**3, field=field)
    assert curve.equation == y**2 + y + a * x**3
    assert curve.place(0, 1).value(a**2 * y) == field.gen() + 1


def test_poles_make_a_quotient():
    u, v = CONTEXTS[0].gens()
    assert lc.factor(u * v - 1, 2)[0].poly.terms == lc.Quotient(u * v - 1, u)
    assert repr(lc.puiseux(v**2 - u**3, 2)[0].series) == "u^(3/2) + O(u^2)"


def test_a_composite_modulus_and_a_ball_are_refused():
    with pytest.raises(lc.InvalidInputError, match="prime"):
        lc.factor_list(flint.nmod_poly([1, 1], 6))
    with pytest.raises(TypeError, match="no exact"):
        lc.factor_list(flint.arb_poly([1, 1]))


@pytest.mark.parametrize("name", ["w", "x"])
def test_a_given_finite_field_holds_the_elements_of_later_calls(name):
    field = flint.fq_default_ctx(3, 2, name)
    u, v = flint.fmpz_mpoly_ctx.get(NAMES).gens()
    w = field.gen()
    places = lc.Curve(v**2 - u**3 - u - 1, field=field).places_above(w)
    assert [place.value(v) ** 2 for place in places] == [w**3 + w + 1] * 2
    _, factors = lc.factor_list(flint.nmod_poly([1, 0, 1], 3), field=field)
    assert factors[0][0] * factors[1][0] == flint.fq_default_poly_ctx(field)([1, 0, 1])
