// The paper's formula on the Lambert W of Boost.Math and of GSL.
#include <boost/math/special_functions/lambert_w.hpp>
#include <cmath>
#include <gsl/gsl_sf_lambert.h>

namespace {
template <class Lambert> void quantiles(const double *p, double *q, int count, double c, Lambert w0) {
    const double mass = std::log(1 + c) - c / (1 + c), scale = -1 / c;
    for (int i = 0; i < count; i++) {
        q[i] = scale * (1 + 1 / w0(-std::exp(-p[i] * mass - 1)));
    }
}
} // namespace

extern "C" {
void boost_quantiles(const double *p, double *q, int count, double c) {
    quantiles(p, q, count, c, [](double x) { return boost::math::lambert_w0(x); });
}

void gsl_quantiles(const double *p, double *q, int count, double c) { quantiles(p, q, count, c, gsl_sf_lambert_W0); }

void boost_w0(const double *x, double *w, int count) {
    for (int i = 0; i < count; i++) {
        w[i] = boost::math::lambert_w0(x[i]);
    }
}
}
