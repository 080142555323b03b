/* The plain counterpart of system_linux.c, for a system that has no affinity and no cgroups, such as macOS. */
#include "host.h"

#include <limits.h>
#include <unistd.h>

void learn_job(void) {}

int count_own_cores(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (int)cores : 1;
}

void allow_job_cores(pthread_attr_t *attributes) { (void)attributes; }

int cpu_quota(void) { return INT_MAX; }
