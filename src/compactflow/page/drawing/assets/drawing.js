// One scene as SVG. All coordinates and all text come ready from Python.

const LINE_HEIGHT = 16;
const BADGES = {
  source: "source",
  sink: "sink",
  active: "V_A",
  compact: "V_SC",
  promoted: "↑ V_SC",
  interior: "interior",
};

// A tspan that moves down has to be followed by one that moves back up.
function svgWords(text) {
  const pieces = subscripted(text, (letters) => svg("tspan", { class: "sub", dy: 3 }, letters));
  return pieces.map((piece, k) => (k && k % 2 === 0 ? svg("tspan", { dy: -3 }, piece) : piece));
}

const rectangle = (x, y, width, height, attributes) =>
  svg("rect", { x: x - width / 2, y: y - height / 2, width, height, ...attributes });

const textLines = (x, top, lines) =>
  lines.map((line, k) => svg("text", { x, y: top + 12.5 + k * LINE_HEIGHT }, ...svgWords(line)));

const pillHeight = (lines) => lines.length * LINE_HEIGHT + 2;

function pill(x, top, lines, classes) {
  const width = Math.max(...lines.map((line) => line.length)) * 7.3 + 10;
  const height = pillHeight(lines);
  const frame = rectangle(x, top + height / 2, width, height, { rx: 6 });
  return svg("g", { class: `pill ${classes}` }, frame, ...textLines(x, top + 1, lines));
}

function badge(x, y, text, classes) {
  const width = text.replace("_", "").length * 6 + 12;
  const words = svg("text", { x, y: y + 3 }, ...svgWords(text));
  return svg("g", { class: `badge ${classes}` }, rectangle(x, y, width, 15, { rx: 7.5 }), words);
}

const curves = (route) => `${route[0]} C${route.slice(1).join(" ")}`;
const directed = (route, against) => (against ? [...route].reverse() : route);

function arrowhead(route, length) {
  const [[fromX, fromY], [x, y]] = [route.at(-4), route.at(-1)];
  const angle = (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI;
  return svg("path", {
    class: "head",
    d: `M0,0 L${-length},${length * 0.48} V${-length * 0.48} Z`,
    transform: `translate(${x},${y}) rotate(${angle})`,
  });
}

// The route, stopping short of its last point so that the arrowhead stays sharp.
function shaft(route) {
  const [[fromX, fromY], [x, y]] = [route.at(-4), route.at(-1)];
  const share = 7 / Math.hypot(x - fromX, y - fromY);
  return `M${curves(route.slice(0, -3))} L${x + (fromX - x) * share},${y + (fromY - y) * share}`;
}

function arcShape(route, cell) {
  const line = svg("path", { class: "line", d: shaft(route) });
  const shape = svg("g", { class: `arc ${cell.load} ${cell.place}` }, line);
  if (cell.place === "cut") shape.append(svg("path", { class: "core", d: shaft(route) }));
  shape.append(arrowhead(route, cell.place === "cut" ? 13 : 9.5));
  return shape;
}

// Drawn in the direction in which the step uses the arc, which may be against it.
function markShape(route) {
  return svg(
    "g",
    { class: "mark" },
    svg("path", { class: "glow", d: shaft(route) }),
    svg("path", { class: "beads", d: shaft(route) }),
    arrowhead(route, 15),
  );
}

// A band under the arcs of the path. It passes beneath the interior vertices.
function bandShape(routes) {
  const d = `M${routes.map(curves).join(" L")}`;
  const layers = ["edge", "body"].map((layer) => svg("path", { class: layer, d }));
  return svg("g", { class: "band" }, ...layers);
}

function vertexShape({ name, brief, box }, cell, { marked, side }) {
  const [x, y, width, height] = box;
  const top = y - height / 2;
  const rx = cell.role === "source" || cell.role === "sink" ? 14 : 7;
  const shape = svg("g", { class: `vertex ${cell.role} ${side} ${marked ? "marked" : ""}` });
  const facts = ["excess", "d_h", "d_ℓ"].map((key, k) => cell.exact[k] && `${key} = ${cell.exact[k]}`);
  shape.append(svg("title", {}, [name, ...facts].filter(Boolean).join("\n")));
  const ring = { class: "ring", rx: rx + 5 };
  if (marked) shape.append(rectangle(x, y, width + 10, height + 10, ring));
  shape.append(rectangle(x, y, width, height, { class: "box", rx }));
  const nameY = y + 6 - (cell.lines.length * LINE_HEIGHT) / 2;
  shape.append(svg("text", { class: "name", x, y: nameY, "data-room": width - 14 }, brief));
  const lines = textLines(x, nameY + 2, cell.lines);
  if (cell.exact[0]) lines[0].classList.add(cell.holds ? "holds" : "idle");
  shape.append(...lines);
  if (cell.gauge !== null) shape.append(gaugeShape(x, top + height - 5, width - 16, cell.gauge));
  const label = BADGES[cell.role] ?? (side && "source side");
  if (label) shape.append(badge(x, top - 1, label, cell.role));
  return shape;
}

function gaugeShape(x, y, width, share) {
  const bar = (length, part) => svg("path", { class: part, d: `M${x - width / 2},${y} h${length}` });
  const notch = svg("path", { class: "notch", d: `M${x},${y - 2.5} v5` });
  return svg("g", { class: "gauge" }, bar(width, "room"), bar(width * share, "held"), notch);
}

function pseudoarcRoutes(figure, { arcs }) {
  return arcs.map(([arc, against]) => directed(figure.arcs[arc].route, against));
}

// An arc's label, and below it those of the pseudoarcs that start with it.
function labelShapes(figure, scene, arc, marks) {
  const cell = scene.arcs[arc];
  const isIn = (list, index) => (list.some(([marked]) => marked === index) ? "marked" : "");
  const pills = [[cell, `${cell.load} ${cell.place} ${isIn(marks.arcs, arc)}`]];
  scene.pseudoarcs.forEach((pseudoarc, k) => {
    if (pseudoarc.arcs[0]?.[0] === arc) pills.push([pseudoarc, `tag ${isIn(marks.pseudoarcs, k)}`]);
  });
  const [x, y] = figure.arcs[arc].box;
  let top = y - pills.reduce((total, [{ lines }]) => total + pillHeight(lines) + 1, -1) / 2;
  return pills.map(([{ lines, exact }, classes]) => {
    const shape = pill(x, top, lines, classes);
    shape.append(svg("title", {}, exact.filter(Boolean).join(" of ")));
    top += pillHeight(lines) + 1;
    return shape;
  });
}

function drawScene(figure, scene, marks, tone) {
  const routesOf = (k) => pseudoarcRoutes(figure, scene.pseudoarcs[k]);
  const marked = [
    ...marks.arcs.map(([arc, against]) => directed(figure.arcs[arc].route, against)),
    ...marks.pseudoarcs.flatMap(([k, against]) => routesOf(k).map((r) => directed(r, against))),
  ];
  const vertices = figure.vertices.map((vertex, u) =>
    vertexShape(vertex, scene.vertices[u], {
      marked: marks.vertices.includes(u),
      side: scene.cut?.includes(u) ? "inside" : "",
    }),
  );
  return svg(
    "svg",
    { viewBox: `0 0 ${figure.size.join(" ")}`, class: tone, role: "img", "aria-label": "Network" },
    ...scene.pseudoarcs.map((_, k) => bandShape(routesOf(k))),
    ...figure.arcs.map(({ route }, arc) => arcShape(route, scene.arcs[arc])),
    ...vertices,
    ...marked.map(markShape),
    ...figure.arcs.flatMap((_, arc) => labelShapes(figure, scene, arc, marks)),
  );
}

// Python can only estimate the width of a name in the reader's font.
function squeezeNames(drawing) {
  const names = [...drawing.querySelectorAll("text.name")];
  for (const name of names.filter((text) => text.getComputedTextLength() > +text.dataset.room)) {
    fill(name, { textLength: name.dataset.room, lengthAdjust: "spacingAndGlyphs" }, []);
  }
}

// Each entry of the legend: the role, load or place that it explains, a sample, and its meaning.
function legendEntries() {
  const route = [[1, 9], [1, 9], [16, 9], [16, 9], [16, 9], [27, 9], [27, 9]];
  const box = (role) =>
    svg("g", { class: `vertex ${role}` }, rectangle(14, 9, 22, 14, { class: "box", rx: 4 }));
  return [
    ["active", box("active"), "V_A, active"],
    ["compact", box("compact"), "V_SC, also in G_C"],
    ["promoted", box("promoted"), "↑ promoted"],
    ["interior", box("interior"), "interior"],
    ["pseudoarc", bandShape([route]), "pseudoarc"],
    ["used", arcShape(route, { load: "used", place: "" }), "flow"],
    ["full", arcShape(route, { load: "full", place: "" }), "full"],
    ["marked", markShape(route), "this step"],
    ["cut", box("inside"), "source side"],
    ["cut", arcShape(route, { load: "full", place: "cut" }), "cut"],
  ];
}

