// Numbers, times and colours, the same all over the page. What is unknown shows as a dash.

const SHADES = 3;

export function number(value, decimals, mostDecimals = decimals) {
  if (value == null) return "–";
  const rounded = Number(value.toFixed(mostDecimals)) || 0;
  return rounded.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: mostDecimals }).replace("-", "−");
}

export const amount = (value, unit) => (value == null ? "–" : `${number(value, Math.abs(value) < 100 ? 1 : 0)} ${unit}`);
export const kw = (value) => amount(value, "kW");
export const price = (value) => number(value, 2, Math.abs(value) < 1 ? 3 : 2);
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export function elapsed(seconds) {
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

/** Formats on the site's clock; in UTC, and saying so, if the browser does not know the zone. */
export function siteClock({ timezone, time: now }) {
  const format = (parts) => {
    let formatter;
    try {
      formatter = new Intl.DateTimeFormat("en-GB", { ...parts, timeZone: timezone === "Z" ? "UTC" : timezone });
    } catch {
      formatter = new Intl.DateTimeFormat("en-GB", { ...parts, timeZone: "UTC", timeZoneName: "short" });
    }
    return (time) => formatter.format(new Date(time));
  };
  const hours = { hour: "2-digit", minute: "2-digit" };
  const [today, otherDay] = [format(hours), format({ ...hours, day: "numeric", month: "short" })];
  const day = format({ year: "numeric", month: "numeric", day: "numeric" });
  return {
    short: (time) => (day(time) === day(now) ? today : otherDay)(time),
    full: format({ ...hours, second: "2-digit", weekday: "short", day: "numeric", month: "short", timeZoneName: "short" }),
  };
}

/** The stylesheet's name for an asset's colour. */
export function colour(status, id) {
  const asset = status.assets.find((each) => each.id === id);
  if (!asset) return id;
  const nth = status.assets.filter((each) => each.kind === asset.kind).indexOf(asset);
  return `${asset.kind === "storage" ? "store" : asset.kind}-${nth % SHADES}`;
}
