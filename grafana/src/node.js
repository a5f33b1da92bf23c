import {
  SITE,
  THE_NODE,
  capped,
  charge,
  chargeOf,
  dashboard,
  siteVariable,
  timeLeft,
  toNode,
  variable,
} from "./dashboard.js";
import { graph, stat, steps } from "./panels.js";

const NODE = `${SITE}, node=${THE_NODE}`;
const of = (name) => `perennial_node_${name}{${NODE}}`;
const traffic = (end) => `perennial_link_traffic_packets{${SITE}, ${end}=${THE_NODE}}`;
const packets = { unit: "none", stacked: true };

const variables = [
  siteVariable(),
  variable("node", "Only nodes within --metrics-nodes are listed.", `perennial_node_info{${SITE}}`),
];

export default dashboard("Node", "One node's energy, forecast, reports and routes.", variables, [
  [
    4,
    stat(
      "Time left",
      "Until the cutoff, although the site slows all it may. Prospect says why a node has none.",
      capped(of("time_left_seconds")),
      { ...timeLeft, noValue: "–" },
    ),
    stat("Charge", "Energy over capacity, as last reported.", chargeOf(NODE), { ...charge, noValue: "No store" }),
    stat(
      "Prospect",
      "Draining will run out. Sustained lives on its harvest. Learning has a panel whose harvest is not known yet.",
      of("prospect"),
      { unit: "none", label: "prospect" },
    ),
    stat("State", "Late has missed a report, and dead several. Unknown has never reported.", `${of("state")} == 1`, {
      unit: "none",
      label: "state",
    }),
    stat("Last heard", "Time since its last live report, by the site's clock.", of("report_age_seconds"), {
      unit: "s",
      noValue: "Never",
    }),
    stat(
      "Reports with old schedule",
      "In a row. One is usual after a new plan; three raise an alert.",
      of("stale_reports"),
      { unit: "none", thresholds: steps("green", [3, "orange"]) },
    ),
  ],
  [
    9,
    graph(
      "Energy",
      "What its store holds, and can hold.",
      { Energy: of("energy_joules"), Capacity: of("capacity_joules") },
      { unit: "joule" },
    ),
    graph(
      "Forecast",
      "Time left allows for the site slowing down; the other line does not. No end in sight is drawn as a century.",
      { "Time left": capped(of("time_left_seconds")), "At the present draw": capped(of("lifetime_seconds")) },
      { ...timeLeft, logarithmic: true },
    ),
  ],
  [
    8,
    graph(
      "Power",
      "The store drains while the draw is above the mean harvest.",
      { Draw: of("draw_watts"), Harvest: of("harvest_watts") },
      { unit: "watt" },
    ),
    graph(
      "Price and activity",
      "The worth of its energy beside the dearest node's, and the share of cycles in which it samples.",
      { Price: of("price_ratio"), Activity: of("activity_ratio") },
      { unit: "percentunit", max: 1 },
    ),
    graph(
      "Cost of a sample",
      "What a sample and its sending are believed to cost.",
      { Cost: of("sample_cost_joules") },
      { unit: "joule", noValue: "Not a sensor with a store" },
    ),
  ],
  [
    8,
    graph(
      "To its parents",
      "Packets per cycle. Click a line to open the parent.",
      { "{{to}}": traffic("from") },
      { ...packets, links: [toNode("site", "__field.labels.to")], noValue: "It sends to nobody" },
    ),
    graph(
      "From its children",
      "Packets per cycle. Click a line to open the child.",
      { "{{from}}": traffic("to") },
      { ...packets, links: [toNode("site", "__field.labels.from")], noValue: "Nobody sends to it" },
    ),
  ],
]);
