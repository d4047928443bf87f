"""The texts of symbolic expressions, which are written from their trees so that no name or number is misread."""

from .._display import digits
from .._errors import UnsupportedError

_PLAIN = "exp log sin cos tan sec csc cot sinc sinh cosh tanh sech csch coth asin atan asinh atanh"

# The library's name of each function, by its names in SymPy and Sage.
FUNCTIONS = {
    **{name: name for name in _PLAIN.split()},
    **{f"arc{name}": f"a{name}" for name in ("sin", "tan", "sinh", "tanh")},
    "LambertW": "lambertw",
    "lambert_w": "lambertw",
}


def number_text(numerator: int, denominator: int) -> str:
    """A rational number, in brackets."""
    return f"({digits(numerator)})" if denominator == 1 else f"({digits(numerator)}/{digits(denominator)})"


def joined(sign: str, operands: list[str]) -> str:
    """A sum, a product or a power, in brackets."""
    return f"({sign.join(operands)})"


def call_text(name: str, operands: list[str]) -> str:
    """A function of one argument that the library knows."""
    if name not in FUNCTIONS or len(operands) != 1:
        raise UnsupportedError(f"the function {name} of {len(operands)} arguments is not among those of power series")
    return f"{FUNCTIONS[name]}({operands[0]})"
