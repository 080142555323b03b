"""Replaces a SciPy sampler of NFW radii with nfwfast's, checks that they agree, and times both."""

import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.special import lambertw

import nfwfast

COUNT, CONCENTRATION = 10**6, 10


def scipy_quantile(p: NDArray[np.float64]) -> NDArray[np.float64]:
    mass = np.log1p(CONCENTRATION) - CONCENTRATION / (1 + CONCENTRATION)
    return np.asarray((-1 / lambertw(-np.exp(-p * mass - 1)).real - 1) / CONCENTRATION)


random = np.random.default_rng(1)
uniforms = random.uniform(size=1000)
agree = np.allclose(nfwfast.quantile(uniforms, CONCENTRATION), scipy_quantile(uniforms), rtol=1e-12, atol=0)
print(f"the quantiles agree to 12 digits: {agree}")

samplers: dict[str, Callable[[], NDArray[np.float64]]] = {
    "SciPy": lambda: scipy_quantile(random.uniform(size=COUNT)),
    "nfwfast": lambda: nfwfast.sample(COUNT, CONCENTRATION, rng=random, method="polynomial", threads=1),
}
for name, draw in samplers.items():
    seconds = []
    for _ in range(3):
        started = time.perf_counter()
        radii = draw()
        seconds.append(time.perf_counter() - started)
    print(f"{name:8} median radius {np.median(radii):.3f}, {1e9 * min(seconds) / COUNT:.1f} ns a sample")
print(f"exact    median radius {nfwfast.quantile(0.5, CONCENTRATION):.3f}")
