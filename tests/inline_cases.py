"""What each file of src/inline must give. The exact values are from mpmath."""

import functools

import mpmath
import numpy as np

import nfwfast

NAN, INFINITY = np.nan, np.inf

# An argument, a concentration, its quantile and its CDF.
EDGES = [(0, 10, 0, 0), (-0.0, 10, 0, 0), (1, 10, 1, 1), (1, 1e-30, 1, 1), (1, 1e30, 1, 1), (0, 1e30, 0, 0),
         (-1e-300, 10, NAN, 0), (1 + 2.0 ** -52, 10, NAN, 1), (INFINITY, 10, NAN, 1), (-INFINITY, 10, NAN, 0),
         (1e300, 1e30, NAN, 1), (NAN, 10, NAN, NAN), (-NAN, 10, NAN, NAN),
         *((p, c, NAN, NAN) for p in (0, 0.5, 1) for c in (0, -1, 9e-31, 1.1e30, INFINITY, -INFINITY, NAN))]


def mass(x):
    return mpmath.log1p(x) - x / (1 + x)


def exact_quantile(p, c):
    """The paper's formula, with enough digits to survive its cancellation."""
    with mpmath.workdps(500):
        p, c = mpmath.mpf(p), mpmath.mpf(c)
        return -(1 + 1 / mpmath.lambertw(-mpmath.exp(-1 - p * mass(c))).real) / c


def exact_cdf(r, c):
    with mpmath.workdps(500):
        return mass(mpmath.mpf(r) * c) / mass(mpmath.mpf(c))


def any_inputs(count, least_value):
    random = np.random.default_rng(count)
    near_zero = 10 ** random.uniform(np.log10(least_value), 0, count)
    near_one = 1 - 10 ** random.uniform(-16, -1, count)
    values = np.choose(np.arange(count) % 4, [random.random(count), random.random(count), near_zero, near_one])
    decades = np.where(np.arange(count) % 3, random.uniform(-1, 3, count), random.uniform(-30, 30, count))
    return values, 10 ** decades


@functools.cache
def cases():
    """Inputs, and their quantiles and CDFs: the edges, some from mpmath, and many from the engine."""
    few, many = any_inputs(400, 1e-300), any_inputs(50_000, 1e-100)
    exact = [[float(function(*pair)) for pair in zip(*few)] for function in (exact_quantile, exact_cdf)]
    return np.hstack([np.transpose(EDGES), [*few, *exact], [*many, nfwfast.quantile(*many), nfwfast.cdf(*many)]])


def check(quantiles, fractions=None):
    _, c, *expected = cases()
    for found, wanted in zip([quantiles] if fractions is None else [quantiles, fractions], expected):
        np.testing.assert_array_equal(found[:len(EDGES)], wanted[:len(EDGES)])
        errors = np.abs(found - wanted)[len(EDGES):]
        bounds = (np.where(c <= 1000, 4e-15, 1e-13) * wanted + 1e-300)[len(EDGES):]
        assert np.all(errors <= bounds)
        assert np.all((found[len(EDGES):] >= 0) & (found[len(EDGES):] <= 1))
