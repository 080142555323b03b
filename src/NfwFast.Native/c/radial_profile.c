/* Any spherical profile. A caller's function runs here, between calls of the engine, as the host's own code would. */
#include "engine.h"

#include <stdlib.h>

/* The engine asks a function for at most this many values at a time, and a table's fit needs this many doubles for each
 * of at most so many rows. */
enum { MOST_RADII = 32, WORKSPACE_PER_ROW = 3, MOST_ROWS = 100000 };

static int begin(struct profile_creation *call, nfwfast_radial_profile **profile) {
    if (!profile) {
        return null_pointer("profile");
    }

    *profile = NULL;
    int status = allocate_block(BLOCK_RADIAL_PROFILE, (void **)&call->made);
    return status == NFWFAST_OK ? call_engine(CALL_profile_creation, call) : status;
}

static int finish(int status, const struct profile_creation *call, nfwfast_radial_profile **profile) {
    free((void *)call->workspace);
    if (status == NFWFAST_OK) {
        *profile = (void *)call->made;
    } else {
        free((void *)call->made);
    }
    return status;
}

int nfwfast_radial_profile_create(const char *shape, const nfwfast_profile_options *options,
                                  nfwfast_radial_profile **profile) {
    struct profile_creation call = {.source = PROFILE_SOURCE_SHAPE, .options = options, .shape = shape};
    return finish(begin(&call, profile), &call, profile);
}

static int from_table(enum profile_source source, const double *radii, const double *values, int64_t rows,
                      const nfwfast_profile_options *options, nfwfast_radial_profile **profile) {
    struct profile_creation call = {
        .source = source, .options = options, .radii = radii, .values = values, .rows = rows};
    call.workspace = malloc(WORKSPACE_PER_ROW * sizeof(double) * (rows > 0 && rows <= MOST_ROWS ? rows : 1));
    return finish(call.workspace ? begin(&call, profile) : out_of_memory(), &call, profile);
}

int nfwfast_radial_profile_from_densities(const double *radii, const double *densities, int64_t rows,
                                          const nfwfast_profile_options *options, nfwfast_radial_profile **profile) {
    return from_table(PROFILE_SOURCE_DENSITIES, radii, densities, rows, options, profile);
}

int nfwfast_radial_profile_from_masses(const double *radii, const double *masses, int64_t rows,
                                       const nfwfast_profile_options *options, nfwfast_radial_profile **profile) {
    return from_table(PROFILE_SOURCE_MASSES, radii, masses, rows, options, profile);
}

int nfwfast_radial_profile_from_array_function(nfwfast_array_density *density, void *context,
                                               const nfwfast_profile_options *options,
                                               nfwfast_radial_profile **profile) {
    double radii[MOST_RADII], densities[MOST_RADII];
    struct profile_creation call = {
        .source = PROFILE_SOURCE_FUNCTION, .options = options, .radii = radii, .values = densities};
    int status = begin(&call, profile);
    status = status == NFWFAST_OK && !density ? null_pointer("density") : status;
    call.source = PROFILE_SOURCE_FUNCTION_VALUES;
    while (status == NFWFAST_OK && call.rows > 0) {
        status = density(radii, densities, call.rows, context) == 0
                     ? call_engine(CALL_profile_creation, &call)
                     : fail(NFWFAST_CANCELLED, "the density function asked to stop");
    }
    return finish(status, &call, profile);
}

struct scalar_function {
    nfwfast_density *density;
    void *context;
};

static int at_each_radius(const double *radii, double *densities, int64_t count, void *context) {
    const struct scalar_function *function = context;
    for (int64_t i = 0; i < count; i++) {
        densities[i] = function->density(radii[i], function->context);
    }
    return 0;
}

int nfwfast_radial_profile_from_function(nfwfast_density *density, void *context,
                                         const nfwfast_profile_options *options, nfwfast_radial_profile **profile) {
    struct scalar_function function = {density, context};
    return nfwfast_radial_profile_from_array_function(density ? at_each_radius : NULL, &function, options, profile);
}

void nfwfast_radial_profile_free(nfwfast_radial_profile *profile) { free(profile); }

int nfwfast_radial_profile_describe(const nfwfast_radial_profile *profile, nfwfast_profile_summary *summary) {
    return CALL(profile_description, profile, summary);
}

int nfwfast_radial_profile_sample(const nfwfast_radial_profile *profile, int64_t method, void *out, int64_t type,
                                  SLICE) {
    return CALL(profile_evaluation, NFWFAST_QUANTILE, profile, method, {NULL, out, type}, DRAW);
}

int nfwfast_radial_profile_evaluate(nfwfast_function function, const nfwfast_radial_profile *profile, int64_t method,
                                    const nfwfast_values *values, void *out, int64_t type, int64_t count, int threads) {
    static const nfwfast_values missing;
    return CALL(profile_evaluation, function, profile, method, {values ? values : &missing, out, type}, ROWS);
}

int nfwfast_radial_profile_points(const nfwfast_radial_profile *profile, int64_t method, const nfwfast_ellipsoid *shape,
                                  const nfwfast_vectors *positions, SLICE) {
    const nfwfast_radius_options options = {sizeof options, method};
    return CALL(points_in_one_halo, NULL, profile, shape, &options, positions, DRAW);
}
