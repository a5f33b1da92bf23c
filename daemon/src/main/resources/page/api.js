/** Requests to the daemon. Paths are relative, so the page also works under a proxy's prefix. */

/** An answer of the daemon's that says no; its message is the daemon's own sentences. */
export class Refusal extends Error {}

/** A solve may take this long before the daemon itself gives up. */
export const SOLVE_TIMEOUT_MS = 160_000;
const READ_TIMEOUT_MS = 20_000;

async function request(url, options, timeoutMs) {
  // The document's own address may hold a login, which fetch refuses; location leaves it out.
  const response = await fetch(new URL(url, location.href), { ...options, signal: AbortSignal.timeout(timeoutMs) });
  if (response.ok) return response.json();
  const { error = `The answer was HTTP ${response.status}.`, problems = [] } = await response.json().catch(() => ({}));
  throw new Refusal([error, ...problems.filter((problem) => !error.includes(problem))].join("\n"));
}

/** @type {(failure: unknown) => string} */
export const explain = (failure) => (failure instanceof Refusal ? failure.message : "The daemon did not answer.");

/** @type {() => Promise<import("./types.js").Summary[]>} */
export const listSites = () => request("api/v1/sites", {}, READ_TIMEOUT_MS);

/** The routes of one site. */
export class Api {
  /** @param {string} site */
  constructor(site) {
    this.root = `api/v1/sites/${encodeURIComponent(site)}`;
  }

  /** @type {(path: string, timeoutMs?: number) => Promise<any>} */
  get(path, timeoutMs = READ_TIMEOUT_MS) {
    return request(this.root + path, {}, timeoutMs);
  }

  /** @type {(path: string, body?: object) => Promise<any>} */
  post(path, body = {}) {
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
    return request(this.root + path, options, SOLVE_TIMEOUT_MS);
  }
}

/** @type {(id: string) => string} */
export const nodePath = (id) => `/nodes/${encodeURIComponent(id)}`;
