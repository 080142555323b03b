"""Gas in every format, the writer in Python, and files that a simulation can start from."""

import astropy.units as u
import h5py
import numpy as np
import pytest
import yt
from scipy.io import FortranFile

from nfwfast import G, Component, Galaxy, Particles, Profile, write_snapshot

# A Plummer sphere has P/rho = GM / (6 sqrt(r^2 + a^2)), however its mass is divided.
MASS, SCALE, GAS = 1e12, 20, 3000
TABLE = f"""name,galaxy,type,profile,total_mass,scale_radius,sample_within,particles,x,vy
halo,a,dark,plummer,{0.9 * MASS},{SCALE},400,2000,30,50
gas,A,gas,plummer,{0.1 * MASS},{SCALE},400,{GAS},,
"""
IC = "nfwfast ic --haloes gas.csv --seed 1 --strict"
KELVIN_PER_ENERGY = (2 / 3 * (u.km / u.s) ** 2 * u.Unit("1.67262192e-27 kg") / u.Unit("1.380649e-23 J/K")).to_value(u.K)


def energy(radii):
    return G * MASS / (4 * np.hypot(radii, SCALE))


def density(radii):
    return 0.1 * MASS * 3 / (4 * np.pi) * SCALE ** 2 / np.hypot(radii, SCALE) ** 5


def radii_of(positions, origin):
    return np.linalg.norm(positions - origin - np.array([30, 0, 0]), axis=1)


@pytest.fixture(autouse=True)
def table(tmp_path):
    (tmp_path / "gas.csv").write_text(TABLE)


def contents(path):
    with h5py.File(path) as file:
        groups = {name: group for name, group in file.items() if name != "NfwFast"}
        return {(name, key): np.asarray(value) for name, group in groups.items()
                for key, value in [*group.attrs.items(), *group.items()]}


def test_hdf5_has_hydrostatic_gas_first_and_python_writes_the_same_file(shell, tmp_path):
    shell(f"{IC} -o tool.hdf5 --plot gas.png")
    tool = contents(tmp_path / "tool.hdf5")
    box = tool["Header", "BoxSize"]
    radii = radii_of(tool["PartType0", "Coordinates"], box / 2)
    assert tool["PartType0", "ParticleIDs"].tolist() == list(range(1, GAS + 1))
    assert np.all(tool["PartType0", "Velocities"] == [0, 50, 0])
    np.testing.assert_allclose(tool["PartType0", "InternalEnergy"], energy(radii), rtol=1e-6)
    np.testing.assert_allclose(1e10 * tool["PartType0", "Density"], density(radii), rtol=1e-6)
    neighbours = 4 / 3 * np.pi * tool["PartType0", "SmoothingLength"] ** 3 * tool["PartType0", "Density"]
    np.testing.assert_allclose(neighbours, 48 * tool["PartType0", "Masses"], rtol=1e-12)

    def particles(kind, name, **more):
        return Particles(kind, (tool[name, "Coordinates"] - box / 2) / 1000 * u.Mpc, tool[name, "Velocities"],
                         1e10 * tool[name, "Masses"][0], **more)

    gas = particles("gas", "PartType0", internal_energies=tool["PartType0", "InternalEnergy"],
                    densities=1e10 * tool["PartType0", "Density"])
    write_snapshot(tmp_path / "python.hdf5", [particles("dark", "PartType1"), gas], box_size=box)
    written = contents(tmp_path / "python.hdf5")
    assert written.keys() == tool.keys()
    for key, value in tool.items():
        assert written[key].dtype == value.dtype and np.allclose(written[key], value, rtol=1e-12, atol=0), key


def test_gadget2_has_the_blocks_of_gas_after_the_masses(shell, tmp_path):
    shell(f"{IC} -o gas.gadget2")
    with FortranFile(tmp_path / "gas.gadget2") as file:
        blocks = [(file.read_record("S4", "i4")[0][0], file.read_record("u1")) for _ in range(8)]
    assert [name for name, _ in blocks] == [b"HEAD", b"POS ", b"VEL ", b"ID  ", b"MASS", b"U   ", b"RHO ", b"HSML"]
    header, positions, *_, energies, _, _ = (data for _, data in blocks)
    radii = radii_of(positions.view("f4").reshape(-1, 3)[:GAS], header[128:136].view("f8") / 2)
    np.testing.assert_allclose(energies.view("f4"), energy(radii), rtol=1e-4)


def test_tipsy_has_temperatures_for_the_weight_that_it_states(shell, tmp_path):
    shell(f"{IC} -o gas.tipsy --mean-molecular-weight 1.22")
    assert "dMeanMolWeight = 1.22" in (tmp_path / "gas.param").read_text()
    everything = yt.load(str(tmp_path / "gas.tipsy")).all_data()
    radii = radii_of(everything["Gas", "Coordinates"].to_value("kpc"), 0)
    assert len(radii) == GAS
    np.testing.assert_allclose(everything["Gas", "Temperature"].d, 1.22 * KELVIN_PER_ENERGY * energy(radii), rtol=1e-5)
    np.testing.assert_allclose(everything["Gas", "Density"].to_value("Msun/kpc**3"), density(radii), rtol=1e-3)


def test_mirrored_shards_join_into_the_whole_table(shell, tool, tmp_path):
    whole = tool("ic --haloes gas.csv --seed 1 --mirrored")
    shell(f"for k in 0 1; do {IC} --mirrored --shard $k/2 -o part.npy; done")
    assert np.array_equal(np.concatenate([np.load(tmp_path / f"part.{k}.npy") for k in (0, 1)]), whole)
    gas = whole[whole["type"] == 0]
    assert np.array_equal(gas["y"][::2], -gas["y"][1::2]) and not whole["internal_energy"][GAS:].any()
    radii = radii_of(np.c_[gas["x"], gas["y"], gas["z"]], 0)
    np.testing.assert_allclose(gas["internal_energy"], energy(radii), rtol=1e-6)


def test_gas_needs_no_distribution_function_and_takes_no_orbits(tool, refusal):
    core_round_a_black_hole = "ic -n 200 --profile plummer --scale-radius 1 --total-mass 1e9 --black-hole 1e9"
    assert "negative" in refusal(core_round_a_black_hole, exit_code=2)
    assert len(tool(f"{core_round_a_black_hole} --type gas")) == 200
    for flag in ("--anisotropy 0.2", "--anisotropy-radius 5", "--rotation 0.5"):
        message = refusal(f"{core_round_a_black_hole} --type gas {flag}", 2)
        assert f"{flag.split()[0]} must be left out for gas" in message


def test_a_component_gives_the_state_of_its_gas():
    def sphere(**options):
        return Galaxy({"gas": Component(Profile("plummer", scale_radius=SCALE), total_mass=MASS, **options)})["gas"]

    radii = np.geomspace(0.01, 1e4, 50)
    np.testing.assert_allclose(sphere().internal_energy(radii), energy(radii), rtol=1e-7)
    np.testing.assert_allclose(sphere().temperature(radii), 0.588 * KELVIN_PER_ENERGY * energy(radii), rtol=1e-7)
    np.testing.assert_allclose(sphere().temperature(5, 1.22), 1.22 * KELVIN_PER_ENERGY * energy(5), rtol=1e-7)
    with pytest.raises(ValueError, match="at rest"):
        sphere(rotation=0.5).internal_energy(1)


@pytest.mark.parametrize("changes, message", [
    (dict(positions=[[0, 0, 0], [0, np.nan, 0]]), "positions .* particle 1"),
    (dict(positions=[[0, 5, 0]]), "within the box"),
    (dict(velocities=[np.inf, 0, 0]), "velocities"), (dict(masses=0), "masses"), (dict(masses=[1, 2, 3]), "shape"),
    (dict(type="gas"), "internal_energies"), (dict(gadget_type=6), "from 1 to 5")])
def test_the_writer_refuses_bad_particles_and_keeps_the_old_file(tmp_path, changes, message):
    path = tmp_path / "old" / "ic.hdf5"
    good = dict(type="dark", positions=[[0, 0, 0]], velocities=[0, 0, 0], masses=1e6)
    path.parent.mkdir()
    path.write_text("old")
    with pytest.raises(ValueError, match=message):
        write_snapshot(path, [Particles(**{**good, **changes})], box_size=10, overwrite=True)
    with pytest.raises(FileExistsError):
        write_snapshot(path, [Particles(**good)])
    assert path.read_text() == "old" and len(list(path.parent.iterdir())) == 1
    at_far_face = Particles(**{**good, "positions": [[np.nextafter(5, 0), 0, 0]]})
    write_snapshot(path, [at_far_face], 10, dtype="f4", overwrite=True)
    assert 9.999 < contents(path)["PartType1", "Coordinates"][0, 0] < 10
