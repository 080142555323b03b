"""populate's table32 gives the default's mock, and any profile gives its own radii and dispersions."""

import numpy as np
import pytest
from scipy import integrate

import nfwfast
from nfwfast import Profile

BOUND = 2e-6
N = 4000
RANDOM = np.random.default_rng(5)
IDS, RADII, C = np.arange(N), RANDOM.uniform(0.2, 1.2, N), 10 ** RANDOM.uniform(-1, 2.5, N)
MASSES = 1e14 * RADII ** 3
HALOES = dict(ids=IDS, positions=[0, 0, 0], virial_radii=RADII, concentrations=C, counts=IDS % 50, masses=MASSES,
              kpc_per_unit=1000, seed=1, check_units=False)


def mock(**options):
    return nfwfast.populate(**{**HALOES, **options})


def nfw_mass(x):
    return np.log1p(x) - x / (1 + x)


def norm(vectors):
    return np.linalg.norm(vectors, axis=1)


def fractions():
    """The mass fraction of each satellite, from the default's radius."""
    points = mock()
    return nfwfast.cdf(norm(points.positions), C[points.rows], virial_radius=RADII[points.rows]), points.rows


def dispersions(**options):
    """Each satellite's, from its speed over that of the same draw with a dispersion of 1."""
    return norm(mock(**options).velocities) / norm(mock(dispersions=1.0, masses=None).velocities)


@pytest.mark.parametrize("options", [
    {}, dict(outer_radius=3, concentration_bias=0.6, velocity_bias=1.3),
    dict(concentration_bias=0.5, dispersion="tracer"),
    dict(concentration_bias=0.3 + IDS / N, outer_radius=0.5 + IDS / N, velocity_bias=IDS / N + 0.1,
         dispersion="tracer"),
    dict(dispersions=100 + IDS / 8, masses=None), dict(major_axes=[1, -2, 3], b_to_a=0.8, c_to_a=0.6),
    dict(centrals=IDS % 3 > 0, counts=IDS % 2, central_velocity_bias=0.3, stream=7)])
def test_table32_gives_the_same_mock(options):
    exact, found = mock(**options), mock(method="table32", **options)
    assert np.all(norm(found.positions - exact.positions) <= BOUND * norm(exact.positions))
    assert np.all(norm(found.velocities - exact.velocities) <= BOUND * norm(exact.velocities) + 1e-4)
    assert not np.array_equal(found.positions, exact.positions)


def test_centres_are_added_in_double_precision():
    far = dict(positions=[1e7 + 0.1, 0, 0], redshift_space="z", redshift=0.5, hubble_parameter=130)
    assert np.abs(mock(method="table32", **far).positions - mock(**far).positions).max() < 1e-4


def test_threads_change_no_bit():
    options = dict(profile=Profile("burkert", unbounded=True), dispersion="tracer")
    assert np.array_equal(mock(threads=1, **options).velocities, mock(threads=3, **options).velocities)


@pytest.mark.parametrize("profile, mass, radius", [
    (Profile("nfw", unbounded=True), nfw_mass, lambda m: nfwfast.quantile(m / nfw_mass(1e4), 1e4, virial_radius=1e4)),
    (Profile("hernquist", scale_radius=2), lambda x: (x / (x + 2)) ** 2, lambda m: 2 / (m ** -0.5 - 1)),
    (Profile.from_function(lambda x: np.exp(-x / 6) / x ** 2, 6), lambda x: -np.expm1(-x / 6),
     lambda m: -6 * np.log1p(-m)),
    (Profile("spheroid", inner_slope=2, outer_slope=2, unbounded=True), lambda x: x, lambda m: m),
    (Profile("spheroid", inner_slope=0, outer_slope=0, inner_radius=0.01, outer_radius=5),
     lambda x: np.minimum(x, 5) ** 3 - 1e-6, lambda m: np.cbrt(m + 1e-6))])
@pytest.mark.parametrize("bias, outer", [(1, 1), (0.4, 2)])
def test_a_profile_gives_the_quantile_of_its_cut_mass(profile, mass, radius, bias, outer):
    p, rows = fractions()
    c = bias * C[rows]
    found = norm(mock(profile=profile, concentration_bias=bias, outer_radius=outer).positions)
    np.testing.assert_allclose(found, radius(p * mass(c * outer)) * RADII[rows] / c, rtol=BOUND)


def jeans(density, x):
    """sigma^2 over G Mvir / (rs M(c)), in the NFW potential."""
    pressure, _ = integrate.quad(lambda u: density(np.exp(u)) * nfw_mass(np.exp(u)) / np.exp(u), np.log(x),
                                 np.log(x) + 25, epsabs=0, epsrel=1e-9, limit=200)
    return pressure / density(x)


@pytest.mark.parametrize("law, density", [("halo", lambda x: 1 / (x * (1 + x) ** 2)),
                                          ("tracer", lambda x: np.exp(-0.7 * x / 6) / x ** 2)])
def test_the_dispersion_is_that_of_the_jeans_equation(law, density):
    options = dict(profile=Profile.from_function(lambda x: np.exp(-x / 6) / x ** 2, 6), concentration_bias=0.7,
                   dispersion=law)
    points, some = mock(**options), slice(None, None, 997)
    rows = points.rows[some]
    x = norm(points.positions)[some] * C[rows] / RADII[rows]
    units = 4.30091727e-6 * MASSES[rows] * C[rows] / (1000 * RADII[rows] * nfw_mass(C[rows]))
    np.testing.assert_allclose(dispersions(**options)[some], np.sqrt(units * [jeans(density, one) for one in x]),
                               rtol=1e-5)


def test_a_sharp_edge_leaves_every_velocity_finite():
    found = dispersions(profile=Profile("plummer", inner_radius=0.05, outer_radius=2), dispersion="tracer")
    assert np.all(np.isfinite(found)) and np.median(found) > 10


@pytest.mark.parametrize("options, message", [
    (dict(method="polynomial"), "table32"), (dict(profile="einasto"), "must be a Profile"),
    (dict(profile=Profile("plummer"), method="halley"), "only for NFW"),
    (dict(profile=Profile("plummer", inner_radius=1)), "mass within the outer radius"),
    (dict(profile=Profile("plummer"), dispersion="tracer", concentration_bias=1 + IDS / N), "one bias for all"),
    (dict(method="table32", virial_radii=1e-25), "another unit"), (dict(method="table32", concentrations=1e7), "1e6"),
    (dict(b_to_a=0.5), "give major_axes and c_to_a"), (dict(box_origin=-5), "box size")])
def test_bad_options_are_refused(options, message):
    with pytest.raises(ValueError, match=message):
        mock(**options)


CENTRED = dict(positions=RANDOM.uniform(-200, 200, (N, 3)), redshift_space="radial", redshift=0.5, hubble_parameter=130)


def test_a_centred_box_needs_its_origin_for_a_radial_line_of_sight():
    with pytest.raises(ValueError, match="box origin"):
        mock(box_size=500, **CENTRED)
    assert np.array_equal(mock(box_size=500, box_origin=-250, **CENTRED).positions, mock(**CENTRED).positions)
    assert mock(box_size=500, box_origin=0, **CENTRED).positions.min() >= 0


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_points_are_wrapped_into_the_box_at_its_origin(dtype):
    corner = dict(positions=[-10.1, -10.1, 9.9], virial_radii=np.where(IDS % 2, 1, 1e-7))
    found, free = mock(box_size=20, box_origin=-10.1, dtype=dtype, **corner).positions, mock(**corner).positions
    assert -10.1 <= float(found.min()) and float(found.max()) < -10.1 + 20
    assert np.abs((found - free + 10) % 20 - 10).max() < 1e-5


def test_a_mass_definition_lets_the_audit_see_physical_radii():
    universe = dict(omega_matter=0.3, hubble_constant=100, redshift=0.5)
    radii = nfwfast.virial_radii(MASSES, "200m", kpc_per_unit=1000, **universe)
    haloes = dict(positions=RANDOM.uniform(0, 900, (N, 3)), concentrations=8, check_units=True, **universe)
    mock(virial_radii=radii, mass_definition="200m", **haloes)
    for wrong in (radii / 1.5, radii * 0.7 ** (2 / 3)):
        with pytest.warns(nfwfast.UnitWarning, match="does not fit mass_definition='200m'"):
            mock(virial_radii=wrong, mass_definition="200m", **haloes)
