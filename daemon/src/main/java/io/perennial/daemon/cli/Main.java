package io.perennial.daemon.cli;

import io.perennial.control.ClockMode;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.security.Secret;
import io.perennial.model.Chemistry;
import io.perennial.model.Labels;
import io.perennial.model.Policies;
import io.perennial.model.Tuning;
import io.perennial.relays.RelayPolicy;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, which turns refusals into one message and an exit status. */
@Command(
    name = "perennial",
    description = "Keeps battery and energy-harvesting sensor networks alive.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  perennial demo",
      "  perennial init positions.csv --sink gw",
      "  perennial plan site.yaml",
      "  perennial run site.yaml",
      "  perennial run --help"
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          InitCommand.class,
          RunCommand.class,
          BackupCommand.class,
          ReplayCommand.class,
          FieldCommand.class,
          PlanCommand.class,
          SimulateCommand.class,
          CompareCommand.class,
          AdviseCommand.class,
          RelaysCommand.class,
          StreamCommand.class,
          CheckCommand.class,
          ReproduceCommand.class);

  private Main() {}

  public static void main(String[] args) {
    Thread.setDefaultUncaughtExceptionHandler(
        new HeapGuard(System.err, Runtime.getRuntime()::halt));
    System.exit(execute(utf8(System.out), utf8(System.err), System.getenv(), args));
  }

  /** Runs one command and returns its exit status. */
  static int execute(
      PrintWriter out, PrintWriter err, Map<String, String> environment, String... args) {
    CommandLine line = parser(args).setOut(out).setErr(err);
    Variables variables = new Variables(line, environment);
    variables.addToHelp();
    line.setParameterExceptionHandler((problem, given) -> explain(problem, variables));
    line.setExecutionExceptionHandler(
        (problem, command, parsed) -> {
          if (problem instanceof Refusal refusal) {
            err.println(variables.traced(String.valueOf(refusal.getMessage())));
            return refusal.exitStatus();
          }
          throw problem;
        });
    try {
      return line.execute(variables.complete(args));
    } catch (Refusal refusal) {
      err.println(refusal.getMessage());
      return refusal.exitStatus();
    } catch (OutOfMemoryError exhausted) {
      err.println(HeapGuard.ADVICE);
      return CommandLine.ExitCode.SOFTWARE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Knows only the command that the arguments name, if they name one: building all is slow. */
  static CommandLine parser(String... args) {
    CommandLine line = new CommandLine(new Main());
    List<Class<?>> named =
        COMMANDS.stream().filter(type -> args.length > 0 && args[0].equals(nameOf(type))).toList();
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    line.setExpandAtFiles(false);
    acceptLabels(line, Policies.Routing.class);
    acceptLabels(line, Policies.Activity.class);
    acceptLabels(line, Policies.DutyCycle.class);
    acceptLabels(line, Policies.Burst.class);
    acceptLabels(line, RelayPolicy.class);
    acceptLabels(line, Policies.Stream.class);
    acceptLabels(line, Tuning.TieBreak.class);
    acceptLabels(line, ClockMode.class);
    acceptLabels(line, Chemistry.class);
    return line;
  }

  private static String nameOf(Class<?> command) {
    return command.getAnnotation(Command.class).name();
  }

  private static int explain(ParameterException problem, Variables variables) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    err.println(variables.traced(Secret.hideIn(String.valueOf(problem.getMessage()))));
    if (!UnmatchedArgumentException.printSuggestions(problem, err)) {
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return CommandLine.ExitCode.USAGE;
  }

  private static <E extends Enum<E>> void acceptLabels(CommandLine line, Class<E> type) {
    line.registerConverter(
        type,
        text ->
            Labels.parse(type, text)
                .orElseThrow(
                    () ->
                        new TypeConversionException(
                            "'"
                                + text
                                + "' is not one of "
                                + String.join(", ", Labels.all(type))
                                + ".")));
  }

  /** JSON is UTF-8 whatever the locale, and ids may be any text. */
  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"perennial " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
