"""Small networks, each of which takes the algorithm somewhere in particular."""

import compactflow as cf


def network(text):
    """`sa:3 at:2` is s→a with capacity 3 and a→t with capacity 2."""
    arcs = [(word[0], word[1], int(word[3:])) for word in text.split()]
    return cf.Network(arcs, "s", "t", vertices=sorted({*text} - {*"0123456789: "}))


# At Δ = 8: V_A = {a}, V_SC = {s, b, t}, and the abundant pseudoarc b→c→d→e→t.
PIPE = network("sa:8 ab:100 bc:100 cd:100 de:100 et:100")
# At Δ = 8: the small pseudoarc b→c→t, after which 7 units go back to s.
NARROW_PIPE = network("sa:8 ab:8 bc:1 ct:1")
GAP = network("sa:4 ab:4 bc:4 ct:1")
RAISE = network("sa:3 sb:3 ba:3 at:1")
MISSED_PATH = network("sa:8 ab:8 bc:8 cd:1 ct:1 dt:1")
STRANDED = network("sa:3 ab:8 bc:8 cd:1 ce:2 de:1 et:1")
HUB = network("sa:9 ab:1 ac:2 ad:3 ae:4 af:5 bt:1 ct:1 dt:1 et:1 ft:1")
TWO_PIPES = network("sa:8 sg:8 ab:99 gc:99 bd:99 ce:99 dt:99 ef:99 ft:8")
# The vertices that the first attempt misses, x and y, are the last of several interior ones.
LONG_DETOUR = network("sa:8 ab:8 bc:8 cx:1 ct:1 xy:1 yt:1 de:1 ef:1 fg:1")
