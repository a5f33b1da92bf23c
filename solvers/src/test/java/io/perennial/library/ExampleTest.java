package io.perennial.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs the manual's example in a JVM that has this module and nothing else of ours.
 */
class ExampleTest {
  private static final Pattern ALLOWED =
      Pattern.compile("classes|(ojalgo|jgrapht-core|jheaps|apfloat|jspecify)-.*\\.jar");

  @Test
  void theManualsExamplePrintsWhatTheManualSays(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/library.md"));
    Path source = Files.writeString(folder.resolve("Example.java"), block("java", page));
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> ALLOWED.matcher(new File(entry).getName()).matches())
            .collect(Collectors.joining(File.pathSeparator));

    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=en",
                "-Duser.country=US",
                "-cp",
                classPath,
                source.toString())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
        .isEqualToNormalizingNewlines(block("text", page));
    assertThat(java.waitFor()).isZero();
  }

  private static String block(String language, String page) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
