"""The distribution of the radius, with NumPy's broadcasting."""

from __future__ import annotations

from typing import Any, Protocol, Sequence

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import Count, Doubles, Rng, Seed, address, as_doubles, as_reals, draw_of, shape_of, threads_of
from ._library import call
from ._outputs import Output, precision_of
from ._profiles import Profiles, radius_options


def sample(n: Count | Sequence[int], concentration: ArrayLike, *, seed: Seed = None, stream: int = 0, start: Count = 0,
           threads: int | None = None, out: NDArray[Any] | None = None, dtype: DTypeLike = None,
           virial_radius: ArrayLike = 1.0, inner_radius: ArrayLike = 0.0,
           outer_radius: ArrayLike | None = None, method: str = "halley", rng: Rng = None) -> NDArray[Any]:
    """Draws radii: bit for bit, the quantiles of `uniform(n, seed=seed, stream=stream, start=start)`.

    n is a count or a shape, to which the concentration and the radii are broadcast. The profile is cut to
    [inner_radius, outer_radius], and the outer radius defaults to the virial radius. Both are lengths, in its unit;
    only `populate` takes outer_radius as a multiple. dtype is float64 or float32, and defaults to that of out.

    The engine's seed is `seed`, or else is drawn from `rng`, which may be whatever numpy.random.default_rng takes.
    With neither, each call draws a new one. threads defaults to all cores, within OMP_NUM_THREADS and any CPU quota.

    Quantities of astropy, unyt and pint are converted. Every radius then needs a unit, and the result is a plain
    array in the unit of the virial radius.

    For many samples of one profile, take method "polynomial" (right to 1e-15) or "polynomial32" (4e-7). They cover
    51 scale radii, with no inner radius. For a profile in each element, take "table" (1e-13) or "table32" (1e-6). They
    cover any cuts within 1000 scale radii, as does the slower "lambert32" (1e-6). "halley" (1e-15) gives the result
    beyond any method's range. The 32-bit methods take the uniforms of `uniform(..., dtype=float32)`, read float32
    arrays without a copy, and give floats even if dtype is float64.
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


def uniform(n: Count | Sequence[int], *, seed: Seed = None, stream: int = 0, start: Count = 0,
            threads: int | None = None, out: NDArray[Any] | None = None, dtype: DTypeLike = None,
            rng: Rng = None) -> NDArray[Any]:
    """Values start, start + 1, ... of a random stream. None is 0 or 1.

    dtype defaults to that of out. float32 gives the uniforms of the 32-bit methods, which are unrelated to the others.
    """
    precision = precision_of(dtype, out)
    output = Output(out, shape_of(n), dtype=precision)
    function = "uniform_float" if precision is np.float32 else "uniform"
    count = output.array.size
    call(function, output.address, count, *draw_of(seed, rng, stream, start), threads_of(threads), work=count)
    values: NDArray[Any] = output.finish()
    return values


def lambert_w0(x: ArrayLike, *, threads: int | None = None, out: Doubles | None = None) -> Doubles:
    """The principal branch of the Lambert W function. A value below -1/e gives NaN."""
    values = as_doubles(x, "x")
    output = Output(out, values.shape, values)
    call("lambert_w0", address(values), output.address, values.size, threads_of(threads), work=values.size)
    results: Doubles = output.finish()
    return results


def quantile(x: ArrayLike, concentration: ArrayLike, *, virial_radius: ArrayLike = 1.0, inner_radius: ArrayLike = 0.0,
             outer_radius: ArrayLike | None = None, threads: int | None = None, out: NDArray[Any] | None = None,
             method: str = "halley", dtype: DTypeLike = None) -> NDArray[Any]:
    """The radius that encloses a fraction x of the mass, or NaN if x is not in [0, 1].

    x is broadcast against the parameters, which are those of `sample`. out may be x.
    The result is a plain array in the unit of the virial radius. Its dtype is that of out, or by default float64.
    """
    profiles = Profiles(concentration, virial_radius, inner_radius, outer_radius)
    return profiles.apply("quantile", as_reals(x, "x"), out, threads_of(threads), radius_options(method),
                          precision_of(dtype, out))


class ProfileFunction(Protocol):
    def __call__(self, x: ArrayLike, concentration: ArrayLike, *, virial_radius: ArrayLike = 1.0,
                 inner_radius: ArrayLike = 0.0, outer_radius: ArrayLike | None = None,
                 threads: int | None = None, out: Doubles | None = None) -> Doubles:
        ...


def _function(name: str, summary: str) -> ProfileFunction:
    def function(x: ArrayLike, concentration: ArrayLike, *, virial_radius: ArrayLike = 1.0,
                 inner_radius: ArrayLike = 0.0, outer_radius: ArrayLike | None = None,
                 threads: int | None = None, out: Doubles | None = None) -> Doubles:
        profiles = Profiles(concentration, virial_radius, inner_radius, outer_radius)
        return profiles.apply(name, as_doubles(profiles.as_radius(x, "x"), "x"), out, threads_of(threads))

    function.__name__ = function.__qualname__ = name
    function.__doc__ = summary + """

    x is broadcast against the parameters, which are those of `sample`. out may be x. Results are plain arrays, and a
    density is per unit of the virial radius."""
    return function


pdf = _function("pdf", "The probability density of the radius x, which is 0 outside the support.")
log_pdf = _function("log_pdf", "The natural logarithm of the density at the radius x.")
cdf = _function("cdf", "The fraction of the mass within the radius x.")
log_cdf = _function("log_cdf", "The natural logarithm of the fraction of the mass within the radius x.")
