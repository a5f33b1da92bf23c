openapi: 3.1.0
info:
  title: Perennial
  version: "1"
  description: |
    What a Perennial daemon believes about its sites, and how to steer them.
    A daemon that has tokens wants one for every route but /healthz and /readyz. Any route may also answer with an
    Error: 401 (no token, or a wrong one), 403 (a write with the read token, or a foreign Origin or Host), or 429
    (over the rate, with Retry-After).
    Quantities are SI, with the unit in the name. Times are in UTC, by the site's clock. A value that is not known is
    null, and so is a lifetime without end. A write needs `Content-Type: application/json`, even with no body.
    Readers should ignore fields that they do not know.
servers:
  - url: /
security: [{}, {bearer: []}, {basic: []}]

paths:
  /:
    get:
      operationId: getPage
      summary: The page
      responses:
        "200": {description: The page., content: {text/html: {schema: {type: string}}}}
  /page/{file}:
    get:
      operationId: getPageFile
      summary: A script, style or image of the page
      parameters:
        - {name: file, in: path, required: true, schema: {type: string}, example: main.js}
      responses:
        "200": {description: The file., content: {text/javascript: {}, text/css: {}, text/html: {}, image/svg+xml: {}}}
        "404": {$ref: "#/components/responses/NotFound"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        "200": {description: Prometheus text., content: {text/plain: {schema: {type: string}}}}
  /healthz:
    get:
      operationId: getHealth
      security: []
      summary: Whether the process answers
      responses:
        "200":
          description: It does.
          content:
            application/json:
              schema: {type: object, required: [alive], properties: {alive: {const: true}}}
  /readyz:
    get:
      operationId: getReadiness
      summary: Whether every site is subscribed, stored, planned and working off its queue
      responses:
        "200":
          description: All are.
          content:
            application/json:
              schema: {type: object, required: [ready], properties: {ready: {const: true}}}
        "503":
          description: Some are not.
          content:
            application/json:
              schema:
                type: object
                required: [ready, error, faults]
                properties:
                  ready: {const: false}
                  error: {type: string, description: Every reason in one text.}
                  faults:
                    type: array
                    items:
                      type: object
                      required: [site, fault, reason]
                      properties:
                        site: {type: [string, "null"], description: Null if it holds for every site.}
                        fault: {enum: [broker, store, cluster, recovering, planner, actors, clock]}
                        reason: {type: string}
  /api/v1/openapi.yaml:
    get:
      operationId: getOpenApi
      summary: This document
      responses:
        "200": {description: OpenAPI 3.1., content: {application/yaml: {}}}
  /api/v1/asyncapi.yaml:
    get:
      operationId: getAsyncApi
      summary: The description of the MQTT topics
      responses:
        "200": {description: AsyncAPI 3.0., content: {application/yaml: {}}}
  /api/v1/schemas/{file}:
    get:
      operationId: getSchema
      summary: A JSON Schema that the two descriptions refer to
      parameters:
        - {name: file, in: path, required: true, schema: {type: string}, example: report.schema.json}
      responses:
        "200": {description: The schema., content: {application/json: {schema: {type: object}}}}
        "404": {$ref: "#/components/responses/NotFound"}

  /api/v1/sites:
    get:
      operationId: listSites
      summary: A summary of each site
      responses:
        "200":
          description: In the order of the command line. In a cluster, those of all members that answer, by name.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Summary"}}
  /api/v1/cluster:
    get:
      operationId: getCluster
      summary: The members of the cluster, and which of them runs each site
      description: >-
        Any member answers any route for any site. While a site is between two owners, each of its
        routes answers 503.
      responses:
        "200":
          description: As this member sees it. A daemon that works alone has no address, members or owners.
          content:
            application/json:
              schema:
                type: object
                required: [self, members, sites]
                properties:
                  self: {type: [string, "null"], description: This member's host and cluster port.}
                  members:
                    type: array
                    items:
                      type: object
                      required: [address, state]
                      properties:
                        address: {type: string}
                        state: {enum: [joining, up, unreachable, leaving]}
                  sites:
                    type: array
                    items:
                      type: object
                      required: [site, owner]
                      properties:
                        site: {type: string}
                        owner: {type: [string, "null"], description: Null while the site is being placed.}
  /api/v1/sites/{site}:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: getSite
      summary: One site's summary
      responses:
        "200": {$ref: "#/components/responses/Summary"}
        "404": {$ref: "#/components/responses/NotFound"}
  /api/v1/sites/{site}/plan:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: getPlan
      summary: The newest adopted plan, as it was when adopted
      responses:
        "200": {$ref: "#/components/responses/Plan"}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/nodes:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: listNodes
      summary: What is believed about each node
      responses:
        "200":
          description: In the site file's order, and then the adopted nodes.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Node"}}
        "404": {$ref: "#/components/responses/NotFound"}
  /api/v1/sites/{site}/nodes/{node}/history:
    parameters: [{$ref: "#/components/parameters/site"}, {$ref: "#/components/parameters/node"}]
    get:
      operationId: getHistory
      summary: A node's energy, past and forecast
      responses:
        "200": {description: The history., content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}}
        "404": {$ref: "#/components/responses/NotFound"}
  /api/v1/sites/{site}/overview:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: getOverview
      summary: Whether the site is safe, and why not
      responses:
        "200": {description: The verdict., content: {application/json: {schema: {$ref: "#/components/schemas/Overview"}}}}
        "404": {$ref: "#/components/responses/NotFound"}
  /api/v1/sites/{site}/overview/nodes:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: listStandings
      summary: Each node's position, time left and traffic
      responses:
        "200":
          description: In the site file's order.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Standing"}}
        "404": {$ref: "#/components/responses/NotFound"}
  /api/v1/sites/{site}/unlisted:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: listUnlisted
      summary: Nodes that have spoken but are not in the site file
      responses:
        "200":
          description: The 100 heard most recently.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Unlisted"}}
        "404": {$ref: "#/components/responses/NotFound"}
  /api/v1/sites/{site}/decisions:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: listDecisions
      summary: The controller's decisions and operators' actions
      responses:
        "200":
          description: The latest 100, oldest first.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Decision"}}
        "404": {$ref: "#/components/responses/NotFound"}
  /api/v1/sites/{site}/advice/batteries:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: adviseBatteries
      summary: The fewest batteries to change now for the site to last until a date
      parameters:
        - name: until
          in: query
          required: true
          description: A date (its start, in UTC), a time with its offset, or a length of time such as 90d.
          schema: {type: string}
          example: 2y
        - name: margin
          in: query
          description: The share by which the plan must outlast the goal.
          schema: {type: number, minimum: 0, maximum: 1, default: 0.01}
        - {name: format, in: query, schema: {enum: [json, csv], default: json}}
      responses:
        "200":
          description: The work list. Check `reachable`.
          content:
            application/json: {schema: {$ref: "#/components/schemas/WorkList"}}
            text/csv: {schema: {type: string}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/advice/upgrades:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: adviseUpgrades
      summary: The best next relay or larger panel, and what each buys
      responses:
        "200":
          description: The upgrades.
          content: {application/json: {schema: {$ref: "#/components/schemas/Upgrades"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/advice/weak-points:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: adviseWeakPoints
      summary: The nodes whose loss alone would cut others off
      responses:
        "200":
          description: The single points of failure.
          content: {application/json: {schema: {$ref: "#/components/schemas/WeakPoints"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/advice/what-if:
    parameters: [{$ref: "#/components/parameters/site"}]
    post:
      operationId: adviseWhatIf
      summary: Plan a copy of the site with some changes. The live plan is not touched
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                lose: {$ref: "#/components/schemas/Ids"}
                period_s: {type: number, exclusiveMinimum: 0}
                batteries:
                  type: array
                  description: Each is fitted full; without `capacity_j`, it is like the old one.
                  items:
                    type: object
                    required: [node]
                    additionalProperties: false
                    properties: {node: {type: string}, capacity_j: {type: number, exclusiveMinimum: 0}}
            example: {lose: [a], period_s: 60, batteries: [{node: b, capacity_j: 2000}]}
      responses:
        "200":
          description: Both sets of figures.
          content: {application/json: {schema: {$ref: "#/components/schemas/WhatIf"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotJson"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/reports:
    parameters: [{$ref: "#/components/parameters/site"}]
    post:
      operationId: postReports
      summary: Apply reports, and answer once they are applied
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              description: In time order. Each stands or falls alone.
              items:
                allOf:
                  - $ref: schemas/report.schema.json
                  - {type: object, required: [node], properties: {node: {type: [string, number]}}}
            example: [{node: a, energy_j: 181.5}, {node: stranger, energy_j: 90, neighbours: [{id: gw, delivery: 0.9}]}]
      responses:
        "200":
          description: Some or all could be read. Check `rejected`.
          content: {application/json: {schema: {$ref: "#/components/schemas/Batch"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotJson"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/notifications:
    parameters: [{$ref: "#/components/parameters/site"}]
    post:
      operationId: postNotification
      summary: Apply one message of a source that has no topic, such as SmartMesh
      requestBody:
        required: true
        content:
          application/json:
            schema: {description: In the source's own format.}
            example: {name: hr, mac: 00-17-0d-00-00-38-06-ad, hr: {Device: {batteryVoltage: 2900, temperature: 21}}}
      responses:
        "200":
          description: It could be read. One that says nothing of a node is rejected as `not-an-uplink`.
          content: {application/json: {schema: {$ref: "#/components/schemas/Batch"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotJson"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/replan:
    parameters: [{$ref: "#/components/parameters/site"}]
    post:
      operationId: replan
      summary: Solve now, and adopt the result however small the gain
      responses:
        "200": {$ref: "#/components/responses/Plan"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict", description: The traffic does not fit the longest period.}
        "415": {$ref: "#/components/responses/NotJson"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/pause:
    parameters: [{$ref: "#/components/parameters/site"}]
    post:
      operationId: pause
      summary: Go on planning, but send nothing
      responses:
        "200": {$ref: "#/components/responses/Steered"}
        "404": {$ref: "#/components/responses/NotFound"}
        "415": {$ref: "#/components/responses/NotJson"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/resume:
    parameters: [{$ref: "#/components/parameters/site"}]
    post:
      operationId: resume
      summary: End a pause and, unless advising, send what differs
      responses:
        "200": {$ref: "#/components/responses/Steered"}
        "404": {$ref: "#/components/responses/NotFound"}
        "415": {$ref: "#/components/responses/NotJson"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/proposal:
    parameters: [{$ref: "#/components/parameters/site"}]
    get:
      operationId: getProposal
      summary: How the newest plan differs from what the nodes were last sent
      responses:
        "200":
          description: The proposal. It has no changes when nothing waits.
          content: {application/json: {schema: {$ref: "#/components/schemas/Proposal"}}}
        "404": {$ref: "#/components/responses/NotFound"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/approve:
    parameters: [{$ref: "#/components/parameters/site"}]
    post:
      operationId: approve
      summary: Send the proposal of an advising or paused site
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [epoch], properties: {epoch: {type: integer, minimum: 0}}}
            example: {epoch: 12}
      responses:
        "200": {$ref: "#/components/responses/Steered"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict", description: That is not the proposal. Nothing was sent.}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotJson"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/nodes/{node}/maintenance:
    parameters: [{$ref: "#/components/parameters/site"}, {$ref: "#/components/parameters/node"}]
    post:
      operationId: setMaintenance
      summary: Take a node out for maintenance, or put it back
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [out], properties: {out: {type: boolean}}}
            example: {out: false}
      responses:
        "200":
          description: The node, once the site has been planned again.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Node"
                  - $ref: "#/components/schemas/Warned"
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict", description: It is the only working sink.}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotJson"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/adopt:
    parameters: [{$ref: "#/components/parameters/site"}]
    post:
      operationId: adopt
      summary: Add an unlisted node until it is dropped or the daemon stops
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Adoption"}
            example: {node: pier-9, like: a, links: [{from: pier-9, to: gw, delivery: 0.9}]}
      responses:
        "200":
          description: The node, once the site has been planned with it.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Node"
                  - $ref: "#/components/schemas/Warned"
                  - type: object
                    required: [site_file_lines]
                    properties:
                      site_file_lines: {type: string, description: YAML that would list the node for good.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict", description: The site already has that node.}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/NotJson"}
        "422": {$ref: "#/components/responses/Unfit"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/nodes/{node}/drop:
    parameters: [{$ref: "#/components/parameters/site"}, {$ref: "#/components/parameters/node"}]
    post:
      operationId: drop
      summary: Undo an adoption or a discovery
      responses:
        "200": {$ref: "#/components/responses/Steered"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict", description: The site file lists the node.}
        "415": {$ref: "#/components/responses/NotJson"}
        "422": {$ref: "#/components/responses/Unfit"}
        "503": {$ref: "#/components/responses/NotYet"}
  /api/v1/sites/{site}/reload:
    parameters: [{$ref: "#/components/parameters/site"}]
    post:
      operationId: reload
      summary: Read the site file again
      responses:
        "200": {$ref: "#/components/responses/Steered"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict", description: The site has no file.}
        "415": {$ref: "#/components/responses/NotJson"}
        "422": {$ref: "#/components/responses/Unfit"}
        "503": {$ref: "#/components/responses/NotYet"}

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: The token of --http-token-file or --http-read-token-file.}
    basic: {type: http, scheme: basic, description: Either token as the password of any user.}

  parameters:
    site: {name: site, in: path, required: true, schema: {type: string}, example: north}
    node: {name: node, in: path, required: true, schema: {type: string}, example: a}

  responses:
    Summary:
      description: The site's summary.
      content: {application/json: {schema: {$ref: "#/components/schemas/Summary"}}}
    Plan:
      description: The plan.
      content: {application/json: {schema: {$ref: schemas/plan.schema.json}}}
    Steered:
      description: The site's summary, once the action has taken effect.
      content:
        application/json:
          schema: {allOf: [{$ref: "#/components/schemas/Summary"}, {$ref: "#/components/schemas/Warned"}]}
    Unfit:
      description: The file or the node cannot be used. The site is as it was.
      content:
        application/json:
          schema:
            allOf:
              - $ref: "#/components/schemas/Error"
              - {type: object, required: [problems], properties: {problems: {type: array, minItems: 1, items: {type: string}}}}
    BadRequest:
      description: The body or a parameter cannot be read.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    NotFound:
      description: There is no such site, node or file.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Conflict:
      description: The site's present state does not allow it. Nothing was changed.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooLarge:
      description: The body is over 1,048,576 bytes. Nothing was applied.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    NotJson:
      description: The write was not declared as JSON.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    NotYet:
      description: The site is not ready, its queue is full, or the answer took too long. Try again.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}

  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error: {type: string, description: What is wrong and what to do.}
    Summary:
      type: object
      required: [site, time, mode, proposal, maintenance, epoch, period_s, lifetime_s, bound_s, baseline_lifetime_s,
                 problem, gateway_suspected, unlisted, nodes]
      properties:
        site: {type: string}
        time: {type: string, format: date-time}
        mode: {enum: [pushing, paused, advising, watching]}
        proposal: {type: [integer, "null"], description: The epoch of the plan that waits to be sent.}
        maintenance: {type: integer, description: How many nodes are out for maintenance.}
        epoch: {type: [integer, "null"], description: That of the newest adopted plan.}
        period_s: {type: [number, "null"]}
        lifetime_s: {type: [number, "null"], description: Time until the first node reaches its cutoff.}
        bound_s: {type: [number, "null"], description: No plan with steady draws lives longer.}
        baseline_lifetime_s: {type: [number, "null"], description: What etx-tree routing would reach.}
        problem: {type: [string, "null"], description: Why the latest solve gave no plan.}
        gateway_suspected: {type: boolean}
        unlisted: {type: integer}
        nodes:
          type: object
          description: How many are in each state.
          required: [unknown, alive, late, dead]
          additionalProperties: {type: integer}
    Node:
      type: object
      required: [id, role, state, maintenance, energy_j, harvest_w, last_report, wanted_epoch, held_epoch, battery_swaps,
                 gauge_flags, battery_v, drain_w, forecast_at, forecast_basis, empty_at, time_left_s, time_left_range_s]
      properties:
        id: {type: string}
        role: {enum: [sensor, relay, sink]}
        state: {enum: [unknown, alive, late, dead]}
        maintenance: {type: boolean}
        energy_j: {type: [number, "null"]}
        harvest_w: {type: number}
        last_report: {type: [string, "null"], format: date-time}
        wanted_epoch: {type: [integer, "null"], description: That of the schedule it was last sent.}
        held_epoch: {type: [integer, "null"], description: That of the schedule it is believed to hold.}
        battery_swaps: {type: array, items: {type: string, format: date-time}}
        gauge_flags: {type: array, items: {enum: [flat-curve, stuck, reads-empty, outlier, no-curve, off-curve, always-low]}}
        battery_v: {type: [number, "null"], description: The last believed voltage.}
        drain_w: {type: [number, "null"], description: "How fast the store is falling, net of harvest."}
        forecast_at: {type: [string, "null"], format: date-time, description: The time of the last believed level.}
        forecast_basis: {enum: [readings, blend, model, none, null]}
        empty_at: {type: [string, "null"], format: date-time, description: Null if no end is in sight.}
        time_left_s: {type: [number, "null"], description: From `forecast_at` to the cutoff. Null if no end is in sight.}
        time_left_range_s:
          type: [array, "null"]
          description: The least and the most, meant to hold nine times in ten. Null stands for no end.
          items: {type: [number, "null"]}
          minItems: 2
          maxItems: 2
    Level:
      enum: [safe, watch, act, unknown]
    Overview:
      type: object
      required: [level, headline, concerns, first_out, lowest, lives_on_harvest, watched, slot_s, last_decision, summary]
      properties:
        level: {$ref: "#/components/schemas/Level"}
        headline: {type: string, description: "The gravest concern, or why there is none."}
        concerns:
          type: array
          description: Gravest first.
          items: {type: object, required: [level, text], properties: {level: {$ref: "#/components/schemas/Level"}, text: {type: string}}}
        first_out:
          type: [object, "null"]
          description: The node that reaches its cutoff first, if any does.
          required: [node, in_s]
          properties: {node: {type: string}, in_s: {type: number}}
        lowest:
          type: [object, "null"]
          description: The working node that holds the least share of its capacity.
          required: [node, charge]
          properties: {node: {type: string}, charge: {type: number}}
        lives_on_harvest: {type: boolean, description: "The period follows the harvest, so `lifetime_s` is no forecast."}
        watched: {type: boolean, description: "Another system runs the radio, so the plan is never sent."}
        slot_s: {type: number}
        last_decision: {oneOf: [{$ref: "#/components/schemas/Decision"}, {type: "null"}]}
        summary: {$ref: "#/components/schemas/Summary"}
    Standing:
      type: object
      required: [id, role, group, state, last_report, prospect, time_left_s, forecast, gauge_notes, among_first, droppable, energy_j, capacity_j, harvest_w, position_m, parents, backup, draw_w, activity, price]
      properties:
        id: {type: string}
        role: {enum: [sensor, relay, sink]}
        group: {type: [string, "null"]}
        state: {enum: [unknown, alive, late, dead]}
        last_report: {type: [string, "null"], format: date-time}
        prospect: {enum: [draining, sustained, learning, mains, unreachable, dead, maintenance, unplanned]}
        time_left_s: {type: [number, "null"], description: Null unless it is draining.}
        forecast: {type: [string, "null"], description: "The time left by its own gauge, with its range, in words."}
        gauge_notes: {type: array, items: {type: string}, description: A sentence for each of its gauge's flags.}
        among_first: {type: boolean, description: Its time left is within 5% of the least.}
        droppable: {type: boolean, description: "It was adopted or discovered, and is not in the site file."}
        energy_j: {type: [number, "null"]}
        capacity_j: {type: [number, "null"]}
        harvest_w: {type: number}
        position_m: {type: [array, "null"], items: {type: number}, minItems: 3, maxItems: 3, description: "x, y and z."}
        parents:
          type: array
          items: {type: object, required: [id, packets], properties: {id: {type: string}, packets: {type: number, description: Per cycle.}}}
        backup: {type: [string, "null"]}
        draw_w: {type: [number, "null"]}
        activity: {type: [number, "null"]}
        price: {type: [number, "null"]}
    History:
      type: object
      required: [node, capacity_j, cutoff_j, readings, forecast, forecast_kind]
      properties:
        node: {type: string}
        capacity_j: {type: [number, "null"]}
        cutoff_j: {type: [number, "null"]}
        readings: {type: array, maxItems: 256, items: {$ref: "#/components/schemas/Reading"}, description: "Oldest first, and thinned but for the latest 96."}
        forecast: {type: array, items: {$ref: "#/components/schemas/Reading"}, description: "From the last reading on, at the planned draw."}
        forecast_kind: {enum: [steady, cautious, null], description: What is assumed of the harvest.}
    Reading:
      type: object
      required: [time, energy_j]
      properties: {time: {type: string, format: date-time}, energy_j: {type: number}}
    Warned:
      type: object
      required: [warnings]
      properties:
        warnings: {type: array, items: {type: string}, description: Consequences that may not have been meant.}
    Proposal:
      type: object
      required: [epoch, lifetime_s, held_works, held_lifetime_s, changes]
      properties:
        epoch: {type: integer}
        lifetime_s: {type: [number, "null"]}
        held_works: {type: boolean, description: "False if no plan was sent, or the last one sent no longer fits the site."}
        held_lifetime_s: {type: [number, "null"], description: What the plan last sent would reach today.}
        changes:
          type: array
          items: {type: object, required: [node, text], properties: {node: {type: string}, text: {type: string}}}
    Adoption:
      type: object
      required: [node]
      properties:
        node: {type: [string, number]}
        like: {type: [string, number, "null"], description: A listed node with the same hardware.}
        links:
          type: [array, "null"]
          description: To and from the node. Without any, its reported neighbours serve.
          items:
            type: object
            required: [from, to, delivery]
            properties:
              from: {type: [string, number]}
              to: {type: [string, number]}
              delivery: {type: number, minimum: 0, maximum: 1}
      additionalProperties:
        type: [string, number, boolean, "null"]
        description: Any key that a node has in the site file, such as capacity_j, x or y.
    Ids: {type: array, items: {type: string}}
    Advice:
      type: object
      required: [site, time, text, caveats]
      properties:
        site: {type: string}
        time: {type: string, format: date-time, description: Lifetimes count from this moment.}
        text: {type: string, description: The answer in a few sentences.}
        caveats: {type: array, items: {type: string}}
        cut_short: {type: boolean, description: Whether the time limit ended a search.}
    Life:
      type: object
      required: [lifetime_s, lasts_until]
      properties:
        lifetime_s: {type: [number, "null"]}
        lasts_until: {type: [string, "null"], format: date-time}
    Placed:
      type: object
      required: [node, x_m, y_m, z_m]
      properties:
        node: {type: string}
        x_m: {type: [number, "null"]}
        y_m: {type: [number, "null"]}
        z_m: {type: [number, "null"]}
    Figures:
      allOf: [{$ref: "#/components/schemas/Life"}]
      required: [period_s, bound_s, critical, unreachable, starving]
      properties:
        period_s: {type: number}
        bound_s: {type: [number, "null"]}
        critical: {$ref: "#/components/schemas/Ids"}
        unreachable: {$ref: "#/components/schemas/Ids"}
        starving: {$ref: "#/components/schemas/Ids"}
    WorkList:
      description: Its own lifetime is that with the listed batteries changed.
      allOf: [{$ref: "#/components/schemas/Advice"}, {$ref: "#/components/schemas/Life"}]
      required: [until, goal_s, margin, reachable, batteries, lower_bound, optimal, irreducible, cut_short, left_out, slowed_for,
                 present, all_fresh]
      properties:
        until: {type: [string, "null"], format: date-time}
        goal_s: {type: number}
        margin: {type: number}
        reachable: {type: boolean, description: "If false, the list comes within 1% of `all_fresh` instead."}
        batteries:
          type: array
          items:
            allOf: [{$ref: "#/components/schemas/Placed"}]
            required: [energy_j, capacity_j, chemistry, cells, reason, why, forwarded_packets, old_battery_lasts_s]
            properties:
              energy_j: {type: number}
              capacity_j: {type: number}
              chemistry: {type: [string, "null"]}
              cells: {type: integer}
              reason: {enum: [flat, own-load, traffic]}
              why: {type: string}
              forwarded_packets: {type: number, description: "In each cycle, after the visit."}
              old_battery_lasts_s: {type: [number, "null"], description: At the node's draw after the visit.}
        lower_bound: {type: integer, description: "Proved: no shorter list will do."}
        optimal: {type: boolean}
        irreducible: {type: boolean, description: Leaving out any one battery was shown to fall short.}
        left_out: {$ref: "#/components/schemas/Ids", description: Down or without a route.}
        slowed_for: {$ref: "#/components/schemas/Ids", description: Harvesting nodes that count on the period to stretch.}
        present: {$ref: "#/components/schemas/Figures"}
        all_fresh:
          allOf: [{$ref: "#/components/schemas/Life"}]
          required: [critical]
          properties: {critical: {$ref: "#/components/schemas/Ids"}}
    Upgrades:
      allOf: [{$ref: "#/components/schemas/Advice"}]
      required: [present, upgrades, tried, candidates, cut_short]
      properties:
        present: {$ref: "#/components/schemas/Figures"}
        upgrades:
          type: array
          description: Best first, and at most five of each kind. Each has the site's figures with it alone.
          items:
            allOf: [{$ref: "#/components/schemas/Placed"}, {$ref: "#/components/schemas/Life"}]
            required: [kind, price, period_s, starving_count, what, buys]
            properties:
              kind: {enum: [relay, panel]}
              price: {type: number}
              period_s: {type: number}
              starving_count: {type: integer}
              what: {type: string}
              buys: {type: string}
        tried: {type: integer}
        candidates: {type: integer}
    WeakPoints:
      allOf: [{$ref: "#/components/schemas/Advice"}]
      required: [weak_points, unreachable]
      properties:
        weak_points:
          type: array
          description: The gravest first.
          items:
            allOf: [{$ref: "#/components/schemas/Placed"}]
            required: [role, count, cuts_off]
            properties:
              role: {enum: [sensor, relay, sink]}
              count: {type: integer}
              cuts_off: {$ref: "#/components/schemas/Ids", description: Shortened if all lists together pass a million ids.}
        unreachable: {$ref: "#/components/schemas/Ids"}
    WhatIf:
      description: Either set of figures is null if that traffic does not fit its period.
      allOf: [{$ref: "#/components/schemas/Advice"}]
      required: [present, what_if, cut_off, cut_short]
      properties:
        present: {oneOf: [{$ref: "#/components/schemas/Figures"}, {type: "null"}]}
        what_if: {oneOf: [{$ref: "#/components/schemas/Figures"}, {type: "null"}]}
        cut_off: {$ref: "#/components/schemas/Ids", description: The nodes that would lose their last route.}
    Unlisted:
      type: object
      required: [id, messages, last_heard, neighbours]
      properties:
        neighbours:
          type: array
          description: The last that it named.
          items: {type: object, required: [id, delivery], properties: {id: {type: string}, delivery: {type: number}}}
        id: {type: string}
        messages: {type: integer}
        last_heard: {type: string, format: date-time}
    Decision:
      type: object
      required: [time, kind, cause, epoch, text]
      properties:
        time: {type: string, format: date-time}
        kind: {enum: [adopted, kept, failed, gateway-suspected, gateway-recovered, epoch-raised, transfer, downlink, operator, reload-refused]}
        cause: {type: [string, "null"], description: What prompted the solve.}
        epoch: {type: integer, description: "That of the adopted plan afterwards, or 0."}
        text: {type: string}
    Batch:
      type: object
      required: [accepted, rejected, rejections]
      properties:
        accepted: {type: integer}
        rejected: {type: integer}
        rejections:
          type: array
          maxItems: 1000
          items:
            type: object
            required: [index, reason, detail]
            properties:
              index: {type: integer}
              reason: {type: string}
              detail: {type: string}
