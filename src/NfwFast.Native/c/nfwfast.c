/* The public functions. Each passes its arguments to the engine, which checks them and does all the mathematics. */
#include "engine.h"

#include <math.h>
#include <stdlib.h>

#define FORWARD(function, ...) \
    struct report report; \
    int status = enter(); \
    return status != NFWFAST_OK ? status : leave(engine.function(&report, __VA_ARGS__), &report)

#define ARRAYS const double *values, double *out, int64_t count, int threads

static int evaluate(nfwfast_function function, enum layout layout, const void *parameters, ARRAYS) {
    FORWARD(evaluate, function, layout, parameters, values, out, count, resolve(threads, count));
}

#define FUNCTION(name, code) \
    int nfwfast_##name(const nfwfast_profile *profile, ARRAYS) { return evaluate(code, ONE_PROFILE, profile, values, out, count, threads); } \
    int nfwfast_##name##_each(const double *concentrations, ARRAYS) { return evaluate(code, CONCENTRATIONS, concentrations, values, out, count, threads); }

FUNCTION(quantile, NFWFAST_QUANTILE)
FUNCTION(pdf, NFWFAST_PDF)
FUNCTION(log_pdf, NFWFAST_LOG_PDF)
FUNCTION(cdf, NFWFAST_CDF)
FUNCTION(log_cdf, NFWFAST_LOG_CDF)

int nfwfast_evaluate(nfwfast_function function, const nfwfast_profile *profiles, ARRAYS) {
    return evaluate(function, PROFILES, profiles, values, out, count, threads);
}

int nfwfast_lambert_w0(ARRAYS) { return evaluate(NFWFAST_QUANTILE, NO_PARAMETERS, NULL, values, out, count, threads); }

#define SAMPLE(layout, parameters) FORWARD(sample, layout, parameters, out, sizeof *out, count, seed, stream, start, resolve(threads, count))

int nfwfast_sample(const nfwfast_profile *profile, double *out, DRAW, int threads) { SAMPLE(ONE_PROFILE, profile); }
int nfwfast_sample_float(const nfwfast_profile *profile, float *out, DRAW, int threads) { SAMPLE(ONE_PROFILE, profile); }
int nfwfast_sample_each(const double *concentrations, double *out, DRAW, int threads) { SAMPLE(CONCENTRATIONS, concentrations); }
int nfwfast_sample_each_float(const double *concentrations, float *out, DRAW, int threads) { SAMPLE(CONCENTRATIONS, concentrations); }
int nfwfast_uniform(double *out, DRAW, int threads) { SAMPLE(NO_PARAMETERS, NULL); }

int nfwfast_moments(const nfwfast_profile *profile, double *mean, double *variance) { FORWARD(moments, profile, mean, variance); }

int nfwfast_halo_points(const nfwfast_profile *profile, const nfwfast_ellipsoid *shape, double *positions, DRAW, int threads) {
    FORWARD(halo_points, profile, shape, positions, count, seed, stream, start, resolve(threads, count));
}

int nfwfast_populate(const nfwfast_catalogue *catalogue, const nfwfast_population_options *options, double *positions, double *velocities,
                     int64_t count, uint64_t seed, int64_t start, int threads) {
    static const nfwfast_population_options defaults = NFWFAST_POPULATION_DEFAULTS;
    FORWARD(populate, catalogue, options ? options : &defaults, positions, velocities, count, seed, start, resolve(threads, count));
}

int nfwfast_zheng07(const nfwfast_zheng07_model *model, const int64_t *ids, const double *masses, bool *centrals, int64_t *satellites,
                    int64_t haloes, uint64_t seed, int threads) {
    FORWARD(zheng07, model, ids, masses, centrals, satellites, haloes, seed, resolve(threads, haloes));
}

int nfwfast_virial_radius(double mass, double overdensity, double hubble_constant, double *radius) {
    FORWARD(virial_radius, mass, overdensity, hubble_constant, radius);
}

int nfwfast_equilibrium_create(double mass, double virial_radius, double concentration, double taper, nfwfast_equilibrium **halo) {
    if (!halo) {
        return fail(NFWFAST_BAD_ARGUMENT, "halo must be a pointer that is not null");
    }

    *halo = NULL;
    struct report report;
    int status = enter();
    if (status != NFWFAST_OK) {
        return status;
    }

    nfwfast_equilibrium *made = malloc(engine.equilibrium_size());
    status = leave(made ? engine.equilibrium_create(&report, made, mass, virial_radius, concentration, taper) : NFWFAST_OUT_OF_MEMORY, &report);
    if (status == NFWFAST_OK) {
        *halo = made;
    } else {
        free(made);
    }
    return status;
}

void nfwfast_equilibrium_free(nfwfast_equilibrium *halo) { free(halo); }

double nfwfast_equilibrium_total_mass(const nfwfast_equilibrium *halo) { return halo ? halo->total_mass : NAN; }

double nfwfast_equilibrium_maximum_radius(const nfwfast_equilibrium *halo) { return halo ? halo->maximum_radius : NAN; }

int nfwfast_equilibrium_sample(const nfwfast_equilibrium *halo, double *positions, double *velocities, DRAW, bool mirrored, int threads) {
    FORWARD(equilibrium_sample, halo, positions, velocities, count, seed, stream, start, mirrored, resolve(threads, count));
}

const char *nfwfast_version(void) { return NFWFAST_VERSION; }

const char *nfwfast_status_message(int status) {
    switch (status) {
    case NFWFAST_OK: return "success";
    case NFWFAST_BAD_ARGUMENT: return "an argument is out of range";
    case NFWFAST_OUT_OF_MEMORY: return "out of memory";
    case NFWFAST_NOT_INSTALLED: return "the engine for this CPU is not installed beside the library";
    case NFWFAST_INTERNAL_ERROR: return "an internal error of NfwFast";
    default: return "not a status of NfwFast";
    }
}
