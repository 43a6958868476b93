// The daemon's API. Addresses are relative, so the page also works below a proxy's path.

const TOKEN = "wolfwatt-token";
const READ_TIMEOUT_MS = 8000;
const CHANGE_TIMEOUT_MS = 30000;

export class Refusal extends Error {
  constructor(status, cause) {
    super(cause);
    this.status = status;
  }
}

export const token = {
  get: () => sessionStorage.getItem(TOKEN),
  set: (value) => sessionStorage.setItem(TOKEN, value),
  forget: () => sessionStorage.removeItem(TOKEN),
};

/** A link may bring the token in its fragment, which no server sees. It leaves the address bar at once. */
export function takeTokenFromAddress() {
  const given = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!given) return;
  token.set(given);
  history.replaceState(null, "", location.pathname + location.search);
}

async function call(path, timeoutMs, options = {}) {
  const response = await fetch(`api/v1/${path}`, { ...options, signal: AbortSignal.timeout(timeoutMs) });
  if (response.ok) return response.json();
  const { error } = await response.json().catch(() => ({}));
  throw new Refusal(response.status, error ?? `the answer was HTTP ${response.status}`);
}

export const read = (path) => call(path, READ_TIMEOUT_MS);

function change(method, path, body) {
  const headers = { "Content-Type": "application/json" };
  // A header holds bytes, so the token goes as UTF-8.
  if (token.get()) headers.Authorization = `Bearer ${String.fromCharCode(...new TextEncoder().encode(token.get()))}`;
  return call(path, CHANGE_TIMEOUT_MS, { method, headers, body });
}

export const setOverride = (fields) => change("POST", "overrides", JSON.stringify(fields));
export const clearOverride = (query) => change("DELETE", `overrides?${query}`);
