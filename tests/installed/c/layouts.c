/* The functions that end in _into fill the caller's records, touch nothing else, and refuse a bad description. */
#include <math.h>
#include <nfwfast.h>
#include <string.h>

#include "expect.h"

/* Its structs list only their first fields, as an older program's do. Zeros in the rest must change nothing. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

enum { N = 40001, FILLER = 0xA5 };

struct particle {
    float x, vx, y, vy, z, vz;
    unsigned char rest[40];
};

static struct particle particles[N], untouched[N];
static double x[3 * N], v[3 * N];
static nfwfast_equilibrium *halo;

static nfwfast_vectors interleaved(float *first) {
    nfwfast_vectors vectors;
    EXPECT(nfwfast_vectors_init(&vectors, sizeof vectors) == NFWFAST_OK);
    EXPECT(vectors.scale == 1 && vectors.origin[0] == 0 && vectors.origin[1] == 0 && vectors.origin[2] == 0);
    vectors.x = first, vectors.y = first + 2, vectors.z = first + 4;
    vectors.stride = sizeof *particles, vectors.type = NFWFAST_FLOAT32;
    return vectors;
}

static void refused(nfwfast_vectors positions, const nfwfast_vectors *velocities, const char *words) {
    EXPECT(nfwfast_equilibrium_sample_into(halo, &positions, velocities, N, 1, 0, 0, false, 0) == NFWFAST_BAD_ARGUMENT);
    EXPECT(strstr(nfwfast_last_error(), words));
    EXPECT(!memcmp(particles, untouched, sizeof particles));
}

#define REFUSED_WITH(change, words) \
    do { \
        nfwfast_vectors bad = positions; \
        bad.change; \
        refused(bad, NULL, words); \
    } while (0)

static void refusals(nfwfast_vectors positions) {
    REFUSED_WITH(stride = 0, "positions.stride must be");
    REFUSED_WITH(stride = -64, "positions.stride must be");
    REFUSED_WITH(stride = INT64_MAX, "positions.stride must be");
    REFUSED_WITH(stride = 8, "no overlap");
    REFUSED_WITH(y = &particles[N - 1].x, "no overlap");
    REFUSED_WITH(type = 2, "positions.type must be");
    REFUSED_WITH(z = NULL, "not null");
    REFUSED_WITH(size = 0, "positions.size must be");
    REFUSED_WITH(scale = NAN, "positions.scale must be");
    REFUSED_WITH(origin[2] = INFINITY, "positions.origin must be");
    REFUSED_WITH(scale = 1e38, "their type can hold");

    nfwfast_vectors velocities = interleaved(&particles->y);
    refused(positions, &velocities, "they overlap the positions");
    velocities.x = NULL;
    refused(positions, &velocities, "not null");
}

int main(void) {
    memset(particles, FILLER, sizeof particles);
    memset(untouched, FILLER, sizeof untouched);
    EXPECT(nfwfast_equilibrium_create(1e12, 200, 10, 0.3, &halo) == NFWFAST_OK);
    nfwfast_vectors positions = interleaved(&particles->x), velocities = interleaved(&particles->vx);
    refusals(positions);

    positions.origin[1] = 7, positions.scale = 0.001, velocities.origin[2] = -100;
    EXPECT(nfwfast_equilibrium_sample(halo, x, v, N, 1, 2, 3, true, 1) == NFWFAST_OK);
    EXPECT(nfwfast_equilibrium_sample_into(halo, &positions, &velocities, N, 1, 2, 3, true, 2) == NFWFAST_OK);
    for (int i = 0; i < N; i++) {
        struct particle *p = particles + i;
        EXPECT(p->x == (float)(0.001 * x[3 * i]) && p->y == (float)(7 + 0.001 * x[3 * i + 1]));
        EXPECT(p->vy == (float)v[3 * i + 1] && p->vz == (float)(v[3 * i + 2] - 100));
        EXPECT(!memcmp(p->rest, untouched->rest, sizeof p->rest));
    }

    const int64_t id = 9, count = N;
    const double centre[] = {0, 50, 50}, radius = 1e-9, c = 5;
    nfwfast_columns haloes = {sizeof haloes, 1,    &id,  centre, &radius, &c,   &count,
                              NULL,          NULL, NULL, NULL,   NULL,    NULL, NULL};
    nfwfast_mock_options options;
    EXPECT(nfwfast_mock_options_init(&options, sizeof options) == NFWFAST_OK);
    options.box_size = 100;
    positions = interleaved(&particles->x);
    EXPECT(nfwfast_populate_into(&haloes, &options, &positions, NULL, N, 1, 0, 2) == NFWFAST_OK);
    for (int i = 0; i < N; i++) {
        EXPECT((particles[i].x < 1e-8 || particles[i].x == nextafterf(100, 0)) && particles[i].z == 50);
    }
    nfwfast_equilibrium_free(halo);
    return 0;
}
