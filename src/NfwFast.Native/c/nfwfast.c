/* The public functions. Each passes its arguments to the engine, which checks them and does all the mathematics. */
#include "engine.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define TYPE_OF(array) (sizeof *array == sizeof(float) ? NFWFAST_FLOAT32 : NFWFAST_FLOAT64)
#define EVALUATE(function, layout, parameters, options) \
    CALL(evaluation, function, layout, parameters, options, \
         {&(nfwfast_values){values, sizeof *values, NFWFAST_FLOAT64}, out, NFWFAST_FLOAT64}, ROWS)
#define SAMPLE(layout, parameters, options) \
    CALL(evaluation, NFWFAST_QUANTILE, layout, parameters, options, {NULL, out, TYPE_OF(out)}, DRAW)

/* ---- Options ---- */

#define INITIALISER(name, kind) \
    int nfwfast_##name##_init(nfwfast_##name *target, size_t size) { \
        return CALL(initialisation, GROWABLE_KIND_##kind, target, size); \
    }

INITIALISER(radius_options, RADIUS_OPTIONS)
INITIALISER(profiles, PROFILES)
INITIALISER(vectors, VECTORS)
INITIALISER(profile_options, PROFILE_OPTIONS)
INITIALISER(columns, COLUMNS)
INITIALISER(mock_options, MOCK_OPTIONS)
INITIALISER(size_options, SIZE_OPTIONS)
INITIALISER(equilibrium_options, EQUILIBRIUM_OPTIONS)
INITIALISER(component_options, COMPONENT_OPTIONS)
INITIALISER(galaxy_options, GALAXY_OPTIONS)

/* Fixed options are the first fields of a growable struct, and need only a size in front. NULL stays NULL. */
static void *grow(void *growable, const void *fixed, size_t size) {
    if (!fixed) {
        return NULL;
    }

    int64_t grown_size = sizeof grown_size + size;
    memcpy(growable, &grown_size, sizeof grown_size);
    memcpy((char *)growable + sizeof grown_size, fixed, size);
    return growable;
}

/* ---- Radii ---- */

#define OF_ONE_AND_OF_EACH(name, code) \
    int nfwfast_##name(const nfwfast_profile *profile, ARRAYS) { \
        return EVALUATE(code, LAYOUT_ONE_PROFILE, profile, NULL); \
    } \
    int nfwfast_##name##_each(const double *concentrations, ARRAYS) { \
        return EVALUATE(code, LAYOUT_CONCENTRATIONS, concentrations, NULL); \
    }

OF_ONE_AND_OF_EACH(quantile, NFWFAST_QUANTILE)
OF_ONE_AND_OF_EACH(pdf, NFWFAST_PDF)
OF_ONE_AND_OF_EACH(log_pdf, NFWFAST_LOG_PDF)
OF_ONE_AND_OF_EACH(cdf, NFWFAST_CDF)
OF_ONE_AND_OF_EACH(log_cdf, NFWFAST_LOG_CDF)

int nfwfast_quantile_with(const nfwfast_profile *profile, const nfwfast_radius_options *options, ARRAYS) {
    return EVALUATE(NFWFAST_QUANTILE, LAYOUT_ONE_PROFILE, profile, options);
}

int nfwfast_evaluate(nfwfast_function function, const nfwfast_profile *profiles, ARRAYS) {
    return EVALUATE(function, LAYOUT_PROFILES, profiles, NULL);
}

int nfwfast_evaluate_profiles(nfwfast_function function, const nfwfast_profiles *profiles,
                              const nfwfast_radius_options *options, const nfwfast_values *values, void *out,
                              int64_t type, int64_t count, int threads) {
    static const nfwfast_values missing;
    return CALL(evaluation, function, LAYOUT_COLUMNS, profiles, options, {values ? values : &missing, out, type}, ROWS);
}

int nfwfast_sample_profiles(const nfwfast_profiles *profiles, const nfwfast_radius_options *options, void *out,
                            int64_t type, SLICE) {
    return CALL(evaluation, NFWFAST_QUANTILE, LAYOUT_COLUMNS, profiles, options, {NULL, out, type}, DRAW);
}

int nfwfast_lambert_w0(ARRAYS) { return EVALUATE(NFWFAST_QUANTILE, LAYOUT_NONE, NULL, NULL); }

int nfwfast_sample_with(const nfwfast_profile *profile, const nfwfast_radius_options *options, double *out, SLICE) {
    return SAMPLE(LAYOUT_ONE_PROFILE, profile, options);
}

int nfwfast_sample_float_with(const nfwfast_profile *profile, const nfwfast_radius_options *options, float *out,
                              SLICE) {
    return SAMPLE(LAYOUT_ONE_PROFILE, profile, options);
}

int nfwfast_sample(const nfwfast_profile *profile, double *out, SLICE) {
    return SAMPLE(LAYOUT_ONE_PROFILE, profile, NULL);
}

int nfwfast_sample_float(const nfwfast_profile *profile, float *out, SLICE) {
    return SAMPLE(LAYOUT_ONE_PROFILE, profile, NULL);
}

int nfwfast_sample_each(const double *concentrations, double *out, SLICE) {
    return SAMPLE(LAYOUT_CONCENTRATIONS, concentrations, NULL);
}

int nfwfast_sample_each_float(const double *concentrations, float *out, SLICE) {
    return SAMPLE(LAYOUT_CONCENTRATIONS, concentrations, NULL);
}

int nfwfast_uniform(double *out, SLICE) { return SAMPLE(LAYOUT_NONE, NULL, NULL); }

int nfwfast_uniform_float(float *out, SLICE) { return SAMPLE(LAYOUT_NONE, NULL, NULL); }

int nfwfast_moments(const nfwfast_profile *profile, double *mean, double *variance) {
    return CALL(profile_moments, profile, mean, variance);
}

int nfwfast_statistics(const nfwfast_profile *profile, double *skewness, double *excess_kurtosis, double *entropy) {
    return CALL(profile_statistics, profile, skewness, excess_kurtosis, entropy);
}

/* ---- Points ---- */

int nfwfast_halo_points_into(const nfwfast_profile *profile, const nfwfast_ellipsoid *shape,
                             const nfwfast_radius_options *radius_options, const nfwfast_vectors *positions, SLICE) {
    return CALL(points_in_one_halo, profile, NULL, shape, radius_options, positions, DRAW);
}

int nfwfast_halo_points(const nfwfast_profile *profile, const nfwfast_ellipsoid *shape, double *positions, SLICE) {
    return CALL(points_in_one_halo, profile, NULL, shape, NULL, PACKED(positions), DRAW);
}

int nfwfast_populate_into(const nfwfast_columns *catalogue, const nfwfast_mock_options *options,
                          const nfwfast_vectors *positions, const nfwfast_vectors *velocities, int64_t count,
                          uint64_t seed, int64_t start, int threads) {
    return CALL(population, catalogue, options, positions, velocities, {count, seed, 0, start, threads}, {0});
}

int nfwfast_populate_audited(const nfwfast_columns *catalogue, const nfwfast_mock_options *options,
                             const nfwfast_vectors *positions, const nfwfast_vectors *velocities, int64_t count,
                             uint64_t seed, int64_t start, int threads, int *faults, double *medians) {
    const struct draw draw = {count, seed, 0, start, threads};
    struct population call = {catalogue, options, positions, velocities, draw, {faults, medians, NULL}};
    return call_with_tally(CALL_population, &call, &call.verdict.tally);
}

int nfwfast_populate_with(const nfwfast_columns *catalogue, const nfwfast_mock_options *options, double *positions,
                          double *velocities, int64_t count, uint64_t seed, int64_t start, int threads) {
    return CALL(population, catalogue, options, PACKED(positions), PACKED(velocities), {count, seed, 0, start, threads},
                {0});
}

int nfwfast_populate(const nfwfast_catalogue *catalogue, const nfwfast_population_options *options, double *positions,
                     double *velocities, int64_t count, uint64_t seed, int64_t start, int threads) {
    nfwfast_columns columns;
    nfwfast_mock_options settings;
    const nfwfast_columns *given_columns = grow(&columns, catalogue, sizeof *catalogue);
    const nfwfast_mock_options *given_settings = grow(&settings, options, sizeof *options);
    return nfwfast_populate_with(given_columns, given_settings, positions, velocities, count, seed, start, threads);
}

int nfwfast_check_units(const nfwfast_columns *catalogue, const nfwfast_mock_options *options, int *fault,
                        double *factor) {
    struct unit_check call = {catalogue, options, fault, factor, NULL};
    return call_with_tally(CALL_unit_check, &call, &call.tally);
}

int nfwfast_audit(const nfwfast_columns *catalogue, const nfwfast_mock_options *options, int *faults, double *medians) {
    struct audit call = {catalogue, options, {faults, medians, NULL}};
    return call_with_tally(CALL_audit, &call, &call.verdict.tally);
}

int nfwfast_audit_finding(int fault, char *text, int64_t size) { return CALL(audit_finding, fault, text, size); }

int nfwfast_zheng07(const nfwfast_zheng07_model *model, const int64_t *ids, const double *masses, bool *centrals,
                    int64_t *satellites, int64_t haloes, uint64_t seed, int threads) {
    const nfwfast_values values = nfwfast_doubles(masses);
    return nfwfast_zheng07_with(model, ids, &values, centrals, satellites, haloes, seed, 0, threads);
}

int nfwfast_zheng07_with(const nfwfast_zheng07_model *model, const int64_t *ids, const nfwfast_values *masses,
                         bool *centrals, int64_t *satellites, int64_t haloes, uint64_t seed, uint64_t stream,
                         int threads) {
    return CALL(zheng07_occupation, model, ids, masses, centrals, satellites, {haloes, seed, stream, 0, threads});
}

int nfwfast_occupy(const int64_t *ids, const nfwfast_values *central_means, const nfwfast_values *satellite_means,
                   bool *centrals, int64_t *satellites, int64_t haloes, int64_t tracers, uint64_t seed, uint64_t stream,
                   int threads) {
    return CALL(occupation_from_means, ids, central_means, satellite_means, centrals, satellites, tracers,
                {haloes, seed, stream, 0, threads});
}

/* ---- From masses alone ---- */

int nfwfast_virial_radii(const nfwfast_size_options *options, const double *masses, double *out, int64_t count,
                         int threads) {
    return CALL(sizes, options, NULL, NULL, masses, out, count, threads);
}

int nfwfast_concentrations(const nfwfast_size_options *options, int relation, const double *masses, double *out,
                           int64_t count, int threads) {
    return CALL(sizes, options, &relation, NULL, masses, out, count, threads);
}

int nfwfast_virial_radii_each(const nfwfast_size_options *options, const double *scale_factors, const double *masses,
                              double *out, int64_t count, int threads) {
    return CALL(sizes, options, NULL, scale_factors, masses, out, count, threads);
}

int nfwfast_concentrations_each(const nfwfast_size_options *options, int relation, const double *scale_factors,
                                const double *masses, double *out, int64_t count, int threads) {
    return CALL(sizes, options, &relation, scale_factors, masses, out, count, threads);
}

int nfwfast_add_scatter(double concentration_scatter, const int64_t *ids, double *concentrations, int64_t count,
                        uint64_t seed, int threads) {
    return CALL(scattering, concentration_scatter, ids, concentrations, {count, seed, 0, 0, threads});
}

/* ---- Equilibria ---- */

int nfwfast_virial_radius(double mass, double overdensity, double hubble_constant, double *radius) {
    return CALL(virial_radius, mass, overdensity, hubble_constant, radius);
}

/* The engine's block starts with this. */
struct nfwfast_equilibrium {
    struct equilibrium_summary summary;
    lazy_table dispersions;
};

static int create(struct equilibrium_creation call, nfwfast_equilibrium **result) {
    void *made = *result = NULL;
    int status = allocate_block(BLOCK_EQUILIBRIUM, &made);
    call.made = made;
    status = status ? status : call_engine(CALL_equilibrium_creation, &call);
    if (status == NFWFAST_OK) {
        *result = made;
    } else {
        free(made);
    }
    return status;
}

int nfwfast_equilibrium_create_with(double mass, double virial_radius, double concentration,
                                    const nfwfast_equilibrium_options *options, nfwfast_equilibrium **halo) {
    struct equilibrium_creation call = {mass, virial_radius, concentration, options, NULL, NULL};
    return halo ? create(call, halo) : null_pointer("halo");
}

int nfwfast_equilibrium_create_bulge(const nfwfast_equilibrium *halo, nfwfast_equilibrium **bulge) {
    if (!bulge) {
        return null_pointer("bulge");
    }

    *bulge = NULL;
    return halo ? create((struct equilibrium_creation){.host = halo}, bulge) : null_pointer("halo");
}

int nfwfast_equilibrium_create(double mass, double virial_radius, double concentration, double taper,
                               nfwfast_equilibrium **halo) {
    nfwfast_equilibrium_options options;
    grow(&options, &taper, sizeof taper);
    return nfwfast_equilibrium_create_with(mass, virial_radius, concentration, &options, halo);
}

void nfwfast_equilibrium_free(nfwfast_equilibrium *halo) {
    free(halo ? halo->dispersions : NULL);
    free(halo);
}

#define SUMMARY(name) \
    double nfwfast_equilibrium_##name(const nfwfast_equilibrium *halo) { return halo ? halo->summary.name : NAN; }

SUMMARY(total_mass)
SUMMARY(maximum_radius)
SUMMARY(whole_mass)

static int evaluate_halo(nfwfast_quantity quantity, const nfwfast_equilibrium *halo, ARRAYS) {
    void *table;
    int status = halo ? NFWFAST_OK : null_pointer("halo");
    if (!status && quantity == NFWFAST_RADIAL_DISPERSION) {
        status = find_table(&halo->dispersions, BLOCK_FUNCTION_TABLE, (struct part){0}, &table);
    }
    return status ? status : CALL(equilibrium_evaluation, quantity, halo, values, out, ROWS);
}

#define RADIAL_QUANTITY(name, code) \
    int nfwfast_equilibrium_##name(const nfwfast_equilibrium *halo, ARRAYS) { \
        return evaluate_halo(code, halo, values, out, count, threads); \
    }

RADIAL_QUANTITY(density, NFWFAST_DENSITY)
RADIAL_QUANTITY(enclosed_mass, NFWFAST_ENCLOSED_MASS)
RADIAL_QUANTITY(potential, NFWFAST_POTENTIAL)
RADIAL_QUANTITY(radial_dispersion, NFWFAST_RADIAL_DISPERSION)

int nfwfast_kepler_orbit(double first_mass, double second_mass, double separation, double pericentre,
                         double eccentricity, double *positions, double *velocities) {
    return CALL(orbit, NULL, NULL, first_mass, second_mass, separation, pericentre, eccentricity, 0, positions,
                velocities);
}

int nfwfast_halo_orbit(const nfwfast_equilibrium *host, double first_mass, double second_mass, double apocentre,
                       double pericentre, double separation, double *positions, double *velocities) {
    return host ? CALL(orbit, host, NULL, first_mass, second_mass, separation, pericentre, 0, apocentre, positions,
                       velocities)
                : null_pointer("host");
}

int nfwfast_equilibrium_sample_into(const nfwfast_equilibrium *halo, const nfwfast_vectors *positions,
                                    const nfwfast_vectors *velocities, int64_t count, uint64_t seed, uint64_t stream,
                                    int64_t start, bool mirrored, int threads) {
    return CALL(equilibrium_sampling, halo, positions, velocities, mirrored, DRAW);
}

int nfwfast_equilibrium_sample(const nfwfast_equilibrium *halo, double *positions, double *velocities, int64_t count,
                               uint64_t seed, uint64_t stream, int64_t start, bool mirrored, int threads) {
    return CALL(equilibrium_sampling, halo, PACKED(positions), PACKED(velocities), mirrored, DRAW);
}

/* ---- About the library ---- */

const char *nfwfast_version(void) { return NFWFAST_VERSION; }

const char *nfwfast_status_message(int status) {
    switch (status) {
    case NFWFAST_OK: return "success";
    case NFWFAST_BAD_ARGUMENT: return "an argument is out of range";
    case NFWFAST_OUT_OF_MEMORY: return "out of memory";
    case NFWFAST_NOT_INSTALLED: return "the engine for this CPU is not installed beside the library";
    case NFWFAST_INTERNAL_ERROR: return "an internal error of NfwFast";
    case NFWFAST_CANCELLED: return "the call was cancelled";
    default: return "not a status of NfwFast";
    }
}
