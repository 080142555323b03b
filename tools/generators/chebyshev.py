"""Writes the nodes and matrices that turn a function's values into a polynomial."""

from typing import Callable

from mpmath import chebyt, cos, matrix, mp, mpf, pi, taylor

from csharp import table, write_class

mp.dps = 60

PIECE_TERMS, PANEL_TERMS = 8, 17


def to_series(nodes: list[mpf]) -> matrix:
    """From the values at nodes in [−1, 1] to the coefficients of the Chebyshev series through them."""
    return matrix([[chebyt(k, x) for k in range(len(nodes))] for x in nodes]) ** -1


def to_powers(terms: int, argument: Callable[[mpf], mpf]) -> matrix:
    """From a Chebyshev series in argument(t) to the coefficients of the powers of t."""
    return matrix([taylor(lambda t: chebyt(k, argument(t)), 0, terms - 1) for k in range(terms)]).T


def columns(linear_map: matrix) -> list[float]:
    """Column by column, each padded with zeros to a multiple of four rows."""
    padding = [0.0] * (-linear_map.rows % 4)
    return [float(mp.chop(value)) for j in range(linear_map.cols) for value in [*linear_map[:, j], *padding]]


def on_unit_interval(nodes: list[mpf]) -> list[float]:
    return [float((x + 1) / 2) for x in nodes]


def main() -> None:
    zeros = [-cos(pi * (j + 0.5) / PIECE_TERMS) for j in range(PIECE_TERMS)]
    extrema = [-cos(pi * j / PIECE_TERMS) for j in range(PIECE_TERMS + 1) if j != PIECE_TERMS // 2]
    panel = [mp.chop(-cos(pi * j / (PANEL_TERMS - 1))) for j in range(PANEL_TERMS)]
    integrated = mp.diag([mpf(1) / (k + 1) for k in range(PANEL_TERMS)]) * to_powers(PANEL_TERMS, lambda t: t)
    summary = "Interpolation by Chebyshev series. A matrix is stored by columns, padded to a multiple of four rows."
    write_class("src/NfwFast/PiecewisePolynomials/Chebyshev.cs", __file__, summary, [
        table("PieceNodes", "The zeros of T₈, moved to [0, 1].", on_unit_interval(zeros)),
        table("PieceChecks", "Where the error of that interpolation peaks: the ends, and six points between.",
              on_unit_interval(extrema)),
        table("PieceToSeries", "From the values at a piece's nodes to its series.", columns(to_series(zeros))),
        table("PieceToChecks", "From the values at a piece's nodes to those of its series at the checks.",
              columns(matrix([[chebyt(k, x) for k in range(PIECE_TERMS)] for x in extrema]) * to_series(zeros))),
        table("PieceToPowers", "From a piece's series to powers of its argument, which runs from 0 to 1.",
              columns(to_powers(PIECE_TERMS, lambda t: 2 * t - 1))),
        table("PanelNodes", "The extrema of T₁₆ on [−1, 1]. With both ends among them, no step can hide.",
              [float(x) for x in panel]),
        table("PanelToSeries", "From the values at a panel's nodes to its series.", columns(to_series(panel))),
        table("PanelToIntegral", "From a panel's series to the coefficients of t, t², … t¹⁷ in its integral.",
              columns(integrated)),
    ])


if __name__ == "__main__":
    main()
