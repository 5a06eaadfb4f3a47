// A tab's options, drawn from a list of rows of fields. What the user enters is kept with the draft.
import { element, find, onChange, option, rendered } from "./dom.js";

/**
 * A field has a `key`, a `label` or a `symbol`, and a `value` to start with. It may have `options` for a menu,
 * a `type` of input, a `placeholder`, and the `flag` that messages call it by. A string in a row is its heading.
 */
export class Form {
  #host;
  #rebuild = onChange();

  /** Calls onEntry(key, value). */
  constructor(host, onEntry) {
    this.#host = host;
    host.addEventListener("change", ({ target }) =>
      onEntry(target.name, target.type === "checkbox" ? target.checked : target.value.trim()));
  }

  /** Shows the rows, and gives every field's value by its key. */
  show(rows, entered) {
    const focused = this.#host.contains(document.activeElement) ? document.activeElement.name : null;
    this.#rebuild(rows, () => {
      // Removing a box that is being edited would report a change of its own.
      if (focused) document.activeElement.blur();
      this.#host.replaceChildren(...rows.map((row) => element("div", { role: "group" }, ...row.map(labelled))));
      if (focused) this.#input(focused)?.focus();
    });
    return Object.fromEntries(rows.flat().filter((field) => field.key).map((field) => {
      const value = valueOf(field, entered), input = this.#input(field.key);
      if (input.type === "checkbox") input.checked = value;
      else if (input !== document.activeElement || field.options) input.value = value;
      return [field.key, value];
    }));
  }

  #input(key) {
    return find(`[name="${CSS.escape(key)}"]`, this.#host);
  }
}

/** The items of a list typed in one box. */
export const items = (text = "") => text.split(";").map((item) => item.trim()).filter(Boolean);

/** What was entered, unless it is no longer on the field's menu. */
export function valueOf({ key, value = "", options }, entered) {
  const isOffered = !options || options.some((offer) => offer.value === entered[key]);
  return isOffered ? entered[key] ?? value : value;
}

function labelled(field) {
  if (typeof field === "string") return element("span", { className: "heading" }, field);
  const { key: name, label, symbol, options, type = "text", placeholder = "", flag, value } = field;
  const isCheck = typeof value === "boolean";
  const input = options
    ? element("select", { name }, ...options.map(option))
    : element("input", { name, type: isCheck ? "checkbox" : type, placeholder, spellcheck: false, step: "any" });
  input.ariaLabel = label;
  const caption = element("span", {}, symbol ? rendered(symbol) : label, ...(flag ? [element("code", {}, flag)] : []));
  return isCheck ? element("label", { className: "check" }, input, caption) : element("label", {}, caption, input);
}
