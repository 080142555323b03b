/* Searches for the worst error of each function: at random over its whole range, and then around the worst input so
 * far. Usage: worst_errors INPUTS_FOR_EACH_ROW [NAME]. It exits 1 if a bound is broken. */
#define _GNU_SOURCE
#include "reference.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LAMBERT_W0 = NFWFAST_LOG_CDF + 1, SINGLE_FILE = -1, BATCH = 256 };

double single_file_quantile(double p, double c);
double single_file_cdf(double r, double c);

/* Whole haloes have radii in virial radii. Scaled ones have any virial and outer radius, and cut ones an inner radius
 * too. */
enum kind { WHOLE, SCALED, CUT };

static const struct row {
    const char *name;
    int function;
    enum kind kind;
    double least, most; /* the outer radius in scale radii, or for W0 the side of 0 */
    double bound;
    int method;
} rows[] = {
    {"Quantile", NFWFAST_QUANTILE, WHOLE, 1e-30, 1e3, 1e-15, NFWFAST_HALLEY},
    {"Quantile", NFWFAST_QUANTILE, WHOLE, 1e3, 1e30, 1e-14, NFWFAST_HALLEY},
    {"Quantile", NFWFAST_QUANTILE, SCALED, 1e-30, 1e3, 1e-15, NFWFAST_HALLEY},
    {"Quantile", NFWFAST_QUANTILE, SCALED, 1e3, 1e30, 1e-14, NFWFAST_HALLEY},
    {"Quantile", NFWFAST_QUANTILE, CUT, 1e-30, 1e3, 3e-15, NFWFAST_HALLEY},
    {"Quantile", NFWFAST_QUANTILE, CUT, 1e3, 1e30, 3e-14, NFWFAST_HALLEY},
    {"Pdf", NFWFAST_PDF, SCALED, 1e-30, 1e30, 2e-15, NFWFAST_HALLEY},
    {"Pdf", NFWFAST_PDF, CUT, 1e-30, 1e30, 3e-15, NFWFAST_HALLEY},
    {"Cdf", NFWFAST_CDF, SCALED, 1e-30, 1e30, 2e-15, NFWFAST_HALLEY},
    {"Cdf", NFWFAST_CDF, CUT, 1e-30, 1e30, 3e-15, NFWFAST_HALLEY},
    {"LogPdf", NFWFAST_LOG_PDF, SCALED, 1e-30, 1e30, 2e-15, NFWFAST_HALLEY},
    {"LogPdf", NFWFAST_LOG_PDF, CUT, 1e-30, 1e30, 3e-15, NFWFAST_HALLEY},
    {"LogCdf", NFWFAST_LOG_CDF, SCALED, 1e-30, 1e30, 3e-15, NFWFAST_HALLEY},
    {"LogCdf", NFWFAST_LOG_CDF, CUT, 1e-30, 1e30, 3e-15, NFWFAST_HALLEY},
    {"W0", LAMBERT_W0, WHOLE, -1, 0, 1e-15, NFWFAST_HALLEY},
    {"W0", LAMBERT_W0, WHOLE, 0, 1, 1e-15, NFWFAST_HALLEY},
    {"Polynomial", NFWFAST_QUANTILE, WHOLE, 1e-30, 51, 1e-15, NFWFAST_POLYNOMIAL},
    {"Polynomial", NFWFAST_QUANTILE, SCALED, 1e-30, 51, 1e-15, NFWFAST_POLYNOMIAL},
    {"Polynomial", NFWFAST_QUANTILE, SCALED, 8, 51, 1e-15, NFWFAST_POLYNOMIAL},
    {"Lambert32", NFWFAST_QUANTILE, SCALED, 1e-4, 1e3, 1e-6, NFWFAST_LAMBERT32},
    {"Lambert32", NFWFAST_QUANTILE, CUT, 1e-4, 1e3, 1e-6, NFWFAST_LAMBERT32},
    {"Table", NFWFAST_QUANTILE, SCALED, 1e-6, 1e3, 1e-13, NFWFAST_TABLE},
    {"Table", NFWFAST_QUANTILE, CUT, 1e-6, 1e3, 1e-13, NFWFAST_TABLE},
    {"Table32", NFWFAST_QUANTILE, WHOLE, 100, 1e3, 1e-6, NFWFAST_TABLE32},
    {"Table32", NFWFAST_QUANTILE, SCALED, 1e-6, 1e3, 1e-6, NFWFAST_TABLE32},
    {"Table32", NFWFAST_QUANTILE, SCALED, 100, 1e3, 1e-6, NFWFAST_TABLE32},
    {"Table32", NFWFAST_QUANTILE, CUT, 1e-6, 1e3, 1e-6, NFWFAST_TABLE32},
    {"Table32", NFWFAST_QUANTILE, CUT, 100, 1e3, 1e-6, NFWFAST_TABLE32},
    {"Inline", NFWFAST_QUANTILE, WHOLE, 1e-30, 1e3, 4e-15, SINGLE_FILE},
    {"Inline", NFWFAST_QUANTILE, WHOLE, 300, 1e3, 4e-15, SINGLE_FILE},
    {"Inline", NFWFAST_QUANTILE, WHOLE, 1e3, 1e30, 1e-13, SINGLE_FILE},
    {"InlineCdf", NFWFAST_CDF, WHOLE, 1e-30, 1e30, 4e-15, SINGLE_FILE},
};

static const char *const kinds[] = {"whole", "scaled", "cut"};

struct trial {
    nfwfast_profile halo;
    double x, error;
};

static double decades(double least, double most) {
    return fmin(most, fmax(least, exp(log(least) + drand48() * (log(most) - log(least)))));
}

/* Between 0 and 1, and often close to either. */
static double fraction(void) {
    double choice = drand48();
    return choice < 0.4    ? (drand48() + drand48() * 0x1p-40) * (1 - 0x1p-39)
           : choice < 0.65 ? decades(1e-8, 1)
           : choice < 0.8  ? decades(1e-300, 1)
                           : 1 - decades(1e-16, 0.5);
}

static bool is_in_singles(const struct row *row) {
    return row->method == NFWFAST_LAMBERT32 || row->method == NFWFAST_TABLE32;
}

static nfwfast_profile any_halo(const struct row *row) {
    double reach =
        drand48() < 0.5 ? decades(row->least, row->most) : decades(fmax(row->least, 0.01), fmin(row->most, 1e5));
    if (row->kind == WHOLE || (row->function != NFWFAST_QUANTILE && row->kind == SCALED && drand48() < 0.5)) {
        return (nfwfast_profile){reach, 1, 0, 1};
    }
    double widest = is_in_singles(row) ? 1e20 : 1e60;
    double radius = drand48() < 0.5 ? decades(1 / widest, widest) : decades(0.01, 1000);
    double concentration = fmin(1e30, fmax(1e-30, reach * decades(0.1, 10))), outer = radius * reach / concentration;
    return (nfwfast_profile){concentration, radius, row->kind == CUT ? outer * fmin(fraction(), 1 - 0x1p-50) : 0,
                             outer};
}

static double any_input(const struct row *row, const nfwfast_profile *halo) {
    if (row->function == LAMBERT_W0) {
        double positive = drand48() < 0.6 ? decades(1e-4, 1e4) : decades(DBL_TRUE_MIN, DBL_MAX);
        return row->least < 0 ? -0.36787944117144228 * fraction() : positive;
    }
    return row->function == NFWFAST_QUANTILE
               ? fraction()
               : halo->inner_radius + fraction() * (halo->outer_radius - halo->inner_radius);
}

/* Returns -1 for an input that no bound covers: one outside the support, or whose exact result underflows. */
static double error_of(int function, const nfwfast_profile *halo, double x, double result) {
    bool covered = function == LAMBERT_W0         ? x > -0.36787944117144233 && x != 0 && isfinite(x)
                   : function == NFWFAST_QUANTILE ? x < 1 && x * total(halo) >= 1e-300L
                                                  : x > halo->inner_radius && x < halo->outer_radius;
    if (!covered) {
        return -1;
    }
    real exact = function == LAMBERT_W0         ? lambert_w0(x, result)
                 : function == NFWFAST_QUANTILE ? quantile(halo, x, result)
                 : function == NFWFAST_PDF      ? pdf(halo, x)
                 : function == NFWFAST_CDF      ? cdf(halo, x)
                 : function == NFWFAST_LOG_PDF  ? logl(pdf(halo, x))
                                                : log_cdf(halo, x);
    real scale = function == NFWFAST_LOG_PDF ? fmaxl(1, fabsl(exact)) : fabsl(exact);
    double error = fabsl(result - exact) / scale;
    return scale < 1e-300L && function != LAMBERT_W0 ? -1 : isnan(error) ? INFINITY : error;
}

static int evaluate(const struct row *row, const nfwfast_profile *halo, const double *x, double *results) {
    static int (*const functions[])(const nfwfast_profile *, const double *, double *, int64_t, int) = {
        nfwfast_quantile, nfwfast_pdf, nfwfast_log_pdf, nfwfast_cdf, nfwfast_log_cdf};
    if (row->method == SINGLE_FILE) {
        for (int i = 0; i < BATCH; i++) {
            results[i] =
                (row->function == NFWFAST_CDF ? single_file_cdf : single_file_quantile)(x[i], halo->concentration);
        }
        return NFWFAST_OK;
    }
    if (row->method != NFWFAST_HALLEY) {
        nfwfast_radius_options options;
        nfwfast_radius_options_init(&options, sizeof options);
        options.method = row->method;
        return nfwfast_quantile_with(halo, &options, x, results, BATCH, 1);
    }
    return row->function == LAMBERT_W0 ? nfwfast_lambert_w0(x, results, BATCH, 1)
                                       : functions[row->function](halo, x, results, BATCH, 1);
}

static struct trial search(const struct row *row, long wanted) {
    struct trial worst = {0};
    for (long tried = 0; tried < wanted;) {
        bool nearby = worst.error > 0 && drand48() < 0.25;
        nfwfast_profile halo = nearby ? worst.halo : any_halo(row);
        double x[BATCH], results[BATCH], spread = decades(1e-13, 0.3);
        for (int i = 0; i < BATCH; i++) {
            x[i] = nearby ? worst.x * (1 + spread * (2 * drand48() - 1)) : any_input(row, &halo);
        }
        if (evaluate(row, &halo, x, results) != NFWFAST_OK) {
            fprintf(stderr, "%s\n", nfwfast_last_error());
            exit(2);
        }
        for (int i = 0; i < BATCH; i++) {
            bool underflows = is_in_singles(row) && x[i] < 1e-25;
            double error = underflows ? -1 : error_of(row->function, &halo, x[i], results[i]);
            tried += error >= 0;
            if (error > worst.error) {
                worst = (struct trial){halo, x[i], error};
            }
        }
    }
    return worst;
}

int main(int argc, char **argv) {
    long wanted = argc >= 2 ? atof(argv[1]) : 0;
    if (wanted < 1) {
        fputs("usage: worst_errors INPUTS_FOR_EACH_ROW [NAME], such as 1e8 W0\n", stderr);
        return 2;
    }

    bool broken = false;
    for (const struct row *row = rows; row < rows + sizeof rows / sizeof *rows; row++) {
        if (argc > 2 && strncmp(row->name, argv[2], strlen(argv[2]))) {
            continue;
        }
        srand48(row - rows);
        struct trial worst = search(row, wanted);
        broken |= worst.error > row->bound;
        printf("%-10s %-6s %5.0e to %5.0e: %.2e %s %.0e at %.17g with c = %.17g, rvir = %.17g, from %.17g to %.17g\n",
               row->name, kinds[row->kind], row->least, row->most, worst.error,
               worst.error > row->bound ? "BREAKS" : "within", row->bound, worst.x, worst.halo.concentration,
               worst.halo.virial_radius, worst.halo.inner_radius, worst.halo.outer_radius);
        fflush(stdout);
    }
    return broken;
}
