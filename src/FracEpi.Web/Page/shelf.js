// The models on offer and the user's draft of each, kept in the browser. A draft has the `text` in the editor, the
// `base` text that it started from, the sliders' `settings`, and what was `entered` in the tabs' forms.
import { element, find, notify } from "./dom.js";
import { changesAnything } from "./sliders.js";
import { uploads } from "./uploads.js";

const PREFIX = "fracepi 1 draft ", OPTIONS = "fracepi 1 options";

const asTyped = (text) => text.replace(/\r\n?/g, "\n");

export class Shelf {
  /** The draft in the editor. */
  draft;

  #catalog;
  #onOpen;
  #drafts = new Map();

  /** Calls onOpen(isAnother) whenever the draft is replaced by anything but `change`. */
  constructor(onOpen) {
    this.#onOpen = onOpen;
    for (const key of stored(() => Object.keys(localStorage)) ?? []) this.#load(key);
    // Another tab of the browser has saved. Following it keeps the two from overwriting each other.
    addEventListener("storage", ({ key }) => {
      if (this.#load(key) && key === PREFIX + this.draft?.id) this.#show(this.#drafts.get(this.draft.id));
    });
    find("#models").onchange = ({ target }) => this.#open(target.value);
    find("#revert").onclick = () => this.#undoable(`${this.draft.name} is back as it was.`, () => this.#revert());
    find("#forget").onclick = () =>
      this.#undoable(`${this.draft.name} is removed from this browser.`, () => this.#forget());
  }

  /** Takes the server's list of models, at the start and whenever the file on disk may have changed. */
  stock(catalog) {
    const isSameFile = this.#catalog && this.#catalog.served?.id === catalog.served?.id;
    this.#catalog = catalog;
    for (const source of this.#sources) source.text &&= asTyped(source.text);
    if (!isSameFile) this.#open(stored(() => this.#memory.getItem(this.#memoryKey)));
    else if (this.#compareWithSource()) this.#show(this.draft);
  }

  change(changes) {
    this.draft = { ...this.draft, ...changes };
    this.#save(this.draft);
    this.#label();
  }

  /** Opens a text from the user's computer as a draft of its own. */
  add(name, text) {
    this.#open(this.#keep(name, asTyped(text)));
  }

  get #sources() {
    return [this.#catalog.served, ...this.#catalog.examples].filter(Boolean);
  }

  // A new tab opens the model that was named. With none named, it goes on where the last one left off.
  get #memory() {
    return this.#catalog.served ? sessionStorage : localStorage;
  }

  get #memoryKey() {
    return `fracepi 1 open ${this.#catalog.served?.id ?? ""}`;
  }

  #source(id = this.draft.id) {
    return this.#sources.find((source) => source.id === id);
  }

  #open(wanted) {
    const id = this.#drafts.has(wanted) || this.#source(wanted) ? wanted : this.#sources[0].id;
    const { name, text = "", settings: given } = this.#source(id) ?? {};
    const isAnother = id !== this.draft?.id;
    this.draft = this.#drafts.get(id) ?? { id, name, base: text, text, settings: {}, entered: {} };
    // Options on the command line set the sliders in a new tab, and not again at each reload.
    const options = JSON.stringify([id, given]);
    if (given && changesAnything(given) && stored(() => sessionStorage.getItem(OPTIONS)) !== options) {
      stored(() => sessionStorage.setItem(OPTIONS, options));
      this.change({ settings: given });
    }
    stored(() => this.#memory.setItem(this.#memoryKey, id));
    this.#compareWithSource();
    this.#show(this.draft, isAnother);
  }

  // Says whether the text changed. A file that has changed is followed unless that would lose edits.
  #compareWithSource() {
    const { name, base, text } = this.draft, { text: now = base, error } = this.#source() ?? {};
    const conflicts = now !== base && text !== base && text !== now;
    notify("unreadable", error && `${error} The editor holds the last text that it saw.`, { Close: null });
    notify("conflict", conflicts && `${name} has changed on disk since you edited it here.`, {
      "Load the file, and keep my edits as a copy": () => {
        this.#keep(`my edits of ${name}`, this.draft.text);
        this.#revert();
      },
      "Go on with my edits": () => this.change({ base: this.#source().text }),
    });
    if (now === base || conflicts) return false;
    this.change({ base: now, text: now });
    return true;
  }

  #revert() {
    const text = this.#source()?.text ?? this.draft.base;
    this.change({ text, base: text });
    this.#open(this.draft.id);
  }

  #keep(name, text) {
    const draft = { id: `kept:${Date.now()}`, name, base: text, text, settings: {}, entered: {} };
    this.#save(draft);
    return draft.id;
  }

  #forget() {
    this.#drafts.delete(this.draft.id);
    stored(() => localStorage.removeItem(PREFIX + this.draft.id));
    uploads.remove(this.draft.id);
    this.#open();
  }

  #undoable(message, action) {
    const before = this.draft;
    action();
    notify("undo");
    notify("undo", message, {
      Undo: () => {
        this.#save(before);
        this.#open(before.id);
      },
      Close: null,
    });
  }

  #load(key) {
    const draft = key?.startsWith(PREFIX) && stored(() => JSON.parse(localStorage.getItem(key)));
    return typeof draft?.text === "string" && this.#drafts.set(draft.id, draft);
  }

  #save(draft) {
    this.#drafts.set(draft.id, draft);
    const saved = stored(() => localStorage.setItem(PREFIX + draft.id, JSON.stringify(draft)) ?? true);
    notify("storage", !saved && "The browser has no room to keep these edits. Download the model before you leave.");
  }

  #show(draft, isAnother = false) {
    this.draft = draft;
    const { served, examples } = this.#catalog;
    const group = (label, entries, text) => (entries.length === 0 ? [] :
      [element("optgroup", { label }, ...entries.map((entry) => new Option(text(entry), entry.id)))]);
    // A file that was served before is worth listing only for edits that are nowhere else.
    const kept = [...this.#drafts.values()].filter(({ id, text, base }) =>
      !this.#source(id) && (id.startsWith("kept:") || text !== base || id === draft.id));
    find("#models").replaceChildren(
      ...group("Your file", served?.id.startsWith("file:") ? [served] : [], ({ name }) => name),
      ...group("Kept in this browser", kept, ({ id, name }) =>
        (id.startsWith("file:") ? `my edits of ${id.slice("file:".length)}` : name)),
      ...group("Examples", examples, ({ name, title }) => title ?? name));
    find("#models").value = draft.id;
    this.#label();
    this.#onOpen(isAnother);
  }

  #label() {
    const { name, text, base } = this.draft;
    find("#file-name").textContent = text === base ? name : `${name}, edited`;
    find("#revert").hidden = text === base;
    find("#forget").hidden = Boolean(this.#source());
  }
}

/** A browser may refuse storage, or run out of it. */
function stored(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}
