/* R's conventions on top of the C library: NA stays NA, and fractions are clamped. */
#define R_NO_REMAP
#include <R.h>
#include <R_ext/Rdynload.h>
#include <Rinternals.h>
#include <Rmath.h>
#include <nfwfast.h>
#include <string.h>

static const struct {
    int (*one)(const nfwfast_profile *, const double *, double *, int64_t, int);
    int (*each)(const double *, const double *, double *, int64_t, int);
} functions[] = {
    [NFWFAST_QUANTILE] = {nfwfast_quantile, nfwfast_quantile_each}, [NFWFAST_PDF] = {nfwfast_pdf, nfwfast_pdf_each},
    [NFWFAST_LOG_PDF] = {nfwfast_log_pdf, nfwfast_log_pdf_each},    [NFWFAST_CDF] = {nfwfast_cdf, nfwfast_cdf_each},
    [NFWFAST_LOG_CDF] = {nfwfast_log_cdf, nfwfast_log_cdf_each},
};

static void check(int status) {
    if (status != NFWFAST_OK) {
        Rf_errorcall(R_NilValue, "%s%s", status == NFWFAST_BAD_ARGUMENT ? "con: " : "", nfwfast_last_error());
    }
}

/* The library would answer a bad element with NaN, so the two extremes are tried first. */
static void check_range(const double *con, R_xlen_t count) {
    double least = 1, most = 1;
    for (R_xlen_t i = 0; i < count; i++) {
        least = con[i] < least ? con[i] : least;
        most = con[i] > most ? con[i] : most;
    }
    check(nfwfast_pdf(&(nfwfast_profile){least, 1, 0, 1}, NULL, NULL, 0, 1));
    check(nfwfast_pdf(&(nfwfast_profile){most, 1, 0, 1}, NULL, NULL, 0, 1));
}

/* A double from 0 to 1 has bits no greater than those of 1, which leaves the sign of this clear. NaN sets it. */
static uint64_t sign_if_outside(const double *x) {
    uint64_t bits;
    memcpy(&bits, x, sizeof bits);
    return bits | (0x3FF0000000000000 - bits);
}

/* Compilers vectorise a loop of fixed length under R's own flags. */
static bool all_within_one(const double *x, R_xlen_t count) {
    enum { BLOCK = 256 };
    uint64_t signs = 0;
    for (; count >= BLOCK; count -= BLOCK, x += BLOCK) {
        for (int i = 0; i < BLOCK; i++) {
            signs |= sign_if_outside(x + i);
        }
    }
    for (int i = 0; i < count; i++) {
        signs |= sign_if_outside(x + i);
    }
    return !(signs >> 63);
}

/* R heeds Ctrl-C between slices of this many values, which take under a fifth of a second on one core. */
enum { SLICE = 1 << 23 };

static R_xlen_t slice_from(R_xlen_t first, R_xlen_t count) { return count - first < SLICE ? count - first : SLICE; }

/* There is a concentration for each value, or else one for all. */
static void evaluate_slice(int function, const double *x, const double *con, bool each, double *y, R_xlen_t count,
                           int team) {
    bool irregular = each || !all_within_one(x, count);
    const double *input = x;
    if (irregular && function == NFWFAST_QUANTILE) {
        for (R_xlen_t i = 0; i < count; i++) {
            y[i] = x[i] < 0 ? 0 : x[i] > 1 ? 1 : x[i];
        }
        input = y;
    }

    if (each) {
        check_range(con, count);
        check(functions[function].each(con, input, y, count, team));
    } else {
        check(functions[function].one(&(nfwfast_profile){*con, 1, 0, 1}, input, y, count, team));
    }

    for (R_xlen_t i = 0; i < count && irregular; i++) {
        y[i] = ISNAN(x[i]) ? x[i] : each && ISNAN(con[i]) ? con[i] : y[i];
    }
}

/* Both vectors hold doubles. There is one concentration, or one for each value. */
static SEXP evaluate(SEXP code, SEXP values, SEXP concentrations, SEXP threads) {
    int function = Rf_asInteger(code), team = Rf_asInteger(threads);
    R_xlen_t count = XLENGTH(values);
    SEXP results = PROTECT(Rf_allocVector(REALSXP, count));
    const double *x = REAL(values), *con = REAL(concentrations);
    bool each = XLENGTH(concentrations) != 1 || ISNAN(*con);
    evaluate_slice(function, x, con, each, REAL(results), slice_from(0, count), team);
    for (R_xlen_t first = SLICE; first < count; first += SLICE) {
        R_CheckUserInterrupt();
        evaluate_slice(function, x + first, each ? con + first : con, each, REAL(results) + first,
                       slice_from(first, count), team);
    }
    UNPROTECT(1);
    return results;
}

static void draw_slice(double concentration, double *radii, R_xlen_t count, int team) {
    GetRNGstate();
    for (R_xlen_t i = 0; i < count; i++) {
        radii[i] = Rf_runif(0, 1);
    }
    PutRNGstate();
    check(nfwfast_quantile(&(nfwfast_profile){concentration, 1, 0, 1}, radii, radii, count, team));
}

/* evaluate(quantile, runif(n)) for one concentration, without the second vector. */
static SEXP draw(SEXP n, SEXP concentration, SEXP threads) {
    R_xlen_t count = (R_xlen_t)Rf_asReal(n);
    double con = Rf_asReal(concentration);
    int team = Rf_asInteger(threads);
    SEXP results = PROTECT(Rf_allocVector(REALSXP, count));
    draw_slice(con, REAL(results), slice_from(0, count), team);
    for (R_xlen_t first = SLICE; first < count; first += SLICE) {
        R_CheckUserInterrupt();
        draw_slice(con, REAL(results) + first, slice_from(first, count), team);
    }
    UNPROTECT(1);
    return results;
}

void R_init_nfwfast(DllInfo *package) {
    static const R_CallMethodDef routines[] = {
        {"c_evaluate", (DL_FUNC)&evaluate, 4}, {"c_draw", (DL_FUNC)&draw, 3}, {NULL, NULL, 0}};
    R_registerRoutines(package, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(package, FALSE);
}
