"""Writes clusters.csv, a stand-in for a halo finder's catalogue: 20,000 haloes with masses but no radii."""

import numpy as np

random, haloes = np.random.default_rng(1), 20_000
masses = 1e12 / random.uniform(0.001, 1, haloes)
centres, motions = random.uniform(0, 150, (haloes, 3)), random.normal(0, 300, (haloes, 3))
np.savetxt("clusters.csv", np.column_stack([np.arange(haloes), masses, centres, motions]), fmt="%.7g", delimiter=",",
           header="id,m200c [Msun/h],x [Mpc/h],y,z,vx [km/s],vy,vz", comments="")
