package io.perennial.daemon.input;

import io.perennial.daemon.text.Words;
import java.io.IOException;
import java.io.Reader;

/**
 * Lets a parser read only so far for each thing that it delivers. Without it, one unclosed quote
 * would bring the rest of a large file into memory.
 */
public final class Ration extends Reader {
  /** The longest row or value that is sure to be read. */
  public static final int MAX_CHARS = 1_000_000;

  /** Parsers read ahead, by no more than this. */
  public static final int BUFFER_CHARS = 1 << 14;

  private final Reader in;
  private int taken;

  public Ration(Reader in) {
    this.in = in;
  }

  /** Called when the parser has delivered something. */
  public void renew() {
    taken = 0;
  }

  /** Whether this is why the parser failed. */
  public boolean isSpent() {
    return taken > MAX_CHARS + 2 * BUFFER_CHARS;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, Math.min(length, BUFFER_CHARS));
    taken += Math.max(0, count);
    if (isSpent()) {
      throw new OverLimit(
          "a line is over the limit of " + Words.count(MAX_CHARS, "character") + ".");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
