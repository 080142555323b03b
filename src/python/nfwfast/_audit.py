"""Puts the library's verdict on a catalogue into words."""
from __future__ import annotations

import ctypes
import warnings

from ._library import call
from ._structs import Columns, MockOptions
from ._units import UnitWarning

# By the number of each fault that nfwfast_check_units finds.
_CAUSES = {
    1: "The masses must be in Msun or Msun/h; they seem to be in units of {factor:.0e} times that.",
    2: "The masses must be in Msun or Msun/h; they seem to be logarithms, or else in units of {factor:.0e} times that.",
    3: "With kpc_per_unit={kpc:g}, virial_radii must be in units of {kpc:g} kpc, like the positions; "
       "they seem to be in units of {likely:g} kpc.",
}

# By the bit of each fault that nfwfast_audit finds.
_DENSITY = 2
_FAULTS = {
    1: "The median concentration is {concentration:.3g}, which no halo has. Are these logarithms, or ratios of radii "
       "in different units?",
    _DENSITY: "The median density is about {overdensity:.3g} times critical, which fits no mass definition in use. "
              "The radii must be comoving at the scale_factor, and belong to the masses.",
    4: "Some centres lie outside the box, and were folded into it. box_size must be in the unit of the positions, and "
       "a light cone has none.",
    8: "The centres fill almost none of the box. box_size must be in the unit of the positions.",
    16: "The haloes are larger than the volume that holds them. virial_radii must be in the unit of the positions.",
    32: "Many haloes share a centre. Is a halo listed twice, or at several epochs?",
}


def audit(catalogue: Columns, options: MockOptions, uses_masses: bool, has_epoch: bool) -> None:
    """Gives one warning that names every fault of the haloes, if they have any."""
    found, medians = ctypes.c_int(), (ctypes.c_double * 4)()
    call("audit", *map(ctypes.byref, (catalogue, options, found, medians)))
    if not found.value:
        return

    _, _, concentration, overdensity = medians
    faults = {bit: text.format(concentration=concentration, overdensity=overdensity)
              for bit, text in _FAULTS.items() if found.value & bit}
    # Physical lengths need no scale factor, and an early halo is then denser than any of today's.
    may_be_early = not has_epoch and overdensity > 200
    density = faults.pop(_DENSITY, None)
    if density and uses_masses:
        faults[_DENSITY] = _wrong_unit(catalogue, options) or ("" if may_be_early else density)
    if message := " ".join(filter(None, reversed(faults.values()))):
        warnings.warn(f"{message} If the haloes are right, pass check_units=False.", UnitWarning, stacklevel=3)


def _wrong_unit(catalogue: Columns, options: MockOptions) -> str | None:
    """The likeliest cause of a density that is wrong by many orders of magnitude."""
    fault, factor = ctypes.c_int(), ctypes.c_double()
    call("check_units", *map(ctypes.byref, (catalogue, options, fault, factor)))
    if not fault.value:
        return None
    kpc = options.kpc_per_unit
    cause = _CAUSES[fault.value].format(factor=factor.value, kpc=kpc, likely=kpc * factor.value)
    return f"These haloes have impossible densities, so their velocities are probably wrong. {cause}"
