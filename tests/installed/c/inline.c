/* Reads pairs of doubles from the file "inputs", and writes each one's quantile and CDF to "results". */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <fenv.h>
#include <stdio.h>

#include <nfwfast.h>
#include <nfwfast_inline.h>

int main(void) {
    FILE *inputs = fopen("inputs", "rb"), *results = fopen("results", "wb");
    double pair[2];
#ifdef TRAPS
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
    while (fread(pair, sizeof pair, 1, inputs)) {
        const double both[] = {nfw_quantile(pair[0], pair[1]), nfw_cdf(pair[0], pair[1])};
        fwrite(both, sizeof both, 1, results);
    }
    return fclose(inputs) || fclose(results);
}
