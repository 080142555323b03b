/* The worst error of the tables' quantile over random profiles, against quadrature in 80-bit arithmetic.
 * A radius's error is that of the mass which it encloses, over the mass in a unit of ln r there. */
#include <math.h>
#include <nfwfast.h>
#include <stdio.h>
#include <stdlib.h>

enum { SHAPES = 6, SHARES = 160, NODES = 14 };

static const char *const names[SHAPES] = {"spheroid", "nfw", "hernquist", "plummer", "einasto", "burkert"};
static long double nodes[NODES], weights[NODES];

struct model {
    int shape;
    nfwfast_profile_options options;
};

struct worst {
    const char *name;
    double bound, error, p;
    struct model model;
};

static double between(double low, double high) { return low + (high - low) * drand48(); }

static double magnitude(double low, double high) { return exp(between(log(low), log(high))); }

/* Gauss and Legendre's rule on [-1, 1], by Newton's method. */
static void make_rule(void) {
    for (int i = 0; i < NODES; i++) {
        long double x = cosl(acosl(-1) * (i + 0.75) / (NODES + 0.5)), slope = 1;
        for (int step = 0; step < 8; step++) {
            long double before = 1, value = x;
            for (int k = 2; k <= NODES; k++) {
                long double next = ((2 * k - 1) * x * value - (k - 1) * before) / k;
                before = value;
                value = next;
            }
            slope = NODES * (x * value - before) / (x * x - 1);
            x -= value / slope;
        }
        nodes[i] = x;
        weights[i] = 2 / ((1 - x * x) * slope * slope);
    }
}

static long double log_density(const struct model *model, long double u) {
    const nfwfast_profile_options *o = &model->options;
    const long double slopes[][3] = {{o->inner_slope, o->outer_slope, o->alpha}, {1, 3, 1}, {1, 4, 1}, {0, 5, 2}};
    long double x = expl(u),
                cutoff = isnan(o->cutoff_radius) ? 0 : powl(x * o->scale_radius / o->cutoff_radius, o->cutoff_strength);
    if (model->shape < 4) {
        long double gamma = slopes[model->shape][0], beta = slopes[model->shape][1], alpha = slopes[model->shape][2];
        long double knee = alpha * u > 100 ? alpha * u : log1pl(expl(alpha * u));
        return -gamma * u + (gamma - beta) / alpha * knee - cutoff;
    }
    return (model->shape == 4 ? -2.0L / o->alpha * expm1l(o->alpha * u) : -log1pl(x) - log1pl(x * x)) - cutoff;
}

static long double rate(const struct model *model, long double u) { return expl(3 * u + log_density(model, u)); }

static double density(double r, void *context) {
    const struct model *model = context;
    return expl(log_density(model, logl((long double)r / model->options.scale_radius)));
}

/* The mass between two u, in either order. It stops early once nothing is left to add. */
static long double mass(const struct model *model, long double from, long double to) {
    long double sum = 0;
    while (from != to && !isnan(sum)) {
        long double slope = (log_density(model, from + 1e-4L) - log_density(model, from)) / 1e-4L + 3;
        long double width = fminl(0.1 + fabsl(from) / 8, 2 / fabsl(slope)), part = 0;
        width = isnan(model->options.cutoff_radius) || from < -80 ? width
                                                                  : fminl(width, 1 / model->options.cutoff_strength);
        long double next = to > from ? fminl(from + width, to) : fmaxl(from - width, to);
        for (int i = 0; i < NODES; i++) {
            part += weights[i] * rate(model, (from + next + (next - from) * nodes[i]) / 2) * fabsl(next - from) / 2;
        }
        sum += part;
        from = part <= 1e-24 * sum && (to > from) == (slope < 0) ? to : next;
    }
    return sum;
}

static struct model random_model(void) {
    struct model model = {.shape = drand48() < 0.4 ? 0 : lrand48() % SHAPES};
    nfwfast_profile_options *o = &model.options;
    nfwfast_profile_options_init(o, sizeof *o);
    o->scale_radius = drand48() < 0.5 ? 1 : magnitude(1e-10, 1e24);
    if (model.shape == 0) {
        o->inner_slope = drand48() < 0.2 ? 2.5 * (lrand48() % 2) : between(0, 2.5);
        o->outer_slope = drand48() < 0.1 ? magnitude(3, 100) : between(1, 7);
    }
    if (model.shape == 0 || model.shape == 4) {
        o->alpha = magnitude(0.05, 20);
    }
    int is_infinite = model.shape == 1 || model.shape == 5 || (model.shape == 0 && o->outer_slope < 3.1);
    int ending = is_infinite ? lrand48() % 3 : lrand48() % 6;
    if (ending == 0 || ending == 2) {
        o->cutoff_radius = o->scale_radius * magnitude(1e-2, 1e4);
        o->cutoff_strength = magnitude(0.1, 20);
    }
    if (ending == 1 || ending == 2) {
        o->outer_radius = o->scale_radius * magnitude(1e-2, drand48() < 0.1 ? 1e30 : 1e4);
    }
    if (drand48() < 0.2) {
        o->inner_radius = fmin(fmin(o->outer_radius, o->cutoff_radius), o->scale_radius) * magnitude(1e-6, 0.9999);
    }
    return model;
}

static int ascending(const void *a, const void *b) { return (*(const double *)a > *(const double *)b) * 2 - 1; }

/* Returns 0 if the method refuses the profile. */
static int try_profile(struct worst *worst, const struct model *model, const nfwfast_radial_profile *profile,
                       int method, double least_p) {
    double p[SHARES], r[SHARES];
    for (int i = 0; i < SHARES; i++) {
        double share = i % 8 < 4 ? between(0, 0.5) : magnitude(i % 8 == 4 ? least_p : i % 8 < 6 ? 1e-8 : 0x1p-53, 0.5);
        p[i] = i % 2 ? 1 - share : share;
        p[i] = method == NFWFAST_TABLE32 && i % 3 && p[i] < 1 - 1e-7 ? (float)p[i] : p[i];
    }
    qsort(p, SHARES, sizeof *p, ascending);
    nfwfast_values values = nfwfast_doubles(p);
    if (nfwfast_radial_profile_evaluate(NFWFAST_QUANTILE, profile, method, &values, r, NFWFAST_FLOAT64, SHARES, 1)) {
        return 0;
    }

    /* Radii too small for their type are left out. */
    const nfwfast_profile_options *o = &model->options;
    double least = method == NFWFAST_TABLE32 ? 1e-37 : 1e-290 * fmax(o->scale_radius, 1);
    int first = 0, end = SHARES;
    for (; r[first] < least; first++) {
    }
    for (; method == NFWFAST_TABLE32 && r[end - 1] > 1e38; end--) {
    }
    long double u[SHARES], shells[SHARES + 1], inside = 0, outside[SHARES + 1] = {0};
    for (int i = first; i <= end; i++) {
        long double from = i > first                ? u[i - 1]
                           : isnan(o->inner_radius) ? -1e4
                                                    : logl((long double)o->inner_radius / o->scale_radius);
        long double to = i < end                  ? u[i] = logl((long double)r[i] / o->scale_radius)
                         : isnan(o->outer_radius) ? 1e4
                                                  : logl((long double)o->outer_radius / o->scale_radius);
        shells[i] = (i == first ? mass(model, to, from) : mass(model, from, to)) * (to < from ? -1 : 1);
    }
    for (int i = end - 1; i >= first; i--) {
        outside[i] = outside[i + 1] + shells[i + 1];
    }
    long double total = shells[first] + outside[first];
    for (int i = first; i < end; i++) {
        inside += shells[i];
        double error = fabsl(p[i] > 0.5 ? outside[i] - (1 - p[i]) * total : inside - p[i] * total) / rate(model, u[i]);
        if (!(error <= worst->error) && !isnan(worst->error)) {
            *worst = (struct worst){worst->name, worst->bound, error, p[i], *model};
        }
    }
    return 1;
}

int main(int count, char **arguments) {
    struct worst worst[] = {
        {.name = "table", .bound = 1e-12}, {.name = "table32", .bound = 1e-6}, {.name = "function", .bound = 1e-8}};
    long profiles = count > 1 ? atof(arguments[1]) : 1e4, tried[3] = {0};
    make_rule();
    for (long i = 0; i < profiles; i++) {
        struct model model = random_model();
        nfwfast_radial_profile *profile;
        if (nfwfast_radial_profile_create(names[model.shape], &model.options, &profile) == NFWFAST_OK) {
            tried[0] += try_profile(&worst[0], &model, profile, NFWFAST_TABLE, 1e-320);
            tried[1] += try_profile(&worst[1], &model, profile, NFWFAST_TABLE32, 1e-38);
            nfwfast_radial_profile_free(profile);
        }

        /* A function must have its mass near its scale radius, and its densities within the range of doubles. */
        nfwfast_profile_options edges = model.options;
        edges.inner_slope = edges.outer_slope = edges.alpha = edges.cutoff_radius = edges.cutoff_strength = NAN;
        if (!(model.options.alpha < 0.15) && !(model.options.cutoff_strength < 0.3) &&
            !(model.options.outer_slope > 20) &&
            nfwfast_radial_profile_from_function(density, &model, &edges, &profile) == NFWFAST_OK) {
            tried[2] += try_profile(&worst[2], &model, profile, NFWFAST_TABLE, 1e-30);
            nfwfast_radial_profile_free(profile);
        }
    }

    int failures = 0;
    for (int i = 0; i < 3; i++) {
        const nfwfast_profile_options *o = &worst[i].model.options;
        printf("%-8s %ld of %ld profiles: %.2g of %.0e at p = %.17g of %s\n    scale %.17g, slopes %.17g and %.17g, "
               "alpha %.17g,\n"
               "    cut-off %.17g of strength %.17g, edges %.17g and %.17g\n",
               worst[i].name, tried[i], profiles, worst[i].error, worst[i].bound, worst[i].p,
               names[worst[i].model.shape], o->scale_radius, o->inner_slope, o->outer_slope, o->alpha, o->cutoff_radius,
               o->cutoff_strength, o->inner_radius, o->outer_radius);
        failures += !(worst[i].error <= worst[i].bound) || tried[i] == 0;
    }
    return failures;
}
