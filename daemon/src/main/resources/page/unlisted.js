/** Nodes that speak but are not in the site file, and adopting them. */

import { byId, element, reconcile, setText } from "./dom.js";
import { ago, count } from "./format.js";

/** @type {(api: import("./api.js").Api, actions: import("./actions.js").Actions) => import("./types.js").Panel} */
export function unlistedPanel(api, actions) {
  function createRow({ id }) {
    const button = element("button", { ariaLabel: `Adopt ${id}` }, "Adopt");
    button.onclick = () => actions.send(button, "/adopt", { node: id, like: byId("like").value || undefined }, ({ site_file_lines: lines }) =>
      `${id} was adopted. To list it for good, add this to the site file:\n${lines}`);
    return element("li", {}, element("b", {}, id), element("span", { className: "quiet" }), button);
  }

  /** @type {(strangers: import("./types.js").Stranger[], now: string) => void} */
  function show(strangers, now) {
    // The daemon's order follows the messages, which would move a button from under the pointer.
    strangers.sort((a, b) => a.id.localeCompare(b.id));
    reconcile(byId("strangers"), strangers, ({ id }) => id, createRow, (row, { messages, last_heard }) =>
      setText(row.children[1], `${count(messages, "message")}, the last ${ago(last_heard, now)}`));
  }

  return ({ overview: { summary } }) => {
    byId("unlisted").hidden = summary.unlisted === 0;
    // A failure needs no word here: the next turn asks again, and the feed reports a lost daemon.
    if (summary.unlisted) api.get("/unlisted").then((strangers) => show(strangers, summary.time), () => {});
  };
}
