"""Boxes, types, point masses and orbits, and the warnings that any profile gets."""

import h5py
import numpy as np
import pytest

from nfwfast import G
from programs import ROOT

HERNQUIST = "ic -n 200 --profile hernquist --scale-radius 30 --total-mass 1e12 --seed 1"
TABLE = "ic --haloes rows.csv --seed 1 --strict"


@pytest.fixture
def save(tmp_path):
    return (tmp_path / "rows.csv").write_text


@pytest.fixture
def snapshot(shell, tmp_path):
    def run(arguments):
        summary = shell(f"nfwfast {arguments} -o ic.hdf5").stderr.decode()
        return h5py.File(tmp_path / "ic.hdf5"), summary

    return run


def test_a_box_that_floats_cannot_resolve_is_left_out_of_a_file_of_doubles(snapshot):
    file, summary = snapshot(HERNQUIST)
    assert file["Header"].attrs["BoxSize"] == 0 and "SWIFT needs one" in summary


@pytest.mark.parametrize("example", ["halo_and_disc.csv", "cluster_merger.csv", "milky_way_and_lmc.csv -n 1e5"])
def test_an_example_has_a_box_in_which_floats_keep_its_particles_apart(snapshot, example):
    file, _ = snapshot(f"ic --seed 1 --strict --haloes {ROOT}/docs/examples/{example}")
    floats = file["PartType1/Coordinates"][:].astype(np.float32)
    assert file["Header"].attrs["BoxSize"] > 0 and len(np.unique(floats, axis=0)) == len(floats)


def test_a_row_takes_its_own_gadget_type(snapshot, tool, save):
    save("galaxy,type,profile,total_mass,scale_radius,cutoff_radius,particles,gadget_type\n"
         "a,star,hernquist,1e9,1,20,100,3\na,star,hernquist,1e9,3,20,200,2\na,dark,nfw,1e11,10,90,300,\n")
    file, _ = snapshot(TABLE)
    assert file["Header"].attrs["NumPart_Total"].tolist() == [0, 300, 200, 100, 0, 0]
    assert file["PartType3/ParticleIDs"][0] == 501 and file["NfwFast/Components/type"][:].tolist() == [3, 2, 1]
    assert set(tool("ic -n 100 --mass 1e12 -c 10 --gadget-type 2")["type"]) == {2}


def test_a_point_mass_and_a_satellite_each_orbit_the_first_row(snapshot, save):
    save("profile,total_mass,scale_radius,cutoff_radius,black_hole,particles,apocentre,pericentre\n"
         "hernquist,1e12,20,1e4,,100,,\n,,,,1e8,,30,30\nplummer,1e9,1,9,,100,90,90\n")
    file, _ = snapshot(TABLE)
    bodies, point = file["NfwFast/Components"], file["NfwFast/PointMasses"]
    masses = np.array([*bodies["total_mass_msun"], *point["black_hole_msun"]])
    x, v = (np.array([[*bodies[name.format(axis)], *point[name.format(axis)]] for axis in "xyz"]).T
            for name in ("{}_kpc", "v{}_km_s"))
    assert np.allclose(masses @ x / masses.sum(), 0, atol=1e-12)
    assert np.allclose(masses @ v / masses.sum(), 0, atol=1e-12)
    for k, radius in ((1, 90), (2, 30)):
        assert np.linalg.norm(x[k] - x[0]) == pytest.approx(radius)
        assert np.linalg.norm(v[k] - v[0]) == pytest.approx(np.sqrt(G * 1e12 * radius) / (radius + 20), rel=5e-3)
    assert file["PartType5/Coordinates"][0, 0] == point["x_in_file_kpc"][0]


def test_a_fixed_host_is_given_as_an_external_potential_needs_it(snapshot, save):
    save("profile,vmax,rmax,cutoff_radius,particles,apocentre,pericentre\nnfw,191,43.7,,0,,\nnfw,31,3.2,30,200,96,43\n")
    file, summary = snapshot(TABLE)
    host = {name: column[0] for name, column in file["NfwFast/Components"].items()}
    middle = file["Header"].attrs["BoxSize"] / 2
    rs, x = host["scale_radius_kpc"], 43.7 / host["scale_radius_kpc"]
    mass = 4 * np.pi * host["scale_density_msun_kpc3"] * rs ** 3 * (np.log1p(x) - x / (1 + x))
    assert x == pytest.approx(2.16258, rel=1e-5) and np.sqrt(G * mass / 43.7) == pytest.approx(191)
    assert host["z_in_file_kpc"] == middle and f"at ({middle:g}, {middle:g}, {middle:g}) kpc" in summary


@pytest.mark.parametrize("flags, warning", [
    ("-n 50 --total-mass 1e12 --scale-radius 30 --cutoff-radius 300", "under 100"),
    ("-n 200 --total-mass 1e12 --scale-radius 0.03 --cutoff-radius 0.3", "in Mpc"),
    ("-n 200 --total-mass 1e12 --scale-radius 3e4 --cutoff-radius 3e5", "in pc"),
    ("-n 200 --mass 1e10 --virial-radius 0.05 -c 10 --cutoff-radius 0.1", "in Mpc")])
def test_a_profile_is_warned_of_as_a_halo_is(refusal, flags, warning):
    assert warning in refusal(f"ic --strict --profile hernquist {flags}")


def test_a_star_cluster_passes_strictly(tool):
    assert len(tool("ic --strict -n 200 --profile plummer --total-mass 2e4 --scale-radius 0.002")) == 200


def test_a_stripped_halo_has_one_mass_however_it_is_named(tool):
    stripped = "ic -n 200 --mass 1e12 -c 10 --tidal-radius 20"
    assert tool(f"{stripped} --profile tapered_nfw")["mass"].sum() == pytest.approx(tool(stripped)["mass"].sum())


@pytest.mark.parametrize("end", ["cutoff_radius", "sample_within"])
def test_the_most_profiles_fit_a_batch_systems_limit(shell, save, end):
    save(f"profile,total_mass,scale_radius,{end},particles,x\n"
         + "".join(f"hernquist,1e10,{1 + k / 2000},40,1,{500 * k}\n" for k in range(2000)))
    assert len(shell("ulimit -v 4000000; nfwfast ic --haloes rows.csv --format csv").stdout.splitlines()) == 2001
