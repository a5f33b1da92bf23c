package io.perennial.daemon.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** A file's text, in whatever encoding it was saved. Only its first lines are kept in memory. */
public final class TextFile {
  /** An encoding, and the byte-order mark that announced it, if any did. */
  private record Encoding(String mark, Charset charset) {
    BufferedReader open(Bytes bytes) throws IOException {
      InputStream in = bytes.open();
      try {
        in.skipNBytes(mark.length() / 2);
      } catch (IOException e) {
        in.close();
        throw e;
      }
      return new BufferedReader(new InputStreamReader(in, charset));
    }
  }

  private static final int SAMPLE_BYTES = 1024;
  private static final int HEAD_LINES = 60;
  private static final int HEAD_CHARS = 1 << 17;

  private static final Encoding PLAIN = new Encoding("", UTF_8);
  private static final Encoding CODE_PAGE = new Encoding("", Charset.forName("windows-1252"));

  /** UTF-32LE comes first, because its mark starts with that of UTF-16LE. */
  private static final List<Encoding> MARKED =
      List.of(
          new Encoding("fffe0000", Charset.forName("UTF-32LE")),
          new Encoding("0000feff", Charset.forName("UTF-32BE")),
          new Encoding("fffe", UTF_16LE),
          new Encoding("feff", UTF_16BE),
          new Encoding("efbbbf", UTF_8));

  private final Bytes bytes;
  private final Encoding encoding;
  private final long lineCount;
  private final List<String> head;

  private TextFile(Bytes bytes, Encoding encoding, long lineCount) throws IOException {
    this.bytes = bytes;
    this.encoding = encoding;
    this.lineCount = lineCount;
    CharBuffer start = CharBuffer.allocate(HEAD_CHARS);
    try (Reader in = encoding.open(bytes)) {
      int count = 0;
      while (count >= 0 && start.hasRemaining()) {
        count = in.read(start);
      }
    }
    head = start.flip().toString().lines().limit(HEAD_LINES).toList();
  }

  /** Passes over the whole file once, to check its size and to tell its encoding. */
  public static TextFile read(Path path, int maxMib, Problems problems) throws Unreadable {
    return read(Bytes.of(path, maxMib), false, problems);
  }

  /** As {@link #read}, for a log, in which binary payloads and torn lines spoil only themselves. */
  public static TextFile readLog(Path path, int maxMib, Problems problems) throws Unreadable {
    return read(Bytes.of(path, maxMib), true, problems);
  }

  /** As {@link #read}, for content that is already in memory. */
  public static TextFile of(Path name, byte[] content, Problems problems) throws Unreadable {
    return read(Bytes.held(name, content), false, problems);
  }

  private static TextFile read(Bytes bytes, boolean log, Problems problems) throws Unreadable {
    Path path = bytes.path();
    try {
      Encoding encoding = apparent(bytes, log);
      Census census = census(bytes, encoding);
      boolean partlySound = !encoding.equals(PLAIN) || census.hasSoundAccents();
      if (census.firstUndecoded() == 0 || (log && partlySound)) {
        return new TextFile(bytes, encoding, census.lines());
      }
      Place place = new Place(path, census.firstUndecoded());
      // Reading a file that is partly UTF-8 in a code page would garble every letter that is sound.
      if (partlySound) {
        throw new Unreadable(
            place,
            "this line is not %s. Retype it, or save the whole file as UTF-8."
                .formatted(encoding.charset()));
      }
      TextFile file = new TextFile(bytes, CODE_PAGE, census.lines());
      // A file does not say which code page it is in, so the user is shown what the guess gives.
      problems.warn(
          "encoding of " + path,
          place,
          "the file is not UTF-8, and was read as Windows-1252: "
              + Words.quoted(file.line(place.line()).strip())
              + ". If that looks wrong, save it as UTF-8.");
      return file;
    } catch (IOException e) {
      throw bytes.explain(e);
    }
  }

  public Path path() {
    return bytes.path();
  }

  /** The first lines, which tell a file's format. The last may be cut short. */
  public List<String> head() {
    return head;
  }

  public long lineCount() {
    return lineCount;
  }

  /** From the start of a line, counted from 1. The caller closes it. */
  public BufferedReader reader(int firstLine) throws IOException {
    BufferedReader in = encoding.open(bytes);
    try {
      // Not readLine, which would hold a line of any length.
      for (int line = 1; line < firstLine; ) {
        int c = in.read();
        if (c == '\r') {
          in.mark(1);
          if (in.read() != '\n') {
            in.reset();
          }
        }
        line += c < 0 || c == '\r' || c == '\n' ? 1 : 0;
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Puts a failure to read in the user's terms. */
  public Unreadable explain(IOException failure) {
    return bytes.explain(failure);
  }

  private String line(int number) throws IOException {
    try (Reader in = reader(number)) {
      CharBuffer start = CharBuffer.allocate(SAMPLE_BYTES);
      return in.read(start) < 0 ? "" : start.flip().toString().lines().findFirst().orElse("");
    }
  }

  private static Census census(Bytes bytes, Encoding encoding) throws IOException {
    try (InputStream in = bytes.open()) {
      in.skipNBytes(encoding.mark().length() / 2);
      return Census.of(in, encoding.charset());
    }
  }

  private static Encoding apparent(Bytes bytes, boolean log) throws IOException, Unreadable {
    byte[] sample;
    try (InputStream in = bytes.open()) {
      sample = in.readNBytes(SAMPLE_BYTES);
    }
    Place place = Place.whole(bytes.path());
    String hex = HexFormat.of().formatHex(sample);
    if (hex.startsWith("504b0304") || hex.startsWith("d0cf11e0")) {
      throw new Unreadable(
          place, "this is a workbook or an archive, not text. Save it as CSV UTF-8.");
    }
    for (Encoding marked : MARKED) {
      if (hex.startsWith(marked.mark())) {
        return marked;
      }
    }
    // Keys and numbers are ASCII, so unmarked UTF-16 shows as a zero in every other byte.
    int[] zeros = new int[2];
    for (int i = 0; i < sample.length; i++) {
      zeros[i % 2] += sample[i] == 0 ? 1 : 0;
    }
    if (zeros[0] + zeros[1] <= (log ? sample.length / 8 : 0)) {
      return PLAIN;
    }
    if (Math.abs(zeros[0] - zeros[1]) < sample.length / 4) {
      throw new Unreadable(place, "this is not a text file. Save it as UTF-8 text.");
    }
    return new Encoding("", zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
  }
}
