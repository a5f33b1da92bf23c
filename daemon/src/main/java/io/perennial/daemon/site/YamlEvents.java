package io.perennial.daemon.site;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Ration;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Streams a YAML or JSON file through the parser, and explains the parser's failures. */
final class YamlEvents {
  /** Makes something of a file's events. */
  @FunctionalInterface
  interface Pass<T> {
    T over(YamlEvents events) throws Unreadable;
  }

  private final TextFile file;
  private final Ration ration;
  private final Parser parser;
  private Place place;

  private YamlEvents(TextFile file, Ration ration) {
    // A buffer that no read fills leaves the scanner room for the other half of a surrogate pair.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(2 * Ration.BUFFER_CHARS)
            .build();
    this.file = file;
    this.ration = ration;
    this.parser = new ParserImpl(settings, new StreamReader(settings, ration));
    this.place = new Place(file.path(), 1);
  }

  static <T> T read(TextFile file, Pass<T> pass) throws Unreadable {
    boolean json = String.join("", file.head()).stripLeading().startsWith("{");
    try (Ration ration = new Ration(json ? new Untabbed(file.reader(1)) : file.reader(1))) {
      return new YamlEvents(file, ration).make(pass);
    } catch (IOException e) {
      throw file.explain(e);
    }
  }

  Event next() {
    Event event = parser.next();
    ration.renew();
    place = placeOf(event.getStartMark());
    return event;
  }

  boolean nextIs(Event.ID kind) {
    return parser.checkEvent(kind);
  }

  /** Where the last event started. */
  Place place() {
    return place;
  }

  private <T> T make(Pass<T> pass) throws Unreadable, IOException {
    try {
      return pass.over(this);
    } catch (MarkedYamlEngineException e) {
      Place fault = placeOf(e.getProblemMark());
      throw new Unreadable(fault, explain(e) + likelyCause(fault));
    } catch (ReaderException e) {
      throw new Unreadable(
          firstPlaceOf(e.getCodePoint()),
          String.format(
              Locale.ROOT, "the character U+%04X is not allowed. Remove it.", e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      if (ration.isSpent()) {
        throw new Unreadable(
            place,
            "a value or comment from here on is over the limit of %s. Look for a quote that is not closed."
                .formatted(Words.count(Ration.MAX_CHARS, "character")));
      }
      throw new Unreadable(
          Place.whole(file.path()), "this is not valid YAML or JSON: " + e.getMessage());
    }
  }

  private static String explain(MarkedYamlEngineException e) {
    if (e.getProblem().contains("TAB")) {
      return "YAML does not allow a tab here. Use spaces.";
    }
    String column = e.getProblemMark().map(m -> " at column " + (m.getColumn() + 1)).orElse("");
    String context =
        e.getContextMark()
            .map(m -> ", " + e.getContext() + " from line " + (m.getLine() + 1))
            .orElse("");
    return "this is not valid YAML or JSON%s: %s%s. Check the indentation, brackets and quotes."
        .formatted(column, e.getProblem().strip(), context);
  }

  /** What looks harmless but is read as letters, so that the parser fails only further on. */
  private String likelyCause(Place fault) {
    String cause = "";
    try (Ration bounded = new Ration(file.reader(1));
        BufferedReader lines = new BufferedReader(bounded)) {
      String line = lines.readLine();
      for (int number = 1; line != null && number <= fault.line(); number++) {
        String written = line.strip();
        if (written.startsWith("//")) {
          cause = " Line " + number + " has a // comment: remove it, or start it with #.";
        } else if (written.contains("\u00a0") && !written.startsWith("#")) {
          cause = " Line " + number + " has a no-break space: replace it with a plain one.";
        }
        bounded.renew();
        line = lines.readLine();
      }
      return cause;
    } catch (IOException lineTooLong) {
      return cause;
    }
  }

  private Place firstPlaceOf(int character) throws IOException {
    try (Reader in = file.reader(1)) {
      int line = 1;
      int previous = 0;
      for (int c = in.read(); c >= 0 && c != character; c = in.read()) {
        line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
        previous = c;
      }
      return new Place(file.path(), line);
    }
  }

  private Place placeOf(Optional<Mark> mark) {
    return new Place(file.path(), mark.map(m -> m.getLine() + 1).orElse(0));
  }

  /** JSON may be indented with tabs, which YAML forbids, and has none inside its strings. */
  private static final class Untabbed extends FilterReader {
    Untabbed(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      for (int i = offset; i < offset + count; i++) {
        into[i] = into[i] == '\t' ? ' ' : into[i];
      }
      return count;
    }
  }
}
