"""Makes every coefficient of the engine."""

from mpmath import atanh, cbrt, cos, diff, exp, expm1, findroot, lambertw, legendre, log, mp, mpf, pi, sqrt

import csharp
from exact import inverse_mass
from remez import chebyshev_grid, minimax

GUESS_LIMIT = 3.4
LAMBERT_CENTRE = 0.375


def exp_tail() -> list[str]:
    def tail(r: mpf) -> mpf:
        return (exp(-r) - 1 + r) / r**2

    fit = minimax(tail, lambda r: 1 / tail(r), chebyshev_grid(-0.3467, 0.3467), 10)
    summary = f"(e^(−r) − 1 + r)/r² for |r| ≤ ½·ln 2. Relative error {fit.error:.1e}."
    return csharp.function("ExpTail", "r", summary, fit.numerator)


def atanh_tails() -> list[list[str]]:
    def tail(z: mpf) -> mpf:
        return (2 * atanh(sqrt(z) / 2) - sqrt(z)) / z**1.5

    # The tail enters M(x) ≈ s²/2, and the logarithm ≈ s, as s³·tail.
    grid, subject = chebyshev_grid(0, 0.1601), "(2·atanh(s/2) − s)/s³ for z = s² ≤ 0.16."
    fine, rough = minimax(tail, lambda z: 2 * sqrt(z) + 0.01, grid, 7), minimax(tail, lambda z: z + 0.001, grid, 2)
    return [csharp.function(name, "z", f"{subject} Adds {fit.error:.1e} to the relative error of {use}.", fit.numerator)
            for name, fit, use in (("AtanhTail", fine, "M"), ("RoughAtanhTail", rough, "a logarithm"))]


def quantile_guess() -> list[str]:
    def guess(s: mpf) -> mpf:
        x = inverse_mass(s * s)
        return x / (1 + x) / s

    def weight(s: mpf) -> mpf:
        # Halley's step turns an error ε in u into |3 − x|·(1 + x)²·ε³/(12·x³), relative, in x.
        # The last point also serves every larger s, so it counts double.
        x = inverse_mass(s * s)
        return (2 if s == grid[-1] else 1) * s * cbrt(sqrt((3 - x) ** 2 + 0.1) * (1 + x) ** 2 / (12 * x**3))

    grid = chebyshev_grid(0, GUESS_LIMIT, 200)
    fit = minimax(guess, weight, grid, 9)
    beyond = abs(sum(c * mpf(GUESS_LIMIT) ** (k + 1) for k, c in enumerate(fit.numerator)) - 1) ** 3 / 12
    error = max(fit.error**3, float(beyond))
    summary = f"(1 + W₀(−e^(−1 − s²)))/s for s ≤ {GUESS_LIMIT}. One Halley step leaves {error:.1e} of the radius."
    return csharp.function("QuantileGuess", "s", summary, fit.numerator)


def lambert32() -> list[list[str]]:
    def mass_tail(y: mpf) -> mpf:
        return (-log(1 - y) - y) / y**2

    def ratio(s: mpf) -> mpf:
        x = inverse_mass(s * s)
        return x / (1 + x) / s

    def tail(r: mpf) -> mpf:
        return (expm1(r) - r) / r**2

    # Each is weighted by what it adds to the relative error of the radius.
    mass = minimax(mass_tail, lambda y: 1, chebyshev_grid(-0.3334, 0.3334, 200), 7)
    root = minimax(ratio, lambda s: 1 / ratio(s), chebyshev_grid(0, 2.44, 200), 10)
    growth = minimax(tail, lambda r: abs(r) + 0.01, chebyshev_grid(-0.3467, 0.3467, 200), 4)
    fits = [("MassTail32", "y", "(−ln(1 − y) − y)/y² for |y| ≤ ⅓.", mass),
            ("OnePlusW32", "s", "(1 + W₀(−e^(−1 − s²)))/s for s ≤ 2.44.", root),
            ("ExpTail32", "r", "(eʳ − 1 − r)/r² for |r| ≤ ½·ln 2.", growth)]
    return [csharp.function(name, variable, f"{subject} Adds {fit.error:.1e} to a radius's error.", fit.numerator)
            for name, variable, subject, fit in fits]


def lambert_below_zero() -> list[list[str]]:
    # Centred on its range, the polynomial's terms fall threefold each, and so hardly cancel.
    def ratio(t: mpf) -> mpf:
        return exp(-lambertw((t + LAMBERT_CENTRE) ** 2 - exp(-1)).real)

    grid = chebyshev_grid(-mpf(LAMBERT_CENTRE), exp(-0.5) - LAMBERT_CENTRE)
    fit = minimax(ratio, lambda t: 1 / ratio(t), grid, 21)
    summary = f"W₀(x)/x for x ≤ 0 and t = √(x + 1/e) − LambertCentre. Relative error {fit.error:.1e}."
    centre = ["/// <summary>Near the middle of the range of √(x + 1/e) for x ≤ 0.</summary>",
              f"public const double LambertCentre = {LAMBERT_CENTRE};"]
    return [centre, csharp.two_chains("LambertRatio", "t", summary, fit.numerator)]


def lambert_above_zero() -> list[str]:
    def w(v: mpf) -> mpf:
        return lambertw(expm1(v) / 2).real

    def weight(v: mpf) -> mpf:
        # Halley's step turns an error ε in w into |w − 2|·ε³/(12·(1 + w)²), relative.
        return v * cbrt(sqrt((w(v) - 2) ** 2 + 0.1) / (12 * (1 + w(v)) ** 2))

    fit = minimax(lambda v: w(v) / v, weight, [expm1(t) for t in chebyshev_grid(0, log(713), 150)], 6, 6)
    summary = f"W₀(x)/v for v = ln(1 + 2x) from 0 to 712. One Halley step leaves {fit.error**3:.1e} of W₀."
    return csharp.function("LambertGuess", "v", summary, fit.numerator, fit.denominator)


def gauss_legendre(n: int) -> list[list[str]]:
    roots = [findroot(lambda x: legendre(n, x), -cos(pi * (i + 0.75) / (n + 0.5)), solver="newton") for i in range(n)]
    weights = [1 / ((1 - x * x) * diff(lambda t: legendre(n, t), x) ** 2) for x in roots]
    return [csharp.table("Nodes", "The points, ascending.", [(1 + x) / 2 for x in roots]),
            csharp.table("Weights", "Their weights, which add up to 1.", weights)]


if __name__ == "__main__":
    mp.dps = 50
    csharp.write_class("src/NfwFast/Elementary/Minimax.cs", __file__, "The engine's minimax fits.",
                       [exp_tail(), *atanh_tails(), quantile_guess(), *lambert32(), *lambert_below_zero(),
                        lambert_above_zero()])
    csharp.write_class("src/NfwFast/Elementary/GaussLegendre.cs", __file__,
                       "The 16-point Gauss–Legendre rule on [0, 1].", gauss_legendre(16))
