package io.perennial.daemon.site;

import io.perennial.daemon.text.Amounts;
import io.perennial.model.Position;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates that a node, or the defaults, give.
 *
 * @param origin where x and y are 0, in a site that is placed by latitude and longitude
 */
record Axes(@Nullable Double x, @Nullable Double y, @Nullable Double z, @Nullable Degrees origin) {
  static final Axes UNSAID = new Axes(null, null, null, null);

  static final Range METRES = Range.between(-1e9, 1e9, "12.5");

  /** Farther than any one network reaches, and nearer than a lost sign usually puts a node. */
  private static final double STRAY_METRES = 500e3;

  static boolean givesMetres(Fields fields) {
    return fields.has("x") || fields.has("y");
  }

  static boolean givesDegrees(Fields fields) {
    return fields.has(Degrees.LATITUDE) || fields.has(Degrees.LONGITUDE);
  }

  /** These, with whatever the fields say instead. The first degrees read become the origin. */
  Axes overriddenBy(Fields fields) {
    Double height = read(fields, "z", z);
    if (givesMetres(fields) || !givesDegrees(fields)) {
      if (givesDegrees(fields)) {
        fields.warn(Degrees.LATITUDE, "and its longitude are ignored, because x and y are given.");
      }
      return new Axes(read(fields, "x", x), read(fields, "y", y), height, origin);
    }
    Degrees degrees = Degrees.read(fields);
    Degrees zero = origin == null ? degrees : origin;
    Position flat = degrees.from(zero);
    double metres = Math.hypot(flat.x(), flat.y());
    if (metres > STRAY_METRES) {
      fields.warn(
          Degrees.LATITUDE,
          "and its longitude are over %s km from the first position. Check their signs and order."
              .formatted(Amounts.exact(STRAY_METRES / 1000)));
    }
    return new Axes(flat.x(), flat.y(), height, zero);
  }

  Axes around(Degrees zero) {
    return new Axes(x, y, z, zero);
  }

  /** A default height alone places no node: all that lack a position would share one spot. */
  @Nullable Position position(Fields node) {
    boolean own = givesMetres(node) || node.has("z");
    if (!own && (x == null || y == null)) {
      return null;
    }
    if ((x == null) != (y == null)) {
      node.warn(x == null ? "x" : "y", "is missing, and is taken as 0.");
    }
    return new Position(x == null ? 0 : x, y == null ? 0 : y, z == null ? 0 : z);
  }

  private static @Nullable Double read(Fields fields, String key, @Nullable Double otherwise) {
    if (!fields.has(key)) {
      return otherwise;
    }
    return fields.number(key, METRES).orElseThrow();
  }
}
