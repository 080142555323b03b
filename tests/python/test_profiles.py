"""Any spherical profile, against closed forms and mpmath's quadrature."""

import pickle

import astropy.units as u
import mpmath
import numpy as np
import pytest
from scipy import special

import nfwfast
from nfwfast import Profile

P = np.concatenate([np.logspace(-300, -1, 150), np.linspace(0.001, 0.999, 999), 1 - np.logspace(-16, -1, 100)])
MIDDLE = np.linspace(0.01, 0.99, 99)


def dehnen(p, gamma):
    y = np.log(p) / (3 - gamma)
    return np.exp(y) / -np.expm1(y)


def hernquist(r):
    return 1 / (r * (1 + r) ** 3)


def einasto(p, alpha):
    exponent = np.where(p < 0.5, special.gammaincinv(3 / alpha, p), special.gammainccinv(3 / alpha, 1 - p))
    return (alpha / 2 * exponent) ** (1 / alpha)


def error(found, exact):
    return np.max(np.abs(found / exact - 1))


@pytest.mark.parametrize("profile, exact", [
    (Profile("hernquist", scale_radius=3e20), lambda p: 3e20 * dehnen(p, 1)),
    (Profile("spheroid", inner_slope=0, outer_slope=4), lambda p: dehnen(p, 0)),
    (Profile("spheroid", inner_slope=1.9, outer_slope=4), lambda p: dehnen(p, 1.9)),
    (Profile("plummer"), lambda p: np.expm1(-2 / 3 * np.log(p)) ** -0.5),
    (Profile("einasto", alpha=0.17), lambda p: einasto(p, 0.17)),
    (Profile("nfw", outer_radius=30), lambda p: nfwfast.quantile(p, 30, virial_radius=30)),
    (Profile("nfw", inner_radius=1, outer_radius=1.001),
     lambda p: nfwfast.quantile(p, 1, inner_radius=1, outer_radius=1.001)),
], ids=lambda value: repr(value) if isinstance(value, Profile) else "")
def test_a_shape_has_its_exact_quantile(profile, exact):
    assert error(profile.quantile(P), exact(P)) < 1e-12
    held = P[P > 1e-30]
    assert error(profile.quantile(held, method="table32"), exact(held)) < 1e-6
    floats = np.float32(held[held < 1 - 1e-7])
    assert error(profile.quantile(floats, method="table32", dtype="f4"), exact(np.float64(floats))) < 1e-6
    assert np.array_equal(profile.quantile([0, 1, -1, 2, np.nan]), [profile.minimum, profile.maximum] + 3 * [np.nan],
                          True)


@pytest.mark.parametrize("profile, density", [
    (Profile("burkert", cutoff_radius=7), lambda r: mpmath.exp(-(r / 7) ** 2) / ((1 + r) * (1 + r * r))),
    (Profile("spheroid", inner_slope=0.5, outer_slope=2.5, alpha=3, cutoff_radius=2, cutoff_strength=1),
     lambda r: r ** -0.5 * (1 + r ** 3) ** (mpmath.mpf(-2) / 3) * mpmath.exp(-r / 2)),
], ids=["burkert", "spheroid"])
def test_a_cut_off_matches_quadrature(profile, density):
    def mass(radius, power=2):
        return mpmath.quad(lambda r: r ** power * density(r), [x for x in (0, 1, 3, 9, 30) if x < radius] + [radius])

    total = mass(200)
    for p in 1e-3, 0.3, 0.99:
        r = float(profile.quantile(p))
        assert float(mass(r) / total) == pytest.approx(p, rel=1e-12)
        assert profile.cdf(r) == pytest.approx(p, rel=1e-12)
        assert profile.pdf(r) == pytest.approx(float(r * r * density(r) / total), rel=1e-12)
    assert profile.total_mass == pytest.approx(float(4 * mpmath.pi * total), rel=1e-12)
    assert profile.mean == pytest.approx(float(mass(200, 3) / total), rel=1e-11)


def test_the_logarithms_and_moments_reach_the_tails():
    profile, r = Profile("hernquist"), np.logspace(-250, 15, 200)
    assert error(profile.log_cdf(r), -2 * np.log1p(1 / r)) < 1e-11
    assert error(profile.log_pdf(r), np.log(2 * r) - 3 * np.log1p(r)) < 1e-13
    assert (profile.mean, Profile("plummer").mean, Profile("plummer").variance) == (np.inf, pytest.approx(2), np.inf)
    assert list(profile.pdf([-1, 0, np.inf])) == [0, 0, 0] and list(profile.cdf([-1, 0, np.inf])) == [0, 0, 1]
    assert Profile("spheroid", inner_slope=2, outer_slope=4).pdf(0) == pytest.approx(1)


@pytest.mark.parametrize("density, exact", [
    (hernquist, lambda p: dehnen(p, 1)),
    (lambda r: 1.0 * (r < 2), lambda p: 2 * np.cbrt(p)),
    (lambda r: 1.0 * ((r > 500) & (r < 600)), lambda p: 100 * np.cbrt(125 + 91 * p)),
    (lambda r: np.where(r < 1.3, 1 / r, 1.3 ** 4 / r ** 5),
     lambda p: 1.3 * np.where(p < 0.5, 2 * p, 0.5 / (1 - p)) ** 0.5),
    (lambda r: np.exp(-2e8 * r * r), lambda p: 1e-4 * einasto(p, 2) / np.sqrt(2)),
], ids=["smooth", "step", "shell", "kink", "far from its scale"])
def test_a_function_has_its_exact_quantile(density, exact):
    assert error(Profile.from_function(density, 1).quantile(P), exact(P)) < 1e-8


def test_a_function_may_drown_in_its_rounding_at_the_centre():
    def mass(r):
        return np.tanh(r) * (np.log(1 + r) - r / (1 + r))

    def density(r):
        return np.tanh(r) / (r * (1 + r) ** 2) + mass(r) / (np.sinh(r) * np.cosh(r) * r * r)

    radii = np.logspace(-1, 1, 20)
    assert error(Profile.from_function(density, 1, outer_radius=10).cdf(radii), mass(radii) / mass(10)) < 1e-8


def test_what_a_function_raises_reaches_its_caller():
    with pytest.raises(ZeroDivisionError):
        Profile.from_function(lambda r: 1 / 0, 1)


@pytest.mark.parametrize("digits, tolerance", [(17, 1e-7), (7, 1e-6), (4, 1e-3)])
def test_a_table_is_followed_to_its_digits(digits, tolerance):
    radii = np.logspace(-3, 3, 300)
    masses = (radii / (1 + radii)) ** 2
    for name, values in ("densities", hernquist(radii)), ("masses", masses):
        rounded = np.array([float(f"{value:.{digits}g}") for value in values])
        table = Profile.from_table(radii, **{name: rounded})
        assert error(table.quantile(MIDDLE), dehnen(MIDDLE * masses[-1], 1)) < tolerance
        assert table.deviation.largest < max(10.0 ** (1 - digits), 1e-9) and table.maximum == 1000
        assert np.array_equal(Profile.from_table(radii[::-1], **{name: rounded[::-1]}).cdf(radii), table.cdf(radii))


def test_a_noisy_table_is_smoothed():
    radii = np.logspace(-2, 2, 400)
    table = Profile.from_table(radii, hernquist(radii) * np.exp(np.random.default_rng(1).normal(0, 0.1, 400)))
    assert table.deviation.root_mean_square == pytest.approx(0.1, rel=0.1)
    assert error(table.pdf(radii[20:-20]), 2 * radii[20:-20] ** 2 * hernquist(radii[20:-20]) * 1.01 ** 2) < 0.06


@pytest.mark.filterwarnings("ignore::nfwfast.TableWarning")
def test_a_table_is_continued_as_a_power_law():
    radii = np.array([1.0, 2, 3, 4, 5])
    assert Profile.from_table(radii, 1 / radii).cdf([0.01, 5, 6]) == pytest.approx([4e-6, 1, 1], rel=1e-9)
    assert Profile.from_table(radii, masses=radii ** 2, outer_radius=10).cdf(8) == pytest.approx(0.64, rel=1e-9)
    assert Profile.from_table(radii, 1 / radii, cutoff_radius=9).cdf(20) == pytest.approx(-np.expm1(-400 / 81),
                                                                                          rel=1e-9)
    hollow = Profile.from_table(radii, [0, 1, 1, 1, 0], outer_radius=10)
    assert (hollow.minimum, hollow.maximum) == (2, 4)


@pytest.mark.parametrize("words, make", [
    ("mass is infinite. Give a cut-off radius, or an outer", lambda: Profile("nfw")),
    ("mass is infinite. Give a cut-off radius, or an outer",
     lambda: Profile.from_function(lambda r: 1 / (1 + r) ** 3, 1)),
    ("mass is infinite. Give an inner", lambda: Profile.from_function(lambda r: r ** -3.5, 1)),
    ("mass is infinite. Give an inner", lambda: Profile.from_table([1, 2], [16, 1])),
    ("doubles hold its largest", lambda: Profile("spheroid", outer_slope=3.01)),
    ("not negative; it fails at radius 1.0", lambda: Profile.from_function(lambda r: 1 - r, 1)),
    ("float32", lambda: Profile.from_function(lambda r: np.float32(hernquist(r)), 1)),
    ("above 0 somewhere", lambda: Profile.from_function(lambda r: 0, 1)),
    ("one value for each", lambda: Profile.from_function(lambda r: r[:3], 1)),
    (r"densities\[1\] must be finite", lambda: Profile.from_table([1, 2, 3], [1, np.nan, 1])),
    (r"densities\[1\] must be above 0", lambda: Profile.from_table([1, 2, 3], [1, 0, 1])),
    (r"masses\[2\] .* cannot fall", lambda: Profile.from_table([1, 2, 3], masses=[1, 3, 2])),
    (r"radii\[2\] .* order", lambda: Profile.from_table([1, 3, 2, 4], [1, 1, 1, 1])),
    ("100,000", lambda: Profile.from_table(np.arange(1, 100002), np.ones(100001))),
    ("either densities or masses", lambda: Profile.from_table([1, 2], [1, 1], masses=[1, 2])),
    ("alpha must be left out", lambda: Profile("hernquist", alpha=1)),
    ("alpha must be given", lambda: Profile("einasto")),
    ("alpha must be a number", lambda: Profile("spheroid", alpha=np.nan)),
    ("inner_slope must be left out", lambda: Profile("einasto", alpha=0.2, inner_slope=1)),
    ("cutoff_strength must be left out", lambda: Profile("plummer", cutoff_strength=1)),
    ("shape must be one of", lambda: Profile("king")),
    ("single precision", lambda: Profile("spheroid", outer_slope=3.1).sample(1, method="table32")),
    ("method must be 'table' or", lambda: Profile("plummer").sample(1, method="halley")),
    ("outer_radius needs a unit", lambda: Profile("nfw", scale_radius=1 * u.kpc, outer_radius=3)),
])
def test_a_refusal_names_its_cause(words, make):
    with pytest.raises(ValueError, match=words):
        make()


@pytest.mark.parametrize("profile, shown", [
    (Profile("einasto", scale_radius=20, alpha=0.17), "Profile('einasto', scale_radius=20.0, alpha=0.17)"),
    (Profile.from_table([1, 2, 4], masses=[1, 3, 7]), "Profile.from_table(<3 masses at radii from 1 to 4, fitted to"),
    (Profile.from_function(lambda r: np.exp(-r), 2), "Profile.from_function(<lambda>, scale_radius=2.0)"),
])
def test_a_pickle_draws_the_same_bits(profile, shown):
    copy = pickle.loads(pickle.dumps(profile))
    assert repr(copy).startswith(shown)
    assert np.array_equal(copy.points(1000, seed=1), profile.points(1000, seed=1))
    for method, dtype in ("table", "f8"), ("table32", "f4"):
        uniforms = nfwfast.uniform(10 ** 5, seed=1, start=77, dtype=dtype)
        assert np.array_equal(copy.sample(10 ** 5, seed=1, start=77, method=method),
                              profile.quantile(uniforms, method=method))


def test_quantities_take_the_unit_of_the_scale_radius():
    profile = Profile("nfw", scale_radius=20 * u.kpc, outer_radius=0.2 * u.Mpc)
    assert profile.cdf(0.1 * u.Mpc) == pytest.approx(nfwfast.cdf(0.5, 10), rel=1e-12)


@pytest.mark.parametrize("method", ["table", "table32"])
def test_nfw_by_table_does_not_depend_on_its_neighbours(method):
    p, c = np.linspace(0, 1, 99), np.geomspace(1e-6, 5000, 99)
    for radii in {}, dict(virial_radius=3, inner_radius=0.1, outer_radius=2):
        alone = [nfwfast.quantile(p[i:i + 1], c[i:i + 1], method=method, **radii)[0] for i in range(99)]
        assert np.array_equal(nfwfast.quantile(p, c, method=method, **radii), alone)
