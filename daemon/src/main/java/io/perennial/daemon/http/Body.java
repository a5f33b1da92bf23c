package io.perennial.daemon.http;

import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.apache.pekko.Done;
import org.apache.pekko.http.javadsl.model.MediaType;
import org.apache.pekko.http.javadsl.model.RequestEntity;
import org.apache.pekko.http.scaladsl.model.EntityStreamSizeException;
import org.apache.pekko.stream.Materializer;
import org.apache.pekko.util.ByteString;

/** What a request carried. */
sealed interface Body {
  int MAX_BYTES = 1024 * 1024;

  /**
   * A client that is still sending when its connection closes may never see the answer, so a body
   * up to this size is read and thrown away before it is refused.
   */
  int MAX_DRAINED_BYTES = 16 * MAX_BYTES;

  /** Declared as JSON, and within the limit. */
  record Json(ByteString bytes) implements Body {}

  /** Declared as something else, or not at all. */
  record WrongType() implements Body {}

  /** Over {@link #MAX_BYTES}. */
  record TooLarge() implements Body {}

  /** The client stopped halfway, or sent broken chunks. */
  record Broken() implements Body {}

  /** Completes, however the body ends, when a refusal can be sent. */
  static CompletionStage<Done> discard(RequestEntity entity, Materializer materializer) {
    return entity
        .withSizeLimit(MAX_DRAINED_BYTES)
        .discardBytes(materializer)
        .completionStage()
        .exceptionally(failure -> Done.done());
  }

  static CompletionStage<Body> read(RequestEntity entity, Materializer materializer) {
    MediaType type = entity.getContentType().mediaType();
    boolean json = type.isApplication() && type.subType().equalsIgnoreCase("json");
    return entity
        .withSizeLimit(MAX_DRAINED_BYTES)
        .getDataBytes()
        .runFold(
            ByteString.emptyByteString(),
            (kept, more) -> kept.size() > MAX_BYTES ? kept : kept.concat(more),
            materializer)
        .<Body>thenApply(
            bytes -> {
              if (bytes.size() > MAX_BYTES) {
                return new TooLarge();
              }
              return json ? new Json(bytes) : new WrongType();
            })
        .exceptionally(
            failure -> {
              Throwable cause =
                  failure instanceof CompletionException ? failure.getCause() : failure;
              return cause instanceof EntityStreamSizeException ? new TooLarge() : new Broken();
            });
  }
}
