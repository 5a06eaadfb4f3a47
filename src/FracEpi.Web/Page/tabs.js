// The tabs that follow the model by themselves, and the list that chooses among all tabs.
import { find } from "./dom.js";
import { Form, items, valueOf } from "./form.js";
import { Pane } from "./pane.js";

const logAxis = { key: "logAxis", label: "Log axis", value: false };

const trajectories = {
  activity: "Simulating",
  rows: () => [[{ key: "compare", label: "Compare with order 1", value: true }, logAxis]],
  question: (values) => values,
};

const analysis = { activity: "Analysing", rows: () => [], question: () => ({}) };

const controlsOf = (outline) => outline.quantities.filter(({ kind }) => kind === "Control");

const control = {
  activity: "Optimising",
  rows: (outline) => (controlsOf(outline).length < 2 ? [] : [[
    "Optimise",
    ...controlsOf(outline).map(({ name, symbol }) =>
      ({ key: `only ${name}`, label: `Optimise ${name}`, symbol, value: true })),
  ]]),
  question: (values, outline) => {
    const only = controlsOf(outline).map(({ name }) => name).filter((name) => values[`only ${name}`]);
    return only.length === 0 && controlsOf(outline).length > 1 ? "Tick at least one control." : { only };
  },
};

const OUTCOMES = [{ value: "measures", label: "Measures" }, { value: "equilibria", label: "Equilibria (bifurcation)" }];
const outcome = { key: "outcome", label: "Show", options: OUTCOMES, value: "measures" };

/** The names to vary: the second is empty unless one has been chosen. Each name keeps its own range. */
function axesOf(outline, entered) {
  const { quantities } = outline, options = quantities.map(({ name }) => ({ value: name, label: name }));
  const parameters = quantities.filter(({ kind }) => kind === "Parameter");
  const likeliest = parameters.find(({ ranged }) => ranged) ?? parameters.find(({ name }) => /^(beta|β)/.test(name))
    ?? parameters[0] ?? quantities[0];
  const first = { key: "vary", label: "Vary", options, value: likeliest.name };
  const others = options.filter(({ value }) => value !== valueOf(first, entered));
  const second = { key: "against", label: "Against", options: [{ value: "", label: "nothing" }, ...others] };
  return (valueOf(outcome, entered) === "measures" ? [first, second] : [first])
    .map((menu) => ({ menu, quantity: quantities.find(({ name }) => name === valueOf(menu, entered)) }));
}

const sweep = {
  activity: "Sweeping",
  rows: (outline, entered) => {
    const measures = { key: "measures", label: "Measures", placeholder: "R0; peak(I); final(S)" };
    return [
      ...axesOf(outline, entered).map(({ menu, quantity }) => (!quantity ? [menu] : [
        menu,
        { key: `from ${quantity.name}`, label: "From", type: "number", value: quantity.lower },
        { key: `to ${quantity.name}`, label: "To", type: "number", value: quantity.upper },
        { key: `count ${quantity.name}`, label: "Values", type: "number", value: 41 },
        { key: `log ${quantity.name}`, label: "Log steps", value: false },
      ])),
      valueOf(outcome, entered) === "measures" ? [outcome, measures] : [outcome],
    ];
  },
  question: (values) => {
    const number = (key) => (values[key] === "" ? null : Number(values[key]));
    const axes = [values.vary, values.against].filter(Boolean).map((name) => ({
      name, from: number(`from ${name}`), to: number(`to ${name}`), count: number(`count ${name}`),
      log: values[`log ${name}`],
    }));
    return { sweep: { axes, measures: items(values.measures), bifurcation: values.outcome === "equilibria" } };
  },
};

/** Each tab has its `panes`, the last of which is its result, and brings them up to date with `update`. */
export function liveTabs(onEntry) {
  return Object.fromEntries(Object.entries({ trajectories, analysis, control, sweep }).map(([view, tab]) => {
    const form = new Form(find(`#${view} .form`), onEntry), pane = new Pane(find(`#${view} .pane`), view, tab.activity);
    const update = (model, outline, { entered }) => {
      const more = tab.question(form.show(tab.rows(outline, entered), entered), outline);
      if (typeof more === "string") pane.clear(more);
      else pane.ask({ ...model, ...more });
    };
    return [view, { panes: [pane], update }];
  }));
}

/** Keeps the chosen tab in the address, so that it outlives a reload. Gives a function that names it. */
export function tabList(onChoice) {
  const tabs = [...document.querySelectorAll("[role=tab]")], viewOf = (tab) => tab.getAttribute("aria-controls");
  let chosen;
  const choose = (tab) => {
    chosen = tab;
    for (const other of tabs) {
      Object.assign(other, { ariaSelected: other === tab, tabIndex: other === tab ? 0 : -1 });
      Object.assign(find(`#${viewOf(other)}`), { hidden: other !== tab, ariaLabel: other.textContent });
    }
  };
  tabs.forEach((tab, i) => {
    tab.onclick = () => {
      choose(tab);
      history.replaceState(null, "", `?tab=${viewOf(tab)}`);
      onChoice();
    };
    tab.onkeydown = (event) => {
      const target = { ArrowLeft: i - 1, ArrowRight: i + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      tabs.at(target % tabs.length).focus();
      tabs.at(target % tabs.length).click();
    };
  });
  choose(tabs.find((tab) => viewOf(tab) === new URLSearchParams(location.search).get("tab")) ?? tabs[0]);
  return () => viewOf(chosen);
}
