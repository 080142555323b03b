"""A caller's own spherical potential."""

from __future__ import annotations

import ctypes
import math
import weakref
from typing import Any

from numpy.typing import ArrayLike

from ._arguments import Doubles, address, as_double, as_doubles
from ._c_api import ArrayPhi
from ._callbacks import Answers, RadialFunction, read_function, replay
from ._library import call, functions
from ._units import ENERGY, KM_PER_S, KPC, convert, length_unit, unit_of


class Potential:
    """Your own potential, for a `Galaxy`, in kpc and (km/s)^2 or in the galaxy's own units.

    It must rise outwards and have a limit at infinity, where it is then shifted to be 0. Make one by `from_function`
    or `from_table`. Threads may share an instance, and it can be pickled.
    """

    _kind: str
    _rows: Answers
    _scale_radius: float
    _has_units: bool

    def __init__(self) -> None:
        raise TypeError("make a Potential by Potential.from_function or Potential.from_table")

    @classmethod
    def from_function(cls, phi: RadialFunction, scale_radius: float) -> Potential:
        """Reads a potential from a function. The function is called only now, and a pickle holds its values instead.

        Parameters
        ----------
        phi : callable
            It takes a plain array of radii, and gives the potential at each in (km/s)^2.
        scale_radius : float
            A radius in kpc near which the potential changes. If it is a quantity, `phi` gets radii in its unit.

        Returns
        -------
        Potential
            For a `Galaxy`.

        Examples
        --------
        >>> from nfwfast import Component, Galaxy, Potential, Profile
        >>> host = Potential.from_function(lambda r: -4e6 / (r + 20), scale_radius=20)
        >>> stars = Component(Profile("hernquist", scale_radius=2), total_mass=1e9)
        >>> print(f"{Galaxy({'stars': stars}, total_potential=host).circular_velocity(20):.1f} km/s")
        223.6 km/s
        """
        if not callable(phi):
            raise ValueError(f"phi must be a function of an array of radii; it is {phi!r}")
        unit = length_unit(scale_radius, "scale_radius")
        kpc_per_unit = 1.0 if unit is None else float(convert(1.0 * unit, KPC, "scale_radius"))
        potential = cls.__new__(cls)
        potential._kind, potential._has_units = "function", unit is not None
        potential._scale_radius = as_double(scale_radius, "scale_radius", KPC)
        potential._rows = potential._read(lambda radii: phi(radii / kpc_per_unit))
        return potential

    @classmethod
    def from_table(cls, radii: ArrayLike, *, potentials: ArrayLike | None = None,
                   circular_velocities: ArrayLike | None = None) -> Potential:
        """Fits a smooth curve to a table. It is Keplerian beyond the last row, and `deviation` says how close it is.

        Parameters
        ----------
        radii : array_like
            Up to 100,000, in kpc. They may rise or fall.
        potentials : array_like, optional
            In (km/s)^2.
        circular_velocities : array_like, optional
            In km/s, in place of the potentials.

        Returns
        -------
        Potential
            For a `Galaxy`.
        """
        if (potentials is None) == (circular_velocities is None):
            raise ValueError("a table needs either potentials or circular_velocities")
        values: Any = circular_velocities if potentials is None else potentials
        kind, unit = ("circular_velocities", KM_PER_S) if potentials is None else ("potentials", ENERGY)
        rows = as_doubles(radii, "radii", KPC).copy(), as_doubles(values, kind, unit).copy()
        if rows[0].ndim != 1 or rows[0].shape != rows[1].shape:
            raise ValueError(f"radii and {kind} must be two rows of one length; they have shapes "
                             f"{rows[0].shape} and {rows[1].shape}")
        potential = cls.__new__(cls)
        has_units = unit_of(radii) is not None or unit_of(values) is not None
        potential.__setstate__(dict(_kind=kind, _rows=rows, _has_units=has_units))
        return potential

    @property
    def deviation(self) -> float | None:
        """The largest relative distance of a table's curve from its rows. It is None for a function."""
        deviation = ctypes.c_double()
        call("potential_deviation", self._handle, ctypes.byref(deviation))
        return None if math.isnan(deviation.value) else deviation.value

    def __repr__(self) -> str:
        if self._kind == "function":
            return f"Potential.from_function(<function>, scale_radius={self._scale_radius!r})"
        radii = self._rows[0]
        return f"Potential.from_table(<{radii.size} {self._kind} at radii from {radii.min():g} to {radii.max():g}>)"

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_handle"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if self._kind == "function":
            self._read(replay(self._rows))
        else:
            self._create(self._kind, *map(address, self._rows), self._rows[0].size)

    def _read(self, phi: RadialFunction) -> Answers:
        return read_function(phi, "phi", self._as_values,
                             lambda answer: self._create("array_function", ArrayPhi(answer), None, self._scale_radius))

    def _as_values(self, values: Any) -> Doubles:
        self._has_units |= unit_of(values) is not None
        return as_doubles(values, "phi", ENERGY)

    def _create(self, source: str, *arguments: object) -> None:
        self._handle = ctypes.c_void_p()
        call(f"potential_from_{source}", *arguments, ctypes.byref(self._handle))
        weakref.finalize(self, functions["potential_free"], self._handle).atexit = False
