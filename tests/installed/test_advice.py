"""A warning offers no value that the file speaks against, and its flags give the right mock."""

import h5py
import numpy as np
import pytest

from catalogue_files import A, CENTRES, CONCENTRATIONS, H, IDS, IS_HOST, MASSES, RADII
from catalogue_files import ahf, rockstar, velociraptor
from test_audit import stated

JOB = "populate haloes.csv --count 3 --seed 1 --strict"
NESTED = np.where(IS_HOST[:, None], CENTRES, CENTRES[-2] + 0.01 * IDS[:, None])
SMALL = np.where(IS_HOST, 1, 0.3)


@pytest.fixture
def save(tmp_path):
    return (tmp_path / "haloes.csv").write_text


def offer(message):
    return message.partition("say so with: ")[2]


def nested(**changes):
    places = {axis: (f"{axis} [cMpc/h]", NESTED[:, k]) for k, axis in enumerate("xyz")}
    sizes = dict(rvir=("rvir [cMpc/h]", SMALL * RADII), mvir=("mvir [Msun/h]", SMALL ** 3 * MASSES))
    return stated(**places, **sizes, **changes)


@pytest.mark.parametrize("text, evidence, answer", [
    (stated("# made at redshift 1, by hand\n"), "redshift 1", "--redshift 1"),
    (stated("# snapshot 40 (z=1.0)\n"), "z=1.0", "--redshift 1"),
    (stated("", epoch=("z_cos", 1 + 0 * IDS)), "redshift=z_cos", "--columns redshift=z_cos"),
    (stated(pid=("central", 1 * IS_HOST)), "is_host=central", "--columns is_host=central"),
    (stated(rvir=("rvir [Mpc/h]", A * RADII)), "comoving or physical", "--radius-unit pMpc/h"),
], ids=lambda value: value[:30] if "\n" not in value else "")
def test_evidence_turns_an_offer_into_a_question(tool, refusal, save, text, evidence, answer):
    save(stated())
    right = tool(JOB)
    save(text)
    message = refusal(JOB)
    assert evidence in message and not offer(message)
    answered = tool(f"{JOB} {answer}")
    assert all(np.allclose(answered[name], right[name], rtol=1e-12) for name in ("halo_id", "x", "vx"))


@pytest.mark.parametrize("text", [
    stated(x="x [Mpc/h]", vx="vx", mvir="mvir", rvir="rvir", pid=None),
    stated(mvir=("mvir", np.log10(MASSES))),
], ids=["bare", "logarithms"])
def test_a_sound_table_needs_two_runs(tool, refusal, save, text):
    save(stated(pid=("pid", -1)))
    right = tool(JOB)
    save(text)
    flags = offer(refusal(JOB)).strip()
    assert not any(flag in flags for flag in ("--include-subhaloes", "--no-unit-check", "--no-velocities"))
    second = tool(f"{JOB} {flags}")
    assert np.allclose(second["vx"], right["vx"][np.isin(right["halo_id"], second["halo_id"])], rtol=1e-9)


def test_bare_lengths_are_asked_for_and_velocities_are_kept(refusal, save):
    save(stated(x="x", vx="vx", mvir="mvir", rvir="rvir"))
    message = refusal(JOB)
    assert "--position-unit and --radius-unit" in message and "positions" not in offer(message)


def test_few_epochs_in_a_box_are_no_light_cone(refusal, save):
    save(stated("", Z=("redshift", IDS % 2)))
    message = refusal(f"{JOB} --box-size 100")
    assert "2 epochs" in message and not offer(message)


def test_all_hosts_is_refused_beside_marked_subhaloes(refusal, save):
    save(stated())
    assert "'pid' marks 3" in refusal(f"{JOB} --all-hosts")


def test_unmarked_subhaloes_are_seen_unless_they_are_wanted(tool, refusal, save):
    save(nested(pid=None))
    assert "--all-hosts" not in refusal(JOB)
    assert "inside larger haloes" in refusal(f"{JOB} --all-hosts")
    assert len(tool(f"{JOB} --include-subhaloes")) == 3 * 12


@pytest.mark.parametrize("null", ["", "NULL", "NA", "nan"])
def test_a_null_parent_marks_a_host(tool, save, null):
    save(stated())
    right = tool(JOB)
    save(stated().replace(",-1\n", f",{null}\n"))
    assert np.array_equal(tool(JOB), right)


def test_a_virial_radius_is_not_at_500c(refusal, save):
    sizes = dict(x=("x [cMpc]", CENTRES[:, 0]), mvir=("mvir [Msun]", MASSES / H), rvir=("rvir [cMpc]", A * RADII / H))
    save(stated(**sizes))
    assert "for a virial radius" in refusal(JOB)


def test_ahfs_two_marks_of_a_host_are_questioned(refusal, tmp_path):
    (tmp_path / "a.z1.000.AHF_halos").write_text(ahf().replace("\n1\t0\t", "\n101\t-1\t"))
    assert "cut from the file" in refusal("populate a.z1.000.AHF_halos --count 3 --strict")


def test_centres_that_span_several_boxes_have_no_one_epoch(refusal, save):
    save(rockstar().replace("#Box size: 100.0", "#Box size: 30.0"))
    assert "needs a column of redshifts" in refusal(f"{JOB} --box-size 0")


@pytest.mark.parametrize("has_fits", [True, False])
def test_velociraptors_ratio_of_the_peak_becomes_a_concentration(tool, shell, tmp_path, has_fits):
    job = "populate haloes.properties --count 3 --seed 1 --strict"
    velociraptor(tmp_path / "haloes.properties")
    right = tool(job)
    with h5py.File(tmp_path / "haloes.properties", "r+") as file:
        # An NFW halo has its greatest circular speed at 2.16258 scale radii.
        is_fitted, ratios = IDS % 2 == 0, CONCENTRATIONS / 2.1625815870646
        file["Rmax"] = file["R_200crit"][:] / ratios
        file["cNFW"][:] = np.where(is_fitted, CONCENTRATIONS, ratios)
        file["cNFW_200crit"][:] = is_fitted * CONCENTRATIONS
        if not has_fits:
            del file["cNFW_200crit"], file["cNFW_BN98"]
            file["cNFW"][::2] *= 1.01
    read = tool(job)
    unfitted = read["halo_id"] % 2 == 1
    assert unfitted.any() and np.allclose(read["x"][unfitted], right["x"][unfitted], rtol=1e-12, atol=0)
    assert b"for 3 haloes with no fit" in shell(f"nfwfast {job}").stderr


def test_a_name_for_three_fields_gets_what_to_type(refusal, save):
    save("# id M[Msun] r[kpc] pos(3)[kpc]\n1 2e8 9 30 40 0\n")
    assert "type three names" in refusal(f"{JOB} --concentration 5 --columns 'x=pos(3),rvir=r'")
