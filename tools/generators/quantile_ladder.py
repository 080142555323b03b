"""Makes the polynomials of both polynomial methods: x/s against s = √M(x), over longer and longer ranges."""

from dataclasses import dataclass

from mpmath import fsum, lu_solve, matrix, mp, mpf, polyval, sqrt

import csharp
from exact import inverse_mass, mass
from remez import chebyshev_grid


@dataclass(frozen=True)
class Ladder:
    """A C# class of fits.

    Each rung has a reach in scale radii, just past a round value that people use, and a number of terms.
    A coefficient's share of the result costs about `rounding` times as much in error, so the fit is charged for it.
    """

    name: str
    precision: str
    rungs: list[tuple[float, int]]
    rounding: mpf


DOUBLES = Ladder("Ladder", "double",
                 [(1.1, 14), (4.2, 18), (10.2, 20), (13, 22), (21, 24), (31, 28), (41, 30), (51, 34)], mpf("2e-17"))
SINGLES = Ladder("Ladder32", "single", [(1.1, 8), (4.2, 10), (10.2, 12), (21, 14), (51, 16)], mpf("1e-7"))


@dataclass(frozen=True)
class Rung:
    """The coefficients, lowest power first, their largest relative error, and Σ|term| over the sum at the reach."""

    coefficients: list[float]
    error: float
    cancellation: float


def fit(reach: float, terms: int, rounding: mpf) -> Rung:
    """Least squares of the relative error and of the rounding noise together, which keeps the terms from cancelling."""
    end = sqrt(mass(mpf(reach)))
    grid = chebyshev_grid(0, end, 6 * terms)
    values = [inverse_mass(s * s) / s for s in grid]
    shares = matrix([[s**k / value for k in range(terms)] for s, value in zip(grid, values)])
    normal = shares.T * shares
    for k in range(terms):
        normal[k, k] += len(grid) * (rounding * shares[len(grid) - 1, k]) ** 2
    target = shares.T * matrix([1] * len(grid))

    # Each coefficient is rounded to a double in turn, and those above it are fitted again to make up for that.
    coefficients: list[float] = []
    for k in range(terms):
        coefficients.append(float(lu_solve(normal[k:, k:], target[k:, 0])[0]))
        target -= normal[:, k] * coefficients[-1]

    error = max(abs(polyval(coefficients[::-1], s) / value - 1) for s, value in zip(grid, values))
    size = fsum(abs(c) * end**k for k, c in enumerate(coefficients))
    return Rung(coefficients, float(error), float(size * end / reach))


def table(reach: float, terms: int, rounding: mpf) -> list[str]:
    rung = fit(reach, terms, rounding)
    summary = f"For x ≤ {reach}. Relative error {rung.error:.1e}; the terms cancel {rung.cancellation:.2f}-fold."
    return csharp.table(f"Terms{terms}", summary, rung.coefficients, access="private")


def chooser(ladder: Ladder) -> list[str]:
    return [
        "/// <summary>The shortest polynomial that reaches x, lowest power first, or none.</summary>",
        "public static ReadOnlySpan<double> Reaching(double x) => x switch",
        "{",
        *(f"    <= {reach} => Terms{terms}," for reach, terms in ladder.rungs),
        "    _ => [],",
        "};",
    ]


def write(ladder: Ladder, *more: list[str]) -> None:
    summary = f"Polynomials in {ladder.precision} precision for x/s in s = √M(x), each with an even number of terms."
    tables = [table(reach, terms, ladder.rounding) for reach, terms in ladder.rungs]
    csharp.write_class(f"src/NfwFast/NfwProfile/{ladder.name}.cs", __file__, summary, [*more, *tables, chooser(ladder)])


if __name__ == "__main__":
    mp.dps = 100
    write(DOUBLES, ["/// <summary>The most terms that a polynomial has.</summary>",
                    f"public const int MostTerms = {DOUBLES.rungs[-1][1]};"])
    write(SINGLES)
