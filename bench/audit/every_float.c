/* The worst relative error of NFWFAST_POLYNOMIAL32 over every p that its stream can give, against the double quantile,
 * which worst_errors.c holds to 1e-15. It tries both ends of each fit's range, and concentrations between them. */
#include <math.h>
#include <nfwfast.h>
#include <stdio.h>
#include <stdlib.h>

enum { BATCH = 1 << 20, STEPS = 8 };

static const double BOUND = 4e-7;

/* The reach of each fit, after the least concentration of all. */
static const double ENDS[] = {1e-30, 1.1, 4.2, 10.2, 21, 51};

struct worst {
    double error, p;
    int64_t tried;
};

/* The stream gives (k + 1/2)/2^31 while a float holds that exactly, and from 2^-8 on every float below 1. */
static float next_uniform(float p) { return p + 0x1p-31 < 0x1p-8 ? p + 0x1p-31f : nextafterf(p, 1); }

static struct worst exhaust(const nfwfast_profile *halo) {
    static double p[BATCH], exact[BATCH], found[BATCH];
    nfwfast_radius_options options;
    nfwfast_radius_options_init(&options, sizeof options);
    options.method = NFWFAST_POLYNOMIAL32;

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

int main(void) {
    bool holds = true;
    puts("| concentration | virial radius | values of p | worst error | at p |\n| ---: | ---: | ---: | ---: | ---: |");
    for (size_t fit = 1; fit < sizeof ENDS / sizeof *ENDS; fit++) {
        double low = nextafter(ENDS[fit - 1], INFINITY), high = ENDS[fit];
        for (int step = 0; step <= STEPS; step++) {
            /* The radius changes how the coefficients round. It is 1 at the ends, which keeps them exact. */
            bool is_end = step == 0 || step == STEPS;
            double c = step == STEPS ? high : low + (high - low) * step / STEPS,
                   radius = is_end ? 1 : pow(37, step - 4);
            struct worst worst = exhaust(&(nfwfast_profile){c, radius, 0, radius});
            printf("| %.17g | %.17g | %lld | %.2e | %.9g |\n", c, radius, (long long)worst.tried, worst.error, worst.p);
            holds &= worst.error <= BOUND;
        }
    }
    puts(holds ? "The bound of 4e-7 holds." : "The bound of 4e-7 FAILS.");
    return !holds;
}
