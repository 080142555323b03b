"""Points in many haloes at once. Each argument is a column with one row for each halo, or one value for all."""

from __future__ import annotations

import ctypes
import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import (Doubles, Seed, address, as_double, as_doubles, as_integers, as_options, seed_of, spread,
                         threads_of)
from ._library import call
from ._structs import Columns, MockOptions, Zheng07Model
from ._units import KM_PER_S, KPC, MSUN, PURE, kpc_in, length_unit, like, unit_of, with_h_of


class Occupation(NamedTuple):
    """For each halo, whether it has a central galaxy, and its number of satellites."""

    centrals: NDArray[np.bool_]
    satellites: NDArray[np.int64]


class Points:
    """The points of a catalogue, in the order of its rows. positions and velocities have shape (n, 3)."""

    def __init__(self, counts: NDArray[np.int64], centrals: NDArray[np.bool_], with_velocities: bool) -> None:
        self._totals, self._centrals = counts + centrals, centrals.copy()
        self.positions: Doubles = np.empty((int(self._totals.sum()), 3))
        self.velocities: Doubles | None = np.empty_like(self.positions) if with_velocities else None

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        """The row of each point's halo, so that ids[points.rows] is its ID."""
        return np.repeat(np.arange(len(self._totals)), self._totals)

    @cached_property
    def central(self) -> NDArray[np.bool_]:
        """Whether each point is a central."""
        flags = np.zeros(len(self.positions), np.bool_)
        flags[(np.cumsum(self._totals) - self._totals)[self._centrals]] = True
        return flags


def populate(ids: ArrayLike, positions: ArrayLike, virial_radii: ArrayLike, concentrations: ArrayLike,
             counts: ArrayLike, *, seed: Seed = None, centrals: ArrayLike | None = None,
             velocities: ArrayLike | None = None, masses: ArrayLike | None = None, kpc_per_unit: float | None = None,
             scale_factor: float | None = None, box_size: float | None = None, outer_radius: float | None = None,
             concentration_bias: float | None = None, velocity_bias: float | None = None,
             threads: int | None = None) -> Points:
    """Draws `counts` NFW points in each halo, after one at the centre of those that have `centrals`.

    A halo's points depend on the seed, its ID and its own row alone, so equal IDs give equal offsets.
    Positions, virial radii and the box share one unit; outer_radius is in virial radii.

    With masses (in Msun, or Msun/h if lengths carry 1/h) and kpc_per_unit (1000 for Mpc), the points get Gaussian
    velocities with the Jeans dispersion, in km/s, added to the haloes' own `velocities`.

    Quantities are converted. The points are plain arrays in the unit of the positions, which then sets kpc_per_unit.
    """
    keys = _ids(ids)
    rows, vectors = keys.shape, (len(keys), 3)
    numbers = spread(as_integers(counts, "counts"), rows, "counts")
    flags = spread(as_integers(False if centrals is None else centrals, "centrals") != 0, rows, "centrals")
    if numbers.min(initial=0) < 0 or numbers.sum(dtype=np.float64) > 2 ** 48:
        raise ValueError("counts must be at least 0, with a sum of at most 2^48")
    if velocities is not None and masses is None:
        raise ValueError("masses must be given with velocities, since they set the dispersion")

    lengths = _Lengths(positions, kpc_per_unit, scale_factor)
    columns = dict(
        ids=keys, counts=numbers, centrals=flags,
        positions=_column(lengths.of(positions, "positions"), vectors, "positions"),
        virial_radii=_column(lengths.of(virial_radii, "virial_radii"), rows, "virial_radii"),
        concentrations=_column(concentrations, rows, "concentrations"),
        velocities=None if velocities is None else _column(velocities, vectors, "velocities", KM_PER_S),
        masses=None if masses is None else _column(masses, rows, "masses", lengths.mass_unit(masses)),
    )
    catalogue = Columns.of(haloes=len(keys), **{name: address(column) for name, column in columns.items()})
    options = MockOptions.of(**as_options(
        box_size=lengths.of(box_size, "box_size"), outer_radius=outer_radius, concentration_bias=concentration_bias,
        velocity_bias=velocity_bias, kpc_per_unit=lengths.kpc, scale_factor=scale_factor))
    points = Points(numbers, flags, with_velocities=masses is not None)
    outputs = address(points.positions), address(points.velocities), len(points.positions)
    draw = seed_of(seed), 0, threads_of(threads)
    call("populate_with", ctypes.byref(catalogue), ctypes.byref(options), *outputs, *draw)
    return points


def zheng07(ids: ArrayLike, masses: ArrayLike, *, log_mmin: float, sigma_logm: float, log_m0: float, log_m1: float,
            alpha: float, modulated: bool = True, seed: Seed = None, threads: int | None = None) -> Occupation:
    """Draws the occupation model of Zheng, Coil and Zehavi (2007), for `populate`'s centrals and counts.

    If modulated, the mean number of satellites has the factor <Ncen>, as in the paper. Masses are in the unit of the
    parameters, and quantities are converted to Msun, or to Msun/h if they carry astropy's h.
    """
    keys = _ids(ids)
    weights = _column(masses, keys.shape, "masses", with_h_of(unit_of(masses), MSUN))
    given = dict(log_mmin=log_mmin, sigma_logm=sigma_logm, log_m0=log_m0, log_m1=log_m1, alpha=alpha)
    model = Zheng07Model(*(as_double(value, name) for name, value in given.items()), not modulated)
    drawn = Occupation(np.empty(len(keys), np.bool_), np.empty(len(keys), np.int64))
    call("zheng07", ctypes.byref(model), address(keys), address(weights), *map(address, drawn), len(keys),
         seed_of(seed), threads_of(threads))
    return drawn


def _ids(ids: ArrayLike) -> NDArray[np.int64]:
    keys = as_integers(ids, "ids")
    if keys.ndim != 1:
        raise ValueError(f"ids must have one dimension; it has shape {keys.shape}")
    return keys


def _column(values: ArrayLike, shape: tuple[int, ...], name: str, unit: Any = PURE) -> NDArray[Any]:
    return spread(as_doubles(values, name, unit), shape, name)


class _Lengths:
    """A catalogue's one unit of length: that of its positions, or else the one that kpc_per_unit gives."""

    def __init__(self, positions: ArrayLike, kpc_per_unit: float | None, scale_factor: float | None) -> None:
        self._unit = length_unit(positions, "positions")
        self.kpc = None if kpc_per_unit is None else as_double(kpc_per_unit, "kpc_per_unit", KPC)
        if self._unit is None:
            return

        own = kpc_in(self._unit, "positions")
        if self.kpc and not math.isclose(self.kpc, own, rel_tol=1e-6):
            raise ValueError(f"kpc_per_unit is {self.kpc}, but the positions are in {self._unit}")
        if "pccm" in str(self._unit) and scale_factor not in (None, 1):
            raise ValueError(f"scale_factor must be left out, since {self._unit} holds it already")
        self.kpc = self.kpc or own

    def of(self, value: Any, name: str) -> Any:
        if self._unit is None and self.kpc and length_unit(value, name) is not None:
            return as_doubles(value, name, KPC) / self.kpc
        return like(value, self._unit, name, "positions")

    def mass_unit(self, masses: ArrayLike) -> Any:
        """Masses carry h if the lengths do."""
        return with_h_of(unit_of(masses) if self._unit is None else self._unit, MSUN)
