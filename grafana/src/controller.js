import { SITES, dashboard, faults, siteVariable } from "./dashboard.js";
import { graph, stat, steps, words } from "./panels.js";

const JOB = 'job="perennial"';
const of = (name) => `perennial_${name}{${SITES}}`;
const rate = (name, by = "") => `sum by (${by}) (rate(${of(name)}[$__rate_interval]))`;
const perMinute = (name, by) => `60 * ${rate(`${name}_total`, by)}`;
const perMinuteField = { unit: "suffix:/min" };
const health = (bad, good) => ({ unit: "none", mappings: words([bad, "red"], [good, "green"]) });

export default dashboard(
  "Controller",
  "The daemon's own health. Rates are per minute of wall time.",
  [siteVariable({ many: true })],
  [
    [
      4,
      stat("Daemons", "Whether Prometheus can scrape every daemon.", `min(up{${JOB}})`, health("Down", "Up")),
      stat(
        "Broker",
        "Whether every site is connected and subscribed.",
        `min(${of("mqtt_connected")})`,
        health("Down", "Connected"),
      ),
      stat(
        "Planner",
        "Whether every site's latest solve gave a plan. GET /readyz says why not.",
        `1 - max(${of("site_planner_failing")})`,
        health("Failing", "Planning"),
      ),
      stat(
        "Plans waiting",
        "Sites whose newest plan waits for approval, or for pushing to resume.",
        `sum(${of("site_proposal_waiting")})`,
        faults("orange"),
      ),
      stat(
        "Unlisted nodes",
        "Nodes that report but are not in a site file. Adopt them on the page.",
        `sum(${of("site_unlisted_nodes")})`,
        faults("orange"),
      ),
      stat("Uptime", "Of the daemon that started last.", `min(perennial_uptime_seconds{${JOB}})`, { unit: "s" }),
    ],
    [
      8,
      graph(
        "Sites not ready",
        "By the kind of fault. GET /readyz gives the reasons.",
        { "{{fault}}": `sum by (fault) (${of("site_fault")})` },
        { unit: "none", decimals: 0 },
      ),
      graph(
        "Faults survived",
        "The daemon carries on after each of these, and its log has the details.",
        {
          "{{actor}} actor crashed": perMinute("actor_crashes", "actor"),
          "broker connected": perMinute("mqtt_connects"),
          "clock jumped": `60 * sum(rate(perennial_clock_jumps_total{${JOB}}[$__rate_interval]))`,
          "plan patched": perMinute("plans_patched"),
        },
        perMinuteField,
      ),
    ],
    [
      8,
      graph(
        "Solves by cause",
        "What prompted the planner.",
        { "{{cause}}": perMinute("replans", "cause") },
        { ...perMinuteField, stacked: true },
      ),
      graph(
        "Solves by result",
        "Kept was not worth pushing, and stale was overtaken by events. Overloaded and failed gave no plan.",
        {
          "{{result}}": perMinute("solves", "result"),
          "cut short": perMinute("solves_cut_short"),
          "fallback solver": perMinute("solver_fallbacks"),
        },
        perMinuteField,
      ),
      graph(
        "Solve time",
        "From snapshot to finished plan. The mean has gaps where nothing was solved.",
        {
          Mean: `${rate("solve_duration_seconds_sum")} / ${rate("solve_duration_seconds_count")}`,
          "Longest of late": `max(${of("solve_duration_seconds_max")})`,
        },
        { unit: "s" },
      ),
    ],
    [
      8,
      graph(
        "Reports",
        "Missed ones never arrived, going by gaps in seq.",
        {
          Accepted: perMinute("reports_accepted"),
          Missed: perMinute("reports_missed"),
          "Bad clock": perMinute("bad_clocks"),
        },
        perMinuteField,
      ),
      graph(
        "Rejected messages",
        "By reason. The daemon's log gives an example of each.",
        { "{{reason}}": perMinute("reports_rejected", "reason") },
        { ...perMinuteField, stacked: true },
      ),
      graph(
        "Schedules",
        "Each costs the relays energy. One is resent when its node reports an older epoch.",
        { New: perMinute("schedules_pushed"), Resent: perMinute("schedules_resent") },
        perMinuteField,
      ),
    ],
    [
      8,
      graph(
        "Broker backlog",
        "Messages that the broker has yet to acknowledge. It should fall to 0 after each plan.",
        { "{{site}}": of("mqtt_backlog_messages") },
        { unit: "none", decimals: 0 },
      ),
      graph(
        "Heap",
        "In use, garbage included, over the limit. If the troughs stay high, raise -Xmx in JAVA_OPTS.",
        { "{{instance}}": `perennial_heap_used_bytes{${JOB}} / perennial_heap_max_bytes{${JOB}}` },
        { unit: "percentunit", max: 1, thresholds: steps("green", [0.9, "red"]) },
      ),
      graph(
        "Processor",
        "100% is one core.",
        { "{{instance}}": `rate(perennial_cpu_seconds_total{${JOB}}[$__rate_interval])` },
        { unit: "percentunit" },
      ),
      graph(
        "Scrape time",
        "As Prometheus measures it. --metrics-nodes and --metrics-links shorten it.",
        { "{{instance}}": `scrape_duration_seconds{${JOB}}` },
        { unit: "s", thresholds: steps("green", [1, "orange"]) },
      ),
    ],
  ],
);
