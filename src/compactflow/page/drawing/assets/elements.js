// Making elements. Text enters the page only as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const html = (tag, attributes, ...children) =>
  fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// Our own words, with d_h, V_SC and the like given to `subscript`.
function subscripted(text, subscript = (letters) => html("sub", {}, letters)) {
  return text
    .split(/(?<=\b[dVG])_(SC|[hℓACf])(?!\w)/)
    .map((piece, index) => (index % 2 ? subscript(piece) : piece));
}

const vertexName = (name) => html("bdi", { class: "name" }, name);

// A sentence from wording.py: names and others' words stand between isolate marks.
function prose(text) {
  return text.split(/([\u2066\u2068][^\u2069]*\u2069)/).flatMap((piece, index) => {
    if (index % 2 === 0) return subscripted(piece);
    const inside = piece.slice(1, -1);
    return piece[0] === "\u2068" ? vertexName(inside) : html("bdi", {}, inside);
  });
}

function table(head, rows) {
  const line = (tag, cells) => html("tr", {}, ...cells.map((c) => html(tag, {}, ...[c].flat())));
  const body = html("tbody", {});
  for (const row of rows) body.append(line("td", row));
  return html("table", {}, html("thead", {}, line("th", head.map((h) => subscripted(h)))), body);
}

