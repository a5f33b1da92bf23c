package io.perennial.model;

import java.text.Normalizer;

/**
 * A node's name within its site. It is text even when it looks like a number. Accents are composed,
 * so that "ü" names one node however a system saves it.
 */
public record NodeId(String value) implements Comparable<NodeId> {
  public NodeId {
    if (value.isEmpty()) {
      throw new IllegalArgumentException("A node's id must not be empty.");
    }
    value = Normalizer.normalize(value, Normalizer.Form.NFC);
  }

  @Override
  public int compareTo(NodeId other) {
    return value.compareTo(other.value);
  }

  @Override
  public String toString() {
    return value;
  }
}
