// A galaxy model places each satellite with one call, from its own generator. This replaces its call of GSL.
#include <cmath>
#include <cstdio>
#include <gsl/gsl_sf_lambert.h>
#include <nfwfast_inline.h>
#include <random>

// Before: the paper's formula, as printed.
static double quantile_by_gsl(double p, double c) {
    const double mass = std::log(1 + c) - c / (1 + c);
    return -(1 + 1 / gsl_sf_lambert_W0(-std::exp(-p * mass - 1))) / c;
}

int main() {
    const double c = 10, virial_radius = 200;
    for (double p : {0.5, 1e-13}) {
        std::printf("p = %-6g GSL %.6e, header %.6e\n", p, quantile_by_gsl(p, c), nfw_quantile(p, c));
    }

    // After: a distribution like those of <random>.
    std::mt19937_64 engine(1);
    nfwfast::nfw_distribution<double> halo(c, virial_radius);
    std::printf("a satellite at %.3f kpc\n", halo(engine));
}
