"""Puts the shared library, and cffi's declarations of its header, into the wheel.

The library is built by cargo, unless the variable LIBCONTACT_LIBRARY has the path of one that is built already.
"""

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

import cffi
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY = "libcontact.dylib" if sys.platform == "darwin" else "libcontact.so"

# The oldest macOS for which Rust builds on each processor.
OLDEST_MACOS = {"arm64": "11_0", "x86_64": "10_12"}


def declarations(header: str) -> str:
    """The header without what cffi cannot read: the lines for C++, those of the preprocessor, and an attribute."""
    header = re.sub(r"(?ms)^#ifdef __cplusplus$.*?^#endif.*?$", "", header)
    header = re.sub(r"(?m)^#.*$", "", header)
    return header.replace("CONTACT_CHECKED", "")


def platform_tag() -> str:
    """The platform of the library. Python's own may name two processors on macOS."""
    if sys.platform == "darwin":
        return f"macosx_{OLDEST_MACOS[platform.machine()]}_{platform.machine()}"
    return re.sub(r"[-.]", "_", sysconfig.get_platform())


def built_library(root: Path) -> Path:
    """Builds the shared library alone, without its symbols."""
    if shutil.which("cargo") is None:
        raise RuntimeError("building libcontact from its source needs Rust 1.89 or later, and cargo is not on the path")
    target = root / "target" / "python"
    command = ["cargo", "rustc", "--release", "--locked", "--lib", "--crate-type=cdylib", f"--target-dir={target}"]
    command += ["--no-default-features", "--features=capi", "--", "-Cstrip=symbols"]
    subprocess.run(command, cwd=root, check=True)
    return target / "release" / LIBRARY


class WheelHook(BuildHookInterface):  # type: ignore[type-arg]
    """Adds the two files that are made, and not written, to the package."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("libcontact carries a built library, so it cannot be installed as editable")
        root = Path(self.root)
        library = Path(os.environ.get("LIBCONTACT_LIBRARY") or built_library(root))

        self.scratch = tempfile.TemporaryDirectory()
        module = Path(self.scratch.name) / "_declarations.py"
        ffi = cffi.FFI()
        ffi.cdef(declarations((root / "include" / "contact.h").read_text(encoding="utf-8")))
        ffi.set_source("libcontact._declarations", None)
        ffi.emit_python_code(str(module))

        build_data["force_include"][str(library.resolve())] = f"libcontact/{LIBRARY}"
        build_data["force_include"][str(module)] = f"libcontact/{module.name}"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_tag()}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
