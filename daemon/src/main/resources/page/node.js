/** The selected node: its energy, its orders, and taking it out or dropping it. */

import { explain, nodePath } from "./api.js";
import { changeDetector, palette } from "./canvas.js";
import { byId, element, reconcile, setText } from "./dom.js";
import { EnergyChart } from "./energy-chart.js";
import { NONE, after, ago, count, energy, percent, power } from "./format.js";
import { chargeOf, timeLeft } from "./marks.js";

/** @type {(node: import("./types.js").SiteNode, state: import("./types.js").State) => string[][]} */
function facts(node, { overview, cells }) {
  const now = overview.summary.time;
  const sent = node.parents.reduce((sum, parent) => sum + parent.packets, 0);
  const parents = node.parents.map(({ id, packets }) => (node.parents.length > 1 && sent ? `${id} (${percent(packets / sent)})` : id));
  const slots = (end) => cells.reduce((sum, cell) => sum + (cell[end] === node.id ? cell.length : 0), 0);
  const own = [
    ["Time left", timeLeft(node) + (node.time_left_s != null ? `, until ${after(now, node.time_left_s)}` : "")],
    ...(node.forecast == null ? [] : [["Last reading gave", node.forecast]]),
    ...(node.gauge_notes.length ? [["Gauge", node.gauge_notes.join(" ")]] : []),
    ["State", node.last_report ? `${node.state}, heard ${ago(node.last_report, now)}` : `${node.state}, never heard`],
    ["Energy", node.capacity_j == null ? NONE : `${energy(node.energy_j)} of ${energy(node.capacity_j)} (${percent(chargeOf(node))})`],
    ["Draw", power(node.draw_w) + (node.harvest_w > 0 ? `, harvest ${power(node.harvest_w)}` : "")],
  ];
  if (overview.watched) return own;
  return [
    ...own,
    ["Role", [node.role, node.group && `group ${node.group}`, node.role === "sensor" && node.activity != null && node.activity < 1 && `${percent(node.activity)} active`].filter(Boolean).join(", ")],
    ["Sends to", (parents.join(", ") || NONE) + (node.backup == null ? "" : `; backup ${node.backup}`)],
    ["Slots", `sends in ${slots("from")}, listens in ${count(slots("to"), "slot")}`],
  ];
}

/** @type {(api: import("./api.js").Api, actions: import("./actions.js").Actions) => import("./types.js").Panel} */
export function nodePanel(api, actions) {
  const [button, drop] = ["maintenance", "drop"].map(byId);
  const chart = new EnergyChart();
  const changed = changeDetector();
  /** @type {import("./types.js").SiteNode} */
  let node;
  let asked = 0;

  button.onclick = () => {
    const { id } = node;
    const out = node.prospect !== "maintenance";
    actions.send(button, `${nodePath(id)}/maintenance`, { out }, () => `${id} is ${out ? "out for maintenance" : "back in service"}.`);
  };

  drop.onclick = () => {
    const { id } = node;
    actions.send(drop, `${nodePath(id)}/drop`, {}, () => `${id} was dropped. If it speaks again, it is taken for a new node.`);
  };

  /** Only the answer to the latest question is drawn. */
  function fetchHistory(id) {
    const mine = ++asked;
    api.get(`${nodePath(id)}/history`).then(
      (history) => mine === asked && chart.show(id, history),
      (failure) => mine === asked && chart.clear(explain(failure)),
    );
  }

  return (state) => {
    const selected = state.byId.get(state.selected ?? "");
    button.hidden = !selected;
    drop.hidden = !selected?.droppable;
    setText(byId("node-name"), selected?.id ?? "No node selected");
    if (!selected) return;
    node = selected;
    setText(button, node.prospect === "maintenance" ? "Return to service" : "Take out for maintenance");
    /** @type {(fact: string[]) => HTMLElement} */
    const create = ([name]) => element("div", {}, element("dt", {}, name), element("dd"));
    reconcile(byId("facts"), facts(node, state), ([name]) => name, create, (row, [, text]) => setText(row.lastChild, text));
    if (changed(JSON.stringify(node), palette())) fetchHistory(node.id);
  };
}
