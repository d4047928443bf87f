"""Local factors, towers, number fields and power series, from texts."""

import math
import random
from fractions import Fraction

import pytest

import libcontact as lc
from libcontact import Polynomial


def test_factors_multiply_back_to_their_precision():
    f = Polynomial("(y^2 - x^3)*(y - 1)*(y + x) + x^7", "x, y")
    factors = lc.factor(f, 9)
    assert sorted((factor.e, factor.f) for factor in factors) == [(1, 1), (1, 1), (2, 1)]
    difference = math.prod(factor.poly.terms for factor in factors) - f
    assert min(exponents[0] for exponents in difference.terms()) == 9
    assert all(lc.is_irreducible(factor.poly) for factor in factors)


def test_a_list_says_how_its_input_was_read():
    factors = lc.factor("(x + 2)*(y^2 - x)", at="x^2 + 1")
    assert (factors.about.at, factors.about.content, factors.about.precision) == (
        "x = t + c",
        Polynomial("x + 2", "x"),
        1,
    )
    assert factors[0].poly.terms.field == lc.Field("Q[c]/(c^2 + 1)")


def test_a_factor_brings_its_precision_into_the_next_call():
    (factor,) = lc.factor("y^2 - 17*25", 2, prime=5)
    assert repr(factor.poly) == "y^2 + O(5^2)"
    with pytest.raises(lc.PrecisionError):
        lc.factor(factor.poly, 2)


def test_factors_over_an_extension_of_the_p_adics():
    as_text = lc.factor("y^2 + 1", 3, prime=3, field="Q[a]/(a^2 - 2)")
    as_object = lc.factor(Polynomial("y^2 + 1", "y", "Q[a]/(a^2 - 2)"), 3, prime=3)
    assert as_text == as_object
    assert [factor.degree for factor in as_text] == [1, 1]


def test_tame_and_wild_branches():
    (branch,) = lc.puiseux("y^2 - 3*x^3 - x^4", 3)
    assert (branch.scale, repr(branch.series)) == (3, "9*s^(3/2) + 9/2*s^(5/2) + O(s^3)")
    assert repr(lc.puiseux("u*v^2 - 1", 1)[0].series) == "u^(-1/2) + O(u)"
    tame, wild = lc.puiseux("(y^2 + x*y + x)*(y - 1)", 2, field="GF(2)")
    assert (repr(tame.series), wild.e, repr(wild.uniformizer)) == ("1 + O(x^2)", 2, "y")
    assert [row.order for row in lc.valuations("y^2 - x^3", "y/x^2")] == [-1]


def test_slopes_and_their_precisions():
    f = "y^3 + y^2 + 5 + O(5^4)"
    assert [side.valuation for side in lc.newton_polygon(f, prime=5).sides] == [Fraction(1, 2), 0]
    assert [row.degree for row in lc.slope_factors(f, 2, prime=5)] == [2, 1]
    with pytest.raises(lc.PrecisionError):
        lc.slope_factors(f, 9, prime=5)
    assert lc.slope_factors(f, 9, prime=5, partial=True)[1].poly.precisions == (4,)
    quotient, remainder = lc.local_divmod("y^2 + 1 + O(x^2)", "y - x", 5)
    assert (repr(quotient), repr(remainder)) == ("y + x + O(x^5) + O(x^5)*y", "1 + O(x^2)")


def test_extensions_of_the_p_adics():
    (field,) = lc.local_fields("y^2 + 1", 2, 5)
    assert (field.e, field.different) == (2, 2)
    root = lc.local_isomorphism("y^2 + 1", "y^2 - 7", 2, 10)
    assert root.degree("y") == 1
    assert (root.terms()[(1,)] ** 2 + 7) % 2**10 == 0
    assert lc.local_isomorphism("y^2 + 1", "y^2 - 3", 2, 10) is None
    assert lc.clusters("(y^2 - 125)*(y - 1)", prime=5).cluster.size == 3


def test_exact_factors():
    unit, factors = lc.factor_list("2*x^4 - 2*y^2")
    assert unit * math.prod(factor**power for factor, power in factors) == Polynomial("2*x^4 - 2*y^2", "x, y")
    assert len(factors) == 2


@pytest.mark.parametrize("method", ["auto", "elementary", "plain", "flattened"])
@pytest.mark.parametrize("field", ["Q", "GF(7)", "GF(9)"])
def test_a_product_in_a_tower_is_that_of_the_polynomials(field, method):
    tower = lc.Tower("u^2 - z; v^2 - z^2*u", 3, precision=4, variables="z, u, v, w", field=field, method=method)
    generator = random.Random(1)

    def element():
        terms = [f"{generator.randrange(1, 3)}*z^{generator.randrange(3)}*u^{i % 2}*v^{i // 2}" for i in range(4)]
        return Polynomial(" + ".join(terms), "z, u, v, w", field)

    a, b = element(), element()
    product = tower(a) * tower(b)
    assert product == tower(a * b) != tower(a * b) + "z"
    assert product.precision() == tower(a).valuation() + tower(b).valuation() + 4
    assert product / b == a


def test_the_operations_of_a_tower():
    tower = lc.Tower("phi1^2 - z", Fraction(3, 2), precision=2)
    z, phi1, phi2 = tower.gens()
    assert (tower.height, tower.degree, tower.slopes) == (1, 2, [Fraction(1, 2), Fraction(3, 2)])
    assert repr(phi1 * phi1) == "z + phi2 + O(z^3)"
    assert (phi1 + z) ** -3 * (phi1 + z) ** 3 == 1
    divisor = phi2 + z * phi1
    quotient, remainder = divmod(phi2**2, divisor)
    assert quotient * divisor + remainder == phi2**2
    assert divisor.pre_inverse() == quotient == phi2**2 // divisor
    assert tower.from_plain(phi2.to_plain()) == phi2
    assert [level.separable for level in tower.levels()] == [True]
    assert tower.flatten().levels[0].degree == 2
    assert eval(repr(tower), vars(lc)).polynomials == tower.polynomials
    with pytest.raises(lc.PrecisionError):
        (phi1 * phi1 - z) * phi1


def test_the_tower_of_a_branch_satisfies_its_curve():
    tower = lc.BranchTower("(y^2 - x^3)^2 - 4*x^5*y - x^7", precision=8)
    x, y, *_ = tower.gens()
    assert (tower.degree, tower.scaling, y.valuation()) == (4, 0, Fraction(3, 2))
    assert y**4 - 2 * x**3 * y**2 + x**6 == 4 * x**5 * y + x**7 != 4 * x**5 * y


def test_a_number_field_with_a_common_index_divisor():
    field = lc.NumberField("t^3 - t^2 - 2*t - 8")
    assert field.discriminant() == -503
    assert field.integral_basis(hermite=True) == field.p_maximal_basis(2, hermite=True)
    primes = field.primes_above(2)
    assert sorted(prime.valuation("t") for prime in primes) == [0, 1, 2]
    assert all(prime.valuation(prime.generator) > 0 and prime.residue(3) == 1 for prime in primes)
    assert (primes[0].valuation(0), primes[0].residue("1/2")) == (math.inf, math.inf)
    assert [prime.residue_field().degree for prime in field.primes_above(3)] == [3]


def test_a_hard_discriminant_takes_hints():
    p, q = 2**89 - 1, 2**107 - 1
    field = lc.NumberField(f"y^2 - {p * p * q}")
    with pytest.raises(lc.SizeLimitError, match="cannot factor"):
        field.discriminant()
    assert field.discriminant([p]) == 4 * q


def test_power_series():
    assert lc.is_zero("atan(x) + atan(y) - atan((x + y)/(1 - x*y))")
    assert lc.first_term("T - x", define="T(0) = 0; T' = 1 + T^2") == (Fraction(1, 3), (3,))
    assert lc.first_term("sin(x)^2 + cos(x)^2 - 1") is None
    assert lc.expand("1/sin(x)", 2) == Polynomial("1/x + x/6", "x")
    assert lc.expand(lc.Quotient(1, Polynomial("1 - t", "t")), 3) == Polynomial("1 + t + t^2", "t")
    regions = lc.uniformize("y^2 - 2*x^3")
    assert 0 < len(lc.uniformize("y^2 - 2*x^3", solutions=True)) < len(regions)
