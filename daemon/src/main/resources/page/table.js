/** The table of nodes. Only one page of it is in the document, whatever the site's size. */

import { byId, element, nodeLink, reconcile, setText } from "./dom.js";
import { NONE, ago, percent, power, rough } from "./format.js";
import { bandOf, chargeOf, inlineMark, paintInline, timeLeft } from "./marks.js";

const PAGE_ROWS = 12;
const NAMES = new Intl.Collator("en", { numeric: true });

/** Trouble sorts before the shortest life, and what cannot run out after the longest. */
const URGENCY = ["dead", "unreachable", "draining", "learning", "sustained", "unplanned", "maintenance", "mains"];
const STATES = ["dead", "late", "unknown", "alive"];

/** @typedef {import("./types.js").SiteNode} SiteNode */

/** What is not known sorts as the greatest. */
const by = (value) => (a, b) => (value(a) ?? Infinity) - (value(b) ?? Infinity) || 0;
const byTimeLeft = (a, b) => by((node) => URGENCY.indexOf(node.prospect))(a, b) || by((node) => node.time_left_s)(a, b) || by(chargeOf)(a, b);
const traffic = (node) => (node.parents.length ? node.parents.reduce((sum, parent) => sum + parent.packets, 0) : null);
const heardAt = (node) => (node.last_report ? Date.parse(node.last_report) : 0);

/** @type {{title: string, style: string, order: (a: SiteNode, b: SiteNode) => number, text?: (node: SiteNode, now: string) => string}[]} */
const COLUMNS = [
  { title: "Node", style: "name", order: (a, b) => NAMES.compare(a.id, b.id) },
  { title: "Time left", style: "left", order: byTimeLeft, text: timeLeft },
  { title: "State", style: "wide", order: by((node) => STATES.indexOf(node.state)), text: (node) => (node.role === "sink" && node.state === "unknown" ? NONE : node.state) },
  { title: "Charge", style: "number", order: by(chargeOf), text: (node) => percent(chargeOf(node)) },
  { title: "Draw", style: "number wide", order: by((node) => node.draw_w), text: (node) => power(node.draw_w) },
  { title: "Packets", style: "number wide routed", order: by(traffic), text: (node) => rough(traffic(node)) },
  { title: "Price", style: "number wide routed", order: by((node) => node.price), text: (node) => node.price?.toFixed(2) ?? NONE },
  { title: "Heard", style: "number wide heard", order: by(heardAt), text: (node, now) => ago(node.last_report, now) },
];

/** @type {(node: SiteNode, words: string[]) => boolean} */
function matches(node, words) {
  const text = [node.id, node.group, node.role, node.state, bandOf(node).label].join(" ").toLowerCase();
  return words.every((word) => text.includes(word));
}

function createRow(node, select) {
  const cells = COLUMNS.slice(1).map(({ style }) => element("td", { className: style }, element("span")));
  cells[0].prepend(inlineMark());
  return element("tr", {}, element("th", { scope: "row" }, nodeLink(node.id, select)), ...cells);
}

function updateRow(row, node, { selected, overview }) {
  row.ariaCurrent = String(node.id === selected);
  paintInline(row.querySelector("canvas"), bandOf(node));
  COLUMNS.forEach(({ text }, i) => text && setText(row.cells[i].lastChild, text(node, overview.summary.time)));
}

/** @type {(select: import("./types.js").Select) => import("./types.js").Panel} */
export function tablePanel(select) {
  const [body, filter, previous, next] = ["rows", "filter", "previous", "next"].map(byId);
  let [sortedBy, direction, page] = [COLUMNS[1], 1, 0];
  /** @type {import("./types.js").State} */
  let state;
  let listed = [];

  function draw(keepOrder = false) {
    if (!state) return;
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    listed = keepOrder
      ? listed.flatMap((node) => state.byId.get(node.id) ?? [])
      : state.nodes.filter((node) => !words.length || matches(node, words)).sort((a, b) => direction * sortedBy.order(a, b));
    page = Math.max(0, Math.min(page, Math.ceil(listed.length / PAGE_ROWS) - 1));
    const first = page * PAGE_ROWS;
    const rows = listed.slice(first, first + PAGE_ROWS);
    reconcile(body, rows, (node) => node.id, (node) => createRow(node, select), (row, node) => updateRow(row, node, state));
    headers.forEach((header, i) => (header.ariaSort = COLUMNS[i] !== sortedBy ? null : direction > 0 ? "ascending" : "descending"));
    setText(byId("shown"), rows.length ? `${first + 1} to ${first + rows.length} of ${listed.length.toLocaleString("en")}` : "No node matches.");
    previous.ariaDisabled = String(page === 0);
    next.ariaDisabled = String(first + PAGE_ROWS >= listed.length);
  }

  function turnTo(wanted) {
    page = wanted;
    draw();
  }

  function sort(column) {
    direction = column === sortedBy ? -direction : 1;
    sortedBy = column;
    turnTo(0);
  }

  const headers = COLUMNS.map((column) =>
    element("th", { scope: "col", className: column.style }, element("button", { className: "link", onclick: () => sort(column) }, column.title)));
  byId("columns").append(...headers);
  filter.oninput = () => turnTo(0);
  previous.onclick = () => turnTo(page - 1);
  next.onclick = () => turnTo(page + 1);

  return (latest) => {
    state = latest;
    // Rows must not move from under the keyboard or the mouse. A touch leaves :hover stuck.
    draw(listed.length > 0 && (body.matches(":has(:focus-visible)") || (matchMedia("(hover)").matches && body.matches(":hover"))));
  };
}
