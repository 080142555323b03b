"""What every spherical body in equilibrium has: its particles and its radial profiles."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import Count, Doubles, Rng, Seed, address, as_doubles, draw_of, threads_of, whole
from ._docstrings import documented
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

    @documented
    def sample(self, n: Count, *, seed: Seed = None, stream: int = 0, start: Count = 0, mirrored: bool = False,
               threads: int | None = None, out: tuple[NDArray[Any], NDArray[Any]] | None = None,
               dtype: DTypeLike = None, centre: ArrayLike | None = None,
               velocity: ArrayLike | None = None, rng: Rng = None,
               method: str | None = None) -> tuple[NDArray[Any], NDArray[Any]]:
        """Draws particles in equilibrium. Each of n has the mass `total_mass` / n.

        Parameters
        ----------
        n : int
            The number of particles.
        mirrored : bool
            Whether particle 2k + 1 is the image (-x, -v) of particle 2k, which fixes the centre of mass.
        centre, velocity : array_like, shape (3,), optional
            In kpc and km/s. They are added before any rounding.
        method : {None, "table32"}
            "table32" gives an `EquilibriumHalo` the faster sampler of a `Galaxy`, which computes in floats and has
            other bits.
        %(seed)s
        %(slice)s
        out : pair of ndarray, optional
            Arrays of shape (n, 3) for the two results. They may be fields of one structured array, and are filled with
            no copy.
        dtype : {float64, float32}, optional
            By default that of `out`, or float64.
        %(threads)s

        Returns
        -------
        positions : ndarray, shape (n, 3)
            In kpc.
        velocities : ndarray, shape (n, 3)
            In km/s.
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

    @documented
    def density(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """The density of this component alone.

        Parameters
        ----------
        %(radius)s
        %(threads)s

        Returns
        -------
        ndarray
            In Msun/kpc^3.
        """
        return self._evaluate("density", radii, threads)

    @documented
    def enclosed_mass(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """The mass of this component alone within each radius.

        Parameters
        ----------
        %(radius)s
        %(threads)s

        Returns
        -------
        ndarray
            In Msun.
        """
        return self._evaluate("enclosed_mass", radii, threads)

    @documented
    def potential(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """The potential of everything about its centre.

        Parameters
        ----------
        %(radius)s
        %(threads)s

        Returns
        -------
        ndarray
            In (km/s)^2. It is 0 at infinity, or -inf throughout if it has no limit there.
        """
        return self._evaluate("potential", radii, threads)

    @documented
    def radial_dispersion(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """The dispersion of the radial velocity, from the Jeans equation.

        Parameters
        ----------
        %(radius)s
        %(threads)s

        Returns
        -------
        ndarray
            In km/s.
        """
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
