"""Makes points of a catalogue from docs/random-stream.md and docs/mocks.md alone, in high precision."""

from typing import Iterator

from mpmath import cos, log, mp, mpf, pi, sin, sqrt

from engine_references import Row, write
from exact import inverse_mass, jeans_integral, mass
from stream_vectors import MASK, threefry

G = mpf("4.300917270e-6")


def uniforms(seed: int, halo: int, point: int, purpose: int) -> list[mpf]:
    return [((word >> 12) + mpf(0.5)) / 2**52 for word in threefry([seed, halo & MASK, point, purpose])]


def turn(u: mpf) -> mpf:
    return 2 * pi * (u - 0.5)


def points() -> Iterator[Row]:
    """A halo of 3e13 Msun/h and 0.7 comoving Mpc/h at a = 0.4, at rest at the origin."""
    for seed, halo, point, c in [(0, 0, 0, 5.0), (1, 520, 0, 0.3), (1, 520, 1, 7.5), (2**64 - 1, -1, 300, 2000.0),
                                 (7, 2**62, 2**40, 12.0), (9, 3, 2, 1e-6), (9, 4, 2, 1e9)]:
        p, azimuth, height, _ = uniforms(seed, halo, point, 1)
        x = inverse_mass(p * mass(mpf(c)))
        r, z = mpf(0.7) * x / c, 2 * height - 1
        position = [r * sqrt(1 - z * z) * cos(turn(azimuth)), r * sqrt(1 - z * z) * sin(turn(azimuth)), r * z]
        scale_radius = mpf(0.7) * 1000 * mpf(0.4) / c
        sigma = sqrt(G * 3e13 / (scale_radius * mass(mpf(c))) * x * (1 + x) ** 2 * jeans_integral(x))
        a, b, e, f = uniforms(seed, halo, point, 2)
        first, second = sigma * sqrt(-2 * log(a)), sigma * sqrt(-2 * log(e))
        velocity = [first * cos(turn(b)), first * sin(turn(b)), second * cos(turn(f))]
        yield [seed, halo, point, c, *map(float, position + velocity + uniforms(seed, halo, 0, 3)[:2])]


if __name__ == "__main__":
    mp.dps = 50
    write("points.csv", "seed,id,point,concentration,x,y,z,vx,vy,vz,central_uniform,satellite_uniform", list(points()))
