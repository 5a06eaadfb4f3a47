// Questions to the server (see Routes.cs and Job.cs).

// Work that ends sooner than this is left to finish, so that a dragged slider is followed, not starved.
const PATIENCE = 250;

/** Tells of "lost" when the server does not answer. */
export const connection = new EventTarget();

export const catalog = () => fetch("api/catalog").then((response) => response.json());

/** The answer, which has `error` if there is no other. Aborting the signal stops the server's work, and gives null. */
export async function ask(view, question, { file = "", signal, onProgress } = {}) {
  try {
    const line = JSON.stringify(question) + "\n", body = file ? new Blob([line, file]) : line;
    const response = await fetch(`api/${view}`, { method: "POST", body, signal });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let answer, unfinished = "";
    for (let read; !(read = await reader.read()).done;) {
      const lines = read.value.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop();
      for (const message of lines.map((text) => JSON.parse(text))) {
        if ("progress" in message) onProgress?.(message.progress);
        else answer = message;
      }
    }
    if (answer || signal?.aborted) return signal?.aborted ? null : answer;
  } catch {
    if (signal?.aborted) return null;
  }
  connection.dispatchEvent(new Event("lost"));
  return { error: "The server did not answer.", isLost: true };
}

/**
 * Asks for one view, one question at a time, so answers come in the order of their questions and a stale one can never
 * replace a newer. Of the questions that pile up meanwhile, only the last is asked.
 */
export class Channel {
  #view;
  #listeners;
  #running = null;
  #next = null;
  #timer;

  /** Calls onAnswer(answer, request, isLatest) and onProgress(fraction). */
  constructor(view, listeners) {
    this.#view = view;
    this.#listeners = listeners;
  }

  /** The request has a question, and perhaps a file. */
  ask(request) {
    this.#next = request;
    if (!this.#running) return void this.#drain();
    const { stop, since } = this.#running;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => stop.abort(), since + PATIENCE - performance.now());
  }

  cancel() {
    this.#next = null;
    this.#running?.stop.abort();
  }

  async #drain() {
    const request = this.#next, stop = new AbortController(), { onAnswer, onProgress } = this.#listeners;
    this.#next = null;
    this.#running = { stop, since: performance.now() };
    const answer = await ask(this.#view, request.question, { file: request.file, signal: stop.signal, onProgress });
    clearTimeout(this.#timer);
    this.#running = null;
    const isLatest = !this.#next;
    if (!isLatest) this.#drain();
    if (answer) onAnswer(answer, request, isLatest);
  }
}
