package io.perennial.daemon.site;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import io.perennial.model.Position;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place on the WGS 84 ellipsoid, as GPS gives it. North and east are positive. */
record Degrees(double latitude, double longitude) {
  static final String LATITUDE = "latitude_deg";
  static final String LONGITUDE = "longitude_deg";

  private static final double EQUATOR_RADIUS_METRES = 6_378_137;
  private static final double FLATTENING = 1 / 298.257223563;
  private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

  private static final String PART = "\\d{1,3}(?:\\.\\d{1,20})?";
  private static final Pattern ANGLE =
      Pattern.compile(
          "(?<before>[-+nsew]?) ?(?<whole>%1$s(?:e[-+]?\\d{1,2})?) ?(?:[°º] ?(?:(?<minutes>%1$s) ?['′’] ?(?:(?<seconds>%1$s) ?(?:[\"″”]|''))?)?)? ?(?<after>[nsew]?)"
              .formatted(PART));

  /** What is missing or bad is reported, and is NaN. */
  static Degrees read(Fields fields) {
    Degrees read =
        new Degrees(
            angle(fields, LATITUDE, 90, "ns", "45.1885"),
            angle(fields, LONGITUDE, 180, "ew", "5.7245"));
    if (read.latitude == 0 && read.longitude == 0) {
      fields.warn(LATITUDE, "and its longitude are 0, as from a receiver that has no fix.");
    }
    return read;
  }

  /**
   * Metres east and north of an origin.
   *
   * <p>Guarantee: the bearing and the straight distance from the origin are exact. Between other
   * places within 100 km of it, distances are off by less than 0.01%.
   */
  Position from(Degrees origin) {
    Position here = fromEarthsCentre(origin.longitude);
    Position there = origin.fromEarthsCentre(origin.longitude);
    double tilt = Math.toRadians(origin.latitude);
    double east = here.y();
    double north = cos(tilt) * (here.z() - there.z()) - sin(tilt) * (here.x() - there.x());
    double bearing = Math.atan2(east, north);
    double metres = here.metresTo(there);
    return new Position(metres * sin(bearing) + 0.0, metres * cos(bearing) + 0.0, 0);
  }

  /** With z towards the north pole, and x through a meridian. */
  private Position fromEarthsCentre(double meridian) {
    double up = Math.toRadians(latitude);
    double round = Math.toRadians(longitude - meridian);
    double radius = EQUATOR_RADIUS_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin(up) * sin(up));
    return new Position(
        radius * cos(up) * cos(round),
        radius * cos(up) * sin(round),
        radius * (1 - ECCENTRICITY_SQUARED) * sin(up));
  }

  private static double angle(Fields fields, String key, int most, String sides, String example) {
    fields.require(key, example);
    String text = fields.text(key).orElse(null);
    if (text == null) {
      return Double.NaN;
    }
    double degrees = parse(text, sides);
    if (Math.abs(degrees) <= most) {
      return degrees;
    }
    boolean maybeSwapped = key.equals(LATITUDE) && Math.abs(degrees) <= 180;
    fields.reject(
        key,
        "degrees from -%s to %s, such as %s.%s"
            .formatted(
                most, most, example, maybeSwapped ? " Are latitude and longitude swapped?" : ""));
    return Double.NaN;
  }

  /** No angle has thousands, so a comma is always a decimal mark. */
  private static double parse(String text, String sides) {
    Matcher angle =
        ANGLE.matcher(text.toLowerCase(Locale.ROOT).replace(',', '.').replace('−', '-'));
    if (!angle.matches()) {
      return Double.NaN;
    }
    String side = angle.group("before") + angle.group("after");
    double minutes = part(angle, "minutes");
    double seconds = part(angle, "seconds");
    if (side.length() > 1 || !(sides + "+-").contains(side) || minutes >= 60 || seconds >= 60) {
      return Double.NaN;
    }
    double size = part(angle, "whole") + minutes / 60 + seconds / 3600;
    return side.equals("-") || side.equals(sides.substring(1)) ? -size : size;
  }

  private static double part(Matcher angle, String name) {
    String digits = angle.group(name);
    return digits == null ? 0 : Double.parseDouble(digits);
  }
}
