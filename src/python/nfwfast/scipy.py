"""The NFW radius as a distribution of scipy.stats. The rest of the package does not need SciPy."""

from __future__ import annotations

import ctypes
from functools import partial
from typing import Any

import numpy as np
from scipy import optimize, stats

from ._arguments import Doubles
from ._c_api import Profile
from ._library import call
from ._radii import cdf, log_cdf, log_pdf, pdf, quantile, sample

__all__ = ["nfw"]

_LEAST_C, _MOST_C = 1e-30, 1e30


def _from_engine(function: str, count: int, c: Doubles) -> Any:
    """The `count` numbers that a function of one profile gives, for each concentration."""
    def of_one(concentration: float) -> tuple[float, ...]:
        if not _LEAST_C <= concentration <= _MOST_C:
            return (np.nan,) * count
        results = [ctypes.c_double() for _ in range(count)]
        call(function, ctypes.byref(Profile(concentration, 1, 0, 1)), *map(ctypes.byref, results))
        return tuple(result.value for result in results)

    return np.vectorize(of_one, otypes=[float] * count)(c)


def _where_valid(function: Any, x: Any, c: Doubles) -> Any:
    """NaN where c is out of range. The distributions of make_distribution pass such elements on."""
    is_valid = _is_concentration(np.asarray(c))
    if is_valid.all():
        return function(x, c)
    return np.where(is_valid, function(x, np.where(is_valid, c, 1)), np.nan)


def _is_concentration(c: Doubles) -> Any:
    return (c >= _LEAST_C) & (c <= _MOST_C)


def _mass(x: Any) -> Any:
    """SciPy takes derivatives by a complex step. The engine has no complex numbers, so those use this."""
    return np.log(1 + x) - x / (1 + x)


def _complex_pdf(x: Any, c: Any) -> Any:
    return c * c * x / (1 + c * x) ** 2 / _mass(c)


class nfw_gen(stats.rv_continuous):  # type: ignore[misc]  # SciPy has no annotations
    r"""The radius of a point in a Navarro-Frenk-White halo.

    %(before_notes)s

    Notes
    -----
    The density is

    .. math::

        f(x, c) = \frac{c^2 x}{(1 + c x)^2 [\ln(1 + c) - c / (1 + c)]}

    for :math:`0 \le x \le 1`. The shape ``c`` is the concentration, and ``scale`` is the virial radius.
    To fit radii, fix the centre: ``nfw.fit(radii, floc=0)``.

    %(after_notes)s

    Examples
    --------
    >>> from nfwfast.scipy import nfw
    >>> print(f"{nfw(10, scale=200).median():.1f}")
    72.1
    """

    def _argcheck(self, c: Doubles) -> Any:
        return _is_concentration(c)

    def _shape_info(self) -> list[Any]:
        """For scipy.stats.fit and make_distribution, which have no public way to declare a shape's range."""
        from scipy.stats._distn_infrastructure import _ShapeInfo
        return [_ShapeInfo("c", False, (0, np.inf), (False, False))]

    def _pdf(self, x: Doubles, c: Doubles) -> Any:
        return _complex_pdf(x, c) if np.iscomplexobj(x) else _where_valid(pdf, x, c)

    def _logpdf(self, x: Doubles, c: Doubles) -> Any:
        return np.log(_complex_pdf(x, c)) if np.iscomplexobj(x) else _where_valid(log_pdf, x, c)

    def _cdf(self, x: Doubles, c: Doubles) -> Any:
        return _mass(c * x) / _mass(c) if np.iscomplexobj(x) else _where_valid(cdf, x, c)

    def _logcdf(self, x: Doubles, c: Doubles) -> Any:
        return np.log(self._cdf(x, c)) if np.iscomplexobj(x) else _where_valid(log_cdf, x, c)

    def _sf(self, x: Doubles, c: Doubles) -> Any:
        return -np.expm1(self._logcdf(x, c))

    def _ppf(self, q: Doubles, c: Doubles) -> Any:
        return _where_valid(quantile, q, c)

    def _rvs(self, c: Doubles, size: Any = None, random_state: Any = None) -> Any:
        return _where_valid(partial(sample, rng=random_state), () if size is None else size, c)

    def _stats(self, c: Doubles) -> tuple[Doubles, ...]:
        return (*_from_engine("moments", 2, c), *_from_engine("statistics", 3, c)[:2])

    def _entropy(self, c: Doubles) -> Any:
        return _from_engine("statistics", 3, c)[2]

    def fit(self, data: Any, *args: Any, **kwds: Any) -> Any:
        """SciPy's own fit, from a start that holds every radius. Its usual start would miss the sharp outer edge.

        Parameters
        ----------
        data : array_like
            Radii, in any one unit.
        *args, **kwds
            Those of `scipy.stats.rv_continuous.fit`. Fix the centre with ``floc=0``.

        Returns
        -------
        c, loc, scale : float
            The concentration, the centre and the virial radius.
        """
        radii = np.asarray(data._uncensor() if hasattr(data, "_uncensor") else data, np.float64).ravel()
        if radii.size and np.isfinite(radii).all() and radii.min() < radii.max():
            spacing = (radii.max() - radii.min()) / radii.size
            loc = kwds.get("floc", kwds.setdefault("loc", 0 if radii.min() > 0 else radii.min() - spacing))
            scale = kwds.get("fscale", kwds.setdefault("scale", (radii.max() - loc) * (1 + 1e-12)))
            args = args or (_likeliest_concentration((radii - loc) / scale if scale > 0 else radii),)
        return super().fit(data, *args, **kwds)


def _likeliest_concentration(radii: Doubles) -> float:
    inside = radii[(radii > 0) & (radii <= 1)]
    best = optimize.minimize_scalar(lambda log_c: -log_pdf(inside, np.exp(log_c)).sum(), bounds=(-7, 14),
                                    method="bounded")
    return float(np.exp(best.x))


nfw = nfw_gen(a=0.0, b=1.0, name="nfw")
