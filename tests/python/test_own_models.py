"""What a generator brings to a galaxy: a window, an uncut profile, positions, a potential and units."""

import math
import pickle
import warnings
from pathlib import Path

import astropy.units as u
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad
from scipy.stats import kstest

import nfwfast
from closed_forms import enclosed
from jeans import Model, lowered_isothermal
from nfwfast import Component, EquilibriumWarning, Galaxy, Potential, Profile

pytestmark = pytest.mark.filterwarnings("error")
RADII = np.geomspace(1e-3, 1e3, 41)


def alone(profile, galaxy=None, **options):
    return Galaxy({"a": Component(profile, **options)}, gravitational_constant=1, **(galaxy or {}))["a"]


def nfw(r):
    return 1 / (r * (1 + r) ** 2)


def plummer_potential(r):
    return -1 / np.sqrt(1 + r * r)


def plummer_variance(r):
    return -plummer_potential(r) / 6


def assert_dispersion(x, v, variance):
    """Within the stated 0.1% and four standard errors."""
    r = np.linalg.norm(x, axis=1)
    ratios = (np.sum(x * v, axis=1) / r) ** 2 / variance(r)
    assert abs(ratios.mean() - 1) < 2e-3 + 4 * ratios.std() / len(r) ** 0.5


@pytest.mark.parametrize("inner, outer", [(0, 10), (0, 1e-3), (3, 3.000001), (1e3, 1e4)])
def test_a_window_of_an_uncut_nfw_halo_has_its_mass_radii_and_velocities(inner, outer):
    halo = alone(Profile("nfw", unbounded=True), scale_density=1)
    window = halo.within(outer, inner)
    mass = enclosed(outer) - enclosed(inner)
    assert halo.total_mass == math.inf and window.total_mass == pytest.approx(4 * np.pi * mass, rel=1e-7)
    x, v = window.sample(1e6, seed=1)
    r = np.linalg.norm(x, axis=1)
    assert inner * (1 - 1e-6) <= r.min() and r.max() <= outer * (1 + 1e-6)
    if outer > 1.1 * inner:
        assert kstest((enclosed(r[:20_000]) - enclosed(inner)) / mass, "uniform").pvalue > 1e-4
    model = Model(nfw, 1e-9, 1e9)
    assert_dispersion(x, v, lambda radii: model.variance(radii) * 4 * np.pi * enclosed(1e9))


def test_windows_are_sliced_pickled_and_independent():
    halo = alone(Profile("hernquist"), total_mass=1)
    x, v = halo.within(2).sample(20_000, seed=1)
    copy = pickle.loads(pickle.dumps(halo.within(2)))
    assert_array_equal(copy.sample(100, seed=1, start=777), (x[777:877], v[777:877]))
    assert_array_equal(halo.within(5).within(2).sample(100, seed=1)[0], x[:100])
    for other in halo, halo.within(3), halo.within(2, 1):
        assert abs(np.corrcoef(x.ravel(), np.tanh(other.sample(20_000, seed=1)[0].ravel()))[0, 1]) < 0.02
    assert halo.within(math.inf, 1).total_mass == pytest.approx(0.75, rel=1e-10)


@pytest.mark.parametrize("profile", [
    Profile("nfw", unbounded=True), Profile.from_function(nfw, 1, unbounded=True),
    Profile.from_table(RADII[:-1], nfw(RADII[:-1]), unbounded=True)])
def test_an_infinite_mass_is_a_source_and_says_so_when_it_must_be_finite(profile):
    halo = alone(profile, scale_density=1)
    assert_allclose(halo.potential(RADII[:30]), -4 * np.pi * np.log1p(RADII[:30]) / RADII[:30], rtol=2e-3)
    for call in (lambda: halo.sample(1), lambda: profile.sample(1), lambda: profile.cdf(1.0),
                 lambda: Component(profile, total_mass=1)):
        with pytest.raises(ValueError, match="infinite"):
            call()


def test_velocities_at_positions_have_the_anisotropy_and_the_rotation():
    stars = alone(Profile("hernquist"), total_mass=1, anisotropy=0.2, anisotropy_radius=3, rotation=1)
    x = np.random.default_rng(1).normal(size=(1_000_000, 3)) * 2
    v = stars.velocities_at(x, seed=1)
    model = Model(lambda r: 1 / (r * (1 + r) ** 3), 1e-8, 1e9, beta=0.2, anisotropy_radius=3)
    assert_dispersion(x, v, model.variance)
    r = np.linalg.norm(x, axis=1)
    tangential = np.sum(np.cross(x, v) ** 2, axis=1) / r ** 2 / model.variance(r)
    assert np.mean(tangential / (2 * 0.8 * 9 / (9 + r * r))) == pytest.approx(1, abs=0.006)
    assert np.all(np.cross(x, v)[:, 2] > -1e-5) and np.all(np.sum(v * v, axis=1) / 2 < 1 / (1 + r))


def test_velocities_do_not_depend_on_the_layout_or_the_slice():
    stars = alone(Profile("plummer"), total_mass=1, anisotropy=-0.2)
    x = np.random.default_rng(1).integers(-999, 999, (5000, 3)).astype(np.float32) / 256
    expected = stars.velocities_at(x, seed=1)
    records = np.zeros(5000, [("id", "u1"), ("x", "f4", 3), ("v", "f8", 3)])
    records["x"] = x
    assert stars.velocities_at(records["x"], seed=1, out=records["v"]).base is records
    for found in (records["v"], stars.velocities_at(np.asfortranarray(x, float), seed=1),
                  stars.velocities_at(x.tolist(), seed=1, dtype=np.float32),
                  stars.velocities_at(x.astype(float) + 1e6, seed=1, centre=[1e6] * 3, threads=1)):
        assert_array_equal(found, expected)
    assert_array_equal(stars.velocities_at(x[1001:1004], seed=1, start=1001), expected[1001:1004])
    odd = stars.velocities_at([[0, 0, 0], [np.nan, 0, 0], [1e30, 0, 0]], seed=1)
    assert np.isfinite(odd[0]).all() and np.isnan(odd[1:]).all()
    with pytest.raises(ValueError, match="overlap"):
        stars.velocities_at(x, out=x)
    with pytest.raises(ValueError, match=r"shape \(n, 3\)"):
        stars.velocities_at(x.T)


@pytest.mark.parametrize("potential, tolerance", [
    (Potential.from_function(lambda r: 5 + plummer_potential(r), 1), 1e-6),
    (Potential.from_table(RADII, potentials=plummer_potential(RADII)), 2e-3),
    (Potential.from_table(RADII[::-1], circular_velocities=(RADII * (1 + RADII ** 2) ** -0.75)[::-1]), 2e-3)])
def test_a_total_potential_replaces_the_components_own(potential, tolerance):
    stars = alone(Profile("plummer"), dict(total_potential=potential), total_mass=123)
    radii = RADII[5:-5] * 1.1
    assert_allclose(stars.potential(radii), plummer_potential(radii), rtol=tolerance)
    assert_allclose(stars.radial_dispersion(radii) ** 2, plummer_variance(radii), rtol=tolerance)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", EquilibriumWarning)  # a table's centre may clip a little
        assert_dispersion(*stars.sample(1e6, seed=1), plummer_variance)
        assert_array_equal(pickle.loads(pickle.dumps(stars)).sample(9, seed=1), stars.sample(9, seed=1))


def test_an_external_potential_is_added_and_a_table_ends_keplerian():
    external = Potential.from_function(plummer_potential, 1)
    stars = alone(Profile("plummer"), dict(external_potential=external), total_mass=3)
    assert_allclose(stars.potential(RADII), 4 * plummer_potential(RADII), rtol=1e-8)
    assert_dispersion(*stars.sample(1e6, seed=1), lambda r: 4 * plummer_variance(r))
    flat = Potential.from_table([1, 2, 4], circular_velocities=[3, 3, 3])
    assert alone(Profile("plummer"), dict(total_potential=flat), total_mass=1).potential(40) == pytest.approx(-0.9)


@pytest.mark.parametrize("make, words", [
    (lambda: Potential.from_function(lambda r: 1 / (1 + r), 1), "outwards"),
    (lambda: Potential.from_function(lambda r: np.log(1 + r * r), 1), "limit"),
    (lambda: Potential.from_function(lambda r: r * r, 1), "limit"),
    (lambda: Potential.from_table([1, 2, 3, 4], potentials=[-4, -2, -3, -1]), "outwards"),
    (lambda: Potential.from_table([1, 2, 3]), "either"),
    (lambda: alone(Profile("plummer"), dict(total_potential=plummer_potential), total_mass=1), "must be a Potential"),
    (lambda: alone(Profile("plummer"), total_mass=1 * u.Msun), "gravitational_constant"),
    (lambda: alone(Profile("plummer"), total_mass=1).density(1 * u.kpc), "pure number"),
    (lambda: alone(Profile("plummer"), total_mass=1).within(1, 2), "inner_radius"),
    (lambda: alone(Profile("plummer", outer_radius=99), total_mass=1).within(200, 100), "none of"),
    (lambda: Profile.from_function(lambda r: (1 + r.astype(np.float32) ** 2) ** -2.5, 1), "float32.*float64"),
    (lambda: Profile.from_function(lambda r: 1.0 if r < 1 else r ** -5, 1), "numpy.vectorize")])
def test_bad_input_is_refused_with_its_cause(make, words):
    with pytest.raises(ValueError, match=words):
        make()


def test_a_function_of_scalars_keeps_its_type_of_error_and_the_advice_works():
    def density(r):
        return math.exp(-r)

    with pytest.raises(TypeError, match="numpy.vectorize"):
        Profile.from_function(density, 1)
    assert Profile.from_function(np.vectorize(density), 1).mean == pytest.approx(3, rel=1e-8)


def test_other_units_give_the_same_model():
    usual = Galaxy({"a": Component(Profile("hernquist", scale_radius=2), total_mass=1e10)})["a"]
    assert nfwfast.G == pytest.approx(1.32712440018e11 / 3.0856775814913673e16, rel=1e-9)
    speed = (nfwfast.G * 1e10 / 2) ** 0.5
    x, v = alone(Profile("hernquist"), total_mass=1).sample(1000, seed=1)
    assert_allclose(usual.sample(1000, seed=1), (2 * x, speed * v), rtol=1e-4, atol=1e-4)
    in_parsecs = Potential.from_function(lambda r: -1e6 / np.hypot(r, 1e3) * (u.m / u.s) ** 2, 1e3 * u.pc)
    galaxy = Galaxy({"a": Component(Profile("plummer"), total_mass=1)}, total_potential=in_parsecs)
    assert galaxy.potential(1) == pytest.approx(-1e-3 / 2 ** 0.5)


@pytest.mark.parametrize("truncation", [0, 1, 2])
def test_a_lowered_isothermal_cluster_meets_the_bound_near_its_edge(truncation):
    density, tidal_radius = lowered_isothermal(truncation, central_potential=5)
    cluster = alone(Profile.from_function(density, 1, outer_radius=tidal_radius), total_mass=1)
    model = Model(density, 1e-5, tidal_radius)
    x, v = cluster.sample(4e6, seed=1, dtype=np.float32)
    fractions = model.fraction(np.linalg.norm(x, axis=1))
    assert kstest(fractions[:50_000], "uniform").pvalue > 1e-4
    for least, most in (0, 0.5), (0.5, 0.9), (0.9, 0.99), (0.99, 0.9999):
        shell = (fractions > least) & (fractions < most)
        assert_dispersion(x[shell].astype(float), v[shell], model.variance)


def dwarf(**options):
    halo = Component(Profile("nfw", scale_radius=3, cutoff_radius=50), scale_density=1e7)
    return Galaxy({"halo": halo, "stars": Component(Profile("plummer", scale_radius=0.5), total_mass=1e7, **options)})


def test_cored_stars_in_a_cusp_are_clipped_with_a_warning_up_to_a_limit():
    with pytest.warns(EquilibriumWarning, match=r"affects \d.\de-05 of its mass.*not exact within 0\.1\d? kpc"):
        dwarf()["stars"].sample(1)
    with pytest.raises(ValueError, match=r"for [\d.]+e-05 of its mass.*An anisotropy of (\S+) works") as refusal:
        dwarf(max_clipped_fraction=1e-6)["stars"].sample(1)
    advised = float(str(refusal.value).split()[-2])
    assert dwarf(max_clipped_fraction=1e-6, anisotropy=advised)["stars"].clipped_fraction <= 1e-6


@pytest.mark.parametrize("cut", [
    dict(outer_radius=1), dict(cutoff_radius=0.3, cutoff_strength=4), dict(cutoff_radius=1)])
def test_vmax_is_that_of_the_uncut_profile_for_a_function_too(cut):
    peak = 2.1625815870646098
    for profile in Profile("nfw", **cut), Profile.from_function(nfw, 1, **cut):
        halo = pickle.loads(pickle.dumps(alone(profile, vmax=1)))
        assert halo.density(1e-6) / nfw(1e-6) == pytest.approx(peak / (4 * np.pi * enclosed(peak)), rel=1e-6)


def test_the_first_pickles_open_with_their_bits_and_their_masses():
    stored = Path(__file__).parent / "stored"
    galaxy, stars, particles = pickle.loads((stored / "galaxy_v1.pickle").read_bytes())
    assert_array_equal([part.sample(5, seed=1) for part in (galaxy["halo"], stars)], particles)
    with pytest.warns(EquilibriumWarning, match="Make it again"):
        component, mass = pickle.loads((stored / "vmax_v1.pickle").read_bytes())
    assert Galaxy({"a": component})["a"].total_mass == mass


@pytest.mark.parametrize("concentration, taper", [(3, 0.02), (3, 0.05), (10, 0.02), (1, 0.3)])
def test_the_tapered_halos_quantile_is_right_beside_its_joint(concentration, taper):
    power = 1 / taper - (1 + 3 * concentration) / (1 + concentration)
    outskirts = quad(lambda r: r ** (power + 2) * np.exp((1 - r) / taper), 1, 1 + 200 * taper ** 0.5,
                     points=[1.1, 1.5, 3], epsabs=0, epsrel=1e-13)[0] * concentration ** 2 / (1 + concentration) ** 2
    x = concentration * np.array([0.3, 0.6, 0.9, 0.999])
    fractions = enclosed(x) / (enclosed(concentration) + outskirts)
    assert_allclose(Profile("tapered_nfw", concentration=concentration, taper=taper).quantile(fractions), x, rtol=1e-12)


def isochrone(r):
    a = np.sqrt(1 + r * r)
    return (3 * (1 + a) * a * a - r * r * (1 + 3 * a)) / (4 * np.pi * (1 + a) ** 3 * a ** 3)


@pytest.mark.parametrize("density, cdf", [
    (isochrone, lambda r: r ** 3 / (np.sqrt(1 + r * r) * (1 + np.sqrt(1 + r * r)) ** 2)),
    (lambda r: 1 / (1 + r * r) - 1 / (100 + r * r), lambda r: (10 * np.arctan(r / 10) - np.arctan(r)) / (4.5 * np.pi))])
def test_a_formula_that_cancels_far_out_goes_on_as_a_power_law(density, cdf):
    assert_allclose(Profile.from_function(density, 1).cdf(RADII[10:]), cdf(RADII[10:]), rtol=1e-8)


def test_tabulated_functions_meet_their_bounds_and_do_not_depend_on_the_array():
    profile = Profile("hernquist")
    sphere, r = alone(profile, total_mass=1), np.geomspace(1e-9, 1e9, 20_001)
    for function, expected in [(sphere.potential, -1 / (1 + r)), (sphere.enclosed_mass, (r / (1 + r)) ** 2),
                               (sphere.density, 1 / (2 * np.pi * r * (1 + r) ** 3)), (profile.cdf, (r / (1 + r)) ** 2),
                               (profile.pdf, 2 * r / (1 + r) ** 3)]:
        assert_allclose(function(r), expected, rtol=1e-11)
        assert [function(one) for one in r[::997]] == list(function(r)[::997])
    plummer = alone(Profile("plummer"), total_mass=1)
    assert_allclose(plummer.radial_dispersion(r) ** 2, plummer_variance(r), rtol=2e-7)
    assert [plummer.radial_dispersion(one) for one in r[::997]] == list(plummer.radial_dispersion(r)[::997])
    energies = -np.geomspace(1e-6, 0.99, 999)
    expected = 24 * 2 ** 0.5 / (7 * np.pi ** 3) * (-energies) ** 3.5
    assert_allclose(plummer.distribution_function(energies), expected, rtol=5e-4)
