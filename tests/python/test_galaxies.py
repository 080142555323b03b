"""Particles of haloes with other cusps, anisotropy and central masses, against a quadrature of the density alone."""

import pickle
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import cumulative_trapezoid

import nfwfast

G = 4.30091727e-6
GALAXY = dict(inner_slope=1.3, anisotropy=0.2, anisotropy_radius=200, black_hole=1e8, bulge_mass=5e10, bulge_radius=2)
RADII = 200 * np.exp(np.linspace(-20, 4, 240_001))


def model(inner_slope=1, black_hole=0, bulge_mass=0, bulge_radius=0, tidal_radius=np.inf, **orbits):
    """On RADII: the halo's mass, and the pull of all masses."""
    r = RADII / 200
    inner = r ** -inner_slope * ((1 + 10 * r) / 11) ** (inner_slope - 3)
    outer = r ** (1 / 0.3 - (inner_slope + 30) / 11) * np.exp((1 - r) / 0.3)
    shells = np.where(r < 1, inner, outer) * r ** 3
    whole = cumulative_trapezoid(shells, np.log(r), initial=0)
    stripped = cumulative_trapezoid(shells * np.exp(-RADII / tidal_radius), np.log(r), initial=0)
    mass = stripped * 1e12 / np.interp(1, r, whole)
    return mass, G * ((mass + black_hole) / RADII ** 2 + bulge_mass / (RADII + bulge_radius) ** 2)


def squares(x, v):
    """Each particle's radius, and its radial and tangential speeds squared."""
    r = np.sqrt(np.einsum("ij,ij->i", x, x))
    radial = (np.einsum("ij,ij->i", x, v) / r) ** 2
    return r, radial, np.einsum("ij,ij->i", v, v) - radial


@pytest.mark.parametrize("options", [
    dict(inner_slope=0), dict(inner_slope=1.5), dict(anisotropy=0.5), dict(anisotropy=-0.4),
    dict(anisotropy_radius=120), dict(black_hole=1e9), dict(bulge_mass=5e10, bulge_radius=2), GALAXY])
def test_particles_have_the_density_and_anisotropy_and_are_bound(options):
    mass, pull = model(**options)
    r, radial, tangential = squares(*nfwfast.EquilibriumHalo(1e12, 200, 10, **options).sample(6e6, seed=1))
    for radius in (2, 20, 200, 400):
        expected = len(r) * np.interp(radius, RADII, mass) / mass[-1]
        assert abs(np.sum(r < radius) - expected) < 4 * np.sqrt(expected)

    potential = pull[-1] * RADII[-1] - cumulative_trapezoid(pull[::-1], RADII[::-1], initial=0)[::-1]
    assert np.all(radial + tangential < 2 * np.interp(r, RADII, potential))

    ratio = (r / options.get("anisotropy_radius", np.inf)) ** 2
    beta = (options.get("anisotropy", 0) + ratio) / (1 + ratio)
    for shell in (r < 60, (r > 60) & (r < 160), r > 160):
        assert abs(np.sum((2 * radial * (1 - beta) - tangential)[shell]) / np.sum(2 * radial[shell])) < 0.005


def drift(sphere, potential, crossing_time):
    """How far ten crossing times at the half-mass radius, in a model's potential, move Lagrangian radii and beta."""
    def measures():
        r, radial, tangential = squares(x, v)
        return np.log(np.quantile(r, [0.05, 0.1, 0.5, 0.9])), 1 - tangential[r > 10].sum() / (2 * radial[r > 10].sum())

    pull = model(**potential)[1]
    x, v = sphere.sample(30_000, seed=2)
    before, left = measures(), np.full(len(x), 10 * crossing_time)
    end_x, end_v, active = x.copy(), v.copy(), np.arange(len(x))
    while len(active):
        # Each particle has its own step, a small part of the time that it needs to cross its radius.
        step = np.minimum(left, 2e-4 * (np.sqrt(np.einsum("ij,ij->i", x, x)) + 0.5))[:, None]
        x += v * step / 2
        r = np.sqrt(np.einsum("ij,ij->i", x, x))
        v -= x * (pull[((np.log(r / 200) + 20) * 1e4).astype(int)] / r)[:, None] * step
        x += v * step / 2
        left -= step[:, 0]
        if np.any(done := left <= 0):
            end_x[active[done]], end_v[active[done]] = x[done], v[done]
            x, v, left, active = x[~done], v[~done], left[~done], active[~done]
    x, v = end_x, end_v
    after = measures()
    return np.max(np.abs(after[0] - before[0])), abs(after[1] - before[1])


def test_orbits_keep_the_halo_only_if_it_was_made_with_its_bulge():
    without = {**GALAXY, "bulge_mass": None, "bulge_radius": None}
    assert max(drift(nfwfast.EquilibriumHalo(1e12, 200, 10, **GALAXY), GALAXY, 100 / 160)) < 0.04
    assert drift(nfwfast.EquilibriumHalo(1e12, 200, 10, **without), GALAXY, 100 / 160)[0] > 0.1


def test_slices_mirrors_pickles_and_the_tool_have_the_same_bits(tool):
    halo = pickle.loads(pickle.dumps(nfwfast.EquilibriumHalo(1e12, 200, 10, **GALAXY)))
    whole = np.hstack(halo.sample(100_000, seed=1, mirrored=True))
    assert_array_equal(whole[::2], -whole[1::2])
    assert_array_equal(np.hstack(halo.sample(9, seed=1, start=777, mirrored=True, threads=1)), whole[777:786])
    flags = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in GALAXY.items())
    table = tool(f"ic -n 1e5 --mass 1e12 --virial-radius 200 -c 10 --seed 1 --mirrored {flags}")
    assert_array_equal(np.stack([table[name] for name in ("x", "y", "z", "vx", "vy", "vz")], 1), whole)


@pytest.mark.parametrize("options, culprit", [
    (dict(anisotropy_radius=10), "anisotropy_radius"), (dict(inner_slope=0, anisotropy=0.3), "anisotropy"),
    (dict(inner_slope=0.25, black_hole=1e6), "inner_slope"), (dict(anisotropy=0.1, taper=0.01), "taper"),
    (dict(inner_slope=0, bulge_mass=1e10, bulge_radius=1), "inner_slope"),
    (dict(tidal_radius=2000, anisotropy_radius=10), "anisotropy_radius")])
def test_a_model_with_no_equilibrium_is_refused_with_a_value_that_works(options, culprit):
    with pytest.raises(ValueError, match=f"^{culprit} must be .* stay positive") as refusal:
        nfwfast.EquilibriumHalo(1e12, 200, 10, **options)
    hint = float(re.search(r"such as ([-\d.e+]*\d)", str(refusal.value))[1])
    halo = nfwfast.EquilibriumHalo(1e12, 200, 10, **{**options, culprit: hint})
    assert_allclose(halo.total_mass, 1.3e12, rtol=0.3)


@pytest.mark.parametrize("name, value", [("inner_slope", 2), ("anisotropy", -0.5), ("anisotropy_radius", 0),
                                         ("black_hole", -1), ("bulge_mass", 1e10), ("bulge_radius", 1)])
def test_a_bad_value_is_refused(name, value):
    with pytest.raises(ValueError, match=name.split("_")[0]):
        nfwfast.EquilibriumHalo(1e12, 200, 10, **{name: value})
