/* Writes the random bits of each uniform to standard output, without end, for a test battery.
 * Usage: bits stream|streams|seeds [floats] */
#include <nfwfast.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A catalogue takes a handful of values from each stream. */
enum { HANDFUL = 8, BATCH = 4096 };

/* A float is rounded from 31 bits to 24 significant ones. Its top 23 places are those that a tie cannot bias. */
enum { DOUBLE_BITS = 52, FLOAT_BITS = 23 };

static double doubles[BATCH];
static float floats[BATCH];

static void draw(bool as_floats, int at, int length, uint64_t seed, uint64_t stream, int64_t start) {
    if (as_floats ? nfwfast_uniform_float(floats + at, length, seed, stream, start, 1)
                  : nfwfast_uniform(doubles + at, length, seed, stream, start, 1)) {
        fprintf(stderr, "%s\n", nfwfast_last_error());
        exit(1);
    }
}

/* Returns false once the reader has gone. */
static bool write_batch(bool as_floats) {
    static uint64_t words[BATCH];
    unsigned __int128 pending = 0;
    int held = 0;
    size_t count = 0;
    for (int i = 0; i < BATCH; i++) {
        int64_t bits = as_floats ? (int64_t)(floats[i] * 0x1p23f) : (int64_t)(doubles[i] * 0x1p52);
        pending |= (unsigned __int128)bits << held;
        held += as_floats ? FLOAT_BITS : DOUBLE_BITS;
        if (held >= 64) {
            words[count++] = (uint64_t)pending;
            pending >>= 64;
            held -= 64;
        }
    }
    return fwrite(words, sizeof *words, count, stdout) == count;
}

int main(int argc, char **argv) {
    const char *mode = argc >= 2 ? argv[1] : "";
    bool streams = !strcmp(mode, "streams"), seeds = !strcmp(mode, "seeds");
    bool as_floats = argc == 3 && !strcmp(argv[2], "floats");
    if ((!streams && !seeds && strcmp(mode, "stream")) || argc != 2 + as_floats) {
        fputs("usage: bits stream|streams|seeds [floats]\n", stderr);
        return 2;
    }

    int length = streams || seeds ? HANDFUL : BATCH;
    uint64_t call = 0;
    do {
        for (int at = 0; at < BATCH; at += length, call++) {
            draw(as_floats, at, length, seeds ? call : 1, streams ? call : 0, streams || seeds ? 0 : call * BATCH);
        }
    } while (write_batch(as_floats));
    return 0;
}
