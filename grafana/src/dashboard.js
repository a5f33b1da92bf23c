// What the dashboards share: variables, links, layout, and how time left is shown.
import { DAY_S, datasource, steps } from "./panels.js";

const GRID_COLUMNS = 24;

// Grafana's default escaping breaks on quotes, and :doublequote on backslashes. PromQL reads the text
// between backticks as it stands.
export const SITE = "site=`${site:raw}`";
export const SITES = "site=~`${site:regex}`";
export const THE_NODE = "`${node:raw}`";

export function variable(name, description, selector, { many = false } = {}) {
  return {
    type: "query",
    name,
    label: name[0].toUpperCase() + name.slice(1),
    description,
    datasource,
    query: `label_values(${selector}, ${name})`,
    refresh: 2,
    sort: 7,
    multi: many,
    includeAll: many,
    ...(many && { current: { text: "All", value: "$__all" } }),
  };
}

export const siteVariable = (options) =>
  variable("site", "The name in the site file.", "perennial_site_epoch", options);

/** A link to another dashboard, whose variables are given as the names of what to fill them with. */
function link(title, uid, variables) {
  const query = Object.entries(variables).map(([name, from]) => `var-${name}=\${${from}:percentencode}`);
  return {
    title,
    url: `/d/${uid}?${query.join("&")}&var-datasource=\${datasource:percentencode}&\${__url_time_range}`,
  };
}

export const toSite = (site) => link("Open the site", "perennial-site", { site });
export const toNode = (site, node) => link("Open the node", "perennial-node", { site, node });

// Grafana neither draws nor sorts +Inf well, so it is capped at a century or left out.
const ENDLESS_S = 100 * 365 * DAY_S;
export const capped = (expr) => `clamp_max(${expr}, ${ENDLESS_S})`;
export const finite = (expr) => `${expr} < ${ENDLESS_S}`;

const timeLeftSteps = steps("red", [30 * DAY_S, "orange"], [90 * DAY_S, "green"]);
export const timeLeft = {
  unit: "s",
  decimals: 1,
  thresholds: timeLeftSteps,
  mappings: [
    { type: "range", options: { from: ENDLESS_S, to: null, result: { text: "No end in sight", color: "green" } } },
  ],
};
export const charge = { unit: "percentunit", decimals: 0, thresholds: steps("red", [0.1, "orange"], [0.25, "green"]) };
export const chargeOf = (labels) =>
  `perennial_node_energy_joules{${labels}} / perennial_node_capacity_joules{${labels}}`;

/** A count that ought to be zero. */
export const faults = (color) => ({ unit: "none", decimals: 0, thresholds: steps("green", [1, color]) });

/** Lays out rows, each a height and then the panels that share its width equally. */
function layOut(rows) {
  const panels = [];
  let y = 0;
  for (const [h, ...row] of rows) {
    const w = GRID_COLUMNS / row.length;
    row.forEach((panel, index) => panels.push({ id: panels.length + 1, gridPos: { x: index * w, y, w, h }, ...panel }));
    y += h;
  }
  return panels;
}

export function dashboard(name, description, variables, rows) {
  return {
    uid: `perennial-${name.toLowerCase()}`,
    title: `Perennial / ${name}`,
    description,
    tags: ["perennial"],
    schemaVersion: 41,
    editable: true,
    graphTooltip: 1,
    refresh: "30s",
    time: { from: "now-3h", to: "now" },
    links: [
      {
        type: "dashboards",
        title: "Perennial",
        tags: ["perennial"],
        icon: "dashboard",
        tooltip: "",
        asDropdown: false,
        includeVars: true,
        keepTime: true,
        targetBlank: false,
      },
    ],
    // A variable, because provisioning does not fill in an exported dashboard's inputs.
    templating: {
      list: [{ type: "datasource", name: "datasource", label: "Data source", query: "prometheus" }, ...variables],
    },
    panels: layOut(rows),
  };
}
