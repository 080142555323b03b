"""The programs that hold the guarantees to a host call every function of the header."""

import pytest
from nfwfast._c_api import SIGNATURES

from programs import FLAGS, compile_c

DECLARED = {f"nfwfast_{name}" for name in SIGNATURES}
FORTRAN = f"""gfortran -std=f2018 -O2 "$(pkg-config --variable=fortran_module nfwfast)" \
    "$ROOT/tests/installed/c/every_result.f90" {FLAGS} -o every_result; """


def symbols(outcome):
    return {word for word in outcome.stdout.decode().split() if word.startswith("nfwfast_")}


def test_the_generated_bindings_are_current(shell):
    shell('"$ROOT/tools/generate-bindings" --check')


def test_the_library_has_exactly_the_headers_functions(shell):
    assert symbols(shell('nm -D --defined-only "$NFWFAST_PREFIX/lib/libnfwfast.so.1"')) == DECLARED


@pytest.mark.parametrize("name", ["guest", "threads_and_forks", "every_result"])
def test_the_c_program_calls_them_all(shell, name):
    assert symbols(shell(compile_c(name) + f"nm -u {name}")) == DECLARED


def test_fortran_calls_them_all_twice_and_gets_the_bits_of_cpp(shell, tmp_path):
    from_cpp = shell(compile_c("every_result", "c++ -x c++") + "./every_result").stdout
    assert symbols(shell(FORTRAN + "./every_result; nm -u every_result")) == DECLARED
    assert len(from_cpp) > 0 and (tmp_path / "results").read_bytes() == 2 * from_cpp
