"""Expected values that share nothing with the engine."""

import numpy as np

G, CRITICAL = 4.30091727e-6, 2.77536627e11


def enclosed(x):
    return np.log1p(x) - x / (1 + x)


def jeans(radius, concentration, bias):
    """The dispersion of an NFW tracer in a halo of 1e12 Msun and 200 kpc, by Gauss's rule in ln r."""
    nodes, weights = np.polynomial.legendre.leggauss(200)
    r = np.outer(radius, np.exp(15 * (nodes + 1)))

    def density(r):
        return 1 / (r * (1 + r * concentration * bias / 200) ** 2)

    pull = G * 1e12 * enclosed(r * concentration / 200) / enclosed(concentration) / r
    return np.sqrt(15 * (density(r) * pull) @ weights / density(radius))
