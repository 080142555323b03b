/* A million radii, in kpc, in a halo with c = 10 and a virial radius of 200 kpc.
 *   cc radii.c $(pkg-config --cflags --libs nfwfast) -o radii */
#include <nfwfast.h>
#include <stdio.h>

enum { COUNT = 1000000, SEED = 1, STREAM = 0, START = 0, ALL_CORES = 0 };

static double radii[COUNT];

int main(void) {
    nfwfast_profile halo = {.concentration = 10, .virial_radius = 200, .inner_radius = 0, .outer_radius = 200};
    double exact, variance, sum = 0;
    if (nfwfast_sample(&halo, radii, COUNT, SEED, STREAM, START, ALL_CORES) ||
        nfwfast_moments(&halo, &exact, &variance)) {
        fprintf(stderr, "%s\n", nfwfast_last_error());
        return 1;
    }

    for (int i = 0; i < COUNT; i++) {
        sum += radii[i];
    }
    printf("path %s\nfirst %.17g\nmean %.6f\nexact %.6f\n", nfwfast_instruction_set(), radii[0], sum / COUNT, exact);
    return 0;
}
