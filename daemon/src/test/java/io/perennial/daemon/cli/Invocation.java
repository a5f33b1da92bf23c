package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.stream.Stream;

/** One finished command, with what it printed. */
record Invocation(int status, String out, String err) {
  static Invocation of(Object... args) {
    return with(Map.of(), args);
  }

  static Invocation with(Map<String, String> environment, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Stream.of(args).map(String::valueOf).toArray(String[]::new);
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), environment, words);
    return new Invocation(status, out.toString(), err.toString());
  }

  /** The result of a command that must have succeeded. */
  JsonNode json() throws JsonProcessingException {
    assertThat(status).as(err).isZero();
    return new ObjectMapper().readTree(out);
  }
}
