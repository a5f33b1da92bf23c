# promtool test rules test/alerts.yml
rule_files:
  - ../prometheus/alerts.yml

tests:
  - name: a node under 30 days is named, and a solar node with a short lifetime is not
    interval: 1m
    input_series:
      - { series: 'perennial_node_time_left_seconds{site="s", node="a"}', values: 2505600x20 }
      - { series: 'perennial_node_time_left_seconds{site="s", node="b"}', values: 2678400x20 }
      - { series: 'perennial_site_time_left_seconds{site="s"}', values: 2505600x20 }
      - { series: 'perennial_node_lifetime_seconds{site="solar", node="a"}', values: 86400x20 }
      - { series: 'perennial_node_time_left_seconds{site="solar", node="a"}', values: 1e300x20 }
      - { series: 'perennial_site_time_left_seconds{site="solar"}', values: 1e300x20 }
      - { series: 'perennial_site_time_left_seconds{site="capped"}', values: 86400x20 }
    alert_rule_test:
      - { alertname: PerennialNodeFlatSoon, eval_time: 14m, exp_alerts: [] }
      - alertname: PerennialNodeFlatSoon
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: warning, site: s, node: a }
            exp_annotations:
              summary: "s: a will be flat in 29d 0h 0m 0s."
              action: &NodeFlatSoon >-
                Change its battery, or clean its panel, on the next visit. `perennial advise` lists the fewest batteries
                to take. Raising max_period_s or adding a relay buys time.
          - exp_labels: { severity: warning, site: capped }
            exp_annotations:
              summary: "capped: a node will be flat in 1d 0h 0m 0s."
              action: *NodeFlatSoon

  - name: a dead node is named, but not one that is late or out for maintenance
    interval: 1m
    input_series:
      - { series: 'perennial_node_state{site="s", node="a", state="dead"}', values: 1x20 }
      - { series: 'perennial_node_state{site="s", node="b", state="dead"}', values: 0x20 }
      - { series: 'perennial_node_state{site="s", node="b", state="late"}', values: 1x20 }
      - { series: 'perennial_node_state{site="s", node="c", state="dead"}', values: 1x20 }
      - { series: 'perennial_node_prospect{site="s", node="c", prospect="maintenance"}', values: 1x20 }
      - { series: 'perennial_site_nodes{site="s", state="dead"}', values: 1x20 }
      - { series: 'perennial_site_nodes{site="well", state="dead"}', values: 0x20 }
      - { series: 'perennial_site_nodes{site="capped", state="dead"}', values: 2x20 }
    alert_rule_test:
      - { alertname: PerennialNodeSilent, eval_time: 4m, exp_alerts: [] }
      - alertname: PerennialNodeSilent
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning, site: s, node: a, state: dead }
            exp_annotations:
              summary: "s: a has left or fallen silent."
              action: &NodeSilent >-
                Plans already leave it out. Look at its last energy on the node dashboard: if that was low, take a
                battery; if not, check its antenna and housing. If it was removed on purpose, take it out for
                maintenance.
          - exp_labels: { severity: warning, site: capped, state: dead }
            exp_annotations:
              summary: "capped: a node has left or fallen silent."
              action: *NodeSilent

  - name: the gateway is blamed only while the broker is connected
    interval: 1m
    input_series:
      - { series: 'perennial_site_gateway_suspected{site="s"}', values: 1x20 }
      - { series: 'perennial_mqtt_connected{site="s"}', values: 1x20 }
      - { series: 'perennial_site_gateway_suspected{site="no-broker"}', values: 1x20 }
      - { series: 'perennial_mqtt_connected{site="no-broker"}', values: 0x20 }
      - { series: 'perennial_site_gateway_suspected{site="well"}', values: 0x20 }
    alert_rule_test:
      - { alertname: PerennialSiteSilent, eval_time: 4m, exp_alerts: [] }
      - alertname: PerennialSiteSilent
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: critical, site: s }
            exp_annotations:
              summary: "s: most nodes fell silent together."
              action: >-
                Check the gateway's power and its link to the broker. The nodes keep their schedules meanwhile.

  - name: a partition counts only if it lasts
    interval: 1m
    input_series:
      - { series: 'perennial_site_unreachable_nodes{site="s"}', values: 3x20 }
      - { series: 'perennial_site_unreachable_nodes{site="healed"}', values: 3x3 0x16 }
    alert_rule_test:
      - { alertname: PerennialSitePartitioned, eval_time: 4m, exp_alerts: [] }
      - alertname: PerennialSitePartitioned
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: critical, site: s }
            exp_annotations:
              summary: "s: working nodes with no route to a sink: 3."
              action: >-
                Their samples are being lost. The site dashboard shows which they are. Bring back the relay or sink that
                they used, or add one in their range.

  - name: a period that cannot stretch, or still can, is not at its limit
    interval: 1m
    input_series:
      - { series: 'perennial_site_period_seconds{site="s"}', values: 600x20 }
      - { series: 'perennial_site_wanted_period_seconds{site="s"}', values: 30x20 }
      - { series: 'perennial_site_max_period_seconds{site="s"}', values: 600x20 }
      - { series: 'perennial_site_period_seconds{site="slowed"}', values: 500x20 }
      - { series: 'perennial_site_wanted_period_seconds{site="slowed"}', values: 30x20 }
      - { series: 'perennial_site_max_period_seconds{site="slowed"}', values: 600x20 }
      - { series: 'perennial_site_period_seconds{site="fixed"}', values: 30x20 }
      - { series: 'perennial_site_wanted_period_seconds{site="fixed"}', values: 30x20 }
      - { series: 'perennial_site_max_period_seconds{site="fixed"}', values: 30x20 }
    alert_rule_test:
      - { alertname: PerennialPeriodAtLimit, eval_time: 14m, exp_alerts: [] }
      - alertname: PerennialPeriodAtLimit
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: warning, site: s }
            exp_annotations:
              summary: "s: sampling has slowed to every 10m 0s, and can slow no further."
              action: >-
                Any further shortage drains a node. Clean or enlarge the panels of the dearest nodes on the site
                dashboard, add the relay that `perennial advise` names, or raise max_period_s and reload.

  - name: old schedules do not count while a site is paused or advising
    interval: 1m
    input_series:
      - { series: 'perennial_site_unadopted_nodes{site="s"}', values: 2x20 }
      - { series: 'perennial_site_mode{site="s", mode="pushing"}', values: 1x20 }
      - { series: 'perennial_site_unadopted_nodes{site="well"}', values: 0x20 }
      - { series: 'perennial_site_mode{site="well", mode="pushing"}', values: 1x20 }
      - { series: 'perennial_site_unadopted_nodes{site="paused"}', values: 2x20 }
      - { series: 'perennial_site_mode{site="paused", mode="paused"}', values: 1x20 }
      - { series: 'perennial_site_mode{site="paused", mode="pushing"}', values: 0x20 }
      - { series: 'perennial_site_unadopted_nodes{site="advising"}', values: 2x20 }
      - { series: 'perennial_site_mode{site="advising", mode="advising"}', values: 1x20 }
      - { series: 'perennial_site_mode{site="advising", mode="pushing"}', values: 0x20 }
    alert_rule_test:
      - { alertname: PerennialSchedulesNotAdopted, eval_time: 14m, exp_alerts: [] }
      - alertname: PerennialSchedulesNotAdopted
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: warning, site: s }
            exp_annotations:
              summary: "s: nodes that keep reporting an old schedule: 2."
              action: >-
                Forecasts assume schedules that these nodes do not run. The site dashboard names them. Check that the
                gateway subscribes to perennial/v1/SITE/+/schedule, passes schedules on, and reports the new epoch.

  - name: a planner that recovers raises nothing
    interval: 1m
    input_series:
      - { series: 'perennial_site_planner_failing{site="s"}', values: 1x20 }
      - { series: 'perennial_site_planner_failing{site="recovered"}', values: 1x5 0x14 }
    alert_rule_test:
      - { alertname: PerennialPlannerFailing, eval_time: 9m, exp_alerts: [] }
      - alertname: PerennialPlannerFailing
        eval_time: 11m
        exp_alerts:
          - exp_labels: { severity: critical, site: s }
            exp_annotations:
              summary: "s: solves give no plan."
              action: >-
                The nodes keep their last schedules, and nothing is rerouted. GET /readyz gives the reason. If the
                traffic does not fit the cycle, raise max_period_s or channels and reload.

  - name: a broker's restart raises nothing
    interval: 1m
    input_series:
      - { series: 'perennial_mqtt_connected{site="s"}', values: 0x20 }
      - { series: 'perennial_mqtt_connected{site="restarted"}', values: 0 0 1x18 }
    alert_rule_test:
      - { alertname: PerennialBrokerDown, eval_time: 1m, exp_alerts: [] }
      - alertname: PerennialBrokerDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical, site: s }
            exp_annotations:
              summary: "s: the MQTT broker is not connected."
              action: >-
                The daemon's log gives the reason. Start the broker, or correct the address and login in --broker. The
                daemon reconnects by itself, and then publishes every schedule again.

  - name: only a certificate near its end is named
    interval: 1m
    input_series:
      - { series: 'perennial_certificate_expiry_timestamp_seconds{instance="a", use="http"}', values: 1123200x20 }
      - { series: 'perennial_certificate_expiry_timestamp_seconds{instance="a", use="broker"}', values: 1296000x20 }
    alert_rule_test:
      - alertname: PerennialCertificateExpiring
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: warning, instance: a, use: http }
            exp_annotations:
              summary: "The http certificate of a has under 14 days left."
              action: >-
                Renew it, and write it over the files that the daemon was given. They are used without a restart.

  - name: a fault that lasts is named, unless it has a rule of its own
    interval: 1m
    input_series:
      - { series: 'perennial_site_fault{site="s", fault="store"}', values: 1x20 }
      - { series: 'perennial_site_fault{site="s", fault="broker"}', values: 1x20 }
      - { series: 'perennial_site_fault{site="s", fault="recovering"}', values: 1 0x19 }
    alert_rule_test:
      - { alertname: PerennialSiteNotReady, eval_time: 1m, exp_alerts: [] }
      - alertname: PerennialSiteNotReady
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical, site: s, fault: store }
            exp_annotations:
              summary: "s is not under control: store."
              action: The nodes keep their last schedules. GET /readyz says what is wrong and what to do.

  - name: a crash is told for a quarter of an hour
    interval: 1m
    input_series:
      - { series: 'perennial_actor_crashes_total{site="s", actor="node"}', values: 0x4 1x30 }
    alert_rule_test:
      - { alertname: PerennialActorsCrashing, eval_time: 4m, exp_alerts: [] }
      - alertname: PerennialActorsCrashing
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning, site: s, actor: node }
            exp_annotations:
              summary: "s: a node actor crashed and resumed."
              action: The message that it was handling is lost. This is a bug; please report the trace in the log.
      - { alertname: PerennialActorsCrashing, eval_time: 25m, exp_alerts: [] }

  - name: a clock that is set once raises nothing
    interval: 1m
    input_series:
      - { series: 'perennial_clock_jumps_total{instance="a", direction="forward"}', values: 0x4 1x4 2x20 }
      - { series: 'perennial_clock_jumps_total{instance="a", direction="back"}', values: 0x6 1x4 2x18 }
      - { series: 'perennial_clock_jumps_total{instance="b", direction="forward"}', values: 0x4 1x25 }
    alert_rule_test:
      - alertname: PerennialClockJumping
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, instance: a }
            exp_annotations:
              summary: "The clock of a keeps jumping."
              action: Learned drains and harvests suffer from each jump. Let only one service set the time, and let it slew.

  - name: only a daemon that is down is named
    interval: 1m
    input_series:
      - { series: 'up{job="perennial", instance="a"}', values: 0x20 }
      - { series: 'up{job="perennial", instance="b"}', values: 1x20 }
      - { series: 'up{job="other", instance="c"}', values: 0x20 }
    alert_rule_test:
      - { alertname: PerennialDaemonDown, eval_time: 1m, exp_alerts: [] }
      - alertname: PerennialDaemonDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical, job: perennial, instance: a }
            exp_annotations:
              summary: "a cannot be scraped."
              action: &DaemonDown >-
                No other alert can fire until it is back. Start the daemon and read its log. If it runs, check that
                --http-host lets Prometheus reach it, and that the job named perennial has its address and token.

  - name: a missing job is a daemon that is down
    interval: 1m
    input_series:
      - { series: 'up{job="other", instance="c"}', values: 1x20 }
    alert_rule_test:
      - { alertname: PerennialDaemonDown, eval_time: 1m, exp_alerts: [] }
      - alertname: PerennialDaemonDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical, job: perennial }
            exp_annotations:
              summary: "The daemon cannot be scraped."
              action: *DaemonDown
