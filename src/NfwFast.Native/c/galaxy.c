/* Galaxies. A handle keeps its profiles alive, and owns each component's tables once they are needed. */
#include "engine.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { MOST_COMPONENTS = 1000, COMPONENTS_OF_HALO = 2, QUANTITIES = NFWFAST_TEMPERATURE + 1 };

struct component {
    nfwfast_radial_profile *profile;
    struct part part;
    lazy_table for_particles, at_positions, functions[QUANTITIES];
};

/* A window is a galaxy of one component. It borrows all else from `whole`, which it keeps alive. */
struct nfwfast_galaxy {
    atomic_int owners;
    nfwfast_galaxy *whole;
    int64_t count;
    void *model, *component_models, *potential, *window, **profile_models;
    struct component *components;
};

void nfwfast_galaxy_free(nfwfast_galaxy *galaxy) {
    if (!galaxy || --galaxy->owners > 0) {
        return;
    }

    for (int64_t i = 0; i < galaxy->count; i++) {
        struct component *component = &galaxy->components[i];
        nfwfast_radial_profile_free(component->profile);
        free(component->for_particles);
        free(component->at_positions);
        for (int quantity = 0; quantity < QUANTITIES; quantity++) {
            free(component->functions[quantity]);
        }
    }
    nfwfast_galaxy_free(galaxy->whole);
    free(galaxy->model);
    free(galaxy->component_models);
    free(galaxy->potential);
    free(galaxy->window);
    free(galaxy->profile_models);
    free(galaxy->components);
    free(galaxy);
}

/* NULL if there is no memory. */
static nfwfast_galaxy *allocate_galaxy(int64_t count) {
    nfwfast_galaxy *made = calloc(1, sizeof *made);
    if (!made) {
        return NULL;
    }

    made->owners = 1;
    made->profile_models = calloc(count, sizeof *made->profile_models);
    made->components = calloc(count, sizeof *made->components);
    if (!made->profile_models || !made->components) {
        nfwfast_galaxy_free(made);
        return NULL;
    }
    made->count = count;
    return made;
}

static int hand_over(int status, nfwfast_galaxy *made, nfwfast_galaxy **galaxy) {
    if (status) {
        nfwfast_galaxy_free(made);
    } else {
        *galaxy = made;
    }
    return status;
}

#define IS_SET(options, field) \
    (options->size >= (int64_t)(offsetof(nfwfast_galaxy_options, field) + sizeof options->field) && options->field)

static bool has_potential(const nfwfast_galaxy_options *options) {
    return options && (IS_SET(options, external_potential) || IS_SET(options, total_potential));
}

static int share_profile(const nfwfast_radial_profile *profile, struct component *component) {
    if (!profile) {
        return null_pointer("each profile");
    }
    component->profile = (nfwfast_radial_profile *)profile;
    component->profile->owners++;
    return NFWFAST_OK;
}

static int allocate_profile(struct component *component) {
    if (!(component->profile = calloc(1, sizeof *component->profile))) {
        return out_of_memory();
    }
    component->profile->owners = 1;
    return allocate_block(BLOCK_RADIAL_PROFILE, &component->profile->model);
}

/* Allocates a galaxy and has the engine describe it. With no profiles, the engine fills new ones. */
static int create(struct galaxy_creation call, const nfwfast_radial_profile *const *profiles, nfwfast_galaxy **galaxy) {
    nfwfast_galaxy *made = allocate_galaxy(call.count);
    int64_t component_bytes = 0;
    int status = made ? allocate_block(BLOCK_GALAXY, &made->model) : out_of_memory();
    status = status ? status : CALL(block_size, BLOCK_COMPONENT, &component_bytes);
    status = status || (made->component_models = malloc(call.count * component_bytes)) ? status : out_of_memory();
    status = status || !has_potential(call.galaxy_options) ? status : allocate_block(BLOCK_POTENTIAL, &made->potential);
    for (int64_t i = 0; i < call.count && !status; i++) {
        struct component *component = &made->components[i];
        status = profiles ? share_profile(profiles[i], component) : allocate_profile(component);
        made->profile_models[i] = status ? NULL : component->profile->model;
        component->part = (struct part){made->model, i, NULL};
    }

    if (!status) {
        call.profiles = made->profile_models;
        call.components = made->component_models;
        call.potential = made->potential;
        call.made = made->model;
        status = call_engine(CALL_galaxy_creation, &call);
    }

    /* A halo may have fewer components than there is room for. */
    for (; !status && made->count > call.count; made->count--) {
        nfwfast_radial_profile_free(made->components[made->count - 1].profile);
    }
    return hand_over(status, made, galaxy);
}

int nfwfast_galaxy_create_with(const nfwfast_radial_profile *const *profiles, const nfwfast_component_options *options,
                               int64_t count, const nfwfast_galaxy_options *galaxy_options, nfwfast_galaxy **galaxy) {
    if (!galaxy) {
        return null_pointer("galaxy");
    }

    *galaxy = NULL;
    if (count < 1 || count > MOST_COMPONENTS) {
        return fail(NFWFAST_BAD_ARGUMENT, "components must be from 1 to 1000 in number; it is %lld", (long long)count);
    }
    struct galaxy_creation call = {.options = options, .count = count, .galaxy_options = galaxy_options};
    return profiles ? create(call, profiles, galaxy) : null_pointer("profiles");
}

int nfwfast_galaxy_create(const nfwfast_radial_profile *const *profiles, const nfwfast_component_options *options,
                          int64_t count, double black_hole, nfwfast_galaxy **galaxy) {
    nfwfast_galaxy_options own = {.size = offsetof(nfwfast_galaxy_options, gravitational_constant)};
    own.black_hole = black_hole;
    return nfwfast_galaxy_create_with(profiles, options, count, &own, galaxy);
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

static const nfwfast_galaxy *whole_of(const nfwfast_galaxy *galaxy) { return galaxy->whole ? galaxy->whole : galaxy; }

/* The component itself, if the galaxy is a window of it. */
static const struct component *whole_component(const nfwfast_galaxy *galaxy, int64_t component) {
    return &whole_of(galaxy)->components[galaxy->components[component].part.component];
}

/* Inverts a component for its own particles or for the caller's positions, unless that is done. */
static int invert(const struct component *component, bool at_positions, void **tables) {
    return at_positions ? find_table(&component->at_positions, BLOCK_TABLES_AT_POSITIONS, component->part, tables)
                        : find_table(&component->for_particles, BLOCK_COMPONENT_TABLES, component->part, tables);
}

int nfwfast_galaxy_within(const nfwfast_galaxy *galaxy, int64_t component, double outer_radius, double inner_radius,
                          nfwfast_galaxy **window) {
    if (!window) {
        return null_pointer("window");
    }

    *window = NULL;
    int status = check(galaxy, component);
    nfwfast_galaxy *made = status ? NULL : allocate_galaxy(1);
    if (!made) {
        return status ? status : out_of_memory();
    }

    made->whole = (nfwfast_galaxy *)whole_of(galaxy);
    made->whole->owners++;
    struct part part = galaxy->components[component].part;
    status = allocate_block(BLOCK_WINDOW, &made->window);
    status = status ? status : CALL(window_creation, part, outer_radius, inner_radius, made->window);
    made->components->part = (struct part){part.galaxy, part.component, made->window};
    return hand_over(status, made, window);
}

int nfwfast_galaxy_describe(const nfwfast_galaxy *galaxy, int64_t component, double *total_mass,
                            double *maximum_radius) {
    int status = total_mass && maximum_radius ? check(galaxy, component) : null_pointer("each result");
    return status ? status
                  : CALL(component_description, galaxy->components[component].part, total_mass, maximum_radius);
}

int nfwfast_galaxy_report(const nfwfast_galaxy *galaxy, int64_t component, bool at_positions,
                          nfwfast_equilibrium_report *report) {
    int status = report ? check(galaxy, component) : null_pointer("report");
    if (status) {
        return status;
    }

    void *tables;
    enum block kind = at_positions ? BLOCK_TABLES_AT_POSITIONS : BLOCK_COMPONENT_TABLES;
    status = invert(at_positions ? whole_component(galaxy, component) : &galaxy->components[component], at_positions,
                    &tables);
    return status ? status : CALL(component_report, kind, tables, report);
}

int nfwfast_galaxy_invert(const nfwfast_galaxy *galaxy, int64_t component, double *clipped_fraction,
                          double *clipped_radius) {
    nfwfast_equilibrium_report report;
    int status = clipped_fraction && clipped_radius ? nfwfast_galaxy_report(galaxy, component, false, &report)
                                                    : null_pointer("each result");
    if (!status) {
        *clipped_fraction = report.clipped_fraction;
        *clipped_radius = report.clipped_radius;
    }
    return status;
}

/* An infinite mass has no particles of its own, but its tables for positions have the distribution function too. */
static int invert_for_distribution(const struct component *whole, void **tables, void **tables_at_positions) {
    double mass, radius;
    int status = CALL(component_description, whole->part, &mass, &radius);
    return status ? status : isinf(mass) ? invert(whole, true, tables_at_positions) : invert(whole, false, tables);
}

int nfwfast_galaxy_evaluate(nfwfast_quantity quantity, const nfwfast_galaxy *galaxy, int64_t component, ARRAYS) {
    int status = (unsigned)quantity < QUANTITIES
                     ? check(galaxy, component)
                     : fail(NFWFAST_BAD_ARGUMENT, "quantity must be an nfwfast_quantity; it is %d", (int)quantity);
    if (status) {
        return status;
    }

    void *table, *tables = NULL, *at_positions = NULL;
    const struct component *own = &galaxy->components[component];
    if (quantity == NFWFAST_DISTRIBUTION_FUNCTION) {
        own = whole_component(galaxy, component);
        status = invert_for_distribution(own, &tables, &at_positions);
    }
    status = status ? status : find_table(&own->functions[quantity], BLOCK_FUNCTION_TABLE, own->part, &table);
    return status ? status
                  : CALL(component_evaluation, quantity, own->part, table, tables, at_positions, values, out, ROWS);
}

int nfwfast_galaxy_sample_into(const nfwfast_galaxy *galaxy, int64_t component, const nfwfast_vectors *positions,
                               const nfwfast_vectors *velocities, int64_t count, uint64_t seed, uint64_t stream,
                               int64_t start, bool mirrored, int threads) {
    void *tables;
    int status = check(galaxy, component);
    status = status ? status : invert(&galaxy->components[component], false, &tables);
    return status ? status
                  : CALL(component_sampling, galaxy->components[component].part, tables, positions, velocities,
                         mirrored, DRAW);
}

int nfwfast_galaxy_velocities_at(const nfwfast_galaxy *galaxy, int64_t component, const nfwfast_vectors *positions,
                                 const nfwfast_vectors *velocities, SLICE) {
    int status = check(galaxy, component);
    if (status) {
        return status;
    }

    void *tables;
    const struct component *whole = whole_component(galaxy, component);
    status = invert(whole, true, &tables);
    return status ? status : CALL(component_velocities, whole->part, tables, positions, velocities, DRAW);
}

int nfwfast_galaxy_sample(const nfwfast_galaxy *galaxy, int64_t component, double *positions, double *velocities,
                          int64_t count, uint64_t seed, uint64_t stream, int64_t start, bool mirrored, int threads) {
    return nfwfast_galaxy_sample_into(galaxy, component, PACKED(positions), PACKED(velocities), count, seed, stream,
                                      start, mirrored, threads);
}

int nfwfast_galaxy_whole_mass(const nfwfast_galaxy *galaxy, double *mass) {
    return galaxy && mass ? CALL(galaxy_mass, whole_of(galaxy)->model, mass) : null_pointer(galaxy ? "mass" : "galaxy");
}

int nfwfast_galaxy_orbit(const nfwfast_galaxy *host, double first_mass, double second_mass, double apocentre,
                         double pericentre, double separation, double *positions, double *velocities) {
    return host ? CALL(orbit, NULL, whole_of(host)->model, first_mass, second_mass, separation, pericentre, 0,
                       apocentre, positions, velocities)
                : null_pointer("host");
}
