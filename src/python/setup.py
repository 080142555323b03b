"""Puts the C library into the package: the one installed under $NFWFAST_PREFIX, or else a fresh build."""

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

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
            shutil.copy(Path(prefix, "include/nfwfast.h"), package / "include")

        # The library is loaded through ctypes, so one wheel serves every Python 3.
        wheel = self.distribution.get_command_obj("bdist_wheel")
        wheel.plat_name, wheel.plat_name_supplied = platform_tag(list(package.glob("libnfwfast*"))), True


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


setup(cmdclass={"build_py": BuildWithLibrary})
