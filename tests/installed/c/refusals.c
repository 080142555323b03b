/* Each bad call returns a status, names its cause, and writes nothing. */
#include <math.h>
#include <nfwfast.h>
#include <string.h>

#include "expect.h"

static double out[64];

#define REFUSES(call, words) \
    EXPECT((call) == NFWFAST_BAD_ARGUMENT); \
    EXPECT(strstr(nfwfast_last_error(), words)); \
    EXPECT(!memcmp(out, (double[64]){0}, sizeof out))

#define PROFILE(...) (&(nfwfast_profile){__VA_ARGS__})

static void radii(void) {
    const nfwfast_profile *halo = PROFILE(10, 1, 0, 1);
    double x[4] = {0.1, 0.2, 0.3, 0.4};
    REFUSES(nfwfast_sample(NULL, out, 4, 1, 0, 0, 1), "profile must be a pointer");
    REFUSES(nfwfast_sample(halo, NULL, 4, 1, 0, 0, 1), "out must be a pointer");
    REFUSES(nfwfast_sample(halo, out, -1, 1, 0, 0, 1), "count must be from 0 to 2^48; it is -1");
    REFUSES(nfwfast_sample(halo, out, INT64_MAX, 1, 0, 0, 0), "count");
    REFUSES(nfwfast_sample(halo, out, 4, 1, 0, -1, 1), "start");
    REFUSES(nfwfast_sample(halo, out, 4, 1, 0, INT64_MAX, 1), "start");
    REFUSES(nfwfast_sample(halo, out, 4, 1, 0, 0, -1), "threads");
    REFUSES(nfwfast_sample(PROFILE(0, 1, 0, 1), out, 4, 1, 0, 0, 1),
            "concentration must be from 1e-30 to 1e30; it is 0");
    REFUSES(nfwfast_sample(PROFILE(NAN, 1, 0, 1), out, 4, 1, 0, 0, 1), "concentration");
    REFUSES(nfwfast_sample(PROFILE(5, -1, 0, 1), out, 4, 1, 0, 0, 1), "virial_radius");
    REFUSES(nfwfast_sample(PROFILE(5, 1, 2, 1), out, 4, 1, 0, 0, 1), "inner_radius");
    REFUSES(nfwfast_sample(PROFILE(5, 1, 0, INFINITY), out, 4, 1, 0, 0, 1), "outer_radius");
    REFUSES(nfwfast_sample_each(NULL, out, 4, 1, 0, 0, 1), "concentrations");
    REFUSES(nfwfast_sample_each_float(out, (float *)out, 4, 1, 0, 0, 1), "concentrations");
    REFUSES(nfwfast_uniform(NULL, 4, 1, 0, 0, 1), "out");
    REFUSES(nfwfast_quantile(halo, NULL, out, 4, 1), "values");
    REFUSES(nfwfast_cdf(halo, out + 1, out, 4, 1), "values must be the output itself, or else not overlap it");
    REFUSES(nfwfast_pdf_each(NULL, x, out, 4, 1), "concentrations");
    REFUSES(nfwfast_lambert_w0(NULL, out, 4, 1), "values");
    REFUSES(nfwfast_evaluate((nfwfast_function)7, halo, x, out, 1, 1), "function");
    REFUSES(nfwfast_evaluate(NFWFAST_PDF, (nfwfast_profile[]){{5, 1, 0, 1}, {-5, 1, 0, 1}}, x, out, 2, 1),
            "concentration[1]");
    REFUSES(nfwfast_moments(halo, out, NULL), "variance");
    EXPECT(nfwfast_sample(halo, NULL, 0, 1, 0, 0, 0) == NFWFAST_OK);
}

static void catalogues(void) {
    int64_t ids[] = {1, 2}, counts[] = {2, 3};
    double places[6] = {0}, sizes[] = {1, 1}, concentrations[] = {5, 5}, masses[] = {1e12, -1};
    nfwfast_catalogue haloes = {2, ids, places, sizes, concentrations, counts, NULL, NULL, NULL};
    REFUSES(nfwfast_populate(NULL, NULL, out, NULL, 5, 1, 0, 1), "catalogue");
    REFUSES(nfwfast_populate(&haloes, NULL, out, NULL, 6, 1, 0, 1),
            "count must be no more than the points from start on, such as 5");
    REFUSES(nfwfast_populate(&haloes, NULL, out, NULL, 1, 1, 6, 1), "start");
    REFUSES(nfwfast_populate(&haloes, NULL, out, out + 32, 5, 1, 0, 1), "catalogue->masses");
    concentrations[1] = -2;
    REFUSES(nfwfast_populate(&haloes, NULL, out, NULL, 5, 1, 0, 1), "concentrations[1]");
    haloes.haloes = -1;
    REFUSES(nfwfast_populate(&haloes, NULL, out, NULL, 5, 1, 0, 1), "haloes");

    bool centrals[2];
    REFUSES(nfwfast_zheng07(NULL, ids, masses, centrals, (int64_t *)out, 2, 1, 1), "model");
    REFUSES(
        nfwfast_zheng07(&(nfwfast_zheng07_model){12, 0, 12, 13, 1, 0}, ids, masses, centrals, (int64_t *)out, 2, 1, 1),
        "sigma_logm");
    REFUSES(
        nfwfast_zheng07(&(nfwfast_zheng07_model){12, 1, 12, 13, 1, 0}, ids, masses, centrals, (int64_t *)out, 2, 1, 1),
        "masses[1]");
    REFUSES(
        nfwfast_halo_points(PROFILE(5, 1, 0, 1), &(nfwfast_ellipsoid){0.5, 0.6, {0, 0, 1}, {0}}, out, 2, 1, 0, 0, 1),
        "c_to_a");
}

static void equilibria(void) {
    nfwfast_equilibrium *halo;
    REFUSES(nfwfast_virial_radius(-1, 200, 70, out), "mass");
    REFUSES(nfwfast_virial_radius(1e12, 200, 70, NULL), "radius");
    REFUSES(nfwfast_equilibrium_create(1e12, 200, 10, 0.3, NULL), "halo");
    REFUSES(nfwfast_equilibrium_create(1e12, 200, 10, 0.02, &halo), ", such as 0.");
    EXPECT(halo == NULL && isnan(nfwfast_equilibrium_total_mass(halo)));
    REFUSES(nfwfast_equilibrium_sample(halo, out, NULL, 2, 1, 0, 0, false, 1), "halo");
    nfwfast_equilibrium_free(halo);
    EXPECT(nfwfast_equilibrium_create(1e12, 200, 10, 0.3, &halo) == NFWFAST_OK);
    REFUSES(nfwfast_equilibrium_sample(halo, out, out + 1, 2, 1, 0, 0, false, 1), "velocities");
    nfwfast_equilibrium_free(halo);
}

/* A struct from an earlier header is shorter. Nothing past its end is read or written. */
static void growable_structs(void) {
    nfwfast_radius_options options = {0};
    REFUSES(nfwfast_sample_with(PROFILE(10, 1, 0, 1), &options, out, 4, 1, 0, 0, 1), "options->size");
    REFUSES(nfwfast_radius_options_init(&options, sizeof options + 8), "no newer than the library");
    REFUSES(nfwfast_radius_options_init(NULL, sizeof options), "not null");
    EXPECT(nfwfast_radius_options_init(&options, sizeof options) == NFWFAST_OK && options.method == NFWFAST_HALLEY);
    options.method = 6;
    REFUSES(nfwfast_sample_with(PROFILE(10, 1, 0, 1), &options, out, 4, 1, 0, 0, 1), "table (4) or table32 (5)");

    nfwfast_mock_options earlier = {.outer_radius = -1};
    EXPECT(nfwfast_mock_options_init(&earlier, offsetof(nfwfast_mock_options, outer_radius)) == NFWFAST_OK);
    nfwfast_columns none;
    EXPECT(nfwfast_columns_init(&none, sizeof none) == NFWFAST_OK && earlier.outer_radius == -1);
    EXPECT(nfwfast_populate_with(&none, &earlier, out, NULL, 0, 1, 0, 1) == NFWFAST_OK);
}

int main(void) {
    growable_structs();
    radii();
    catalogues();
    equilibria();
    return 0;
}
