"""Puts the library's verdict on a catalogue into words."""
from __future__ import annotations

import ctypes
import warnings

import numpy as np
from numpy.typing import NDArray

from ._c_api import AuditFault, Columns, MockOptions, UnitFault
from ._library import call
from ._units import UnitWarning

_CAUSES: dict[int, str] = {
    UnitFault.WRONG_MASS_UNIT:
        "The masses must be in Msun or Msun/h; they seem to be in units of {factor:.0e} times that.",
    UnitFault.LOGARITHMIC_MASSES:
        "The masses must be in Msun or Msun/h; they seem to be logarithms, or else in units of {factor:.0e} times "
        "that.",
    UnitFault.WRONG_LENGTH_UNIT:
        "With kpc_per_unit={kpc:g}, virial_radii must be in units of {kpc:g} kpc, like the positions; "
        "they seem to be in units of {likely:g} kpc.",
}

# The library words the fault itself.
_REMEDIES = {
    AuditFault.ODD_CONCENTRATION: "Are the concentrations logarithms, or ratios of radii in different units?",
    AuditFault.ODD_DENSITY: "The radii must be comoving at the scale_factor, and belong to the masses.",
    AuditFault.OUTSIDE_BOX: "box_size must be in the unit of the positions, and a light cone has none. Give "
                            "box_origin if the box does not start at 0.",
    AuditFault.EMPTY_BOX: "box_size must be in the unit of the positions.",
    AuditFault.OVERFILLED: "virial_radii must be in the unit of the positions.",
    AuditFault.SHARED_CENTRES: "Is a halo listed twice, or at several epochs?",
    AuditFault.SUBHALOES: "Leave out the subhaloes, unless they are meant to have points of their own.",
}

# About how many IDs are compared.
_SAMPLED_IDS = 2048


def warn_of_repeated_ids(ids: NDArray[np.int64]) -> None:
    """The sample has the IDs that end in the same bits as the first, so it holds every copy of an ID or none."""
    sample, shift = ids, 0
    while len(sample) >= 2 * _SAMPLED_IDS and shift < 64:
        bits = min((len(sample) // _SAMPLED_IDS).bit_length() - 1, 8)
        endings = (sample >> shift if shift else sample).astype(np.uint8) & (2 ** bits - 1)
        sample, shift = sample[np.flatnonzero(endings == endings[0])], shift + bits
    ordered = np.sort(sample)
    if (repeated := ordered[1:][ordered[1:] == ordered[:-1]]).size:
        warnings.warn(f"Some IDs are repeated, such as {repeated[0]}. Haloes with equal IDs draw equal random "
                      "numbers, so give each its own.", UnitWarning, stacklevel=3)


def warn_of_faults(found: int, medians: list[float], catalogue: Columns, options: MockOptions, uses_masses: bool,
                   has_epoch: bool, mass_definition: str | None) -> None:
    """Gives one warning that names every fault of the haloes, if they have any."""
    _, _, concentration, overdensity = medians
    numbers = dict(concentration=f"{concentration:.3g}", overdensity=f"{overdensity:.4g}")
    faults = {bit: f"{_finding(bit).format(**numbers)}. {remedy}"
              for bit, remedy in _REMEDIES.items() if found & bit}
    # Physical lengths need no scale factor, and an early halo is then denser than any of today's.
    may_be_early = not has_epoch and overdensity > 200 and mass_definition is None
    density = faults.pop(AuditFault.ODD_DENSITY, None)
    if density and mass_definition is not None:
        density = (f"The median density is {overdensity:.4g} times critical, which does not fit mass_definition="
                   f"{mass_definition!r}. The radii must be comoving at the redshift or scale_factor, and both the "
                   "masses and the lengths must carry 1/h, with hubble_constant=100, or neither.")
    if density and (uses_masses or mass_definition is not None):
        faults[AuditFault.ODD_DENSITY] = _wrong_unit(catalogue, options) or ("" if may_be_early else density)
    if message := " ".join(filter(None, reversed(faults.values()))):
        warnings.warn(f"{message} If the haloes are right, pass check_units=False.", UnitWarning, stacklevel=3)


def _finding(fault: int) -> str:
    text = ctypes.create_string_buffer(128)
    call("audit_finding", fault, text, len(text))
    return text.value.decode().capitalize()


def _wrong_unit(catalogue: Columns, options: MockOptions) -> str | None:
    """The likeliest cause of a density that is wrong by many orders of magnitude."""
    fault, factor = ctypes.c_int(), ctypes.c_double()
    call("check_units", *map(ctypes.byref, (catalogue, options, fault, factor)))
    if not fault.value:
        return None
    kpc = options.kpc_per_unit
    cause = _CAUSES[fault.value].format(factor=factor.value, kpc=kpc, likely=kpc * factor.value)
    return f"These haloes have impossible densities, so their velocities are probably wrong. {cause}"
