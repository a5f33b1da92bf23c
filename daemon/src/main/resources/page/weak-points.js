/** The nodes whose loss alone would cut others off. */

import { Consultation } from "./consultation.js";
import { byId, listNodes } from "./dom.js";
import { count } from "./format.js";

const MOST_LISTED = 50;

/** @type {(api: import("./api.js").Api, select: import("./types.js").Select) => import("./types.js").Panel} */
export function weakPointsPanel(api, select) {
  const advisor = new Consultation(byId("weak-note"), (answer) => {
    const points = answer?.weak_points.slice(0, MOST_LISTED) ?? [];
    listNodes(byId("weak-points"), points.map((point) => ({ node: point.node, text: `cuts off ${count(point.count, "node")}` })), select);
  });
  return ({ overview }) => advisor.keepFresh(overview, () => api.get("/advice/weak-points"));
}
