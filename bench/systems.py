"""Times `ic` with many haloes, a bulge and each format, and prints a table. Usage: systems.py TOOL.dll."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

HALO, ROUNDS = "--mass 1e12 -c 10", 3
BULGE = "--bulge-mass 5e10 --bulge-radius 2"
FORMATS = "hdf5", "gadget2", "tipsy"
DISCARD = "--format npy -o /dev/null"


def write_subhaloes(path: Path, rows: int, alike: bool) -> None:
    """Those that are alike differ only in scale. The others each have their own concentration and stripping."""
    random = np.random.default_rng(1)
    masses = 1e8 / random.uniform(0.01, 1, rows)
    radii = 0.0206 * np.cbrt(masses)
    concentrations = np.full(rows, 15) if alike else random.uniform(10, 25, rows)
    tidal_radii = radii * (0.5 if alike else random.uniform(0.2, 1, rows))
    columns = [masses, radii, concentrations, tidal_radii, *random.normal(0, 100, (6, rows))]
    np.savetxt(path, np.transpose(columns), header="mass virial_radius concentration tidal_radius x y z vx vy vz")


def race(folder: str, *calls: str, rounds: int = ROUNDS) -> None:
    """Runs the calls in turns, and prints each one's best time, also over that of the first, and its most memory."""
    def run(call: str) -> list[float]:
        script = f'/usr/bin/time -f "%e %M" dotnet "$0" ic --seed 1 {call} && rm -f out.*'
        said = subprocess.run(["sh", "-c", script, sys.argv[1]], cwd=folder, check=True, stderr=subprocess.PIPE).stderr
        return [float(word) for word in said.split()[-2:]]

    runs = np.array([[run(call) for call in calls] for _ in range(rounds)])
    seconds, megabytes = runs[:, :, 0].min(axis=0), runs[:, :, 1].max(axis=0) * 1024e-6
    for call, own, memory in zip(calls, seconds, megabytes):
        flags = call.removesuffix(DISCARD).strip()
        print(f"| `{flags}` | {own:.2f} | {own / seconds[0]:.2f} | {memory:.0f} |", flush=True)


def main() -> None:
    print("| `ic` with | seconds | over the first of its group | MB |\n| --- | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory(dir=".") as folder:
        Path(folder, "merger").write_text("mass separation pericentre eccentricity\n1e12 NA NA NA\n3e11 500 40 1")
        for rows in 200, 1000, 10_000:
            write_subhaloes(Path(folder, f"alike{rows}"), rows, alike=True)
            write_subhaloes(Path(folder, f"unlike{rows}"), rows, alike=False)

        particles = [f"{HALO} -n 2e8", "--haloes merger -c 10 -n 2e8", "--haloes alike1000 -n 2e8",
                     f"{HALO} {BULGE} -n 1 --bulge-particles 2e8"]
        race(folder, *(f"{call} {DISCARD}" for call in particles))
        race(folder, *(f"--haloes unlike200 -n 1e6 --threads {threads} {DISCARD}" for threads in (1, 2)))
        race(folder, *(f"--haloes alike{rows} -n {1000 * rows} {DISCARD}" for rows in (1000, 10_000)))
        for rows in 1000, 10_000:
            unlike = f"--haloes unlike{rows} -n {1000 * rows}"
            race(folder, f"{unlike} {DISCARD}", f"{unlike} --method table32 {DISCARD}", rounds=1)
        for count in "5e6", "5e7":
            race(folder, *(f"{HALO} -n {count} --precision single -o out.{name}" for name in FORMATS))


if __name__ == "__main__":
    main()
