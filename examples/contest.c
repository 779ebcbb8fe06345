/* Dinic's algorithm as it is written in a contest, with one classic slip.
 * It reads "n m" and m lines "u v c", and prints the maximum flow from 1 to n. */
#include <stdio.h>

#define N 5005
#define M 60005
typedef long long ll;

int n, m, last[N], current[N], level[N], queue[N];
int arcs = 0; /* the slip: arcs i and i ^ 1 are each other's reverse only if this starts at 1 */
int head[M], next[M];
ll room[M];

void add(int u, int v, ll c) {
    head[++arcs] = v, room[arcs] = c, next[arcs] = last[u], last[u] = arcs;
}

int find_levels(void) {
    int end = 0;
    for (int v = 1; v <= n; v++) level[v] = 0, current[v] = last[v];
    level[1] = 1, queue[end++] = 1;
    for (int at = 0; at < end; at++)
        for (int u = queue[at], i = last[u]; i; i = next[i])
            if (room[i] && !level[head[i]]) level[head[i]] = level[u] + 1, queue[end++] = head[i];
    return level[n];
}

ll augment(int u, ll most) {
    if (u == n) return most;
    for (int i; (i = current[u]); current[u] = next[i]) {
        if (!room[i] || level[head[i]] != level[u] + 1) continue;
        ll sent = augment(head[i], most < room[i] ? most : room[i]);
        if (sent) return room[i] -= sent, room[i ^ 1] += sent, sent;
    }
    return 0;
}

int main(void) {
    ll c, value = 0;
    if (scanf("%d %d", &n, &m) != 2) return 1;
    for (int u, v; m-- && scanf("%d %d %lld", &u, &v, &c) == 3;) add(u, v, c), add(v, u, 0);
    while (find_levels())
        while ((c = augment(1, 1LL << 62))) value += c;
    printf("%lld\n", value);
}
