"""Loads the C library, and calls it. It gives each option its default, and checks its range."""

from __future__ import annotations

import ctypes
import sys
from enum import IntEnum
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from ._c_api import SIGNATURES, Function, Method, Status
from ._interrupts import run_interruptibly

Struct = TypeVar("Struct", bound=ctypes.Structure)

_FOLDER = Path(__file__).resolve().parent
_FILE = _FOLDER / ("libnfwfast.1.dylib" if sys.platform == "darwin" else "libnfwfast.so.1")
_library = ctypes.CDLL(str(_FILE))

# Calls with this many radii to make, or work that takes as long, last for 10 ms or more on one core.
_LONG_CALL = 2 ** 23

_ERRORS = {Status.BAD_ARGUMENT: ValueError, Status.OUT_OF_MEMORY: MemoryError, Status.NOT_INSTALLED: OSError}


def _declare(name: str, result: Any, *parameters: Any) -> Any:
    function = _library[f"nfwfast_{name}"]
    function.restype, function.argtypes = result, parameters
    return function


def words_of(enum: type[IntEnum], prefix: str = "") -> tuple[str, ...]:
    """The words that stand for an enum's members in Python, in their order."""
    return tuple(member.name.lower().removeprefix(prefix) for member in enum)


functions = {name: _declare(name, *types) for name, types in SIGNATURES.items()}
FUNCTIONS, METHODS = words_of(Function), words_of(Method)


def initialised(struct: type[Struct], **values: object) -> Struct:
    """A struct that starts with its own size. It has its defaults, but for the values that are not None."""
    made = struct.from_buffer_copy(_defaults(struct))
    for name, value in values.items():
        getattr(made, name)  # ctypes would take a misspelt name for a new attribute
        if value is not None:
            setattr(made, name, value)
    return made


@lru_cache
def _defaults(struct: Any) -> bytes:
    made = struct()
    call(f"{struct.c_name}_init", ctypes.byref(made), ctypes.sizeof(made))
    return bytes(made)


def call(name: str, *arguments: object, work: int = 0) -> None:
    """Calls a function that returns a status, and raises its failure.

    work is roughly how many radii could be drawn in the same time. Ctrl-C can stop a call that has much of it.
    """
    if work >= _LONG_CALL:
        run_interruptibly(lambda: call(name, *arguments), functions["cancel_on"])
        return
    status = functions[name](*arguments)
    if status:
        raise _ERRORS.get(status, RuntimeError)(_text("last_error"))


def get_include() -> str:
    """The folder of the C header, for compiled code that calls the library.

    Returns
    -------
    str
        The folder that holds nfwfast.h.
    """
    return str(_FOLDER / "include")


def get_library() -> str:
    """The C library, to link against or to load with ctypes or cffi.

    Returns
    -------
    str
        Its path.
    """
    return str(_FILE)


def version() -> str:
    return _text("version")


def instruction_set() -> str:
    """The vector instructions that this CPU gets.

    Returns
    -------
    str
        "AVX-512", "AVX2", "SSE2" or "NEON".
    """
    return _text("instruction_set")


def _text(name: str) -> str:
    return str(functions[name](), "utf-8", "replace")
