"""Several haloes in one file, in every format, against the library and other people's readers."""

import hashlib
import sys

import h5py
import numpy as np
import pytest
import yt
from numpy.testing import assert_allclose, assert_array_equal
from scipy.io import FortranFile

import nfwfast
import released_systems

TABLE = """mass,concentration,virial_radius,tidal_radius,bulge_mass,black_hole,x,y,z,vx,vy,vz
1e12,10,200,,5e10,1e8,,,,,,
3e11,,140,70,,,300,-50,20,-100,30,5
1e10,10,40,20,1e8,,0,90,0,0,0,150
"""
SYSTEM = "ic --haloes haloes.csv -c 12 --bulge-radius 2 -n 30000 --bulge-particles 4000 --black-hole-particle --seed 1"
PHASE_SPACE = ("x", "y", "z", "vx", "vy", "vz")


@pytest.fixture(autouse=True)
def haloes_csv(tmp_path):
    (tmp_path / "haloes.csv").write_text(TABLE)


def phase_space(table):
    return np.stack([table[name] for name in PHASE_SPACE], axis=1)


def test_each_row_is_the_librarys_halo_on_its_own_stream(tool):
    table = tool(SYSTEM)
    haloes = [nfwfast.EquilibriumHalo(1e12, 200, 10, bulge_mass=5e10, bulge_radius=2, black_hole=1e8),
              nfwfast.EquilibriumHalo(3e11, 140, 12, tidal_radius=70),
              nfwfast.EquilibriumHalo(1e10, 40, 10, tidal_radius=20, bulge_mass=1e8, bulge_radius=2)]
    places = [[0] * 6, [300, -50, 20, -100, 30, 5], [0, 90, 0, 0, 0, 150]]
    assert_array_equal(table["id"], np.arange(1, 38002))
    assert table[-1].tolist() == (38001, 0, 0, 0, 0, 0, 0, 1e8, 0, 5)
    for row, kind in (0, 1), (1, 1), (2, 1), (0, 4), (2, 4):
        own = table[(table["halo"] == row) & (table["type"] == kind)]
        sphere = haloes[row] if kind == 1 else haloes[row].bulge
        share = 30000 * sphere.total_mass / sum(halo.total_mass for halo in haloes) if kind == 1 else 4000
        assert abs(len(own) - share) < 0.67
        drawn = sphere.sample(len(own), seed=1, stream=row, centre=places[row][:3], velocity=places[row][3:])
        assert_array_equal(phase_space(own), np.hstack(drawn))
        assert_array_equal(own["mass"], sphere.total_mass / len(own))


def test_more_shapes_than_are_kept_give_the_librarys_particles(tool, tmp_path):
    concentrations = np.tile(5 + np.arange(130) / 8, 2)
    np.savetxt(tmp_path / "many.txt", concentrations, header="concentration")
    table = tool("ic --haloes many.txt --mass 1e10 --virial-radius 40 -n 2600 --seed 1")
    for row in 0, 16, 129, 130, 259:
        own = table[table["halo"] == row]
        drawn = nfwfast.EquilibriumHalo(1e10, 40, concentrations[row]).sample(len(own), seed=1, stream=row)
        assert len(own) > 5 and np.array_equal(phase_space(own), np.hstack(drawn))


def test_a_merger_is_on_its_orbit_with_its_centre_of_mass_at_rest(tool, tmp_path):
    (tmp_path / "merger.csv").write_text(
        "mass,bulge_mass,separation,pericentre,eccentricity\n1e12,5e10,,,\n3e11,,500,40,0.9")
    table = tool("ic --haloes merger.csv -c 10 --bulge-radius 2 -n 1000 --bulge-particles 100 --mirrored --seed 1")
    assert_allclose(np.average(phase_space(table), 0, table["mass"]), 0, atol=1e-9)
    parts = [table[table["halo"] == row] for row in (0, 1)]
    orbit = nfwfast.kepler_orbit(*(part["mass"].sum() for part in parts), 500, 40, 0.9)
    assert_allclose([np.average(phase_space(part), 0, part["mass"]) for part in parts], np.hstack(orbit), atol=1e-9)


@pytest.mark.parametrize("saved", [
    TABLE.upper().replace("\n", "\r\n\r\n").encode("utf-16"),
    ("\ufeffsep=;\n" + TABLE.replace(",", ";").replace("1e12", "1,0e12") + ";;;;\n").encode(),
    ("# kpc, Msun\n" + TABLE.replace("_", "-").replace(",", "\t")).encode(),
    ("# " + TABLE.replace(",,", ",NA,").replace(",,", ",NA,").replace(",\n", ",NA\n").replace(",", "  ")).encode(),
    "".join(f"{i - 1 if i else ''},{line}\n" for i, line in enumerate(TABLE.splitlines())).encode(),
], ids=["capitals", "spreadsheet", "tabs", "numpy", "pandas"])
def test_how_a_table_was_saved_makes_no_difference(tool, tmp_path, saved):
    expected = tool(SYSTEM)
    (tmp_path / "haloes.csv").write_bytes(saved)
    assert_array_equal(tool(SYSTEM), expected)


ORBIT = "mass,x,separation,pericentre,eccentricity\n1e12,,,,\n"


@pytest.mark.parametrize("text, exit_code, message", [
    ("mass,r500\n1e12,200", 1, "unknown column 'r500'"),
    ("mass [1e10 Msun/h]\n100", 1, "comoving or carries h"),
    ("mass;c\n1e12;10,125", 1, "--decimal point"),
    ("mass,MASS\n1e12,1e12", 1, "two columns for mass"),
    ("mass,x,y\n1e12,5", 1, "line 2: the row has 2 fields"),
    ("mass,x\n1e12,5,6", 1, "the row has 3 fields"),
    ("mass,x\n1000000000000,5,6", 1, "'1000000000000' in a column with no name"),
    ("mass,x\n1e12,far", 1, "x must be a number"),
    ("mass\n", 1, "no haloes"),
    ("1e12,10", 1, "no header"),
    ("x\n5", 2, "row 0 (line 2): it has no mass"),
    ("mass,taper\n1e12,\n\n1e12,0.01", 2, "row 1 (line 4): taper must be"),
    ("mass\n1e12\n3e8", 2, "row 1 (line 3): by its mass it gets none of the 100 particles of -n. -n 3335 gives"),
    (ORBIT + "1e12,,500,40,0.5", 2, "separation must be at most the apocentre"),
    (ORBIT + "1e12,,500,40,", 2, "eccentricity must be given"),
    (ORBIT + "1e12,7,500,40,1", 2, "the orbit places both"),
    ("mass,redshift\n1e12,1", 2, "--omega-matter must be given with a redshift"),
    ("mass,particles\n1e12,100", 2, "-n must be left out"),
])
def test_a_fault_in_a_table_is_named(refusal, tmp_path, text, exit_code, message):
    (tmp_path / "bad.csv").write_text(text)
    assert message in refusal("ic --haloes bad.csv -c 10 -n 100", exit_code)


def test_hdf5_records_each_haloes_ids_and_its_shards_equal_it(shell, tool, tmp_path):
    summary = shell(f"nfwfast {SYSTEM} --mirrored -o whole.hdf5 --plot whole.png").stderr.decode()
    shell(f"""for k in 0 1 2 3 4; do nfwfast {SYSTEM} --mirrored --shard $k/5 -o part.hdf5; done
        {sys.executable} "$ROOT/docs/examples/join_shards.py" part.hdf5""")
    table = tool(f"{SYSTEM} --mirrored")
    with h5py.File(tmp_path / "whole.hdf5") as whole, h5py.File(tmp_path / "part.hdf5") as joined:
        for file in whole, joined:
            assert list(file["Header"].attrs["NumPart_ThisFile"]) == [0, 30000, 0, 0, 8000, 1]
            for kind, prefix in (1, ""), (4, "bulge_"), (5, "black_hole_"):
                own, group, rows = table[table["type"] == kind], file[f"PartType{kind}"], file["NfwFast/Haloes"]
                assert_array_equal(group["ParticleIDs"], own["id"])
                assert_array_equal(group["Velocities"], phase_space(own)[:, 3:])
                assert_array_equal(np.repeat([0, 1, 2], rows[f"{prefix}count"]), own["halo"])
                assert rows[f"{prefix}first_id"][0] == own["id"][0]
    ids = table["id"][table["halo"] == 1]
    assert f"halo 1     IDs {ids[0]} to {ids[-1]}" in summary


def assert_yt_finds(data, family, expected, centre=0):
    """yt has its own order, and its own values of G and Msun."""
    positions = data[family, "particle_position"].to("kpc").value - centre
    found = np.hstack([positions, data[family, "particle_velocity"].to("km/s").value])
    assert_allclose(np.sort(found, 0), np.sort(phase_space(expected), 0), rtol=1e-4, atol=1e-3)
    assert_allclose(data[family, "particle_mass"].to("Msun").value.sum(), expected["mass"].sum(), rtol=1e-3)


@pytest.mark.parametrize("script, name", [
    (f"nfwfast {SYSTEM} --format gadget2 -o ics", "ics"),
    (f"for k in 0 1 2; do nfwfast {SYSTEM} --format gadget2 --shard $k/3 -o ics; done", "ics.0"),
], ids=["whole", "shards"])
def test_yt_reads_gadget2(shell, tool, tmp_path, script, name):
    shell(script)
    table, snapshot = tool(SYSTEM), yt.load(str(tmp_path / name))
    data = snapshot.all_data()
    assert not snapshot.cosmological_simulation
    for family, kind in ("Halo", 1), ("Stars", 4), ("Bndry", 5):
        own = table[table["type"] == kind]
        assert_array_equal(np.sort(data[family, "ParticleIDs"].value), own["id"])
        assert_yt_finds(data, family, own, snapshot.domain_center.to("kpc").value)


def test_gadget2_in_double_precision_is_labelled_fortran_records(shell, tool, tmp_path):
    """yt's reader takes every real number for a float."""
    shell(f"nfwfast {SYSTEM} --precision double -o ics.gadget2")
    table, blocks = tool(SYSTEM), {}
    with FortranFile(tmp_path / "ics.gadget2") as file:
        for dtype in "i4", "f8", "f8", "u4", "f8":
            [label], [length] = file.read_record("S4", "i4")
            blocks[label] = file.read_record(dtype)
            assert length == blocks[label].nbytes + 8
    assert list(blocks) == [b"HEAD", b"POS ", b"VEL ", b"ID  ", b"MASS"]
    assert list(blocks[b"HEAD"][:6]) == [0, 30000, 0, 0, 8000, 1]
    assert_array_equal(blocks[b"VEL "].reshape(-1, 3), phase_space(table)[:, 3:])
    assert_array_equal(blocks[b"ID  "], table["id"])
    assert_array_equal(blocks[b"MASS"], table["mass"] / 1e10)


def test_yt_reads_tipsy(shell, tool, tmp_path):
    shell(f"nfwfast {SYSTEM} --softening 0.25 -o ics.tipsy")
    units = dict(length=(1, "kpc"), mass=(232508.5, "Msun"))
    snapshot = yt.load(str(tmp_path / "ics.tipsy"), unit_base=units, bounding_box=[[-4000, 4000]] * 3)
    table, data = tool(SYSTEM), snapshot.all_data()
    assert_yt_finds(data, "DarkMatter", table[table["type"] == 1])
    assert_yt_finds(data, "Stars", table[table["type"] > 1])
    assert set(data["DarkMatter", "Epsilon"].value) == set(data["Stars", "Epsilon"].value) == {0.25}
    assert np.sum(data["Stars", "FormationTime"] < 0) == 1


def test_tipsy_shards_hold_the_particles_of_the_single_file(shell, tmp_path):
    shell(f"nfwfast {SYSTEM} --format tipsy > whole; for k in 0 1; do nfwfast {SYSTEM} --shard $k/2 -o ics.std; done")
    whole, first, second = ((tmp_path / name).read_bytes() for name in ("whole", "ics.0.std", "ics.1.std"))
    assert first[32:] + second[32:] == whole[32:]
    assert np.frombuffer(second[8:28], ">i4").tolist() == [19001, 3, 0, 11000, 8001]


def test_a_black_hole_can_be_the_last_star(shell, tmp_path):
    shell(f"nfwfast {SYSTEM} --black-hole-as-star --particle-types 5 -o ics.hdf5")
    with h5py.File(tmp_path / "ics.hdf5") as file:
        assert list(file["Header"].attrs["NumPart_Total"]) == [0, 30000, 0, 0, 8001] and "PartType5" not in file
        assert (file["PartType4/ParticleIDs"][-1], file["PartType4/Masses"][-1]) == (38001, 0.01)


@pytest.mark.parametrize("arguments", released_systems.DIGESTS)
def test_a_released_command_keeps_its_bytes(shell, tmp_path, arguments):
    for name, text in released_systems.TABLES.items():
        (tmp_path / name).write_text(text)
    shell(f"nfwfast ic --seed 1 {arguments} -o made")
    assert hashlib.sha256((tmp_path / "made").read_bytes()).hexdigest()[:16] == released_systems.DIGESTS[arguments]
