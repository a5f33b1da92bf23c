package io.perennial.daemon.input;

import io.perennial.daemon.text.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file's numbers, with either decimal mark.
 *
 * <p>A number such as {@code 20,000} reads two ways. It is taken as a decimal, and is an error
 * unless the file's other numbers show that to be right.
 */
public final class Numerals {
  private record Doubt(String label, Value.Text value, String number) {}

  private static final int MAX_CHARS = 64;
  private static final int MAX_DOUBTS = 20;
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d+(?:[.,]\\d*)?|[.,]\\d+)(?:[eE][-+]?\\d+)?");
  private static final Pattern TWO_WAYS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,_'’\\h])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");

  private final boolean commaExpected;
  private final List<Doubt> commaDoubts = new ArrayList<>();
  private final List<Doubt> pointDoubts = new ArrayList<>();
  private boolean sawComma;
  private boolean sawPoint;

  /**
   * Starts on a file.
   *
   * @param commaExpected whether its layout is that of the countries that write decimal commas
   */
  public Numerals(boolean commaExpected) {
    this.commaExpected = commaExpected;
  }

  static boolean isNumber(String text) {
    return DECIMAL.matcher(text).matches();
  }

  /** The number, or NaN if the text is not one. */
  public double parse(String label, Value.Text value, boolean percentAllowed) {
    return parse(label, value, value.text(), percentAllowed);
  }

  /** The same, of a number that may carry one of a measure's units. */
  public double parse(
      String label, Value.Text value, boolean percentAllowed, @Nullable Measure measure) {
    if (measure == null || isNumber(value.text())) {
      return parse(label, value, percentAllowed);
    }
    Measure.Written written = Measure.Written.of(value.text());
    return measure.convert(parse(label, value, written.number(), false), written.unit());
  }

  private double parse(String label, Value.Text value, String number, boolean percentAllowed) {
    String text = number.replace('−', '-');
    boolean percent = percentAllowed && text.endsWith("%");
    if (percent) {
      text = Spelling.trim(text.substring(0, text.length() - 1));
    }
    if (text.length() > MAX_CHARS) {
      return Double.NaN;
    }
    if (!DECIMAL.matcher(text).matches()) {
      Matcher grouped = GROUPED.matcher(text);
      if (!grouped.matches()) {
        return Double.NaN;
      }
      text = text.replace(grouped.group(1), "");
    }
    boolean comma = text.contains(",");
    if (!percent && TWO_WAYS.matcher(text).matches()) {
      List<Doubt> doubts = comma ? commaDoubts : pointDoubts;
      if (doubts.size() < MAX_DOUBTS) {
        doubts.add(new Doubt(label, value, text));
      }
    } else {
      sawComma |= comma;
      sawPoint |= text.contains(".");
    }
    // Adding zero turns -0 into 0.
    return Double.parseDouble(text.replace(',', '.')) / (percent ? 100 : 1) + 0.0;
  }

  /** Reports the numbers that the whole file has left in doubt. */
  public void finish(Problems problems) {
    if (!sawComma || sawPoint) {
      commaDoubts.forEach(doubt -> report(doubt, problems));
    }
    if (sawComma || (commaExpected && !sawPoint)) {
      pointDoubts.forEach(doubt -> report(doubt, problems));
    }
  }

  private static void report(Doubt doubt, Problems problems) {
    String text = doubt.number();
    problems.error(
        doubt.value().place(),
        "%s is %s, which reads two ways. Write %s if the mark sets off thousands, or %s0 if it is a decimal mark."
            .formatted(doubt.label(), doubt.value().shown(), text.replaceAll("[.,]", ""), text));
  }
}
