"""Makes every coefficient of the engine."""

from mpmath import atanh, cbrt, cos, diff, exp, expm1, findroot, lambertw, legendre, log, mp, mpf, pi, sqrt

import csharp
from exact import inverse_mass
from remez import chebyshev_grid, minimax

GUESS_LIMIT = 3.4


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


def lambert_guess() -> list[str]:
    def w(v: mpf) -> mpf:
        return lambertw(expm1(v) ** 2 - exp(-1)).real

    def weight(v: mpf) -> mpf:
        # A bound on the factor of ε³ in the relative error that Halley's step leaves.
        return v * cbrt(abs(w(v)) / (4 * (1 + w(v)) ** 2) + 1 / (6 * (1 + w(v))))

    fit = minimax(lambda v: (1 + w(v)) / v, weight, [expm1(t) for t in chebyshev_grid(0, log(358), 300)], 7, 7)
    summary = f"(1 + W₀(x))/v for v = ln(1 + √(x + 1/e)) ≤ 357. One Halley step leaves {fit.error**3:.1e} of W₀."
    return csharp.function("LambertGuess", "v", summary, fit.numerator, fit.denominator)


def gauss_legendre(n: int) -> list[list[str]]:
    roots = [findroot(lambda x: legendre(n, x), -cos(pi * (i + 0.75) / (n + 0.5)), solver="newton") for i in range(n)]
    weights = [1 / ((1 - x * x) * diff(lambda t: legendre(n, t), x) ** 2) for x in roots]
    return [csharp.table("Nodes", "The points, ascending.", [(1 + x) / 2 for x in roots]),
            csharp.table("Weights", "Their weights, which add up to 1.", weights)]


if __name__ == "__main__":
    mp.dps = 50
    csharp.write_class("src/NfwFast/Elementary/Minimax.cs", __file__, "The engine's minimax fits.",
                       [exp_tail(), *atanh_tails(), quantile_guess(), lambert_guess()])
    csharp.write_class("src/NfwFast/Elementary/GaussLegendre.cs", __file__,
                       "The 16-point Gauss–Legendre rule on [0, 1].", gauss_legendre(16))
