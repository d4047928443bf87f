"""Limits on the calls of one thread or task."""

import operator
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from ._errors import InvalidInputError


class Limits(NamedTuple):
    """The settings of a context, with 0 for no limit."""

    seconds: float = 0.0
    work: int = 0
    memory: int = 0
    threads: int = 1


NO_LIMITS = Limits()

current_limits: ContextVar[Limits] = ContextVar("libcontact.limits", default=NO_LIMITS)


def _count(name: str, given: int | None, outer: int) -> int:
    """A limit that counts something, or else that of the enclosing block."""
    if given is None:
        return outer
    if not 0 < operator.index(given) < 2**63:
        raise InvalidInputError(f"the limit on {name} must lie between 1 and 2^63 - 1, and {given} does not")
    return operator.index(given)


@contextmanager
def limits(
    seconds: float | None = None, *, work: int | None = None, memory: int | None = None, threads: int | None = None
) -> Iterator[None]:
    """Limits each call into the library that this thread makes inside a `with` block.

    seconds: the wall-clock time, past which `TimeLimitError` is raised.
    work: the same in units of roughly a nanosecond, which stops at a repeatable point.
    memory: the bytes of the call and of the curve or tower that it is on, past which `MemoryLimitError` is raised.
    threads: the most threads that a call may compute on. By default it takes one.
    """
    outer = current_limits.get()
    if seconds is not None and not seconds > 0:
        raise InvalidInputError(f"the limit on time must be positive, and {seconds} is not")
    inner = Limits(
        outer.seconds if seconds is None else float(seconds),
        _count("work", work, outer.work),
        _count("memory", memory, outer.memory),
        _count("threads", threads, outer.threads),
    )
    token = current_limits.set(inner)
    try:
        yield
    finally:
        current_limits.reset(token)
