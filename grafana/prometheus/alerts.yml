# Thresholds are in site time or in reports, so they hold however often nodes report. Only `for` is in
# wall time. A rule about nodes falls back to the site's own gauge when --metrics-nodes hides them all.
groups:
  - name: perennial-sites
    rules:
      - alert: PerennialNodeFlatSoon
        # Not lifetime_seconds, which is a few days whenever a solar node spends a full store on purpose.
        expr: |
          perennial_node_time_left_seconds < 30 * 86400
          or on (site) perennial_site_time_left_seconds < 30 * 86400
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.site }}: {{ or $labels.node "a node" }} will be flat in {{ humanizeDuration $value }}.'
          action: >-
            Change its battery, or clean its panel, on the next visit. `perennial advise` lists the fewest
            batteries to take. Raising max_period_s or adding a relay buys time.

      - alert: PerennialNodeSilent
        # One lost report makes a node late, so only dead counts.
        expr: |
          (
            perennial_node_state{state="dead"} == 1
            unless on (site, node) perennial_node_prospect{prospect="maintenance"}
          )
          or on (site) perennial_site_nodes{state="dead"} > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.site }}: {{ or $labels.node "a node" }} has left or fallen silent.'
          action: >-
            Plans already leave it out. Look at its last energy on the node dashboard: if that was low, take a
            battery; if not, check its antenna and housing. If it was removed on purpose, take it out for maintenance.

      - alert: PerennialSiteSilent
        # No node is declared dead in this case, so PerennialNodeSilent stays quiet.
        expr: perennial_site_gateway_suspected == 1 unless on (site) perennial_mqtt_connected == 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.site }}: most nodes fell silent together.'
          action: Check the gateway's power and its link to the broker. The nodes keep their schedules meanwhile.

      - alert: PerennialSitePartitioned
        expr: perennial_site_unreachable_nodes > 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.site }}: working nodes with no route to a sink: {{ $value }}.'
          action: >-
            Their samples are being lost. The site dashboard shows which they are. Bring back the relay or sink
            that they used, or add one in their range.

      - alert: PerennialPeriodAtLimit
        expr: |
          perennial_site_period_seconds >= 0.99 * perennial_site_max_period_seconds
          and perennial_site_period_seconds > perennial_site_wanted_period_seconds
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.site }}: sampling has slowed to every {{ humanizeDuration $value }}, and can slow no further.'
          action: >-
            Any further shortage drains a node. Clean or enlarge the panels of the dearest nodes on the site
            dashboard, add the relay that `perennial advise` names, or raise max_period_s and reload.

      - alert: PerennialSchedulesNotAdopted
        expr: |
          perennial_site_unadopted_nodes > 0
          and on (site) perennial_site_mode{mode="pushing"} == 1
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.site }}: nodes that keep reporting an old schedule: {{ $value }}.'
          action: >-
            Forecasts assume schedules that these nodes do not run. The site dashboard names them. Check that the
            gateway subscribes to perennial/v1/SITE/+/schedule, passes schedules on, and reports the new epoch.

  - name: perennial-daemon
    rules:
      - alert: PerennialPlannerFailing
        expr: perennial_site_planner_failing == 1
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.site }}: solves give no plan.'
          action: >-
            The nodes keep their last schedules, and nothing is rerouted. GET /readyz gives the reason. If the
            traffic does not fit the cycle, raise max_period_s or channels and reload.

      - alert: PerennialBrokerDown
        expr: perennial_mqtt_connected == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.site }}: the MQTT broker is not connected.'
          action: >-
            The daemon's log gives the reason. Start the broker, or correct the address and login in --broker.
            The daemon reconnects by itself, and then publishes every schedule again.

      - alert: PerennialCertificateExpiring
        expr: perennial_certificate_expiry_timestamp_seconds - time() < 14 * 86400
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: 'The {{ $labels.use }} certificate of {{ $labels.instance }} has under 14 days left.'
          action: >-
            Renew it, and write it over the files that the daemon was given. They are used without a restart.

      - alert: PerennialSiteNotReady
        # The broker and the planner have rules of their own.
        expr: perennial_site_fault{fault!~"broker|planner"} == 1
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.site }} is not under control: {{ $labels.fault }}.'
          action: The nodes keep their last schedules. GET /readyz says what is wrong and what to do.

      - alert: PerennialActorsCrashing
        expr: increase(perennial_actor_crashes_total[15m]) > 0
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.site }}: a {{ $labels.actor }} actor crashed and resumed.'
          action: The message that it was handling is lost. This is a bug; please report the trace in the log.

      - alert: PerennialClockJumping
        # One jump is usual, when NTP first answers after a start.
        expr: sum without (direction) (increase(perennial_clock_jumps_total[1h])) > 2
        labels:
          severity: warning
        annotations:
          summary: 'The clock of {{ $labels.instance }} keeps jumping.'
          action: Learned drains and harvests suffer from each jump. Let only one service set the time, and let it slew.

      - alert: PerennialDaemonDown
        expr: up{job="perennial"} == 0 or absent(up{job="perennial"})
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: '{{ or $labels.instance "The daemon" }} cannot be scraped.'
          action: >-
            No other alert can fire until it is back. Start the daemon and read its log. If it runs, check that
            --http-host lets Prometheus reach it, and that the job named perennial has its address and token.
