/* Chooses, loads and calls the engine, and keeps it safe across fork(). */
#define _GNU_SOURCE /* glibc hides dladdr, which is in POSIX.1-2024, without it */
#include "engine.h"
#include "host.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct level {
    const char *name, *instruction_set;
    bool emulates_fma; /* through the C library */
};

static struct {
    int (*calls[CALLS])(struct report *, void *);
    bool emulates_fma;
} engine;

static char folder[PATH_MAX], load_error[512];
static _Thread_local char last_error[768];
static _Thread_local const volatile int *cancelled;
static pthread_once_t loaded = PTHREAD_ONCE_INIT;

/* A thread that enters or leaves the runtime takes a lock there, which a child must not inherit held.
 * So calls share this gate, and fork() waits until it has the gate alone. */
static pthread_rwlock_t gate = PTHREAD_RWLOCK_INITIALIZER;

/* A waiting fork() holds this, and later calls queue at it. Otherwise they could keep the gate for ever. */
static pthread_mutex_t queue = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool is_forking;

static void share_gate(void) {
    if (is_forking) {
        pthread_mutex_lock(&queue);
        pthread_mutex_unlock(&queue);
    }
    pthread_rwlock_rdlock(&gate);
}

static void leave_gate(void) { pthread_rwlock_unlock(&gate); }

static void before_fork(void) {
    pthread_mutex_lock(&queue);
    is_forking = true;
    pthread_rwlock_wrlock(&gate);
}

static void after_fork_in_parent(void) {
    leave_gate();
    is_forking = false;
    pthread_mutex_unlock(&queue);
}

/* The child's locks are held, and Apple's pthread_rwlock_init refuses a held lock. So they are overwritten. */
static void after_fork_in_child(void) {
    gate = (pthread_rwlock_t)PTHREAD_RWLOCK_INITIALIZER;
    queue = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    is_forking = false;
}

/* The folder is found at once, because a relative path would not survive a later chdir(). */
__attribute__((constructor)) static void prepare(void) {
    Dl_info self;
    if (dladdr(&engine, &self) && realpath(self.dli_fname, folder)) {
        *strrchr(folder, '/') = '\0';
    }
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

#ifdef __x86_64__
#define HAS __builtin_cpu_supports

static struct level widest(void) {
    static const struct level levels[] = {
        {"x86-64", "SSE2", true},
        {"x86-64-v3", "AVX2", false},
        {"x86-64-v4", "AVX-512", false},
    };
    __builtin_cpu_init();
    bool v3 = HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2");
    bool v4 = v3 && HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") && HAS("avx512vl");
    return levels[v3 + v4];
}
#else
static struct level widest(void) { return (struct level){"armv8-a", "NEON", false}; }
#endif

static const volatile int *cancellation_flag(void) { return cancelled; }

/* Returns false if the engine's file is missing, or lacks a function. */
static bool start_engine(void) {
#define SYMBOL_OF_CALL(name) "engine_" #name,
    static const char *const symbols[] = {ENGINE_CALLS(SYMBOL_OF_CALL)};
    static char path[PATH_MAX + 64];
    snprintf(path, sizeof path, "%s/libnfwfast-%s.so", folder, widest().name);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        return false;
    }

    for (int call = 0; call < CALLS; call++) {
        engine.calls[call] = (int (*)(struct report *, void *))dlsym(library, symbols[call]);
        if (!engine.calls[call]) {
            return false;
        }
    }

    void (*start)(__typeof__(run_in_team) *, __typeof__(cancellation_flag) *) = dlsym(library, "engine_start");
    start(run_in_team, cancellation_flag);
    engine.emulates_fma = widest().emulates_fma;
    return true;
}

static void call_if_host_has(const char *name) {
    void (*function)(void) = (void (*)(void))dlsym(RTLD_DEFAULT, name);
    if (function) {
        function();
    } else {
        dlerror(); /* or the host would find this failure there */
    }
}

/* The runtime starts a thread of its own, which keeps the signal mask and floating-point mode that are set here. */
static void load(void) {
    struct floating_point floating_point;
    sigset_t signals;
    use_default_floating_point(&floating_point, true);
    block_signals(&signals);
    learn_job();

    /* The runtime keeps a lock whose only pointer is in its own heap. LeakSanitizer would take that for a leak. */
    call_if_host_has("__lsan_disable");
    if (!start_engine()) {
        snprintf(load_error, sizeof load_error, "cannot load the engine: %s", dlerror());
    }
    call_if_host_has("__lsan_enable");

    pthread_sigmask(SIG_SETMASK, &signals, NULL);
    restore_floating_point(&floating_point);
}

static int call_loaded_engine(enum call call, void *arguments) {
    struct floating_point host;
    struct report report;
    use_default_floating_point(&host, engine.emulates_fma);
    int status = engine.calls[call](&report, arguments);
    restore_floating_point(&host);

    if (status == NFWFAST_BAD_ARGUMENT) {
        use_default_floating_point(&host, true);
        const double *numbers = report.numbers;
        fail(status, report.format, numbers[0], numbers[1], numbers[2], numbers[3]);
        restore_floating_point(&host);
    } else if (status != NFWFAST_OK) {
        fail(status, "%s", nfwfast_status_message(status));
    }
    return status;
}

int call_engine(enum call call, void *arguments) {
    share_gate();
    pthread_once(&loaded, load);
    int status = load_error[0] ? fail(NFWFAST_NOT_INSTALLED, "%s", load_error) : call_loaded_engine(call, arguments);
    leave_gate();
    return status;
}

int allocate_block(enum block kind, void **block) {
    enum { CACHE_LINE = 64 };
    int64_t bytes;
    int status = CALL(block_size, kind, &bytes);
    if (status == NFWFAST_OK && posix_memalign(block, CACHE_LINE, bytes)) {
        return out_of_memory();
    }
    if (status == NFWFAST_OK && (kind == BLOCK_EQUILIBRIUM || kind == BLOCK_TALLY)) {
        memset(*block, 0, bytes);
    }
    return status;
}

/* Threads that race make equal tables, and the first to finish keeps its own. No lock is held, so a fork cannot catch
 * one. */
int find_table(const lazy_table *slot, enum block kind, struct part part, void **table) {
    if ((*table = *slot)) {
        return NFWFAST_OK;
    }

    void *made = NULL;
    int status = allocate_block(kind, &made);
    status = status ? status : CALL(table_filling, kind, made, part);
    if (!status && atomic_compare_exchange_strong((lazy_table *)slot, table, made)) {
        *table = made;
    } else {
        free(made);
    }
    return status;
}

int call_with_tally(enum call call, void *arguments, const void **tally) {
    void *block = NULL;
    int status = allocate_block(BLOCK_TALLY, &block);
    *tally = block;
    status = status ? status : call_engine(call, arguments);
    free(block);
    return status;
}

int null_pointer(const char *name) { return fail(NFWFAST_BAD_ARGUMENT, "%s must be a pointer that is not null", name); }

int out_of_memory(void) { return fail(NFWFAST_OUT_OF_MEMORY, "%s", nfwfast_status_message(NFWFAST_OUT_OF_MEMORY)); }

int fail(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_error, sizeof last_error, format, arguments);
    va_end(arguments);
    return status;
}

const char *nfwfast_last_error(void) { return last_error; }

void nfwfast_cancel_on(const volatile int *flag) { cancelled = flag; }

const char *nfwfast_instruction_set(void) { return widest().instruction_set; }
