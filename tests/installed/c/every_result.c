/* Writes the instruction set to standard error, and a result of every function to standard output. It is C and C++
 * alike. */
#include <nfwfast.h>

#include "expect.h"

enum { N = 301 };

static double p[N], c[N], x[3 * N], v[3 * N], masses[N];

#define SHOW(call) \
    EXPECT((call) == NFWFAST_OK); \
    fwrite(x, sizeof x, 1, stdout); \
    fwrite(v, sizeof v, 1, stdout)

int main(void) {
    nfwfast_profile halo = {10, 2, 0.01, 3};
    int64_t ids[N], satellites[N];
    bool centrals[N];
    fputs(nfwfast_instruction_set(), stderr);
    EXPECT(nfwfast_uniform(p, N, 1, 2, 3, 0) == NFWFAST_OK);
    for (int i = 0; i < N; i++) {
        ids[i] = i, c[i] = 1 + i, masses[i] = 1e12 * (1 + i);
    }

    SHOW(nfwfast_sample(&halo, x, N, 1, 2, 3, 0));
    SHOW(nfwfast_sample_each(c, x, N, 1, 2, 3, 0));
    SHOW(nfwfast_quantile(&halo, p, x, N, 0));
    SHOW(nfwfast_pdf(&halo, p, x, N, 0) | nfwfast_log_pdf(&halo, p, v, N, 0));
    SHOW(nfwfast_cdf_each(c, p, x, N, 0) | nfwfast_log_cdf_each(c, p, v, N, 0));
    SHOW(nfwfast_lambert_w0(c, x, N, 0) | nfwfast_moments(&halo, v, v + 1));

    nfwfast_radius_options fast;
    nfwfast_profile whole = {10, 2, 0, 3};
    EXPECT(nfwfast_radius_options_init(&fast, sizeof fast) == NFWFAST_OK);
    fast.method = NFWFAST_POLYNOMIAL;
    SHOW(nfwfast_sample_with(&whole, &fast, x, N, 1, 2, 3, 0) | nfwfast_quantile_with(&whole, &fast, p, v, N, 0));

    nfwfast_ellipsoid shape = {0.8, 0.5, {1, 2, 3}, {0, 0, 0}};
    SHOW(nfwfast_halo_points(&halo, &shape, x, N, 1, 2, 3, 0));

    static const double centres[3 * N] = {0};
    nfwfast_zheng07_model model = {12, 0.3, 12, 13, 1, 0};
    nfwfast_catalogue haloes = {N, ids, centres, p, c, satellites, centrals, NULL, masses};
    nfwfast_population_options options = NFWFAST_POPULATION_DEFAULTS;
    options.kpc_per_unit = 1000, options.box_size = 100;
    SHOW(nfwfast_zheng07(&model, ids, masses, centrals, satellites, N, 1, 0) |
         nfwfast_populate(&haloes, &options, x, v, N, 1, 500, 0));

    nfwfast_values central_means = nfwfast_doubles(p), satellite_means = nfwfast_doubles(c);
    SHOW(nfwfast_occupy(ids, &central_means, &satellite_means, centrals, satellites, N, 1, 1, 2, 0) |
         nfwfast_populate(&haloes, &options, x, v, N, 1, 500, 0));

    nfwfast_equilibrium *equilibrium;
    EXPECT(nfwfast_equilibrium_create(1e12, 200, 10, 0.3, &equilibrium) == NFWFAST_OK);
    SHOW(nfwfast_equilibrium_sample(equilibrium, x, v, N, 1, 2, 3, false, 0));
    nfwfast_equilibrium_free(equilibrium);

    nfwfast_equilibrium *bulge;
    nfwfast_equilibrium_options galaxy;
    EXPECT(nfwfast_equilibrium_options_init(&galaxy, sizeof galaxy) == NFWFAST_OK);
    galaxy.bulge_mass = 5e10, galaxy.bulge_radius = 2, galaxy.tidal_radius = 60;
    EXPECT(nfwfast_equilibrium_create_with(1e12, 200, 10, &galaxy, &equilibrium) == NFWFAST_OK);
    EXPECT(nfwfast_equilibrium_create_bulge(equilibrium, &bulge) == NFWFAST_OK);
    SHOW(nfwfast_equilibrium_sample(equilibrium, x, v, N, 1, 2, 3, false, 0));
    SHOW(nfwfast_equilibrium_density(equilibrium, c, x, N, 0) | nfwfast_equilibrium_potential(equilibrium, c, v, N, 0));
    nfwfast_equilibrium_free(equilibrium);
    SHOW(nfwfast_equilibrium_sample(bulge, x, v, N, 1, 2, 3, false, 0));
    SHOW(nfwfast_equilibrium_enclosed_mass(bulge, c, x, N, 0));
    SHOW(nfwfast_equilibrium_radial_dispersion(bulge, c, x, N, 0));
    nfwfast_equilibrium_free(bulge);
    return 0;
}
