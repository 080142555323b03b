/* Threads that live for one call, on the cores that the job was given. */
#include "host.h"

#include <limits.h>
#include <stdlib.h>

void block_signals(sigset_t *host) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t blocked;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        sigdelset(&blocked, faults[i]);
    }
    pthread_sigmask(SIG_BLOCK, &blocked, host);
}

/* Some of a call's threads. The first starts two halves of the rest, so no thread keeps a list of them all. */
struct branch {
    void (*work)(void *);
    void *argument;
    const pthread_attr_t *attributes;
    int threads;
};

/* If the system grants fewer threads, those that exist do all the work. */
static void *grow(void *argument) {
    const struct branch *branch = argument;
    struct branch halves[] = {*branch, *branch};
    halves[0].threads = branch->threads / 2;
    halves[1].threads = (branch->threads - 1) / 2;

    pthread_t helpers[2];
    bool started[2];
    sigset_t signals;
    block_signals(&signals);
    for (int i = 0; i < 2; i++) {
        started[i] = halves[i].threads > 0 && !pthread_create(helpers + i, branch->attributes, grow, halves + i);
    }
    pthread_sigmask(SIG_SETMASK, &signals, NULL);

    branch->work(branch->argument);
    for (int i = 0; i < 2; i++) {
        if (started[i]) {
            pthread_join(helpers[i], NULL);
        }
    }
    return NULL;
}

static int least(int a, int b) { return a < b ? a : b; }

/* The first number of OMP_NUM_THREADS, by which joblib, MPI jobs and users share a node between processes. */
static int openmp_limit(void) {
    const char *text = getenv("OMP_NUM_THREADS");
    long limit = text ? strtol(text, NULL, 10) : 0;
    return limit > 0 && limit < INT_MAX ? (int)limit : INT_MAX;
}

void run_in_team(void (*work)(void *), void *argument, int threads, int useful) {
    int own_cores = count_own_cores();
    int wanted = threads ? threads : least(own_cores, least(openmp_limit(), cpu_quota()));

    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    if (wanted > own_cores) {
        allow_job_cores(&attributes);
    }

    /* Joining is a cancellation point, and the helpers use this thread's stack. */
    int cancellation;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    grow(&(struct branch){work, argument, &attributes, least(wanted, useful)});
    pthread_setcancelstate(cancellation, NULL);
    pthread_attr_destroy(&attributes);
}
