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


def exact_dispersion(r, c):
    """The Jeans equation by quadrature, in the logarithm of the radius."""
    with mpmath.workdps(20):
        x = mpmath.mpf(r) * c

        def precise_mass(t):
            with mpmath.workdps(90):
                return mass(t) if t > 1e-30 else t * t / 2

        def pressure(shift):
            t = x * mpmath.exp(shift)
            return precise_mass(t) / (t * (1 + t)) ** 2 * (1 + x) ** 2 * max(x, 1) ** 2

        knee = max(-mpmath.log(x), 0)
        integral = mpmath.quad(pressure, sorted({0, max(knee - 20, 0), knee, knee + 3, knee + 15}))
        return mpmath.sqrt(c / precise_mass(mpmath.mpf(c)) * x * integral / max(x, 1) ** 2)


@functools.cache
def satellite_cases():
    """Rows of p, u, v, c, r and m, and for each the exact x, y, z, dispersion and radius of the mass."""
    random, count = np.random.default_rng(2), 60
    p, c = any_inputs(count, 1e-200)
    u, v = (np.r_[0, 1, 0.5, 0.25, 1e-20, 1 - 1e-16, random.random(count - 6)][::step] for step in (1, -1))
    r = np.r_[1e-300, 1e300, 1e-249, 1 / c[3], 10 ** random.uniform(-4, 3, count - 4)]
    m = np.r_[1e-300, 1e-20, 5.9414, 5.9415, 708.7, 10 ** random.uniform(-3, 2, count - 5)]
    rows = []
    for row in zip(p, u, v, c, r, m):
        with mpmath.workdps(500):
            radius, height, turn = exact_quantile(row[0], row[3]), mpmath.mpf(row[1]), 2 * mpmath.mpf(row[2])
            across = 2 * radius * mpmath.sqrt(height * (1 - height))
            x = -1 - 1 / mpmath.lambertw(-mpmath.exp(-1 - mpmath.mpf(row[5]))).real
            point = across * mpmath.cospi(turn), across * mpmath.sinpi(turn), radius * (2 * height - 1)
        rows.append([*row, *map(float, (*point, exact_dispersion(row[4], row[3]), x))])
    edges = [[0, 0.3, 0.3, 10, 0, 0, 0, 0, 0, 0, 0], [1, 1, 0, 10, INFINITY, 709, 0, 0, 1, 0, INFINITY],
             [0.5, 0.5, 0.5, 0, 1, -1, *[NAN] * 5], [2, 0.5, 0.5, 10, -1, NAN, *[NAN] * 5],
             [0.5, -0.1, 0.5, 10, NAN, -INFINITY, *[NAN] * 5], [0.5, 0.5, NAN, 10, -INFINITY, -1e-300, *[NAN] * 5]]
    table = np.array(edges + rows).T.copy()
    return table[:6], table[6:]


def check_satellites(positions, dispersions, radii_of_masses):
    (_, _, _, c, _, _), exact = satellite_cases()
    points, radii = exact[:3].T, np.hypot(np.hypot(*exact[:2]), exact[2])
    np.testing.assert_array_equal(np.isnan(positions), np.isnan(points))
    assert not np.any(np.abs(positions - points).max(axis=1) > np.where(c <= 1000, 1e-14, 1e-13) * radii)
    np.testing.assert_allclose(dispersions, exact[3], rtol=1e-7)
    np.testing.assert_allclose(radii_of_masses, exact[4], rtol=4e-15)
