import pickle
import sys

import numpy as np
import pytest

import nfwfast

IDS = np.array([7, 2 ** 64 - 1, 2 ** 53 + 1], np.uint64)
CENTRES, MOTIONS = [[1, 2, 3], [99.9, 0.1, 50], [4, 5, 6]], [[10, 20, 30], [0, 0, 0], [-5, 5, 0]]
RADII, CONCENTRATIONS, MASSES = [0.5, 1.5, 0.25], [5, 0.5, 1200], [1e13, 1e15, 1e12]
MODEL = dict(log_mmin=12.0, sigma_logm=0.3, log_m0=12.2, log_m1=13.0, alpha=1.1)


def vectors(table, *names):
    return np.stack([table[name] for name in names], axis=1)


def test_a_mock_has_the_bits_of_csharp(tool, tmp_path):
    rows = [[key, *x, *v, *rest] for key, x, v, *rest in zip(IDS, CENTRES, MOTIONS, RADII, CONCENTRATIONS, MASSES)]
    (tmp_path / "haloes.txt").write_text(
        "id x y z vx vy vz rvir c mvir\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows))
    options = dict(box_size=100, scale_factor=0.5, outer_radius=2, concentration_bias=0.7, velocity_bias=1.2, seed=3)
    flags = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in {**options, **MODEL}.items())
    table = tool(f"populate haloes.txt --position-unit Mpc/h --hod zheng07 {flags}")

    centrals, satellites = nfwfast.zheng07(IDS, MASSES, seed=3, **MODEL)
    points = nfwfast.populate(IDS, CENTRES, RADII, CONCENTRATIONS, satellites, centrals=centrals, velocities=MOTIONS,
                              masses=MASSES, kpc_per_unit=1000, **options)
    assert len(table) > 100
    assert np.array_equal(points.positions, vectors(table, "x", "y", "z"))
    assert np.array_equal(points.velocities, vectors(table, "vx", "vy", "vz"))
    assert np.array_equal(IDS[points.rows], table["halo_id"]) and np.array_equal(points.central, table["central"])


def test_one_halo_has_the_points_of_its_row_in_a_catalogue():
    points = nfwfast.populate([7], [0, 0, 0], 1, 5, 100, seed=1)
    assert points.velocities is None and not points.central.any()
    assert np.array_equal(points.positions[40:], nfwfast.halo_points(60, 5, seed=1, stream=7, start=40))


def test_an_ellipsoid_has_its_axis_ratios():
    shape = nfwfast.Ellipsoid(0.8, 0.5, major_axis=[0, 0, 2], intermediate_axis=[1, 0, 0])
    widths = nfwfast.halo_points(2e5, 5, seed=1, shape=shape).std(axis=0)
    assert np.allclose(widths / widths[2], [0.8, 0.5, 1], rtol=0.015)


def test_equilibrium_particles_have_the_bits_of_csharp(tool):
    table = tool("ic -n 1000 --mass 1e12 -c 8 --taper 0.4 --mirrored --seed 2")
    halo = pickle.loads(pickle.dumps(nfwfast.EquilibriumHalo(1e12, nfwfast.virial_radius_of(1e12), 8, taper=0.4)))
    positions, velocities = halo.sample(899, seed=2, start=101, mirrored=True)
    assert np.array_equal(positions, vectors(table, "x", "y", "z")[101:])
    assert np.array_equal(velocities, vectors(table, "vx", "vy", "vz")[101:])
    assert table["mass"].sum() == pytest.approx(halo.total_mass)
    assert np.linalg.norm(positions, axis=1).max() < halo.maximum_radius


@pytest.mark.parametrize("options, words", [
    (dict(ids=[1.5, 2, 3]), "ids must be whole"), (dict(ids=IDS.astype(float)), "ids must be whole"),
    (dict(counts=-1), "counts must"), (dict(counts=[1, 2]), "counts must fit"), (dict(counts=2 ** 62), "counts must"),
    (dict(positions=[[1, 2]] * 3), "positions must fit"), (dict(concentrations=[5, 0, 5]), r"concentrations\[1\]"),
    (dict(velocities=MOTIONS), "masses must"), (dict(masses=MASSES), "kpc_per_unit"), (dict(box_size=2), "box"),
])
def test_a_bad_catalogue_is_named(options, words):
    good = dict(ids=IDS, positions=CENTRES, virial_radii=RADII, concentrations=5, counts=2)
    with pytest.raises(ValueError, match=words):
        nfwfast.populate(**(good | options))


def test_a_short_taper_is_refused_with_one_that_works():
    with pytest.raises(ValueError, match="taper must .* such as") as refusal:
        nfwfast.EquilibriumHalo(1e12, 200, 10, taper=0.02)
    taper = float(str(refusal.value).split("such as ")[1].split(";")[0])
    assert nfwfast.EquilibriumHalo(1e12, 200, 10, taper).total_mass > 1e12


def test_the_example_runs(shell):
    assert b"galaxies" in shell(f'{sys.executable} "$ROOT/docs/examples/mock.py"').stdout


def test_a_stored_ellipsoid_loads():
    stored = b"cnfwfast._one_halo\nEllipsoid\n(F0.8\nF0.5\n(I1\nI2\nI3\nttR."
    assert pickle.loads(stored) == nfwfast.Ellipsoid(0.8, 0.5, (1, 2, 3))


def test_a_host_recoils_by_its_whole_mass():
    halo = nfwfast.EquilibriumHalo(1e12, 200, 10, black_hole=1e9, bulge_mass=5e10, bulge_radius=2)
    stars = nfwfast.Component(nfwfast.Profile("hernquist"), total_mass=1e12)
    hosts = [(halo, halo.total_mass + 5.1e10), (halo.bulge, halo.total_mass + 5.1e10),
             (nfwfast.Galaxy({"stars": stars}, black_hole=1e9), 1.001e12)]
    for host, mass in hosts:
        first, second = nfwfast.halo_orbit(host, 1e11, 200, 50).positions[:, 0]
        assert -second / first == pytest.approx(mass / 1e11, rel=1e-14)
