/* Chooses and loads the engine, and keeps it safe across fork(). */
#define _GNU_SOURCE
#include "engine.h"

#include <dlfcn.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct engine engine;

static const struct level {
    const char *name, *instruction_set;
} levels[] = {{"x86-64", "SSE2"}, {"x86-64-v3", "AVX2"}, {"x86-64-v4", "AVX-512"}};

static char folder[PATH_MAX], load_error[512];
static _Thread_local char last_error[512];
static pthread_once_t loaded = PTHREAD_ONCE_INIT;

/* A thread that enters or leaves the runtime takes a lock there, which a child must not inherit held.
 * So calls share this gate, and fork() waits until it has the gate alone. */
static pthread_rwlock_t gate = PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP;

static void close_gate(void) { pthread_rwlock_wrlock(&gate); }
static void open_gate(void) { pthread_rwlock_unlock(&gate); }
static void renew_gate(void) { gate = (pthread_rwlock_t)PTHREAD_RWLOCK_WRITER_NONRECURSIVE_INITIALIZER_NP; }

/* The folder is found at once, because a relative path would not survive a later chdir(). */
__attribute__((constructor)) static void prepare(void) {
    Dl_info self;
    if (dladdr(&engine, &self) && realpath(self.dli_fname, folder)) {
        *strrchr(folder, '/') = '\0';
    }
    pthread_atfork(close_gate, open_gate, renew_gate);
}

#define HAS __builtin_cpu_supports

static struct level widest(void) {
    __builtin_cpu_init();
    bool v3 = HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2");
    bool v4 = v3 && HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") && HAS("avx512vl");
    return levels[v3 + v4];
}

static void load(void) {
    char path[PATH_MAX + 64];
    snprintf(path, sizeof path, "%s/libnfwfast-%s.so", folder, widest().name);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
#define BIND(result, name, ...) && (*(void **)&engine.name = dlsym(library, "engine_" #name))
    if (!(library ENGINE_FUNCTIONS(BIND))) {
        snprintf(load_error, sizeof load_error, "cannot load the engine: %s", dlerror());
    }
}

int enter(void) {
    pthread_rwlock_rdlock(&gate);
    pthread_once(&loaded, load);
    if (load_error[0]) {
        open_gate();
        return fail(NFWFAST_NOT_INSTALLED, "%s", load_error);
    }
    return NFWFAST_OK;
}

int leave(int status, const struct report *report) {
    open_gate();
    if (status != NFWFAST_BAD_ARGUMENT) {
        return status == NFWFAST_OK ? status : fail(status, "%s", nfwfast_status_message(status));
    }

    char index[32] = "", hint[48] = "", value[48] = "";
    if (report->index > NO_INDEX) {
        snprintf(index, sizeof index, "[%lld]", (long long)report->index);
    }
    if (!isnan(report->hint)) {
        snprintf(hint, sizeof hint, ", such as %.15g", report->hint);
    }
    if (report->index != NO_VALUE) {
        snprintf(value, sizeof value, "; it is %.15g", report->value);
    }
    const char *name = strcmp(report->parameter, "sigma_log_m") ? report->parameter : "sigma_logm";
    return fail(status, "%s%s must be %s%s%s", name, index, report->rule, hint, value);
}

int fail(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_error, sizeof last_error, format, arguments);
    va_end(arguments);
    return status;
}

int resolve(int threads, int64_t count) {
    /* No call shorter than this is shared, so it is spared the system call. */
    enum { SHORTEST_SHARED = 1 << 15 };
    cpu_set_t allowed;
    return threads != 0 ? threads
        : count < SHORTEST_SHARED ? 1
        : sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : (int)sysconf(_SC_NPROCESSORS_ONLN);
}

const char *nfwfast_last_error(void) { return last_error; }

const char *nfwfast_instruction_set(void) { return widest().instruction_set; }
