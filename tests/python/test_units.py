"""Quantities and tables of other packages. The expected values come from the same calls with plain numbers."""

import astropy.units as u
import numpy as np
import pandas as pd
import pint
import pytest
import unyt
from astropy.cosmology.units import littleh
from astropy.table import MaskedColumn, Table

import nfwfast

PINT = pint.UnitRegistry()
PINT.define("Msun = 1.988409870698051e30 kg")
MAKERS = {
    "astropy": lambda value, unit: u.Quantity(value, unit),
    "unyt": lambda value, unit: unyt.unyt_array(np.asarray(value, float), unit),
    "pint": lambda value, unit: PINT.Quantity(np.asarray(value, float), unit),
}
CENTRES = np.array([[1.0, 2, 3], [4, 5, 6]])


@pytest.fixture(params=MAKERS)
def q(request):
    return MAKERS[request.param]


def same(found, expected):
    assert type(found) in (np.ndarray, np.float64, float)
    np.testing.assert_allclose(found, expected, rtol=1e-9)


def mock(positions=CENTRES, radii=(0.5, 0.25), ids=(1, 2), **more):
    points = nfwfast.populate(ids, positions, radii, 5, 3, seed=1, **more)
    return points.positions if points.velocities is None else np.hstack([points.positions, points.velocities])


@pytest.mark.parametrize("function", [nfwfast.cdf, nfwfast.log_cdf, nfwfast.pdf, nfwfast.log_pdf])
def test_radii_go_to_the_unit_of_the_virial_radius(q, function):
    same(function(q([100, 50], "kpc"), 10, virial_radius=q(0.2, "Mpc"), inner_radius=q(1e4, "pc")),
         function([0.1, 0.05], 10, virial_radius=0.2, inner_radius=0.01))


def test_samples_are_in_the_unit_of_the_virial_radius(q):
    given = dict(virial_radius=q(0.2, "Mpc"), outer_radius=q(400, "kpc"))
    plain = dict(virial_radius=0.2, outer_radius=0.4)
    same(nfwfast.sample(5, 10, seed=1, **given), nfwfast.sample(5, 10, seed=1, **plain))
    same(nfwfast.halo_points(5, 10, seed=1, **given), nfwfast.halo_points(5, 10, seed=1, **plain))
    same(nfwfast.quantile(0.5, 10, **given), nfwfast.quantile(0.5, 10, **plain))


def test_a_ratio_becomes_a_pure_number(q):
    same(nfwfast.pnfw(q(100, "kpc") / q(0.2, "Mpc"), con=q(0.2, "Mpc") / q(20, "kpc")), nfwfast.pnfw(0.5, 10))


def test_packages_and_lists_can_be_mixed(q):
    radii = [q(100, "kpc"), q(0.05, "Mpc")]
    same(nfwfast.cdf(radii, 10, virial_radius=0.2 * u.Mpc), nfwfast.cdf([0.5, 0.25], 10))


def test_a_physical_argument_goes_to_its_documented_unit(q):
    same(nfwfast.virial_radius_of(q(1e12, "Msun"), 200, q(7e4, "m/(s*Mpc)")), nfwfast.virial_radius_of(1e12))
    halo = nfwfast.EquilibriumHalo(q(1e12, "Msun"), q(0.2, "Mpc"), 10)
    same(halo.maximum_radius, nfwfast.EquilibriumHalo(1e12, 200, 10).maximum_radius)


def test_a_catalogue_goes_to_the_unit_of_its_positions(q):
    found = mock(q(CENTRES, "Mpc"), q([500, 250], "kpc"), box_size=q(6100, "kpc"), masses=q(1e13, "Msun"),
                 velocities=q(1000 * CENTRES, "m/s"))
    same(found, mock(box_size=6.1, masses=1e13, velocities=CENTRES, kpc_per_unit=1000))


def test_masses_and_lengths_carry_h_together():
    lengths = dict(positions=CENTRES * u.Mpc / littleh, radii=[500, 250] * u.kpc / littleh)
    same(mock(**lengths, masses=1000 * u.Unit(1e10 * u.Msun / littleh)), mock(masses=1e13, kpc_per_unit=1000))
    with pytest.raises(ValueError, match="masses"):
        mock(**lengths, masses=1e13 * u.Msun)


@pytest.mark.parametrize("name, call", [
    ("virial_radius", lambda q: nfwfast.cdf(q(100, "kpc"), 10)),
    ("x needs a unit", lambda q: nfwfast.cdf(100, 10, virial_radius=q(0.2, "Mpc"))),
    ("x must be", lambda q: nfwfast.cdf(q(1, "s"), 10, virial_radius=q(0.2, "Mpc"))),
    ("virial_radius must be a length", lambda q: nfwfast.sample(1, 10, virial_radius=q(1, "kg"))),
    ("concentration", lambda q: nfwfast.sample(1, q(10, "kpc"))),
    ("mass", lambda q: nfwfast.EquilibriumHalo(q(1, "kpc"), 200, 10)),
    ("x must be a pure number", lambda q: nfwfast.dnfw(q(1, "kpc"))),
    ("virial_radii", lambda q: mock(q(CENTRES, "Mpc"))),
    ("kpc_per_unit", lambda q: mock(q(CENTRES, "Mpc"), q(1, "Mpc"), kpc_per_unit=1)),
])
def test_a_wrong_dimension_or_an_unresolved_mix_is_refused(q, name, call):
    with pytest.raises(ValueError, match=name):
        call(q)


@pytest.mark.parametrize("dtype", ["Int64", "UInt32", "Float64", "object", "category", "float32"])
def test_pandas_columns_of_any_numeric_type_work(dtype):
    ids, radii = pd.Series([1, 2], dtype=dtype), pd.Series([2, 1], dtype=dtype)
    same(mock(pd.DataFrame(CENTRES), radii, ids), mock(radii=[2, 1]))


def test_astropy_columns_keep_their_units_and_masks():
    table = Table({"id": np.array([1, 2], ">i4"), "x": CENTRES, "r": np.array([500, 250], ">f4")},
                  units={"x": "Mpc", "r": "kpc"})
    same(mock(table["x"], table["r"], table["id"]), mock())
    holed = MaskedColumn([100, 100], mask=[False, True], unit="kpc")
    same(nfwfast.cdf(holed, 10, virial_radius=0.2 * u.Mpc), [nfwfast.cdf(0.5, 10), np.nan])
    same(nfwfast.cdf(pd.Series([0.5, None], dtype="Float64"), 10), [nfwfast.cdf(0.5, 10), np.nan])
