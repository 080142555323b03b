"""Times the files of src/inline and their rivals, in turns. Usage: one_at_a_time.py LIBRARY."""

import ctypes
import sys
import timeit
from functools import partial
from typing import Any, Callable

import jax
import numba
import numpy as np
from scipy.special import lambertw

from nfwfast_inline import nfw_quantile, nfw_quantile_scalar

# Enough inputs that no CPU learns a rival's branches.
COUNT = 200_000

# The slower contender, the faster one, and the goal for the ratio of their times.
GOALS = [("Boost.Math", "header", "≥", 2), ("GSL", "header", "≥", 5), ("accept–reject", "nfw_distribution", "≥", 1),
         ("numba", "header", "≤", 1.3), ("SciPy", "NumPy", "≥", 1), ("SciPy", "JAX", "≥", 10),
         ("a position on Boost.Math", "nfw_position", "≥", 2.5), ("GSL's dilogarithm", "nfw_dispersion", "≥", 5),
         ("SciPy on 1", "ours on 1", "≥", 1), ("ours on 10", "SciPy on 10", "≤", 3),
         ("SciPy on 1000", "ours on 1000", "≥", 1)]

compiled_quantile = numba.njit(nfw_quantile_scalar)


def each_by_numba(p: Any, c: Any, radii: Any) -> None:
    for i in range(len(p)):
        radii[i] = compiled_quantile(p[i], c[i])


def by_scipy(p: Any, c: Any) -> Any:
    return -(1 + 1 / lambertw(-np.exp(-p * (np.log(1 + c) - c / (1 + c)) - 1)).real) / c


def main() -> None:
    jax.config.update("jax_enable_x64", True)
    random, library = np.random.default_rng(1), ctypes.CDLL(sys.argv[1])
    p, c, radii = random.uniform(size=COUNT), random.uniform(3, 20, COUNT), np.zeros(COUNT)
    in_c = {"header": "header", "Boost.Math": "boost", "GSL": "gsl", "nfw_distribution": "distribution",
            "accept–reject": "rejection", "nfw_position": "position", "a position on Boost.Math": "boost_position",
            "nfw_dispersion": "dispersion", "GSL's dilogarithm": "dilogarithm"}
    jobs: dict[str, Callable[[], object]] = {
        label: partial(library[f"each_by_{name}"], p.ctypes, c.ctypes, radii.ctypes, COUNT)
        for label, name in in_c.items()}
    jitted = partial(jax.jit(nfw_quantile), jax.numpy.asarray(p), jax.numpy.asarray(c))
    jobs |= {"numba": partial(numba.njit(each_by_numba), p, c, radii), "SciPy": partial(by_scipy, p, c),
             "NumPy": partial(nfw_quantile, p, c), "JAX": lambda: jitted().block_until_ready()}

    rounds = [[timeit.timeit(job, number=1) for job in jobs.values()] for _ in range(40)]
    times = dict(zip(jobs, 1e9 * np.min(rounds, axis=0) / COUNT))
    for size in 1, 10, 1000:
        fractions = float(p[0]) if size == 1 else p[:size]
        for label, function in ("ours", nfw_quantile), ("SciPy", by_scipy):
            seconds = min(timeit.repeat(partial(function, fractions, 10.0), number=100, repeat=30))
            times[f"{label} on {size}"] = 1e9 * seconds / 100
    print("| one radius at a time | ns | ratio | goal |\n| --- | --- | ---: | --- |")
    for top, bottom, side, goal in GOALS:
        ratio = times[top] / times[bottom]
        verdict = "" if (ratio >= goal if side == "≥" else ratio <= goal) else ", **missed**"
        print(f"| {top} / {bottom} | {times[top]:.3g} / {times[bottom]:.3g} | {ratio:.2f} | {side} {goal}{verdict} |")


if __name__ == "__main__":
    main()
