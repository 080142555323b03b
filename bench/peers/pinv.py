"""Times the tables against UNU.RAN's PINV as SciPy offers it, on the same densities and on one thread."""

import timeit
from typing import Any, Callable

import numpy as np
from scipy.stats.sampling import NumericalInversePolynomial

import nfwfast

SAMPLES = 100_000
Density = Callable[[Any], Any]


class Law:
    def __init__(self, density: Density) -> None:
        self.pdf = lambda r: r * r * density(r) if r > 0 else 0.0


def best(call: Callable[[], object]) -> float:
    return min(timeit.repeat(call, number=1, repeat=40))


def race(name: str, density: Density, **parameters: Any) -> None:
    def make_pinv() -> Any:
        return NumericalInversePolynomial(Law(density), domain=(0, np.inf), center=1,
                                          random_state=np.random.default_rng(1))

    pinv, profile = make_pinv(), nfwfast.Profile(name, **parameters)
    theirs, ours = best(lambda: pinv.rvs(SAMPLES)), best(lambda: profile.sample(SAMPLES, seed=1, threads=1))
    print(f"| {name} from Python: PINV / table | {theirs / SAMPLES * 1e9:.3g} / {ours / SAMPLES * 1e9:.3g} ns | "
          f"{theirs / ours:.1f} |")
    theirs, ours = best(make_pinv), best(lambda: nfwfast.Profile(name, **parameters))
    of_function = best(lambda: nfwfast.Profile.from_function(density, 1))
    print(f"| their set-up, and ours from a function | {theirs * 1e3:.2g} / {ours * 1e3:.2g} and "
          f"{of_function * 1e3:.2g} ms"
          f" | {theirs / ours:.1f} and {theirs / of_function:.1f} |")


if __name__ == "__main__":
    race("hernquist", lambda r: 1 / (r * (1 + r) ** 3))
    race("einasto", lambda r: np.e ** (-2 / 0.17 * (r ** 0.17 - 1)), alpha=0.17)
