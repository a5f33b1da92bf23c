package io.perennial.control;

import io.perennial.model.Site;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * Sums up a site's description, so that a later run can tell whether it has changed. A digest that
 * differs for no reason costs one solve, whose plan is adopted as after a reload.
 */
final class Digests {
  private static final int BYTES = 12;

  private Digests() {}

  static SiteMemory.Description of(Site site) {
    Stream<?> settings =
        Stream.of(
            site.cycle(),
            site.radio(),
            site.maxParents(),
            site.reportInterval(),
            site.targetLifetime(),
            site.policies(),
            site.climate(),
            site.watched());
    return new SiteMemory.Description(
        digest(
            Stream.concat(settings, Stream.concat(site.nodes().stream(), site.links().stream()))),
        digest(Stream.of(site.radio(), site.cycle().slotSeconds(), site.cycle().channels())),
        digest(Stream.ofNullable(site.climate())),
        site.reportInterval());
  }

  private static String digest(Stream<?> values) {
    try {
      MessageDigest sum = MessageDigest.getInstance("SHA-256");
      values.forEachOrdered(value -> sum.update((value + "\n").getBytes(StandardCharsets.UTF_8)));
      return HexFormat.of().formatHex(sum.digest(), 0, BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
