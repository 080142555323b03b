// One radius for each call, each with its own concentration: the header and its rivals. one_at_a_time.py times them.
#include <boost/math/special_functions/lambert_w.hpp>
#include <cmath>
#include <gsl/gsl_sf_dilog.h>
#include <gsl/gsl_sf_lambert.h>
#include <nfwfast_inline.h>

#define NOT_INLINED __attribute__((noinline))

namespace {
template <class Lambert> double formula(double p, double c, Lambert w0) {
    const double mass = std::log(1 + c) - c / (1 + c);
    return -(1 + 1 / w0(-std::exp(-p * mass - 1))) / c;
}

NOT_INLINED double by_header(double p, double c) { return nfw_quantile(p, c); }

NOT_INLINED double by_boost(double p, double c) {
    return formula(p, c, [](double x) { return boost::math::lambert_w0(x); });
}

NOT_INLINED double by_gsl(double p, double c) { return formula(p, c, gsl_sf_lambert_W0); }

// Both positions take their direction from the low digits of p, and return the sum of their coordinates.
double digits(double p, double scale) { return p * scale - static_cast<long>(p * scale); }

NOT_INLINED double by_position(double p, double c) {
    double xyz[3];
    nfw_position(p, digits(p, 4096), digits(p, 16777216), c, xyz);
    return xyz[0] + xyz[1] + xyz[2];
}

NOT_INLINED double by_boost_position(double p, double c) {
    const double r = formula(p, c, [](double x) { return boost::math::lambert_w0(x); });
    const double cos_theta = 2 * digits(p, 4096) - 1, phi = 2 * M_PI * digits(p, 16777216);
    const double across = r * std::sqrt(1 - cos_theta * cos_theta);
    return across * std::cos(phi) + across * std::sin(phi) + r * cos_theta;
}

NOT_INLINED double by_dispersion(double r, double c) { return nfw_dispersion(r, c); }

// Lokas and Mamon (2001).
NOT_INLINED double by_dilogarithm(double r, double c) {
    const double x = c * r, logarithm = std::log(1 + x), mass = std::log(1 + c) - c / (1 + c);
    const double rational = M_PI * M_PI - 1 / x - 1 / ((1 + x) * (1 + x)) - 6 / (1 + x);
    const double weight = 1 + 1 / (x * x) - 4 / x - 2 / (1 + x);
    const double sum = rational - std::log(x) + (weight + 3 * logarithm) * logarithm + 6 * gsl_sf_dilog(-x);
    return std::sqrt(c / mass * x * (1 + x) * (1 + x) / 2 * sum);
}

std::mt19937_64 engine;

// Both samplers ignore p, and make their uniforms in the same way.
NOT_INLINED double by_distribution(double, double c) { return nfwfast::nfw_distribution<double>(c)(engine); }

double uniform() { return static_cast<double>(engine() >> 11) / 9007199254740992.0; } // 2^53

// The density r/(1 + c r)^2 peaks at 1/(4 c).
NOT_INLINED double by_rejection(double, double c) {
    for (;;) {
        const double r = uniform(), x = c * r;
        if (uniform() * (1 + x) * (1 + x) < 4 * x) {
            return r;
        }
    }
}
} // namespace

#define LOOP(name) \
    extern "C" void each_##name(const double *p, const double *c, double *radii, int count) { \
        for (int i = 0; i < count; i++) { \
            radii[i] = name(p[i], c[i]); \
        } \
    }

LOOP(by_header)
LOOP(by_boost)
LOOP(by_gsl)
LOOP(by_position)
LOOP(by_boost_position)
LOOP(by_dispersion)
LOOP(by_dilogarithm)
LOOP(by_distribution)
LOOP(by_rejection)
