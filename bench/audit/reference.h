/* The exact functions in 80-bit arithmetic, which is good to about 1e-18 in the forms used here. They share no code
 * with the engine. */
#include <math.h>
#include <nfwfast.h>

typedef long double real;

/* u - 1 + exp(-u), which cancels for small u. */
static real excess(real u) {
    if (fabsl(u) > 0.5L) {
        return u + expm1l(-u);
    }
    real sum = 0;
    for (real term = u * u / 2, n = 3; sum + term != sum; term *= -u / n++) {
        sum += term;
    }
    return sum;
}

static real inverse_scale(const nfwfast_profile *halo) { return (real)halo->concentration / halo->virial_radius; }

/* M(k b) - M(k a) as a sum of two positive terms. */
static real shell(const nfwfast_profile *halo, real a, real b) {
    real k = inverse_scale(halo), d = k * (b - a) / (1 + k * a);
    return excess(log1pl(d)) + d / (1 + d) * (k * a / (1 + k * a));
}

static real total(const nfwfast_profile *halo) { return shell(halo, halo->inner_radius, halo->outer_radius); }

static real pdf(const nfwfast_profile *halo, real r) {
    real k = inverse_scale(halo);
    return k * k * r / ((1 + k * r) * (1 + k * r) * total(halo));
}

static real cdf(const nfwfast_profile *halo, real r) { return shell(halo, halo->inner_radius, r) / total(halo); }

static real log_cdf(const nfwfast_profile *halo, real r) {
    real below = cdf(halo, r);
    return below < 0.5L ? logl(below) : log1pl(-shell(halo, r, halo->outer_radius) / total(halo));
}

/* One Newton step squares the error of a good estimate, and moves a bad one far enough to show it. */
static real quantile(const nfwfast_profile *halo, real p, real estimate) {
    return estimate - (cdf(halo, estimate) - p) / pdf(halo, estimate);
}

/* Newton's method again. Near the branch point the unknown is y = 1 + w, and 1/e is held in two parts. */
static real lambert_w0(real x, real estimate) {
    if (x > -0.3L) {
        return estimate - (estimate - x * expl(-estimate)) / (1 + estimate);
    }
    real y = 1 + estimate, gap = (x + (real)0.36787944117144233) - 1.2428753672788363e-17L;
    return estimate - (excess(y) - gap * expl(1 - y)) / y;
}
