"""A second implementation of docs/random-stream.md, in plain integers. It makes the vectors that pin the stream."""

from engine_references import write

MASK = 2**64 - 1
TURNS = [(14, 16), (52, 57), (23, 40), (5, 37), (25, 33), (46, 12), (58, 22), (32, 32)]
SCHEDULE = [0, 0, 0, 0, 0x1BD11BDAA9FC1A22]


def rotate(word: int, count: int) -> int:
    return (word << count | word >> (64 - count)) & MASK


def threefry(counter: list[int]) -> list[int]:
    x = list(counter)
    for n in range(13):
        for (a, b), turn in zip([(0, 3), (2, 1)] if n % 2 else [(0, 1), (2, 3)], TURNS[n % 8]):
            x[a] = (x[a] + x[b]) & MASK
            x[b] = rotate(x[b], turn) ^ x[a]
        if n % 4 == 3:
            s = n // 4 + 1
            x = [(word + SCHEDULE[(s + i) % 5] + (s if i == 3 else 0)) & MASK for i, word in enumerate(x)]
    return x


def uniform(seed: int, stream: int, index: int) -> float:
    block, offset = divmod(index, 2048)
    steps, lane = divmod(offset, 8)
    a, b, c, d = threefry([seed, stream, 8 * block + lane, 0])
    for _ in range(steps):
        a, b, c, d = a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17 & MASK), rotate(b ^ d, 45)
    return ((((rotate((a + d) & MASK, 23) + a) & MASK) >> 12) + 0.5) / 2**52


if __name__ == "__main__":
    keys = [(0, 0), (1, 0), (0, 1), (2018, 1805), (MASK, MASK)]
    indices = [0, 1, 7, 8, 255, 256, 2047, 2048, 2**32 + 12345, 2**63 - 1]
    write("stream.csv", "seed,stream,index,value", [[*key, i, uniform(*key, i)] for key in keys for i in indices])
