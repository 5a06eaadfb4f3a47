// The values laid over the model's text (see Settings.cs): a slider and a box for each, and the menus above them.
import { button, element, find, onChange, option, rendered } from "./dom.js";

const GROUPS = { Order: "Order", Parameter: "Parameters", Control: "Controls", State: "Initial values" };
const MOST_IN_GROUP = 200;

export const changesAnything = ({ scenario, derivative, until, values }) =>
  Boolean(scenario || derivative || until) || Object.keys(values).length > 0;

const tidy = (value, digits) => Number(value.toPrecision(digits));

/** Text that fits a box with its exponent in sight. */
function short(value) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e8)) return tidy(value, 4).toExponential().replace("+", "");
  return String(size < 1 ? Number(value.toFixed(6)) : tidy(value, size < 1e6 ? 6 : 8));
}

/** How a slider's position stands for a value. A range over three decades or more is logarithmic. */
function scaleOf({ lower, upper }) {
  const isLog = lower > 0 && upper / lower >= 1000;
  const position = isLog ? (value) => Math.log10(Math.max(value, lower)) : (value) => value;
  const [min, max] = [position(lower), position(upper)];
  const decade = 10 ** Math.floor(Math.log10((max - min) / 50));
  const step = tidy(decade * [5, 2, 1].find((size) => size === 1 || size * decade <= (max - min) / 99), 1);
  const value = (at) => (at + step > max + step / 1e6 ? upper : isLog ? tidy(10 ** at, 3) : tidy(at, 12));
  return { min, max, step, position, value };
}

class Row {
  #scale;
  #slider;
  #box;
  #undo;

  /** Calls set(value), or set() to go back to the text's value. */
  constructor(quantity, set) {
    const { name, description, symbol } = quantity, { min, max, step } = this.#scale = scaleOf(quantity);
    this.#slider = element("input", { type: "range", min, max, step, ariaLabel: name });
    this.#box = element("input", { type: "number", step: "any", ariaLabel: `Value of ${name}` });
    this.#undo = Object.assign(button("↺", () => {
      set();
      this.#slider.focus();
    }, "undo"), { ariaLabel: `Reset ${name}`, title: `Back to ${quantity.written}` });
    this.#slider.oninput = () => set(this.#scale.value(this.#slider.valueAsNumber));
    this.#box.oninput = () => Number.isFinite(this.#box.valueAsNumber) && set(this.#box.valueAsNumber);
    this.element = element("div", { className: "row", title: description ? `${name}: ${description}` : name },
      element("span", { className: "symbol" }, rendered(symbol)),
      element("span", { className: "meaning" }, description ?? ""),
      this.#undo, this.#slider, this.#box);
  }

  show(value, isChanged) {
    const { min, max, position } = this.#scale, text = short(value);
    this.#slider.value = position(value);
    this.#slider.ariaValueText = text;
    this.#slider.style.setProperty("--share", Math.min(1, Math.max(0, (position(value) - min) / (max - min))));
    if (document.activeElement !== this.#box) this.#box.value = text;
    this.#box.onblur = () => (this.#box.value = text);
    this.#box.title = value;
    this.#undo.hidden = !isChanged;
    this.element.classList.toggle("changed", isChanged);
  }
}

export class Sliders {
  #rows = new Map();
  #rebuild = onChange();
  #outline = null;
  #settings = {};
  #onChange;

  /** Calls onChange(settings) with new settings. */
  constructor(derivatives, onChange) {
    this.#onChange = onChange;
    const over = (what, value) => ({ [what]: { value, over: this.#outline?.[what].written ?? "" } });
    find("#derivative").append(...derivatives.map(option));
    find("#derivative").onchange = ({ target }) => this.#change(over("derivative", target.value));
    find("#scenario").onchange = ({ target }) => this.#change({ scenario: target.value || null });
    find("#until").oninput = ({ target }) =>
      this.#change(target.value === "" ? { until: null } : over("until", target.valueAsNumber));
    find("#reset").onclick = () => this.#change({ scenario: null, derivative: null, until: null, values: null });
  }

  /** The settings without those that have lapsed, because the text now says something else. */
  static current(settings, outline) {
    const kept = (choice, written) => (choice?.over === written ? choice : null);
    const values = outline.quantities.map(({ name, written }) => [name, kept(settings.values?.[name], written)]);
    return {
      scenario: outline.scenario,
      derivative: kept(settings.derivative, outline.derivative.written),
      until: kept(settings.until, outline.until.written),
      values: Object.fromEntries(values.filter(([, choice]) => choice)),
    };
  }

  /** Sets several values, given by name. A value that is undefined goes back to the text's. */
  set(wanted) {
    let { values, derivative } = this.#settings;
    for (const { name, kind, written } of this.#outline.quantities.filter(({ name }) => Object.hasOwn(wanted, name))) {
      values = { ...values, [name]: { value: wanted[name], over: written } };
      if (wanted[name] === undefined) delete values[name];
      // Moving an order asks for memory.
      if (kind === "Order" && derivative?.value === "Ordinary") derivative = null;
    }
    this.#change({ values, derivative });
  }

  show(outline, settings) {
    [this.#outline, this.#settings] = [outline, settings];
    find("#values .scroll").hidden = !outline;
    if (!outline) return;
    const shapes = outline.quantities.map((quantity) => ({ ...quantity, value: 0 }));
    this.#rebuild([shapes, outline.scenarios], () => this.#build());
    const chosen = Sliders.current(settings, outline);
    for (const { name, kind, value } of outline.quantities) {
      const isFixed = kind === "Order" && chosen.derivative?.value === "Ordinary";
      const choice = !isFixed && Object.hasOwn(chosen.values, name) ? chosen.values[name] : null;
      this.#rows.get(name)?.show(choice?.value ?? value, choice !== null);
    }
    find("#derivative").value = chosen.derivative?.value ?? outline.derivative.value;
    find("#scenario").value = settings.scenario ?? "";
    find("#unit").textContent = outline.unit ? `(${outline.unit})` : "";
    if (document.activeElement !== find("#until")) find("#until").value = chosen.until?.value ?? outline.until.value;
    find("#reset").hidden = !changesAnything(chosen);
  }

  #change(changes) {
    this.show(this.#outline, { ...this.#settings, ...changes });
    this.#onChange(this.#settings);
  }

  #build() {
    const { quantities, scenarios } = this.#outline;
    const none = new Option(scenarios.length > 0 ? "as written" : "none declared", "");
    find("#scenario").replaceChildren(none, ...scenarios.map((name) => new Option(name, name)));
    find("#scenario").disabled = scenarios.length === 0;
    this.#rows.clear();
    find("#sliders").replaceChildren(...Object.entries(GROUPS).flatMap(([kind, title]) => {
      const all = quantities.filter((quantity) => quantity.kind === kind);
      const rows = all.slice(0, MOST_IN_GROUP).map((quantity) => {
        this.#rows.set(quantity.name, new Row(quantity, (value) => this.set({ [quantity.name]: value })));
        return this.#rows.get(quantity.name).element;
      });
      const unshown = all.length - rows.length;
      if (unshown > 0) rows.push(element("p", {}, `Change the other ${unshown} in the text.`));
      return all.length > 0 ? [element("fieldset", {}, element("legend", {}, title), ...rows)] : [];
    }));
  }
}
