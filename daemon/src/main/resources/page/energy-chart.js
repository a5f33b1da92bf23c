/** One node's energy: what was reported, and what is forecast. */

import { FONT, palette } from "./canvas.js";
import { byId, present, setText } from "./dom.js";
import { energy, moment } from "./format.js";
import uPlot from "./uPlot.esm.js";

/** @typedef {import("./types.js").History} History */

const KEYS = {
  steady: "Solid: reported. Dashed: at the planned draw.",
  cautious: "Solid: reported. Dashed: a dull spell at today’s pace.",
};

/**
 * By the step between ticks in seconds: day before month, and a 24-hour clock.
 * @type {[number, string][]}
 */
const TICKS = [[365 * 86400, "{YYYY}"], [28 * 86400, "{MMM} {YY}"], [86400, "{D} {MMM}"], [60, "{HH}:{mm}"], [0, "{HH}:{mm}:{ss}"]];

const utc = (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC");
/** @type {(readings: import("./types.js").Reading[]) => uPlot.AlignedData} */
const column = (readings) => [readings.map((one) => Date.parse(one.time) / 1000), readings.map((one) => one.energy_j)];

function tickLabels(plot, ticks, axis, space, step) {
  const format = present(TICKS.find(([least]) => step >= least))[1];
  return ticks.map((tick) => uPlot.fmtDate(step < 86400 && tick % 86400 === 0 ? "{D} {MMM}" : format)(utc(tick)));
}

export class EnergyChart {
  #box = byId("energy");
  /** @type {?uPlot} */
  #plot = null;
  /** @type {?Record<string, string>} */
  #colours = null;
  /** @type {History} */
  #history = { capacity_j: null, cutoff_j: null, readings: [], forecast: [], forecast_kind: null };
  /** Years of forecast would squeeze days of history into a dot, so the past can be seen alone. */
  #pastOnly = false;

  constructor() {
    new ResizeObserver(() => this.#plot?.setSize(this.#size())).observe(this.#box);
    byId("energy-span").onclick = () => {
      this.#pastOnly = !this.#pastOnly;
      this.#draw();
    };
  }

  /** @type {(id: string, history: History) => void} */
  show(id, history) {
    this.#history = history;
    const { readings, forecast } = history;
    const span = (list) => `from ${energy(list[0].energy_j)} to ${energy(list.at(-1).energy_j)} on ${moment(list.at(-1).time)}`;
    this.#box.ariaLabel = `Energy of ${id}. ${readings.length ? `Reported ${span(readings)}.` : ""} ${forecast.length ? `Forecast ${span(forecast)}.` : ""}`;
    this.#draw();
  }

  /** @param {string} reason */
  clear(reason) {
    if (this.#plot) this.#plot.root.hidden = true;
    setText(byId("energy-note"), reason);
  }

  #draw() {
    const { readings, forecast } = this.#history;
    const choice = readings.length > 1 && forecast.length > 0;
    this.#pastOnly &&= choice;
    byId("energy-span").hidden = !choice;
    setText(byId("energy-span"), this.#pastOnly ? "With forecast" : "History only");
    const plot = this.#plot && this.#colours === palette() ? this.#plot : this.#create();
    plot.root.hidden = !readings.length && !forecast.length;
    plot.setData(uPlot.join([column(readings), column(this.#pastOnly ? [] : forecast)]));
    this.#caption(plot);
  }

  /** @type {(low: number, high: number) => uPlot.Range.MinMax} */
  #range(low, high) {
    if (this.#pastOnly) return uPlot.rangeNum(low, high, 0.1, true);
    // The capacity is the top, unless that would flatten a nearly empty store's line.
    return [0, Math.max(high, Math.min(2 * high, this.#history.capacity_j ?? 0)) || 1];
  }

  #size() {
    return { width: this.#box.clientWidth, height: this.#box.clientHeight };
  }

  /** The value under the pointer, or else the key. @param {uPlot} plot */
  #caption({ cursor: { idx }, data }) {
    const { readings, forecast_kind: kind, capacity_j: capacity } = this.#history;
    const [time, reported, forecast] = data.map((series) => (idx == null ? null : (series[idx] ?? null)));
    const lines = this.#pastOnly ? "As reported." : kind ? KEYS[kind] : "There is no forecast.";
    const key = capacity == null ? "It has no store." : (readings.length ? "" : "No level reported yet. ") + lines;
    setText(byId("energy-note"), time == null ? key : `${moment(1000 * time)}: ${energy(reported ?? forecast)} ${reported == null ? "forecast" : "reported"}`);
  }

  #create() {
    this.#plot?.destroy();
    const colours = (this.#colours = palette());
    const axis = { stroke: colours.quiet, font: FONT, grid: { stroke: colours.rule, width: 1 }, ticks: { show: false } };
    /** @type {uPlot.Options} */
    const options = {
      ...this.#size(),
      tzDate: utc,
      legend: { show: false },
      cursor: { y: false, drag: { x: false } },
      padding: [8, 18, 0, 0],
      scales: { y: { range: (plot, low, high) => this.#range(low, high) } },
      axes: [{ ...axis, size: 28, gap: 9, space: 64, values: tickLabels }, { ...axis, size: 66, values: (plot, ticks) => ticks.map((tick) => `${tick.toLocaleString("en")} J`) }],
      series: [
        {},
        { stroke: colours.blue, fill: `${colours.blue}22`, width: 2, spanGaps: true, points: { show: () => this.#history.readings.length < 8 } },
        { stroke: colours.quiet, width: 2, dash: [6, 5], spanGaps: true, points: { show: false } },
      ],
      hooks: { setCursor: [(plot) => this.#caption(plot)] },
    };
    this.#plot = new uPlot(options, [[], [], []], this.#box);
    return this.#plot;
  }
}
