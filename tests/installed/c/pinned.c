/* Writes each kind of seeded result to a file of its name, for comparison with Reference/digests.csv.
 * PinnedBitsTests.cs makes the same calls in C#. Compile it with -ffp-contract=off. */
#include <math.h>
#include <nfwfast.h>

#include "expect.h"

#define OK(call) EXPECT((call) == NFWFAST_OK)
#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define STREAM N, SEED, 2, 1003, 0

enum { N = 20011, SEED = 1 };

static float singles[N];
static double u[3 * N], values[N], x[3 * N], v[3 * N];
static double masses[N], radii[N], concentrations[N], centres[3 * N], motions[3 * N];
static int64_t ids[N], satellites[N];
static bool centrals[N];

static void append(const char *kind, const void *data, size_t bytes) {
    FILE *file = fopen(kind, "ab");
    EXPECT(file && fwrite(data, bytes, 1, file) == 1 && !fclose(file));
}

static void make_inputs(void) {
    OK(nfwfast_uniform(u, 3 * N, 7, 0, 0, 0));
    for (int i = 0; i < N; i++) {
        ids[i] = 1000003 * (int64_t)i - 50;
        masses[i] = 1e11 / (u[i] * u[i] + 1e-5);
        radii[i] = 0.1 + u[N + i];
        concentrations[i] = 0.1 + 100 * u[2 * N + i] * u[2 * N + i];
        values[i] = u[i];
        for (int squarings = 0; squarings < i % 6; squarings++) {
            values[i] *= values[i];
        }
    }
    for (int i = 0; i < 3 * N; i++) {
        centres[i] = 100 * u[i];
        motions[i] = 600 * (u[3 * N - 1 - i] - 0.5);
    }
    values[0] = 0, values[1] = 1;
}

static void engine(void) {
    static const double whole[] = {1e-20, 0.3, 10, 1000, 1e20};
    OK(nfwfast_uniform(x, STREAM));
    append("uniforms", x, sizeof values);
    for (size_t i = 0; i < LENGTH(whole); i++) {
        nfwfast_profile halo = {whole[i], 1, 0, 1};
        OK(nfwfast_sample(&halo, x, STREAM));
        append("radii", x, sizeof values);
        OK(nfwfast_quantile(&halo, values, x, N, 0));
        append("quantiles", x, sizeof values);
    }
    OK(nfwfast_sample(&(nfwfast_profile){10, 200, 5, 400}, x, STREAM));
    append("cut_radii", x, sizeof values);
    OK(nfwfast_sample_float(&(nfwfast_profile){10, 200, 0, 300}, singles, STREAM));
    append("single_radii", singles, sizeof singles);
    OK(nfwfast_sample_each(concentrations, x, STREAM));
    append("radii_each", x, sizeof values);
}

static nfwfast_radius_options method(int64_t number) {
    nfwfast_radius_options options;
    OK(nfwfast_radius_options_init(&options, sizeof options));
    options.method = number;
    return options;
}

static void polynomials(void) {
    static const double rungs[] = {1e-20, 1, 4, 10, 12, 20, 30, 40, 50, 100};
    nfwfast_radius_options in_doubles = method(NFWFAST_POLYNOMIAL), in_floats = method(NFWFAST_POLYNOMIAL32);
    for (size_t i = 0; i < LENGTH(rungs); i++) {
        nfwfast_profile halo = {rungs[i], 200, 0, 200};
        OK(nfwfast_sample_float_with(&halo, &in_floats, singles, STREAM));
        append("radii32", singles, sizeof singles);
        OK(nfwfast_quantile_with(&halo, &in_floats, values, x, N, 0));
        append("quantiles32", x, sizeof values);
        if (rungs[i] < 100) {
            OK(nfwfast_sample_with(&halo, &in_doubles, x, STREAM));
            append("polynomial_radii", x, sizeof values);
            OK(nfwfast_quantile_with(&halo, &in_doubles, values, x, N, 0));
            append("polynomial_quantiles", x, sizeof values);
        }
    }
    OK(nfwfast_sample_float_with(&(nfwfast_profile){10, 200, 0, 200}, &in_doubles, singles, STREAM));
    append("polynomial_single_radii", singles, sizeof singles);
    OK(nfwfast_uniform_float(singles, STREAM));
    append("uniforms32", singles, sizeof singles);
}

static void own_profiles(int of_doubles, const char *doubles_kind, int of_floats, const char *floats_kind) {
    static const double inner = 0.05;
    nfwfast_radius_options in_doubles = method(of_doubles), in_floats = method(of_floats);
    nfwfast_profiles haloes;
    OK(nfwfast_profiles_init(&haloes, sizeof haloes));
    haloes.concentration = nfwfast_doubles(concentrations);
    for (int cut = 0; cut < 2; cut++) {
        nfwfast_values fractions = nfwfast_doubles(values);
        OK(nfwfast_sample_profiles(&haloes, &in_doubles, x, NFWFAST_FLOAT64, STREAM));
        append(doubles_kind, x, sizeof values);
        OK(nfwfast_sample_profiles(&haloes, &in_floats, singles, NFWFAST_FLOAT32, STREAM));
        append(floats_kind, singles, sizeof singles);
        OK(nfwfast_evaluate_profiles(NFWFAST_QUANTILE, &haloes, &in_floats, &fractions, x, NFWFAST_FLOAT64, N, 0));
        append(floats_kind, x, sizeof values);
        haloes.virial_radius = nfwfast_doubles(radii);
        haloes.inner_radius = nfwfast_constant(&inner);
    }
}

static void points(void) {
    const nfwfast_ellipsoid *shapes[] = {NULL, &(nfwfast_ellipsoid){0.8, 0.5, {1, 2, 3}, {0, 0, 0}}};
    nfwfast_radius_options in_doubles = method(NFWFAST_POLYNOMIAL), in_floats = method(NFWFAST_POLYNOMIAL32);
    nfwfast_profile whole = {10, 200, 0, 200};
    nfwfast_vectors packed;
    OK(nfwfast_vectors_init(&packed, sizeof packed));
    packed.x = x, packed.y = x + 1, packed.z = x + 2;
    for (size_t i = 0; i < LENGTH(shapes); i++) {
        OK(nfwfast_halo_points(&(nfwfast_profile){10, 200, 0, 300}, shapes[i], x, STREAM));
        append("points", x, sizeof x);
        OK(nfwfast_halo_points_into(&whole, shapes[i], &in_doubles, &packed, STREAM));
        append("polynomial_points", x, sizeof x);
        OK(nfwfast_halo_points_into(&whole, shapes[i], &in_floats, &packed, STREAM));
        append("points32", x, sizeof x);
    }
}

static void catalogues(void) {
    for (int unmodulated = 1; unmodulated >= 0; unmodulated--) {
        nfwfast_zheng07_model model = {12, 0.26, 11.4, 13.3, 1.06, unmodulated};
        OK(nfwfast_zheng07(&model, ids, masses, centrals, satellites, N, SEED, 0));
        append("counts", centrals, sizeof centrals);
        append("counts", satellites, sizeof satellites);
    }

    nfwfast_catalogue haloes = {N, ids, centres, radii, concentrations, satellites, centrals, motions, masses};
    nfwfast_population_options options[] = {{0, 1, 1, 1, 1000, 1}, {100, 1.5, 0.7, 1.2, 1000, 0.5}};
    for (size_t i = 0; i < LENGTH(options); i++) {
        OK(nfwfast_populate(&haloes, options + i, x, v, N, SEED, 1003, 0));
        append("catalogues", x, sizeof x);
        append("catalogues", v, sizeof v);
    }
}

static void catalogues32(void) {
    nfwfast_columns haloes = {sizeof haloes,  N,          ids,      centres, radii,
                              concentrations, satellites, centrals, motions, .masses = masses};
    nfwfast_mock_options options;
    nfwfast_profile_options shape;
    nfwfast_radial_profile *profiles[3] = {NULL};
    OK(nfwfast_mock_options_init(&options, sizeof options));
    OK(nfwfast_profile_options_init(&shape, sizeof shape));
    OK(nfwfast_radial_profile_create("plummer", &shape, profiles + 2));
    shape.unbounded = 1;
    OK(nfwfast_radial_profile_create("burkert", &shape, profiles + 1));
    options.kpc_per_unit = 1000, options.method = NFWFAST_TABLE32;
    for (int pass = 0; pass < 3; pass++) {
        options.profile = profiles[pass], options.dispersion = pass == 2;
        OK(nfwfast_populate_with(&haloes, &options, x, v, N, SEED, 1003, 0));
        append("catalogues32", x, sizeof x);
        append("catalogues32", v, sizeof v);
        nfwfast_radial_profile_free(profiles[pass]);
        options.box_size = 100, options.box_origin = -50, options.concentration_bias = 0.7;
    }
}

static void sparse_catalogues(void) {
    for (int i = 0; i < N; i++) {
        satellites[i] = u[i] > 0.9 ? 7 : 0;
        centrals[i] = u[N + i] < 0.6;
    }
    for (int i = 0; i < 3 * N; i++) {
        centres[i] = u[i] < 0.02 ? -0.0 : centres[i];
        motions[i] = u[3 * N - 1 - i] < 0.02 ? -0.0 : motions[i];
    }

    nfwfast_columns haloes = {sizeof haloes,  N,          ids,      centres, radii,
                              concentrations, satellites, centrals, motions, .masses = masses};
    nfwfast_mock_options options;
    OK(nfwfast_mock_options_init(&options, sizeof options));
    options.kpc_per_unit = 1000;
    for (int pass = 0; pass < 2; pass++) {
        OK(nfwfast_populate_with(&haloes, &options, x, v, N, SEED, 1003, 0));
        append("sparse_catalogues", x, sizeof x);
        append("sparse_catalogues", v, sizeof v);
        options.redshift_space = NFWFAST_AXIS_Z;
        options.omega_matter = 0.3, options.hubble_constant = 100, options.box_size = 100;
    }
}

static void particles(void) {
    static const double models[][2] = {{10, 0.3}, {0.5, 2}, {300, 0.1}};
    for (size_t i = 0; i < LENGTH(models); i++) {
        nfwfast_equilibrium *halo;
        OK(nfwfast_equilibrium_create(1e12, 200, models[i][0], models[i][1], &halo));
        OK(nfwfast_equilibrium_sample(halo, x, v, N, SEED, 2, 1003, i == 1, 0));
        append("particles", x, sizeof x);
        append("particles", v, sizeof v);
        nfwfast_equilibrium_free(halo);
    }
}

static double broken_power_law(double r, void *context) {
    (void)context;
    return r < 2 ? 1 / r : 8 / (r * r * r * r);
}

static void append_and_free(nfwfast_radial_profile *profile) {
    enum { FEW = 500 };
    nfwfast_values fractions = nfwfast_doubles(values);
    nfwfast_vectors positions;
    OK(nfwfast_vectors_init(&positions, sizeof positions));
    positions.x = x, positions.y = x + 1, positions.z = x + 2;
    for (int method = NFWFAST_TABLE; method <= NFWFAST_TABLE32; method++) {
        OK(nfwfast_radial_profile_sample(profile, method, x, NFWFAST_FLOAT64, STREAM));
        append("any_profile", x, sizeof values);
        OK(nfwfast_radial_profile_evaluate(NFWFAST_QUANTILE, profile, method, &fractions, x, NFWFAST_FLOAT64, FEW, 0));
        append("any_profile", x, FEW * sizeof *x);
        OK(nfwfast_radial_profile_points(profile, method, NULL, &positions, FEW, SEED, 2, 1003, 0));
        append("any_profile", x, 3 * FEW * sizeof *x);
    }
    nfwfast_radial_profile_free(profile);
}

static void any_profile(void) {
    static const char *const shapes[] = {"spheroid", "nfw", "hernquist", "plummer", "einasto", "burkert"};
    nfwfast_radial_profile *profile;
    nfwfast_profile_options options;
    for (size_t i = 0; i < LENGTH(shapes); i++) {
        OK(nfwfast_profile_options_init(&options, sizeof options));
        options.alpha = i == 0 || i == 4 ? 0.25 : options.alpha;
        options.cutoff_radius = 30;
        OK(nfwfast_radial_profile_create(shapes[i], &options, &profile));
        append_and_free(profile);
    }

    double rows[100], noisy[100], enclosed[100];
    for (int i = 0; i < 100; i++) {
        double r = rows[i] = i + 1;
        noisy[i] = (1 + u[i] / 8) / (r * (9 + r) * (9 + r));
        enclosed[i] = r * r / (9 + r);
    }
    OK(nfwfast_profile_options_init(&options, sizeof options));
    options.inner_radius = 0.5, options.outer_radius = 200;
    OK(nfwfast_radial_profile_from_densities(rows, noisy, 100, &options, &profile));
    append_and_free(profile);
    OK(nfwfast_radial_profile_from_masses(rows, enclosed, 100, NULL, &profile));
    append_and_free(profile);
    OK(nfwfast_radial_profile_from_function(broken_power_law, NULL, NULL, &profile));
    append_and_free(profile);
}

/* From here on, the calls are those of tests/python/test_pinned_options.py, and of PinnedBitsTests.cs for a galaxy. */
enum { HALOES = 5000 };

static void append_particles(const char *kind, int64_t count) {
    append(kind, x, 3 * count * sizeof *x);
    append(kind, v, 3 * count * sizeof *v);
}

static nfwfast_columns plain_haloes(void) {
    for (int i = 0; i < HALOES; i++) {
        ids[i] = i, masses[i] = 1e11 * (1 + i), radii[i] = 0.5, concentrations[i] = 1 + i / 128.0, satellites[i] = 3;
        centres[3 * i] = 1, centres[3 * i + 1] = 2, centres[3 * i + 2] = 3;
    }
    nfwfast_columns haloes;
    OK(nfwfast_columns_init(&haloes, sizeof haloes));
    haloes.haloes = HALOES, haloes.ids = ids, haloes.positions = centres, haloes.virial_radii = radii;
    haloes.concentrations = concentrations, haloes.counts = satellites, haloes.masses = masses;
    return haloes;
}

static void sizes(void) {
    nfwfast_size_options options = {sizeof options, NFWFAST_CRITICAL, 200, 1 / 1.3, 100, 0.3, 1000};
    plain_haloes();
    for (options.reference = NFWFAST_CRITICAL; options.reference <= NFWFAST_VIRIAL; options.reference++) {
        OK(nfwfast_virial_radii(&options, masses, x, HALOES, 0));
        OK(nfwfast_concentrations(&options, NFWFAST_DUFFY08, masses, x + HALOES, HALOES, 0));
        append("sizes", x, 2 * HALOES * sizeof *x);
    }
    for (options.reference = NFWFAST_CRITICAL; options.reference <= NFWFAST_VIRIAL; options.reference += 2) {
        OK(nfwfast_concentrations(&options, NFWFAST_DUTTON14, masses, x, HALOES, 0));
        append("sizes", x, HALOES * sizeof *x);
    }
    for (int i = 0; i < HALOES; i++) {
        x[i] = 5;
    }
    OK(nfwfast_add_scatter(0.16, ids, x, HALOES, SEED, 0));
    append("sizes", x, HALOES * sizeof *x);
}

static void mock_options(void) {
    double *b_to_a = values, *c_to_a = values + HALOES;
    for (int i = 0; i < HALOES; i++) {
        motions[3 * i] = 1, motions[3 * i + 1] = -2, motions[3 * i + 2] = 3, b_to_a[i] = 0.8, c_to_a[i] = 0.6;
    }
    for (int variant = 0; variant < 3; variant++) {
        nfwfast_columns haloes = plain_haloes();
        nfwfast_mock_options options;
        OK(nfwfast_mock_options_init(&options, sizeof options));
        options.kpc_per_unit = 1000, options.box_size = 50, options.concentration_bias = 0.5;
        if (variant == 0) {
            options.dispersion = NFWFAST_DISPERSION_TRACER;
        } else if (variant == 1) {
            options.redshift_space = NFWFAST_AXIS_Y, options.omega_matter = 0.3, options.hubble_constant = 100;
            options.scale_factor = 1 / 1.3;
        } else {
            haloes.major_axes = motions, haloes.b_to_a = b_to_a, haloes.c_to_a = c_to_a;
        }
        OK(nfwfast_populate_with(&haloes, &options, x, v, 3 * HALOES, SEED, 0, 0));
        append_particles("mock_options", 3 * HALOES);
    }
}

static void tracers(void) {
    enum { TRACERS = 3 };
    nfwfast_columns haloes = plain_haloes();
    for (int i = 0; i < TRACERS * HALOES; i++) {
        x[i] = (2 + i / HALOES) / 10.0, v[i] = i % HALOES / 1024.0;
    }
    const nfwfast_values central_means = nfwfast_doubles(x), satellite_means = nfwfast_doubles(v);
    OK(nfwfast_occupy(ids, &central_means, &satellite_means, centrals, satellites, HALOES, TRACERS, SEED, 5, 0));
    append("tracers", centrals, TRACERS * HALOES * sizeof *centrals);
    append("tracers", satellites, TRACERS * HALOES * sizeof *satellites);

    double *biases = values, *hubble_parameters = values + HALOES, *dispersions = values + 2 * HALOES;
    int64_t count = 0;
    haloes.counts = satellites + HALOES, haloes.centrals = centrals + HALOES;
    haloes.concentration_biases = biases, haloes.hubble_parameters = hubble_parameters;
    for (int i = 0; i < HALOES; i++) {
        biases[i] = 0.5 + i / 4096.0, hubble_parameters[i] = 100 + i / 64.0, dispersions[i] = 100 + i / 8.0;
        count += haloes.counts[i] + haloes.centrals[i];
    }

    nfwfast_mock_options options;
    OK(nfwfast_mock_options_init(&options, sizeof options));
    options.kpc_per_unit = 1000, options.central_velocity_bias = 0.3, options.scale_factor = 0.5, options.stream = 5;
    options.redshift_space = NFWFAST_RADIAL, options.observer[0] = 9, options.observer[1] = 8, options.observer[2] = 7;
    options.dispersion = NFWFAST_DISPERSION_TRACER;
    OK(nfwfast_populate_with(&haloes, &options, x, v, count, SEED, 0, 0));
    append_particles("tracers", count);
    options.dispersion = NFWFAST_DISPERSION_HALO, haloes.masses = NULL, haloes.dispersions = dispersions;
    OK(nfwfast_populate_with(&haloes, &options, x, v, count, SEED, 0, 0));
    append_particles("tracers", count);
}

static void append_equilibrium(const char *kind, nfwfast_equilibrium *body) {
    OK(nfwfast_equilibrium_sample(body, x, v, 20000, SEED, 0, 0, false, 0));
    append_particles(kind, 20000);
    nfwfast_equilibrium_free(body);
}

static void haloes_with_options(void) {
    const int64_t size = sizeof(nfwfast_equilibrium_options);
    const nfwfast_equilibrium_options lone[] = {{size, 0.3, 0, 0, INFINITY, 0, 0, 0, 0},
                                                {size, 0.3, 1, -0.3, INFINITY, 0, 0, 0, 0},
                                                {size, 0.3, 1, 0, 150, 0, 0, 0, 0},
                                                {size, 0.3, 1.3, 0.2, INFINITY, 1e8, 5e10, 2, 0}},
                                      live[] = {{size, 0.3, 1, 0, INFINITY, 1e8, 5e10, 2, 0},
                                                {size, 0.3, 1, 0, INFINITY, 1e8, 5e10, 2, 60}};
    nfwfast_equilibrium *halo, *bulge;
    for (size_t i = 0; i < LENGTH(lone); i++) {
        OK(nfwfast_equilibrium_create_with(1e12, 200, 10, lone + i, &halo));
        append_equilibrium("galaxies", halo);
    }
    for (size_t i = 0; i < LENGTH(live); i++) {
        OK(nfwfast_equilibrium_create_with(1e12, 200, 10, live + i, &halo));
        OK(nfwfast_equilibrium_create_bulge(halo, &bulge));
        append_equilibrium("live_galaxies", halo);
        append_equilibrium("live_galaxies", bulge);
    }
    OK(nfwfast_kepler_orbit(1e12, 3e11, 500, 40, 0.9, x, v));
    append_particles("live_galaxies", 2);
}

static void append_component(const nfwfast_galaxy *galaxy, int64_t component) {
    OK(nfwfast_galaxy_sample(galaxy, component, x, v, 5000, SEED, 2, 4001, false, 0));
    append_particles("any_galaxy", 5000);
}

static void any_galaxy(void) {
    static const char *const shapes[] = {"einasto", "hernquist", "plummer"};
    static const double scale_radii[] = {20, 1, 5}, total_masses[] = {1.5e12, 1e10, 1e9};
    nfwfast_radial_profile *profiles[3];
    nfwfast_component_options components[3];
    for (int i = 0; i < 3; i++) {
        nfwfast_profile_options options;
        OK(nfwfast_profile_options_init(&options, sizeof options));
        options.scale_radius = scale_radii[i], options.alpha = i == 0 ? 0.17 : NAN;
        OK(nfwfast_radial_profile_create(shapes[i], &options, profiles + i));
        OK(nfwfast_component_options_init(components + i, sizeof *components));
        components[i].total_mass = total_masses[i];
    }
    components[0].anisotropy = -0.2, components[1].rotation = 0.5;
    nfwfast_galaxy *galaxy;
    OK(nfwfast_galaxy_create((const nfwfast_radial_profile *const *)profiles, components, 3, 1e5, &galaxy));
    append_component(galaxy, 0);
    append_component(galaxy, 1);
    nfwfast_galaxy_free(galaxy);
    for (int i = 0; i < 3; i++) {
        nfwfast_radial_profile_free(profiles[i]);
    }

    const nfwfast_equilibrium_options radial = {sizeof radial, 0.3, 1, 0, 300, 0, 0, 0, 0};
    nfwfast_equilibrium *halo;
    OK(nfwfast_equilibrium_create_with(1e12, 200, 10, &radial, &halo));
    OK(nfwfast_galaxy_from_equilibrium(halo, &galaxy));
    append_component(galaxy, 0);
    nfwfast_galaxy_free(galaxy);
    nfwfast_equilibrium_free(halo);
}

static void append_and_move(nfwfast_galaxy *galaxy) {
    nfwfast_vectors positions, velocities;
    OK(nfwfast_vectors_init(&positions, sizeof positions) | nfwfast_vectors_init(&velocities, sizeof velocities));
    positions.x = x, positions.y = x + 1, positions.z = x + 2;
    velocities.x = v, velocities.y = v + 1, velocities.z = v + 2;
    OK(nfwfast_galaxy_sample(galaxy, 0, x, v, 5000, SEED, 2, 4001, false, 0));
    append_particles("own_model", 5000);
    OK(nfwfast_galaxy_velocities_at(galaxy, 0, &positions, &velocities, 5000, SEED, 2, 4001, 0));
    append_particles("own_model", 5000);
    nfwfast_galaxy_free(galaxy);
}

static nfwfast_galaxy *nfw_galaxy(const nfwfast_profile_options *shape, const nfwfast_component_options *component,
                                  const nfwfast_galaxy_options *options) {
    nfwfast_radial_profile *profile;
    nfwfast_galaxy *galaxy;
    OK(nfwfast_radial_profile_create("nfw", shape, &profile));
    const nfwfast_radial_profile *const profiles[] = {profile};
    OK(nfwfast_galaxy_create_with(profiles, component, 1, options, &galaxy));
    nfwfast_radial_profile_free(profile);
    return galaxy;
}

static void own_model(void) {
    static const double rows[] = {1, 2, 4}, speeds[] = {1, 2, 2};
    nfwfast_profile_options uncut, steep;
    nfwfast_component_options halo, stars;
    nfwfast_galaxy_options options;
    nfwfast_potential *potential;
    OK(nfwfast_profile_options_init(&uncut, sizeof uncut) | nfwfast_component_options_init(&halo, sizeof halo));
    OK(nfwfast_galaxy_options_init(&options, sizeof options));
    OK(nfwfast_potential_from_circular_velocities(rows, speeds, 3, &potential));
    steep = uncut, stars = halo;
    uncut.unbounded = 1, halo.scale_density = 1, halo.anisotropy = 0.2, halo.rotation = 0.5;
    options.gravitational_constant = 1, options.external_potential = potential;
    steep.cutoff_radius = 10, steep.cutoff_strength = 20, stars.total_mass = 1;

    nfwfast_galaxy *whole = nfw_galaxy(&uncut, &halo, &options), *window;
    OK(nfwfast_galaxy_within(whole, 0, 30, 10, &window));
    nfwfast_galaxy_free(whole);
    nfwfast_potential_free(potential);
    append_and_move(window);
    append_and_move(nfw_galaxy(&steep, &stars, NULL));
}

int main(void) {
    make_inputs();
    engine();
    polynomials();
    own_profiles(NFWFAST_HALLEY, "own_profiles", NFWFAST_LAMBERT32, "lambert32");
    own_profiles(NFWFAST_TABLE, "own_table", NFWFAST_TABLE32, "own_table32");
    any_profile();
    points();
    catalogues();
    catalogues32();
    sparse_catalogues();
    particles();
    sizes();
    mock_options();
    tracers();
    haloes_with_options();
    any_galaxy();
    own_model();
    return 0;
}
