package io.perennial.daemon.wire;

import io.perennial.control.Action;
import io.perennial.daemon.listing.Application;
import io.perennial.model.Link;
import io.perennial.model.NodeId;
import java.util.Set;
import java.util.function.Function;

/** The bodies of operators' requests. */
public final class ActionJson {
  private ActionJson() {}

  /** Reads {@code {"epoch": 12}}. */
  public static Decoded<Action> approval(byte[] body) {
    return read(body, fields -> new Action.Approve(fields.required("epoch", fields::count)));
  }

  /** Reads {@code {"out": true}}. */
  public static Decoded<Action> maintenance(NodeId node, byte[] body) {
    return read(body, fields -> new Action.Maintain(node, fields.required("out", fields::flag)));
  }

  /**
   * Reads {@code node}, {@code like} and {@code links}; any other key is one of the site file's.
   */
  public static Decoded<Application> adoption(byte[] body) {
    return read(
        body,
        fields ->
            new Application(
                fields.required("node", fields::id), fields.id("like"),
                fields.others(Set.of("node", "id", "like", "links")),
                    fields.list("links", ActionJson::link)));
  }

  private static Link link(Fields fields) {
    return new Link(
        fields.required("from", fields::id),
        fields.required("to", fields::id),
        fields.required("delivery", Fields.Range.RATIO));
  }

  private static <T> Decoded<T> read(byte[] body, Function<Fields, T> reader) {
    return Json.attempt(() -> reader.apply(Fields.of(Json.parse(body))));
  }
}
