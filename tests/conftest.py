"""tests/run builds the tool and installs the C library and the Python package before it starts these tests."""

import io
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture
def shell(tmp_path):
    """Runs a line of bash in a new folder, and returns its outcome if it succeeds."""
    prefix = os.environ["NFWFAST_PREFIX"]
    tool = ROOT / "artifacts/tool/NfwFast.Cli.dll"
    variables = dict(os.environ, ROOT=str(ROOT), TOOL=str(tool), PKG_CONFIG_PATH=f"{prefix}/lib/pkgconfig")

    def run(script):
        # Open MPI keeps to shared memory and loopback, and may run as root in a container.
        preamble = """set -euo pipefail
            nfwfast() { dotnet "$TOOL" "$@"; }
            mpirun() { command mpirun --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader \
                --mca oob_tcp_if_include lo "$@"; }
            """
        outcome = subprocess.run(["bash", "-c", preamble + script], cwd=tmp_path, env=variables, capture_output=True,
                                 stdin=subprocess.DEVNULL, timeout=600)
        assert outcome.returncode == 0, (outcome.stdout[-2000:] + outcome.stderr[-4000:]).decode(errors="replace")
        return outcome

    return run


@pytest.fixture
def refusal(shell, tmp_path):
    """The one line with which the tool refuses a call. It must exit with the given code, and leave no output."""
    def run(arguments, exit_code=1):
        outcome = shell(f"nfwfast {arguments} -o refused.csv || echo $?")
        [line] = outcome.stderr.decode().splitlines()
        assert int(outcome.stdout) == exit_code, line
        assert line.startswith("nfwfast: ") and line.isprintable()
        assert not (tmp_path / "refused.csv").exists()
        return line

    return run


@pytest.fixture
def tool(shell):
    """The array that the C# tool writes."""
    return lambda arguments: np.load(io.BytesIO(shell(f"nfwfast {arguments} --format npy").stdout))
