package io.perennial.daemon.http;

import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCode;
import org.apache.pekko.http.javadsl.model.StatusCodes;

/** Ends a request that cannot be met, from however deep in its handler. */
final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  Refused(StatusCode status, String sentence) {
    super(sentence, null, false, false);
    this.status = status.intValue();
  }

  HttpResponse response() {
    return Answers.error(StatusCodes.get(status), String.valueOf(getMessage()));
  }
}
