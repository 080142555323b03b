/* Prints the cores of the calling thread, and then those of the helper that a call with two threads starts.
 * With an argument, it first pins itself to one core. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <nfwfast.h>
#include <pthread.h>
#include <sched.h>

#include "expect.h"

enum { N = 1 << 18 };

static double radii[N];
static cpu_set_t of_helper;
static void *(*helpers_job)(void *);

static void *note_cores(void *argument) {
    sched_getaffinity(0, sizeof of_helper, &of_helper);
    return helpers_job(argument);
}

/* It stands in front of the C library's, to see where each new thread may run. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*job)(void *), void *argument) {
    __typeof__(pthread_create) *create = dlsym(RTLD_NEXT, "pthread_create");
    bool is_helper = radii[0] > 0;
    helpers_job = job;
    return create(thread, attributes, is_helper ? note_cores : job, argument);
}

static void print(const cpu_set_t *cores) {
    for (int core = 0; core < CPU_SETSIZE; core++) {
        if (CPU_ISSET(core, cores)) {
            printf("%d ", core);
        }
    }
    puts("");
}

int main(int argc, char **argv) {
    (void)argv;
    cpu_set_t before, after;
    if (argc > 1) {
        CPU_ZERO(&before);
        CPU_SET(sched_getcpu(), &before);
        EXPECT(!sched_setaffinity(0, sizeof before, &before));
    }

    nfwfast_profile halo = {10, 1, 0, 1};
    sched_getaffinity(0, sizeof before, &before);
    EXPECT(nfwfast_sample(&halo, radii, 1, 1, 0, 0, 1) == NFWFAST_OK);
    EXPECT(nfwfast_sample(&halo, radii, N, 1, 0, 0, 2) == NFWFAST_OK);
    sched_getaffinity(0, sizeof after, &after);
    EXPECT(CPU_EQUAL(&before, &after));
    print(&before);
    print(&of_helper);
    return 0;
}
