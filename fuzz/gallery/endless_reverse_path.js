// A path is walked back by each arc's tail, so the walk never gets past a reverse arc.
const EdmondsKarp = require("../solvers/edmonds_karp.js");

class Faulty extends EdmondsKarp {
  before(arc) {
    return arc.tail;
  }
}

Faulty.main();
