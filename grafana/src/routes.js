// The routes as a node graph. The panel finds its fields by their own names, and Prometheus gives a query only
// one value, so all that is drawn is made into labels: count_values turns a number into one.
import { SITE, toNode } from "./dashboard.js";
import { DAY_S, datasource, instant, override } from "./panels.js";

const COLOURS = { red: "#F2495C", orange: "#FF9830", green: "#73BF69", blue: "#5794F2", grey: "#8E8E8E" };

const copy = (expr, to, from, text = "$1") => `label_replace(${expr}, "${to}", "${text}", "${from}", "(.*)")`;
const set = (expr, label, text) => `label_replace(${expr}, "${label}", "${text}", "", "")`;
const firstOf = (...choices) => `(${choices.join("\nor on (node) ")})`;

const traffic = `max by (from, to) (perennial_link_traffic_packets{${SITE}})`;
const left = `max by (node) (perennial_node_time_left_seconds{${SITE}})`;
const prospect = (pattern) => `max by (node, prospect) (perennial_node_prospect{${SITE}, prospect=~"${pattern}"})`;

const days = (range, colour) => {
  const counted = `count_values by (node) ("mainstat", floor((${left} ${range}) / ${DAY_S}))`;
  return set(copy(counted, "mainstat", "mainstat", "$1 days"), "color", COLOURS[colour]);
};
const named = (pattern, colour) => set(copy(prospect(pattern), "mainstat", "prospect"), "color", COLOURS[colour]);

// The panel crashes on an edge whose node is missing, and --metrics-nodes may leave out a link's parent.
const parents = `max by (node) (${copy(traffic, "node", "to")})`;

const nodes = firstOf(
  days(`< ${30 * DAY_S}`, "red"),
  days(`< ${90 * DAY_S}`, "orange"),
  days("< +Inf", "green"),
  named("dead|unreachable", "red"),
  named("sustained", "green"),
  named("mains", "blue"),
  named(".+", "grey"),
  set(set(parents, "mainstat", "not exported"), "color", COLOURS.grey),
);

const edges = `count_values by (from, to) ("mainstat", round(${traffic}, 0.1))
* on (from, to) group_left (thickness)
count_values by (from, to) ("thickness", 1 + round(5 * ${traffic} / scalar(clamp_min(max(${traffic}), 1e-9))))`;

const ends = copy(copy(edges, "source", "from"), "target", "to");

export const routes = {
  type: "nodeGraph",
  title: "Routes",
  description:
    "Arrows lead towards the sinks, and are as thick as their packets per cycle. Each node says how long it has left: " +
    "red is under 30 days, dead or cut off; orange is under 90 days; blue has mains power. Click a node to open it.",
  datasource,
  targets: [
    instant("nodes", `max by (id, title, mainstat, color) (${copy(copy(nodes, "id", "node"), "title", "node")})`, {
      format: "table",
    }),
    instant(
      "edges",
      `max by (id, source, target, mainstat, thickness) (label_join(${ends}, "id", " → ", "from", "to"))`,
      { format: "table" },
    ),
  ],
  transformations: [
    { id: "convertFieldType", options: { conversions: [{ targetField: "thickness", destinationType: "number" }] } },
  ],
  fieldConfig: { defaults: {}, overrides: [override("title", { links: [toNode("site", "__data.fields.title")] })] },
  options: { zoomMode: "cooperative", layoutAlgorithm: "layered" },
};
