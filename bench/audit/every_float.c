/* The worst relative error of each 32-bit method over every p that the stream can give, against the double quantile,
 * which worst_errors.c holds to 1e-15. Usage: every_float polynomial32|lambert32. */
#include <math.h>
#include <nfwfast.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH = 1 << 20, STEPS = 8 };

/* The reach of each fit, after the least concentration of all. */
static const double ENDS[] = {1e-30, 1.1, 4.2, 10.2, 21, 51};

struct worst {
    double error, p;
    int64_t tried;
};

/* The stream gives (k + 1/2)/2^31 while a float holds that exactly, and from 2^-8 on every float below 1. */
static float next_uniform(float p) { return p + 0x1p-31 < 0x1p-8 ? p + 0x1p-31f : nextafterf(p, 1); }

static struct worst exhaust(int method, const nfwfast_profile *halo) {
    static double p[BATCH], exact[BATCH], found[BATCH];
    nfwfast_radius_options options;
    nfwfast_radius_options_init(&options, sizeof options);
    options.method = method;

    struct worst worst = {0, 0, 0};
    for (float next = 0x1p-32f; next < 1;) {
        int count = 0;
        for (; count < BATCH && next < 1; next = next_uniform(next)) {
            p[count++] = next;
        }
        if (nfwfast_quantile(halo, p, exact, count, 0) || nfwfast_quantile_with(halo, &options, p, found, count, 0)) {
            fprintf(stderr, "%s\n", nfwfast_last_error());
            exit(1);
        }
        for (int i = 0; i < count; i++) {
            double error = isnan(found[i]) ? INFINITY : fabs(found[i] / exact[i] - 1);
            if (error > worst.error) {
                worst.error = error, worst.p = p[i];
            }
        }
        worst.tried += count;
    }
    return worst;
}

static double report(int method, nfwfast_profile halo) {
    struct worst worst = exhaust(method, &halo);
    printf("| %.17g | %.17g | %.17g | %.17g | %lld | %.2e | %.9g |\n", halo.concentration, halo.virial_radius,
           halo.inner_radius, halo.outer_radius, (long long)worst.tried, worst.error, worst.p);
    return worst.error;
}

/* Both ends of each fit's range, and concentrations between them. */
static double worst_of_polynomial(void) {
    double worst = 0;
    for (size_t fit = 1; fit < sizeof ENDS / sizeof *ENDS; fit++) {
        double low = nextafter(ENDS[fit - 1], INFINITY), high = ENDS[fit];
        for (int step = 0; step <= STEPS; step++) {
            /* The radius changes how the coefficients round. It is 1 at the ends, which keeps them exact. */
            double c = step == STEPS ? high : low + (high - low) * step / STEPS;
            double radius = step == 0 || step == STEPS ? 1 : pow(37, step - 4);
            worst = fmax(worst, report(NFWFAST_POLYNOMIAL32, (nfwfast_profile){c, radius, 0, radius}));
        }
    }
    return worst;
}

/* Outer radii from 1e-4 to 1000 scale radii, most of them above 0.1. Every other halo has both cuts. */
static double worst_of_lambert(void) {
    double worst = report(NFWFAST_LAMBERT32, (nfwfast_profile){1000, 1, 0, 1});
    for (int halo = 1; halo < 120; halo++) {
        double reach = 1000 * pow(halo < 12 ? 1e-7 : 1e-4, drand48()), radius = pow(1e6, drand48());
        double c = halo % 2 ? reach : reach * pow(4, drand48() - 0.5), outer = halo % 2 ? radius : radius * reach / c;
        double inner = halo % 2 ? 0 : outer * pow(halo % 4 ? 1e-3 : 0.5, drand48());
        worst = fmax(worst, report(NFWFAST_LAMBERT32, (nfwfast_profile){c, radius, inner, outer}));
    }
    return worst;
}

int main(int argc, char **argv) {
    bool is_lambert = argc > 1 && !strcmp(argv[1], "lambert32");
    puts("| c | virial radius | inner | outer | values of p | worst error | at p |");
    double worst = is_lambert ? worst_of_lambert() : worst_of_polynomial(), bound = is_lambert ? 1e-6 : 4e-7;
    printf("The worst error is %.2e, and the bound of %g %s.\n", worst, bound, worst <= bound ? "holds" : "FAILS");
    return !(worst <= bound);
}
