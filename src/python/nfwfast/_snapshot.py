"""Writes particles in the HDF5 layout that GADGET, SWIFT, AREPO and GIZMO share, as the tool does."""

from __future__ import annotations

import math
import os
import secrets
from contextlib import suppress
from pathlib import Path
from typing import Any, Iterable

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import as_double, as_reals, as_vectors, choice, whole
from ._library import version
from ._outputs import precision_of
from ._units import ENERGY, KG_PER_MSUN, KM_PER_S, KPC, MSUN, MSUN_PER_KPC3

_TYPES = dict(gas=0, dark=1, star=4, black_hole=5)
_TYPE_COUNT = 6

# The file's units, in Msun and in cgs.
_MASS_UNIT = 1e10
_CENTIMETRES, _GRAMS, _CENTIMETRES_PER_SECOND = 3.0856775814913673e21, 1e3 * KG_PER_MSUN * _MASS_UNIT, 1e5

# A smoothing length holds this many particles.
_NEIGHBOURS = 48

# Rows are converted this many at a time, so that no array is copied whole.
_BLOCK = 1 << 18


class Particles:
    """Particles of one kind, for `write_snapshot`. Quantities are converted.

    Parameters
    ----------
    type : {"dark", "star", "gas", "black_hole"}
        They are stored as GADGET's types 1, 4, 0 and 5.
    positions : array_like, shape (n, 3)
        In kpc, about the origin.
    velocities : array_like, shape (n, 3) or (3,)
        In km/s.
    masses : array_like
        In Msun: one for all, or one for each particle.
    internal_energies : array_like, optional
        In (km/s)^2, for gas.
    densities : array_like, optional
        In Msun/kpc^3, for gas. They also give the smoothing lengths.
    gadget_type : int, optional
        Another type from 1 to 5 to store them under, since GADGET softens by type.
    """

    def __init__(self, type: str, positions: ArrayLike, velocities: ArrayLike, masses: ArrayLike, *,
                 internal_energies: ArrayLike | None = None, densities: ArrayLike | None = None,
                 gadget_type: int | None = None) -> None:
        choice(type, list(_TYPES), "type")
        if (internal_energies is None, densities is None) != (type != "gas",) * 2:
            raise ValueError("gas needs both internal_energies and densities, and no other type takes either")
        if gadget_type is not None and (type == "gas" or not 1 <= whole(gadget_type, "gadget_type") <= 5):
            raise ValueError(f"gadget_type must be from 1 to 5, and left out for gas; it is {gadget_type}")

        self.type, self.gadget_type = type, _TYPES[type] if gadget_type is None else int(gadget_type)
        self.positions = as_vectors(positions, "positions", KPC)
        count = len(self.positions)
        self.velocities = _one_or_each(as_reals(velocities, "velocities", KM_PER_S), (count, 3), "velocities")
        self.masses = _one_or_each(as_reals(masses, "masses", MSUN), (count,), "masses")
        self.internal_energies, self.densities = (
            None if values is None else _one_or_each(as_reals(values, name, unit), (count,), name)
            for values, name, unit in ((internal_energies, "internal_energies", ENERGY),
                                       (densities, "densities", MSUN_PER_KPC3)))

    def __len__(self) -> int:
        return len(self.positions)

    def __repr__(self) -> str:
        return f"<{len(self)} particles of the type {self.type!r}>"


def write_snapshot(path: str | os.PathLike[str], particles: Iterable[Particles], box_size: float | None = None, *,
                   dtype: DTypeLike = np.float64, overwrite: bool = False) -> None:
    """Writes initial conditions in the HDF5 layout of the tool, for GADGET, SWIFT, AREPO and GIZMO.

    It needs h5py. IDs run from 1, by type and then in the order given. The file appears only when it is whole.

    Parameters
    ----------
    path : str or path
        The file.
    particles : list of Particles
        A value that is not finite, or a position outside the box, raises a ValueError.
    box_size : float, optional
        The side of a box in kpc. The origin is moved to its centre. SWIFT needs one.
    dtype : {float64, float32}
        The precision of the file.
    overwrite : bool
        Whether to replace a file. Otherwise one that exists raises a FileExistsError.

    Examples
    --------
    >>> import numpy as np
    >>> from nfwfast import Component, Galaxy, Particles, Profile, write_snapshot
    >>> core = Profile("plummer", scale_radius=200, cutoff_radius=2000)
    >>> cluster = Galaxy({"dark": Component(Profile("nfw", scale_radius=300, cutoff_radius=2000), total_mass=9e14),
    ...                   "gas": Component(core, total_mass=1e14)})
    >>> dark = Particles("dark", *cluster["dark"].sample(1000, seed=1), masses=9e14 / 1000)
    >>> positions = core.points(1000, seed=2)
    >>> radii = np.linalg.norm(positions, axis=1)
    >>> gas = Particles("gas", positions, [0, 0, 0], 1e14 / 1000, densities=cluster["gas"].density(radii),
    ...                 internal_energies=cluster["gas"].internal_energy(radii))
    >>> write_snapshot("cluster.hdf5", [dark, gas], box_size=20_000)
    """
    try:
        import h5py
    except ImportError:
        raise ImportError("write_snapshot needs h5py. Install it with: pip install h5py") from None

    groups: list[Particles] = [particles] if isinstance(particles, Particles) else list(particles)
    if not all(isinstance(group, Particles) for group in groups) or not sum(map(len, groups)):
        raise ValueError("particles must be a list of Particles, with at least one particle in all")
    side = 0 if box_size is None else as_double(box_size, "box_size", KPC)
    if not 0 <= side <= 1e30:
        raise ValueError(f"box_size must be above 0 and finite, or None; it is {side}")
    real, target = np.dtype(precision_of(dtype)), Path(os.path.realpath(path))
    if target.exists() and not (overwrite and target.is_file()):
        raise FileExistsError(f"{os.fspath(path)!r} exists. To replace a file, pass overwrite=True")

    partial = target.with_name(f".nfwfast-{secrets.token_hex(8)}.tmp")
    try:
        with h5py.File(partial, "x") as file:
            _fill(file, groups, side, real)
        _publish(partial, target, overwrite)
    finally:
        with suppress(FileNotFoundError):
            partial.unlink()


def _one_or_each(values: NDArray[Any], shape: tuple[int, ...], name: str) -> NDArray[Any]:
    if values.shape not in (shape, shape[1:], (), (1, *shape[1:])):
        raise ValueError(f"{name} must have shape {shape}, or hold one value for all; it has shape {values.shape}")
    return np.broadcast_to(values, shape)


def _publish(partial: Path, target: Path, overwrite: bool) -> None:
    """Puts a whole file in place in one step. One that it replaces passes its permissions on."""
    with open(partial, "rb") as written:
        os.fsync(written.fileno())
    if target.exists():
        if not overwrite:
            raise FileExistsError(f"{str(target)!r} appeared while the snapshot was being written")
        partial.chmod(target.stat().st_mode)
    partial.replace(target)


def _fill(file: Any, groups: list[Particles], side: float, real: np.dtype[Any]) -> None:
    counts = [sum(len(group) for group in groups if group.gadget_type == number) for number in range(_TYPE_COUNT)]
    file.create_group("Header").attrs.update(_header(np.array(counts, np.uint64), side, real))
    file.create_group("Units").attrs.update(_units())
    file.create_group("NfwFast").attrs["version"] = version()
    first_id = 1
    for number in np.flatnonzero(counts):
        datasets, row = file.create_group(f"PartType{number}"), 0
        for group in (group for group in groups if group.gadget_type == number):
            for start in range(0, len(group), _BLOCK):
                columns = _columns(group, slice(start, start + _BLOCK), side, real)
                length = len(columns["Masses"])
                columns["ParticleIDs"] = np.arange(first_id, first_id + length, dtype=np.uint64)
                for name, values in columns.items():
                    dataset = datasets.require_dataset(name, (counts[number], *values.shape[1:]), values.dtype)
                    dataset[row:row + length] = values
                row, first_id = row + length, first_id + length


def _columns(group: Particles, rows: slice, side: float, real: np.dtype[Any]) -> dict[str, NDArray[Any]]:
    """Some particles as the file holds them."""
    def stored(values: NDArray[Any], name: str, is_sound: Any = True, rule: str = "finite") -> NDArray[Any]:
        with np.errstate(over="ignore"):
            rounded = values.astype(real)
        if not (sound := np.isfinite(rounded) & is_sound).all():
            index = rows.start + np.argwhere(~sound)[0, 0]
            raise ValueError(f"the {name} of the {group.type} particles must be {rule}; "
                             f"that of particle {index} is not")
        return rounded

    def positive(values: NDArray[Any], name: str) -> NDArray[Any]:
        return stored(values, name, values >= np.finfo(real).tiny, f"above 0, and within the range of {real}")

    positions, masses = group.positions[rows].astype(np.float64), group.masses[rows].astype(np.float64)
    if side:
        rule = f"finite, and within the box, which reaches {side / 2:g} kpc from the origin"
        coordinates = stored(positions + side / 2, "positions", (-side / 2 <= positions) & (positions < side / 2), rule)
        last = real.type(side)
        np.minimum(coordinates, last if float(last) < side else np.nextafter(last, real.type(0)), out=coordinates)
    else:
        coordinates = stored(positions, "positions")
    columns = dict(Coordinates=coordinates, Velocities=stored(group.velocities[rows], "velocities"),
                   Masses=positive(masses / _MASS_UNIT, "masses"))
    if group.internal_energies is not None and group.densities is not None:
        energies, densities = group.internal_energies[rows], group.densities[rows].astype(np.float64)
        columns["InternalEnergy"] = stored(energies, "internal energies", energies >= 0, "finite and not negative")
        columns["Density"] = positive(densities / _MASS_UNIT, "densities")
        columns["SmoothingLength"] = np.cbrt(3 * _NEIGHBOURS / (4 * math.pi) * masses / densities).astype(real)
    return columns


def _header(counts: NDArray[np.uint64], side: float, real: np.dtype[Any]) -> dict[str, Any]:
    low_words, high_words = counts.astype(np.uint32), (counts >> np.uint64(32)).astype(np.uint32)
    flags = "Sfr", "Cooling", "StellarAge", "Metals", "Feedback", "Entropy_ICs"
    return dict(
        NumPart_ThisFile=counts if high_words.any() else low_words, NumPart_Total=low_words,
        NumPart_Total_HighWord=high_words, MassTable=np.zeros(_TYPE_COUNT), Time=0.0, Redshift=0.0,
        BoxSize=float(side), Omega0=0.0, OmegaLambda=0.0, HubbleParam=1.0, NumFilesPerSnapshot=np.int32(1),
        Dimension=np.int32(3), Flag_DoublePrecision=np.int32(real == np.float64),
        **{f"Flag_{flag}": np.int32(0) for flag in flags})


def _units() -> dict[str, float]:
    """Under SWIFT's names and GADGET's."""
    return {
        "Unit length in cgs (U_L)": _CENTIMETRES, "Unit mass in cgs (U_M)": _GRAMS,
        "Unit time in cgs (U_t)": _CENTIMETRES / _CENTIMETRES_PER_SECOND, "Unit current in cgs (U_I)": 1.0,
        "Unit temperature in cgs (U_T)": 1.0, "UnitLength_in_cm": _CENTIMETRES, "UnitMass_in_g": _GRAMS,
        "UnitVelocity_in_cm_per_s": _CENTIMETRES_PER_SECOND}
