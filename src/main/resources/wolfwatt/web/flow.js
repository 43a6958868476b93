// The power flow: each kind of plant around the site's bus, with lines as thick as their power.
import { fill, svg } from "./dom.js";
import { kw, number } from "./words.js";

const BUS = { x: 200, y: 140 };
const RADIUS = 27;
const STILL_KW = 0.05;

/** Icons are 24 units square. `text` is where the power and the caption stand. */
const PLACES = {
  renewable: { x: 200, y: 32, colour: "renewable-0", text: [238, 30, "start"],
    icon: "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2v2.5M12 19.5V22M2 12h2.5M19.5 12H22M5 5l1.7 1.7M17.3 17.3 19 19M5 19l1.7-1.7M17.3 6.7 19 5" },
  grid: { x: 52, y: 140, colour: "grid", text: [52, 84, "middle"],
    icon: "M7 22l4-20h2l4 20M4 7h16M4 7v2.5M20 7v2.5M6 12h12M9 12l7 6M15 12l-7 6" },
  load: { x: 348, y: 140, colour: "load", text: [348, 84, "middle"],
    icon: "M3 20V10l6 3.5V10l6 3.5V4h5v16zM7 17h1M12 17h1" },
  generator: { x: 140, y: 250, colour: "generator-0", text: [103, 248, "end"],
    icon: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M7 12q2.5-6 5 0t5 0" },
  storage: { x: 260, y: 250, colour: "store-0", text: [297, 248, "start"],
    icon: "M6.5 5.5h11V22h-11zM10 2.5h4M12.8 9.5 10.3 14h3.4l-2.5 4.5" },
};

/** A sum is unknown if any part is. */
const sum = (assets, key) => (assets.some((asset) => asset[key] == null) ? null : assets.reduce((total, asset) => total + asset[key], 0));

function direction(inflowKw, inward, outward, still) {
  if (inflowKw == null) return "Unknown";
  if (Math.abs(inflowKw) < STILL_KW) return still;
  return inflowKw > 0 ? inward : outward;
}

/** What stands around the bus, each with its power into it. */
function nodes(status) {
  const { grid } = status;
  const ofKind = (kind, describe) => {
    const assets = status.assets.filter((asset) => asset.kind === kind);
    const inflowKw = sum(assets, "power_kw");
    return assets.length > 0 && { kind, inflowKw, ...describe(inflowKw, assets) };
  };
  const storage = (inflowKw, stores) => {
    const levelKwh = sum(stores, "energy_kwh");
    return {
      caption: direction(inflowKw, "Discharging", "Charging", "Storage idle"),
      charge: levelKwh == null ? null : levelKwh / sum(stores, "capacity_kwh"),
    };
  };
  const gridCaption = grid.connected ? direction(grid.power_kw, "Grid import", "Grid export", "Grid") : "Grid lost";
  return [
    { kind: "grid", inflowKw: grid.power_kw, caption: gridCaption, lost: !grid.connected },
    { kind: "load", inflowKw: status.load_kw == null ? null : -status.load_kw, caption: "Load" },
    ofKind("renewable", () => ({ caption: "Renewables" })),
    ofKind("generator", () => ({ caption: "Generators" })),
    ofKind("storage", storage),
  ].filter(Boolean);
}

function line({ kind, inflowKw }, mostKw) {
  const { x, y, colour } = PLACES[kind];
  const d = y > BUS.y ? `M${x} ${y}C${x} ${BUS.y + 45} ${BUS.x} ${BUS.y + 65} ${BUS.x} ${BUS.y}` : `M${x} ${y}L${BUS.x} ${BUS.y}`;
  if (!(Math.abs(inflowKw) >= STILL_KW)) return svg("g", {}, svg("path", { d, class: "wire" }));
  const width = 5 + (15 * Math.abs(inflowKw)) / mostKw;
  return svg("g", { class: `is-${colour}` },
    svg("path", { d, class: "band", "stroke-width": width.toFixed(1) }),
    svg("path", { d, class: `current ${inflowKw > 0 ? "inward" : "outward"}` }));
}

const power = ({ inflowKw }) => kw(inflowKw == null ? null : Math.abs(inflowKw));
const percent = ({ charge }) => charge != null && `${number(100 * charge, 0)} % full`;

function disc(node) {
  const { x, y, colour, icon, text: [textX, textY, anchor] } = PLACES[node.kind];
  const circle = { cx: x, cy: y, r: RADIUS };
  const text = (className, down, words) => words && svg("text", { class: className, x: textX, y: textY + down, "text-anchor": anchor }, words);
  const gauge = node.charge != null && svg("circle", {
    ...circle, class: "gauge", pathLength: 1, "stroke-dasharray": `${Math.max(0, node.charge).toFixed(2)} 1`, transform: `rotate(-90 ${x} ${y})`,
  });
  return svg("g", { class: `is-${node.lost ? "bad" : colour}`, "data-node": node.kind },
    svg("circle", { ...circle, class: gauge ? "disc faint" : "disc" }),
    gauge,
    svg("path", { d: icon, class: "icon", transform: `translate(${x - 15} ${y - 15}) scale(1.25)` }),
    text("power", 0, power(node)),
    text("caption", 17, node.caption),
    text("caption", 33, percent(node)));
}

export function showFlow(element, status) {
  const all = nodes(status);
  const mostKw = Math.max(...all.map((node) => Math.abs(node.inflowKw)));
  fill(element, ...all.map((node) => line(node, mostKw)), svg("circle", { class: "bus", cx: BUS.x, cy: BUS.y, r: 13 }), ...all.map(disc));
  element.setAttribute("aria-label", all.map((node) => `${node.caption} ${power(node)} ${percent(node) || ""}`).join("; "));
}
