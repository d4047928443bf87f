"""The terms of a polynomial, to and from the flat arrays of the C API."""

import sys
from fractions import Fraction
from itertools import chain
from typing import TypeAlias

from ._context import Scope
from ._errors import SizeLimitError
from ._library import CData, ffi

# An element of Q, or one of GF(p) as an integer.
Number: TypeAlias = int | Fraction

# The coefficient of each row of exponents. Over an extension, a row starts with the exponent of the generator.
Terms: TypeAlias = dict[tuple[int, ...], Number]

LIMB_BYTES = 8

if sys.byteorder != "little":
    raise ImportError("libcontact's Python package needs a little-endian processor")


def _limb_count(natural: int) -> int:
    return (natural.bit_length() + 63) // 64


def limbs_of(natural: int) -> list[int]:
    """The limbs of a natural number, the least significant first."""
    digits = natural.to_bytes(_limb_count(natural) * LIMB_BYTES, "little")
    return memoryview(digits).cast("Q").tolist()


def natural_at(limbs: CData, count: int) -> int:
    """The natural number that has some limbs."""
    return int.from_bytes(ffi.buffer(limbs, count * LIMB_BYTES), "little") if count else 0


def poly_of_terms(scope: Scope, field: CData, width: int, terms: Terms) -> CData:
    """A new handle to the sum of some terms, whose rows have `width` exponents."""
    numerator_sizes = []
    denominator_sizes = []
    pool = bytearray()
    for coefficient in terms.values():
        numerator = coefficient.numerator
        size = _limb_count(numerator)
        numerator_sizes.append(-size if numerator < 0 else size)
        pool += abs(numerator).to_bytes(size * LIMB_BYTES, "little")
        size = _limb_count(coefficient.denominator)
        denominator_sizes.append(size)
        pool += coefficient.denominator.to_bytes(size * LIMB_BYTES, "little")
    try:
        exponents = ffi.new("int64_t[]", list(chain.from_iterable(terms)))
    except OverflowError:
        raise SizeLimitError("an exponent is past the limit of 2^60") from None
    sizes = [ffi.new("int64_t[]", numerator_sizes), ffi.new("int64_t[]", denominator_sizes)]
    limbs = ffi.from_buffer("uint64_t[]", pool)
    arrays = ffi.new("contact_terms *", [width, len(terms), exponents, *sizes, limbs, len(limbs)])
    return scope.call("poly_from_terms", field, arrays)


def _rows(arrays: CData) -> list[tuple[int, ...]]:
    """The rows of exponents in either kind of flat arrays."""
    if not arrays.variables:
        return [()] * int(arrays.count)
    exponents = ffi.unpack(arrays.exponents, arrays.variables * arrays.count)
    return list(zip(*[iter(exponents)] * arrays.variables, strict=True))


def terms_of_poly(scope: Scope, poly: CData, characteristic: int) -> Terms:
    """The terms of a handle."""
    if 0 < characteristic < 2**64:
        words = scope.call("poly_to_word_terms", poly)
        return dict(zip(_rows(words), ffi.unpack(words.coefficients, words.count), strict=True)) if words.count else {}
    arrays = scope.call("poly_to_terms", poly)
    if not arrays.count:
        return {}
    pool = ffi.buffer(arrays.limbs, arrays.limb_count * LIMB_BYTES)[:]
    numerator_sizes = ffi.unpack(arrays.numerator_sizes, arrays.count)
    denominator_sizes = ffi.unpack(arrays.denominator_sizes, arrays.count)
    terms: Terms = {}
    start = 0
    for row, signed_size, size in zip(_rows(arrays), numerator_sizes, denominator_sizes, strict=True):
        middle = start + abs(signed_size) * LIMB_BYTES
        end = middle + size * LIMB_BYTES
        magnitude = int.from_bytes(pool[start:middle], "little")
        numerator = -magnitude if signed_size < 0 else magnitude
        denominator = int.from_bytes(pool[middle:end], "little")
        terms[row] = numerator if denominator == 1 else Fraction(numerator, denominator)
        start = end
    return terms
