package io.perennial.daemon.site;

import org.jspecify.annotations.Nullable;

/** Keeps a site's nodes in one system of coordinates, as they are read. */
final class Ground {
  private @Nullable String firstInMetres;
  private @Nullable String firstInDegrees;

  /** The defaults for the nodes after this one: the first that gives degrees sets the origin. */
  Traits after(Fields node, Traits own, Traits defaults) {
    boolean mixedBefore = firstInMetres != null && firstInDegrees != null;
    if (Axes.givesMetres(node)) {
      firstInMetres = firstInMetres == null ? node.subject() : firstInMetres;
    } else if (Axes.givesDegrees(node)) {
      firstInDegrees = firstInDegrees == null ? node.subject() : firstInDegrees;
    }
    if (!mixedBefore && firstInMetres != null && firstInDegrees != null) {
      node.error(
          Axes.givesMetres(node) ? "x" : Degrees.LATITUDE,
          "mixes two kinds of position: %s has x and y, and %s a latitude and a longitude. Use one kind."
              .formatted(firstInMetres, firstInDegrees));
    }
    Degrees origin = own.axes().origin();
    return origin == null || defaults.axes().origin() != null
        ? defaults
        : defaults.with(defaults.axes().around(origin));
  }
}
