/* The library leaves its host as it found it, and needs nothing of it. Usage: guest CASE. Each case makes the process's
 * first call, and then compares every function's results with those under the default conditions. */
#define _GNU_SOURCE
#include <dirent.h>
#include <fenv.h>
#include <nfwfast.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xmmintrin.h>

#include "expect.h"

/* Its structs list only their first fields, as an older program's do. Zeros in the rest must change nothing. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#ifndef N
#define N 140001 /* long enough to be shared */
#endif

enum { THREADS = 2, FLUSH_TO_ZERO = 0x8040 };

static double p[N], c[N], masses[N], centres[3 * N], x[3 * N], v[3 * N];
static int64_t ids[N], satellites[N];
static bool centrals[N];
static uint64_t digest;

static void absorb(const void *data, size_t bytes) {
    for (size_t i = 0; i + sizeof digest <= bytes; i += sizeof digest) {
        uint64_t word;
        memcpy(&word, (const char *)data + i, sizeof word);
        digest = (digest ^ word) * 0x100000001B3 + (digest >> 29);
    }
}

static void keep(int status) {
    EXPECT(status == NFWFAST_OK);
    absorb(x, sizeof x);
    absorb(v, sizeof v);
}

static void make_inputs(void) {
    for (int i = 0; i < N; i++) {
        ids[i] = i, p[i] = (i + 0.5) / N, c[i] = 1 + i % 50, masses[i] = 1e14 * (i + 1) / N;
    }
    p[1] = 0, p[2] = 1, p[3] = 1e-310, p[4] = __builtin_nan(""), p[5] = -1;
}

static void radii(void) {
    static const nfwfast_profile halo = {10, 2, 0, 3};
    nfwfast_radius_options options;
    keep(nfwfast_radius_options_init(&options, sizeof options));
    options.method = NFWFAST_POLYNOMIAL;
    keep(nfwfast_uniform(x, N, 1, 2, 3, THREADS));
    keep(nfwfast_sample(&halo, x, N, 1, 2, 3, THREADS) | nfwfast_sample_float(&halo, (float *)v, N, 1, 2, 3, THREADS));
    keep(nfwfast_sample_each(c, x, N, 1, 2, 3, THREADS) |
         nfwfast_sample_each_float(c, (float *)v, N, 1, 2, 3, THREADS));
    keep(nfwfast_sample_with(&halo, &options, x, N, 1, 2, 3, THREADS));
    keep(nfwfast_sample_float_with(&halo, &options, (float *)v, N, 1, 2, 3, THREADS));
    keep(nfwfast_quantile(&halo, p, x, N, THREADS) | nfwfast_quantile_each(c, p, v, N, THREADS));
    keep(nfwfast_quantile_with(&halo, &options, p, x, N, THREADS) | nfwfast_lambert_w0(p, v, N, THREADS));
    keep(nfwfast_pdf(&halo, p, x, N, THREADS) | nfwfast_pdf_each(c, p, v, N, THREADS));
    keep(nfwfast_log_pdf(&halo, p, x, N, THREADS) | nfwfast_log_pdf_each(c, p, v, N, THREADS));
    keep(nfwfast_cdf(&halo, p, x, N, THREADS) | nfwfast_cdf_each(c, p, v, N, THREADS));
    keep(nfwfast_log_cdf(&halo, p, x, N, THREADS) | nfwfast_log_cdf_each(c, p, v, N, THREADS));
    keep(nfwfast_evaluate(NFWFAST_QUANTILE, &halo, p, x, 1, THREADS) | nfwfast_moments(&halo, v, v + 1));
    keep(nfwfast_halo_points(&halo, &(nfwfast_ellipsoid){0.8, 0.5, {1, 2, 3}, {0}}, x, N, 1, 2, 3, THREADS));
    options.method = NFWFAST_POLYNOMIAL32;
    nfwfast_vectors moved = {sizeof moved, x, x + 1, x + 2, 3 * sizeof *x, NFWFAST_FLOAT32, {1, 2, 3}, 0.5};
    keep(nfwfast_sample_with(&halo, &options, x, N, 1, 2, 3, THREADS) |
         nfwfast_quantile_with(&halo, &options, p, v, N, THREADS));
    keep(nfwfast_halo_points_into(&(nfwfast_profile){100, 1, 0, 1}, NULL, &options, &moved, N, 1, 2, 3, THREADS));

    EXPECT(nfwfast_sample(&(nfwfast_profile){-0.1, 1, 0, 1}, x, N, 1, 2, 3, THREADS) == NFWFAST_BAD_ARGUMENT);
    EXPECT(strstr(nfwfast_last_error(), "it is -0.1") && !strstr(nfwfast_last_error(), "-0.10"));
}

static void catalogues(void) {
    keep(nfwfast_zheng07(&(nfwfast_zheng07_model){12, 0.3, 12, 13, 1, 0}, ids, masses, centrals, satellites, N, 1,
                         THREADS));
    nfwfast_catalogue haloes = {N, ids, centres, c, c, satellites, centrals, centres, masses};
    keep(nfwfast_populate(&haloes, &(nfwfast_population_options){500, 1, 0.5, 1, 1000, 1}, x, v, N, 1, 5, THREADS));

    nfwfast_size_options sizes = {sizeof sizes, NFWFAST_VIRIAL, 0, 0.5, 100, 0.3, 1000};
    keep(nfwfast_virial_radii(&sizes, masses, x, N, THREADS) |
         nfwfast_concentrations(&sizes, NFWFAST_DUTTON14, masses, v, N, THREADS));
    keep(nfwfast_add_scatter(0.2, ids, v, N, 1, THREADS));

    static const double axis[] = {1, 2, 3}, ratio = 0.5;
    const int64_t count = N;
    nfwfast_columns shaped = {sizeof shaped, 1,       ids,    centres, c,      c,      &count,
                              NULL,          centres, masses, axis,    &ratio, &ratio, NULL};
    nfwfast_mock_options all = {sizeof all,     500, 1,  0.5, 1, 1000, 1, NFWFAST_DISPERSION_TRACER,
                                NFWFAST_AXIS_Z, 0.3, 100};
    keep(nfwfast_populate_with(&shaped, &all, x, v, N, 1, 0, THREADS));
}

static void equilibria(void) {
    nfwfast_equilibrium *halo;
    keep(nfwfast_virial_radius(1e12, 200, 70, x));
    EXPECT(nfwfast_equilibrium_create(1e12, 200, 10, 0.02, &halo) == NFWFAST_BAD_ARGUMENT);
    keep(nfwfast_equilibrium_create(1e12, 200, 10, 0.3, &halo));
    keep(nfwfast_equilibrium_sample(halo, x, v, N, 1, 2, 3, true, THREADS));
    nfwfast_equilibrium_free(halo);

    /* An emulated CPU, which gets a small N, would take minutes over this set-up. */
    if (N < 1000) {
        return;
    }
    nfwfast_equilibrium_options galaxy = {sizeof galaxy, 0.3, 1.3, 0.2, 200, 1e8, 5e10, 2};
    keep(nfwfast_equilibrium_create_with(1e12, 200, 10, &galaxy, &halo));
    keep(nfwfast_equilibrium_sample(halo, x, v, N, 1, 2, 3, true, THREADS));
    nfwfast_equilibrium_free(halo);
}

static void *call_everything(void *unused) {
    digest = 0;
    memset(x, 0, sizeof x);
    memset(v, 0, sizeof v);
    radii();
    catalogues();
    equilibria();
    return unused;
}

static void in_this_mode(void) {
    int rounding = fegetround(), traps = fegetexcept(), flags = fetestexcept(FE_ALL_EXCEPT);
    unsigned vector_unit = _mm_getcsr();
    call_everything(NULL);
    EXPECT(rounding == fegetround() && traps == fegetexcept() && flags == fetestexcept(FE_ALL_EXCEPT));
    EXPECT(vector_unit == _mm_getcsr());
}

static void on_signal(int number) { (void)number; }

/* Other threads must block SIGTERM, or it could go to them instead of to a host that waits for it. */
static void expect_other_threads_block_signals(void) {
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; (task = readdir(tasks));) {
        char path[300], line[300];
        unsigned long long blocked = 0;
        if (atoi(task->d_name) > 0 && atoi(task->d_name) != getpid()) {
            snprintf(path, sizeof path, "/proc/self/task/%s/status", task->d_name);
            FILE *status = fopen(path, "r");
            while (status && fgets(line, sizeof line, status) && sscanf(line, "SigBlk: %llx", &blocked) != 1) {
            }
            EXPECT(!status || blocked >> (SIGTERM - 1) & 1);
        }
    }
}

static void with_signals(bool own_handlers) {
    static struct sigaction before[NSIG], after[NSIG];
    sigset_t mask_before, mask_after;
    sigemptyset(&mask_before);
    sigaddset(&mask_before, SIGRTMIN);
    pthread_sigmask(SIG_SETMASK, &mask_before, NULL);
    for (int number = 1; number < NSIG; number++) {
        signal(number, own_handlers ? on_signal : SIG_DFL);
        sigaction(number, NULL, before + number);
    }

    call_everything(NULL);
    pthread_sigmask(SIG_SETMASK, NULL, &mask_after);
    for (int number = 1; number < NSIG; number++) {
        sigaction(number, NULL, after + number);
        EXPECT(after[number].sa_handler == before[number].sa_handler);
        EXPECT(after[number].sa_flags == before[number].sa_flags);
        EXPECT(sigismember(&mask_after, number) == sigismember(&mask_before, number));
    }
    expect_other_threads_block_signals();
}

/* The thread's own records take some of the stated size too, and a wide guard lies below it. */
static void on_a_small_stack(void) {
    enum { GUARD = 1 << 20 };
    char *memory = mmap(NULL, GUARD + NFWFAST_STACK_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(!mprotect(memory + GUARD, NFWFAST_STACK_BYTES, PROT_READ | PROT_WRITE));
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    EXPECT(!pthread_attr_setstack(&attributes, memory + GUARD, NFWFAST_STACK_BYTES));
    EXPECT(!pthread_create(&thread, &attributes, call_everything, NULL) && !pthread_join(thread, NULL));

    int untouched = 0;
    while (!memory[GUARD + untouched]) {
        untouched++;
    }
    printf("%d bytes of stack were used\n", NFWFAST_STACK_BYTES - untouched);
}

static void set_mode(const char *name) {
    feclearexcept(FE_ALL_EXCEPT);
    if (!strcmp(name, "traps")) {
        feenableexcept(FE_ALL_EXCEPT);
    } else if (!strcmp(name, "flush")) {
        _mm_setcsr(_mm_getcsr() | FLUSH_TO_ZERO);
    } else if (!strcmp(name, "flags")) {
        feraiseexcept(FE_DIVBYZERO | FE_OVERFLOW);
    } else {
        EXPECT(!strcmp(name, "upward") || !strcmp(name, "towards-zero"));
        fesetround(strcmp(name, "upward") ? FE_TOWARDZERO : FE_UPWARD);
    }
}

int main(int argc, char **argv) {
    EXPECT(argc == 2);
    make_inputs();
    if (!strcmp(argv[1], "stack")) {
        on_a_small_stack();
    } else if (strstr(argv[1], "signals")) {
        with_signals(!strcmp(argv[1], "own-signals"));
    } else {
        set_mode(argv[1]);
        in_this_mode();
    }

    uint64_t found = digest;
    fesetenv(FE_DFL_ENV);
    call_everything(NULL);
    EXPECT(digest == found);
    return 0;
}
