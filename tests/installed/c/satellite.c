/* Reads p, u, v, c, r and m from the file "inputs", and writes a position, a dispersion and a radius to "results". */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#ifdef __cplusplus
extern "C" {
#endif
#include <nfwfast_inline.h>
#ifdef __cplusplus
}
#endif

#include <fenv.h>
#include <stdio.h>

int main(void) {
    FILE *inputs = fopen("inputs", "rb"), *results = fopen("results", "wb");
    double in[6], out[5];
#ifdef TRAPS
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
    while (fread(in, sizeof in, 1, inputs)) {
        nfw_position(in[0], in[1], in[2], in[3], out);
        out[3] = nfw_dispersion(in[4], in[3]);
        out[4] = nfw_radius_of_mass(in[5]);
        fwrite(out, sizeof out, 1, results);
    }
    return fclose(inputs) || fclose(results);
}
