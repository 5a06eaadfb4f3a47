// Defines the element fracepi-chart, which draws the figure in its data-figure attribute (see ChartJson.cs) with
// Plotly. Each panel is a plot of its own, so that the grid can reflow on a narrow screen.
(() => {
  "use strict";

  const DAY = 86400000;
  const SYMBOLS =
    { Circle: "circle", OpenCircle: "circle-open", Square: "square", Diamond: "diamond", Cross: "x-thin-open" };
  const GLYPHS = { Circle: "●", OpenCircle: "○", Square: "■", Diamond: "◆", Cross: "×" };
  const CONFIG = {
    displaylogo: false,
    showTips: false,
    toImageButtonOptions: { format: "svg", filename: "figure" },
    modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]],
  };

  // Plotly reads some HTML in labels. Only the scripts of LabelText.cs may reach it as tags.
  const markup = (text) => (text ?? "").replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")
    .replace(/_\{([^{}]*)\}/g, "<sub>$1</sub>").replace(/\^\{([^{}]*)\}/g, "<sup>$1</sup>");
  const faint = (colour) => colour + "38";
  const stroke = (mark) =>
    ({ color: mark.colour, width: mark.width, dash: mark.dashes.map((length) => length + "px").join(",") || "solid" });

  function placed(axis, value) {
    if (value === null || (axis.scale === "Log" && value <= 0)) return null;
    return axis.scale === "Date" ? new Date(value * DAY).toISOString().slice(0, 19) : value;
  }

  function axisOf(axis, vertical) {
    const end = (value) => (axis.scale === "Log" && value !== null ? Math.log10(value) : placed(axis, value));
    const layout = {
      title: { text: markup(axis.label), standoff: 6 },
      type: { Log: "log", Date: "date" }[axis.scale] ?? "linear",
      automargin: true, zeroline: false, showline: true, linecolor: "#59636e", gridcolor: "#eceef1",
      ticks: "outside", ticklen: 4, exponentformat: "power", minexponent: 4, minorloglabels: "none",
    };
    if (axis.scale !== "Date") layout.hoverformat = ".6~g";
    if (axis.min !== null || axis.max !== null) layout.range = [end(axis.min), end(axis.max)];
    if (axis.scale !== "Category") return layout;
    const range = [-0.6, axis.categories.length - 0.4];
    return {
      ...layout, showgrid: false, ticklabeloverflow: "allow", range: vertical ? range.reverse() : range,
      tickvals: [...axis.categories.keys()], ticktext: axis.categories.map(markup),
    };
  }

  function barsOf(mark, flat) {
    const positions = [...mark.y.keys()];
    const gap = (ends, sign) => ends.map((end, i) => (end === null ? null : sign * (end - mark.y[i])));
    const errors = mark.lower && mark.upper
      ? { array: gap(mark.upper, 1), arrayminus: gap(mark.lower, -1), color: "#1a1a1a", thickness: 1.2, width: 3 }
      : { visible: false };
    const bars = { type: "bar", marker: { color: mark.colour } };
    return flat
      ? { ...bars, orientation: "h", x: mark.y, y: positions, error_x: errors }
      : { ...bars, x: positions, y: mark.y, error_y: errors };
  }

  function traceOf(mark, panel) {
    const points = (x, y) => ({ x: x.map((v) => placed(panel.x, v)), y: y.map((v) => placed(panel.y, v)) });
    const shaded = { mode: "none", fill: "toself", fillcolor: faint(mark.colour), hoverinfo: "skip" };
    switch (mark.kind) {
      case "Line":
        return {
          ...points(mark.x, mark.y), mode: "lines", line: { ...stroke(mark), shape: mark.stepped ? "hv" : "linear" },
        };
      case "Markers":
        return {
          ...points(mark.x, mark.y), mode: "markers",
          marker: { color: mark.colour, size: 7, symbol: SYMBOLS[mark.shape] },
        };
      case "Region":
        return { ...points(mark.x, mark.y), ...shaded };
      case "Band": {
        const kept = [...mark.x.keys()]
          .filter((i) => mark.lower[i] !== null && placed(panel.y, mark.upper[i]) !== null);
        const back = [...kept].reverse();
        // A band that reaches zero runs to the foot of a log axis.
        const floor = panel.y.scale === "Log"
          ? Math.min(...[...mark.lower, ...mark.upper].filter((value) => value > 0)) : -Infinity;
        const outline = [...kept.map((i) => mark.upper[i]), ...back.map((i) => Math.max(mark.lower[i], floor))];
        return { ...points([...kept, ...back].map((i) => mark.x[i]), outline), ...shaded };
      }
      case "Bars":
        return barsOf(mark, panel.y.scale === "Category");
      default:
        return {
          ...points(mark.x, mark.y), type: "heatmap", colorscale: "Viridis",
          z: mark.y.map((_, j) => mark.x.map((_, i) => mark.values[i * mark.y.length + j])),
          colorbar: {
            title: { text: markup(mark.quantity), side: "right" },
            thickness: 14, outlinewidth: 0, exponentformat: "power",
          },
        };
    }
  }

  function ruleOf(mark, panel) {
    const at = placed(mark.vertical ? panel.x : panel.y, mark.value);
    const ends = mark.vertical
      ? { x0: at, x1: at, yref: "paper", y0: 0, y1: 1 }
      : { y0: at, y1: at, xref: "paper", x0: 0, x1: 1 };
    return { type: "line", line: stroke(mark), visible: at !== null, ...ends };
  }

  function draw(host, panel, hidden) {
    const isRule = (mark) => mark.kind === "ReferenceLine";
    const marks = panel.marks.filter((mark) => !hidden.has(mark.label));
    const traces = marks.filter((mark) => !isRule(mark))
      .map((mark) => ({ name: markup(mark.label), ...traceOf(mark, panel) }));
    const fewCurves = marks.length <= 8 && marks.every((mark) => ["Line", "Band", "ReferenceLine"].includes(mark.kind));
    const layout = {
      width: host.clientWidth, height: host.clientHeight,
      title: {
        text: markup(panel.title), font: { size: 15 }, xref: "paper", x: 0, y: 1, yanchor: "top", pad: { t: 10 },
      },
      font: { family: getComputedStyle(host).fontFamily, size: 12, color: "#1f2328" },
      margin: { l: 48, r: 14, t: panel.title ? 32 : 24, b: 42 },
      xaxis: axisOf(panel.x, false),
      yaxis: { ...axisOf(panel.y, true), ...(panel.equalAspect && { scaleanchor: "x" }) },
      shapes: marks.filter(isRule).map((mark) => ruleOf(mark, panel)),
      showlegend: false, hovermode: fewCurves ? "x" : "closest", hoverlabel: { namelength: -1 },
      // On a touch screen a drag must scroll the page.
      dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
      // The reader's zoom lasts while only the data change.
      uirevision: JSON.stringify([panel.title, panel.x, panel.y]),
    };
    // With a view box, print can scale the plot to the page.
    host.style.setProperty("--shape", layout.width / layout.height);
    Plotly.react(host, traces, layout, CONFIG).then(() => {
      const box = `0 0 ${layout.width} ${layout.height}`;
      for (const svg of host.querySelectorAll(".main-svg")) svg.setAttribute("viewBox", box);
    });
  }

  function csvOf(figure) {
    // The apostrophe keeps a spreadsheet from running text as a formula.
    const cell = (value) =>
      typeof value === "string" ? `"${value.replace(/^\s*[=+\-@]/, "'$&").replaceAll('"', '""')}"` : value ?? "";
    const shown = (axis, value) => (axis.scale === "Date" ? placed(axis, value) : value);
    const rows = figure.panels.flatMap((panel) => panel.marks.flatMap((mark) => {
      const names = [panel.title || panel.y.label, mark.label ?? mark.quantity];
      if (mark.kind === "HeatMap") {
        return mark.x.flatMap((x, i) =>
          mark.y.map((y, j) => [...names, x, y, null, null, mark.values[i * mark.y.length + j]]));
      }
      const x = mark.kind === "Bars" ? [...panel.x.categories, ...panel.y.categories] : mark.x ?? [];
      return x.map((at, i) => [...names, shown(panel.x, at), mark.y?.[i], mark.lower?.[i], mark.upper?.[i], null]);
    }));
    return ["panel,series,x,y,lower,upper,value", ...rows.map((row) => row.map(cell).join(",")), ""].join("\n");
  }

  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

  function swatchOf(mark) {
    const swatch = element("span", { className: "swatch", textContent: GLYPHS[mark.shape] ?? "", ariaHidden: "true" });
    swatch.style.color = mark.colour;
    if (mark.kind === "Markers") return swatch;
    const filled = ["Band", "Region", "Bars"].includes(mark.kind);
    const svg = swatch.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "svg"));
    const line = svg.appendChild(document.createElementNS(svg.namespaceURI, "path"));
    line.setAttribute("d", "M0 6H30");
    line.setAttribute("stroke", filled && mark.kind !== "Bars" ? faint(mark.colour) : mark.colour);
    line.setAttribute("stroke-width", filled ? 12 : mark.width);
    if (!filled) line.setAttribute("stroke-dasharray", mark.dashes.join(" "));
    return swatch;
  }

  customElements.define("fracepi-chart", class extends HTMLElement {
    static observedAttributes = ["data-figure"];

    #figure = { panels: [] };
    #hidden = new Set();
    #width = 0;
    #panels = element("div", { className: "panels" });
    #legend = element("div", { className: "legend" });
    // Drawing changes the size, which an observer may not do at once.
    #redraw = () => setTimeout(() => {
      if (this.#width !== this.clientWidth && (this.#width === 0 || !matchMedia("print").matches)) this.#draw();
    });
    #sizes = new ResizeObserver(this.#redraw);

    connectedCallback() {
      this.replaceChildren(this.#panels, this.#legend);
      this.#width = 0;
      this.#sizes.observe(this);
      // A page that is printed without being shown never calls its observers.
      this.#redraw();
    }

    disconnectedCallback() {
      this.#sizes.disconnect();
      for (const host of this.#panels.children) Plotly.purge(host);
    }

    attributeChangedCallback(_name, _old, text) {
      this.#figure = text ? JSON.parse(text) : { panels: [] };
      const labelled = this.#figure.panels.flatMap((panel) => panel.marks).filter((mark) => mark.label !== null);
      const entries = labelled.filter((mark, i) => labelled.findIndex((other) => other.label === mark.label) === i);
      const download = element("button", { type: "button", className: "download", textContent: "Download data" });
      download.addEventListener("click", () => this.#download());
      this.#legend.replaceChildren(...entries.map((mark) => this.#entry(mark)), download);
      if (this.#width > 0) this.#draw();
    }

    #entry(mark) {
      const button = element("button", { type: "button", title: "Show or hide" });
      button.ariaPressed = !this.#hidden.has(mark.label);
      button.append(swatchOf(mark), element("span", { innerHTML: markup(mark.label) }));
      button.addEventListener("click", () => {
        if (!this.#hidden.delete(mark.label)) this.#hidden.add(mark.label);
        button.ariaPressed = !this.#hidden.has(mark.label);
        this.#draw();
      });
      return button;
    }

    #download() {
      const href = URL.createObjectURL(new Blob([csvOf(this.#figure)], { type: "text/csv" }));
      element("a", { href, download: "figure.csv" }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    }

    #draw() {
      this.#width = this.clientWidth;
      if (this.#width === 0) return;
      const { panels, columns } = this.#figure;
      const hosts = this.#panels.children;
      while (hosts.length < panels.length) this.#panels.append(element("div", { role: "img" }));
      for (const spare of [...hosts].slice(panels.length)) {
        Plotly.purge(spare);
        spare.remove();
      }
      const across = Math.max(1, Math.min(columns, Math.floor(this.#width / 250)));
      const height = Math.min(380, Math.max(230, (0.68 * this.#width) / across));
      const barRoom = (panel) => panel.y.categories.length * Math.max(22, 11 * panel.marks.length);
      const tallest = Math.max(180, ...panels.map((panel) => (barRoom(panel) > 0 ? barRoom(panel) + 90 : height)));
      this.#panels.style.setProperty("--columns", across);
      this.#panels.style.setProperty("--height", `${Math.round(tallest)}px`);
      panels.forEach((panel, i) => {
        hosts[i].ariaLabel = `Chart of ${panel.title || panel.y.label} against ${panel.x.label}`;
        draw(hosts[i], panel, this.#hidden);
      });
    }
  });
})();
