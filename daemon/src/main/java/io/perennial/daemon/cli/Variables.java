package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Spelling;
import io.perennial.daemon.text.Words;
import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Fills in, from {@code PERENNIAL_*} variables, what a service's command line leaves out.
 *
 * <p>Each variable becomes an argument, so it meets the same checks as its flag. picocli's default
 * values would not do: a switch whose default is on is turned off by its own flag.
 */
final class Variables {
  private static final String PREFIX = "PERENNIAL_";

  /** The other commands print a result, which a forgotten variable must not change. */
  private static final List<String> SERVICES = List.of("run", "field", "demo", "backup");

  private static final Set<String> ON = Set.of("true", "yes", "on", "1");
  private static final Set<String> OFF = Set.of("false", "no", "off", "0");

  private final CommandLine line;
  private final Map<String, String> environment;
  private final Map<ArgSpec, String> used = new LinkedHashMap<>();

  Variables(CommandLine line, Map<String, String> environment) {
    this.line = line;
    this.environment = environment;
  }

  /** Lists each service's variables at the end of its help. */
  void addToHelp() {
    for (CommandSpec command : services(line)) {
      List<String> footer = new ArrayList<>(List.of(command.usageMessage().footer()));
      footer.add("%nThese variables stand in for what is not given above:");
      settings(command).forEach(setting -> footer.add("  " + nameOf(setting)));
      command.usageMessage().footer(footer.toArray(String[]::new));
    }
  }

  /**
   * The arguments, with those that variables stand for.
   *
   * @throws Refusal if a switch's variable is neither on nor off
   */
  String[] complete(String... args) {
    if (args.length == 0 || !SERVICES.contains(args[0])) {
      return args;
    }
    CommandSpec command =
        Objects.requireNonNull(line.getSubcommands().get(args[0])).getCommandSpec();
    List<String> written = List.of(args).subList(1, args.length);
    Set<ArgSpec> given = given(command, written);
    if (given.stream().anyMatch(Variables::asksForHelp)) {
      return args;
    }
    warnOfSlips(command);
    List<String> words = new ArrayList<>(List.of(args[0]));
    for (ArgSpec setting : settings(command).toList()) {
      String value = environment.getOrDefault(nameOf(setting), "").strip();
      if (!value.isEmpty() && !given.contains(setting)) {
        used.put(setting, value);
        words.addAll(words(setting, value));
      }
    }
    words.addAll(written);
    return words.toArray(String[]::new);
  }

  /** A complaint, and then the variable behind each setting that it speaks of. */
  String traced(String complaint) {
    StringBuilder text = new StringBuilder(complaint);
    used.forEach(
        (setting, value) -> {
          boolean blamed =
              setting.isOption()
                  ? complaint.contains(label(setting).substring(2))
                  : words(setting, value).stream().anyMatch(complaint::contains);
          if (blamed) {
            text.append("%n%s was set by %s.".formatted(label(setting), nameOf(setting)));
          }
        });
    return text.toString();
  }

  private static Set<ArgSpec> given(CommandSpec command, List<String> written) {
    Set<ArgSpec> given = new HashSet<>();
    boolean valueFollows = false;
    for (String word : written) {
      OptionSpec option = command.optionsMap().get(word.split("=", 2)[0]);
      if (option != null) {
        given.add(option);
      } else if (!valueFollows) {
        given.addAll(command.positionalParameters());
      }
      valueFollows = option != null && option.arity().min() > 0 && !word.contains("=");
    }
    return given;
  }

  private static List<String> words(ArgSpec setting, String value) {
    if (setting.isPositional()) {
      return setting.isMultiValue() ? List.of(value.split(File.pathSeparator)) : List.of(value);
    }
    if (!setting.typeInfo().isBoolean()) {
      return List.of(label(setting) + "=" + value);
    }
    String word = value.toLowerCase(Locale.ROOT);
    if (!ON.contains(word) && !OFF.contains(word)) {
      throw Refusal.badInput(
          "%s is %s but must be true or false."
              .formatted(nameOf(setting), Words.printable(Words.quoted(value))));
    }
    return ON.contains(word) ? List.of(label(setting)) : List.of();
  }

  /** Only near misses: Kubernetes gives a service named perennial many variables of its own. */
  private void warnOfSlips(CommandSpec command) {
    Set<String> own = settings(command).map(Variables::nameOf).collect(Collectors.toSet());
    if (environment.keySet().stream()
        .noneMatch(name -> name.startsWith(PREFIX) && !own.contains(name))) {
      return;
    }
    // Another service's variable is no slip, and only now is it worth building the others.
    List<String> known =
        services(Main.parser()).stream()
            .flatMap(Variables::settings)
            .map(Variables::nameOf)
            .toList();
    List<String> stems = known.stream().map(name -> name.substring(PREFIX.length())).toList();
    for (String name : environment.keySet()) {
      if (name.startsWith(PREFIX) && !known.contains(name)) {
        Spelling.nearest(name.substring(PREFIX.length()), stems)
            .map(meant -> name + " is ignored. " + Spelling.didYouMean(PREFIX + meant))
            .ifPresent(slip -> line.getErr().println("warning: " + Words.printable(slip)));
      }
    }
  }

  private static List<CommandSpec> services(CommandLine parser) {
    return parser.getSubcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(command -> SERVICES.contains(command.name()))
        .toList();
  }

  private static Stream<ArgSpec> settings(CommandSpec command) {
    return command.args().stream().filter(setting -> !asksForHelp(setting));
  }

  private static boolean asksForHelp(ArgSpec setting) {
    return setting instanceof OptionSpec option && (option.usageHelp() || option.versionHelp());
  }

  private static String label(ArgSpec setting) {
    return setting instanceof OptionSpec option ? option.longestName() : setting.paramLabel();
  }

  private static String nameOf(ArgSpec setting) {
    return PREFIX + label(setting).replace("--", "").replace('-', '_').toUpperCase(Locale.ROOT);
  }
}
