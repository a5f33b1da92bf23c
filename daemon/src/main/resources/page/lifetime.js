/** The plan's lifetime, between the proved bound and what a plain tree would reach. */

import { byId, element, reconcile, setText } from "./dom.js";
import { NONE, lifetime, rough } from "./format.js";

/** @type {(overview: import("./types.js").Overview) => string} */
function note({ summary, lives_on_harvest }) {
  const { lifetime_s: plan, bound_s: bound, baseline_lifetime_s: tree } = summary;
  if (summary.epoch == null) return "";
  if (lives_on_harvest) return "Not a forecast: the period adapts.";
  if (plan == null) return "No node draws more than it harvests.";
  const parts = [bound && `${Math.floor((1000 * plan) / bound) / 10}% of the bound`, tree && `${rough(plan / tree)} × the tree`];
  return parts.filter(Boolean).join(", ");
}

/** @type {() => import("./types.js").Panel} */
export function lifetimePanel() {
  /** @type {(row: [string, ?number]) => HTMLElement} */
  const create = ([name]) => element("div", {}, element("dt", {}, name), element("dd", {}, element("i")), element("dd"));

  return ({ overview }) => {
    const { summary } = overview;
    const planned = summary.epoch != null;
    /** @type {[name: string, seconds: ?number][]} */
    const rows = [["This plan", summary.lifetime_s], ["Proved bound", summary.bound_s], ["With etx-tree", summary.baseline_lifetime_s]];
    // A bar without end must be longer than every other.
    const longest = Math.max(1, ...rows.map(([, seconds]) => seconds ?? 0)) * (rows.some(([, seconds]) => seconds == null) ? 2 : 1);
    reconcile(byId("lifetimes"), rows, ([name]) => name, create, (row, [, seconds]) => {
      row.querySelector("i").style.width = planned ? `${(100 * (seconds ?? longest)) / longest}%` : "0";
      setText(row.lastChild, planned ? lifetime(seconds) : NONE);
    });
    setText(byId("lifetime-title"), overview.lives_on_harvest ? "Lifetime if today’s pace were held" : "Lifetime");
    setText(byId("lifetime-note"), note(overview));
  };
}
