"""The definitions, typed as printed and evaluated with enough digits to survive their cancellation."""

from mpmath import exp, lambertw, log, mp, mpf, pi, polylog, workdps


def spare_digits(small: mpf) -> int:
    """The working precision at which a quantity of the size of `small` survives being added to 1."""
    return int(mp.dps + 10 + (max(0, -log(small, 10)) if small else 0))


def mass(x: mpf) -> mpf:
    """M(x) = ln(1 + x) − x/(1 + x)."""
    with workdps(spare_digits(x * x)):
        return log(1 + x) - x / (1 + x)


def inverse_mass(m: mpf) -> mpf:
    """The x at which M(x) = m: equation 6 of Robotham & Howlett (2018)."""
    if m == 0:
        return mpf(0)
    with workdps(spare_digits(m * m)):
        return -1 - 1 / lambertw(-exp(-m - 1)).real


def jeans_integral(x: mpf) -> mpf:
    """∫ M(t)/(t³·(1 + t)²) dt from x to ∞, in closed form."""
    with workdps(spare_digits(min(x, 1 / x) ** 5)):
        ln = log(1 + x)
        return (pi**2 - log(x) - 1 / x - 1 / (1 + x) ** 2 - 6 / (1 + x) + (1 + 1 / x**2 - 4 / x - 2 / (1 + x)) * ln
                + 3 * ln**2 + 6 * polylog(2, -x).real) / 2
