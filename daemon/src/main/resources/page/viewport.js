/** Which part of the map is in view: zoom by button, key or Ctrl and wheel, and pan by dragging. */

import { byId } from "./dom.js";

const STEP = 1.6;
const MOST_ZOOM = 64;
const MARGIN_PX = 26;

/** A drawing may be stretched this much to fill the canvas. */
const MOST_STRETCH = 4;

/** A pointer that moves less than this is clicking. */
const DRAG_PX = 4;

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

export class Viewport {
  zoom = 1;
  width = 0;
  height = 0;
  /** Whether the pointer was dragged since it went down. */
  dragged = false;

  #centre = [0.5, 0.5];
  #size = [1, 1];
  #canvas;
  #redraw;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} redraw
   * @param {() => number[] | undefined} focus the place that the buttons zoom in on
   */
  constructor(canvas, redraw, focus) {
    this.#canvas = canvas;
    this.#redraw = redraw;
    byId("zoom-in").onclick = () => this.#zoomBy(STEP, focus());
    byId("zoom-out").onclick = () => this.#zoomBy(1 / STEP);
    byId("zoom-fit").onclick = () => this.#zoomBy(0);
    canvas.addEventListener("keydown", (event) => {
      const button = { "+": "zoom-in", "=": "zoom-in", "-": "zoom-out", 0: "zoom-fit" }[event.key];
      if (button && !event.ctrlKey && !event.metaKey) byId(button).click();
    });
    canvas.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    canvas.addEventListener("pointerdown", (event) => this.#drag(event));
  }

  /** Takes the canvas's present size. @param {number} [aspect] the drawing's true proportions */
  measure(aspect) {
    ({ clientWidth: this.width, clientHeight: this.height } = this.#canvas);
    const [width, height] = [this.width - 2 * MARGIN_PX, this.height - 2 * MARGIN_PX];
    this.#size = aspect ? [Math.min(width, MOST_STRETCH * height * aspect), Math.min(height, (MOST_STRETCH * width) / aspect)] : [width, height];
  }

  /** The area that the whole drawing has at this zoom, in square pixels. */
  get area() {
    return this.#size[0] * this.#size[1] * this.zoom ** 2;
  }

  /** @type {(place: number[]) => number[]} */
  toPixels(place) {
    return [this.width, this.height].map((whole, i) => whole / 2 + (place[i] - this.#centre[i]) * this.#size[i] * this.zoom);
  }

  /** @type {(pixels: number[]) => boolean} */
  shows([x, y]) {
    return x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  /** Pans to a place if it is out of view. @param {number[]} place */
  bringIntoView(place) {
    if (!this.shows(this.toPixels(place))) this.#centreOn(place);
  }

  #centreOn(place) {
    this.#centre = place.map((value) => clamp(value, 0.5 / this.zoom, 1 - 0.5 / this.zoom));
  }

  /** The anchor stays where it is on the screen. */
  #zoomBy(factor, anchor = this.#centre) {
    const before = this.zoom;
    this.zoom = clamp(before * factor, 1, MOST_ZOOM);
    this.#centreOn(anchor.map((value, i) => value + ((this.#centre[i] - value) * before) / this.zoom));
    this.#canvas.classList.toggle("zoomed", this.zoom > 1);
    this.#redraw();
  }

  /** A bare wheel scrolls the page. A pinch on a touchpad arrives with Ctrl. */
  #onWheel(event) {
    if (!event.ctrlKey) return;
    event.preventDefault();
    const offsets = [event.offsetX - this.width / 2, event.offsetY - this.height / 2];
    const anchor = offsets.map((pixels, i) => this.#centre[i] + pixels / this.#size[i] / this.zoom);
    this.#zoomBy(STEP ** clamp(-event.deltaY / 60, -1, 1), anchor);
  }

  #drag(down) {
    const start = this.#centre;
    const done = new AbortController();
    this.dragged = false;
    this.#canvas.setPointerCapture(down.pointerId);
    this.#canvas.addEventListener("lostpointercapture", () => done.abort(), { signal: done.signal });
    this.#canvas.addEventListener("pointermove", (move) => {
      const moved = [move.clientX - down.clientX, move.clientY - down.clientY];
      this.dragged ||= Math.hypot(...moved) > DRAG_PX;
      if (!this.dragged) return;
      this.#centreOn(start.map((value, i) => value - moved[i] / this.#size[i] / this.zoom));
      this.#redraw();
    }, { signal: done.signal });
  }
}
