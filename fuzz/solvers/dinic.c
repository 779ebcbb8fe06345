/* Dinic's algorithm. Reads a DIMACS network from a file or standard input; prints its solution. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef AMOUNT
#define AMOUNT long long
#endif
#ifndef PRINT_VALUE
#define PRINT_VALUE(value) printf("s %lld\n", (long long)(value))
#endif
#ifndef ARC_SLOTS
#define ARC_SLOTS(m) (2 * (m))
#endif

typedef struct {
    int head, next;
    AMOUNT residual;
} Arc;

static Arc *arcs; /* the reverse of arc k is arc k ^ 1 */
static int n, count, source, sink, *first, *current, *level, *queue;

static void add(int tail, int head, AMOUNT capacity) {
    arcs[count] = (Arc){head, first[tail], capacity};
    first[tail] = count++;
}

static int find_levels(void) {
    int end = 0;
    memset(level, -1, (n + 1) * sizeof *level);
    level[queue[end++] = source] = 0;
    for (int i = 0; i < end; i++)
        for (int k = first[queue[i]]; k >= 0; k = arcs[k].next)
            if (arcs[k].residual > 0 && level[arcs[k].head] < 0)
                level[queue[end++] = arcs[k].head] = level[queue[i]] + 1;
    return level[sink] >= 0;
}

/* Sends flow along one path, and returns how much. A negative limit is no limit. */
static AMOUNT send(int tail, AMOUNT limit) {
    if (tail == sink) return limit;
    for (int *k = &current[tail]; *k >= 0; *k = arcs[*k].next) {
        Arc *arc = &arcs[*k];
        if (arc->residual <= 0 || level[arc->head] != level[tail] + 1) continue;
        AMOUNT sent = send(arc->head, limit < 0 || arc->residual < limit ? arc->residual : limit);
        if (sent > 0) {
            arc->residual -= sent;
            arcs[*k ^ 1].residual += sent;
            return sent;
        }
    }
    return 0;
}

static void read_network(FILE *file) {
    char *line = NULL, role;
    size_t size = 0;
    int m, tail, head;
    long long capacity;
    while (getline(&line, &size, file) > 0) {
        if (sscanf(line, "p max %d %d", &n, &m) == 2) {
            first = malloc(4 * (n + 1) * sizeof *first);
            current = first + n + 1, level = current + n + 1, queue = level + n + 1;
            memset(first, -1, (n + 1) * sizeof *first);
            arcs = malloc(ARC_SLOTS(m) * sizeof *arcs);
        } else if (sscanf(line, "n %d %c", &tail, &role) == 2) {
            *(role == 's' ? &source : &sink) = tail;
        } else if (sscanf(line, "a %d %d %lld", &tail, &head, &capacity) == 3) {
            add(tail, head, capacity);
            add(head, tail, 0);
        }
    }
    free(line);
}

int main(int argc, char **argv) {
    FILE *file = argc > 1 ? fopen(argv[1], "r") : stdin;
    if (!file) return perror(argv[1]), 2;
    read_network(file);
    AMOUNT value = 0;
    while (find_levels()) {
        memcpy(current, first, (n + 1) * sizeof *first);
        for (AMOUNT sent; (sent = send(source, -1)) > 0;) value += sent;
    }
    PRINT_VALUE(value);
    for (int k = 0; k < count; k += 2)
        printf("f %d %d %lld\n", arcs[k + 1].head, arcs[k].head, (long long)arcs[k + 1].residual);
    return 0;
}
