"""Weighted minimax fits, by the Remez exchange on a fixed grid."""

from dataclasses import dataclass
from typing import Callable, Sequence

from mpmath import cos, fdot, lu_solve, matrix, mpf, pi, polyval

Function = Callable[[mpf], mpf]


@dataclass(frozen=True)
class Fit:
    """A rational function, lowest power first, and its largest weighted error on the grid."""

    numerator: list[float]
    denominator: list[float]
    error: float


def chebyshev_grid(low: float, high: float, points: int = 600) -> list[mpf]:
    """Points strictly inside (low, high), denser towards the ends."""
    return [mpf(low) + (mpf(high) - low) * (1 - cos(pi * (i + 0.5) / points)) / 2 for i in range(points)]


def minimax(function: Function, weight: Function, grid: Sequence[mpf], degree: int, poles: int = 0) -> Fit:
    """Minimises max |weight·(P/Q − function)|, for P of the given degree and Q = 1 + ... of degree `poles`."""
    values = [function(x) for x in grid]
    weights = [weight(x) for x in grid]
    size = degree + poles + 2

    def errors(p: Sequence[mpf], q: Sequence[mpf]) -> list[mpf]:
        return [w * (polyval(p[::-1], x) / polyval(q[::-1], x) - f) for x, f, w in zip(grid, values, weights)]

    def level(reference: list[int]) -> tuple[list[mpf], list[mpf]]:
        # The levelled error multiplies Q, so a rational fit repeats the solve with the last Q.
        q = [mpf(1)]
        for _ in range(12 if poles else 1):
            rows = [
                [grid[i] ** k for k in range(degree + 1)]
                + [-values[i] * grid[i] ** k for k in range(1, poles + 1)]
                + [(-1) ** j * polyval(q[::-1], grid[i]) / weights[i]]
                for j, i in enumerate(reference)
            ]
            solution = list(lu_solve(matrix(rows), matrix([values[i] for i in reference])))
            q = [mpf(1)] + solution[degree + 1:-1]
        return solution[:degree + 1], q

    p, q = ([float(c) for c in part] for part in level(exchange(len(grid), size, lambda at: errors(*level(at)))))
    return Fit(p, q, float(max(abs(e) for e in errors(p, q))))


def combination(terms: Sequence[Sequence[mpf]], values: Sequence[mpf]) -> tuple[list[float], float]:
    """The coefficients that minimise max |Σ c·terms[i]/values[i] − 1|, and that error."""
    def errors(c: Sequence[mpf]) -> list[mpf]:
        return [fdot(c, row) / value - 1 for row, value in zip(terms, values)]

    def level(reference: list[int]) -> list[mpf]:
        rows = [[*terms[i], (-1) ** j * values[i]] for j, i in enumerate(reference)]
        return list(lu_solve(matrix(rows), matrix([values[i] for i in reference])))[:-1]

    rounded = [float(c) for c in level(exchange(len(values), len(terms[0]) + 1, lambda at: errors(level(at))))]
    return rounded, float(max(abs(e) for e in errors(rounded)))


def exchange(points: int, size: int, errors: Callable[[list[int]], list[mpf]]) -> list[int]:
    """The `size` points of the grid at which the fit that levels its error there has its largest errors."""
    reference = [round(j * (points - 1) / (size - 1)) for j in range(size)]
    for _ in range(40):
        peaks = alternating_peaks(errors(reference), size)
        if peaks == reference:
            return reference
        reference = peaks
    raise ArithmeticError("the exchange did not settle")


def alternating_peaks(errors: Sequence[mpf], count: int) -> list[int]:
    """The index of the largest error in each run of one sign, trimmed at the ends to `count` runs."""
    peaks = [0]
    for i, error in enumerate(errors):
        if (error > 0) != (errors[peaks[-1]] > 0):
            peaks.append(i)
        elif abs(error) > abs(errors[peaks[-1]]):
            peaks[-1] = i
    while len(peaks) > count:
        peaks.pop(0 if abs(errors[peaks[0]]) < abs(errors[peaks[-1]]) else -1)
    if len(peaks) < count:
        raise ArithmeticError("the error does not alternate; change the degree or the grid")
    return peaks
