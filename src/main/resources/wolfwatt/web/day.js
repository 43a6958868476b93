// The charts: what was measured in the past day, and then what the plan has.
import { byId } from "./dom.js";
import { colour } from "./words.js";

const DAY_S = 86400;
const GUTTER_PX = 46;
/** Nine outcomes in ten lie within so many standard deviations. */
const BAND_SIGMAS = 1.645;
const STACKING = ["renewable", "generator", "storage"];
const charts = new Map();

const seconds = (time) => Date.parse(time) / 1000;

/** One row for each span of time. A row without values is a gap. */
function timeline(status, history, plan) {
  const now = seconds(status.time);
  const rows = [];
  const past = history.steps.filter((step) => seconds(step.time) < now);
  let end = Math.max(now - DAY_S, seconds(past[0]?.time ?? status.time));
  for (const step of past) {
    const x = seconds(step.time);
    if (x > end) rows.push({ x: end });
    rows.push({ ...step, x });
    end = x + history.step_s;
  }
  if (end < now) rows.push({ x: end });
  const levels = Object.fromEntries(status.assets.map((asset) => [asset.id, asset.energy_kwh]));
  let startLevels = levels;
  const future = plan?.steps.filter((step) => seconds(step.time) + plan.step_s > now) ?? [];
  for (const step of future) {
    const powers_kw = { ...step.setpoints_kw, ...step.renewables_kw, load: step.load_kw };
    rows.push({ ...step, x: Math.max(now, seconds(step.time)), powers_kw, energy_kwh: startLevels, planned: true });
    startLevels = step.energy_kwh;
  }
  // The last row only closes the one before it, so it is a second long.
  const close = future.length > 0 ? seconds(future.at(-1).time) + plan.step_s : now;
  rows.push({ x: close, energy_kwh: startLevels }, { x: close + 1 });
  return rows;
}

function dispatch(status, rows) {
  const powers = (id) => rows.map((row) => row.powers_kw?.[id] ?? null);
  const band = (side) => rows.map((row) => (row.planned ? row.load_kw + side * BAND_SIGMAS * row.net_load_std_kw : null));
  const ids = STACKING.flatMap((kind) => status.assets.filter((asset) => asset.kind === kind)).map((asset) => asset.id);
  const load = { label: "load", kind: "step", colour: "load", values: powers("load") };
  const uncertain = rows.some((row) => row.net_load_std_kw > 0);
  const unserved = rows.some((row) => row.shortfall_kw > 0.05);
  return [
    ...[...ids, "grid"].map((id) => ({ label: id, kind: "stack", colour: colour(status, id), values: powers(id) })),
    ...(unserved ? [{ label: "not served", kind: "stack", colour: "bad", values: rows.map((row) => row.shortfall_kw ?? null) }] : []),
    uncertain ? { ...load, label: "load, with its 90 % band", low: band(-1), high: band(1), bandColour: "band" } : load,
  ];
}

function levelsAndPrices(status, rows) {
  const levels = status.assets.filter((asset) => asset.kind === "storage").map(({ id }) => ({
    label: `${id} level`, colour: colour(status, id), values: rows.map((row) => row.energy_kwh?.[id] ?? null),
  }));
  const prices = (label, key, dashed) => ({
    label, kind: "step", colour: "price", right: levels.length > 0, dashed, values: rows.map((row) => row[key] ?? null),
  });
  const exports = status.grid.max_export_kw !== 0;
  return {
    title: levels.length > 0 ? "Storage in kWh, and prices per kWh (right)" : "Prices per kWh",
    unit: levels.length > 0 ? "kWh" : "per kWh",
    rightUnit: "per kWh",
    series: [...levels, prices("import price", "buy_per_kwh", false), ...(exports ? [prices("export price", "sell_per_kwh", true)] : [])],
  };
}

function draw(id, spec) {
  if (charts.has(id)) charts.get(id).update(spec);
  else charts.set(id, Charts.draw(byId(id), spec));
}

/** Drawing anew would take the tooltip or the focus from someone who is reading. */
export const isBeingRead = () =>
  byId("day").querySelector(matchMedia("(hover: hover)").matches ? ".u-over:hover, :focus-visible" : ":focus-visible") != null;

export function showDay(status, history, plan) {
  const rows = timeline(status, history, plan);
  const now = seconds(status.time);
  const shared = { x: rows.map((row) => row.x), timezone: status.timezone, gutter: GUTTER_PX, marks: [{ x: now, label: "now" }] };
  draw("dispatch", { ...shared, title: "Power in kW; charging and export are below 0", unit: "kW", height: 260, future: now, series: dispatch(status, rows) });
  draw("levels", { ...shared, height: 160, ...levelsAndPrices(status, rows) });
}
