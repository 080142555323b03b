"""Galaxies in a catalogue that is held in NumPy arrays."""

import numpy as np

import nfwfast

# A stand-in for a halo finder's output: Msun/h and comoving Mpc/h, at a = 0.5 in a box of 250.
random, haloes = np.random.default_rng(1), 100_000
ids = np.arange(haloes)
masses = 1e12 * random.uniform(0.001, 1, haloes) ** -1.0
centres, motions = random.uniform(0, 250, (haloes, 3)), random.normal(0, 300, (haloes, 3))
radii, concentrations = 0.2 * np.cbrt(masses / 1e12), 9 * (masses / 1e12) ** -0.1

centrals, satellites = nfwfast.zheng07(
    ids, masses, log_mmin=12.0, sigma_logm=0.26, log_m0=11.4, log_m1=13.3, alpha=1.06, seed=1)
galaxies = nfwfast.populate(
    ids, centres, radii, concentrations, satellites, centrals=centrals, seed=1, box_size=250,
    velocities=motions, masses=masses, kpc_per_unit=1000, scale_factor=0.5)

hosts = ids[galaxies.rows]
print(f"{len(galaxies.positions)} galaxies, {galaxies.central.sum()} of them central, in {len(set(hosts))} haloes")
