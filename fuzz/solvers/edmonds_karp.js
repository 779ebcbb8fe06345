// Edmonds and Karp's algorithm. Reads a DIMACS network from standard input; prints the value.
const fs = require("fs");

class EdmondsKarp {
  static main() {
    const solver = new this();
    for (const line of fs.readFileSync(0, "utf8").split("\n")) solver.read(line.split(" "));
    console.log(String(solver.run()));
  }

  read([kind, first, second, third]) {
    if (kind === "p") this.arcsAt = Array.from({ length: Number(second) + 1 }, () => []);
    if (kind === "n") this[second === "s" ? "source" : "sink"] = Number(first);
    if (kind === "a") {
      const arc = { tail: Number(first), head: Number(second), capacity: BigInt(third), flow: 0n };
      this.arcsAt[arc.tail].push(arc);
      this.arcsAt[arc.head].push(arc);
    }
  }

  other(arc, end) {
    return end === arc.tail ? arc.head : arc.tail;
  }

  residualTo(arc, end) {
    return end === arc.head ? arc.capacity - arc.flow : arc.flow;
  }

  before(arc, end) {
    return this.other(arc, end);
  }

  search() {
    this.arcTo = new Map([[this.source, null]]);
    for (const vertex of this.arcTo.keys())
      for (const arc of this.arcsAt[vertex]) {
        const next = this.other(arc, vertex);
        if (!this.arcTo.has(next) && this.residualTo(arc, next) > 0n) this.arcTo.set(next, arc);
      }
    return this.arcTo.has(this.sink);
  }

  alongPath(visit) {
    for (let end = this.sink; end !== this.source; end = this.before(this.arcTo.get(end), end))
      visit(this.arcTo.get(end), end);
  }

  run() {
    let value = 0n;
    while (this.search()) {
      let amount = null;
      this.alongPath((arc, end) => {
        const residual = this.residualTo(arc, end);
        if (amount === null || residual < amount) amount = residual;
      });
      this.alongPath((arc, end) => (arc.flow += end === arc.head ? amount : -amount));
      value += amount;
    }
    return value;
  }
}

module.exports = EdmondsKarp;
if (require.main === module) EdmondsKarp.main();
