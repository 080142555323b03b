"""The C library neither depends on its host nor changes it."""

import os
import sys

import pytest

from programs import FLAGS, compile_c

CORES = os.sched_getaffinity(0)


def cores(outcome):
    """Those of the caller, and those of its helper."""
    return [set(map(int, line.split())) for line in outcome.stdout.splitlines()]


@pytest.mark.parametrize("case", [
    "traps", "upward", "towards-zero", "flush", "flags", "own-signals", "default-signals", "stack"])
def test_the_host_keeps_its_state_and_gets_the_same_bits(shell, case):
    shell(compile_c("guest") + f"./guest {case}")


@pytest.mark.parametrize("cpu, case", [("Nehalem", "upward"), ("Nehalem", "stack"), ("Haswell", "stack")])
def test_so_does_a_host_on_an_older_cpu(shell, cpu, case):
    shell(compile_c("guest", "cc -std=c11 -DN=301") + f"qemu-x86_64 -cpu {cpu} ./guest {case}")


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
