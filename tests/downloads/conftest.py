"""tools/try-downloads starts these tests, and names the folder of downloads."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "tests/installed"))


@pytest.fixture(scope="session")
def path_without_sdk(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bin")
    for program in Path("/usr/bin").iterdir():
        if program.name not in ("dotnet", "dnx"):
            (folder / program.name).symlink_to(program)
    assert shutil.which("dotnet", path=folder) is None
    return str(folder)


@pytest.fixture
def user(tmp_path, path_without_sdk):
    """Runs bash as a user who has only the downloads, and returns what it prints."""
    variables = dict(PATH=path_without_sdk, HOME=str(tmp_path), ROOT=str(ROOT), LANG="C.UTF-8",
                     DOWNLOADS=os.environ["NFWFAST_DOWNLOADS"], CONDA=str(ROOT / "artifacts/conda"))

    def run(script):
        outcome = subprocess.run(["bash", "-c", "set -euo pipefail\n" + script], cwd=tmp_path, env=variables,
                                 capture_output=True, stdin=subprocess.DEVNULL, timeout=600)
        assert outcome.returncode == 0, (outcome.stdout[-2000:] + outcome.stderr[-4000:]).decode(errors="replace")
        return outcome.stdout.decode(errors="replace")

    return run
