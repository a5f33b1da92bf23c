package io.perennial.control;

import io.perennial.model.Site;

/** Whether a site's plans reach its nodes. It is planned in every mode. */
public enum Mode {
  /** Each adopted plan is sent at once. */
  PUSHING,
  /** An operator has stopped all sending, resends and transfers included. */
  PAUSED,
  /** Only a plan that an operator approves is sent. */
  ADVISING,
  /** Another system runs the radio. There are no schedules, and so nothing to approve. */
  WATCHING;

  static Mode atStart(Site site, Settings settings) {
    if (site.watched()) {
      return WATCHING;
    }
    return settings.advise() ? ADVISING : PUSHING;
  }
}
