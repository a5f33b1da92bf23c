package io.perennial.daemon.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pekko.http.javadsl.model.ContentType;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;

/** Serves the page and its scripts and styles from the jar. */
final class PageFiles {
  private static final String OURS = "/page/";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  /** It has no slash and no two dots in a row, so it cannot leave its folder. */
  private static final Pattern NAME = Pattern.compile("(?:[A-Za-z-]+\\.){1,2}(html|js|css|svg)");

  private static final Map<String, ContentType> TYPES =
      Map.of(
          "html", ContentTypes.TEXT_HTML_UTF8,
          "js", ContentTypes.parse("text/javascript; charset=utf-8"),
          "css", ContentTypes.parse("text/css; charset=utf-8"),
          "svg", ContentTypes.parse("image/svg+xml"));

  /** Nothing inline or from elsewhere, no markup made from strings, and no framing. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private PageFiles() {}

  static List<Endpoint> endpoints() {
    return List.of(
        Endpoint.read("/", call -> file("index.html")),
        Endpoint.read("/page/{file}", call -> file(call.variable("file"))));
  }

  private static HttpResponse file(String name) {
    Matcher parts = NAME.matcher(name);
    String path = (name.startsWith("uPlot.") ? UPLOT : OURS) + name;
    try (InputStream in = parts.matches() ? PageFiles.class.getResourceAsStream(path) : null) {
      if (in == null) {
        throw new Refused(StatusCodes.NOT_FOUND, "The page has no file " + name + ".");
      }
      return HttpResponse.create()
          .withEntity(TYPES.get(parts.group(1)), in.readAllBytes())
          .addHeader(RawHeader.create("Content-Security-Policy", POLICY));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
