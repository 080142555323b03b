"""nfwfast.inline on JAX and on the array API standard. tests/numpy2 installs both."""

import array_api_strict
import jax
import jax.numpy as jnp
import mpmath
import numpy as np
import pytest

import inline_cases
from nfwfast.inline import nfw_cdf, nfw_quantile
from tutorial import check_section

jax.config.update("jax_enable_x64", True)

gradients = jax.jit(jax.vmap(jax.grad(nfw_quantile, (0, 1))))


@pytest.mark.parametrize("library, transform", [
    (array_api_strict, lambda function: function), (jnp, lambda function: function), (jnp, jax.jit), (jnp, jax.vmap)],
    ids=["standard", "jax", "jit", "vmap"])
def test_the_bounds_hold_and_the_result_stays_in_its_library(library, transform):
    values, c = map(library.asarray, inline_cases.cases()[:2])
    results = [transform(function)(values, c) for function in (nfw_quantile, nfw_cdf)]
    assert all(type(result) is type(values) for result in results)
    inline_cases.check(*map(np.from_dlpack, results))


def exact_gradients(p, c):
    """By differentiating M(c r) = p M(c)."""
    def slope(x):
        return x / (1 + x) ** 2

    with mpmath.workdps(500):
        r, c = inline_cases.exact_quantile(p, c), mpmath.mpf(c)
        return float(inline_cases.mass(c) / (c * slope(c * r))), float((p * slope(c) / slope(c * r) - r) / c)


def test_gradients_are_right():
    grid = np.meshgrid([1e-200, 1e-20, 1e-3, 0.1, 0.5, 0.9, 0.999], [1e-30, 1e-8, 1e-3, 0.3, 1, 3, 10, 999, 1e4, 1e30])
    p, c = (axis.ravel() for axis in grid)
    np.testing.assert_allclose(gradients(p, c), np.transpose(list(map(exact_gradients, p, c))), rtol=1e-10)


@pytest.mark.parametrize("dtype, least", [(np.float64, 1e-300), (np.float32, 1e-37)])
def test_no_gradient_is_nan(dtype, least):
    p, c = (dtype(array) for array in inline_cases.any_inputs(20_000, least))
    assert not np.isnan(gradients(p[p < 1], c[p < 1])).any()
    assert not np.isnan(jax.vmap(jax.grad(nfw_cdf, (0, 1)))(p[p < 1], c[p < 1])).any()


def test_floats_stay_floats_and_have_six_digits():
    p, c = (np.float32(array) for array in inline_cases.any_inputs(20_000, 1e-37))
    p, c = p[c <= 1000], c[c <= 1000]
    radii = jax.jit(nfw_quantile)(p, c)
    assert radii.dtype == np.float32
    np.testing.assert_allclose(radii, nfw_quantile(np.float64(p), np.float64(c)), rtol=2e-6)


def test_the_tutorials_fit_prints_what_it_shows(shell):
    check_section(shell, "Fit a concentration by gradient in JAX")
