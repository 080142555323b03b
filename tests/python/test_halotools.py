"""The stand-ins, on tables of the shape that halotools passes. halotools itself is not needed."""

import warnings

import numpy as np
import pytest
from astropy import cosmology
from astropy.table import Table
from numpy.testing import assert_allclose, assert_array_equal

import nfwfast
from closed_forms import G, enclosed, jeans
from nfwfast.halotools import BiasedNFWPhaseSpace, NFWPhaseSpace, mc_generate_nfw_radial_positions

FLAT = cosmology.FlatLambdaCDM(H0=70, Om0=0.31)

# That of closed_forms.jeans, whose halo has 1e12 Msun within 200 kpc.
JEANS_VIRIAL_VELOCITY = np.sqrt(G * 1e12 / 200)


def satellites(count, **columns):
    """Each row holds its host's properties, position and velocity."""
    host = dict(halo_mvir=1e12, halo_rvir=0.2, halo_nfw_conc=10.0, host_centric_distance=0.0, conc_gal_bias=0.0,
                conc_galaxy=0.0, x=0.0, y=0.0, z=0.0, vx=0.0, vy=0.0, vz=0.0)
    return Table({name: np.zeros(count) + value for name, value in {**host, **columns}.items()})


def assigned(model, count=20_000, **columns):
    table = satellites(count, **columns)
    model.assign_phase_space(table=table, seed=1)
    return table


def physical_radius(mass, universe, z, mdef):
    """In Mpc/h, from astropy's densities."""
    excess = universe.Om(z) - 1
    virial = 18 * np.pi ** 2 + 82 * excess - 39 * excess ** 2
    multiple = {"200c": 200, "200m": 200 * universe.Om(z), "vir": virial}[mdef]
    density = multiple * universe.critical_density(z).to_value("Msun/Mpc3") / universe.h ** 2
    return np.cbrt(mass / (4 / 3 * np.pi * density))


def virial_velocity_in(table, radius, c, bias=1):
    """The one that the satellites' dispersions imply."""
    expected = jeans(200 * np.array(table["host_centric_distance"]) / radius, c, bias) / JEANS_VIRIAL_VELOCITY
    return np.sqrt(np.mean([(table[name] / expected) ** 2 for name in ("vx", "vy", "vz")]))


@pytest.mark.parametrize("boundary", [0.7, 1.26, 3])
def test_the_virial_velocity_follows_from_the_mass_whatever_the_boundary(boundary):
    model = NFWPhaseSpace(cosmology=FLAT, redshift=0.8, mdef="200c")
    table = assigned(model, halo_m200c=2e14, halo_r200c=boundary, halo_nfw_conc=6)
    expected = np.sqrt(G * 2e14 / (1000 * physical_radius(2e14, FLAT, 0.8, "200c")))
    assert_allclose(virial_velocity_in(table, boundary, 6), expected, rtol=0.01)


@pytest.mark.parametrize("mdef", ["vir", "200c", "200m"])
@pytest.mark.parametrize("z", [0, 1, 12])
@pytest.mark.parametrize("universe", [None, cosmology.Planck15, cosmology.wCDM(70, 0.3, 0.6, w0=-0.8)])
def test_a_radius_has_the_density_of_astropys_cosmology_and_wmap5_is_the_default(universe, z, mdef):
    found = NFWPhaseSpace(cosmology=universe, redshift=z, mdef=mdef).halo_mass_to_halo_radius(1e13)
    assert_allclose(found, physical_radius(1e13, universe or cosmology.WMAP5, z, mdef), rtol=1e-7)


def test_positions_are_added_to_the_hosts_with_the_bits_of_populate():
    table = satellites(101, x=1, vx=100)
    NFWPhaseSpace(redshift=1, conc_gal_bias=0.5).assign_phase_space(table=table[1:], seed=1)
    offsets = nfwfast.populate(np.arange(100), [0, 0, 0], 0.2, 10, 1, concentration_bias=0.5, seed=1).positions
    assert_array_equal(table["x"], [1, *(1 + offsets[:, 0])])
    assert_allclose(table["host_centric_distance"][1:], np.linalg.norm(offsets, axis=1))


def test_the_tables_own_conc_nfwmodel_comes_first():
    edited = assigned(NFWPhaseSpace(), 6, halo_nfw_conc=10.0, conc_NFWmodel=4.0)
    assert_array_equal(edited["x"], assigned(NFWPhaseSpace(), 6, halo_nfw_conc=4.0)["x"])


def test_unusable_concentrations_get_the_ends_of_halotools_range_and_one_warning():
    model, given = NFWPhaseSpace(), [np.inf, np.nan, 0, -3, 0.5, 300]
    with pytest.warns(UserWarning, match="4 of 6 concentrations") as caught:
        mended = assigned(model, 6, halo_nfw_conc=given)
        assert_array_equal(model.conc_NFWmodel(table=mended), [20, 20, 2, 2, 0.5, 300])
    assert len(caught) == 1
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert_array_equal(mended["x"], assigned(NFWPhaseSpace(), 6, halo_nfw_conc=[20, 20, 2, 2, 0.5, 300])["x"])


def test_biased_satellites_have_their_own_profile_and_a_tracers_dispersion():
    model = BiasedNFWPhaseSpace(cosmology=FLAT, conc_gal_bias_bins=np.array([0.5, 1]))
    model.param_dict["conc_gal_bias"] = 0.5
    table = assigned(model, 50_000)
    model.calculate_conc_gal_bias(table=table)
    assert set(table["conc_gal_bias"]) == {0.5} and set(table["conc_galaxy"]) == {5}
    assert_allclose(np.mean(table["host_centric_distance"] < 0.04), enclosed(1) / enclosed(5), rtol=0.03)
    expected = np.sqrt(G * 1e12 / (1000 * physical_radius(1e12, FLAT, 0, "vir")))
    assert_allclose(virial_velocity_in(table, 0.2, 10, 0.5), expected, rtol=0.01)


def test_a_bias_that_depends_on_mass_gives_each_row_the_points_of_its_own_bias():
    model = BiasedNFWPhaseSpace(conc_gal_bias_logM_abscissa=[11, 15])
    model.param_dict.update(conc_gal_bias_param0=0.1, conc_gal_bias_param1=10)
    masses = np.logspace(10.9, 15.1, 60)
    biases = np.clip(0.1 + 9.9 * (np.log10(masses) - 11) / 4, 0.1, 10)
    assert_allclose(model.calculate_conc_gal_bias(prim_haloprop=masses), biases)
    table = assigned(model, 60, halo_mvir=masses)
    for row, bias in enumerate(biases):
        alone = assigned(NFWPhaseSpace(conc_gal_bias=bias), 60, halo_mvir=masses)
        assert_allclose(table["x"][row], alone["x"][row], rtol=1e-12)
        assert_allclose(table["vx"][row], alone["vx"][row], rtol=1e-4)


def test_radial_positions_reach_the_radius_that_is_given_or_that_of_the_mass():
    radii = mc_generate_nfw_radial_positions(num_pts=1000, conc=7, halo_radius=2, seed=1)
    assert_allclose(enclosed(3.5 * radii) / enclosed(7), nfwfast.uniform(1000, seed=1), rtol=1e-10)
    model = NFWPhaseSpace(cosmology=FLAT, redshift=1)
    of_mass = model.mc_generate_nfw_radial_positions(num_pts=1000, conc=7, halo_mass=1e13, seed=1)
    assert_allclose(of_mass, radii / 2 * physical_radius(1e13, FLAT, 1, "vir"), rtol=1e-7)


def test_phase_space_points_are_a_table_about_one_halo():
    table = NFWPhaseSpace(cosmology=FLAT).mc_generate_nfw_phase_space_points(Ngals=20_000, conc=8, mass=1e13, seed=1)
    assert table.colnames == ["x", "y", "z", "vx", "vy", "vz", "radial_position", "radial_velocity"]
    radius = physical_radius(1e13, FLAT, 0, "vir")
    table["host_centric_distance"] = table["radial_position"]
    assert_allclose(virial_velocity_in(table, radius, 8), np.sqrt(G * 1e13 / (1000 * radius)), rtol=0.01)
    assert_allclose(np.std(table["radial_velocity"]), np.std(table["vx"]), rtol=0.03)
    assert len(NFWPhaseSpace().mc_generate_nfw_phase_space_points(conc=[4, 5, 6], seed=1)) == 3


def test_an_empty_table_is_left_alone_and_a_misspelt_argument_is_refused():
    assert len(assigned(NFWPhaseSpace(conc_mass_model="dutton_maccio14", concentration_bins=[1, 2]), 0)) == 0
    with pytest.raises(TypeError, match="cosmolgy"):
        BiasedNFWPhaseSpace(cosmolgy=1)


@pytest.mark.parametrize("make, words", [
    (lambda: NFWPhaseSpace(conc_mass_model="dutton_maccio14", mdef="200m"), "conc_mass_model=.*fit.*mdef is '200m'"),
    (lambda: NFWPhaseSpace(mdef="fof"), "mdef must .* it is 'fof'"),
    (lambda: NFWPhaseSpace(redshift=-2), "redshift must .* it is -2"),
    (lambda: NFWPhaseSpace(cosmology="Planck"), "cosmology must .* it is 'Planck'"),
    (lambda: NFWPhaseSpace(conc_gal_bias=20), "conc_gal_bias must .* it is 20"),
    (lambda: assigned(NFWPhaseSpace(), 1, halo_mvir=-5), "halo_mvir must .* it is -5"),
    (lambda: mc_generate_nfw_radial_positions(conc=0, halo_radius=1), "conc must .* it is 0"),
    (lambda: mc_generate_nfw_radial_positions(halo_mass=-1), "halo_mass must .* it is -1"),
    (lambda: nfwfast.concentrations(1e12, "dutton14", "200m", hubble_constant=70, redshift=0), "it is 'dutton14', for"),
])
def test_an_error_names_the_argument_and_its_value(make, words):
    with pytest.raises(ValueError, match=words):
        make()


@pytest.mark.parametrize("hook", ["_vrad_disp_from_lookup", "mc_radial_velocity", "mc_pos"])
def test_a_subclass_with_one_of_halotools_hooks_is_refused(hook):
    mixin = type("Mixin", (), {hook: lambda self: None})
    with pytest.raises(TypeError, match=f"{hook}.*velocity_bias="):
        type("Biased", (mixin, BiasedNFWPhaseSpace), {})


@pytest.mark.parametrize("kind", [NFWPhaseSpace, BiasedNFWPhaseSpace])
def test_the_velocity_bias_is_a_parameter_that_a_fit_can_vary(kind):
    model = kind(velocity_bias=1, concentration_binning=(1, 35, 1), modulate_with_cenocc=True, threshold=-20,
                 prim_haloprop_key="halo_mvir")
    plain = model.mc_generate_nfw_phase_space_points(100, seed=1)
    model.param_dict["velocity_bias"] = 0.5
    biased = model.mc_generate_nfw_phase_space_points(100, seed=1)
    assert np.array_equal(biased["x"], plain["x"]) and np.array_equal(biased["vx"], plain["vx"] / 2)


@pytest.mark.parametrize("name", ["velocity_bais", "redshfit", "conc_gal_bias_logM_abscissa"])
def test_an_argument_that_was_meant_to_change_the_result_is_refused(name):
    with pytest.raises(TypeError, match=name):
        NFWPhaseSpace(**{name: 1})
