"""Catalogues as h5py and NumPy write them must give the points of the same haloes in memory."""

import h5py
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import nfwfast

ROWS, KPC, MSUN = 20_000, 3.085678e21, 1.989e33
RANDOM = np.random.default_rng(1)
IDS = np.arange(ROWS)
CENTRES, MOTIONS = RANDOM.uniform(5, 95, (ROWS, 3)), RANDOM.normal(0, 300, (ROWS, 3))
MASSES, CONCENTRATIONS = 10 ** RANDOM.uniform(11, 14, ROWS), RANDOM.uniform(3, 20, ROWS)
RADII = 0.2 * np.cbrt(MASSES / 1e12)
POPULATE, TABLE = "populate --count 1 --seed 1", "--position-unit Mpc/h --redshift 1"


def check(table, per_mpc=1, concentrations=CONCENTRATIONS, rows=slice(None)):
    points = nfwfast.populate(IDS, CENTRES, RADII, concentrations, 1, velocities=MOTIONS, masses=MASSES, seed=1,
                              kpc_per_unit=1000, redshift=1)
    assert_array_equal(table["halo_id"], IDS[rows])
    for axis, name in enumerate("xyz"):
        assert_allclose(table[name], per_mpc * points.positions[rows, axis], rtol=1e-12)
        assert_allclose(table["v" + name], points.velocities[rows, axis], atol=1e-9)


def records(order, prefix=""):
    fields = [("name", "S5"), (prefix + "id", order + "i4"), ("pos", order + "f8", 3), ("vel", order + "f8", 3)]
    reals = {prefix + "rvir": RADII, prefix + "mvir": MASSES, prefix + "nfw_conc": CONCENTRATIONS}
    table = np.zeros(ROWS, np.dtype(fields + [(name, order + "f8") for name in reals], align=True))
    for name, values in {prefix + "id": IDS, "pos": CENTRES, "vel": MOTIONS, **reals}.items():
        table[name] = values
    return table


def write_columns(path, **storage):
    with h5py.File(path, "w") as file:
        for name in records("<").dtype.names:
            file.create_dataset(name, data=records("<")[name], **storage)


@pytest.mark.parametrize("order", "<>")
def test_npy_is_read_from_a_file_or_a_pipe(tool, tmp_path, order):
    np.save(tmp_path / "haloes.npy", records(order))
    check(tool(f"{POPULATE} haloes.npy {TABLE}"))
    check(tool(f"{POPULATE} <(gzip -c haloes.npy) {TABLE}"))


@pytest.mark.parametrize("storage", [{}, dict(chunks=True), dict(compression="gzip", shuffle=True, fletcher32=True)])
def test_the_storage_makes_no_difference(tool, tmp_path, storage):
    write_columns(tmp_path / "haloes", **storage)
    check(tool(f"{POPULATE} haloes {TABLE}"))


@pytest.mark.parametrize("order, box, redshift", [("<", 100.0, 1.0), (">", np.bytes_("100.0"), "1.0000")])
def test_the_cache_of_halotools_needs_no_flag(tool, tmp_path, order, box, redshift):
    with h5py.File(tmp_path / "cache.hdf5", "w") as file:
        file["data"] = records(order, "halo_")
        file.attrs.update(Lbox=box, redshift=redshift)
    check(tool(f"{POPULATE} cache.hdf5"))


@pytest.mark.parametrize("per_mpc", [1000, 1])
def test_subfind_needs_no_unit_and_skips_groups_of_zero_mass(tool, tmp_path, per_mpc):
    has_mass = IDS % 7 > 0
    columns = dict(GroupPos=CENTRES * per_mpc, GroupVel=MOTIONS / 2, Group_M_Crit200=MASSES / 1e10 * has_mass,
                   Group_R_Crit200=RADII * per_mpc * has_mass, Group_M_Mean200=MASSES, Group_R_Mean200=RADII)
    for number, rows in enumerate([slice(9000), None, slice(9000, None)]):
        with h5py.File(tmp_path / f"groups.{number}.hdf5", "w") as file:
            file.create_group("Header").attrs.update(BoxSize=100.0 * per_mpc, Time=0.5, Redshift=1.0)
            if per_mpc == 1:
                file["Header"].attrs["UnitLength_in_cm"] = 1000 * KPC
            group = file.create_group("Group")
            group.update({name: values[rows] for name, values in columns.items()} if rows else {})
    check(tool(f"{POPULATE} groups.*.hdf5 --concentration 6"), per_mpc, 6, has_mass)


def test_soap_is_read_by_paths_with_the_units_of_its_attributes(tool, tmp_path):
    columns = {"x": ("InputHalos/HaloCentre", CENTRES, 1000 * KPC, 1),
               "vx": ("SO/200_crit/CentreOfMassVelocity", MOTIONS * 2, 1e5, 1),
               "rvir": ("SO/200_crit/SORadius", RADII * 500, KPC, 0),
               "mvir": ("SO/200_crit/TotalMass", MASSES / 1e10, 1e10 * MSUN, 0),
               "concentration": ("SO/200_crit/Concentration", CONCENTRATIONS, 1, 0)}
    with h5py.File(tmp_path / "soap.hdf5", "w") as file:
        file.create_group("Header").attrs.update({"BoxSize": [100.0] * 3, "Scale-factor": [0.5]})
        for path, values, cgs, power in columns.values():
            chunks = (3001, 2)[:values.ndim]
            file.create_dataset(path, data=values, chunks=chunks, compression="gzip").attrs.update({
                "Conversion factor to CGS (not including cosmological corrections)": [cgs],
                "a-scale exponent": [power], "h-scale exponent": [0.0]})
        file["SO/200_mean/CentreOfMassVelocity"] = MOTIONS
    check(tool(f"{POPULATE} soap.hdf5 --columns " + ",".join(f"{role}={of[0]}" for role, of in columns.items())))


def test_velociraptor_is_physical(tool, tmp_path):
    with h5py.File(tmp_path / "haloes.properties", "w") as file:
        file.attrs.update(Length_unit_to_kpc=1000.0, Mass_unit_to_solarmass=1e10, Velocity_to_kms=1.0,
                          Comoving_or_Physical=0, Period=50.0, Time=0.5)
        file.update(ID=IDS, hostHaloID=np.full(ROWS, -1), Mass_200crit=MASSES / 1e10, R_200crit=RADII / 2,
                    cNFW_200crit=CONCENTRATIONS)
        for axis, name in enumerate("XYZ"):
            file.update({f"{name}c": CENTRES[:, axis] / 2, f"V{name}c": MOTIONS[:, axis]})
    check(tool(f"{POPULATE} haloes.properties"), per_mpc=0.5)


@pytest.mark.parametrize("arguments, message", [
    ("cut.npy", "cut off"), ("plain.npy", "named fields"), ("cut.hdf5", "damaged or cut off"),
    (f"spoilt.hdf5 {TABLE}", "damaged"),
    ("lzf.hdf5", "the filter 'lzf'"), ("<(cat whole.hdf5)", "pipe"),
    ("whole.hdf5 --columns rvir=SO/R", "no column named 'SO/R'. The columns are 'id', 'mvir'"),
    ("whole.hdf5 --columns rvir=name", "'name' does not hold"),
    ("whole.hdf5 --mass-definition vir --position-unit Mpc/h", "Give --redshift"),
    ("whole.hdf5 --mass-definition vir --position-unit Mpc/h --redshift 0", "Give --omega-matter"),
    ("whole.hdf5 --concentration duffy08 --position-unit Mpc --redshift 0", "Give --hubble-constant"),
    (f"whole.hdf5 --mass-definition 200c {TABLE}", "but the radius is that of 200c"),
    ("whole.hdf5 --redshift-space z", "needs velocities"), ("whole.hdf5 --triaxial", "b_to_a"),
])
def test_a_fault_is_named(shell, refusal, tmp_path, arguments, message):
    np.save(tmp_path / "whole.npy", records("<"))
    np.save(tmp_path / "plain.npy", CENTRES)
    write_columns(tmp_path / "whole.hdf5")
    write_columns(tmp_path / "lzf.hdf5", compression="lzf")
    write_columns(tmp_path / "spoilt.hdf5", compression="gzip", compression_opts=1)
    spoil = "dd if=/dev/zero of=spoilt.hdf5 bs=1000 seek=500 count=30 conv=notrunc status=none"
    cut = "head -c -9000 whole.npy > cut.npy; head -c -9000 whole.hdf5 > cut.hdf5"
    shell(f"{spoil}; {cut}")
    assert message in refusal(f"{POPULATE} {arguments}")


@pytest.mark.parametrize("flags, message", [
    ("--mass-definition 500c --concentration duffy08", "--concentration must be one with a fit"),
    ("--concentration dutton14 --redshift -0.5", "--concentration must be one with a fit"),
    ("--mass-definition vir --omega-matter 1e-5", "--omega-matter must be"),
    ("--redshift 1 --scale-factor 1", "--redshift means a scale factor of 0.5"),
])
def test_no_file_is_blamed_for_a_flag(refusal, flags, message):
    assert refusal(f"{POPULATE} /dev/null {flags}", exit_code=2).startswith(f"nfwfast: {message}")
