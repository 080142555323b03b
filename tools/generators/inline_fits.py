"""Writes the coefficients of the three files in src/inline. With --check, it only fails if a file is stale."""

import re
import sys
from pathlib import Path
from typing import Callable

from mpmath import chebyfit, cospi, log, mp, mpf, pi, polylog, sinpi, sqrt

from exact import inverse_mass, mass

FOLDER = Path(__file__).resolve().parents[2] / "src/inline"

# The intervals reach s = 2.4375, just past the √M of c = 1000. Each file states these numbers too.
INTERVALS, INTERVALS_PER_UNIT, TERMS_OF_G = 78, 32, 8
TERMS_OF_MASS, TERMS_OF_JEANS, TERMS_OF_ANGLE = 16, 12, 8

# The most relative error that a fit may have before its coefficients are rounded.
TOLERANCE, TOLERANCE_OF_JEANS, TOLERANCE_OF_ANGLE = 8e-16, 2e-8, 6e-15


def fit(function: Callable[[mpf], mpf], low: mpf, high: mpf, terms: int, tolerance: float = TOLERANCE) -> list[float]:
    """Chebyshev's fit, lowest power first."""
    coefficients, error = chebyfit(function, [low, high], terms, True)
    if error > tolerance * abs(function((low + high) / 2)):
        raise ArithmeticError(f"a fit of {terms} terms is off by {error}")
    return [float(coefficient) for coefficient in reversed(coefficients)]


def fit_of_mass() -> list[float]:
    def reduced_mass(w: mpf) -> mpf:
        x = 2 * w / (1 - w)
        return mass(x) / x**2

    return fit(reduced_mass, mpf(0), mpf(1) / 3, TERMS_OF_MASS)


def fit_of_g(interval: int) -> list[float]:
    def g(t: mpf) -> mpf:
        s = (interval + 0.5 + t) / INTERVALS_PER_UNIT
        return inverse_mass(s * s) / s

    return fit(g, mpf(-0.5), mpf(0.5), TERMS_OF_G)


def jeans(x: mpf) -> mpf:
    """J(x) = σ²·M(c)/c, by the closed form of Łokas and Mamon (2001)."""
    weight, logarithm = 1 + 1 / x**2 - 4 / x - 2 / (1 + x), log(1 + x)
    rational = pi**2 - 1 / x - 1 / (1 + x) ** 2 - 6 / (1 + x)
    return x * (1 + x) ** 2 / 2 * (rational - log(x) + weight * logarithm + 3 * logarithm**2 + 6 * polylog(2, -x).real)


def fits_of_jeans(is_inner: bool) -> list[float]:
    """With t = x inside the scale radius and 1/x outside, J = t·(A(t) − B(t)·ln t). This gives A, and then B."""
    def b(t: mpf) -> mpf:
        integral = t**2 / 2 - 2 * t + 3 * log(1 + t) - t / (1 + t)
        return (1 + t) ** 2 * (mpf(0.5) if is_inner else integral / t**4)

    def a(t: mpf) -> mpf:
        return jeans(t if is_inner else 1 / t) / t + b(t) * log(t)

    return [term for part in (a, b) for term in fit(part, mpf(0), mpf(1), TERMS_OF_JEANS, TOLERANCE_OF_JEANS)]


def fits_of_angle() -> list[float]:
    """cos(πa), and then sin(πa)/a, in powers of a²."""
    parts = (lambda square: cospi(sqrt(square)), lambda square: sinpi(sqrt(square)) / sqrt(square))
    return [term for part in parts for term in fit(part, mpf(0), mpf(0.25), TERMS_OF_ANGLE, TOLERANCE_OF_ANGLE)]


def lines(values: list[float], is_fortran: bool) -> list[str]:
    numbers = [f"{value!r}_dp" if is_fortran else repr(value) for value in values]
    rows = [", ".join(numbers[i:i + 4]) for i in range(0, len(numbers), 4)]
    return [f"{row}, &" for row in rows[:-1]] + [f"{rows[-1]} &"] if is_fortran else [f"{row}," for row in rows]


def with_fits(file: Path, fits: dict[str, list[float]]) -> str:
    """The file's text, with each fit between its comments "begin NAME" and "end NAME"."""
    text = file.read_text()
    for name, values in fits.items():
        [block] = re.finditer(rf"^( +)\S+ begin {name}\b[^\n]*\n(.*?)^ +\S+ end {name}\b", text, re.M | re.S)
        rows = "".join(f"{block[1]}{line}\n" for line in lines(values, file.suffix == ".f90"))
        text = text[:block.start(2)] + rows + text[block.end(2):]
    return text


def main() -> None:
    mp.dps = 40
    fits = {"mass": fit_of_mass(), "G": [term for interval in range(INTERVALS) for term in fit_of_g(interval)]}
    fits["Jeans"] = fits_of_jeans(is_inner=True) + fits_of_jeans(is_inner=False)
    for suffix in ("h", "f90", "py"):
        file = FOLDER / f"nfwfast_inline.{suffix}"
        text = with_fits(file, fits if suffix == "py" else {**fits, "angle": fits_of_angle()})
        if sys.argv[1:] != ["--check"]:
            file.write_text(text)
        elif text != file.read_text():
            raise SystemExit(f"{file.name} is stale. Run tools/generators/inline_fits.py.")


if __name__ == "__main__":
    main()
