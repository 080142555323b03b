/* Linked into each engine, where they hide the C library's functions of the same names. So .NET's runtime leaves
 * signals to the host. It would use them to turn faults into exceptions, and to hurry threads for a collection; the
 * engine has neither. The engine exports only its own calls, so the host never sees these. */
#include <pthread.h>
#include <signal.h>

int sigaction(int number, const struct sigaction *action, struct sigaction *previous) {
    (void)number, (void)action;
    if (previous) {
        *previous = (struct sigaction){.sa_handler = SIG_DFL};
    }
    return 0;
}

void (*signal(int number, void (*handler)(int)))(int) {
    (void)number, (void)handler;
    return SIG_DFL;
}

int pthread_sigmask(int how, const sigset_t *signals, sigset_t *previous) {
    (void)how, (void)signals;
    return previous ? sigemptyset(previous) : 0;
}

int pthread_kill(pthread_t thread, int number) {
    (void)thread, (void)number;
    return 0;
}
