/* The private interface of the C# engine, which is compiled once for each level of instruction set. */
#include "nfwfast.h"

enum layout { NO_PARAMETERS, ONE_PROFILE, CONCENTRATIONS, PROFILES };

enum { NO_INDEX = -1, NO_VALUE = -2 };

/* Why the engine refused a call. */
struct report {
    char parameter[64], rule[192];
    double value, hint; /* the hint is NaN if there is none */
    int64_t index;
};

/* The start of a block of engine.equilibrium_size() bytes. */
struct nfwfast_equilibrium {
    double total_mass, maximum_radius;
};

#define DRAW int64_t count, uint64_t seed, uint64_t stream, int64_t start

#define ENGINE_FUNCTIONS(X) \
    X(int, evaluate, struct report *, nfwfast_function, enum layout, const void *, const double *, double *, int64_t, int) \
    X(int, sample, struct report *, enum layout, const void *, void *, int result_size, DRAW, int) \
    X(int, moments, struct report *, const nfwfast_profile *, double *, double *) \
    X(int, halo_points, struct report *, const nfwfast_profile *, const nfwfast_ellipsoid *, double *, DRAW, int) \
    X(int, populate, struct report *, const nfwfast_catalogue *, const nfwfast_population_options *, double *, double *, int64_t, uint64_t, int64_t, int) \
    X(int, zheng07, struct report *, const nfwfast_zheng07_model *, const int64_t *, const double *, bool *, int64_t *, int64_t, uint64_t, int) \
    X(int, virial_radius, struct report *, double, double, double, double *) \
    X(int64_t, equilibrium_size, void) \
    X(int, equilibrium_create, struct report *, nfwfast_equilibrium *, double, double, double, double) \
    X(int, equilibrium_sample, struct report *, const nfwfast_equilibrium *, double *, double *, DRAW, int mirrored, int)

#define MEMBER(result, name, ...) result (*name)(__VA_ARGS__);
extern struct engine { ENGINE_FUNCTIONS(MEMBER) } engine;

/* Loads the engine if need be. After NFWFAST_OK, engine may be used until leave(), which words any refusal and passes the status on. */
int enter(void);
int leave(int status, const struct report *report);

/* Sets this thread's last error, and returns the status. */
__attribute__((format(printf, 2, 3))) int fail(int status, const char *format, ...);

/* The number of threads that a caller's value stands for. */
int resolve(int threads, int64_t count);
