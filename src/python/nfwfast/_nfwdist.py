"""Stand-ins for the four functions of NFWdist. Radii are in virial radii.

A sequence for con gives one column for each concentration: shape (len(x), len(con)).
"""

from __future__ import annotations

from typing import Sized

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Count, Doubles, as_double, as_doubles, whole
from ._profiles import Profiles


def dnfw(x: ArrayLike, con: ArrayLike = 5, log: bool = False) -> Doubles:
    """The probability density of the radius, or its logarithm."""
    return _table("log_pdf" if log else "pdf", as_doubles(x, "x"), con)


def pnfw(q: ArrayLike, con: ArrayLike = 5, logp: bool = False) -> Doubles:
    """The fraction of the mass within a radius, or its logarithm."""
    return _table("log_cdf" if logp else "cdf", as_doubles(q, "q"), con)


def qnfw(p: ArrayLike, con: ArrayLike = 5, logp: bool = False) -> Doubles:
    """The radius that encloses a fraction p of the mass, or exp(p) of it. Fractions are clamped to [0, 1]."""
    values = as_doubles(p, "p")
    fractions = np.exp(np.minimum(values, 0)) if logp else np.clip(values, 0, 1)
    return _table("quantile", np.asarray(fractions), con)


def rnfw(n: Count | Sized, con: ArrayLike = 5) -> Doubles:
    """n radii, or len(n), from numpy.random.rand. The columns of several concentrations share their uniforms."""
    count = len(n) if isinstance(n, Sized) and getattr(n, "ndim", 1) else np.trunc(as_double(n, "n"))  # type: ignore
    return _table("quantile", np.random.rand(whole(count, "n", bits=48)), con)


def _table(function: str, values: Doubles, con: ArrayLike) -> Doubles:
    concentrations = as_doubles(con, "con")
    try:
        if concentrations.ndim:
            return Profiles(concentrations.reshape(-1)).apply(function, values.reshape(-1, 1), None, 0)
        return Profiles(float(concentrations)).apply(function, values, None, 0)
    except ValueError as error:
        raise ValueError(f"con: {error}") from None
