/**
 * Flattens positions onto the two axes along which the site spreads most.
 *
 * Where that hides nodes behind each other, as on the two edges of a bridge's deck, the third axis
 * is slanted in, by the least amount that tells them apart.
 *
 * @typedef {object} Layout
 * @property {Map<string, number[]>} places each node's place in the unit square, from the top left
 * @property {number} [aspect] width over height, if the drawing has true proportions
 * @property {string} name
 */

import { present } from "./dom.js";

const AXES = ["x", "y", "z"];
const SLANTS = [0, 0.06, 0.12, 0.25, 0.5, 0.8];

/** The usual frame's width over its height. */
const FRAME = 2.5;

/** Nodes are told apart if they fall in different cells of a grid with this many cells a node. */
const CELLS_PER_NODE = 6;

/** About a symbol's size, as a share of the frame's height. */
const SYMBOL = 0.06;

/** A slant must show this many times more nodes than the best lesser one. */
const WORTH_SLANTING = 1.05;

const GOLDEN_ANGLE = 2.39996;

/** Bounds the search for a free place where a crowd has one position. */
const MOST_TURNS = 200;

/** Scales numbers to run from 0 to 1. @type {(values: number[]) => {span: number, unit: number[]}} */
function normalise(values) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const span = values.reduce((a, b) => Math.max(a, b)) - low;
  return { span, unit: values.map((value) => (span ? (value - low) / span : 0.5)) };
}

function flatten(across, up, depth, slant) {
  const xs = normalise(across.unit.map((x, i) => x + 0.08 * slant * depth.unit[i])).unit;
  const ys = normalise(up.unit.map((y, i) => y + slant * depth.unit[i])).unit;
  /** @type {import("./types.js").Point[]} */
  const points = xs.map((x, i) => [x, 1 - ys[i]]);
  const rows = Math.sqrt((CELLS_PER_NODE * points.length) / FRAME);
  const cellOf = ([x, y]) => `${Math.round(x * rows * FRAME)} ${Math.round(y * rows)}`;
  return { points, slant, visible: new Set(points.map(cellOf)).size };
}

/** A node that would cover another spirals out to the nearest free place, so that each can be picked. */
function spread(points) {
  const gap = Math.min(SYMBOL, 0.3 * Math.sqrt(FRAME / points.length));
  const taken = new Map();
  const cellOf = (x, y) => `${Math.round(x)} ${Math.round(y)}`;
  const near = (x, y) => [-1, 0, 1].flatMap((dx) => [-1, 0, 1].flatMap((dy) => taken.get(cellOf(x + dx, y + dy)) ?? []));
  return points.map(([left, top]) => {
    for (let turn = 0; ; turn++) {
      const [reach, angle] = [0.4 * Math.sqrt(turn), turn * GOLDEN_ANGLE];
      const [x, y] = [(left * FRAME) / gap + reach * Math.cos(angle), top / gap + reach * Math.sin(angle)];
      if (turn < MOST_TURNS && near(x, y).some(([ox, oy]) => Math.hypot(ox - x, oy - y) < 1)) continue;
      taken.set(cellOf(x, y), [...(taken.get(cellOf(x, y)) ?? []).slice(-1), [x, y]]);
      return [(x * gap) / FRAME, y * gap];
    }
  });
}

/**
 * @param {import("./types.js").SiteNode[]} nodes
 * @returns {?Layout} null unless most nodes have positions, and those differ
 */
export function project(nodes) {
  const placed = nodes.filter((node) => node.position_m);
  if (2 * placed.length <= nodes.length) return null;
  const axes = AXES.map((name, i) => ({ name, ...normalise(placed.map((node) => present(node.position_m)[i])) }));
  const [widest, second, depth] = axes.sort((a, b) => b.span - a.span);
  if (widest.span === 0) return null;
  const [across, up] = widest.name === "z" ? [second, widest] : [widest, second];
  const { points, slant } = SLANTS.map((one) => flatten(across, up, depth, one))
    .reduce((best, next) => (next.visible > WORTH_SLANTING * best.visible ? next : best));

  const places = new Map(spread(points).map((point, i) => [placed[i].id, point]));
  const rest = nodes.filter((node) => !node.position_m);
  if (rest.length) places.forEach((place) => (place[1] *= 0.88));
  rest.forEach((node, i) => places.set(node.id, [(i + 0.5) / rest.length, 1]));

  const extent = [across, up].filter((axis) => axis.span).map((axis) => `${Math.round(axis.span)} m in ${axis.name}`).join(" by ");
  const remarks = [slant && `${depth.name} slanted in`, rest.length && "nodes without a position along the bottom"];
  return {
    places,
    aspect: second.span && !slant ? across.span / up.span : undefined,
    name: [`from ${up.name === "z" ? "the side" : "above"}`, extent, ...remarks.filter(Boolean)].join(", "),
  };
}
