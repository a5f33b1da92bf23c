/** The map of the structure: its layout, its legend, and picking a node by pointer or arrow key. */

import { changeDetector, palette } from "./canvas.js";
import { byId, element, reconcile, setText } from "./dom.js";
import { rough } from "./format.js";
import { layOut } from "./layering.js";
import { busiest, drawMap } from "./map-drawing.js";
import { BANDS, bandOf, inlineMark, paintInline } from "./marks.js";
import { project } from "./projection.js";
import { Viewport } from "./viewport.js";

const REACH_PX = 22;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** An arrow key prefers a node straight ahead to one this many times nearer but to the side. */
const SIDEWAYS_COST = 2.5;

/**
 * The node whose offset from a point costs least; none if every cost is infinite.
 * @returns {?string}
 */
function cheapest(pixels, [x, y], cost) {
  let [best, least] = [null, Infinity];
  pixels.forEach(([px, py], id) => {
    const value = cost(px - x, py - y);
    if (value < least) [best, least] = [id, value];
  });
  return best;
}

/** @type {(nodes: import("./types.js").SiteNode[]) => void} */
function drawLegend(nodes) {
  const counts = new Map(Object.values(BANDS).map((band) => [band, 0]));
  nodes.map(bandOf).forEach((band) => counts.set(band, (counts.get(band) ?? 0) + 1));
  /** @type {{key: string, text: string, band?: import("./marks.js").Band}[]} */
  const entries = [
    ...[...counts].filter(([, number]) => number).map(([band, number]) => ({ key: band.label, band, text: `${band.label} (${number})` })),
    ...(nodes.some((node) => node.state === "late") ? [{ key: "late", text: "Dashed ring: late" }] : []),
    { key: "fill", text: "Fill: charge" },
    { key: "width", text: `Width: traffic, up to ${rough(busiest(nodes))} packets a cycle` },
    { key: "lit", text: "Blue: the ringed node’s routes" },
  ];
  /** @type {(entry: typeof entries[0]) => HTMLElement} */
  const create = ({ band }) => element("li", {}, band ? inlineMark() : "", element("span"));
  reconcile(byId("legend"), entries, ({ key }) => key, create, (item, { band, text }) => {
    if (band) paintInline(item.firstChild, band);
    setText(item.lastChild, text);
  });
}

/** @type {(select: import("./types.js").Select) => import("./types.js").Panel} */
export function mapPanel(select) {
  const canvas = byId("map");
  const [looksChanged, sitesChanged, selectionChanged] = [changeDetector(), changeDetector(), changeDetector()];
  let state, layout;
  let pixels = new Map();
  let hovered = null;

  const viewport = new Viewport(canvas, redraw, () => layout?.places.get(state.selected));

  function redraw() {
    if (!layout) return;
    viewport.measure(layout.aspect);
    pixels = new Map([...layout.places].map(([id, place]) => [id, viewport.toPixels(place)]));
    drawMap(canvas, state, pixels, viewport, hovered);
  }

  const under = (event) => cheapest(pixels, [event.offsetX, event.offsetY], (dx, dy) => (Math.hypot(dx, dy) < REACH_PX ? Math.hypot(dx, dy) : Infinity));

  function hover(id) {
    if (id === hovered) return;
    hovered = id;
    redraw();
  }

  canvas.onpointermove = (event) => event.buttons || hover(under(event));
  canvas.onpointerleave = () => hover(null);
  canvas.onclick = (event) => {
    const id = under(event);
    if (id != null && !viewport.dragged) select(id);
  };
  canvas.onkeydown = (event) => {
    if (!(event.key in ARROWS) || event.altKey || !pixels.has(state?.selected)) return;
    event.preventDefault();
    const [ax, ay] = ARROWS[event.key];
    const next = cheapest(pixels, pixels.get(state.selected), (dx, dy) => {
      const ahead = dx * ax + dy * ay;
      return ahead > 0 ? ahead + SIDEWAYS_COST * Math.abs(dx * ay - dy * ax) : Infinity;
    });
    if (next != null) select(next);
  };
  new ResizeObserver(redraw).observe(canvas);

  return (latest) => {
    state = latest;
    if (!looksChanged(state.nodes, state.selected, palette())) return;
    // New routes alone move nothing: an operator learns where each node is.
    const sites = JSON.stringify(state.nodes.map((node) => [node.id, node.position_m]));
    if (sitesChanged(sites, state.nodes.some((node) => node.parents.length))) {
      layout = project(state.nodes) ?? layOut(state.nodes);
      setText(byId("view-name"), layout.name);
    }
    if (selectionChanged(state.selected) && state.selected != null) viewport.bringIntoView(layout.places.get(state.selected));
    drawLegend(state.nodes);
    redraw();
  };
}
