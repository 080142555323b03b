"""A second implementation of docs/random-stream.md, in plain integers. It makes the vectors that pin the stream."""

import math
import struct

from engine_references import write

MASK = 2**64 - 1
TURNS = [(14, 16), (52, 57), (23, 40), (5, 37), (25, 33), (46, 12), (58, 22), (32, 32)]
SCHEDULE = [0, 0, 0, 0, 0x1BD11BDAA9FC1A22]


def rotate(bits: int, count: int) -> int:
    return (bits << count | bits >> (64 - count)) & MASK


def threefry(counter: list[int]) -> list[int]:
    x = list(counter)
    for n in range(13):
        for (a, b), turn in zip([(0, 3), (2, 1)] if n % 2 else [(0, 1), (2, 3)], TURNS[n % 8]):
            x[a] = (x[a] + x[b]) & MASK
            x[b] = rotate(x[b], turn) ^ x[a]
        if n % 4 == 3:
            s = n // 4 + 1
            x = [(part + SCHEDULE[(s + i) % 5] + (s if i == 3 else 0)) & MASK for i, part in enumerate(x)]
    return x


def word(seed: int, stream: int, index: int, purpose: int) -> int:
    block, offset = divmod(index, 2048)
    steps, lane = divmod(offset, 8)
    a, b, c, d = threefry([seed, stream, 8 * block + lane, purpose])
    for _ in range(steps):
        a, b, c, d = a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17 & MASK), rotate(b ^ d, 45)
    return (rotate((a + d) & MASK, 23) + a) & MASK


def half(seed: int, stream: int, index: int, purpose: int) -> int:
    return word(seed, stream, index // 2, purpose) >> 32 * (index % 2) & 0xFFFFFFFF


def to_single(value: float) -> float:
    return float(struct.unpack("f", struct.pack("f", value))[0])


def uniform(seed: int, stream: int, index: int) -> float:
    return ((word(seed, stream, index, 0) >> 12) + 0.5) / 2**52


def single_uniform(seed: int, stream: int, index: int) -> float:
    k = half(seed, stream, index, 6) >> 1
    return min(to_single(to_single(k) + 0.5) / 2**31, 1 - 2**-24)


def single_direction(seed: int, stream: int, index: int) -> list[float]:
    """The exact unit vector of a point's bits, with none of the rounding of single precision."""
    polar, azimuthal = half(seed, stream, index, 7), half(seed, stream, index, 8)
    cos_theta = (-1) ** polar * (1 - ((polar >> 1) + 0.5) / 2**31)
    j = (azimuthal >> 1) - (azimuthal >> 31 << 31)
    phi = math.pi * ((j + 0.5) / 2**31 + azimuthal % 2)
    sin_theta = math.sqrt(1 - cos_theta**2)
    return [sin_theta * math.cos(phi), sin_theta * math.sin(phi), cos_theta]


if __name__ == "__main__":
    keys = [(0, 0), (1, 0), (0, 1), (2018, 1805), (MASK, MASK)]
    indices = [0, 1, 7, 8, 255, 256, 2047, 2048, 2**32 + 12345, 2**63 - 1]
    write("stream.csv", "seed,stream,index,value", [[*key, i, uniform(*key, i)] for key in keys for i in indices])
    write("single_stream.csv", "seed,stream,index,value,x,y,z",
          [[*key, i, single_uniform(*key, i), *single_direction(*key, i)]
           for key in keys for i in sorted([*indices, 15, 16, 31, 32, 4095, 4096])])
