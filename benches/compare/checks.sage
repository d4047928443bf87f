"""Whether Sage's answers are those of libcontact."""

import time

from sage.all import GF, QQ, FunctionField, matrix, sage_eval


def function_field(p):
    return FunctionField(GF(p) if p else QQ, "x")


def read(K, text):
    R = K["y"]
    return sage_eval(text, {"x": R(K.gen()), "y": R.gen()})


def same_ring(theirs, numerators, denominators):
    """The change from one basis to the other is a matrix of polynomials with a constant determinant."""
    ours = [theirs[0].parent()(theirs[0].parent().polynomial_ring()(a)) / b for a, b in zip(numerators, denominators)]
    change = matrix([b.list() for b in theirs]) / matrix([b.list() for b in ours])
    return all(c.denominator().degree() == 0 for c in change.list()) and change.det().numerator().degree() == 0


def same_factors(theirs, ours, v, precision):
    left = list(ours)
    for factor, _ in theirs:
        near = [g for g in left if all(v(c) >= precision for c in (g - factor).list())]
        if not near:
            return False
        left.remove(near[0])
    return not left


def small_curve(position, f):
    """Prints the number of a curve, its genus, the degree of its index, and the milliseconds."""
    start = time.process_time()
    field = f.base_ring().extension(f, "y")
    genus, basis = field.genus(), field.maximal_order().basis()
    spent = time.process_time() - start
    index = matrix([b.list() for b in basis]).det().denominator().degree()
    print(position, genus, index, 1000 * spent, flush=True)


