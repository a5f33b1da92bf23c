package io.perennial.daemon.site;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.perennial.daemon.downlink.DownlinkRules;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.sources.Source;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.text.Words;
import io.perennial.daemon.weather.WeatherFile;
import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Policies;
import io.perennial.model.Proximity;
import io.perennial.model.Radio;
import io.perennial.model.Site;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Gives a site file's top-level keys their meaning. */
final class SiteReader {
  static final List<String> KEYS =
      List.of(
          "site",
          "cycle",
          "radio",
          "nodes",
          "links",
          "defaults",
          "policies",
          "max_parents",
          "report_s",
          "target_lifetime_s",
          "sources",
          "discovery",
          "downlink",
          "weather",
          "latitude_deg",
          "chargers",
          "version");

  /** A watched site has no use for these. */
  private static final List<String> ROUTING_KEYS = List.of("cycle", "max_parents", "policies");

  private static final List<String> CYCLE_KEYS =
      List.of("period_s", "max_period_s", "slot_s", "channels", "radio_blocks_harvest");
  private static final int DEFAULT_MAX_PARENTS = 4;
  private static final Range PERIOD = Range.between(1e-6, 1e9, "30");

  private final Fields site;
  private final Problems problems;

  SiteReader(Fields site, Problems problems) {
    this.site = site;
    this.problems = problems;
  }

  /** The site with the warnings so far. It is sound only if no error has been reported. */
  Optional<SiteFile> read() {
    if (!site.text("version").orElse("1").matches("1(\\.0)?")) {
      site.reject("version", "1, the only format that this Perennial reads.");
      return Optional.empty();
    }
    Optional<String> name = Names.site(site);
    boolean watched = isWatched();
    if (!watched) {
      site.require("cycle", "cycle: {period_s: 30}");
    }
    Optional<Cycle> cycle = site.section("cycle", CYCLE_KEYS).map(SiteReader::cycle);
    Optional<RadioSection> radio =
        watched
            ? Optional.empty()
            : RadioSection.read(site, cycle.map(Cycle::slotSeconds).orElse(Double.NaN));
    double maxParents =
        site.number("max_parents", Range.count(Limits.NODES, "4")).orElse(DEFAULT_MAX_PARENTS);
    Duration reportInterval = duration("report_s", Range.between(1e-3, 1e9, "3600"));
    Duration targetLifetime = duration("target_lifetime_s", Range.between(1, 1e12, "3.2e8"));
    Policies policies = PolicySection.read(site);
    Sky sky = Sky.read(site, problems);
    Roster roster = Roster.read(site, watched, problems);
    List<Node> nodes = Charger.applyAll(site, roster);
    List<Link> links = links(roster, radio);
    Defaults defaults =
        new Defaults(
            roster.defaults(),
            site.has("links") || radio.isEmpty()
                ? OptionalDouble.empty()
                : radio.get().reachMetres(),
            DiscoverySection.read(site, roster, radio));
    List<Source> sources = SourceSection.read(site, problems);
    Optional<DownlinkRules> downlink = DownlinkSection.read(site);
    if (name.isEmpty() || (!watched && (cycle.isEmpty() || radio.isEmpty()))) {
      return Optional.empty();
    }
    Site read =
        watched
            ? star(name.get(), reportInterval, nodes)
                .withTargetLifetime(targetLifetime)
                .withClimate(sky.climate())
            : new Site(
                name.get(),
                cycle.get(),
                radio.get().radio(),
                (int) maxParents,
                reportInterval,
                targetLifetime,
                policies,
                nodes,
                links,
                sky.climate());
    if (!problems.hasErrors()) {
      warnOfLinksOutOfReach(read);
      warnOfUnreachable(read, roster);
      downlink.ifPresent(rules -> DownlinkSection.check(site, rules, read, defaults));
    }
    WeatherFile weather = sky.weather();
    return Optional.of(
        new SiteFile(
            read,
            weather == null ? null : weather.sunlight(),
            sky.latitudeDegrees(),
            defaults,
            sources,
            downlink.orElse(null),
            problems.warnings()));
  }

  private boolean isWatched() {
    return !site.has("radio")
        && !site.has("links")
        && (site.has("sources") || site.has("discovery"));
  }

  private Site star(String name, @Nullable Duration reportInterval, List<Node> nodes) {
    ROUTING_KEYS.stream()
        .filter(site::has)
        .forEach(
            key ->
                site.warn(
                    key, "is ignored: with no radio and no links, the site is only watched."));
    if (nodes.stream().map(Node::id).anyMatch(Star.HUB::equals)) {
      site.error(
          "nodes", "has " + Star.HUB + ", the name of a watched site's own sink. Rename it.");
    }
    return Star.of(name, reportInterval, nodes);
  }

  private void warnOfLinksOutOfReach(Site read) {
    if (!site.has("links") || !(read.radio().costs() instanceof Radio.PowerControlled radio)) {
      return;
    }
    Map<NodeId, Node> nodes = read.nodes().stream().collect(toMap(Node::id, node -> node));
    List<String> tooLong =
        read.links().stream()
            .filter(
                link ->
                    !read.radio()
                        .reaches(
                            requireNonNull(nodes.get(link.from())),
                            requireNonNull(nodes.get(link.to()))))
            .map(
                link ->
                    Words.quoted(link.from().value()) + " to " + Words.quoted(link.to().value()))
            .toList();
    if (!tooLong.isEmpty()) {
      site.warn(
          "links",
          "that are longer than the %s m which full power reaches carry no routes: %s."
              .formatted(Amounts.rough(radio.reachMetres()), Words.some(tooLong, 5)));
    }
  }

  private void warnOfUnreachable(Site read, Roster roster) {
    List<NodeId> stranded = Planner.unreachable(Snapshot.of(read));
    if (stranded.isEmpty()) {
      return;
    }
    List<String> ids = stranded.stream().map(id -> Words.quoted(id.value())).toList();
    String who = ids.size() == 1 ? "node %s has" : "nodes %s have";
    String fix =
        site.has("links")
            ? "Each hop needs a delivery%s of at least min_delivery, %s, to a node that forwards."
                .formatted(
                    read.radio().acks() ? ", times that of the reverse link," : "",
                    Amounts.exact(read.radio().minDelivery()))
            : "Check the positions and %s, or add a relay."
                .formatted(
                    read.radio().costs() instanceof Radio.PowerControlled radio
                        ? "the reach at full power, " + Amounts.rough(radio.reachMetres()) + " m"
                        : "range_m");
    problems.warn(
        "unreachable",
        roster.placeOf(stranded.get(0)),
        who.formatted(Words.some(ids, 10))
            + " no route to a sink, and will not be planned. "
            + fix);
  }

  private static Cycle cycle(Fields fields) {
    double period = fields.requiredNumber("period_s", PERIOD);
    Cycle usual = Cycle.every(period);
    double longest = fields.number("max_period_s", PERIOD).orElse(period);
    double slot =
        fields.number("slot_s", Range.between(1e-6, 1e9, "0.01")).orElse(usual.slotSeconds());
    double channels = fields.number("channels", Range.count(1024, "16")).orElse(usual.channels());
    if (longest < period) {
      fields.reject("max_period_s", "at least period_s, " + Amounts.exact(period) + ".");
    }
    if (slot > period) {
      fields.reject("period_s", "at least one slot_s, " + Amounts.exact(slot) + ".");
    }
    boolean blocks = fields.flag("radio_blocks_harvest").orElse(usual.radioBlocksHarvest());
    return new Cycle(period, longest, slot, (int) channels, blocks);
  }

  private @Nullable Duration duration(String key, Range range) {
    double seconds = site.number(key, range).orElse(Double.NaN);
    return Double.isNaN(seconds) ? null : Duration.ofMillis(Math.round(seconds * 1000));
  }

  private List<Link> links(Roster roster, Optional<RadioSection> radio) {
    try {
      if (!site.has("links")) {
        return radio.isPresent() ? linksInRange(roster, radio.get()) : List.of();
      }
      if (radio.isPresent() && radio.get().radio().costs() instanceof Radio.FirstOrder) {
        roster.requirePositions("the first-order radio pays by distance");
      }
      if (radio.isPresent() && radio.get().radio().costs() instanceof Radio.PowerControlled) {
        roster.requirePositions("the power-controlled radio sets its power by distance");
      }
      if (radio.isPresent() && radio.get().rangeMetres().isPresent()) {
        site.warn("links", "are listed, so the radio's range_m is ignored.");
      }
      Rows rows = RowSource.of(site, "links", problems);
      return LinkList.read(rows, roster, site.place("links"), problems);
    } catch (Unreadable e) {
      e.addTo(problems);
      return List.of();
    }
  }

  private List<Link> linksInRange(Roster roster, RadioSection radio) throws Unreadable {
    Place place = site.place("radio");
    if (radio.reachMetres().isEmpty()) {
      throw new Unreadable(
          place,
          "the site has no links. List them, or give the radio range_m and each node x and y.");
    }
    roster.requirePositions("links come from positions when none are listed");
    double metres = radio.reachMetres().getAsDouble();
    // A bad range or position is NaN, which would put every node in one box.
    if (problems.hasErrors()) {
      return List.of();
    }
    String fix =
        radio.rangeMetres().equals(radio.reachMetres())
            ? "Lower range_m from " + Amounts.exact(metres) + "."
            : "Full power reaches %d m: give the radio a shorter range_m."
                .formatted(Math.round(metres));
    return Proximity.linksWithin(roster.nodes(), metres, Limits.LINKS)
        .orElseThrow(() -> LinkList.tooMany(place, fix));
  }
}
