"""Positions in one NFW halo, and particles of one in equilibrium. Arrays of vectors have shape (n, 3)."""

from __future__ import annotations

import ctypes
import math
import weakref
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import (Count, Doubles, Rng, Seed, address, as_double, as_doubles, as_options, draw_of, threads_of,
                         whole)
from ._library import call, functions
from ._outputs import VectorOutput, describe_vectors, precision_of, require_apart
from ._profiles import Profiles, radius_options
from ._structs import Axes, EquilibriumOptions
from ._units import KM_PER_S, KM_PER_S_PER_MPC, KPC, MSUN, unit_of


@dataclass(frozen=True)
class Ellipsoid:
    """A triaxial shape, with 0 < c_to_a <= b_to_a <= 1. The NFW radius is the semi-major axis.

    The intermediate axis defaults to the coordinate axis that lies most nearly across the major one.
    """

    b_to_a: float
    c_to_a: float
    major_axis: ArrayLike
    intermediate_axis: ArrayLike | None = None


def halo_points(n: Count, concentration: float, *, seed: Seed = None, stream: int = 0, start: Count = 0,
                threads: int | None = None, out: NDArray[Any] | None = None, virial_radius: float = 1.0,
                inner_radius: float = 0.0, outer_radius: float | None = None,
                shape: Ellipsoid | None = None, method: str = "halley", dtype: DTypeLike = None,
                rng: Rng = None) -> NDArray[Any]:
    """Draws positions about the centre of a halo, in the unit of the virial radius.

    It is a sphere, unless it has a shape. out may have gaps, as a field of a structured array has, and is filled with
    no copy. outer_radius is a length, as in `sample`, which describes the rest; only `populate` takes a multiple.
    """
    profile = Profiles(concentration, virial_radius, inner_radius, outer_radius).one()
    count = whole(n, "n", bits=48)
    ellipsoid = None if shape is None else _struct(shape)
    draw = count, *draw_of(seed, rng, stream, start), threads_of(threads)
    options = radius_options(method)

    # Describing the output would add a tenth to a short call, so the usual one does without.
    if out is None and dtype is None and options is None:
        positions: NDArray[Any] = np.empty((count, 3))
        call("halo_points", profile, ellipsoid, address(positions), *draw, work=4 * count)
        return positions

    output = VectorOutput(out, (count, 3), dtype=precision_of(dtype, out))
    call("halo_points_into", profile, ellipsoid, options, describe_vectors(output.array), *draw, work=4 * count)
    positions = output.finish()
    return positions


def virial_radius_of(mass: float, overdensity: float = 200.0, hubble_constant: float = 70.0) -> float:
    """The radius in kpc within which a mass in Msun has a multiple of the critical density. H is in km/s/Mpc."""
    radius = ctypes.c_double()
    call("virial_radius", as_double(mass, "mass", MSUN), as_double(overdensity, "overdensity"),
         as_double(hubble_constant, "hubble_constant", KM_PER_S_PER_MPC), ctypes.byref(radius))
    return radius.value


class EquilibriumHalo:
    """An isolated halo, NFW inside its virial radius and tapered outside, in kpc, Msun and km/s.

    mass is the virial mass, the concentration is from 0.1 to 1000, and the taper's length is in virial radii
    (0.3 by default). inner_slope is from 0 to 1.5. anisotropy is beta at the centre, and orbits turn radial beyond
    anisotropy_radius. black_hole and the Hernquist bulge enter the potential only, so a simulation must add them.
    Quantities are converted to these units. Threads may share an instance, and it can be pickled.
    """

    def __init__(self, mass: float, virial_radius: float, concentration: float, taper: float | None = None, *,
                 inner_slope: float | None = None, anisotropy: float | None = None,
                 anisotropy_radius: float | None = None, black_hole: float | None = None,
                 bulge_mass: float | None = None, bulge_radius: float | None = None) -> None:
        self._parameters = (as_double(mass, "mass", MSUN), as_double(virial_radius, "virial_radius", KPC),
                            as_double(concentration, "concentration"))
        quantities = dict(anisotropy_radius=(anisotropy_radius, KPC), black_hole=(black_hole, MSUN),
                          bulge_mass=(bulge_mass, MSUN), bulge_radius=(bulge_radius, KPC))
        given = {name: as_double(value, name, unit) for name, (value, unit) in quantities.items() if value is not None}
        self._options = as_options(taper=taper, inner_slope=inner_slope, anisotropy=anisotropy, **given)
        self._handle = ctypes.c_void_p()
        options = EquilibriumOptions.of(**self._options)
        call("equilibrium_create_with", *self._parameters, ctypes.byref(options), ctypes.byref(self._handle))
        # At exit, another thread may still be drawing from it.
        weakref.finalize(self, functions["equilibrium_free"], self._handle).atexit = False

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), **self._options), self._parameters

    @property
    def total_mass(self) -> float:
        """The mass with the taper. Each of N particles weighs this over N."""
        return float(functions["equilibrium_total_mass"](self._handle))

    @property
    def maximum_radius(self) -> float:
        """A radius that no particle passes, whatever the seed."""
        return float(functions["equilibrium_maximum_radius"](self._handle))

    def sample(self, n: Count, *, seed: Seed = None, stream: int = 0, start: Count = 0, mirrored: bool = False,
               threads: int | None = None, out: tuple[NDArray[Any], NDArray[Any]] | None = None,
               dtype: DTypeLike = None, centre: ArrayLike | None = None,
               velocity: ArrayLike | None = None, rng: Rng = None) -> tuple[NDArray[Any], NDArray[Any]]:
        """The positions and velocities of particles start, start + 1, ...

        The halo's centre, in kpc, and its velocity, in km/s, are added before any rounding to dtype, which is float64
        or float32. If mirrored, particle 2k + 1 is the image (-x, -v) of particle 2k about them. The arrays of out may
        be fields of one structured array, and are filled with no copy.
        """
        count = whole(n, "n", bits=48)
        if out is not None and not (isinstance(out, (tuple, list)) and len(out) == 2):
            raise ValueError("out must be a pair of arrays: positions and velocities")
        draw = count, *draw_of(seed, rng, stream, start), bool(mirrored), threads_of(threads)
        if out is None and dtype is None and centre is None and velocity is None:
            x, v = np.empty((count, 3)), np.empty((count, 3))
            call("equilibrium_sample", self._handle, address(x), address(v), *draw, work=10 * count)
            return x, v

        positions, velocities = (VectorOutput(array, (count, 3), dtype=precision_of(dtype, array))
                                 for array in out or (None, None))
        require_apart(positions.out, velocities.out)
        places = describe_vectors(positions.array, _origin(centre, "centre", KPC))
        motions = describe_vectors(velocities.array, _origin(velocity, "velocity", KM_PER_S))
        call("equilibrium_sample_into", self._handle, places, motions, *draw, work=10 * count)
        return positions.finish(), velocities.finish()


def _origin(vector: ArrayLike | None, name: str, unit: str) -> tuple[float, ...]:
    if vector is None:
        return 0, 0, 0
    components = as_doubles(vector, name, unit)
    if components.shape != (3,) or not all(map(math.isfinite, components)):
        raise ValueError(f"{name} must be three finite numbers; it is {vector!r}")
    return tuple(components)


def _direction(vector: ArrayLike, name: str) -> Doubles:
    """Its length does not matter, so any one unit will do."""
    return as_doubles(vector, name, unit_of(vector))


def _struct(shape: Ellipsoid) -> object:
    if not isinstance(shape, Ellipsoid):
        raise ValueError(f"shape must be an Ellipsoid; it is {shape!r}")
    major = _direction(shape.major_axis, "major_axis")
    across = _direction((0, 0, 0) if shape.intermediate_axis is None else shape.intermediate_axis, "intermediate_axis")
    if major.shape != (3,) or across.shape != (3,):
        raise ValueError("major_axis and intermediate_axis must each be three numbers")
    ratios = as_double(shape.b_to_a, "b_to_a"), as_double(shape.c_to_a, "c_to_a")
    return ctypes.byref(Axes(*ratios, tuple(major), tuple(across)))
