"""Stripped haloes, the particles of bulges, and Kepler orbits."""

import pickle

import astropy.units as u
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp

import nfwfast
from closed_forms import G, enclosed
from test_galaxies import GALAXY, RADII, drift, model, squares

STRIPPED = {**GALAXY, "tidal_radius": 60}


def hernquist(radii, mass=5e10):
    return mass * (radii / (radii + 2)) ** 2


@pytest.mark.parametrize("options", [GALAXY, STRIPPED], ids=["whole", "stripped"])
@pytest.mark.parametrize("part", ["halo", "bulge"])
def test_particles_have_their_density_and_the_virial_ratio_and_are_bound(options, part):
    mass, pull = model(**options)
    halo = nfwfast.EquilibriumHalo(1e12, 200, 10, **options)
    sphere, mass = (halo, mass) if part == "halo" else (halo.bulge, hernquist(RADII))
    r, radial, tangential = squares(*sphere.sample(4e6, seed=1))
    assert r.max() <= sphere.maximum_radius
    assert_allclose(sphere.total_mass, np.interp(sphere.maximum_radius, RADII, mass), rtol=1e-6)
    for radius in (0.5, 2, 20, 200):
        share = np.interp(radius, RADII, mass) / sphere.total_mass
        assert abs(np.mean(r < radius) - share) < 4 * np.sqrt(share * (1 - share) / len(r))

    assert np.all(radial + tangential < -2 * halo.potential(r))
    assert_allclose(np.sum(radial + tangential), np.sum(r * np.interp(r, RADII, pull)), rtol=0.002)


@pytest.mark.parametrize("part, crossing_time", [("halo", 30 / 150), ("bulge", 5 / 200)])
def test_orbits_keep_a_stripped_galaxy(part, crossing_time):
    halo = nfwfast.EquilibriumHalo(1e12, 200, 10, **STRIPPED)
    sphere = halo if part == "halo" else halo.bulge
    assert drift(sphere, STRIPPED, crossing_time)[0] < 0.04
    assert drift(sphere, {**STRIPPED, "bulge_mass": 0}, crossing_time)[0] > 0.1


def test_the_profiles_are_the_closed_forms_within_the_virial_radius():
    halo, radii = nfwfast.EquilibriumHalo(1e12, 200, 10), np.array([[0.5, 20], [100, 200]])
    x = radii / 20
    assert_allclose(halo.enclosed_mass(radii), 1e12 * enclosed(x) / enclosed(10), rtol=1e-11)
    assert_allclose(halo.density(radii), 1e12 / (4 * np.pi * 20 ** 3 * enclosed(10) * x * (1 + x) ** 2), rtol=1e-12)
    rise = G * 1e12 / enclosed(10) * (1 / 20 - np.log1p(x) / radii)
    assert_allclose(halo.potential(radii) - halo.potential(0), rise, rtol=1e-9)
    assert halo.potential(1e5) == pytest.approx(-G * halo.total_mass / 1e5, rel=1e-12)
    assert halo.radial_dispersion(0.02 * u.Mpc) == pytest.approx(halo.radial_dispersion(20), rel=1e-12)
    assert np.isnan(halo.density([-1, np.nan, np.inf])).all()


def test_a_bulge_alone_has_hernquists_dispersion():
    """Equation 10 of Hernquist (1990). The halo is thin enough to add nothing."""
    bulge = nfwfast.EquilibriumHalo(5e9, 2e6, 1, inner_slope=1.5, bulge_mass=5e10, bulge_radius=2).bulge
    x = np.array([0.1, 1, 10])
    series = x / (1 + x) * (25 + 52 * x + 42 * x ** 2 + 12 * x ** 3)
    variance = G * 5e10 / 24 * (12 * x * (1 + x) ** 3 * np.log1p(1 / x) - series)
    assert_allclose(bulge.radial_dispersion(2 * x), np.sqrt(variance), rtol=1e-6)
    assert_allclose(bulge.enclosed_mass(2 * x), hernquist(2 * x), rtol=1e-12)


def test_pickles_keep_their_bits_and_those_of_earlier_releases_open():
    halo = nfwfast.EquilibriumHalo(1e12, 200, 10, **STRIPPED)
    for sphere in halo, halo.bulge:
        assert_array_equal(pickle.loads(pickle.dumps(sphere)).sample(5, seed=1), sphere.sample(5, seed=1))
    stored = b"cnfwfast._one_halo\nEquilibriumHalo\n(F1e12\nF200\nF10\ntR."
    assert pickle.loads(stored).total_mass == nfwfast.EquilibriumHalo(1e12, 200, 10).total_mass


@pytest.mark.parametrize("tidal_radius", [0, -1, np.nan])
def test_a_bad_tidal_radius_is_refused(tidal_radius):
    with pytest.raises(ValueError, match="tidal_radius"):
        nfwfast.EquilibriumHalo(1e12, 200, 10, tidal_radius=tidal_radius)


def test_a_halo_without_a_bulge_has_none_to_draw():
    with pytest.raises(ValueError, match="bulge_mass"):
        nfwfast.EquilibriumHalo(1e12, 200, 10).bulge.sample(1)


@pytest.mark.parametrize("eccentricity", [0.9, 1, 2.5])
def test_the_integrated_orbit_has_its_pericentre_and_eccentricity(eccentricity):
    positions, velocities = nfwfast.kepler_orbit(1e12, 3e11, 500, 40, eccentricity)
    assert_allclose([1, 0.3] @ np.hstack([positions, velocities]), 0, atol=1e-12)
    start = np.hstack([positions[1] - positions[0], velocities[1] - velocities[0]])
    assert_allclose(start[:3], [500, 0, 0])

    def motion(_, state):
        return np.hstack([state[3:], -G * 1.3e12 * state[:3] / np.linalg.norm(state[:3]) ** 3])

    closest = solve_ivp(motion, (0, 6), start, events=lambda _, state: state[:3] @ state[3:], rtol=1e-11).y_events[0][0]
    assert np.linalg.norm(closest[:3]) == pytest.approx(40, rel=1e-5)
    assert closest[3:] @ closest[3:] == pytest.approx(G * 1.3e12 * (1 + eccentricity) / 40, rel=1e-5)


@pytest.mark.parametrize("elements, reason", [
    ((100, 200, 1), "closest approach"), ((500, 40, 0.5), "apocentre.*120"), ((500, 0, 0.5), "head-on"),
    ((500, 40, -1), "eccentricity")])
def test_an_impossible_orbit_is_refused_with_the_reason(elements, reason):
    with pytest.raises(ValueError, match=reason):
        nfwfast.kepler_orbit(1e12, 3e11, *elements)
