package io.perennial.daemon.input;

import io.perennial.daemon.text.Words;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the name that was probably meant. */
public final class Spelling {
  private static final int MAX_EDITS = 3;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern LEADING_ZEROS = Pattern.compile("(?<!\\d)0+(?=\\d)");
  private static final Pattern SPACE =
      Pattern.compile("^[\\s\\h\\uFEFF]+|(?<![\\s\\h])[\\s\\h]++$");

  private Spelling() {}

  /** Strips the no-break spaces that come with pasted text, as well as plain ones. */
  public static String trim(String text) {
    boolean clean =
        text.isEmpty()
            || (Character.isLetterOrDigit(text.charAt(0))
                && Character.isLetterOrDigit(text.charAt(text.length() - 1)));
    return clean ? text : SPACE.matcher(text).replaceAll("");
  }

  /** Makes "ü" equal to "u" with a combining mark, which some systems save in its place. */
  public static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Only the letters and digits, in lower case: "Capacity (J)" and "capacity_j" come out alike. */
  public static String bare(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    // Decoders ask this of every key of every message, and nearly all keys are ASCII.
    StringBuilder kept = new StringBuilder(lower.length());
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (c >= 0x80) {
        return PUNCTUATION.matcher(lower).replaceAll("");
      }
      if (Character.isLetterOrDigit(c)) {
        kept.append(c);
      }
    }
    return kept.toString();
  }

  /** The known name that is a slip away: a few letters, a unit, or a spreadsheet's lost zeros. */
  public static Optional<String> nearest(String given, Collection<String> known) {
    String wanted = loose(given);
    int fewest = Math.min(MAX_EDITS, (wanted.length() + 1) / 4) + 1;
    var distance = new DamerauLevenshteinDistance(fewest);
    String best = null;
    for (String name : known) {
      int edits = distance.apply(wanted, loose(name));
      if (edits >= 0 && edits < fewest) {
        fewest = edits;
        best = name;
      }
    }
    return Optional.ofNullable(best)
        .or(() -> known.stream().filter(name -> sameButForUnit(given, name)).findFirst());
  }

  /** A question to end a message with, or else {@code otherwise}. */
  public static String suggest(String given, Collection<String> known, String otherwise) {
    return nearest(given, known).map(Spelling::didYouMean).orElse(otherwise);
  }

  public static String didYouMean(String name) {
    return "Did you mean " + Words.quoted(name) + "?";
  }

  /** Whether two names differ only in leading zeros, as "007" and "7" do. */
  public static boolean sameButForZeros(String one, String other) {
    return LEADING_ZEROS
        .matcher(one)
        .replaceAll("")
        .equals(LEADING_ZEROS.matcher(other).replaceAll(""));
  }

  private static String loose(String name) {
    return LEADING_ZEROS.matcher(bare(name)).replaceAll("");
  }

  private static boolean sameButForUnit(String given, String name) {
    int unit = name.lastIndexOf('_');
    if (unit < 0) {
      return false;
    }
    String stem = bare(name.substring(0, unit));
    return bare(given).startsWith(stem) && bare(given).length() <= stem.length() + MAX_EDITS;
  }
}
