"""Contexts of the C API, their handles, and interrupts.

A curve, a tower or a number field has a context of its own, which it shares with the objects that come from it. A lock
lets one thread use it at a time. All C calls run inside `Context.compute`, which afterwards releases every handle that
is not kept, however the job ends.

An interrupt may come between any two bytecodes. So the lock is taken by a plain `with`, and no finalizer calls the
library on a living context: it leaves its handle for the next job to free.
"""

import functools
import threading
from collections.abc import Callable, Hashable
from types import TracebackType
from typing import Any, NamedTuple, NoReturn, TypeVar

from ._errors import InvalidInputError, MemoryLimitError, SizeLimitError, exception_of
from ._library import CData, ffi, lib, text_at
from ._limits import NO_LIMITS, Limits, current_limits

Result = TypeVar("Result")

# The units of work between two polls. A poll on the main thread takes the GIL.
POLL_INTERVAL = 2**22

# What a signal handler has raised during a poll, until the interrupted call raises it again.
_interrupts: list[BaseException] = []


def _run_signal_handlers(_: CData) -> int:
    """Python runs the pending signal handlers on entering a function."""
    return 0


def _save_interrupt(kind: type[BaseException], exception: BaseException, traceback: TracebackType | None) -> None:
    _interrupts[:] = [exception]


_POLL = ffi.callback("contact_interrupt_fn", _run_signal_handlers, error=1, onerror=_save_interrupt)


class Signature(NamedTuple):
    """A function of the C API, with the types of its parameters after the context."""

    function: Callable[..., int]
    parameters: tuple[Any, ...]


@functools.cache
def signature(name: str) -> Signature:
    """The function whose name is `contact_` and this name."""
    function = getattr(lib, f"contact_{name}")
    return Signature(function, ffi.typeof(function).args[1:])


def c_text(text: str) -> bytes:
    """The bytes of a text for C, which would end it at a zero."""
    if "\0" in text:
        raise InvalidInputError(f"the text has a NUL character at the index {text.index(chr(0))}")
    return text.encode()


class Context:
    """The owner of some handles, and the lock on them."""

    def __init__(self) -> None:
        pointer = lib.contact_ctx_new()
        if not pointer:
            raise MemoryLimitError("there is no memory for a context")
        self.pointer = ffi.gc(pointer, lib.contact_ctx_free)
        # Handles that Python has dropped.
        self.garbage: list[CData] = []
        # Kept handles of the fields that calls have used, which may have been costly to check.
        self.fields: dict[Hashable, CData] = {}
        self._lock = threading.RLock()
        self._settings: tuple[Limits, bool] | None = (NO_LIMITS, False)
        self._check(lib.contact_ctx_set_poll_interval(self.pointer, POLL_INTERVAL))

    def __reduce__(self) -> NoReturn:
        raise TypeError("the object holds memory of the library, and cannot be pickled or copied in depth")

    def compute(self, job: Callable[["Scope"], Result]) -> Result:
        """Runs a job that calls the library, and frees the handles and views that it does not keep."""
        mark = ffi.new("uint64_t *")
        with self._lock:
            self._check(lib.contact_ctx_mark(self.pointer, mark))
            try:
                self._configure()
                while self.garbage:
                    lib.contact_free(self.pointer, self.garbage.pop())
                return job(Scope(self))
            finally:
                lib.contact_ctx_release(self.pointer, mark[0])

    def _configure(self) -> None:
        """Takes the limits of the calling thread. Only the main thread runs signal handlers, so only it polls."""
        limits = current_limits.get()
        is_main = threading.current_thread() is threading.main_thread()
        if self._settings == (limits, is_main):
            return
        self._settings = None
        self._check(lib.contact_ctx_set_interrupt(self.pointer, _POLL if is_main else ffi.NULL, ffi.NULL))
        self._check(lib.contact_ctx_set_time_limit(self.pointer, limits.seconds))
        self._check(lib.contact_ctx_set_work_limit(self.pointer, limits.work))
        self._check(lib.contact_ctx_set_memory_limit(self.pointer, limits.memory))
        self._check(lib.contact_ctx_set_threads(self.pointer, limits.threads))
        self._settings = (limits, is_main)

    def _check(self, status: int) -> None:
        if status == lib.CONTACT_INTERRUPTED:
            raise _interrupts.pop() if _interrupts else KeyboardInterrupt
        if status != lib.CONTACT_OK:
            raise exception_of(status, text_at(lib.contact_ctx_message(self.pointer)))


class Handle:
    """A kept handle, which lives as long as this object does."""

    __slots__ = ("context", "pointer")

    def __init__(self, context: Context, pointer: CData) -> None:
        self.context = context
        # The finalizer runs no bytecode, in which Python would swallow an interrupt.
        self.pointer = ffi.gc(pointer, context.garbage.append)

    def __reduce__(self) -> NoReturn:
        raise TypeError("the object holds memory of the library, and cannot be pickled or copied in depth")

    def _to_c(self, scope: "Scope") -> CData:
        if self.context is not scope.context:
            raise InvalidInputError("the objects belong to different curves or towers: make them from the same one")
        return self.pointer


class Scope:
    """The use of a context by one job."""

    def __init__(self, context: Context) -> None:
        self.context = context
        # What the job has read of each field, by its name.
        self.fields: dict[bytes, Any] = {}

    def call(self, name: str, *inputs: object) -> Any:
        """Calls `contact_` and a name. The parameters past the inputs are outputs: it returns one, or a list."""
        function, parameters = signature(name)
        arguments = [self._argument(value) for value in inputs]
        outputs = [ffi.new(parameter) for parameter in parameters[len(inputs) :]]
        try:
            status = function(self.context.pointer, *arguments, *outputs)
        except OverflowError:
            raise SizeLimitError("an integer is negative where it counts, or has more than 63 bits") from None
        self.context._check(status)
        return outputs[0][0] if len(outputs) == 1 else [output[0] for output in outputs]

    def _argument(self, value: Any) -> CData:
        if value is None:
            return ffi.NULL
        if isinstance(value, str):
            return c_text(value)
        if isinstance(value, list):
            return [self._argument(item) for item in value]
        return value._to_c(self) if hasattr(type(value), "_to_c") else value

    def keep(self, pointer: CData) -> Handle:
        """Lets a handle outlive the job."""
        handle = Handle(self.context, pointer)
        self.call("keep", pointer)
        return handle
