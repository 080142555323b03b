"""A component in its galaxy's potential: its particles, its windows and its functions of the radius."""

from __future__ import annotations

import ctypes
import math
import warnings
import weakref
from functools import partial
from typing import Any

from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import Count, Doubles, Rng, Seed, address, as_double, as_doubles, as_vectors, draw_of, threads_of
from ._c_api import EquilibriumReport, Quantity
from ._docstrings import documented
from ._library import call, functions
from ._outputs import Output, VectorOutput, describe_vectors, precision_of, require_apart
from ._sphere import Sphere
from ._units import ENERGY, KM_PER_S, KPC

# Set-up refines its tables until the radial dispersion is within this, if it can.
_DISPERSION_BOUND = 1e-3

# That of the library's temperatures: ionised primordial gas.
_MEAN_MOLECULAR_WEIGHT = 0.588


class EquilibriumWarning(UserWarning):
    """A component's particles depart from its exact equilibrium. The message says where, and by how much."""


class Handle:
    """Owns a galaxy of the C library."""

    def __init__(self, create: str, *arguments: object) -> None:
        self.pointer = ctypes.c_void_p()
        call(create, *arguments, ctypes.byref(self.pointer))
        # At exit, another thread may still be drawing from it.
        weakref.finalize(self, functions["galaxy_free"], self.pointer).atexit = False


class GalaxyComponent(Sphere):
    """A component in its galaxy's potential, or a window of one, as ``galaxy[name]`` gives it.

    Its particles are computed in floats. Its distribution function is found when it is first needed. If it has no
    equilibrium, that raises a ValueError with the radius and the likely remedy.
    """

    def __init__(self, owner: Handle, index: int, name: str, remake: partial[GalaxyComponent],
                 has_own_units: bool = False) -> None:
        self._owner, self._index, self._name, self._remake = owner, index, name, remake
        self._has_own_units = has_own_units
        self._reports: dict[bool, EquilibriumReport] = {}

    @property
    def total_mass(self) -> float:
        """The mass that its particles share, in Msun. An unbounded profile's may be infinite."""
        return self._describe()[0]

    @property
    def maximum_radius(self) -> float:
        """A radius in kpc that no particle passes, whatever the seed."""
        return self._describe()[1]

    @property
    def clipped_fraction(self) -> float:
        """The fraction of its mass that a negative distribution function would take away. It is usually 0.

        Up to max_clipped_fraction the function is set to 0 there, with an EquilibriumWarning. Beyond that the component
        is refused.
        """
        return float(self._report().clipped_fraction)

    def within(self, outer_radius: float, inner_radius: float = 0) -> GalaxyComponent:
        """The part between two radii, with its own `total_mass` and particles.

        Its velocities are those of the whole model, so alone its edges are not in equilibrium. No particle is rejected,
        and different windows are independent under one seed.

        Parameters
        ----------
        outer_radius, inner_radius : float
            In kpc.

        Returns
        -------
        GalaxyComponent
            The window.
        """
        outer = as_double(outer_radius, "outer_radius", self._unit(KPC))
        inner = as_double(inner_radius, "inner_radius", self._unit(KPC))
        window = Handle("galaxy_within", self._owner.pointer, self._index, outer, inner)
        return GalaxyComponent(window, 0, self._name, partial(_window_of, self._remake, outer, inner),
                               self._has_own_units)

    @documented
    def velocities_at(self, positions: ArrayLike, *, seed: Seed = None, stream: int = 0, start: Count = 0,
                      threads: int | None = None, out: NDArray[Any] | None = None, dtype: DTypeLike = None,
                      centre: ArrayLike | None = None, velocity: ArrayLike | None = None,
                      rng: Rng = None) -> NDArray[Any]:
        """Draws one velocity at each of your positions, with the component's anisotropy and rotation.

        Parameters
        ----------
        positions : array_like, shape (n, 3)
            In kpc. Floats or doubles in any layout are read with no copy.
        centre, velocity : array_like, shape (3,), optional
            Where the galaxy lies among the positions, in kpc, and its velocity in km/s, which is added.
        %(seed)s
        %(slice)s
        %(vectors_out)s
        %(threads)s

        Returns
        -------
        ndarray, shape (n, 3)
            In km/s. A position that is not finite, or where there is next to no mass, gives NaN.
        """
        places = as_vectors(positions, "positions", self._unit(KPC))
        velocities = VectorOutput(out, places.shape, dtype=precision_of(dtype, out))
        require_apart(places, velocities.out)
        draw = len(places), *draw_of(seed, rng, stream, start), threads_of(threads)
        self._warn(self._report(at_positions=True), stacklevel=3)
        call("galaxy_velocities_at", self._owner.pointer, self._index,
             describe_vectors(places, self._origin(centre, "centre", KPC)),
             describe_vectors(velocities.array, self._origin(velocity, "velocity", KM_PER_S)), *draw,
             work=10 * len(places))
        result: NDArray[Any] = velocities.finish()
        return result

    @documented
    def distribution_function(self, energy: ArrayLike, *, threads: int | None = None) -> Any:
        """The distribution function of an isotropic component.

        Parameters
        ----------
        energy : array_like
            v^2/2 plus the potential, in (km/s)^2.
        %(threads)s

        Returns
        -------
        ndarray
            In Msun/(kpc km/s)^3.
        """
        self._warn(self._report(at_positions=math.isinf(self.total_mass)), stacklevel=3)
        return self._evaluate("distribution_function", as_doubles(energy, "energy", self._unit(ENERGY)), threads)

    @documented
    def internal_energy(self, radii: ArrayLike, *, threads: int | None = None) -> Any:
        """The internal energy of the component as a gas, with gamma = 5/3, in hydrostatic equilibrium.

        The component must be isotropic, and must not rotate.

        Parameters
        ----------
        %(radius)s
        %(threads)s

        Returns
        -------
        ndarray
            The energy of a unit mass, in (km/s)^2.
        """
        return self._evaluate("internal_energy", radii, threads)

    @documented
    def temperature(self, radii: ArrayLike, mean_molecular_weight: float = _MEAN_MOLECULAR_WEIGHT, *,
                    threads: int | None = None) -> Any:
        """The temperature that goes with `internal_energy`.

        Parameters
        ----------
        %(radius)s
        %(threads)s
        mean_molecular_weight : float
            In proton masses. The default is that of ionised primordial gas.

        Returns
        -------
        ndarray
            In K.
        """
        weight = as_double(mean_molecular_weight, "mean_molecular_weight")
        if not 0.1 <= weight <= 100:
            raise ValueError(f"mean_molecular_weight must be from 0.1 to 100; it is {weight}")
        return self._evaluate("temperature", radii, threads) * (weight / _MEAN_MOLECULAR_WEIGHT)

    def __repr__(self) -> str:
        unit = "" if self._has_own_units else " Msun"
        return f"<the component {self._name!r} of a galaxy, of {self.total_mass:.6g}{unit}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._remake, ()

    def _report(self, at_positions: bool = False) -> EquilibriumReport:
        if at_positions not in self._reports:
            report = EquilibriumReport()
            try:
                call("galaxy_report", self._owner.pointer, self._index, at_positions, ctypes.byref(report))
            except ValueError as error:
                raise ValueError(f"{self._name!r}: {error}") from None
            self._reports[at_positions] = report
        return self._reports[at_positions]

    def _prepare(self) -> None:
        self._warn(self._report(), stacklevel=4)

    def _warn(self, report: EquilibriumReport, stacklevel: int) -> None:
        unit = "" if self._has_own_units else " kpc"
        if report.clipped_fraction > 0:
            warnings.warn(f"the distribution function of {self._name!r} is negative near {report.clipped_radius:.2g}"
                          f"{unit}, and is set to 0 there. That affects {report.clipped_fraction:.1e} of its mass, and "
                          f"the model is not exact within {report.inexact_radius:.2g}{unit}.",
                          EquilibriumWarning, stacklevel=stacklevel)
        if report.dispersion_error > _DISPERSION_BOUND:
            warnings.warn(f"the radial dispersion of {self._name!r} is off by {report.dispersion_error:.2%} near "
                          f"{report.dispersion_error_radius:.3g}{unit}, where its density changes too sharply.",
                          EquilibriumWarning, stacklevel=stacklevel)

    def _describe(self) -> tuple[float, float]:
        mass, radius = ctypes.c_double(), ctypes.c_double()
        call("galaxy_describe", self._owner.pointer, self._index, ctypes.byref(mass), ctypes.byref(radius))
        return mass.value, radius.value

    def _sampler(self, method: str | None) -> tuple[Any, ...]:
        if method not in (None, "table32"):
            raise ValueError(f"method must be 'table32', which is a galaxy's only one; it is {method!r}")
        return "galaxy_sample", self._owner.pointer, self._index

    def _orbit(self) -> tuple[Any, ...]:
        whole_mass = ctypes.c_double()
        call("galaxy_whole_mass", self._owner.pointer, ctypes.byref(whole_mass))
        return "galaxy_orbit", self._owner.pointer, whole_mass.value

    def _fill(self, quantity: str, values: Doubles, output: Output, threads: int | None) -> None:
        call("galaxy_evaluate", Quantity[quantity.upper()], self._owner.pointer, self._index, address(values),
             output.address, values.size, threads_of(threads), work=4 * values.size)


def _window_of(remake: partial[GalaxyComponent], outer_radius: float, inner_radius: float) -> GalaxyComponent:
    return remake().within(outer_radius, inner_radius)
