// Moving through the steps.

const PLAY_INTERVAL = 1400;
const SMALLEST_FIT = 0.62; // a drawing that would be smaller starts at SCROLLING_SCALE
const SCROLLING_SCALE = 0.78;
const LARGEST_FIT = 1.35;

const story = JSON.parse(byId("story").textContent);
const { steps } = story;
const viewport = byId("viewport");
const chapters = chaptersOf(steps);
let current = 0;
let zoom = "legible"; // or "fit", or a scale
let player = null;
let addressTimer = null;

// Each scene arrives with only the cells that changed since its figure was last shown.
function completeScenes() {
  const latest = story.figures.map(() => ({ vertices: [], arcs: [] }));
  for (const { scene } of steps.filter((step) => step.scene)) {
    for (const key of ["vertices", "arcs"]) {
      scene[key] = Object.assign([...latest[scene.figure][key]], scene[key]);
    }
    latest[scene.figure] = scene;
  }
}

function chaptersOf(steps) {
  const found = [];
  steps.forEach(({ chapter: name, tone }, start) => {
    if (found.at(-1)?.name !== name) found.push({ name, start, length: 0, tone });
    found.at(-1).length += 1;
    if (tone !== "plain") found.at(-1).tone = tone;
  });
  return found;
}

function go(index) {
  current = Math.max(0, Math.min(index, steps.length - 1));
  const step = steps[current];
  const figure = story.figures[step.scene?.figure];
  for (const id of ["stage", "values"]) byId(id).hidden = !figure;
  if (figure) showScene(figure, step);
  showNarration(step);
  showPseudoarcs(figure, step.scene?.pseudoarcs ?? []);
  showChecks(step.checked.map((k) => story.checks[k]));
  showPosition();
}

function showScene(figure, { scene, marks, tone, chapter }) {
  const drawing = drawScene(figure, scene, marks, tone);
  const { scrollLeft, scrollTop } = viewport;
  viewport.replaceChildren(drawing);
  squeezeNames(drawing);
  byId("legend").className = tone;
  resize();
  viewport.scrollTo(scrollLeft, scrollTop);
  follow(drawing);
  byId("chapter").replaceChildren(chapter);
  byId("delta").replaceChildren(scene.delta ? `Δ = ${scene.delta}` : "");
  if (byId("values").open) showValues(figure, scene);
}

function showPosition() {
  const [atFirst, atLast] = [current === 0, current === steps.length - 1];
  byId("slider").value = current;
  byId("position").replaceChildren(`Step ${current + 1} of ${steps.length}`);
  for (const id of ["first", "previous-phase", "previous"]) byId(id).ariaDisabled = atFirst;
  for (const id of ["next", "next-phase", "last"]) byId(id).ariaDisabled = atLast;
  const here = chapters.findLastIndex(({ start }) => start <= current);
  [...byId("timeline").children].forEach((block, k) => (block.ariaCurrent = k === here));
}

// The viewport keeps one height for the whole story, so that the buttons stay where they are.
function resize() {
  const drawing = viewport.firstChild;
  const tallest = Math.max(innerHeight - 310, 280);
  const fit = ([width, height]) =>
    Math.min((viewport.clientWidth - 2) / width, (tallest - 2) / height, LARGEST_FIT);
  const legible = (size) => (fit(size) < SMALLEST_FIT ? SCROLLING_SCALE : fit(size));
  const needed = Math.max(...story.figures.map(({ size }) => size[1] * legible(size)));
  viewport.style.height = `${Math.min(needed + 18, tallest)}px`;
  const { size } = story.figures[steps[current].scene.figure];
  const scale = { legible: legible(size), fit: fit(size) }[zoom] ?? zoom;
  fill(drawing, { width: size[0] * scale, height: size[1] * scale, "data-scale": scale }, []);
}

// Scroll the drawing, and not the page, until what the step is about is in view.
function follow(drawing) {
  const subjects = [".vertex.marked", ".mark", ".arc.cut", ".vertex.active", ".vertex.source"];
  const shapes = subjects.map((s) => [...drawing.querySelectorAll(s)]).find((all) => all.length);
  const boxes = shapes.map((shape) => shape.getBoundingClientRect());
  const view = viewport.getBoundingClientRect();
  const shift = (near, far) => {
    const low = Math.min(...boxes.map((box) => box[near]));
    const high = Math.max(...boxes.map((box) => box[far]));
    if (low >= view[near] && high <= view[far] - 16) return 0;
    const fits = high - low < view[far] - view[near];
    return ((fits ? low + high : boxes[0][near] + boxes[0][far]) - view[near] - view[far]) / 2;
  };
  viewport.scrollBy(shift("left", "right"), shift("top", "bottom"));
}

function setZoom(wanted) {
  if (!steps[current].scene) return;
  zoom = wanted;
  resize();
  follow(viewport.firstChild);
}

function zoomBy(factor) {
  setZoom(Math.max(0.1, Math.min(viewport.firstChild?.dataset.scale * factor, 4)));
}

function setPlaying(wanted) {
  clearInterval(player);
  player = wanted ? setInterval(playOn, PLAY_INTERVAL) : null;
  byId("play").replaceChildren(wanted ? "Pause" : "Play");
  if (wanted) go(current === steps.length - 1 ? 0 : current + 1);
}

function playOn() {
  go(current + 1);
  if (current === steps.length - 1) setPlaying(false);
}

// A move by the reader. Browsers limit how often the address may change.
function move(index) {
  setPlaying(false);
  go(index);
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", `#${current + 1}`), 400);
}

function layOut() {
  go(current);
  showTimeline(chapters, move);
  showPosition();
}

function goToAddress() {
  go(/^#\d+$/.test(location.hash) ? location.hash.slice(1) - 1 : story.opening);
}

function switchTheme() {
  const root = document.documentElement;
  root.dataset.theme = getComputedStyle(root).colorScheme === "dark" ? "light" : "dark";
}

const ACTIONS = {
  first: () => move(0),
  "previous-phase": () => move(chapters.findLast(({ start }) => start < current)?.start ?? 0),
  previous: () => move(current - 1),
  next: () => move(current + 1),
  "next-phase": () => move(chapters.find(({ start }) => start > current)?.start ?? steps.length),
  last: () => move(steps.length),
  play: () => setPlaying(!player),
  "zoom-out": () => zoomBy(1 / 1.25),
  "zoom-fit": () => setZoom("fit"),
  "zoom-in": () => zoomBy(1.25),
  theme: switchTheme,
};

const KEYS = {
  Home: "first",
  ShiftArrowLeft: "previous-phase",
  ArrowLeft: "previous",
  ArrowRight: "next",
  ShiftArrowRight: "next-phase",
  End: "last",
  p: "play",
  P: "play",
  "-": "zoom-out",
  0: "zoom-fit",
  "+": "zoom-in",
  "=": "zoom-in",
};

function onKey(event) {
  const action = KEYS[(event.shiftKey ? "Shift" : "") + event.key] ?? KEYS[event.key];
  if (action && steps.length > 1 && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    ACTIONS[action]();
  }
}

function onDrag(event) {
  if (event.pointerType === "mouse" && event.buttons === 1 && event.target !== viewport) {
    viewport.scrollBy(-event.movementX, -event.movementY);
  }
}

completeScenes();
showHeading(story);
showLegend(steps);
showPhases(story.phases, chapters, move);
byId("controls").hidden = steps.length < 2;
for (const id of ["previous-phase", "next-phase", "play"]) byId(id).hidden = steps.length < 3;
byId("slider").max = steps.length - 1;
byId("slider").oninput = (event) => move(+event.target.value);
byId("values").ontoggle = () => go(current);
for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = action;
viewport.onpointermove = onDrag;
addEventListener("keydown", onKey);
addEventListener("resize", layOut);
addEventListener("hashchange", goToAddress);
goToAddress();
layOut();
