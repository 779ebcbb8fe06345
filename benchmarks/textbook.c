/* The textbook algorithms, whose growth is known: `textbook NAME < network.max`.
 * It prints the value. A second argument makes it print instead how many arcs it looked at. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef long long number;
#define INFINITE 0x7fffffffffffffffLL
#define EACH_ARC(arc, u) for (int arc = first[u]; arc >= 0 && ++steps; arc = next[arc])

/* The reverse of arc k is arc k ^ 1. */
static int n, source, sink, *first, *next, *head;
static int *label, *current, *queue, *parent;
static number *residual, *excess, steps;

static number least(number a, number b) { return a < b ? a : b; }
static void send(int arc, number amount) { residual[arc] -= amount, residual[arc ^ 1] += amount; }
static int *integers(int count) { return calloc(count + 1, sizeof(int)); }

static void read_network(void) {
    char line[200], role;
    int m, u, v, arcs = 0;
    number capacity;
    while (fgets(line, sizeof line, stdin)) {
        if (sscanf(line, "a %d %d %lld", &u, &v, &capacity) == 3) {
            head[arcs] = v - 1, residual[arcs] = capacity;
            next[arcs] = first[u - 1], first[u - 1] = arcs++;
            head[arcs] = u - 1, next[arcs] = first[v - 1], first[v - 1] = arcs++;
        } else if (sscanf(line, "n %d %c", &u, &role) == 2) {
            *(role == 's' ? &source : &sink) = u - 1;
        } else if (sscanf(line, "p max %d %d", &n, &m) == 2) {
            first = memset(integers(n), -1, n * sizeof(int));
            label = integers(n), current = integers(n), queue = integers(n), parent = integers(n);
            next = integers(2 * m), head = integers(2 * m);
            residual = calloc(2 * m + 1, sizeof(number)), excess = calloc(n, sizeof(number));
        }
    }
}

/* Labels the unlabelled vertices by breadth-first search from `root`, or backward to it. */
static void search(int root, int backward) {
    int end = 0;
    queue[end++] = root;
    for (int at = 0; at < end; at++) {
        EACH_ARC(arc, queue[at]) {
            if (residual[arc ^ backward] && label[head[arc]] < 0) {
                label[head[arc]] = label[queue[at]] + 1, parent[head[arc]] = arc;
                queue[end++] = head[arc];
            }
        }
    }
}

static void clear_labels(void) { memset(label, -1, n * sizeof(int)); }

static int find_levels(void) {
    clear_labels();
    label[source] = 0;
    search(source, 0);
    return label[sink] >= 0;
}

static number any_path(int u, number limit) {
    if (u == sink) return limit;
    label[u] = 0;
    EACH_ARC(arc, u) {
        if (!residual[arc] || label[head[arc]] == 0) continue;
        number amount = any_path(head[arc], least(limit, residual[arc]));
        if (amount) return send(arc, amount), amount;
    }
    return 0;
}

static number ford_fulkerson(void) {
    number value = 0, amount;
    while (clear_labels(), amount = any_path(source, INFINITE)) value += amount;
    return value;
}

static number edmonds_karp(void) {
    number value = 0;
    while (find_levels()) {
        number amount = INFINITE;
        for (int v = sink; v != source; v = head[parent[v] ^ 1])
            amount = least(amount, residual[parent[v]]);
        for (int v = sink; v != source; v = head[parent[v] ^ 1]) send(parent[v], amount);
        value += amount;
    }
    return value;
}

static number level_path(int u, number limit, int has_current_arc) {
    if (u == sink) return limit;
    for (int arc = has_current_arc ? current[u] : first[u]; arc >= 0; arc = next[arc]) {
        steps++, current[u] = arc;
        if (!residual[arc] || label[head[arc]] != label[u] + 1) continue;
        number amount = level_path(head[arc], least(limit, residual[arc]), has_current_arc);
        if (amount) return send(arc, amount), amount;
    }
    label[u] = -1; /* a dead end */
    return 0;
}

static number dinic(int has_current_arc) {
    number value = 0, amount;
    while (find_levels()) {
        memcpy(current, first, n * sizeof(int));
        while ((amount = level_path(source, INFINITE, has_current_arc))) value += amount;
    }
    return value;
}

/* Active vertices wait in one queue for each label, or all in queue 0 under the FIFO rule. */
static int by_label, highest, *front, *back, *behind;

static void activate(int u) {
    int rank = by_label ? label[u] : 0;
    *(front[rank] < 0 ? &front[rank] : &behind[back[rank]]) = u;
    back[rank] = u, behind[u] = -1;
    if (rank > highest) highest = rank;
}

static int next_active(void) {
    while (highest >= 0 && front[highest] < 0) highest--;
    if (highest < 0) return -1;
    int u = front[highest];
    front[highest] = behind[u];
    return u;
}

static void push(int u, int arc) {
    int v = head[arc];
    number amount = least(excess[u], residual[arc]);
    if (amount && !excess[v] && v != source && v != sink) activate(v);
    send(arc, amount), excess[u] -= amount, excess[v] += amount;
}

static void global_relabel(void) {
    clear_labels();
    label[sink] = 0, label[source] = n;
    search(sink, 1), search(source, 1);
    memset(front, -1, 2 * n * sizeof(int));
    for (int u = 0; u < n; u++) {
        current[u] = first[u];
        if (label[u] < 0) label[u] = 2 * n - 1;
        if (excess[u] && u != source && u != sink) activate(u);
    }
}

static number push_relabel(int highest_first, int has_heuristic) {
    by_label = highest_first;
    front = memset(integers(2 * n), -1, 2 * n * sizeof(int));
    back = integers(2 * n), behind = integers(n);
    memcpy(current, first, n * sizeof(int));
    label[source] = n, excess[source] = INFINITE;
    EACH_ARC(arc, source) if (head[arc] != source) push(source, arc);
    for (int relabels = n, u;;) {
        if (has_heuristic && relabels >= n) global_relabel(), relabels = 0;
        if ((u = next_active()) < 0) return excess[sink];
        while (excess[u]) {
            int arc = current[u];
            steps++;
            if (arc < 0) {
                int lowest = 2 * n;
                EACH_ARC(out, u) if (residual[out]) lowest = least(lowest, label[head[out]]);
                label[u] = lowest + 1, current[u] = first[u], relabels += has_heuristic;
            } else if (residual[arc] && label[u] == label[head[arc]] + 1) {
                push(u, arc);
            } else {
                current[u] = next[arc];
            }
        }
    }
}

int main(int count, char **words) {
    const char *name = count > 1 ? words[1] : "";
    number value;
    read_network();
    if (!strcmp(name, "ford-fulkerson")) value = ford_fulkerson();
    else if (!strcmp(name, "edmonds-karp")) value = edmonds_karp();
    else if (!strcmp(name, "dinic")) value = dinic(1);
    else if (!strcmp(name, "dinic-rescanning")) value = dinic(0);
    else if (!strcmp(name, "fifo")) value = push_relabel(0, 0);
    else if (!strcmp(name, "fifo-global")) value = push_relabel(0, 1);
    else if (!strcmp(name, "highest")) value = push_relabel(1, 0);
    else if (!strcmp(name, "highest-global")) value = push_relabel(1, 1);
    else return fprintf(stderr, "there is no algorithm '%s'\n", name), 2;
    printf("%lld\n", count > 2 ? steps : value);
    return 0;
}
