// Where one view's result is shown, with its progress, its failure and whether it is up to date.
import { button, element, patch, rendered } from "./dom.js";
import { Channel } from "./server.js";

/** A progress bar and a Cancel button, hidden until work has gone on long enough to report. */
export class Progress {
  #bar = element("progress", { ariaLabel: "Progress" });

  constructor(activity, cancel) {
    this.element = element("div", { className: "working", hidden: true },
      element("div", {}, element("span", { role: "status" }, activity), this.#bar, button("Cancel", cancel)));
  }

  show(fraction) {
    if (fraction > 0) this.#bar.value = fraction;
    else this.#bar.removeAttribute("value");
    this.element.hidden = false;
  }

  hide() {
    this.element.hidden = true;
  }
}

export class Pane {
  /** The result on show: { view, request, answer }. */
  shown = null;

  #host;
  #channel;
  #progress;
  #asked = null;
  #note = element("p", { className: "note", role: "status", hidden: true });
  #body = element("div", { className: "document" });

  constructor(host, view, activity, onAnswer) {
    this.#host = host;
    this.#progress = new Progress(activity, () => this.#cancel());
    host.append(this.#progress.element, this.#note, this.#body);
    this.#channel = new Channel(view, {
      onProgress: (fraction) => {
        this.#progress.show(fraction);
        this.#host.classList.add("stale");
      },
      onAnswer: (answer, request, isLatest) => {
        if (answer.isLost) this.suspend();
        else this.#show({ view, request, answer }, isLatest);
        onAnswer?.(answer);
      },
    });
  }

  /** Whether this very question is the one on show or under way. */
  isAbout(question) {
    return this.#asked !== null && JSON.stringify(question) === JSON.stringify(this.#asked.question);
  }

  ask(question, file) {
    if (this.isAbout(question)) return;
    this.#asked = { question, file };
    this.#host.ariaBusy = true;
    this.#channel.ask(this.#asked);
  }

  /** Stops any work, and dims the result as out of date. */
  suspend(...reason) {
    this.#channel.cancel();
    this.#progress.hide();
    this.#asked = this.shown = null;
    this.#host.ariaBusy = false;
    this.#host.classList.add("stale");
    this.#say("", ...reason);
  }

  /** Stops any work, but keeps a finished result. */
  abandon() {
    if (this.#host.ariaBusy === "true") this.suspend();
  }

  clear(...reason) {
    this.suspend(...reason);
    this.#body.replaceChildren();
  }

  #cancel() {
    const request = this.#asked;
    const again = button("Run again", () => {
      this.suspend();
      this.ask(request.question, request.file);
    });
    this.suspend("Cancelled. ", again);
    // It stays cancelled until something changes.
    this.#asked = request;
    again.focus();
  }

  #show(result, isLatest) {
    const { error, caveat, html } = result.answer;
    this.shown = error ? null : result;
    this.#progress.hide();
    this.#host.ariaBusy = !isLatest;
    this.#host.classList.toggle("stale", Boolean(error));
    this.#say(error ? "failure" : "caveat", error ?? caveat);
    if (!error) patch(this.#body, rendered(html));
  }

  #say(kind, ...parts) {
    this.#note.className = `note ${kind}`;
    this.#note.hidden = !parts[0];
    this.#note.replaceChildren(...parts.filter(Boolean));
  }
}
