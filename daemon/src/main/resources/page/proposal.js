/** The changes that wait for an operator's approval. */

import { explain } from "./api.js";
import { byId, listNodes, setText } from "./dom.js";
import { count, lifetime } from "./format.js";

const MOST_LISTED = 500;

/**
 * @param {import("./api.js").Api} api
 * @param {import("./actions.js").Actions} actions
 * @param {import("./types.js").Select} select
 * @returns {import("./types.js").Panel}
 */
export function proposalPanel(api, actions, select) {
  const button = byId("approve");
  /** @type {?number} */
  let shown = null;
  /** @type {?number} */
  let wanted = null;

  // What is approved is the plan on the screen. If a newer one has replaced it, the daemon refuses.
  button.onclick = () => actions.send(button, "/approve", { epoch: shown }, () => "Approved. The schedules are on their way.");

  function show({ epoch, changes, lifetime_s, held_works, held_lifetime_s }) {
    if (epoch !== wanted) return;
    shown = epoch;
    button.hidden = false;
    const held = held_works ? `, against ${lifetime(held_lifetime_s)} as the nodes are now` : ". The nodes hold no plan that works";
    const rest = changes.length > MOST_LISTED ? ` The first ${MOST_LISTED} are listed.` : "";
    setText(byId("proposal-gain"), `Epoch ${epoch} changes ${count(changes.length, "schedule")}. Lifetime: ${lifetime(lifetime_s)}${held}.${rest}`);
    setText(button, `Approve epoch ${epoch}`);
    listNodes(byId("changes"), changes.slice(0, MOST_LISTED), select);
  }

  return ({ overview: { summary } }) => {
    wanted = summary.proposal;
    byId("proposal").hidden = wanted == null;
    if (wanted != null && wanted !== shown) api.get("/proposal").then(show, (failure) => setText(byId("proposal-gain"), explain(failure)));
  };
}
