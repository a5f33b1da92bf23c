/** The symbol of each node. Every band of time left has a shape as well as a colour. */

import { blank, palette } from "./canvas.js";
import { element } from "./dom.js";
import { DAY_S, YEAR_S, duration } from "./format.js";

/** @typedef {{label: string, colour: string, corners?: number[][], hollow?: boolean}} Band */

const polygon = (sides, size, turn = 0) =>
  Array.from({ length: sides }, (_, i) => (2 * Math.PI * (i + turn)) / sides).map((angle) => [size * Math.sin(angle), -size * Math.cos(angle)]);
const CROSS = polygon(4, 1, 0.5).flatMap(([x, y]) => [[1.4 * x + 0.2 * y, 1.4 * y - 0.2 * x], [1.4 * x - 0.2 * y, 1.4 * y + 0.2 * x], [0.2 * (x - y), 0.2 * (y + x)]]);
const STAR = polygon(10, 1.7).map(([x, y], i) => (i % 2 ? [x / 2, y / 2] : [x, y]));

/** In the legend's order. @type {Record<string, Band>} */
export const BANDS = {
  dead: { label: "Dead", colour: "red", corners: CROSS },
  unreachable: { label: "No route", colour: "red", corners: polygon(4, 1.25, 0.5), hollow: true },
  month: { label: "Under 30 days", colour: "red", corners: polygon(3, 1.4) },
  year: { label: "Under a year", colour: "amber", corners: polygon(4, 1.3) },
  first: { label: "Over a year, but first out", colour: "purple", corners: polygon(3, 1.4, 0.5) },
  years: { label: "1 to 5 years", colour: "blue", corners: polygon(5, 1.1) },
  long: { label: "Over 5 years", colour: "sky", corners: polygon(4, 1.1, 0.5) },
  sustained: { label: "Sustained", colour: "green" },
  learning: { label: "Learning", colour: "quiet", hollow: true },
  unplanned: { label: "Not planned yet", colour: "quiet", corners: polygon(4, 1.2), hollow: true },
  maintenance: { label: "In maintenance", colour: "quiet", corners: [[-1.1, -0.35], [1.1, -0.35], [1.1, 0.35], [-1.1, 0.35]] },
  mains: { label: "Mains", colour: "ink" },
  sink: { label: "Sink", colour: "ink", corners: STAR },
};

/** @type {(node: import("./types.js").SiteNode) => Band} */
export function bandOf({ prospect, role, time_left_s: left, among_first }) {
  if (prospect === "mains" && role === "sink") return BANDS.sink;
  if (prospect !== "draining" || left == null) return BANDS[prospect];
  if (left < 30 * DAY_S) return BANDS.month;
  if (left < YEAR_S) return BANDS.year;
  if (among_first) return BANDS.first;
  return left < 5 * YEAR_S ? BANDS.years : BANDS.long;
}

/** @type {(node: import("./types.js").SiteNode) => string} */
export const timeLeft = (node) => (node.prospect === "draining" ? duration(node.time_left_s) : bandOf(node).label);

/** @type {(node: import("./types.js").SiteNode) => ?number} */
export const chargeOf = (node) => (node.capacity_j && node.energy_j != null ? node.energy_j / node.capacity_j : null);

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Band} band
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {number} [charge] how much of the shape is filled, from the bottom
 */
export function drawMark(pen, band, x, y, radius, charge = 1) {
  const colours = palette();
  pen.beginPath();
  if (band.corners) band.corners.forEach(([dx, dy]) => pen.lineTo(x + dx * radius, y + dy * radius));
  else pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.closePath();
  pen.fillStyle = band.hollow || charge < 1 ? colours.card : colours[band.colour];
  pen.fill();
  if (!band.hollow && charge < 1) {
    pen.save();
    pen.clip();
    pen.fillStyle = `${colours[band.colour]}33`;
    pen.fill();
    pen.fillStyle = colours[band.colour];
    pen.fillRect(x - 2 * radius, y + radius * (1 - 2 * charge), 4 * radius, 3 * radius);
    pen.restore();
  }
  pen.lineWidth = radius < 5 ? 1 : 1.5;
  pen.lineJoin = "round";
  pen.strokeStyle = colours[band.colour];
  pen.stroke();
}

/** A mark to stand in a line of text. @type {() => HTMLCanvasElement} */
export const inlineMark = () => element("canvas", { className: "mark", ariaHidden: "true" });

/** @type {(canvas: HTMLCanvasElement, band: Band) => void} */
export function paintInline(canvas, band) {
  const look = band.label + palette().ink;
  if (canvas.dataset.look !== look) drawMark(blank(canvas, 16, 16), band, 8, 8, 4.5);
  canvas.dataset.look = look;
}
