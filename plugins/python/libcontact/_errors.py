"""One exception for each way in which the library refuses a call."""

from ._library import lib


class ContactError(Exception):
    """The base of the library's exceptions. Every object stays usable after one."""


class InvalidInputError(ContactError, ValueError):
    """The input is wrong, or no answer exists for it."""


class ParseError(InvalidInputError):
    """A text cannot be read. The message gives the position."""


class PrecisionError(ContactError, ArithmeticError):
    """An input is not known precisely enough."""


class UnsupportedError(ContactError, NotImplementedError):
    """An answer may exist, but the library has no method for the case."""


class SizeLimitError(ContactError, OverflowError):
    """An input or the result is past a stated limit on sizes."""


class TimeLimitError(ContactError, TimeoutError):
    """The time or the work that `limits` allows is used up."""


class MemoryLimitError(ContactError, MemoryError):
    """The memory that `limits` allows is used up, or the system has none left."""


class InternalError(ContactError, RuntimeError):
    """A bug in the library."""


_EXCEPTIONS: dict[int, type[ContactError]] = {
    lib.CONTACT_INVALID: InvalidInputError,
    lib.CONTACT_SYNTAX: ParseError,
    lib.CONTACT_PRECISION: PrecisionError,
    lib.CONTACT_UNSUPPORTED: UnsupportedError,
    lib.CONTACT_LIMIT: SizeLimitError,
    lib.CONTACT_TIMEOUT: TimeLimitError,
    lib.CONTACT_NO_MEMORY: MemoryLimitError,
}


def exception_of(status: int, message: str) -> ContactError:
    """The exception for a status of the C API."""
    return _EXCEPTIONS.get(status, InternalError)(message)
