c An answer for pipeline.max that stops short: it is a flow, but not a maximum one.
s 64350
f 1 2 64000
f 1 3 350
f 2 4 64000
f 3 5 350
f 4 6 64000
f 5 7 350
f 6 8 64000
f 7 8 350
