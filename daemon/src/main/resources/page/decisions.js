/** The log of what the controller did and why, newest first. */

import { byId, element, reconcile } from "./dom.js";
import { moment } from "./format.js";

/** @type {(decision: import("./types.js").Decision) => HTMLElement} */
function row({ time, kind, epoch, text }) {
  const heading = `${moment(time)} · ${kind.replaceAll("-", " ")}${epoch ? ` · epoch ${epoch}` : ""}`;
  return element("li", {}, element("span", { className: "quiet" }, heading), text);
}

/** @type {() => import("./types.js").Panel} */
export function decisionsPanel() {
  let shown;
  return ({ decisions }) => {
    if (decisions === shown) return;
    shown = decisions;
    reconcile(byId("decisions"), [...decisions].reverse(), JSON.stringify, row);
  };
}
