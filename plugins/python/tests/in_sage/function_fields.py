"""Thirty function fields of Sage, for the tests and for the benchmark."""

from sage.all import GF, QQ, FunctionField, PolynomialRing, QuadraticField, sage_eval

# The order of a finite field, or "Q" or "Q(i)", and an equation. The generator of the field is a.
CURVES = [
    (2, "y^3 + x^3*y + x"),
    (2, "y^4 + x*y + x^5 + x^2"),
    (2, "y^2 + x^2*y + x^9 + x^5"),
    (3, "y^3 - y - x^4"),
    (3, "x*y^3 + (x + 1)^2*y - x^5"),
    (3, "y^6 + x^2*y + x^4*(x + 1)^3"),
    (4, "y^2 + y + a*x^5"),
    (5, "y^5 - x^2*y - x^7 - x^3"),
    (7, "(y^2 - x^3)^2 - 4*x^5*y - x^7"),
    (8, "y^4 + a*x^2*y + x^7 + x^3"),
    (9, "y^3 + y - x^4"),
    (11, "y^5 - x^2*(x - 1)^3*(x + 2)^4"),
    (13, "(x^2 + y^2 - 1)^3 + 27*x^2*y^2"),
    (16, "y^4 + y - x^5"),
    (25, "y^4 - a*x^3*y + x^2*(x + a)^4"),
    (101, "(y^3 - x^2)^2 - x^5*y + 3*x^7"),
    (101, "(x + 1)*y^4 + x^2*y^2 - x^3*(x - 5)^2"),
    (1009, "y^7 - 2*x^3*y^2 + x^5*(x - 1)^2"),
    (32003, "(y^2 - x^3)*(y^2 - 2*x^3)*(y - x) + x^9"),
    (251, "y^8 + x^2*y^3 - x^7 + 5*x^9"),
    (17, "y^5 + (x^2 + 3)^2*y^2 - x*(x^2 + 3)^3"),
    ("Q", "x^3*y + y^3 + x"),
    ("Q", "y^2 - x^2*(x - 1)^3*(x^4 + 2)"),
    ("Q", "y^3 - x^2*(x - 1)^4*(x + 1)"),
    ("Q", "(y^2 - x^3)^2 - 4*x^5*y - x^7"),
    ("Q", "y^4 - 2*x*y^3 + x^2*y/3 - x^5"),
    ("Q", "(x^2 + y^2)^2 - x^2 + y^2"),
    ("Q", "y^5 + x^2*y^2 - x^3*(x - 2)^3"),
    ("Q(i)", "y^2 - (x - a)^2*(x^3 + a)"),
    ("Q(i)", "y^3 - a*x^2*y - x^4*(x + 1)"),
]


def function_field(field, equation, name="x"):
    """K(x)[y]/(f). Sage shares the caches of equal fields, so a new name for x gives one that has computed nothing."""
    constants = QQ if field == "Q" else QuadraticField(-1, "a") if field == "Q(i)" else GF(field, "a")
    line = FunctionField(constants, name)
    names = {"x": line.gen(), "y": PolynomialRing(line, "Y").gen(), "a": constants.gen()}
    return line.extension(sage_eval(equation, locals=names).monic(), "y")
