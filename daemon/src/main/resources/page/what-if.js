/** Tries a lost node, a period or a battery on a copy of the site. */

import { Consultation } from "./consultation.js";
import { byId, setText } from "./dom.js";
import { duration, lifetime } from "./format.js";

/** @param {import("./api.js").Api} api */
export function offerWhatIf(api) {
  const form = byId("what-if");
  const advisor = new Consultation(byId("what-if-answer"), (answer) => {
    const present = answer?.present;
    setText(byId("what-if-present"), present ? `As it is: ${lifetime(present.lifetime_s)} at ${duration(present.period_s)}.` : "");
  });

  form.onsubmit = (event) => {
    event.preventDefault();
    const { lose, period, battery, capacity } = Object.fromEntries(new FormData(form));
    const number = (text) => (text ? Number(text) : undefined);
    advisor.ask(() => api.post("/advice/what-if", {
      lose: lose ? [lose] : [],
      period_s: number(period),
      batteries: battery ? [{ node: battery, capacity_j: number(capacity) }] : [],
    }));
  };
}
