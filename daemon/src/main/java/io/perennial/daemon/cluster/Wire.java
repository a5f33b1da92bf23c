package io.perennial.daemon.cluster;

import io.perennial.daemon.http.Relayed;
import java.util.List;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.stream.SourceRef;
import org.apache.pekko.util.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * All that members say to each other, beside Pekko's own talk. Two releases meet during an upgrade,
 * so these names stay, and a field that is added must be one that can be missing.
 */
sealed interface Wire {
  /** Asks who runs a site. If nobody does, it makes the member that should start it. */
  record Roll(String site, ActorRef<Present> replyTo) implements Wire, Tenancy.Command {}

  /** The answer of the member that runs the site. */
  record Present(String site, ActorRef<Question> desk) implements Wire, RollCall.Command {}

  /** An HTTP request. Bodies go as streams, as they can be far larger than a message may be. */
  record Question(
      String method, String target, @Nullable SourceRef<ByteString> body, ActorRef<Reply> replyTo)
      implements Wire {}

  /** Its answer. */
  record Reply(
      int status,
      String contentType,
      List<Relayed.Header> headers,
      @Nullable SourceRef<ByteString> body)
      implements Wire {}
}
