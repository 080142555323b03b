"""The C library neither depends on its host nor changes it."""

import os
import sys

import pytest

from programs import FLAGS, ONLY_SSE2, compile_c

CORES = os.sched_getaffinity(0)


def cores(outcome):
    """Those of the caller, and those of its helper."""
    return [set(map(int, line.split())) for line in outcome.stdout.splitlines()]


@pytest.mark.parametrize("case", [
    "traps", "upward", "towards-zero", "flush", "flags", "own-signals", "default-signals", "stack"])
def test_the_host_keeps_its_state_and_gets_the_same_bits(shell, case):
    shell(compile_c("guest") + f"./guest {case}")


@pytest.mark.lengthy
@pytest.mark.parametrize("cpu, case", [("Nehalem", "upward"), ("Nehalem", "stack"), ("Haswell", "stack")])
def test_so_does_a_host_on_an_older_cpu(shell, cpu, case):
    shell(compile_c("guest", "cc -std=c11 -DN=301") + f"qemu-x86_64 -cpu {cpu} ./guest {case}")


@pytest.mark.parametrize("case", ["upward", "stack"])
def test_so_does_a_host_of_the_sse2_engine(shell, case):
    shell(ONLY_SSE2 + compile_c("guest", "cc -std=c11 -DN=301") + f"./guest {case}")


def test_fortran_may_trap_every_exception_that_it_can(shell):
    shell(f"""gfortran -ffpe-trap=invalid,zero,overflow,underflow,denormal \
        "$(pkg-config --variable=fortran_module nfwfast)" "$ROOT/docs/examples/halo.f90" {FLAGS} -o halo; ./halo""")


@pytest.mark.parametrize("libraries", ["-lnfwfast -lgomp", "-lgomp -lnfwfast"])
def test_helpers_escape_openmps_pin_in_either_order_of_linking(shell, libraries):
    compiler = f'cc -std=c11 -L"$NFWFAST_PREFIX/lib" -Wl,--no-as-needed {libraries}'
    caller, helper = cores(shell(compile_c("affinity", compiler) + "OMP_PROC_BIND=true ./affinity"))
    assert len(caller) == 1 and helper == CORES


def test_helpers_escape_a_pin_that_the_host_made_itself(shell):
    caller, helper = cores(shell(compile_c("affinity") + "./affinity pinned"))
    assert len(caller) == 1 and helper == CORES


def test_helpers_never_leave_what_the_launcher_granted(shell):
    compiler = "cc -std=c11 -Wl,--no-as-needed -lgomp"
    outcome = shell(compile_c("affinity", compiler) + f"OMP_PROC_BIND=true taskset -c {max(CORES)} ./affinity")
    assert cores(outcome) == [{max(CORES)}] * 2


def test_python_keeps_its_default_sigpipe(shell):
    script = """import os, signal, nfwfast
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
nfwfast.sample(10, 10)
os.kill(os.getpid(), signal.SIGPIPE)"""
    assert shell(f"{sys.executable} -c '{script}' || echo $?").stdout == b"141\n"


@pytest.mark.parametrize("variable, threads, expected", [
    ("1", 0, 1), ("1,4", 0, 1), ("1", 3, 3), ("999", 0, None), ("0", 0, None), ("many", 0, None)])
def test_the_default_keeps_within_omp_num_threads_and_a_count_is_obeyed(shell, variable, threads, expected):
    shell(compile_c("count_threads"))
    unlimited = int(shell("env -u OMP_NUM_THREADS ./count_threads 0").stdout)
    assert int(shell(f"OMP_NUM_THREADS={variable} ./count_threads {threads}").stdout) == (expected or unlimited)


VERSION_2, VERSION_1 = "cgroup2 cgroup2 rw", "cgroup cgroup rw,cpu,cpuacct"
PERIOD = {"cpu.cfs_period_us": "100000"}


@pytest.mark.parametrize("group, root, kind, files, expected", [
    ("0::/", "/", VERSION_2, {"cpu.max": "250000 100000"}, 3),
    ("0::/job/task", "/", VERSION_2, {"job/cpu.max": "200000 100000", "job/task/cpu.max": "max 100000"}, 2),
    ("0::/job", "/", VERSION_2, {"job/cpu.max": "max 100000", "other/cpu.max": "100000 100000"}, 2 ** 31 - 1),
    ("3:cpu,cpuacct:/docker/7", "/docker/7", VERSION_1, {"cpu.cfs_quota_us": "50000", **PERIOD}, 1),
    ("3:cpu,cpuacct:/", "/", VERSION_1, {"cpu.cfs_quota_us": "-1", **PERIOD}, 2 ** 31 - 1),
    ("3:cpuset:/", "/", VERSION_1, {"cpu.cfs_quota_us": "50000", **PERIOD}, 2 ** 31 - 1),
])
def test_the_quota_is_the_least_of_the_processs_cgroup_and_those_above(
        shell, tmp_path, group, root, kind, files, expected):
    mount = f"30 20 0:26 {root} {tmp_path}/groups rw,nosuid shared:4 - {kind}"
    for name, text in {"cgroup": f"9:memory:/\n{group}", "mountinfo": f"1 0 8:1 / / rw - ext4 /dev/sda rw\n{mount}",
                       **{f"groups/{name}": text for name, text in files.items()}}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert int(shell(compile_c("quota") + "./quota .").stdout) == expected


@pytest.mark.parametrize("compiler, name", [("gcc", "pinned"), ("gcc", "every_result"), ("clang", "threads_and_forks")])
def test_a_host_under_the_address_sanitizer_finds_no_leak(shell, compiler, name):
    assert b"Sanitizer" not in shell(compile_c(name, f"{compiler} -fsanitize=address") + f"./{name}").stderr
