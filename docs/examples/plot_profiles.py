"""Plots the density of the particles that any_profile.c drew, against Einasto's formula and the table's rows."""

import matplotlib.pyplot as plt
import numpy as np

haloes = np.fromfile("particles.raw", np.float32).reshape(2, -1, 4)
rows = np.loadtxt("docs/examples/cored_halo.txt", skiprows=1)
figure, panels = plt.subplots(1, 2, figsize=(11, 4.5), layout="constrained")

radii = np.logspace(-0.5, 3.7, 200)
panels[0].loglog(radii, np.exp(-2 / 0.17 * ((radii / 20) ** 0.17 - 1)), color="black", label="the formula")
panels[1].loglog(*rows.T, "+", color="black", label="the table's rows")
for name, particles, panel, (least, most) in zip(["Einasto", "table"], haloes, panels, [(0.3, 5000), (1, 300)]):
    distances, edges = np.linalg.norm(particles[:, :3], axis=1), np.geomspace(least, most, 31)
    masses = np.histogram(distances, edges)[0] * particles[0, 3]
    densities = masses / (4 / 3 * np.pi * np.diff(edges ** 3))
    panel.loglog(np.sqrt(edges[:-1] * edges[1:]), densities, "o", markersize=4, label="10⁶ particles")
    panel.set(title=name, xlabel="radius", ylabel="density")
    panel.legend()
    print(f"{name}: half of the particles lie within {np.median(distances):.1f}")
figure.savefig("profiles.png", dpi=100)
