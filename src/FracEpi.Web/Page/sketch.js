// Plotly takes most of a slider's time, chiefly to lay out axes. So while changes come quickly, the curves and ticks
// that it drew are only moved, and it draws the figure afresh at the first pause.

const PAUSE = 150;
// The room that Plotly leaves above and below the curves, and how far the old ticks will serve: shares of the axis.
const MARGIN = 0.05, MOST_DRIFT = 0.4;
const TICKS = "path.ytick, g.ytick > text, path.ygrid";

const timers = new WeakMap();

/** Gives a fracepi-chart a new figure. It has the class "sketched" until Plotly has caught up. */
export function showFigure(chart, text) {
  if (text === chart.dataset.figure && !chart.classList.contains("sketched")) return;
  const draw = () => {
    for (const tick of chart.querySelectorAll(TICKS)) tick.style.translate = tick.style.visibility = "";
    chart.classList.remove("sketched");
    chart.dataset.figure = text;
  };
  clearTimeout(timers.get(chart));
  if (!sketch(chart, JSON.parse(chart.dataset.figure), JSON.parse(text))) return draw();
  chart.classList.add("sketched");
  timers.set(chart, setTimeout(draw, PAUSE));
}

/** Everything of a figure but its curves' points and names. */
const frameOf = ({ panels }) => JSON.stringify(panels.map((panel) => ({
  ...panel,
  marks: panel.marks.map((mark) => ({ ...mark, x: [mark.x?.[0], mark.x?.at(-1)], y: null, label: !mark.label })),
})));

// False if the change is more than this can show truly.
function sketch(chart, drawn, figure) {
  const plots = chart.querySelectorAll(".js-plotly-plot"), names = chart.querySelectorAll(".legend .swatch + span");
  const labels = [...new Set(figure.panels.flatMap(({ marks }) => marks.map(({ label }) => label)))].filter(Boolean);
  if (plots.length !== figure.panels.length || frameOf(drawn) !== frameOf(figure)) return false;
  if (names.length !== labels.length || labels.some((label) => label.includes("{"))) return false;
  if (!figure.panels.every((panel, i) => sketchPanel(plots[i], panel))) return false;
  labels.forEach((label, i) => (names[i].textContent = label));
  return true;
}

function sketchPanel(plot, { x, y, marks }) {
  const paths = plot.querySelectorAll(".scatterlayer .js-line"), { xaxis, yaxis } = plot.layout;
  const isPlain = marks.every((mark) => mark.kind === "Line" && !mark.stepped && !mark.y.includes(null))
    && x.scale === "Linear" && y.scale === "Linear" && xaxis.autorange === true && yaxis.autorange === true;
  if (!isPlain || paths.length !== marks.length) return false;

  const least = Math.min(...marks.map((mark) => Math.min(...mark.y)));
  const span = (Math.max(...marks.map((mark) => Math.max(...mark.y))) - least) / (1 - 2 * MARGIN);
  const [oldLow, oldHigh] = yaxis.range, [left, right] = xaxis.range, high = least + (1 - MARGIN) * span;
  if (Math.abs(high - oldHigh) + Math.abs(high - span - oldLow) > MOST_DRIFT * (oldHigh - oldLow)) return false;

  const area = plot.querySelector(".nsewdrag");
  const [top, width, height] = ["y", "width", "height"].map((name) => Number(area.getAttribute(name)));
  const across = (value) => ((value - left) / (right - left)) * width;
  const down = (value) => ((high - value) / span) * height;
  marks.forEach((mark, i) => {
    const points = mark.x.map((at, k) => `${across(at).toFixed(2)},${down(mark.y[k]).toFixed(2)}`);
    paths[i].setAttribute("d", `M${points.join("L")}`);
  });
  for (const tick of plot.querySelectorAll(TICKS)) {
    const was = tick.transform.baseVal.getItem(0).matrix.f - top;
    const now = down(oldHigh - (was / height) * (oldHigh - oldLow));
    tick.style.translate = `0 ${now - was}px`;
    tick.style.visibility = now < 0 || now > height ? "hidden" : "";
  }
  return true;
}
