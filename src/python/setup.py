"""Puts the C library into the package: the one installed under $NFWFAST_PREFIX, or else a fresh build."""

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent

IS_MAC = sys.platform == "darwin"
LIBRARY = "libnfwfast.1.dylib" if IS_MAC else "libnfwfast.so.1"

# No manylinux tag for Arm64 is older than this glibc.
OLDEST_GLIBC = 17

# The values of e_machine, at byte 18 of an ELF file.
MACHINES = {62: "x86_64", 183: "aarch64"}


class BuildWithLibrary(build_py):  # type: ignore[misc]  # setuptools has no annotations
    def run(self) -> None:
        super().run()
        package = (HERE if self.editable_mode else Path(self.build_lib)) / "nfwfast"
        for stale in package.glob("libnfwfast*"):
            stale.unlink()

        with tempfile.TemporaryDirectory() as scratch:
            prefix = os.environ.get("NFWFAST_PREFIX") or build_library(scratch)
            for library in [Path(prefix, "lib", LIBRARY), *Path(prefix).glob("lib/libnfwfast-*.so")]:
                shutil.copy(library, package)
            (package / "licenses").mkdir(exist_ok=True)
            for licence in Path(prefix).glob("share/doc/nfwfast/*"):
                shutil.copy(licence, package / "licenses")
            (package / "include").mkdir(exist_ok=True)
            for header in Path(prefix).glob("include/nfwfast*.h"):
                shutil.copy(header, package / "include")

        self.distribution.platform_tag = platform_tag(list(package.glob("libnfwfast*")))


class WithBinaries(Distribution):  # type: ignore[misc]
    """Installs among the platform's own packages."""

    def has_ext_modules(self) -> bool:
        return True


class WheelForEveryPython(bdist_wheel):  # type: ignore[misc]
    """The library is loaded through ctypes, so one wheel supports every Python 3."""

    def get_tag(self) -> tuple[str, str, str]:
        # An editable install asks before anything is built.
        return "py3", "none", getattr(self.distribution, "platform_tag", None) or super().get_tag()[2]


def build_library(prefix: str) -> str:
    installer = HERE.parent / "NfwFast.Native/install"
    if not installer.exists():
        raise SystemExit("nfwfast: install from a whole clone, or set NFWFAST_PREFIX to an installed C library.")
    if subprocess.call(["bash", installer, prefix]):
        raise SystemExit("nfwfast: the C library did not build; the cause is above.")
    return prefix


def platform_tag(libraries: list[Path]) -> str:
    """On Linux the libraries need glibc alone, so the newest version of its symbols decides PEP 600's tag."""
    if IS_MAC:
        return f"macosx_{platform.mac_ver()[0].split('.')[0]}_0_{platform.machine()}"
    images = [library.read_bytes() for library in libraries]
    (machine,) = {MACHINES[int.from_bytes(image[18:20], "little")] for image in images}
    newest = max(int(minor) for image in images for minor in re.findall(rb"\0GLIBC_2\.(\d+)", image))
    return f"manylinux_2_{max(newest, OLDEST_GLIBC)}_{machine}"


# The licence is given here, because no form of it in pyproject.toml suits both old and new setuptools.
setup(license="MIT", distclass=WithBinaries,
      cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForEveryPython})
