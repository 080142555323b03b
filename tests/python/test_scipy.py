import inspect
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats
from scipy.stats.tests import test_continuous_basic as generic

from closed_forms import enclosed
from nfwfast.scipy import nfw


def run_generic(check, c, **options):
    """The arguments of SciPy's checks differ between its versions."""
    wanted = inspect.signature(check).parameters
    check("nfw", (c,), **{name: value for name, value in options.items() if name in wanted})


@pytest.mark.parametrize("c", [0.5, 10.0])
def test_it_passes_the_checks_that_scipy_runs_on_its_own_distributions(c, monkeypatch):
    for module in (stats, stats.distributions):
        monkeypatch.setattr(module, "nfw", nfw, raising=False)
    run_generic(generic.test_cont_basic, c, sn=500, n_fit_samples=200, num_parallel_threads=1)
    run_generic(generic.test_moments, c, normalization_ok=True, higher_ok=True, moment_ok=True, is_xfailing=False)


def test_the_shape_is_the_concentration_and_the_scale_is_the_virial_radius():
    halo, r = nfw(8, scale=200), np.array([1, 25, 199])
    assert_allclose(halo.cdf(r), enclosed(r / 25) / enclosed(8))
    assert_allclose(halo.pdf(r), r / (25 + r) ** 2 / enclosed(8))
    assert_allclose(halo.ppf(1e-30), 25 * np.sqrt(2e-30 * enclosed(8)))
    assert_allclose(nfw.sf(1 - 2.0 ** -40, 8), 2.0 ** -40 * nfw.pdf(1, 8), rtol=1e-9)
    assert np.isnan(nfw.pdf(0.5, [0, -1, np.inf])).all() and nfw.rvs([[4], [8]], size=(2, 3)).shape == (2, 3)


@pytest.mark.parametrize("c", [1e-3, 7, 300])
def test_the_moments_and_the_entropy_match_quadrature(c):
    def mean_of(f):
        return integrate.quad(lambda x: f(x) * c * c * x / (1 + c * x) ** 2, 0, 1, epsabs=0, limit=200)[0] / enclosed(c)

    mean = mean_of(lambda x: x)
    second, third, fourth = (mean_of(lambda x: (x - mean) ** k) for k in (2, 3, 4))
    assert_allclose(nfw.stats(c, moments="mvsk"), [mean, second, third / second ** 1.5, fourth / second ** 2 - 3], 1e-7)
    assert_allclose(nfw.entropy(c), -mean_of(lambda x: np.log(c * c * x / (1 + c * x) ** 2 / enclosed(c))), 1e-7)


@pytest.mark.parametrize("fixed", [{}, dict(floc=0), dict(floc=0, fscale=200), dict(fc=8), dict(floc=0, method="MM")])
def test_a_fit_finds_the_halo(fixed):
    c, loc, scale = nfw.fit(nfw.rvs(8, scale=200, size=20_000, random_state=1), **fixed)
    assert c == pytest.approx(8, rel=0.07) and abs(loc) < 0.5 and scale == pytest.approx(200, rel=0.01)


def test_the_package_does_not_import_scipy():
    subprocess.run([sys.executable, "-c", "import nfwfast, sys; assert 'scipy' not in sys.modules"], check=True)


def test_a_bad_concentration_gives_nan_in_its_own_place():
    """make_distribution calls these methods, with no check of its own."""
    c = np.array([5.0, -1.0])
    for result in (nfw._pdf(0.5, c), nfw._logpdf(0.5, c), nfw._cdf(0.5, c), nfw._sf(0.5, c), nfw._ppf(0.5, c),
                   nfw._rvs(c, (2,), np.random.default_rng(1)), nfw._entropy(c), *nfw._stats(c)):
        assert np.isnan(result).tolist() == [False, True]
