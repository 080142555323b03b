/* Earlier forms of NfwFast's functions. They keep working, but new programs have no need of them.
 * Include nfwfast.h, which includes this file. */

/* ---- Before nfwfast_sample_profiles and nfwfast_evaluate_profiles ---- */

/* Radii are in virial radii, and a concentration out of range gives NaN. */
int nfwfast_sample_each(const double concentrations[], double out[], int64_t count, uint64_t seed, uint64_t stream,
                        int64_t start, int threads);
int nfwfast_sample_each_float(const double concentrations[], float out[], int64_t count, uint64_t seed, uint64_t stream,
                              int64_t start, int threads);
int nfwfast_quantile_each(const double concentrations[], const double values[], double out[], int64_t count,
                          int threads);
int nfwfast_pdf_each(const double concentrations[], const double values[], double out[], int64_t count, int threads);
int nfwfast_log_pdf_each(const double concentrations[], const double values[], double out[], int64_t count,
                         int threads);
int nfwfast_cdf_each(const double concentrations[], const double values[], double out[], int64_t count, int threads);
int nfwfast_log_cdf_each(const double concentrations[], const double values[], double out[], int64_t count,
                         int threads);

/* An array of whole profiles. */
int nfwfast_evaluate(nfwfast_function function, const nfwfast_profile profiles[], const double values[], double out[],
                     int64_t count, int threads);

/* ---- Forms with fixed options: each calls its namesake that ends in _with ---- */

typedef struct nfwfast_catalogue {
    int64_t haloes;
    const int64_t *ids;
    const double *positions, *virial_radii, *concentrations;
    const int64_t *counts;
    const bool *centrals;
    const double *velocities, *masses;
} nfwfast_catalogue;

typedef struct nfwfast_population_options {
    double box_size, outer_radius, concentration_bias, velocity_bias, kpc_per_unit, scale_factor;
} nfwfast_population_options;

#define NFWFAST_POPULATION_DEFAULTS \
    { 0, 1, 1, 1, 0, 1 }

int nfwfast_populate(const nfwfast_catalogue *catalogue, const nfwfast_population_options *options, double positions[],
                     double velocities[], int64_t count, uint64_t seed, int64_t start, int threads);
int nfwfast_equilibrium_create(double mass, double virial_radius, double concentration, double taper,
                               nfwfast_equilibrium **halo);
int nfwfast_zheng07(const nfwfast_zheng07_model *model, const int64_t ids[], const double masses[], bool centrals[],
                    int64_t satellites[], int64_t haloes, uint64_t seed, int threads);
