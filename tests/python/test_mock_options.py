"""Sizes from masses, redshift space, the tracer's dispersion and shapes, against closed forms and quadrature."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import nfwfast
from closed_forms import CRITICAL, enclosed, jeans

MASSES = np.array([1e10, 1e12, 2e12, 1e15])


def one_halo(count, concentration=10, **options):
    return nfwfast.populate([5], [0, 0, 0], 200, concentration, count, masses=1e12, kpc_per_unit=1, seed=1, **options)


@pytest.mark.parametrize("definition", ["200c", "200m", "vir", "2500c"])
def test_a_radius_holds_the_density_of_its_definition(definition):
    expansion = 0.3 * 8 + 0.7
    share = 0.3 * 8 / expansion
    virial = 18 * np.pi ** 2 + 82 * (share - 1) - 39 * (share - 1) ** 2
    multiple = {"200c": 200, "200m": 200 * share, "vir": virial, "2500c": 2500}[definition]
    radii = nfwfast.virial_radii(MASSES, definition, omega_matter=0.3, hubble_constant=100, kpc_per_unit=1000,
                                 redshift=1)
    assert_allclose(MASSES / (4 / 3 * np.pi * (radii / 2) ** 3), multiple * expansion * CRITICAL, rtol=1e-7)


@pytest.mark.parametrize("relation, definition, law", [
    ("duffy08", "200c", lambda m: 5.71 * (m / 2e12) ** -0.084 * 3 ** -0.47),
    ("duffy08", "vir", lambda m: 7.85 * (m / 2e12) ** -0.081 * 3 ** -0.71),
    ("duffy08", "200m", lambda m: 10.14 * (m / 2e12) ** -0.081 * 3 ** -1.01),
    ("dutton14", "200c", lambda m: 10 ** (0.52 + 0.385 * np.exp(-0.617 * 2 ** 1.21)) * (m / 1e12) ** -0.049),
    ("dutton14", "vir", lambda m: 10 ** (0.537 + 0.488 * np.exp(-0.718 * 2 ** 1.08)) * (m / 1e12) ** -0.049),
])
def test_a_relation_is_the_published_one(relation, definition, law):
    found = nfwfast.concentrations(MASSES / 0.7, relation, definition, hubble_constant=70, redshift=2)
    assert_allclose(found, law(MASSES), rtol=1e-13)


def test_a_relation_without_a_fit_is_refused():
    with pytest.raises(ValueError, match="fit"):
        nfwfast.concentrations(MASSES, "dutton14", "200m", hubble_constant=100, redshift=0)


def test_the_scatter_is_log_normal_and_follows_the_id():
    ids = np.arange(200_000)
    scattered = nfwfast.add_scatter(ids, 5, 0.16, seed=1)
    quantiles = np.quantile(np.log10(scattered / 5) / 0.16, [0.0227501, 0.1586553, 0.5, 0.8413447, 0.9772499])
    assert_allclose(quantiles, [-2, -1, 0, 1, 2], atol=0.02)
    assert_array_equal(nfwfast.add_scatter(ids[::-1], 5, 0.16, seed=1)[::-1], scattered)


@pytest.mark.parametrize("concentration", [0.5, 10, 300])
@pytest.mark.parametrize("bias", [0.1, 0.2, 0.7, 1.001, 2, 10])
def test_the_tracer_solves_its_jeans_equation(concentration, bias):
    halo, tracer = (one_halo(2000, concentration, concentration_bias=bias, outer_radius=5, dispersion=law)
                    for law in ("halo", "tracer"))
    assert_array_equal(halo.positions, tracer.positions)
    radii = np.linalg.norm(halo.positions, axis=1)
    expected = jeans(radii, concentration, bias) / jeans(radii, concentration, 1)
    assert_allclose(tracer.velocities[:, 0] / halo.velocities[:, 0], expected, rtol=1e-5)


@pytest.mark.parametrize("axis", range(3))
def test_redshift_space_moves_one_coordinate_by_the_velocity(axis):
    common = dict(velocities=[900, -900, 900], box_size=1000, redshift=1)
    real = one_halo(1000, **common)
    seen = one_halo(1000, redshift_space="xyz"[axis], omega_matter=0.3, hubble_constant=70, **common)
    shifts = real.velocities[:, axis] / (0.5 * 0.07 * np.sqrt(3.1))
    assert_allclose(seen.positions[:, axis], (real.positions[:, axis] + shifts) % 1000, atol=1e-9)
    assert_array_equal(np.delete(seen.positions, axis, 1), np.delete(real.positions, axis, 1))
    assert_array_equal(seen.velocities, real.velocities)


def test_a_triaxial_halo_has_its_axes():
    major = np.array([1, -2, 2])
    positions = one_halo(400_000, major_axes=major, b_to_a=0.7, c_to_a=0.4).positions
    moments, axes = np.linalg.eigh(positions.T @ positions)
    assert_allclose(np.sqrt(moments / moments[2]), [0.4, 0.7, 1], rtol=0.01)
    assert abs(axes[:, 2] @ major) / 3 > 0.9999
    ellipsoidal = np.linalg.norm(positions @ axes / [0.4, 0.7, 1], axis=1)
    assert_allclose(np.mean(ellipsoidal < 40), enclosed(2) / enclosed(10), rtol=0.01)


def test_the_tool_has_the_bits_of_the_library(tool, tmp_path):
    rows = "".join(f"{i} 9 20 99 100 -50 300 {mass} 0.8 0.6 1 2 {i}\n" for i, mass in enumerate(MASSES))
    (tmp_path / "haloes.txt").write_text("id x y z vx vy vz mass b_to_a c_to_a ax ay az\n" + rows)
    table = tool("populate haloes.txt --position-unit Mpc/h --box-size 100 --count 20 --seed 3 --redshift 0.3 "
                 "--mass-definition 200m --omega-matter 0.3 --concentration duffy08 --concentration-scatter 0.1 "
                 "--redshift-space z --dispersion tracer --concentration-bias 0.5 --triaxial")
    ids, universe = np.arange(4), dict(hubble_constant=100, redshift=0.3)
    radii = nfwfast.virial_radii(MASSES, "200m", omega_matter=0.3, kpc_per_unit=1000, **universe)
    scattered = nfwfast.add_scatter(ids, nfwfast.concentrations(MASSES, "duffy08", "200m", **universe), 0.1, seed=3)
    points = nfwfast.populate(ids, [9, 20, 99], radii, scattered, 20, velocities=[100, -50, 300], masses=MASSES,
                              kpc_per_unit=1000, box_size=100, seed=3, omega_matter=0.3, redshift_space="z",
                              dispersion="tracer", concentration_bias=0.5, b_to_a=0.8, c_to_a=0.6,
                              major_axes=[[1, 2, i] for i in ids], **universe)
    assert_array_equal([list(row)[1:] for row in table], np.hstack([points.positions, points.velocities]))


def test_rockstar_gives_its_cosmology_its_shapes_and_the_mass_of_the_definition(tool, tmp_path):
    (tmp_path / "out.list").write_text("""#ID DescID Mvir Rvir Rs X Y Z VX VY VZ M200c b_to_a c_to_a A[x] A[y] A[z]
#a = 0.5
#Om = 0.250000; Ol = 0.750000; h = 0.700000
4 -1 3e12 300 25 1 2 3 40 50 60 2e12 0.9 0.5 3 2 1
""")
    table = tool("populate out.list --count 9 --seed 1 --mass-definition 200c --triaxial --redshift-space x")
    radius = 2 * np.cbrt(2e12 / (4 / 3 * np.pi * 200 * 2.75 * CRITICAL))
    points = nfwfast.populate([4], [1, 2, 3], radius, radius / 0.025, 9, velocities=[40, 50, 60], masses=2e12, seed=1,
                              kpc_per_unit=1000, redshift=1, redshift_space="x", omega_matter=0.25,
                              hubble_constant=100, b_to_a=0.9, c_to_a=0.5, major_axes=[3, 2, 1])
    assert_allclose([list(row)[1:] for row in table], np.hstack([points.positions, points.velocities]), rtol=1e-6)
