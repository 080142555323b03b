/* Linked into each engine in place of the C library's calls, so that .NET's runtime leaves signals to the host.
 * It would use them to turn faults into exceptions, and to hurry threads for a collection; the engine has neither. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>

int __real_sigaction(int number, const struct sigaction *action, struct sigaction *previous);
int __real_pthread_sigmask(int how, const sigset_t *signals, sigset_t *previous);

int __wrap_sigaction(int number, const struct sigaction *action, struct sigaction *previous) {
    (void)action;
    return __real_sigaction(number, NULL, previous);
}

sighandler_t __wrap_signal(int number, sighandler_t handler) {
    (void)number, (void)handler;
    return SIG_DFL;
}

int __wrap_pthread_sigmask(int how, const sigset_t *signals, sigset_t *previous) {
    (void)signals;
    return __real_pthread_sigmask(how, NULL, previous);
}

int __wrap_pthread_kill(pthread_t thread, int number) {
    (void)thread, (void)number;
    return 0;
}
