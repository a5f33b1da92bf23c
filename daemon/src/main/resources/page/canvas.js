/** What the drawings share: the theme's colours, and a sharp canvas at any pixel density. */

import { present } from "./dom.js";

const COLOURS = ["card", "ink", "quiet", "rule", "route", "blue", "sky", "purple", "green", "amber", "red"];
const DARK = matchMedia("(prefers-color-scheme: dark)");

/** @type {Map<boolean, Record<string, string>>} */
const palettes = new Map();

/** The same object for as long as the theme lasts. @type {() => Record<string, string>} */
export function palette() {
  let colours = palettes.get(DARK.matches);
  if (!colours) {
    const style = getComputedStyle(document.documentElement);
    colours = Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
    palettes.set(DARK.matches, colours);
  }
  return colours;
}

export const FONT = '12px system-ui, "Liberation Sans", sans-serif';

/**
 * Clears a canvas and returns its pen, which works in CSS pixels.
 * @type {(canvas: HTMLCanvasElement, width: number, height: number) => CanvasRenderingContext2D}
 */
export function blank(canvas, width, height) {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = present(canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = FONT;
  pen.textBaseline = "middle";
  return pen;
}

/**
 * Remembers some values, and says whether the next ones are others, so that a drawing is made only
 * when its inputs have changed.
 * @type {() => (...values: unknown[]) => boolean}
 */
export function changeDetector() {
  let last = [];
  return (...values) => {
    const changed = values.some((value, i) => value !== last[i]);
    last = values;
    return changed;
  };
}
