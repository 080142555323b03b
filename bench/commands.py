"""Times whole commands and takes their peak memory. Usage: commands.py TOOL.dll. It needs 7 GB of disk."""

import os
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


def write_rockstar(path: Path, rows: int) -> None:
    """Rockstar's 41 columns, with its digits."""
    names = "ID DescID Mvir Vmax Vrms Rvir Rs Np X Y Z VX VY VZ".split() + [f"more{i}" for i in range(27)]
    random, lines = np.random.default_rng(1), []
    for mass in 1e11 / random.uniform(1e-4, 1, 10_000):
        radius, more = 0.0205 * np.cbrt(mass), random.uniform(size=27)
        sizes = " -1 %.4e %.2f %.2f %.3f %.3f 812" % (mass, radius, radius, radius, radius / 8)
        motion = " %.5f %.5f %.5f %.2f %.2f %.2f" % (*random.uniform(0, 1000, 3), *random.normal(0, 300, 3))
        lines.append(sizes + motion + " %.3e" * 10 % tuple(1e12 * more[:10]) + " %.5f" * 17 % tuple(more[10:]) + "\n")
    with path.open("w") as file:
        file.write(f"#{' '.join(names)}\n#a = 1.000000\n#Box size: 1000.000000 Mpc/h\n")
        file.writelines(f"{row}{lines[row % len(lines)]}" for row in range(rows))


def race_fread(folder: str) -> None:
    """The whole of `populate` against data.table's reading of the same ten columns, without R's start-up."""
    write_rockstar(Path(folder, "rockstar"), 3_000_000)
    script = """cat(system.time(data.table::fread("rockstar", skip = 3, header = FALSE, nThread = 2,
        select = c(1, 3, 6, 7, 9:14), showProgress = FALSE))[["elapsed"]])"""
    job = 'dotnet "$0" populate rockstar --count 1 --seed 1 --threads 2 -o out.npy'
    measure("ToolRockstar", job, folder, rounds=5)
    variables = {name: value for name, value in os.environ.items() if name != "OMP_NUM_THREADS"}
    times = [subprocess.check_output(["Rscript", "-e", script], cwd=folder, env=variables) for _ in range(5)]
    results["Fread"] = min(map(float, times))
    Path(folder, "rockstar").unlink()


def main() -> None:
    tool, halo = 'dotnet "$0"', "ic --mass 1e12 -c 10 --seed 1"
    with tempfile.TemporaryDirectory(dir=".") as folder:
        measure("ToolSample", f"{tool} sample -n 1e9 -c 10 --seed 1 --format raw", folder)
        measure("ToolVerify", f"{tool} verify --seed 1 --plot out.png", folder)
        race_fread(folder)
        for rows in "1e7", "1e6":
            write_catalogue(Path(folder, "haloes"), int(float(rows)))
            job = "populate haloes --count 1 --position-unit Mpc/h --box-size 250 --seed 1 --format npy"
            measure(f"ToolPopulate{rows}", f"{tool} {job}", folder)
        results["Loadtxt"] = min(timeit.repeat(lambda: np.loadtxt(f"{folder}/haloes", skiprows=1), number=1))
        measure("ToolIc5e6", f"{tool} {halo} -n 5e6 -o out.hdf5", folder)
        measure("ToolIc1e8", f"{tool} {halo} -n 1e8 -o out.hdf5", folder)
        measure("ToolIcNpy", f"{tool} {halo} -n 1e8 -o out.npy", folder)
        zeros = "dd if=/dev/zero of=out.raw bs=1000000 count=6400"
        measure("RawWrite", zeros, folder)
        measure("FlushedWrite", f"{zeros} conv=fsync", folder)
    Path("commands.tsv").write_text("".join(f"{name}\t{value}\n" for name, value in results.items()))


if __name__ == "__main__":
    main()
