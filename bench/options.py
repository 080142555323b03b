"""What each option of a mock or an equilibrium costs, over the plain job in the same run. One thread."""

import timeit
from functools import partial
from typing import Any, Callable

import numpy as np

import nfwfast

HALOES, PARTICLES = 20_000, 2_000_000
MOCKS: dict[str, dict[str, Any]] = {
    "plain": {},
    "tracer": dict(dispersion="tracer"),
    "redshift space": dict(redshift_space="z", omega_matter=0.3, hubble_constant=100, redshift=0),
    "triaxial": dict(major_axes=[1, 2, 3], b_to_a=0.8, c_to_a=0.6),
}
MODELS: dict[str, dict[str, Any]] = {
    "plain": {},
    "inner slope": dict(inner_slope=0.5),
    "anisotropy": dict(anisotropy=0.3),
    "every option": dict(inner_slope=1.3, anisotropy=0.2, anisotropy_radius=200, black_hole=1e8, bulge_mass=5e10,
                         bulge_radius=2),
}


def race(label: str, jobs: dict[str, Callable[[], object]]) -> None:
    times = np.min([[timeit.timeit(job, number=1) for job in jobs.values()] for _ in range(15)], axis=0)
    for name, seconds in zip(jobs, times):
        print(f"| {label}, {name} | {1e3 * seconds:.3g} ms | {seconds / times[0]:.2f} |")


if __name__ == "__main__":
    print("| job | time | over the plain one |\n| --- | ---: | ---: |")
    mock = partial(nfwfast.populate, np.arange(HALOES), [1, 2, 3], 0.2, 8, 100, masses=1e12, kpc_per_unit=1000,
                   box_size=400, concentration_bias=0.5, seed=1, threads=1)
    race("2·10⁶ satellites", {name: partial(mock, **options) for name, options in MOCKS.items()})
    builders = {name: partial(nfwfast.EquilibriumHalo, 1e12, 200, 10, **options) for name, options in MODELS.items()}
    race("set-up", dict(builders))
    out = (np.empty((PARTICLES, 3)), np.empty((PARTICLES, 3)))
    race("2·10⁶ particles",
         {name: partial(build().sample, PARTICLES, seed=1, threads=1, out=out) for name, build in builders.items()})
