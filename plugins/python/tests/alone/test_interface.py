"""The table, the exceptions, and how objects show themselves."""

import doctest
import inspect
import pickle
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import libcontact as lc
from libcontact import Curve, Divisor, NumberField, Place, Polynomial, Tower, TowerSeries

# What offers each operation of the table.
FRONTS = {
    "factor": lc.factor,
    "irreducible": lc.is_irreducible,
    "puiseux": lc.puiseux,
    "valuation": lc.valuations,
    "branch-tower": lc.BranchTower,
    "invariants": Curve.invariants,
    "integral-basis": Curve.integral_basis,
    "genus": Curve.genus,
    "discriminant": Curve.discriminant,
    "singularities": Curve.singularities,
    "places": Curve.places,
    "places-above": Curve.places_above,
    "divisor": Curve.divisor,
    "riemann-roch": Divisor.riemann_roch,
    "differentials": Divisor.differentials,
    "gaps": Place.gaps,
    "laurent": Place.expansion,
    "adjoints": Curve.adjoints,
    "code": Curve.code,
    "jacobian": Divisor.divisor_class,
    "count": Curve.count_points,
    "zeta": Curve.l_polynomial,
    "parametrize": Curve.parametrize,
    "primes": NumberField.primes_above,
    "maximal-order": NumberField.integral_basis,
    "local-field": lc.local_fields,
    "isomorphic": lc.local_isomorphism,
    "clusters": lc.clusters,
    "mul": TowerSeries.__mul__,
    "div": TowerSeries.__divmod__,
    "pow": TowerSeries.__pow__,
    "inverse": TowerSeries.inverse,
    "preinverse": TowerSeries.pre_inverse,
    "tower-valuation": TowerSeries.valuation,
    "to-plain": TowerSeries.to_plain,
    "from-plain": Tower.from_plain,
    "flatten": Tower.flatten,
    "tower": Tower.levels,
    "slope-factor": lc.slope_factors,
    "poly-div": lc.local_divmod,
    "polygon": lc.newton_polygon,
    "poly-factor": lc.factor_list,
    "is-zero": lc.is_zero,
    "expand": lc.expand,
    "uniformize": lc.uniformize,
    "operations": lc.operations,
}


def test_each_operation_has_a_front():
    assert {operation.name for operation in lc.operations()} == set(FRONTS)


@pytest.mark.parametrize("operation", lc.operations(), ids=lambda operation: operation.name)
def test_each_example_of_the_table_runs_and_shows_itself(operation):
    keys = {key.path for key in operation.keys} | {"field", "radicals", "variables", "at"}
    for example in operation.examples:
        result = lc.run(operation.name, **{name: True if name == "svg" else text for name, text in example})
        assert vars(result)
        assert set(vars(result)) <= keys
        assert pickle.loads(pickle.dumps(result)) == result
        assert repr(result).startswith("Record(")
        assert result._repr_latex_().count("{") == result._repr_latex_().count("}")


def test_a_call_by_name_takes_objects_and_selections():
    f = Polynomial("y^3 - x*y", "x, y")
    assert lc.run("factor", f=f, select="factors.e") == [1, 2]
    assert lc.run("valuation", f="y^3 - x*y", g=Polynomial("y + x", "y, x"), select="factors.order") == [1, 1]
    assert lc.run("primes", f="y^2 + 1", prime=2, g=["y + 1", 4], select="primes.orders") == [[1, 4]]
    assert lc.run("uniformize", EXPR="x", and_="y", solutions=True, max_regions=9, select="regions.zero") == [
        ["x", "y"]
    ]
    with pytest.raises(lc.InvalidInputError, match="no parameter 'perc'"):
        lc.run("factor", f=f, perc=3)
    with pytest.raises(lc.InvalidInputError, match="no operation"):
        lc.run("fact", f=f)


def test_the_package_needs_no_other_system():
    assert doctest.testmod(lc) == (0, 2)
    assert not {"sympy", "flint", "sage"} & set(sys.modules)
    assert (Path(lc.__file__).parent / "py.typed").exists()


def test_everything_public_has_a_docstring():
    for name in lc.__all__:
        item = getattr(lc, name)
        members = [member for own, member in vars(item).items() if own[0] != "_"] if inspect.isclass(item) else []
        assert all(map(inspect.getdoc, [item, *members])), name


@pytest.mark.parametrize(
    ("call", "kinds", "cause"),
    [
        (lambda: Curve("y^2 - + * x"), (lc.ParseError, ValueError), "position 9"),
        (lambda: Curve("y^2 - x^2").genus(), (lc.InvalidInputError, ValueError), "reducible"),
        (lambda: Curve("y^2 - x\0 + x^5"), (lc.InvalidInputError,), "NUL"),
        (lambda: Curve("y^2 - x", "GF(6)"), (lc.InvalidInputError,), "6"),
        (lambda: Curve([1, 2]), (TypeError,), "list is no text"),
        (lambda: Curve("y^2 - x").place(0.5, 1), (lc.InvalidInputError,), "not exact"),
        (lambda: Curve("y^2 - x", "GF(3)").count_points(-1), (lc.SizeLimitError,), "negative"),
        (lambda: Curve("y^2 - x", "GF(3)").function(Polynomial("x", "x", "GF(5)")), (ValueError,), "GF.5. do not lie"),
        (lambda: Curve("y^2 - x").function(Polynomial("t", "t")), (ValueError,), "t is not among"),
        (lambda: lc.factor("y^2 + O(x)", 3), (lc.PrecisionError, ArithmeticError), "precision|known"),
        (lambda: lc.factor("y^2 - x", 10**30), (lc.SizeLimitError,), "prec"),
        (lambda: lc.factor("y^2 - x", 2.5), (TypeError,), "integer"),
        (lambda: lc.factor("y^2 - 2", prime=4), (lc.InvalidInputError,), "prime"),
        (lambda: lc.factor(Polynomial("x^2 - 2", "x")), (lc.InvalidInputError,), "free of y"),
        (lambda: lc.NumberField("x*y - 1"), (lc.InvalidInputError,), "one variable"),
        (lambda: Polynomial("x + 1", "x") ** 10**12, (lc.SizeLimitError, OverflowError), "limit"),
        (lambda: Polynomial({(1,): 0.5}, "x"), (TypeError,), "Fraction"),
        (
            lambda: lc.run("expand", EXPR="exp(x)", field="GF(5)"),
            (lc.UnsupportedError, NotImplementedError),
            "characteristic 0",
        ),
    ],
)
def test_a_refusal_names_its_cause(call, kinds, cause):
    with pytest.raises(kinds[0], match=cause) as raised:
        call()
    assert all(isinstance(raised.value, kind) for kind in kinds)


def test_numbers_of_any_size_cross_whole():
    huge = 7**20_000
    f = Polynomial({(0, 1): Fraction(-huge, 3), (2**40, 0): 1}, "x, y")
    assert f == Polynomial(repr(f), "x, y") == pickle.loads(pickle.dumps(f))
    assert f.terms()[(0, 1)] == Fraction(-huge, 3)
    assert lc.factor_list(Polynomial({(1,): huge}, "x"))[0] == huge
    assert len(lc.latex(huge)) == 16_902


def test_polynomials_are_values():
    x, y = Polynomial("x", "x"), Polynomial("y", "y")
    assert (x - y) * (x + y) == Polynomial("x^2 - y^2", "y, x")
    assert hash(x * y / y) == hash(x)
    assert (1 - x**2) / (1 + x) == -x + 1
    assert x**-2 * x**2 == 1
    assert Polynomial("a", "", "GF(4)") ** 3 == 1 != Polynomial("a", "", "GF(4)")


@pytest.mark.parametrize(
    ("value", "formula"),
    [
        (Curve("y^2 - x^3/2", "GF(9)"), r"y^{2} + x^{3} = 0 \text{ over } \mathbb{F}_{3}[a]/(a^{2} + 2 a + 2)"),
        (Curve("y^2 - x^3").function("y/x"), r"\frac{y}{x}"),
        (Curve("y^2 - x^3").divisor("2*inf"), r"2 (\infty, \infty)"),
        (Curve("y^2 - x^3 - 1").riemann_roch("3*inf"), r"\left\langle 1, x, y \right\rangle"),
        (lc.puiseux("y^2 - x^3", 2)[0].series, "x^{3/2} + O(x^{2})"),
        (Tower("phi1^2 - z", precision=1)("phi1/2"), r"\frac{1}{2} \varphi_{1}"),
        (NumberField("y^2 + 1"), r"\mathbb{Q}[y]/(y^{2} + 1)"),
    ],
    ids=repr,
)
def test_a_notebook_shows_a_formula(value, formula):
    assert lc.latex(value) == formula
    assert value._repr_latex_() == rf"$\displaystyle {formula}$"
