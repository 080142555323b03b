import numpy as np
import pytest

import nfwfast
from programs import FLAGS, ONLY_SSE2, compile_c, digests


def fields(outcome):
    return {name: values for name, *values in map(str.split, outcome.stdout.decode().splitlines())}


def test_a_seed_keeps_its_bits(shell, tmp_path):
    shell(compile_c("pinned") + "./pinned")
    found, pinned = digests(tmp_path)
    assert found == pinned


@pytest.mark.parametrize("name", ["refusals", "layouts", "threads_and_forks", "long_count", "radial_profile"])
def test_the_c_program_finds_all_as_it_expects(shell, name):
    assert shell(compile_c(name) + f"./{name}").stderr == b""


def test_the_plain_posix_layer_passes_the_same_programs_with_apples_locks(shell, tmp_path):
    programs = ["pinned", "refusals", "layouts", "threads_and_forks"]
    outcome = shell("""cp -a "$NFWFAST_PREFIX" posix; export PKG_CONFIG_PATH=$PWD/posix/lib/pkgconfig
        "$ROOT/src/NfwFast.Native/link-c-layer" posix 0 posix/lib/libnfwfast.so.1 cc -Werror \
            "$ROOT/tests/installed/c/busy_lock.c" -Wl,--wrap=pthread_rwlock_init
        """ + "".join(compile_c(name) + f"./{name}; " for name in programs) + "ldd pinned")
    assert outcome.stderr == b"" and f"{tmp_path}/posix/" in outcome.stdout.decode()
    found, pinned = digests(tmp_path)
    assert found == pinned


def test_the_sse2_engine_has_the_same_bits(shell, tmp_path):
    outcome = shell(ONLY_SSE2 + compile_c("pinned") + "./pinned; ldd pinned")
    assert f"{tmp_path}/sse2/" in outcome.stdout.decode()
    found, pinned = digests(tmp_path)
    assert found == pinned


@pytest.mark.lengthy
@pytest.mark.parametrize("cpu, path", [("Haswell", b"AVX2"), ("SandyBridge", b"SSE2"), ("Nehalem", b"SSE2")])
def test_an_older_cpu_gets_its_own_path_and_the_same_bits(shell, cpu, path):
    here = shell(compile_c("every_result") + "./every_result")
    emulated = shell(f"qemu-x86_64 -cpu {cpu} ./every_result")
    assert path in emulated.stderr
    assert len(here.stdout) > 0 and emulated.stdout == here.stdout


def test_fortran_gets_the_sizes_and_the_galaxy_of_python(shell, tmp_path):
    shell(f"""gfortran -std=f2018 "$(pkg-config --variable=fortran_module nfwfast)" \
        "$ROOT/tests/installed/c/options.f90" {FLAGS} -o options; ./options""")
    masses, universe = [1e11, 1e12, 1e15], dict(hubble_constant=100, redshift=1)
    radii = nfwfast.virial_radii(masses, "200m", omega_matter=0.3, kpc_per_unit=1000, **universe)
    c = nfwfast.add_scatter([7, 8, 9], nfwfast.concentrations(masses, "duffy08", "200m", **universe), 0.1, seed=1)
    halo = nfwfast.EquilibriumHalo(1e12, 200, 10, inner_slope=1.3, anisotropy=0.2, black_hole=1e8)
    kepler, real = nfwfast.kepler_orbit(1e12, 1e11, 400, 50, 0.9), nfwfast.halo_orbit(halo, 1e11, 200, 50, 100,
                                                                                      fixed=True)
    orbits = kepler.positions, real.positions, kepler.velocities, real.velocities
    expected = radii, c, *halo.sample(3, seed=1), *orbits
    assert (tmp_path / "results").read_bytes() == b"".join(array.tobytes() for array in expected)


def test_fortran_fills_real32_arrays_and_derived_types(shell, tmp_path):
    shell(f"""gfortran -O2 -std=f2018 "$(pkg-config --variable=fortran_module nfwfast)" \
        "$ROOT/tests/installed/c/records.f90" {FLAGS} -o records; ./records""")
    points = nfwfast.halo_points(100, 10, seed=1, method="polynomial32", dtype=np.float32)
    x, v = nfwfast.EquilibriumHalo(1e12, 200, 10).sample(100, seed=1)
    radii = nfwfast.sample(100, np.arange(1, 101), virial_radius=200, seed=1, method="lambert32", dtype=np.float32)
    expected = points, np.float32(x + [1, 2, 3]), v, radii
    assert (tmp_path / "results").read_bytes() == b"".join(array.tobytes() for array in expected)


def test_fortran_gets_the_profiles_of_python(shell, tmp_path):
    shell(f"""gfortran -std=f2018 "$(pkg-config --variable=fortran_module nfwfast)" \
        "$ROOT/tests/installed/c/radial_profile.f90" {FLAGS} -o profiles; ./profiles""")
    einasto = nfwfast.Profile("einasto", scale_radius=20, alpha=0.17)
    function = nfwfast.Profile.from_function(lambda r: 1 / (2 + r * r), 1, outer_radius=5)
    table = nfwfast.Profile.from_table([1, 2, 4], masses=[1, 3, 7])
    singles = function.sample(9, seed=1, method="table32", dtype="f4")
    expected = einasto.sample(9, seed=1), singles, table.points(9, seed=1)
    assert (tmp_path / "results").read_bytes() == b"".join(array.tobytes() for array in expected)


def test_the_colliding_haloes_are_where_they_were_put(shell, tool):
    printed = shell(f'cc "$ROOT/docs/examples/collision.c" {FLAGS} -o collision; ./collision').stdout.decode()
    first = tool("ic -n 2 --mirrored --mass 1e12 --virial-radius 200 -c 10 --seed 1")["x"][0]
    assert f"major: mean x 5.000 Mpc, mean vx 20.0 km/s, first x {np.float32(5 + first / 1000):.6f} Mpc" in printed
    assert "minor: mean x 5.800 Mpc, mean vx -160.0 km/s" in printed


def test_it_runs_with_no_dotnet_and_a_batch_systems_limit_on_addresses(shell):
    free = shell(compile_c("every_result") + "./every_result").stdout
    assert shell("ulimit -v 1000000; env -i ./every_result").stdout == free


def test_a_missing_engine_is_a_status_and_not_a_crash(shell):
    outcome = shell(f"""cc "$ROOT/docs/examples/radii.c" {FLAGS} -o radii; cp "$NFWFAST_PREFIX/lib/libnfwfast.so.1" .
        LD_LIBRARY_PATH=. ./radii || echo $?""")
    assert outcome.stdout == b"1\n" and b"cannot load the engine" in outcome.stderr


def test_the_examples_build_with_cmake_and_match_csharp(shell, tool):
    shell('cmake -S "$ROOT/docs/examples" -B . -DCMAKE_PREFIX_PATH="$NFWFAST_PREFIX"; cmake --build .')
    assert float(*fields(shell("./radii"))["first"]) == tool("sample -n 1 -c 10 --virial-radius 200 --seed 1")[0]
    halo = fields(shell("./halo"))
    last = tool("ic -n 1e5 --mass 1e12 --virial-radius 200 -c 10 --seed 1")[-1]
    assert list(map(float, halo["last_position"] + halo["last_velocity"])) == list(last)[1:7]


def test_mpi_ranks_together_match_one_process(shell, tool, tmp_path):
    shell(f'mpicc "$ROOT/docs/examples/slices.c" {FLAGS} -o slices; mpirun -np 3 ./slices')
    assert np.array_equal(np.fromfile(tmp_path / "radii.raw"), tool("sample -n 1000003 -c 10 --seed 1"))
