package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.security.Secret;
import io.perennial.daemon.store.DataLocation;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where state is kept. No message ever quotes the password. */
final class DataOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR|URL",
      description = "Where state is kept: a folder, or postgresql://user@host/database.")
  private @Nullable String place;

  @Option(
      names = "--data-password-file",
      paramLabel = "FILE",
      description = "A file whose one line is the PostgreSQL user's password.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--data-password",
      paramLabel = "TEXT",
      description = "The password itself. A flag shows in the process list: use its variable.")
  private @Nullable String password;

  /** Absent without {@code --data}. */
  @Nullable DataLocation location() {
    DataLocation location = place == null ? null : DataLocation.parse(place);
    if ((password != null || passwordFile != null) && !(location instanceof DataLocation.Server)) {
      throw Refusal.badInput(
          "A database password is given, but --data is not a postgresql:// URL. Drop one, or mend the other.");
    }
    return location == null ? null : withPassword(location);
  }

  /** Both ends of a copy. The password serves whichever is a server. */
  Ends ends(String destination) {
    if (place == null) {
      throw Refusal.badInput(
          "--data is missing. Give the folder or URL that the daemon runs with.");
    }
    return new Ends(
        withPassword(DataLocation.parse(place)),
        withPassword(DataLocation.parse("TO", destination)));
  }

  record Ends(DataLocation from, DataLocation to) {}

  private DataLocation withPassword(DataLocation location) {
    Secret secret = Secret.given("--data-password", password, passwordFile);
    return secret != null && location instanceof DataLocation.Server server
        ? server.withPassword(secret.reveal())
        : location;
  }
}
