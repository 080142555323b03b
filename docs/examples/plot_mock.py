"""Reads an HOD mock back, and plots a slice of it beside its occupation. Usage: plot_mock.py galaxies.hdf5"""

import sys
from math import erf

import h5py
import matplotlib.pyplot as plt
import numpy as np

masses = np.loadtxt("clusters.csv", delimiter=",", skiprows=1, usecols=1)
with h5py.File(sys.argv[1]) as mock:
    hosts, x, y, z = (mock[name][:] for name in ("halo_id", "x", "y", "z"))

# The model of Zheng et al. (2007), with the parameters of the call.
centrals = np.array([(1 + erf((log_mass - 12.3) / 0.26)) / 2 for log_mass in np.log10(masses)])
expected = centrals * (1 + ((masses - 10**11.4) / 10**12.8) ** 1.06)
print(f"{len(hosts)} galaxies, and the model expects {expected.sum():.0f}")

figure, (sky, occupation) = plt.subplots(1, 2, figsize=(11, 5), layout="constrained")
sky.plot(x[y < 15], z[y < 15], ".", markersize=2)
sky.set(title="a slice in redshift space", xlabel="x / (Mpc/h)", ylabel="z / (Mpc/h)", aspect=1)

edges, order = np.logspace(12, 15, 16), np.argsort(masses)
per_halo = np.histogram(masses[hosts], edges)[0] / np.histogram(masses, edges)[0]
occupation.loglog(masses[order], expected[order], label="model")
occupation.stairs(per_halo, edges, baseline=None, label="mock")
occupation.set(title="halo occupation distribution", xlabel="M200c / (Msun/h)", ylabel="galaxies in a halo")
occupation.legend()
figure.savefig("hod.png", dpi=100)
