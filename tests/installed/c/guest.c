/* The library leaves its host as it found it, and needs nothing of it. Usage: guest CASE. Each case makes the process's
 * first call, and then compares every function's results with those under the default conditions. */
#define _GNU_SOURCE
#include <dirent.h>
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xmmintrin.h>

#ifndef N
#define N 140001 /* long enough to be shared */
#endif

#include "every_function.h"

enum { FLUSH_TO_ZERO = 0x8040 };

static uint64_t digest;

static void absorb(const void *data, size_t bytes) {
    for (size_t i = 0; i + sizeof digest <= bytes; i += sizeof digest) {
        uint64_t word;
        memcpy(&word, (const char *)data + i, sizeof word);
        digest = (digest ^ word) * 0x100000001B3 + (digest >> 29);
    }
}

static void keep(void) {
    absorb(x, sizeof x);
    absorb(v, sizeof v);
}

static void *call_everything(void *unused) {
    digest = 0;
    call_every_function();
    return unused;
}

static void in_this_mode(void) {
    int rounding = fegetround(), traps = fegetexcept(), flags = fetestexcept(FE_ALL_EXCEPT);
    unsigned vector_unit = _mm_getcsr();
    call_everything(NULL);
    EXPECT(rounding == fegetround() && traps == fegetexcept() && flags == fetestexcept(FE_ALL_EXCEPT));
    EXPECT(vector_unit == _mm_getcsr());
}

static void on_signal(int number) { (void)number; }

/* Other threads must block SIGTERM, or it could go to them instead of to a host that waits for it. */
static void expect_other_threads_block_signals(void) {
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; (task = readdir(tasks));) {
        char path[300], line[300];
        unsigned long long blocked = 0;
        if (atoi(task->d_name) > 0 && atoi(task->d_name) != getpid()) {
            snprintf(path, sizeof path, "/proc/self/task/%s/status", task->d_name);
            FILE *status = fopen(path, "r");
            while (status && fgets(line, sizeof line, status) && sscanf(line, "SigBlk: %llx", &blocked) != 1) {
            }
            EXPECT(!status || blocked >> (SIGTERM - 1) & 1);
        }
    }
}

static void with_signals(bool own_handlers) {
    static struct sigaction before[NSIG], after[NSIG];
    sigset_t mask_before, mask_after;
    sigemptyset(&mask_before);
    sigaddset(&mask_before, SIGRTMIN);
    pthread_sigmask(SIG_SETMASK, &mask_before, NULL);
    for (int number = 1; number < NSIG; number++) {
        signal(number, own_handlers ? on_signal : SIG_DFL);
        sigaction(number, NULL, before + number);
    }

    call_everything(NULL);
    pthread_sigmask(SIG_SETMASK, NULL, &mask_after);
    for (int number = 1; number < NSIG; number++) {
        sigaction(number, NULL, after + number);
        EXPECT(after[number].sa_handler == before[number].sa_handler);
        EXPECT(after[number].sa_flags == before[number].sa_flags);
        EXPECT(sigismember(&mask_after, number) == sigismember(&mask_before, number));
    }
    expect_other_threads_block_signals();
}

/* The thread's own records take some of the stated size too, and a wide guard lies below it. */
static void on_a_small_stack(void) {
    enum { GUARD = 1 << 20 };
    char *memory = mmap(NULL, GUARD + NFWFAST_STACK_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EXPECT(!mprotect(memory + GUARD, NFWFAST_STACK_BYTES, PROT_READ | PROT_WRITE));
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    EXPECT(!pthread_attr_setstack(&attributes, memory + GUARD, NFWFAST_STACK_BYTES));
    EXPECT(!pthread_create(&thread, &attributes, call_everything, NULL) && !pthread_join(thread, NULL));

    int untouched = 0;
    while (!memory[GUARD + untouched]) {
        untouched++;
    }
    printf("%d bytes of stack were used\n", NFWFAST_STACK_BYTES - untouched);
}

static void set_mode(const char *name) {
    feclearexcept(FE_ALL_EXCEPT);
    if (!strcmp(name, "traps")) {
        feenableexcept(FE_ALL_EXCEPT);
    } else if (!strcmp(name, "flush")) {
        _mm_setcsr(_mm_getcsr() | FLUSH_TO_ZERO);
    } else if (!strcmp(name, "flags")) {
        feraiseexcept(FE_DIVBYZERO | FE_OVERFLOW);
    } else {
        EXPECT(!strcmp(name, "upward") || !strcmp(name, "towards-zero"));
        fesetround(strcmp(name, "upward") ? FE_TOWARDZERO : FE_UPWARD);
    }
}

int main(int argc, char **argv) {
    EXPECT(argc == 2);
    make_inputs();
    if (!strcmp(argv[1], "stack")) {
        on_a_small_stack();
    } else if (strstr(argv[1], "signals")) {
        with_signals(!strcmp(argv[1], "own-signals"));
    } else {
        set_mode(argv[1]);
        in_this_mode();
    }

    uint64_t found = digest;
    fesetenv(FE_DFL_ENV);
    call_everything(NULL);
    EXPECT(digest == found);
    return 0;
}
