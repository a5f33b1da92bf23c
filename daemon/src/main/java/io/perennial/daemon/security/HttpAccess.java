package io.perennial.daemon.security;

import io.perennial.daemon.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who may use the page, the API and the metrics.
 *
 * @param token allows everything; absent if nobody is asked for one
 * @param readToken allows only reading
 * @param tls absent for plain HTTP
 * @param origins where browsers see the page, besides the daemon's own address
 * @param requestsPerSecond for each client; 0 for no limit
 */
public record HttpAccess(
    @Nullable Secret token,
    @Nullable Secret readToken,
    @Nullable Tls tls,
    List<WebOrigin> origins,
    int requestsPerSecond) {
  public static final HttpAccess LOCAL = new HttpAccess(null, null, null, List.of(), 0);

  /** The limit when there is a token, unless another is given. */
  public static final int DEFAULT_REQUESTS_PER_SECOND = 100;

  public HttpAccess {
    origins = List.copyOf(origins);
    check("--http-token", token);
    check("--http-read-token", readToken);
    if (token != null && readToken != null && token.reveal().equals(readToken.reveal())) {
      throw Refusal.badInput(
          "--http-read-token is the same as --http-token, so readers could write. Make another.");
    }
    if (requestsPerSecond < 0) {
      throw Refusal.badInput(
          "--http-rate is %d but must be above 0, or 0 for no limit.".formatted(requestsPerSecond));
    }
  }

  /** With a read token alone, nobody can write. */
  public boolean asksForToken() {
    return token != null || readToken != null;
  }

  /** RFC 6750 allows no other characters after {@code Bearer}. */
  private static void check(String flag, @Nullable Secret secret) {
    if (secret == null) {
      return;
    }
    secret.requireLong(flag);
    if (!secret.reveal().matches("[A-Za-z0-9._~+/-]+=*")) {
      throw Refusal.badInput(
          "%s may have only letters, digits and -._~+/, with any = last. %s"
              .formatted(flag, Secret.HOW_TO_MAKE));
    }
  }
}
