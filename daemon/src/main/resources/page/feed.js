/** Keeps a site's state fresh. Only the small overview is fetched at every turn. */

const POLL_MS = 2000;

/** A larger site's nodes are fetched less often, so that the traffic does not grow with the site. */
const NODES_MS_PER_NODE = 10;

/** @type {Omit<import("./types.js").State, "overview">} */
const UNHEARD = { nodes: [], byId: new Map(), cells: [], decisions: [], selected: null };

export class Feed {
  /** Panels are given it only once it has an overview. */
  state = /** @type {import("./types.js").State} */ ({ ...UNHEARD });

  #api;
  #onState;
  #staleness;
  #nodesAt = -Infinity;
  #timer = 0;
  #turn = Promise.resolve();

  /**
   * @param {import("./api.js").Api} api
   * @param {import("./types.js").Panel} onState
   * @param {import("./staleness.js").Staleness} staleness
   */
  constructor(api, onState, staleness) {
    this.#api = api;
    this.#onState = onState;
    this.#staleness = staleness;
    document.addEventListener("visibilitychange", () => document.hidden || this.refresh());
  }

  /** Fetches the nodes too, whether or not they are due, and goes on polling. */
  refresh() {
    return this.#enqueue(true);
  }

  /** Turns never overlap, so an old answer cannot overwrite a newer one. */
  #enqueue(eager) {
    this.#turn = this.#turn.then(() => this.#poll(eager)).catch(reportError);
    return this.#turn;
  }

  async #poll(eager) {
    clearTimeout(this.#timer);
    try {
      Object.assign(this.state, await this.#fetch(eager));
    } catch (failure) {
      this.#staleness.failed(failure);
      return;
    } finally {
      if (!document.hidden) this.#timer = setTimeout(() => this.#enqueue(false), POLL_MS);
    }
    const start = performance.now();
    this.#onState(this.state);
    this.#staleness.answered();
    performance.clearMeasures("render");
    performance.measure("render", { start });
  }

  async #fetch(eager) {
    const overview = await this.#api.get("/overview");
    const changed = (part) => !this.state.overview || JSON.stringify(part(overview)) !== JSON.stringify(part(this.state.overview));
    const decided = changed((one) => one.last_decision);
    // Epochs start again when the daemon does, so the same number may be another plan.
    const adopted = decided && overview.last_decision?.kind === "adopted";
    const replanned = overview.summary.epoch != null && (adopted || changed((one) => one.summary.epoch));
    const due = performance.now() - this.#nodesAt > NODES_MS_PER_NODE * this.state.nodes.length;
    const [nodes, plan, decisions] = await Promise.all([
      (eager || due || decided || replanned || changed((one) => one.level)) && this.#api.get("/overview/nodes"),
      replanned && this.#api.get("/plan"),
      (eager || decided) && this.#api.get("/decisions"),
    ]);
    if (nodes) this.#nodesAt = performance.now();
    return {
      overview,
      ...(nodes && { nodes, byId: new Map(nodes.map((node) => [node.id, node])) }),
      ...(plan && { cells: plan.cells }),
      ...(decisions && { decisions }),
    };
  }
}
