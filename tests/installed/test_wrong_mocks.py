"""populate's profiles and box origin, and catalogues whose first reading would give a wrong mock."""

import h5py
import numpy as np
import pytest

import nfwfast
from catalogue_files import A, CENTRES, CONCENTRATIONS, IDS, IS_HOST, MASSES, MOTIONS, RADII, velociraptor
from test_audit import stated

JOB = "populate haloes.csv --count 3 --seed 1 --strict"
STILL = dict(vx=None, vy=None, vz=None)


@pytest.fixture
def save(tmp_path):
    return (tmp_path / "haloes.csv").write_text


def positions(table):
    return np.stack([table[axis] for axis in "xyz"], axis=1)


def test_the_tool_draws_the_librarys_profile(tool, refusal, save):
    save(stated())
    found = tool(f"{JOB} --profile einasto --alpha 0.3 --scale-radius 2 --dispersion tracer --plot mock.png")
    expected = nfwfast.populate(
        IDS, CENTRES, RADII, CONCENTRATIONS, 3 * IS_HOST, velocities=MOTIONS, masses=MASSES, kpc_per_unit=1000, seed=1,
        scale_factor=A, profile=nfwfast.Profile("einasto", alpha=0.3, scale_radius=2), dispersion="tracer")
    assert np.array_equal(positions(found), expected.positions)
    assert np.array_equal(found["vx"], expected.velocities[:, 0])
    assert "mass within the outer radius" in refusal(f"{JOB} --profile nfw --inner-radius 6")


def test_a_table_of_the_profile_is_in_scale_radii(tool, refusal, save, tmp_path):
    save(stated())
    x = np.geomspace(1e-3, 100, 200)
    rows = np.c_[x, 1 / (x * (1 + x) ** 2)]
    np.savetxt(tmp_path / "nfw.txt", rows, header="radius density", comments="")
    assert np.allclose(positions(tool(f"{JOB} --profile-table nfw.txt")), positions(tool(JOB)), rtol=0, atol=1e-4)
    np.savetxt(tmp_path / "nfw.txt", rows, header="radius[kpc] density", comments="")
    assert "pure numbers" in refusal(f"{JOB} --profile-table nfw.txt", exit_code=2)


def test_a_centred_box_is_refused_until_its_origin_is_given(tool, refusal, save):
    save(stated(**{axis: (f"{axis} [cMpc/h]", 0.7 * (CENTRES[:, k] - 45)) for k, axis in enumerate("xyz")}))
    job = f"{JOB} --redshift-space radial --hubble-parameter 170"
    assert "--box-origin, which is -50" in refusal(f"{job} --box-size 100")
    assert np.array_equal(tool(f"{job} --box-size 100 --box-origin -50"), tool(job))


@pytest.mark.parametrize("text, flags, question, answer", [
    (stated("# redshift = 1, I think\n", rvir=("rvir [Mpc/h]", A * RADII), **STILL), "", "Which epoch",
     "--redshift 1 --radius-unit pMpc/h"),
    (stated(f"# a = {A}\n# rvir is physical\n", rvir=("rvir [Mpc/h]", A * RADII), mvir=None, **STILL), "",
     "comoving or physical", "--radius-unit pMpc/h"),
    (stated(f"# a = {A}\n# masses in Msun (no h)\n", mvir=("mvir", MASSES / 0.9)), "", "unit of the masses",
     "--mass-unit Msun --hubble-constant 90"),
    (stated(f"# a = {A}\n# each velocity is in m/s\n",
            **{f"v{a}": (f"v{a}", 1000 * MOTIONS[:, k]) for k, a in enumerate("xyz")}),
     "", "unit of the velocities", "--velocity-unit m/s"),
    (stated(**{f"v{a}": (f"GroupVel_{a}", A * MOTIONS[:, k]) for k, a in enumerate("xyz")}),
     "--columns vx=GroupVel_x,vy=GroupVel_y,vz=GroupVel_z", "times the scale factor", "--velocity-unit km/s/a"),
], ids=["epoch", "frame", "mass", "velocity", "GroupVel"])
def test_no_value_is_offered_that_the_file_speaks_against(tool, refusal, save, text, flags, question, answer):
    save(stated())
    right = tool(JOB)
    save(text)
    message = refusal(f"{JOB} {flags}")
    assert question in message and "say so with" not in message
    answered = tool(f"{JOB} {flags} {answer}")
    assert all(np.allclose(answered[name], right[name], rtol=1e-12) for name in answered.dtype.names)


def test_coordinates_on_the_sky_are_refused(refusal, save):
    save(stated(x="RA_deg", y="Dec"))
    assert "must be Cartesian" in refusal(f"{JOB} --columns x=RA_deg,y=Dec")


def test_the_first_message_names_every_missing_column(refusal, save):
    save("id,east,north,up,size,shape\n1,2,3,4,5,6\n")
    assert "--columns x=NAME,y=NAME,z=NAME,rvir=NAME,concentration=NAME" in refusal(JOB)


def test_a_rank_within_the_group_marks_subhaloes(tool, save):
    save(stated(pid=("SubGroupNumber", np.where(IS_HOST, 0, 1 + IDS // 4))))
    assert set(tool(f"{JOB} --columns is_subhalo=SubGroupNumber")["halo_id"]) == set(IDS[IS_HOST])


def test_a_fits_file_is_told_to_become_text(refusal, save):
    save("SIMPLE  =                    T")
    assert "Save its table as text" in refusal(JOB)


def test_velociraptors_minus_one_leaves_a_true_concentration(tool, tmp_path):
    job = "populate groups --count 3 --seed 1"
    velociraptor(tmp_path / "groups")
    right = tool(job)
    with h5py.File(tmp_path / "groups", "r+") as file:
        file["cNFW"][:] = CONCENTRATIONS
        file["cNFW_200crit"][::2] = -1
    assert np.array_equal(tool(job), right)
