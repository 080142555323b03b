"""Puts the C library into the package: the one installed under $NFWFAST_PREFIX, or else a fresh build."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent


class BuildWithLibrary(build_py):  # type: ignore[misc]  # setuptools has no annotations
    def run(self) -> None:
        super().run()
        package = (HERE if self.editable_mode else Path(self.build_lib)) / "nfwfast"
        with tempfile.TemporaryDirectory() as scratch:
            prefix = os.environ.get("NFWFAST_PREFIX") or build_library(scratch)
            for library in [Path(prefix, "lib/libnfwfast.so.1"), *Path(prefix).glob("lib/libnfwfast-*.so")]:
                shutil.copy(library, package)


def build_library(prefix: str) -> str:
    installer = HERE.parent / "NfwFast.Native/install"
    if not installer.exists():
        raise SystemExit("nfwfast: install from a whole clone, or set NFWFAST_PREFIX to an installed C library.")
    if subprocess.call(["bash", installer, prefix]):
        raise SystemExit("nfwfast: the C library did not build; the cause is above.")
    return prefix


# The library is loaded through ctypes, so one wheel serves every Python 3.
setup(cmdclass={"build_py": BuildWithLibrary}, options={"bdist_wheel": {"plat_name": "linux_x86_64"}})
