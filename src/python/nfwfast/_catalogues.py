"""Points in many haloes at once. Each argument is a column with one row for each halo, or one value for all."""

from __future__ import annotations

import ctypes
import math
import warnings
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import (Doubles, Rng, Seed, address, as_double, as_doubles, as_integers, as_options, choice,
                         scale_factor_of, seed_of, spread, threads_of)
from ._library import call
from ._outputs import describe_vectors, precision_of
from ._structs import Columns, MockOptions, Zheng07Model
from ._units import (KM_PER_S, KM_PER_S_PER_MPC, KPC, MSUN, PURE, check_hubble_constant, convert, kpc_in, length_unit,
                     like, unit_of, with_h_of)

_MOST_POINTS = 2 ** 48

# In the order of their numbers in C.
_DISPERSIONS, _AXES = ("halo", "tracer"), ("x", "y", "z")

# By the number of each fault that nfwfast_check_units finds.
_CAUSES = {
    1: "The masses must be in Msun or Msun/h; they seem to be in units of {factor:.0e} times that.",
    2: "The masses must be in Msun or Msun/h; they seem to be logarithms, or else in units of {factor:.0e} times that.",
    3: "With kpc_per_unit={kpc:g}, virial_radii must be in units of {kpc:g} kpc, like the positions; "
       "they seem to be in units of {likely:g} kpc.",
}


class UnitWarning(UserWarning):
    """A catalogue's masses and radii give haloes that could not exist, which nearly always means a wrong unit."""


class Occupation(NamedTuple):
    """For each halo, whether it has a central galaxy, and its number of satellites."""

    centrals: NDArray[np.bool_]
    satellites: NDArray[np.int64]


class Points:
    """The points of a catalogue, in the order of its rows. positions and velocities have shape (n, 3)."""

    def __init__(self, counts: NDArray[np.int64], centrals: NDArray[np.bool_], with_velocities: bool,
                 dtype: DTypeLike = np.float64) -> None:
        # A copy of the counts, in the fewest bytes that hold them, serves `rows` and `central` later.
        most = int(counts.view(np.uint64).max(initial=0))
        self._counts, self._centrals = counts.astype(np.min_scalar_type(most)), centrals.copy()
        if most > _MOST_POINTS or (most * len(counts) > _MOST_POINTS and counts.sum(dtype=float) > _MOST_POINTS):
            raise ValueError("counts must be at least 0, with a sum of at most 2^48")
        # The allocator keeps one large block for the next step of a fit, where it would give two back to the system.
        vectors = np.empty((1 + with_velocities, int(self._counts.sum()) + np.count_nonzero(centrals), 3), dtype)
        self.positions: NDArray[Any] = vectors[0]
        self.velocities: NDArray[Any] | None = vectors[1] if with_velocities else None

    @cached_property
    def _totals(self) -> NDArray[np.int64]:
        return np.add(self._counts, self._centrals, dtype=np.int64, casting="unsafe")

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
             scale_factor: ArrayLike | None = None, box_size: float | None = None,
             outer_radius: float | None = None, concentration_bias: float | None = None,
             velocity_bias: float | None = None, dispersion: str = "halo",
             redshift_space: str | None = None, redshift: ArrayLike | None = None,
             omega_matter: float | None = None, hubble_constant: float | None = None,
             major_axes: ArrayLike | None = None, b_to_a: ArrayLike | None = None, c_to_a: ArrayLike | None = None,
             threads: int | None = None, dtype: DTypeLike = None, rng: Rng = None,
             check_units: bool = True) -> Points:
    """Draws `counts` NFW points in each halo, after one at the centre of those that have `centrals`.

    A halo's points depend on the seed, its ID and its own row alone, so equal IDs give equal offsets.
    Positions, virial radii and the box share one unit; outer_radius is in virial radii.

    With masses (in Msun, or Msun/h if lengths carry 1/h) and kpc_per_unit (1000 for Mpc), the points get Gaussian
    velocities with the Jeans dispersion, in km/s, added to the haloes' own `velocities`. Lengths are comoving, at
    a redshift or scale_factor that is one number, or on a light cone one for each halo. Masses and radii that give
    impossible densities get a UnitWarning, unless check_units is False.

    dispersion="tracer" solves the Jeans equation for the points' own density, under a concentration_bias.

    redshift_space="x", "y" or "z" moves each point along that axis by its velocity. It needs omega_matter, one
    redshift or scale_factor, and hubble_constant in km/s/Mpc, which is 100 if lengths carry 1/h.

    major_axes, b_to_a and c_to_a make the haloes triaxial. The NFW radius is then the semi-major axis.

    Quantities are converted. The points are plain arrays in the unit of the positions, which then sets kpc_per_unit.
    dtype is float64 or float32. In a periodic box, no coordinate is rounded up to box_size.
    """
    keys = _ids(ids)
    rows, vectors = keys.shape, (len(keys), 3)
    numbers = spread(as_integers(counts, "counts"), rows, "counts")
    flags = spread(_flags(False if centrals is None else centrals), rows, "centrals")
    if redshift_space is not None and (masses is None or (scale_factor is None and redshift is None)):
        raise ValueError("redshift_space needs the masses, and a redshift or scale_factor")
    if velocities is not None and masses is None:
        raise ValueError("masses must be given with velocities, since they set the dispersion")

    a = scale_factor_of(scale_factor, redshift)
    is_light_cone = isinstance(a, np.ndarray)
    lengths = _Lengths(positions, kpc_per_unit, a)
    columns = dict(
        ids=keys, counts=numbers, centrals=flags,
        positions=_column(lengths.of(positions, "positions"), vectors, "positions"),
        virial_radii=_column(lengths.of(virial_radii, "virial_radii"), rows, "virial_radii"),
        concentrations=_column(concentrations, rows, "concentrations"),
        velocities=None if velocities is None else _column(velocities, vectors, "velocities", KM_PER_S),
        masses=None if masses is None else _column(masses, rows, "masses", lengths.mass_unit(masses)),
        major_axes=None if major_axes is None else _column(major_axes, vectors, "major_axes", unit_of(major_axes)),
        b_to_a=None if b_to_a is None else _column(b_to_a, rows, "b_to_a"),
        c_to_a=None if c_to_a is None else _column(c_to_a, rows, "c_to_a"),
        scale_factors=spread(a, rows, "redshift or scale_factor") if isinstance(a, np.ndarray) else None,
    )
    catalogue = Columns.of(haloes=len(keys), **{name: address(column) for name, column in columns.items()})
    options = MockOptions.of(**as_options(
        box_size=lengths.of(box_size, "box_size"), outer_radius=outer_radius, concentration_bias=concentration_bias,
        velocity_bias=velocity_bias, kpc_per_unit=lengths.kpc, scale_factor=None if is_light_cone else a,
        omega_matter=omega_matter, hubble_constant=convert(hubble_constant, KM_PER_S_PER_MPC, "hubble_constant")))
    options.dispersion = choice(dispersion, _DISPERSIONS, "dispersion")
    options.redshift_space = 0 if redshift_space is None else 1 + choice(redshift_space, _AXES, "redshift_space")
    if redshift_space is not None and hubble_constant is not None:
        check_hubble_constant(options.hubble_constant, unit_of(positions), "positions")
        check_hubble_constant(options.hubble_constant, unit_of(masses), "masses")

    points = Points(numbers, flags, with_velocities=masses is not None, dtype=precision_of(dtype))
    outputs = _describe(points.positions), _describe(points.velocities), len(points.positions)
    draw = seed_of(seed, rng), 0, threads_of(threads)
    work = 15 * len(points.positions) + len(keys)
    call("populate_into", ctypes.byref(catalogue), ctypes.byref(options), *outputs, *draw, work=work)
    if check_units and masses is not None:
        _warn_of_impossible_haloes(catalogue, options)
    return points


def zheng07(ids: ArrayLike, masses: ArrayLike, *, log_mmin: float, sigma_logm: float, log_m0: float, log_m1: float,
            alpha: float, modulated: bool = True, seed: Seed = None, threads: int | None = None,
            rng: Rng = None) -> Occupation:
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
         seed_of(seed, rng), threads_of(threads), work=4 * len(keys))
    return drawn


def _warn_of_impossible_haloes(catalogue: Columns, options: MockOptions) -> None:
    fault, factor = ctypes.c_int(), ctypes.c_double()
    call("check_units", *map(ctypes.byref, (catalogue, options, fault, factor)))
    if fault.value:
        kpc = options.kpc_per_unit
        cause = _CAUSES[fault.value].format(factor=factor.value, kpc=kpc, likely=kpc * factor.value)
        warnings.warn(f"These haloes have impossible densities, so their velocities are probably wrong. {cause}",
                      UnitWarning, stacklevel=3)


def _describe(vectors: NDArray[Any] | None) -> object:
    return None if vectors is None else describe_vectors(vectors)


def _flags(values: ArrayLike) -> NDArray[np.bool_]:
    if type(values) is np.ndarray and values.dtype == np.bool_:
        return np.ascontiguousarray(values)
    return np.asarray(as_integers(values, "centrals") != 0)


def _ids(ids: ArrayLike) -> NDArray[np.int64]:
    keys = as_integers(ids, "ids")
    if keys.ndim != 1:
        raise ValueError(f"ids must have one dimension; it has shape {keys.shape}")
    return keys


def _column(values: ArrayLike, shape: tuple[int, ...], name: str, unit: Any = PURE) -> NDArray[Any]:
    return spread(as_doubles(values, name, unit), shape, name)


class _Lengths:
    """A catalogue's one unit of length: that of its positions, or else the one that kpc_per_unit gives."""

    def __init__(self, positions: ArrayLike, kpc_per_unit: float | None, scale_factor: float | Doubles | None) -> None:
        self._unit = length_unit(positions, "positions")
        self.kpc = None if kpc_per_unit is None else as_double(kpc_per_unit, "kpc_per_unit", KPC)
        if self._unit is None:
            return

        own = kpc_in(self._unit, "positions")
        if self.kpc and not math.isclose(self.kpc, own, rel_tol=1e-6):
            raise ValueError(f"kpc_per_unit is {self.kpc}, but the positions are in {self._unit}")
        if "pccm" in str(self._unit) and scale_factor is not None and np.any(scale_factor != 1):
            raise ValueError(f"scale_factor must be left out, since {self._unit} holds it already")
        self.kpc = self.kpc or own

    def of(self, value: Any, name: str) -> Any:
        if self._unit is None and self.kpc and length_unit(value, name) is not None:
            return as_doubles(value, name, KPC) / self.kpc
        return like(value, self._unit, name, "positions")

    def mass_unit(self, masses: ArrayLike) -> Any:
        """Masses carry h if the lengths do."""
        return with_h_of(unit_of(masses) if self._unit is None else self._unit, MSUN)
