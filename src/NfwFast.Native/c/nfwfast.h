/* NfwFast: exact samples from the NFW profile of dark-matter haloes. MIT licence.
 *
 *     to                                          call
 *     draw radii in one halo                      nfwfast_sample_with, or nfwfast_sample_float_with
 *     draw radii, each in a halo of its own       nfwfast_sample_profiles
 *     draw from any other spherical profile       nfwfast_radial_profile_create, nfwfast_radial_profile_sample
 *     draw one radius at a time                   nfw_quantile of nfwfast_inline.h, which needs no library
 *     evaluate one halo's profile                 nfwfast_quantile_with, nfwfast_pdf, nfwfast_cdf
 *     evaluate a profile for each element         nfwfast_evaluate_profiles
 *     draw positions in one halo                  nfwfast_halo_points_into
 *     draw each halo's number of galaxies         nfwfast_occupy, or nfwfast_zheng07_with
 *     place galaxies in a catalogue's haloes      nfwfast_populate_into
 *     get sizes from masses                       nfwfast_virial_radii, nfwfast_concentrations
 *     draw particles in equilibrium               nfwfast_equilibrium_create_with, nfwfast_equilibrium_sample_into
 *     draw a galaxy of any components             nfwfast_galaxy_create, nfwfast_galaxy_sample_into
 *     draw only its part within a radius          nfwfast_galaxy_within
 *     draw velocities at your own positions       nfwfast_galaxy_velocities_at
 *     use your own potential or units             nfwfast_galaxy_create_with
 *     put two haloes on an orbit                  nfwfast_halo_orbit, or nfwfast_kepler_orbit
 *     learn why a call failed                     nfwfast_last_error
 *
 * Every result has the same bits as in C#, on any CPU and with any number of threads.
 * Every function may be called from many threads at once, and in a child after fork().
 *
 * A parameter that is declared as an array is one, and any other pointer leads to one value.
 * A function that returns int returns NFWFAST_OK, or another status before it has written anything. Only a call
 * that is cancelled leaves part of its results.
 * `count` is from 0 to 2^48. `threads` is the most threads to use, and short calls use one. 0 means the cores that the
 * calling thread may run on, but no more than OMP_NUM_THREADS or a cgroup's CPU quota. Any other count is obeyed, and
 * one above the thread's cores also uses those that the process started with, as under OMP_PROC_BIND.
 * `seed`, `stream` and `start` pick values start, start + 1, ... of a random stream, so any slice can be drawn alone.
 *
 * The library is a guest. Its results do not depend on the caller's rounding, flushing or traps, and it leaves the
 * floating-point mode and flags, every signal's handler and mask, and the caller's affinity as they were.
 * A call needs at most NFWFAST_STACK_BYTES of the calling thread's stack.
 *
 * A struct that starts with `size` may gain fields. Pass it to its initialiser first, as in
 *     nfwfast_radius_options options;
 *     nfwfast_radius_options_init(&options, sizeof options);
 * and then set what you need. A program so written runs with every later library. NULL options are the defaults.
 */
#ifndef NFWFAST_H
#define NFWFAST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define NFWFAST_STACK_BYTES 65536

/* The gravitational constant, in kpc (km/s)^2 / Msun. */
#define NFWFAST_G 4.300917270e-6

enum nfwfast_status {
    NFWFAST_OK = 0,
    NFWFAST_BAD_ARGUMENT = 1, /* a parameter out of range, a null pointer, or arrays that overlap */
    NFWFAST_OUT_OF_MEMORY = 2,
    NFWFAST_NOT_INSTALLED = 3, /* the engine's file for this CPU is not beside the library */
    NFWFAST_INTERNAL_ERROR = 4,
    NFWFAST_CANCELLED = 5
};

/* What a status means, in general. */
const char *nfwfast_status_message(int status);

/* Why this thread's last failed call failed, naming the parameter. It lasts until the thread's next failure. */
const char *nfwfast_last_error(void);

/* This thread's later calls stop soon after *flag is not 0, and return NFWFAST_CANCELLED. Another thread or a signal
 * handler may set it. A short call may finish instead. NULL, the default, is no flag. */
void nfwfast_cancel_on(const volatile int *flag);

const char *nfwfast_version(void);

/* "AVX-512", "AVX2", "SSE2" or "NEON": the path that this CPU gets. */
const char *nfwfast_instruction_set(void);

/* ---- One profile ---- */

/* Radii are in any one unit. {10, 1, 0, 1} is a whole halo of c = 10 in virial radii. */
typedef struct nfwfast_profile {
    double concentration; /* from 1e-30 to 1e30 */
    double virial_radius; /* from 1e-60 to 1e60 */
    double inner_radius;  /* at least 0, and less than the outer radius */
    double outer_radius;  /* from 1e-30 to 1e30 virial radii */
} nfwfast_profile;

/* Radii: bit for bit, the quantiles of nfwfast_uniform's values. The float form rounds them, and refuses a
 * profile whose radii floats cannot hold. */
int nfwfast_sample(const nfwfast_profile *profile, double out[], int64_t count, uint64_t seed, uint64_t stream,
                   int64_t start, int threads);
int nfwfast_sample_float(const nfwfast_profile *profile, float out[], int64_t count, uint64_t seed, uint64_t stream,
                         int64_t start, int threads);

/* out[i] = f(values[i]), where out may be values itself. A NaN, or a fraction outside [0, 1], gives NaN in its place.
 */
int nfwfast_quantile(const nfwfast_profile *profile, const double values[], double out[], int64_t count, int threads);
int nfwfast_pdf(const nfwfast_profile *profile, const double values[], double out[], int64_t count, int threads);
int nfwfast_log_pdf(const nfwfast_profile *profile, const double values[], double out[], int64_t count, int threads);
int nfwfast_cdf(const nfwfast_profile *profile, const double values[], double out[], int64_t count, int threads);
int nfwfast_log_cdf(const nfwfast_profile *profile, const double values[], double out[], int64_t count, int threads);

enum nfwfast_method {
    NFWFAST_HALLEY = 0,
    NFWFAST_POLYNOMIAL = 1,
    NFWFAST_POLYNOMIAL32 = 2,
    NFWFAST_LAMBERT32 = 3,
    NFWFAST_TABLE = 4,
    NFWFAST_TABLE32 = 5
};

typedef struct nfwfast_radius_options {
    int64_t size;
    /* For many samples of one profile, take NFWFAST_POLYNOMIAL (right to 1e-15) or NFWFAST_POLYNOMIAL32 (4e-7). They
     * cover 51 scale radii, with no inner radius. For a profile in each element, take NFWFAST_TABLE (1e-13) or
     * NFWFAST_TABLE32 (1e-6). They cover any cuts within 1000 scale radii, as does the slower NFWFAST_LAMBERT32 (1e-6).
     * NFWFAST_HALLEY (1e-15) is the default, and gives the result beyond any method's range.
     * The 32-bit methods take nfwfast_uniform_float's values, and their results are floats, even in a double. */
    int64_t method;
} nfwfast_radius_options;

int nfwfast_radius_options_init(nfwfast_radius_options *options, size_t size);

int nfwfast_sample_with(const nfwfast_profile *profile, const nfwfast_radius_options *options, double out[],
                        int64_t count, uint64_t seed, uint64_t stream, int64_t start, int threads);
int nfwfast_sample_float_with(const nfwfast_profile *profile, const nfwfast_radius_options *options, float out[],
                              int64_t count, uint64_t seed, uint64_t stream, int64_t start, int threads);
int nfwfast_quantile_with(const nfwfast_profile *profile, const nfwfast_radius_options *options, const double values[],
                          double out[], int64_t count, int threads);

int nfwfast_moments(const nfwfast_profile *profile, double *mean, double *variance);
int nfwfast_statistics(const nfwfast_profile *profile, double *skewness, double *excess_kurtosis, double *entropy);

/* ---- A profile for each element ---- */

enum nfwfast_type { NFWFAST_FLOAT64 = 0, NFWFAST_FLOAT32 = 1 };

/* Doubles or floats in your own memory: an array, a field of records, or one number for all. */
typedef struct nfwfast_values {
    const void *first; /* NULL if it is not given */
    int64_t stride;    /* bytes from one value to the next, or 0 for one number */
    int64_t type;      /* NFWFAST_FLOAT64 or NFWFAST_FLOAT32 */
} nfwfast_values;

static inline nfwfast_values nfwfast_doubles(const double *array) {
    nfwfast_values values = {array, sizeof *array, NFWFAST_FLOAT64};
    return values;
}

static inline nfwfast_values nfwfast_floats(const float *array) {
    nfwfast_values values = {array, sizeof *array, NFWFAST_FLOAT32};
    return values;
}

static inline nfwfast_values nfwfast_constant(const double *number) {
    nfwfast_values values = {number, 0, NFWFAST_FLOAT64};
    return values;
}

/* The ranges are those of nfwfast_profile. Radii that are not given default to 1, 0 and the virial radius. */
typedef struct nfwfast_profiles {
    int64_t size;
    nfwfast_values concentration, virial_radius, inner_radius, outer_radius;
} nfwfast_profiles;

int nfwfast_profiles_init(nfwfast_profiles *profiles, size_t size);

/* Each result has the bits that its profile alone gives. But unless all four are constants, a polynomial gets
 * the Halley method's result. out is an array of `type`, which is NFWFAST_FLOAT64, or for radii NFWFAST_FLOAT32. Only
 * quantiles and samples heed the options. */
int nfwfast_sample_profiles(const nfwfast_profiles *profiles, const nfwfast_radius_options *options, void *out,
                            int64_t type, int64_t count, uint64_t seed, uint64_t stream, int64_t start, int threads);

typedef enum nfwfast_function {
    NFWFAST_QUANTILE,
    NFWFAST_PDF,
    NFWFAST_LOG_PDF,
    NFWFAST_CDF,
    NFWFAST_LOG_CDF
} nfwfast_function;

int nfwfast_evaluate_profiles(nfwfast_function function, const nfwfast_profiles *profiles,
                              const nfwfast_radius_options *options, const nfwfast_values *values, void *out,
                              int64_t type, int64_t count, int threads);

/* ---- The parts ---- */

/* Uniform numbers, never 0 or 1. */
int nfwfast_uniform(double out[], int64_t count, uint64_t seed, uint64_t stream, int64_t start, int threads);

/* The uniforms of the 32-bit methods: 31 random bits each, never 0 or 1, and unrelated to the doubles. */
int nfwfast_uniform_float(float out[], int64_t count, uint64_t seed, uint64_t stream, int64_t start, int threads);

/* The principal branch of the Lambert W function. A value below -1/e gives NaN. */
int nfwfast_lambert_w0(const double values[], double out[], int64_t count, int threads);

/* ---- Points in three dimensions: arrays of positions and velocities hold x, y and z of each point in turn ---- */

/* The functions that end in _into write to memory of your own layout instead: packed triples, three columns, or fields
 * of records. Vector v is stored as origin + scale * v, computed in double precision and then rounded to the type.
 * No other byte is touched, so positions and velocities may share records. Nothing need be aligned. Components that
 * overlap, and a type too small for the halo, are refused. */
typedef struct nfwfast_vectors {
    int64_t size;
    void *x, *y, *z;         /* the first vector's components */
    int64_t stride;          /* bytes from one vector to the next; at least the size of a component */
    int64_t type;            /* NFWFAST_FLOAT64 or NFWFAST_FLOAT32 */
    double origin[3], scale; /* the initialiser sets 0 and 1, and the stride and type of packed doubles */
} nfwfast_vectors;

int nfwfast_vectors_init(nfwfast_vectors *vectors, size_t size);

/* The NFW radius is the semi-major axis. An intermediate axis of zeros means the coordinate axis most nearly across the
 * major one. */
typedef struct nfwfast_ellipsoid {
    double b_to_a, c_to_a; /* 0 < c_to_a <= b_to_a <= 1 */
    double major_axis[3], intermediate_axis[3];
} nfwfast_ellipsoid;

/* Positions about the centre of one halo. For a sphere, shape is NULL. */
int nfwfast_halo_points(const nfwfast_profile *profile, const nfwfast_ellipsoid *shape, double positions[],
                        int64_t count, uint64_t seed, uint64_t stream, int64_t start, int threads);

/* The same by any method. The 32-bit methods have directions of their own, right to 5e-7. */
int nfwfast_halo_points_into(const nfwfast_profile *profile, const nfwfast_ellipsoid *shape,
                             const nfwfast_radius_options *radius_options, const nfwfast_vectors *positions,
                             int64_t count, uint64_t seed, uint64_t stream, int64_t start, int threads);

/* ---- Any spherical profile, with radii in any one unit ---- */

/* Threads may share one. A function that creates one leaves NULL there if it fails. */
typedef struct nfwfast_radial_profile nfwfast_radial_profile;

/* The initialiser sets each double to NAN, which means that it is not given. One that the profile does not have is
 * refused. With x = r / scale_radius, the shapes are:
 *     "spheroid"   x^-inner_slope * (1 + x^alpha)^((inner_slope - outer_slope) / alpha), by default with 1, 3 and 1
 *     "nfw", "hernquist", "plummer"   its usual cases
 *     "einasto"    exp(-(2 / alpha) * (x^alpha - 1))
 *     "burkert"    1 / ((1 + x) * (1 + x^2))
 *     "tapered_nfw"   the halo of nfwfast_equilibrium, with its inner_slope, concentration and taper
 */
typedef struct nfwfast_profile_options {
    int64_t size;
    double scale_radius; /* 1 by default; a table has none, and a function's mass must lie within a factor 1e6 of it */
    double inner_slope, outer_slope, alpha;
    double cutoff_radius, cutoff_strength; /* the density is multiplied by exp(-(r / radius)^strength); 2 by default */
    double inner_radius, outer_radius;     /* sharp edges */
    double rmax; /* in place of a shape's scale radius: where its circular speed is greatest, before any cut-off */
    double concentration, taper; /* of tapered_nfw; the taper is 0.3 by default */
    /* 0 by default. With 1 the mass may be infinite, and a table goes on as a power law. Such a profile can be a
     * galaxy's component, and is then sampled within a radius. */
    int64_t unbounded;
} nfwfast_profile_options;

int nfwfast_profile_options_init(nfwfast_profile_options *options, size_t size);

/* Its quantile is right to 1e-12. */
int nfwfast_radial_profile_create(const char shape[], const nfwfast_profile_options *options,
                                  nfwfast_radial_profile **profile);

/* A smooth curve is fitted to 2 to 100,000 rows, and continued inwards as a power law. It ends at the last row, unless
 * a cut-off or an outer radius asks for more. The values are densities, or enclosed masses. */
int nfwfast_radial_profile_from_densities(const double radii[], const double values[], int64_t rows,
                                          const nfwfast_profile_options *options, nfwfast_radial_profile **profile);
int nfwfast_radial_profile_from_masses(const double radii[], const double values[], int64_t rows,
                                       const nfwfast_profile_options *options, nfwfast_radial_profile **profile);

/* Your own density, whose quantile is right to 1e-8 if it is smooth. It is called only during this call, on this thread
 * and in your floating-point mode, and may call the library. The form for arrays returns 0, or anything else to stop
 * with NFWFAST_CANCELLED. A C++ exception passes through either, but leaks the unfinished profile. */
typedef double nfwfast_density(double radius, void *context);
typedef int nfwfast_array_density(const double radii[], double densities[], int64_t count, void *context);

int nfwfast_radial_profile_from_function(nfwfast_density *density, void *context,
                                         const nfwfast_profile_options *options, nfwfast_radial_profile **profile);
int nfwfast_radial_profile_from_array_function(nfwfast_array_density *density, void *context,
                                               const nfwfast_profile_options *options,
                                               nfwfast_radial_profile **profile);

void nfwfast_radial_profile_free(nfwfast_radial_profile *profile);

typedef struct nfwfast_profile_summary {
    double minimum, maximum, mean, variance; /* of the radius; all but the first may be infinite */
    double total_mass;                       /* with the density in its own unit */
    /* How far a table's curve lies from its rows, in the logarithm of their values. NAN for any other profile. */
    double rms_deviation, largest_deviation, radius_of_largest_deviation;
} nfwfast_profile_summary;

int nfwfast_radial_profile_describe(const nfwfast_radial_profile *profile, nfwfast_profile_summary *summary);

enum nfwfast_table_doubts {
    NFWFAST_DOUBTFUL_FIT = 1,
    NFWFAST_DOUBTFUL_INNER_CONTINUATION = 2,
    NFWFAST_DOUBTFUL_OUTER_CONTINUATION = 4
};

/* How well a table was fitted, and what was added to it or taken from it. */
typedef struct nfwfast_table_report {
    double cdf_error;                   /* the largest, at the rows */
    double inner_slope, inner_fraction; /* of ln(density) within the first row, and the fraction of the mass there */
    double outer_slope, outer_fraction; /* the same beyond the last row */
    double cut_off_fraction;            /* of the mass among the rows, that a cut-off or an edge removes */
    int64_t doubts;                     /* a sum of the constants above; check it, since nothing is printed */
    int64_t takes_bin_means;            /* 1 if densities at the centres of equal bins were fitted as their means */
} nfwfast_table_report;

int nfwfast_radial_profile_table_report(const nfwfast_radial_profile *profile, nfwfast_table_report *report);

/* method is NFWFAST_TABLE, or NFWFAST_TABLE32 for floats that are right to 1e-6. Only radii heed it. The other
 * arguments are those of nfwfast_sample_profiles, nfwfast_evaluate_profiles and nfwfast_halo_points_into. */
int nfwfast_radial_profile_sample(const nfwfast_radial_profile *profile, int64_t method, void *out, int64_t type,
                                  int64_t count, uint64_t seed, uint64_t stream, int64_t start, int threads);
int nfwfast_radial_profile_evaluate(nfwfast_function function, const nfwfast_radial_profile *profile, int64_t method,
                                    const nfwfast_values *values, void *out, int64_t type, int64_t count, int threads);
int nfwfast_radial_profile_points(const nfwfast_radial_profile *profile, int64_t method, const nfwfast_ellipsoid *shape,
                                  const nfwfast_vectors *positions, int64_t count, uint64_t seed, uint64_t stream,
                                  int64_t start, int threads);

/* ---- Catalogues of haloes ---- */

/* Columns with one row for each halo. Positions, radii and the box share one unit. A halo with no points may hold any
 * values. */
typedef struct nfwfast_columns {
    int64_t size;
    int64_t haloes;     /* up to 7e8 in one call */
    const int64_t *ids; /* with the seed, the ID alone decides a halo's random numbers */
    const double *positions, *virial_radii, *concentrations;
    const int64_t *counts;    /* of NFW points */
    const bool *centrals;     /* or NULL: a further point at the centre, before the halo's others */
    const double *velocities; /* or NULL: in km/s */
    const double *masses;     /* or NULL: in Msun, or Msun/h if lengths carry 1/h; only velocities need them */
    /* All NULL for spheres. A major axis is x, y and z of a vector of any length, and 0 < c_to_a <= b_to_a <= 1.
     * The NFW radius is the semi-major axis, and the turn about that axis comes from the seed and the ID. */
    const double *major_axes, *b_to_a, *c_to_a;
    /* Or NULL: each halo's own, as on a light cone, in place of the options'. Redshift space must be radial. */
    const double *scale_factors;
    int64_t float32_columns;   /* which of the columns of doubles hold floats instead: a sum of the constants below */
    const double *dispersions; /* or NULL: one-dimensional, in km/s, in place of Jeans's; no mass is then needed */
    /* Or NULL: each halo's own, in place of the options'. */
    const double *velocity_biases, *concentration_biases, *outer_radii, *hubble_parameters;
} nfwfast_columns;

enum nfwfast_float32_columns {
    NFWFAST_FLOAT32_POSITIONS = 1 << 0,
    NFWFAST_FLOAT32_VIRIAL_RADII = 1 << 1,
    NFWFAST_FLOAT32_CONCENTRATIONS = 1 << 2,
    NFWFAST_FLOAT32_VELOCITIES = 1 << 3,
    NFWFAST_FLOAT32_MASSES = 1 << 4,
    NFWFAST_FLOAT32_MAJOR_AXES = 1 << 5,
    NFWFAST_FLOAT32_B_TO_A = 1 << 6,
    NFWFAST_FLOAT32_C_TO_A = 1 << 7,
    NFWFAST_FLOAT32_SCALE_FACTORS = 1 << 8,
    NFWFAST_FLOAT32_DISPERSIONS = 1 << 9,
    NFWFAST_FLOAT32_VELOCITY_BIASES = 1 << 10,
    NFWFAST_FLOAT32_CONCENTRATION_BIASES = 1 << 11,
    NFWFAST_FLOAT32_OUTER_RADII = 1 << 12,
    NFWFAST_FLOAT32_HUBBLE_PARAMETERS = 1 << 13
};

int nfwfast_columns_init(nfwfast_columns *catalogue, size_t size);

enum nfwfast_dispersion { NFWFAST_DISPERSION_HALO = 0, NFWFAST_DISPERSION_TRACER = 1 };
enum nfwfast_redshift_space { NFWFAST_AXIS_X = 1, NFWFAST_AXIS_Y = 2, NFWFAST_AXIS_Z = 3, NFWFAST_RADIAL = 4 };

typedef struct nfwfast_mock_options {
    int64_t size;
    double box_size;              /* points are wrapped into the box; 0 for no box */
    double outer_radius;          /* in virial radii */
    double concentration_bias;    /* the points' concentration over the halo's */
    double velocity_bias;         /* the points' dispersion over the Jeans dispersion */
    double kpc_per_unit;          /* 1000 for Mpc or Mpc/h; velocities need it */
    double scale_factor;          /* from comoving lengths to physical ones */
    int64_t dispersion;           /* which profile gives it; the tracer's is for biases from 0.1 to 10 */
    int64_t redshift_space;       /* the line of sight, or 0; it needs hubble_parameter, or the next two fields */
    double omega_matter;          /* today's, in a flat cosmology */
    double hubble_constant;       /* in km/s/Mpc, or 100 if lengths carry 1/h */
    double hubble_parameter;      /* H(z) in km/s/Mpc, or in h km/s/Mpc if lengths carry 1/h; 0 for the flat one */
    double central_velocity_bias; /* a central's dispersion over its halo's, which is mass-weighted if Jeans's */
    double observer[3];           /* where a radial line of sight starts */
    uint64_t stream;              /* give each tracer its own, or their points coincide */
    int64_t method;               /* NFWFAST_HALLEY, or NFWFAST_TABLE32: the same points, to about six digits */
    /* The satellites' density in place of NFW, or NULL. Its radii are in each halo's scale radius. It implies
     * NFWFAST_TABLE32. */
    const nfwfast_radial_profile *profile;
    double box_origin;      /* the coordinate of the box's low corner, such as -box_size / 2 */
    int64_t has_box_origin; /* 1 confirms an origin of 0, so that radial redshift space accepts centres outside it */
    int64_t mass_reference; /* for the audit: the masses' definition, as in nfwfast_size_options */
    double overdensity;     /* with NFWFAST_CRITICAL, 0 leaves the definition unstated */
} nfwfast_mock_options;

int nfwfast_mock_options_init(nfwfast_mock_options *options, size_t size);

/* Points start to start + count - 1 of the catalogue's, which are the sum of its counts and centrals, in the order of
 * its rows. velocities may be NULL for none. */
int nfwfast_populate_with(const nfwfast_columns *catalogue, const nfwfast_mock_options *options, double positions[],
                          double velocities[], int64_t count, uint64_t seed, int64_t start, int threads);

/* The same points. In a periodic box, none is rounded onto the box's far face. */
int nfwfast_populate_into(const nfwfast_columns *catalogue, const nfwfast_mock_options *options,
                          const nfwfast_vectors *positions, const nfwfast_vectors *velocities, int64_t count,
                          uint64_t seed, int64_t start, int threads);

enum nfwfast_unit_fault {
    NFWFAST_UNITS_POSSIBLE = 0,
    NFWFAST_WRONG_MASS_UNIT = 1,
    NFWFAST_LOGARITHMIC_MASSES = 2,
    NFWFAST_WRONG_LENGTH_UNIT = 3
};

/* Judges from a sample of the haloes whether their masses and radii give a possible density. If not, fault names the
 * likeliest cause, and factor is the unit that those values seem to be in, over the one that the options state. */
int nfwfast_check_units(const nfwfast_columns *catalogue, const nfwfast_mock_options *options, int *fault,
                        double *factor);

enum nfwfast_audit_fault {
    NFWFAST_ODD_CONCENTRATION = 1,
    NFWFAST_ODD_DENSITY = 2,
    NFWFAST_OUTSIDE_BOX = 4,
    NFWFAST_EMPTY_BOX = 8,
    NFWFAST_OVERFILLED = 16,
    NFWFAST_SHARED_CENTRES = 32,
    NFWFAST_SUBHALOES = 64
};

/* Judges the haloes that have points against physics, within the limits in docs/mocks.md. faults gets the sum of the
 * faults that they show. medians gets four: mass, radius, concentration, and density over the critical one. It uses the
 * options' omega_matter and hubble_constant if they are set, and judges no density without kpc_per_unit. */
int nfwfast_audit(const nfwfast_columns *catalogue, const nfwfast_mock_options *options, int *faults, double medians[]);

/* nfwfast_populate_into and nfwfast_audit in one pass over the haloes, which is quicker than two. */
int nfwfast_populate_audited(const nfwfast_columns *catalogue, const nfwfast_mock_options *options,
                             const nfwfast_vectors *positions, const nfwfast_vectors *velocities, int64_t count,
                             uint64_t seed, int64_t start, int threads, int *faults, double medians[]);

/* Writes one fault in words, in under 128 bytes. {concentration} and {overdensity} stand for the medians. */
int nfwfast_audit_finding(int fault, char text[], int64_t size);

/* Zheng, Coil and Zehavi (2007). The mean number of satellites has the factor <Ncen> unless unmodulated is set. */
typedef struct nfwfast_zheng07_model {
    double log_mmin, sigma_logm, log_m0, log_m1, alpha;
    int unmodulated;
} nfwfast_zheng07_model;

/* Draws a catalogue's centrals and counts. */
int nfwfast_zheng07_with(const nfwfast_zheng07_model *model, const int64_t ids[], const nfwfast_values *masses,
                         bool centrals[], int64_t satellites[], int64_t haloes, uint64_t seed, uint64_t stream,
                         int threads);

/* The same from your own means, with the same random numbers: a Bernoulli central and a Poisson count for each halo.
 * The means and the results hold every halo of the first tracer, then of the second, and so on. A halo has at most one
 * central among the tracers, so its central means must add up to at most 1. */
int nfwfast_occupy(const int64_t ids[], const nfwfast_values *central_means, const nfwfast_values *satellite_means,
                   bool centrals[], int64_t satellites[], int64_t haloes, int64_t tracers, uint64_t seed,
                   uint64_t stream, int threads);

/* ---- From masses alone: a mass that is not from 1e-100 to 1e100 gives NaN ---- */

enum nfwfast_reference { NFWFAST_CRITICAL = 0, NFWFAST_MEAN = 1, NFWFAST_VIRIAL = 2 };
enum nfwfast_relation { NFWFAST_DUFFY08 = 0, NFWFAST_DUTTON14 = 1 };

/* No cosmology is assumed, so each field must be set. Only radii need the last two. */
typedef struct nfwfast_size_options {
    int64_t size;
    int64_t reference;  /* the density that the masses' definition is a multiple of */
    double overdensity; /* that multiple; NFWFAST_VIRIAL has Bryan and Norman's */
    double scale_factor;
    double hubble_constant; /* in km/s/Mpc for masses in Msun, or 100 for Msun/h and lengths with 1/h */
    double omega_matter;    /* today's, in a flat cosmology */
    double kpc_per_unit;    /* of the radii, which are comoving */
} nfwfast_size_options;

int nfwfast_size_options_init(nfwfast_size_options *options, size_t size);

int nfwfast_virial_radii(const nfwfast_size_options *options, const double masses[], double out[], int64_t count,
                         int threads);
int nfwfast_concentrations(const nfwfast_size_options *options, int relation, const double masses[], double out[],
                           int64_t count, int threads);

/* The same with a scale factor for each mass, in place of the options'. One that is out of range gives NaN. */
int nfwfast_virial_radii_each(const nfwfast_size_options *options, const double scale_factors[], const double masses[],
                              double out[], int64_t count, int threads);
int nfwfast_concentrations_each(const nfwfast_size_options *options, int relation, const double scale_factors[],
                                const double masses[], double out[], int64_t count, int threads);

/* Multiplies each concentration by a log-normal deviate, of this many dex, of the seed and the halo's ID. */
int nfwfast_add_scatter(double concentration_scatter, const int64_t ids[], double concentrations[], int64_t count,
                        uint64_t seed, int threads);

/* ---- Equilibrium initial conditions, in kpc, Msun and km/s ---- */

typedef struct nfwfast_equilibrium nfwfast_equilibrium;

/* The radius within which a mass has `overdensity` times the critical density, for a Hubble constant in km/s/Mpc. */
int nfwfast_virial_radius(double mass, double overdensity, double hubble_constant, double *radius);

typedef struct nfwfast_equilibrium_options {
    int64_t size;
    double taper;             /* the length over which the density decays beyond the virial radius, in virial radii */
    double inner_slope;       /* from 0 to 1.5; NFW has 1 */
    double anisotropy;        /* beta at the centre, above -0.5 and up to 0.5 */
    double anisotropy_radius; /* orbits turn radial beyond it; INFINITY for none */
    double black_hole; /* this mass and the Hernquist bulge are in the potential, not among the halo's particles */
    double bulge_mass, bulge_radius;
    double tidal_radius; /* the density is multiplied by exp(-r / tidal_radius); 0 or INFINITY for none */
} nfwfast_equilibrium_options;

int nfwfast_equilibrium_options_init(nfwfast_equilibrium_options *options, size_t size);

/* mass is the halo's within the virial radius before stripping, and concentration is from 0.1 to 1000.
 * Threads may share the halo. On failure *halo is NULL. */
int nfwfast_equilibrium_create_with(double mass, double virial_radius, double concentration,
                                    const nfwfast_equilibrium_options *options, nfwfast_equilibrium **halo);

/* The halo's bulge, isotropic and in equilibrium in the total potential. Every function here takes it as it takes a
 * halo, and each is freed on its own. Its particles are unrelated to the halo's of the same seed and stream. */
int nfwfast_equilibrium_create_bulge(const nfwfast_equilibrium *halo, nfwfast_equilibrium **bulge);
void nfwfast_equilibrium_free(nfwfast_equilibrium *halo);

/* The density and the mass are its own. The potential, in (km/s)^2 and 0 at infinity, is that of halo, bulge and black
 * hole together. A radius that is negative or not finite gives NaN. */
int nfwfast_equilibrium_density(const nfwfast_equilibrium *halo, const double radii[], double out[], int64_t count,
                                int threads);
int nfwfast_equilibrium_enclosed_mass(const nfwfast_equilibrium *halo, const double radii[], double out[],
                                      int64_t count, int threads);
int nfwfast_equilibrium_potential(const nfwfast_equilibrium *halo, const double radii[], double out[], int64_t count,
                                  int threads);
int nfwfast_equilibrium_radial_dispersion(const nfwfast_equilibrium *halo, const double radii[], double out[],
                                          int64_t count, int threads);

/* The mass with the taper, which N particles share equally, and a radius that none passes. NaN for NULL. */
double nfwfast_equilibrium_total_mass(const nfwfast_equilibrium *halo);
double nfwfast_equilibrium_maximum_radius(const nfwfast_equilibrium *halo);

/* The mass of halo, bulge and black hole together, as nfwfast_halo_orbit needs it. NaN for NULL. */
double nfwfast_equilibrium_whole_mass(const nfwfast_equilibrium *halo);

/* Particles about the origin; velocities may be NULL. If mirrored, particle 2k + 1 is the image (-x, -v) of particle
 * 2k. */
int nfwfast_equilibrium_sample(const nfwfast_equilibrium *halo, double positions[], double velocities[], int64_t count,
                               uint64_t seed, uint64_t stream, int64_t start, bool mirrored, int threads);
int nfwfast_equilibrium_sample_into(const nfwfast_equilibrium *halo, const nfwfast_vectors *positions,
                                    const nfwfast_vectors *velocities, int64_t count, uint64_t seed, uint64_t stream,
                                    int64_t start, bool mirrored, int threads);

/* Two bodies that approach each other, with their centre of mass at rest at the origin. They start on the x axis at
 * the separation, and turn anticlockwise in the x-y plane. positions and velocities each get six numbers: the first
 * body's vector, and then the second's. On a Kepler orbit both are points. */
int nfwfast_kepler_orbit(double first_mass, double second_mass, double separation, double pericentre,
                         double eccentricity, double positions[], double velocities[]);

/* The same with the second body as a point in the host's own potential. first_mass is the host's whole mass, with its
 * bulge and black hole, or INFINITY for a host that is held fixed. The separation may be the apocentre. */
int nfwfast_halo_orbit(const nfwfast_equilibrium *host, double first_mass, double second_mass, double apocentre,
                       double pericentre, double separation, double positions[], double velocities[]);

/* ---- Galaxies of any spherical components, in kpc, Msun and km/s ---- */

/* Each component is in equilibrium in the potential of all, and is named by its index. Threads may share a galaxy. */
typedef struct nfwfast_galaxy nfwfast_galaxy;

/* Give one of total_mass, scale_density, mass and vmax, which the initialiser sets to NAN. A table or a function needs
 * none, and is then in Msun/kpc^3 or Msun. */
typedef struct nfwfast_component_options {
    int64_t size;
    double total_mass;
    double scale_density;       /* the factor before the shape's formula */
    double mass, virial_radius; /* the mass within that radius */
    double vmax;                /* the greatest circular speed, before any cut-off */
    double anisotropy, anisotropy_radius;
    double rotation;     /* the fraction of the retrograde particles that are turned prograde about z */
    double kpc_per_unit; /* the unit of the profile's radii; 1 by default */
    /* The fraction of the mass that a negative distribution function may affect. 0 means the default, 1e-3. */
    double max_clipped_fraction;
    /* vmax needs this if a function's edges or cut-off hide its peak: the same function, unbounded. */
    const nfwfast_radial_profile *uncut_profile;
} nfwfast_component_options;

/* Your own potential. It must rise outwards and have a limit at infinity, where it is then shifted to be 0. Threads may
 * share one. A function that creates one leaves NULL there if it fails. */
typedef struct nfwfast_potential nfwfast_potential;

/* phi is called only during this call, and on this thread. It changes near the scale radius. The form for arrays
 * returns 0 to go on. */
typedef double nfwfast_phi(double radius, void *context);
typedef int nfwfast_array_phi(const double radii[], double potentials[], int64_t count, void *context);
int nfwfast_potential_from_function(nfwfast_phi *phi, void *context, double scale_radius,
                                    nfwfast_potential **potential);
int nfwfast_potential_from_array_function(nfwfast_array_phi *phi, void *context, double scale_radius,
                                          nfwfast_potential **potential);

/* A smooth curve is fitted to up to 100,000 rows, and is Keplerian beyond the last. */
int nfwfast_potential_from_potentials(const double radii[], const double values[], int64_t rows,
                                      nfwfast_potential **potential);
int nfwfast_potential_from_circular_velocities(const double radii[], const double values[], int64_t rows,
                                               nfwfast_potential **potential);

/* The largest relative distance of that curve from the rows; NAN for a function. */
int nfwfast_potential_deviation(const nfwfast_potential *potential, double *deviation);
void nfwfast_potential_free(nfwfast_potential *potential);

typedef struct nfwfast_galaxy_options {
    int64_t size;
    double black_hole;
    double gravitational_constant;               /* NFWFAST_G by default; any other sets your own units */
    const nfwfast_potential *external_potential; /* or NULL: added to that of the components and the black hole */
    const nfwfast_potential *total_potential;    /* or NULL: in place of all of those */
} nfwfast_galaxy_options;

int nfwfast_galaxy_options_init(nfwfast_galaxy_options *options, size_t size);

typedef enum nfwfast_quantity {
    NFWFAST_DENSITY,
    NFWFAST_ENCLOSED_MASS,
    NFWFAST_POTENTIAL, /* of the whole galaxy, as the circular velocity is */
    NFWFAST_RADIAL_DISPERSION,
    NFWFAST_CIRCULAR_VELOCITY,
    NFWFAST_DISTRIBUTION_FUNCTION, /* of an isotropic component, at energies v^2/2 + potential */
    NFWFAST_INTERNAL_ENERGY,       /* in (km/s)^2, of the component as a gas in hydrostatic equilibrium; gamma = 5/3 */
    NFWFAST_TEMPERATURE            /* of that gas in K, for a mean molecular weight of 0.588 */
} nfwfast_quantity;

int nfwfast_component_options_init(nfwfast_component_options *options, size_t size);

/* Both arrays have an element for each of 1 to 1000 components. The profiles may then be freed. */
int nfwfast_galaxy_create(const nfwfast_radial_profile *const profiles[], const nfwfast_component_options options[],
                          int64_t count, double black_hole, nfwfast_galaxy **galaxy);

/* The same with options for the whole galaxy. Their potential may then be freed too. */
int nfwfast_galaxy_create_with(const nfwfast_radial_profile *const profiles[],
                               const nfwfast_component_options options[], int64_t count,
                               const nfwfast_galaxy_options *galaxy_options, nfwfast_galaxy **galaxy);

/* The part of a component between two radii, as component 0 of a new handle, which is freed on its own. It has its own
 * mass and particles, with the velocities of the whole model. Different windows are independent under one seed. */
int nfwfast_galaxy_within(const nfwfast_galaxy *galaxy, int64_t component, double outer_radius, double inner_radius,
                          nfwfast_galaxy **window);

/* The same model as a galaxy, for its faster sampler. Component 0 is the halo, and 1 the bulge if there is one. */
int nfwfast_galaxy_from_equilibrium(const nfwfast_equilibrium *halo, nfwfast_galaxy **galaxy);
void nfwfast_galaxy_free(nfwfast_galaxy *galaxy);

int nfwfast_galaxy_describe(const nfwfast_galaxy *galaxy, int64_t component, double *total_mass,
                            double *maximum_radius);
int nfwfast_galaxy_evaluate(nfwfast_quantity quantity, const nfwfast_galaxy *galaxy, int64_t component,
                            const double values[], double out[], int64_t count, int threads);

/* Where particles depart from the exact equilibrium. Check it, since the library prints no warning. */
typedef struct nfwfast_equilibrium_report {
    double clipped_fraction; /* of the mass, that a negative distribution function affects; it is set to 0 there */
    double clipped_radius;   /* where most of that lies; NAN if nothing is clipped */
    double inexact_radius;   /* clipping affects only the particles within it; NAN if nothing is clipped */
    double dispersion_error; /* the largest other relative error of the radial dispersion; over 1e-3 is a failure */
    double dispersion_error_radius;
} nfwfast_equilibrium_report;

/* A component is inverted when it is first needed, and is refused then if it has no equilibrium. The report is of its
 * own particles, or of the velocities at your positions. nfwfast_galaxy_invert gives the former's first two figures. */
int nfwfast_galaxy_report(const nfwfast_galaxy *galaxy, int64_t component, bool at_positions,
                          nfwfast_equilibrium_report *report);
int nfwfast_galaxy_invert(const nfwfast_galaxy *galaxy, int64_t component, double *clipped_fraction,
                          double *clipped_radius);

/* As for nfwfast_equilibrium, but computed in floats. Components that share a seed and a stream are independent. */
int nfwfast_galaxy_sample(const nfwfast_galaxy *galaxy, int64_t component, double positions[], double velocities[],
                          int64_t count, uint64_t seed, uint64_t stream, int64_t start, bool mirrored, int threads);
int nfwfast_galaxy_sample_into(const nfwfast_galaxy *galaxy, int64_t component, const nfwfast_vectors *positions,
                               const nfwfast_vectors *velocities, int64_t count, uint64_t seed, uint64_t stream,
                               int64_t start, bool mirrored, int threads);

/* One velocity at each of your positions, which are only read. Their origin is the galaxy's centre. Velocity i depends
 * only on the stream, i and its position. A position where there is next to no mass gives NaN. */
int nfwfast_galaxy_velocities_at(const nfwfast_galaxy *galaxy, int64_t component, const nfwfast_vectors *positions,
                                 const nfwfast_vectors *velocities, int64_t count, uint64_t seed, uint64_t stream,
                                 int64_t start, int threads);

/* The mass of all its components and its black hole. */
int nfwfast_galaxy_whole_mass(const nfwfast_galaxy *galaxy, double *mass);

/* As nfwfast_halo_orbit, in a galaxy's potential. */
int nfwfast_galaxy_orbit(const nfwfast_galaxy *host, double first_mass, double second_mass, double apocentre,
                         double pericentre, double separation, double positions[], double velocities[]);

#include "nfwfast_superseded.h"

#ifdef __cplusplus
}
#endif
#endif
