"""A call that a release got right keeps its bytes. released_catalogues.txt has the digest of each one's CSV."""

import hashlib
from pathlib import Path

import numpy as np

import catalogue_files as files
from catalogue_files import A, CENTRES, CONCENTRATIONS, H, HOD, IDS, MASSES, RADII

CALLS = [line.split(" ", 1) for line in Path(__file__).with_name("released_catalogues.txt").read_text().splitlines()]
TEXTS = {
    "rockstar": files.rockstar(),
    "with_conc": files.rockstar(conc=6),
    "hlist": files.hlist(),
    "tree": files.hlist(np.where(IDS % 2, A, 0.25), comments=["#tree 0"]),
    "a.z1.000.AHF_halos": files.ahf(),
    "b.z1.000.AHF_halos": files.ahf("halo"),
    "table": files.table(),
    "no_units": files.table(x="x", id=None),
    "commented": "# a = 0.5\n# Om = 0.3, h = 0.7\n# Box size: 100 Mpc/h (periodic)\n" + files.table(),
    "mixed_h": files.table(mvir=("mvir [1e10 Msun]", MASSES / 1e10 / H), rvir=("rvir [kpc]", 1000 * RADII / H)),
    "physical": files.table(x=("x [pMpc/h]", CENTRES[:, 0] * A), rvir=("rvir [ckpc/h]", 1000 * RADII)),
    "with_rs": files.table(c=("rs [kpc/h]", 1000 * RADII / CONCENTRATIONS)),
    "light_cone": files.table(redshift=("redshift", IDS / 7)),
    "r200c": files.table(mvir="M200c", rvir="R200c", c="c200c", n=("n", IDS)),
    "by_number": "0,1,2,3,4\n1.5,2,3,0.5,8\n",
}


def write_files(folder):
    for name, text in TEXTS.items():
        (folder / name).write_text(text)
    np.save(folder / "records.npy", files.records())
    files.write(folder / "records", dict(haloes=files.records()), dict(Header=dict(BoxSize=100.0, Redshift=1.0)))
    files.write(folder / "soap", *files.soap_contents())
    for name in ("halotools", "subfind", "eagle", "velociraptor"):
        getattr(files, name)(folder / name)
    for number, rows in enumerate([slice(5), slice(0), slice(5, None)]):
        files.subfind(folder / f"groups.{number}.hdf5", rows, files=3)


def digest(shell, arguments):
    return hashlib.sha256(shell(f"nfwfast populate --seed 1 {arguments.replace('HOD', HOD)}").stdout).hexdigest()[:16]


def test_each_call_has_the_released_bytes(shell, tmp_path):
    write_files(tmp_path)
    assert [[digest(shell, arguments), arguments] for _, arguments in CALLS] == CALLS
