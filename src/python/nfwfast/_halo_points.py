"""Positions in one NFW halo. Arrays of vectors have shape (n, 3)."""

from __future__ import annotations

import ctypes
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _c_api
from ._arguments import Count, Doubles, Rng, Seed, address, as_double, as_doubles, draw_of, threads_of, whole
from ._docstrings import documented
from ._library import call
from ._outputs import VectorOutput, describe_vectors, precision_of
from ._profiles import Profiles, radius_options
from ._units import unit_of


@dataclass(frozen=True)
class Ellipsoid:
    """A triaxial shape. A point's radius becomes the semi-major axis of its ellipsoid.

    Parameters
    ----------
    b_to_a, c_to_a : float
        The axis ratios, with 0 < c_to_a <= b_to_a <= 1.
    major_axis : array_like, shape (3,)
        Its direction, at any length.
    intermediate_axis : array_like, shape (3,), optional
        By default the coordinate axis that lies most nearly across the major one.
    """

    b_to_a: float
    c_to_a: float
    major_axis: ArrayLike
    intermediate_axis: ArrayLike | None = None


@documented
def halo_points(n: Count, concentration: float, *, seed: Seed = None, stream: int = 0, start: Count = 0,
                threads: int | None = None, out: NDArray[Any] | None = None, virial_radius: float = 1.0,
                inner_radius: float = 0.0, outer_radius: float | None = None,
                shape: Ellipsoid | None = None, method: str = "halley", dtype: DTypeLike = None,
                rng: Rng = None) -> NDArray[Any]:
    """Draws positions about the centre of one NFW halo.

    Parameters
    ----------
    n : int
        The number of points.
    %(nfw)s
    shape : Ellipsoid, optional
        By default the halo is a sphere.
    %(nfw_method)s
    %(seed)s
    %(slice)s
    %(vectors_out)s
    %(threads)s

    Returns
    -------
    ndarray, shape (n, 3)
        The positions, in the unit of `virial_radius`.

    Examples
    --------
    >>> import nfwfast
    >>> flattened = nfwfast.Ellipsoid(0.8, 0.6, major_axis=[0, 0, 1])
    >>> nfwfast.halo_points(1000, 10, shape=flattened, seed=1).shape
    (1000, 3)
    """
    profile = Profiles(concentration, virial_radius, inner_radius, outer_radius).one()
    count = whole(n, "n", bits=48)
    ellipsoid = ellipsoid_of(shape)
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


def _direction(vector: ArrayLike, name: str) -> Doubles:
    """Its length does not matter, so any one unit will do."""
    return as_doubles(vector, name, unit_of(vector))


def ellipsoid_of(shape: Ellipsoid | None) -> object:
    """An nfwfast_ellipsoid, or None for a sphere."""
    if shape is None:
        return None
    if not isinstance(shape, Ellipsoid):
        raise ValueError(f"shape must be an Ellipsoid; it is {shape!r}")
    major = _direction(shape.major_axis, "major_axis")
    across = _direction((0, 0, 0) if shape.intermediate_axis is None else shape.intermediate_axis, "intermediate_axis")
    if major.shape != (3,) or across.shape != (3,):
        raise ValueError("major_axis and intermediate_axis must each be three numbers")
    ratios = as_double(shape.b_to_a, "b_to_a"), as_double(shape.c_to_a, "c_to_a")
    return ctypes.byref(_c_api.Ellipsoid(*ratios, tuple(major), tuple(across)))
