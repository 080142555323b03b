"""nfwfast.inline on NumPy's arrays, on plain numbers and under numba."""

import numba
import numpy as np
import pytest
from astropy import units

import inline_cases
from nfwfast import inline
from nfwfast.inline import nfw_cdf, nfw_quantile, nfw_quantile_scalar

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def test_arrays_hold_the_bounds():
    values, c = inline_cases.cases()[:2]
    inline_cases.check(nfw_quantile(values, c), nfw_cdf(values, c))


@pytest.mark.parametrize("compile_", [lambda function: function, numba.njit, numba.njit(fastmath=True)],
                         ids=["plain", "numba", "fastmath"])
def test_the_scalar_form_holds_the_bounds(compile_):
    quantile = compile_(nfw_quantile_scalar)
    inline_cases.check(np.array([quantile(p, c) for p, c in inline_cases.cases()[:2].T.tolist()]))


def test_numbers_and_short_or_usual_arrays_hold_the_bounds():
    values, c = inline_cases.cases()[:2]
    inline_cases.check(np.array(list(map(nfw_quantile, values.tolist(), c.tolist()))))
    inline_cases.check(np.concatenate([nfw_quantile(values[i:i + 30], c[i:i + 30]) for i in range(0, len(c), 30)]))
    radii, is_usual = nfw_quantile(values, c), (values > 1e-200) & (values < 1) & (c >= 1) & (c <= 1000)
    radii[is_usual] = nfw_quantile(values[is_usual], c[is_usual])
    inline_cases.check(radii)


def test_arrays_give_whole_satellites():
    p, u, v, c, r, m = inline_cases.satellite_cases()[0]
    inline_cases.check_satellites(inline.nfw_position(p, u, v, c), inline.nfw_dispersion(r, c),
                                  inline.nfw_radius_of_mass(m))
    assert inline.nfw_position(0.5, [0.1, 0.2], [[0.3]], 10).shape == (1, 2, 3)


@pytest.mark.parametrize("compile_", [lambda function: function, numba.njit, numba.njit(fastmath=True)],
                         ids=["plain", "numba", "fastmath"])
def test_the_scalar_forms_give_whole_satellites(compile_):
    p, u, v, c, r, m = inline_cases.satellite_cases()[0].tolist()
    calls = [(inline.nfw_position_scalar, p, u, v, c), (inline.nfw_dispersion_scalar, r, c),
             (inline.nfw_radius_of_mass_scalar, m)]
    inline_cases.check_satellites(*(np.array(list(map(compile_(function), *columns))) for function, *columns in calls))


@pytest.mark.parametrize("kind", [np.longdouble, ">f8"])
def test_any_wide_float_keeps_the_result_double(kind):
    assert nfw_quantile(np.array([0.5], kind), np.float32([10])).dtype == np.float64


def test_numbers_give_a_number_and_arrays_broadcast():
    median = float(inline_cases.exact_quantile(0.5, 10))
    assert isinstance(nfw_quantile(0.5, 10), float) and nfw_quantile(0.5, 10) == pytest.approx(median, rel=4e-15)
    assert nfw_quantile([[0], [0.5]], np.array([4, 10, 16]))[:, 1] == pytest.approx([0, median], rel=4e-15)
    assert nfw_cdf(np.empty((0, 3)), 10).shape == (0, 3)
    assert nfw_quantile(5e-324, 10) == pytest.approx(float(inline_cases.exact_quantile(5e-324, 10)), rel=4e-15, abs=0)


def test_floats_give_floats():
    radii = nfw_quantile(np.float32([0.5]), 10)
    assert radii.dtype == np.float32 and radii == np.float32(inline_cases.exact_quantile(0.5, 10))


def test_a_masked_value_gives_nan():
    assert np.isnan(nfw_quantile(np.ma.array([0.5, 0.5], mask=[0, 1]), 10)).tolist() == [False, True]


@pytest.mark.parametrize("radius", [0.5 * units.kpc, 50 * units.percent, 0.5j, np.array([0.5], ">c16")])
def test_a_unit_or_a_complex_number_is_refused(radius):
    with pytest.raises(TypeError, match="must be (pure|real) numbers"):
        nfw_cdf(radius, 10)
