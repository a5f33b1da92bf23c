/** Chooses the site, and joins its feed to the panels. The address holds the site and the node. */

import { Actions } from "./actions.js";
import { Api, listSites } from "./api.js";
import { batteriesPanel } from "./batteries.js";
import { controlsPanel } from "./controls.js";
import { decisionsPanel } from "./decisions.js";
import { byId, element, reconcile, setText } from "./dom.js";
import { Feed } from "./feed.js";
import { lifetimePanel } from "./lifetime.js";
import { mapPanel } from "./map.js";
import { nodePanel } from "./node.js";
import { proposalPanel } from "./proposal.js";
import { slotsPanel } from "./slots.js";
import { Staleness } from "./staleness.js";
import { tablePanel } from "./table.js";
import { unlistedPanel } from "./unlisted.js";
import { offerUpgrades } from "./upgrades.js";
import { verdictPanel } from "./verdict.js";
import { weakPointsPanel } from "./weak-points.js";
import { offerWhatIf } from "./what-if.js";

const RETRY_MS = 2000;

const address = new URLSearchParams(location.search);
const staleness = new Staleness();

/** @type {(names: string[], site: string) => void} */
function offerSites(names, site) {
  const switcher = byId("sites");
  switcher.append(...names.map((name) => element("option", { value: name, selected: name === site }, name)));
  switcher.hidden = names.length < 2;
  switcher.onchange = () => location.assign(`?${new URLSearchParams({ site: switcher.value })}`);
  setText(byId("site-name"), switcher.hidden ? site : "");
}

/** @param {string} site */
function show(site) {
  const api = new Api(site);
  const feed = new Feed(api, render, staleness);
  const actions = new Actions(api, () => feed.refresh());
  let chosen = address.get("node");

  /** @type {import("./types.js").Select} */
  function select(id) {
    chosen = id;
    history.replaceState(null, "", `?${new URLSearchParams({ site, node: id })}`);
    render(feed.state);
  }

  /** @type {import("./types.js").Select} */
  function reveal(id) {
    select(id);
    byId("node").scrollIntoView({ block: "nearest" });
  }

  const panels = [
    verdictPanel(reveal), lifetimePanel(), controlsPanel(actions), proposalPanel(api, actions, reveal),
    unlistedPanel(api, actions), mapPanel(select), nodePanel(api, actions), tablePanel(reveal), decisionsPanel(),
    slotsPanel(), batteriesPanel(api, reveal), weakPointsPanel(api, reveal),
  ];
  offerUpgrades(api, reveal);
  offerWhatIf(api);
  for (const input of document.querySelectorAll("[list=node-ids]")) {
    input.addEventListener("focus", () => reconcile(byId("node-ids"), feed.state.nodes, ({ id }) => id, ({ id }) => element("option", { value: id })));
  }

  /** @type {import("./types.js").Panel} */
  function render(state) {
    const { first_out, lowest, summary } = state.overview;
    // The page opens on the node most at risk, and stays with it: its buttons must not change their target.
    if (chosen == null || !state.byId.has(chosen)) chosen = summary.epoch == null ? null : ((first_out ?? lowest)?.node ?? state.nodes[0]?.id ?? null);
    state.selected = chosen;
    document.body.classList.toggle("watched", state.overview.watched);
    panels.forEach((panel) => panel(state));
  }

  matchMedia("(prefers-color-scheme: dark)").onchange = () => feed.refresh();
  feed.refresh();
}

async function start() {
  const sites = await listSites().catch((failure) => staleness.failed(failure));
  if (!sites) {
    setTimeout(start, RETRY_MS);
    return;
  }
  const names = sites.map((summary) => summary.site);
  // A name that the daemon lacks is kept, so that its refusal shows rather than some other site.
  const site = address.get("site") ?? names[0];
  offerSites(names.includes(site) ? names : [site, ...names], site);
  show(site);
}

start();
