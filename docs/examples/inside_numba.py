"""Draws satellites' radii inside a numba function, by calling the C library that the package carries."""

import ctypes
from typing import Any

import numba
import numpy as np

import nfwfast

# nfwfast.h, in nfwfast.get_include(), declares it: profile, out, count, seed, stream, start, threads.
nfwfast_sample = ctypes.CDLL(nfwfast.get_library()).nfwfast_sample
nfwfast_sample.restype = ctypes.c_int
nfwfast_sample.argtypes = [ctypes.c_void_p, ctypes.c_void_p, ctypes.c_int64, ctypes.c_uint64, ctypes.c_uint64,
                           ctypes.c_int64, ctypes.c_int]


@numba.njit  # type: ignore[misc]  # numba has no annotations
def satellite_radii(ids: Any, concentrations: Any, virial_radii: Any, counts: Any, seed: int) -> Any:
    """Each halo's ID is its stream, so its radii do not depend on the other haloes."""
    radii, profile, first = np.empty(counts.sum()), np.zeros(4), 0
    for halo in range(len(ids)):
        # The concentration, and the virial, inner and outer radii.
        profile[:] = concentrations[halo], virial_radii[halo], 0.0, virial_radii[halo]
        if nfwfast_sample(profile.ctypes, radii[first:].ctypes, counts[halo], seed, ids[halo], 0, 1) != 0:
            raise ValueError("a halo's concentration or radius is out of range")
        first += counts[halo]
    return radii


print(*satellite_radii(np.array([7, 9]), np.array([10.0, 4.0]), np.array([0.3, 1.5]), np.array([2, 3]), seed=1))
