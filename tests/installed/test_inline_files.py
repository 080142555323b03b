"""The header and the Fortran module of src/inline, as they are installed, under a host's compiler and flags."""

import sys

import numpy as np
import pytest

import inline_cases

STRICT = '-Wall -Wextra -pedantic -Werror -I"$NFWFAST_PREFIX/include"'
C, FORTRAN = '"$ROOT/tests/installed/c/inline.c" -lm', \
    '"$NFWFAST_PREFIX/include/nfwfast_inline.f90" "$ROOT/tests/installed/c/inline.f90"'
FLAGS = ["-O0", "-O2 -static", "-O2 -march=native -ffp-contract=fast", "-O3 -ffast-math",
         "-O3 -ffast-math -march=native"]


def results_of(shell, folder, build, inputs, columns=2):
    np.transpose(inputs).tofile(folder / "inputs")
    shell(f"{build} {STRICT} -o program; ./program")
    return np.fromfile(folder / "results").reshape(-1, columns).T


@pytest.mark.parametrize("flags", [*FLAGS, "-O2 -DTRAPS", "-O3 -march=native -DTRAPS"])
@pytest.mark.parametrize("compiler", ["gcc -std=c99", "clang -std=c99", "g++ -x c++ -std=c++11"])
def test_the_header_holds_its_bounds(shell, tmp_path, compiler, flags):
    inline_cases.check(*results_of(shell, tmp_path, f"{compiler} {flags} {C}", inline_cases.cases()[:2]))


@pytest.mark.parametrize("flags", [*FLAGS, "-O2 -ffpe-trap=invalid,zero,overflow"])
def test_the_module_holds_its_bounds(shell, tmp_path, flags):
    inline_cases.check(*results_of(shell, tmp_path, f"gfortran -std=f2008 {flags} {FORTRAN}", inline_cases.cases()[:2]))


@pytest.mark.parametrize("build", [
    f"gcc -O2 -ffast-math -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all {C}",
    f"clang -O2 -ffast-math -fsanitize=address,undefined -fno-sanitize-recover=all {C}",
    f"gfortran -O2 -ffast-math -fcheck=bounds {FORTRAN}"], ids=["gcc", "clang", "gfortran"])
def test_no_bits_lead_outside_a_table_or_outside_zero_and_one(shell, tmp_path, build):
    any_bits = np.random.default_rng(1).integers(0, 2 ** 64, (2, 300_000), np.uint64).view(float)
    results = results_of(shell, tmp_path, build, np.hstack([any_bits, inline_cases.cases()[:2]]))
    numbers = results[~np.isnan(results)]
    assert len(numbers) > 100_000 and np.all((numbers >= 0) & (numbers <= 1))


@pytest.mark.parametrize("compiler", [
    *(f"gcc -std=c99 {flags}" for flags in [*FLAGS, "-O2 -DTRAPS"]), "clang -O3 -ffast-math", "clang -O2 -DTRAPS",
    "g++ -x c++ -std=c++11 -Wold-style-cast", "clang++ -x c++ -std=c++20 -Wold-style-cast",
    *(f"gfortran -std=f2008 {flags}" for flags in [*FLAGS, "-fno-automatic", "-O2 -ffpe-trap=invalid,zero,overflow"])])
def test_a_whole_satellite_holds_its_bounds(shell, tmp_path, compiler):
    sources = (FORTRAN if "fortran" in compiler else C).replace("c/inline.", "c/satellite.")
    results = results_of(shell, tmp_path, f"{compiler} {sources}", inline_cases.satellite_cases()[0], columns=5)
    inline_cases.check_satellites(results[:3].T, *results[3:])


def test_a_distribution_of_integers_does_not_compile(shell, tmp_path):
    (tmp_path / "a.cpp").write_text("#include <nfwfast_inline.h>\nnfwfast::nfw_distribution<int> halo(10, 200);")
    assert b"draws float" in shell(f"! g++ -c {STRICT} a.cpp").stderr


def test_the_smallest_p_has_its_radius(shell, tmp_path):
    for build in (f"gcc -O2 {C}", f"gfortran -O2 {FORTRAN}"):
        radii, _ = results_of(shell, tmp_path, build, [[5e-324, 1e-310], [10, 1e-30]])
        exact = [float(inline_cases.exact_quantile(5e-324, 10)), float(inline_cases.exact_quantile(1e-310, 1e-30))]
        np.testing.assert_allclose(radii, exact, rtol=4e-15)


@pytest.mark.parametrize("compiler", ["g++ -std=c++11", "clang++ -std=c++11", "g++ -std=c++20"])
def test_the_distribution_meets_the_standard_and_the_law(shell, compiler):
    assert shell(f'{compiler} -O1 {STRICT} "$ROOT/tests/installed/c/distribution.cpp"; ./a.out').stderr == b""


def test_no_file_has_stale_coefficients(shell):
    shell(f'cd "$ROOT"; {sys.executable} -B tools/generators/inline_fits.py --check')
