/* Calls every function of nfwfast.h, in C or in C++. test_every_function.py fails if one is missing.
 * The program defines keep(), which sees x and v after each call. After make_inputs() nothing here does arithmetic on
 * real numbers, so it may run with every trap enabled. every_function.inc makes the same calls in Fortran. */
#include <fenv.h>
#include <math.h>
#include <nfwfast.h>
#include <string.h>

#include "expect.h"

#ifndef N
#define N 301
#endif

#define OK(call) EXPECT((call) == NFWFAST_OK)
#define KEEP(call) \
    OK(call); \
    keep()
#define INITIALISED(kind, name) \
    nfwfast_##kind name; \
    OK(nfwfast_##kind##_init(&name, sizeof name))
#define SLICE N, 1, 2, 3, THREADS

/* FEW is for the slow functions, and is enough for them to be shared between threads. */
enum { THREADS = 2, FEW = 70 };

static double p[N], c[N], masses[N], centres[3 * N], x[3 * N], v[3 * N];
static int64_t ids[N], satellites[N];
static bool centrals[N];

static void keep(void);

static void make_inputs(void) {
    for (int i = 0; i < N; i++) {
        ids[i] = i, p[i] = (i + 0.5) / N, c[i] = 1 + i % 50, masses[i] = 1e14 * (i + 1) / N;
    }
    p[1] = 0, p[2] = 1, p[3] = 1e-310, p[4] = NAN, p[5] = -1;
}

static nfwfast_vectors packed(double *triples) {
    INITIALISED(vectors, vectors);
    vectors.x = triples, vectors.y = triples + 1, vectors.z = triples + 2;
    return vectors;
}

static void about_the_library(void) {
    static const volatile int never = 0;
    const nfwfast_profile negative = {-0.1, 1, 0, 1};
    nfwfast_cancel_on(&never);
    EXPECT(nfwfast_sample(&negative, x, SLICE) == NFWFAST_BAD_ARGUMENT);
    EXPECT(!strcmp(nfwfast_last_error(), "concentration must be from 1e-30 to 1e30; it is -0.1"));
    EXPECT(!strcmp(nfwfast_status_message(NFWFAST_OK), "success"));
    EXPECT(*nfwfast_version() && strlen(nfwfast_instruction_set()) >= 4);
}

static void one_profile(void) {
    const nfwfast_profile halo = {10, 2, 0, 3}, cut = {10, 2, 0.01, 3}, wide = {100, 1, 0, 1};
    const nfwfast_ellipsoid shape = {0.8, 0.5, {1, 2, 3}, {0, 0, 0}};
    const nfwfast_vectors positions = packed(x);
    KEEP(nfwfast_uniform(x, SLICE) | nfwfast_uniform_float((float *)v, SLICE));
    KEEP(nfwfast_sample(&cut, x, SLICE) | nfwfast_sample_float(&cut, (float *)v, SLICE));
    KEEP(nfwfast_quantile(&cut, p, x, N, THREADS) | nfwfast_lambert_w0(p, v, N, THREADS));
    KEEP(nfwfast_pdf(&cut, p, x, N, THREADS) | nfwfast_log_pdf(&cut, p, v, N, THREADS));
    KEEP(nfwfast_cdf(&cut, p, x, N, THREADS) | nfwfast_log_cdf(&cut, p, v, N, THREADS));
    KEEP(nfwfast_moments(&cut, x, x + 1) | nfwfast_statistics(&cut, v, v + 1, v + 2));
    KEEP(nfwfast_halo_points(&cut, &shape, x, SLICE));

    INITIALISED(radius_options, options);
    for (options.method = NFWFAST_HALLEY; options.method <= NFWFAST_TABLE32; options.method++) {
        KEEP(nfwfast_sample_with(&halo, &options, x, SLICE));
        KEEP(nfwfast_sample_float_with(&halo, &options, (float *)v, SLICE));
        KEEP(nfwfast_quantile_with(&halo, &options, p, x, N, THREADS));
        KEEP(nfwfast_halo_points_into(&wide, NULL, &options, &positions, SLICE));
    }
}

static void a_profile_each(void) {
    const nfwfast_profile halo = {10, 2, 0, 3};
    const nfwfast_values fractions = nfwfast_doubles(p);
    KEEP(nfwfast_sample_each(c, x, SLICE) | nfwfast_sample_each_float(c, (float *)v, SLICE));
    KEEP(nfwfast_quantile_each(c, p, x, N, THREADS) | nfwfast_evaluate(NFWFAST_QUANTILE, &halo, p, v, 1, THREADS));
    KEEP(nfwfast_pdf_each(c, p, x, N, THREADS) | nfwfast_log_pdf_each(c, p, v, N, THREADS));
    KEEP(nfwfast_cdf_each(c, p, x, N, THREADS) | nfwfast_log_cdf_each(c, p, v, N, THREADS));

    INITIALISED(profiles, profiles);
    profiles.concentration = nfwfast_doubles(c);
    KEEP(nfwfast_sample_profiles(&profiles, NULL, x, NFWFAST_FLOAT64, SLICE));
    KEEP(nfwfast_evaluate_profiles(NFWFAST_CDF, &profiles, NULL, &fractions, x, NFWFAST_FLOAT64, N, THREADS));
}

static double uniform_density(double radius, void *context) {
    (void)radius, (void)context;
    return 1;
}

static int density_of_radius(const double radii[], double densities[], int64_t count, void *context) {
    (void)context;
    memcpy(densities, radii, count * sizeof *radii);
    return 0;
}

static void use_and_free(nfwfast_radial_profile *profile) {
    const nfwfast_values values = nfwfast_doubles(p);
    const nfwfast_vectors positions = packed(x);
    nfwfast_profile_summary summary;
    OK(nfwfast_radial_profile_describe(profile, &summary));
    v[0] = summary.mean;
    KEEP(nfwfast_radial_profile_sample(profile, NFWFAST_TABLE, x, NFWFAST_FLOAT64, SLICE));
    KEEP(nfwfast_radial_profile_evaluate(NFWFAST_CDF, profile, NFWFAST_TABLE, &values, x, NFWFAST_FLOAT64, N, THREADS));
    KEEP(nfwfast_radial_profile_points(profile, NFWFAST_TABLE32, NULL, &positions, SLICE));
    nfwfast_radial_profile_free(profile);
}

static void any_profile(void) {
    const double radii[] = {1, 2, 4, 8}, densities[] = {9, 4, 1, 0.2};
    nfwfast_radial_profile *profile;
    INITIALISED(profile_options, options);
    options.outer_radius = 10;
    OK(nfwfast_radial_profile_create("burkert", &options, &profile));
    use_and_free(profile);
    OK(nfwfast_radial_profile_from_densities(radii, densities, 4, &options, &profile));
    use_and_free(profile);
    OK(nfwfast_radial_profile_from_masses(radii, radii, 4, NULL, &profile));
    use_and_free(profile);
    const double edges[] = {1, 2, 4, 8, 16, 32, 64}, counts[] = {3, 17, 44, 80, 95, 99, 99};
    nfwfast_table_report report;
    OK(nfwfast_radial_profile_from_masses(edges, counts, 7, NULL, &profile));
    OK(nfwfast_radial_profile_table_report(profile, &report));
    x[0] = report.cdf_error, x[1] = report.inner_slope;
    keep();
    nfwfast_radial_profile_free(profile);
    OK(nfwfast_radial_profile_from_function(uniform_density, NULL, &options, &profile));
    use_and_free(profile);
    OK(nfwfast_radial_profile_from_array_function(density_of_radius, NULL, &options, &profile));
    use_and_free(profile);
}

static void occupation(void) {
    const nfwfast_zheng07_model model = {12, 0.3, 12, 13, 1, 0};
    const nfwfast_catalogue haloes = {N, ids, centres, c, c, satellites, centrals, centres, masses};
    const nfwfast_population_options options = {500, 1, 0.5, 1, 1000, 1};
    const double half = 0.5;
    const nfwfast_values all_masses = nfwfast_doubles(masses), means = nfwfast_doubles(c);
    const nfwfast_values central_mean = nfwfast_constant(&half);
    OK(nfwfast_occupy(ids, &central_mean, &means, centrals, satellites, N, 1, 1, 2, THREADS));
    KEEP(nfwfast_populate(&haloes, &options, x, v, N, 1, 5, THREADS));
    OK(nfwfast_zheng07_with(&model, ids, &all_masses, centrals, satellites, N, 1, 2, THREADS));
    KEEP(nfwfast_populate(&haloes, &options, x, v, N, 1, 5, THREADS));
    OK(nfwfast_zheng07(&model, ids, masses, centrals, satellites, N, 1, THREADS));
    KEEP(nfwfast_populate(&haloes, &options, x, v, N, 1, 5, THREADS));
}

static void catalogues(void) {
    const double axis[] = {1, 2, 3}, ratio = 0.5;
    const int64_t count = N;
    const nfwfast_vectors positions = packed(x), velocities = packed(v);
    INITIALISED(columns, halo);
    halo.haloes = 1, halo.ids = ids, halo.counts = &count, halo.positions = halo.velocities = centres;
    halo.virial_radii = halo.concentrations = c, halo.masses = masses;
    halo.major_axes = axis, halo.b_to_a = halo.c_to_a = &ratio;
    INITIALISED(mock_options, options);
    options.box_size = 500, options.kpc_per_unit = 1000, options.omega_matter = 0.3, options.hubble_constant = 100;
    options.concentration_bias = 0.5, options.dispersion = NFWFAST_DISPERSION_TRACER;
    options.redshift_space = NFWFAST_AXIS_Z;

    int faults, fault;
    char finding[128];
    double medians[4];
    KEEP(nfwfast_populate_with(&halo, &options, x, v, N, 1, 0, THREADS));
    KEEP(nfwfast_populate_into(&halo, &options, &positions, &velocities, N, 2, 0, THREADS));

    nfwfast_radial_profile *profile;
    nfwfast_mock_options in_floats = options;
    OK(nfwfast_radial_profile_create("plummer", NULL, &profile));
    in_floats.profile = profile;
    KEEP(nfwfast_populate_with(&halo, &in_floats, x, v, N, 1, 0, THREADS));
    nfwfast_radial_profile_free(profile);

    KEEP(nfwfast_populate_audited(&halo, &options, &positions, &velocities, N, 3, 0, THREADS, &faults, medians));
    OK(nfwfast_audit(&halo, &options, &faults, medians) | nfwfast_check_units(&halo, &options, &fault, medians));
    OK(nfwfast_audit_finding(NFWFAST_ODD_DENSITY, finding, sizeof finding));
    EXPECT(medians[1] == 1 && faults & NFWFAST_ODD_DENSITY && strstr(finding, "{overdensity}"));
}

static void sizes(void) {
    INITIALISED(size_options, options);
    options.reference = NFWFAST_VIRIAL, options.scale_factor = 0.5, options.hubble_constant = 100;
    options.omega_matter = 0.3, options.kpc_per_unit = 1000;
    KEEP(nfwfast_virial_radii(&options, masses, x, N, THREADS));
    KEEP(nfwfast_concentrations(&options, NFWFAST_DUTTON14, masses, v, N, THREADS));
    KEEP(nfwfast_add_scatter(0.2, ids, v, N, 1, THREADS));
    KEEP(nfwfast_virial_radii_each(&options, p, masses, x, FEW, THREADS));
    KEEP(nfwfast_concentrations_each(&options, NFWFAST_DUFFY08, p, masses, v, FEW, THREADS));
    KEEP(nfwfast_virial_radius(1e12, 200, 70, x));
}

static void equilibria(void) {
    const nfwfast_vectors positions = packed(x), velocities = packed(v);
    nfwfast_equilibrium *halo, *bulge;
    nfwfast_galaxy *galaxy;

    /* This refusal searches for a taper that works, which would take long on an emulated CPU. Those get a small N. */
    EXPECT(N < 1000 || nfwfast_equilibrium_create(1e12, 200, 10, 0.02, &halo) == NFWFAST_BAD_ARGUMENT);
    OK(nfwfast_equilibrium_create(1e12, 200, 10, 0.3, &halo));
    KEEP(nfwfast_equilibrium_sample(halo, x, v, N, 1, 2, 3, true, THREADS));
    nfwfast_equilibrium_free(halo);

    INITIALISED(equilibrium_options, options);
    options.bulge_mass = 5e10, options.bulge_radius = 2, options.tidal_radius = 60;
    OK(nfwfast_equilibrium_create_with(1e12, 200, 10, &options, &halo));
    OK(nfwfast_equilibrium_create_bulge(halo, &bulge) | nfwfast_galaxy_from_equilibrium(halo, &galaxy));
    KEEP(nfwfast_equilibrium_sample_into(halo, &positions, &velocities, N, 1, 2, 3, false, THREADS));
    KEEP(nfwfast_equilibrium_sample(bulge, x, v, N, 1, 2, 3, false, THREADS));
    KEEP(nfwfast_galaxy_sample(galaxy, 1, x, v, N, 1, 2, 3, false, THREADS));
    x[FEW] = nfwfast_equilibrium_total_mass(halo), v[FEW] = nfwfast_equilibrium_maximum_radius(halo);
    v[FEW + 1] = nfwfast_equilibrium_whole_mass(halo);
    KEEP(nfwfast_equilibrium_density(halo, c, x, FEW, THREADS));
    KEEP(nfwfast_equilibrium_potential(halo, c, x, FEW, THREADS));
    KEEP(nfwfast_equilibrium_enclosed_mass(bulge, c, x, FEW, THREADS));
    KEEP(nfwfast_equilibrium_radial_dispersion(bulge, c, x, FEW, THREADS));
    KEEP(nfwfast_kepler_orbit(1e12, 1e11, 400, 50, 0.9, x, v));
    KEEP(nfwfast_halo_orbit(halo, 1e12, 1e11, 200, 50, 100, x, v));
    nfwfast_equilibrium_free(halo);
    nfwfast_equilibrium_free(bulge);
    nfwfast_galaxy_free(galaxy);
}

static void galaxies(void) {
    const nfwfast_vectors positions = packed(x), velocities = packed(v);
    const double energies[] = {-1, -1e3, -1e5};
    nfwfast_radial_profile *profile;
    nfwfast_galaxy *galaxy;
    OK(nfwfast_radial_profile_create("hernquist", NULL, &profile));
    INITIALISED(component_options, isotropic);
    nfwfast_component_options components[] = {isotropic, isotropic};
    const nfwfast_radial_profile *const profiles[] = {profile, profile};
    components[0].vmax = 200;
    components[1].total_mass = 1e10, components[1].anisotropy = 0.2, components[1].rotation = 0.5;
    OK(nfwfast_galaxy_create(profiles, components, 2, 1e5, &galaxy));
    nfwfast_radial_profile_free(profile);

    KEEP(nfwfast_galaxy_describe(galaxy, 0, x, x + 1) | nfwfast_galaxy_whole_mass(galaxy, v));
    KEEP(nfwfast_galaxy_invert(galaxy, 1, x, v));
    KEEP(nfwfast_galaxy_sample(galaxy, 0, x, v, N, 1, 2, 3, true, THREADS));
    KEEP(nfwfast_galaxy_sample_into(galaxy, 1, &positions, &velocities, N, 1, 2, 3, false, THREADS));
    for (int quantity = NFWFAST_DENSITY; quantity <= NFWFAST_CIRCULAR_VELOCITY; quantity++) {
        KEEP(nfwfast_galaxy_evaluate((nfwfast_quantity)quantity, galaxy, 1, c, x, FEW, THREADS));
    }
    KEEP(nfwfast_galaxy_evaluate(NFWFAST_DISTRIBUTION_FUNCTION, galaxy, 0, energies, x, 3, THREADS));
    KEEP(nfwfast_galaxy_orbit(galaxy, 1e12, 1e11, 200, 50, 100, x, v));
    nfwfast_galaxy_free(galaxy);
}

/* This needs arithmetic, so it puts the program's own floating-point mode aside. */
static double plummer_potential(double radius, void *context) {
    fenv_t host;
    (void)context;
    feholdexcept(&host);
    fesetround(FE_TONEAREST);
    volatile double given = radius, potential = -1 / sqrt(1 + given * given);
    fesetenv(&host);
    return potential;
}

static int plummer_potentials(const double radii[], double potentials[], int64_t count, void *context) {
    for (int64_t i = 0; i < count; i++) {
        potentials[i] = plummer_potential(radii[i], context);
    }
    return 0;
}

static void own_models(void) {
    const double radii[] = {1, 2, 4, 8}, depths[] = {-8, -4, -2, -1}, speeds[] = {4, 4, 4, 4};
    const nfwfast_vectors positions = packed(x), velocities = packed(v);
    nfwfast_potential *potential;
    OK(nfwfast_potential_from_potentials(radii, depths, 4, &potential));
    KEEP(nfwfast_potential_deviation(potential, x));
    nfwfast_potential_free(potential);
    OK(nfwfast_potential_from_circular_velocities(radii, speeds, 4, &potential));
    nfwfast_potential_free(potential);
    OK(nfwfast_potential_from_array_function(plummer_potentials, NULL, 1, &potential));
    nfwfast_potential_free(potential);
    OK(nfwfast_potential_from_function(plummer_potential, NULL, 1, &potential));

    nfwfast_radial_profile *profile;
    nfwfast_galaxy *galaxy, *window;
    nfwfast_equilibrium_report report;
    INITIALISED(profile_options, shape);
    INITIALISED(component_options, component);
    INITIALISED(galaxy_options, options);
    shape.unbounded = 1, component.scale_density = 1;
    options.gravitational_constant = 1, options.external_potential = potential;
    OK(nfwfast_radial_profile_create("nfw", &shape, &profile));
    const nfwfast_radial_profile *const profiles[] = {profile};
    OK(nfwfast_galaxy_create_with(profiles, &component, 1, &options, &galaxy));
    OK(nfwfast_galaxy_within(galaxy, 0, 10, 1, &window));
    nfwfast_radial_profile_free(profile);
    nfwfast_potential_free(potential);
    nfwfast_galaxy_free(galaxy);
    KEEP(nfwfast_galaxy_sample(window, 0, x, v, N, 1, 2, 3, false, THREADS));
    KEEP(nfwfast_galaxy_velocities_at(window, 0, &positions, &velocities, SLICE));
    OK(nfwfast_galaxy_report(window, 0, true, &report));
    x[0] = report.dispersion_error;
    keep();
    nfwfast_galaxy_free(window);
}

static void call_every_function(void) {
    memset(x, 0, sizeof x);
    memset(v, 0, sizeof v);
    about_the_library();
    one_profile();
    a_profile_each();
    any_profile();
    occupation();
    catalogues();
    sizes();
    equilibria();
    galaxies();
    own_models();
}
