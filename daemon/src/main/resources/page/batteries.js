/** The work list for a visit, and its summary at the top of the page. */

import { SOLVE_TIMEOUT_MS } from "./api.js";
import { Consultation } from "./consultation.js";
import { byId, listNodes, setText } from "./dom.js";
import { DAY_S, NONE, YEAR_S, count, day, energy } from "./format.js";

const MOST_NAMED = 3;

/** @type {(ids: string[]) => string} */
const some = (ids) => ids.slice(0, MOST_NAMED).join(", ") + (ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : "");

/** @type {(list: {reachable: boolean, until: string}, ids: string[]) => string} */
function purpose({ reachable, until }, ids) {
  if (!reachable) return `Even with new batteries it will not last until ${day(until)}.`;
  return ids.length ? `To last until ${day(until)}: ${some(ids)}.` : `No battery is due before ${day(until)}.`;
}

/** @type {(api: import("./api.js").Api, select: import("./types.js").Select) => import("./types.js").Panel} */
export function batteriesPanel(api, select) {
  const [until, download] = ["until", "work-list"].map(byId);
  const advisor = new Consultation(byId("batteries-note"), show);
  /** @type {import("./types.js").State} */
  let state;
  /** @type {?{batteries: any[], reachable: boolean, until: string}} */
  let list = null;

  const path = (date) => `/advice/batteries?${new URLSearchParams({ until: date })}`;
  const request = () => api.get(path(until.value), SOLVE_TIMEOUT_MS);

  function show(answer) {
    list = answer;
    const batteries = list?.batteries ?? [];
    listNodes(byId("batteries"), batteries.map(({ node, energy_j, capacity_j, why }) => ({ node, text: `${energy(energy_j)} of ${energy(capacity_j)}: ${why}` })), select);
    download.hidden = !batteries.length;
    if (list) download.href = `${api.root}${path(list.until)}&format=csv`;
    summarise();
  }

  function summarise() {
    const ids = list?.batteries.map(({ node }) => node) ?? [];
    const lost = state.nodes.filter(({ id, prospect }) => ["dead", "unreachable"].includes(prospect) && !ids.includes(id)).map(({ id }) => id);
    const jobs = [ids.length && count(ids.length, "battery", "batteries"), lost.length && `${count(lost.length, "node")} to check`];
    setText(byId("visit-count"), jobs.filter(Boolean).join(", ") || (!list ? NONE : list.reachable ? "Nothing to take" : "No battery helps"));
    setText(byId("visit-note"), [lost.length && `Check ${some(lost)}.`, list && purpose(list, ids)].filter(Boolean).join(" "));
  }

  /** To the advisor, a panel whose harvest is not known yet is dark, and would condemn the site. */
  function needsNoAdvice() {
    const { first_out, summary } = state.overview;
    const learning = state.nodes.some(({ prospect }) => prospect === "learning");
    if (!learning || (first_out && Date.parse(summary.time) + 1000 * first_out.in_s < Date.parse(until.value))) return false;
    advisor.overrule("None so far. Some nodes’ harvest or drain is still being learned, and no other node is forecast to run out by then.");
    show({ batteries: [], reachable: true, until: until.value });
    return true;
  }

  // A year that is half typed lies before the least date, and so asks nothing.
  until.onchange = () => state && until.validity.valid && !needsNoAdvice() && advisor.ask(request);

  return (latest) => {
    state = latest;
    const inSeconds = (seconds) => new Date(Date.parse(state.overview.summary.time) + 1000 * seconds).toISOString().slice(0, 10);
    if (document.activeElement !== until) {
      until.min = inSeconds(DAY_S);
      if (!until.validity.valid) until.value = inSeconds(YEAR_S);
    }
    if (until.validity.valid && !needsNoAdvice()) advisor.keepFresh(state.overview, request);
    summarise();
  };
}
