"""Each finder needs no --columns, and the same haloes give the same points however they are stored."""

import io

import h5py
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import catalogue_files as files
import nfwfast
from catalogue_files import A, BOX, CENTRES, CONCENTRATIONS, H, IDS, IS_HOST, MASSES, MOTIONS, RADII

POPULATE = "populate --seed 1 --particle-mass"
IN_H, WITHOUT_H = f"{POPULATE} 1e12", f"{POPULATE} {1e12 / H}"
COUNTS = np.round(MASSES / 1e12).astype(int)
PARTS = [slice(k, k + 1) for k in IDS]


def check(table, per_mpc_h=1, rows=IDS >= 0, concentrations=CONCENTRATIONS, moves=True, rtol=1e-9, **options):
    counts = COUNTS * rows
    points = nfwfast.populate(IDS, CENTRES, RADII, concentrations, counts, velocities=MOTIONS, masses=MASSES, seed=1,
                              kpc_per_unit=1000, scale_factor=A, box_size=BOX, **options)
    table = table[np.argsort(table["halo_id"], kind="stable")]
    assert_array_equal(table["halo_id"], np.repeat(IDS, counts))
    assert ("vx" in table.dtype.names) == moves
    for axis, name in enumerate("xyz"):
        assert_allclose(table[name], per_mpc_h * points.positions[:, axis], rtol=rtol)
        if moves:
            assert_allclose(table["v" + name], points.velocities[:, axis], atol=1000 * rtol)


def test_soap_gives_its_centrals_at_r200c(tool, tmp_path):
    datasets, attributes = files.soap_contents()
    files.write(tmp_path / "soap", datasets, attributes)
    check(tool(f"{WITHOUT_H} soap"), 1 / H, IS_HOST)
    check(tool(f"{WITHOUT_H} soap --columns pid=SOAP/HostHaloIndex"), 1 / H, IS_HOST)


def short_float(size, mantissa, exponent, offset=0, order=h5py.h5t.ORDER_LE):
    kind = (h5py.h5t.IEEE_F32LE if size == 4 else h5py.h5t.IEEE_F64LE).copy()
    kind.set_fields(offset + mantissa + exponent, offset + mantissa, exponent, offset, mantissa)
    kind.set_offset(offset)
    kind.set_precision(mantissa + exponent + 1)
    kind.set_size(size)
    kind.set_ebias(2 ** (exponent - 1) - 1)
    kind.set_order(order)
    return kind


def pack(file, name, kind, nbit=True):
    """Stores a dataset again in another type, as SOAP's compression does."""
    values, attributes = file[name][:], dict(file[name].attrs)
    del file[name]
    storage = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    if nbit:
        storage.set_chunk((5, 3)[:values.ndim])
        storage.set_filter(h5py.h5z.FILTER_NBIT)
        storage.set_fletcher32()
        storage.set_deflate(4)
    h5py.h5d.create(file.id, name.encode(), kind, h5py.h5s.create_simple(values.shape), dcpl=storage)
    file[name][:] = values
    file[name].attrs.update(attributes)


@pytest.mark.parametrize("layout, nbit", [
    ((4, 9, 8), True), ((4, 13, 8), False), ((8, 21, 11), True), ((4, 10, 6, 7, h5py.h5t.ORDER_BE), True),
    ((8, 52, 11), True),
])
def test_packed_numbers_are_read_as_hdf5_itself_reads_them(shell, tmp_path, layout, nbit):
    datasets, attributes = files.soap_contents()
    files.write(tmp_path / "packed", datasets, attributes)
    narrow = h5py.h5t.STD_I64LE.copy()
    narrow.set_precision(11)
    with h5py.File(tmp_path / "packed", "r+") as file:
        for name in ("SORadius", "TotalMass", "Concentration"):
            pack(file, f"SO/200_crit/{name}", short_float(*layout), nbit)
        pack(file, "InputHalos/IsCentral", narrow, nbit)
        for name in ("InputHalos/HaloCentre", "SO/200_crit/CentreOfMassVelocity"):
            del file[name]
            file.create_dataset(name, data=datasets[name], scaleoffset=3).attrs.update(attributes[name])
    with h5py.File(tmp_path / "packed") as file:
        files.write(tmp_path / "plain", {name: file[name][:] for name in datasets}, attributes)
    packed, plain = (np.load(io.BytesIO(shell(f"nfwfast {WITHOUT_H} {name} --format npy").stdout))
                     for name in ("packed", "plain"))
    assert len(plain) > 100
    assert_allclose(packed.tolist(), plain.tolist(), rtol=1e-14)


def test_velociraptor_keeps_to_one_definition(tool, refusal, tmp_path):
    for number, rows in enumerate([slice(5), slice(5, None)]):
        files.velociraptor(tmp_path / f"part{number}", rows, files=2, number=number)
    check(tool(f"{WITHOUT_H} part1 part0"), A / H, IS_HOST)
    assert "but the radius is 'Rvir'" in refusal(f"{WITHOUT_H} part0 part1 --columns rvir=Rvir")


def test_eagle_has_its_units_in_each_dataset(tool, tmp_path):
    files.eagle(tmp_path / "eagle")
    check(tool(f"{IN_H} eagle --concentration 5"), concentrations=5, moves=False)


def test_gadget_4_may_have_units_without_h(tool, tmp_path):
    files.subfind(tmp_path / "groups", Hubble=100 * H, HubbleParam=1.0)
    with h5py.File(tmp_path / "groups", "r+") as file:
        file["Header"].attrs["BoxSize"] = BOX / H
        for name in set(file["Group"]) - {"GroupVel"}:
            file["Group"][name][...] /= H
    table = tool(f"{WITHOUT_H} groups --concentration 5 --redshift-space z")
    check(table, 1 / H, concentrations=5, redshift_space="z", omega_matter=0.3, hubble_constant=100)


def write_parts(folder):
    for number, rows in enumerate([slice(0), *PARTS]):
        files.subfind(folder / f"groups.{number}.hdf5", rows, files=13)


@pytest.mark.parametrize("numbers, warning", [
    ("{0,1}", "only 2 of the catalogue's 13 files were given\n"),
    ("{0,2}", "only 2 of the catalogue's 13 files were given, so halo_id is not"),
])
def test_missing_parts_are_counted(shell, tmp_path, numbers, warning):
    write_parts(tmp_path)
    assert warning in shell(f"nfwfast {IN_H} groups.{numbers}.hdf5 --concentration 5").stderr.decode()


@pytest.mark.parametrize("name, change, message", [
    ("other.2.hdf5", dict(files=14), "in the number of parts"), ("other.1.hdf5", {}, "is part 1 too"),
    ("other.2.hdf5", dict(Omega0=0.25, OmegaLambda=0.75), "in the matter density"),
])
def test_parts_of_another_run_are_refused(refusal, tmp_path, name, change, message):
    write_parts(tmp_path)
    files.subfind(tmp_path / name, PARTS[1], **{"files": 13, **change})
    assert message in refusal(f"{IN_H} groups.1.hdf5 {name} --concentration 5")


@pytest.mark.parametrize("flags", ["", "--no-velocities", "--redshift 1"])
def test_lists_of_two_snapshots_are_refused(refusal, tmp_path, flags):
    (tmp_path / "early").write_text(files.hlist())
    (tmp_path / "late").write_text(files.hlist(1.0, first_id=100))
    assert "one snapshot at a time" in refusal(f"{IN_H} early late {flags}")


def write_feature(file, feature):
    """Gives the velocities, which a mock could do without, one of HDF5's rarer forms."""
    files.write(file.filename + ".source", dict(vel=MOTIONS), {})
    if feature == "virtual dataset":
        layout = h5py.VirtualLayout(MOTIONS.shape, float)
        layout[:] = h5py.VirtualSource("haloes.source", "vel", MOTIONS.shape)
        file.create_virtual_dataset("vel", layout)
    elif feature == "external or a broken link":
        file["vel"] = h5py.ExternalLink("haloes.source", "vel")
    elif feature == "external storage":
        file.create_dataset("vel", data=MOTIONS, external=file.filename + ".raw")
    else:
        file["vel"] = MOTIONS.T


@pytest.mark.parametrize("feature", ["virtual dataset", "external or a broken link", "external storage", "3×N"])
def test_a_feature_that_is_not_read_is_named_if_it_is_needed(tool, refusal, tmp_path, feature):
    with h5py.File(tmp_path / "haloes", "w") as file:
        file.update(pos=CENTRES, rvir=RADII, mvir=MASSES, c=CONCENTRATIONS)
        write_feature(file, feature)
    assert feature in refusal(f"{IN_H} haloes --position-unit Mpc/h")
    check(tool(f"{IN_H} haloes --position-unit Mpc/h --no-velocities"), moves=False)


def test_a_user_block_is_named(refusal, tmp_path):
    h5py.File(tmp_path / "haloes", "w", userblock_size=1024).close()
    assert "user block" in refusal(f"{IN_H} haloes")


def test_rows_that_were_never_stored_are_refused(refusal, tmp_path):
    with h5py.File(tmp_path / "groups", "w") as file:
        file.create_group("Header")
        for name, shape in dict(GroupPos=(3,), Group_M_Crit200=(), Group_R_Crit200=()).items():
            file.create_dataset(f"Group/{name}", (10**12, *shape), "f4", chunks=(1024, *shape))
    assert "declares 1,000,000,000,000 rows" in refusal(f"{IN_H} groups --concentration 5")


def test_an_empty_mock_gets_a_warning(shell, tmp_path):
    (tmp_path / "table").write_text(files.table(x="x", mvir=("mvir", MASSES / 1e10)))
    assert "if that is wrong, give --mass-unit" in shell(f"nfwfast {IN_H} table").stderr.decode()


def test_a_named_radius_is_kept_beside_a_definition(tool, refusal, tmp_path):
    (tmp_path / "table").write_text(files.table(mvir="M", rvir="R", c=None))
    call = f"{IN_H} table --columns mvir=M,rvir=R --concentration duffy08 --redshift 1"
    assert "Give --mass-definition" in refusal(call)
    duffy = 5.71 * (MASSES / 2e12) ** -0.084 * 2 ** -0.47
    check(tool(f"{call} --mass-definition 200c"), concentrations=duffy)


def test_python_gives_the_tools_points_on_a_light_cone(tool, tmp_path):
    redshifts = IDS / 7
    (tmp_path / "cone").write_text(files.table(redshift=("redshift", redshifts)))
    table = tool(f"{IN_H} cone")
    points = nfwfast.populate(IDS, CENTRES, RADII, CONCENTRATIONS, COUNTS, velocities=MOTIONS, masses=MASSES, seed=1,
                              kpc_per_unit=1000, redshift=redshifts)
    assert_array_equal(table[["x", "y", "z", "vx", "vy", "vz"]].tolist(),
                       np.hstack([points.positions, points.velocities]))


def test_the_parts_may_come_in_any_order(tool, tmp_path):
    write_parts(tmp_path)
    for seed in range(2):
        names = " ".join(f"groups.{number}.hdf5" for number in np.random.default_rng(seed).permutation(13))
        check(tool(f"{IN_H} {names} --concentration 5"), concentrations=5)


def random_length(random):
    """A unit, and how many of it make a comoving Mpc/h."""
    frame, has_h = random.choice(["c", "p"]), random.integers(2)
    name, size = [("Mpc", 1), ("kpc", 1e3)][random.integers(2)]
    return frame + name + "/h" * has_h, size * (A if frame == "p" else 1) / (1 if has_h else H)


def write_in(container, path, columns, box):
    """columns maps each name to its unit and values."""
    table = np.rec.fromarrays([values for _, values in columns.values()], names=list(columns))
    yaml = ["datatype:", *(f"- {{name: {name}, unit: '{unit}'}}" for name, (unit, _) in columns.items()),
            "meta: {redshift: 1.0}"]
    headings = [f"{name} [{unit}]" for name, (unit, _) in columns.items()]
    with open(path, "wb") as stream:
        if container == "csv":
            header = f"# a = {A}\n# Box size: {box}\n" + ",".join(headings)
            np.savetxt(stream, table, delimiter=",", comments="", header=header)
        elif container == "ecsv":
            header = "\n# ".join(["# %ECSV 1.0", *yaml]) + "\n" + " ".join(columns)
            np.savetxt(stream, table, comments="", header=header)
        elif container == "npy":
            np.save(stream, np.rec.fromarrays([table[name] for name in columns], names=headings))
    if container == "datasets":
        files.write(path, {name: table[name] for name in columns},
                    {"Header": dict(Redshift=1.0), **{name: dict(units=unit) for name, (unit, _) in columns.items()}})
    elif container == "astropy":
        files.write(path, {"haloes": table, "haloes.__table_column_meta__": np.array(yaml, "S")}, {})


@pytest.mark.parametrize("seed", range(20))
def test_units_frames_containers_and_idle_flags_change_nothing(tool, tmp_path, seed):
    random = np.random.default_rng(seed)
    (position, per_mpc_h), radius, rs, box = (random_length(random) for _ in range(4))
    mass, per_msun_h = [("Msun/h", 1), ("1e10 Msun", 1e-10 / H)][random.integers(2)]
    speed, per_km_s = [("km/s", 1), ("m/s", 1e3)][random.integers(2)]
    columns = dict(id=("", IDS), mvir=(mass, MASSES * per_msun_h), rvir=(radius[0], RADII * radius[1]),
                   rs=(rs[0], RADII / CONCENTRATIONS * rs[1]))
    for axis, name in enumerate("xyz"):
        columns[name] = position, CENTRES[:, axis] * per_mpc_h
        columns["v" + name] = speed, MOTIONS[:, axis] * per_km_s
    container = ["csv", "ecsv", "npy", "datasets", "astropy"][seed % 5]
    order = random.permutation(12)
    write_in(container, tmp_path / "haloes", {name: (unit, values[order]) for name, (unit, values) in columns.items()},
             f"{BOX * box[1]} {box[0]}")
    idle = ["--no-velocities", "--threads 1", "--omega-matter 0.2", "--include-subhaloes", "--skip-invalid",
            "--no-unit-check", "--decimal point", f"--position-unit {position}"]
    flags = [flag for flag in idle if random.integers(2)] + ["--redshift 1"] * (container == "npy")
    call = f"{IN_H if mass == 'Msun/h' else WITHOUT_H} haloes --hubble-constant {100 * H} {' '.join(flags)}"
    check(tool(call), per_mpc_h, moves="--no-velocities" not in flags)
