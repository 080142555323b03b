// Times the tables against UNU.RAN's PINV on the same densities, from C: one thread, with each one's own uniforms.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include <nfwfast.h>
extern "C" {
#include <unuran.h>
}

constexpr int SAMPLES = 10000;
constexpr double ALPHA = 0.17;

static double hernquist(double r, void *) { return 1 / (r * std::pow(1 + r, 3)); }

static double einasto(double r, void *) { return std::exp(-2 / ALPHA * (std::pow(r, ALPHA) - 1)); }

template <nfwfast_density density> static double of_radius(double r, const UNUR_DISTR *) {
    return r > 0 ? r * r * density(r, nullptr) : 0;
}

// PINV's defaults: polynomials of order 5, and an error of 1e-10 in the probability.
template <nfwfast_density density> static UNUR_GEN *make_pinv() {
    UNUR_DISTR *law = unur_distr_cont_new();
    unur_distr_cont_set_pdf(law, of_radius<density>);
    unur_distr_cont_set_domain(law, 0, UNUR_INFINITY);
    unur_distr_cont_set_center(law, 1);
    UNUR_GEN *generator = unur_init(unur_pinv_new(law));
    unur_distr_free(law);
    return generator ? generator : (std::exit(1), nullptr);
}

static void require(int status) {
    if (status != NFWFAST_OK) {
        std::fprintf(stderr, "%s\n", nfwfast_last_error());
        std::exit(1);
    }
}

// The best of many calls, in ns.
template <typename Call> static double time_of(Call call) {
    double best = INFINITY;
    for (int round = 0; round < 300; round++) {
        auto start = std::chrono::steady_clock::now();
        call(round);
        best =
            std::min(best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
    }
    return best;
}

template <nfwfast_density density> static void race(const char *shape, double alpha) {
    nfwfast_profile_options options;
    require(nfwfast_profile_options_init(&options, sizeof options));
    options.alpha = alpha;
    nfwfast_radial_profile *profile, *spare;
    require(nfwfast_radial_profile_create(shape, &options, &profile));
    UNUR_GEN *pinv = make_pinv<density>();
    std::vector<double> radii(SAMPLES);

    double theirs =
        time_of([&](int) { std::generate(radii.begin(), radii.end(), [&] { return unur_sample_cont(pinv); }); });
    double ours = time_of([&](int seed) {
        require(nfwfast_radial_profile_sample(profile, NFWFAST_TABLE, radii.data(), NFWFAST_FLOAT64, SAMPLES, seed, 0,
                                              0, 1));
    });
    std::printf("| %s from C: PINV / table | %.3g / %.3g ns | %.1f |\n", shape, theirs / SAMPLES, ours / SAMPLES,
                theirs / ours);

    theirs = time_of([](int) { unur_free(make_pinv<density>()); });
    ours = time_of([&](int) {
        require(nfwfast_radial_profile_create(shape, &options, &spare));
        nfwfast_radial_profile_free(spare);
    });
    double of_function = time_of([&](int) {
        require(nfwfast_radial_profile_from_function(density, nullptr, nullptr, &spare));
        nfwfast_radial_profile_free(spare);
    });
    std::printf("| their set-up, and ours from a function | %.0f / %.0f and %.0f µs | %.1f and %.1f |\n", theirs / 1000,
                ours / 1000, of_function / 1000, theirs / ours, theirs / of_function);
    unur_free(pinv);
    nfwfast_radial_profile_free(profile);
}

int main() {
    race<hernquist>("hernquist", NAN);
    race<einasto>("einasto", ALPHA);
}
