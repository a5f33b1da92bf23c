package io.perennial.daemon.replay;

import io.perennial.daemon.input.Place;
import io.perennial.daemon.input.Ration;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a log's lines into messages. Indented JSON spans several lines, but a line that was cut
 * short must not swallow the next message, so only a deeper line or a bracket continues one.
 */
final class MessageLog {
  private static final Pattern JSON_START = Pattern.compile("\\{|\\[\\s*+(?:[{\\]]|$)");
  private static final Pattern REMARK = Pattern.compile("[\\[\\],]*+|(?:#|//|```).*+");

  private final JsonLines json;
  private final VerboseLines verbose;
  private final StringBuilder open = new StringBuilder();
  private @Nullable Place openedAt;
  private int indent;
  private int depth;

  MessageLog(Stamps stamps, Entries entries) {
    json = new JsonLines(stamps, entries);
    verbose = new VerboseLines(stamps, entries);
  }

  /** Whether a file with these first lines holds messages, and not a table. */
  static boolean recognises(List<String> head) {
    List<String> lines = head.stream().map(Spelling::trim).filter(line -> !line.isEmpty()).toList();
    return lines.stream().anyMatch(line -> isJson(line) || VerboseLines.carriesJson(line))
        || lines.stream().allMatch(VerboseLines::carriesWord);
  }

  void read(TextFile file) throws Unreadable {
    try (Ration ration = new Ration(file.reader(1));
        BufferedReader lines = new BufferedReader(ration)) {
      int number = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        ration.renew();
        add(new Place(file.path(), number++), line);
      }
      finish();
    } catch (IOException e) {
      throw file.explain(e);
    }
  }

  private void add(Place place, String line) throws Unreadable {
    String text = Spelling.trim(line);
    if (text.isEmpty()) {
      return;
    }
    int spaces = line.length() - line.stripLeading().length();
    if (spaces <= indent && "}]\"".indexOf(text.charAt(0)) < 0) {
      finish();
    }
    if (openedAt == null) {
      if (REMARK.matcher(text).matches()) {
        return;
      }
      openedAt = place;
      indent = spaces;
    }
    open.append(text);
    if (open.length() > Limits.ENTRY_CHARS) {
      throw Limits.entryTooLong(openedAt);
    }
    depth += bracketsOpenedBy(text);
    if (depth <= 0) {
      finish();
    }
  }

  /** Hands on the message that is still open, if any. */
  private void finish() {
    if (openedAt != null) {
      String text = open.toString();
      if (isJson(text)) {
        json.read(openedAt, text);
      } else {
        verbose.read(openedAt, text);
      }
    }
    open.setLength(0);
    openedAt = null;
    depth = 0;
  }

  private static boolean isJson(String text) {
    return JSON_START.matcher(text).lookingAt();
  }

  private static int bracketsOpenedBy(String line) {
    int opened = 0;
    boolean quoted = false;
    boolean escaped = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"' && !escaped;
      escaped = quoted && c == '\\' && !escaped;
      if (!quoted && (c == '{' || c == '[')) {
        opened++;
      } else if (!quoted && (c == '}' || c == ']')) {
        opened--;
      }
    }
    return opened;
  }
}
