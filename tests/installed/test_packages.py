"""Each package is built from a fresh clone of the working tree, and used outside it."""

import re
import sys
import zipfile

import nfwfast
import numpy as np
import pytest

from programs import ROOT

CLONE = """git init -q origin
    (cd "$ROOT"; git ls-files -z -co --exclude-standard | tar c --null --ignore-failed-read -T -) | tar x -C origin
    git -C origin add -A; git -C origin -c user.name=test -c user.email=test@nfwfast.invalid commit -qm copy
    git clone -q origin clone
    """
PIP = f"{sys.executable} -m pip --disable-pip-version-check -q"
OFFLINE = "--no-index --no-build-isolation"
VENV = f"unset PYTHONPATH; {sys.executable} -m venv --without-pip --system-site-packages venv; "


@pytest.mark.parametrize("script", [
    pytest.param(f"unset NFWFAST_PREFIX; venv/bin/python -m pip install {OFFLINE} "
                 '"git+file://$PWD/origin#subdirectory=src/python"', marks=pytest.mark.lengthy),
    f"{PIP} wheel {OFFLINE} --no-deps clone/src/python; venv/bin/python -m pip install {OFFLINE} ./*manylinux*.whl",
], ids=["git", "wheel"])
def test_pip_installs_a_package_that_needs_nothing_else(shell, tool, script):
    shell(CLONE + VENV + script + "; rm -rf origin clone")
    drawn = shell("env -i venv/bin/python -c 'import nfwfast; print(nfwfast.sample(1, 10, seed=1)[0])'").stdout
    assert float(drawn) == tool("sample -n 1 -c 10 --seed 1")[0]


@pytest.mark.lengthy
def test_the_dotnet_packages_install_and_run(shell, tool, tmp_path):
    shell(CLONE + "dotnet pack clone/NfwFast.sln -o packages; rm -rf origin clone")
    for name in ("NfwFast", "NfwFast.Haloes", "NfwFast.Formats", "NfwFast.MathNet"):
        (package,) = (tmp_path / "packages").glob(f"{name}.[0-9]*.nupkg")
        assert {"README.md", f"lib/net10.0/{name}.xml"} <= set(zipfile.ZipFile(package).namelist())
        assert f"lib/net10.0/{name}.pdb" in zipfile.ZipFile(package.with_suffix(".snupkg")).namelist()
    (package,) = (tmp_path / "packages").glob("NfwFast.Haloes.*.nupkg")
    engine = f'<dependency id="NfwFast" version="[{package.stem.removeprefix("NfwFast.Haloes.")}]"'
    assert engine in zipfile.ZipFile(package).read("NfwFast.Haloes.nuspec").decode()
    (package,) = (tmp_path / "packages").glob("NfwFast.Cli.*.nupkg")
    platforms = {name.split("/")[4] for name in zipfile.ZipFile(package).namelist() if "/native/" in name}
    assert platforms == {"linux-x64", "linux-arm64", "osx", "win-x64"}

    version = package.stem.removeprefix("NfwFast.Cli.")
    (tmp_path / "app").mkdir()
    (tmp_path / "app/app.csproj").write_text(f"""<Project Sdk="Microsoft.NET.Sdk">
        <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
        <ItemGroup><PackageReference Include="NfwFast.Haloes;NfwFast.MathNet" Version="{version}" /></ItemGroup>
        </Project>""")
    (tmp_path / "app/Program.cs").write_text("""var radii = new double[1];
        new NfwFast.MathNet.NavarroFrenkWhite(10).Profile.Sample(radii, new NfwFast.RandomStream(1));
        System.Console.Write(System.FormattableString.Invariant(
            $"{radii[0]} {NfwFast.Haloes.EquilibriumHalo.VirialRadiusOf(1e12):F0}"));""")

    # A cache of its own, so that no earlier package of this version is taken. The usual one serves the dependencies.
    printed = shell(f"""cache=$(dotnet nuget locals global-packages --list --force-english-output | cut -d' ' -f2-)
        export NUGET_PACKAGES=$PWD/cache
        dotnet tool install NfwFast.Cli --version {version} --source packages --tool-path bin >&2
        export DOTNET_ROOT=$(dirname "$(realpath "$(command -v dotnet)")")
        bin/nfwfast sample -n 1e7 -c 10 --seed 1 -o radii.npy
        bin/nfwfast verify -n 1e5 --seed 1 --plot figure.png >&2
        dotnet restore app --source "$PWD/packages" --source "$cache" >&2
        dotnet run --no-restore --project app""").stdout.split()
    radii = np.load(tmp_path / "radii.npy")
    assert len(radii) == 10 ** 7 and np.array_equal(radii[:1000], tool("sample -n 1000 -c 10 --seed 1"))
    assert (float(printed[0]), printed[1]) == (radii[0], b"206")
    assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.lengthy
def test_the_readme_command_builds_when_the_package_folder_has_no_final_slash(shell, tool, tmp_path):
    shell(CLONE + """cache=$(dotnet nuget locals global-packages --list --force-english-output | cut -d' ' -f2-)
        cd clone
        NUGET_PACKAGES=${cache%/} dotnet run -c Release --project src/NfwFast.Cli -- \
            sample -n 1000 -c 10 --seed 1 --method polynomial -o radii.npy""")
    expected = tool("sample -n 1000 -c 10 --seed 1 --method polynomial")
    assert np.array_equal(np.load(tmp_path / "clone/radii.npy"), expected)


@pytest.mark.parametrize("prefix, machine", [
    ("prefix", "x86_64"), pytest.param("prefix-arm64", "aarch64", marks=pytest.mark.lengthy)])
def test_a_wheel_is_tagged_for_the_glibc_that_it_needs_and_needs_nothing_else(shell, tmp_path, prefix, machine):
    shell(CLONE + f'NFWFAST_PREFIX="$ROOT/artifacts/{prefix}" {PIP} wheel {OFFLINE} --no-deps clone/src/python')
    (wheel,) = tmp_path.glob("*.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path)
    needs = shell("readelf --version-info --dynamic --wide nfwfast/libnfwfast*").stdout.decode()
    newest = max(map(int, re.findall(r"Name: GLIBC_2\.(\d+)", needs)))
    assert wheel.name.endswith(f"-py3-none-manylinux_2_{newest}_{machine}.whl")
    (information,) = tmp_path.glob("*.dist-info")
    assert "Root-Is-Purelib: false" in (information / "WHEEL").read_text()
    assert "\nLicense: MIT\n" in (information / "METADATA").read_text()
    assert (tmp_path / "nfwfast/inline.py").read_text() == (ROOT / "src/inline/nfwfast_inline.py").read_text()
    libraries = set(re.findall(r"Shared library: \[([a-z]+)", needs))
    assert {"libc"} <= libraries <= {"libc", "libm", "libdl", "libpthread", "librt", "ld"}


def test_each_package_states_the_version_of_the_library_and_any_other_tag_is_refused(shell):
    shell(f'"$ROOT/tools/check-tag" v{nfwfast.__version__}')
    refused = shell('"$ROOT/tools/check-tag" v99.0.0 || echo $?')
    assert refused.stdout == b"1\n" and refused.stderr.count(b"the tag is v99.0.0, but") == 3


def test_r_cmd_check_has_no_warning(shell):
    # An empty list of repositories keeps the check off the network.
    report = shell(CLONE + """echo 'options(repos = character())' > profile; export R_PROFILE_USER=$PWD/profile
        R CMD build clone/src/r >&2; R CMD check --no-manual nfwfast_*.tar.gz""").stdout.decode()
    assert re.search(r"^Status: (OK|\d+ NOTEs?)$", report, re.MULTILINE), report
