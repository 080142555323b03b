/* One call fills more than 2^31 elements. All but the last stretch of addresses share the same 64 MB of memory. */
#define _GNU_SOURCE
#include <nfwfast.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "expect.h"

int main(void) {
    enum { TAIL = 1001 };
    const int64_t head = 1LL << 31, stretch = 1 << 26;
    float *radii = mmap(NULL, (head + TAIL + 1) * sizeof(float), PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    int shared = memfd_create("radii", 0);
    EXPECT(radii != MAP_FAILED && !ftruncate(shared, stretch));
    for (char *at = (char *)radii; at < (char *)(radii + head); at += stretch) {
        EXPECT(mmap(at, stretch, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_FIXED | MAP_POPULATE, shared, 0) == at);
    }

    nfwfast_profile halo = {10, 1, 0, 1};
    float expected[TAIL + 1] = {0};
    EXPECT(nfwfast_sample_float(&halo, radii, head + TAIL, 1, 0, 0, 0) == NFWFAST_OK);
    EXPECT(nfwfast_sample_float(&halo, expected, TAIL, 1, 0, head, 1) == NFWFAST_OK);
    EXPECT(expected[TAIL - 1] > 0 && !memcmp(radii + head, expected, sizeof expected));
    return 0;
}
