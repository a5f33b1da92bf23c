package io.perennial.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  static Set<String> commands() {
    return Main.parser().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandHasExamplesOfItsOwnThatParse(String command) {
    assertThat(examples(Invocation.of(command, "--help")))
        .isNotEmpty()
        .allSatisfy(example -> assertThat(example).startsWith("  perennial " + command))
        .allSatisfy(HelpTest::parses);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void onlyTheCommandThatIsNamedIsBuilt(String command) {
    assertThat(Main.parser(command, "--help").getSubcommands()).containsOnlyKeys(command);
  }

  @Test
  void aMisspeltCommandIsHeldAgainstAllOfThem() {
    assertThat(Invocation.of("simulat").err()).contains("perennial simulate");
  }

  @Test
  void theFirstHelpHasExamplesThatParse() {
    assertThat(examples(Invocation.of("--help"))).isNotEmpty().allSatisfy(HelpTest::parses);
  }

  /** A line that was too long, and so was wrapped, shows here as one that does not parse. */
  private static List<String> examples(Invocation help) {
    assertThat(help.status()).isZero();
    return help.out()
        .lines()
        .dropWhile(line -> !line.equals("Examples:"))
        .skip(1)
        .takeWhile(line -> !line.isBlank())
        .toList();
  }

  private static void parses(String example) {
    String[] args =
        WORD.matcher(example)
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1))
            .skip(1)
            .takeWhile(word -> !word.equals(">"))
            .toArray(String[]::new);

    assertThat(example).startsWith("  perennial ");
    assertThatCode(() -> Main.parser().parseArgs(args)).as(example).doesNotThrowAnyException();
  }
}
