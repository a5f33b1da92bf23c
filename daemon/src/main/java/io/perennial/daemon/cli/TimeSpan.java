package io.perennial.daemon.cli;

import io.perennial.daemon.text.Measure;
import io.perennial.daemon.text.Words;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag's length of time as seconds. */
final class TimeSpan implements ITypeConverter<Double> {
  /** Reads a length of time as days, which a bare number already is. */
  static final class InDays implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return text.matches(".*\\d *[a-zA-Z]+")
          ? new TimeSpan().convert(text) / Measure.TIME.convert(1, "d")
          : number(text);
    }

    private static double number(String text) {
      try {
        return Double.parseDouble(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException(
            Words.printable(Words.quoted(text))
                + " is not a number of days, or a time such as 2y.");
      }
    }
  }

  @Override
  public Double convert(String text) {
    return Measure.TIME
        .parse(text)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    Words.printable(Words.quoted(text))
                        + " is not a length of time. Give seconds, or a number with ms, s, min, h, d, w, mo"
                        + " or y, such as 10y."));
  }
}
