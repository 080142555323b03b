import multiprocessing
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import special

import nfwfast

FUNCTIONS = [nfwfast.quantile, nfwfast.pdf, nfwfast.log_pdf, nfwfast.cdf, nfwfast.log_cdf]


def test_samples_have_the_bits_of_csharp(tool):
    flags = "sample -n 2e5 -c 7 --virial-radius 3 --inner-radius 0.1 --outer-radius 4 --stream 5 --start 12345678901"
    options = dict(virial_radius=3, inner_radius=0.1, outer_radius=4, stream=5, start=12345678901, seed=2 ** 64 - 1)
    expected = tool(f"{flags} --seed {2 ** 64 - 1}")
    assert np.array_equal(nfwfast.sample(2e5, 7, **options), expected)
    assert np.array_equal(nfwfast.sample(2e5, 7, threads=1, dtype=np.float32, **options), expected.astype(np.float32))


@pytest.mark.parametrize("name, flag", [("quantile", ""), ("pdf", ""), ("cdf", ""), ("pdf", "log"), ("cdf", "log")])
def test_functions_have_the_bits_of_csharp(shell, name, flag):
    printed = shell(f"nfwfast {name} -c 7 {flag and '--log'} 1e-9 0.3 0.99").stdout.split()
    assert list(getattr(nfwfast, f"log_{name}" if flag else name)([1e-9, 0.3, 0.99], 7)) == list(map(float, printed))


@pytest.mark.parametrize("options", [{}, dict(virial_radius=2), dict(outer_radius=[1, 2, 3], inner_radius=0.1)])
def test_a_sample_is_the_quantile_of_the_uniforms(options):
    c, uniforms = [[3], [30]], nfwfast.uniform((2, 3), seed=4, start=9)
    radii = nfwfast.sample((2, 3), c, seed=4, start=9, **options)
    assert np.array_equal(radii, nfwfast.quantile(uniforms, c, **options))


def test_without_a_seed_each_call_differs():
    assert not np.array_equal(nfwfast.sample(4, 10), nfwfast.sample(4, 10))


@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize("radii", [[1], [1, 2]])
def test_arguments_broadcast(function, radii):
    x, c = [0.1, 0.5, 0.9], [2, 20]
    expected = [[[function(i, j, virial_radius=k) for i in x] for j in c] for k in radii]
    assert np.array_equal(function(x, np.c_[c], virial_radius=np.reshape(radii, (-1, 1, 1))), expected)
    assert function([], 5).shape == function([], []).shape == (0,)


@pytest.mark.parametrize("values", [
    [0, 1, 2], (0.0, 1, 2), range(3), np.arange(3, dtype=np.uint8), np.arange(3, dtype=np.float32),
    np.arange(3, dtype=">f8"), np.array([2.0, 1, 0])[::-1], np.array([[0.0, 9], [1, 9], [2, 9]])[:, 0],
    np.array([0, 1, 2], object), np.frombuffer(b"\0" + np.arange(3.0).tobytes(), offset=1),
])
def test_any_array_like_is_read_right(values):
    assert np.allclose(nfwfast.lambert_w0(values), special.lambertw([0, 1, 2]).real, rtol=2e-15, atol=0)


def test_a_transposed_array_keeps_its_order_and_a_masked_value_is_nan():
    x = np.arange(6.0).reshape(2, 3)
    assert np.array_equal(nfwfast.lambert_w0(x.T), nfwfast.lambert_w0(x).T)
    assert list(np.isnan(nfwfast.cdf(np.ma.array([0.5, 0.5], mask=[0, 1]), 5))) == [False, True]


def test_out_may_be_strided_swapped_the_input_or_over_it():
    for out in np.zeros(8)[::2], np.zeros(4, ">f8"):
        assert nfwfast.sample(4, 5, seed=1, out=out) is out and np.array_equal(out, nfwfast.sample(4, 5, seed=1))
    p = nfwfast.uniform(5, seed=1)
    expected = nfwfast.quantile(p, 5)
    assert np.array_equal(nfwfast.quantile(same := p.copy(), 5, out=same), expected)
    assert np.array_equal(nfwfast.quantile(p[:4], 5, out=p[1:]), expected[:4])


@pytest.mark.parametrize("options, words", [
    (dict(n=-1), "n must"), (dict(n=1.5), "n must"), (dict(n=1e300), "n must"), (dict(n="4"), "n must"),
    (dict(concentration=0), "concentration must"), (dict(concentration=None), "concentration must"),
    (dict(concentration=[1, 2, np.nan, 4]), "concentration\\[2\\]"),
    (dict(concentration=[1, 2]), "concentration must fit"),
    (dict(concentration=1j), "concentration must"), (dict(inner_radius=2), "inner_radius must"),
    (dict(virial_radius=[1, -1, 1, 1]), r"virial_radius\[1\] must"), (dict(seed=-1), "seed must"),
    (dict(seed=2 ** 64), "seed must"), (dict(stream=0.5), "stream must"), (dict(start=2 ** 63 - 1), "start must"),
    (dict(threads=0), "threads must"), (dict(dtype=int), "dtype must"), (dict(out=np.zeros(5)), "out must"),
    (dict(out=np.zeros(4, int)), "out must"), (dict(out=[0] * 4), "out must"),
    (dict(out=np.frombuffer(bytes(32))), "out must be writable"),
])
def test_a_bad_parameter_is_named(options, words):
    with pytest.raises(ValueError, match=words):
        nfwfast.sample(**{"n": 4, "concentration": 5, **options})


def draw(stream):
    return nfwfast.sample(3e5, 10, seed=1, stream=stream, threads=2)


def test_threads_and_forked_children_get_the_same_samples():
    expected = [draw(stream) for stream in range(4)]
    with ThreadPoolExecutor(4) as threads, multiprocessing.get_context("fork").Pool(2) as children:
        assert np.array_equal(list(threads.map(draw, range(4))), expected)
        assert np.array_equal(children.map_async(draw, range(4)).get(timeout=120), expected)


def test_the_polynomial_method_has_the_tools_bits(tool):
    radii = nfwfast.sample(1000, 10, seed=1, method="polynomial")
    assert np.array_equal(radii, tool("sample -n 1000 -c 10 --seed 1 --method polynomial"))
    assert np.array_equal(radii, nfwfast.quantile(nfwfast.uniform(1000, seed=1), 10, method="polynomial"))
    assert np.array_equal(radii.astype("f"), nfwfast.sample(1000, 10, seed=1, method="polynomial", dtype="f"))
    assert not np.array_equal(radii, nfwfast.sample(1000, 10, seed=1))


def test_a_concentration_for_each_element_gets_halleys_bits():
    concentrations = np.linspace(2, 20, 1000)
    halley = nfwfast.sample(1000, concentrations, seed=1)
    assert np.array_equal(nfwfast.sample(1000, concentrations, seed=1, method="polynomial"), halley)


@pytest.mark.parametrize("function", [nfwfast.sample, nfwfast.quantile])
def test_an_unknown_method_is_refused_with_those_that_exist(function):
    with pytest.raises(ValueError, match="'halley' or 'polynomial'"):
        function(1, [5, 10], method="spline")
