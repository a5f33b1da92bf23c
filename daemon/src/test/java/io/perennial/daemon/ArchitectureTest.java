package io.perennial.daemon;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Who may use what, as docs/architecture.md lists it. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.perennial");

  private static final String[] PLANNER_INTERNALS =
      packages("network", "program", "sparse", "slots", "routing", "balance");
  private static final String[] SOLVERS =
      join(
          PLANNER_INTERNALS,
          packages(
              "search",
              "model",
              "radio",
              "planning",
              "harvest",
              "relays",
              "advice",
              "bursts",
              "streams",
              "estimation",
              "activity",
              "control"));
  private static final String[] BASICS = {"java..", "org.jspecify.."};

  @Test
  void solversUseOnlyOjalgoAndJgrapht() {
    mayUse(SOLVERS, join(SOLVERS, "org.ojalgo..", "org.jgrapht.."));
    mayUse(packages("model"), packages("model"));
  }

  @Test
  void agentsUseOnlySolversAndPekko() {
    mayUse(
        packages("agents"),
        join(
            SOLVERS,
            "io.perennial.agents..",
            "org.apache.pekko..",
            "scala..",
            "com.typesafe.config..",
            "org.slf4j.."));
  }

  @Test
  void simulatorKnowsOnlyTheModel() {
    mayUse(packages("simulator"), packages("simulator", "model"));
  }

  @Test
  void plannerIsReachedOnlyThroughItsFront() {
    classes()
        .that()
        .resideInAnyPackage(PLANNER_INTERNALS)
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(
            join(PLANNER_INTERNALS, packages("planning", "relays", "advice", "bursts", "streams")))
        .check(PRODUCT);
  }

  @Test
  void ojalgoSitsBehindOneClass() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Simplex")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.ojalgo..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheDaemonDoesInputOutputOrReadsTheDate() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.perennial.daemon..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.net..", "java.nio.file..")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(Clock.class, "systemUTC")
        .orShould()
        .callMethod(InstantSource.class, "system")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(PRODUCT);
  }

  @Test
  void subjectsFormNoCycle() {
    slices().matching("io.perennial.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  private static void mayUse(String[] users, String[] used) {
    classes()
        .that()
        .resideInAnyPackage(users)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(join(used, BASICS))
        .check(PRODUCT);
  }

  private static String[] packages(String... names) {
    return Stream.of(names).map(name -> "io.perennial." + name + "..").toArray(String[]::new);
  }

  private static String[] join(String[] first, String... second) {
    return Stream.concat(Stream.of(first), Stream.of(second)).toArray(String[]::new);
  }
}
