package io.perennial.daemon.security;

import io.perennial.daemon.Refusal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What browsers tell one web page's source from another's by (RFC 6454), in lower case. */
public record WebOrigin(String scheme, String host, int port) {
  private static final Pattern URL =
      Pattern.compile(
          "(?<scheme>https?)://(?<host>[\\w.-]+|\\[[0-9a-f:.]+])(?::(?<port>\\d{1,5}))?(?:/.*)?");

  /** Takes a URL, and ignores its path. */
  public static Optional<WebOrigin> parse(String url) {
    Matcher parts = URL.matcher(url.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    String scheme = parts.group("scheme");
    int usual = scheme.equals("https") ? 443 : 80;
    int port = parts.group("port") == null ? usual : Integer.parseInt(parts.group("port"));
    return Optional.of(new WebOrigin(scheme, parts.group("host"), port));
  }

  /**
   * Reads a value of {@code --http-origin}.
   *
   * @throws Refusal if it is not a URL
   */
  public static WebOrigin given(String url) {
    return parse(url)
        .orElseThrow(
            () ->
                Refusal.badInput(
                    "--http-origin is %s but must be the page's URL, such as https://sensors.example.org."
                        .formatted(Secret.hideIn(url))));
  }
}
