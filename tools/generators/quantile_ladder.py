"""Makes the polynomials of QuantileMethod.Polynomial: x/s against s = √M(x), over longer and longer ranges."""

from dataclasses import dataclass

from mpmath import fsum, lu_solve, matrix, mp, mpf, polyval, sqrt

import csharp
from exact import inverse_mass, mass
from remez import chebyshev_grid

# Each rung's reach in scale radii, and its number of terms. The reaches lie just past the round values that people use.
RUNGS = [(1.1, 14), (4.2, 18), (10.2, 20), (13, 22), (21, 24), (31, 28), (41, 30), (51, 34)]

# A coefficient's share of the result costs about this much in rounding, so the fit is charged for it.
ROUNDING = mpf("2e-17")


@dataclass(frozen=True)
class Rung:
    """The coefficients, lowest power first, their largest relative error, and Σ|term| over the sum at the reach."""

    coefficients: list[float]
    error: float
    cancellation: float


def fit(reach: float, terms: int) -> Rung:
    """Least squares of the relative error and of the rounding noise together, which keeps the terms from cancelling."""
    end = sqrt(mass(mpf(reach)))
    grid = chebyshev_grid(0, end, 6 * terms)
    values = [inverse_mass(s * s) / s for s in grid]
    shares = matrix([[s**k / value for k in range(terms)] for s, value in zip(grid, values)])
    normal = shares.T * shares
    for k in range(terms):
        normal[k, k] += len(grid) * (ROUNDING * shares[len(grid) - 1, k]) ** 2
    target = shares.T * matrix([1] * len(grid))

    # Each coefficient is rounded to a double in turn, and those above it are fitted again to make up for that.
    coefficients: list[float] = []
    for k in range(terms):
        coefficients.append(float(lu_solve(normal[k:, k:], target[k:, 0])[0]))
        target -= normal[:, k] * coefficients[-1]

    error = max(abs(polyval(coefficients[::-1], s) / value - 1) for s, value in zip(grid, values))
    size = fsum(abs(c) * end**k for k, c in enumerate(coefficients))
    return Rung(coefficients, float(error), float(size * end / reach))


def table(reach: float, terms: int) -> list[str]:
    rung = fit(reach, terms)
    summary = f"For x ≤ {reach}. Relative error {rung.error:.1e}; the terms cancel {rung.cancellation:.2f}-fold."
    return csharp.table(f"Terms{terms}", summary, rung.coefficients, access="private")


def chooser() -> list[str]:
    return [
        "/// <summary>The shortest polynomial that reaches x, lowest power first, or none.</summary>",
        "public static ReadOnlySpan<double> Reaching(double x) => x switch",
        "{",
        *(f"    <= {reach} => Terms{terms}," for reach, terms in RUNGS),
        "    _ => [],",
        "};",
    ]


if __name__ == "__main__":
    mp.dps = 100
    longest = ["/// <summary>The most terms that a polynomial has.</summary>",
               f"public const int MostTerms = {RUNGS[-1][1]};"]
    csharp.write_class("src/NfwFast/Profile/Ladder.cs", __file__,
                       "Polynomials for x/s in s = √M(x), each with an even number of terms.",
                       [longest, *(table(*rung) for rung in RUNGS), chooser()])
