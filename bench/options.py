"""What each option of a sample, a mock or an equilibrium costs, over the plain job in the same run. One thread."""

import timeit
from functools import partial
from typing import Any, Callable

import numpy as np
from scipy.special import erf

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


def own_profiles(count: int) -> None:
    random = np.random.default_rng(1)
    c, radii = random.uniform(3, 20, count), random.uniform(100, 300, count)
    draw = partial(nfwfast.sample, count, seed=1, threads=1, out=np.empty(count))
    in_floats = partial(draw, out=np.empty(count, np.float32))
    race(f"{count} samples", {
        "own c": partial(draw, c),
        "own c and virial radius": partial(draw, c, virial_radius=radii),
        "own cuts too": partial(draw, c, virial_radius=radii, inner_radius=radii / 50, outer_radius=2 * radii),
        "own c, lambert32": partial(in_floats, c.astype(np.float32), method="lambert32"),
        "own c, polynomial32": partial(in_floats, c, method="polynomial32")})


def fit_steps(count: int = 1_000_000) -> None:
    """N(>M) is in proportion to M^-0.9 above 2e11, so a quarter of the haloes have galaxies."""
    random, ids = np.random.default_rng(1), np.arange(count)
    masses = np.minimum(2e11 * random.uniform(size=count) ** (-1 / 0.9), 3e15)
    columns = dict(positions=random.uniform(0, 400, (count, 3)), velocities=random.normal(0, 300, (count, 3)),
                   virial_radii=0.2 * np.cbrt(masses / 1e12), concentrations=9 * (masses / 1e12) ** -0.1, masses=masses)
    model = partial(nfwfast.zheng07, ids, log_mmin=12, sigma_logm=0.26, log_m0=11.4, log_m1=13.3, alpha=1.06, seed=1,
                    threads=1)
    central_means = (1 + erf((np.log10(masses) - 12) / 0.26)) / 2
    satellite_means = central_means * (np.maximum(masses - 10 ** 11.4, 0) / 10 ** 13.3) ** 1.06
    race("10⁶ haloes", {"zheng07": partial(model, masses),
                        "occupy": partial(nfwfast.occupy, ids, central_means, satellite_means, seed=1, threads=1)})

    mock = partial(nfwfast.populate, ids, seed=1, threads=1, box_size=400, kpc_per_unit=1000, redshift=0.5)
    centrals, satellites = model(masses)
    plain = partial(mock, counts=satellites, centrals=centrals, **columns)
    own = {name: random.uniform(0.8, 1.2, count) for name in ("velocity_bias", "concentration_bias", "outer_radius")}
    seen = partial(plain, stream=1, central_velocity_bias=0.3, redshift_space="radial", observer=[0, 0, -900])
    race("10⁶ haloes", {
        "populate": plain,
        "new options, one number each": partial(seen, hubble_parameter=130, velocity_bias=1.1),
        "new options, five more columns": partial(seen, dispersions=np.cbrt(masses) / 100, **own,
                                                  hubble_parameter=random.uniform(120, 140, count))})

    def step(given: dict[str, Any], **options: Any) -> object:
        drawn = model(given["masses"])
        return mock(counts=drawn.satellites, centrals=drawn.centrals, **given, **options)

    floats = {name: column.astype(np.float32) for name, column in columns.items()}
    race("a fit step", {"from doubles": partial(step, columns), "from floats": partial(step, floats)})
    race("a fit step", {"check_units=False": partial(step, columns, check_units=False),
                        "with the audit": partial(step, columns)})


if __name__ == "__main__":
    print("| job | time | over the plain one |\n| --- | ---: | ---: |")
    own_profiles(1_000_000)
    fit_steps()
    mock = partial(nfwfast.populate, np.arange(HALOES), [1, 2, 3], 0.2, 8, 100, masses=1e12, kpc_per_unit=1000,
                   box_size=400, concentration_bias=0.5, seed=1, threads=1)
    race("2·10⁶ satellites", {name: partial(mock, **options) for name, options in MOCKS.items()})
    builders = {name: partial(nfwfast.EquilibriumHalo, 1e12, 200, 10, **options) for name, options in MODELS.items()}
    race("set-up", dict(builders))
    out = (np.empty((PARTICLES, 3)), np.empty((PARTICLES, 3)))
    race("2·10⁶ particles",
         {name: partial(build().sample, PARTICLES, seed=1, threads=1, out=out) for name, build in builders.items()})
