"""Galaxies of several components, from Python, the tool and Fortran, and against galpy."""

import hashlib
import pickle
import warnings

import astropy.units as u
import h5py
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import nfwfast
from nfwfast import Component, Galaxy, Profile
from programs import FLAGS, ROOT

G = 4.300917270e-6
TABLE = """name,galaxy,type,profile,total_mass,scale_radius,alpha,anisotropy,rotation,particles,black_hole,x
halo,a,dark,einasto,1.5e12,20,0.17,-0.2,,3000,1e5,100
other,,,,,,,,,,,-900
stars,a,star,hernquist,1e10,1,,,0.5,1000,,
gas,a,,plummer,1e9,5,,,,0,,
"""


def galaxy_of_the_table():
    return Galaxy({
        "halo": Component(Profile("einasto", scale_radius=20, alpha=0.17), total_mass=1.5e12, anisotropy=-0.2),
        "stars": Component(Profile("hernquist", scale_radius=1), total_mass=1e10, rotation=0.5),
        "gas": Component(Profile("plummer", scale_radius=5), total_mass=1e9)}, black_hole=1e5)


def vectors(rows):
    return [np.stack([rows[prefix + axis] for axis in "xyz"], axis=1) for prefix in ("", "v")]


def test_a_seed_keeps_its_particles():
    table = dict(line.split(",") for line in (ROOT / "tests/NfwFast.Tests/Reference/digests.csv").read_text().split())
    galaxy, halo = galaxy_of_the_table(), nfwfast.EquilibriumHalo(1e12, 200, 10, anisotropy_radius=300)
    draws = [galaxy[name].sample(5000, seed=1, stream=2, start=4001) for name in ("halo", "stars")]
    draws.append(halo.sample(5000, seed=1, stream=2, start=4001, method="table32"))
    assert hashlib.sha256(np.array(draws).tobytes()).hexdigest() == table["any_galaxy"]


def test_the_distribution_function_of_stars_in_a_halo_is_galpys():
    from galpy import df, potential

    # galpy has G = 1.
    stars, halo = potential.HernquistPotential(amp=2 * G * 1e10, a=1), potential.HernquistPotential(amp=2 * G * 1e12,
                                                                                                    a=20)
    gas = potential.PlummerPotential(amp=G * 5e9, b=4)
    theirs = df.eddingtondf(pot=[stars, halo, gas], denspot=stars, rmax=1e6)
    galaxy = Galaxy({name: Component(Profile(shape, scale_radius=scale), total_mass=mass) for name, shape, scale, mass
                     in [("stars", "hernquist", 1, 1e10), ("halo", "hernquist", 20, 1e12), ("gas", "plummer", 4, 5e9)]})
    radii = np.array([0.03, 0.3, 1, 3, 10, 100])
    energies = np.array([potential.evaluatePotentials([stars, halo, gas], radius, 0) for radius in radii])
    assert_allclose(galaxy.potential(radii), energies, rtol=1e-10)
    assert_allclose(galaxy.circular_velocity(radii), potential.vcirc([stars, halo, gas], radii), rtol=1e-10)
    assert_allclose(galaxy["stars"].distribution_function(energies), theirs.fE(energies) / G, rtol=1e-3)


def test_quantities_are_converted_and_pickles_draw_the_same():
    radii = np.geomspace(1e-2, 1e5, 400)
    density = 3e7 / (4 * np.pi * 300 ** 3) * (1 + (radii / 300) ** 2) ** -2.5
    part = Galaxy({"stars": Component(Profile.from_table(radii * u.pc, density * u.Msun / u.pc ** 3))})["stars"]
    assert_allclose([part.total_mass, part.radial_dispersion(0.3)], [1e7, np.sqrt(G * 1e7 / 0.3 / 6 / 2 ** 0.5)],
                    rtol=1e-4)
    assert_array_equal(pickle.loads(pickle.dumps(part)).sample(9, seed=1), part.sample(9, seed=1))


@pytest.mark.parametrize("name", sorted(path.name for path in (ROOT / "docs/examples").glob("*.csv")
                                        if path.read_text().startswith("#") and "profile" in path.read_text()))
def test_the_published_set_ups_run_without_a_warning(shell, name):
    count = "-n 1e4" if name == "milky_way_and_lmc.csv" else ""
    assert b"wrote" in shell(f'nfwfast ic --haloes "$ROOT/docs/examples/{name}" {count} --strict -o made.hdf5').stderr


def test_clipping_is_never_silent(shell):
    halo = Component(Profile("einasto", scale_radius=20, alpha=0.17), total_mass=1.5e12, anisotropy=0.2)
    stars = Component(Profile("plummer"), total_mass=1e10, max_clipped_fraction=1e-5)
    galaxy = Galaxy({"halo": halo, "stars": stars}, black_hole=1e7)
    with pytest.warns(nfwfast.EquilibriumWarning, match="negative near"):
        galaxy["halo"].sample(1)
    with pytest.raises(ValueError, match="'stars'.*radius.*An anisotropy of"):
        galaxy["stars"].sample(1)
    flags = "--profile einasto --alpha 0.17 --scale-radius 20 --total-mass 1.5e12 --anisotropy 0.2 --black-hole 1e7"
    assert b"set to 0" in shell(f"nfwfast ic {flags} -n 1000 -o made.npy").stderr


def test_strict_stops_at_clipping_unless_a_limit_is_given(shell, refusal, tmp_path):
    (tmp_path / "dwarf.csv").write_text("galaxy,profile,scale_density,total_mass,scale_radius,cutoff_radius,particles\n"
                                        "d,nfw,1e7,,3,50,0\nd,plummer,,1e7,0.5,20,1000\n")
    assert "not exact within" in refusal("ic --haloes dwarf.csv --strict", 1)
    assert b"clipped" in shell("nfwfast ic --haloes dwarf.csv --strict --max-clipped-fraction 1e-3 -o a.npy").stderr


def test_the_tool_samples_within_a_radius_as_python_does(shell, tmp_path):
    summary = shell("""nfwfast ic --profile nfw --scale-radius 20 --vmax 200 --sample-within 100 -n 1000 --seed 1 \
        --box-size 0 --strict -o a.npy""").stderr
    halo = Galaxy({"halo": Component(Profile("nfw", scale_radius=20, unbounded=True), vmax=200)})["halo"]
    made = np.load(tmp_path / "a.npy")
    x, v = halo.within(100).sample(1000, seed=1)
    assert np.array_equal(made["x"], x[:, 0]) and np.array_equal(made["vz"], v[:, 2])
    assert b"leaves out an infinite mass" in summary


def test_a_window_keeps_a_halos_bulge_and_a_fixed_host_needs_no_cutoff(shell, tmp_path):
    summary = shell("""nfwfast ic --mass 1e12 -c 10 -n 1000 --bulge-mass 4e10 --bulge-radius 10 --bulge-particles 200 \
        --sample-within 10 --box-size 0 -o a.npy""").stderr.decode()
    assert "IDs 1001 to 1200 weigh 1e10 Msun" in summary and "leaves out 3e10 Msun" in summary
    (tmp_path / "t.csv").write_text("profile,vmax,rmax,cutoff_radius,particles,apocentre,pericentre\n"
                                    "nfw,191,43.7,,0,,\nnfw,31,3.2,30,1000,96,43\n")
    shell("nfwfast ic --haloes t.csv --strict --mirrored --box-size 0 -o b.npy")
    depth = [191 ** 2 / 0.2162165954 * np.log1p(r / 20.20733) * 20.20733 / r for r in (43, 96)]
    speed = (2 * (depth[0] - depth[1]) / ((96 / 43) ** 2 - 1)) ** 0.5
    assert np.load(tmp_path / "b.npy")["vy"].mean() == pytest.approx(speed, rel=1e-5)


def test_the_tool_draws_pythons_particles_and_leaves_other_rows_alone(shell, tmp_path):
    (tmp_path / "t.csv").write_text(TABLE)
    command = "nfwfast ic --haloes t.csv --mass 1e11 -c 10 --virial-radius 90 -n 500 --seed 1 --box-size 0"
    summary = shell(f"{command} -o made.npy; {command} -o made.hdf5; {command} --method table32 -o fast.npy").stderr
    assert b"the simulation must add it" in summary
    rows, galaxy = np.load(tmp_path / "made.npy"), galaxy_of_the_table()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert_array_equal(vectors(rows[rows["halo"] == 0]), galaxy["halo"].sample(3000, seed=1, centre=[100, 0, 0]))
        assert_array_equal(vectors(rows[rows["halo"] == 2]), galaxy["stars"].sample(1000, seed=1, centre=[100, 0, 0]))
    for name, method in ("made.npy", None), ("fast.npy", "table32"):
        rows = np.load(tmp_path / name)
        expected = nfwfast.EquilibriumHalo(1e11, 90, 10).sample(500, seed=1, stream=1, centre=[-900, 0, 0],
                                                                method=method)
        assert_array_equal(vectors(rows[rows["halo"] == 1]), expected)
    with h5py.File(tmp_path / "made.hdf5") as file:
        parts = file["NfwFast/Components"]
        assert parts["first_id"][:].tolist() == [1, 3501, 0] and parts["count"][:].tolist() == [3000, 1000, 0]
        assert parts["profile"][:].tolist() == [b"einasto", b"hernquist", b"plummer"] and parts["alpha"][0] == 0.17


def test_a_satellite_orbits_a_fixed_host(shell, tmp_path):
    (tmp_path / "t.csv").write_text("profile,total_mass,scale_radius,particles,apocentre,pericentre\n"
                                    "hernquist,1e12,20,0,,\nplummer,1e8,1,2000,80,80\n")
    shell("nfwfast ic --haloes t.csv --mirrored --seed 1 -o made.npy")
    x, v = (part.mean(axis=0) for part in vectors(np.load(tmp_path / "made.npy")))
    assert_allclose([x, v], [[80, 0, 0], [0, np.sqrt(G * 1e12 * 80) / 100, 0]], atol=1e-3)


def test_a_table_of_a_profile_is_converted_to_kpc(shell, tmp_path):
    radii = np.geomspace(1, 1e5, 300)
    rows = np.c_[radii, 3e7 / (4 * np.pi * 300 ** 3) * (1 + (radii / 300) ** 2) ** -2.5]
    np.savetxt(tmp_path / "p.csv", rows, delimiter=",", header="r [pc],rho [Msun/pc^3]", comments="")
    shell("nfwfast ic --profile-table p.csv -n 1e4 --seed 1 -o made.npy")
    made = np.load(tmp_path / "made.npy")
    assert_allclose(made["mass"].sum(), 1e7, rtol=1e-4)
    assert_allclose(np.median(np.linalg.norm(vectors(made)[0], axis=1)), 0.3 * 1.3048, rtol=0.03)


@pytest.mark.parametrize("flags, words", [
    ("--profile plummer --scale-radius 1 --total-mass 1e9 --vmax 30", "takes only one"),
    ("--profile plummer --scale-radius 1", "normalisation must be given"),
    ("--profile plummer --total-mass 1e9", "needs a size"),
    ("--profile plummer --scale-radius 1 -c 5 --mass 1e9", "one size"),
    ("--profile nfw -c 10 --mass 1e12", "Give --cutoff-radius or --sample-within."),
    ("--mass 1e12 -c 10 --alpha 0.2", "needs a profile"),
    ("--profile hernquist --rmax 1 --vmax 99 --anisotropy-radius 0.05", "An anisotropy radius of 0.4 works"),
    ("--profile hernquist --rmax 1 --vmax 99 --bulge-mass 1e9 --bulge-radius 1", "own row"),
])
def test_a_model_that_is_unclear_or_impossible_is_refused(shell, flags, words):
    assert words.encode() in shell(f"! nfwfast ic {flags} -n 1000 -o made.npy").stderr


def test_fortran_draws_pythons_particles(shell, tmp_path):
    shell(f"""gfortran -std=f2018 "$(pkg-config --variable=fortran_module nfwfast)" \
        "$ROOT/tests/installed/c/galaxy.f90" {FLAGS} -o galaxy; ./galaxy""")
    galaxy = Galaxy({"halo": Component(Profile("hernquist", rmax=20), vmax=200),
                     "stars": Component(Profile("hernquist", rmax=1), total_mass=1e10, anisotropy=0.2)})
    expected = *galaxy["stars"].sample(3, seed=1), galaxy.circular_velocity([1, 10])
    assert (tmp_path / "results").read_bytes() == b"".join(array.tobytes() for array in expected)


@pytest.mark.parametrize("name, slope", [("halo.gadget2", 4), ("halo.hdf5", 3.5)])
def test_a_profile_with_no_edge_gets_no_box_that_is_too_coarse(shell, name, slope):
    job = f"nfwfast ic -n 1000 --profile spheroid --outer-slope {slope} --scale-radius 30 --total-mass 1e12 --seed 1"
    summary = shell(f"{job} -o {name}; {job} --box-size 0 -o bare.{name}; cmp {name} bare.{name}").stderr.decode()
    assert "SWIFT needs one: give each profile --cutoff-radius" in summary


HERNQUIST = "ic -n 1000 --profile hernquist --scale-radius 30 --total-mass 1e12"


def test_an_unknown_method_is_refused_with_a_profile_too(refusal):
    assert "--method must be one of table32, not 'nonsense'" in refusal(f"{HERNQUIST} --method nonsense", exit_code=2)


@pytest.mark.parametrize("flag", ["--redshift", "--virial-radius", "--overdensity", "--omega-matter"])
def test_a_flag_that_no_row_uses_gets_a_warning(refusal, flag):
    assert f"{flag} has no effect" in refusal(f"{HERNQUIST} {flag} 0.3 --strict")
