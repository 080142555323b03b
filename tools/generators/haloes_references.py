"""Makes points of a catalogue from docs/random-stream.md and docs/mocks.md alone, in high precision."""

from typing import Iterator

from mpmath import cos, log, mp, mpf, pi, sin, sqrt

from engine_references import Row, write
from exact import inverse_mass, jeans_integral, mass
from stream_vectors import MASK, threefry

G = mpf("4.300917270e-6")


def top(word: int, bits: int) -> mpf:
    return ((word >> (64 - bits)) + mpf(0.5)) / 2**bits


def bottom(word: int, bits: int) -> mpf:
    return (word % 2**bits + mpf(0.5)) / 2**bits


def turn(u: mpf) -> mpf:
    return 2 * pi * (u - 0.5)


def points() -> Iterator[Row]:
    """A halo of 3e13 Msun/h and 0.7 comoving Mpc/h at a = 0.4, at rest at the origin."""
    for seed, halo, point, c in [(0, 0, 0, 5.0), (1, 520, 0, 0.3), (1, 520, 1, 7.5), (2**64 - 1, -1, 300, 2000.0),
                                 (7, 2**62, 2**40, 12.0), (9, 3, 2, 1e-6), (9, 4, 2, 1e9)]:
        words = threefry([seed, halo & MASK, point, 1])
        p, height, azimuth = top(words[0], 52), top(words[1], 32), bottom(words[1], 32)
        x = inverse_mass(p * mass(mpf(c)))
        r, z = mpf(0.7) * x / c, 2 * height - 1
        position = [r * sqrt(1 - z * z) * cos(turn(azimuth)), r * sqrt(1 - z * z) * sin(turn(azimuth)), r * z]
        scale_radius = mpf(0.7) * 1000 * mpf(0.4) / c
        sigma = sqrt(G * 3e13 / (scale_radius * mass(mpf(c))) * x * (1 + x) ** 2 * jeans_integral(x))
        a, b, e, f = top(words[2], 40), bottom(words[2], 24), top(words[3], 40), bottom(words[3], 24)
        first, second = sigma * sqrt(-2 * log(a)), sigma * sqrt(-2 * log(e))
        velocity = [first * cos(turn(b)), first * sin(turn(b)), second * cos(turn(f))]
        occupation = [top(word, 52) for word in threefry([seed, halo & MASK, 0, 3])[:2]]
        yield [seed, halo, point, c, *map(float, position + velocity + occupation)]


def particles() -> Iterator[Row]:
    """What picks an equilibrium particle: the fractions of the mass and of the speeds below it, and the two cos θ."""
    for seed, stream, index in (0, 0, 0), (1, 0, 1), (1, 0, 2), (2**64 - 1, 5, 2**33):
        a, b, c, d = threefry([seed, stream, index, 2])
        yield [seed, stream, index, *map(float, [top(a, 52), top(c, 52), 2 * top(b, 32) - 1, 2 * top(d, 32) - 1])]


if __name__ == "__main__":
    mp.dps = 50
    write("points.csv", "seed,id,point,concentration,x,y,z,vx,vy,vz,central_uniform,satellite_uniform", list(points()))
    write("particles.csv", "seed,stream,index,mass,speed,position_cosine,velocity_cosine", list(particles()))
