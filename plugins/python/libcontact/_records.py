"""Results that have several parts."""

from collections.abc import Iterable
from types import SimpleNamespace
from typing import Any, TypeVar

from ._display import Displayed, latex, words

Item = TypeVar("Item")


def _aligned(lines: Iterable[str]) -> str:
    return "\\begin{aligned}" + " \\\\ ".join(lines) + "\\end{aligned}"


class Record(SimpleNamespace, Displayed):
    """The parts of a result, as attributes. They have the keys of the operation, and `vars(record)` is a dict."""

    def __getitem__(self, key: str) -> Any:
        return vars(self)[key]

    def __contains__(self, key: str) -> bool:
        return key in vars(self)

    def _shown(self) -> dict[str, Any]:
        """The parts, without the text of a picture."""
        return {key: value for key, value in vars(self).items() if key != "svg"}

    def __repr__(self) -> str:
        parts = ", ".join(f"{key}={value!r}" for key, value in self._shown().items())
        return f"{type(self).__name__}({parts})"

    def _latex_(self) -> str:
        return _aligned(f"{words(key)} &= {latex(value)}" for key, value in self._shown().items())

    def _repr_svg_(self) -> str | None:
        """The picture, if one was asked for."""
        return vars(self).get("svg")


class Listing(list[Item], Displayed):
    """A list of results, which a notebook shows as a table.

    about: what the operation says beside the list, such as the `precision` that it chose, the local parameter `at` a
    place, the `variables` and the `radicals` that it found in a text, or the `content` that it dropped.
    """

    def __init__(self, items: Iterable[Item] = (), about: Record | None = None) -> None:
        super().__init__(items)
        self.about = Record() if about is None else about

    def _latex_(self) -> str:
        rows = [item._shown() for item in self if isinstance(item, Record)]
        if not rows or len(rows) != len(self):
            return f"\\left[{', '.join(map(latex, self))}\\right]"
        keys = list(dict.fromkeys(key for row in rows for key in row))
        heading = " & ".join(map(words, keys))
        body = " \\\\ ".join(" & ".join(latex(row.get(key)) for key in keys) for row in rows)
        return f"\\begin{{array}}{{{'c' * len(keys)}}} {heading} \\\\ \\hline {body} \\end{{array}}"


def listing(record: Record, key: str) -> Listing[Any]:
    """The list under a key of a record, with the other keys beside it."""
    about = dict(vars(record))
    return Listing(about.pop(key), Record(**about))
