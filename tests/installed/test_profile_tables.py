"""The tool takes no number of a profile's table in a unit, or as a quantity, that the file speaks against."""

import numpy as np
import pytest

RADII = np.geomspace(0.1, 100, 20)
DENSITIES, MASSES = 1e10 / (2 * np.pi * RADII * (1 + RADII) ** 3), 1e10 * (RADII / (1 + RADII)) ** 2


def table(above, *columns, separator=" ", end="\n"):
    return end.join([*above.split("\n"), *(separator.join(f"{x:.9g}" for x in row) for row in zip(*columns)), ""])


@pytest.mark.parametrize("text, encoding, flags", [
    (table("# radius in kpc, density in Msun/kpc^3", RADII, DENSITIES), "utf-8", ""),
    (table("# density vs radius, in logarithmic bins", RADII, DENSITIES, end="\r\n"), "utf-16", ""),
    (table("r;M(<r)", RADII, MASSES, separator=";", end="\r"), "utf-8-sig", ""),
    (table("# r rho error", RADII, DENSITIES, RADII), "utf-8", ""),
    (table("# A model", MASSES, 1e3 * RADII, np.log10(DENSITIES / 1e9), separator="\t"), "utf-8",
     "--profile-columns radius=2,density=3 --profile-units 'pc,log10(Msun/pc^3)'"),
    (table("Columns:\n1)  Mass within the radius\n2)  Radius", MASSES, RADII), "utf-8",
     "--profile-columns radius=2,mass=1"),
    (table("v,Mdm,dist", RADII, MASSES / 1e10, RADII, separator=","), "utf-8",
     "--profile-columns radius=dist,mass=Mdm --profile-units 'kpc,1e10 Msun'")])
def test_a_table_gives_its_mass(shell, tmp_path, text, encoding, flags):
    (tmp_path / "t.txt").write_bytes(text.encode(encoding))
    shell(f"nfwfast ic --profile-table t.txt {flags} --sample-within 10 -n 1000 --strict -o a.npy")
    assert np.load(tmp_path / "a.npy")["mass"].sum() == pytest.approx(1e10 * (10 / 11) ** 2, rel=2e-3)


@pytest.mark.parametrize("above, columns, words", [
    ("# density vs radius", 3, "--profile-columns"),
    ("# r [kpc]   v_c [km/s]", 2, "v_c"),
    ("# surface density\nr rho", 2, "surface density"),
    ("# r/kpc  rho/rho_crit", 2, "--profile-units"),
    ("# second column is log10 of the density\nr rho", 2, "log10(Msun/pc^3)"),
    ("r rho[dex]", 2, "logarithms"),
    ("# density in Msun/pc^3\nr [kpc] rho", 2, "'# density in Msun/pc^3'")])
def test_a_file_that_speaks_against_the_reading_is_refused(refusal, tmp_path, above, columns, words):
    (tmp_path / "t.txt").write_text(table(above, *[RADII, DENSITIES, RADII][:columns]))
    assert words in refusal("ic --profile-table t.txt --cutoff-radius 50 -n 1000", 1)


def test_a_row_states_its_own_columns_and_units_and_the_summary_gives_the_cut(shell, tmp_path):
    (tmp_path / "t.txt").write_text(table("# A model", np.log(MASSES), RADII))
    (tmp_path / "h.csv").write_text('profile_table,profile_columns,profile_units,cutoff_radius,particles\n'
                                    't.txt,"radius=2,mass=1","kpc,ln(Msun)",50,1000\n')
    summary = shell("nfwfast ic --haloes h.csv -o a.npy --plot a.png").stderr.decode()
    r = np.geomspace(0.1, 100, 20_001)
    shells = r ** 2 / (1 + r) ** 3
    removed = float(summary.split("cut off    ")[1].split("%")[0]) / 100
    assert removed == pytest.approx(1 - np.sum(shells * np.exp(-(r / 50) ** 2)) / shells.sum(), rel=0.01)
