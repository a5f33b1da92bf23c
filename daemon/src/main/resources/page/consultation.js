/** One kind of question to the daemon's advisor, whose answers cost it seconds of planning. */

import { explain } from "./api.js";
import { setText } from "./dom.js";

/** Left to itself, a page keeps the advisor busy for at most one part in this many of the time. */
const REST_FACTOR = 20;
const RETRY_MS = 10_000;

/** @typedef {{text: string, caveats: string[]}} Briefing */

export class Consultation {
  #note;
  #show;
  #asked = 0;
  /** @type {?string} */
  #occasion = null;
  #restUntil = 0;

  /**
   * @param {Element} note where the advisor's sentences go
   * @param {(answer: ?any) => void} show is given null if there is no answer
   */
  constructor(note, show = () => {}) {
    this.#note = note;
    this.#show = show;
  }

  /** Asks for an operator who is waiting. @param {() => Promise<Briefing>} request */
  ask(request) {
    setText(this.#note, "Working it out…");
    return this.#send(request);
  }

  /**
   * Asks again if the controller has decided something since the last time, and the advisor has rested.
   * @type {(overview: import("./types.js").Overview, request: () => Promise<Briefing>) => void}
   */
  keepFresh({ summary, last_decision }, request) {
    const occasion = JSON.stringify([summary.lifetime_s, last_decision]);
    if (summary.epoch == null || occasion === this.#occasion || performance.now() < this.#restUntil) return;
    this.#occasion = occasion;
    this.#send(request);
  }

  /** Says something in the advisor's place, and drops any answer on its way. @param {string} text */
  overrule(text) {
    this.#asked++;
    [this.#occasion, this.#restUntil] = [null, 0];
    setText(this.#note, text);
  }

  async #send(request) {
    const [mine, start] = [++this.#asked, performance.now()];
    this.#restUntil = Infinity;
    const [answer, text] = await request().then(
      (briefing) => [briefing, [briefing.text, ...briefing.caveats].join(" ")],
      (failure) => [null, explain(failure)],
    );
    if (mine !== this.#asked) return;
    const now = performance.now();
    this.#restUntil = now + (answer ? REST_FACTOR * (now - start) : RETRY_MS);
    if (!answer) this.#occasion = null;
    setText(this.#note, text);
    this.#show(answer);
  }
}
