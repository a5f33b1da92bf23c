package io.perennial.daemon.replay;

import io.perennial.daemon.site.Presets;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.sources.Decoder;
import io.perennial.daemon.sources.Heard;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.Topic;
import io.perennial.model.NodeId;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decodes as a site's file says. Without one, it takes every preset and every site's topics. */
final class Decoders {
  /** Stands for the site of a message that names none, or needs none. */
  static final String NO_SITE = "";

  private final boolean anySite;
  private final Decoder decoder;

  Decoders(@Nullable SiteFile file, Predicate<NodeId> hasCurve) {
    anySite = file == null;
    decoder =
        new Decoder(
            file == null ? "replay" : file.site().name(),
            file == null || file.sources().isEmpty() ? Presets.all() : file.sources(),
            hasCurve);
  }

  /** The site that one of Perennial's own topics names, unless a file has settled that. */
  String siteOf(String topic) {
    return anySite && Topic.parse(topic) instanceof Decoded.Valid<Topic> own
        ? own.value().site()
        : NO_SITE;
  }

  List<Decoded<Heard>> decode(
      String site, String topic, byte[] payload, Instant received, boolean retained) {
    // Perennial's own payloads need no memory of earlier ones.
    Decoder its = site.equals(NO_SITE) ? decoder : new Decoder(site, List.of());
    return its.decode(topic, payload, received, retained);
  }
}
