"""A seed keeps its bits. Each digest was taken from the release that brought its options, and never changes."""

import hashlib
from pathlib import Path

import numpy as np
import pytest

import nfwfast

IDS = np.arange(5000)
MASSES = 1e11 * (1 + IDS)
UNIVERSE = dict(hubble_constant=100, redshift=0.3)


def sizes():
    for definition in ("200c", "200m", "vir"):
        yield nfwfast.virial_radii(MASSES, definition, omega_matter=0.3, kpc_per_unit=1000, **UNIVERSE)
        yield nfwfast.concentrations(MASSES, "duffy08", definition, **UNIVERSE)
    for definition in ("200c", "vir"):
        yield nfwfast.concentrations(MASSES, "dutton14", definition, **UNIVERSE)
    yield nfwfast.add_scatter(IDS, 5, 0.16, seed=1)


def mock_options():
    for options in (dict(dispersion="tracer"), dict(redshift_space="y", omega_matter=0.3, **UNIVERSE),
                    dict(major_axes=[1, -2, 3], b_to_a=0.8, c_to_a=0.6)):
        points = nfwfast.populate(IDS, [1, 2, 3], 0.5, 1 + IDS / 128, 3, masses=MASSES, kpc_per_unit=1000, box_size=50,
                                  concentration_bias=0.5, seed=1, **options)
        yield from (points.positions, points.velocities)


def galaxies():
    for options in (dict(inner_slope=0), dict(anisotropy=-0.3), dict(anisotropy_radius=150),
                    dict(inner_slope=1.3, anisotropy=0.2, black_hole=1e8, bulge_mass=5e10, bulge_radius=2)):
        yield from nfwfast.EquilibriumHalo(1e12, 200, 10, **options).sample(20_000, seed=1)


def tracers():
    drawn = nfwfast.occupy(IDS, [[0.2], [0.3], [0.4]], IDS / 1024, seed=1, stream=5)
    yield from drawn
    for options in (dict(masses=MASSES, dispersion="tracer"), dict(dispersions=100 + IDS / 8)):
        points = nfwfast.populate(
            IDS, [1, 2, 3], 0.5, 1 + IDS / 128, drawn.satellites[1], centrals=drawn.centrals[1], kpc_per_unit=1000,
            concentration_bias=0.5 + IDS / 4096, central_velocity_bias=0.3, redshift_space="radial", observer=[9, 8, 7],
            hubble_parameter=100 + IDS / 64, scale_factor=0.5, seed=1, stream=5, **options)
        yield from (points.positions, points.velocities)


def live_galaxies():
    for tidal_radius in (None, 60):
        halo = nfwfast.EquilibriumHalo(1e12, 200, 10, black_hole=1e8, bulge_mass=5e10, bulge_radius=2,
                                       tidal_radius=tidal_radius)
        yield from (*halo.sample(20_000, seed=1), *halo.bulge.sample(20_000, seed=1))
    yield from nfwfast.kepler_orbit(1e12, 3e11, 500, 40, 0.9)


@pytest.mark.parametrize("make", [sizes, mock_options, galaxies, tracers, live_galaxies])
def test_the_bits_are_the_released_ones(make):
    digest = hashlib.sha256(b"".join(array.tobytes() for array in make())).hexdigest()
    table = Path(__file__).parents[1] / "NfwFast.Tests/Reference/digests.csv"
    assert f"{make.__name__},{digest}" in table.read_text().split()
