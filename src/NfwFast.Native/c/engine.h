/* The private interface of the C# engine, which is compiled once for each level of instruction set.
 * Each call passes its arguments in one struct, whose twin in ../Calls has the same name. */
#include "nfwfast.h"

enum layout { NO_PARAMETERS, ONE_PROFILE, CONCENTRATIONS, PROFILES, PROFILE_COLUMNS };

enum growable {
    RADIUS_OPTIONS,
    COLUMNS,
    MOCK_OPTIONS,
    EQUILIBRIUM_OPTIONS,
    SIZE_OPTIONS,
    VECTORS,
    PROFILES_STRUCT,
    PROFILE_OPTIONS,
    COMPONENT_OPTIONS
};

enum block { EQUILIBRIUM_BLOCK, RADIAL_PROFILE_BLOCK, GALAXY_BLOCK, BODY_BLOCK, COMPONENT_TABLES_BLOCK, TALLY_BLOCK };

enum profile_source { NAMED_SHAPE, DENSITIES, MASSES, FUNCTION, FUNCTION_VALUES };

enum { NO_INDEX = -1, NO_VALUE = -2, VALUE_IS_RADIUS = -4 };

/* Why the engine refused a call. */
struct report {
    char parameter[64], rule[192];
    double value, hint; /* the hint is NaN if there is none */
    int64_t index;
};

/* The start of the block behind the handle. */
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

struct block_size {
    int64_t kind, *bytes;
};

struct arrays {
    const nfwfast_values *values; /* NULL for a sample */
    void *results;
    int64_t result_type;
};

struct evaluation {
    int64_t function, layout;
    const void *parameters, *options;
    struct arrays arrays;
    struct draw draw;
};

struct profile_creation {
    int64_t source;
    const nfwfast_profile_options *options;
    nfwfast_radial_profile *made;
    const char *shape;
    const double *radii, *values; /* for a function, the engine writes the radii and their count */
    int64_t rows;
    double *workspace;
};

struct profile_evaluation {
    int64_t function;
    const nfwfast_radial_profile *profile;
    int64_t method;
    struct arrays arrays;
    struct draw draw;
};

struct profile_description {
    const nfwfast_radial_profile *profile;
    nfwfast_profile_summary *result;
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
    const nfwfast_radial_profile *model; /* in place of that profile; or NULL */
    const nfwfast_ellipsoid *shape;
    const nfwfast_radius_options *options;
    const nfwfast_vectors *positions;
    struct draw draw;
};

struct verdict {
    int *faults;
    double *medians;
    void *tally;
};

struct population {
    const nfwfast_columns *catalogue;
    const nfwfast_mock_options *options;
    const nfwfast_vectors *positions, *velocities;
    struct draw draw;
    struct verdict verdict;
};

struct unit_check {
    const nfwfast_columns *catalogue;
    const nfwfast_mock_options *options;
    int *fault;
    double *factor;
    void *tally;
};

struct audit {
    const nfwfast_columns *catalogue;
    const nfwfast_mock_options *options;
    struct verdict verdict;
};

struct audit_finding {
    int64_t fault;
    char *text;
    int64_t size;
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
    const nfwfast_equilibrium *host; /* or else the galaxy; both are NULL for a Kepler orbit */
    const void *galaxy;
    double first_mass, second_mass, separation, pericentre, eccentricity, apocentre;
    double *positions, *velocities;
};

struct equilibrium_sampling {
    const nfwfast_equilibrium *halo;
    const nfwfast_vectors *positions, *velocities;
    int64_t mirrored;
    struct draw draw;
};

struct galaxy_creation {
    nfwfast_radial_profile **profiles;
    const nfwfast_component_options *options;
    int64_t count;
    double black_hole;
    const nfwfast_equilibrium *halo; /* in place of the options, and then the engine fills the profiles; or NULL */
    void *bodies, *made;
};

struct component_description {
    const void *galaxy;
    int64_t component;
    double *total_mass, *maximum_radius;
};

struct component_inversion {
    const void *galaxy;
    int64_t component;
    void *tables;
    double *clipped_fraction, *clipped_radius; /* NULL while the tables are to be filled */
};

struct component_evaluation {
    int64_t quantity;
    const void *galaxy;
    int64_t component;
    const void *tables;
    const double *values;
    double *results;
    struct draw draw;
};

struct component_sampling {
    const void *galaxy;
    int64_t component;
    const void *tables;
    const nfwfast_vectors *positions, *velocities;
    int64_t mirrored;
    struct draw draw;
};

#define ENGINE_CALLS(X) \
    X(initialisation) \
    X(block_size) \
    X(evaluation) \
    X(profile_creation) \
    X(profile_evaluation) \
    X(profile_description) \
    X(profile_moments) \
    X(profile_statistics) \
    X(points_in_one_halo) \
    X(population) \
    X(unit_check) \
    X(audit) \
    X(audit_finding) \
    X(galaxies) \
    X(galaxies_from_means) \
    X(sizes) \
    X(scattering) \
    X(virial_radius) \
    X(orbit) \
    X(galaxy_creation) \
    X(component_description) \
    X(component_inversion) \
    X(component_evaluation) \
    X(component_sampling) \
    X(equilibrium_creation) \
    X(equilibrium_evaluation) \
    X(equilibrium_sampling)

#define NUMBER_OF_CALL(name) CALL_##name,
enum call { ENGINE_CALLS(NUMBER_OF_CALL) CALLS };

/* Makes the call of a name, with the fields of its struct, and returns its status. */
#define CALL(name, ...) call_engine(CALL_##name, &(struct name){__VA_ARGS__})

/* Loads the engine if need be, makes a call, and sets the last error if it is refused. */
int call_engine(enum call call, void *arguments);

/* The last parameters of each function of an array, and of each that draws from a stream. */
#define ARRAYS const double *values, double *out, int64_t count, int threads
#define SLICE int64_t count, uint64_t seed, uint64_t stream, int64_t start, int threads

/* The same, as a call's struct draw. */
#define ROWS .draw = {.count = count, .threads = threads}
#define DRAW .draw = {count, seed, stream, start, threads}

/* The description of x, y and z of each vector in turn. NULL stays NULL. */
#define PACKED(triples) \
    (triples ? &(nfwfast_vectors){.size = sizeof(nfwfast_vectors), \
                                  .x = triples, \
                                  .y = triples + 1, \
                                  .z = triples + 2, \
                                  .stride = 3 * sizeof *triples, \
                                  .type = NFWFAST_FLOAT64, \
                                  .scale = 1} \
             : NULL)

/* Allocates a block on a cache line, which free() releases. An equilibrium's block and a tally's are cleared. */
int allocate_block(enum block kind, void **block);

/* These two set this thread's last error, and return its status. */
int null_pointer(const char *name);
int out_of_memory(void);

/* Sets this thread's last error, and returns the status. */
__attribute__((format(printf, 2, 3))) int fail(int status, const char *format, ...);
