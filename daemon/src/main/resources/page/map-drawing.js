/** Paints routes, nodes and names. A canvas stays quick where thousands of elements would not. */

import { blank, palette } from "./canvas.js";
import { present } from "./dom.js";
import { BANDS, bandOf, chargeOf, drawMark, timeLeft } from "./marks.js";

const [THINNEST_PX, WIDEST_PX] = [0.6, 5];

/** Links bow by this share of their length, or those along a row of nodes would hide each other. */
const BOW = 0.09;

const LABEL_HEIGHT_PX = 16;
const LONGEST_LABEL = 28;

/** Names beyond these would hide the routes. */
const MOST_LABELS = 60;

/** A smaller mark cannot show its charge. */
const GAUGE_RADIUS_PX = 5;

/** The urgent bands stay solid, or the emptiest nodes would be the faintest. */
const GAUGED = [BANDS.first, BANDS.years, BANDS.long, BANDS.sustained];

/** @type {(nodes: import("./types.js").SiteNode[]) => number} */
export const busiest = (nodes) => nodes.reduce((most, node) => Math.max(most, ...node.parents.map((parent) => parent.packets)), 0);

/** The nodes through which one node's packets pass, and itself. */
function upstream({ byId, selected }) {
  const found = new Set([selected]);
  found.forEach((id) => byId.get(id)?.parents.forEach((parent) => found.add(parent.id)));
  return found;
}

function drawRoutes(pen, state, pixels) {
  const colours = palette();
  const most = busiest(state.nodes) || 1;
  const loads = state.nodes.flatMap((node) => node.parents.map((parent) => parent.packets));
  // Where all links carry about the same, none is drawn as a trunk.
  const widest = Math.min(WIDEST_PX, (1.2 * most * loads.length) / loads.reduce((a, b) => a + b, 0));
  const lit = upstream(state);
  pen.lineCap = "round";
  for (const highlighted of [false, true]) {
    pen.strokeStyle = highlighted ? colours.blue : colours.route;
    pen.globalAlpha = highlighted ? 0.85 : 0.42;
    for (const node of state.nodes.filter(({ id }) => lit.has(id) === highlighted)) {
      for (const parent of node.parents.filter(({ id }) => pixels.has(id))) {
        pen.lineWidth = THINNEST_PX + widest * (parent.packets / most) ** 0.7;
        pen.beginPath();
        const [[x0, y0], [x1, y1]] = [pixels.get(node.id), pixels.get(parent.id)];
        pen.moveTo(x0, y0);
        pen.quadraticCurveTo((x0 + x1) / 2 + BOW * (y1 - y0), (y0 + y1) / 2 - BOW * (x1 - x0), x1, y1);
        pen.stroke();
      }
    }
  }
  pen.globalAlpha = 1;
}

function ring(pen, [x, y], radius, colour, dashes = []) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.setLineDash(dashes);
  pen.strokeStyle = colour;
  pen.lineWidth = 2;
  pen.stroke();
  pen.setLineDash([]);
}

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Puts each name on the first free side of its node. One that must be shown may cover marks. */
function drawLabels(pen, labels, marks, radius, viewport) {
  const colours = palette();
  const taken = [];
  for (const { text, at: [x, y], must } of labels) {
    const [width, height, gap] = [pen.measureText(text).width + 6, LABEL_HEIGHT_PX, radius + (must ? 7 : 4)];
    const centred = Math.max(0, Math.min(viewport.width - width, x - width / 2));
    const sides = [[centred, y - gap - height], [centred, y + gap], [x + gap, y - height / 2], [x - gap - width, y - height / 2]]
      .map(([left, top]) => ({ x: left, y: top, width, height }))
      .filter((box) => viewport.shows([box.x, box.y]) && viewport.shows([box.x + width, box.y + height]))
      .filter((box) => !taken.some((other) => overlap(box, other)));
    const box = sides.find((side) => !marks.some((mark) => overlap(side, mark))) ?? (must && sides[0]);
    if (!box) continue;
    taken.push(box);
    pen.fillStyle = must ? colours.ink : colours.card;
    pen.globalAlpha = must ? 1 : 0.75;
    pen.beginPath();
    pen.roundRect(box.x, box.y, width, height, 4);
    pen.fill();
    pen.globalAlpha = 1;
    pen.fillStyle = must ? colours.card : colours.quiet;
    pen.fillText(text, box.x + 3, box.y + height / 2 + 0.5);
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./types.js").State} state
 * @param {Map<string, import("./types.js").Point>} pixels where each node is
 * @param {import("./viewport.js").Viewport} viewport
 * @param {?string} hovered
 */
export function drawMap(canvas, state, pixels, viewport, hovered) {
  const pen = blank(canvas, viewport.width, viewport.height);
  const radius = Math.max(2, Math.min(7, Math.sqrt(viewport.area / state.nodes.length) / 7));
  drawRoutes(pen, state, pixels);

  /** @param {{id: string}} node */
  const at = ({ id }) => present(pixels.get(id));
  const visible = state.nodes.filter((node) => viewport.shows(at(node)));
  const stands = (node) => bandOf(node).colour === "red" || node.role === "sink";
  for (const node of [...visible.filter((one) => !stands(one)), ...visible.filter(stands)]) {
    const gauged = radius >= GAUGE_RADIUS_PX && GAUGED.includes(bandOf(node));
    const size = stands(node) ? Math.max(radius, 4.5) : radius;
    drawMark(pen, bandOf(node), ...at(node), size, gauged ? (chargeOf(node) ?? 1) : 1);
    if (node.state === "late") ring(pen, at(node), size + 4, palette().amber, [3, 3]);
  }
  const selected = pixels.get(state.selected ?? "");
  if (selected) ring(pen, selected, radius + 5, palette().ink);

  const picked = visible.filter((node) => node.id === hovered || node.id === state.selected);
  const others = visible.length <= MOST_LABELS ? visible : visible.filter(stands).slice(0, MOST_LABELS);
  const labels = [...new Set([...picked, ...others.filter(stands), ...others])].map((node) => {
    const name = node.id.length > LONGEST_LABEL ? `${node.id.slice(0, LONGEST_LABEL)}…` : node.id;
    const must = picked.includes(node);
    return { text: must ? `${name} · ${timeLeft(node)}` : name, at: at(node), must };
  });
  const marks = visible.map(at).map(([x, y]) => ({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius }));
  drawLabels(pen, labels, marks, radius, viewport);
}
