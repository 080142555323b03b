"""The declarations of nfwfast.h that the package uses."""

from __future__ import annotations

import ctypes
from ctypes import c_bool, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any

_library = ctypes.CDLL(str(Path(__file__).with_name("libnfwfast.so.1")))

_ERRORS = {1: ValueError, 2: MemoryError, 3: OSError}

# In the order of nfwfast_function.
FUNCTIONS = ("quantile", "pdf", "log_pdf", "cdf", "log_cdf")


def _declare(names: str, *arguments: Any, result: Any = c_int) -> dict[str, Any]:
    functions = {name: _library["nfwfast_" + name] for name in names.split()}
    for function in functions.values():
        function.argtypes, function.restype = arguments, result
    return functions


_DRAW = (c_int64, c_uint64, c_uint64, c_int64)
_ARRAYS = (c_void_p, c_void_p, c_int64, c_int)

functions = {
    **_declare("last_error version instruction_set", result=c_char_p),
    **_declare("radius_options_init columns_init mock_options_init equilibrium_options_init", c_void_p, c_size_t),
    **_declare("sample_with sample_float_with", *[c_void_p] * 3, *_DRAW, c_int),
    **_declare("sample_each sample_each_float", c_void_p, c_void_p, *_DRAW, c_int),
    **_declare("quantile_with", c_void_p, c_void_p, *_ARRAYS),
    **_declare(" ".join(f"{name} {name}_each" for name in FUNCTIONS), c_void_p, *_ARRAYS),
    **_declare("evaluate", c_int, c_void_p, *_ARRAYS),
    **_declare("uniform uniform_float", c_void_p, *_DRAW, c_int),
    **_declare("lambert_w0", *_ARRAYS),
    **_declare("halo_points_into", *[c_void_p] * 4, *_DRAW, c_int),
    **_declare("populate_into", *[c_void_p] * 4, c_int64, c_uint64, c_int64, c_int),
    **_declare("zheng07", *[c_void_p] * 5, c_int64, c_uint64, c_int),
    **_declare("size_options_init vectors_init", c_void_p, c_size_t),
    **_declare("virial_radii", c_void_p, *_ARRAYS),
    **_declare("concentrations", c_void_p, c_int, *_ARRAYS),
    **_declare("add_scatter", c_double, c_void_p, c_void_p, c_int64, c_uint64, c_int),
    **_declare("virial_radius", *[c_double] * 3, c_void_p),
    **_declare("equilibrium_create_with", *[c_double] * 3, c_void_p, c_void_p),
    **_declare("equilibrium_free", c_void_p, result=None),
    **_declare("equilibrium_total_mass equilibrium_maximum_radius", c_void_p, result=c_double),
    **_declare("equilibrium_sample_into", *[c_void_p] * 3, *_DRAW, c_bool, c_int),
}


def call(name: str, *arguments: object) -> None:
    """Calls a function that returns a status, and raises its failure."""
    status = functions[name](*arguments)
    if status:
        raise _ERRORS.get(status, RuntimeError)(_text("last_error"))


def version() -> str:
    return _text("version")


def instruction_set() -> str:
    """The path that this CPU gets: "AVX-512", "AVX2", "SSE2" or "NEON"."""
    return _text("instruction_set")


def _text(name: str) -> str:
    return str(functions[name](), "utf-8", "replace")
