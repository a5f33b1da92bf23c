package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.stream.Stream;

/** A test of a message. It holds if all the clauses of any one alternative do. */
public record Condition(List<List<Clause>> alternatives) {
  /** The field has one of the values, of which {@code *} is any. */
  public record Clause(FieldPath field, List<String> values) {
    /** Firmware prints a float's -0.001 as -0.00100000004749745. */
    private static final double FLOAT_ERROR = 1e-7;

    public Clause {
      values = List.copyOf(values);
    }

    private boolean holdsIn(JsonNode message) {
      JsonNode found = field.in(message);
      return found != null && values.stream().anyMatch(value -> equal(found, value));
    }

    private static boolean equal(JsonNode found, String value) {
      if (value.equals("*") || value.equals(found.asText())) {
        return true;
      }
      double number = Values.number(TextNode.valueOf(value));
      return found.isNumber()
          && !found.isIntegralNumber()
          && Math.abs(found.doubleValue() - number) <= FLOAT_ERROR * Math.abs(number);
    }
  }

  public Condition {
    alternatives = alternatives.stream().map(List::copyOf).toList();
  }

  /** With no alternatives, it does not hold. */
  boolean holdsIn(JsonNode message) {
    return alternatives.stream()
        .anyMatch(clauses -> clauses.stream().allMatch(clause -> clause.holdsIn(message)));
  }

  /** As a requirement: with no alternatives, nothing is required. */
  boolean admits(JsonNode message) {
    return alternatives.isEmpty() || holdsIn(message);
  }

  Stream<FieldPath> fields() {
    return alternatives.stream().flatMap(List::stream).map(Clause::field);
  }
}
