/** The buttons that act on the whole site. */

import { byId, setText } from "./dom.js";

/** @type {(actions: import("./actions.js").Actions) => import("./types.js").Panel} */
export function controlsPanel(actions) {
  const [replan, pause, reload] = ["replan", "pause", "reload"].map(byId);
  let paused = false;
  let sent = "pushing";

  replan.onclick = () => actions.send(replan, "/replan", {}, (plan) => `Replanned as epoch ${plan.epoch}.`);
  reload.onclick = () => actions.send(reload, "/reload", {}, () => "The site file was reloaded.");
  pause.onclick = () =>
    paused
      ? actions.send(pause, "/resume", {}, () => (sent === "pushing" ? "Pushing has resumed." : "Any downlinks are sent again."))
      : actions.send(pause, "/pause", {}, () => (sent === "pushing" ? "Pushing is paused. Nodes keep the schedules that they have." : "No downlinks are sent."));

  return ({ overview: { summary, watched } }) => {
    paused = summary.mode === "paused";
    pause.hidden = summary.mode === "advising";
    pause.classList.toggle("primary", paused);
    sent = watched ? "downlinks" : "pushing";
    setText(pause, `${paused ? "Resume" : "Pause"} ${sent}`);
  };
}
