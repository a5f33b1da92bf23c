/** The plan's cells: time across, channels down, and the selected node's cells picked out. */

import { blank, changeDetector, palette } from "./canvas.js";
import { byId, setText } from "./dom.js";
import { count, duration, percent } from "./format.js";

const [LEFT_PX, BOTTOM_PX, RIGHT_PX] = [44, 20, 8];
const TICK_SPACE_PX = 80;
const LABEL_HEIGHT_PX = 13;

/** The least of 1, 2, 5, 10, 20 and so on that is no less than a number. */
function roundStep(least) {
  const decade = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return [1, 2, 5].map((times) => times * decade).find((step) => step >= least) ?? 10 * decade;
}

/** @type {(cell: import("./types.js").Cell) => string} */
const describe = (cell) => `${cell.from} to ${cell.to}: ${count(cell.length, "slot")} from slot ${cell.start}, channel ${cell.channel}`;

/** @type {() => import("./types.js").Panel} */
export function slotsPanel() {
  const canvas = byId("slots");
  const changed = changeDetector();
  /** @type {import("./types.js").State} */
  let state;
  let [slotPx, rowPx] = [0, 0];

  const explainColours = () =>
    setText(byId("slots-key"), `${state.selected == null ? "" : `Solid blue: ${state.selected} sends. Outlined: it listens. `}Stronger cells are shared by links that cannot hear each other.`);

  function draw() {
    if (!state) return;
    const { cells, selected, overview } = state;
    const slots = cells.reduce((most, cell) => Math.max(most, cell.start + cell.length), 0);
    const channels = cells.reduce((most, cell) => Math.max(most, cell.channel + 1), 1);
    const busy = slots * overview.slot_s;
    const share = busy / (overview.summary.period_s ?? Infinity);
    setText(byId("slots-note"), slots ? `${count(cells.length, "cell")} in the first ${count(slots, "slot")}: ${duration(busy)}, ${share < 0.01 ? "under 1%" : percent(share)} of the cycle` : "No cells yet.");

    canvas.style.height = `${BOTTOM_PX + Math.min(208, 26 * channels)}px`;
    const { clientWidth: width, clientHeight: height } = canvas;
    const pen = blank(canvas, width, height);
    const colours = palette();
    slotPx = (width - LEFT_PX - RIGHT_PX) / Math.max(1, slots);
    rowPx = (height - BOTTOM_PX) / channels;
    pen.fillStyle = colours.quiet;
    for (let channel = 0; channel < channels; channel += Math.ceil(LABEL_HEIGHT_PX / rowPx)) pen.fillText(`ch ${channel}`, 0, (channel + 0.5) * rowPx);
    for (let slot = 0; (slots - slot) * slotPx > 30; slot += roundStep(TICK_SPACE_PX / slotPx)) pen.fillText(slot ? String(slot) : "slot 0", LEFT_PX + slot * slotPx, height - 8);

    /** @type {(cell: import("./types.js").Cell, least: number) => [number, number, number, number]} */
    const box = (cell, least) => [LEFT_PX + cell.start * slotPx, cell.channel * rowPx + 1, Math.max(least, cell.length * slotPx - 1), rowPx - 2];
    pen.fillStyle = `${colours.route}55`;
    cells.forEach((cell) => pen.fillRect(...box(cell, 1)));
    pen.fillStyle = colours.blue;
    cells.filter((cell) => cell.from === selected).forEach((cell) => pen.fillRect(...box(cell, 3)));
    pen.strokeStyle = colours.ink;
    pen.lineWidth = 1.5;
    cells.filter((cell) => cell.to === selected).forEach((cell) => pen.strokeRect(...box(cell, 3)));
    explainColours();
  }

  canvas.onpointerleave = () => state && explainColours();
  canvas.onpointermove = (event) => {
    if (!state) return;
    const [slot, channel] = [(event.offsetX - LEFT_PX) / slotPx, Math.floor(event.offsetY / rowPx)];
    const here = state.cells.filter((cell) => cell.channel === channel && cell.start <= slot && slot < cell.start + cell.length);
    if (here.length) setText(byId("slots-key"), describe(here[0]) + (here.length > 1 ? `, and ${count(here.length - 1, "other link")}` : ""));
    else explainColours();
  };
  addEventListener("resize", draw);

  return (latest) => {
    state = latest;
    if (changed(state.cells, state.selected, palette())) draw();
  };
}
