"""Exact, fast algebra of plane curves, local fields and contact towers.

>>> from libcontact import Curve
>>> Curve("x^3*y + y^3 + x").genus()
3

Every function takes texts, and the objects of SymPy, python-flint and Sage. A result has the kind of its input.

Curve            the genus, integral bases, places, divisors, Riemann-Roch spaces, codes and Jacobians
factor, puiseux  factors over K((x)) and Q_p, and the series of branches
Tower            products and divisions in a contact tower
NumberField      rings of integers and prime ideals
is_zero, expand  power series that expressions and differential equations define
run              any operation of the command, by its name
limits           bounds on time and memory, and threads

The functions on polynomials over K((x)) and Q_p share these keywords:

at         the place of K(x), if not x = 0: a value of x, an irreducible polynomial in x, or infinity. Results are then
           in the local parameter t, which is x - c for a root c of the place, or 1/x
prime      the p of Q_p. A polynomial over Sage's Q_p needs none
field      the field of the coefficients, if the input does not show it
variables  x and y in this order, if the input does not show their roles
"""

from ._codes import Code
from ._curves import Curve
from ._display import latex
from ._divisors import Divisor, DivisorClass, Place
from ._errors import (
    ContactError,
    InternalError,
    InvalidInputError,
    MemoryLimitError,
    ParseError,
    PrecisionError,
    SizeLimitError,
    TimeLimitError,
    UnsupportedError,
)
from ._factoring import factor_list
from ._field import Field
from ._functions import Function, FunctionSpace
from ._library import lib as _lib
from ._library import text_at as _text_at
from ._limits import limits
from ._local import (
    LocalFactor,
    clusters,
    factor,
    is_irreducible,
    local_divmod,
    local_fields,
    local_isomorphism,
    newton_polygon,
    slope_factors,
    valuations,
)
from ._number_fields import NumberField, PrimeIdeal
from ._operations import operations, run
from ._polynomial import Polynomial
from ._power_series import expand, first_term, is_zero, uniformize
from ._puiseux import Branch, puiseux
from ._records import Listing, Record
from ._towers import BranchTower, Tower, TowerSeries
from ._values import LocalPolynomial, Quotient, Series

__version__: str = _text_at(_lib.contact_version())

__all__ = [
    "Branch",
    "BranchTower",
    "Code",
    "ContactError",
    "Curve",
    "Divisor",
    "DivisorClass",
    "Field",
    "Function",
    "FunctionSpace",
    "InternalError",
    "InvalidInputError",
    "Listing",
    "LocalFactor",
    "LocalPolynomial",
    "MemoryLimitError",
    "NumberField",
    "ParseError",
    "Place",
    "Polynomial",
    "PrecisionError",
    "PrimeIdeal",
    "Quotient",
    "Record",
    "Series",
    "SizeLimitError",
    "TimeLimitError",
    "Tower",
    "TowerSeries",
    "UnsupportedError",
    "clusters",
    "expand",
    "factor",
    "factor_list",
    "first_term",
    "is_irreducible",
    "is_zero",
    "latex",
    "limits",
    "local_divmod",
    "local_fields",
    "local_isomorphism",
    "newton_polygon",
    "operations",
    "puiseux",
    "run",
    "slope_factors",
    "uniformize",
    "valuations",
]

# Tracebacks, `help` and pickles name the package, and not its private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
