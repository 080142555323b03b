"""What the maintainer of another library relies on."""

import ctypes
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import nfwfast
from nfwfast import halotools

HALO = nfwfast.EquilibriumHalo(1e12, 200, 10)
HOD = dict(log_mmin=12, sigma_logm=0.3, log_m0=11, log_m1=12, alpha=1)
DRAWS = {
    "sample": lambda **how: nfwfast.sample(9, 10, **how),
    "sample each": lambda **how: nfwfast.sample(2, 10, virial_radius=[1, 2], **how),
    "uniform": lambda **how: nfwfast.uniform(9, **how),
    "halo_points": lambda **how: nfwfast.halo_points(9, 10, **how),
    "equilibrium": lambda **how: HALO.sample(9, **how)[1],
    "populate": lambda **how: nfwfast.populate([1], [0, 0, 0], 1, 10, 9, **how).positions,
    "zheng07": lambda **how: nfwfast.zheng07(np.arange(9), 1e15, **HOD, **how).satellites,
    "add_scatter": lambda **how: nfwfast.add_scatter([1, 2], 5, 0.1, **how),
    "radial positions": lambda **how: halotools.mc_generate_nfw_radial_positions(9, halo_radius=1, **how),
    "phase space": lambda **how: halotools.NFWPhaseSpace().mc_generate_nfw_phase_space_points(9, **how)["vx"],
}


@pytest.mark.parametrize("draw", [*DRAWS.values(), lambda **how: nfwfast.rnfw(9, **how)], ids=[*DRAWS, "rnfw"])
def test_equal_states_of_rng_give_equal_output_and_a_generator_advances(draw):
    large = 2 ** 200 + 5
    generator = np.random.default_rng(large)
    first = draw(rng=generator)
    assert not np.array_equal(draw(rng=generator), first)
    for rng in (large, np.random.SeedSequence(large), np.random.PCG64(large)):
        assert np.array_equal(draw(rng=rng), first)


@pytest.mark.parametrize("draw", DRAWS.values(), ids=DRAWS)
def test_rng_gives_the_engine_its_seed_and_excludes_seed(draw):
    assert np.array_equal(draw(rng=7), draw(seed=int(np.random.PCG64(7).random_raw())))
    with pytest.raises(TypeError, match="seed and rng"):
        draw(seed=1, rng=1)
    with pytest.raises(ValueError, match="rng must be .* it is -1"):
        draw(rng=-1)


def test_compiled_code_builds_against_the_package_alone(shell):
    library = Path(nfwfast.get_library())
    printed = shell(f"""cc "$ROOT/docs/examples/radii.c" -I"{nfwfast.get_include()}" "{library}" \
        -Wl,-rpath,"{library.parent}" -o radii; ./radii""").stdout.decode()
    assert f"first {nfwfast.sample(1, 10, virial_radius=200, seed=1)[0]:.17g}" in " ".join(printed.split())


def test_the_numba_example_draws_the_packages_radii(shell):
    printed = shell(f'{sys.executable} "$ROOT/docs/examples/inside_numba.py"').stdout.split()
    assert float(printed[-1]) == nfwfast.sample(3, 4, virial_radius=1.5, seed=1, stream=9)[-1]


def test_a_raised_flag_cancels_the_calls_of_its_own_thread():
    library, flag = ctypes.CDLL(nfwfast.get_library()), ctypes.c_int(1)
    radii, elsewhere = np.zeros(10 ** 6), []
    library.nfwfast_cancel_on(ctypes.byref(flag))
    try:
        with pytest.raises(RuntimeError, match="cancelled"):
            nfwfast.sample(len(radii), 10, out=radii)
        other = threading.Thread(target=lambda: elsewhere.extend(nfwfast.sample(10 ** 5, 10)))
        other.start(), other.join()
    finally:
        library.nfwfast_cancel_on(None)
    assert not radii.any() and len(elsewhere) == 10 ** 5


@pytest.mark.parametrize("case", ["ctrl_c_stops_a_long_call", "a_handler_that_does_not_raise_leaves_a_long_call_whole"])
def test_signals_in_a_process_of_their_own(shell, case):
    """Only the main thread can set a handler, and a test may run on another."""
    shell(f'{sys.executable} "$ROOT/tests/python/signal_cases.py" {case}')


def test_a_long_call_raises_its_own_error():
    with pytest.raises(ValueError, match="concentration must be"):
        nfwfast.sample(2 ** 24, -1)
