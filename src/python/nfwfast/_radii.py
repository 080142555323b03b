"""The distribution of the radius, with NumPy's broadcasting."""

from __future__ import annotations

from typing import Any, Protocol, Sequence

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import Count, Doubles, Rng, Seed, address, as_doubles, as_reals, draw_of, shape_of, threads_of
from ._docstrings import documented
from ._library import call
from ._outputs import Output, precision_of
from ._profiles import Profiles, radius_options


@documented
def sample(n: Count | Sequence[int], concentration: ArrayLike, *, seed: Seed = None, stream: int = 0, start: Count = 0,
           threads: int | None = None, out: NDArray[Any] | None = None, dtype: DTypeLike = None,
           virial_radius: ArrayLike = 1.0, inner_radius: ArrayLike = 0.0,
           outer_radius: ArrayLike | None = None, method: str = "halley", rng: Rng = None) -> NDArray[Any]:
    """Draws radii from the NFW profile.

    They are, bit for bit, the quantiles of `uniform` with the same seed, stream and start.

    Parameters
    ----------
    n : int or tuple of int
        The number of radii, or their shape. The profile's parameters are broadcast to it.
    %(nfw)s
    %(nfw_method)s
    %(seed)s
    %(slice)s
    %(out)s
    %(threads)s

    Returns
    -------
    ndarray
        The radii, in the unit of `virial_radius`. Quantities give a plain array.

    Examples
    --------
    >>> import nfwfast
    >>> radii = nfwfast.sample(100_000, 10, virial_radius=200, seed=1)
    >>> print(f"{radii.mean():.0f} kpc")
    82 kpc
    >>> nfwfast.sample(3, [4, 8, 16], seed=1).shape  # a concentration for each
    (3,)
    """
    shape, draw, team = shape_of(n), draw_of(seed, rng, stream, start), threads_of(threads)
    precision, options = precision_of(dtype, out), radius_options(method)
    profiles = Profiles(concentration, virial_radius, inner_radius, outer_radius)
    output = Output(out, shape, *profiles.arrays, dtype=precision)
    count = output.array.size
    if profiles.is_one:
        function = "sample_float_with" if precision is np.float32 else "sample_with"
        call(function, profiles.one(), options, output.address, count, *draw, team, work=count)
    else:
        call("sample_profiles", profiles.each(shape), options, output.address, output.type, count, *draw, team,
             work=2 * count)
    radii: NDArray[Any] = output.finish()
    return radii


@documented
def uniform(n: Count | Sequence[int], *, seed: Seed = None, stream: int = 0, start: Count = 0,
            threads: int | None = None, out: NDArray[Any] | None = None, dtype: DTypeLike = None,
            rng: Rng = None) -> NDArray[Any]:
    """Draws the uniform numbers of a random stream. None is 0 or 1.

    Parameters
    ----------
    n : int or tuple of int
        The number of values, or their shape.
    %(seed)s
    %(slice)s
    out : ndarray, optional
        An array to fill.
    dtype : {float64, float32}, optional
        By default that of `out`, or float64. float32 gives the uniforms of the 32-bit methods, which are unrelated to
        the others.
    %(threads)s

    Returns
    -------
    ndarray
        Values `start`, `start` + 1, ... of the stream.

    Examples
    --------
    >>> import nfwfast
    >>> print(nfwfast.uniform(1, seed=1)[0])
    0.07555072376911609
    """
    precision = precision_of(dtype, out)
    output = Output(out, shape_of(n), dtype=precision)
    function = "uniform_float" if precision is np.float32 else "uniform"
    count = output.array.size
    call(function, output.address, count, *draw_of(seed, rng, stream, start), threads_of(threads), work=count)
    values: NDArray[Any] = output.finish()
    return values


@documented
def lambert_w0(x: ArrayLike, *, threads: int | None = None, out: Doubles | None = None) -> Doubles:
    """The principal branch of the Lambert W function, which solves W exp(W) = x.

    Parameters
    ----------
    x : array_like
        Real numbers. One below -1/e gives NaN.
    out : ndarray, optional
        An array of doubles to fill, which may be `x`.
    %(threads)s

    Returns
    -------
    ndarray
        W0(x), to a relative error of 1e-15.
    """
    values = as_doubles(x, "x")
    output = Output(out, values.shape, values)
    call("lambert_w0", address(values), output.address, values.size, threads_of(threads), work=values.size)
    results: Doubles = output.finish()
    return results


@documented
def quantile(x: ArrayLike, concentration: ArrayLike, *, virial_radius: ArrayLike = 1.0, inner_radius: ArrayLike = 0.0,
             outer_radius: ArrayLike | None = None, threads: int | None = None, out: NDArray[Any] | None = None,
             method: str = "halley", dtype: DTypeLike = None) -> NDArray[Any]:
    """The NFW radius that encloses a fraction of the mass.

    Parameters
    ----------
    x : array_like
        Mass fractions, which are broadcast against the profile's parameters. One outside [0, 1] gives NaN.
    %(nfw)s
    %(nfw_method)s
    %(out)s
    %(threads)s

    Returns
    -------
    ndarray
        The radii, in the unit of `virial_radius`.

    Examples
    --------
    >>> import nfwfast
    >>> print(f"{nfwfast.quantile(0.5, 10):.4f}")  # the half-mass radius, in virial radii
    0.3606
    """
    profiles = Profiles(concentration, virial_radius, inner_radius, outer_radius)
    return profiles.apply("quantile", as_reals(x, "x"), out, threads_of(threads), radius_options(method),
                          precision_of(dtype, out))


class ProfileFunction(Protocol):
    def __call__(self, x: ArrayLike, concentration: ArrayLike, *, virial_radius: ArrayLike = 1.0,
                 inner_radius: ArrayLike = 0.0, outer_radius: ArrayLike | None = None,
                 threads: int | None = None, out: Doubles | None = None) -> Doubles:
        ...


def _function(name: str, summary: str, result: str) -> ProfileFunction:
    def function(x: ArrayLike, concentration: ArrayLike, *, virial_radius: ArrayLike = 1.0,
                 inner_radius: ArrayLike = 0.0, outer_radius: ArrayLike | None = None,
                 threads: int | None = None, out: Doubles | None = None) -> Doubles:
        profiles = Profiles(concentration, virial_radius, inner_radius, outer_radius)
        return profiles.apply(name, as_doubles(profiles.as_radius(x, "x"), "x"), out, threads_of(threads))

    function.__name__ = function.__qualname__ = name
    function.__doc__ = f"""{summary}

    Parameters
    ----------
    x : array_like
        Radii in the unit of `virial_radius`, which are broadcast against the profile's parameters.
    %(nfw)s
    out : ndarray, optional
        An array of doubles to fill, which may be `x`.
    %(threads)s

    Returns
    -------
    ndarray
        {result}
    """
    return documented(function)


pdf = _function("pdf", "The probability density of the NFW radius.",
                "Per unit of the radius. It is 0 outside the profile's edges.")
log_pdf = _function("log_pdf", "The natural logarithm of `pdf`.", "It is -inf outside the profile's edges.")
cdf = _function("cdf", "The fraction of an NFW halo's mass within a radius.", "From 0 to 1.")
log_cdf = _function("log_cdf", "The natural logarithm of `cdf`.", "It keeps its digits in both tails.")
