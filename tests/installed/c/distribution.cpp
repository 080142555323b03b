// nfw_distribution against the standard's requirements of a RandomNumberDistribution, and against the law.
#include <nfwfast_inline.h>

#include <algorithm>
#include <iomanip>
#include <sstream>
#include <type_traits>
#include <vector>

#undef NDEBUG
#include <cassert>

namespace {
double mass(double x) { return std::log1p(x) - x / (1 + x); }

template <class Real> void meets_the_requirements() {
    typedef nfwfast::nfw_distribution<Real> Halo;
    typedef typename Halo::param_type Parameters;
    static_assert(std::is_same<typename Halo::result_type, Real>::value, "result_type");
    static_assert(std::is_same<typename Parameters::distribution_type, Halo>::value, "distribution_type");

    Halo halo(Real(10) / 3, 200), other;
    assert(halo.min() == 0 && halo.max() == 200 && Halo(5).max() == 1);
    assert(other == Halo(Parameters()) && halo != other && Halo(halo.param()) == halo);

    std::mt19937 first, second;
    assert(halo(first) == other(second, halo.param()) && other == Halo());
    other.param(halo.param());
    other.reset();
    assert(halo(first) == other(second) && halo.param() == other.param());

    std::stringstream text;
    Halo restored;
    text << std::fixed << std::setprecision(1) << halo;
    assert(text >> restored && restored == halo && text.precision() == 1 && (text.flags() & std::ios::fixed));
    for (const char *bad : {"3 x", "-3 5", "3 -5", "3 0", "1e31 1"}) {
        std::istringstream damaged(bad);
        assert(!(damaged >> restored) && restored == halo);
    }
#ifdef __cpp_deduction_guides
    static_assert(std::is_same_v<decltype(nfwfast::nfw_distribution(10, 200)), nfwfast::nfw_distribution<double>>);
    static_assert(std::is_same_v<decltype(nfwfast::nfw_distribution(10)), nfwfast::nfw_distribution<double>>);
    static_assert(std::is_same_v<decltype(nfwfast::nfw_distribution(10.f, 2.f)), nfwfast::nfw_distribution<float>>);
#endif
    assert(std::isnan(Halo(-1)(first)) && std::isnan(Halo(10, -1)(first)));
}

// Kolmogorov's statistic passes 1.95 once in a thousand tries.
template <class Real, class Generator> void follows_the_law() {
    Generator engine;
    const nfwfast::nfw_distribution<Real> halo(10, 200);
    std::vector<double> radii(20000);
    std::generate(radii.begin(), radii.end(), [&] { return static_cast<double>(halo(engine)); });
    std::sort(radii.begin(), radii.end());
    const double count = static_cast<double>(radii.size());
    for (size_t i = 0; i < radii.size(); i++) {
        assert(std::fabs(mass(radii[i] / 20) / mass(10) - static_cast<double>(i) / count) < 1.95 / std::sqrt(count));
    }
}
} // namespace

int main() {
    meets_the_requirements<float>();
    meets_the_requirements<double>();
    meets_the_requirements<long double>();
    follows_the_law<double, std::mt19937_64>();
    follows_the_law<double, std::minstd_rand>();
    follows_the_law<float, std::ranlux24>();
}
