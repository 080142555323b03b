/* Threads that live for one call, on the cores that the job was given. */
#define _GNU_SOURCE
#include "host.h"

#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
#include <sched.h>
#include <string.h>
#include <unistd.h>

/* The cores that the launcher granted. The calling thread may since have been pinned to fewer. */
static cpu_set_t job_cores;

__attribute__((constructor)) static void note_cores(void) { sched_getaffinity(0, sizeof job_cores, &job_cores); }

/* GNU's runtime may pin the first thread before our constructor runs, but its places lie within the mask that it found.
 * LLVM's and Intel's pin later, and asking them would make them do so. */
static void add_places(const char *runtime) {
    void *library = dlopen(runtime, RTLD_LAZY | RTLD_NOLOAD);
    if (!library) {
        return;
    }

    int (*count_places)(void) = (int (*)(void))dlsym(library, "omp_get_num_places");
    int (*count_cores)(int) = (int (*)(int))dlsym(library, "omp_get_place_num_procs");
    void (*list_cores)(int, int *) = (void (*)(int, int *))dlsym(library, "omp_get_place_proc_ids");
    int places = count_places && count_cores && list_cores ? count_places() : 0;
    for (int place = 0; place < places; place++) {
        int cores[CPU_SETSIZE], count = count_cores(place);
        if (count <= CPU_SETSIZE) {
            list_cores(place, cores);
            while (count > 0) {
                count--;
                CPU_SET(cores[count], &job_cores);
            }
        }
    }
    dlclose(library);
}

/* The first that was loaded saw the widest mask. Python's wheels add a hash to its name. */
static int find_openmp(struct dl_phdr_info *library, size_t size, void *found) {
    (void)size;
    bool matches = strstr(library->dlpi_name, "/libgomp");
    if (matches) {
        *(const char **)found = library->dlpi_name;
    }
    return matches;
}

void learn_openmp_places(void) {
    const char *runtime;
    if (dl_iterate_phdr(find_openmp, &runtime)) {
        add_places(runtime);
    }
}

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

void run_in_team(void (*work)(void *), void *argument, int threads, int useful) {
    cpu_set_t cores;
    bool known = sched_getaffinity(0, sizeof cores, &cores) == 0;
    int own_cores = known ? CPU_COUNT(&cores) : (int)sysconf(_SC_NPROCESSORS_ONLN);
    int wanted = threads ? threads : own_cores;

    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    if (known && wanted > own_cores) {
        CPU_OR(&cores, &cores, &job_cores);
        pthread_attr_setaffinity_np(&attributes, sizeof cores, &cores);
    }

    /* Joining is a cancellation point, and the helpers use this thread's stack. */
    int cancellation;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    grow(&(struct branch){work, argument, &attributes, wanted < useful ? wanted : useful});
    pthread_setcancelstate(cancellation, NULL);
    pthread_attr_destroy(&attributes);
}
