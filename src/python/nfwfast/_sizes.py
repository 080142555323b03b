"""Radii and concentrations for haloes of which only the mass is known. No cosmology is ever assumed."""

from __future__ import annotations

import ctypes
import re

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import (Doubles, Seed, address, as_double, as_doubles, as_integers, as_options, choice,
                         scale_factor_of, seed_of, spread, threads_of)
from ._library import call
from ._outputs import Output
from ._structs import SizeOptions
from ._units import KM_PER_S_PER_MPC, KPC, MSUN, unit_of, with_h_of

# In the order of their numbers in C.
_RELATIONS, _REFERENCES = ("duffy08", "dutton14"), ("c", "m", "vir")


def virial_radii(masses: ArrayLike, mass_definition: str, *, omega_matter: float, hubble_constant: float,
                 kpc_per_unit: float, redshift: float | None = None, scale_factor: float | None = None,
                 threads: int | None = None) -> Doubles:
    """The comoving radius of each mass, for a definition such as "200c", "200m" or "vir" in a flat cosmology.

    Masses are in Msun, with hubble_constant in km/s/Mpc. For Msun/h, give 100, and the radii carry 1/h too.
    They are a plain array in units of kpc_per_unit kpc. A mass that is not positive gives NaN.
    """
    options = _options(mass_definition, hubble_constant, scale_factor_of(scale_factor, redshift),
                       omega_matter=omega_matter, kpc_per_unit=as_double(kpc_per_unit, "kpc_per_unit", KPC))
    return _of_masses("virial_radii", masses, threads, options)


def concentrations(masses: ArrayLike, relation: str, mass_definition: str, *, hubble_constant: float,
                   redshift: float | None = None, scale_factor: float | None = None,
                   threads: int | None = None) -> Doubles:
    """The median concentration at each mass, by "duffy08" or "dutton14". See `virial_radii` for the rest."""
    options = _options(mass_definition, hubble_constant, scale_factor_of(scale_factor, redshift))
    return _of_masses("concentrations", masses, threads, options, choice(relation, _RELATIONS, "relation"))


def add_scatter(ids: ArrayLike, concentrations: ArrayLike, concentration_scatter: float, *, seed: Seed = None,
                threads: int | None = None) -> Doubles:
    """The concentrations with a log-normal scatter, in dex, that depends on the seed and each halo's ID alone."""
    keys = as_integers(ids, "ids")
    scattered = np.array(spread(as_doubles(concentrations, "concentrations"), keys.shape, "concentrations"))
    dex = as_double(concentration_scatter, "concentration_scatter")
    call("add_scatter", dex, address(keys), address(scattered), keys.size, seed_of(seed), threads_of(threads))
    return scattered


def _options(definition: str, hubble_constant: float, scale_factor: float | None, **more: float) -> SizeOptions:
    parts = re.fullmatch(r"(\d+\.?\d*)([cm])|()(vir)", str(definition))
    if parts is None:
        raise ValueError(f"mass_definition must be 'vir', or such as '200c' or '200m'; it is {definition!r}")
    if scale_factor is None:
        raise ValueError("the epoch must be given, as redshift or scale_factor")
    rate = as_double(hubble_constant, "hubble_constant", KM_PER_S_PER_MPC)
    return SizeOptions.of(reference=_REFERENCES.index(parts[2] or parts[4]), overdensity=float(parts[1] or 0),
                          hubble_constant=rate, **as_options(scale_factor=scale_factor, **more))


def _of_masses(function: str, masses: ArrayLike, threads: int | None, options: SizeOptions, *more: int) -> Doubles:
    unit = with_h_of(unit_of(masses), MSUN)
    if unit is not MSUN and options.hubble_constant != 100:
        raise ValueError("hubble_constant must be 100 for masses that carry h")
    values = as_doubles(masses, "masses", unit)
    output = Output(None, values.shape)
    call(function, ctypes.byref(options), *more, address(values), output.address, values.size, threads_of(threads))
    results: Doubles = output.finish()
    return results
