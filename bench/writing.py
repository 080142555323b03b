"""Times whole commands that write files, and prints a table. It needs 8 GB of disk.

Usage: writing.py TOOL [EARLIER_TOOL], each the program of an unpacked download.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HALO = "ic --mass 1e12 -c 10 --seed 1"
CATALOGUE = Path(__file__).resolve().parents[1] / "docs/examples/haloes.csv"
LARGE = ["sample -n 1e9 -c 10 --seed 1 -o out.npy",
         *(f"{HALO} -n 1e8 -o out.{extension}" for extension in ("npy", "hdf5", "tipsy")),
         f"{HALO} -n 1e8 --format gadget2 -o out.g2"]
SMALL = [f"{HALO} -n 1000 -o out.hdf5", f"populate {CATALOGUE} --count 200 --box-size 10 --seed 1 -o out.hdf5"]


def run(command: str) -> tuple[float, int]:
    """The seconds that a command takes in an empty folder, and the bytes that it writes there."""
    with tempfile.TemporaryDirectory(dir=".") as folder:
        start = time.perf_counter()
        subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
        seconds = time.perf_counter() - start
        written = sum(file.stat().st_size for file in Path(folder).iterdir())
    subprocess.run("sync", check=True)
    return seconds, written


def race_dd(tool: Path, arguments: str) -> None:
    """A disk's speed drifts, so the two take turns and the median ratio counts."""
    rounds = []
    for _ in range(3):
        ours, written = run(f"{tool} {arguments}")
        zeros, _ = run(f"dd if=/dev/zero of=out bs=1000000 count={round(written / 1e6)} conv=fsync")
        rounds.append((ours, zeros, ours / zeros))
    ours, zeros, ratio = (statistics.median(column) for column in zip(*rounds))
    print(f"| `{arguments}`, against dd | {ours:.3g} | {zeros:.3g} | {ratio:.2f} |", flush=True)


def race_earlier(tools: list[Path], arguments: str) -> None:
    rounds = [[run(f"{tool} {arguments}")[0] for tool in tools] for _ in range(15)]
    ours, earlier = (min(column) for column in zip(*rounds))
    print(f"| `{arguments.split()[0]}` of 1,000 points | {ours:.3g} | {earlier:.3g} | {ours / earlier:.2f} |")


if __name__ == "__main__":
    programs = [Path(name).resolve() for name in sys.argv[1:]]
    print("| command | seconds | those of the other | ratio |\n| --- | ---: | ---: | ---: |")
    for job in SMALL if len(programs) > 1 else []:
        race_earlier(programs, job)
    for job in LARGE:
        race_dd(programs[0], job)
