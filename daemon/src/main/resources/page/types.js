/**
 * What the daemon sends. docs/openapi.yaml describes every field.
 *
 * @typedef {"safe" | "watch" | "act" | "unknown"} Level
 * @typedef {{time: string, kind: string, cause: ?string, epoch: number, text: string}} Decision
 * @typedef {{from: string, to: string, start: number, length: number, channel: number}} Cell
 * @typedef {{time: string, energy_j: number}} Reading
 * @typedef {{id: string, messages: number, last_heard: string}} Stranger
 * @typedef {[x: number, y: number]} Point
 *
 * @typedef {object} Summary
 * @property {string} site
 * @property {string} time
 * @property {"pushing" | "paused" | "advising" | "watching"} mode
 * @property {?number} epoch
 * @property {?number} proposal
 * @property {?number} period_s
 * @property {?number} lifetime_s
 * @property {?number} bound_s
 * @property {?number} baseline_lifetime_s
 * @property {number} unlisted
 * @property {Record<string, number>} nodes how many are in each state
 *
 * @typedef {object} Overview
 * @property {Summary} summary
 * @property {Level} level
 * @property {string} headline
 * @property {{level: Level, text: string}[]} concerns
 * @property {?{node: string, in_s: number}} first_out
 * @property {?{node: string, charge: number}} lowest
 * @property {boolean} lives_on_harvest
 * @property {boolean} watched
 * @property {number} slot_s
 * @property {?Decision} last_decision
 *
 * @typedef {object} SiteNode
 * @property {string} id
 * @property {"sensor" | "relay" | "sink"} role
 * @property {"unknown" | "alive" | "late" | "dead"} state
 * @property {"draining" | "sustained" | "learning" | "mains" | "unreachable" | "dead" | "maintenance" | "unplanned"} prospect
 * @property {?number} time_left_s
 * @property {?string} forecast
 * @property {string[]} gauge_notes
 * @property {boolean} among_first
 * @property {boolean} droppable
 * @property {?string} group
 * @property {?number[]} position_m
 * @property {?number} energy_j
 * @property {?number} capacity_j
 * @property {?number} draw_w
 * @property {number} harvest_w
 * @property {?number} activity
 * @property {?number} price
 * @property {?string} last_report
 * @property {{id: string, packets: number}[]} parents
 * @property {?string} backup
 *
 * @typedef {object} History
 * @property {?number} capacity_j
 * @property {?number} cutoff_j
 * @property {Reading[]} readings
 * @property {Reading[]} forecast
 * @property {?("steady" | "cautious")} forecast_kind
 *
 * @typedef {object} State everything that the page knows of its site
 * @property {Overview} overview
 * @property {SiteNode[]} nodes the same array until the nodes are fetched again
 * @property {Map<string, SiteNode>} byId
 * @property {Cell[]} cells
 * @property {Decision[]} decisions
 * @property {?string} selected
 *
 * @typedef {(state: State) => void} Panel draws one part of the page
 * @typedef {(id: string) => void} Select
 */
export {};
