import {
  SITE,
  capped,
  charge,
  chargeOf,
  dashboard,
  faults,
  finite,
  siteVariable,
  timeLeft,
  toNode,
} from "./dashboard.js";
import { graph, override, stat, steps, table } from "./panels.js";
import { routes } from "./routes.js";

const of = (name, more = "") => `perennial_${name}{${SITE}${more}}`;
const fixed = (name, fixedColor) => override(name, { color: { mode: "fixed", fixedColor } });
const share = { unit: "percentunit", decimals: 0 };

export default dashboard(
  "Site",
  "Whether a site is safe, which node fails first, and how it is routed.",
  [siteVariable()],
  [
    [
      4,
      stat(
        "First node flat in",
        "The least time left of any node, although the site slows all it may.",
        capped(of("site_time_left_seconds")),
        timeLeft,
      ),
      stat(
        "Dead",
        "Nodes that left or stayed silent, but for those out for maintenance.",
        of("site_nodes", ', state="dead"'),
        faults("red"),
      ),
      stat("Cut off", "Working nodes with no route to a sink.", of("site_unreachable_nodes"), faults("red")),
      stat(
        "Old schedule",
        "Nodes that have reported the same outdated schedule three times in a row.",
        of("site_unadopted_nodes"),
        faults("orange"),
      ),
      stat("Period", "The time between samples.", of("site_period_seconds"), { unit: "s" }),
      stat("Mode", "Paused sends nothing. Advising sends only what an operator approves.", `${of("site_mode")} == 1`, {
        unit: "none",
        label: "mode",
      }),
      stat(
        "Not shown",
        "Nodes that --metrics-nodes leaves out of the graph and the table. The counts include them.",
        of("site_omitted_nodes"),
        faults("blue"),
      ),
      stat(
        "Site clock",
        "Durations here go by this clock, and time axes by Prometheus'. They differ in the demo and in replays.",
        `1000 * ${of("site_time_seconds")}`,
        { unit: "dateTimeAsIso" },
      ),
    ],
    [16, routes],
    [
      11,
      table("Nodes", "Soonest flat first. Price is the worth of a node's energy to the site; the dearest has 100%.", {
        keys: ["node"],
        links: { node: toNode("site", "__data.fields.node") },
        columns: {
          "Time left": { expr: capped(of("node_time_left_seconds")), ...timeLeft },
          Charge: { expr: chargeOf(SITE), ...charge },
          Draw: { expr: of("node_draw_watts"), unit: "watt" },
          Harvest: { expr: of("node_harvest_watts"), unit: "watt" },
          Price: { expr: of("node_price_ratio"), ...share },
          Activity: { expr: of("node_activity_ratio"), ...share },
          "Last heard": { expr: of("node_report_age_seconds"), unit: "s" },
          "Reports with old schedule": {
            expr: of("node_stale_reports"),
            unit: "none",
            thresholds: steps("text", [3, "orange"]),
          },
        },
      }),
    ],
    [
      8,
      graph(
        "Lifetime of the plan",
        "If the plan's draws lasted, beside the proved bound and ordinary routing. On a solar site it is " +
          "short while full stores are spent on purpose: go by time left. An endless one has no line.",
        {
          Plan: finite(of("site_lifetime_seconds")),
          Bound: finite(of("site_bound_seconds")),
          "etx-tree": finite(of("site_baseline_lifetime_seconds")),
        },
        { unit: "s", noValue: "No end in sight" },
      ),
      graph(
        "Period",
        "It stretches when energy is short. At the limit, any further shortage drains a node.",
        {
          Period: of("site_period_seconds"),
          Wanted: of("site_wanted_period_seconds"),
          Limit: of("site_max_period_seconds"),
        },
        { unit: "s", overrides: [fixed("Period", "blue"), fixed("Wanted", "green"), fixed("Limit", "red")] },
      ),
      graph(
        "Charge",
        "Energy over capacity, among the nodes that have a store.",
        {
          Highest: `max(${chargeOf(SITE)})`,
          Median: `quantile(0.5, ${chargeOf(SITE)})`,
          Lowest: `min(${chargeOf(SITE)})`,
        },
        { ...charge, max: 1 },
      ),
    ],
    [
      8,
      graph(
        "Nodes by state",
        "Late has missed a report, and dead several. Unknown has never reported, which is usual for a sink.",
        { "{{state}}": of("site_nodes"), maintenance: of("site_maintenance_nodes") },
        {
          unit: "none",
          decimals: 0,
          stacked: true,
          overrides: [
            fixed("alive", "green"),
            fixed("late", "orange"),
            fixed("dead", "red"),
            fixed("unknown", "gray"),
            fixed("maintenance", "blue"),
          ],
        },
      ),
      graph(
        "Short of energy",
        "A starving node skips samples of its own. A failing one will run out even so.",
        { Starving: of("site_starving_nodes"), Failing: of("site_failing_nodes") },
        { unit: "none", decimals: 0, overrides: [fixed("Starving", "orange"), fixed("Failing", "red")] },
      ),
      graph(
        "Power",
        "What the plan costs the nodes, and the mean that they are believed to harvest.",
        { Draw: `sum(${of("node_draw_watts")})`, Harvest: `sum(${of("node_harvest_watts")})` },
        { unit: "watt" },
      ),
    ],
  ],
);
