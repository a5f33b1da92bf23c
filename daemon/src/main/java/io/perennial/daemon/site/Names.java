package io.perennial.daemon.site;

import java.util.Optional;
import java.util.regex.Pattern;

/** Checks the names that go into MQTT topics and URLs. */
final class Names {
  /** What a spreadsheet makes of a long id that has only digits, as some EUIs have. */
  private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+E\\+\\d+");

  private Names() {}

  /** The site's name. An unfit one is reported, and returned all the same. */
  static Optional<String> site(Fields fields) {
    Optional<String> name = read(fields, "site", "site: north-span");
    if (name.filter(text -> text.contains("/") && unmetRule(text).isEmpty()).isPresent()) {
      fields.reject("site", "one level of an MQTT topic, with no /. Rename it.");
    }
    return name;
  }

  /** A node's id, likewise. Other systems' names hold slashes, which topics and URLs escape. */
  static Optional<String> id(Fields fields) {
    return read(fields, "id", "id: pier-1");
  }

  private static Optional<String> read(Fields fields, String key, String example) {
    fields.require(key, example);
    Optional<String> name = fields.text(key);
    name.flatMap(Names::unmetRule).ifPresent(rule -> fields.reject(key, rule + ". Rename it."));
    return name;
  }

  private static Optional<String> unmetRule(String name) {
    if (ROUNDED.matcher(name).matches()) {
      return Optional.of("text, not a number rounded by a spreadsheet");
    }
    if (name.length() > Limits.NAME_CHARS) {
      return Optional.of("at most " + Limits.NAME_CHARS + " characters long");
    }
    if (name.codePoints().anyMatch(Names::breaksTopic)) {
      return Optional.of("fit for an MQTT topic, with no +, # or control character");
    }
    if (name.equals(".") || name.equals("..")) {
      return Optional.of("more than dots, which a URL takes for a folder");
    }
    return Optional.empty();
  }

  private static boolean breaksTopic(int c) {
    return "+#".indexOf(c) >= 0
        || Character.isISOControl(c)
        || Character.getType(c) == Character.SURROGATE;
  }
}
