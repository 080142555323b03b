"""An isotropic Hernquist sphere on one thread, by galpy's closed form, by its general inversion, and by a Galaxy."""

import timeit
from functools import partial
from typing import Any, Callable

from galpy.df import eddingtondf, isotropicHernquistdf
from galpy.potential import HernquistPotential

from nfwfast import Component, Galaxy, Profile

COUNT = 1_000_000


def ours() -> Callable[[int], object]:
    galaxy = Galaxy({"halo": Component(Profile("hernquist", scale_radius=20), total_mass=1e12)})
    return partial(galaxy["halo"].sample, seed=1, threads=1, dtype="f4")


def galpys(model: Any) -> Callable[[int], object]:
    sphere = model(pot=HernquistPotential(amp=2, a=1))
    return lambda count: sphere.sample(n=count, return_orbit=False)


def main() -> None:
    print("\n| a Hernquist sphere from Python | ms to the first particle | ns a particle |\n| --- | ---: | ---: |")
    makers: dict[str, Callable[[], Callable[[int], object]]] = {
        "Galaxy": ours, "galpy, closed form": partial(galpys, isotropicHernquistdf),
        "galpy, eddingtondf": partial(galpys, eddingtondf)}
    for name, make in makers.items():
        first = min(timeit.repeat(lambda: make()(1), number=1, repeat=2))
        each = min(timeit.repeat(partial(make(), COUNT), number=1, repeat=4)) / COUNT
        print(f"| {name} | {1e3 * first:.3g} | {1e9 * each:.3g} |")


if __name__ == "__main__":
    main()
