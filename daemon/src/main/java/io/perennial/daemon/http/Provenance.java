package io.perennial.daemon.http;

import io.perennial.daemon.security.Loopback;
import io.perennial.daemon.security.WebOrigin;
import java.util.List;
import java.util.Optional;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.HttpMethods;
import org.apache.pekko.http.javadsl.model.HttpRequest;

/**
 * Tells the daemon's own page from any other that an operator's browser has open. That browser can
 * reach loopback and may hold a token, but it says truthfully which page asks, and for which name.
 *
 * @param listed where a proxy or a name of the operator's shows the page
 * @param onLoopback whether only this machine can reach the port
 */
record Provenance(List<WebOrigin> listed, boolean onLoopback) {
  /**
   * Whether the request names the daemon. A page whose owner has pointed its name at this machine
   * would pass the check of origins, but not this. Beyond loopback the token stops such a page, and
   * the daemon cannot know its names unless they are listed.
   */
  boolean isForUs(HttpRequest request) {
    if (!onLoopback && listed.isEmpty()) {
      return true;
    }
    String host = host(request);
    return Loopback.isNamedBy(host)
        || (!onLoopback && host.matches("[\\d.]+|\\[.*]"))
        || listed.stream().anyMatch(origin -> origin.host().equalsIgnoreCase(host));
  }

  /** Whether it comes from our page, from a link that someone followed, or from no browser. */
  boolean isFromUs(HttpRequest request) {
    Optional<String> origin = header(request, "Origin");
    if (origin.isPresent()) {
      return WebOrigin.parse(origin.get()).filter(page -> isOurs(page, request)).isPresent();
    }
    // An image or a script is fetched without an Origin, and could still start a costly read.
    boolean foreign = header(request, "Sec-Fetch-Site").orElse("").matches("(cross|same)-site");
    boolean link =
        request.method().equals(HttpMethods.GET)
            && header(request, "Sec-Fetch-Dest").orElse("").equals("document");
    return !foreign || link;
  }

  /** Without a port, and in brackets if it is IPv6. */
  static String host(HttpRequest request) {
    String host = request.getUri().getHost().address();
    return host.contains(":") ? "[" + host + "]" : host;
  }

  /** The page's scheme stands for the request's, as a proxy in between may have ended TLS. */
  private boolean isOurs(WebOrigin page, HttpRequest request) {
    return listed.contains(page)
        || header(request, "Host")
            .flatMap(host -> WebOrigin.parse(page.scheme() + "://" + host))
            .filter(page::equals)
            .isPresent();
  }

  private static Optional<String> header(HttpRequest request, String name) {
    return request.getHeader(name).map(HttpHeader::value);
  }
}
