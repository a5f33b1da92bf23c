package io.perennial.daemon.run;

import io.perennial.agents.Delivery;
import io.perennial.daemon.metrics.SiteCounters;
import io.perennial.daemon.sources.Decoder;
import io.perennial.daemon.sources.Heard;
import io.perennial.daemon.store.JournalEntry;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.Rejection;
import io.perennial.daemon.wire.ReportJson;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import io.perennial.model.Uplink;
import java.util.ArrayList;
import java.util.List;

/** Decodes one site's journal entries. It hands on the good messages, and counts the others. */
final class Unpacker {
  /**
   * What some entries held.
   *
   * @param posted each item, good or bad, of those that came by HTTP
   */
  record Contents(List<Delivery.Message> messages, List<Decoded<? extends Uplink>> posted) {}

  private record Live(NodeId node, String topic) {}

  private final String name;
  private final Feed feed;
  private final SiteCounters counters;
  private final Complaints complaints;

  Unpacker(Feed feed, SiteCounters counters, Complaints complaints) {
    this.name = feed.handle.site().name();
    this.feed = feed;
    this.counters = counters;
    this.complaints = complaints;
  }

  /**
   * Discovers new nodes, too. In a replay, the run that first heard a message has already answered
   * it.
   */
  Contents unpack(List<JournalEntry> entries, boolean replay) {
    Contents contents = new Contents(new ArrayList<>(entries.size()), new ArrayList<>());
    Decoder decoder = feed.listing.decoder();
    List<Live> live = new ArrayList<>();
    for (JournalEntry entry : entries) {
      switch (entry.channel()) {
        case MQTT -> unpackMessage(decoder, entry, replay, contents, live);
        case REPORTS -> addPosted(reports(entry), entry, contents);
        case NOTIFICATIONS -> addPosted(notified(decoder, entry), entry, contents);
      }
    }
    // First, because only a node that the site has can be sent a downlink.
    feed.listing.discover(contents.messages().stream().map(Delivery.Message::uplink).toList());
    live.forEach(one -> feed.downlinks.heard(one.node(), one.topic()));
    return contents;
  }

  /** Counts messages that were decoded but that the site would not take. */
  void lost(int count) {
    counters.overflowed(count);
    complaints.add(name + "/lost", () -> name + ": could not apply " + count + " messages.");
  }

  private void unpackMessage(
      Decoder decoder, JournalEntry entry, boolean replay, Contents into, List<Live> live) {
    String topic = entry.topic();
    for (Decoded<Heard> decoded :
        decoder.decode(topic, entry.payload(), entry.received(), entry.retained())) {
      if (decoded instanceof Decoded.Valid<Heard> valid) {
        Heard heard = valid.value();
        if (!replay && !heard.replayed()) {
          live.add(new Live(heard.uplink().node(), topic));
        }
        into.messages()
            .add(new Delivery.Message(heard.uplink(), heard.replayed(), entry.received()));
      } else if (!replay && decoded instanceof Decoded.Rejected<Heard> rejected) {
        reject(rejected, topic);
      }
    }
  }

  private static void addPosted(
      List<? extends Decoded<? extends Uplink>> items, JournalEntry entry, Contents into) {
    into.posted().addAll(items);
    for (Decoded<? extends Uplink> item : items) {
      if (item instanceof Decoded.Valid<? extends Uplink> valid) {
        into.messages().add(new Delivery.Message(valid.value(), false, entry.received()));
      }
    }
  }

  /** A body that is no array was refused before it was stored. */
  private static List<Decoded<Report>> reports(JournalEntry entry) {
    return ReportJson.decodeBatch(entry.payload())
            instanceof Decoded.Valid<List<Decoded<Report>>> items
        ? items.value()
        : List.of();
  }

  private static List<Decoded<Uplink>> notified(Decoder decoder, JournalEntry entry) {
    return decoder.decodePosted(entry.payload(), entry.received()).stream()
        .map(item -> item.then(Unpacker::live))
        .toList();
  }

  /** Whatever a post holds proves life, which a repeated value must not. */
  private static Decoded<Uplink> live(Heard heard) {
    return heard.replayed()
        ? new Decoded.Rejected<>(Rejection.CACHED, "It repeats an earlier value.")
        : new Decoded.Valid<>(heard.uplink());
  }

  private void reject(Decoded.Rejected<Heard> rejected, String topic) {
    Rejection reason = rejected.reason();
    counters.rejected(reason);
    if (!reason.isRoutine()) {
      complaints.add(name + "/" + reason, () -> complaint(rejected, topic));
    }
  }

  private String complaint(Decoded.Rejected<Heard> rejected, String topic) {
    Rejection reason = rejected.reason();
    String what = reason == Rejection.AMBIGUOUS_BATTERY ? "the battery in a message" : "a message";
    String where = reason == Rejection.BAD_TOPIC ? "" : " on %.512s".formatted(topic);
    return name + ": dropped " + what + where + ". " + rejected.detail();
  }
}
