"""Radii and concentrations for haloes of which only the mass is known. No cosmology is ever assumed."""

from __future__ import annotations

import ctypes
import re

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import (Doubles, Rng, Seed, address, as_double, as_doubles, as_integers, as_options, choice,
                         scale_factor_of, seed_of, spread, threads_of)
from ._c_api import Reference, Relation, SizeOptions
from ._docstrings import documented
from ._library import call, initialised, words_of
from ._outputs import Output
from ._units import KM_PER_S_PER_MPC, KPC, MSUN, check_hubble_constant, unit_of, with_h_of

_RELATIONS = words_of(Relation)
_REFERENCES = dict(c=Reference.CRITICAL, m=Reference.MEAN, vir=Reference.VIRIAL)


@documented
def virial_radii(masses: ArrayLike, mass_definition: str, *, omega_matter: float, hubble_constant: float,
                 kpc_per_unit: float, redshift: ArrayLike | None = None, scale_factor: ArrayLike | None = None,
                 threads: int | None = None) -> Doubles:
    """The comoving radius of each mass, in a flat cosmology.

    Parameters
    ----------
    %(masses)s
    omega_matter : float
        Today's.
    kpc_per_unit : float
        The unit of the radii: 1000 for Mpc.
    %(threads)s

    Returns
    -------
    ndarray
        In that unit, and with 1/h if `hubble_constant` is 100.

    Examples
    --------
    >>> import nfwfast
    >>> radius = nfwfast.virial_radii(1e12, "200c", omega_matter=0.3, hubble_constant=70, kpc_per_unit=1, redshift=0)
    >>> print(f"{radius:.1f} kpc")
    206.3 kpc
    """
    options = _options(mass_definition, hubble_constant, omega_matter=omega_matter,
                       kpc_per_unit=as_double(kpc_per_unit, "kpc_per_unit", KPC))
    return _of_masses("virial_radii", masses, scale_factor_of(scale_factor, redshift), threads, options)


@documented
def concentrations(masses: ArrayLike, relation: str, mass_definition: str, *, hubble_constant: float,
                   redshift: ArrayLike | None = None, scale_factor: ArrayLike | None = None,
                   threads: int | None = None) -> Doubles:
    """The median concentration at each mass.

    Parameters
    ----------
    %(masses)s
    relation : {"duffy08", "dutton14"}
        That of Duffy et al. (2008) or of Dutton and Maccio (2014). Both fit "200c" and "vir", and the first "200m" too.
    %(threads)s

    Returns
    -------
    ndarray
        The virial radius over the scale radius.
    """
    options, number = _options(mass_definition, hubble_constant), choice(relation, _RELATIONS, "relation")
    a = scale_factor_of(scale_factor, redshift)
    try:
        return _of_masses("concentrations", masses, a, threads, options, number)
    except ValueError as error:
        if not str(error).startswith("relation "):
            raise
        rule = str(error).rpartition("; it is")[0]
        asked = f"{relation!r}, for {mass_definition!r} at redshift {1 / options.scale_factor - 1:g}"
        raise ValueError(f"{rule}; it is {asked}") from None


@documented
def add_scatter(ids: ArrayLike, concentrations: ArrayLike, concentration_scatter: float, *, seed: Seed = None,
                threads: int | None = None, rng: Rng = None) -> Doubles:
    """Adds a log-normal scatter to concentrations. It depends only on the seed and each halo's ID.

    Parameters
    ----------
    ids : array_like of int
        A different one for each halo.
    concentrations : array_like
        The medians.
    concentration_scatter : float
        The standard deviation, in dex.
    %(seed)s
    %(threads)s

    Returns
    -------
    ndarray
        The scattered concentrations.
    """
    keys = as_integers(ids, "ids")
    scattered = np.array(spread(as_doubles(concentrations, "concentrations"), keys.shape, "concentrations"))
    dex = as_double(concentration_scatter, "concentration_scatter")
    call("add_scatter", dex, address(keys), address(scattered), keys.size, seed_of(seed, rng), threads_of(threads),
         work=4 * keys.size)
    return scattered


def parse_mass_definition(definition: str, name: str = "mass_definition") -> tuple[str, float]:
    """The reference density, which is "c", "m" or "vir", and its multiple. The tool reads the same spellings."""
    parts = re.fullmatch(r"(\d+\.?\d*)([cm])|()(vir)", str(definition).lower())
    if parts is None or (parts[1] and not 1 <= float(parts[1]) <= 1e6):
        raise ValueError(f"{name} must be 'vir', or such as '200c' or '200m'; it is {definition!r}")
    return parts[2] or parts[4], float(parts[1] or 0)


def reference_of(definition: str) -> tuple[int, float]:
    """The C library's reference density and overdensity for a mass definition."""
    reference, overdensity = parse_mass_definition(definition)
    return _REFERENCES[reference], overdensity


def _options(definition: str, hubble_constant: float, **more: float) -> SizeOptions:
    reference, overdensity = reference_of(definition)
    return initialised(SizeOptions, reference=reference, overdensity=overdensity,
                       hubble_constant=as_double(hubble_constant, "hubble_constant", KM_PER_S_PER_MPC),
                       **as_options(**more))


def _of_masses(function: str, masses: ArrayLike, scale_factor: float | Doubles | None, threads: int | None,
               options: SizeOptions, *more: int) -> Doubles:
    if scale_factor is None:
        raise ValueError("redshift or scale_factor must be given")
    check_hubble_constant(options.hubble_constant, unit_of(masses), "masses")
    values = as_doubles(masses, "masses", with_h_of(unit_of(masses), MSUN))
    output = Output(None, values.shape)
    arrays = address(values), output.address, values.size, threads_of(threads)
    if isinstance(scale_factor, float):
        options.scale_factor = scale_factor
        call(function, ctypes.byref(options), *more, *arrays, work=2 * values.size)
    else:
        # The library would answer a bad scale factor with NaN, so the two extremes are tried first.
        for options.scale_factor in (scale_factor.min(initial=1), scale_factor.max(initial=1)):
            call(function, ctypes.byref(options), *more, None, None, 0, 1)
        each = spread(scale_factor, values.shape, "redshift or scale_factor")
        call(function + "_each", ctypes.byref(options), *more, address(each), *arrays, work=50 * values.size)
    results: Doubles = output.finish()
    return results
