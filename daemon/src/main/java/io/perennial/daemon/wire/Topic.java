package io.perennial.daemon.wire;

import io.perennial.model.Labels;
import io.perennial.model.NodeId;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A node's topic: {@code perennial/v1/{site}/{node}/{kind}}. */
public record Topic(String site, NodeId node, Kind kind) {
  /** Bounds what a sender can make the daemon remember about a node that no site file lists. */
  public static final int MAX_ID_CHARS = 256;

  /** How each of Perennial's own topics starts. */
  public static final String ROOT = "perennial/v1/";

  private static final Map<String, Kind> KINDS =
      Arrays.stream(Kind.values()).collect(Collectors.toUnmodifiableMap(Labels::of, kind -> kind));

  /** What the topic carries. */
  public enum Kind {
    REPORT,
    EVENT,
    SCHEDULE,
    TRANSFER;

    /** Whether nodes publish it, and not the daemon. */
    public boolean isUplink() {
      return this == REPORT || this == EVENT;
    }
  }

  /** Where the daemon says whether it is controlling a site. */
  public static String status(String site) {
    return ROOT + TopicText.escapeLevel(site) + "/status";
  }

  /** The filter that matches one kind of topic for all of a site's nodes. */
  public static String filter(String site, Kind kind) {
    return ROOT + TopicText.escapeLevel(site) + "/+/" + Labels.of(kind);
  }

  /** The filter for a site's topics that have too many levels, as when an id's slash is bare. */
  public static String overlong(String site) {
    return ROOT + TopicText.escapeLevel(site) + "/+/+/+/#";
  }

  public static Decoded<Topic> parse(String name) {
    String[] levels =
        name.startsWith(ROOT) ? name.substring(ROOT.length()).split("/", -1) : new String[0];
    if (levels.length != 3 || levels[0].isEmpty()) {
      return bad("The topic must be " + ROOT + "{site}/{node}/{kind}.");
    }
    String node = TopicText.unescapeLevel(levels[1]);
    if (node.isEmpty() || node.length() > MAX_ID_CHARS) {
      return bad("The node's id in the topic must have 1 to " + MAX_ID_CHARS + " characters.");
    }
    String site = TopicText.unescapeLevel(levels[0]);
    Kind kind = KINDS.get(levels[2]);
    return kind == null
        ? bad("The topic must end in one of " + Labels.all(Kind.class) + ".")
        : new Decoded.Valid<>(new Topic(site, new NodeId(node), kind));
  }

  /** The topic that was meant, if this is an uplink's whose node id has its slashes unescaped. */
  public static Optional<Topic> meantBy(String name) {
    int start = name.indexOf('/', ROOT.length()) + 1;
    int end = name.lastIndexOf('/');
    if (!name.startsWith(ROOT) || start > end || !name.substring(start, end).contains("/")) {
      return Optional.empty();
    }
    String mended =
        name.substring(0, start)
            + name.substring(start, end).replace("/", "%2F")
            + name.substring(end);
    return parse(mended) instanceof Decoded.Valid<Topic> topic && topic.value().kind().isUplink()
        ? Optional.of(topic.value())
        : Optional.empty();
  }

  /** The topic as the broker knows it. */
  public String name() {
    return ROOT
        + String.join(
            "/", TopicText.escapeLevel(site), TopicText.escapeLevel(node.value()), Labels.of(kind));
  }

  private static Decoded<Topic> bad(String detail) {
    return new Decoded.Rejected<>(Rejection.BAD_TOPIC, detail);
  }
}
