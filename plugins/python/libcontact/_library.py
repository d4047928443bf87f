"""The shared library that the wheel carries. cffi releases the GIL around each of its functions."""

import sys
from pathlib import Path
from typing import Any, TypeAlias

from ._declarations import ffi as _ffi

# A pointer, an array or a struct of C.
CData: TypeAlias = Any

ffi: Any = _ffi
lib: Any = ffi.dlopen(
    str(Path(__file__).with_name("libcontact.dylib" if sys.platform == "darwin" else "libcontact.so"))
)


def text_at(pointer: CData) -> str:
    """The text of a C string."""
    return str(ffi.string(pointer), "utf-8")
