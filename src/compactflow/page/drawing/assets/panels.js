// The text around the drawing.

function showHeading(story) {
  byId("title").append(...prose(story.title));
  document.title = `${byId("title").textContent} – compactflow`;
  byId("summary").append(...prose(story.summary));
  for (const [lead, text] of story.notes) {
    byId("notes").append(html("p", { class: "note" }, html("b", {}, `${lead}. `), ...prose(text)));
  }
  for (const entry of byId("glossary").querySelectorAll("dt, dd")) {
    for (const node of [...entry.childNodes].filter((child) => child instanceof Text)) {
      node.replaceWith(...subscripted(node.data));
    }
  }
}

// It explains all that any step shows, so that it keeps one size.
function showLegend(steps) {
  const shown = new Set();
  for (const { scene, marks } of steps.filter((step) => step.scene)) {
    for (const { role } of scene.vertices) shown.add(role);
    for (const { load } of scene.arcs) shown.add(load);
    if (scene.cut) shown.add("cut");
    if (scene.pseudoarcs.length) shown.add("pseudoarc");
    if (marks.arcs.length) shown.add("marked");
  }
  for (const [, sample, meaning] of legendEntries().filter(([key]) => shown.has(key))) {
    const picture = svg("svg", { viewBox: "0 0 28 18" }, sample);
    byId("legend").append(html("li", {}, picture, html("span", {}, ...subscripted(meaning))));
  }
}

function showNarration(step) {
  const topic = byId("topics").content.querySelector(`[data-topic="${step.topic}"]`);
  byId("narration").dataset.tone = step.tone;
  byId("headline").replaceChildren(...prose(step.headline));
  byId("sentence").replaceChildren(...prose(step.sentence));
  byId("output").replaceChildren(step.output);
  byId("background").replaceChildren(...subscripted(step.scene && topic ? topic.textContent : ""));
}

function pathOf(figure, path) {
  return path.flatMap((u) => [" → ", vertexName(figure.vertices[u].name)]).slice(1);
}

// Pseudoarcs can share arcs, so pointing at one in the list hides the others.
function singleOut(chosen) {
  byId("viewport")
    .querySelectorAll(".band")
    .forEach((band, k) => band.classList.toggle("dimmed", chosen !== null && k !== chosen));
}

function showPseudoarcs(figure, pseudoarcs) {
  byId("pseudoarcs").replaceChildren(
    ...pseudoarcs.map(({ path, exact: [flow, capacity] }, k) => {
      const tag = html("b", { class: "tag" }, `P${k + 1}`);
      const item = html("li", {}, tag, ...pathOf(figure, path), ` carries ${flow} of ${capacity}`);
      item.onpointerenter = () => singleOut(k);
      item.onpointerleave = () => singleOut(null);
      return item;
    }),
  );
}

function showChecks(checks) {
  const groups = checks.map(({ operation, clauses, times }) => {
    const items = clauses.map(([name, statement, held]) =>
      html(
        "li",
        { class: held ? "held" : "broken", title: name },
        `${held ? "✓" : "✗"} ${held ? name.replace(`${operation}.`, "") : name}`,
        html("small", {}, statement && ` ${statement}`),
      ),
    );
    const heading = html("h3", {}, operation, times > 1 ? ` × ${times}` : "");
    return html("div", { class: "operation" }, heading, html("ul", {}, ...items));
  });
  const none = html("p", { class: "aside" }, "None: no operation with a contract ends here.");
  byId("clauses").replaceChildren(...(groups.length ? groups : [none]));
}

function showValues(figure, scene) {
  const vertices = figure.vertices.map(({ name }, u) => {
    const { role, exact } = scene.vertices[u];
    const side = scene.cut?.includes(u) && role === "plain" ? "source side" : "";
    return [vertexName(name), subscripted(BADGES[role] ?? side), ...exact];
  });
  const arcs = figure.arcs.map(({ ends }, arc) => [pathOf(figure, ends), ...scene.arcs[arc].exact]);
  byId("values")
    .querySelector(".scrolls")
    .replaceChildren(
      table(["Vertex", "Role", "Excess", "d_h", "d_ℓ"], vertices),
      table(["Arc", "Flow", "Capacity"], arcs),
    );
}

function showPhases([head, ...rows], chapters, go) {
  byId("phases").hidden = !rows.length;
  if (!rows.length) return;
  const linked = rows.map(([number, ...rest]) => {
    const chapter = chapters.find(({ name }) => name === `Phase ${number}`);
    if (!chapter) return [number, ...rest];
    const button = html("button", { title: `Go to phase ${number}` }, number);
    button.onclick = () => {
      go(chapter.start);
      scrollTo(0, 0);
    };
    return [button, ...rest];
  });
  byId("phases").querySelector(".scrolls").append(table(head, linked));
}

// One block for each chapter, as wide as its share of the slider.
function showTimeline(chapters, go) {
  const totalWidth = byId("timeline").clientWidth;
  const total = chapters.reduce((sum, { length }) => sum + length, 0);
  const blocks = chapters.map(({ name, start, length, tone }) => {
    const sign = { setback: "✗", fault: "✗", result: "✓" }[tone] ?? "";
    const title = tone === "setback" ? `${name} fails` : name;
    const number = name.match(/\d+/)?.[0] ?? "";
    const wordings = [title, number].map((words) => `${sign} ${words}`.trim());
    const fits = (text) => text.length * 7.2 + 4 <= (totalWidth * length) / total;
    const block = html("button", { class: tone, title, tabindex: -1 }, wordings.find(fits) ?? sign);
    block.style.flexGrow = length;
    block.onclick = () => go(start);
    return block;
  });
  byId("timeline").replaceChildren(...blocks);
}

