"""The tool, C and Python give the same verdict on the same haloes, in any order."""

import ctypes
import warnings

import numpy as np
import pytest

import nfwfast
from nfwfast import _catalogues, _library

COUNT, BOX, REDSHIFT = 20_000, 1000, 0.8
COSMOS = dict(omega_matter=0.3, hubble_constant=100, redshift=REDSHIFT)
RANDOM = np.random.default_rng(34)
MASSES = 10 ** RANDOM.uniform(11, 14, COUNT)
SOUND = dict(ids=np.arange(COUNT), positions=RANDOM.uniform(0, BOX, (COUNT, 3)), masses=MASSES,
             virial_radii=nfwfast.virial_radii(MASSES, "200m", kpc_per_unit=1000, **COSMOS),
             concentrations=RANDOM.uniform(4, 12, COUNT))
FINDINGS = ["median concentration", "median density", "share a centre", "larger than the volume", "inside larger"]


def changed(**columns):
    return {**SOUND, **columns}


def doubled():
    return {**{name: np.concatenate([column, column]) for name, column in SOUND.items()}, "ids": np.arange(2 * COUNT)}


def with_subhaloes():
    order, positions = np.argsort(-MASSES), SOUND["positions"].copy()
    positions[order[100:120]] = positions[order[:20]] + 0.1
    return changed(positions=positions)


def python_says(haloes, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        nfwfast.populate(**haloes, counts=1, kpc_per_unit=1000, seed=1, **{**COSMOS, **options})
    return " ".join(str(warning.message) for warning in caught)


def tool_says(haloes, shell, folder):
    columns = [haloes[name] for name in ("ids", "positions", "masses", "virial_radii", "concentrations")]
    np.savetxt(folder / "haloes.txt", np.column_stack(columns), "%.17g",
               header="id x[cMpc/h] y z mass[Msun/h] radius[cMpc/h] conc")
    flags = f"--count 1 --all-hosts --omega-matter 0.3 --redshift {REDSHIFT} -o mock.npy --force"
    return shell(f"nfwfast populate haloes.txt {flags}").stderr.decode()


@pytest.mark.parametrize("haloes, findings", [
    (SOUND, []),
    (changed(concentrations=np.where(np.arange(COUNT) % 100, 7, 0.01)), []),
    (changed(concentrations=np.log10(SOUND["concentrations"])), ["median concentration"]),
    (changed(virial_radii=SOUND["virial_radii"] / 2.2), ["median density"]),
    (doubled(), ["share a centre"]),
    (changed(positions=SOUND["positions"] / 100), ["larger than the volume"]),
    (with_subhaloes(), ["inside larger"]),
], ids=["sound", "a few odd", "logarithms", "small radii", "doubled", "overfilled", "subhaloes"])
def test_the_verdict_is_the_same(shell, tmp_path, haloes, findings):
    order = RANDOM.permutation(len(haloes["ids"]))
    shuffled = {name: column[order] for name, column in haloes.items()}
    assert python_says(haloes) == python_says(shuffled)
    for words in python_says(haloes), tool_says(shuffled, shell, tmp_path):
        assert [finding for finding in FINDINGS if finding in words] == findings


def test_physical_radii_do_not_pass_as_comoving_in_a_given_cosmology():
    radii = nfwfast.virial_radii(MASSES, "vir", kpc_per_unit=1000, **COSMOS)
    assert not python_says(changed(virial_radii=radii))
    assert "must be comoving" in python_says(changed(virial_radii=radii / (1 + REDSHIFT)))


def test_c_needs_no_unit_and_refuses_radii_that_are_no_numbers(monkeypatch):
    def audit(_faults, _medians, catalogue, options, **_):
        options.kpc_per_unit, faults, medians = 0, ctypes.c_int(-1), (ctypes.c_double * 4)()
        arguments = list(map(ctypes.byref, (catalogue, options, faults, medians)))
        _library.call("audit", *arguments)
        verdicts.append((faults.value, medians[2]))
        radii[:] = np.nan
        with pytest.raises(ValueError, match="virial_radii"):
            _library.call("audit", *arguments)

    radii, verdicts = SOUND["virial_radii"].copy(), []
    monkeypatch.setattr(_catalogues, "warn_of_faults", audit)
    python_says(changed(virial_radii=radii))
    assert verdicts == [(0, pytest.approx(8, abs=0.3))]


@pytest.mark.parametrize("count", [2, 2 * COUNT])
def test_a_repeated_catalogue_is_never_missed(count):
    ids, model = np.tile(7 * np.arange(count // 2), 2), dict(log_mmin=12, sigma_logm=0.3, log_m0=11, log_m1=13, alpha=1)
    for call in (lambda: nfwfast.occupy(ids, 0.5, 1, seed=1), lambda: nfwfast.zheng07(ids, 1e13, seed=1, **model),
                 lambda: nfwfast.populate(ids, [0, 0, 0], 1, 5, 1, seed=1)):
        with pytest.warns(nfwfast.UnitWarning, match="IDs are repeated"):
            call()


@pytest.mark.parametrize("options, words", [
    (dict(observer=[1, 2, 3]), "observer .* it is 3"), (dict(outer_radius=30, box_size=10), "^outer_radius")])
def test_a_refusal_names_the_value_that_was_given(options, words):
    with pytest.raises(ValueError, match=words):
        nfwfast.populate([0], [1, 1, 1], 1, 5, 1, **options)


@pytest.mark.parametrize("count", [3, 300])
def test_a_halo_at_the_origin_shares_no_centre(count):
    few = {name: column[:count] for name, column in SOUND.items()}
    assert not python_says({**few, "positions": few["positions"] - few["positions"][1]})
