/** What a relay or a larger panel would buy. It takes many solves, so it waits to be asked. */

import { SOLVE_TIMEOUT_MS } from "./api.js";
import { Consultation } from "./consultation.js";
import { byId, element, nodeLink } from "./dom.js";

const KINDS = { relay: "A relay beside ", panel: "Twice the harvest on " };

/** @type {(api: import("./api.js").Api, select: import("./types.js").Select) => void} */
export function offerUpgrades(api, select) {
  const row = ({ kind, node, buys }) => element("li", {}, KINDS[kind], nodeLink(node, select), `: ${buys}`);
  const advisor = new Consultation(byId("upgrades-note"), (answer) => byId("upgrades").replaceChildren(...(answer?.upgrades ?? []).map(row)));
  byId("find-upgrades").onclick = () => advisor.ask(() => api.get("/advice/upgrades", SOLVE_TIMEOUT_MS));
}
