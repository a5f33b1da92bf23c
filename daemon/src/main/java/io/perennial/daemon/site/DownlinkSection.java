package io.perennial.daemon.site;

import io.perennial.daemon.downlink.DownlinkRules;
import io.perennial.daemon.downlink.PayloadTemplate;
import io.perennial.daemon.input.Value;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Words;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The {@code downlink} of a site file. */
final class DownlinkSection {
  private static final List<String> KEYS =
      List.of(
          "port", "payload", "max_interval_s", "confirmed", "min_gap_s", "max_per_hour", "nodes");

  /** LoRaWAN keeps port 0 for MAC commands, and those from 224 for itself. */
  private static final Range PORT = Range.count(223, "1");

  private static final double DEFAULT_GAP_SECONDS = 86_400;
  private static final int DEFAULT_PER_HOUR = 10;

  private DownlinkSection() {}

  /** Empty if there is none. It is sound only if no error has been reported. */
  static Optional<DownlinkRules> read(Fields site) {
    return site.section("downlink", KEYS).flatMap(fields -> rules(site, fields));
  }

  /** Reports what keeps sound rules from working on a sound site. */
  static void check(Fields site, DownlinkRules rules, Site read, Defaults defaults) {
    if (!read.watched()) {
      site.error("downlink", "is for a watched site. Remove it, or remove radio and links.");
      return;
    }
    Duration usual = read.reportInterval();
    if (usual != null && usual.compareTo(rules.maxInterval()) >= 0) {
      site.reject(
          "report_s", "below max_interval_s of downlink, " + rules.maxInterval().toSeconds() + ".");
    }
    boolean discovers = defaults.mostDiscovered() > 0;
    if (!(discovers && defaults.traits().senseJoules() > 0)
        && read.nodes().stream().noneMatch(node -> node.senseJoules() > 0)) {
      site.error(
          "downlink",
          "needs sense_j, the energy of one report, to choose an interval. Add it under defaults, such as sense_j: 0.1.");
    }
    Set<NodeId> strangers = new HashSet<>(rules.nodes());
    read.nodes().forEach(node -> strangers.remove(node.id()));
    if (!discovers && !strangers.isEmpty()) {
      site.error(
          "downlink",
          "names %s, which the site does not list. Check the spelling."
              .formatted(Words.some(strangers.stream().sorted().toList(), 5)));
    }
  }

  private static Optional<DownlinkRules> rules(Fields site, Fields fields) {
    site.require("report_s", "report_s: 1200; downlink returns a node to it");
    site.require(
        "target_lifetime_s", "target_lifetime_s: 3.2e7; downlink slows a node to reach it");
    int port = (int) fields.requiredNumber("port", PORT);
    Duration longest =
        seconds(fields.requiredNumber("max_interval_s", Range.between(1, 1e8, "14400")));
    boolean confirmed = fields.flag("confirmed").orElse(false);
    Duration gap =
        seconds(
            fields.number("min_gap_s", Range.between(1, 1e9, "86400")).orElse(DEFAULT_GAP_SECONDS));
    int perHour =
        (int) fields.number("max_per_hour", Range.count(10_000, "10")).orElse(DEFAULT_PER_HOUR);
    Set<NodeId> nodes = nodes(fields);
    return template(fields, longest)
        .map(payload -> new DownlinkRules(port, payload, longest, confirmed, gap, perHour, nodes));
  }

  private static Optional<PayloadTemplate> template(Fields fields, Duration longest) {
    fields.require("payload", PayloadTemplate.EXAMPLE);
    try {
      Optional<PayloadTemplate> template = fields.text("payload").map(PayloadTemplate::parse);
      template
          .map(PayloadTemplate::longest)
          .filter(most -> most.compareTo(longest) < 0)
          .ifPresent(
              most ->
                  fields.reject(
                      "max_interval_s",
                      "at most %s, which is all that the payload can hold."
                          .formatted(Amounts.exact((double) most.toSeconds()))));
      return template;
    } catch (IllegalArgumentException e) {
      fields.reject("payload", e.getMessage() + ", such as " + PayloadTemplate.EXAMPLE + ".");
      return Optional.empty();
    }
  }

  private static Set<NodeId> nodes(Fields fields) {
    Value value = fields.value("nodes").orElse(null);
    Set<NodeId> ids = new HashSet<>();
    if (value instanceof Value.Items list
        && list.items().stream().allMatch(Value.Text.class::isInstance)) {
      list.items().forEach(item -> ids.add(new NodeId(((Value.Text) item).text())));
    }
    // An empty list must not come to mean every node.
    if (value != null && ids.isEmpty()) {
      fields.reject("nodes", "a list of one or more ids. Leave it out for every node.");
    }
    return ids;
  }

  private static Duration seconds(double seconds) {
    return Duration.ofSeconds(Math.round(seconds));
  }
}
