"""Tables as simulations give them: counted in bins, rounded, or sorted particles."""

import os
import subprocess
import sys
import warnings

import astropy.units as u
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import gammainc

from closed_forms import enclosed
from jeans import Model, lowered_isothermal
from nfwfast import Component, Galaxy, Profile, TableWarning

pytestmark = pytest.mark.filterwarnings("ignore::nfwfast.EquilibriumWarning", "ignore::nfwfast.TableWarning")

# The mass within r, and the last radius of a table.
SHAPES = {
    "nfw": (enclosed, 10),
    "hernquist": (lambda r: (r / (1 + r)) ** 2, 30),
    "plummer": (lambda r: (r * r / (1 + r * r)) ** 1.5, 20),
    "einasto": (lambda r: gammainc(3 / 0.18, 2 / 0.18 * r ** 0.18), 15),
    "dehnen": (lambda r: (r / (1 + r)) ** 1.5, 30)}


def counted(shape, seed):
    """The edges of 10 to 50 bins, the particles within each, and the true mean of that."""
    rng, (mass, last) = np.random.default_rng(seed), SHAPES[shape]
    rows, particles = rng.integers(10, 51), 10 ** rng.uniform(4, 6)
    first = last / rows if seed % 2 else 10 ** rng.uniform(-1.5, -0.7)
    edges = (np.linspace if seed % 2 else np.geomspace)(first, last, rows)

    def expected(r):
        return particles * mass(r) / mass(last)

    return edges, np.cumsum(rng.poisson(np.diff(expected(edges), prepend=0))), expected


def binned(edges, counts, is_even):
    """The centres of the bins, and their densities."""
    edges, counts = (np.append(0, edges), np.append(0, counts)) if is_even else (edges, counts)
    centres = (edges[1:] + edges[:-1]) / 2 if is_even else np.sqrt(edges[1:] * edges[:-1])
    return centres, np.diff(counts) / (4 * np.pi / 3 * np.diff(edges ** 3))


def has_equilibrium(radii, **values):
    try:
        profile = Profile.from_table(radii, **values, cutoff_radius=2 * radii[-1])
        return Galaxy({"a": Component(profile, total_mass=1e10)})["a"].clipped_fraction <= 1e-3
    except ValueError:
        return False


@pytest.mark.parametrize("shape", SHAPES)
def test_counted_masses_keep_their_cdf_and_have_an_equilibrium(shape):
    tables = [counted(shape, seed) for seed in range(100)]
    for edges, counts, _ in tables:
        assert_allclose(Profile.from_table(edges, masses=counts).cdf(edges), counts / counts[-1], atol=0.015, rtol=0)
    assert sum(has_equilibrium(edges, masses=counts) for edges, counts, _ in tables) >= 97


@pytest.mark.parametrize("shape", SHAPES)
def test_counted_densities_keep_their_central_mass_and_have_an_equilibrium(shape):
    right = in_equilibrium = 0
    for seed in range(100):
        edges, counts, expected = counted(shape, seed)
        radii, densities = binned(edges, counts, is_even=seed % 2)
        profile = Profile.from_table(radii, densities)
        right += 0.5 < profile.cdf(radii[0]) * profile.total_mass / expected(radii[0]) < 2
        in_equilibrium += has_equilibrium(radii, densities=densities)
    assert right >= 97 and in_equilibrium >= 97


def test_masses_that_level_off_have_no_edge():
    density, tidal_radius = lowered_isothermal(truncation=1, central_potential=6)
    radii = np.geomspace(0.05, 2 * tidal_radius, 45)
    king = Model(density, 1e-5, tidal_radius).fraction(radii)
    wide = np.geomspace(0.01, 1000, 40)
    plummer = [float(f"{mass:.6g}") for mass in SHAPES["plummer"][0](wide)]
    for rows, masses in (radii, king), (wide, plummer):
        profile = Profile.from_table(rows, masses=masses)
        assert_allclose(profile.cdf(rows), masses, atol=1e-3)
        assert Galaxy({"a": Component(profile)})["a"].clipped_fraction < 1e-3


def test_the_masses_of_sorted_particles_work():
    root = np.sqrt(np.sort(np.random.default_rng(1).uniform(size=5000)))
    radii, masses = root / (1 - root), np.arange(1, 5001)
    assert_allclose(Profile.from_table(radii, masses=masses).cdf(radii), root ** 2, atol=0.02)
    assert has_equilibrium(radii, masses=masses)


def test_empty_bins_among_nearly_empty_ones_are_noise():
    edges = np.geomspace(0.003, 3000, 61)
    counts = np.cumsum(np.random.default_rng(2).poisson(1e4 * np.diff(SHAPES["plummer"][0](edges), prepend=0)))
    radii, densities = binned(edges, counts, is_even=False)
    assert densities[0] == densities[-1] == 0 and 0 in np.trim_zeros(densities)
    profile = Profile.from_table(radii, densities)
    assert profile.minimum == 0 and has_equilibrium(radii, densities=densities)
    assert_allclose(profile.cdf(radii), SHAPES["plummer"][0](radii), atol=0.015)
    with pytest.raises(ValueError, match="far from empty"):
        Profile.from_table(radii, np.where(np.arange(60) == 26, 0, densities))


def test_a_fit_with_a_gap_reads_no_memory_that_it_has_not_written():
    """glibc fills new memory with the byte that MALLOC_PERTURB_ picks."""
    radii, densities = binned(*counted("plummer", 83)[:2], is_even=True)
    assert 0 in np.trim_zeros(densities)
    script = f"import nfwfast; print(nfwfast.Profile.from_table({radii.tolist()}, {densities.tolist()}).total_mass)"
    printed = subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "MALLOC_PERTURB_": "1"})
    assert float(printed) == Profile.from_table(radii, densities).total_mass


def test_the_report_gives_what_is_added_and_removed():
    radii = np.array([1.0, 2, 4, 8])
    with pytest.warns(TableWarning, match="84% of the mass lies beyond"):
        report = Profile.from_table(radii, 1 / radii, outer_radius=20).table_report
    assert report[:6] == pytest.approx((0, -1, 1 / 400, -1, 0.84, 0), abs=1e-6) and len(report.doubts) == 1
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        cut = Profile.from_table(radii, 1 / radii, cutoff_radius=4).table_report
    assert cut.cut_off_fraction == pytest.approx(1 - 16 * (np.exp(-1 / 16) - np.exp(-4)) / 63, rel=1e-5)
    with pytest.warns(TableWarning, match="within the table's first row"):
        Profile.from_table(radii, radii ** -2.8)
    assert Profile("plummer").table_report is None


def test_quantities_are_never_taken_as_what_they_are_not():
    radii, densities = np.geomspace(1, 100, 9) * u.pc, np.geomspace(1e3, 1, 9) * u.Msun / u.pc ** 3
    linear = Profile.from_table(radii, densities)
    logarithmic = Profile.from_table(u.Dex(radii), u.Dex(densities))
    assert logarithmic.quantile(0.5) == pytest.approx(linear.quantile(0.5), rel=1e-9)
    assert Galaxy({"a": Component(logarithmic)}).total_mass == pytest.approx(linear.total_mass, rel=1e-9)
    with pytest.raises(ValueError, match="a unit of masses"):
        Profile.from_table(radii, np.geomspace(1, 1e3, 9) * u.Msun)
    with pytest.raises(ValueError, match="need their unit too"):
        Component(Profile.from_table(radii, densities.value))
