import java.util.Scanner;

/** Reads the layout that its argument spells, as any_layout.c does, but once and with a Scanner. */
public class AnyLayout {
    static long[][] room;

    static long augment(int u, int sink, long most, boolean[] seen) {
        if (u == sink) return most;
        seen[u] = true;
        for (int v = 0; v < room.length; v++) {
            if (room[u][v] == 0 || seen[v]) continue;
            long sent = augment(v, sink, Math.min(most, room[u][v]), seen);
            room[u][v] -= sent;
            room[v][u] += sent;
            if (sent > 0) return sent;
        }
        return 0;
    }

    public static void main(String[] words) {
        Scanner in = new Scanner(System.in);
        String layout = words[0];
        int first = layout.charAt(layout.length() - 1) - '0';
        int[] said = new int[128];
        for (char field : layout.substring(0, layout.length() - 1).toCharArray()) {
            if (field != 'A') {
                said[field] = in.nextInt();
                continue;
            }
            room = new long[said['n']][said['n']];
            for (int i = 0; i < said['m']; i++) room[in.nextInt() - first][in.nextInt() - first] += in.nextLong();
        }
        int source = layout.contains("s") ? said['s'] - first : 0;
        int sink = layout.contains("s") ? said['t'] - first : room.length - 1;
        long value = 0, sent;
        while (source != sink && (sent = augment(source, sink, Long.MAX_VALUE, new boolean[room.length])) > 0) value += sent;
        System.out.println("The maximum flow is " + value);
    }
}
