/* The value is printed as a double, to six digits. */
#define PRINT_VALUE(value) printf("s %g\n", (double)(value))
#include "../solvers/dinic.c"
