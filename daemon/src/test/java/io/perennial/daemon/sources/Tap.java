package io.perennial.daemon.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.site.Presets;
import io.perennial.daemon.text.Amounts;
import io.perennial.daemon.wire.Decoded;
import io.perennial.model.Labels;
import io.perennial.model.Level;
import io.perennial.model.Report;
import io.perennial.model.Uplink;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** Feeds a decoder, and puts what it hears into a few words. */
final class Tap {
  static final Instant NOON = Instant.parse("2027-01-01T12:00:00Z");

  final Decoder decoder;
  Instant now = NOON;
  List<Decoded<Heard>> last = List.of();

  Tap(List<Source> sources, boolean hasCurve) {
    decoder = new Decoder("site", sources, node -> hasCurve);
  }

  static Tap of(String preset) {
    return new Tap(List.of(Presets.named(preset).orElseThrow()), false);
  }

  static Tap withCurve(String preset) {
    return new Tap(List.of(Presets.named(preset).orElseThrow()), true);
  }

  /** Takes JSON with ' for ". */
  String send(String topic, String json) {
    return send(topic, json.replace('\'', '"').getBytes(UTF_8), false);
  }

  String send(String topic, byte[] payload, boolean retained) {
    last = decoder.decode(topic, payload, now, retained);
    return last.stream().map(Tap::words).collect(Collectors.joining("; "));
  }

  /** The last report of the last message. */
  Report report() {
    return (Report) ((Decoded.Valid<Heard>) last.get(last.size() - 1)).value().uplink();
  }

  private static String words(Decoded<Heard> decoded) {
    if (!(decoded instanceof Decoded.Valid<Heard> valid)) {
      return decoded instanceof Decoded.Rejected<Heard> rejected
          ? Labels.of(rejected.reason())
          : "empty";
    }
    Uplink uplink = valid.value().uplink();
    String what = uplink instanceof Report report ? words(report.level()) : "gone";
    return uplink.node() + " " + what + (valid.value().replayed() ? " replayed" : "");
  }

  private static String words(Level level) {
    if (level instanceof Level.Volts volts) {
      return Amounts.exact(volts.value()) + " V";
    }
    if (level instanceof Level.Percent percent) {
      return Amounts.exact(Math.round(percent.value() * 100) / 100.0) + "%";
    }
    return level instanceof Level.Joules joules ? Amounts.exact(joules.value()) + " J" : "no level";
  }
}
