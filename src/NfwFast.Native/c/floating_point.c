#include "host.h"

#ifdef __x86_64__
#include <xmmintrin.h>

/* MXCSR with every exception masked, rounding to nearest, and subnormals kept; and its bits that are flags. */
enum { DEFAULT_MODE = 0x1F80, FLAGS = 0x3F };
#endif

void use_default_floating_point(struct floating_point *host, bool whole) {
    host->whole = whole;
#ifdef __x86_64__
    if (!whole) {
        host->vector_unit = _mm_getcsr();
        if ((host->vector_unit & ~FLAGS) != DEFAULT_MODE) {
            _mm_setcsr(DEFAULT_MODE);
        }
        return;
    }
#endif
    fegetenv(&host->environment);
    fesetenv(FE_DFL_ENV);
}

void restore_floating_point(const struct floating_point *host) {
#ifdef __x86_64__
    if (!host->whole) {
        _mm_setcsr(host->vector_unit);
        return;
    }
#endif
    fesetenv(&host->environment);
}
