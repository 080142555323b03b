"""`ic` makes files that run as they are written, and no wrong model in silence."""

import re

import h5py
import numpy as np
import pytest
import yt
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp

import nfwfast

GALAXY = "ic --mass 1e12 --virial-radius 200 -c 10 --seed 1 -n 1e5 --bulge-mass 5e10"


@pytest.fixture
def ic(shell, tmp_path):
    """Runs a table, and returns the summary and the particles."""
    def run(table, flags="-n 2e4"):
        (tmp_path / "haloes.txt").write_text(table)
        summary = shell(f"nfwfast ic --haloes haloes.txt --seed 1 {flags} --force -o made.npy").stderr.decode()
        return summary, np.load(tmp_path / "made.npy")

    return run


def relative_motion(particles):
    first, second = (np.array([particles[name][particles["halo"] == row].mean() for name in ("x", "y", "vx", "vy")])
                     for row in (0, 1))
    return second - first


def turning_points(host, recoil, start):
    def motion(_, state):
        radius = np.hypot(*state[:2])
        return [*state[2:], *(-recoil * 4.300917270e-6 * host.enclosed_mass(radius) / radius ** 3 * state[:2])]

    path = solve_ivp(motion, (0, 12), start, rtol=1e-9, atol=1e-9, events=lambda _, state: state[:2] @ state[2:])
    radii = np.hypot(*path.y_events[0][:, :2].T)
    return radii.min(), radii.max()


@pytest.mark.parametrize("table, words", [
    ("mass,c,virial_radius,x\n2e14,5,1.2,0\n1e14,5,0.9,4000", "lengths seem to be in Mpc"),
    ("mass,c,virial_radius,x\n150,9,230,0\n20,12,120,900", "units of 1e10 Msun"),
    ("mass,c,x\n150,9,0\n20,12,900", "units of 1e10 Msun"),
    ("mass,c,x\n12.2,9,0\n11,12,900", "logarithms"),
    ("mass,c,bulge_mass,bulge_radius\n1e12,9,5,1", "a part of halo 0 has only 5 Msun"),
    ("name,mass,c,y\nMW,1e12,9,0\nM31,2e12,9,0.78", "M31 is 0.78 kpc from MW"),
    ("mass,c,x\n1e12,9,7\n1e11,9,7", "Give each its own x, y and z"),
    ("mass,c,x\n1e12,9,0\n1e9,9,100", "halo 1 has only 20 particles"),
    ("mass,c,separation,pericentre,eccentricity\n1e12,10,,,\n1e10,15,80,80,0", "give apocentre"),
])
def test_a_likely_mistake_is_a_warning_and_stops_strict(ic, refusal, table, words):
    assert re.search(f"^warning .*{words}", ic(table)[0], re.MULTILINE)
    assert words in refusal("ic --haloes haloes.txt -n 2e4 --strict")


def test_a_table_may_be_typed_and_may_count_its_own_particles(ic):
    summary, plain = ic("mass,concentration,tidal_radius,x,particles\n1e12,10,,0,300\n1e10,15,1,100,200", "--strict")
    typed = ("Two haloes of unequal mass\n\nName\tMvir [1e10 Msun]\tc\trt\tX (Mpc)\tnpart\n"
             "host\t100\t10\tnan\t0\t300\nsat\t1\t15\t1\t0.1\t200")
    named, particles = ic(typed, "--strict")
    assert_array_equal(particles, plain)
    assert list(np.bincount(plain["halo"])) == [300, 200]
    weight = float(re.search(r"^sat +IDs 301 to 500 weigh (\S+) Msun", named, re.MULTILINE)[1])
    assert weight == pytest.approx(plain["mass"][300:].sum(), rel=1e-5) and weight < 1e9
    assert list(np.bincount(ic("mass,c,x,particles\n1e12,10,0,\n1e12,10,900,150", "-n 400")[1]["halo"])) == [400, 150]


def test_a_redshift_derives_the_radius_of_that_epoch(ic):
    radius = np.cbrt(2 * 4.300917270e-6 * 1e12 / (200 * 0.07 ** 2 * (0.3 * 27 + 0.7)))
    derived, given = ic("mass,c,redshift\n1e12,4,2", "-n 200 --omega-matter 0.3"), ic(f"mass,c,rvir\n1e12,4,{radius}",
                                                                                      "-n 200")
    assert_allclose(derived[1]["vx"], given[1]["vx"], rtol=1e-12)
    assert "at z = 2, Omega_m = 0.3" in derived[0]


@pytest.mark.parametrize("separation", ["", "120"])
def test_an_orbit_turns_where_it_was_asked_to(ic, separation):
    table = f"mass,c,rvir,apocenter,pericenter,separation\n1e12,10,200,0,0,0\n1e11,10,95,250,40,{separation}"
    particles = ic(table, "-n 2e4 --mirrored --strict")[1]
    host, satellite = nfwfast.EquilibriumHalo(1e12, 200, 10), nfwfast.EquilibriumHalo(1e11, 95, 10)
    start = relative_motion(particles)
    assert start[0] == pytest.approx(float(separation or 250)) and start[2] <= 1e-9
    assert_allclose(turning_points(host, 1 + satellite.total_mass / host.total_mass, start), [40, 250], rtol=1e-6)
    assert_allclose(np.average(particles["vy"], weights=particles["mass"]), 0, atol=1e-9)
    orbit = nfwfast.halo_orbit(host, satellite.total_mass, 250, 40, float(separation) if separation else None)
    assert_allclose(np.diff(np.hstack(orbit), axis=0)[0, [0, 1, 3, 4]], start, atol=1e-7)


def test_a_circle_has_the_circular_speed_and_a_kepler_orbit_its_real_turning_points(ic):
    host = nfwfast.EquilibriumHalo(1e12, 200, 10)
    circle = nfwfast.halo_orbit(host, 1e11, 50, 50, fixed=True)
    assert_allclose(circle.velocities, [[0, 0, 0], [0, np.sqrt(4.300917270e-6 * host.enclosed_mass(50) / 50), 0]],
                    rtol=1e-7)
    summary, particles = ic("mass,c,rvir,separation,pericentre,eccentricity\n1e12,10,200,,,\n1e10,15,45,90,60,0.3",
                            "-n 4e4 --mirrored")
    said = re.search(r"turns at (\S+) and (\S+) kpc", summary).groups()
    recoil = 1 + nfwfast.EquilibriumHalo(1e10, 45, 15).total_mass / host.total_mass
    assert_allclose(np.float64(said), turning_points(host, recoil, relative_motion(particles)), rtol=1e-3)


def test_every_shard_refuses_a_late_row(shell, tmp_path):
    (tmp_path / "haloes.csv").write_text("mass,c,taper,x\n1e12,10,0.3,0\n1e12,10,0.01,900")
    outcome = shell("nfwfast ic --haloes haloes.csv -n 1000 --seed 1 --shard 0/4 -o made.hdf5 || echo $?; ls")
    assert outcome.stdout.split() == [b"2", b"haloes.csv"] and b"row 1 (line 3): taper must be" in outcome.stderr


def test_each_tipsy_block_gets_its_own_softening_and_yt_its_units(shell, tool, tmp_path):
    live = f"{GALAXY} --bulge-radius 1 --bulge-particles 2e4 --black-hole 1e8 --black-hole-particle"
    shell(f"nfwfast {live} --strict -o run.tipsy")
    data = yt.load(str(tmp_path / "run.tipsy")).all_data()
    [dark], [stars] = (set(data[family, "Epsilon"].value) for family in ("DarkMatter", "Stars"))
    assert (dark, stars) == (pytest.approx(2.9), pytest.approx(0.068))
    table = tool(live)
    assert_allclose(data["all", "particle_mass"].to("Msun").value.sum(), table["mass"].sum(), rtol=1e-3)
    assert_allclose(data["all", "particle_velocity_x"].to("km/s").value.max(), table["vx"].max(), rtol=1e-3)

    (tmp_path / "run.param").write_text("mine")
    summary = shell(f"nfwfast {live} --softening 2.9 --force -o run.tipsy").stderr.decode()
    assert (tmp_path / "run.param").read_text() == "mine"
    assert "It must hold dKpcUnit = 1, dMsolUnit = 232508.5" in summary
    assert "a softening of 2.9 kpc puts the bulge of the halo out of equilibrium" in summary


def test_a_row_sets_its_own_softening(shell, tmp_path):
    (tmp_path / "haloes.csv").write_text("mass,x,softening,particles\n1e12,0,,100\n1e12,900,0.5,100")
    made = shell("nfwfast ic --haloes haloes.csv -c 10 --softening 2 --format tipsy").stdout
    assert list(np.frombuffer(made[32:], ">f4").reshape(-1, 9)[:, 7]) == 100 * [2] + 100 * [0.5]


def test_rounding_is_foretold_and_its_remedies_work(shell, tmp_path):
    def run(flags):
        summary = shell(
            f"nfwfast {GALAXY} --bulge-radius 0.1 --bulge-particles 1e6 {flags} --force -o made.hdf5").stderr.decode()
        with h5py.File(tmp_path / "made.hdf5") as file:
            return summary, 10 ** 6 - len(np.unique(file["PartType4/Coordinates"],
                                                    axis=0)), file["Header"].attrs["BoxSize"]

    summary, repeats, _ = run("--precision single")
    foretold = float(re.search(r"puts about (\S+) pairs .* --precision double, or --box-size 0", summary)[1])
    assert 0.5 < foretold / repeats < 2
    assert run("--precision single --box-size 0 --strict")[1:] == (0, 0)


@pytest.mark.parametrize("precision, flag", [("single", 0), ("double", 1)])
def test_gadget2_states_its_precision(shell, tmp_path, precision, flag):
    shell(f"nfwfast ic --mass 1e12 -c 10 -n 100 --precision {precision} -o made.gadget2")
    assert np.fromfile(tmp_path / "made.gadget2", "<i4", 1, offset=20 + 196)[0] == flag


@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full"])
def test_a_broken_standard_error_does_not_fail_a_finished_run(shell, tmp_path, redirection):
    shell(f"nfwfast ic --mass 1e12 -c 10 -n 10 -o made.npy {redirection}")
    assert len(np.load(tmp_path / "made.npy")) == 10


@pytest.mark.parametrize("method", ["", "--method table32"])
def test_a_shape_in_memory_that_another_has_used_gives_the_same_particles(ic, method):
    def table(first):
        rows = (f"1e10,{10 + row / 10},{10 + row % 7},{500 * row},{100 * (row >= first)}" for row in range(70))
        return "\n".join(["mass,concentration,tidal_radius,x,particles", *rows])

    (_, whole), (_, last) = ic(table(0), method), ic(table(69), method)
    assert len(last) == 100 and all(np.array_equal(whole[name][-100:], last[name]) for name in ("x", "vz"))
