package io.perennial.daemon.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Gauges in Prometheus' text format 0.0.4, written straight to bytes. A registry would keep an
 * object for each of a large site's 200,000 series, and sort them all at every scrape.
 */
final class Exposition {
  private static final double LARGEST_EXACT_INTEGER = 1L << 53;

  /** Small enough to be an ordinary object to the garbage collector. */
  private static final int CHUNK_BYTES = 1 << 18;

  private static final byte[] ZERO = {'0'};
  private static final byte[] ONE = {'1'};

  private final List<ByteBuffer> chunks = new ArrayList<>();
  private byte[] bytes = {};
  private int size;
  private byte[] name = {};
  private String heading = "";
  private double lastValue;
  private byte[] lastDigits = ZERO;

  /** Encodes a label, once for all the series that carry it. */
  static byte[] label(String name, String value) {
    String text = value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return (name + "=\"" + text + '"').getBytes(UTF_8);
  }

  /** Starts a gauge, which leaves no trace unless it is given a series. */
  void gauge(String suffix, String help) {
    String full = "perennial_" + suffix;
    name = (full + '{').getBytes(UTF_8);
    heading = "# HELP " + full + ' ' + help + "\n# TYPE " + full + " gauge\n";
  }

  /** Adds a series to the latest gauge. */
  void series(double value, byte[]... labels) {
    if (!heading.isEmpty()) {
      append(heading);
      heading = "";
    }
    byte[] digits = digits(value);
    int length = name.length + labels.length + digits.length + 2;
    for (byte[] label : labels) {
      length += label.length;
    }
    reserve(length);
    put(name);
    for (byte[] label : labels) {
      put(label);
      bytes[size++] = ',';
    }
    bytes[size - 1] = '}';
    bytes[size++] = ' ';
    put(digits);
    bytes[size++] = '\n';
  }

  void append(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    reserve(encoded.length);
    put(encoded);
  }

  /** Ends the text, and returns it in pieces of whole lines. */
  List<ByteBuffer> finish() {
    closeChunk();
    return chunks;
  }

  private void put(byte[] more) {
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
  }

  private void reserve(int length) {
    if (size + length > bytes.length) {
      closeChunk();
      bytes = new byte[Math.max(CHUNK_BYTES, length)];
    }
  }

  private void closeChunk() {
    if (size > 0) {
      chunks.add(ByteBuffer.wrap(bytes, 0, size));
    }
    size = 0;
  }

  /** Formatting is the dearest step, and most values are 0, 1 or the same as the node's before. */
  private byte[] digits(double value) {
    if (value == 0 || value == 1) {
      return value == 0 ? ZERO : ONE;
    }
    if (value != lastValue) {
      lastValue = value;
      lastDigits = number(value).getBytes(UTF_8);
    }
    return lastDigits;
  }

  private static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "+Inf" : "-Inf";
    }
    return value == Math.rint(value) && Math.abs(value) < LARGEST_EXACT_INTEGER
        ? Long.toString((long) value)
        : NumberOutput.toString(value, /* useFastWriter= */ true);
  }
}
