package io.perennial.daemon.cli;

import io.perennial.daemon.store.Backup;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code backup} command. */
@Command(
    name = "backup",
    description = "Copies a daemon's stored state, even while it runs.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  perennial backup --data /var/lib/perennial /mnt/usb/monday",
      "  perennial backup --data /mnt/usb/monday postgresql://perennial@db/fleet"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BackupCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TO",
      description = "A new folder or an empty database. The copy can be given to run --data.")
  private String destination;

  @Mixin private DataOptions data = new DataOptions();

  @Override
  public Integer call() {
    DataOptions.Ends ends = data.ends(destination);
    List<String> sites = Backup.copy(ends.from(), ends.to());
    spec.commandLine()
        .getOut()
        .printf(
            "Copied %s to %s.%n",
            sites.isEmpty() ? "a store with no sites" : String.join(", ", sites), ends.to());
    return 0;
  }
}
