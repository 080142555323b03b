"""Red and emission-line galaxies in one invented catalogue, in redshift space. Units are Mpc/h and Msun/h."""

from typing import Any

import numpy as np
from scipy.special import erfc

import nfwfast

random, count = np.random.default_rng(1), 500_000
ids, positions = np.arange(count), random.uniform(0, 500, (count, 3))
log_mass = np.minimum(11.3 + random.exponential(0.5, count), 15.3)
masses = 10 ** log_mass
radii = nfwfast.virial_radii(masses, "200c", omega_matter=0.3, kpc_per_unit=1000, redshift=0.8, hubble_constant=100)
median = nfwfast.concentrations(masses, "duffy08", "200c", redshift=0.8, hubble_constant=100)
concentrations = nfwfast.add_scatter(ids, median, 0.16, seed=1)

# Red galaxies set in above a mass. Emission-line ones peak at one, and prefer diffuse haloes: assembly bias.
is_diffuse = concentrations < median
red = erfc((12.9 - log_mass) / 0.4) / 2
emitting = 0.2 * np.exp(-((log_mass - 11.9) / 0.3) ** 2 / 2) * np.where(is_diffuse, 1.5, 0.5)
red_satellites, emitting_satellites = red * masses / 1e14, (masses / 3e13) ** 0.8


def tail_density(x: Any) -> Any:
    """Of the emission-line satellites, 58% lie in a tail with dN/dr = exp(-r / (6 rs)). They are a third tracer."""
    return np.exp(-x / 6) / x ** 2


tail = nfwfast.Profile.from_function(tail_density, scale_radius=6)
profiles: dict[str, dict[str, Any]] = {
    "red": {}, "emission-line": {}, "emission-line tail": dict(profile=tail, outer_radius=10)}
central_means = np.array([red, emitting * (1 - red), 0 * red])
satellite_means = np.array([red_satellites, 0.42 * emitting_satellites, 0.58 * emitting_satellites])
centrals, satellites = nfwfast.occupy(ids, central_means, satellite_means, seed=1)

for tracer, (name, profile) in enumerate(profiles.items()):
    galaxies = nfwfast.populate(
        ids, positions, radii, concentrations, satellites[tracer], centrals=centrals[tracer], masses=masses,
        kpc_per_unit=1000, box_size=500, redshift=0.8, redshift_space="z", hubble_parameter=156,
        central_velocity_bias=0.3, method="table32", seed=1, stream=tracer, **profile)
    found = np.bincount(galaxies.rows, minlength=count)
    expected = central_means[tracer] + satellite_means[tracer]
    print(f"{name}: {found.sum()} galaxies; for each halo, measured and model")
    for low in (11.5, 12.5, 13.5):
        rows = [(low <= log_mass) & (log_mass < low + 1) & half for half in (is_diffuse, ~is_diffuse)]
        diffuse, dense = (f"{found[chosen].mean():.3f} {expected[chosen].mean():.3f}" for chosen in rows)
        print(f"  log M from {low}: diffuse {diffuse}, dense {dense}")
