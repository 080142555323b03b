"""Stand-ins for the four functions of NFWdist. Radii are in virial radii."""

from __future__ import annotations

from typing import Sized

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Count, Doubles, Rng, as_double, as_doubles, whole
from ._docstrings import documented
from ._profiles import Profiles
from ._radii import uniform

# The engine is exact while p·M(con) is at least 1e-300, where M is about con²/2 for a small con.
_LOG_LEAST_MASS = -688

# A fraction that every concentration can take, and below which the radius is in proportion to its square root.
_LOG_ANCHOR = -400

_UNIFORMS_A_CALL = 2 ** 16


@documented
def dnfw(x: ArrayLike, con: ArrayLike = 5, log: bool = False) -> Doubles:
    """The probability density of the NFW radius, as in NFWdist.

    Parameters
    ----------
    x : array_like
        Radii, in virial radii.
    %(con)s
    log : bool
        Whether to return the natural logarithm.

    Returns
    -------
    ndarray
        The density per virial radius.
    """
    return _table("log_pdf" if log else "pdf", as_doubles(x, "x"), con)


@documented
def pnfw(q: ArrayLike, con: ArrayLike = 5, logp: bool = False) -> Doubles:
    """The fraction of an NFW halo's mass within a radius, as in NFWdist.

    Parameters
    ----------
    q : array_like
        Radii, in virial radii.
    %(con)s
    logp : bool
        Whether to return the natural logarithm.

    Returns
    -------
    ndarray
        The mass fractions.
    """
    return _table("log_cdf" if logp else "cdf", as_doubles(q, "q"), con)


@documented
def qnfw(p: ArrayLike, con: ArrayLike = 5, logp: bool = False) -> Doubles:
    """The NFW radius that encloses a fraction of the mass, as in NFWdist.

    Parameters
    ----------
    p : array_like
        Mass fractions. They are clamped to [0, 1].
    %(con)s
    logp : bool
        Whether `p` holds natural logarithms.

    Returns
    -------
    ndarray
        The radii, in virial radii.
    """
    values = as_doubles(p, "p")
    if not logp:
        return _table("quantile", np.asarray(np.clip(values, 0, 1)), con)

    radii = _table("quantile", np.asarray(np.exp(np.minimum(values, 0))), con)
    return _fix_underflow(radii, values, as_doubles(con, "con")) if (values < _LOG_ANCHOR).any() else radii


@documented
def rnfw(n: Count | Sized, con: ArrayLike = 5, *, rng: Rng = None) -> Doubles:
    """Draws NFW radii, as in NFWdist. The columns of several concentrations share their uniforms.

    Parameters
    ----------
    n : int or sequence
        The number of radii. A sequence stands for its length.
    %(con)s
    rng : optional
        Whatever `numpy.random.default_rng` takes. It selects the engine's faster stream. Without it, the uniforms come
        from `numpy.random.rand`.

    Returns
    -------
    ndarray
        The radii, in virial radii.
    """
    count = len(n) if isinstance(n, Sized) and getattr(n, "ndim", 1) else np.trunc(as_double(n, "n"))  # type: ignore
    length = whole(count, "n", bits=48)
    return _table("quantile", _numpy_uniforms(length) if rng is None else uniform(length, rng=rng), con)


def _numpy_uniforms(count: int) -> Doubles:
    """NumPy heeds Ctrl-C only between calls, so a long array takes several."""
    if count <= 100 * _UNIFORMS_A_CALL:
        return np.random.rand(count)
    uniforms = np.empty(count)
    for first in range(0, count, _UNIFORMS_A_CALL):
        uniforms[first:first + _UNIFORMS_A_CALL] = np.random.rand(min(_UNIFORMS_A_CALL, count - first))
    return uniforms


def _fix_underflow(radii: Doubles, log_p: Doubles, con: Doubles) -> Doubles:
    log_p = log_p.reshape(-1, 1) if con.ndim else log_p
    underflows = log_p + 2 * np.log(np.minimum(con.reshape(-1) if con.ndim else con, 1)) < _LOG_LEAST_MASS
    at_anchor = _table("quantile", np.asarray(np.exp(_LOG_ANCHOR)), con)
    corrected: Doubles = np.where(underflows, at_anchor * np.exp((np.minimum(log_p, 0) - _LOG_ANCHOR) / 2), radii)[()]
    return corrected


def _table(function: str, values: Doubles, con: ArrayLike) -> Doubles:
    concentrations = as_doubles(con, "con")
    try:
        if concentrations.ndim:
            return Profiles(concentrations.reshape(-1)).apply(function, values.reshape(-1, 1), None, 0)
        return Profiles(float(concentrations)).apply(function, values, None, 0)
    except ValueError as error:
        raise ValueError(f"con: {error}") from None
