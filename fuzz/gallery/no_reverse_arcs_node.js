// Flow is never undone, in a program that is slow to start.
const EdmondsKarp = require("../solvers/edmonds_karp.js");

class Faulty extends EdmondsKarp {
  residualTo(arc, end) {
    return end === arc.head ? arc.capacity - arc.flow : 0n;
  }
}

Faulty.main();
