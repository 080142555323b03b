/* Puts two haloes on a collision course into an N-body code's own array of particles, in Mpc and km/s. */
#include <nfwfast.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct particle {
    float position[3], velocity[3];
    float mass; /* in 1e10 Msun */
    int64_t id;
};

static const double MPC_PER_KPC = 1e-3, MASS_UNIT = 1e10;

static void check(int status) {
    if (status != NFWFAST_OK) {
        fprintf(stderr, "nfwfast: %s\n", nfwfast_last_error());
        exit(1);
    }
}

/* One vector in each particle, which starts at a field of the first. */
static nfwfast_vectors field(float first[3], const double origin[3], double scale) {
    nfwfast_vectors vectors;
    check(nfwfast_vectors_init(&vectors, sizeof vectors));
    vectors.x = &first[0], vectors.y = &first[1], vectors.z = &first[2];
    vectors.stride = sizeof(struct particle);
    vectors.type = NFWFAST_FLOAT32;
    memcpy(vectors.origin, origin, sizeof vectors.origin);
    vectors.scale = scale;
    return vectors;
}

/* Each halo takes a stream of its own, so the two are unrelated. */
static void add_halo(struct particle *particles, int64_t count, double mass, double virial_radius, uint64_t stream,
                     const double centre[3], const double velocity[3]) {
    const double concentration = 10;
    const uint64_t seed = 1;
    nfwfast_equilibrium *halo;
    check(nfwfast_equilibrium_create_with(mass, virial_radius, concentration, NULL, &halo));
    nfwfast_vectors positions = field(particles->position, centre, MPC_PER_KPC);
    nfwfast_vectors velocities = field(particles->velocity, velocity, 1);
    check(nfwfast_equilibrium_sample_into(halo, &positions, &velocities, count, seed, stream, 0, true, 0));
    for (int64_t i = 0; i < count; i++) {
        particles[i].mass = nfwfast_equilibrium_total_mass(halo) / count / MASS_UNIT;
    }
    nfwfast_equilibrium_free(halo);
}

static void report(const char *name, const struct particle *particles, int64_t count) {
    double x = 0, vx = 0;
    for (int64_t i = 0; i < count; i++) {
        x += particles[i].position[0], vx += particles[i].velocity[0];
    }
    printf("%s: mean x %.3f Mpc, mean vx %.1f km/s, first x %.6f Mpc\n", name, x / count, vx / count,
           particles->position[0]);
}

int main(void) {
    enum { MAJOR = 800000, MINOR = 100000 };
    static struct particle particles[MAJOR + MINOR];
    for (int64_t i = 0; i < MAJOR + MINOR; i++) {
        particles[i].id = i + 1;
    }

    add_halo(particles, MAJOR, 1e12, 200, 0, (double[]){5, 5, 5}, (double[]){20, 0, 0});
    add_halo(particles + MAJOR, MINOR, 1.25e11, 100, 1, (double[]){5.8, 5.05, 5}, (double[]){-160, 0, 0});
    report("major", particles, MAJOR);
    report("minor", particles + MAJOR, MINOR);
    return 0;
}
