"""The declarations of nfwfast.h that the package uses."""

from __future__ import annotations

import ctypes
import sys
from ctypes import c_bool, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any

from ._interrupts import run_interruptibly

_FOLDER = Path(__file__).resolve().parent
_FILE = _FOLDER / ("libnfwfast.1.dylib" if sys.platform == "darwin" else "libnfwfast.so.1")
_library = ctypes.CDLL(str(_FILE))

# Calls with this many radii to make, or work that takes as long, last for 10 ms or more on one core.
_LONG_CALL = 2 ** 23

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
    **_declare("sample_profiles", *[c_void_p] * 3, c_int64, *_DRAW, c_int),
    **_declare("quantile_with", c_void_p, c_void_p, *_ARRAYS),
    **_declare(" ".join(FUNCTIONS), c_void_p, *_ARRAYS),
    **_declare("evaluate_profiles", c_int, *[c_void_p] * 4, c_int64, c_int64, c_int),
    **_declare("profile_options_init component_options_init", c_void_p, c_size_t),
    **_declare("radial_profile_create", c_char_p, c_void_p, c_void_p),
    **_declare("radial_profile_from_densities radial_profile_from_masses", *[c_void_p] * 2, c_int64, *[c_void_p] * 2),
    **_declare("radial_profile_from_array_function", *[c_void_p] * 4),
    **_declare("radial_profile_free", c_void_p, result=None),
    **_declare("radial_profile_describe", c_void_p, c_void_p),
    **_declare("radial_profile_sample", c_void_p, c_int64, c_void_p, c_int64, *_DRAW, c_int),
    **_declare("radial_profile_evaluate", c_int, c_void_p, c_int64, c_void_p, c_void_p, c_int64, c_int64, c_int),
    **_declare("radial_profile_points", c_void_p, c_int64, c_void_p, c_void_p, *_DRAW, c_int),
    **_declare("uniform uniform_float", c_void_p, *_DRAW, c_int),
    **_declare("lambert_w0", *_ARRAYS),
    **_declare("halo_points", *[c_void_p] * 3, *_DRAW, c_int),
    **_declare("halo_points_into", *[c_void_p] * 4, *_DRAW, c_int),
    **_declare("populate_into", *[c_void_p] * 4, c_int64, c_uint64, c_int64, c_int),
    **_declare("zheng07_with", *[c_void_p] * 5, c_int64, c_uint64, c_uint64, c_int),
    **_declare("occupy", *[c_void_p] * 5, c_int64, c_int64, c_uint64, c_uint64, c_int),
    **_declare("size_options_init profiles_init", c_void_p, c_size_t),
    **_declare("virial_radii", c_void_p, *_ARRAYS),
    **_declare("concentrations", c_void_p, c_int, *_ARRAYS),
    **_declare("virial_radii_each", c_void_p, c_void_p, *_ARRAYS),
    **_declare("concentrations_each", c_void_p, c_int, c_void_p, *_ARRAYS),
    **_declare("populate_audited", *[c_void_p] * 4, c_int64, c_uint64, c_int64, c_int, c_void_p, c_void_p),
    **_declare("audit_finding", c_int, c_void_p, c_int64),
    **_declare("audit check_units statistics", *[c_void_p] * 4),
    **_declare("moments", *[c_void_p] * 3),
    **_declare("cancel_on", c_void_p, result=None),
    **_declare("add_scatter", c_double, c_void_p, c_void_p, c_int64, c_uint64, c_int),
    **_declare("virial_radius", *[c_double] * 3, c_void_p),
    **_declare("equilibrium_create_with", *[c_double] * 3, c_void_p, c_void_p),
    **_declare("equilibrium_create_bulge", c_void_p, c_void_p),
    **_declare("equilibrium_density equilibrium_enclosed_mass", c_void_p, *_ARRAYS),
    **_declare("equilibrium_potential equilibrium_radial_dispersion", c_void_p, *_ARRAYS),
    **_declare("kepler_orbit", *[c_double] * 5, c_void_p, c_void_p),
    **_declare("galaxy_create", c_void_p, c_void_p, c_int64, c_double, c_void_p),
    **_declare("galaxy_from_equilibrium", c_void_p, c_void_p),
    **_declare("galaxy_free", c_void_p, result=None),
    **_declare("galaxy_describe galaxy_invert", c_void_p, c_int64, c_void_p, c_void_p),
    **_declare("galaxy_evaluate", c_int, c_void_p, c_int64, *_ARRAYS),
    **_declare("galaxy_sample galaxy_sample_into", c_void_p, c_int64, c_void_p, c_void_p, *_DRAW, c_bool, c_int),
    **_declare("halo_orbit galaxy_orbit", c_void_p, *[c_double] * 5, c_void_p, c_void_p),
    **_declare("equilibrium_free", c_void_p, result=None),
    **_declare("equilibrium_total_mass equilibrium_maximum_radius", c_void_p, result=c_double),
    **_declare("equilibrium_sample equilibrium_sample_into", *[c_void_p] * 3, *_DRAW, c_bool, c_int),
}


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
    """The folder that holds nfwfast.h, for compiled code that calls the C library."""
    return str(_FOLDER / "include")


def get_library() -> str:
    """The path of the C library, to link against or to load with ctypes or cffi."""
    return str(_FILE)


def version() -> str:
    return _text("version")


def instruction_set() -> str:
    """The path that this CPU gets: "AVX-512", "AVX2", "SSE2" or "NEON"."""
    return _text("instruction_set")


def _text(name: str) -> str:
    return str(functions[name](), "utf-8", "replace")
