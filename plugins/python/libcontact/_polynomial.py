"""The package's own polynomials. Results for a text come as these, and every other kind crosses into C through them."""

import operator
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from ._context import Context, Scope
from ._display import Displayed
from ._errors import InvalidInputError
from ._field import RATIONALS, Field, are_same, field_at, field_of
from ._library import CData, text_at
from ._terms import Number, Terms, poly_of_terms, terms_of_poly

Names = tuple[str, ...]


def names_in(variables: str | Sequence[str]) -> Names:
    """The names in a list, or in a text with commas or spaces between them."""
    return tuple(re.findall(r"[^\s,]+", variables) if isinstance(variables, str) else variables)


class Polynomial(Displayed):
    """An exact polynomial, which may have negative exponents. One in no variable is an element of its field.

    `Polynomial("y^2 - x^3", "x, y")` and `Polynomial({(0, 2): 1, (3, 0): -1}, "x, y")` are the same. Polynomials have
    `+`, `-`, `*` and `**`, and `/` where the division is exact. They never change.
    """

    __slots__ = ("_field", "_root", "_terms", "_variables")

    _field: Field
    _variables: Names
    _terms: Terms
    # The minimal polynomial of the first variable, if that generates a residue field.
    _root: "Polynomial | None"

    def __new__(
        cls, terms: str | Mapping[tuple[int, ...], Number], variables: str | Sequence[str], field: Field | str = "Q"
    ) -> "Polynomial":
        coefficients = Field(field) if isinstance(field, str) else field
        names = names_in(variables)
        width = len(names) + bool(coefficients.generator)

        def read(scope: Scope) -> CData:
            if isinstance(terms, str):
                return scope.call("poly_from_text", coefficients, ",".join(names), terms)
            if any(len(row) != width for row in terms):
                raise InvalidInputError(f"each term needs {width} exponents, that of a field's generator coming first")
            if not all(isinstance(coefficient, int | Fraction) for coefficient in terms.values()):
                raise TypeError("a coefficient must be an int or a Fraction")
            # The library checks the names as it reads a text.
            scope.call("poly_from_text", coefficients, ",".join(names), "0")
            return poly_of_terms(scope, coefficients._to_c(scope), width, dict(terms))

        return Context().compute(lambda scope: polynomial_at(scope, read(scope), names))

    @property
    def field(self) -> Field:
        """The field of the coefficients."""
        return self._field

    @property
    def variables(self) -> Names:
        """The names of the variables."""
        return self._variables

    def terms(self) -> Terms:
        """The coefficient in Q or GF(p) of each row of exponents. That of the field's generator comes first."""
        return dict(self._terms)

    def degree(self, variable: str) -> int:
        """The largest exponent of a variable, or -1 for the zero polynomial."""
        column = self._column(variable)
        return max((row[column] for row in self._terms), default=-1)

    def _column(self, variable: str) -> int:
        """The place of a variable's exponent in a row."""
        if variable not in self._variables:
            raise InvalidInputError(f"{variable} is not among the variables {', '.join(self._variables)}")
        return self._variables.index(variable) + bool(self._field.generator)

    def _used(self) -> Names:
        """The variables that occur."""
        columns = {name: self._column(name) for name in self._variables}
        return tuple(name for name, column in columns.items() if any(row[column] for row in self._terms))

    def _renamed(self, variables: Names) -> "Polynomial":
        return polynomial_of(self._field, variables, self._terms)

    def _shifted(self, variable: str, shift: int) -> "Polynomial":
        """The product with a power of a variable."""
        at = self._column(variable)
        terms = {(*row[:at], row[at] + shift, *row[at + 1 :]): c for row, c in self._terms.items()}
        return polynomial_of(self._field, self._variables, terms, self._root)

    def _least_exponent(self, variable: str) -> int:
        column = self._column(variable)
        return min((row[column] for row in self._terms), default=0)

    def _in_variables(self, variables: Names) -> "Polynomial":
        """The same polynomial in other variables, among which are all that occur."""
        if variables == self._variables:
            return self
        for name in self._used():
            if name not in variables:
                raise InvalidInputError(f"{name} is not among the variables {', '.join(variables)}")
        columns: list[int | None] = [0] if self._field.generator else []
        columns += [self._column(name) if name in self._variables else None for name in variables]
        terms = {tuple([0 if at is None else row[at] for at in columns]): c for row, c in self._terms.items()}
        return polynomial_of(self._field, variables, terms)

    def _over(self, field: Field) -> "Polynomial":
        """The image over another field. A variable with the name of its generator becomes that generator."""
        if are_same(field, self._field):
            return polynomial_of(field, self._variables, self._terms)
        if self._field.generator or self._field.characteristic not in (0, field.characteristic):
            raise InvalidInputError(f"coefficients in {self._field} do not lie in the field {field}")
        others = tuple(name for name in self._variables if name != field.generator)
        columns = (field.generator, *others) if field.generator else others
        unreduced = polynomial_of(field, others, self._in_variables(columns)._terms)
        return Context().compute(lambda scope: polynomial_at(scope, unreduced._to_c(scope), others))

    def _with_generator_as_variable(self) -> "Polynomial":
        """The same terms over the prime field, for a system that lacks the extension."""
        if not self._field.generator:
            return self
        prime_field = field_of(self._field.characteristic)
        return polynomial_of(prime_field, (self._field.generator, *self._variables), self._terms)

    def _coordinates(self) -> dict[tuple[int, ...], list[Number]]:
        """Over an extension: for each monomial, the coefficients of the powers of the generator."""
        grouped: dict[tuple[int, ...], list[Number]] = {}
        for row, coefficient in self._terms.items():
            if row[1:] not in grouped:
                grouped[row[1:]] = [0] * self._field.degree
            grouped[row[1:]][row[0]] = coefficient
        return grouped

    def _to_c(self, scope: Scope) -> CData:
        width = len(self._variables) + bool(self._field.generator)
        return poly_of_terms(scope, self._field._to_c(scope), width, self._terms)

    def _text_by_weights(self, weights: list[int]) -> str:
        """The text with the terms by ascending weight."""
        arguments = (self, ",".join(self._variables), weights, len(weights))
        return Context().compute(lambda scope: text_at(scope.call("poly_to_text_by_weights", *arguments)))

    def __repr__(self) -> str:
        return Context().compute(lambda scope: text_at(scope.call("poly_to_text", self, ",".join(self._variables))))

    def __reduce__(self) -> tuple[Any, ...]:
        return Polynomial, (repr(self), self._variables, self._field)

    def __bool__(self) -> bool:
        return bool(self._terms)

    def _monomials(self) -> frozenset[tuple[object, Number]]:
        """The terms, in a form that does not depend on the list of variables."""
        names = self._with_generator_as_variable()._variables
        if self._field.generator:
            names = ("", *names[1:])
        return frozenset(
            (frozenset(power for power in zip(names, row, strict=True) if power[1]), coefficient)
            for row, coefficient in self._terms.items()
        )

    def _number(self) -> Number | None:
        """The value of a constant in the prime field."""
        return None if any(map(any, self._terms)) else sum(self._terms.values())

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return are_same(self._field, other._field) and self._monomials() == other._monomials()
        if isinstance(other, int | Fraction):
            characteristic = self._field.characteristic
            return self._number() == (other % characteristic if characteristic else other)
        return NotImplemented

    def __hash__(self) -> int:
        number = self._number()
        return hash(self._monomials() if number is None else number)

    def _combined(self, function: str, other: object, *, is_swapped: bool = False) -> "Polynomial":
        """A function of the C API on this polynomial and another, in the variables of both."""
        if isinstance(other, int | Fraction):
            other = constant(other)
        if not isinstance(other, Polynomial):
            return NotImplemented  # type: ignore[no-any-return]
        field = other._field if self._field == RATIONALS or other._field.generator else self._field
        operands = [self._over(field), other._over(field)]
        names = tuple(dict.fromkeys(operands[0]._variables + operands[1]._variables))
        operands = [operand._in_variables(names) for operand in operands]
        if is_swapped:
            operands.reverse()
        return Context().compute(lambda scope: polynomial_at(scope, scope.call(function, *operands), names))

    def __add__(self, other: "Polynomial | Number") -> "Polynomial":
        return self._combined("poly_add", other)

    def __sub__(self, other: "Polynomial | Number") -> "Polynomial":
        return self._combined("poly_sub", other)

    def __rsub__(self, other: Number) -> "Polynomial":
        return self._combined("poly_sub", other, is_swapped=True)

    def __mul__(self, other: "Polynomial | Number") -> "Polynomial":
        return self._combined("poly_mul", other)

    def __truediv__(self, other: "Polynomial | Number") -> "Polynomial":
        return self._combined("poly_div_exact", other)

    def __rtruediv__(self, other: Number) -> "Polynomial":
        return self._combined("poly_div_exact", other, is_swapped=True)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Polynomial":
        return 0 - self

    def __pow__(self, exponent: int) -> "Polynomial":
        base = self if exponent >= 0 else 1 / self
        arguments = (base, abs(operator.index(exponent)))
        return Context().compute(
            lambda scope: polynomial_at(scope, scope.call("poly_pow", *arguments), base._variables)
        )


def polynomial_of(field: Field, variables: Names, terms: Terms, root: Polynomial | None = None) -> Polynomial:
    """The polynomial that has these very terms, which are reduced and not zero."""
    polynomial = object.__new__(Polynomial)
    polynomial._field = field
    polynomial._variables = variables
    polynomial._terms = terms
    polynomial._root = root
    return polynomial


def constant(number: Number) -> Polynomial:
    """A rational number, as a polynomial in no variable."""
    return polynomial_of(RATIONALS, (), {(): number} if number else {})


def polynomial_at(scope: Scope, handle: CData, variables: Names | None = None) -> Polynomial:
    """The polynomial of a handle. Without names, its variables are numbered."""
    field = field_at(scope, scope.call("poly_field", handle))
    if variables is None:
        variables = tuple(f"x{index}" for index in range(scope.call("poly_variables", handle)))
    return polynomial_of(field, variables, terms_of_poly(scope, handle, field.characteristic))
