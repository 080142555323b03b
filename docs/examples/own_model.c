/* A generator with its own units, in which G = 1. It gives velocities to its own positions, and then makes an uncut NFW
 * halo of three shells, whose particles are lighter towards the centre. */
#include <math.h>
#include <nfwfast.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 100000, SHELLS = 3, SEED = 1, ALL_CORES = 0 };

static double positions[COUNT][3], velocities[COUNT][3];

static void require(int status) {
    if (status != NFWFAST_OK) {
        fprintf(stderr, "%s\n", nfwfast_last_error());
        exit(1);
    }
}

static nfwfast_vectors describe(double vectors[][3]) {
    nfwfast_vectors described;
    require(nfwfast_vectors_init(&described, sizeof described));
    described.x = &vectors[0][0], described.y = &vectors[0][1], described.z = &vectors[0][2];
    return described;
}

/* Its scale radius and its scale density are 1. */
static nfwfast_galaxy *make_halo(void) {
    nfwfast_profile_options shape;
    nfwfast_component_options component;
    nfwfast_galaxy_options units;
    require(nfwfast_profile_options_init(&shape, sizeof shape));
    require(nfwfast_component_options_init(&component, sizeof component));
    require(nfwfast_galaxy_options_init(&units, sizeof units));
    shape.unbounded = 1;
    component.scale_density = 1;
    units.gravitational_constant = 1;

    nfwfast_radial_profile *profile;
    nfwfast_galaxy *halo;
    require(nfwfast_radial_profile_create("nfw", &shape, &profile));
    require(nfwfast_galaxy_create_with((const nfwfast_radial_profile *[]){profile}, &component, 1, &units, &halo));
    nfwfast_radial_profile_free(profile);
    return halo;
}

static double dispersion(void) {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
        sum += pow(velocities[i][0], 2) + pow(velocities[i][1], 2) + pow(velocities[i][2], 2);
    }
    return sqrt(sum / (3 * COUNT));
}

static void move_a_ring(const nfwfast_galaxy *halo, double radius) {
    for (int i = 0; i < COUNT; i++) {
        positions[i][0] = radius * cos(i), positions[i][1] = radius * sin(i), positions[i][2] = 0;
    }

    double jeans;
    nfwfast_vectors places = describe(positions), motions = describe(velocities);
    require(nfwfast_galaxy_velocities_at(halo, 0, &places, &motions, COUNT, SEED, 0, 0, ALL_CORES));
    require(nfwfast_galaxy_evaluate(NFWFAST_RADIAL_DISPERSION, halo, 0, &radius, &jeans, 1, 1));
    printf("ring at r = %g: dispersion %.3f, and %.3f by the Jeans equation\n", radius, dispersion(), jeans);
}

static void draw_shell(const nfwfast_galaxy *halo, double inner, double outer) {
    nfwfast_galaxy *shell;
    double mass, largest_radius;
    require(nfwfast_galaxy_within(halo, 0, outer, inner, &shell));
    require(nfwfast_galaxy_describe(shell, 0, &mass, &largest_radius));
    require(nfwfast_galaxy_sample(shell, 0, *positions, *velocities, COUNT, SEED, 0, 0, false, ALL_CORES));
    printf("shell from %g to %g: particles of mass %.3e, dispersion %.3f\n", inner, outer, mass / COUNT, dispersion());
    nfwfast_galaxy_free(shell);
}

int main(void) {
    const double edges[SHELLS + 1] = {0, 0.1, 1, 10};
    nfwfast_galaxy *halo = make_halo();
    move_a_ring(halo, 1);
    for (int i = 0; i < SHELLS; i++) {
        draw_shell(halo, edges[i], edges[i + 1]);
    }
    nfwfast_galaxy_free(halo);
    return 0;
}
