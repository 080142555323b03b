/* What keeps the library from depending on its host, or changing it. */
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>

/* ---- floating_point.c ---- */

/* The host's rounding, traps and flags, put aside. */
struct floating_point {
    bool whole;
    unsigned vector_unit;
    fenv_t environment;
};

/* Gives this thread IEEE 754's defaults, which threads that it starts inherit. On x86-64 the engine uses only the
 * vector unit, whose state is far cheaper to change. `whole` covers the x87 unit too, which the C library may use. */
void use_default_floating_point(struct floating_point *host, bool whole);
void restore_floating_point(const struct floating_point *host);

/* ---- team.c ---- */

/* Calls `work` on this thread and on helpers, and returns when all have. `threads` is the caller's count, or 0 for
 * every core that this thread may use within its job's limits. No more than `useful` take part. */
void run_in_team(void (*work)(void *), void *argument, int threads, int useful);

/* Blocks every signal that a fault does not raise, so that threads started meanwhile take none of the host's. */
void block_signals(sigset_t *host);

/* ---- system_linux.c, or system_posix.c ---- */

/* Finds the job's CPU quota, and adds the places of any GNU OpenMP runtime in the process to its cores. */
void learn_job(void);

/* Those that the calling thread may run on. */
int count_own_cores(void);

/* Lets new threads run on all of the job's cores, even if the calling thread is pinned to fewer. */
void allow_job_cores(pthread_attr_t *attributes);

/* In cores, or INT_MAX for none. */
int cpu_quota(void);
