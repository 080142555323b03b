/* NfwFast in one header, for C99 and C++11: a satellite of an NFW halo, one at a time. It has no state.
 *
 *     double r = nfw_quantile(p, c);                    the radius that encloses a fraction p of the mass
 *     double p = nfw_cdf(r, c);                         the fraction of the mass within a radius
 *     nfw_position(p, u, v, c, xyz);                    a point, from three uniforms
 *     double sigma = nfw_dispersion(r, c);              the velocity dispersion, in units of sqrt(G Mvir/rvir)
 *     double x = nfw_radius_of_mass(m);                 the r/rs at which log(1 + x) - x/(1 + x) = m
 *     nfwfast::nfw_distribution<double> halo(c, rvir);  in C++; halo(engine) draws a radius
 *
 * Radii are in virial radii, and the concentration c is from 1e-30 to 1e30. Bad input gives NaN. A radius's
 * relative error is at most 4e-15 up to c = 1000, and 1e-13 beyond. The last bits depend on the compiler and its log().
 *
 * Please cite NfwFast, and Robotham & Howlett 2018, Research Notes of the AAS 2, 55 (arXiv:1805.09550).
 *
 * MIT License. Copyright (c) 2026 The NfwFast contributors
 *
 * Permission is hereby granted, free of charge, to any person obtaining a copy of this software and associated
 * documentation files (the "Software"), to deal in the Software without restriction, including without limitation the
 * rights to use, copy, modify, merge, publish, distribute, sublicense, and/or sell copies of the Software, and to
 * permit persons to whom the Software is furnished to do so, subject to the following conditions:
 *
 * The above copyright notice and this permission notice shall be included in all copies or substantial portions of the
 * Software.
 *
 * THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR IMPLIED, INCLUDING BUT NOT LIMITED TO THE
 * WARRANTIES OF MERCHANTABILITY, FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE AUTHORS
 * OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR
 * OTHERWISE, ARISING FROM, OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE SOFTWARE.
 */
#ifndef NFWFAST_INLINE_H
#define NFWFAST_INLINE_H

/* Templates need C++ linkage, even if this file is included inside extern "C". */
#ifdef __cplusplus
extern "C++" {
#include <istream>
#include <limits>
#include <ostream>
#include <random>
#include <type_traits>
#define NFWFAST_INLINE_CAST(type, value) static_cast<type>(value)
#else
#define NFWFAST_INLINE_CAST(type, value) ((type)(value))
#endif
#include <math.h>
#include <stdint.h>
#include <string.h>
#ifdef __cplusplus
}
#endif

/* With x = c r, the mass within x is M(x) = log(1 + x) - x/(1 + x). The quantile solves M(x) = p M(c). Its root is
 * x = s G(s) with s = sqrt(p M(c)), where G is smooth. The fits are at the end of the file. */
#define NFWFAST_INLINE_INTERVALS 78
#define NFWFAST_INLINE_INTERVALS_PER_UNIT 32
static inline const double *nfwfast_inline_fit_of_g(int interval);
static inline const double *nfwfast_inline_fits_of_jeans(int is_outside);
static inline const double *nfwfast_inline_fits_of_angle(void);
static inline double nfwfast_inline_fit_of_mass(double w);

/* Arguments are checked by their bits, which -ffast-math leaves alone and which raise no exception. */
static inline uint64_t nfwfast_inline_bits(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline int nfwfast_inline_is_within(double value, double least, double most) {
    return nfwfast_inline_bits(value) - nfwfast_inline_bits(least) <=
           nfwfast_inline_bits(most) - nfwfast_inline_bits(least);
}

/* The bits of the absolute value, doubled. */
static inline uint64_t nfwfast_inline_magnitude(double value) { return nfwfast_inline_bits(value) << 1; }

static inline int nfwfast_inline_is_fraction(double value) {
    return nfwfast_inline_is_within(value, 0, 1) || nfwfast_inline_magnitude(value) == 0;
}

/* From 0 to infinity. */
static inline int nfwfast_inline_is_size(double value) {
    return nfwfast_inline_bits(value) <= UINT64_C(0x7FF) << 52 || nfwfast_inline_magnitude(value) == 0;
}

static inline double nfwfast_inline_from_top_bits(uint64_t top) {
    const volatile uint64_t hidden_from_optimiser = top << 48;
    const uint64_t bits = hidden_from_optimiser;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double nfwfast_inline_nan(void) { return nfwfast_inline_from_top_bits(0x7FF8); }

/* M(x)/min(x, 1)^2. Below x = 1, M itself would cancel and could underflow. */
static inline double nfwfast_inline_reduced_mass(double x) {
    return x < 1 ? nfwfast_inline_fit_of_mass(x / (2 + x)) : log(1 + x) - x / (1 + x);
}

/* Eight terms by Estrin's scheme. The largest term is added last. */
static inline double nfwfast_inline_polynomial(const double *a, double t) {
    const double t2 = t * t;
    const double low = a[1] * t + (a[2] + a[3] * t) * t2;
    const double high = (a[4] + a[5] * t) + (a[6] + a[7] * t) * t2;
    return a[0] + (low + high * (t2 * t2));
}

/* Past the table, x > 1000, and the series of Lambert's W in z = exp(-1 - m) needs few terms. */
static inline double nfwfast_inline_far_radius(double m) {
    const double inverse_z = 2.718281828459045 * exp(m), z = 1 / inverse_z;
    return inverse_z - (2 + z * (0.5 + z * (2.0 / 3 + z * 1.125)));
}

/* G at a place in the table, which is s in units of an interval. */
static inline double nfwfast_inline_g(double place) {
    const int interval = NFWFAST_INLINE_CAST(int, place);
    return nfwfast_inline_polynomial(nfwfast_inline_fit_of_g(interval), place - 0.5 - interval);
}

/* The x = r/rs that holds the mass M(x) = m. It is infinite where it would overflow. */
static inline double nfw_radius_of_mass(double m) {
    if (!nfwfast_inline_is_size(m)) {
        return nfwfast_inline_nan();
    }
    if (nfwfast_inline_magnitude(m) > nfwfast_inline_magnitude(708.78271289338)) {
        return nfwfast_inline_from_top_bits(0x7FF0);
    }

    const double root = sqrt(fabs(m)), place = root * NFWFAST_INLINE_INTERVALS_PER_UNIT;
    return place < NFWFAST_INLINE_INTERVALS ? root * nfwfast_inline_g(place) : nfwfast_inline_far_radius(m);
}

/* The radius that encloses a fraction p of the mass. 0 and 1 give exactly 0 and 1. */
static inline double nfw_quantile(double p, double c) {
    if (!nfwfast_inline_is_fraction(p) || !nfwfast_inline_is_within(c, 1e-30, 1e30)) {
        return nfwfast_inline_nan();
    }

    const double mass = nfwfast_inline_reduced_mass(c);
    const double c_below_one = c < 1 ? c : 1, c_above_one = c < 1 ? 1 : c;
    if (!nfwfast_inline_is_within(p, 1e-300, 0.99999999999999989)) {
        /* In the cusp G is sqrt(2). p is scaled up, so that its product does not underflow. */
        return p > 0.5 ? 1 : ldexp(sqrt(2 * mass * ldexp(fabs(p), 200)), -100) / c_above_one;
    }

    const double root = sqrt(p * mass);
    const double place = root * (c_below_one * NFWFAST_INLINE_INTERVALS_PER_UNIT);
    const double radius = place < NFWFAST_INLINE_INTERVALS ? root / c_above_one * nfwfast_inline_g(place)
                                                           : nfwfast_inline_far_radius(p * mass) / c;
    return radius < 1 ? radius : 1;
}

/* The fraction of the mass within a radius: 0 up to r = 0, and 1 from r = 1. */
static inline double nfw_cdf(double r, double c) {
    const uint64_t magnitude_of_infinity = UINT64_C(0x7FF) << 53;
    if (nfwfast_inline_magnitude(r) > magnitude_of_infinity || !nfwfast_inline_is_within(c, 1e-30, 1e30)) {
        return nfwfast_inline_nan();
    }
    if (!nfwfast_inline_is_within(r, 0, 0.99999999999999989)) {
        return nfwfast_inline_bits(r) >> 63 ? 0 : 1;
    }

    /* min(x, 1)/min(c, 1), which turns a ratio of reduced masses into one of masses. */
    const double x = c * r, size = c < 1 ? r : x < 1 ? x : 1;
    const double fraction = size * (size * (nfwfast_inline_reduced_mass(x) / nfwfast_inline_reduced_mass(c)));
    return fraction < 1 ? fraction : 1;
}

/* Writes x, y and z of the point at the radius of p, with cos(theta) = 2u - 1 and phi = 2 pi v. Its direction is right
 * to 1e-14. */
static inline void nfw_position(double p, double u, double v, double c, double *xyz) {
    if (!nfwfast_inline_is_fraction(u) || !nfwfast_inline_is_fraction(v)) {
        xyz[0] = xyz[1] = xyz[2] = nfwfast_inline_nan();
        return;
    }

    /* The sine and the cosine of (phi - pi)/2, whose range is short enough for one polynomial each. */
    const double turns = v - 0.5, *fits = nfwfast_inline_fits_of_angle();
    const double cosine = nfwfast_inline_polynomial(fits, turns * turns);
    const double sine = turns * nfwfast_inline_polynomial(fits + 8, turns * turns);
    const double sin_theta = 2 * sqrt(u * (1 - u)), radius = nfw_quantile(p, c);
    xyz[0] = radius * (sin_theta * ((sine - cosine) * (sine + cosine)));
    xyz[1] = radius * (sin_theta * (-2 * sine * cosine));
    xyz[2] = radius * (2 * u - 1);
}

static inline double nfwfast_inline_twelve_terms(const double *a, double t) {
    const double t2 = t * t, t4 = t2 * t2;
    return nfwfast_inline_polynomial(a, t) + ((a[8] + a[9] * t) + (a[10] + a[11] * t) * t2) * (t4 * t4);
}

/* The isotropic dispersion of one component of the velocity in the uncut halo, in units of sqrt(G Mvir/rvir), at any r
 * from 0. It is right to 1e-7. With t = min(x, 1/x), its square is c/M(c) t (A(t) - B(t) log t). */
static inline double nfw_dispersion(double r, double c) {
    if (!nfwfast_inline_is_size(r) || !nfwfast_inline_is_within(c, 1e-30, 1e30)) {
        return nfwfast_inline_nan();
    }

    /* An extreme r is moved towards 1 by a factor of 2^400, so that c r neither overflows nor underflows. */
    double root_of_factor = 1, log_of_factor = 0;
    if (!nfwfast_inline_is_within(r, 1e-250, 1e250)) {
        if (nfwfast_inline_bits(r) == UINT64_C(0x7FF) << 52 || !(r > 0)) {
            return 0;
        }
        r = ldexp(r, r < 1 ? 400 : -400);
        root_of_factor = ldexp(1.0, -200);
        log_of_factor = 277.25887222397812;
    }

    const double x = c * r, inverse = 1 / x, t = x < inverse ? x : inverse;
    const double *fits = nfwfast_inline_fits_of_jeans(x > 1);
    const double a = nfwfast_inline_twelve_terms(fits, t), b = nfwfast_inline_twelve_terms(fits + 12, t);
    const double unit = (c < 1 ? 1 / c : c) / nfwfast_inline_reduced_mass(c);
    return root_of_factor * sqrt(unit * t * (a + b * (fabs(log(x)) + log_of_factor)));
}

#ifdef __cplusplus
extern "C++" {
namespace nfwfast {

/* A RandomNumberDistribution of radii from 0 to the virial radius, computed in double precision.
 * With a bad concentration, or a virial radius that is not positive and finite, every draw is NaN. */
template <class Real = double> class nfw_distribution {
    static_assert(std::is_floating_point<Real>::value, "an nfw_distribution draws float, double or long double");

    /* Real, in a form from which no constructor deduces it. The guide below the class does that. */
    typedef typename std::enable_if<true, Real>::type number;

  public:
    typedef Real result_type;

    class param_type {
      public:
        typedef nfw_distribution distribution_type;

        param_type() : param_type(1) {}
        explicit param_type(Real c, Real virial_radius = 1) : c_(c), virial_radius_(virial_radius) {}
        Real concentration() const { return c_; }
        Real virial_radius() const { return virial_radius_; }

        friend bool operator==(const param_type &a, const param_type &b) {
            return a.c_ == b.c_ && a.virial_radius_ == b.virial_radius_;
        }
        friend bool operator!=(const param_type &a, const param_type &b) { return !(a == b); }

      private:
        Real c_, virial_radius_;
    };

    nfw_distribution() {}
    explicit nfw_distribution(number c, number virial_radius = 1) : param_(c, virial_radius) {}
    explicit nfw_distribution(const param_type &halo) : param_(halo) {}

    template <class Generator> Real operator()(Generator &engine) const { return (*this)(engine, param_); }

    template <class Generator> Real operator()(Generator &engine, const param_type &halo) const {
        const double radius = nfw_quantile(uniform(engine), static_cast<double>(halo.concentration()));
        return has_size(halo.virial_radius()) ? static_cast<Real>(radius) * halo.virial_radius()
                                              : static_cast<Real>(nfwfast_inline_nan());
    }

    void reset() {}
    param_type param() const { return param_; }
    void param(const param_type &halo) { param_ = halo; }
    Real concentration() const { return param_.concentration(); }
    Real virial_radius() const { return param_.virial_radius(); }

    /* The parentheses keep out the macros of windows.h. */
    Real(min)() const { return 0; }
    Real(max)() const { return virial_radius(); }

    friend bool operator==(const nfw_distribution &a, const nfw_distribution &b) { return a.param_ == b.param_; }
    friend bool operator!=(const nfw_distribution &a, const nfw_distribution &b) { return !(a == b); }

    template <class Char, class Traits>
    friend std::basic_ostream<Char, Traits> &operator<<(std::basic_ostream<Char, Traits> &out,
                                                        const nfw_distribution &halo) {
        const std::ios_base::fmtflags flags = out.flags(std::ios_base::scientific);
        const std::streamsize precision = out.precision(std::numeric_limits<Real>::max_digits10);
        out.width(0);
        out << halo.concentration() << out.widen(' ') << halo.virial_radius();
        out.flags(flags);
        out.precision(precision);
        return out;
    }

    template <class Char, class Traits>
    friend std::basic_istream<Char, Traits> &operator>>(std::basic_istream<Char, Traits> &in, nfw_distribution &halo) {
        Real c, virial_radius;
        if (in >> std::ws >> c >> std::ws >> virial_radius) {
            if (nfwfast_inline_is_within(static_cast<double>(c), 1e-30, 1e30) && has_size(virial_radius)) {
                halo.param(param_type(c, virial_radius));
            } else {
                in.setstate(std::ios_base::failbit);
            }
        }
        return in;
    }

  private:
    static bool has_size(Real radius) {
        return nfwfast_inline_is_within(static_cast<double>(radius), 1e-300, 1e300) != 0;
    }

    /* generate_canonical supports any generator, but converts 64 bits through a branch that cannot be predicted. */
    template <class Generator> static double uniform(Generator &engine) {
        if ((Generator::min)() == 0 && (Generator::max)() == (std::numeric_limits<uint64_t>::max)()) {
            return static_cast<double>(static_cast<uint64_t>(engine()) >> 11) / 9007199254740992.0; /* 2^53 */
        }
        return std::generate_canonical<double, std::numeric_limits<double>::digits>(engine);
    }

    param_type param_;
};

#ifdef __cpp_deduction_guides
/* Whole numbers give a distribution of doubles. */
template <class C, class Radius = C, class Real = std::common_type_t<C, Radius>,
          class = std::enable_if_t<std::is_arithmetic<Real>::value>>
explicit nfw_distribution(C, Radius = 1)
    -> nfw_distribution<std::conditional_t<std::is_integral<Real>::value, double, Real>>;
#endif

} // namespace nfwfast
}
#endif

/* ---- The fits, lowest power first. NfwFast's tools/generators/inline_fits.py writes the numbers. ---- */

/* M(x)/x^2 for x up to 1, in powers of w = x/(2 + x). */
static inline double nfwfast_inline_fit_of_mass(double w) {
    /* clang-format off */
    static const double a[] = {
        /* begin mass */
        0.5, -1.3333333333333304, 1.6666666666659031, -1.7333333332559184,
        1.7999999958659516, -1.8285712946430757, 1.8571399980206345, -1.8729734924737473,
        1.8884375752262563, -1.8954606099304396, 1.888558860183269, -1.8266926863231294,
        1.6317235716323508, -1.2195567771933808, 0.6488317241383862, -0.17616870659994835,
        /* end mass */
    };
    /* clang-format on */
    double sum = 0;
    for (size_t k = sizeof a / sizeof *a; k > 0; k--) {
        sum = sum * w + a[k - 1];
    }
    return sum;
}

/* A(t) and B(t) inside the scale radius, and then outside it. */
static inline const double *nfwfast_inline_fits_of_jeans(int is_outside) {
    /* clang-format off */
    static const double a[4 * 12] = {
        /* begin Jeans */
        -0.8151977994464245, 0.03627106518663172, 0.7264689914412411, 0.1833309519353039,
        -0.05414273330756044, 0.026283892468140984, -0.015620735502730663, 0.009696729613890398,
        -0.005446619045861117, 0.0023884822309893244, -0.0006867747426009754, 9.395041279323638e-05,
        0.5, 1.0, 0.5, -3.1370200914540275e-43,
        1.5758404058577755e-42, -3.9270367682572764e-42, 3.3140708681281924e-42, 6.464656915418489e-42,
        -2.0748559261769457e-41, 2.391923058704841e-41, -1.3243204686845737e-41, 2.929647989415084e-42,
        -0.18750000000968367, 0.3450000027976285, -0.08083346879278382, 0.019322331494318733,
        -0.00034515291824469967, -0.005844540391842167, 0.007258660034129444, -0.006374902258022753,
        0.004289692094854594, -0.00207458573781515, 0.0006305276135918125, -8.916269232121907e-05,
        0.2500000000047561, 0.0999999986264985, -0.04999993362661807, 0.02857015750963316,
        -0.017844388680308916, 0.011827845326733814, -0.008031519650190541, 0.005249732810529219,
        -0.002996917253197467, 0.0013180375464794012, -0.0003785179452027371, 5.167205290131223e-05,
        /* end Jeans */
    };
    /* clang-format on */
    return a + 24 * is_outside;
}

/* cos(pi a), and then sin(pi a)/a, for a from -1/2 to 1/2, in powers of a^2. */
static inline const double *nfwfast_inline_fits_of_angle(void) {
    /* clang-format off */
    static const double a[2 * 8] = {
        /* begin angle */
        0.9999999999999981, -4.934802200543686, 4.058712126333295, -1.3352627661817635,
        0.23533058831317874, -0.025806531975921563, 0.0019278700526981333, -0.0001004164642205389,
        3.1415926535897927, -5.1677127800497855, 2.5501640398618677, -0.599264528825224,
        0.08214587881631043, -0.0073703643265304155, 0.0004659870158043378, -2.113362735205297e-05,
        /* end angle */
    };
    /* clang-format on */
    return a;
}

/* G(s) on each interval of s, in powers of the distance from its middle, as a fraction of its width. */
static inline const double *nfwfast_inline_fit_of_g(int interval) {
    /* clang-format off */
    static const double a[8 * NFWFAST_INLINE_INTERVALS] = {
        /* begin G */
        1.4352988794820922, 0.04267990005911746, 0.0010292285548636833, 2.1596075700212674e-05,
        4.0817800652586787e-07, 7.091083401354414e-09, 1.1473756578952433e-10, 1.7446565317556838e-12,
        1.4790300195573602, 0.04480481426416178, 0.001096538519074333, 2.3302055560762342e-05,
        4.454171569129493e-07, 7.817517767645903e-09, 1.2768326871437416e-10, 1.958415432822471e-12,
        1.52495512776049, 0.047069619005170774, 0.0011691973208576758, 2.5164522918482622e-05,
        4.864903580908568e-07, 8.626296138552879e-09, 1.4222205263496144e-10, 2.2004278871942608e-12,
        1.5732196038705324, 0.0494854971774633, 0.001247698274949502, 2.7199670289116686e-05,
        5.318342450446215e-07, 9.527595835606937e-09, 1.585653530242475e-10, 2.4746874558226257e-12,
        1.6239805405161365, 0.05206466868210051, 0.001332585998472843, 2.9425542873347333e-05,
        5.81939655147726e-07, 1.0532950480197667e-08, 1.7695460849262637e-10, 2.7857872055482295e-12,
        1.6774078133919534, 0.0548204988124905, 0.0014244623082329923, 3.1862269550916846e-05,
        6.373588813989962e-07, 1.1655443206950474e-08, 1.9766578171607003e-10, 3.1390147675558086e-12,
        1.7336852859973846, 0.05776761915857213, 0.0015239928565162887, 3.453232491366058e-05,
        6.987139629851229e-07, 1.2909929099585285e-08, 2.2101459980078189e-10, 3.5404632459705887e-12,
        1.793012142185865, 0.06092206260300221, 0.0016319146050367164, 3.746082679394032e-05,
        7.667061706480497e-07, 1.4313291516287399e-08, 2.473626344637907e-10, 3.99716074568847e-12,
        1.8556043614915552, 0.06430141419708169, 0.00174904425103724, 4.067587442405786e-05,
        8.421268695779716e-07, 1.5884737755247926e-08, 2.771243635111949e-10, 4.517221793825668e-12,
        1.9216963541073875, 0.06792497994833602, 0.001876287736112558, 4.4208933150566225e-05,
        9.258699720472541e-07, 1.7646140432489236e-08, 3.1077538006139467e-10, 5.1100245305004104e-12,
        1.9915427745570307, 0.07181397583145205, 0.002014650987431306, 4.809527254344718e-05,
        1.0189462264988159e-06, 1.9622432028697007e-08, 3.4886194552621726e-10, 5.7864182609792374e-12,
        2.065420535571817, 0.07599173965517458, 0.0021652520631135356, 5.23744658056303e-05,
        1.122499630193353e-06, 2.184206133969339e-08, 3.9201211741081106e-10, 6.5589668153717114e-12,
        2.1436310464962336, 0.08048396878618788, 0.0023293348990492658, 5.709095962891035e-05,
        1.237826299857024e-06, 2.4337522072367966e-08, 4.409487245818127e-10, 7.442234181577188e-12,
        2.2265027037533813, 0.08531898715440746, 0.0025082848839953864, 6.229472508819025e-05,
        1.366396190305336e-06, 2.7145965607260997e-08, 4.965045120529223e-10, 8.453120095312184e-12,
        2.3143936645640646, 0.09052804545117994, 0.0027036465240290212, 6.804200185280966e-05,
        1.5098781162353794e-06, 3.030991205185646e-08, 5.59639836074096e-10, 9.611254727931185e-12,
        2.407694939298496, 0.09614565899277508, 0.002917143497150054, 7.43961499636734e-05,
        1.6701686090434363e-06, 3.387807619633553e-08, 6.314633602211002e-10, 1.0939463356958673e-11,
        2.5068338426275765, 0.10220998836809878, 0.0031507014449359025, 8.142862572784597e-05,
        1.8494252307406004e-06, 3.790632792950905e-08, 7.132562864767461e-10, 1.2464313994562493e-11,
        2.6122778491237373, 0.10876326873560635, 0.0034064739017429404, 8.922010097729378e-05,
        2.0501050733101353e-06, 4.2458810164911295e-08, 8.065007546380315e-10, 1.4216763456856755e-11,
        2.724538905246802, 0.115852294496157, 0.0036868718242993974, 9.786174809555607e-05,
        2.2750092971643472e-06, 4.760924147119569e-08, 9.12913161988986e-10, 1.6232920368340574e-11,
        2.8441782568631964, 0.12352896706500646, 0.003994597257151477, 0.00010745671691840424,
        2.5273347102825277e-06, 5.3442435523841166e-08, 1.0344832969292249e-09, 1.855494721588952e-11,
        2.971811859732638, 0.13185091461954873, 0.004332681754087148, 0.00011812183396071654,
        2.810733564408047e-06, 6.005607534920847e-08, 1.173520349836118e-09, 2.123212792306909e-11,
        3.1081164499248364, 0.1408821940359259, 0.0047045302744732585, 0.00012998955952923908,
        3.1293829514521773e-06, 6.756278730064318e-08, 1.3327070675436084e-09, 2.432213266333848e-11,
        3.253836362097775, 0.15069408677793963, 0.005113971388888561, 0.00014321024428936254,
        3.4880654281032263e-06, 7.609256801061887e-08, 1.515163561323611e-09, 2.7892517959010887e-11,
        3.4097911962102248, 0.16136600230195616, 0.005565314763463571, 0.00015795473393004976,
        3.892262786895712e-06, 8.579562746937573e-08, 1.7245225705008116e-09, 3.2022507752162235e-11,
        3.576884447824858, 0.17298650463424914, 0.0060634170504395716, 0.0001744173789132647,
        4.348265236445516e-06, 9.684572321089103e-08, 1.9650183349486875e-09, 3.680511036543366e-11,
        3.756113234001618, 0.18565448021264955, 0.006613757497777726, 0.00019281951613993187,
        4.86329866276416e-06, 1.0944407473015033e-07, 2.2415916520148635e-09, 4.23496374387234e-11,
        3.9485792662552996, 0.19948046792167692, 0.0072225248081080416, 0.00021341350099724645,
        5.445673130230947e-06, 1.2382396418197938e-07, 2.5600142018854807e-09, 4.8784704452766556e-11,
        4.155501244592481, 0.2145881755594853, 0.007896717032762407, 0.00023648738201152684,
        6.104956360220058e-06, 1.4025614969084284e-07, 2.9270358382632875e-09, 5.6261808847704274e-11,
        4.3782288727631355, 0.23111621083872402, 0.008644256587057236, 0.00026237032662349013,
        6.852176615986486e-06, 1.5905524192371936e-07, 3.350559280744283e-09, 6.495960164549703e-11,
        4.618258725163602, 0.24922005953979065, 0.009474122826689125, 0.00029143892591668294,
        7.700060246455442e-06, 1.8058722378273347e-07, 3.839847538580887e-09, 7.508899266454293e-11,
        4.877252231019202, 0.26907434872011504, 0.010396505041996473, 0.00032412452905060076,
        8.663310125907791e-06, 2.0527832817925363e-07, 4.405770475788235e-09, 8.689925882544323e-11,
        5.157056082392419, 0.29087543907493646, 0.01142297921876604, 0.0003609217853819424,
        9.758932403707336e-06, 2.3362553109564145e-07, 5.061098235363273e-09, 1.0068536085986996e-10,
        5.459725420192309, 0.3148443978073345, 0.012566712495390814, 0.00040239860464786795,
        1.1006620387519729e-05, 2.662089680335285e-07, 5.820850825437807e-09, 1.1679671739228145e-10,
        5.787550207867957, 0.34123041189290054, 0.013842699933473805, 0.00044920778415497465,
        1.2429206072614308e-05, 3.0370664332771536e-07, 6.702715093400871e-09, 1.3564773864480705e-10,
        6.143085267231054, 0.37031471164942464, 0.01526803903274874, 0.0005021005978983134,
        1.4053191856682504e-05, 3.469118759173445e-07, 7.727542650178493e-09, 1.5773048711318696e-10,
        6.529184526501877, 0.4024150863209466, 0.016862248385845442, 0.0005619426974129492,
        1.5909377414438545e-05, 3.967540147536644e-07, 8.919945147830292e-09, 1.8362991218705407e-10,
        6.949040119143134, 0.43789108728864784, 0.018647638013268304, 0.0006297327397336585,
        1.8033599634570975e-05, 4.5432306544147374e-07, 1.0309006772435437e-08, 2.1404220319396535e-10,
        7.406227075632939, 0.4771500309228668, 0.02064974027922399, 0.0007066242362815446,
        2.046760704746119e-05, 5.208990010677579e-07, 1.1929138030085258e-08, 2.497969248850576e-10,
        7.904754471759127, 0.5206539324629744, 0.022897811907066447, 0.0007939512104451367,
        2.32600944223353e-05, 5.979866895031824e-07, 1.3821100048284397e-08, 2.918837460974705e-10,
        8.449124039537045, 0.5689275252202445, 0.025425419540280565, 0.0008932583642748575,
        2.6467928341974236e-05, 6.873575629525624e-07, 1.6033234900005925e-08, 3.414847526116362e-10,
        9.044397414326404, 0.6225675465210344, 0.02827112359284303, 0.0010063365899460278,
        3.0157600760905195e-05, 7.910993907764509e-07, 1.8622945144799015e-08, 4.000135570054851e-10,
        9.696273388757984, 0.6822535039573282, 0.03147927787608412, 0.001135264824187298,
        3.440695505047083e-05, 9.116758029540935e-07, 2.1658475194535222e-08, 4.691626914629845e-10,
        10.411176776179568, 0.7487601736671138, 0.03510096576808027, 0.0012824594394646614,
        3.930723811460954e-05, 1.0519975605200417e-06, 2.522105865168363e-08, 5.509611063127211e-10,
        11.196360760068423, 0.8229721277052054, 0.03919509761544521, 0.0014507326013588463,
        4.4965543170897075e-05, 1.2155079950780964e-06, 2.9407509932772924e-08, 6.47844012877652e-10,
        12.06002492910466, 0.9059006415041511, 0.04382969875871256, 0.0016433613058204994,
        5.15077211587142e-05, 1.406285559601986e-06, 3.433335589636722e-08, 7.627378231369664e-10,
        13.011451579785303, 0.9987033966754527, 0.04908342321224408, 0.0018641691532712572,
        5.908185498422528e-05, 1.6291670688333968e-06, 4.013662461087146e-08, 8.991635746373279e-10,
        14.061163320894982, 1.1027074710295586, 0.05504733480337348, 0.0021176233316061973,
        6.78624105847844e-05, 1.8898959864896386e-06, 4.6982434777749374e-08, 1.0613630169474988e-09,
        15.221105550422823, 1.2194361991972802, 0.06182700572137294, 0.00240894978267747,
        7.805520288748452e-05, 2.1953010714051745e-06, 5.5068561860013e-08, 1.2544525131843494e-09,
        16.504858011966537, 1.3506405966401538, 0.06954499223489001, 0.0027442701359669175,
        8.990334412716369e-05, 2.5535118668475774e-06, 6.463219713810815e-08, 1.4846111237225559e-09,
        17.927880393968728, 1.4983361708093075, 0.07834375916064147, 0.00313076473241452,
        0.00010369437788757177, 2.9742189577283944e-06, 7.59581655787905e-08, 1.7593107481117692e-09,
        19.50779783500737, 1.6648461002016037, 0.08838913893863816, 0.0035768669596750046,
        0.00011976884613064483, 3.4689886928843496e-06, 8.938892987435814e-08, 2.0875980796004447e-09,
        21.264733270444896, 1.8528519504757657, 0.09987442841871497, 0.004092495213007582,
        0.00013853059023353906, 4.051644253224535e-06, 1.0533678419025338e-07, 2.4804404678099053e-09,
        23.22169483463554, 2.065453323209353, 0.1130252473369943, 0.004689330127400115,
        0.000160459152954754, 4.738727640028869e-06, 1.24298735683951e-07, 2.951150706586368e-09,
        25.405028060477477, 2.306238105315167, 0.12810530775278164, 0.005381146350463608,
        0.00018612472914522407, 5.550060484218917e-06, 1.4687468928907e-07, 3.515909414208781e-09,
        27.844944445121396, 2.579365315369858, 0.14542327440053832, 0.006184210108892327,
        0.00021620621244336478, 6.509425690909736e-06, 1.737896973272238e-07, 4.1944082393004085e-09,
        30.576140138677367, 2.889662939078956, 0.16534093318546442, 0.007117756246458924,
        0.00025151300754282653, 7.645397026527718e-06, 2.059212174259536e-07, 5.010642844920953e-09,
        33.63852113659022, 3.2427436244132677, 0.18828293038851646, 0.008204561380863081,
        0.0002930114283758167, 8.992350069407383e-06, 2.443325490645434e-07, 5.993891795416779e-09,
        37.078054506956775, 3.6451416854809553, 0.2147484003632402, 0.00947163346705175,
        0.00034185668854408235, 1.0591695781504451e-05, 2.9031390229113335e-07, 7.179926476023693e-09,
        40.94776897224157, 4.104475564867882, 0.2453248668430015, 0.010951042523244754,
        0.0003994317200828233, 1.2493387698454706e-05, 3.4543290621160984e-07, 8.612508496728317e-09,
        45.308932725744214, 4.629640753895249, 0.2807048852007167, 0.012680922768416836,
        0.00046739434082229936, 1.4757765855133915e-05, 4.115968080194857e-07, 1.0345245283059288e-08,
        50.232441861796914, 5.231039202084673, 0.3217059935374859, 0.014706683179803864,
        0.0005477346425642522, 1.7457815665179028e-05, 4.911291687492524e-07, 1.2443892518032288e-08,
        55.80045943679938, 5.920852501796786, 0.36929466356173507, 0.0170824718094018,
        0.0006428449087430897, 2.0681938813181062e-05, 5.868645589102434e-07, 1.4989214766111497e-08,
        62.10835320287403, 6.713367661691334, 0.4246150931149348, 0.01987294947780666,
        0.0007556049121871045, 2.4537356753512015e-05, 7.022656328944247e-07, 1.8080544250660113e-08,
        69.26698977002287, 7.625366145256671, 0.48902386743335535, 0.02315544116481444,
        0.0008894861174100364, 2.915429684808954e-05, 8.415680628137454e-07, 2.184021399162044e-08,
        77.40545472800414, 8.67658912467572, 0.5641317439264943, 0.027022549130269545,
        0.001048679150734703, 3.469114804532276e-05, 1.0099602003368425e-06, 2.6419087412724822e-08,
        86.6742825527851, 9.89029468038773, 0.6518540955099484, 0.03158533126633501,
        0.0012382499472859759, 4.1340819240413464e-05, 1.2138060857467509e-06, 3.200346475136212e-08,
        97.24929749697732, 11.293926080139814, 0.7544718929549952, 0.036977172332498816,
        0.001464331289226958, 4.9338591519389325e-05, 1.4609226345068211e-06, 3.882372055198766e-08,
        109.33618781258437, 12.919914443581751, 0.8747055330394844, 0.04335850572365606,
        0.0017343580811592114, 5.897182849549115e-05, 1.7609246278352685e-06, 4.7165120563830285e-08,
        123.17596143360515, 14.806644220267398, 1.0158043461673643, 0.05092258073623514,
        0.0020573567506065064, 7.059200086444974e-05, 2.1256546746422313e-06, 5.738138611039563e-08,
        139.0514627133929, 16.999616205095105, 1.1816552691776627, 0.05990251677432089,
        0.002444301720631602, 8.462959718723577e-05, 2.5697198018777556e-06, 6.991172667831988e-08,
        157.29516827640725, 19.552850565770232, 1.3769149771324425, 0.07057994390541537,
        0.002908555113170125, 0.00010161263919738087, 3.1111620306553787e-06, 8.530225639916803e-08,
        178.29852712868336, 22.5305819110775, 1.607170770666834, 0.08329560157330457,
        0.0034664098773615954, 0.0001221897048502584, 3.772297542487672e-06, 1.0423295928654229e-07,
        202.5231678896542, 26.009310222848544, 1.8791367616487937, 0.09846235781934494,
        0.004137761615384775, 0.00014715859639933624, 4.580768265509394e-06, 1.275516870684773e-07,
        230.51436686240183, 30.08028605410951, 2.20089345064767, 0.11658122475706578,
        0.004946940777065263, 0.00017750208746063849, 5.570861470545821e-06, 1.563170823080425e-07,
        262.917257764304, 34.8525264443282, 2.5821807221873936, 0.13826108825049385,
        0.005923744968210218, 0.00021443255956647017, 6.785167977666727e-06, 1.9185284425367867e-07,
        300.49637117651787, 40.45648037695651, 3.0347566952974776, 0.16424304833163825,
        0.007104721318617342, 0.0002594478172601895, 8.276668759843486e-06, 2.3581642925641865e-07,
        344.15922398231453, 47.048490380886506, 3.5728378804613157, 0.19543049147542862,
        0.008534761762238425, 0.0003144009798101797, 1.0111364285921288e-05, 2.90286145470779e-07,
        394.98484230398196, 54.81623140960691, 4.213639865312758, 0.23292629867246437,
        0.01026909043415578, 0.00038158812375633025, 1.2371592415717768e-05, 3.578717199314339e-07,
        /* end G */
    };
    /* clang-format on */
    return a + 8 * interval;
}

#endif
