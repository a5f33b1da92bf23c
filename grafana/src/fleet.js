import {
  SITES,
  capped,
  charge,
  chargeOf,
  dashboard,
  faults,
  siteVariable,
  timeLeft,
  toNode,
  toSite,
} from "./dashboard.js";
import { graph, stat, steps, table } from "./panels.js";

const of = (name, more = "") => `perennial_${name}{${SITES}${more}}`;
const dead = of("site_nodes", ', state="dead"');
const slowing = `${of("site_period_seconds")} / ${of("site_wanted_period_seconds")}`;
const eachSite = [toSite("__field.labels.site")];
const soonest = `bottomk(20, ${capped(of("node_time_left_seconds"))})`;

export default dashboard(
  "Fleet",
  "Which site needs a visit first.",
  [siteVariable({ many: true })],
  [
    [
      4,
      stat(
        "First node flat in",
        "The least time left of any node, although its site slows all it may.",
        `min(${capped(of("site_time_left_seconds"))})`,
        timeLeft,
      ),
      stat(
        "Alerts firing",
        "Perennial's alerts for these sites, and for daemons that are down.",
        `count(ALERTS{alertname=~"Perennial.+", alertstate="firing", ${SITES}} or ALERTS{alertname="PerennialDaemonDown", alertstate="firing"}) or vector(0)`,
        faults("red"),
      ),
      stat("Alive", "Nodes that have reported in time.", `sum(${of("site_nodes", ', state="alive"')})`, {
        unit: "none",
      }),
      stat(
        "Dead",
        "Nodes that left or stayed silent, but for those out for maintenance.",
        `sum(${dead})`,
        faults("red"),
      ),
      stat("Cut off", "Working nodes with no route to a sink.", `sum(${of("site_unreachable_nodes")})`, faults("red")),
      stat(
        "In maintenance",
        "Nodes that an operator has taken out. They raise no alert.",
        `sum(${of("site_maintenance_nodes")})`,
        faults("blue"),
      ),
    ],
    [
      8,
      table("Sites", "Soonest flat first. Slowed is the period over the wanted period.", {
        keys: ["site"],
        links: { site: toSite("__data.fields.site") },
        columns: {
          "Time left": { expr: capped(of("site_time_left_seconds")), ...timeLeft },
          "Lowest charge": { expr: `min by (site) (${chargeOf(SITES)})`, ...charge },
          Nodes: { expr: `sum by (site) (${of("site_nodes")})`, unit: "none" },
          Dead: { expr: dead, ...faults("red") },
          "Cut off": { expr: of("site_unreachable_nodes"), ...faults("red") },
          "Old schedule": { expr: of("site_unadopted_nodes"), ...faults("orange") },
          Period: { expr: of("site_period_seconds"), unit: "s" },
          Slowed: { expr: slowing, unit: "suffix:×", decimals: 1, thresholds: steps("green", [1.05, "orange"]) },
        },
      }),
    ],
    [
      10,
      table("Next to run out", "The twenty nodes with the least time left.", {
        keys: ["site", "node"],
        links: { site: toSite("__data.fields.site"), node: toNode("__data.fields.site", "__data.fields.node") },
        columns: { "Time left": { expr: soonest, ...timeLeft } },
      }),
      graph(
        "Time left",
        "Until each site's first node is flat. No end in sight is drawn as a century.",
        { "{{site}}": capped(of("site_time_left_seconds")) },
        { ...timeLeft, logarithmic: true, links: eachSite },
      ),
    ],
    [
      8,
      graph(
        "Slowing",
        "The period over the wanted period. Above 1, a site gives up samples to save energy.",
        { "{{site}}": slowing },
        { unit: "suffix:×", links: eachSite },
      ),
      graph(
        "Nodes lost",
        "Dead nodes, and working ones with no route.",
        { "{{site}}": `sum by (site) (${dead}) + sum by (site) (${of("site_unreachable_nodes")})` },
        { unit: "none", decimals: 0, links: eachSite },
      ),
    ],
  ],
);
