"""Wrong units give a warning or an error, and Python and the tool agree on what they accept."""

import warnings

import astropy.cosmology.units as cu
import astropy.units as u
import numpy as np
import pytest
import unyt
from numpy.testing import assert_allclose

import nfwfast

SHIFTED = dict(redshift_space="z", omega_matter=0.3, redshift=0, seed=1)


def cluster(mass=6e13, radius=0.8, haloes=1, **options):
    return nfwfast.populate(np.arange(haloes), [0, 0, 0], radius, 5, 2, masses=mass, kpc_per_unit=1000, **options)


@pytest.mark.parametrize("haloes", [1, 5000])
@pytest.mark.parametrize("wrong, cause", [
    (dict(radius=800), "virial_radii .* seem to be in units of 1 kpc"), (dict(mass=6e3), r"units of 1e\+10"),
    (dict(mass=13.78), "logarithms"), (dict(mass=1.2e47), "masses .* units of 1e-33")])
def test_impossible_haloes_get_one_warning_that_names_the_cause(wrong, cause, haloes):
    with pytest.warns(nfwfast.UnitWarning, match=cause) as caught:
        assert len(cluster(haloes=haloes, **wrong).positions) == 2 * haloes
    assert len(caught) == 1 and caught[0].filename == __file__


def test_possible_haloes_get_none_even_beside_a_few_odd_ones():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        cluster(mass=[1, 0, 6e13, 6e13, 6e13], haloes=5, redshift=3)
        cluster(radius=800, check_units=False)
        nfwfast.populate([1, 2, 3], [0, 0, 0], [np.nan, 1e9, 0.8], 5, [0, 0, 1], masses=6e13, kpc_per_unit=1000)


@pytest.mark.parametrize("length, mass", [
    (u.Mpc / cu.littleh, u.Msun / cu.littleh), (u.Mpc / cu.littleh, 1), (1, u.Msun / cu.littleh)])
def test_quantities_that_carry_h_need_a_hubble_constant_of_100(length, mass):
    def shifted(hubble_constant):
        return nfwfast.populate([0], np.zeros(3) * length, 0.8 * length, 5, 2, masses=6e13 * mass, kpc_per_unit=1000,
                                hubble_constant=hubble_constant, **SHIFTED).positions

    assert np.array_equal(shifted(100), cluster(hubble_constant=100, **SHIFTED).positions)
    with pytest.raises(ValueError, match="hubble_constant must be 100 for .* it is 70"):
        shifted(70)


def test_other_powers_of_h_and_an_h_with_a_value_are_refused_beside_100():
    registry = unyt.UnitRegistry()
    registry.add("h", 0.7, unyt.dimensions.dimensionless)
    for masses, words in ((1e12 * u.Msun / cu.littleh ** 2, "1/h or no h"),
                          (unyt.unyt_array([1e12], "Msun/h", registry=registry), "must be 70")):
        with pytest.raises(ValueError, match=words):
            nfwfast.concentrations(masses, "duffy08", "vir", hubble_constant=100, redshift=0)


@pytest.mark.parametrize("log_p", [-500, -700, -720, -900, -1400])
def test_the_quantile_of_a_logarithm_does_not_underflow(log_p):
    masses = np.array([np.log(5) - 0.8, 0.5e-40])
    assert_allclose(nfwfast.qnfw(log_p, 4, logp=True), np.sqrt(2 * masses[0]) / 4 * np.exp(log_p / 2), rtol=1e-14)
    both = nfwfast.qnfw([log_p, 0, -np.inf], [4, 1e-20], logp=True)
    assert_allclose(both, [np.sqrt(2 * masses) / [4, 1e-20] * np.exp(log_p / 2), [1, 1], [0, 0]], rtol=1e-14)


def tool_accepts(shell, flags):
    status = shell(f"""printf 'x [Mpc/h],y,z,mass\\n1,2,3,1e13\\n' > halo.csv
        nfwfast populate halo.csv --count 1 --concentration 5 --omega-matter 0.3 {flags} >&2 && echo 0 || echo $?""")
    return {0: True, 2: False}[int(status.stdout)]


def python_accepts(definition, **when):
    try:
        nfwfast.virial_radii(1e13, definition, omega_matter=0.3, hubble_constant=100, kpc_per_unit=1000, **when)
    except ValueError:
        return False
    return True


@pytest.mark.parametrize("definition, is_one", [
    ("200C", True), ("Vir", True), ("178.5m", True), ("0.5c", False), ("2e2c", False), ("200b", False)])
def test_the_tool_and_python_read_the_same_mass_definitions(shell, definition, is_one):
    assert tool_accepts(shell, f"--redshift 0 --mass-definition {definition}") == is_one
    assert python_accepts(definition, redshift=0) == is_one


@pytest.mark.parametrize("a, agrees", [(0.6667, True), (0.667, True), (0.6661, True), (0.6675, False), (0.6659, False)])
def test_they_ask_the_same_of_a_redshift_beside_a_scale_factor(shell, a, agrees):
    assert tool_accepts(shell, f"--redshift 0.5 --scale-factor {a} --mass-definition vir") == agrees
    assert python_accepts("vir", redshift=0.5, scale_factor=a) == agrees
