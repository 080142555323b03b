"""The tool for each system, the R package and the NuGet packages."""

import hashlib
import os
import re
import zipfile
from pathlib import Path

import pytest

from test_libraries import unpack

DOWNLOADS = Path(os.environ["NFWFAST_DOWNLOADS"])

# The start of each output's SHA-256, from the release that brought these options.
PINNED = {
    "sample -n 1e5 -c 10 --seed 1 --method polynomial": "f9ffa6f5b6e4678d",
    "ic -n 1e4 --mass 1e12 -c 10 --seed 1": "af8d7ba582b6970c",
    "populate haloes.csv --count 100 --seed 1": "5f7ba33fa75f2bdb",
}
OLD_GLIBC = "$CONDA/glibc-2.28/x86_64-conda-linux-gnu/sysroot"
EMULATED = "DOTNET_EnableWriteXorExecute=0"


def unpack_tool(runtime):
    is_zip = runtime.startswith("win")
    extract = "python3 -m zipfile -e" if is_zip else "tar xf"
    return f"""{extract} "$DOWNLOADS"/nfwfast-*-{runtime}.* {"." * is_zip}; mv nfwfast-*-{runtime} tool
        grep -q 'MIT License' tool/LICENSE; grep -q Microsoft.NETCore.App.Runtime tool/THIRD-PARTY-NOTICES.txt
        cp "$ROOT/docs/examples/haloes.csv" .
        """


@pytest.mark.parametrize("runtime, program", [
    ("linux-x64", "env -i tool/nfwfast"),
    ("linux-x64", f"{EMULATED} qemu-x86_64 -L {OLD_GLIBC} -E LD_LIBRARY_PATH={OLD_GLIBC}/lib64:libraries tool/nfwfast"),
    ("linux-arm64", f"{EMULATED} qemu-aarch64 -L /usr/aarch64-linux-gnu tool/nfwfast"),
    ("win-x64", "WINEDEBUG=-all WINEDLLOVERRIDES=mshtml= wine tool/nfwfast.exe"),
], ids=["linux", "glibc-2.28", "arm64", "wine"])
def test_the_tool_has_the_pinned_bits(user, tmp_path, runtime, program):
    calls = "; ".join(f"{program} {arguments} -o {number}.npy" for number, arguments in enumerate(PINNED))
    libraries = "mkdir libraries; cp $CONDA/glibc-2.28/lib/{libstdc++.so.6,libgcc_s.so.1} libraries; "
    onto_input = f"; {program} populate haloes.csv --count 1 -o ./haloes.csv --force 2>&1 || true"
    assert "two purposes" in user(unpack_tool(runtime) + libraries + calls + onto_input)
    found = [hashlib.sha256((tmp_path / f"{number}.npy").read_bytes()).hexdigest()[:16] for number in range(3)]
    assert found == list(PINNED.values())


def test_the_tool_draws_through_a_link_on_the_path(user, tmp_path):
    user(unpack_tool("linux-x64") + "ln -s tool/nfwfast; ./nfwfast verify -n 1e5 --seed 1 --plot figure.png")
    assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("runtime", ["linux-x64", "linux-arm64"])
def test_the_tool_needs_no_later_glibc_than_it_states(user, runtime):
    needs = user(unpack_tool(runtime) + "readelf --version-info --wide tool/nfwfast tool/*.so")
    assert max(map(int, re.findall(r"Name: GLIBC_2\.(\d+)", needs))) <= 27


def test_nothing_that_the_tool_calls_in_libc_is_later(user):
    """stat has __xstat to stand in for it, and the other is for macOS."""
    called = set(user(r"""grep -rhoP '"libc", EntryPoint = "\K[^"]+' "$ROOT/src" --include '*.cs'""").split())
    libraries = "$CONDA/sysroots/x86_64-conda-linux-gnu/sysroot/lib64/libc.so.6"
    exported = set(re.findall(r" (\w+)@", user(f"nm -D --defined-only {libraries}")))
    assert called - exported == {"stat", "stat$INODE64"}


def test_the_tool_for_macos_is_an_arm64_program(user, tmp_path):
    user(unpack_tool("osx-arm64") + "test -x tool/nfwfast")
    assert (tmp_path / "tool/nfwfast").read_bytes()[:8] == bytes.fromhex("cffaedfe0c000001")


def test_the_r_package_installs_on_the_unpacked_library(user):
    printed = user(unpack("x64") + unpack_tool("linux-x64") + """mkdir library
        NFWFAST_PREFIX=$PWD/prefix R CMD INSTALL --library=library "$DOWNLOADS"/nfwfast_*.tar.gz >&2
        rm -r prefix; test -f library/nfwfast/LICENSE.txt
        R_LIBS=library Rscript -e 'cat(sprintf("%.17g\\n", nfwfast::qnfw(0.25, con = 10)))'
        tool/nfwfast quantile -c 10 0.25""").split()
    assert float(printed[0]) == float(printed[-1])


@pytest.mark.parametrize("name", ["NfwFast", "NfwFast.Haloes", "NfwFast.Formats", "NfwFast.MathNet", "NfwFast.Cli"])
def test_a_nuget_package_has_its_readme_licence_and_symbols(name):
    """tests/installed/test_packages.py installs and runs them, which needs the SDK."""
    (package,) = DOWNLOADS.glob(f"{name}.[0-9]*.nupkg")
    notices = {"THIRD-PARTY-NOTICES.txt"} if name == "NfwFast.Cli" else set()
    assert {"README.md", "LICENSE", *notices} <= set(zipfile.ZipFile(package).namelist())
    assert any(file.endswith(f"{name}.pdb") for file in zipfile.ZipFile(package.with_suffix(".snupkg")).namelist())
