// Opening a model from the user's computer, and the download menu.
import { button, element, find, notify } from "./dom.js";
import { Progress } from "./pane.js";
import { ask } from "./server.js";

const FORMATS = {
  ".csv": "Table", ".json": "All the numbers", ".svg": "Figure", ".png": "Figure", ".pdf": "Figure",
  ".html": "Page of its own", ".epi": "Fitted model",
};

/** Calls onOpen(name, text). The server decodes the bytes, as it does those of a named file. */
export function openButton({ mostUploadBytes, tooLong }, onOpen) {
  find("#open").onclick = () => find("#open-file").click();
  find("#open-file").onchange = async ({ target }) => {
    const [file] = target.files;
    if (!file) return;
    const { error, text } = file.size > mostUploadBytes ? { error: tooLong } : await ask("text", {}, { file });
    target.value = "";
    notify("open", error, { Close: null });
    if (!error) onOpen(file.name, text);
  };
}

function save(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

async function saveFromServer(name, view, format, { question, file }) {
  const stop = new AbortController(), progress = new Progress(`Preparing ${name}`, () => stop.abort());
  find("#saving").append(progress.element);
  const onProgress = (fraction) => progress.show(fraction);
  const answer = await ask(`${view}?format=${format}`, question, { file, signal: stop.signal, onProgress });
  progress.element.remove();
  notify("download", answer?.error && `There is no ${name}. ${answer.error}`, { Close: null });
  if (answer?.file !== undefined) save(name, Uint8Array.from(atob(answer.file), (letter) => letter.charCodeAt(0)));
}

/**
 * Each time the menu opens, `present()` gives the `model` as a question, the result `shown` in the chosen tab, and the
 * request of a `fit` that is up to date.
 */
export function downloadMenu(present) {
  const menu = find("#downloads");
  const entry = (label, format, action) => {
    const choice = button(label, () => {
      menu.hidePopover();
      action();
    });
    choice.append(" ", element("code", {}, format));
    return choice;
  };
  menu.addEventListener("beforetoggle", ({ newState }) => {
    if (newState !== "open") return;
    const { model, shown, fit } = present(), stem = model.name.replace(/\.[^.]*$/, "");
    const fromServer = (label, view, format, request) =>
      entry(label, format, () => saveFromServer(`${stem}-${view}${format}`, view, format, request));
    menu.replaceChildren(
      element("h2", {}, "The study"),
      entry("Model text", ".epi", () => save(`${stem}.epi`, model.text)),
      fromServer("Model with the sliders' values", "values", ".epi", { question: model }),
      fromServer(fit ? "Report, with the fit" : "Report", "report", ".html", fit ?? { question: model }));
    if (!shown) return;
    const { view, request, answer } = shown;
    menu.append(
      element("h2", {}, find("[role=tab][aria-selected=true]").textContent),
      ...answer.formats.map((format) => fromServer(FORMATS[format] ?? "File", view, format, request)));
  });
}
