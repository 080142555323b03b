"""Times two builds of the Python package and its C library, in turns. Usage: against.py EARLIER_FOLDER FOLDER."""

import ctypes
import importlib
import subprocess
import sys
import timeit
from typing import Any, Callable

import numpy as np

Job = Callable[[], object]
HALOES = 1_000_000


def load(folder: str) -> Any:
    sys.path.insert(0, folder)
    package = importlib.import_module("nfwfast")
    sys.path.pop(0)
    for name in [name for name in sys.modules if name.split(".")[0] == "nfwfast"]:
        del sys.modules[name]
    return package


def fit_step(nfwfast: Any, **options: str) -> Job:
    """One step of a fit: N(>M) is in proportion to M^-0.9 above 2e11, so most haloes are empty."""
    random, ids = np.random.default_rng(1), np.arange(HALOES)
    masses = np.minimum(2e11 * random.uniform(size=HALOES) ** (-1 / 0.9), 3e15)
    centres, motions = random.uniform(0, 400, (HALOES, 3)), random.normal(0, 300, (HALOES, 3))
    radii, concentrations = 0.2 * np.cbrt(masses / 1e12), 9 * (masses / 1e12) ** -0.1

    def step() -> object:
        centrals, satellites = nfwfast.zheng07(
            ids, masses, log_mmin=12.5, sigma_logm=0.26, log_m0=11.4, log_m1=13.85, alpha=1.06, seed=1, threads=1)
        points = nfwfast.populate(ids, centres, radii, concentrations, satellites, centrals=centrals, seed=1, threads=1,
                                  box_size=400, velocities=motions, masses=masses, kpc_per_unit=1000, **options)
        return points, ids[points.rows], points.central

    return step


def short_call(nfwfast: Any) -> Job:
    """Eight samples from C. The times include ctypes' own, so it is their difference that matters."""
    sample = nfwfast._library._library["nfwfast_sample"]
    profile, out = (ctypes.c_double * 4)(10, 1, 0, 1), (ctypes.c_double * 8)()
    return lambda: sample(profile, out, *map(ctypes.c_int64, (8, 1, 0, 0)), 1)


def race(label: str, jobs: list[Job], calls: int, rounds: int) -> None:
    times = [[1e9 * timeit.timeit(job, number=calls) / calls for job in jobs] for _ in range(rounds)]
    before, after = np.min(times, axis=0)
    print(f"| {label} | {before:.4g} | {after:.4g} | {before / after:.2f} |")


def race_apart(folders: list[str]) -> None:
    """In one process the builds share an allocator, so each also runs the fit's step in processes of its own."""
    def alone(folder: str) -> float:
        return float(subprocess.check_output([sys.executable, __file__, "--alone", folder]))

    before, after = np.min([[alone(folder) for folder in folders] for _ in range(3)], axis=0)
    print(f"| the same, each in a process of its own | {before:.4g} | {after:.4g} | {before / after:.2f} |")


if __name__ == "__main__" and sys.argv[1] == "--alone":
    print(1e9 * min(timeit.repeat(fit_step(load(sys.argv[2])), number=1, repeat=40)))
elif __name__ == "__main__":
    builds = [load(folder) for folder in sys.argv[1:]]
    race("`zheng07` and `populate` from Python, 10⁶ haloes", [fit_step(build) for build in builds], 1, 60)
    race_apart(sys.argv[1:])
    race("the same, now with `table32`", [fit_step(builds[0]), fit_step(builds[1], method="table32")], 1, 60)
    race("a short C call", [short_call(build) for build in builds], 1000, 500)
