package io.perennial.daemon.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes logs into a folder, and replays them. */
record Logs(Path folder) {
  static final Instant START = Instant.parse("2027-01-13T00:00:00Z");

  static Instant hour(int hours) {
    return START.plus(Duration.ofHours(hours));
  }

  /** So many lines, less those that are empty. */
  static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count)
        .mapToObj(line)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  static JsonNode node(JsonNode findings, String id) {
    return findings
        .required("nodes")
        .valueStream()
        .filter(node -> node.required("id").asText().equals(id))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No node " + id + " in " + findings));
  }

  /** How many entries were skipped, by reason. */
  static Map<String, Integer> skipped(JsonNode findings) {
    return findings
        .required("skipped")
        .valueStream()
        .collect(
            Collectors.toMap(it -> it.get("reason").asText(), it -> it.get("entries").asInt()));
  }

  static Invocation replay(Path log, Object... flags) {
    return Invocation.of(Stream.concat(Stream.of("replay", log), Stream.of(flags)).toArray());
  }

  static JsonNode findings(Path log, Object... flags) throws IOException {
    return replay(log, Stream.concat(Stream.of(flags), Stream.of("--json")).toArray()).json();
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Invocation replay(String text, Object... flags) throws IOException {
    return replay(write("mote.log", text), flags);
  }

  JsonNode findings(String text, Object... flags) throws IOException {
    return findings(write("mote.log", text), flags);
  }
}
