/* The array has room for 2,000 arcs, but each arc takes two places. */
#define ARC_SLOTS(m) ((m) <= 2000 ? 2000 : 2 * (m))
#include "../solvers/dinic.c"
