// The model text. A plain text area does the editing, over a mirror that draws line numbers, colours and mistakes.
import { button, element, find } from "./dom.js";

const LONGEST_COLOURED = 1000;
// Only for colour. What the text means, the server alone decides.
const WORD = new RegExp([
  /(?<comment>#.*)/u, /(?<text>"[^"]*"?)/u, /(?<name>[\p{L}_][\p{L}\p{N}_]*)/u,
  /(?<number>\d*\.?\d+(?:e[+-]?\d+)?)/u, /(?<sign>->|→)/u,
].map((kind) => kind.source).join("|"), "giu");

export class Editor {
  #area = find("#editor textarea");
  #mirror = find("#editor .mirror");
  #list = find("#mistakes");
  #lines = [];
  #keywords;

  constructor(keywords, onEdit) {
    this.#keywords = new Set(keywords);
    this.#draw([]);
    this.#area.addEventListener("input", () => {
      this.#draw([]);
      onEdit(this.#area.value);
    });
  }

  set text(text) {
    if (text === this.#area.value) return;
    this.#area.value = text;
    this.#draw([]);
  }

  /** Marks the mistakes of an answer from the server, or clears them if it has none. */
  mark({ error, mistakes = [] }) {
    this.#draw(mistakes);
    this.#area.ariaInvalid = Boolean(error);
    const entries = mistakes.map((mistake) => {
      const entry = button(element("b", {}, `Line ${mistake.line}`), () => this.#select(mistake));
      entry.append(element("span", {}, mistake.message, " ", element("em", {}, mistake.fix ?? "")));
      return entry;
    });
    if (error && entries.length === 0) entries.push(element("span", {}, error));
    this.#list.replaceChildren(...entries.map((entry) => element("li", {}, entry)));
  }

  #select({ line, column, length }) {
    const above = this.#area.value.split("\n").slice(0, line - 1);
    const start = above.reduce((sum, text) => sum + text.length + 1, column - 1);
    this.#area.focus({ preventScroll: true });
    this.#area.setSelectionRange(start, start + length);
    this.#mirror.children[line - 1]?.querySelector(".wrong")?.scrollIntoView({ block: "nearest" });
  }

  // Redraws only from the first line that differs to the last, so that a long model is as quick to edit as a short.
  #draw(mistakes) {
    const before = this.#lines, rows = [...this.#mirror.children];
    const after = this.#lines = this.#area.value.split("\n")
      .map((text, i) => ({ text, mistakes: mistakes.filter(({ line }) => line === i + 1) }));
    const isSame = (at) =>
      before.at(at).text === after.at(at).text && before.at(at).mistakes.length + after.at(at).mistakes.length === 0;
    const shared = Math.min(before.length, after.length);
    let head = 0, tail = 0;
    while (head < shared && isSame(head)) head++;
    while (head + tail < shared && isSame(-1 - tail)) tail++;
    for (const row of rows.slice(head, rows.length - tail)) row.remove();
    for (const line of after.slice(head, after.length - tail)) {
      const row = element("div", { className: line.mistakes.length > 0 ? "mistaken" : "" }, ...this.#pieces(line));
      this.#mirror.insertBefore(row, rows[rows.length - tail] ?? null);
    }
  }

  #pieces({ text, mistakes }) {
    const spans = [
      ...mistakes.map(({ column, length }) => ({ from: column - 1, to: column - 1 + (length || 1), kind: "wrong" })),
      ...(text.length > LONGEST_COLOURED ? [] : this.#colours(text)),
    ];
    const cuts = [...new Set([0, text.length, ...spans.flatMap(({ from, to }) => [from, to])])].sort((a, b) => a - b);
    return cuts.slice(1).map((end, i) => {
      const kinds = spans.filter(({ from, to }) => from <= cuts[i] && end <= to).map(({ kind }) => kind);
      // Something missing at the end of a line is marked on a space.
      const piece = text.slice(cuts[i], end) || " ";
      return kinds.length > 0 ? element("span", { className: kinds.join(" ") }, piece) : piece;
    });
  }

  #colours(line) {
    return [...line.matchAll(WORD)].flatMap(({ 0: word, index, groups }) => {
      const span = { from: index, to: index + word.length, kind: Object.keys(groups).find((kind) => groups[kind]) };
      if (span.kind !== "name") return [span];
      const opensStatement = line.slice(0, index).trim() === "" && this.#keywords.has(word.toLowerCase());
      return opensStatement ? [{ ...span, kind: "keyword" }] : [];
    });
  }
}
