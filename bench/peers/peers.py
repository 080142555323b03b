"""Times the Python package and its rivals, in ns an item, and writes the formula's answers to the probes."""

import timeit
from pathlib import Path
from typing import Any, Callable

import numpy as np
from galpy.df import isotropicNFWdf
from galpy.potential import NFWPotential
from scipy import integrate, special

import nfwfast

N, HALOES = 10_000, 1_000_000


def mass(x: Any) -> Any:
    return np.log(1 + x) - x / (1 + x)


def formula(p: Any, c: Any) -> Any:
    return -(1 + 1 / special.lambertw(-np.exp(-p * mass(c) - 1)).real) / c


class Catalogue:
    """The haloes of WholeHaloes.cs."""

    def __init__(self) -> None:
        def column(stream: int, *shape: int) -> Any:
            return nfwfast.uniform((HALOES, *shape), seed=1, stream=stream)

        self.centres, self.motions = 1000 * column(1, 3), 600 * (column(2, 3) - 0.5)
        self.radii, self.concentrations = 0.2 + column(3), 3 + 17 * column(4)
        self.masses, self.counts = 1e14 * self.radii ** 3, (-10.51 * np.log(column(5))).astype(np.int64)

        # NumPy gets the Jeans integral from a table, which is not timed.
        self.logs = np.linspace(-14, 14, 2000)
        x = np.exp(self.logs)
        outwards = -integrate.cumulative_trapezoid((mass(x) / (x * (1 + x)) ** 2)[::-1], self.logs[::-1], initial=0)
        self.dispersions = np.sqrt(x * (1 + x) ** 2 * outwards[::-1])

    def with_numpy(self) -> object:
        random, rows = np.random.default_rng(1), np.repeat(np.arange(HALOES), self.counts)
        c, count = self.concentrations[rows], len(rows)
        q, z, phi = formula(random.random(count), c), random.uniform(-1, 1, count), random.uniform(0, 2 * np.pi, count)
        across = np.sqrt(1 - z * z)
        offsets = np.stack([across * np.cos(phi), across * np.sin(phi), z], axis=1) * (q * self.radii[rows])[:, None]
        scales = np.sqrt(4.30091727e-9 * self.masses * self.concentrations / (self.radii * mass(self.concentrations)))
        sigma = scales[rows] * np.interp(np.log(c * q), self.logs, self.dispersions)
        velocities = self.motions[rows] + sigma[:, None] * random.standard_normal((count, 3))
        return (self.centres[rows] + offsets) % 1000, velocities

    def with_nfwfast(self) -> object:
        return nfwfast.populate(np.arange(HALOES), self.centres, self.radii, self.concentrations, self.counts, seed=1,
                                velocities=self.motions, masses=self.masses, kpc_per_unit=1000, box_size=1000,
                                threads=1)


def best_times(rounds: int, **jobs: tuple[int, Callable[[], object]]) -> dict[str, float]:
    """Each job is the items in a call, and the call. The jobs take turns, so that they meet the same noise."""
    times = [[1e9 * min(timeit.repeat(job, number=1, repeat=2)) / items for items, job in jobs.values()]
             for _ in range(rounds)]
    return {name: min(column) for name, *column in zip(jobs, *times)}


def main() -> None:
    catalogue, galpy = Catalogue(), isotropicNFWdf(pot=NFWPotential(amp=1, a=1), rmax=10)
    points = int(catalogue.counts.sum())
    results = best_times(
        2500,
        PythonSample=(N, lambda: nfwfast.sample(N, 10, seed=1, threads=1)),
        PythonPolynomial=(N, lambda: nfwfast.sample(N, 10, seed=1, threads=1, method="polynomial")),
        PythonRnfw=(N, lambda: nfwfast.rnfw(1e4, 10)),
        SciPy=(N, lambda: formula(np.random.rand(N), 10)),
        NumPyUniform=(N, lambda: np.random.rand(N)),
        NumPyNormal=(N, lambda: np.random.randn(N)),
    ) | best_times(
        25,
        PythonSampleLong=(100 * N, lambda: nfwfast.sample(100 * N, 10, seed=1, threads=1)),
        SciPyLong=(100 * N, lambda: formula(np.random.rand(100 * N), 10)),
    ) | best_times(
        2,
        NumPyCatalogue=(points, catalogue.with_numpy),
        PythonCatalogue=(points, catalogue.with_nfwfast),
        Galpy=(1_000_000, lambda: galpy.sample(n=1_000_000, return_orbit=False)),
    )
    Path("python.tsv").write_text("".join(f"{name}\t{time}\n" for name, time in results.items()))
    formula(np.fromfile("probes.raw"), 10).tofile("SciPy.raw")


if __name__ == "__main__":
    main()
