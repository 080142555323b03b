/* Prints how many threads a long call uses. The argument is its `threads`. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <nfwfast.h>
#include <pthread.h>
#include <stdatomic.h>

#include "expect.h"

enum { N = 1 << 19 };

static double radii[N];
static atomic_int started;

/* It stands in front of the C library's. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*job)(void *), void *argument) {
    __typeof__(pthread_create) *create = dlsym(RTLD_NEXT, "pthread_create");
    started++;
    return create(thread, attributes, job, argument);
}

int main(int argc, char **argv) {
    EXPECT(argc == 2 && nfwfast_uniform(radii, 1, 1, 0, 0, 1) == NFWFAST_OK);
    started = 0;
    EXPECT(nfwfast_uniform(radii, N, 1, 0, 0, atoi(argv[1])) == NFWFAST_OK);
    printf("%d\n", 1 + started);
    return 0;
}
