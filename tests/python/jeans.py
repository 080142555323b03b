"""A spherical model on a fine grid, in NumPy. It shares nothing with the engine."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.special import gammainc


def cumulative(values, step):
    """The integral from the first point: the trapezoid rule with its end correction."""
    sums = np.concatenate([[0], np.cumsum(values[1:] + values[:-1]) * step / 2])
    slopes = np.gradient(values, step, edge_order=2)
    return sums - step ** 2 / 12 * (slopes - slopes[0])


class Model:
    """A tracer of unit mass, in its own gravity, with G = 1."""

    def __init__(self, density, least, most, beta=0.0, anisotropy_radius=np.inf):
        self.u, step = np.linspace(np.log(least), np.log(most), 60_001, retstep=True)
        r = np.exp(self.u)
        shells = 4 * np.pi * r ** 3 * density(r)
        mass = cumulative(shells, step)
        self.cdf = mass / mass[-1]
        augmented = density(r) * r ** (2 * beta) * (1 + (r / anisotropy_radius) ** 2) ** (1 - beta)
        pressure = cumulative((augmented * self.cdf / r)[::-1], step)[::-1]
        self.variances = pressure / np.maximum(augmented, 1e-300)

    def variance(self, radii):
        return np.interp(np.log(radii), self.u, self.variances)

    def fraction(self, radii):
        return np.interp(np.log(radii), self.u, self.cdf)


def lowered_isothermal(truncation, central_potential):
    """Radii and densities by Gieles and Zocchi (2015). The truncation is 0 for Woolley, 1 for King and 2 for Wilson."""
    def density(potential):
        potential = np.maximum(potential, 0)
        return np.exp(potential - central_potential) * gammainc(truncation + 1.5, potential)

    def edge(r, y):
        return y[0]

    edge.terminal = True
    solution = solve_ivp(lambda r, y: [y[1], -9 * density(y[0]) - 2 * y[1] / r], [1e-6, 1e4], [central_potential, 0],
                         events=edge, dense_output=True, rtol=1e-12, atol=1e-14, method="DOP853")
    tidal_radius = solution.t[-1]
    return lambda r: density(solution.sol(np.clip(r, 1e-6, tidal_radius))[0]) * (r < tidal_radius), tidal_radius
