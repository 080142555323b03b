"""What every spherical body in equilibrium has: its particles and its radial profiles."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import Count, Doubles, Rng, Seed, address, as_doubles, draw_of, threads_of, whole
from ._library import call
from ._outputs import Output, VectorOutput, describe_vectors, precision_of, require_apart
from ._units import KM_PER_S, KPC, PURE


class Sphere(ABC):
    """A halo, a bulge or a galaxy's component, in kpc, Msun and km/s."""

    # With a G of its own, its units are unknown.
    _has_own_units = False

    @property
    @abstractmethod
    def maximum_radius(self) -> float:
        """A radius that no particle passes, whatever the seed."""

    def sample(self, n: Count, *, seed: Seed = None, stream: int = 0, start: Count = 0, mirrored: bool = False,
               threads: int | None = None, out: tuple[NDArray[Any], NDArray[Any]] | None = None,
               dtype: DTypeLike = None, centre: ArrayLike | None = None,
               velocity: ArrayLike | None = None, rng: Rng = None,
               method: str | None = None) -> tuple[NDArray[Any], NDArray[Any]]:
        """The positions and velocities of particles start, start + 1, ...

        The centre, in kpc, and its velocity, in km/s, are added before any rounding to dtype, which is float64
        or float32. If mirrored, particle 2k + 1 is the image (-x, -v) of particle 2k about them. The arrays of out may
        be fields of one structured array, and are filled with no copy. method="table32" gives a halo the faster
        sampler of a `Galaxy`, which computes in floats and has other bits.
        """
        count = whole(n, "n", bits=48)
        if out is not None and not (isinstance(out, (tuple, list)) and len(out) == 2):
            raise ValueError("out must be a pair of arrays: positions and velocities")
        draw = count, *draw_of(seed, rng, stream, start), bool(mirrored), threads_of(threads)
        function, *body = self._sampler(method)
        self._prepare()
        if out is None and dtype is None and centre is None and velocity is None:
            x, v = np.empty((count, 3)), np.empty((count, 3))
            call(function, *body, address(x), address(v), *draw, work=10 * count)
            return x, v

        positions, velocities = (VectorOutput(array, (count, 3), dtype=precision_of(dtype, array))
                                 for array in out or (None, None))
        require_apart(positions.out, velocities.out)
        places = describe_vectors(positions.array, self._origin(centre, "centre", KPC))
        motions = describe_vectors(velocities.array, self._origin(velocity, "velocity", KM_PER_S))
        call(f"{function}_into", *body, places, motions, *draw, work=10 * count)
        return positions.finish(), velocities.finish()

    def density(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """Its own density in Msun/kpc^3, at radii in kpc. A radius that is negative or not finite gives NaN."""
        return self._evaluate("density", radii, threads)

    def enclosed_mass(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """Its own mass in Msun within radii in kpc."""
        return self._evaluate("enclosed_mass", radii, threads)

    def potential(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """The potential of everything about its centre, in (km/s)^2: 0 at infinity, or -inf if it has no limit."""
        return self._evaluate("potential", radii, threads)

    def radial_dispersion(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """The dispersion of the radial velocity in km/s, from the Jeans equation."""
        return self._evaluate("radial_dispersion", radii, threads)

    def _evaluate(self, quantity: str, radii: ArrayLike, threads: int | None) -> Any:
        values = as_doubles(radii, "radii", self._unit(KPC))
        output = Output(None, values.shape, values)
        self._fill(quantity, values, output, threads)
        return output.finish()

    def _unit(self, usual: str) -> str:
        """What a quantity is converted to."""
        return PURE if self._has_own_units else usual

    def _origin(self, vector: ArrayLike | None, name: str, unit: str) -> tuple[float, ...]:
        if vector is None:
            return 0, 0, 0
        components = as_doubles(vector, name, self._unit(unit))
        if components.shape != (3,) or not all(map(math.isfinite, components)):
            raise ValueError(f"{name} must be three finite numbers; it is {vector!r}")
        return tuple(components)

    def _prepare(self) -> None:
        """Runs before each draw."""

    @abstractmethod
    def _sampler(self, method: str | None) -> tuple[Any, ...]:
        """The C function that draws packed doubles, and its arguments before the outputs."""

    @abstractmethod
    def _orbit(self) -> tuple[Any, ...]:
        """The C function of an orbit in its potential, its handle, and the whole mass about its centre."""

    @abstractmethod
    def _fill(self, quantity: str, values: Doubles, output: Output, threads: int | None) -> None:
        """Evaluates a quantity at each value."""
