"""Makes the engine tests' expected values from the definitions alone, in high precision."""

import math
import random
from typing import Iterator, Sequence

from mpmath import lambertw, log, mp, mpf, workdps

from csharp import ROOT
from exact import inverse_mass, mass

Profile = tuple[float, float, float, float]  # concentration, virial radius, inner radius, outer radius
Row = Sequence[object]

PROFILES: list[Profile] = [
    *((c, 1.0, 0.0, 1.0) for c in (1e-30, 1e-9, 0.01, 0.45, 1.0, 5.0, 10.0, 20.0, 137.0, 1000.0, 1e6, 1e30)),
    (7.3, 213.7, 0.0, 213.7), (7.3, 213.7, 0.0, 600.0), (12.0, 3e23, 0.0, 1e22),
    (1e30, 1e-60, 0.0, 9e-31), (1e-30, 1e60, 0.0, 2e30), (1e30, 1e60, 0.0, 9e89), (1e-30, 1e-60, 0.0, 2e-90),
    (10.0, 1.0, 0.01, 1.0), (4.0, 200.0, 150.0, 400.0), (10.0, 1.0, 0.5, 0.500000001), (900.0, 1.0, 1e-200, 1.0),
    (1e-20, 1.0, 0.25, 1.0), (1e12, 1.0, 0.3, 1.0),
]


def split(value: mpf) -> list[float]:
    """The nearest double and the remainder, so that a test can measure an error below one ulp."""
    return [float(value), float(value - float(value))]


def fractions(rng: random.Random) -> list[float]:
    return [*(rng.random() for _ in range(14)), *(10 ** -rng.uniform(0, 30) for _ in range(6)),
            1e-100, 1e-150, 1e-170, 1e-230, 1e-299, 1 - 1e-9, 1 - 2.0**-53]


def profile_rows(profile: Profile, rng: random.Random) -> Iterator[Row]:
    c, virial, inner, outer = map(mpf, profile)
    k = c / virial
    inside = mass(k * inner)
    total = mass(k * outer) - inside
    for p in fractions(rng):
        if p * total >= 1e-300 and (radius := inverse_mass(inside + p * total) / k) > 1e-300:
            yield ["Quantile", *profile, p, *split(radius)]
    for r in sorted({float(inner + q * (outer - inner)) for q in fractions(rng)} | {5e-324}):
        if inner < r < outer:
            pdf, cdf = k * k * r / (1 + k * r) ** 2 / total, (mass(k * r) - inside) / total
            for name, value in ("Pdf", pdf), ("Cdf", cdf), ("LogPdf", log(pdf)), ("LogCdf", log(cdf)):
                if abs(value) > 1e-300:
                    yield [name, *profile, r, *split(value)]


def moment_rows(profile: Profile) -> Iterator[Row]:
    c, virial, inner, outer = map(mpf, profile)
    k = c / virial

    def integrals(x: mpf) -> list[mpf]:
        return [mass(x), x - 2 * log(1 + x) - 1 / (1 + x), x * x / 2 - 2 * x + 3 * log(1 + x) + 1 / (1 + x)]

    with workdps(400):
        total, first, second = (b - a for a, b in zip(integrals(k * inner), integrals(k * outer)))
        yield ["Mean", *profile, 0, *split(first / total / k)]
        yield ["Variance", *profile, 0, *split((second / total - (first / total) ** 2) / k**2)]


def lambert_rows(rng: random.Random) -> Iterator[Row]:
    branch = -1 / math.e
    xs = [math.nextafter(branch, 0), 5e-324, -5e-324, 1e-310, 1e-5, -1e-5, 1.0, math.e, 1.7976931348623157e308]
    xs += [branch + 10 ** -rng.uniform(0.5, 16) for _ in range(120)] + [rng.uniform(branch, 3) for _ in range(150)]
    xs += [sign * 10 ** -rng.uniform(0.5, top) for sign in (1, -1) for top in (8, 300) for _ in range(25)]
    xs += [10 ** rng.uniform(0, top) for top in (6, 308) for _ in range(60)]
    return ([x, *split(lambertw(mpf(x)).real)] for x in xs)


def write(name: str, header: str, rows: Sequence[Row]) -> None:
    lines = [header, *(",".join(map(str, row)) for row in rows)]
    (ROOT / "tests/NfwFast.Tests/Reference" / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    mp.dps = 80
    generator = random.Random(2018)
    write("profile.csv", "function,concentration,virial,inner,outer,x,high,low",
          [row for profile in PROFILES for row in (*profile_rows(profile, generator), *moment_rows(profile))])
    write("lambert.csv", "x,high,low", list(lambert_rows(generator)))
