/* Any spherical profile or potential. A caller's function runs here, between calls of the engine, as the host's own
 * code would. */
#include "engine.h"

#include <stdlib.h>

/* The engine asks a function for at most this many values at a time, and a table's fit needs this many doubles for each
 * of at most so many rows. */
enum { MOST_RADII = 32, WORKSPACE_PER_ROW = 6, MOST_ROWS = 100000 };

static double *allocate_workspace(int64_t rows) {
    return malloc(WORKSPACE_PER_ROW * sizeof(double) * (rows > 0 && rows <= MOST_ROWS ? rows : 1));
}

struct scalar_function {
    nfwfast_density *function;
    void *context;
};

static int at_each_radius(const double *radii, double *values, int64_t count, void *context) {
    const struct scalar_function *scalar = context;
    for (int64_t i = 0; i < count; i++) {
        values[i] = scalar->function(radii[i], scalar->context);
    }
    return 0;
}

/* ---- Profiles ---- */

#define MODEL_OF(profile) (profile ? profile->model : NULL)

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
    status = status || (*profile = calloc(1, sizeof **profile)) ? status : out_of_memory();
    if (status == NFWFAST_OK) {
        (*profile)->model = (void *)call->made;
        (*profile)->owners = 1;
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
    call.workspace = allocate_workspace(rows);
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

int nfwfast_radial_profile_from_function(nfwfast_density *density, void *context,
                                         const nfwfast_profile_options *options, nfwfast_radial_profile **profile) {
    struct scalar_function function = {density, context};
    return nfwfast_radial_profile_from_array_function(density ? at_each_radius : NULL, &function, options, profile);
}

void nfwfast_radial_profile_free(nfwfast_radial_profile *profile) {
    if (profile && --profile->owners == 0) {
        free(profile->model);
        free(profile->satellite_masses);
        free(profile->satellite_radii);
        free(profile->pdf);
        free(profile->cdf);
        free(profile);
    }
}

int nfwfast_radial_profile_describe(const nfwfast_radial_profile *profile, nfwfast_profile_summary *summary) {
    return CALL(profile_description, MODEL_OF(profile), summary);
}

int nfwfast_radial_profile_table_report(const nfwfast_radial_profile *profile, nfwfast_table_report *report) {
    return CALL(table_description, MODEL_OF(profile), report);
}

int nfwfast_radial_profile_sample(const nfwfast_radial_profile *profile, int64_t method, void *out, int64_t type,
                                  SLICE) {
    return CALL(profile_evaluation, NFWFAST_QUANTILE, MODEL_OF(profile), NULL, method, {NULL, out, type}, DRAW);
}

int nfwfast_radial_profile_evaluate(nfwfast_function function, const nfwfast_radial_profile *profile, int64_t method,
                                    const nfwfast_values *values, void *out, int64_t type, int64_t count, int threads) {
    static const nfwfast_values missing;
    void *table = NULL;
    int status = NFWFAST_OK;
    if (profile && (function == NFWFAST_PDF || function == NFWFAST_CDF)) {
        const lazy_table *slot = function == NFWFAST_PDF ? &profile->pdf : &profile->cdf;
        status = find_table(slot, BLOCK_FUNCTION_TABLE, (struct part){0}, &table);
    }
    return status ? status
                  : CALL(profile_evaluation, function, MODEL_OF(profile), table, method,
                         {values ? values : &missing, out, type}, ROWS);
}

int nfwfast_radial_profile_points(const nfwfast_radial_profile *profile, int64_t method, const nfwfast_ellipsoid *shape,
                                  const nfwfast_vectors *positions, SLICE) {
    const nfwfast_radius_options options = {sizeof options, method};
    return CALL(points_in_one_halo, NULL, MODEL_OF(profile), shape, &options, positions, DRAW);
}

/* ---- Potentials. A handle is the engine's block. ---- */

static int begin_potential(struct potential_creation *call, nfwfast_potential **potential) {
    if (!potential) {
        return null_pointer("potential");
    }

    *potential = NULL;
    int status = allocate_block(BLOCK_POTENTIAL, (void **)&call->made);
    return status ? status : call_engine(CALL_potential_creation, call);
}

static int finish_potential(int status, const struct potential_creation *call, nfwfast_potential **potential) {
    free((void *)call->workspace);
    if (status == NFWFAST_OK) {
        *potential = (void *)call->made;
    } else {
        free((void *)call->made);
    }
    return status;
}

static int potential_of_table(enum potential_source source, const double *radii, const double *values, int64_t rows,
                              nfwfast_potential **potential) {
    struct potential_creation call = {.source = source, .radii = radii, .values = values, .rows = rows};
    call.workspace = allocate_workspace(rows);
    return finish_potential(call.workspace ? begin_potential(&call, potential) : out_of_memory(), &call, potential);
}

int nfwfast_potential_from_potentials(const double *radii, const double *values, int64_t rows,
                                      nfwfast_potential **potential) {
    return potential_of_table(POTENTIAL_SOURCE_POTENTIALS, radii, values, rows, potential);
}

int nfwfast_potential_from_circular_velocities(const double *radii, const double *values, int64_t rows,
                                               nfwfast_potential **potential) {
    return potential_of_table(POTENTIAL_SOURCE_CIRCULAR_VELOCITIES, radii, values, rows, potential);
}

int nfwfast_potential_from_array_function(nfwfast_array_phi *phi, void *context, double scale_radius,
                                          nfwfast_potential **potential) {
    double radii[MOST_RADII], values[MOST_RADII];
    struct potential_creation call = {
        .source = POTENTIAL_SOURCE_FUNCTION, .scale_radius = scale_radius, .radii = radii, .values = values};
    int status = begin_potential(&call, potential);
    status = status == NFWFAST_OK && !phi ? null_pointer("phi") : status;
    call.source = POTENTIAL_SOURCE_FUNCTION_VALUES;
    while (status == NFWFAST_OK && call.rows > 0) {
        status = phi(radii, values, call.rows, context) == 0
                     ? call_engine(CALL_potential_creation, &call)
                     : fail(NFWFAST_CANCELLED, "the potential's function asked to stop");
    }
    return finish_potential(status, &call, potential);
}

int nfwfast_potential_from_function(nfwfast_phi *phi, void *context, double scale_radius,
                                    nfwfast_potential **potential) {
    struct scalar_function function = {phi, context};
    return nfwfast_potential_from_array_function(phi ? at_each_radius : NULL, &function, scale_radius, potential);
}

int nfwfast_potential_deviation(const nfwfast_potential *potential, double *deviation) {
    return potential && deviation ? CALL(potential_deviation, potential, deviation)
                                  : null_pointer(potential ? "deviation" : "potential");
}

void nfwfast_potential_free(nfwfast_potential *potential) { free(potential); }
