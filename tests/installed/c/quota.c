/* Prints the CPU quota, in cores, that the library would find for the process whose /proc folder is the argument. */
#include "../../../src/NfwFast.Native/c/system_linux.c"

int main(int argc, char **argv) { return argc != 2 || printf("%d\n", quota_of_process(argv[1])) < 0; }
