/* The private interface of the C# engine, which is compiled once for each level of instruction set.
 * Each call passes its arguments in one struct, whose twin in ../Calls has the same name. */
#include "nfwfast.h"

enum layout { NO_PARAMETERS, ONE_PROFILE, CONCENTRATIONS, PROFILES, PROFILE_COLUMNS };

enum growable { RADIUS_OPTIONS, COLUMNS, MOCK_OPTIONS, EQUILIBRIUM_OPTIONS, SIZE_OPTIONS, VECTORS, PROFILES_STRUCT };

enum radial_quantity { DENSITY, ENCLOSED_MASS, POTENTIAL, RADIAL_DISPERSION };

enum { NO_INDEX = -1, NO_VALUE = -2 };

/* Why the engine refused a call. */
struct report {
    char parameter[64], rule[192];
    double value, hint; /* the hint is NaN if there is none */
    int64_t index;
};

/* The start of a block of the size that equilibrium_size() gives. */
struct nfwfast_equilibrium {
    double total_mass, maximum_radius;
};

struct draw {
    int64_t count;
    uint64_t seed, stream;
    int64_t start, threads;
};

struct initialisation {
    int64_t kind;
    void *target;
    int64_t size;
};

struct evaluation {
    int64_t function, layout;
    const void *parameters, *options;
    const nfwfast_values *values; /* NULL for a sample */
    void *results;
    int64_t result_type;
    struct draw draw;
};

struct profile_moments {
    const nfwfast_profile *profile;
    double *mean, *variance;
};

struct profile_statistics {
    const nfwfast_profile *profile;
    double *skewness, *excess_kurtosis, *entropy;
};

struct points_in_one_halo {
    const nfwfast_profile *profile;
    const nfwfast_ellipsoid *shape;
    const nfwfast_radius_options *options;
    const nfwfast_vectors *positions;
    struct draw draw;
};

struct population {
    const nfwfast_columns *catalogue;
    const nfwfast_mock_options *options;
    const nfwfast_vectors *positions, *velocities;
    struct draw draw;
};

struct unit_check {
    const nfwfast_columns *catalogue;
    const nfwfast_mock_options *options;
    int *fault;
    double *factor;
};

struct audit {
    const nfwfast_columns *catalogue;
    const nfwfast_mock_options *options;
    int *faults;
    double *medians;
};

struct galaxies {
    const nfwfast_zheng07_model *model;
    const int64_t *ids;
    const nfwfast_values *masses;
    bool *centrals;
    int64_t *satellites;
    struct draw draw;
};

struct galaxies_from_means {
    const int64_t *ids;
    const nfwfast_values *central_means, *satellite_means;
    bool *centrals;
    int64_t *satellites;
    int64_t tracers;
    struct draw draw;
};

struct sizes {
    const nfwfast_size_options *options;
    const int *relation; /* NULL for radii */
    const double *scale_factors, *masses;
    double *results;
    int64_t count, threads;
};

struct scattering {
    double dex;
    const int64_t *ids;
    double *concentrations;
    struct draw draw;
};

struct virial_radius {
    double mass, overdensity, hubble_constant;
    double *radius;
};

struct equilibrium_creation {
    double mass, virial_radius, concentration;
    const nfwfast_equilibrium_options *options;
    const nfwfast_equilibrium *host; /* the halo whose bulge is wanted, in place of the fields above; or NULL */
    nfwfast_equilibrium *made;
};

struct equilibrium_evaluation {
    int64_t quantity;
    const nfwfast_equilibrium *halo;
    const double *radii;
    double *results;
    struct draw draw;
};

struct orbit {
    double first_mass, second_mass, separation, pericentre, eccentricity;
    double *positions, *velocities;
};

struct equilibrium_sampling {
    const nfwfast_equilibrium *halo;
    const nfwfast_vectors *positions, *velocities;
    int64_t mirrored;
    struct draw draw;
};

#define ENGINE_CALLS(X) \
    X(initialisation) \
    X(evaluation) \
    X(profile_moments) \
    X(profile_statistics) \
    X(points_in_one_halo) \
    X(population) \
    X(unit_check) \
    X(audit) \
    X(galaxies) \
    X(galaxies_from_means) \
    X(sizes) \
    X(scattering) \
    X(virial_radius) \
    X(orbit) \
    X(equilibrium_creation) \
    X(equilibrium_evaluation) \
    X(equilibrium_sampling)

#define NUMBER_OF_CALL(name) CALL_##name,
enum call { ENGINE_CALLS(NUMBER_OF_CALL) CALLS };

/* Makes the call of a name, with the fields of its struct, and returns its status. */
#define CALL(name, ...) call_engine(CALL_##name, &(struct name){__VA_ARGS__})

/* Loads the engine if need be, makes a call, and sets the last error if it is refused. */
int call_engine(enum call call, void *arguments);

/* Loads the engine if need be, and gives the bytes to allocate for an equilibrium. */
int equilibrium_size(int64_t *size);

/* Sets this thread's last error, and returns the status. */
__attribute__((format(printf, 2, 3))) int fail(int status, const char *format, ...);
