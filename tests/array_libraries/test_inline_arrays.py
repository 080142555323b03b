"""nfwfast.inline on JAX, PyTorch and the array API standard. tests/numpy2 installs them."""

import array_api_strict
import jax
import jax.numpy as jnp
import mpmath
import numpy as np
import pytest
import torch

import inline_cases
from nfwfast.inline import nfw_cdf, nfw_dispersion, nfw_position, nfw_quantile, nfw_radius_of_mass
from tutorial import check_section

jax.config.update("jax_enable_x64", True)

gradients = jax.jit(jax.vmap(jax.grad(nfw_quantile, (0, 1))))


@pytest.mark.parametrize("library, transform", [
    (array_api_strict, lambda function: function), (jnp, lambda function: function), (jnp, jax.jit), (jnp, jax.vmap),
    (torch, lambda function: function), (torch, torch.vmap)],
    ids=["standard", "jax", "jit", "vmap", "torch", "torch-vmap"])
def test_the_bounds_hold_and_the_result_stays_in_its_library(library, transform):
    values, c = map(library.asarray, inline_cases.cases()[:2])
    results = [transform(function)(values, c) for function in (nfw_quantile, nfw_cdf)]
    assert all(type(result) is type(values) for result in results)
    inline_cases.check(*map(np.from_dlpack, results))
    p, u, v, c, r, m = map(library.asarray, inline_cases.satellite_cases()[0])
    results = transform(nfw_position)(p, u, v, c), transform(nfw_dispersion)(r, c), transform(nfw_radius_of_mass)(m)
    inline_cases.check_satellites(*map(np.from_dlpack, results))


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


def test_gradients_at_the_edge_are_those_from_inside():
    p, c = np.array([1, 1 - 1e-12, 1 - 1e-6, 1]), np.array([10, 10, 3, 1e4])
    (by_p, by_c), exact = gradients(p, c), np.transpose(list(map(exact_gradients, p, c)))
    np.testing.assert_allclose(by_p, exact[0], rtol=1e-10)
    np.testing.assert_allclose(by_c * c, exact[1] * c, rtol=0, atol=1e-10)
    assert jax.grad(nfw_cdf)(1.0, 10.0) == pytest.approx(1 / exact[0][0], rel=1e-10)


@pytest.mark.parametrize("function, arguments", [
    (nfw_quantile, (1.5, 10.0)), (nfw_quantile, (0.5, -1.0)), (nfw_cdf, (0.5, 0.0)), (nfw_dispersion, (-1.0, 10.0)),
    (nfw_radius_of_mass, (-1.0,)), (lambda *values: nfw_position(*values)[2], (0.5, 0.5, 2.0, 10.0))])
def test_bad_input_has_a_gradient_of_nan(function, arguments):
    assert np.isnan(jax.grad(function, range(len(arguments)))(*arguments)).all()
    tensors = [torch.tensor(value, requires_grad=True) for value in arguments]
    assert all(gradient.isnan() for gradient in torch.autograd.grad(function(*tensors), tensors))


def test_valid_input_makes_no_nan_on_the_way():
    edges = jnp.array([0, 1e-30, 0.5, 1])
    with jax.debug_nans():
        for function in nfw_quantile, nfw_cdf, nfw_dispersion, lambda x, c: nfw_position(x, x, x,
                                                                                         c) + nfw_radius_of_mass(c):
            assert np.isfinite(jax.grad(lambda c: function(edges, c).sum())(10.0))


@pytest.mark.parametrize("function, arguments", [
    (nfw_position, (0.3, 0.2, 0.7, 10)), (nfw_dispersion, (0.03, 10)), (nfw_dispersion, (2, 0.7)), (nfw_cdf, (0.2, 5)),
    (nfw_radius_of_mass, (0.4,)), (nfw_radius_of_mass, (9,))])
def test_autograd_agrees_with_differences(function, arguments):
    tensors = [torch.tensor(value, dtype=torch.float64, requires_grad=True) for value in arguments]
    assert torch.autograd.gradcheck(function, tensors, atol=1e-8, rtol=1e-6)


@pytest.mark.parametrize("dtype", [torch.bfloat16, torch.float16, torch.float32, torch.float64])
def test_a_tensor_keeps_its_type_and_its_device(dtype):
    radii = nfw_quantile(torch.tensor([0.5], dtype=dtype), np.array([10.0]))
    assert radii.dtype == dtype and radii.item() == pytest.approx(nfw_quantile(0.5, 10), rel=4 * torch.finfo(dtype).eps)
    assert nfw_position(torch.zeros(2, dtype=dtype, device="meta"), 0.5, 0.5, 10).device.type == "meta"
    assert nfw_quantile(torch.tensor(0.5), torch.ones(2, dtype=dtype, device="meta")).device.type == "meta"


def test_jit_keeps_floats_beside_a_plain_number_and_a_mask_is_kept():
    assert jax.jit(nfw_quantile)(np.float32([0.5]), 10.0).dtype == np.float32
    assert np.isnan(nfw_quantile(np.ma.array([0.5, 0.5], mask=[0, 1]), jnp.array(10.0))).tolist() == [False, True]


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
