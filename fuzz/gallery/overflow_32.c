/* Amounts are 32-bit integers. */
#define AMOUNT int
#include "../solvers/dinic.c"
