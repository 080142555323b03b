#include <stdio.h>
#include <stdlib.h>

#define EXPECT(condition) \
    if (!(condition)) { \
        fprintf(stderr, "%s:%d: not so: %s\nlast error: %s\n", __FILE__, __LINE__, #condition, nfwfast_last_error()); \
        exit(1); \
    }
