/* What only C can do to a radial profile: null pointers, and functions that stop or that call the library. */
#include <math.h>
#include <nfwfast.h>
#include <string.h>

#include "expect.h"

#define REFUSES(call, words) EXPECT((call) == NFWFAST_BAD_ARGUMENT && strstr(nfwfast_last_error(), words))

/* A uniform sphere of radius 2, by way of the library's own quantile. */
static double calls_the_library(double radius, void *calls) {
    double p = 1, edge;
    ++*(int *)calls;
    return nfwfast_quantile(&(nfwfast_profile){10, 2, 0, 2}, &p, &edge, 1, 1) == NFWFAST_OK ? radius < edge : NAN;
}

static int stops(const double *radii, double *densities, int64_t count, void *context) {
    (void)radii, (void)densities, (void)count, (void)context;
    return 1;
}

int main(void) {
    nfwfast_radial_profile *profile;
    double rows[] = {1, 2, 3}, p = 0.125, radius;
    REFUSES(nfwfast_radial_profile_create(NULL, NULL, &profile), "shape must be one of spheroid, nfw");
    REFUSES(nfwfast_radial_profile_create("a name that is longer than any shape's name", NULL, &profile), "shape must");
    EXPECT(profile == NULL);
    REFUSES(nfwfast_radial_profile_create("plummer", NULL, NULL), "profile must be a pointer");
    REFUSES(nfwfast_radial_profile_from_masses(rows, NULL, 3, NULL, &profile), "masses must be a pointer");
    REFUSES(nfwfast_radial_profile_from_masses(rows, rows, -1, NULL, &profile), "rows must be from 2 to 100,000");
    REFUSES(nfwfast_radial_profile_from_function(NULL, NULL, NULL, &profile), "density must be a pointer");
    EXPECT(nfwfast_radial_profile_from_array_function(stops, NULL, NULL, &profile) == NFWFAST_CANCELLED && !profile);
    REFUSES(nfwfast_radial_profile_sample(NULL, NFWFAST_TABLE, rows, NFWFAST_FLOAT64, 3, 1, 0, 0, 1), "profile must");

    int calls = 0;
    nfwfast_values values = nfwfast_doubles(&p);
    EXPECT(nfwfast_radial_profile_from_function(calls_the_library, &calls, NULL, &profile) == NFWFAST_OK && calls > 0);
    EXPECT(!nfwfast_radial_profile_evaluate(NFWFAST_QUANTILE, profile, NFWFAST_TABLE, &values, &radius, 0, 1, 1));
    EXPECT(fabs(radius - 1) < 1e-12);
    REFUSES(nfwfast_radial_profile_sample(profile, NFWFAST_HALLEY, rows, NFWFAST_FLOAT64, 3, 1, 0, 0, 1),
            "method must");
    REFUSES(nfwfast_radial_profile_sample(profile, NFWFAST_TABLE, NULL, NFWFAST_FLOAT64, 3, 1, 0, 0, 1), "out must");
    nfwfast_radial_profile_free(profile);
    return 0;
}
