package io.perennial.daemon.plot;

import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import io.perennial.daemon.text.Words;
import java.util.List;

/** A page with nothing to fetch. Its lines take their inks from the styles of {@link #ink}. */
public final class Page {
  /** Okabe and Ito's, which most colour-blind readers can tell apart, and a grey. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#888888");

  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
      body { max-width: 68rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
      table { display: block; overflow-x: auto; border-collapse: collapse; white-space: nowrap }
      th, td { padding: .25rem .5rem; text-align: left; border-bottom: 1px solid #8884 }
      th { white-space: normal; overflow-wrap: normal; vertical-align: bottom }
      nav { position: sticky; top: 0; padding: .75rem 0; background: Canvas }
      label { display: inline-block; margin: 0 1rem .25rem 0; border-bottom: 3px var(--rule, solid) var(--ink) }
      figure { margin: 1rem 0 }
      figcaption { font-weight: 600 }
      path { stroke: #8884 }
      text { font-size: 12px; fill: currentColor }
      polyline { fill: none; stroke: var(--ink, #b8860b); stroke-width: 1.5; stroke-linejoin: round }
      circle { fill: none; stroke: var(--ink); stroke-width: 1.5 }
      """;

  private final StringBuilder styles = new StringBuilder();
  private final StringBuilder body = new StringBuilder();

  /** Gives the style {@code run}k a colour of its own, and dashes once the colours run out. */
  public void ink(int k) {
    String dashes = k < COLOURS.size() ? "" : "; --rule: dashed; stroke-dasharray: 6 3";
    style(".run%s { --ink: %s%s }".formatted(k, COLOURS.get(k % COLOURS.size()), dashes));
  }

  public void style(String rule) {
    styles.append(rule).append('\n');
  }

  /** Adds markup, which must hold no text of a user's. */
  public void markup(String html) {
    body.append(html);
  }

  /** Adds any text, as text. */
  public void element(String tag, String text) {
    body.append("<%s>%s</%s>".formatted(tag, escape(text), tag));
  }

  /** A table whose first row is its heading. */
  public void table(List<List<String>> rows) {
    markup("<table>\n");
    String tag = "th";
    for (List<String> row : rows) {
      markup("<tr>");
      for (String cell : row) {
        element(tag, cell);
      }
      markup("</tr>\n");
      tag = "td";
    }
    markup("</table>\n");
  }

  public String html() {
    return HEAD + styles + "</style>\n" + body + "</html>\n";
  }

  public static String escape(String text) {
    return escapeHtml4(Words.printable(text));
  }
}
