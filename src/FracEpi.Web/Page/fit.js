// The fit tab: a data file, a preview of how it was read, and a fit on request.
import { find, notify } from "./dom.js";
import { Form, items } from "./form.js";
import { Pane } from "./pane.js";
import { uploads } from "./uploads.js";

const OUTDATED = "Something has changed since the fit began. Fit again to bring it up to date.";

function readingRows({ observables }, menus) {
  const text = (key, label, flag, placeholder = "") => ({ key: `data ${key}`, label, flag, placeholder });
  const menu = (key, label, flag) =>
    ({ ...text(key, label, flag), options: [{ value: "", label: "not set" }, ...menus[key]] });
  return [
    ...observables.map((name) => [
      { key: `column ${name}`, label: `Column for ${name}`, flag: "--column", placeholder: name },
      { key: `differences ${name}`, label: "It is a running total", flag: "--differences", value: false },
    ]),
    [
      text("where", "Only rows with", "--where", "country=Italy; age=all"),
      text("from", "From", "--from"),
      text("to", "To", "--to"),
      menu("dates", "Dates", "--dates"),
      menu("decimalMark", "Decimal mark", "--decimal"),
      menu("duplicates", "Shared times", "--duplicates"),
      text("time", "Time column", "--time"),
      text("missing", "Missing marks", "--missing"),
      text("sheet", "Sheet", "--sheet"),
      text("encoding", "Encoding", "--encoding"),
    ],
  ];
}

function conditionOf(text) {
  const [header, ...rest] = text.split("=");
  return { header: header.trim(), value: rest.join("=").trim() };
}

/** As DataForm.cs has it. */
function dataForm(values, upload) {
  const filled = (prefix) => Object.fromEntries(Object.entries(values)
    .filter(([key, value]) => key.startsWith(prefix) && value)
    .map(([key, value]) => [key.slice(prefix.length), value]));
  return {
    ...filled("data "),
    fileName: upload.name,
    columns: filled("column "),
    differences: Object.keys(filled("differences ")),
    where: items(values["data where"]).map(conditionOf),
    missing: items(values["data missing"]),
  };
}

const estimationRows = ({ quantities, unit }, menus) => [
  ["Estimate", ...quantities.map(({ name, symbol, byDefault }) =>
    ({ key: `estimate ${name}`, label: `Estimate ${name}`, symbol, value: byDefault }))],
  [
    { key: "loss", label: "Error model", flag: "--loss", options: menus.loss, value: menus.loss[0].value },
    { key: "start", label: "Start date", flag: "--start", type: "date" },
    { key: "forecast", label: unit ? `Forecast (${unit})` : "Forecast", type: "number" },
  ],
];

const fitForm = (values, { quantities }) => ({
  estimate: quantities.map(({ name }) => name).filter((name) => values[`estimate ${name}`]),
  loss: values.loss,
  start: values.start || null,
  forecast: Number(values.forecast),
});

/** Calls onEntry(key, value) when an option changes, and onEstimates({ name: value }) on request. */
export function fitTab({ menus, mostUploadBytes, tooLarge }, onEntry, onEstimates) {
  const reading = new Form(find("#reading .form"), onEntry), estimation = new Form(find("#estimation"), onEntry);
  const preview = new Pane(find("#preview .pane"), "data", "Reading", ({ error, caveat }) => {
    if (error || caveat) find("#reading").open = find("#preview").open = true;
  });
  const fitted = new Pane(find("#fitted"), "fit", "Fitting", ({ error }) => {
    find("#use-fit").hidden = Boolean(error);
    if (!error) find("#reading").open = find("#preview").open = false;
  });
  find("#use-fit").onclick = () => fitted.shown && onEstimates(fitted.shown.answer.estimates);

  let upload = null, owner = null, hasRun = false, latest;
  find("#upload").onchange = async ({ target }) => {
    const [file] = target.files, draftId = owner;
    if (!file) return;
    notify("upload", file.size > mostUploadBytes && tooLarge, { Close: null });
    if (file.size <= mostUploadBytes) take(await uploads.keep(draftId, file), draftId);
    target.value = "";
  };

  function take(kept, draftId) {
    if (draftId !== owner) return;
    [upload, hasRun] = [kept, false];
    preview.clear();
    fitted.clear();
    find("#preview").open = true;
    update(...latest);
  }

  function update(model, outline, draft) {
    latest = [model, outline, draft];
    if (owner !== draft.id) {
      [owner, upload] = [draft.id, null];
      uploads.find(owner).then((kept) => kept && !upload && take(kept, draft.id));
    }
    find("#upload-name").textContent = upload?.name ?? "Case data";
    find("#with-data").hidden = !upload;
    if (!upload) return;
    const data = dataForm(reading.show(readingRows(outline, menus), draft.entered), upload);
    const fit = fitForm(estimation.show(estimationRows(outline, menus), draft.entered), outline);
    const question = { ...model, data, fit }, { content } = upload;
    preview.ask({ text: model.text, name: model.name, data }, content);
    if (!fitted.isAbout(question)) {
      fitted.suspend(hasRun && OUTDATED);
      find("#use-fit").hidden = true;
    }
    find("#run-fit").onclick = () => {
      fitted.clear(fit.estimate.length === 0 && "Tick at least one value to estimate.");
      hasRun = fit.estimate.length > 0;
      if (hasRun) fitted.ask(question, content);
    };
  }

  /** The request behind the fit on show, if it was made for this model. */
  function requestFor({ text, settings }) {
    const request = fitted.shown?.request;
    return request && fitted.isAbout({ ...request.question, text, settings }) ? request : null;
  }

  return { panes: [preview, fitted], update, requestFor };
}
