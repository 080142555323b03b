/* Draws an Einasto halo and a tabulated one into a generator's own records, and saves them as particles.raw.
 * The table of radii and densities comes on standard input, under one line of header. */
#include <nfwfast.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 1000000, MOST_ROWS = 1000, SEED = 1, ALL_CORES = 0 };

static struct particle { float position[3], mass; } particles[2][COUNT];

static void require(int status) {
    if (status != NFWFAST_OK) {
        fprintf(stderr, "%s\n", nfwfast_last_error());
        exit(1);
    }
}

/* Each halo has its own stream. Its mass is in the unit of its density. */
static nfwfast_profile_summary draw(const nfwfast_radial_profile *profile, int halo) {
    float *first = particles[halo]->position;
    nfwfast_vectors positions;
    require(nfwfast_vectors_init(&positions, sizeof positions));
    positions.x = &first[0], positions.y = &first[1], positions.z = &first[2];
    positions.stride = sizeof(struct particle);
    positions.type = NFWFAST_FLOAT32;
    require(nfwfast_radial_profile_points(profile, NFWFAST_TABLE32, NULL, &positions, COUNT, SEED, halo, 0, ALL_CORES));

    nfwfast_profile_summary summary;
    require(nfwfast_radial_profile_describe(profile, &summary));
    for (int i = 0; i < COUNT; i++) {
        particles[halo][i].mass = summary.total_mass / COUNT;
    }
    return summary;
}

int main(void) {
    nfwfast_radial_profile *einasto, *tabulated;
    nfwfast_profile_options options;
    require(nfwfast_profile_options_init(&options, sizeof options));
    options.scale_radius = 20;
    options.alpha = 0.17;
    require(nfwfast_radial_profile_create("einasto", &options, &einasto));
    printf("Einasto: mean radius %.1f\n", draw(einasto, 0).mean);

    double radii[MOST_ROWS], densities[MOST_ROWS];
    int rows = 0;
    for (char line[100]; rows < MOST_ROWS && fgets(line, sizeof line, stdin);) {
        rows += sscanf(line, "%lf %lf", &radii[rows], &densities[rows]) == 2;
    }
    require(nfwfast_radial_profile_from_densities(radii, densities, rows, NULL, &tabulated));
    printf("table: %d rows, followed to %.1f%% rms\n", rows, 100 * draw(tabulated, 1).rms_deviation);

    nfwfast_radial_profile_free(einasto);
    nfwfast_radial_profile_free(tabulated);
    FILE *file = fopen("particles.raw", "wb");
    return !(file && fwrite(particles, sizeof particles, 1, file) == 1 && fclose(file) == 0);
}
