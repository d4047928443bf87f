"""SymPy's objects in and out, checked by SymPy's own arithmetic."""

import pytest
import sympy
from sympy import GF, QQ, Eq, Function, I, O, Poly, Rational, Symbol, cancel, exp, expand, oo, sin, sqrt, symbols, tan

import libcontact as lc

x, y, z, t, a, b, T = symbols("x y z t a b T")


@pytest.mark.parametrize("number", [Rational(-3, 7), sqrt(2), I, sqrt(2) + sqrt(3), sympy.cbrt(2) / 3 + 1, 10**40])
def test_an_expression_comes_back_with_its_numbers(number):
    curve = lc.Curve(y**2 - (x - number) ** 2 * (x**3 + 5))
    assert curve.genus() == 1
    assert expand(curve.equation - (y**2 - (x - number) ** 2 * (x**3 + 5))) == 0
    one, other = curve.integral_basis()
    assert (one, expand(y / other - x + number)) == (1, 0)
    assert curve.invariants((number, 0)).milnor == 1


@pytest.mark.parametrize("domain", [QQ, GF(7), GF(2**127 - 1), QQ.algebraic_field(sqrt(5))])
def test_a_poly_comes_back_in_its_domain(domain):
    f = Poly((y**2 - x**3 - 1) * (x * y + 3) * 2, x, y, domain=domain)
    unit, factors = lc.factor_list(f)
    assert {(factor.gens, factor.domain) for factor, _ in factors} == {((x, y), domain)}
    assert factors[0][0] * factors[1][0] * unit == f
    (element,) = lc.Curve(Poly(y**2 - x**5 - x**2, x, y, domain=domain)).differentials()
    assert (element.numerator, element.denominator) == (Poly(x, x, y, domain=domain), Poly(1, x, y, domain=domain))


def test_symbols_keep_their_identity():
    odd = [Symbol("x_{1}", positive=True), Symbol("θ", integer=True)]
    curve = lc.Curve(odd[1] ** 2 - odd[0] ** 3, variables=odd)
    assert curve.integral_basis()[1] == odd[1] / odd[0]
    for name in ("I", "E", "pi", "inf", "K", "ab", "x2", "sqrt", "O", "b", "T"):
        u = Symbol(name)
        assert lc.Curve(y**2 - u**3).integral_basis()[1] == y / u
        assert lc.puiseux(y**2 - u**3, 2)[0].series == u ** Rational(3, 2) + O(u**2)
    with pytest.raises(lc.InvalidInputError, match="one name"):
        lc.Curve(y**2 - x - Symbol("x", real=True) ** 3)


@pytest.mark.parametrize(
    ("equation", "variables"),
    [
        (t**2 - x**3, ("x", "t")),
        (y**2 - z**3, ("z", "y")),
        (Poly(y**2 - x**3, y, x), ("x", "y")),
        (Poly(t**2 - z**3, z, t), ("z", "t")),
        (Poly(x**2 - y**3, x), ("y", "x")),
        (Poly(x**2 - 1 / y, x), ("y", "x")),
        (Poly(x**2 - y**3, x, domain=GF(5)[y]), ("y", "x")),
        (Eq(y**2 * z, x**3 + z**3), ("x", "y", "z")),
    ],
)
def test_the_roles_of_the_variables(equation, variables):
    assert lc.Curve(equation).variables == variables


def test_a_field_takes_the_coefficients():
    assert lc.Curve(x**3 * y + y**3 + x, field="GF(7)").genus() == 0
    assert lc.Curve(y**2 - x**3 / 2, field=GF(7)).equation == y**2 + 3 * x**3
    assert lc.factor_list(x**2 + a**2 + a, field="GF(4)")[1] == [(x + 1, 2)]
    curve = lc.Curve(y**2 - x**3 - 2, field=QQ.algebraic_field(sqrt(2)))
    assert curve.place(0, -sqrt(2)).value(y) == -sqrt(2)
    assert curve.code("2*inf", curve.places_above(0)).generator_matrix() == sympy.Matrix([[1, 1]])


def test_a_puiseux_series_solves_its_curve():
    f = (y**2 - x**3) ** 2 - 4 * x**5 * y - x**7 + x**9
    (branch,) = lc.puiseux(f, 5)
    assert expand(f.subs(y, branch.series.removeO())) + O(x**9) == O(x**9)
    (branch,) = lc.puiseux(y**2 + x**2 + x**3, 3)
    assert (branch.minpoly, branch.y) == (b**2 + 1, b * T + b * T**2 / 2 + O(T**3))
    (branch,) = lc.puiseux(y**2 - x**3, 1, at=oo)
    assert (branch.x, branch.y) == (T**-2, T**-3 + O(T**2))


def test_order_terms_go_in_and_out():
    first, _ = lc.factor(y**2 - x**2 - x**3, 3)
    assert first.poly == y + x + x**2 / 2 + O(x**3)
    assert lc.is_irreducible(y**2 - x**3 + O(x**5))
    with pytest.raises(lc.PrecisionError):
        lc.factor(y**2 - x**2 + O(x**3), 3)
    assert lc.factor(x * y - 1, 2)[0].poly == y - 1 / x + O(x**2)
    assert lc.factor(t**2 + 1, 2, prime=5)[0].poly.terms in (t + 7, t - 7)
    assert lc.newton_polygon(t**2 - 5, prime=5).sides[0].valuation == Rational(1, 2)


def test_functions_and_towers():
    curve = lc.Curve(y**2 + y - x**3 + x)
    assert list(curve.riemann_roch("3*inf")) == [1, x, y]
    assert cancel((curve.function(y) ** -1).native() - (y + 1) / (x**3 - x)) == 0
    assert curve.place(oo).valuation(x / (y + 1)) == 1
    u, v, w = symbols("u v w", positive=True)
    tower = lc.Tower([u**2 - z, v**2 - z**2 * u], 3, precision=1, variables=[z, u, v, w])
    assert (tower(v + z * u) * v).polynomial() == z**2 * u + z * u * v + w
    assert (tower(u) ** -1).polynomial() == u / z - u * v / z**2 + 1


@pytest.mark.parametrize(
    "series",
    [
        tan(sin(x)),
        exp(x) / (1 - x / 3),
        sqrt(1 + x) ** 3,
        sympy.LambertW(x),
        1 / sin(x),
        (1 + x) ** x,
        sympy.asinh(x).diff(x, 2),
    ],
)
def test_an_expansion_is_that_of_sympy(series):
    assert lc.expand(series, 6) == sympy.series(series, x, 0, 6).removeO()


def test_the_zero_test_reads_trees():
    airy = Function("A")(x)
    assert lc.is_zero(Eq(sin(x + y), sin(x) * sympy.cos(y) + sympy.cos(x) * sin(y)))
    assert lc.is_zero(airy.diff(x, 3) - airy - x * airy.diff(x), define="A(0) = 1; A'(0) = 0; A'' = x*A")
    assert lc.first_term(sin(Symbol("ab")) - Symbol("ab")) == (Rational(-1, 6), (3,))


def test_sympy_factors_a_hard_discriminant():
    p, q = sympy.nextprime(10**14), sympy.nextprime(10**15)
    field = lc.NumberField(t**2 - p * p * q)
    assert field.discriminant() == (q if q % 4 == 1 else 4 * q)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: lc.Curve(y**2 - 0.5 * x**3), "not exact"),
        (lambda: lc.Curve(Poly(y**2 - 0.5 * x**3)), "RR"),
        (lambda: lc.Curve(y**2 - sympy.pi * x**3), "must be rational"),
        (lambda: lc.Curve(y**2 - sin(x)), "no rational function"),
        (lambda: lc.Curve(y**2 - sqrt(x)), "no rational function"),
        (lambda: lc.Curve(Poly(y**2 - sin(x))), "not a symbol"),
        (lambda: lc.Curve(y**2 - a * x), "parameter"),
        (lambda: lc.Curve(y**2 - x**3 - 2).place(0, sqrt(2)), "give a field"),
        (lambda: lc.Curve(y**2 - x**3 - 2, "Q[a]/(a^2 - 2)").place(0, sqrt(2)), "give a field"),
        (lambda: lc.Curve(y**2 - x**3 - sqrt(2)).function(sqrt(3) * x), "no rational function over"),
        (lambda: lc.factor(t**2 - 2), "may be x or y"),
        (lambda: lc.is_zero(sin(x) - 0.5), "no rational number"),
        (lambda: lc.is_zero(sympy.gamma(1 + x)), "gamma"),
        (lambda: lc.is_zero(sympy.LambertW(x, -1)), "2 arguments"),
    ],
)
def test_what_could_be_misread_is_refused(call, cause):
    with pytest.raises(lc.ContactError, match=cause):
        call()


def test_a_solution_is_a_point():
    f = y**2 - (x - 2) ** 2 * (x + 2)
    (node,) = sympy.solve([f, f.diff(x), f.diff(y)], dict=True)
    curve = lc.Curve(f)
    assert curve.invariants(node).multiplicity == 2
    assert curve.invariants({y: 0, x: -2}).multiplicity == 1
    assert curve.place(sympy.Point(-1, 3)) == curve.place(-1, 3)


@pytest.mark.parametrize("domain", [sympy.ZZ, GF(7), QQ.algebraic_field(sqrt(2))])
def test_the_elements_of_rings_and_fields(domain):
    _, u, v = sympy.ring("u, v", domain)
    curve = lc.Curve(v**2 - u**3)
    assert curve.equation.as_expr() == (v**2 - u**3).as_expr().subs(6, -1)
    _, u, v = sympy.field("u, v", domain)
    assert curve.place(0, 0).valuation(v**3 / (2 * u + u**2)) == 7


def test_quotients_of_polys_show_their_formulas():
    basis = lc.Curve(Poly(y**2 - x**3, x, y)).integral_basis()
    assert (repr(basis), lc.latex(basis)) == ("[1, y/x]", "\\left[1, \\frac{y}{x}\\right]")


def test_the_symbols_of_several_series_are_alphabetical():
    assert lc.uniformize(y, x - y**2) == lc.uniformize("y", "x - y^2")


def test_a_text_of_variables_takes_any_name():
    lamda, theta = symbols("λ θ")
    assert list(lc.Curve(lamda**2 - theta**3, variables="θ, λ").integral_basis()) == [1, lamda / theta]
