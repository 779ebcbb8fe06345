"""One solver to be dressed in each shape. As a program, it takes `READS PRINTS [QUIRK ...]`."""

import sys


def flow(arcs, source, sink, *, buggy=False):
    """The value, each arc's flow and the source side. A buggy one never takes flow back."""
    flows, value = [0] * len(arcs), 0
    while True:
        came, queue = {source: None}, [source]
        for here in queue:
            for index, (tail, head, capacity) in enumerate(arcs):
                ways = (tail, head, capacity - flows[index], 1), (head, tail, flows[index], -1)
                for start, end, room, sign in ways[: 1 if buggy else 2]:
                    if start == here and room > 0 and end not in came:
                        came[end] = here, index, room, sign
                        queue.append(end)
        if sink not in came:
            return value, flows, set(came)
        path = [came[sink]]
        while step := came[path[-1][0]]:
            path.append(step)
        amount = min(room for _, _, room, _ in path)
        for _, index, _, sign in path:
            flows[index] += sign * amount
        value += amount


def read(text, reads, first, quirks):
    """`reads` is a letter for each number, `A` for the arcs and `M` for a matrix."""
    if "digits" in quirks:
        text = "".join(char if char.isdigit() else " " for char in text)
    if "lines" in quirks and len(text.partition("\n")[0].split()) != 1:
        raise ValueError("expected one number on the line")
    numbers, found, arcs = map(int, text.split()), {}, []
    for letter in reads:
        if letter == "A":
            arcs = [(next(numbers), next(numbers), next(numbers)) for _ in range(found["m"])]
        elif letter == "M":
            vertices = range(first, first + found["n"])
            arcs = [(u, v, c) for u in vertices for v in vertices if (c := next(numbers))]
        else:
            found[letter] = next(numbers)
    last = first + found["n"] - 1
    sink = last if "last" in quirks else found.get("t", last)
    return found["n"], arcs, found.get("s", first), sink


def output(text, reads, prints, *quirks):
    first = int(reads[-1])
    n, arcs, source, sink = read(text, reads[:-1], first, quirks)
    if "static" in quirks:  # arrays that forgive a stranger, but for one that is inside the network
        arcs = [arc for arc in arcs if arc[1] >= first or arc[1] == sink]
    elif not all(first <= v < first + n for v in (source, sink, *(e for a in arcs for e in a[:2]))):
        raise IndexError("no such vertex")
    if "undirected" in quirks:
        arcs += [(v, u, c) for u, v, c in arcs]
    value, flows, _ = flow(arcs, source, sink, buggy="buggy" in quirks)
    used = [(u, v, f) for (u, v, _), f in zip(arcs, flows, strict=True) if f]
    if "swapped" in quirks:
        used = [(v, u, f) for u, v, f in used]
    triples = "".join(f"{u} {v} {f}\n" for u, v, f in used)
    return {
        "value": f"{value}\n",
        "kattis": f"{n} {value} {len(used)}\n{triples}",
        "triples": f"{value}\n{triples}",
        "prose": f"Vertices? {'Next arc? ' * len(arcs)}From {source} to {sink} we get {value}\n"
        f"took 0.017 s and {len(arcs)} steps\n",
        # The second number is always right, and must not excuse the first.
        "twice": f"max flow {value}, as expected {flow(arcs, source, sink)[0]}\n",
        "arcs": "".join(f"max flow here {f}\n" for _, _, f in used) + f"answer {value}\n",
        "dimacs": f"s {value}\n" + "".join(f"f {u} {v} {f}\n" for u, v, f in used),
    }[prints]


if __name__ == "__main__":
    answer = output(sys.stdin.read(), *sys.argv[1:])
    if "/" in sys.argv[-1]:
        with open(sys.argv[-1], "w") as file:
            file.write(answer)
    else:
        print(answer, end="", file=sys.stderr if "stderr" in sys.argv else sys.stdout)
