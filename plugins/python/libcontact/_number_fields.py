"""Number fields: their rings of integers and their primes."""

import operator
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ._ambient import Ambient, Formula, ambient_of
from ._calls import ask, ask_array
from ._context import Context, Handle
from ._display import Displayed, digits, integer_of, latex
from ._errors import InvalidInputError, SizeLimitError
from ._field import RATIONALS
from ._plane import field_apart_from, quotient_in
from ._polynomial import Polynomial
from ._records import Listing, Record
from ._table import INT64_MAX, call, p_adic_field
from ._values import Quotient
from ._variables import Shape


class PrimeIdeal(Displayed):
    """A prime of the ring of integers of a number field, from `NumberField.primes_above`.

    p: the prime number under it.
    e, f: its ramification index and its residue degree.
    """

    def __init__(self, ambient: Ambient, polynomial: Polynomial, p: int, handle: Handle) -> None:
        self._ambient = ambient
        self._polynomial = polynomial
        self._handle = handle
        e, f, generator = ask(handle, "prime_data")
        self._generator: Polynomial = generator._renamed(ambient.variables)
        self.p: int = ambient.exported(p)
        self.e: int = ambient.exported(e)
        self.f: int = ambient.exported(f)

    @property
    def generator(self) -> Any:
        """An algebraic integer that generates the prime together with p."""
        return self._ambient.ring.element(self._generator)

    def valuation(self, element: Formula) -> Any:
        """The exponent of the prime in an element, which is a polynomial or a quotient. That of zero is infinite."""
        valuation = ask(self._handle, "prime_valuation", *quotient_in(self._ambient, self._handle.context, element))
        if abs(valuation) >= INT64_MAX:
            return self._ambient.ring.infinity(1 if valuation > 0 else -1)
        return self._ambient.exported(valuation)

    def residue(self, element: Formula) -> Any:
        """The class of an element in the residue field, or infinity at a pole."""
        residue = ask(self._handle, "prime_residue", *quotient_in(self._ambient, self._handle.context, element))
        if residue is None:
            return self._ambient.ring.infinity(1)
        return self._ambient.exported(residue._over(field_apart_from(residue.field, self._polynomial.variables)))

    def residue_field(self) -> Any:
        """The residue field. Unless it is GF(p), its generator is b, or b1 if b generates the number field."""
        field = ask(self._handle, "prime_residue_field")[0]
        return self._ambient.ring.field(field_apart_from(field, self._polynomial.variables))

    def _key(self) -> tuple[object, ...]:
        """What determines the prime. The library finds the same generator each time."""
        return self._polynomial, int(self.p), self._generator

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, PrimeIdeal) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"({digits(int(self.p))}, {self._generator})"


def defining_polynomial(value: Formula) -> tuple[Ambient, Polynomial]:
    """The ambient of an exact polynomial in one variable over Q that is not constant, and that polynomial."""
    ambient, operand = ambient_of(value, Shape.LINE)
    if isinstance(operand, str):
        operand = call("poly-factor", replace(ambient, field=RATIONALS), {"f": operand}, "polynomial")
    is_rational = isinstance(operand, Polynomial) and operand.field == RATIONALS and len(operand.variables) == 1
    if not isinstance(operand, Polynomial) or not is_rational or operand._least_exponent(operand.variables[0]) < 0:
        raise InvalidInputError("a number field needs an exact polynomial in one variable over Q")
    if operand.degree(operand.variables[0]) < 1:
        raise InvalidInputError("the polynomial of a number field must not be constant")
    return ambient.knowing(operand), operand


class NumberField(Displayed):
    """The field Q[y]/(f), for a polynomial of any kind in one variable over Q, or for a number field of Sage.

    The polynomial need not be monic. If it is squarefree and reducible, it stands for the product of its fields.
    """

    def __init__(self, polynomial: Formula) -> None:
        self._ambient, self._polynomial = defining_polynomial(polynomial)
        # Primes that a system has found for numbers that the library could not factor.
        self._hints: set[int] = set()

    @property
    def polynomial(self) -> Any:
        """The polynomial f."""
        return self._ambient.exported(self._polynomial)

    @property
    def degree(self) -> int:
        """The degree over Q."""
        return self._polynomial.degree(self._polynomial.variables[0])

    def _maximal_order(self, primes: Iterable[int], selection: str | None, *, hermite: bool = False) -> Any:
        """The result of the operation. Where its proof needs the primes of a large number, the system finds them."""
        given = {operator.index(prime) for prime in primes}
        while True:
            hints = sorted(given | self._hints)
            arguments = {"f": self._polynomial, "hermite": hermite, "primes": ",".join(map(digits, hints)) or None}
            try:
                return call("maximal-order", self._ambient, arguments, selection)
            except SizeLimitError as error:
                composite = re.search(r"cannot factor the composite divisor (\d+)", str(error))
                found = self._ambient.ring.prime_divisors(integer_of(composite[1])) if composite else None
                if found is None or set(found) <= set(hints):
                    raise
                self._hints = self._hints | set(found)

    def _basis(self, result: Record) -> Listing[Any]:
        basis = [Quotient(row.numerator, row.denominator) for row in vars(result).pop("basis")]
        elements = [self._ambient.ring.element(element.numerator / element.denominator) for element in basis]
        return Listing(elements, self._ambient.exported(result))

    def discriminant(self, primes: Iterable[int] = ()) -> int:
        """The discriminant of the ring of integers, with its sign. `primes` are as for `integral_basis`."""
        discriminant: int = self._ambient.exported(self._maximal_order(primes, "discriminant"))
        return discriminant

    def integral_basis(self, primes: Iterable[int] = (), *, hermite: bool = False) -> Listing[Any]:
        """A basis of the ring of integers, by ascending degree. `about` has its `discriminant` and `index`.

        primes: primes that may divide the discriminant. Without SymPy or Sage to factor it, a large composite number
            that the proof depends on raises `SizeLimitError`, which names it.
        hermite: give the Hermite form, which is unique.
        """
        return self._basis(self._maximal_order(primes, None, hermite=hermite))

    def p_maximal_basis(self, p: int, *, hermite: bool = False) -> Listing[Any]:
        """A basis of algebraic integers whose ring is maximal at the prime p."""
        over_p = replace(self._ambient, prime=operator.index(p))
        return self._basis(call("integral-basis", over_p, {"f": self._polynomial, "hermite": hermite}))

    def primes_above(self, p: int) -> list[PrimeIdeal]:
        """The primes above p, by ascending residue degree and then ramification index."""
        p = operator.index(p)
        context = Context()
        p_adics = context.compute(lambda scope: scope.keep(p_adic_field(scope, p)))
        primes = ask_array(context, "poly_primes_above", self._polynomial, p_adics)
        return [PrimeIdeal(self._ambient, self._polynomial, p, handle) for handle in primes]

    def __repr__(self) -> str:
        return f"NumberField('{self._polynomial}')"

    def _latex_(self) -> str:
        return f"\\mathbb{{Q}}[{latex(self._polynomial.variables[0])}]/({latex(self._polynomial)})"
