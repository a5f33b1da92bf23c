package io.perennial.daemon.sources;

import static java.util.Comparator.comparingDouble;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.daemon.text.Words;
import io.perennial.daemon.wire.AnyJson;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.Rejection;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a SenML pack in JSON (RFC 8428) into one document for each device and time, oldest
 * first. A document holds each record's name with its value and unit: {@code {"vbat": "3.1 V"}}.
 */
final class SenMl implements Dialect {
  private record Moment(@Nullable String device, double seconds) {}

  private record Name(@Nullable String device, String quantity) {}

  /** Lower times count from now. */
  private static final double FIRST_ABSOLUTE_SECONDS = 1 << 28;

  private static final int VERSION = 10;

  /** The same, with the secondary units such as mV (RFC 9100). */
  private static final int VERSION_WITH_UNITS = 26;

  private static final int MAX_NAME_CHARS = 512;
  private static final List<String> BASES = List.of("bn", "bt", "bu", "bv");
  private static final List<String> NUMBERS = List.of("bt", "bv", "bver", "t", "v");
  private static final Pattern LAST_SEPARATOR = Pattern.compile("[-/:._]$");
  private static final Pattern DEVICE_AND_QUANTITY =
      Pattern.compile("(.+)[/:](?!\\p{XDigit}+$)([A-Za-z][^/:]*)");

  @Override
  public List<Decoded<Document>> unpack(Envelope message) {
    return AnyJson.decode(message.payload())
        .then(SenMl::checked)
        .thenEach(pack -> documents(pack, message));
  }

  private static Decoded<JsonNode> checked(JsonNode pack) {
    if (!pack.isArray() || pack.isEmpty() || !pack.valueStream().allMatch(JsonNode::isObject)) {
      return new Decoded.Rejected<>(
          Rejection.MALFORMED,
          "The message is " + Values.shown(pack) + " but must be an array of SenML records.");
    }
    return pack.valueStream()
        .flatMap(JsonNode::propertyStream)
        .flatMap(field -> fault(field.getKey(), field.getValue()).stream())
        .findFirst()
        .<Decoded<JsonNode>>map(fault -> new Decoded.Rejected<>(Rejection.INVALID_VALUE, fault))
        .orElse(new Decoded.Valid<>(pack));
  }

  private static Optional<String> fault(String label, JsonNode value) {
    String wanted = null;
    if (label.endsWith("_")) {
      wanted = "left out: a reader may not skip such a label, and Perennial knows none";
    } else if (NUMBERS.contains(label) && !value.isNumber()) {
      wanted = "a number";
    } else if (label.equals("bver")
        && value.doubleValue() > VERSION
        && value.doubleValue() != VERSION_WITH_UNITS) {
      wanted = "at most " + VERSION + ", or " + VERSION_WITH_UNITS;
    } else if (label.matches("b?[nu]") && value.asText().length() > MAX_NAME_CHARS) {
      wanted = "at most " + MAX_NAME_CHARS + " characters long";
    }
    return Optional.ofNullable(wanted)
        .map(
            w -> "%s is %s but must be %s.".formatted(Words.quoted(label), Values.shown(value), w));
  }

  private static List<Decoded<Document>> documents(JsonNode pack, Envelope message) {
    Map<Moment, ObjectNode> moments = new LinkedHashMap<>();
    ObjectNode base = JsonNodeFactory.instance.objectNode();
    for (JsonNode record : pack) {
      BASES.stream().filter(record::has).forEach(label -> base.set(label, record.get(label)));
      if (record.propertyStream().allMatch(field -> field.getKey().startsWith("b"))) {
        continue;
      }
      Name name = name(base.path("bn").asText(), record.path("n").asText());
      String device = message.node() == null ? name.device() : message.node();
      double seconds = base.path("bt").doubleValue() + record.path("t").doubleValue();
      ObjectNode values =
          moments.computeIfAbsent(new Moment(device, seconds), moment -> base.objectNode());
      if (record.has("v")) {
        double value = base.path("bv").doubleValue() + record.path("v").doubleValue();
        put(values, name.quantity(), value, record.path("u").asText(base.path("bu").asText()));
      } else if (record.has("vs") || record.has("vb")) {
        values.set(name.quantity(), record.get(record.has("vs") ? "vs" : "vb"));
      }
    }
    if (moments.isEmpty()) {
      return List.of(Dialect.notAnUplink());
    }
    return moments.entrySet().stream()
        .sorted(comparingDouble(entry -> absolute(entry.getKey().seconds(), message.received())))
        .map(
            entry ->
                Document.of(
                    entry.getValue(),
                    entry.getKey().device(),
                    time(entry.getKey().seconds(), message.received()),
                    Proof.ALIVE))
        .toList();
  }

  /** Two units say what a value is, whatever its name. */
  private static void put(ObjectNode values, String name, double value, String unit) {
    String amount = value + " " + (unit.equals("%") ? Unit.RATIO.symbol() : unit);
    values.put(name, amount);
    if (unit.equals("%EL")) {
      values.put("battery_pct", amount);
    } else if (unit.equals("Cel") && name.isEmpty()) {
      values.put("temperature", amount);
    }
  }

  private static Name name(String base, String name) {
    if (!base.isEmpty()) {
      return new Name(LAST_SEPARATOR.matcher(base).replaceFirst(""), name);
    }
    Matcher parts = DEVICE_AND_QUANTITY.matcher(name);
    if (parts.matches()) {
      return new Name(parts.group(1), parts.group(2));
    }
    return name.contains(":") ? new Name(name, "") : new Name(null, name);
  }

  /** "Now" is left to the site's clock, which need not be the wall's. */
  private static @Nullable Instant time(double seconds, Instant received) {
    return seconds == 0 ? null : Values.unixTime(absolute(seconds, received));
  }

  private static double absolute(double seconds, Instant received) {
    return seconds < FIRST_ABSOLUTE_SECONDS
        ? received.getEpochSecond() + received.getNano() / 1e9 + seconds
        : seconds;
  }
}
