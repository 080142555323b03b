"""A misread catalogue gets a warning that names the cause, and --strict refuses it."""

import numpy as np
import pytest

from catalogue_files import A, CENTRES, CONCENTRATIONS, IDS, MASSES, PARENTS, RADII, ahf, rockstar, table

POPULATE = "nfwfast populate haloes.csv --count 3 --seed 1"
STATED = dict(x="x [cMpc/h]", vx="vx [km/s]", mvir="mvir [Msun/h]", rvir="rvir [cMpc/h]", pid=("pid", PARENTS))


def stated(comments=f"# a = {A}\n", **changes):
    return comments + table(**{**STATED, **changes})


def warnings_of(outcome):
    return [line for line in outcome.stderr.decode().splitlines() if line.startswith("warning")]


@pytest.mark.parametrize("text", [stated(), rockstar(), stated(f"# a = {A}\n", rvir=("rvir [pMpc/h]", A * RADII))])
def test_a_sound_catalogue_passes_strictly(shell, tmp_path, text):
    (tmp_path / "haloes.csv").write_text(text)
    outcome = shell(f"{POPULATE} --strict")
    assert not warnings_of(outcome) and b"medians" in outcome.stderr


@pytest.mark.parametrize("text, claim", [
    (stated(comments=""), "the scale factor is 1"),
    (stated(mvir="mvir"), "the masses are in Msun/h"),
    (stated(vx="vx"), "the velocities are in km/s"),
    (stated(rvir="rvir"), "'rvir' is in comoving Mpc/h"),
    (stated(pid=None), "no row is a subhalo"),
    (stated(comments="", Z=("redshift", 1 + IDS / 100)), "light cone"),
    (stated(rvir="r50 [cMpc/h]", other=("radius [cMpc/h]", 1.01 * RADII)), "rather than"),
], ids=lambda value: value[:30] if "\n" not in value else "")
def test_the_flags_that_end_the_warning_give_the_same_points_and_no_assumption(shell, refusal, tmp_path, text, claim):
    (tmp_path / "haloes.csv").write_text(text)
    trusting = shell(POPULATE)
    [warning] = [line for line in warnings_of(trusting) if "assumed" in line]
    assert claim in warning
    pasted = shell(f"{POPULATE} {warning.split('say so with: ')[1]}")
    assert pasted.stdout == trusting.stdout and b"assumed that" not in pasted.stderr
    assert claim in refusal("populate haloes.csv --count 3 --strict")


@pytest.mark.parametrize("text, flags, cause", [
    (stated(c=("concentration", np.log10(CONCENTRATIONS) / 2)), "", "median concentration"),
    (stated(c=("rs [cMpc/h]", 1000 * RADII / CONCENTRATIONS)), "", "median concentration"),
    (stated(rvir=("rvir [cMpc/h]", 3 * RADII)), "", "no mass definition in use"),
    (stated(mvir=("m500c [Msun/h]", MASSES / 2), rvir="r500c [cMpc/h]", c="c500c"), "", "another definition than 500c"),
    (stated(), "--box-size 60", "folded into the box"),
    (stated(), "--box-size 100000", "the centres reach only"),
    (stated(x=("x [cMpc/h]", CENTRES[:, 0] / 1e3), y=("y", CENTRES[:, 1] / 1e3), z=("z", CENTRES[:, 2] / 1e3)), "",
     "larger than the volume"),
    (stated(x=("x [cMpc/h]", 9 * (IDS // 2)), y=("y", 5 * (IDS // 2)), z=("z", 7 * (IDS // 2))), "", "share a centre"),
    (stated(pid=("HostHaloId", np.where(IDS < 2, -1, 100 + IDS))), "", "left out most rows"),
    (stated(), "--scale-factor 0.6", "0.5"),
    (rockstar(), "--box-size 120", "100"),
], ids=lambda value: value[:30] if "\n" not in value else "")
def test_the_audit_names_a_cause_and_strict_refuses(shell, refusal, tmp_path, text, flags, cause):
    (tmp_path / "haloes.csv").write_text(text)
    assert any(cause in line for line in warnings_of(shell(f"{POPULATE} {flags}")))
    assert cause in refusal(f"populate haloes.csv --count 3 {flags} --strict")


def test_a_flag_does_not_override_the_unit_of_another_column(tool, tmp_path):
    (tmp_path / "c.csv").write_text(stated())
    (tmp_path / "rs.csv").write_text(stated(rvir="rvir", c=("rs [ckpc/h]", 1000 * RADII / CONCENTRATIONS)))
    right, read = (tool(f"populate {name} --radius-unit cMpc/h --count 3 --seed 1") for name in ("c.csv", "rs.csv"))
    assert np.allclose(read["x"], right["x"], rtol=1e-12, atol=0)


def test_ahf_may_have_unnamed_fields(tool, tmp_path):
    header, *rows = ahf().splitlines()
    (tmp_path / "a.z1.000.AHF_halos").write_text(ahf())
    (tmp_path / "wide.z1.000.AHF_halos").write_text("\n".join([header, *(row + "\t1\t2\t3" for row in rows)]))
    right = tool("populate a.z1.000.AHF_halos --count 3 --seed 1")
    assert np.array_equal(tool("populate wide.z1.000.AHF_halos --count 3 --seed 1"), right)


def test_ahfs_mvir_is_at_the_runs_own_overdensity(shell, tmp_path):
    (tmp_path / "a.z1.000.AHF_halos").write_text(ahf())
    job = "nfwfast populate a.z1.000.AHF_halos --count 3 --concentration 5 --omega-matter 0.3 --mass-definition"
    assert not warnings_of(shell(f"{job} 200c"))
    assert "another definition than 500c" in warnings_of(shell(f"{job} 500c"))[0]


def test_the_order_of_the_rows_changes_neither_points_nor_warnings(shell, tmp_path):
    header, *rows = table(pid=("pid", np.where(IDS % 4 == 3, 1, 0)), id=("id", IDS + 1)).splitlines()
    outcomes = []
    for ordered in rows, rows[::-1]:
        (tmp_path / "haloes.csv").write_text("\n".join([header, *ordered]))
        outcome = shell(POPULATE)
        outcomes.append((sorted(outcome.stdout.splitlines()), warnings_of(outcome)))
    assert outcomes[0] == outcomes[1] and len(outcomes[0][0]) == 1 + 3 * 9


def test_a_repeated_id_is_blamed_on_the_file_that_has_it(refusal, tmp_path):
    for name, ids in ("a", IDS), ("b", np.maximum(100 + IDS, 101)), ("c", 200 + IDS):
        (tmp_path / name).write_text(stated(id=("id", ids)))
    assert refusal("populate a b c --count 1 --include-subhaloes").startswith("nfwfast: b: ")


def test_a_tail_of_zeros_is_damage(refusal, tmp_path):
    (tmp_path / "haloes.csv").write_text(stated() + "\0" * 300)
    assert "damaged" in refusal("populate haloes.csv --count 1 --skip-invalid")


@pytest.mark.parametrize("script, message", [
    ("ulimit -f 8; nfwfast populate haloes.csv --count 3000 -o mock.hdf5", "ulimit -f"),
    ("nfwfast populate - --count 1 -o mock.hdf5 <&-", "standard input"),
    (f"{POPULATE} -o $'mock\\xe9.hdf5'", "not UTF-8"),
    ("nfwfast populate $'no\\e[2J.csv' --count 1", "no?[2J.csv"),
])
def test_trouble_with_a_file_gets_one_line_and_leaves_nothing(shell, tmp_path, script, message):
    (tmp_path / "haloes.csv").write_text(stated())
    outcome = shell(f"export DOTNET_EnableWriteXorExecute=0; ({script}) || echo $?")
    [line] = outcome.stderr.decode().splitlines()
    assert message in line and int(outcome.stdout) in (1, 2)
    assert [path.name for path in tmp_path.iterdir()] == ["haloes.csv"]


def test_a_full_standard_error_is_no_failure_and_loses_no_point(shell, tmp_path):
    (tmp_path / "haloes.csv").write_text(stated())
    assert shell(f"{POPULATE} -o mock.csv 2>/dev/full; echo $?").stdout == b"0\n"
    assert (tmp_path / "mock.csv").read_bytes() == shell(POPULATE).stdout
