package io.perennial.control;

/** Why a site is planned again. Where several meet in one solve, the first names it. */
public enum Cause {
  START,
  OPERATOR,
  /** The site file was reloaded, or a node adopted. */
  SITE_CHANGED,
  /** A node was taken out for maintenance. */
  TAKEN_OUT,
  /** A node's maintenance has ended. */
  PUT_BACK,
  NODE_LEFT,
  NODE_SILENT,
  NODE_RETURNED,
  BATTERY_REPLACED,
  LINK_CHANGED,
  /** A node's energy or harvest is not what the last solve assumed. */
  ENERGY_DRIFT,
  /** A node's cost per sample is not what the last solve assumed. */
  COST_CHANGED,
  /** A group's activity levels have had their frame, or their span of frames. */
  LEVELS_DUE,
  /** The routing policy's search gave way to a failover. */
  UNFINISHED,
  /** The last solve gave no plan. */
  RETRY,
  TIMER
}
