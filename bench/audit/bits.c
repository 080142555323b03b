/* Writes the 52 random bits of each uniform to standard output, without end, for a test battery.
 * Usage: bits stream|streams|seeds */
#include <nfwfast.h>
#include <stdio.h>
#include <string.h>

/* A catalogue takes a handful of values from each stream. */
enum { HANDFUL = 8, BATCH = 4096, PAIR_BYTES = 13 };

int main(int argc, char **argv) {
    const char *mode = argc == 2 ? argv[1] : "";
    bool streams = !strcmp(mode, "streams"), seeds = !strcmp(mode, "seeds");
    if (!streams && !seeds && strcmp(mode, "stream")) {
        fputs("usage: bits stream|streams|seeds\n", stderr);
        return 2;
    }

    static double uniforms[BATCH];
    static unsigned char bytes[BATCH / 2 * PAIR_BYTES];
    int length = streams || seeds ? HANDFUL : BATCH;
    uint64_t call = 0;
    do {
        for (int i = 0; i < BATCH; i += length, call++) {
            if (nfwfast_uniform(uniforms + i, length, seeds ? call : 1, streams ? call : 0,
                                streams || seeds ? 0 : call * BATCH, 1)) {
                fprintf(stderr, "%s\n", nfwfast_last_error());
                return 1;
            }
        }
        for (int i = 0; i < BATCH / 2; i++) {
            unsigned __int128 pair =
                (unsigned __int128)(int64_t)(uniforms[2 * i] * 0x1p52) << 52 | (int64_t)(uniforms[2 * i + 1] * 0x1p52);
            memcpy(bytes + i * PAIR_BYTES, &pair, PAIR_BYTES);
        }
    } while (fwrite(bytes, sizeof bytes, 1, stdout) == 1);
    return 0;
}
