/* Fills an N-body code's particles with a halo in equilibrium, in kpc and km/s. */
#include <nfwfast.h>
#include <stdio.h>

enum { COUNT = 100000, SEED = 1, STREAM = 0, START = 0, ALL_CORES = 0 };

static struct particle {
    int64_t id;
    double position[3], velocity[3];
} particles[COUNT];

/* Describes one vector in each particle, given that of the first. */
static nfwfast_vectors field(double first[3]) {
    nfwfast_vectors vectors;
    nfwfast_vectors_init(&vectors, sizeof vectors);
    vectors.x = &first[0], vectors.y = &first[1], vectors.z = &first[2];
    vectors.stride = sizeof(struct particle);
    return vectors;
}

int main(void) {
    const double mass = 1e12, virial_radius = 200, concentration = 10;
    const bool mirrored = false;
    nfwfast_equilibrium *halo;
    nfwfast_vectors positions = field(particles->position), velocities = field(particles->velocity);
    if (nfwfast_equilibrium_create_with(mass, virial_radius, concentration, NULL, &halo) ||
        nfwfast_equilibrium_sample_into(halo, &positions, &velocities, COUNT, SEED, STREAM, START, mirrored,
                                        ALL_CORES)) {
        fprintf(stderr, "%s\n", nfwfast_last_error());
        return 1;
    }

    const struct particle *last = &particles[COUNT - 1];
    printf("%.17g,%.17g\n", last->position[0], last->velocity[0]);
    nfwfast_equilibrium_free(halo);
    return 0;
}
