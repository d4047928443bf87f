"""Fields of coefficients."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ._context import Context, Scope
from ._display import Displayed, digits, latex_of_text
from ._library import CData, ffi, text_at
from ._terms import Number, Terms, limbs_of, natural_at, poly_of_terms, terms_of_poly


@dataclass(frozen=True, init=False, repr=False)
class Field(Displayed):
    """Q, GF(p), or an extension P[a]/(m) of one of these.

    `Field("Q")`, `Field("GF(7)")`, `Field("GF(2^8)")` and `Field("Q[i]/(i^2 + 1)")` name some. Two fields are equal if
    they have the same modulus and the same name for their generator.

    characteristic: 0 or p.
    modulus: the coefficients of the monic m, from the degree 0. It is empty for a prime field.
    generator: the name by which texts call the root of m, or "".
    """

    characteristic: int
    modulus: tuple[Number, ...]
    generator: str

    def __new__(cls, name: str = "Q") -> "Field":
        return Context().compute(lambda scope: field_at(scope, scope.call("field_from_text", name)))

    @property
    def degree(self) -> int:
        """The degree over the prime field."""
        return max(len(self.modulus) - 1, 1)

    def __str__(self) -> str:
        return Context().compute(lambda scope: text_at(scope.call("field_to_text", self)))

    def __repr__(self) -> str:
        return f"Field({str(self)!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Field, (str(self),)

    def _latex_(self) -> str:
        prime_field = f"\\mathbb{{F}}_{{{digits(self.characteristic)}}}" if self.characteristic else "\\mathbb{Q}"
        _, bracket, extension = str(self).partition("[")
        return prime_field + latex_of_text(bracket + extension)

    def _to_c(self, scope: Scope) -> CData:
        known = scope.context.fields
        if self not in known:
            limbs = limbs_of(self.characteristic)
            field = scope.call("field_prime_limbs", limbs, len(limbs)) if limbs else scope.call("field_rationals")
            if self.modulus:
                terms: Terms = {(degree,): coefficient for degree, coefficient in enumerate(self.modulus)}
                modulus = poly_of_terms(scope, field, 1, terms)
                field = scope.call("field_extension", modulus, self.generator)
            scope.call("keep", field)
            known[self] = field
        return known[self]


def field_of(characteristic: int, modulus: Sequence[Number] = (), generator: str = "") -> Field:
    """The field of a multiple of its modulus. The first call that uses it checks that it is one."""
    if modulus and modulus[-1] != 1:
        scale = pow(int(modulus[-1]), -1, characteristic) if characteristic else 1 / Fraction(modulus[-1])
        modulus = [coefficient * scale for coefficient in modulus]
    if characteristic:
        modulus = [coefficient % characteristic for coefficient in modulus]
    field = object.__new__(Field)
    vars(field).update(characteristic=characteristic, modulus=tuple(modulus), generator=generator)
    return field


RATIONALS = field_of(0)


def field_at(scope: Scope, handle: CData) -> Field:
    """The field of a handle."""
    name = ffi.string(scope.call("field_to_text", handle))
    if name == b"Q":
        return RATIONALS
    if name not in scope.fields:
        characteristic = natural_at(*scope.call("field_characteristic", handle))
        generator = text_at(scope.call("field_generator", handle))
        modulus = []
        if generator:
            terms = terms_of_poly(scope, scope.call("field_modulus", handle), characteristic)
            modulus = [terms.get((degree,), 0) for degree in range(max(terms)[0] + 1)]
        scope.fields[name] = field_of(characteristic, modulus, generator)
    field: Field = scope.fields[name]
    return field


@functools.lru_cache(maxsize=64)
def local_field_named(name: str) -> tuple[Field, int | None]:
    """The field K and no prime for a name of K, or Q and p for a name of Q_p."""

    def read(scope: Scope) -> tuple[Field, int | None]:
        local_field = scope.call("local_field_from_text", name)
        prime = natural_at(*scope.call("local_field_p", local_field))
        return field_at(scope, scope.call("local_field_coefficients", local_field)), prime or None

    return Context().compute(read)


def are_same(field: Field, other: Field) -> bool:
    """Whether two fields are equal but for the names of their generators."""
    return field.characteristic == other.characteristic and field.modulus == other.modulus
