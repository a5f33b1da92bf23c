package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that asks for a page of plots. */
final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write one self-contained page of plots.")
  private @Nullable Path report;

  /** Refuses now what would otherwise fail after a long run. */
  void check() {
    if (report == null) {
      return;
    }
    // A forgotten value would make the site file the report, and overwrite it.
    if (!report.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
      throw Refusal.badInput(about("its name must end in .html."));
    }
    Path folder = report.toAbsolutePath().resolveSibling(".");
    if (!Files.isDirectory(folder)) {
      throw Refusal.badInput(about("its folder does not exist. Make that first."));
    }
    if (Files.isDirectory(report) || !Files.isWritable(Files.exists(report) ? report : folder)) {
      throw Refusal.badInput(about("it cannot be written. Choose another place."));
    }
  }

  void write(Supplier<String> page) {
    if (report != null) {
      try {
        Files.writeString(report, page.get());
      } catch (IOException e) {
        throw Refusal.unavailable(about("writing it failed: " + e.getMessage()));
      }
    }
  }

  private String about(String problem) {
    return Words.printable("--report " + report + ": " + problem);
  }
}
