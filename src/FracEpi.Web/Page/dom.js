// Small helpers for the page's elements. Text given to them is always text, never markup.
import { showFigure } from "./sketch.js";

export const find = (selector, within = document) => within.querySelector(selector);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const button = (text, onclick, className = "") =>
  element("button", { type: "button", onclick, className }, text);

export const option = ({ value, label }) => new Option(label, value);

/** Nodes from HTML that the server made, in which users' text is already escaped. */
export const rendered = (html) => element("template", { innerHTML: html }).content;

/** Changes only what differs, so that charts keep their zoom, folds stay open and the focus stays put. */
export function patch(parent, wanted) {
  const before = [...parent.childNodes], after = [...wanted.childNodes];
  after.forEach((node, i) => {
    const old = before[i];
    if (!old) parent.append(node);
    else if (old.nodeName !== node.nodeName) old.replaceWith(node);
    else if (old.matches?.("fracepi-chart")) showFigure(old, node.dataset.figure);
    else if (old.matches?.("figure, details") && old.className === node.className) patch(old, node);
    else if (!old.isEqualNode(node)) old.replaceWith(node);
  });
  for (const spare of before.slice(after.length)) spare.remove();
}

/** Gives a function that runs its second argument only when its first has changed since the last call. */
export function onChange() {
  let last;
  return (value, action) => {
    const now = JSON.stringify(value);
    if (now === last) return;
    last = now;
    action();
  };
}

/** Shows one message for each topic under the header. Its buttons, given as { label: action }, also close it. */
export function notify(topic, message, actions = {}) {
  const old = find(`#notices > [data-topic="${topic}"]`);
  if (old?.firstChild.textContent === message) return;
  old?.remove();
  if (!message) return;
  const notice = element("p", {}, element("span", {}, message));
  notice.dataset.topic = topic;
  for (const [label, action] of Object.entries(actions)) {
    notice.append(button(label, () => {
      notice.remove();
      action?.();
    }));
  }
  find("#notices").append(notice);
}
