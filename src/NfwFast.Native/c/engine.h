/* The private interface of the C# engine, which is compiled once for each level of instruction set.
 * Each call passes its arguments in one struct, which is generated from its namesake in ../Calls. */
#include "nfwfast.h"

#include "engine_calls.h"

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

/* A table that is made when it is first needed, or NULL until then. */
typedef void *_Atomic lazy_table;

/* Makes the table unless it exists. A function's table needs no part. */
int find_table(const lazy_table *slot, enum block kind, struct part part, void **table);

/* The engine reads the model, and fills the satellites' tables when a catalogue first needs them. */
struct nfwfast_radial_profile {
    void *model;
    lazy_table satellite_masses, satellite_radii, pdf, cdf;
    _Atomic int owners; /* the caller, and each galaxy that has it */
};

/* Makes a call whose arguments hold a tally for the audit, and lends it one. */
int call_with_tally(enum call call, void *arguments, const void **tally);

/* These two set this thread's last error, and return its status. */
int null_pointer(const char *name);
int out_of_memory(void);

/* Sets this thread's last error, and returns the status. */
__attribute__((format(printf, 2, 3))) int fail(int status, const char *format, ...);
