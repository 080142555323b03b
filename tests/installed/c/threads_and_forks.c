/* Threads call at once, each with threads of its own, while the main thread forks children that do the same. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "every_function.h"

enum { COUNT = 200000, CALLERS = 4, FORKS = 40 };

static const nfwfast_profile halo = {10, 1, 0, 1};
static atomic_bool done;

/* The address sanitizer's own locks do not survive a fork, so no caller allocates or starts up during one. */
static double expected[COUNT], drawn[CALLERS][COUNT];
static atomic_int started;

static void keep(void) {}

static void draw(int caller) {
    double *radii = drawn[caller];
    char words[32];
    EXPECT(nfwfast_sample(&halo, radii, -1 - caller, 1, 0, 0, 1) == NFWFAST_BAD_ARGUMENT);
    EXPECT(nfwfast_sample(&halo, radii, COUNT, 1, 0, 0, 3) == NFWFAST_OK);
    EXPECT(!memcmp(radii, expected, sizeof expected));
    snprintf(words, sizeof words, "it is %d", -1 - caller);
    EXPECT(strstr(nfwfast_last_error(), words));
}

static void *keep_drawing(void *caller) {
    draw((int)(intptr_t)caller);
    started++;
    while (!done) {
        draw((int)(intptr_t)caller);
    }
    return NULL;
}

static void in_a_child(int generations, bool calls_everything) {
    pid_t child = fork();
    if (child == 0) {
        alarm(500); /* a child that hangs must not outlive the test */
        draw(0);
        if (calls_everything) {
            call_every_function();
        } else if (generations > 1) {
            in_a_child(generations - 1, false);
        }
        _exit(0);
    }
    int status;
    EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
    make_inputs();
    EXPECT(nfwfast_sample(&halo, expected, COUNT, 1, 0, 0, 1) == NFWFAST_OK);
    pthread_t callers[CALLERS];
    for (intptr_t i = 0; i < CALLERS; i++) {
        EXPECT(!pthread_create(callers + i, NULL, keep_drawing, (void *)i));
    }
    while (started < CALLERS) {
        sched_yield();
    }
    for (int i = 0; i < FORKS; i++) {
        in_a_child(2, i == 0);
    }
    done = true;
    for (int i = 0; i < CALLERS; i++) {
        pthread_join(callers[i], NULL);
    }
    return 0;
}
