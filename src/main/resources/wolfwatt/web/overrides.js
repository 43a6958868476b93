// The overrides in force, the form that sets one, and the prompt for the token.
import { Refusal, clearOverride, setOverride, token } from "./api.js";
import { byId, fill, html, span } from "./dom.js";
import { amount, kw } from "./words.js";

const TOAST_MS = 6000;
const form = byId("override-form");
const fields = form.elements;
let status;
let toastTimer;

const TAKES = {
  hold: (asset) => asset.curtailable !== false,
  reserve: (asset) => asset.kind === "storage",
  out_of_service: () => true,
};

const HOLD_HINTS = {
  generator: (asset) => `0 stops it; it runs from ${kw(asset.min_kw)} to ${kw(asset.max_kw)}.`,
  storage: (asset) => `From ${kw(asset.min_kw)} (charging) to ${kw(asset.max_kw)} (discharging).`,
  renewable: () => "The most that it may give.",
};

const HINTS = {
  hold: (asset) => `${HOLD_HINTS[asset.kind](asset)} Its own limits and the grid's still apply.`,
  out_of_service: () => "It is parked as soon as its timers allow, and then left alone until this is cleared. This does not isolate it for work.",
  reserve: (asset) => `From ${amount(asset.min_kwh, "kWh")} to ${amount(asset.max_kwh, "kWh")}. It is released if the grid is lost.`,
  weights: () => "The plan minimises the weighted sum of the two.",
  shadow: () => "The safe setpoints are written, and then nothing until this is cleared.",
};

export function showOverrides(latest, clock) {
  status = latest;
  const { holds, out_of_service, reserves_kwh, weights, shadow } = status.overrides;
  const row = (query, text) => html("li", {}, span("wide", text),
    html("button", { type: "button", "data-clears": new URLSearchParams(query), "aria-label": `Clear: ${text}` }, "Clear"));
  const rows = [
    shadow && row({ kind: "shadow" }, "Shadow mode: nothing is written to the plant"),
    ...out_of_service.map((asset) => row({ kind: "out_of_service", asset }, `${asset} is out of service`)),
    ...Object.entries(holds).map(([asset, hold]) =>
      row({ kind: "hold", asset }, `${asset} is held at ${kw(hold.setpoint_kw)} until ${clock.short(hold.until)}`)),
    ...Object.entries(reserves_kwh).map(([asset, kwh]) => row({ kind: "reserve", asset }, `${asset} keeps a reserve of ${amount(kwh, "kWh")}`)),
    weights && row({ kind: "weights" }, `Cost weighs ${weights.cost} and emissions ${weights.emissions}`),
  ].filter(Boolean);
  byId("overrides").hidden = rows.length === 0;
  fill(byId("override-list"), ...rows);
  byId("forget").hidden = !token.get();
}

/** Shows the fields, the assets and the limits that go with the chosen kind. */
function arrangeForm() {
  const kind = fields.kind.value;
  for (const label of form.querySelectorAll("[data-kinds]")) {
    label.hidden = label.control.disabled = !label.dataset.kinds.split(" ").includes(kind);
  }
  const assets = status.assets.filter(TAKES[kind] ?? (() => false));
  const asset = assets.find((each) => each.id === fields.asset.value) ?? assets[0];
  fields.asset.replaceChildren(...assets.map((each) => new Option(each.id, each.id, false, each === asset)));
  fill(byId("override-hint"), kind in TAKES && !asset ? "This site has no asset for that." : HINTS[kind](asset));
  fill(byId("override-error"));
}

function openForm() {
  form.reset();
  const weights = status.overrides.weights ?? status.weights;
  fields.cost.value = weights.cost;
  fields.emissions.value = weights.emissions;
  arrangeForm();
  byId("override-dialog").showModal();
}

/** Resolves to whether a token was given. */
function askForToken(complaint) {
  const dialog = byId("token-dialog");
  const input = byId("token-form").elements.token;
  fill(byId("token-error"), complaint);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    if (dialog.returnValue === "given") token.set(input.value.trim());
    input.value = "";
    resolve(dialog.returnValue === "given");
  }, { once: true }));
}

/** Makes a change, asking for the token as often as it takes. Resolves to a complaint, or to nothing. */
async function attempt(change) {
  try {
    await change();
    return null;
  } catch (failure) {
    if (!(failure instanceof Refusal)) return "The daemon did not answer, so the change may or may not have been made.";
    if (failure.status !== 401) return `Refused: ${failure.message}.`;
    const complaint = token.get() && "That token is wrong.";
    token.forget();
    return (await askForToken(complaint)) ? attempt(change) : "Nothing was changed.";
  }
}

function toast(text) {
  fill(byId("toast"), text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(byId("toast")), TOAST_MS);
}

async function submit(event) {
  event.preventDefault();
  const values = [...new FormData(form)].map(([name, value]) => [name, fields[name].type === "number" ? Number(value) : value]);
  const complaint = await attempt(() => setOverride(Object.fromEntries(values)));
  fill(byId("override-error"), complaint);
  if (complaint) return;
  byId("override-dialog").close();
  toast("The override is set.");
}

export function listenForOverrides() {
  form.addEventListener("submit", submit);
  fields.kind.addEventListener("change", arrangeForm);
  fields.asset.addEventListener("change", arrangeForm);
  byId("override").addEventListener("click", openForm);
  byId("forget").addEventListener("click", token.forget);
  byId("replan").addEventListener("click", async () =>
    toast((await attempt(() => setOverride({ kind: "replan" }))) ?? "A new plan has been asked for."));
  byId("override-list").addEventListener("click", async ({ target }) => {
    const query = target.dataset.clears;
    if (query) toast((await attempt(() => clearOverride(query))) ?? "The override is cleared.");
  });
  for (const button of document.querySelectorAll("[data-closes]")) {
    button.addEventListener("click", () => button.closest("dialog").close());
  }
}
