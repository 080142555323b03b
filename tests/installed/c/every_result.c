/* Writes the instruction set to standard error, and a result of every function to standard output. It is C and C++
 * alike. */
#include "every_function.h"

static void keep(void) {
    fwrite(x, sizeof x, 1, stdout);
    fwrite(v, sizeof v, 1, stdout);
}

int main(void) {
    fputs(nfwfast_instruction_set(), stderr);
    make_inputs();
    call_every_function();
    return 0;
}
