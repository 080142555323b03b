"""Times whole commands and takes their peak memory. Usage: commands.py TOOL.dll. It needs 7 GB of disk."""

import re
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path

import numpy as np

results: dict[str, float] = {}


def measure(name: str, command: str, folder: str, rounds: int = 3) -> None:
    """Keeps the best time in seconds, and the most memory in MB. What the command writes is removed."""
    runs = []
    for _ in range(rounds):
        script = f'/usr/bin/time -f "%e %M" {command} >/dev/null && rm -f out.*'
        said = subprocess.run(["sh", "-c", script, sys.argv[1]], cwd=folder, check=True, stderr=subprocess.PIPE).stderr
        reading = re.search(rb"^read .* in ([\d.]+) s", said, re.MULTILINE)
        runs.append([*map(float, said.split()[-2:]), float(reading[1]) if reading else 0])
    seconds, kibibytes, reading_seconds = zip(*runs)
    results.update({name: min(seconds), name + "MB": max(kibibytes) * 1024e-6, name + "Reading": min(reading_seconds)})


def write_catalogue(path: Path, rows: int) -> None:
    """Ten columns, with as many digits as halo finders give."""
    values = np.random.default_rng(1).uniform(0.1, 1, (100_000, 9)) * [250, 250, 250, 500, 500, 500, 1e14, 1, 20]
    lines = [" %.5f %.5f %.5f %.2f %.2f %.2f %.4e %.4f %.3f\n" % tuple(row) for row in values]
    with path.open("w") as file:
        file.write("id x y z vx vy vz mvir rvir c\n")
        file.writelines(f"{row}{lines[row % len(lines)]}" for row in range(rows))


def main() -> None:
    tool, halo = 'dotnet "$0"', "ic --mass 1e12 -c 10 --seed 1"
    with tempfile.TemporaryDirectory(dir=".") as folder:
        measure("ToolSample", f"{tool} sample -n 1e9 -c 10 --seed 1 --format raw", folder)
        measure("ToolVerify", f"{tool} verify --seed 1 --plot out.png", folder)
        for rows in "1e7", "1e6":
            write_catalogue(Path(folder, "haloes"), int(float(rows)))
            job = "populate haloes --count 1 --position-unit Mpc/h --box-size 250 --seed 1 --format npy"
            measure(f"ToolPopulate{rows}", f"{tool} {job}", folder)
        results["Loadtxt"] = min(timeit.repeat(lambda: np.loadtxt(f"{folder}/haloes", skiprows=1), number=1))
        measure("ToolIc5e6", f"{tool} {halo} -n 5e6 -o out.hdf5", folder)
        measure("ToolIc1e8", f"{tool} {halo} -n 1e8 -o out.hdf5", folder)
        measure("ToolIcNpy", f"{tool} {halo} -n 1e8 -o out.npy", folder)
        measure("RawWrite", "dd if=/dev/zero of=out.raw bs=1000000 count=6400", folder)
    Path("commands.tsv").write_text("".join(f"{name}\t{value}\n" for name, value in results.items()))


if __name__ == "__main__":
    main()
