import numpy as np
import pytest
from scipy import integrate, special

import nfwfast as NFWdist


def printed_quantile(p, c):
    """The paper's formula, which is good to about 1e-16 / p."""
    return -(1 + 1 / special.lambertw(-np.exp(-p * (np.log1p(c) - c / (1 + c)) - 1)).real) / c


def test_the_cdf_has_its_known_values_and_is_the_integral_of_the_density():
    known = [0.37345497131108354, 0.56183490207825755, 0.64375559291619929, 0.71161743798782968]
    assert np.allclose(NFWdist.pnfw(0.5, con=[1, 5, 10, 20]), [known], rtol=2e-15, atol=0)
    assert integrate.quad(NFWdist.dnfw, 0, 0.5)[0] == pytest.approx(known[1], rel=1e-12)


def test_a_numpy_seed_gives_the_sample_of_the_printed_formula():
    np.random.seed(3)
    expected, next_value = printed_quantile(np.random.rand(10000), 5), np.random.rand()
    np.random.seed(3)
    assert np.allclose(NFWdist.rnfw(1e4), expected, rtol=1e-9, atol=0)
    assert np.random.rand() == next_value


@pytest.mark.parametrize("function", [NFWdist.dnfw, NFWdist.pnfw, NFWdist.qnfw])
def test_a_sequence_of_concentrations_gives_columns(function):
    x = np.array([0.1, 0.5, 0.9])
    assert np.array_equal(function(x, con=(2, 7)), np.stack([function(x, 2), function(x, 7)], axis=1))
    assert function(x, con=[2]).shape == (3, 1) and function(0.5, con=[2, 7]).shape == (1, 2)
    assert function(np.full((2, 3), 0.5)).shape == (2, 3) and isinstance(function(0.5), float)


def test_n_may_be_a_float_or_a_sequence():
    assert [NFWdist.rnfw(n).shape for n in (0, 2.7, [9, 9, 9], np.zeros(4), np.array(5))] == [
        (0,), (2,), (3,), (4,), (5,)]
    columns = NFWdist.rnfw(100, con=[3, 30])
    assert np.allclose(NFWdist.pnfw(columns[:, 0], 3), NFWdist.pnfw(columns[:, 1], 30))


def test_p_is_clamped_and_left_as_it_was():
    p = np.array([-1, 0, 1, 2, np.nan])
    assert np.array_equal(NFWdist.qnfw(p), [0, 0, 1, 1, np.nan], equal_nan=True)
    assert np.array_equal(p, [-1, 0, 1, 2, np.nan], equal_nan=True)


def test_small_p_and_the_log_forms_are_right():
    assert NFWdist.qnfw(1e-20, 10) == pytest.approx(1.7255748978528869e-11, rel=1e-15, abs=0)
    assert NFWdist.qnfw(np.log(0.5), 10, logp=True) == pytest.approx(0.36056132461662942, rel=2e-15)
    assert NFWdist.pnfw(1e-10, 10, logp=True) == pytest.approx(np.log(3.3583996092557095e-19), rel=3e-15)
    assert list(NFWdist.dnfw([-1, 0, 2], log=True)) == [-np.inf] * 3


@pytest.mark.parametrize("call, words", [
    (lambda: NFWdist.rnfw(-1), "n must"), (lambda: NFWdist.rnfw(np.nan), "n must"),
    (lambda: NFWdist.qnfw(0.5, con=0), "con: "), (lambda: NFWdist.pnfw(0.5, con=[5, -1]), "concentration\\[1\\]"),
    (lambda: NFWdist.dnfw("half"), "x must"),
])
def test_a_bad_parameter_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()
