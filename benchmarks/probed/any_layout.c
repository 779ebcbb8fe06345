/* Reads its argument's layout with scanf, again and again until the end of the input, as contest
 * programs do. So it spins on any letter. Each of "nmstT" is a number, A is the arcs, and the last
 * character is the first vertex. */
#include <stdio.h>
#include <string.h>

enum { N = 64 };
int said[128], seen[N];
long long room[N][N];

long long augment(int u, long long most) {
    if (u == said['t']) return most;
    seen[u] = 1;
    for (int v = 0; v < N; v++) {
        long long sent = room[u][v] && !seen[v] ? augment(v, most < room[u][v] ? most : room[u][v]) : 0;
        if (sent) return room[u][v] -= sent, room[v][u] += sent, sent;
    }
    return 0;
}

int main(int count, char **words) {
    char *layout = words[count - 1];
    int first = layout[strlen(layout) - 1] - '0';
    while (scanf("%d", &said[(int)*layout]) != EOF) {
        long long value = 0, c;
        memset(room, 0, sizeof room);
        for (char *field = layout + 1; field[1]; field++) {
            if (*field != 'A') scanf("%d", &said[(int)*field]);
            for (int i = 0, u, v; *field == 'A' && i < said['m']; i++)
                if (scanf("%d %d %lld", &u, &v, &c) == 3) room[u % N][v % N] += c;
        }
        if (!strchr(layout, 's')) said['s'] = first, said['t'] = first + said['n'] - 1;
        while (memset(seen, 0, sizeof seen), c = augment(said['s'] % N, 1LL << 62)) value += c;
        printf("%lld\n", value);
    }
}
