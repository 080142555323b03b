/* Galaxies. A handle owns copies of its profiles, and each component's tables once they are needed. */
#include "engine.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COMPONENTS = 1000, COMPONENTS_OF_HALO = 2 };

struct nfwfast_galaxy {
    int64_t count;
    void *model, *components;
    nfwfast_radial_profile *profiles[MOST_COMPONENTS];
    void *_Atomic tables[MOST_COMPONENTS];
};

void nfwfast_galaxy_free(nfwfast_galaxy *galaxy) {
    if (galaxy) {
        for (int i = 0; i < MOST_COMPONENTS; i++) {
            free(galaxy->profiles[i]);
            free(galaxy->tables[i]);
        }
        free(galaxy->model);
        free(galaxy->components);
        free(galaxy);
    }
}

/* Allocates a galaxy, copies the profiles if there are any, and has the engine describe it. */
static int create(struct galaxy_creation call, const nfwfast_radial_profile *const *profiles, nfwfast_galaxy **galaxy) {
    nfwfast_galaxy *made = calloc(1, sizeof *made);
    int64_t profile_bytes = 0, component_bytes = 0;
    int status = made ? allocate_block(BLOCK_GALAXY, &made->model) : out_of_memory();
    status = status ? status : CALL(block_size, BLOCK_RADIAL_PROFILE, &profile_bytes);
    status = status ? status : CALL(block_size, BLOCK_COMPONENT, &component_bytes);
    status = status || (made->components = malloc(call.count * component_bytes)) ? status : out_of_memory();
    for (int64_t i = 0; i < call.count && !status; i++) {
        status = profiles && !profiles[i] ? null_pointer("each profile")
                                          : allocate_block(BLOCK_RADIAL_PROFILE, (void **)&made->profiles[i]);
        if (!status && profiles) {
            memcpy(made->profiles[i], profiles[i], profile_bytes);
        }
    }

    if (!status) {
        call.profiles = made->profiles;
        call.components = made->components;
        call.made = made->model;
        status = call_engine(CALL_galaxy_creation, &call);
        made->count = call.count;
    }
    if (status) {
        nfwfast_galaxy_free(made);
    } else {
        *galaxy = made;
    }
    return status;
}

int nfwfast_galaxy_create(const nfwfast_radial_profile *const *profiles, const nfwfast_component_options *options,
                          int64_t count, double black_hole, nfwfast_galaxy **galaxy) {
    if (!galaxy) {
        return null_pointer("galaxy");
    }

    *galaxy = NULL;
    if (count < 1 || count > MOST_COMPONENTS) {
        return fail(NFWFAST_BAD_ARGUMENT, "components must be from 1 to 1000 in number; it is %lld", (long long)count);
    }
    struct galaxy_creation call = {.options = options, .count = count, .black_hole = black_hole};
    return profiles ? create(call, profiles, galaxy) : null_pointer("profiles");
}

int nfwfast_galaxy_from_equilibrium(const nfwfast_equilibrium *halo, nfwfast_galaxy **galaxy) {
    if (!galaxy) {
        return null_pointer("galaxy");
    }

    *galaxy = NULL;
    struct galaxy_creation call = {.count = COMPONENTS_OF_HALO, .halo = halo};
    return halo ? create(call, NULL, galaxy) : null_pointer("halo");
}

static int check(const nfwfast_galaxy *galaxy, int64_t component) {
    if (galaxy && (component < 0 || component >= galaxy->count)) {
        return fail(NFWFAST_BAD_ARGUMENT, "component must be from 0 to %lld; it is %lld", (long long)galaxy->count - 1,
                    (long long)component);
    }
    return galaxy ? NFWFAST_OK : null_pointer("galaxy");
}

/* Threads that race to invert a component make equal tables, and the first to finish keeps its own. No lock is held, so
 * a fork cannot catch one. */
static int find_tables(const nfwfast_galaxy *galaxy, int64_t component, void **tables) {
    int status = check(galaxy, component);
    if (status || (*tables = galaxy->tables[component])) {
        return status;
    }

    void *made = NULL;
    status = allocate_block(BLOCK_COMPONENT_TABLES, &made);
    status = status ? status : CALL(component_inversion, galaxy->model, component, made, NULL, NULL);
    if (!status && atomic_compare_exchange_strong(&((nfwfast_galaxy *)galaxy)->tables[component], tables, made)) {
        *tables = made;
    } else {
        free(made);
    }
    return status;
}

int nfwfast_galaxy_describe(const nfwfast_galaxy *galaxy, int64_t component, double *total_mass,
                            double *maximum_radius) {
    int status = total_mass && maximum_radius ? check(galaxy, component) : null_pointer("each result");
    return status ? status : CALL(component_description, galaxy->model, component, total_mass, maximum_radius);
}

int nfwfast_galaxy_invert(const nfwfast_galaxy *galaxy, int64_t component, double *clipped_fraction,
                          double *clipped_radius) {
    void *tables = NULL;
    int status =
        clipped_fraction && clipped_radius ? find_tables(galaxy, component, &tables) : null_pointer("each result");
    return status ? status
                  : CALL(component_inversion, galaxy->model, component, tables, clipped_fraction, clipped_radius);
}

int nfwfast_galaxy_evaluate(nfwfast_quantity quantity, const nfwfast_galaxy *galaxy, int64_t component, ARRAYS) {
    void *tables = NULL;
    int status =
        quantity == NFWFAST_DISTRIBUTION_FUNCTION ? find_tables(galaxy, component, &tables) : check(galaxy, component);
    return status ? status : CALL(component_evaluation, quantity, galaxy->model, component, tables, values, out, ROWS);
}

int nfwfast_galaxy_sample_into(const nfwfast_galaxy *galaxy, int64_t component, const nfwfast_vectors *positions,
                               const nfwfast_vectors *velocities, int64_t count, uint64_t seed, uint64_t stream,
                               int64_t start, bool mirrored, int threads) {
    void *tables = NULL;
    int status = find_tables(galaxy, component, &tables);
    return status ? status
                  : CALL(component_sampling, galaxy->model, component, tables, positions, velocities, mirrored, DRAW);
}

int nfwfast_galaxy_sample(const nfwfast_galaxy *galaxy, int64_t component, double *positions, double *velocities,
                          int64_t count, uint64_t seed, uint64_t stream, int64_t start, bool mirrored, int threads) {
    return nfwfast_galaxy_sample_into(galaxy, component, PACKED(positions), PACKED(velocities), count, seed, stream,
                                      start, mirrored, threads);
}

int nfwfast_galaxy_whole_mass(const nfwfast_galaxy *galaxy, double *mass) {
    return galaxy && mass ? CALL(galaxy_mass, galaxy->model, mass) : null_pointer(galaxy ? "mass" : "galaxy");
}

int nfwfast_galaxy_orbit(const nfwfast_galaxy *host, double first_mass, double second_mass, double apocentre,
                         double pericentre, double separation, double *positions, double *velocities) {
    return host ? CALL(orbit, NULL, host->model, first_mass, second_mass, separation, pericentre, 0, apocentre,
                       positions, velocities)
                : null_pointer("host");
}
