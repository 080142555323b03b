"""Makes the fit of a tracer's Jeans dispersion, over its radius and its concentration bias."""

from typing import Any

import numpy as np
from numpy.polynomial import chebyshev, legendre

import csharp

POWERS, ORDERS = 10, 10


def mass(t: Any) -> Any:
    """M(t), by its series in t/(1 + t) where the closed form cancels."""
    y = t / (1 + t)
    return np.where(y < 0.1, sum(y**k / k for k in range(2, 20)), np.log1p(t) - y)


def integral(x: Any, bias: float) -> Any:
    """∫ M(t)/(t³·(1 + bias·t)²) dt from each of a rising row of x to ∞, on Gauss–Legendre panels in ln t."""
    logs = np.log(x)
    edges = np.unique(np.concatenate([logs, np.arange(logs[0], logs[-1] + 15, 0.5)]))
    nodes, weights = legendre.leggauss(12)  # type: ignore[no-untyped-call]
    widths = np.diff(edges)
    t = np.exp(edges[:-1, None] + widths[:, None] * (nodes + 1) / 2)
    panels = (mass(t) / (t * (1 + bias * t)) ** 2) @ weights * widths / 2
    return np.cumsum(panels[::-1])[::-1][np.searchsorted(edges, logs)]


def design(points: int, biases: Any) -> Any:
    """Each row holds the terms at one radius and bias, over the exact value there."""
    fractions = (1 - np.cos(np.pi * (np.arange(points) + 0.5) / points)) / 2
    z = np.concatenate([[1e-40, 1e-12], fractions / (1 - fractions), [1e12, 1e40]])
    y, rows = z / (1 + z), []
    for bias in biases:
        x = z / np.sqrt(bias)
        exact = (1 + z) ** 2 * (1 + bias * x) ** 2 * integral(x, bias)
        powers = np.stack([factor * y**k for factor in (np.log(x), 1) for k in range(POWERS)], axis=1)
        orders = chebyshev.chebvander(np.log10(bias), ORDERS - 1)  # type: ignore[no-untyped-call]
        rows.append(np.kron(powers / exact[:, None], orders))
    return np.concatenate(rows)


if __name__ == "__main__":
    terms = design(150, 10 ** np.cos(np.linspace(0, np.pi, 41)))
    fit = np.linalg.lstsq(terms, np.ones(len(terms)), rcond=1e-13)[0]
    error = abs(design(701, np.logspace(-1, 1, 201)) @ fit - 1).max()
    sizes = ["/// <summary>The terms of A and of B, and of each one's series.</summary>",
             f"public const int Powers = {POWERS}, Orders = {ORDERS};"]
    summary = f"A Chebyshev series in log₁₀ b for each power of A, then of B. Relative error {error:.1e}."
    csharp.write_class("src/NfwFast.Haloes/Mathematics/TracerFit.cs", __file__,
                       "The coefficients of <see cref=\"TracerJeans\"/>.",
                       [sizes, csharp.table("Series", summary, list(fit))])
