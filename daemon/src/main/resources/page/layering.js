/**
 * Lays out a site that has no positions: sinks on the left, and each node to the right of all its
 * parents, level with their mean. This is the layering and barycentre heuristic for drawing
 * acyclic graphs, in one pass and O(m + n log n) time.
 */

import { present } from "./dom.js";

/** @type {(nodes: import("./types.js").SiteNode[]) => import("./types.js").SiteNode[][]} */
function layers(nodes) {
  /** @type {Map<string, import("./types.js").SiteNode[]>} */
  const children = new Map(nodes.map((node) => [node.id, []]));
  const waiting = new Map(nodes.map((node) => [node.id, node.parents.length]));
  nodes.forEach((node) => node.parents.forEach((parent) => children.get(parent.id)?.push(node)));
  const found = [];
  const isLastParentOf = (child) => waiting.set(child.id, present(waiting.get(child.id)) - 1).get(child.id) === 0;
  for (let layer = nodes.filter((node) => node.role === "sink"); layer.length; ) {
    found.push(layer);
    layer = layer.flatMap((node) => present(children.get(node.id)).filter(isLastParentOf));
  }
  const routed = new Set(found.flat());
  return [...found, nodes.filter((node) => !routed.has(node))].filter((layer) => layer.length);
}

/** @type {(nodes: import("./types.js").SiteNode[]) => import("./projection.js").Layout} */
export function layOut(nodes) {
  const tallest = Math.max(12, Math.ceil(Math.sqrt(nodes.length)));
  const places = new Map();
  const level = (node) => node.parents.reduce((sum, parent) => sum + (places.get(parent.id)?.[1] ?? 0.5), 0) / (node.parents.length || 1);
  let columns = 0;
  for (const layer of layers(nodes)) {
    const ordered = layer.map((node) => ({ node, y: level(node) })).sort((a, b) => a.y - b.y);
    // A layer too tall for one column zigzags over several.
    const width = Math.ceil(layer.length / tallest);
    ordered.forEach(({ node }, i) => places.set(node.id, [columns + (i % width) / 2, (i + 0.5) / layer.length]));
    columns += (width + 1) / 2;
  }
  places.forEach((place) => (place[0] /= Math.max(1, columns - 1)));
  return { places, name: "laid out by its routes, for want of positions" };
}
