package io.perennial.daemon.plot;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Draws lines as inline SVG. */
public final class Plot {
  private static final int LEFT = 56;
  private static final int TOP = 10;
  private static final int WIDTH = 860;
  private static final int HEIGHT = 170;

  /** A place in the axes' units. */
  public record Point(double x, double y) {}

  /** The style is the name of a class in the page's style sheet. */
  public record Line(String style, List<Point> points) {}

  /** A small circle around a point. */
  public record Ring(String style, Point centre) {}

  private final Axis across;
  private final Axis up;

  private Plot(Axis across, Axis up) {
    this.across = across;
    this.up = up;
  }

  public static String figure(String title, Axis across, List<Line> lines) {
    double most =
        lines.stream().flatMap(line -> line.points.stream()).mapToDouble(Point::y).max().orElse(1);
    return figure(title, across, Axis.upTo(most), lines);
  }

  public static String figure(String title, Axis across, Axis up, List<Line> lines) {
    return figure(title, across, up, lines, List.of());
  }

  public static String figure(
      String title, Axis across, Axis up, List<Line> lines, List<Ring> rings) {
    return new Plot(across, up).draw(Page.escape(title), lines, rings);
  }

  private String draw(String title, List<Line> lines, List<Ring> rings) {
    StringBuilder svg = new StringBuilder("<figure><figcaption>" + title + "</figcaption>\n");
    svg.append(format("<svg viewBox=\"0 0 950 205\" role=\"img\" aria-label=\"%s\">\n", title));
    for (Axis.Mark mark : up.marks()) {
      double y = y(mark.value());
      svg.append(format("<path d=\"M%d %.1fh%d\"/>", LEFT, y, WIDTH));
      svg.append(label(LEFT - 8, y + 4, "end", mark));
    }
    for (Axis.Mark mark : across.marks()) {
      double x = x(mark.value());
      svg.append(format("<path d=\"M%.1f %dv5\"/>", x, TOP + HEIGHT));
      svg.append(label(x, TOP + HEIGHT + 19, "middle", mark));
    }
    // Backwards, so that the first line lies on top.
    for (int k = lines.size() - 1; k >= 0; k--) {
      svg.append(polyline(lines.get(k)));
    }
    for (Ring ring : rings) {
      svg.append(
          format(
              "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"5\"/>\n",
              ring.style, x(ring.centre.x), y(ring.centre.y)));
    }
    return svg.append("</svg></figure>\n").toString();
  }

  private String polyline(Line line) {
    return line.points.stream()
        .map(point -> format("%.1f,%.1f", x(point.x), y(point.y)))
        .collect(
            Collectors.joining(" ", "<polyline class=\"" + line.style + "\" points=\"", "\"/>\n"));
  }

  private double x(double value) {
    return LEFT + WIDTH * across.place(value);
  }

  private double y(double value) {
    return TOP + HEIGHT * (1 - up.place(value));
  }

  private static String label(double x, double y, String anchor, Axis.Mark mark) {
    return format(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
        x, y, anchor, Page.escape(mark.label()));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
