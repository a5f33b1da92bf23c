/** The banner that says that the page no longer shows the present. */

import { explain } from "./api.js";
import { byId, setText } from "./dom.js";
import { moment } from "./format.js";

/** A daemon that hangs gives no error, so silence counts too. */
const PATIENCE_MS = 10_000;

export class Staleness {
  /** @type {?number} */
  #answeredAt = null;
  #timer = 0;

  answered() {
    this.#answeredAt = Date.now();
    this.#show("");
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.failed(null), PATIENCE_MS);
  }

  /** @param {unknown} failure */
  failed(failure) {
    const since = this.#answeredAt == null ? "" : ` This is the site as it was at ${moment(this.#answeredAt)} UTC.`;
    this.#show(document.hidden ? "Stale. Updates rest while the page is hidden." : `Stale. ${explain(failure)}${since} Trying again.`);
    document.title = "Stale · Perennial";
  }

  #show(text) {
    byId("stale").hidden = !text;
    setText(byId("stale"), text);
    document.body.classList.toggle("stale", Boolean(text));
  }
}
