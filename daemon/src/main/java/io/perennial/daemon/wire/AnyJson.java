package io.perennial.daemon.wire;

import com.fasterxml.jackson.databind.JsonNode;

/** Another system's payload: JSON of any shape, under the same limit on nesting as our own. */
public final class AnyJson {
  private AnyJson() {}

  public static Decoded<JsonNode> decode(byte[] payload) {
    return Json.attempt(() -> Json.parse(payload))
        .then(json -> json.isMissingNode() ? new Decoded.Empty<>() : new Decoded.Valid<>(json));
  }
}
