/** The top of the page: whether the site is safe, who runs out first, and what was last decided. */

import { byId, element, reconcile, setText } from "./dom.js";
import { NONE, after, ago, duration, moment, percent } from "./format.js";

const WORDS = { safe: "Safe", watch: "Watch", act: "Act now", unknown: "Starting" };
const SIGNS = { safe: "✓", watch: "◆", act: "▲", unknown: "…" };

/** @type {(overview: import("./types.js").Overview) => {when: string, note: string, node?: string}} */
function firstOut({ first_out: first, lowest, summary }) {
  if (first) return { when: `In ${duration(first.in_s)}`, note: `Around ${after(summary.time, first.in_s)}: node`, node: first.node };
  if (summary.epoch == null) return { when: NONE, note: "There is no plan yet." };
  if (!lowest) return { when: "None forecast", note: "No working node has a store." };
  return { when: "None forecast", note: `Lowest store, at ${percent(lowest.charge)}: node`, node: lowest.node };
}

/** @type {(select: import("./types.js").Select) => import("./types.js").Panel} */
export function verdictPanel(select) {
  const link = byId("first-node");
  link.onclick = () => select(link.textContent);

  const concernRow = ({ level, text }) => {
    const row = element("li", {}, element("b", {}, level === "safe" ? "Note" : `${SIGNS[level]} ${WORDS[level]}`), text);
    row.dataset.level = level;
    return row;
  };

  return ({ overview }) => {
    const { summary, level, headline, concerns, last_decision: last } = overview;
    document.title = `${WORDS[level]} · ${summary.site} · Perennial`;
    const plan = summary.epoch == null || overview.watched ? "" : ` · a cycle every ${duration(summary.period_s)} · epoch ${summary.epoch}`;
    setText(byId("clock"), moment(summary.time) + plan);

    byId("verdict").dataset.level = level;
    setText(byId("level"), `${SIGNS[level]} ${WORDS[level]}`);
    setText(byId("headline"), headline);
    reconcile(byId("concerns"), concerns.filter(({ text }) => text !== headline), ({ text }) => text, concernRow);

    const first = firstOut(overview);
    setText(byId("first-when"), first.when);
    setText(byId("first-note"), first.note);
    setText(link, first.node ?? "");
    link.hidden = first.node == null;

    setText(byId("last-when"), last ? ago(last.time, summary.time) : "");
    setText(byId("last-text"), last?.text ?? "None yet.");
  };
}
