/** Sends an operator's orders, and tells what came of each. */

import { Refusal, explain } from "./api.js";
import { byId, setText } from "./dom.js";

/** One line of good news goes by itself. Anything else stays until it is dismissed. */
const SUCCESS_SHOWN_MS = 8000;

export class Actions {
  #api;
  #refresh;
  #timer = 0;

  /**
   * @param {import("./api.js").Api} api
   * @param {() => Promise<void>} refresh
   */
  constructor(api, refresh) {
    this.#api = api;
    this.#refresh = refresh;
    byId("dismiss").onclick = () => (byId("outcome").hidden = true);
  }

  /**
   * @param {HTMLElement} button ignored until the answer is in; `disabled` would drop its focus
   * @param {string} path
   * @param {object} body
   * @param {(answer: any) => string} describe
   */
  async send(button, path, body, describe) {
    if (button.ariaDisabled === "true") return;
    button.ariaDisabled = "true";
    const [level, text] = await this.#api.post(path, body).then(
      (answer) => [answer.warnings?.length ? "watch" : "safe", [describe(answer), ...(answer.warnings ?? [])].join("\n")],
      (failure) => ["act", explain(failure) + (failure instanceof Refusal ? "" : " The order may still have arrived.")],
    );
    await this.#refresh();
    button.ariaDisabled = "false";
    this.#tell(level, text);
  }

  #tell(level, text) {
    const outcome = byId("outcome");
    outcome.hidden = false;
    outcome.dataset.level = level;
    setText(byId("outcome-text"), text);
    clearTimeout(this.#timer);
    if (level === "safe" && !text.includes("\n")) this.#timer = setTimeout(() => (outcome.hidden = true), SUCCESS_SHOWN_MS);
  }
}
