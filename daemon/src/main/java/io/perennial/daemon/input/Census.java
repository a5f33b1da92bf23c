package io.perennial.daemon.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;

/**
 * What one pass over a text finds.
 *
 * @param firstUndecoded the first line that is not in the encoding, or 0
 * @param hasSoundAccents whether anything beyond ASCII is in the encoding
 */
record Census(long lines, int firstUndecoded, boolean hasSoundAccents) {
  /** Unicode keeps this for a program's own use, so no text has it. */
  private static final char UNDECODED = '\uFFFF';

  static Census of(InputStream bytes, Charset charset) throws IOException {
    Reader in =
        new InputStreamReader(
            bytes,
            charset
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODED)));
    char[] buffer = new char[Ration.BUFFER_CHARS];
    long line = 1;
    long firstUndecoded = 0;
    boolean accents = false;
    char previous = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      for (int i = 0; i < count; i++) {
        char c = buffer[i];
        if (c == '\r' || (c == '\n' && previous != '\r')) {
          line++;
        } else if (c == UNDECODED) {
          firstUndecoded = firstUndecoded == 0 ? line : firstUndecoded;
        } else if (c >= 0x80) {
          accents = true;
        }
        previous = c;
      }
    }
    return new Census(line, (int) Math.min(firstUndecoded, Integer.MAX_VALUE), accents);
  }
}
