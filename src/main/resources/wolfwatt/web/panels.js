// The parts of the page that are words and figures.
import { byId, fill, html, span } from "./dom.js";
import { amount, capitalised, colour, kw, number, price } from "./words.js";

const TURNS_SHOWN = 5;
const PLANS_SHOWN = 5;
const STATES = {
  starting: ["warn", "Starting"],
  optimal: ["good", "Following the plan"],
  degraded: ["warn", "Degraded"],
  fallback: ["warn", "No plan: fallback rule"],
  safe: ["bad", "Safe setpoints"],
};
const CORRECTIONS = {
  peak: "Holding the peak",
  import_limit: "Holding the import limit",
  export_limit: "Holding the export limit",
};
const EVENT_TONES = { alarm: "bad", cleared: "good", override: "warn" };

const badge = (tone, text) => span(`badge is-${tone}`, text);
const dot = (tone) => span(`dot is-${tone}`);
const row = (...children) => html("li", {}, ...children);
const when = (clock, time) => html("time", { datetime: time }, clock.short(time));

export function showHeader(status, clock) {
  const alarms = status.alarms.length;
  const [tone, state] = STATES[status.state];
  fill(byId("site"), status.site);
  fill(byId("clock"), clock.full(status.time));
  fill(byId("badges"),
    status.mode === "shadow" ? badge("warn", "Shadow mode: nothing is written") : null,
    badge(tone, status.mode === "shadow" && status.state === "optimal" ? "Planning" : state),
    alarms > 0 ? badge("bad", alarms === 1 ? "1 alarm" : `${alarms} alarms`) : badge("good", "No alarms"),
    CORRECTIONS[status.correction] && badge("muted", CORRECTIONS[status.correction]));
}

export function showAlarms({ alarms }, clock) {
  byId("alarms").hidden = alarms.length === 0;
  fill(byId("alarm-list"), ...alarms.map((alarm) => row(span("wide", alarm.cause), span("muted", "since ", when(clock, alarm.since)))));
}

export function showNow(status, clock) {
  const { explanation, grid, month, plan } = status;
  const [action, ...cause] = explanation.summary.split(": ");
  fill(byId("summary"), html("strong", {}, cause.length > 0 ? `${action}: ` : action), cause.join(": "));

  const turns = explanation.next.slice(0, TURNS_SHOWN).map((turn) => row(
    when(clock, turn.time),
    dot(colour(status, turn.asset)),
    span("wide", html("b", {}, turn.asset), ` ${turn.action}`),
    turn.action.startsWith("starts") && span("muted", kw(Math.abs(turn.power_kw)))));
  fill(byId("next"), ...(turns.length > 0 ? turns : [row(span("muted", plan ? "The plan starts or stops nothing." : "There is no plan."))]));

  const figure = (name, value) => html("div", {}, html("dt", {}, name), html("dd", {}, value));
  fill(byId("figures"),
    figure("Price per kWh now", price(grid.buy_per_kwh)),
    figure("Cost this month", number(month.cost, Math.abs(month.cost) < 1000 ? 2 : 0)),
    figure("Emitted this month", amount(month.emissions_kg, "kg")),
    figure("Peak this month", kw(month.peak_kw)));
}

export function showPlanNote({ plan }, clock) {
  const estimated = Object.entries(plan?.estimated_from ?? {}).map(([column, from]) => `${column} from ${clock.short(from)}`);
  fill(byId("plan-note"),
    plan ? `Planned at ${clock.short(plan.made_at)}: ${plan.reason}.` : "There is no plan.",
    estimated.length > 0 && ` Estimated: ${estimated.join(", ")}.`);
}

/** A renewable's setpoint is only a ceiling. */
const setpoint = ({ kind, setpoint_kw }) => (kind === "renewable" && setpoint_kw != null ? "≤ " : "") + kw(setpoint_kw);

export function showAssets(status) {
  const line = (id, part, ...why) => html("tr", { "data-asset": id },
    html("th", { scope: "row" }, dot(colour(status, id)), id, part.kind === "storage" && html("small", {}, amount(part.energy_kwh, "kWh"))),
    ...[kw(part.power_kw), setpoint(part), kw(part.planned_kw)].map((text) => html("td", { class: "number" }, text)),
    html("td", { class: "why" }, ...why));
  const assets = status.assets.map((asset) => {
    const { action, cause } = status.explanation.assets[asset.id];
    const troubled = asset.availability === "failed" || asset.availability === "unmeasured";
    const would = status.mode === "shadow" && asset.availability === "ready" ? "would be " : "";
    return line(asset.id, asset,
      html("b", { class: troubled ? "is-bad" : "" }, capitalised(would + action)),
      cause && span("muted", `: ${cause}`));
  });
  fill(byId("assets"), ...assets, line("grid", status.grid, span("muted", gridTerms(status.grid))));
}

function gridTerms(grid) {
  if (!grid.connected) return "Lost: the site runs as an island";
  const term = (name, mostKw, perKwh) =>
    mostKw === 0 ? `no ${name}` : `${name}${mostKw == null ? "" : ` up to ${kw(mostKw)}`} at ${price(perKwh)}`;
  return capitalised(`${term("import", grid.max_import_kw, grid.buy_per_kwh)}; ${term("export", grid.max_export_kw, grid.sell_per_kwh)}`);
}

export function showHealth({ connections, sources }, clock) {
  const links = connections.map((link) => ({
    name: link.name,
    state: link.up ? "Up" : link.last_error ? "Down" : "Waiting",
    detail: link.up || !link.last_error ? link.address : `${link.address}: ${link.last_error}`,
  }));
  const forecasts = sources.map((source) => ({
    name: source.name,
    state: source.error ? "Down" : source.last_success ? "Up" : "Waiting",
    detail: source.error ?? (source.covered_until ? `forecast until ${clock.short(source.covered_until)}` : "forecast"),
  }));
  const tones = { Down: "bad", Waiting: "warn", Up: "good" };
  const worstFirst = Object.keys(tones).flatMap((state) => [...links, ...forecasts].filter((each) => each.state === state));
  fill(byId("health"), ...worstFirst.map(({ name, state, detail }) =>
    row(span("wide", html("b", {}, name), " ", span("muted", detail)), badge(tones[state], state))));
}

/** Older plans are left out, or they would bury the alarms and overrides. */
export function showEvents({ entries }, clock) {
  const oldPlans = entries.filter(({ kind }) => kind === "plan").slice(0, -PLANS_SHOWN);
  fill(byId("events"), ...entries.filter((entry) => !oldPlans.includes(entry)).reverse().map(({ time, kind, text }) =>
    row(when(clock, time), span("wide", html("b", { class: `is-${EVENT_TONES[kind] ?? "muted"}` }, capitalised(kind)), ` ${text}`))));
}
