"""Makes every coefficient of NfwFast.Haloes."""

from mpmath import cos, erfc, exp, log, mp, mpf, pi, sin, sqrt

import csharp
from exact import jeans_integral
from remez import chebyshev_grid, combination, minimax


def half_turn(degree: int, suffix: str = "") -> list[list[str]]:
    grid = chebyshev_grid(0, 0.25)
    fits = [("SinPi", "sin(πa)/a", minimax(lambda z: sin(pi * sqrt(z)) / sqrt(z), lambda z: mpf(1), grid, degree)),
            ("CosPi", "cos(πa)", minimax(lambda z: cos(pi * sqrt(z)), lambda z: mpf(1), grid, degree))]
    return [csharp.function(name + suffix, "z", f"{what} for z = a² ≤ ¼. Error {fit.error:.1e}.", fit.numerator)
            for name, what, fit in fits]


def jeans() -> list[list[str]]:
    # The integral has a logarithm at each end, which no polynomial could follow; ln x supplies both.
    terms = 10
    xs = [mpf("1e-100"), *(y / (1 - y) for y in chebyshev_grid(0, 1, 500)), mpf("1e100")]
    rows = [[factor * (x / (1 + x)) ** k for factor in (log(x), 1) for k in range(terms)] for x in xs]
    c, error = combination(rows, [(1 + x) ** 4 * jeans_integral(x) for x in xs])
    summary = f"A(y), where (1 + x)⁴·J(x) = A·ln x + B and y = x/(1 + x). Relative error of the sum {error:.1e}."
    return [csharp.function("JeansLog", "y", summary, c[:terms]),
            csharp.function("JeansRest", "y", "B(y) of the same fit.", c[terms:])]


def scaled_erfc() -> list[str]:
    def scaled(t: mpf) -> mpf:
        z = 4 * (1 + t) / (1 - t)
        return (1 + z) * exp(z * z) * erfc(z)

    fit = minimax(scaled, lambda t: 1 / scaled(t), chebyshev_grid(-1, 0.75), 19)
    summary = f"(1 + z)·e^(z²)·erfc(z) for t = (z − 4)/(z + 4) and 0 ≤ z ≤ 28. Relative error {fit.error:.1e}."
    return csharp.function("ScaledErfc", "t", summary, fit.numerator)


if __name__ == "__main__":
    mp.dps = 50
    csharp.write_class("src/NfwFast.Haloes/Mathematics/Fits.cs", __file__, "The minimax fits of this library.",
                       [*half_turn(8), *half_turn(4, "32"), *jeans(), scaled_erfc()])
