import tracemalloc

import numpy as np
import pytest

import nfwfast

SINGLE = dict(method="polynomial32")
RECORD = np.dtype([("id", "u1"), ("x", "f4", 3), ("v", "f8", 3), ("mass", "f4")])
HALO = nfwfast.EquilibriumHalo(1e12, 200, 10)


def test_python_gets_the_radii_of_the_tool(tool):
    radii = nfwfast.sample(5000, 10, seed=1, dtype=np.float32, **SINGLE)
    assert np.array_equal(radii, tool("sample -n 5000 -c 10 --seed 1 --method polynomial32 --precision single"))
    doubles = nfwfast.sample(5000, 10, seed=1, **SINGLE)
    assert doubles.dtype == np.float64 and np.array_equal(doubles, radii)


@pytest.mark.parametrize("profile", [
    dict(concentration=10), dict(concentration=100), dict(concentration=[4, 8, 16]),
    dict(concentration=5, virial_radius=[1, 2, 3])])
def test_a_sample_is_the_quantile_of_its_float_uniform(profile):
    uniforms = nfwfast.uniform((100, 3), seed=2, start=7, dtype=np.float32)
    radii = nfwfast.sample((100, 3), seed=2, start=7, **profile, **SINGLE)
    assert np.array_equal(radii, nfwfast.quantile(uniforms, **profile, **SINGLE))
    assert np.array_equal(radii, radii.astype(np.float32))
    np.testing.assert_allclose(radii, nfwfast.quantile(uniforms, **profile), rtol=4e-7)


@pytest.mark.parametrize("radius", [1e40, 1e-40, [1, 1e40], [1, 1e-40]])
def test_radii_that_floats_cannot_hold_are_refused(radius):
    with pytest.raises(ValueError, match="single precision"):
        nfwfast.sample(2, 10, virial_radius=radius, **SINGLE)


@pytest.mark.parametrize("method, tolerance", [("halley", 0), ("polynomial", 1e-14)])
def test_points_take_each_method_and_round_once(method, tolerance):
    points = nfwfast.halo_points(1000, 10, seed=1, method=method)
    np.testing.assert_allclose(points, nfwfast.halo_points(1000, 10, seed=1), rtol=tolerance)
    assert np.array_equal(nfwfast.halo_points(1000, 10, seed=1, method=method, dtype="f4"), np.float32(points))


def test_fields_of_a_structured_array_are_filled_with_no_copy():
    x, v = HALO.sample(100_000, seed=1)
    particles = np.ones(len(x), RECORD)
    tracemalloc.start()
    HALO.sample(len(x), seed=1, out=(particles["x"], particles["v"]), centre=[1, 2, 3], velocity=[0, -50, 0])
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < len(x)
    assert np.array_equal(particles["x"], np.float32(x + [1, 2, 3])) and np.array_equal(particles["v"], v + [0, -50, 0])
    assert np.all(particles["id"] == 1) and np.all(particles["mass"] == 1)


@pytest.mark.parametrize("out", [
    np.empty((3, 50), "f4").T, np.empty((50, 3), "f4")[::-1], np.empty((50, 3), "f4")[:, ::-1],
    np.empty((50, 3), ">f4"), np.empty((100, 6), "f4")[::2, ::2]])
def test_out_may_have_any_strides(out):
    assert nfwfast.halo_points(50, 10, seed=1, out=out, **SINGLE) is out
    assert np.array_equal(out, nfwfast.halo_points(50, 10, seed=1, **SINGLE))


def test_a_catalogue_in_floats_stays_inside_its_box():
    arguments = dict(seed=1, box_size=100, masses=1e12, kpc_per_unit=1000)
    exact = nfwfast.populate([1, 2], [[0, 0, 0], [5, 5, 5]], [0.2, 0.2], [1e12, 5], 100, **arguments)
    rounded = nfwfast.populate([1, 2], [[0, 0, 0], [5, 5, 5]], [0.2, 0.2], [1e12, 5], 100, dtype="f4", **arguments)
    assert np.float32(exact.positions).max() == 100
    last_inside = np.nextafter(np.float32(100), np.float32(0))
    assert np.array_equal(rounded.positions, np.minimum(np.float32(exact.positions), last_inside))
    assert np.array_equal(rounded.velocities, np.float32(exact.velocities))


@pytest.mark.parametrize("arguments, words", [
    (dict(dtype="f2"), "dtype must be"), (dict(centre=[1, 2]), "centre must be"),
    (dict(velocity=[0, np.nan, 0]), "velocity must be"), (dict(dtype="f4", out=np.empty((2, 3, 3))), "out must be"),
    (dict(out=[np.empty((3, 3))] * 2), "velocities overlap the positions")])
def test_a_bad_argument_is_named(arguments, words):
    with pytest.raises(ValueError, match=words):
        HALO.sample(3, **arguments)


@pytest.mark.parametrize("radius", [1e39, 1e-60, [1, 1e39], [1e-60, 1]])
@pytest.mark.parametrize("method", ["halley", "polynomial", "lambert32"])
def test_no_output_of_floats_turns_radii_into_infinities_or_zeros(radius, method):
    with pytest.raises(ValueError, match="single precision"):
        nfwfast.sample(2, 10, virial_radius=radius, method=method, dtype="f4")
    with pytest.raises(ValueError, match="single precision"):
        nfwfast.quantile([0.5, 0.5], 10, virial_radius=radius, method=method, dtype="f4")


def test_lambert32_reads_floats_with_no_copy_and_matches_the_tool(tool):
    p, c = nfwfast.uniform(100_000, seed=1, dtype="f4"), np.full(100_000, 10, "f4")
    out = np.empty_like(p)
    tracemalloc.start()
    nfwfast.quantile(p, c, virial_radius=200, inner_radius=5, method="lambert32", out=out)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < len(p)
    flags = "--virial-radius 200 --inner-radius 5 --method lambert32 --precision single"
    assert np.array_equal(out, tool(f"sample -n 1e5 -c 10 --seed 1 {flags}"))
    np.testing.assert_allclose(out, nfwfast.quantile(p, c, virial_radius=200, inner_radius=5), rtol=1e-6)


def test_lambert32_gives_points_its_radii():
    points = nfwfast.halo_points(3000, 300, inner_radius=0.1, seed=1, start=77, method="lambert32")
    radii = nfwfast.sample(3000, 300, inner_radius=0.1, seed=1, start=77, method="lambert32")
    np.testing.assert_allclose(np.linalg.norm(points, axis=1), radii, rtol=6e-7)


def test_one_profile_gets_its_polynomial_in_either_type():
    p = nfwfast.uniform(1000, seed=1, out=np.empty(1000, "f4"))
    assert np.array_equal(nfwfast.quantile(p, 10, dtype="f4", **SINGLE), nfwfast.sample(1000, 10, seed=1, **SINGLE))


@pytest.mark.parametrize("dtype", ["f8", ">f8"])
def test_a_masked_out_is_unmasked(dtype):
    out = np.ma.masked_all(5, dtype)
    assert nfwfast.sample(5, 10, seed=1, out=out).tolist() == nfwfast.sample(5, 10, seed=1).tolist()


def test_one_swapped_array_cannot_take_both_outputs():
    with pytest.raises(ValueError, match="overlap"):
        HALO.sample(3, out=[np.empty((3, 3), ">f8")] * 2)
