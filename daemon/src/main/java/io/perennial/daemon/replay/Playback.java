package io.perennial.daemon.replay;

import io.perennial.control.ClockMode;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Place;
import io.perennial.daemon.replay.Tally.Ticket;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.site.Star;
import io.perennial.daemon.sources.Heard;
import io.perennial.daemon.text.Words;
import io.perennial.daemon.wire.Decoded;
import io.perennial.estimation.Arrival;
import io.perennial.model.Labels;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Site;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Stands where the daemon would: decodes each entry, dates it, and gives it to its node. */
final class Playback implements Entries {
  /** Two sites may each have a node of one name. */
  private record Key(String site, NodeId node) {}

  private final ReplayOptions options;
  private final Site site;
  private final Batteries batteries;
  private final Decoders decoders;
  private final LogClock clock = new LogClock();
  private final Tally tally = new Tally();
  private final Map<Key, Track> tracks = new HashMap<>();
  private @Nullable Instant end;

  Playback(ReplayOptions options) {
    this.options = options;
    SiteFile file = options.site();
    site = file == null ? Star.of("replay", null, List.of()) : file.site();
    batteries = new Batteries(file, options.battery());
    decoders = new Decoders(file, batteries::hasCurve);
  }

  @Override
  public void message(
      Place place, String topic, byte[] payload, @Nullable Instant logged, boolean retained) {
    Instant received = options.clock() == ClockMode.WALL ? logged : null;
    String named = decoders.siteOf(topic);
    List<Decoded<Heard>> parts =
        decoders.decode(
            named, topic, payload, received == null ? clock.reached() : received, retained);
    Ticket ticket = tally.open(place, parts.size());
    for (Decoded<Heard> part : parts) {
      if (part instanceof Decoded.Valid<Heard> valid) {
        Heard heard = valid.value();
        take(named, clock.stamp(heard.uplink(), heard.replayed(), received), ticket);
      } else if (part instanceof Decoded.Rejected<Heard> rejected) {
        ticket.skip(Labels.of(rejected.reason()), rejected.detail());
      } else {
        ticket.skip("empty", "It has no payload, which is how a retained message is cleared.");
      }
    }
  }

  @Override
  public void report(Place place, Report report) {
    take(Decoders.NO_SITE, clock.stamp(report, false, null), tally.open(place, 1));
  }

  @Override
  public void unreadable(Place place, String detail) {
    tally.open(place, 1).skip(Tally.UNREADABLE, detail);
    if (tally.isAllUnreadable(Limits.UNREADABLE_START)) {
      throw Refusal.badInput(
          Words.printable(
              "%s: none of the first %s can be read. %s"
                  .formatted(place, Words.count(Limits.UNREADABLE_START, "line"), detail)));
    }
  }

  Findings finish() {
    tracks.values().forEach(Track::release);
    boolean severalSites =
        tracks.keySet().stream().map(Key::site).filter(s -> !s.isEmpty()).distinct().count() > 1;
    List<Findings.Node> nodes =
        tracks.entrySet().stream()
            .map(entry -> found(entry.getKey(), entry.getValue(), severalSites))
            .sorted(Findings.Node.SOONEST_EMPTY_FIRST)
            .toList();
    List<String> unheard =
        batteries
            .listed()
            .filter(id -> isWanted(id) && !tracks.containsKey(new Key(Decoders.NO_SITE, id)))
            .map(NodeId::value)
            .toList();
    return new Findings(end, tally, nodes, unheard);
  }

  private Findings.Node found(Key key, Track track, boolean severalSites) {
    String prefix = severalSites && !key.site().isEmpty() ? key.site() + "/" : "";
    return new Findings.Node(
        prefix + key.node().value(),
        track.history().stateAt(end),
        track.fitting(),
        track.history());
  }

  private void take(String named, Arrival arrival, Ticket ticket) {
    Instant time = History.timeOf(arrival);
    NodeId id = arrival.uplink().node();
    if (options.until() != null && time.isAfter(options.until())) {
      ticket.skip("after-until", "It is later than --until.");
      return;
    }
    if (time.isAfter(end == null ? LogClock.UNDATED : end) && !arrival.retained()) {
      end = time;
    }
    if (!isWanted(id)) {
      ticket.skip(
          "other-node", "It is from " + Words.quoted(id.value()) + ", which no --node names.");
      return;
    }
    Key key = new Key(named, id);
    if (tracks.size() == Limits.NODES && !tracks.containsKey(key)) {
      throw Refusal.badInput(
          Words.printable(
              "%s: the log is over the limit of %s. Choose some with --node; or, if %s is no node's id, name the right column with --column node=NAME."
                  .formatted(
                      ticket.place(),
                      Words.count(Limits.NODES, "node"),
                      Words.quoted(id.value()))));
    }
    tracks
        .computeIfAbsent(key, k -> new Track(site, batteries, batteries.of(id), options.gap()))
        .take(arrival, ticket);
  }

  private boolean isWanted(NodeId id) {
    return options.nodes().isEmpty() || options.nodes().contains(id.value());
  }
}
