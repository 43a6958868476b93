// Polls the daemon, and says so when what the page shows is no longer live.
import { read, takeTokenFromAddress } from "./api.js";
import { isBeingRead, showDay } from "./day.js";
import { byId, fill } from "./dom.js";
import { showFlow } from "./flow.js";
import { listenForOverrides, showOverrides } from "./overrides.js";
import { showAlarms, showAssets, showEvents, showHeader, showHealth, showNow, showPlanNote } from "./panels.js";
import { elapsed, siteClock } from "./words.js";

const POLL_MS = 1000;
const SILENT_S = 6;
const STALLED_S = 10;
const DAY_EVERY_MS = 60000;
/** A pointer that was merely left on a chart must not freeze it. */
const LONGEST_READ_MS = 120000;

let status;
let answeredAt = Date.now();
let shownDay;
let drawnAt = 0;
let shownEvents;

function showStatus(clock) {
  byId("content").hidden = false;
  showHeader(status, clock);
  showAlarms(status, clock);
  showOverrides(status, clock);
  showFlow(byId("flow"), status);
  showNow(status, clock);
  showPlanNote(status, clock);
  showAssets(status);
  showHealth(status, clock);
}

/** The charts and the events are larger, so they are fetched only when there may be news. */
async function showRecords(clock) {
  const day = JSON.stringify([status.plan?.id, Math.floor(Date.parse(status.time) / DAY_EVERY_MS)]);
  const events = JSON.stringify([day, status.state, status.overrides, status.alarms.map((alarm) => alarm.since)]);
  if (day !== shownDay && (!isBeingRead() || Date.now() - drawnAt > LONGEST_READ_MS)) {
    showDay(status, ...(await Promise.all([read("history"), status.plan && read("plan")])));
    shownDay = day;
    drawnAt = Date.now();
  }
  if (events !== shownEvents) {
    showEvents(await read("log"), clock);
    shownEvents = events;
  }
}

async function poll() {
  try {
    status = await read("status");
    const clock = siteClock(status);
    showStatus(clock);
    answeredAt = Date.now();
    await showRecords(clock);
  } catch (failure) {
    console.warn("The page was not refreshed:", failure);
  }
  showFreshness();
  setTimeout(poll, POLL_MS);
}

/** By real time alone, since the site's clock may be wrong, or run fast as in the demo. */
function staleness() {
  const silentS = (Date.now() - answeredAt) / 1000;
  if (silentS > SILENT_S) return ["Not live: the daemon does not answer.", silentS];
  if (status?.cycle_age_s > Math.max(STALLED_S, 2 * status?.cycle_s)) return ["Not live: the control cycle has stopped.", status.cycle_age_s];
  return [];
}

function showFreshness() {
  const [cause, ageS] = staleness();
  const banner = byId("stale");
  document.body.classList.toggle("stale", Boolean(cause));
  banner.hidden = !cause;
  fill(banner, cause);
  // The stylesheet shows the age, so that a screen reader is not interrupted each second.
  banner.dataset.age = cause && status ? `What you see is ${elapsed(ageS)} old.` : "";
  const warning = cause ? "Not live · " : status?.alarms.length > 0 ? `(${status.alarms.length}) ` : "";
  document.title = `${warning}${status ? `${status.site} · ` : ""}Wolfwatt`;
}

takeTokenFromAddress();
addEventListener("hashchange", takeTokenFromAddress);
listenForOverrides();
setInterval(showFreshness, POLL_MS);
poll();
