package io.perennial.daemon.replay;

import static io.perennial.daemon.wire.JsonNumbers.finite;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.estimation.Endurance;
import io.perennial.model.Labels;
import io.perennial.model.Level;
import io.perennial.model.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A replay's findings, as docs/replay.md lists them. A node has the names of the HTTP API. */
final class FindingsJson {
  private static final JsonMapper MAPPER = new JsonMapper();

  private FindingsJson() {}

  /** Builds one node's tree at a time, since all of them may hold half a million gaps. */
  static void write(Findings findings, Writer out) {
    try (JsonGenerator json =
        MAPPER.createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      Tally tally = findings.tally();
      json.writeStartObject();
      json.writeStringField("from", text(findings.start()));
      json.writeStringField("to", text(findings.end()));
      json.writeNumberField("entries", tally.entries());
      json.writeNumberField("used", tally.used());
      json.writeObjectField("skipped", counts(tally.skipped()));
      json.writeObjectField("flawed", counts(tally.flawed()));
      json.writeObjectField("unheard", findings.unheard());
      json.writeArrayFieldStart("nodes");
      for (Findings.Node node : findings.nodes()) {
        json.writeTree(node(node));
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ArrayNode counts(List<Tally.Count> counts) {
    ArrayNode json = MAPPER.createArrayNode();
    for (Tally.Count count : counts) {
      json.addObject()
          .put("reason", count.reason())
          .put("entries", count.entries())
          .put("file", count.first().file().toString())
          .put("line", count.first().line())
          .put("detail", count.detail());
    }
    return json;
  }

  private static ObjectNode node(Findings.Node node) {
    History history = node.history();
    Level level = history.level();
    boolean joules =
        level instanceof Level.Joules
            || (node.fitting().sized() && history.belief().measuredAt() != null);
    ObjectNode json =
        MAPPER
            .createObjectNode()
            .put("id", node.id())
            .put("state", Labels.of(node.state()))
            .put("messages", history.messages())
            .put("first_report", text(history.first()))
            .put("last_report", text(history.last()))
            .put("interval_s", seconds(history.interval()))
            .put("missed_reports", history.missedReports())
            .put("outliers", history.outliers())
            .put("energy_j", joules ? history.belief().energyJoules() : null)
            .put("battery_pct", level instanceof Level.Percent it ? (Double) it.value() : null)
            .put("battery_v", level instanceof Level.Volts it ? (Double) it.value() : null);
    battery(node.fitting(), json);
    forecast(node.forecast(), json);
    ArrayNode flags = json.putArray("gauge_flags");
    node.flags().forEach(flag -> flags.add(Labels.of(flag)));
    json.put("battery_swap_count", history.swapCount());
    ArrayNode swaps = json.putArray("battery_swaps");
    history.swaps().forEach(time -> swaps.add(text(time)));
    json.put("gap_count", history.gaps().count()).put("gap_s", seconds(history.gaps().total()));
    ArrayNode gaps = json.putArray("gaps");
    for (Gaps.Gap gap : history.gaps().longest(Limits.LISTED_PER_NODE)) {
      gaps.addObject()
          .put("from", text(gap.from()))
          .put("to", text(gap.to()))
          .put("length_s", seconds(gap.length()));
    }
    return json;
  }

  private static void battery(Fitting fitting, ObjectNode json) {
    Optional<Store> store =
        Optional.ofNullable(fitting.node().store()).filter(it -> it.chemistry() != null);
    json.put("chemistry", store.map(Store::chemistry).map(Labels::of).orElse(null))
        .put("cells", store.map(Store::cells).orElse(null))
        .put("battery_guessed", fitting.guessedFromVolts() != null);
  }

  private static void forecast(Optional<Endurance> forecast, ObjectNode json) {
    json.put("forecast_at", forecast.map(it -> text(it.asOf())).orElse(null))
        .put("forecast_basis", forecast.map(it -> Labels.of(it.basis())).orElse(null))
        .put("time_left_s", forecast.map(it -> finite(it.seconds())).orElse(null))
        .put("empty_at", text(forecast.map(Endurance::emptyAt).orElse(null)))
        .putNull("time_left_range_s");
    forecast.ifPresent(
        it ->
            json.putArray("time_left_range_s")
                .add(finite(it.leastSeconds()))
                .add(finite(it.mostSeconds())));
  }

  private static @Nullable Double seconds(@Nullable Duration length) {
    return length == null ? null : length.toMillis() / 1e3;
  }

  private static @Nullable String text(@Nullable Instant time) {
    return Objects.toString(time, null);
  }
}
