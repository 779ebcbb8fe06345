/* FIFO push-relabel with the gap heuristic, which writes a trace for compactflow to check.
 *
 *     cc -o traced_fifo traced_fifo.c
 *     ./traced_fifo < pipeline.max | compactflow check-trace pipeline.max -
 *     ./traced_fifo --bug < pipeline.max | compactflow check-trace pipeline.max -
 *
 * It reads a DIMACS network whose capacities add up to less than 2^63.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_VERTICES = 100000, MAX_ARCS = 1000000 };

static int n, source, sink, planted_bug;
static int arcs = 2; /* arc 0 ends a list, and a ^ 1 is the reverse of a */
static int first[MAX_VERTICES + 1], next[2 * MAX_ARCS + 2], head[2 * MAX_ARCS + 2];
static long long residual[2 * MAX_ARCS + 2], excess[MAX_VERTICES + 1];
static int label[MAX_VERTICES + 1], holders[2 * MAX_VERTICES + 1];
static int queue[MAX_VERTICES], front, waiting;

static void push(int u, int a, long long amount) {
    int v = head[a];
    printf("{\"event\":\"push\",\"tail\":%d,\"head\":%d,\"amount\":%lld}\n", u, v, amount);
    if (excess[v] == 0 && v != source && v != sink) queue[(front + waiting++) % n] = v;
    residual[a] -= amount, residual[a ^ 1] += amount;
    excess[u] -= amount, excess[v] += amount;
}

static void lift_over_gap(int gap) {
    const char *comma = "";
    printf("{\"event\":\"gap\",\"label\":%d,\"to\":%d,\"vertices\":[", gap, n + 1);
    for (int v = 1; v <= n; v++) {
        if (label[v] <= gap || label[v] >= n) continue;
        holders[label[v]]--, label[v] = n + 1, holders[n + 1]++;
        printf("%s%d", comma, v);
        comma = ",";
    }
    printf("]}\n");
}

static void relabel(int u) {
    int old = label[u], lowest = 2 * n;
    for (int a = first[u]; a; a = next[a])
        if (residual[a] > 0 && label[head[a]] < lowest) lowest = label[head[a]];
    holders[old]--, label[u] = lowest + 1, holders[label[u]]++;
    printf("{\"event\":\"relabel\",\"vertex\":%d,\"label\":%d}\n", u, label[u]);
    /* The planted bug: counting as if u still held its old label. */
    if (old < n && holders[old] == (planted_bug ? 1 : 0)) lift_over_gap(old);
}

static void discharge(int u) {
    while (excess[u] > 0) {
        for (int a = first[u]; a && excess[u] > 0; a = next[a])
            if (residual[a] > 0 && label[u] == label[head[a]] + 1)
                push(u, a, excess[u] < residual[a] ? excess[u] : residual[a]);
        if (excess[u] > 0) relabel(u);
    }
}

static void need(int condition, const char *what) {
    if (condition) return;
    fprintf(stderr, "traced_fifo: the network needs %s\n", what);
    exit(2);
}

static void add_arc(int u, int v, long long capacity) {
    need(1 <= u && u <= n && arcs < 2 * MAX_ARCS + 2, "vertices from 1 to n, and at most 10^6 arcs");
    head[arcs] = v, residual[arcs] = capacity, next[arcs] = first[u], first[u] = arcs++;
}

static void read_network(void) {
    char line[4096], role;
    int u, v;
    long long capacity;
    while (fgets(line, sizeof line, stdin)) {
        if (sscanf(line, "p max %d", &n) == 1) need(n <= MAX_VERTICES, "at most 10^5 vertices");
        if (sscanf(line, "n %d %c", &u, &role) == 2) *(role == 's' ? &source : &sink) = u;
        if (sscanf(line, "a %d %d %lld", &u, &v, &capacity) == 3 && u != v)
            add_arc(u, v, capacity), add_arc(v, u, 0);
    }
    need(1 <= source && source <= n && 1 <= sink && sink <= n, "a source and a sink");
}

int main(int argc, char **argv) {
    planted_bug = argc > 1 && strcmp(argv[1], "--bug") == 0;
    read_network();
    printf("{\"version\":1,\"profile\":\"push-relabel\"}\n");
    label[source] = n, holders[n] = 1, holders[0] = n - 1;
    for (int a = first[source]; a; a = next[a])
        if (residual[a] > 0) push(source, a, residual[a]);
    while (waiting > 0) {
        int u = queue[front];
        front = (front + 1) % n, waiting--;
        discharge(u);
    }
    printf("{\"event\":\"end\",\"value\":%lld}\n", excess[sink]);
    return 0;
}
