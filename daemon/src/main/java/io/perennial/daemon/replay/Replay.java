package io.perennial.daemon.replay;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import io.perennial.daemon.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What the daemon's decoders and estimators make of some logs.
 *
 * <p>Complexity: O(m) time for m messages, and space that grows only with the number of nodes.
 */
public final class Replay {
  private final Findings findings;
  private final List<String> warnings;

  private Replay(Findings findings, List<String> warnings) {
    this.findings = findings;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads one log or more, in the order given.
   *
   * @throws Refusal if a log cannot be read, or no entry can be used
   */
  public static Replay of(List<Path> logs, ReplayOptions options) {
    Problems problems = new Problems(logs.get(0));
    ColumnChoices columns = new ColumnChoices(options.tables().columns());
    Playback playback = new Playback(options);
    TimeOrder entries = new TimeOrder(playback);
    for (Path log : logs) {
      try {
        TextFile file = TextFile.readLog(log, Limits.LOG_MIB, problems);
        if (MessageLog.recognises(file.head())) {
          new MessageLog(new Stamps(options.zone()), entries).read(file);
        } else {
          String node = Objects.requireNonNullElse(options.tables().soleNode(), stem(log));
          new TableLog(file, columns, options.zone(), node, problems).read(entries, problems);
        }
      } catch (Unreadable e) {
        e.addTo(problems);
      }
      if (problems.hasErrors()) {
        throw problems.refusal();
      }
    }
    entries.flush();
    Findings findings = playback.finish();
    if (findings.tally().used() == 0) {
      throw nothingUsed(logs, findings.tally());
    }
    List<String> warnings = new ArrayList<>(problems.warnings());
    warnings.addAll(findings.warnings());
    return new Replay(findings, warnings);
  }

  /** What was assumed or may not be what was meant, one printable line each. */
  public List<String> warnings() {
    return warnings;
  }

  public void printText(PrintWriter out) {
    new FindingsText(findings).lines().forEach(out::println);
  }

  public void printJson(PrintWriter out) {
    FindingsJson.write(findings, out);
    out.println();
  }

  private static String stem(Path log) {
    return String.valueOf(log.getFileName())
        .replaceFirst("(?<=.)(\\.\\p{Alpha}\\w{0,4})?(\\.gz)?$", "");
  }

  private static Refusal nothingUsed(List<Path> logs, Tally tally) {
    String names = Words.printable(Words.some(logs, 3));
    if (tally.entries() == 0) {
      return Refusal.badInput(names + ": there is no message or row to replay.");
    }
    return Refusal.badInput(
        names
            + ": nothing could be used.\n"
            + String.join("\n", FindingsText.counts(tally.skipped())));
  }
}
