"""Other people's readers open what the tool writes."""

import sys

import h5py
import numpy as np
import pytest
import yt

HALO = "ic --mass 1e12 --virial-radius 200 -c 10 --seed 1"
DATASETS = ("Coordinates", "Velocities", "Masses", "ParticleIDs")


@pytest.mark.parametrize("precision, dtype", [("single", np.float32), ("double", np.float64)])
def test_h5py_finds_the_gadget_layout(shell, tool, tmp_path, precision, dtype):
    shell(f"nfwfast {HALO} -n 70001 --box-size 6000 --precision {precision} -o halo.hdf5")
    table = tool(f"{HALO} -n 70001")
    with h5py.File(tmp_path / "halo.hdf5") as file:
        header, particles = file["Header"].attrs, file["PartType1"]
        assert list(header["NumPart_ThisFile"]) == list(header["NumPart_Total"]) == [0, 70001, 0, 0, 0, 0]
        assert header["NumPart_Total"].dtype == np.uint32 and not header["MassTable"].any()
        assert (header["BoxSize"], header["NumFilesPerSnapshot"], header["HubbleParam"]) == (6000, 1, 1)
        assert header["Flag_DoublePrecision"] == (dtype == np.float64)
        assert file["Units"].attrs["Unit length in cgs (U_L)"] == pytest.approx(3.0856775814914e21, rel=1e-6)
        assert file["NfwFast"].attrs["seed"] == 1
        for axis, name in enumerate("xyz"):
            assert np.array_equal(particles["Coordinates"][:, axis], (table[name] + 3000).astype(dtype))
            assert np.array_equal(particles["Velocities"][:, axis], table["v" + name].astype(dtype))
        assert np.array_equal(particles["ParticleIDs"], np.arange(1, 70002))
        assert np.allclose(particles["Masses"], table["mass"] / 1e10, rtol=1e-7, atol=0)


@pytest.mark.parametrize("script, name", [
    (f"nfwfast {HALO} -n 1e5 -o halo.hdf5", "halo.hdf5"),
    (f"for k in 0 1; do nfwfast {HALO} -n 1e5 --shard $k/2 -o halo.hdf5; done", "halo.0.hdf5"),
])
def test_yt_finds_the_virial_mass_within_the_virial_radius(shell, tmp_path, script, name):
    shell(script)
    snapshot = yt.load(str(tmp_path / name))
    everything = snapshot.all_data()
    masses = everything["PartType1", "particle_mass"].to("Msun").value
    radii = np.linalg.norm((everything["PartType1", "particle_position"] - snapshot.domain_center).to("kpc"), axis=1)
    speeds = everything["PartType1", "particle_velocity_magnitude"].to("km/s").value
    assert len(masses) == 100000 and not snapshot.cosmological_simulation
    assert masses[np.asarray(radii) < 200].sum() == pytest.approx(1e12, rel=0.01)
    assert 0.5 < np.sqrt(np.mean(speeds ** 2) / (4.3009e-6 * 1e12 / 200)) < 1.5


def test_shards_under_mpirun_equal_the_single_file(shell, tmp_path):
    shell(f"""mpirun -np 3 dotnet "$TOOL" {HALO} -n 100002 --mirrored --shard mpi -o halo.hdf5
        nfwfast {HALO} -n 100002 --mirrored -o whole.hdf5
        nfwfast {HALO} -n 100002 --mirrored --shard 1/3 -o again.hdf5; cmp halo.1.hdf5 again.1.hdf5""")
    shards, whole = [h5py.File(tmp_path / f"halo.{k}.hdf5") for k in range(3)], h5py.File(tmp_path / "whole.hdf5")
    for name in DATASETS:
        assert np.array_equal(np.concatenate([shard["PartType1"][name] for shard in shards]), whole["PartType1"][name])
    for shard in shards:
        header = shard["Header"].attrs
        assert (header["NumFilesPerSnapshot"], header["NumPart_Total"][1]) == (3, 100002)
        assert header["NumPart_ThisFile"][1] == len(shard["PartType1/Masses"])


@pytest.mark.parametrize("flag, low, high", [("", 10 ** 11 % 2 ** 32, 23), ("--wide-counts", 10 ** 11, 0)])
def test_counts_past_32_bits_are_right(shell, tmp_path, flag, low, high):
    shell(f"nfwfast {HALO} -n 1e11 --shard 9999999/10000000 --particle-types 3 {flag} -o halo.hdf5")
    with h5py.File(tmp_path / "halo.9999999.hdf5") as file:
        assert list(file["Header"].attrs["NumPart_Total"]) == [0, low, 0]
        assert list(file["Header"].attrs["NumPart_Total_HighWord"]) == [0, high, 0]
        assert np.array_equal(file["PartType1/ParticleIDs"], np.arange(10 ** 11 - 9999, 10 ** 11 + 1))


@pytest.mark.parametrize("count", [0, 50000])
def test_a_mock_is_the_same_in_hdf5_npy_and_csv(shell, tool, tmp_path, count):
    (tmp_path / "haloes.csv").write_text("id,x,y,z,rvir,c\n9007199254740993,1,2,3,0.5,7\n-4,5,5,5,0.1,3\n")
    job = f"populate haloes.csv --count {count} --seed 1"
    shell(f"nfwfast {job} -o points.hdf5; nfwfast {job} -o points.csv")
    table = tool(job)
    text = (tmp_path / "points.csv").read_text().splitlines()
    assert text[0] == "halo_id,x,y,z" and len(text) - 1 == len(table) == 2 * count
    assert all((int(row[0]), *map(float, row[1:])) == expected
               for row, expected in zip((line.split(",") for line in text[1:]), table.tolist()))
    with h5py.File(tmp_path / "points.hdf5") as file:
        assert all(np.array_equal(file[name], table[name]) for name in table.dtype.names)


JOIN = f'{sys.executable} "$ROOT/docs/examples/join_shards.py"'


def test_joined_shards_read_as_the_single_file_without_a_copy(shell, tmp_path):
    shell(f"""mkdir run; for k in 0 1 2; do nfwfast {HALO} -n 100001 --shard $k/3 --wide-counts -o run/halo.hdf5; done
        nfwfast {HALO} -n 100001 --wide-counts -o whole.hdf5; {JOIN} run/halo.hdf5; mv run moved""")
    assert (tmp_path / "moved/halo.hdf5").stat().st_size < 50_000
    with h5py.File(tmp_path / "moved/halo.hdf5") as joined, h5py.File(tmp_path / "whole.hdf5") as whole:
        assert all(np.array_equal(joined["PartType1"][name], whole["PartType1"][name]) for name in DATASETS)
        for group in "Header", "Units", "NfwFast":
            assert all(np.array_equal(joined[group].attrs[name], value) for name, value in whole[group].attrs.items())


def test_shards_of_different_runs_are_not_joined(shell, tmp_path):
    outcome = shell(f"""for k in 0 1; do nfwfast ic --mass 1e12 -c 10 --seed $k -n 10 --shard $k/2 -o halo.hdf5; done
        {JOIN} halo.hdf5 || true""")
    assert b"halo.1.hdf5 is not shard 1" in outcome.stderr and not (tmp_path / "halo.hdf5").exists()
