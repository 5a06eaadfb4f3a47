// Joins the parts. Every change takes one path: to the draft, to the server for an outline of the model, and from
// there to the headline and the chosen tab.
import { find, notify } from "./dom.js";
import { Editor } from "./editor.js";
import { downloadMenu, openButton } from "./files.js";
import { fitTab } from "./fit.js";
import { Pane } from "./pane.js";
import { catalog, Channel, connection } from "./server.js";
import { Shelf } from "./shelf.js";
import { Sliders } from "./sliders.js";
import { liveTabs, tabList } from "./tabs.js";

const TYPING_PAUSE = 120, RETRY_PAUSE = 1000;
const STOPPED = "The server has stopped. Your edits are kept here: run fracepi serve again to go on.";

const start = await catalog();
// The last model that had no mistake, as { model, outline }. Null while the text has one.
let sound = null;
let isLost = false, typing, retrying;

const shelf = new Shelf(open);
const editor = new Editor(start.keywords, (text) => {
  shelf.change({ text });
  notify("undo");
  clearTimeout(typing);
  typing = setTimeout(refresh, TYPING_PAUSE);
});
const sliders = new Sliders(start.menus.derivative, (settings) => {
  shelf.change({ settings });
  // The results need not wait for an outline of the same shape.
  if (sound && isCurrent(sound.model)) showResults(sound.outline);
  refresh();
});
const outlines = new Channel("outline", { onAnswer: takeOutline });
const headline = new Pane(find("#headline"), "headline", "Finding equilibria");
const tabs = { ...liveTabs(enter), fit: fitTab(start, enter, (estimates) => sliders.set(estimates)) };
const chosenTab = tabList(updateResults);
const panes = [headline, ...Object.values(tabs).flatMap((tab) => tab.panes)];

function currentModel() {
  const { text, name, settings } = shelf.draft;
  return { text, name, settings };
}

/** Whether a model has the draft's text and scenario, which are all that shape its outline. */
function isCurrent({ text, settings }) {
  return text === shelf.draft.text && (settings.scenario ?? null) === (shelf.draft.settings.scenario ?? null);
}

function setSound(value) {
  sound = value;
  for (const panel of document.querySelectorAll("[role=tabpanel]")) panel.inert = !sound;
}

function open(isAnother) {
  editor.text = shelf.draft.text;
  if (isAnother) {
    outlines.cancel();
    setSound(null);
    sliders.show(null, {});
    for (const pane of panes) pane.clear();
    find("#editor").scrollTop = 0;
  }
  refresh();
}

function refresh() {
  outlines.ask({ question: currentModel() });
}

function enter(key, value) {
  shelf.change({ entered: { ...shelf.draft.entered, [key]: value } });
  updateResults();
}

function takeOutline(outline, { question: model }) {
  if (outline.isLost || !isCurrent(model)) return;
  if (outline.error || model.text !== sound?.model.text) editor.mark(outline);
  if (outline.error) {
    setSound(null);
    for (const pane of panes) pane.suspend();
    headline.suspend("The results wait until the model's text is put right.");
    return;
  }
  shelf.draft.settings = Sliders.current(shelf.draft.settings, outline);
  showResults(outline);
  sliders.show(outline, shelf.draft.settings);
  document.title = `${outline.title ?? model.name} · FracEpi`;
}

function showResults(outline) {
  setSound({ model: { ...currentModel(), settings: Sliders.current(shelf.draft.settings, outline) }, outline });
  updateResults();
}

function updateResults() {
  if (!sound) return;
  // Work that nobody can see, or cancel, must not run on. A fit was asked for, so it may.
  for (const [view, tab] of Object.entries(tabs)) if (view !== chosenTab()) tab.panes[0].abandon();
  tabs[chosenTab()].update(sound.model, sound.outline, shelf.draft);
  headline.ask(sound.model);
}

/** Looks for a changed file. If the server has gone, it tries until that is back, and then catches up. */
async function checkIn() {
  const latest = await catalog().catch(() => null);
  if (!latest) return loseTouch();
  notify("connection");
  shelf.stock(latest);
  if (isLost) refresh();
  isLost = false;
}

function loseTouch() {
  isLost = true;
  notify("connection", STOPPED);
  for (const pane of [headline, tabs[chosenTab()].panes[0]]) pane.suspend();
  clearTimeout(retrying);
  retrying = setTimeout(checkIn, RETRY_PAUSE);
}

connection.addEventListener("lost", loseTouch);
addEventListener("focus", checkIn);
openButton(start, (name, text) => shelf.add(name, text));
downloadMenu(() => ({
  model: currentModel(),
  shown: tabs[chosenTab()].panes.findLast((pane) => pane.shown)?.shown,
  fit: tabs.fit.requestFor(currentModel()),
}));
shelf.stock(start);
document.body.inert = false;
