package io.perennial.daemon.cluster;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.pekko.cluster.Member;

/** What a member tells all others as it joins: its seat, and the sites of which it has a file. */
final class Roles {
  private static final String SEAT = "seat:";
  private static final String SITE = "site:";

  private Roles() {}

  static List<String> of(String seat, List<String> sites) {
    return Stream.concat(Stream.of(SEAT + seat), sites.stream().map(site -> SITE + site)).toList();
  }

  static Optional<String> seat(Member member) {
    return after(SEAT, member).findAny();
  }

  static Stream<String> sites(Member member) {
    return after(SITE, member);
  }

  private static Stream<String> after(String prefix, Member member) {
    return member.getRoles().stream()
        .filter(role -> role.startsWith(prefix))
        .map(role -> role.substring(prefix.length()));
  }
}
