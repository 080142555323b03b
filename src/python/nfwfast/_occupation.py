"""How many galaxies each halo has. Each argument is a column with one row for each halo, or one value for all."""

from __future__ import annotations

import warnings
from ctypes import byref
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Rng, Seed, address, as_double, as_ids, as_reals, seed_of, threads_of, whole
from ._audit import warn_of_repeated_ids
from ._c_api import Zheng07Model
from ._docstrings import documented
from ._library import call
from ._outputs import describe_values
from ._units import MSUN, UnitWarning, unit_of, with_h_of

# In units of 1e10 Msun, the heaviest halo of all is below this. In Msun, a catalogue's heaviest is far above it.
_LEAST_HEAVIEST_MASS = 1e7

# A model whose centrals set in this many decades above the heaviest halo is in another unit.
_DECADES_TOO_LIGHT = 3


class Occupation(NamedTuple):
    """How many galaxies each halo has, for `populate`.

    Parameters
    ----------
    centrals : ndarray of bool
        Whether it has a central.
    satellites : ndarray of int
        Its number of satellites.
    """

    centrals: NDArray[np.bool_]
    satellites: NDArray[np.int64]


@documented
def occupy(ids: ArrayLike, central_means: ArrayLike, satellite_means: ArrayLike, *, seed: Seed = None, stream: int = 0,
           threads: int | None = None, rng: Rng = None) -> Occupation:
    """Draws a Bernoulli central and a Poisson number of satellites from each halo's means.

    The random numbers are those of `zheng07`, and raising a mean never lowers its count.

    The means may have a leading axis of tracers, and the result then has it too. A halo has at most one central among
    them, and their satellites are independent. With more than two tracers, raising one's central mean may move
    another's centrals. Give each tracer its own stream in `populate`.

    Parameters
    ----------
    ids : array_like of int
        A different one for each halo.
    central_means : array_like, shape (haloes,) or (tracers, haloes)
        From 0 to 1. A halo's add up to at most 1 over the tracers.
    satellite_means : array_like
        At least 0, in the same shapes.
    %(seed)s
    stream : int
        The streams of one seed are unrelated.
    %(threads)s

    Returns
    -------
    Occupation
        The centrals and the counts.
    """
    keys = as_ids(ids)
    warn_of_repeated_ids(keys)
    means = {"central_means": as_reals(central_means, "central_means"),
             "satellite_means": as_reals(satellite_means, "satellite_means")}
    leading = max((array.shape[:-1] for array in means.values()), key=lambda shape: (len(shape), shape))
    if len(leading) > 1:
        raise ValueError(f"the means must have shape (haloes,) or (tracers, haloes); one has {len(leading) + 1} axes")

    shape = (*leading, len(keys))
    columns = [describe_values(array, shape, name) for name, array in means.items()]
    drawn = Occupation(np.empty(shape, np.bool_), np.empty(shape, np.int64))
    call("occupy", address(keys), *map(byref, columns), *map(address, drawn), len(keys), leading[0] if leading else 1,
         seed_of(seed, rng), whole(stream, "stream", bits=64), threads_of(threads), work=4 * drawn.centrals.size)
    return drawn


@documented
def zheng07(ids: ArrayLike, masses: ArrayLike, *, log_mmin: float, sigma_logm: float, log_m0: float, log_m1: float,
            alpha: float, modulated: bool = True, seed: Seed = None, stream: int = 0, threads: int | None = None,
            rng: Rng = None) -> Occupation:
    """Draws the halo occupation model of Zheng, Coil and Zehavi (2007).

    The means are Ncen = (1 + erf((log10 M - log_mmin) / sigma_logm)) / 2 and Nsat = Ncen ((M - M0) / M1)^alpha.

    Parameters
    ----------
    ids : array_like of int
        A different one for each halo.
    masses : array_like
        In the unit of the parameters. Quantities are converted to Msun, or to Msun/h if they carry astropy's h. Masses
        that seem to be logarithms, or in 1e10 Msun, get a `UnitWarning`.
    log_mmin, sigma_logm : float
        The log10 mass at which half of the haloes have a central, and the width of that step.
    log_m0, log_m1, alpha : float
        log10 M0, log10 M1 and the power.
    modulated : bool
        Whether Nsat has the factor Ncen, as in the paper.
    %(seed)s
    stream : int
        The streams of one seed are unrelated.
    %(threads)s

    Returns
    -------
    Occupation
        The centrals and the counts.

    Examples
    --------
    >>> import nfwfast
    >>> centrals, satellites = nfwfast.zheng07([1, 2], [1e10, 1e15], log_mmin=12, sigma_logm=0.26, log_m0=11.4,
    ...                                        log_m1=13.3, alpha=1.06, seed=1)
    >>> centrals.tolist()
    [False, True]
    """
    keys = as_ids(ids)
    warn_of_repeated_ids(keys)
    weights = as_reals(masses, "masses", with_h_of(unit_of(masses), MSUN))
    column = describe_values(weights, keys.shape, "masses")
    given = dict(log_mmin=log_mmin, sigma_logm=sigma_logm, log_m0=log_m0, log_m1=log_m1, alpha=alpha)
    model = Zheng07Model(*(as_double(value, name) for name, value in given.items()), not modulated)
    drawn = Occupation(np.empty(len(keys), np.bool_), np.empty(len(keys), np.int64))
    call("zheng07_with", byref(model), address(keys), byref(column), *map(address, drawn), len(keys),
         seed_of(seed, rng), whole(stream, "stream", bits=64), threads_of(threads), work=4 * len(keys))
    _warn_of_light_masses(weights, model.log_mmin)
    return drawn


def _warn_of_light_masses(masses: NDArray[Any], log_mmin: float) -> None:
    limit = min(_LEAST_HEAVIEST_MASS, 10 ** (log_mmin - _DECADES_TOO_LIGHT))
    if masses.size and masses.item(0) < limit and 0 < (heaviest := masses.max()) < limit:
        cause = "logarithms, or else in units of 1e10 Msun" if heaviest < 17 else "in units of 1e10 Msun"
        warnings.warn(f"The heaviest mass is {heaviest:g}, but log_mmin is {log_mmin:g}, so there will be few or no "
                      f"galaxies. The masses seem to be {cause}; give them in Msun or Msun/h.", UnitWarning,
                      stacklevel=3)
