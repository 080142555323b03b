"""The C library and the wheels, on the oldest glibc that they claim."""

import sys

import pytest

from programs import compile_c, digests

MACHINES = pytest.mark.parametrize("runtime, machine", [("x64", "x86_64"), ("arm64", "aarch64")])
LICENCES = {"LICENSE", "dotnet-LICENSE.TXT", "dotnet-THIRD-PARTY-NOTICES.TXT"}


def unpack(runtime):
    return f"""mkdir prefix; tar xf "$DOWNLOADS"/libnfwfast-*-linux-{runtime}.tar.gz -C prefix --strip-components 1
        export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig
        """


def run_on_old_glibc(machine):
    """A line of bash that builds pinned.c for glibc 2.17, and runs it by that glibc's own loader."""
    sysroot = f"$CONDA/sysroots/{machine}-conda-linux-gnu/sysroot"
    compiler = f"{machine}-linux-gnu-gcc -std=c11 --sysroot={sysroot} -B{sysroot}/usr/lib64 -L{sysroot}/lib64"
    emulator = "qemu-aarch64" if machine == "aarch64" else ""
    loader = f"{sysroot}/lib64/ld-2.17.so --library-path {sysroot}/lib64"
    return compile_c("pinned", compiler) + f"{emulator} {loader} ./pinned"


def test_the_checksums_cover_every_file(user):
    checked = user('cd "$DOWNLOADS"; sha256sum --check SHA256SUMS').count(": OK")
    assert checked == len(user('ls "$DOWNLOADS"').split()) - 1 > 0


@MACHINES
def test_the_library_has_the_pinned_bits_on_the_oldest_glibc(user, tmp_path, runtime, machine):
    user(unpack(runtime) + run_on_old_glibc(machine))
    found, pinned = digests(tmp_path)
    assert found == pinned
    assert {file.name for file in (tmp_path / "prefix/share/doc/nfwfast").iterdir()} == LICENCES
    assert {file.suffix for file in tmp_path.glob("prefix/include/nfwfast_inline.*")} == {".h", ".f90"}


@MACHINES
def test_a_wheel_holds_that_same_library(user, tmp_path, runtime, machine):
    user(unpack(runtime) + f"""{sys.executable} -m zipfile -e "$DOWNLOADS"/*-py3-none-manylinux_2_17_{machine}.whl .
        for file in prefix/lib/*.so.1 prefix/lib/*-*.so; do cmp "$file" "nfwfast/${{file##*/}}"; done""")
    assert {file.name for file in (tmp_path / "nfwfast/licenses").iterdir()} == LICENCES


def test_c_and_fortran_build_with_cmake(user):
    printed = user(unpack("x64") + """cp -r "$ROOT/docs/examples" .
        cmake -S examples -B build -DCMAKE_PREFIX_PATH="$PWD/prefix"; cmake --build build; build/radii; build/halo""")
    assert "\nexact " in printed and "last_velocity" in printed


def test_the_wheel_installs_and_has_the_pinned_bits(user):
    printed = user(f"""{sys.executable} -m venv --without-pip --system-site-packages venv
        venv/bin/python -m pip install --no-index "$DOWNLOADS"/*x86_64.whl
        venv/bin/python -c 'import nfwfast; print(nfwfast.__file__)'
        venv/bin/python -m pytest -p no:cacheprovider "$ROOT/tests/python/test_pinned_options.py" """)
    assert "/venv/lib/" in printed and " passed" in printed
