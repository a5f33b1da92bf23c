package io.perennial.daemon.cli;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.cluster.ClusterOptions;
import io.perennial.daemon.cluster.MemberAddress;
import io.perennial.daemon.security.HttpAccess;
import io.perennial.daemon.security.Loopback;
import io.perennial.daemon.security.Tls;
import io.perennial.daemon.store.DataLocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make a daemon one member of a cluster. */
final class ClusterFlags {
  private static final Set<String> EVERY_INTERFACE = Set.of("0.0.0.0", "[::]");

  @Option(
      names = "--cluster-seeds",
      paramLabel = "HOST:PORT,...",
      description = "Share the sites with these members. Needs --broker and PostgreSQL.")
  private @Nullable String seeds;

  @Option(
      names = "--cluster-address",
      paramLabel = "HOST:PORT",
      description = "Where the others reach this member. Default: 127.0.0.1:7355.")
  private @Nullable String address;

  @Option(
      names = "--cluster-listen",
      paramLabel = "HOST:PORT",
      description = "Where it listens for them, if that differs, as in a container.")
  private @Nullable String listen;

  @Option(
      names = "--cluster-ca",
      paramLabel = "FILE",
      description = "The authority of the members' certificates, as PEM. Needed beyond loopback.")
  private @Nullable Path authorities;

  @Option(
      names = "--cluster-cert",
      paramLabel = "FILE",
      description = "This member's certificate, for the host in its address.")
  private @Nullable Path certificate;

  @Option(
      names = "--cluster-key",
      paramLabel = "FILE",
      description = "Its private key, unless that is in the same file.")
  private @Nullable Path key;

  /** Absent for a daemon that works alone. */
  @Nullable ClusterOptions read(boolean hasBroker, @Nullable DataLocation data) {
    if (seeds == null) {
      if (Stream.of(address, listen, authorities, certificate, key).anyMatch(Objects::nonNull)) {
        throw Refusal.badInput(
            "A --cluster flag is given without --cluster-seeds. Name at least one member there; it may be this one.");
      }
      return null;
    }
    List<MemberAddress> members =
        Stream.of(seeds.split(",", -1)).map(one -> reachable("--cluster-seeds", one)).toList();
    MemberAddress self =
        reachable("--cluster-address", Objects.requireNonNullElse(address, "127.0.0.1"));
    MemberAddress bound = listen == null ? self : MemberAddress.parse("--cluster-listen", listen);
    if (!hasBroker) {
      throw Refusal.badInput(
          "--cluster-seeds needs --broker: all members must use one broker, and an embedded one would go down with its member.");
    }
    if (!(data instanceof DataLocation.Server)) {
      throw Refusal.badInput(
          "--cluster-seeds needs a store that all members share. Give --data postgresql://USER@HOST/DATABASE.");
    }
    if (isLocal(self) && !members.stream().allMatch(ClusterFlags::isLocal)) {
      throw Refusal.badInput(
          "--cluster-address is %s, where members on other machines cannot reach it. Give this machine's name."
              .formatted(self));
    }
    return new ClusterOptions(self, bound, members, tls(isLocal(self) && isLocal(bound)));
  }

  /** What members pass to each other needs no token. */
  static void warnOfSideDoor(
      @Nullable ClusterOptions member, HttpAccess http, List<String> warnings) {
    if (member != null && member.tls() == null && http.asksForToken()) {
      warnings.add(
          "Any program on this machine can steer the sites through %s, without the token. Give --cluster-ca and --cluster-cert."
              .formatted(member.listen()));
    }
  }

  /** Whoever joins can steer every site, so no authority but the cluster's own will do. */
  private @Nullable Tls tls(boolean local) {
    if (authorities != null && certificate != null) {
      return Tls.read("--cluster", authorities, certificate, key);
    }
    if (local && Stream.of(authorities, certificate, key).allMatch(Objects::isNull)) {
      return null;
    }
    throw Refusal.badInput(
        (local ? "TLS between members" : "A member beyond loopback")
            + " needs both --cluster-ca and --cluster-cert, so that only members can join.");
  }

  private static MemberAddress reachable(String flag, String text) {
    MemberAddress member = MemberAddress.parse(flag, text);
    if (EVERY_INTERFACE.contains(member.host())) {
      throw Refusal.badInput(
          "%s has %s, which names no machine. Give a member's own name; --cluster-listen takes %s."
              .formatted(flag, member.host(), member.host()));
    }
    return member;
  }

  private static boolean isLocal(MemberAddress member) {
    return Loopback.isNamedBy(member.host());
  }
}
